/* Runs one command on each polynomial. */
#include "tool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A list ends when it keeps no polynomial. */
static void generate(session *s)
{
    const options *o = &s->o;
    const uint64_t count = o->has_count ? o->count : o->command == LIST ? UINT64_MAX : 1;
    for (uint64_t i = 0; i < count && (!i || s->kept) && may_go_on(s, false); i++) {
        restart_clock(&s->watcher);
        if (!check(s, run_command(s, NULL), &(origin){command_names[o->command], 0, "", 0}))
            break;
    }
}

static void answer_all(session *s)
{
    for (size_t i = 0; i < s->o.polynomial_count && may_go_on(s, true); i++) {
        char source[32];
        const char *text = s->o.polynomials[i];
        snprintf(source, sizeof source, "polynomial %u", (unsigned)i + 1);
        answer(s, &(origin){source, 0, text, strlen(text)}, i + 1, false);
    }
    if (s->o.command >= RANDOM)
        generate(s);
    else if (!s->o.polynomial_count)
        answer_file(s);
    /* The gcd of only some of the inputs would be a wrong answer. */
    if (s->status == EXIT_DONE && may_go_on(s, false) && need_field(s) && s->o.command == GCD)
        check(s, print_polys(&s->how, s->kept, NULL), &(origin){"gcd", 0, "", 0});
}

int main(int argc, char **argv)
{
    session s = {.status = EXIT_DONE};
    argv = unicode_arguments(&argc, argv);
    const int early = read_options(&s.o, argc, argv);
    if (early >= 0)
        s.status = early;
    else if (set_up(&s))
        answer_all(&s);
    drinfeld_context_free(s.context);
    free(s.exponent);
    const int write_error = flush_output();
    if (interrupted())
        pass_on_interrupt();
    if (write_error && !is_closed_pipe(write_error))
        fprintf(stderr, "drinfeld: cannot write the output: %s\n", strerror(write_error));
    return write_error ? EXIT_TROUBLE : s.status;
}

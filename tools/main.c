/* The tool's entry point. It runs one command on each polynomial, whether those come from the
 * arguments or from a file, or else has the command make polynomials. */
#include "tool.h"

#include <ctype.h>
#include <string.h>

/* Whether an argument is a hyphen and one word, such as -p or -json, that is not the variable. */
static bool looks_like_option(const options *o, const char *text)
{
    if (text[0] != '-' || !isalpha((unsigned char)text[1]))
        return false;
    for (const char *c = text + 1; *c; c++)
        if (!isalnum((unsigned char)*c))
            return false;
    const bool is_caretless_x = text[1] == 'x' && o->notation == DRINFELD_NOTATION_CARETLESS;
    return !is_caretless_x && strcmp(text + 1, o->variable ? o->variable : "x") != 0;
}

/* Each answer is flushed before the work on the next begins. */
static void answer_arguments(session *s)
{
    for (size_t i = 0; i < s->o.polynomial_count; i++) {
        flush_output();
        if (!may_go_on(s))
            return;
        char source[32];
        snprintf(source, sizeof source, "%s %u", reads_lists(s->o.command) ? "list" : "polynomial",
                 (unsigned)i + 1);
        char *text = s->o.polynomials[i];
        const origin from = named_origin(source, text);
        const bool is_guarded = i + s->o.guarded_count >= s->o.polynomial_count;
        if (!is_guarded && looks_like_option(&s->o, text))
            warn(s, &from, WARNING_OPTION);
        number_answer(s, i + 1);
        answer_text(s, &from, text, false);
    }
}

static uint64_t count_to_make(const options *o)
{
    if (o->has_count)
        return o->count;
    return o->command == LIST ? UINT64_MAX : 1;
}

static void make_polynomials(session *s)
{
    const origin from = named_origin(command_names[s->o.command], "");
    const uint64_t count = count_to_make(&s->o);
    if (s->o.command == LIST)
        watch_list(&s->watcher, s->o.degree, s->o.terms != 0);
    for (uint64_t i = 0; i < count && may_go_on(s); i++) {
        begin_work(&s->watcher);
        const drinfeld_status status = run_command(s, (operand){.poly = NULL});
        if (!check(s, status, &from))
            return;
        if (!s->last_result) /* a list has come to its end */
            return;
    }
}

static void run_session(session *s)
{
    if (makes_polynomials(s->o.command))
        make_polynomials(s);
    else if (s->o.polynomial_count > 0)
        answer_arguments(s);
    else
        answer_file(s);

    /* The gcd or the lcm of only some of the inputs would be a wrong answer. */
    if (s->status != EXIT_DONE || !may_go_on(s))
        return;
    /* Without any input the field may not have been made yet, and a bad one must be reported. */
    if (!need_field(s))
        return;
    if (combines_inputs(s->o.command)) {
        const origin from = named_origin(command_names[s->o.command], "");
        check(s, print_polys(&s->how, s->last_result, NULL), &from);
    }
}

int main(int argc, char **argv)
{
    session s = {.status = EXIT_DONE};
    argv = unicode_arguments(&argc, argv);
    const int status = read_options(&s.o, argc, argv);
    if (status != GO_ON)
        s.status = status;
    else if (set_up(&s))
        run_session(&s);
    close_session(&s);

    const int write_error = flush_output();
    if (interrupted())
        pass_on_interrupt();
    if (!write_error)
        return s.status;
    if (!is_closed_pipe(write_error))
        fprintf(stderr, "drinfeld: cannot write the output: %s\n", strerror(write_error));
    return EXIT_TROUBLE;
}

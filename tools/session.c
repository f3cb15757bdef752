/* Answering one text. */
#include "tool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A failure that is not the input's fault outranks bad input. */
void note_status(session *s, int status)
{
    s->status = s->status == EXIT_TROUBLE ? EXIT_TROUBLE : status;
}

/* The advice, and after it the integer that was not split; NULL if there is no memory for that. */
static char *name_unsplit(session *s, const char *advice, size_t length)
{
    char *integer, *both = NULL;
    if (order_text(&integer, s, length, NULL) == DRINFELD_OK)
        both = malloc(strlen(advice) + strlen(integer) + 1);
    if (both)
        sprintf(both, "%s%s", advice, integer);
    drinfeld_text_free(integer);
    return both;
}

/* The polynomial in question has that length. */
static bool check_answer(session *s, drinfeld_status status, const origin *from, size_t length)
{
    clear_progress(&s->watcher);
    if (status == DRINFELD_OK || status == DRINFELD_CANCELLED || s->silent)
        return status == DRINFELD_OK;
    const char *message = drinfeld_message(s->context),
               *advice = advice_for(status, drinfeld_warnings(s->context));
    const size_t offset = drinfeld_error_offset(s->context);
    char *longer =
        status == DRINFELD_UNDECIDED && s->field ? name_unsplit(s, advice, length) : NULL;
    print_error(&s->how, from, offset, *message ? message : "out of memory",
                longer                         ? longer
                : status == DRINFELD_UNDECIDED ? ""
                                               : advice);
    free(longer);
    const bool trouble = status == DRINFELD_OUT_OF_MEMORY || status == DRINFELD_UNSUPPORTED ||
                         status == DRINFELD_INTERNAL_ERROR || status == DRINFELD_UNDECIDED;
    note_status(s, trouble ? EXIT_TROUBLE : EXIT_BAD_INPUT);
    return false;
}

bool check(session *s, drinfeld_status status, const origin *from)
{
    return check_answer(s, status, from, (size_t)s->o.degree + 2);
}

void warn(session *s, const origin *from, unsigned causes)
{
    if (causes & ~s->warned && !s->silent) {
        clear_progress(&s->watcher);
        print_warning(from, causes & ~s->warned);
    }
    s->warned |= causes;
}

/* `number` is what --lines shows. Returns whether the text was a polynomial. */
bool answer(session *s, const origin *from, size_t number, bool maybe_comment)
{
    drinfeld_poly *f;
    s->how.line = s->o.lines ? number : 0;
    restart_clock(&s->watcher);
    if (!s->field && !maybe_comment &&
        !check(s, drinfeld_text_check(s->context, from->text, from->size), from))
        return false;
    if (!need_field(s))
        return false;
    drinfeld_status status = drinfeld_poly_parse(&f, s->field, from->text, from->size);
    if (maybe_comment && drinfeld_error_offset(s->context) == from->size)
        return false;
    const bool parsed = status == DRINFELD_OK;
    if (parsed) {
        warn(s, from, drinfeld_warnings(s->context));
        status = run_command(s, f);
    }
    check_answer(s, status, from, drinfeld_poly_length(f));
    drinfeld_poly_free(f);
    return parsed;
}

bool may_go_on(const session *s, bool flush)
{
    const int write_error = flush ? flush_output() : output_error();
    return !write_error && !interrupted() && !s->bad_option;
}

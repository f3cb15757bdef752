/* Answers one text: parses it, or each of its rows if it is a matrix, runs the command, and reports
 * what goes wrong. A failure is recorded in the session's exit status, and the session goes on to
 * the next text. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

/* A failure that is not the input's fault outranks bad input. */
void note_failure(session *s, int status)
{
    if (s->status != EXIT_TROUBLE)
        s->status = status;
}

static int exit_status_for(drinfeld_status status)
{
    switch (status) {
    case DRINFELD_OUT_OF_MEMORY:
    case DRINFELD_UNSUPPORTED:
    case DRINFELD_INTERNAL_ERROR:
    case DRINFELD_UNDECIDED:
        return EXIT_TROUBLE;
    default:
        return EXIT_BAD_INPUT;
    }
}

/* The advice for a question that was left undecided, which names the integer that was not split.
 * The caller frees it. It is NULL if there is no memory. */
static char *advice_for_undecided(session *s, size_t length)
{
    static const char lead[] = "; if you know prime factors of this number, give them with "
                               "--primes: ";
    char *integer;
    if (!s->field || unsplit_text(&integer, s, length) != DRINFELD_OK)
        return NULL;
    const size_t size = sizeof lead + strlen(integer);
    char *advice = malloc(size);
    if (advice)
        snprintf(advice, size, "%s%s", lead, integer);
    drinfeld_text_free(integer);
    return advice;
}

static void report_failure(session *s, drinfeld_status status, const origin *from, size_t length)
{
    /* These are taken first, since the next call of the library replaces them. */
    const char *message = drinfeld_message(s->context);
    const size_t offset = drinfeld_error_offset(s->context);
    const char *advice = advice_for(status, message, drinfeld_warnings(s->context));
    if (status == DRINFELD_NEEDS_MODULUS && strcmp(from->source, "--image") == 0)
        advice = "; give --into-modulus";
    if (s->advice)
        advice = s->advice;
    s->advice = NULL;
    if (!*message) /* the library has not failed, so an allocation of the tool's own has */
        message = "out of memory";

    char *own_advice = status == DRINFELD_UNDECIDED ? advice_for_undecided(s, length) : NULL;
    print_error(&s->how, from, offset, message, own_advice ? own_advice : advice);
    free(own_advice);
    note_failure(s, exit_status_for(status));
}

/* As check, for a question about a polynomial of at most that length. */
static bool check_answer(session *s, drinfeld_status status, const origin *from, size_t length)
{
    clear_progress(&s->watcher);
    if (status == DRINFELD_OK)
        return true;
    if (status != DRINFELD_CANCELLED && !s->is_worker)
        report_failure(s, status, from, length);
    return false;
}

bool check(session *s, drinfeld_status status, const origin *from)
{
    /* No polynomial has been read, so any question is about one of degree --degree. */
    return check_answer(s, status, from, (size_t)s->o.degree + 2);
}

bool check_option(session *s, drinfeld_status status, const char *name, const char *text)
{
    const origin from = named_origin(name, text);
    return check(s, status, &from);
}

void warn(session *s, const origin *from, unsigned causes)
{
    const unsigned new_causes = causes & ~s->warned;
    s->warned |= causes;
    if (new_causes && !s->is_worker) {
        clear_progress(&s->watcher);
        print_warnings(from, new_causes);
    }
}

bool may_go_on(const session *s)
{
    return !output_error() && !interrupted() && !s->bad_option;
}

void number_answer(session *s, size_t number)
{
    s->how.line = s->o.lines ? number : 0;
}

void refuse(session *s, const origin *from, size_t offset, const char *message)
{
    print_error(&s->how, from, offset, message, "");
    note_failure(s, EXIT_BAD_INPUT);
}

drinfeld_status parse_input(const session *s, operand *input, const char *text, size_t size)
{
    *input = (operand){.poly = NULL, .count = 0};
    if (reads_lists(s->o.command))
        return drinfeld_list_parse(&input->poly, &input->count, s->field, text, size);
    return drinfeld_poly_parse(&input->poly, s->field, text, size);
}

unsigned warnings_about(const session *s, const drinfeld_poly *f)
{
    const unsigned causes = drinfeld_warnings(s->context);
    const bool suits_elements = s->o.command == ORDER || s->o.command == PRIMITIVE;
    const bool may_be_longer = causes & (DRINFELD_WARNING_NUMBER | DRINFELD_WARNING_EXPONENTS);
    if (suits_elements && drinfeld_poly_degree(f) == 0 && !may_be_longer)
        return causes | WARNING_CONSTANT;
    return causes;
}

/* Returns whether the text was a polynomial. */
static bool answer_polynomial(session *s, const origin *from, bool maybe_comment)
{
    begin_work(&s->watcher);
    /* If the field is slow to make, a typing mistake is reported without waiting for it. */
    if (!s->field && !maybe_comment && !reads_lists(s->o.command)) {
        const drinfeld_status syntax = drinfeld_text_check(s->context, from->text, from->size);
        if (!check(s, syntax, from))
            return false;
    }
    if (!need_field(s))
        return false;

    operand input;
    drinfeld_status status = parse_input(s, &input, from->text, from->size);
    /* The parser passes over a comment, and then fails at the very end for want of a term. */
    if (maybe_comment && drinfeld_error_offset(s->context) == from->size)
        return false;
    const bool parsed = status == DRINFELD_OK;
    if (parsed) {
        warn(s, from, warnings_about(s, input.poly));
        status = run_command(s, input);
        warn(s, from, s->doubts);
    }
    check_answer(s, status, from, drinfeld_poly_length(input.poly));
    drinfeld_poly_free(input.poly);
    return parsed;
}

/* ---- Matrices -------------------------------------------------------------------------------- */

/* The origin of a later part of the same text. What comes before that part must be ASCII. */
static origin moved_on(origin from, const char *text, size_t size)
{
    for (; from.text < text; from.text++) {
        const bool ends_line = *from.text == '\n';
        from.indent = ends_line ? 0 : from.indent + 1;
        if (ends_line && from.line > 0)
            from.line++;
    }
    from.size = size;
    return from;
}

/* The rows get commas, so that the library does not take them for NTL's lists, which need no
 * order. */
static void answer_matrix(session *s, origin from, char *text, span numbers)
{
    span row = next_matrix_row(text, numbers.start, numbers.end);
    while (row.start < row.end && may_go_on(s)) {
        put_commas(text, row);
        from = moved_on(from, text + row.start, row.end - row.start);
        if (from.line > 0)
            number_answer(s, from.line);
        answer_polynomial(s, &from, false);
        row = next_matrix_row(text, row.end, numbers.end);
    }
}

static matrix_verdict judge(const session *s, const char *text, span numbers)
{
    return judge_matrix(text, numbers, &s->o, drinfeld_field_modulus(s->field) != NULL);
}

bool is_one_polynomial(const session *s, const char *text, row_report report)
{
    return !report.fault && judge(s, text, report.numbers) == NO_MATRIX;
}

bool answer_text(session *s, const origin *from, char *text, bool maybe_comment)
{
    const row_report report = rewrite_row(text, from->size, &s->o);
    const span numbers = report.numbers;
    if (report.fault) {
        refuse(s, from, report.fault_offset, report.fault);
        return false;
    }
    if (numbers.start == numbers.end)
        return answer_polynomial(s, from, maybe_comment);

    begin_work(&s->watcher);
    if (!need_field(s))
        return false;
    switch (judge(s, text, numbers)) {
    case MATRIX:
        answer_matrix(s, *from, text, numbers);
        return false;
    case ONE_COLUMN:
        refuse(s, from, numbers.start,
               "a matrix of one column could be one polynomial or several constants; write a "
               "polynomial as a row");
        return false;
    case UNEVEN_MATRIX:
        refuse(s, from, numbers.start,
               "the rows of this matrix are not all of one length; end each with a semicolon or a "
               "bracket");
        return false;
    case ROWS_OR_ELEMENTS:
        refuse(s, from, numbers.start,
               "the inner lists could be polynomials or elements; if they are polynomials, give "
               "--order and --integers, and otherwise take out the commas");
        return false;
    case DOUBTFUL_MATRIX:
        warn(s, from, WARNING_MATRIX_LINES);
        return answer_polynomial(s, from, false);
    default:
        return answer_polynomial(s, from, false);
    }
}

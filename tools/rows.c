/* Rewrites a row of coefficients, as a spreadsheet or a numerical program saved it, into the list
 * that the library reads:
 *
 *     "5","0","1"     5;0;1     5.0 0.0 1.000e+00     5,0;0,0;1,0     array([5., 0., 1.])
 *
 * Each of these becomes 5,0,1. The library would refuse them all, so no text that it can read
 * changes its meaning. The work is done in place, with spaces for what is taken out, so that the
 * library's errors still point to the right column. */
#include "tool.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char blanks[] = " \t\n";
static const char digits[] = "0123456789";

static void blank_out(char *text, size_t start, size_t end)
{
    for (size_t i = start; i < end; i++)
        if (text[i] != '\n')
            text[i] = ' ';
}

static bool has_any(const char *text, span part, const char *characters)
{
    return strcspn(text + part.start, characters) < part.end - part.start;
}

/* ---- One number ------------------------------------------------------------------------------ */

/* A number such as -1.250e+02. */
typedef struct {
    span whole, fraction; /* the digits on either side of the point */
    bool has_point, has_exponent;
    long exponent;
    size_t end; /* 0 if there was no number */
} decimal;

static decimal scan_decimal(const char *text, size_t at, bool decimal_comma)
{
    enum { LARGEST_EXPONENT = 100000 };
    decimal n = {.end = 0};
    if (text[at] == '-' || text[at] == '+')
        at++;
    n.whole = (span){.start = at, .end = at + strspn(text + at, digits)};
    if (n.whole.end == at)
        return n;
    at = n.whole.end;
    n.has_point = text[at] == '.' || (decimal_comma && text[at] == ',');
    if (n.has_point)
        at++;
    n.fraction = (span){.start = at, .end = at + strspn(text + at, digits)};
    n.end = n.fraction.end;
    if (text[n.end] != 'e' && text[n.end] != 'E')
        return n;

    const char *sign = text + n.end + 1;
    if (!isdigit((unsigned char)sign[*sign == '+' || *sign == '-' ? 1 : 0]))
        return n;
    char *end;
    n.has_exponent = true;
    n.exponent = strtol(sign, &end, 10);
    if (n.exponent > LARGEST_EXPONENT || n.exponent < -LARGEST_EXPONENT)
        n.exponent = n.exponent < 0 ? -LARGEST_EXPONENT : LARGEST_EXPONENT;
    n.end = (size_t)(end - text);
    return n;
}

/* Sets the value of a number that has a point or an exponent. Returns why it is not surely a whole
 * number, or NULL. From 2^53 on, floating point cannot hold every integer. */
static const char *whole_value(uint64_t *value, const char *text, const decimal *n)
{
    static const char lost[] =
        "this number may have lost its last digits to floating point; save it "
        "as an integer or as text";
    const long whole_digits = (long)(n->whole.end - n->whole.start) + n->exponent;
    long place = 0;
    *value = 0;
    for (size_t at = n->whole.start; at < n->fraction.end; at++) {
        if (!isdigit((unsigned char)text[at]))
            continue;
        if (place < whole_digits)
            *value = 10 * *value + (uint64_t)(text[at] - '0');
        else if (text[at] != '0')
            return "this number has a fraction, but a coefficient must be a whole number";
        if (*value >= UINT64_C(1) << 53)
            return lost;
        place++;
    }
    return place < whole_digits ? lost : NULL;
}

/* Whether the point may as well separate thousands, as it does in 12.000 in much of Europe. */
static bool may_be_thousands(const decimal *n, uint64_t value)
{
    return !n->has_exponent && n->fraction.end - n->fraction.start == 3 && value > 0 &&
           n->whole.end - n->whole.start <= 3;
}

/* The value has no more digits than the number had, so it fits. */
static void write_value(char *text, const decimal *n, uint64_t value)
{
    size_t end = n->whole.start + 1;
    for (uint64_t rest = value; rest >= 10; rest /= 10)
        end++;
    blank_out(text, end, n->end);
    for (; end > n->whole.start; end--) {
        text[end - 1] = digits[value % 10];
        value /= 10;
    }
}

/* ---- Finding the numbers --------------------------------------------------------------------- */

/* The end of a label such as "A =", or else 0. */
static size_t past_label(const char *text)
{
    size_t at = strspn(text, blanks);
    if (!isalpha((unsigned char)text[at]))
        return 0;
    while (isalnum((unsigned char)text[at]) || text[at] == '_')
        at++;
    at += strspn(text + at, " ");
    return text[at] == '=' ? at + 1 : 0;
}

/* The offset of the list in a call such as array([5, 0, 1]) that starts here, or else `start`. */
static size_t past_call(const char *text, size_t start)
{
    static const char *const calls[] = {"array([", "np.array([", "numpy.array([", "matrix([",
                                        "Matrix(["};
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++)
        if (strncmp(text + start, calls[i], strlen(calls[i])) == 0)
            return start + strlen(calls[i]) - 1;
    return start;
}

/* The end of the rest of such a call, which may give a dtype, or else 0. */
static size_t past_end_of_call(const char *text, size_t at)
{
    at += strspn(text + at, ", \t\n");
    if (strncmp(text + at, "dtype=", strlen("dtype=")) == 0)
        at += strcspn(text + at, ",()");
    return text[at] == ')' ? at + 1 : 0;
}

/* The list of a text that has only the characters of numbers, brackets and separators. It may have
 * a label, a call and a comment too. The span is empty for any other text. */
typedef struct {
    span list;
    span call;   /* which holds the list, or is the same */
    size_t rest; /* the offset of the comment, or of whatever is no number */
} numeric_text;

static numeric_text find_list(const char *text, size_t size)
{
    numeric_text found = {.call.start = past_label(text)};
    found.call.start += strspn(text + found.call.start, blanks);
    const size_t start = past_call(text, found.call.start);
    size_t end = start + strspn(text + start, "0123456789+-.eE[],; \t\n");
    while (end > start && strchr(",; \t\n", text[end - 1]))
        end--;
    found.call.end = start > found.call.start ? past_end_of_call(text, end) : end;

    found.rest = found.call.end + strspn(text + found.call.end, ",; \t\n");
    const bool is_matlab_comment = text[found.rest] == '%' && text[start] == '[' &&
                                   text[found.rest + 1] == ' ' &&
                                   isalpha((unsigned char)text[found.rest + 2]);
    if (found.call.end > 0 && (found.rest == size || text[found.rest] == '#' || is_matlab_comment))
        found.list = (span){.start = start, .end = end};
    return found;
}

/* ---- Rewriting the numbers ------------------------------------------------------------------- */

typedef struct {
    char *text;
    span list;
    bool decimal_comma;      /* semicolons separate the cells, so a comma is a decimal point */
    size_t integers, floats; /* how many numbers there are of each kind */
    size_t thousands;        /* the offset after a number for which may_be_thousands holds, or 0 */
    row_report report;
} number_row;

static size_t past_separators(const number_row *row, size_t at)
{
    return at + strspn(row->text + at, row->decimal_comma ? "; \t\n" : "[],; \t\n");
}

static void check_float(number_row *row, const decimal *n)
{
    uint64_t value;
    const char *fault = whole_value(&value, row->text, n);
    if (fault && !row->report.fault) {
        row->report.fault = fault;
        row->report.fault_offset = n->whole.start;
    }
    if (!row->thousands && may_be_thousands(n, value))
        row->thousands = n->whole.end;
    row->floats++;
}

/* Counts and checks the numbers. Returns false if the list holds anything else. */
static bool check_numbers(number_row *row)
{
    size_t at = past_separators(row, row->list.start);
    while (at < row->list.end) {
        const decimal n = scan_decimal(row->text, at, row->decimal_comma);
        at = past_separators(row, n.end);
        if (n.end == 0 || (at == n.end && at < row->list.end))
            return false;
        if (n.has_point || n.has_exponent)
            check_float(row, &n);
        else
            row->integers++;
    }
    /* The marks are taken for decimal points only if every number has one, and if semicolons do not
     * show that the file is from a country where a point separates thousands. */
    const bool all_have_points = row->integers == 0 && row->floats > 1;
    if (row->thousands && (!all_have_points || row->decimal_comma) && !row->report.fault) {
        row->report.fault = "this mark could be a decimal point, or could separate thousands";
        row->report.fault_offset = row->thousands;
    }
    return row->integers + row->floats > 0;
}

static void rewrite_floats(const number_row *row)
{
    size_t at = past_separators(row, row->list.start);
    while (at < row->list.end) {
        const decimal n = scan_decimal(row->text, at, row->decimal_comma);
        uint64_t value;
        if ((n.has_point || n.has_exponent) && !whole_value(&value, row->text, &n))
            write_value(row->text, &n, value);
        at = past_separators(row, n.end);
    }
}

void put_commas(char *text, span numbers)
{
    for (size_t at = numbers.start + 1; at < numbers.end; at++) {
        if (!isdigit((unsigned char)text[at - 1]) || !strchr(blanks, text[at]))
            continue;
        const size_t next = at + strspn(text + at, blanks);
        if (next >= numbers.end || strchr("[],;", text[next]))
            continue;
        const size_t place = at + strspn(text + at, "\n"); /* a line break stays if it can */
        text[place < next ? place : at] = ',';
    }
}

/* The spaces that floats leave could make a row look like FLINT's, or a list that has no order look
 * like NTL's. So these get commas. Each tab becomes one, so that an empty cell is still seen. */
static void separate_floats(const number_row *row)
{
    const bool has_tabs = has_any(row->text, row->list, "\t");
    if (has_tabs && !has_any(row->text, row->list, "[,;")) {
        for (size_t at = 0; at < row->list.end; at++)
            if (row->text[at] == '\t')
                row->text[at] = ',';
    }
    put_commas(row->text, row->list);
}

/* In a row such as 5.0,NaN,1.0 the library would object to the first decimal point. */
static row_report blame_odd_cell(const char *text, numeric_text found)
{
    const bool follows_floats =
        found.list.end == 0 && found.call.end > 0 && has_any(text, found.call, ".");
    if (follows_floats && has_any(text, (span){.start = found.call.end, .end = found.rest}, ",;\t"))
        return (row_report){.fault = "this cell is not a number", .fault_offset = found.rest};
    return (row_report){.fault = NULL};
}

static row_report rewrite_numbers(char *text, size_t size, bool has_order)
{
    const numeric_text found = find_list(text, size);
    number_row row = {.text = text, .list = found.list};
    row.decimal_comma = has_any(text, row.list, ";") && !has_any(text, row.list, "[]");
    if (!check_numbers(&row))
        return blame_odd_cell(text, found);
    if (row.report.fault)
        return row.report;
    blank_out(text, found.call.start, found.list.start);
    blank_out(text, found.list.end, found.call.end);
    if (text[found.rest] == '%')
        text[found.rest] = '#';
    if (row.floats > 0) {
        rewrite_floats(&row);
        if (!has_order || text[row.list.start] != '[')
            separate_floats(&row);
    }
    return (row_report){.numbers = row.list};
}

/* ---- Cells of any kind ----------------------------------------------------------------------- */

/* Whether a quoted cell holds a comma, as "1,000" does. Without the quotes it would be two cells.
 */
static bool has_quoted_comma(const char *text)
{
    bool quoted = false;
    for (; *text && *text != '('; text++) {
        if (*text == '"')
            quoted = !quoted;
        if (*text == ',' && quoted)
            return true;
    }
    return false;
}

static void unquote_cells(char *text)
{
    if (text[0] != '"')
        return;
    const bool has_commas_or_tabs = strstr(text, "\",\"") || strstr(text, "\"\t\"");
    if (!strstr(text, "\";\"") && (!has_commas_or_tabs || has_quoted_comma(text)))
        return;
    for (; *text; text++)
        if (*text == '"')
            *text = ' ';
}

/* Whether semicolons come between the cells of a text, and do not just end it. That needs it to
 * have no square bracket, and no comma outside brackets. */
static bool has_semicolon_cells(const char *text)
{
    const char *semicolon = strchr(text, ';');
    if (!semicolon)
        return false;
    const char *next = semicolon + strspn(semicolon, "; \t");
    if (!isalnum((unsigned char)*next) && *next != '-' && !(next[0] == '(' && next[1] != '*'))
        return false;
    size_t depth = 0;
    for (; *text && *text != '#'; text++) {
        if (*text == '[' || (*text == ',' && depth == 0))
            return false;
        if (*text == '(')
            depth++;
        else if (*text == ')' && depth > 0)
            depth--;
    }
    return true;
}

row_report rewrite_row(char *text, size_t size, const options *o)
{
    unquote_cells(text);
    const bool is_decimal =
        o->notation == DRINFELD_NOTATION_TEXT || o->notation == DRINFELD_NOTATION_DECIMAL ||
        o->notation == DRINFELD_NOTATION_EXPONENTS || o->notation == DRINFELD_NOTATION_TAPS;
    const row_report report =
        is_decimal ? rewrite_numbers(text, size, o->row_order != 0) : (row_report){.fault = NULL};
    const bool may_be_row = o->row_order || report.numbers.end > 0;
    if (may_be_row && !report.fault && has_semicolon_cells(text))
        for (char *c = strchr(text, ';'); c; c = strchr(c, ';'))
            *c = ',';
    return report;
}

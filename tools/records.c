/* The polynomials of a plain file: comments between them, and expressions wrapped over lines. */
#include "tool.h"

#include <string.h>

/* What the lines of a record leave open. This only tells where the text ends. */
typedef struct {
    size_t depth;
    bool list, operator_last, spliced;
    const char *comment_end; /* inside a comment of several lines */
} wrapping;

static size_t prefix_length(const char *text, const char *const *words)
{
    for (; *words; words++)
        if (*text == **words && !strncmp(text, *words, strlen(*words)))
            return strlen(*words);
    return 0;
}

static size_t operator_length(const char *text)
{
    /* The minus sign and a dash, dots, the cross, and LaTeX's. */
    static const char *const typeset[] = {
        "\xe2\x88\x92", "\xe2\x80\x93", "\xe2\x8b\x85", "\xc2\xb7",
        "\xc3\x97",     "\\cdot",       "\\times",      NULL};
    const char c = *text;
    if (c == '+' || c == '-' || c == '*' || c == '/' || c == '^' || c == ',' || c == '=')
        return 1;
    return c == '\\' || c & 0x80 ? prefix_length(text, typeset) : 0;
}

static size_t space_length(const char *text)
{
    static const char *const spaces[] = {" ",        "\t",           "\f",   "\v",
                                         "\xc2\xa0", "\xe2\x80\x8b", "\x1a", NULL};
    return *text > ' ' && *text < 0x7f ? 0 : prefix_length(text, spaces);
}

static bool is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static bool is_alphanumeric(char c)
{
    return (c >= '0' && c <= '9') || is_letter(c);
}

/* From a letter or digit to the last one before anything that could open or close something. */
static size_t plain_length(const char *text)
{
    size_t length = strcspn(text, "()[]{}/\\#");
    while (!is_alphanumeric(text[length - 1]))
        length--;
    return length;
}

static bool starts_line_comment(const char *text, bool first)
{
    if (*text == '#')
        return true;
    if ((*text != '/' && *text != '\\') || text[1] != *text)
        return false;
    text += 2 + strspn(text + 2, " ");
    return first || !*text || (is_letter(text[0]) && is_letter(text[1]));
}

/* As in Out[1]//InputForm=. */
static bool is_form_label(const char *line, const char *at)
{
    return at > line && at[-1] == ']' && !strncmp(line, "Out[", 4) && strchr(at, '=');
}

/* Follows the line, and returns where its first token is, or NULL if it has none. */
static const char *follow(wrapping *w, const buffer *line)
{
    const char *first = NULL, *end = line->bytes + line->size;
    bool closed = true; /* no expression is open on this line */
    for (const char *at = line->bytes; at < end;) {
        if (w->comment_end) {
            const bool ends = !strncmp(at, w->comment_end, 2);
            w->comment_end = ends ? NULL : w->comment_end;
            at += ends ? 2 : 1;
        } else if (is_alphanumeric(*at)) {
            first = first ? first : at;
            w->operator_last = w->spliced = closed = false;
            at += plain_length(at);
        } else if (space_length(at)) {
            at += space_length(at);
        } else if (starts_line_comment(at, closed) && !is_form_label(line->bytes, at)) {
            break;
        } else if ((*at == '/' || *at == '(') && at[1] == '*') {
            w->comment_end = *at == '/' ? "*/" : "*)";
            at += 2;
        } else {
            const size_t length = operator_length(at);
            const bool opens = *at == '(' || *at == '[' || *at == '{';
            first = first ? first : at;
            w->list = w->depth ? w->list : *at == '[';
            w->depth += opens;
            w->depth -= w->depth && (*at == ')' || *at == ']' || *at == '}');
            w->spliced = *at == '\\' && at + 1 == end;
            w->operator_last = (length && (*at != ',' || w->depth)) || opens;
            closed = *at == ';';
            at += length ? length : 1;
        }
    }
    return first;
}

/* Whether a line that starts so goes on with an open bracket. If not, that bracket is an error, and
 * the line is a polynomial of its own. */
static bool goes_on(const wrapping *w, const char *first)
{
    return w->operator_last || w->spliced || operator_length(first) || strchr(")]}", *first) ||
           (w->list && !first[strspn(first, "0123456789[]- \t")]);
}

/* A plus at the start of a line, or an indented minus, is how some systems wrap a sum. */
static bool looks_stray(const reader *r, const char *first)
{
    const size_t length = operator_length(first);
    return r->has_record && length &&
           (*first == '+' ||
            (space_length(first + length) && (size_t)(first - r->line.bytes) > r->record_indent));
}

/* A row of quoted numbers is a list. */
static void unquote_cells(buffer *record)
{
    if (record->bytes[0] == '"' &&
        (strstr(record->bytes, "\",\"") || strstr(record->bytes, "\"\t\"")))
        for (char *quote = record->bytes; (quote = strchr(quote, '"')) != NULL;)
            *quote = ' ';
}

/* Only the library knows a spreadsheet's error values from comments. */
static bool may_be_error_value(const char *line)
{
    line += strspn(line, " \t");
    return line[0] == '#' && ((line[1] >= 'A' && line[1] <= 'Z') || line[1] & 0x80);
}

bool read_record(reader *r)
{
    wrapping w = {0, false, false, false, NULL};
    bool started = false, maxima = false; /* which wraps before an operator, and indents */
    r->record.size = 0;
    r->fault = NULL;
    r->maybe_comment = false;
    while (r->holding || read_line(r)) {
        const wrapping before = w;
        const char *first = follow(&w, &r->line);
        const bool complete = maxima && !before.depth && !before.operator_last && !before.spliced;
        r->holding = started && first && !before.comment_end &&
                     (!goes_on(&before, first) || (complete && first == r->line.bytes));
        if (r->holding)
            break;
        if (!started && !before.comment_end) {
            r->record.size = 0;
            r->record_line = r->line_number;
        } else if (before.spliced && first) { /* a backslash joins even the digits of a number */
            r->record.size--;
        } else {
            append(r, &r->record, "\n", 1);
        }
        if (!first && !started && !before.comment_end && may_be_error_value(r->line.bytes)) {
            append(r, &r->record, r->line.bytes, r->line.size);
            started = r->maybe_comment = true;
            break;
        }
        if (first && !started) {
            maxima = !strncmp(first, "(%o", 3);
            if (looks_stray(r, first))
                r->fault = "this looks like the rest of the polynomial before, which was read "
                           "without it; break a line after an operator, or inside brackets";
            else
                r->record_indent = (size_t)(first - r->line.bytes);
            started = r->has_record = true;
        }
        const size_t indent = before.spliced && first ? (size_t)(first - r->line.bytes) : 0;
        /* A whole-line comment is dropped, so that it needs no reading in the middle of a text. */
        if (first || before.comment_end || w.comment_end)
            append(r, &r->record, r->line.bytes + indent, r->line.size - indent);
        w.spliced = w.spliced && first;
        if (started && !w.depth && !w.operator_last && !w.spliced && !w.comment_end &&
            !(maxima && first))
            break;
    }
    if (started && !r->out_of_memory)
        unquote_cells(&r->record);
    return (started || w.comment_end) && !r->out_of_memory && !r->broken;
}

/* Finds where each polynomial of a plain file begins and ends.
 *
 * A record is usually one line. It goes on to the next line if this one leaves something open: it
 * ends in an operator or a backslash, or is inside brackets or a comment. Blank lines, rows of
 * empty cells and comments between records are skipped.
 *
 * So this file follows brackets, operators and comments much as the library's scanner does. But it
 * only cuts the file up, and leaves all reading and nearly all refusing to the library. */
#include "tool.h"

#include <string.h>

/* ---- Characters ------------------------------------------------------------------------------ */

/* The length of the first of the words that the text starts with, or 0. The last word is NULL. */
static size_t prefix_length(const char *text, const char *const *words)
{
    for (; *words; words++) {
        const char *word = *words;
        if (text[0] == word[0] && strncmp(text, word, strlen(word)) == 0)
            return strlen(word);
    }
    return 0;
}

/* The length of the operator or comma that the text starts with, or 0. */
static size_t operator_length(const char *text)
{
    static const char *const typeset[] = {
        "\xe2\x88\x92", /* minus sign */
        "\xe2\x80\x93", /* en dash */
        "\xe2\x8b\x85", /* dot operator */
        "\xc2\xb7",     /* middle dot */
        "\xc3\x97",     /* multiplication sign */
        "\\cdot",       "\\times", NULL,
    };
    const unsigned char c = (unsigned char)*text;
    if (c == '+' || c == '-' || c == '*' || c == '/' || c == '^' || c == ',' || c == '=')
        return 1;
    return c == '\\' || c >= 0x80 ? prefix_length(text, typeset) : 0;
}

static size_t space_length(const char *text)
{
    static const char *const spaces[] = {
        " ",
        "\t",
        "\f",
        "\v",
        "\xc2\xa0",     /* no-break space */
        "\xe2\x80\x8b", /* zero-width space */
        "\x1a",         /* the mark with which DOS ends a file */
        NULL,
    };
    const bool is_visible_ascii = *text > ' ' && *text < 0x7f;
    return is_visible_ascii ? 0 : prefix_length(text, spaces);
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool is_alphanumeric(char c)
{
    return (c >= '0' && c <= '9') || is_letter(c);
}

/* ---- Following one line ---------------------------------------------------------------------- */

/* What the lines so far have left open. */
typedef struct {
    size_t depth;            /* of brackets */
    bool in_list;            /* the outermost of them is square */
    bool needs_operand;      /* the last token was an operator or an opening bracket */
    bool ends_in_backslash;  /* the last line did */
    const char *comment_end; /* the mark that will close the current comment, or NULL */
} open_state;

static bool expression_is_open(const open_state *state)
{
    return state->depth > 0 || state->needs_operand || state->ends_in_backslash;
}

/* The text starts with a letter or digit. This is its length up to the last letter or digit before
 * any bracket or comment. Nothing within that can change what is open, so most lines are passed in
 * one step. */
static size_t plain_length(const char *text)
{
    size_t length = strcspn(text, "()[]{}/\\#");
    while (!is_alphanumeric(text[length - 1]))
        length--;
    return length;
}

/* As in the library, two slashes or backslashes start a comment only outside an expression, or
 * before a word or the end of the line. */
static bool starts_line_comment(const char *text, bool in_expression)
{
    if (text[0] == '#')
        return true;
    if ((text[0] != '/' && text[0] != '\\') || text[1] != text[0])
        return false;
    const char *rest = text + 2 + strspn(text + 2, " ");
    return !in_expression || rest[0] == '\0' || (is_letter(rest[0]) && is_letter(rest[1]));
}

/* The slashes in Mathematica's label Out[1]//InputForm= start no comment. */
static bool is_form_label(const char *line, const char *at)
{
    return at > line && at[-1] == ']' && strncmp(line, "Out[", 4) == 0 && strchr(at, '=');
}

/* Passes one byte of an enclosed comment, or the mark that closes it. Returns where to go on. */
static const char *follow_comment(open_state *state, const char *at)
{
    if (strncmp(at, state->comment_end, 2) != 0)
        return at + 1;
    state->comment_end = NULL;
    return at + 2;
}

/* The same for a bracket, an operator or any other sign. */
static const char *follow_sign(open_state *state, const char *at, const char *line_end)
{
    const char c = *at;
    const bool opens = c == '(' || c == '[' || c == '{';
    const bool closes = c == ')' || c == ']' || c == '}';
    if (state->depth == 0)
        state->in_list = c == '[';
    if (opens)
        state->depth++;
    else if (closes && state->depth > 0)
        state->depth--;

    /* A comma outside brackets may just end a row, as in "5,0,1,". A semicolon inside them comes
     * between the rows of a matrix. */
    const size_t length = operator_length(at);
    const bool is_operator = length > 0 && (c != ',' || state->depth > 0);
    state->needs_operand = is_operator || opens || (c == ';' && state->in_list && state->depth > 0);
    state->ends_in_backslash = c == '\\' && at + 1 == line_end;
    return length > 0 ? at + length : at + 1;
}

/* Brings the state up to the end of the line. Returns the line's first token, or NULL if it has
 * only spaces and comments. */
static const char *follow_line(open_state *state, const buffer *line)
{
    const char *at = line->bytes, *end = line->bytes + line->size;
    const char *first = NULL;
    bool in_expression = false;
    while (at < end) {
        const char *token = NULL;
        if (state->comment_end) {
            at = follow_comment(state, at);
        } else if (is_alphanumeric(*at)) {
            token = at;
            state->needs_operand = false;
            state->ends_in_backslash = false;
            at += plain_length(at);
        } else if (space_length(at) > 0) {
            at += space_length(at);
        } else if (starts_line_comment(at, in_expression) && !is_form_label(line->bytes, at)) {
            break;
        } else if ((at[0] == '/' || at[0] == '(') && at[1] == '*') {
            state->comment_end = at[0] == '/' ? "*/" : "*)";
            at += 2;
        } else {
            token = at;
            at = follow_sign(state, at, end);
        }
        if (token)
            in_expression = *token != ';';
        if (!first)
            first = token;
    }
    if (!first) /* a backslash joins only the very next line */
        state->ends_in_backslash = false;
    return first;
}

/* ---- Joining lines --------------------------------------------------------------------------- */

/* A record that is being put together, with the line that has just been followed. */
typedef struct {
    bool started; /* it has a token */
    bool maxima;  /* it has Maxima's label, and Maxima wraps before an operator, with an indent */
    open_state before, after; /* that line */
    const char *first;        /* that line's first token, or NULL */
} record_state;

/* Whether the line belongs to the next record, although this one has not ended. An unclosed bracket
 * is then this record's error, and does not swallow the rest of the file. */
static bool starts_next_record(const reader *r, const record_state *record)
{
    const open_state *before = &record->before;
    const char *first = record->first;
    if (!record->started || !first || before->comment_end)
        return false;
    if (before->needs_operand || before->ends_in_backslash)
        return false;
    const bool indented = first > r->line.bytes;
    if (record->maxima && before->depth == 0 && !indented)
        return true;
    if (operator_length(first) > 0 || strchr(")]}", *first))
        return false;
    const bool only_numbers = first[strspn(first, "0123456789.eE[]+-; \t")] == '\0';
    return !(before->in_list && only_numbers);
}

/* Whether a record's first line looks like the rest of the record before. Some systems wrap a sum
 * before a plus, or before a minus that they indent and follow with a space. */
static bool looks_like_continuation(const reader *r, const char *first)
{
    const size_t length = operator_length(first);
    if (!r->has_record || length == 0)
        return false;
    const size_t indent = (size_t)(first - r->line.bytes);
    return *first == '+' || (space_length(first + length) > 0 && indent > r->record_indent);
}

/* Notes that the line holds the record's first token. */
static void start_record(reader *r, record_state *record)
{
    record->started = true;
    record->maxima = strncmp(record->first, "(%o", 3) == 0;
    if (looks_like_continuation(r, record->first))
        r->fault = "this looks like the rest of the polynomial before, which was read without it; "
                   "break a line after an operator, or inside brackets";
    else
        r->record_indent = (size_t)(record->first - r->line.bytes);
    r->has_record = true;
}

/* Adds the line to the record's text. */
static void add_line(reader *r, const record_state *record)
{
    const open_state *before = &record->before;
    size_t from = 0;
    if (!record->started && !before->comment_end) {
        r->record.size = 0; /* whatever came before was blank or a comment */
        r->record_line = r->line_number;
    } else if (before->ends_in_backslash && record->first) {
        /* The backslash and the indent go, so that even the digits of a number are joined. */
        r->record.size--;
        from = (size_t)(record->first - r->line.bytes);
    } else {
        append(r, &r->record, "\n", 1);
    }
    /* A line that is only a comment is left out. The library might not take it for one in the
     * middle of an expression. */
    if (record->first || before->comment_end || record->after.comment_end)
        append(r, &r->record, r->line.bytes + from, r->line.size - from);
}

/* Whether a line that seems a comment between records could be a spreadsheet's error value, such as
 * #REF!. Only the library has the list of those, so such a line is handed to it. */
static bool may_be_error_value(const reader *r, const record_state *record)
{
    if (record->started || record->first || record->before.comment_end)
        return false;
    const char *text = r->line.bytes + strspn(r->line.bytes, " \t");
    return text[0] == '#' && ((text[1] >= 'A' && text[1] <= 'Z') || (unsigned char)text[1] >= 0x80);
}

/* Maxima's record may look complete after any line, so only the next line can end it. */
static bool is_complete(const record_state *record)
{
    if (!record->started || expression_is_open(&record->after) || record->after.comment_end)
        return false;
    return !(record->maxima && record->first);
}

/* Whether the line only lays out a table, and holds no polynomial. */
static bool is_layout(reader *r, const record_state *record)
{
    if (record->started || record->after.comment_end)
        return false;
    return is_empty_row(&r->line) || (!r->has_record && take_separator_line(r, &r->line));
}

/* A comment at the top of a file may be a table's heading. */
static void note_comment(reader *r, const record_state *record)
{
    const bool is_comment = r->line.bytes[0] == '#' && !record->before.comment_end;
    if (is_comment && !r->has_record)
        keep_comment(r, &r->line, r->line_number);
}

/* Takes the reader's line, unless it starts the next record. Returns whether this one has ended. */
static bool take_line(reader *r, record_state *record)
{
    r->line_is_pending = false;
    if (is_layout(r, record))
        return false;
    record->before = record->after;
    note_comment(r, record);
    record->first = follow_line(&record->after, &r->line);
    r->line_is_pending = starts_next_record(r, record);
    if (r->line_is_pending)
        return true;
    add_line(r, record);
    if (may_be_error_value(r, record)) {
        append(r, &r->record, r->line.bytes, r->line.size);
        r->maybe_comment = true;
        record->started = true;
        return true;
    }
    if (record->first && !record->started)
        start_record(r, record);
    return is_complete(record);
}

bool read_record(reader *r)
{
    record_state record = {.started = false};
    r->record.size = 0;
    r->fault = NULL;
    r->fault_offset = 0;
    r->maybe_comment = false;
    bool ended = false;
    while (!ended) {
        if (!r->line_is_pending && !read_line(r))
            break;
        ended = take_line(r, &record);
    }
    if (reader_failed(r))
        return false;
    /* A comment that is never closed is a record too, so that it is reported. */
    return record.started || record.after.comment_end;
}

/* Files as they are saved: their encodings and line ends, and expressions wrapped over lines. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

static void append(reader *r, buffer *b, const char *bytes, size_t size)
{
    if (size >= b->room - b->size) {
        const size_t room = 2 * (b->size + size) + 64;
        char *larger = r->out_of_memory || room < b->room ? NULL : realloc(b->bytes, room);
        r->out_of_memory = !larger;
        if (!larger)
            return;
        b->bytes = larger;
        b->room = room;
    }
    memcpy(b->bytes + b->size, bytes, size);
    b->size += size;
    b->bytes[b->size] = '\0';
}

/* ---- Lines ---------------------------------------------------------------------------------- */

/* Whether the block has a byte `ahead` of the next, which may mean waiting for it. */
static bool has_byte(reader *r, size_t ahead)
{
    while (r->at + ahead >= r->filled && !r->ended) {
        r->filled -= r->at;
        memmove(r->block, r->block + r->at, r->filled);
        r->at = 0;
        const long count = r->source(r->user, r->block + r->filled, sizeof r->block - r->filled);
        r->ended = count <= 0;
        r->broken = count < 0;
        r->filled += r->ended ? 0 : (size_t)count;
    }
    return r->at + ahead < r->filled;
}

static int peek_byte(reader *r, size_t ahead)
{
    return has_byte(r, ahead) ? (unsigned char)r->block[r->at + ahead] : EOF;
}

static int next_byte(reader *r)
{
    return has_byte(r, 0) ? (unsigned char)r->block[r->at++] : EOF;
}

/* UTF-16 shows by its byte-order mark, or by a zero byte in its first character. */
static void detect_encoding(reader *r)
{
    const int first = peek_byte(r, 0), second = peek_byte(r, 1);
    r->encoding = UTF8;
    if ((first == 0xff && second == 0xfe) || (first > 0 && second == 0))
        r->encoding = UTF16_LITTLE;
    else if ((first == 0xfe && second == 0xff) || (first == 0 && second > 0))
        r->encoding = UTF16_BIG;
}

/* A byte of UTF-8 or a unit of UTF-16, or EOF. Half a unit reads as a lone surrogate. */
static long next_unit(reader *r)
{
    const long first = next_byte(r);
    if (r->encoding == UTF8 || first == EOF)
        return first;
    const long second = next_byte(r);
    if (second == EOF)
        return 0xdc00;
    return r->encoding == UTF16_LITTLE ? first | second << 8 : first << 8 | second;
}

static void append_character(reader *r, long c)
{
    const size_t more = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    unsigned char bytes[4];
    for (size_t i = more; i; i--, c >>= 6)
        bytes[i] = (unsigned char)(0x80 | (c & 0x3f));
    bytes[0] = (unsigned char)(more ? c | 0xff80 >> more : c);
    append(r, &r->line, (const char *)bytes, more + 1);
}

/* Takes the line's bytes from the one just passed, and returns what ends it. */
static long take_bytes(reader *r)
{
    for (r->at--; has_byte(r, 0) && !r->out_of_memory;) {
        const char *start = r->block + r->at, *feed = memchr(start, '\n', r->filled - r->at);
        const size_t reach = feed ? (size_t)(feed - start) : r->filled - r->at;
        const char *cr = memchr(start, '\r', reach);
        const size_t size = cr ? (size_t)(cr - start) : reach;
        append(r, &r->line, start, size);
        r->at += size;
        if (cr || feed)
            return next_byte(r);
    }
    return EOF;
}

/* Reads a line that LF, CRLF or CR ends. False at the end of the file. */
static bool read_line(reader *r)
{
    if (r->encoding == UNKNOWN)
        detect_encoding(r);
    r->line.size = 0;
    append(r, &r->line, "", 0);
    long c = next_unit(r);
    if (r->after_cr && c == '\n')
        c = next_unit(r);
    const bool any = c != EOF;
    if (any && r->encoding == UTF8)
        c = take_bytes(r);
    while (c != EOF && c != '\n' && c != '\r' && !r->out_of_memory) {
        long following = next_unit(r);
        if (c >> 10 == 0xd800 >> 10 && following >> 10 == 0xdc00 >> 10) {
            c = 0x10000 + ((c & 0x3ff) << 10 | (following & 0x3ff));
            following = next_unit(r);
        }
        append_character(r, c);
        c = following;
    }
    r->after_cr = c == '\r';
    r->line_number += any;
    if (r->line.size >= 3 && !memcmp(r->line.bytes, "\xef\xbb\xbf", 3)) {
        r->line.size -= 3;
        memmove(r->line.bytes, r->line.bytes + 3, r->line.size + 1);
    }
    return any && !r->out_of_memory && !r->broken;
}

/* ---- Records -------------------------------------------------------------------------------- */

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
        } else if (starts_line_comment(at, closed)) {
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
            w->operator_last = length || opens;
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

bool read_record(reader *r)
{
    wrapping w = {0, false, false, false, NULL};
    bool started = false;
    r->record.size = 0;
    while (r->holding || read_line(r)) {
        const wrapping before = w;
        const char *first = follow(&w, &r->line);
        r->holding = started && first && !before.comment_end && !goes_on(&before, first);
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
        if (first && !started) {
            r->stray = looks_stray(r, first);
            if (!r->stray)
                r->record_indent = (size_t)(first - r->line.bytes);
            started = r->has_record = true;
        }
        const size_t indent = before.spliced && first ? (size_t)(first - r->line.bytes) : 0;
        /* A whole-line comment is dropped, so that it needs no reading in the middle of a text. */
        if (first || before.comment_end || w.comment_end)
            append(r, &r->record, r->line.bytes + indent, r->line.size - indent);
        w.spliced = w.spliced && first;
        if (started && !w.depth && !w.operator_last && !w.spliced && !w.comment_end)
            break;
    }
    return (started || w.comment_end) && !r->out_of_memory && !r->broken;
}

void close_reader(reader *r)
{
    free(r->line.bytes);
    free(r->record.bytes);
}

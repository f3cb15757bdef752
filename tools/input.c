/* Turns the bytes of a file into lines of UTF-8, however the file was saved.
 *
 * A file may be in UTF-8 or in either order of UTF-16, with or without a byte-order mark, and LF,
 * CRLF and CR each end a line. Bytes are asked for only when they are needed, so a line that comes
 * through a pipe can be answered before the next is sent. Malformed text is passed on, for the
 * parser to refuse at its place. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

/* ---- Characters ------------------------------------------------------------------------------ */

bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

size_t count_characters(const char *text, size_t size)
{
    size_t count = 0;
    for (size_t i = 0; i < size; i++)
        if (!continues_character(text[i]))
            count++;
    return count;
}

/* ---- Buffers --------------------------------------------------------------------------------- */

/* Makes room for `size` bytes and a zero byte, and for as many again. */
static bool grow(buffer *b, size_t size)
{
    const size_t room = 2 * size + 64;
    const bool overflows = room < b->room;
    char *larger = b->failed || overflows ? NULL : realloc(b->bytes, room);
    if (!larger) {
        b->failed = true;
        return false;
    }
    b->bytes = larger;
    b->room = room;
    return true;
}

bool extend(buffer *b, const char *bytes, size_t size)
{
    const bool fits = size < b->room - b->size;
    if (!fits && !grow(b, b->size + size))
        return false;
    memcpy(b->bytes + b->size, bytes, size);
    b->size += size;
    b->bytes[b->size] = '\0';
    return true;
}

void append(reader *r, buffer *b, const char *bytes, size_t size)
{
    if (!r->out_of_memory)
        r->out_of_memory = !extend(b, bytes, size);
}

/* ---- Bytes ----------------------------------------------------------------------------------- */

/* Moves the unread bytes to the front of the block, and reads more after them. */
static void refill(reader *r)
{
    r->filled -= r->at;
    memmove(r->block, r->block + r->at, r->filled);
    r->at = 0;
    const long count = r->source(r->user, r->block + r->filled, sizeof r->block - r->filled);
    r->ended = count <= 0;
    r->read_failed = count < 0;
    if (count > 0)
        r->filled += (size_t)count;
}

/* Whether the file has a byte that far `ahead` of the next one. This may wait for it. */
static bool has_byte(reader *r, size_t ahead)
{
    while (r->at + ahead >= r->filled) {
        if (r->ended)
            return false;
        refill(r);
    }
    return true;
}

static int peek_byte(reader *r, size_t ahead)
{
    return has_byte(r, ahead) ? (unsigned char)r->block[r->at + ahead] : EOF;
}

static int next_byte(reader *r)
{
    const int byte = peek_byte(r, 0);
    if (byte != EOF)
        r->at++;
    return byte;
}

/* ---- Encodings ------------------------------------------------------------------------------- */

/* UTF-16 writes a character above 0xffff as a high surrogate and a low one, with ten bits each. */
enum { HIGH_SURROGATES = 0xd800, LOW_SURROGATES = 0xdc00, SURROGATE_COUNT = 1 << 10 };

/* UTF-16 shows by its byte-order mark, or by a zero byte in its first character. */
static text_encoding detect_encoding(reader *r)
{
    const int first = peek_byte(r, 0);
    const int second = peek_byte(r, 1);
    if ((first == 0xff && second == 0xfe) || (first > 0 && second == 0))
        return UTF16_LITTLE;
    if ((first == 0xfe && second == 0xff) || (first == 0 && second > 0))
        return UTF16_BIG;
    return UTF8;
}

/* Reads a byte of UTF-8 or a unit of UTF-16, or returns EOF. Half a unit at the end of the file
 * reads as a lone surrogate, which the parser will refuse. */
static long next_unit(reader *r)
{
    const long first = next_byte(r);
    if (r->encoding == UTF8 || first == EOF)
        return first;
    const long second = next_byte(r);
    if (second == EOF)
        return LOW_SURROGATES;
    return r->encoding == UTF16_LITTLE ? second << 8 | first : first << 8 | second;
}

static bool is_surrogate(long unit, long first_of_kind)
{
    return unit >= first_of_kind && unit < first_of_kind + SURROGATE_COUNT;
}

static size_t utf8_length(long c)
{
    if (c < 0x80)
        return 1;
    if (c < 0x800)
        return 2;
    return c < 0x10000 ? 3 : 4;
}

/* Adds a character to the line, in UTF-8. */
static void append_character(reader *r, long c)
{
    static const unsigned char first_byte_marks[] = {[1] = 0, [2] = 0xc0, [3] = 0xe0, [4] = 0xf0};
    const size_t length = utf8_length(c);
    unsigned char bytes[4];
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (unsigned char)(0x80 | (c & 0x3f));
        c >>= 6;
    }
    bytes[0] = (unsigned char)(first_byte_marks[length] | c);
    append(r, &r->line, (const char *)bytes, length);
}

/* ---- Lines ----------------------------------------------------------------------------------- */

/* How many of these bytes come before the first CR or LF. */
static size_t length_of_line(const char *bytes, size_t size)
{
    const char *lf = memchr(bytes, '\n', size);
    if (lf)
        size = (size_t)(lf - bytes);
    const char *cr = memchr(bytes, '\r', size);
    return cr ? (size_t)(cr - bytes) : size;
}

/* Takes a line of UTF-8 whose first byte has just been read. Returns the CR, LF or EOF after it. */
static long take_utf8_line(reader *r)
{
    r->at--; /* that byte is still in the block, and is copied with the rest */
    while (has_byte(r, 0) && !r->out_of_memory) {
        const size_t available = r->filled - r->at;
        const size_t length = length_of_line(r->block + r->at, available);
        append(r, &r->line, r->block + r->at, length);
        r->at += length;
        if (length < available)
            return next_byte(r);
    }
    return EOF;
}

/* The same for a line of UTF-16 that starts with that unit. */
static long take_utf16_line(reader *r, long unit)
{
    while (unit != EOF && unit != '\n' && unit != '\r' && !r->out_of_memory) {
        long c = unit;
        unit = next_unit(r);
        if (is_surrogate(c, HIGH_SURROGATES) && is_surrogate(unit, LOW_SURROGATES)) {
            c = 0x10000 + (c - HIGH_SURROGATES) * SURROGATE_COUNT + (unit - LOW_SURROGATES);
            unit = next_unit(r);
        }
        append_character(r, c);
    }
    return unit;
}

/* Any line may start with one, where files have been joined. */
static void drop_byte_order_mark(buffer *line)
{
    static const char mark[] = "\xef\xbb\xbf";
    const size_t length = sizeof mark - 1;
    if (line->size >= length && memcmp(line->bytes, mark, length) == 0) {
        line->size -= length;
        memmove(line->bytes, line->bytes + length, line->size + 1);
    }
}

bool read_line(reader *r)
{
    if (r->encoding == ENCODING_UNKNOWN)
        r->encoding = detect_encoding(r);
    r->line.size = 0;
    append(r, &r->line, "", 0); /* so that even an empty line is a string */

    /* The LF of a CRLF is passed only now. To look for it after the CR might have meant waiting. */
    long first = next_unit(r);
    if (r->after_cr && first == '\n')
        first = next_unit(r);
    if (first == EOF)
        return false;

    const long ending = r->encoding == UTF8 ? take_utf8_line(r) : take_utf16_line(r, first);
    r->after_cr = ending == '\r';
    r->line_number++;
    drop_byte_order_mark(&r->line);
    return !reader_failed(r);
}

bool reader_failed(const reader *r)
{
    return r->out_of_memory || r->read_failed;
}

void close_reader(reader *r)
{
    free(r->line.bytes);
    free(r->record.bytes);
    free(r->comment.bytes);
    free(r->cells.spans.bytes);
    free(r->spare.bytes);
}

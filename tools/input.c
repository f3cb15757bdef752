/* Files as they are saved: their encodings and line ends. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

bool extend(buffer *b, const char *bytes, size_t size)
{
    if (size >= b->room - b->size) {
        const size_t room = 2 * (b->size + size) + 64;
        char *larger = b->failed || room < b->room ? NULL : realloc(b->bytes, room);
        b->failed = !larger;
        if (!larger)
            return false;
        b->bytes = larger;
        b->room = room;
    }
    memcpy(b->bytes + b->size, bytes, size);
    b->size += size;
    b->bytes[b->size] = '\0';
    return true;
}

void append(reader *r, buffer *b, const char *bytes, size_t size)
{
    r->out_of_memory = r->out_of_memory || !extend(b, bytes, size);
}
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

/* LF, CRLF and CR each end a line. */
bool read_line(reader *r)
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

void close_reader(reader *r)
{
    free(r->line.bytes);
    free(r->record.bytes);
}

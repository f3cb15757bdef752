/* Text as characters: UTF-8, and the classes of character that matter. */
#ifndef DR_TEXT_CHARACTERS_H
#define DR_TEXT_CHARACTERS_H

#include "../base/context.h"

typedef enum {
    DR_END, /* also after any failure */
    DR_NUMBER,
    DR_NAME,
    DR_PLUS,
    DR_MINUS,
    DR_TIMES,
    DR_OVER,
    DR_POWER,
    DR_OPEN,
    DR_CLOSE,
    DR_COMMA,
    DR_EQUALS,
    DR_SEMICOLON,
    DR_QUOTE,
    DR_MOD,
    DR_FRACTION
} dr_token;

/* It stands at one token. A copy can look ahead. */
typedef struct {
    drinfeld_context *ctx;
    const char *text;
    size_t size;
    dr_token token;
    size_t start, end;
    size_t gap;     /* spaces before the token */
    bool new_line;  /* among them */
    bool raised;    /* the token is in a superscript */
    unsigned radix; /* of a number */
    size_t depth;
    bool caretless;      /* a number after a name is its exponent */
    bool *negative;      /* NULL unless an integer may be */
    size_t integer_bits; /* the most that an integer may have, if more than usual */
} dr_scanner;

enum { DR_NO_CHARACTER = 0x110000, DR_BAD_UTF8 };

/* The rest of the character whose first byte is c. */
static uint32_t dr_take_multibyte(const dr_scanner *S, size_t *at, uint32_t c)
{
    if (c < 0xc2 || c > 0xf4)
        return DR_BAD_UTF8;
    const unsigned more = c >= 0xf0 ? 3 : c >= 0xe0 ? 2 : 1;
    c &= 0x3fU >> more;
    for (unsigned i = 0; i < more; i++) {
        if (*at >= S->size || ((unsigned char)S->text[*at] & 0xc0) != 0x80)
            return DR_BAD_UTF8;
        c = c << 6 | ((unsigned char)S->text[(*at)++] & 0x3fU);
    }
    return (more > 1 && c >> (5 * more + 1) == 0) || c >= DR_NO_CHARACTER ? DR_BAD_UTF8 : c;
}

/* The character at byte *at, which it passes. */
DR_INLINE uint32_t dr_take_char(const dr_scanner *S, size_t *at)
{
    if (*at >= S->size)
        return DR_NO_CHARACTER;
    const uint32_t c = (unsigned char)S->text[(*at)++];
    return c < 0x80 ? c : dr_take_multibyte(S, at, c);
}

static uint32_t dr_char_at(const dr_scanner *S, size_t at)
{
    return dr_take_char(S, &at);
}

static bool dr_within(uint32_t c, uint32_t first, uint32_t last)
{
    return c >= first && c <= last;
}

static bool dr_is_digit(uint32_t c)
{
    return dr_within(c, '0', '9');
}

static bool dr_is_letter(uint32_t c)
{
    return dr_within(c | 0x20, 'a', 'z');
}

/* Accented, Greek, Cyrillic and mathematical letters. Each is a name by itself. */
static bool dr_is_symbol(uint32_t c)
{
    return (dr_within(c, 0xc0, 0x24f) && c != 0xd7 && c != 0xf7) || dr_within(c, 0x391, 0x4ff) ||
           dr_within(c, 0x1d400, 0x1d7cb);
}

static bool dr_ends_line(uint32_t c)
{
    return c == '\n' || c == '\r' || c == DR_NO_CHARACTER;
}

static bool dr_is_space(uint32_t c)
{
    return c == ' ' || dr_within(c, '\t', '\r') || c == 0xa0 || dr_within(c, 0x2000, 0x200d) ||
           c == 0x202f || c == 0x205f || c == 0x2060 || c == 0x3000 || c == 0xfeff;
}

/* The value of a digit, or 16. */
DR_INLINE unsigned dr_digit_value(uint32_t c, bool raised)
{
    if (!raised)
        return dr_is_digit(c)                  ? c - '0'
               : dr_within(c | 0x20, 'a', 'f') ? (c | 0x20) - 'a' + 10
                                               : 16;
    if (c == 0x2070 || dr_within(c, 0x2074, 0x2079))
        return c - 0x2070;
    return c == 0xb9 ? 1 : c == 0xb2 || c == 0xb3 ? c - 0xb0 : 16;
}

/* Passes `word` if the text has it at *at. */
static bool dr_skip(const dr_scanner *S, size_t *at, const char *word)
{
    size_t i = *at;
    for (; *word; word++, i++)
        if (i >= S->size || S->text[i] != *word)
            return false;
    *at = i;
    return true;
}

/* The same for a LaTeX command, which no letter may follow. */
static bool dr_skip_command(const dr_scanner *S, size_t *at, const char *word)
{
    size_t end = *at;
    if (!dr_skip(S, &end, word) || dr_is_letter(dr_char_at(S, end)))
        return false;
    *at = end;
    return true;
}

/* Fails at that byte, or at the token. */
static void dr_reject_at(dr_scanner *S, size_t offset, drinfeld_status status, const char *message)
{
    if (!dr_failed(S->ctx))
        S->ctx->error_offset = offset;
    dr_fail(S->ctx, status, message);
    S->token = DR_END;
}

static void dr_reject(dr_scanner *S, const char *message)
{
    dr_reject_at(S, S->start, DRINFELD_BAD_TEXT, message);
}

#endif

/* The scanner's state, and its view of a text as characters.
 *
 * A text is UTF-8 with a known size, and may hold zero bytes. Positions are byte offsets. The
 * functions here decode one character, classify it, pass a fixed string, and record where a text
 * was refused. tokens.h builds tokens from them. */
#ifndef DR_TEXT_CHARACTERS_H
#define DR_TEXT_CHARACTERS_H

#include "../base/context.h"

typedef enum {
    DR_END, /* the end of the text, and also the token after any failure */
    DR_NUMBER,
    DR_NAME,
    DR_PLUS,
    DR_MINUS,
    DR_TIMES,
    DR_OVER,
    DR_POWER,
    DR_SHIFT, /* <<, which only an integer expression may hold */
    DR_OPEN,  /* any of ( [ { */
    DR_CLOSE, /* any of ) ] } */
    DR_COMMA,
    DR_EQUALS,
    DR_SEMICOLON,
    DR_QUOTE,
    DR_MOD,
    DR_FRACTION /* LaTeX's \frac */
} dr_token;

/* A scanner stands at one token of a text. To look ahead, copy it and advance the copy. */
typedef struct {
    drinfeld_context *ctx;
    const char *text;
    size_t size;

    dr_token token;
    size_t start, end; /* the token is the bytes from start up to, but not including, end */
    size_t gap;        /* how many spaces and comments come just before the token */
    bool new_line;     /* a line break is among them */
    bool raised;       /* the token is part of a superscript */
    unsigned radix;    /* 2, 10 or 16, if the token is a number */
    size_t depth;      /* how many brackets and towers of powers are open */

    bool caretless;      /* a number just after a name is its exponent, as in x8+x2+1 */
    bool only_integer;   /* the text is an integer expression, in which there are no names */
    bool *negative;      /* receives an integer's sign; if NULL, a negative integer is refused */
    size_t integer_bits; /* raises the limit on an integer's bits above DR_INTEGER_BITS */
} dr_scanner;

/* ---- Decoding -------------------------------------------------------------------------------- */

/* Two values past the end of Unicode stand for the end of the text and for malformed bytes. */
enum { DR_NO_CHARACTER = 0x110000, DR_BAD_UTF8 };

/* Decodes the rest of a character whose first byte, which is not ASCII, has been passed. */
static uint32_t dr_take_multibyte(const dr_scanner *S, size_t *at, uint32_t first)
{
    /* A character must use its shortest encoding. This is the least for each count of bytes. */
    static const uint32_t least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    if (first < 0xc2 || first > 0xf4)
        return DR_BAD_UTF8;
    unsigned length = 2;
    if (first >= 0xf0)
        length = 4;
    else if (first >= 0xe0)
        length = 3;

    uint32_t c = first & (0x7fU >> length);
    for (unsigned i = 1; i < length; i++) {
        if (*at >= S->size)
            return DR_BAD_UTF8;
        const unsigned byte = (unsigned char)S->text[*at];
        if ((byte & 0xc0) != 0x80)
            return DR_BAD_UTF8;
        c = c << 6 | (byte & 0x3f);
        ++*at;
    }
    return c < least[length] || c >= DR_NO_CHARACTER ? DR_BAD_UTF8 : c;
}

/* Returns the character at *at, and moves *at past it. */
DR_INLINE uint32_t dr_take_char(const dr_scanner *S, size_t *at)
{
    if (*at >= S->size)
        return DR_NO_CHARACTER;
    const uint32_t c = (unsigned char)S->text[*at];
    ++*at;
    return c < 0x80 ? c : dr_take_multibyte(S, at, c);
}

static uint32_t dr_char_at(const dr_scanner *S, size_t at)
{
    return dr_take_char(S, &at);
}

/* ---- Classes of character -------------------------------------------------------------------- */

static bool dr_within(uint32_t c, uint32_t first, uint32_t last)
{
    return c >= first && c <= last;
}

/* Makes an ASCII letter lower case. The result is good only for comparing with a letter. */
DR_INLINE uint32_t dr_fold_case(uint32_t c)
{
    return c | 0x20;
}

static bool dr_is_digit(uint32_t c)
{
    return dr_within(c, '0', '9');
}

static bool dr_is_letter(uint32_t c)
{
    return dr_within(dr_fold_case(c), 'a', 'z');
}

static bool dr_is_alphanumeric(uint32_t c)
{
    return dr_is_letter(c) || dr_is_digit(c);
}

/* Whether c is a letter outside ASCII. Each of these is a whole name, so that a Greek generator
 * may stand directly before the variable. */
static bool dr_is_symbol(uint32_t c)
{
    const bool accented = dr_within(c, 0xc0, 0x24f) && c != 0xd7 && c != 0xf7; /* not the signs */
    const bool greek_or_cyrillic = dr_within(c, 0x391, 0x4ff);
    const bool mathematical = dr_within(c, 0x1d400, 0x1d7cb);
    return accented || greek_or_cyrillic || mathematical;
}

static bool dr_is_subscript_digit(uint32_t c)
{
    return dr_within(c, 0x2080, 0x2089);
}

static bool dr_ends_line(uint32_t c)
{
    return c == '\n' || c == '\r' || c == DR_NO_CHARACTER;
}

/* Besides ASCII's spaces, text that is copied from a document may hold the no-break, thin,
 * zero-width and ideographic spaces, and a byte-order mark. */
static bool dr_is_space(uint32_t c)
{
    return c == ' ' || dr_within(c, '\t', '\r') || c == 0xa0 || dr_within(c, 0x2000, 0x200d) ||
           c == 0x202f || c == 0x205f || c == 0x2060 || c == 0x3000 || c == 0xfeff;
}

/* Whether c is one of these ASCII characters. */
static bool dr_is_among(uint32_t c, const char *characters)
{
    for (; *characters; characters++)
        if (c == (unsigned char)*characters)
            return true;
    return false;
}

/* The value of a character that is no digit. It is not less than any radix. */
enum { DR_NOT_A_DIGIT = 16 };

DR_INLINE unsigned dr_digit_value(uint32_t c)
{
    if (dr_is_digit(c))
        return c - '0';
    if (dr_within(dr_fold_case(c), 'a', 'f'))
        return dr_fold_case(c) - 'a' + 10;
    return DR_NOT_A_DIGIT;
}

/* Unicode has the superscripts 1, 2 and 3 in Latin-1, apart from the other seven. */
DR_INLINE unsigned dr_superscript_value(uint32_t c)
{
    if (c == 0xb9)
        return 1;
    if (c == 0xb2 || c == 0xb3)
        return c - 0xb0;
    if (c == 0x2070 || dr_within(c, 0x2074, 0x2079))
        return c - 0x2070;
    return DR_NOT_A_DIGIT;
}

DR_INLINE bool dr_is_superscript_digit(uint32_t c)
{
    return dr_superscript_value(c) != DR_NOT_A_DIGIT;
}

/* ---- Fixed strings --------------------------------------------------------------------------- */

/* If the text has `word` at *at, moves *at past it and returns true. */
static bool dr_skip(const dr_scanner *S, size_t *at, const char *word)
{
    size_t i = *at;
    for (; *word; word++, i++)
        if (i >= S->size || S->text[i] != *word)
            return false;
    *at = i;
    return true;
}

/* The same for a LaTeX command, which no letter may follow: \left is not the start of
 * \leftarrow. */
static bool dr_skip_command(const dr_scanner *S, size_t *at, const char *word)
{
    size_t end = *at;
    if (!dr_skip(S, &end, word) || dr_is_letter(dr_char_at(S, end)))
        return false;
    *at = end;
    return true;
}

static size_t dr_text_size(const char *text)
{
    const volatile char *end = text; /* so that no compiler makes this a call of strlen */
    while (*end)
        end++;
    return (size_t)(end - text);
}

/* ---- Refusing a text ------------------------------------------------------------------------- */

/* Fails at that offset. Only the first failure is kept, and the token becomes DR_END, which ends
 * every loop of the parser. So a caller may carry on as if the text had stopped here. */
static void dr_reject_at(dr_scanner *S, size_t offset, drinfeld_status status, const char *message)
{
    if (!dr_failed(S->ctx))
        S->ctx->error_offset = offset;
    dr_fail(S->ctx, status, message);
    S->token = DR_END;
}

/* Refuses the text as malformed at the current token. */
static void dr_reject(dr_scanner *S, const char *message)
{
    dr_reject_at(S, S->start, DRINFELD_BAD_TEXT, message);
}

#endif

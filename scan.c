/* Text as tokens, and the integers that tokens spell. */
#include "scan.h"

#if DR_HAS_TEXT

/* ---- Characters ----------------------------------------------------------------------------- */

enum { DR_NO_CHARACTER = 0x110000, DR_BAD_UTF8 };

/* The rest of the character whose first byte is c. */
static uint32_t dr_take_long(const dr_scanner *S, size_t *at, uint32_t c)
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
DR_INLINE uint32_t dr_take(const dr_scanner *S, size_t *at)
{
    if (*at >= S->size)
        return DR_NO_CHARACTER;
    const uint32_t c = (unsigned char)S->text[(*at)++];
    return c < 0x80 ? c : dr_take_long(S, at, c);
}

static uint32_t dr_look(const dr_scanner *S, size_t at)
{
    return dr_take(S, &at);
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
    if (!dr_skip(S, &end, word) || dr_is_letter(dr_look(S, end)))
        return false;
    *at = end;
    return true;
}

/* ---- Spaces and comments -------------------------------------------------------------------- */

/* Two slashes also divide in Python, and two backslashes break a line in LaTeX. So they start a
 * comment only where no expression is open, or before a word or the end of the line. */
static bool dr_starts_comment(const dr_scanner *S, size_t at)
{
    if (S->text[at] == '#')
        return true;
    if (!dr_skip(S, &at, "//") && !dr_skip(S, &at, "\\\\"))
        return false;
    while (dr_look(S, at) == ' ')
        at++;
    return S->end == 0 || S->token == DR_SEMICOLON || dr_ends_line(dr_look(S, at)) ||
           (dr_is_letter(dr_look(S, at)) && dr_is_letter(dr_look(S, at + 1)));
}

/* Passes one space or comment, if there is one. */
static bool dr_skip_blank(dr_scanner *S, size_t *at)
{
    size_t next = *at;
    const uint32_t c = dr_take(S, &next);
    if (dr_is_space(c) || (c == '$' && dr_look(S, next) != '.')) {
        S->new_line = S->new_line || dr_ends_line(c);
        *at = next;
        return true;
    }
    if (c != '#' && c != '/' && c != '\\' && c != '(')
        return false;
    if (dr_starts_comment(S, *at)) {
        while (!dr_ends_line(dr_look(S, *at)))
            ++*at;
        return true;
    }
    if (c != '\\' && dr_skip(S, &next, "*")) {
        while (next < S->size && !dr_skip(S, &next, c == '/' ? "*/" : "*)"))
            next++;
        if (next == S->size && (S->size - *at < 4 || S->text[next - 2] != '*'))
            dr_reject_at(S, *at, DRINFELD_BAD_TEXT, "this comment is never closed");
        *at = next;
        return true;
    }
    return dr_skip(S, at, "\\,") || dr_skip(S, at, "\\;") || dr_skip(S, at, "\\!") ||
           dr_skip(S, at, "\\ ") || dr_skip_command(S, at, "\\left") ||
           dr_skip_command(S, at, "\\right") || dr_skip_command(S, at, "\\quad");
}

/* ---- Tokens --------------------------------------------------------------------------------- */

static void dr_scan_number(dr_scanner *S)
{
    const uint32_t mark = dr_look(S, S->start + 1) | 0x20;
    const unsigned radix = S->text[S->start] != '0' ? 10 : mark == 'x' ? 16 : mark == 'b' ? 2 : 10;
    const bool prefixed = radix != 10 && dr_digit_value(dr_look(S, S->start + 2), false) < radix;
    S->token = DR_NUMBER;
    S->radix = prefixed ? radix : 10;
    S->end = S->start + (prefixed ? 2 : 0);
    for (size_t at = S->end; dr_digit_value(dr_take(S, &at), S->raised) < S->radix;)
        S->end = at;
    const uint32_t after = dr_look(S, S->end), then = dr_look(S, S->end + 1);
    const bool sign = then == '+' || then == '-';
    if (after == '.')
        dr_reject_at(S, S->end, DRINFELD_BAD_TEXT,
                     "a decimal point: write an integer or a fraction");
    else if ((after | 0x20) == 'e' && dr_is_digit(sign ? dr_look(S, S->end + 2) : then))
        dr_reject(S,
                  "this looks like a floating-point number: write an integer, or put * before e");
    else if (prefixed && dr_is_letter(after))
        dr_reject_at(S, S->end, DRINFELD_BAD_TEXT, "put * after a hexadecimal or binary number");
}

/* A letter and what may follow it: a subscript, or Magma's ".1". */
static void dr_scan_name(dr_scanner *S, bool word)
{
    for (size_t at = S->end;; S->end = at) {
        if (dr_skip(S, &at, "_{")) {
            while (dr_is_digit(dr_look(S, at)) || dr_is_letter(dr_look(S, at)))
                at++;
            if (!dr_skip(S, &at, "}"))
                break;
            continue;
        }
        const uint32_t c = dr_take(S, &at);
        if (!(word && dr_is_letter(c)) && !dr_is_digit(c) && c != '_' &&
            !dr_within(c, 0x2080, 0x2089))
            break;
    }
    dr_skip(S, &S->end, ".1");
    S->token = DR_NAME;
    if (S->end - S->start < 3)
        return;
    if (dr_is_word(S, "mod pmod bmod"))
        S->token = DR_MOD;
    else if (S->text[S->start] == '\\' && dr_is_word(S, "cdot times"))
        S->token = DR_TIMES;
    else if (S->text[S->start] == '\\' && dr_is_word(S, "frac dfrac tfrac"))
        S->token = DR_FRACTION;
}

/* DR_END if c is no sign. */
static dr_token dr_sign(dr_scanner *S, uint32_t c)
{
    switch (c) {
    case '+':
        return DR_PLUS;
    case '-':
        return dr_skip(S, &S->end, ">") ? DR_EQUALS : DR_MINUS;
    case 0x2010: /* hyphens, dashes and the minus sign */
    case 0x2011:
    case 0x2012:
    case 0x2013:
    case 0x2014:
    case 0x2212:
        return DR_MINUS;
    case '*':
        return dr_skip(S, &S->end, "*") ? DR_POWER : DR_TIMES;
    case 0xb7: /* dots, the cross, the asterisk operator and the invisible product */
    case 0xd7:
    case 0x2022:
    case 0x2062:
    case 0x2217:
    case 0x2219:
    case 0x22c5:
        return DR_TIMES;
    case '/':
    case 0xf7:
    case 0x2044:
    case 0x2215:
        return DR_OVER;
    case '^':
    case 0x2c6:
        return DR_POWER;
    case '(':
    case '[':
    case '{':
        return DR_OPEN;
    case ')':
    case ']':
    case '}':
        return DR_CLOSE;
    case ',':
        return DR_COMMA;
    case ':':
        return dr_skip(S, &S->end, "=") ? DR_EQUALS : DR_END;
    case '=':
    case 0x2192:
        return DR_EQUALS;
    case ';':
        return DR_SEMICOLON;
    case '\'':
    case '"':
        return DR_QUOTE;
    default:
        return DR_END;
    }
}

void dr_next(dr_scanner *S)
{
    const bool was_raised = S->raised && S->token != DR_NUMBER;
    size_t at = S->end;
    S->new_line = false;
    for (S->gap = 0; dr_skip_blank(S, &at);)
        S->gap++;
    S->start = S->end = at;
    const uint32_t c = dr_take(S, &S->end);
    S->raised = c == 0x207b || dr_digit_value(c, true) < 10;
    if (S->raised && !was_raised) { /* a superscript starts with a power sign of no width */
        S->token = DR_POWER;
        S->end = at;
    } else if (c == 0x207b) {
        S->token = DR_MINUS;
    } else if (S->raised || dr_is_digit(c)) {
        dr_scan_number(S);
    } else if (dr_is_letter(c) || c == '_' || (c == '\\' && dr_is_letter(dr_look(S, S->end)))) {
        dr_scan_name(S, true);
    } else if (dr_is_symbol(c) || c == '$' || (c == '%' && at == S->gap)) {
        dr_scan_name(S, false);
    } else {
        S->token = dr_sign(S, c);
        if (S->token == DR_END && c != DR_NO_CHARACTER)
            dr_reject(S, c == DR_BAD_UTF8 ? "the text is not UTF-8"
                                          : "this character has no meaning here");
    }
    if (dr_failed(S->ctx))
        S->token = DR_END;
}

dr_scanner dr_scan(drinfeld_context *ctx, const char *text, size_t size)
{
    dr_scanner S = {.ctx = ctx, .text = text, .size = size};
    dr_next(&S);
    return S;
}

dr_token dr_peek(const dr_scanner *S)
{
    dr_scanner ahead = *S;
    dr_next(&ahead);
    return ahead.token;
}

void dr_reject_at(dr_scanner *S, size_t offset, drinfeld_status status, const char *message)
{
    if (!dr_failed(S->ctx))
        S->ctx->error_offset = offset;
    dr_fail(S->ctx, status, message);
    S->token = DR_END;
}

void dr_reject(dr_scanner *S, const char *message)
{
    dr_reject_at(S, S->start, DRINFELD_BAD_TEXT, message);
}

bool dr_accept(dr_scanner *S, dr_token token)
{
    if (S->token != token)
        return false;
    dr_next(S);
    return true;
}

static void dr_descend_into(dr_scanner *S)
{
    if (++S->depth > drinfeld_get(S->ctx, DRINFELD_MAX_NESTING))
        dr_reject_at(S, S->start, DRINFELD_PAST_LIMIT,
                     "the nesting is past the limit (200 by default)");
}

size_t dr_open(dr_scanner *S)
{
    const size_t opening = S->start;
    dr_descend_into(S);
    if (!dr_accept(S, DR_OPEN))
        dr_reject(S, "an opening bracket should be here");
    return opening;
}

void dr_close(dr_scanner *S, size_t opening)
{
    S->depth--;
    if (S->token == DR_END)
        dr_reject_at(S, opening, DRINFELD_BAD_TEXT, "this bracket is never closed");
    else if (S->token != DR_CLOSE)
        dr_reject(S, "an operator or a closing bracket should be here");
    else if (S->text[S->start] != S->text[opening] + (S->text[opening] == '(' ? 1 : 2))
        dr_reject(S, "this bracket does not match the one that it closes");
    dr_next(S);
}

bool dr_is_word(const dr_scanner *S, const char *words)
{
    const size_t start = S->token == DR_NAME ? S->start + (S->text[S->start] == '\\') : S->end;
    while (start < S->end && *words) {
        size_t at = start;
        for (; at < S->end && S->text[at] == *words; at++)
            words++;
        if (at == S->end && (*words == ' ' || !*words))
            return true;
        while (*words && *words++ != ' ')
            continue;
    }
    return false;
}

void dr_spell(dr_scanner *S, char *name)
{
    size_t length = 0;
    if (S->end - S->start >= DR_NAME_SIZE)
        dr_reject_at(S, S->start, DRINFELD_PAST_LIMIT, "this name is longer than 63 bytes");
    for (size_t at = S->start; S->token == DR_NAME && at < S->end; at++)
        if (S->text[at] != '\\' && S->text[at] != '{' && S->text[at] != '}')
            name[length++] = S->text[at];
    name[length] = '\0';
}

/* ---- Integers ------------------------------------------------------------------------------- */

/* Room for any field's order, and for what an expression for one may pass through. */
enum { DR_INTEGER_BITS = 2 * DR_FIELD_BITS };

uint64_t dr_digits(const dr_scanner *S, size_t *at, uint64_t *value)
{
    uint64_t scale = 1;
    *value = 0;
    if (*at == S->start && S->radix != 10)
        *at += 2;
    for (; *at < S->end && scale >> 60 == 0; scale *= S->radix)
        *value = *value * S->radix + dr_digit_value(dr_take(S, at), S->raised);
    return scale;
}

dr_poly dr_number_bits(const dr_scanner *S)
{
    const size_t width = S->radix == 16 ? 4 : 1, count = S->end - S->start - 2;
    const size_t words = count / (64 / width) + 1;
    uint64_t *bits = dr_scratch_words(S->ctx, words);
    if (!bits)
        return dr_poly_zero();
    memset(bits, 0, 8 * words);
    for (size_t i = 0; i < count; i++)
        bits[i / (64 / width)] |= (uint64_t)dr_digit_value(dr_look(S, S->end - 1 - i), false)
                                  << (i * width % 64);
    return (dr_poly){bits, dr_natural_bits(dr_natural_of(bits, words))};
}

static bool dr_integer_fits(dr_scanner *S, size_t offset, size_t bits)
{
    if (bits > DR_INTEGER_BITS)
        dr_reject_at(S, offset, DRINFELD_PAST_LIMIT,
                     "this integer is past the limit (a field's order may have 16,384 bits)");
    return !dr_failed(S->ctx);
}

dr_natural dr_read_number(dr_scanner *S)
{
    if (S->token != DR_NUMBER)
        dr_reject(S, "a whole number should be here");
    uint64_t *limbs = dr_scratch_words(S->ctx, dr_min(S->end - S->start, DR_INTEGER_BITS) / 16 + 2);
    size_t count = 0;
    for (size_t at = S->start; limbs && at < S->end && dr_integer_fits(S, S->start, 64 * count);) {
        uint64_t value;
        const uint64_t scale = dr_digits(S, &at, &value);
        limbs[count] = dr_limbs_scale(limbs, count, scale, value);
        count += limbs[count] != 0;
    }
    dr_next(S);
    return (dr_natural){limbs, count};
}

dr_natural dr_read_power(dr_scanner *S)
{
    const size_t start = S->start;
    dr_natural base;
    if (S->token == DR_OPEN) {
        const size_t opening = dr_open(S);
        base = dr_read_integer(S);
        dr_close(S, opening);
    } else {
        base = dr_read_number(S);
    }
    if (!dr_accept(S, DR_POWER))
        return base;
    dr_descend_into(S);
    const size_t exponent = dr_natural_size(dr_read_power(S));
    S->depth--;
    if (!dr_integer_fits(S, start, dr_times(dr_minus(dr_natural_bits(base), 1), exponent)))
        return (dr_natural){NULL, 0};
    return dr_natural_power(S->ctx, base, exponent);
}

dr_natural dr_read_integer(dr_scanner *S)
{
    drinfeld_context *ctx = S->ctx;
    const size_t start = S->start;
    dr_natural total[2] = {{NULL, 0}, {NULL, 0}}; /* of the terms added, and of those subtracted */
    do {
        const bool minus = dr_accept(S, DR_MINUS);
        if (!minus)
            dr_accept(S, DR_PLUS);
        dr_natural term = dr_read_power(S);
        while (dr_accept(S, DR_TIMES) && dr_integer_fits(S, start, dr_natural_bits(term)))
            term = dr_natural_mul(ctx, term, dr_read_power(S));
        total[minus] = dr_natural_add(ctx, total[minus], term);
    } while (S->token == DR_PLUS || S->token == DR_MINUS);
    if (dr_natural_compare(total[0], total[1]) < 0)
        dr_reject_at(S, start, DRINFELD_BAD_TEXT, "this integer is negative");
    return dr_natural_sub(ctx, total[0], total[1]);
}

#endif

/* Numbers in the notations. */
#ifndef DR_TEXT_NOTATION_NUMBERS_H
#define DR_TEXT_NOTATION_NUMBERS_H

#include "../../poly.h"
#include "wrappers.h"

/* Here the scanner's `end` is the next byte, and there are no tokens. */
static uint32_t dr_next_char(dr_scanner *S)
{
    while (dr_skip_blank(S, &S->end))
        continue;
    S->start = S->end;
    return dr_failed(S->ctx) ? DR_NO_CHARACTER : dr_char_at(S, S->end);
}

static bool dr_accept_text(dr_scanner *S, const char *word)
{
    return dr_next_char(S) != DR_NO_CHARACTER && dr_skip(S, &S->end, word);
}

/* Digits, with underscores among them. */
static dr_natural dr_read_digits(dr_scanner *S, unsigned radix)
{
    size_t end = S->end, count = 0, bits = 0;
    while (dr_digit_value(dr_char_at(S, end), false) < radix ||
           (end > S->end && dr_char_at(S, end) == '_'))
        end++;
    if (end == S->end)
        dr_reject_at(S, end, DRINFELD_BAD_TEXT, "a number in this notation should be here");
    const size_t words = (end - S->end) / 16 + 2, width = dr_bit_length(radix) - 1;
    uint64_t *limbs = dr_scratch_words(S->ctx, words);
    if (!limbs)
        return (dr_natural){NULL, 0};
    memset(limbs, 0, 8 * words);
    for (size_t at = end; radix != 10 && at-- > S->end;)
        for (size_t i = 0; S->text[at] != '_' && i < width; i++, bits++)
            limbs[bits / 64] |= (uint64_t)(dr_digit_value(dr_char_at(S, at), false) >> i & 1)
                                << bits % 64;
    for (size_t at = S->end; radix == 10 && at < end && !dr_failed(S->ctx);
         dr_work(S->ctx, count)) {
        uint64_t value = 0, scale = 1;
        for (; at < end && scale >> 60 == 0; at++)
            if (S->text[at] != '_') {
                value = 10 * value + (uint64_t)(S->text[at] - '0');
                scale *= 10;
            }
        limbs[count] = dr_limbs_scale(limbs, count, scale, value);
        count += limbs[count] != 0;
    }
    S->end = end;
    return dr_natural_of(limbs, words);
}

static size_t dr_read_size(dr_scanner *S)
{
    const size_t mark = dr_mark(S->ctx), size = dr_natural_size(dr_read_digits(S, 10));
    dr_release(S->ctx, mark);
    return size;
}

/* A number in the notation's radix, unless it names its own. Sets *size if it has one. Only the
 * notations of a CRC take any radix. */
static dr_natural dr_read_literal(dr_scanner *S, unsigned radix, bool any, size_t *size)
{
    const size_t start = S->end;
    size_t at = start;
    while (dr_is_digit(dr_char_at(S, at)))
        at++;
    const bool verilog = dr_char_at(S, at) == '\'';
    if (verilog && at > start)
        *size = dr_read_size(S);
    const uint32_t mark = dr_char_at(S, S->end + 1) | 0x20;
    const bool prefixed = verilog || (dr_char_at(S, start) == '0' &&
                                      (mark == 'x' || mark == 'o' || (mark == 'b' && radix != 16)));
    const unsigned named = mark == (verilog ? 'h' : 'x') ? 16
                           : mark == 'o'                 ? 8
                           : mark == 'b'                 ? 2
                           : mark == 'd'                 ? 10
                                                         : 0;
    if (prefixed && (!named || (named != radix && !any && !verilog)))
        dr_reject_at(S, start, DRINFELD_BAD_TEXT,
                     "this number is in another base than the notation's");
    if (any && !prefixed && dr_skip(S, &at, "b") && at == start + 2 && S->text[start] == '0')
        dr_reject_at(S, start, DRINFELD_BAD_TEXT,
                     "this could be hexadecimal or binary: write 0x or a Verilog size");
    S->end += prefixed && !dr_failed(S->ctx) ? 2 : 0;
    const dr_natural value = dr_read_digits(S, prefixed && named ? named : radix);
    if (!(radix == 16 && !prefixed && (dr_skip(S, &S->end, "h") || dr_skip(S, &S->end, "H"))))
        for (at = S->end; S->end < at + 3 && dr_is_among(dr_char_at(S, S->end), "uUlL");)
            S->end++;
    if (*size < dr_natural_bits(value))
        dr_reject_at(S, start, DRINFELD_BAD_TEXT, "this number is wider than its size");
    return value;
}

#endif

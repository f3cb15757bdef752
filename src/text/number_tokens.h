/* The value of a number token. */
#ifndef DR_TEXT_NUMBER_TOKENS_H
#define DR_TEXT_NUMBER_TOKENS_H

#include "../../poly.h"
#include "tokens.h"

/* Room for any field's order, and for what an expression for one may pass through. */
enum { DR_INTEGER_BITS = 2 * DR_FIELD_BITS };

/* Takes as many of a number's digits as a word holds, from byte *at, which starts at S->start.
 * Returns the radix to the power of their count: 1 when none is left. */
static uint64_t dr_take_digits(const dr_scanner *S, size_t *at, uint64_t *value)
{
    uint64_t scale = 1;
    *value = 0;
    if (*at == S->start && S->radix != 10)
        *at += 2;
    for (; *at < S->end && scale >> 60 == 0; scale *= S->radix)
        *value = *value * S->radix + dr_digit_value(dr_take_char(S, at), S->raised);
    return scale;
}

/* The bits of a hexadecimal or binary number, of any length. */
static dr_poly dr_number_bits(const dr_scanner *S)
{
    const size_t width = S->radix == 16 ? 4 : 1, count = S->end - S->start - 2;
    const size_t words = count / (64 / width) + 1;
    uint64_t *bits = dr_scratch_words(S->ctx, words);
    if (!bits)
        return dr_poly_zero();
    memset(bits, 0, 8 * words);
    for (size_t i = 0; i < count; i++)
        bits[i / (64 / width)] |= (uint64_t)dr_digit_value(dr_char_at(S, S->end - 1 - i), false)
                                  << (i * width % 64);
    return (dr_poly){bits, dr_natural_bits(dr_natural_of(bits, words))};
}

static bool dr_integer_fits(dr_scanner *S, size_t offset, size_t bits)
{
    if (bits > dr_max(S->integer_bits, DR_INTEGER_BITS))
        dr_reject_at(S, offset, DRINFELD_PAST_LIMIT,
                     "this integer is past the limit (a field's order may have 16,384 bits)");
    return !dr_failed(S->ctx);
}

/* A number alone. */
static dr_natural dr_read_number(dr_scanner *S)
{
    if (S->token != DR_NUMBER)
        dr_reject(S, "a whole number should be here");
    uint64_t *limbs = dr_scratch_words(
        S->ctx, dr_min(S->end - S->start, dr_max(S->integer_bits, DR_INTEGER_BITS)) / 16 + 2);
    size_t count = 0;
    for (size_t at = S->start; limbs && at < S->end && dr_integer_fits(S, S->start, 64 * count);) {
        uint64_t value;
        const uint64_t scale = dr_take_digits(S, &at, &value);
        limbs[count] = dr_limbs_scale(limbs, count, scale, value);
        count += limbs[count] != 0;
    }
    dr_next(S);
    return (dr_natural){limbs, count};
}

#endif

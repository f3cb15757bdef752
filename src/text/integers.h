/* The integers that tokens spell. */
#ifndef DR_TEXT_INTEGERS_H
#define DR_TEXT_INTEGERS_H

#include "../../poly.h"
#include "tokens.h"

static dr_natural dr_read_integer(dr_scanner *S);

/* Room for any field's order, and for what an expression for one may pass through. */
enum { DR_INTEGER_BITS = 2 * DR_FIELD_BITS };

/* Takes as many of a number's digits as a word holds, from byte *at, which starts at S->start.
 * Returns the radix to the power of their count: 1 when none is left. */
static uint64_t dr_digits(const dr_scanner *S, size_t *at, uint64_t *value)
{
    uint64_t scale = 1;
    *value = 0;
    if (*at == S->start && S->radix != 10)
        *at += 2;
    for (; *at < S->end && scale >> 60 == 0; scale *= S->radix)
        *value = *value * S->radix + dr_digit_value(dr_take(S, at), S->raised);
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

/* A natural number: just a number, a power such as 2^5 or (3 + 4), or any expression. */
static dr_natural dr_read_number(dr_scanner *S)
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

static dr_natural dr_read_power(dr_scanner *S)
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

static dr_natural dr_read_integer(dr_scanner *S)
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

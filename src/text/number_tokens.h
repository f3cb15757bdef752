/* The value of a number token, as a natural number or as the bits of a polynomial over GF(2).
 *
 * A number may be of any length. Its digits are taken a word's worth at a time, so that the long
 * arithmetic runs once for each word and not for each digit. */
#ifndef DR_TEXT_NUMBER_TOKENS_H
#define DR_TEXT_NUMBER_TOKENS_H

#include "../../poly.h"
#include "tokens.h"

enum {
    /* Room for any field's order, and for the values that an expression for one passes through. */
    DR_INTEGER_BITS = 2 * DR_FIELD_BITS,
    /* A word holds at least this many digits, since no radix is above 16. */
    DR_DIGITS_A_WORD = 16
};

/* Some consecutive digits of a number. To append them to n, compute n * scale + value. */
typedef struct {
    uint64_t value;
    uint64_t scale; /* the radix to the power of their count */
} dr_digit_run;

/* Whether another digit of any radix up to 16 is sure to fit. */
DR_INLINE bool dr_run_has_room(dr_digit_run run)
{
    return run.scale < UINT64_C(1) << 60;
}

/* Appends a run to the number in `count` limbs, and returns its new count. There must be room for
 * one more limb. */
DR_INLINE size_t dr_append_digits(uint64_t *limbs, size_t count, dr_digit_run run)
{
    limbs[count] = dr_limbs_scale(limbs, count, run.scale, run.value);
    return limbs[count] ? count + 1 : count;
}

/* Takes the next run of the token's digits. For the first, *at must be S->start. */
static dr_digit_run dr_take_digits(const dr_scanner *S, size_t *at)
{
    dr_digit_run run = {.value = 0, .scale = 1};
    if (*at == S->start && S->radix != 10)
        *at += DR_RADIX_PREFIX_SIZE;
    while (*at < S->end && dr_run_has_room(run)) {
        const unsigned digit = dr_take_digit(S, at);
        if (digit == DR_NOT_A_DIGIT)
            continue;
        run.value = run.value * S->radix + digit;
        run.scale *= S->radix;
    }
    return run;
}

/* The number that the digits from `start` up to `end` make, in the radix 2, 8 or 16. Any other
 * bytes among them are skipped. This takes linear time. */
static dr_natural dr_natural_of_bit_digits(const dr_scanner *S, size_t start, size_t end,
                                           unsigned radix)
{
    const size_t words = (end - start) / DR_DIGITS_A_WORD + 1;
    uint64_t *limbs = dr_scratch_words(S->ctx, words);
    if (!limbs)
        return (dr_natural){.count = 0};
    memset(limbs, 0, words * sizeof *limbs);
    const size_t digit_bits = dr_bit_length(radix) - 1;
    size_t place = 0;
    for (size_t at = end; at > start; at--) {
        const uint64_t digit = dr_digit_value((unsigned char)S->text[at - 1]);
        if (digit == DR_NOT_A_DIGIT)
            continue;
        for (size_t i = 0; i < digit_bits; i++) {
            limbs[place / 64] |= (digit >> i & 1) << place % 64;
            place++;
        }
    }
    return dr_natural_of(limbs, words);
}

/* The polynomial over GF(2) whose coefficients are the bits of a hexadecimal or binary token. */
static dr_poly dr_number_bits(const dr_scanner *S)
{
    const size_t start = S->start + DR_RADIX_PREFIX_SIZE;
    const dr_natural bits = dr_natural_of_bit_digits(S, start, S->end, S->radix);
    return (dr_poly){.c = (uint64_t *)bits.limb, .len = dr_natural_bits(bits)};
}

static size_t dr_integer_limit(const dr_scanner *S)
{
    return dr_max(S->integer_bits, DR_INTEGER_BITS);
}

/* Refuses an integer of that many bits if it is past the limit. Returns whether to go on. */
static bool dr_check_integer_bits(dr_scanner *S, size_t offset, size_t bits)
{
    if (bits > dr_integer_limit(S))
        dr_reject_at(S, offset, DRINFELD_PAST_LIMIT,
                     "this integer is past the limit (a field's order may have 16,384 bits)");
    return !dr_failed(S->ctx);
}

/* Passes one number token, and returns its value in scratch memory. */
static dr_natural dr_read_number(dr_scanner *S)
{
    if (S->token != DR_NUMBER)
        dr_reject(S, "a whole number should be here");
    const size_t most_digits = dr_min(S->end - S->start, dr_integer_limit(S));
    uint64_t *limbs = dr_scratch_words(S->ctx, most_digits / DR_DIGITS_A_WORD + 2);
    size_t count = 0;
    size_t at = S->start;
    while (limbs && at < S->end) {
        if (!dr_check_integer_bits(S, S->start, 64 * count))
            break;
        count = dr_append_digits(limbs, count, dr_take_digits(S, &at));
    }
    dr_next(S);
    return (dr_natural){.limb = limbs, .count = count};
}

static bool dr_same_natural(dr_natural a, dr_natural b)
{
    return dr_natural_compare(a, b) == 0;
}

#endif

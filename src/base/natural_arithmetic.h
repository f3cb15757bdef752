/* The arithmetic of natural.h. The numbers are at most a few thousand limbs long and are seldom
 * used, so every method is the simplest one: schoolbook products, and quotients and roots one bit
 * at a time. */
#ifndef DR_BASE_NATURAL_ARITHMETIC_H
#define DR_BASE_NATURAL_ARITHMETIC_H

#include "natural.h"

static inline dr_natural dr_natural_zero(void)
{
    return (dr_natural){.limb = NULL, .count = 0};
}

/* Returns that many zero limbs in scratch memory, or NULL after a failure. */
static uint64_t *dr_zero_limbs(drinfeld_context *ctx, size_t count)
{
    uint64_t *limb = dr_scratch_words(ctx, count);
    if (limb)
        memset(limb, 0, 8 * count);
    return limb;
}

dr_natural dr_natural_shift(drinfeld_context *ctx, dr_natural a, size_t shift)
{
    const size_t limbs = shift / 64, bits = shift % 64;
    const size_t count = dr_minus(a.count, limbs);
    uint64_t *r = dr_scratch_words(ctx, count);
    for (size_t i = 0; r && i < count; i++) {
        const uint64_t above = i + 1 < count ? a.limb[limbs + i + 1] : 0;
        /* This shifts by 64 - bits in two steps, since one shift by 64 is undefined. */
        const uint64_t from_above = above << 1 << (63 - bits);
        r[i] = a.limb[limbs + i] >> bits | from_above;
    }
    return dr_natural_of(r, r ? count : 0);
}

size_t dr_natural_twos(dr_natural a)
{
    size_t twos = 1;
    while (twos < 64 * a.count && !dr_natural_bit(a, twos))
        twos++;
    return twos;
}

dr_natural dr_natural_from_bytes(drinfeld_context *ctx, const uint8_t *bytes, size_t size)
{
    const size_t count = dr_ceil_div(size, 8);
    uint64_t *r = dr_zero_limbs(ctx, count);
    for (size_t i = 0; r && i < size; i++) {
        const uint64_t byte = bytes[size - 1 - i];
        r[i / 8] |= byte << (8 * (i % 8));
    }
    return dr_natural_of(r, r ? count : 0);
}

/* Returns a copy of a that is padded with zeros to `count` limbs, or NULL after a failure. */
static uint64_t *dr_widened(drinfeld_context *ctx, dr_natural a, size_t count)
{
    uint64_t *limb = dr_zero_limbs(ctx, count);
    if (limb && a.count)
        memcpy(limb, a.limb, 8 * a.count);
    return limb;
}

uint64_t dr_limbs_scale(uint64_t *a, size_t count, uint64_t factor, uint64_t addend)
{
    for (size_t i = 0; i < count; i++) {
        const dr_pair product = dr_mul_wide(a[i], factor);
        a[i] = product.low + addend;
        addend = product.high + (a[i] < addend);
    }
    return addend;
}

/* This is long division in base 2^32, so that each partial dividend fits a word. */
uint32_t dr_limbs_divide(uint64_t *quotient, const uint64_t *a, size_t count, uint32_t divisor)
{
    uint64_t rest = 0;
    while (count--) {
        const uint64_t upper = (rest << 32) | (a[count] >> 32);
        const uint64_t lower = ((upper % divisor) << 32) | (uint32_t)a[count];
        if (quotient)
            quotient[count] = ((upper / divisor) << 32) | (lower / divisor);
        rest = lower % divisor;
    }
    return (uint32_t)rest;
}

/* A shift by nothing copies the value into scratch memory. */
dr_natural dr_natural_word(drinfeld_context *ctx, uint64_t value)
{
    return dr_natural_shift(ctx, dr_natural_of(&value, 1), 0);
}

int dr_natural_compare(dr_natural a, dr_natural b)
{
    if (a.count != b.count)
        return a.count < b.count ? -1 : 1;
    return dr_limbs_compare(a.limb, b.limb, a.count);
}

/* Returns a + b, or a - b. */
static dr_natural dr_natural_sum(drinfeld_context *ctx, dr_natural a, dr_natural b, bool subtract)
{
    const size_t count = dr_max(a.count, b.count) + 1;
    uint64_t *r = dr_widened(ctx, a, count);
    const uint64_t *other = dr_widened(ctx, b, count);
    if (!r || !other)
        return dr_natural_zero();
    if (subtract)
        dr_limbs_sub(r, r, other, count);
    else
        dr_limbs_add(r, r, other, count);
    return dr_natural_of(r, count);
}

dr_natural dr_natural_add(drinfeld_context *ctx, dr_natural a, dr_natural b)
{
    return dr_natural_sum(ctx, a, b, false);
}

dr_natural dr_natural_sub(drinfeld_context *ctx, dr_natural a, dr_natural b)
{
    return dr_natural_sum(ctx, a, b, true);
}

/* Limb k of the product is the sum of a[i] b[k - i] and of the carry from the limbs below. */
dr_natural dr_natural_mul(drinfeld_context *ctx, dr_natural a, dr_natural b)
{
    const size_t count = a.count + b.count;
    uint64_t *r = dr_scratch_words(ctx, count);
    dr_sum sum = {.low = 0, .high = 0, .top = 0};
    for (size_t k = 0; r && k < count; k++) {
        for (size_t i = dr_minus(k + 1, b.count); i <= k && i < a.count; i++)
            dr_sum_add(&sum, dr_mul_wide(a.limb[i], b.limb[k - i]));
        r[k] = dr_sum_shift(&sum);
    }
    dr_work(ctx, count);
    return dr_natural_of(r, r ? count : 0);
}

dr_natural dr_natural_power(drinfeld_context *ctx, dr_natural a, size_t exponent)
{
    dr_natural r = dr_natural_word(ctx, 1);
    for (unsigned bit = dr_bit_length(exponent); bit--;) {
        r = dr_natural_mul(ctx, r, r);
        if ((exponent >> bit) & 1)
            r = dr_natural_mul(ctx, r, a);
    }
    return r;
}

/* This is long division in base 2. The quotient and `rest` start as zero. `rest` and the divisor
 * have `count` limbs, which is enough for twice the divisor. */
static void dr_divide_by_bits(drinfeld_context *ctx, uint64_t *quotient, uint64_t *rest,
                              dr_natural a, const uint64_t *divisor, size_t count)
{
    for (size_t i = dr_natural_bits(a); i--;) {
        dr_limbs_scale(rest, count, 2, dr_natural_bit(a, i));
        if (dr_limbs_compare(rest, divisor, count) >= 0) {
            dr_limbs_sub(rest, rest, divisor, count);
            quotient[i / 64] |= UINT64_C(1) << (i % 64);
        }
        dr_work(ctx, count);
        if (dr_failed(ctx))
            return;
    }
}

dr_natural dr_natural_divide(drinfeld_context *ctx, dr_natural *remainder, dr_natural a,
                             dr_natural b)
{
    const size_t count = b.count + 1;
    uint64_t *quotient = dr_zero_limbs(ctx, a.count);
    uint64_t *rest = dr_zero_limbs(ctx, count);
    const uint64_t *divisor = dr_widened(ctx, b, count);
    if (!quotient || !rest || !divisor) {
        *remainder = dr_natural_zero();
        return dr_natural_zero();
    }
    if (dr_natural_bits(b) <= 32)
        rest[0] = dr_limbs_divide(quotient, a.limb, a.count, (uint32_t)divisor[0]);
    else
        dr_divide_by_bits(ctx, quotient, rest, a, divisor, count);
    *remainder = dr_natural_of(rest, count);
    return dr_natural_of(quotient, a.count);
}

/* Tries each bit of the root from the highest, and keeps it unless the power then exceeds a. */
dr_natural dr_natural_root(drinfeld_context *ctx, dr_natural a, size_t k)
{
    const size_t bits = dr_ceil_div(dr_natural_bits(a), k), count = bits / 64 + 1;
    uint64_t *root = dr_zero_limbs(ctx, count);
    if (!root)
        return dr_natural_zero();
    const size_t mark = dr_mark(ctx);
    for (size_t i = bits; i--;) {
        const uint64_t bit = UINT64_C(1) << (i % 64);
        root[i / 64] |= bit;
        const dr_natural power = dr_natural_power(ctx, dr_natural_of(root, count), k);
        const int comparison = dr_natural_compare(power, a);
        dr_release(ctx, mark);
        if (comparison == 0)
            return dr_natural_of(root, count);
        if (comparison > 0)
            root[i / 64] &= ~bit;
        if (dr_failed(ctx))
            break;
    }
    return dr_natural_zero();
}

#endif

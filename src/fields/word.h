/* Primes below 2^64, in Montgomery form with R = 2^64. No step needs a spare bit.
 *
 * An element a is stored as a R modulo p. A product of two, or a sum of such products, then has a
 * factor R too many. dr_redc removes it: it subtracts the multiple of p that clears the low word,
 * and keeps the high one. See Montgomery, "Modular multiplication without trial division", 1985.
 *
 * A build without packed GF(2) also comes here for p = 2. With 2^63 for the inverse of p, dr_redc
 * returns the low bit, so that R acts as 1. */
#ifndef DR_FIELDS_WORD_H
#define DR_FIELDS_WORD_H

#include "../../fq.h"

DR_INLINE uint64_t dr_word_times(const dr_fq *F, uint64_t a, uint64_t b)
{
    return dr_redc(dr_mul_wide(a, b), F->p, F->p_inverse);
}

/* (low + high R) / R modulo p, for high < p. */
DR_INLINE uint64_t dr_word_redc(const dr_fq *F, uint64_t low, uint64_t high)
{
    return dr_redc((dr_pair){.low = low, .high = high}, F->p, F->p_inverse);
}

/* The element for a sum of that many products. A sum of at most F->as.word.lazy products is below p
 * R, as dr_redc requires. A longer one has its two upper words reduced first: dividing by R and
 * multiplying by R leaves them modulo p. */
DR_INLINE uint64_t dr_word_reduce(const dr_fq *F, dr_sum sum, uint64_t terms)
{
    if (terms > F->as.word.lazy) {
        const uint64_t upper_over_r = dr_word_redc(F, sum.high, sum.top);
        sum.high = dr_word_times(F, upper_over_r, F->as.word.r2);
    }
    return dr_word_redc(F, sum.low, sum.high);
}

/* The same for a sum that fits two words. F->as.word.lazy is R / p, which estimates a quotient
 * within 1. */
DR_INLINE uint64_t dr_word_reduce_pair(const dr_fq *F, dr_sum sum, size_t terms)
{
    if (terms > F->as.word.lazy) {
        const uint64_t quotient = dr_mul_wide(sum.high, F->as.word.lazy).high;
        const uint64_t below_2p = sum.high - quotient * F->p;
        sum.high = dr_word_minus(below_2p, F->p, F->p);
    }
    return dr_word_redc(F, sum.low, sum.high);
}

static void dr_word_add(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n)
{
    const uint64_t p = F->p;
    for (size_t i = 0; i < n; i++)
        r[i] = dr_word_plus(a[i], b[i], p);
}

static void dr_word_sub(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n)
{
    const uint64_t p = F->p;
    for (size_t i = 0; i < n; i++)
        r[i] = dr_word_minus(a[i], b[i], p);
}

static void dr_word_negate(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n)
{
    const uint64_t p = F->p;
    for (size_t i = 0; i < n; i++)
        r[i] = dr_word_minus(0, a[i], p);
}

static void dr_word_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    *r = dr_word_times(F, *a, *b);
}

/* From the lowest bit up, so that the squarings do not wait for the other products. */
static uint64_t dr_word_power(const dr_fq *F, uint64_t a, uint64_t exponent)
{
    uint64_t r = *F->one;
    for (; exponent; exponent /= 2) {
        r = dr_word_times(F, r, exponent % 2 ? a : *F->one);
        a = dr_word_times(F, a, a);
    }
    return r;
}

/* The extended Euclidean algorithm. The stored word is a R, and dividing it twice by R gives a / R,
 * whose inverse R / a is the stored form of 1 / a. The cofactors alternate in sign, so only their
 * magnitudes are kept. */
static void dr_word_invert(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    uint64_t larger = F->p, smaller = dr_word_times(F, dr_word_times(F, *a, 1), 1);
    uint64_t before = 0, cofactor = 1;
    bool negative = false;
    while (smaller > 1) {
        const uint64_t quotient = larger / smaller, rest = larger - quotient * smaller;
        const uint64_t next = before + quotient * cofactor;
        larger = smaller;
        smaller = rest;
        before = cofactor;
        cofactor = next;
        negative = !negative;
    }
    *r = negative ? F->p - cofactor : cofactor;
}

/* Up to four columns of a sum of rows, from column `at`. The sums have three words if `is_long`,
 * and otherwise two. */
DR_INLINE void dr_word_columns(const dr_fq *F, uint64_t *r, const dr_rows *sum, size_t at,
                               size_t columns, bool is_long)
{
    dr_sum total[4] = {{0, 0, 0}};
    DR_UNROLL
    for (size_t j = 0; j < columns; j++)
        if (sum->scale)
            dr_sum_add_within(&total[j], dr_mul_wide(*sum->scale, sum->start[at + j]), false);

    const uint64_t *end = sum->scalars + sum->count;
    ptrdiff_t place = (ptrdiff_t)at;
    for (const uint64_t *scalar = sum->scalars; scalar < end; scalar++) {
        const uint64_t *row = sum->rows + place;
        DR_UNROLL
        for (size_t j = 0; j < columns; j++)
            dr_sum_add_within(&total[j], dr_mul_wide(*scalar, row[j]), is_long);
        place += sum->stride;
    }

    DR_UNROLL
    for (size_t j = 0; j < columns; j++) {
        uint64_t value = is_long ? dr_word_reduce(F, total[j], UINT64_MAX)
                                 : dr_word_reduce_pair(F, total[j], sum->count + 1);
        if (sum->start && !sum->scale)
            value = dr_word_plus(value, sum->start[at + j], F->p);
        r[at + j] = value;
    }
}

/* The registers hold four sums of two words, or two sums of three. */
static void dr_word_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *given)
{
    const dr_rows sum = *given; /* a copy, which the compiler knows that no store to r can change */
    /* A product is below p^2, so (R / p)^2 of them fit in two words. */
    const uint64_t lazy = F->as.word.lazy < UINT32_MAX ? F->as.word.lazy : UINT32_MAX;
    const bool fits_two_words = sum.count < lazy * lazy;
    size_t at = 0;
    if (fits_two_words) {
        for (; at + 4 <= n; at += 4)
            dr_word_columns(F, r, &sum, at, 4, false);
        for (; at < n; at++)
            dr_word_columns(F, r, &sum, at, 1, false);
        return;
    }
    for (; at + 2 <= n; at += 2)
        dr_word_columns(F, r, &sum, at, 2, true);
    if (at < n)
        dr_word_columns(F, r, &sum, at, 1, true);
}

/* Multiplies and divides in one pass. If a b x^shift = q f + r and f = x^n - tail, then
 *
 *     r + x^n q = a b x^shift + q tail.
 *
 * Coefficient k of the right side needs only those coefficients of q that stand above k on the
 * left. So the pass goes from the top down, with one reduction for each coefficient of q and of r.
 * Coefficient k needs none above it of a or b, so r can be either. */
static void dr_word_mulmod_plain(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                                 size_t shift, const uint64_t *tail, const uint64_t *reciprocal,
                                 size_t n)
{
    uint64_t *q = dr_vector(F, n);
    (void)reciprocal;
    if (!q)
        return;
    for (size_t k = 2 * n - 1 + shift; k--;) {
        const dr_span span = dr_quotient_span(k, n, shift);
        dr_sum sum = {0, 0, 0};
        for (size_t i = dr_minus(k + 1, n + shift); i + shift <= k && i < n; i++)
            dr_sum_add(&sum, dr_mul_wide(a[i], b[k - shift - i]));
        for (size_t i = 0; i < span.count; i++)
            dr_sum_add(&sum, dr_mul_wide(tail[k - span.top + i], q[span.top - i]));
        uint64_t *coefficient = k < n ? r + k : q + (k - n);
        *coefficient = dr_word_reduce(F, sum, 2 * n);
    }
}

/* r = (a_1 b_0 - a_0 b_1, -a_1 b_1, b_1^2), where a_1 and b_1 are the leading coefficients. */
static void dr_word_pivot(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    const uint64_t minus = F->p - b[1];
    r[0] = dr_word_plus(dr_word_times(F, a[0], minus), dr_word_times(F, a[1], b[0]), F->p);
    r[1] = dr_word_times(F, a[1], minus);
    r[2] = dr_word_times(F, minus, minus);
}

static void dr_word_encode(const dr_fq *F, uint64_t *r, dr_natural value)
{
    *r = value.count ? dr_word_times(F, value.limb[0], F->as.word.r2) : 0;
}

static void dr_word_decode(const dr_fq *F, uint64_t *limbs, const uint64_t *a)
{
    *limbs = dr_word_times(F, *a, 1);
}

static void dr_install_word(dr_fq *F)
{
    F->op.add = dr_word_add;
    F->op.sub = dr_word_sub;
    F->op.negate = dr_word_negate;
    F->op.combine = dr_combine_by_rows;
    F->op.mul = dr_word_mul;
    F->op.invert = dr_word_invert;
    F->op.mulmod = dr_word_mulmod_plain;
    F->op.rows = dr_word_rows;
    F->op.pivot = dr_word_pivot;
    F->op.encode = dr_word_encode;
    F->op.decode = dr_word_decode;

    /* R modulo p is R - (R div p) p. Doubling that 64 times gives R^2. */
    const uint64_t lazy = UINT64_MAX / F->p;
    const uint64_t one = F->p == 2 ? 1 : 0 - lazy * F->p;
    uint64_t r2 = one;
    if (F->p != 2)
        for (int i = 0; i < 64; i++)
            r2 = dr_word_plus(r2, r2, F->p);
    F->as.word.lazy = lazy;
    F->as.word.one = one;
    F->as.word.r2 = r2;
    F->one = &F->as.word.one;
}

#endif

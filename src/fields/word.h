/* Primes below 2^64, in Montgomery form with R = 2^64. No step needs a spare bit.
 *
 * A build without packed GF(2) also comes here for p = 2. With 2^63 for the inverse of p, dr_redc
 * returns the low bit, so that R acts as 1. */
#ifndef DR_FIELDS_WORD_H
#define DR_FIELDS_WORD_H

#include "../../fq.h"

DR_INLINE uint64_t dr_word_minus(uint64_t a, uint64_t b, uint64_t p)
{
    return a - b + (p & (0 - (uint64_t)(a < b)));
}

DR_INLINE uint64_t dr_word_plus(uint64_t a, uint64_t b, uint64_t p)
{
    return dr_word_minus(a, p - b, p);
}

DR_INLINE uint64_t dr_word_times(const dr_fq *F, uint64_t a, uint64_t b)
{
    return dr_redc(dr_mul_wide(a, b), F->p, F->p_inverse);
}

/* A sum of at most F->lazy products is below p R. A longer one has its upper words reduced first:
 * dividing by R and multiplying by R leaves them modulo p. */
DR_INLINE uint64_t dr_word_reduce(const dr_fq *F, dr_sum sum, size_t terms)
{
    if (terms > F->lazy)
        sum.high =
            dr_word_times(F, dr_redc((dr_pair){sum.high, sum.top}, F->p, F->p_inverse), *F->r2);
    return dr_redc((dr_pair){sum.low, sum.high}, F->p, F->p_inverse);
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

static void dr_word_combine(const dr_fq *F, uint64_t *r, const uint64_t *s, const uint64_t *a,
                            const uint64_t *t, size_t n)
{
    const uint64_t p = F->p, inverse = F->p_inverse, first = *(s ? s : F->one), second = t ? *t : 0;
    if (!t) {
        for (size_t i = 0; i < n; i++)
            r[i] = dr_redc(dr_mul_wide(r[i], first), p, inverse);
    } else if (!s) {
        for (size_t i = 0; i < n; i++)
            r[i] = dr_word_plus(r[i], dr_redc(dr_mul_wide(a[i], second), p, inverse), p);
    } else {
        for (size_t i = 0; i < n; i++) {
            dr_sum sum = {0, 0, 0};
            dr_sum_add(&sum, dr_mul_wide(r[i], first));
            dr_sum_add(&sum, dr_mul_wide(a[i], second));
            r[i] = dr_word_reduce(F, sum, 2);
        }
    }
}

static void dr_word_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    *r = dr_word_times(F, *a, *b);
}

/* From the lowest bit up, so that the squarings do not wait for the other products. */
static uint64_t dr_word_power(const dr_fq *F, uint64_t a, uint64_t exponent)
{
    uint64_t r = *F->one;
    for (; exponent; exponent /= 2, a = dr_word_times(F, a, a))
        r = dr_word_times(F, r, exponent % 2 ? a : *F->one);
    return r;
}

/* Euclid on p and a / R^2, whose inverse is the form of 1 / a. The cofactors alternate in sign. */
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

/* How the sums of a product are taken: in three words, in one, or in straight-line code. */
typedef enum { DR_WIDE, DR_NARROW, DR_STRAIGHT } dr_word_mode;
enum { DR_WORD_UNROLLED = 9 };

/* sum += a[i] b[-i] for i < count. */
DR_INLINE void dr_word_dot(dr_sum *sum, const uint64_t *a, const uint64_t *b, size_t count,
                           dr_word_mode mode)
{
    if (mode == DR_STRAIGHT) {
        DR_UNROLL
        for (size_t i = 0; i < DR_WORD_UNROLLED; i++)
            if (i < count)
                dr_sum_add(sum, dr_mul_wide(a[i], *(b - i)));
        return;
    }
    for (size_t i = 0; i < count; i++)
        if (mode == DR_NARROW)
            sum->low += a[i] * *(b - i);
        else
            dr_sum_add(sum, dr_mul_wide(a[i], *(b - i)));
}

/* Coefficient k of a product, not reduced. A square takes each cross term once, and doubles. */
DR_INLINE dr_sum dr_word_column(const uint64_t *a, size_t na, const uint64_t *b, size_t nb,
                                size_t k, bool square, dr_word_mode mode)
{
    const size_t first = dr_minus(k + 1, nb), last = square ? (k + 1) / 2 : dr_min(k + 1, na);
    dr_sum sum = {0, 0, 0};
    dr_word_dot(&sum, a + first, b + k - first, last - first, mode);
    if (square) {
        sum = (dr_sum){sum.low << 1, mode == DR_NARROW ? 0 : sum.high << 1 | sum.low >> 63,
                       sum.top << 1 | sum.high >> 63};
        dr_word_dot(&sum, a + k / 2, a + k / 2, k % 2 == 0, mode);
    }
    return sum;
}

static void dr_word_product(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                            const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t terms = dr_min(na, nb);
    const bool square = a == b && na == nb;
    for (size_t k = from; k < to; k++)
        r[k - from] = dr_word_reduce(F, dr_word_column(a, na, b, nb, k, square, DR_WIDE), terms);
}

static void dr_word_encode(const dr_fq *F, uint64_t *r, dr_natural value)
{
    *r = value.count ? dr_word_times(F, value.limb[0], *F->r2) : 0;
}

static void dr_word_decode(const dr_fq *F, uint64_t *limbs, const uint64_t *a)
{
    *limbs = dr_word_times(F, *a, 1);
}

static void dr_word_select(dr_fq *F)
{
    F->op.add = dr_word_add;
    F->op.sub = dr_word_sub;
    F->op.negate = dr_word_negate;
    F->op.combine = dr_word_combine;
    F->op.mul = dr_word_mul;
    F->op.invert = dr_word_invert;
    F->op.product = dr_word_product;
    F->op.encode = dr_word_encode;
    F->op.decode = dr_word_decode;
    F->karatsuba_from = DR_KARATSUBA_WORD;
    F->half_gcd_from = DR_HALF_GCD_WORD;

    const uint64_t lazy = UINT64_MAX / F->p;
    F->lazy = lazy < SIZE_MAX ? (size_t)lazy : SIZE_MAX;
    F->words[0] = F->words[1] = F->p == 2 ? 1 : 0 - lazy * F->p;
    for (int i = 0; F->p != 2 && i < 64; i++)
        F->words[1] = dr_word_plus(F->words[1], F->words[1], F->p);
    F->one = &F->words[0];
    F->r2 = &F->words[1];
}

#endif

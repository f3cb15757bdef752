/* Primes below 2^32 on a 32-bit core, in the Montgomery form of word.h.
 *
 * An element fills only the low half of its word, so a product is one multiplication of 32 by 32
 * bits, and a sum of products is kept in one word. Nothing here divides more than 32 bits. The
 * loops step pointers and count down, since a microcontroller has few registers for indices. */
#ifndef DR_FIELDS_HALF_H
#define DR_FIELDS_HALF_H

#include "../../fq.h"

/* a / R modulo p. The low half is multiplied by 2^-32, and Montgomery's step divides by the other
 * 2^32. For p = 2 the constants make R act as 1, below 2^32. */
static uint32_t dr_half_divide(const dr_fq *F, uint64_t a)
{
    const uint32_t p = (uint32_t)F->p;
    const uint64_t t = (uint64_t)(uint32_t)a * (uint32_t)F->as.word.inverse_2_32 + (a >> 32);
    const uint32_t m = (uint32_t)t * (uint32_t)F->p_inverse; /* m p has the same low half as t */
    const uint32_t excess = (uint32_t)((uint64_t)m * p >> 32);
    const uint32_t top = (uint32_t)(t >> 32);
    return top - excess + (top < excess ? p : 0);
}

static inline uint64_t dr_half_times(const uint64_t *a, const uint64_t *b)
{
    return (uint64_t)(uint32_t)*a * (uint32_t)*b;
}

static void dr_half_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    *r = dr_half_divide(F, dr_half_times(a, b));
}

/* t + a b, for p below 2^31. Signed factors let the compiler see one multiply-and-add. */
DR_ALWAYS uint64_t dr_half_mul_add(uint64_t t, const uint64_t *a, const uint64_t *b)
{
    return t + (uint64_t)((int64_t)(int32_t)*a * (int32_t)*b);
}

/* t + the sum of s[i] row[i stride], up to a multiple of p. To stay in one word it subtracts p
 * 2^32: for p below 2^31 whenever it reaches 2^63, and otherwise whenever it wraps round. */
DR_APART uint64_t dr_half_dot(uint64_t t, const uint64_t *s, const uint64_t *row, size_t count,
                              ptrdiff_t stride, uint32_t p)
{
    ptrdiff_t place = 0;
    if (count && p >> 31 == 0) {
        /* With its test at the end, this loop has one branch to a term even under -Os. */
        do {
            t = dr_half_mul_add(t, s, row + place);
            const uint32_t excess = p & (0 - (uint32_t)(t >> 63));
            const uint32_t high = (uint32_t)(t >> 32) - excess;
            t = (uint64_t)high << 32 | (uint32_t)t;
            s++;
            place += stride;
            count--;
        } while (count);
        return t;
    }
    for (; count; count--) {
        const uint32_t high = (uint32_t)(t >> 32);
        t += dr_half_times(s, row + place);
        t -= (uint64_t)((uint32_t)(t >> 32) < high ? p : 0) << 32;
        s++;
        place += stride;
    }
    return t;
}

static void dr_half_rows_plain(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    const uint64_t *scale = sum->scale ? sum->scale : &F->as.word.one;
    const uint64_t *s = sum->scalars, *row = sum->rows, *start = sum->start;
    const uint32_t p = (uint32_t)F->p;
    /* A step of a gcd has three terms, whose sum cannot overflow if p is below 2^31. */
    if (start && sum->count == 2 && sum->stride == -1 && p >> 31 == 0) {
        for (; n; n--) {
            uint64_t t = dr_half_mul_add(0, start++, scale);
            t = dr_half_mul_add(t, s, row);
            t = dr_half_mul_add(t, s + 1, row - 1);
            *r++ = dr_half_divide(F, t);
            row++;
        }
        return;
    }
    for (; n; n--) {
        uint64_t t = 0;
        if (start)
            t = dr_half_times(start++, scale);
        t = dr_half_dot(t, s, row++, sum->count, sum->stride, p);
        *r++ = dr_half_divide(F, t);
    }
}

/* As dr_word_mulmod_plain. A square takes each a_i a_j with i < j once, from a doubled copy of
 * a. */
static void dr_half_mulmod(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                           size_t shift, const uint64_t *tail, const uint64_t *reciprocal, size_t n)
{
    uint64_t *q = dr_vector(F, 2 * n);
    (void)reciprocal;
    if (!q)
        return;
    const bool square = a == b;
    const uint64_t *left = a;
    if (square) {
        F->op.add(F, q + n, a, a, n);
        left = q + n;
    }
    for (size_t k = 2 * n - 1 + shift; k--;) {
        /* The terms of a b are the a_i b_j with i + j = end - 1, for i from `first` up to
         * `last`. */
        const size_t end = k + 1 - shift, first = dr_minus(end, n);
        const dr_span span = dr_quotient_span(k, n, shift);
        uint64_t t = square && end % 2 ? dr_half_times(a + end / 2, a + end / 2) : 0;
        const size_t last = square ? end / 2 : dr_min(end, n);
        t = dr_half_dot(t, left + first, b + (dr_minus(end, 1) - first), last - first, -1,
                        (uint32_t)F->p);
        t = dr_half_dot(t, tail + (k - span.top), q + span.top, span.count, -1, (uint32_t)F->p);
        uint64_t *coefficient = k < n ? r + k : q + (k - n);
        *coefficient = dr_half_divide(F, t);
    }
}

/* A NULL a stands for zeros, so that negation shares this code. */
static void dr_half_sub(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n)
{
    for (size_t i = 0; i < n; i++) {
        const uint32_t x = a ? (uint32_t)a[i] : 0, y = (uint32_t)b[i];
        r[i] = x - y + (x < y ? (uint32_t)F->p : 0);
    }
}

static void dr_half_negate(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n)
{
    dr_half_sub(F, r, NULL, a, n);
}

/* a + b is taken as a - (p - b), which cannot overflow. */
static void dr_half_add(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n)
{
    const uint32_t p = (uint32_t)F->p;
    while (n--) {
        const uint32_t x = (uint32_t)*a++;
        const uint32_t y = p - (uint32_t)*b++;
        *r++ = x - y + (x < y ? p : 0);
    }
}

/* By Fermat's theorem, 1 / a = a^(p - 2). That needs no division. */
static void dr_half_invert(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    uint64_t power = *a;
    *r = F->as.word.one;
    for (uint32_t exponent = (uint32_t)F->p - 2; exponent; exponent /= 2) {
        if (exponent % 2)
            dr_half_mul(F, r, r, &power);
        dr_half_mul(F, &power, &power, &power);
    }
}

/* Dividing by R brings any word below p. Each product by R^2 then multiplies it by R. */
static void dr_half_encode(const dr_fq *F, uint64_t *r, dr_natural value)
{
    const uint64_t a = value.count ? *value.limb : 0;
    *r = dr_half_divide(F, F->p == 2 ? a % 2 : a);
    dr_half_mul(F, r, r, &F->as.word.r2);
    dr_half_mul(F, r, r, &F->as.word.r2);
}

static void dr_half_decode(const dr_fq *F, uint64_t *limbs, const uint64_t *a)
{
    *limbs = dr_half_divide(F, *a);
}

static void dr_install_half(dr_fq *F)
{
    const uint32_t p = (uint32_t)F->p;
    F->op.add = dr_half_add;
    F->op.sub = dr_half_sub;
    F->op.negate = dr_half_negate;
    F->op.combine = dr_combine_by_rows;
    F->op.mul = dr_half_mul;
    F->op.invert = dr_half_invert;
    F->op.mulmod = dr_half_mulmod;
    F->op.rows = dr_half_rows_plain;
    F->op.pivot = dr_pivot_by_products;
    F->op.encode = dr_half_encode;
    F->op.decode = dr_half_decode;
#if DR_HAS_FAST
    F->op.product = dr_product_by_columns;
#endif
    dr_word_field *W = &F->as.word;
    F->one = &W->one;
    W->one = W->r2 = W->inverse_2_32 = 1;
    if (p == 2) {
        F->p_inverse = UINT32_C(1) << 31;
        return;
    }
    /* Doubling 1 gives R after 64 steps, and R^2 after 128. */
    for (int i = 0; i < 128; i++) {
        if (i == 64)
            W->one = W->r2;
        dr_half_add(F, &W->r2, &W->r2, &W->r2, 1);
    }
    /* If p p_inverse = 1 + h 2^32, then 2^-32 = -h modulo p. */
    W->inverse_2_32 = p - (uint32_t)((uint64_t)(uint32_t)F->p_inverse * p >> 32);
}

#endif

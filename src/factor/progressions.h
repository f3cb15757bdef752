/* The values of a polynomial at m points in geometric progression, and the zeros among them.
 *
 * The points are c w^j for j < m, where w has the order m. So they are a coset of a subgroup of the
 * units, and are the roots of x^m - c^m. All the values come from one product, by the method of
 * Bluestein, "A linear filtering approach to the computation of discrete Fourier transform" (1970).
 * With C(i) for i (i - 1) / 2, it rests on i j = C(i + j) - C(i) - C(j). The field is not GF(2). */
#ifndef DR_FACTOR_PROGRESSIONS_H
#define DR_FACTOR_PROGRESSIONS_H

#include "../poly/algebra.h"
#include "unity.h"

/* After a failure, the pointers may be NULL. */
typedef struct {
    size_t m;
    const uint64_t *c, *w;
    size_t n;                /* the most coefficients that a polynomial may have */
    uint64_t *chirp;         /* w^C(i) for i < n + m - 1 */
    const uint64_t *weights; /* c^i w^-C(i) for i < n */
} dr_progression;

/* c^i w^C(i) for i < count. Each is the one before it, times a ratio that grows by a factor w. */
static uint64_t *dr_chirp(const dr_fq *F, const uint64_t *c, const uint64_t *w, size_t count)
{
    uint64_t *terms = dr_vector(F, count), *ratio = dr_vector(F, 1);
    if (!terms || !ratio)
        return NULL;
    dr_fq_set(F, terms, F->one);
    dr_fq_set(F, ratio, c);
    for (size_t i = 1; i < count && !dr_failed(F->ctx); i++) {
        uint64_t *term = terms + i * F->width;
        F->op.mul(F, term, term - F->width, ratio);
        F->op.mul(F, ratio, ratio, w);
        dr_work(F->ctx, F->width);
    }
    return terms;
}

/* The progression from c, for a divisor m of q - 1, prepared for polynomials of n > 0 coefficients.
 */
static dr_progression dr_progression_of(const dr_fq *F, const uint64_t *c, size_t m, size_t n)
{
    dr_progression P = {.m = m, .c = c, .w = dr_element_of_order(F, m), .n = n};
    uint64_t *inverse = dr_vector(F, 1);
    if (P.c && P.w && inverse) {
        F->op.invert(F, inverse, P.w);
        P.chirp = dr_chirp(F, F->one, P.w, n + m - 1);
        P.weights = dr_chirp(F, c, inverse, n);
    }
    return P;
}

/* The values of a, where the one at point j is multiplied by w^C(j); NULL after a failure. */
static uint64_t *dr_scaled_values(const dr_fq *F, const dr_progression *P, dr_poly a)
{
    const size_t n = P->n;
    uint64_t *values = dr_vector(F, P->m);
    const size_t mark = dr_mark(F->ctx);
    uint64_t *reversed = dr_zeros(F, n);
    if (!values || !reversed)
        return NULL;
    for (size_t i = 0; i < a.len; i++)
        F->op.mul(F, reversed + (n - 1 - i) * F->width, dr_at(F, P->weights, i), dr_at(F, a.c, i));
    const dr_poly chirp = {P->chirp, n + P->m - 1};
    dr_product(F, values, chirp, (dr_poly){reversed, n}, n - 1, n - 1 + P->m);
    dr_release(F->ctx, mark);
    return dr_failed(F->ctx) ? NULL : values;
}

/* ---- Zeros ---------------------------------------------------------------------------------- */

/* The points of a progression at which a polynomial vanishes. */
typedef struct {
    size_t count;
    uint32_t *index; /* the j of each, in rising order */
} dr_vanishing;

/* For a polynomial that is known to have no more than `most` zeros there. */
static dr_vanishing dr_zeros_among(const dr_fq *F, const dr_progression *P, dr_poly a, size_t most)
{
    dr_vanishing Z = {.count = 0, .index = dr_scratch(F->ctx, most * sizeof *Z.index)};
    const size_t mark = dr_mark(F->ctx);
    const uint64_t *values = dr_scaled_values(F, P, a);
    for (size_t j = 0; values && j < P->m && Z.count < most; j++)
        if (dr_is_zero(F, dr_at(F, values, j)))
            Z.index[Z.count++] = (uint32_t)j;
    dr_release(F->ctx, mark);
    return Z;
}

/* Sets a vector to those points themselves. */
static void dr_list_points(const dr_fq *F, uint64_t *points, const dr_progression *P,
                           dr_vanishing Z)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t *point = dr_vector(F, 1), *ratio = dr_vector(F, 1);
    if (!point || !ratio)
        return;
    dr_fq_set(F, point, P->c);
    for (size_t i = 0, j = 0; i < Z.count; j = Z.index[i++]) {
        dr_small_power(F, ratio, P->w, Z.index[i] - j);
        F->op.mul(F, point, point, ratio);
        dr_put(F, points, i, point);
    }
    dr_release(F->ctx, mark);
}

/* The values of b at those points, each times a nonzero constant that does not depend on b. Returns
 * NULL after a failure. At a few points, Horner's rule costs less than the product. */
static uint64_t *dr_values_at_zeros(const dr_fq *F, const dr_progression *P, dr_vanishing Z,
                                    dr_poly b)
{
    uint64_t *r = dr_vector(F, Z.count);
    const size_t mark = dr_mark(F->ctx);
    if (Z.count <= DR_FEW_ZEROS) {
        uint64_t *points = dr_vector(F, Z.count);
        dr_list_points(F, points, P, Z);
        for (size_t i = 0; i < Z.count && !dr_failed(F->ctx); i++)
            dr_value_at(F, r + i * F->width, b, dr_at(F, points, i));
    } else {
        const uint64_t *values = dr_scaled_values(F, P, b);
        for (size_t i = 0; values && i < Z.count; i++)
            dr_put(F, r, i, dr_at(F, values, Z.index[i]));
    }
    dr_release(F->ctx, mark);
    return dr_failed(F->ctx) ? NULL : r;
}

/* About how many words each coefficient of a long product takes in a spectrum. The transforms have
 * primes of 50 bits, enough for a sum of 2^22 products. In characteristic 2 there are none, and the
 * parts of Karatsuba's method count instead. */
static size_t dr_spectrum_words(const dr_fq *F)
{
    if (dr_is_binary(F))
        return 3 * F->width;
    return (2 * F->degree - 1) * dr_ceil_div(2 * dr_natural_bits(F->characteristic) + 22, 50);
}

/* Whether m points and n coefficients are within memory. Each takes up to eight elements, in the
 * vectors here and in a list of roots. The product takes two spectra, and as much again for its
 * roots of unity, and each of those may be half as long again. */
static bool dr_progression_fits(const dr_fq *F, uint64_t m, size_t n)
{
    const uint64_t length = m + n + 200;
    const size_t bytes = 8 * (8 * F->width + 6 * dr_spectrum_words(F));
    return length <= UINT32_MAX && length <= dr_available(F->ctx) / bytes;
}

#endif

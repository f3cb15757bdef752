/* Slices of polynomials and of their products. Unlike a polynomial, a slice may end in zeros. */
#ifndef DR_POLY_SLICES_H
#define DR_POLY_SLICES_H

#include "../../poly.h"

static size_t dr_product_length(dr_poly a, dr_poly b)
{
    return a.len && b.len ? a.len + b.len - 1 : 0;
}

/* The length of the longest product in a sum. */
static size_t dr_sum_length(const dr_term *terms, size_t count)
{
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length = dr_max(length, dr_product_length(terms[i].a->poly, terms[i].b->poly));
    return length;
}

/* Whether a and b are one polynomial in memory, so that their product is known to be a square. */
static bool dr_are_the_same(dr_poly a, dr_poly b)
{
    return a.c == b.c && a.len == b.len;
}

/* The coefficients below x^half, and those from there up. Neither is a copy, so over GF(2) `half`
 * must be a multiple of 64. */
static dr_poly dr_low_part(dr_poly a, size_t half)
{
    return (dr_poly){a.c, dr_min(a.len, half)};
}

static dr_poly dr_high_part(const dr_fq *F, dr_poly a, size_t half)
{
    return (dr_poly){a.c + dr_words(F, half), a.len - half};
}

/* The n coefficients of a from x^from, all of which it has, to be read only. They are copied only
 * if they are packed. */
static dr_poly dr_view(const dr_fq *F, dr_poly a, size_t from, size_t n)
{
    return dr_packed(F) ? dr_poly_slice(F, a, from, n) : (dr_poly){a.c + dr_words(F, from), n};
}

#endif

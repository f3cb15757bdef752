/* Pieces of polynomials and of their products. Unlike a polynomial, a piece may end in zeros. */
#ifndef DR_POLY_SLICES_H
#define DR_POLY_SLICES_H

#include "../../poly.h"

static size_t dr_product_length(dr_poly a, dr_poly b)
{
    return a.len && b.len ? a.len + b.len - 1 : 0;
}

/* The coefficients below and from `half`, which is a whole number of words. */
static dr_poly dr_low_part(dr_poly a, size_t half)
{
    return (dr_poly){a.c, dr_min(a.len, half)};
}

static dr_poly dr_high_part(const dr_fq *F, dr_poly a, size_t half)
{
    return (dr_poly){a.c + dr_words(F, half), a.len - half};
}

static dr_poly dr_poly_mul_range(const dr_fq *F, dr_poly a, dr_poly b, size_t from, size_t to)
{
    uint64_t *c = dr_vector(F, to - from);
    dr_product(F, c, a, b, from, to);
    return dr_poly_in(F, c, to - from);
}

#endif

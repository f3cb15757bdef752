/* Between polynomials over GF(p), and the same polynomials over an extension of it. */
#ifndef DR_POLY_LOWERING_H
#define DR_POLY_LOWERING_H

#include "../../poly.h"

/* For an element of an extension. */
static inline bool dr_is_in_prime_field(const dr_fq *F, const uint64_t *a)
{
    return dr_significant(F->base, a, F->degree) <= 1;
}

static inline bool dr_lies_over_prime_field(const dr_fq *F, dr_poly f)
{
    for (size_t i = 0; i < f.len; i++)
        if (!dr_is_in_prime_field(F, dr_at(F, f.c, i)))
            return false;
    return true;
}

/* Such a polynomial as one over GF(p). */
static inline dr_poly dr_lowered(const dr_fq *F, dr_poly f)
{
    uint64_t *c = dr_zeros(F->base, f.len);
    for (size_t i = 0; c && i < f.len; i++)
        dr_put(F->base, c, i, dr_at(F->base, dr_at(F, f.c, i), 0));
    return dr_poly_in(F->base, c, f.len);
}

/* A polynomial over GF(p) as one over F. */
static inline dr_poly dr_lifted(const dr_fq *F, dr_poly a)
{
    uint64_t *c = dr_zeros(F, a.len);
    for (size_t i = 0; c && i < a.len; i++)
        dr_fq_set(F->base, c + i * F->width, dr_at(F->base, a.c, i));
    return dr_poly_in(F, c, a.len);
}

#endif

/* Polynomials over GF(p^k) whose coefficients all lie in GF(p). Most of the work on those can be
 * done over GF(p), where it is far quicker: an irreducible factor of degree d there splits into
 * gcd(d, k) factors of one degree over GF(p^k). */
#ifndef DR_FACTOR_PRIME_FIELD_H
#define DR_FACTOR_PRIME_FIELD_H

#include "../../poly.h"

static size_t dr_size_gcd(size_t a, size_t b)
{
    return b ? dr_size_gcd(b, a % b) : a;
}

/* For an element of an extension. */
static bool dr_is_in_prime_field(const dr_fq *F, const uint64_t *a)
{
    return dr_significant(F->base, a, F->degree) <= 1;
}

/* Up to degree 4, the way back to GF(p^k) costs more than is saved. */
static bool dr_suits_prime_field(const dr_fq *F, dr_poly f)
{
    if (!DR_HAS_EXTENSIONS || !F->base || dr_degree(f) <= 4)
        return false;
    for (size_t i = 0; i < f.len; i++)
        if (!dr_is_in_prime_field(F, dr_at(F, f.c, i)))
            return false;
    return true;
}

/* Such a polynomial as one over GF(p). */
static dr_poly dr_lowered(const dr_fq *F, dr_poly f)
{
    uint64_t *c = dr_zeros(F->base, f.len);
    for (size_t i = 0; c && i < f.len; i++)
        dr_put(F->base, c, i, dr_at(F->base, dr_at(F, f.c, i), 0));
    return dr_poly_in(F->base, c, f.len);
}

/* A polynomial over GF(p) as one over F. */
static dr_poly dr_lifted(const dr_fq *F, dr_poly a)
{
    uint64_t *c = dr_zeros(F, a.len);
    for (size_t i = 0; c && i < a.len; i++)
        dr_fq_set(F->base, c + i * F->width, dr_at(F->base, a.c, i));
    return dr_poly_in(F, c, a.len);
}

#endif

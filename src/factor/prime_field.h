/* Polynomials over GF(p^k) whose coefficients all lie in GF(p). Most of the work on those can be
 * done over GF(p), where it is far quicker: an irreducible factor of degree d there splits into
 * gcd(d, k) factors of one degree over GF(p^k). */
#ifndef DR_FACTOR_PRIME_FIELD_H
#define DR_FACTOR_PRIME_FIELD_H

#include "../poly/lowering.h"

/* Up to degree 4, the way back to GF(p^k) costs more than is saved. */
static bool dr_suits_prime_field(const dr_fq *F, dr_poly f)
{
    return DR_HAS_EXTENSIONS && F->base && dr_degree(f) > 4 && dr_lies_over_prime_field(F, f);
}

#endif

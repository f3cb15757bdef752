/* Drinfeld modules with complex multiplication, as they separate irreducible factors of one degree.
 *
 * Each residue d defines such a module. Modulo an irreducible factor of degree k, the module is
 * supersingular exactly when d^((q^k - 1) / 2) = -1, and that power is the quadratic character of
 * the norm t of d. For even q, read trace for norm. So one norm serves many modules: t + c, or for
 * even q c t, is the norm of another d, and costs no composition. These are the splits of Cantor
 * and Zassenhaus, "A new algorithm for factoring polynomials over finite fields" (1981). */
#ifndef DR_FACTOR_CM_MODULES_H
#define DR_FACTOR_CM_MODULES_H

#include "sink.h"

/* The first Eisenstein series of the module that d defines, up to a unit. It is
 * 1 + d^((q - 1) / 2), or 1 + d + d^2 + ... + d^(q / 2) if q is even. */
static dr_poly dr_first_series(const dr_modulus *M, dr_poly d)
{
    const dr_fq *F = M->F;
    dr_poly r = dr_residue(M);
    const size_t mark = dr_mark(F->ctx);
    dr_character(M, &r, d);
    dr_poly_add(F, &r, dr_poly_one(F));
    dr_release(F->ctx, mark);
    return r;
}

/* x - a for a random a. */
static inline dr_poly dr_random_linear(const dr_modulus *M)
{
    dr_poly d = dr_xi_0(M);
    dr_poly_add(M->F, &d, dr_poly_random(M->F, 1, &M->F->ctx->choices));
    return d;
}

#endif

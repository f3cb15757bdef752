/* Splitting a few long factors, with no long power modulo their product.
 *
 * A norm t takes one value in the field for each factor, so its minimal polynomial m has a degree
 * of at most their number. Any polynomial in t can be reduced modulo m before t is put into it. So
 * the test of a module is computed modulo m, where it costs next to nothing, and is then composed
 * with t. The use of m is from Shoup, "A new polynomial factorization algorithm and its
 * implementation" (1995). */
#ifndef DR_FACTOR_NORM_VALUES_H
#define DR_FACTOR_NORM_VALUES_H

#include "../poly/algebra.h"
#include "splitter.h"

/* For r factors of degree k. Finding m and composing take about 6 sqrt(r) products modulo f. A
 * character takes one for each bit of q, and for two factors it is needed twice. */
static bool dr_suits_norm_values(const dr_fq *F, size_t r, size_t k)
{
    const size_t bits = dr_natural_bits(F->order);
    return k >= DR_NORM_VALUES_FROM && 6 * dr_sqrt(r) + 2 <= (r == 2 ? 2 * bits : bits);
}

/* A test modulo m that vanishes at some of its roots, and not at all of them. m has two or more. */
static dr_poly dr_separating_test(const dr_fq *F, dr_poly m)
{
    dr_modulus M;
    dr_modulus_init(&M, F, m);
    const size_t mark = dr_mark(F->ctx);
    for (size_t tries = 0; dr_may_retry(F->ctx, tries); tries++) {
        const dr_poly test = dr_first_series(&M, dr_poly_random(F, M.n, &F->ctx->choices));
        if (dr_is_proper_factor(dr_poly_gcd(F, m, test), m))
            return test;
        dr_release(F->ctx, mark);
    }
    return dr_poly_zero();
}

/* A residue that vanishes at some of the factors. A random projection of the powers of t may find
 * only a divisor of m. That serves as well, unless it is too short to split; the result is then 1.
 */
static dr_poly dr_test_by_norm_values(dr_splitter *S, dr_unsplit_part *part, const dr_modulus *M)
{
    const dr_fq *F = M->F;
    const size_t most = dr_min(M->n / S->k, dr_natural_size(F->order));
    const dr_poly t = dr_fresh_norm(S, part, M);
    const dr_poly projection = dr_poly_random(F, M->n, &F->ctx->choices);
    const dr_poly m = dr_recurrence_of(F, dr_project_powers(M, projection, t, 2 * most), 2 * most);
    if (m.len <= 2)
        return dr_poly_one(F);
    return dr_substitute(M, dr_separating_test(F, m), t);
}

#endif

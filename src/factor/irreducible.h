/* Irreducible polynomials: the test, and the searches for a random one and for the first. */
#ifndef DR_FACTOR_IRREDUCIBLE_H
#define DR_FACTOR_IRREDUCIBLE_H

#include "sweep.h"

/* Whether f has a prime of so small a degree i that x^(q^i) - x is much shorter than f. */
static bool dr_has_tiny_prime(const dr_fq *F, dr_poly f)
{
    const size_t mark = dr_mark(F->ctx), q = dr_natural_size(F->order);
    bool found = dr_is_zero(F, dr_at(F, f.c, 0));
    for (size_t power = q; !found && power < f.len / 2; power = dr_times(power, q)) {
        const dr_poly vanishing = dr_poly_difference(F, dr_monomial(F, F->one, power - 1, 0),
                                                     dr_monomial(F, F->one, 0, 0));
        found = dr_poly_gcd(F, f, vanishing).len > 1;
        dr_release(F->ctx, mark);
    }
    return found;
}

/* For any monic f. */
static bool dr_poly_is_prime(const dr_fq *F, dr_poly f)
{
    if (f.len <= 2 || (DR_HAS_EXTRAS && dr_has_tiny_prime(F, f)))
        return f.len == 2;
    const size_t mark = dr_mark(F->ctx);
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    const bool prime = dr_modulus_is_prime(&M, dr_xi_1(&M, NULL));
    dr_release(F->ctx, mark);
    return prime;
}

#if DR_HAS_EXTRAS
static dr_poly dr_random_monic(const dr_fq *F, size_t degree, bool irreducible)
{
    for (size_t mark = dr_mark(F->ctx), tries = 0;; tries++, dr_release(F->ctx, mark)) {
        dr_poly f = dr_monomial(F, F->one, degree, 0);
        dr_poly_add(F, &f, dr_poly_random(F, degree, &F->ctx->samples));
        dr_stage(F->ctx, "seeking an irreducible polynomial", tries, 0);
        if (!irreducible || dr_poly_is_prime(F, f) || dr_failed(F->ctx))
            return f;
    }
}

/* Counts in base height + 1 through the lower coefficients, for one height after another, and tries
 * those that reach the height. The leading 1 reaches height 1. Irreducible polynomials are about
 * one in `degree` of these, so the height stays small however large q is. */
static dr_poly dr_first_irreducible(const dr_fq *F, size_t degree)
{
    const dr_poly f = dr_monomial(F, F->one, degree, 0);
    uint64_t *digits = dr_scratch_words(F->ctx, degree), *element = dr_vector(F, 1);
    if (!f.c || !digits || !element)
        return dr_poly_zero();
    memset(digits, 0, 8 * degree);
    uint64_t height = 1;
    for (size_t reached = 0, tries = 0; !dr_failed(F->ctx); tries++) {
        dr_stage(F->ctx, "seeking an irreducible polynomial", tries, 0);
        if ((height == 1 || reached) && dr_poly_is_prime(F, f))
            break;
        size_t i = 0;
        for (; i < degree; i++) {
            reached -= digits[i] == height;
            digits[i] = digits[i] == height ? 0 : digits[i] + 1;
            reached += digits[i] == height;
            F->op.encode(F, element, dr_natural_of(&digits[i], 1));
            dr_put(F, f.c, i, element);
            if (digits[i])
                break;
        }
        height += i == degree;
    }
    return f;
}
#endif

#endif

/* Searches for an irreducible polynomial: a random one, and the first. */
#ifndef DR_FACTOR_SEARCH_H
#define DR_FACTOR_SEARCH_H

#include "irreducible.h"

static dr_poly dr_random_monic(const dr_fq *F, size_t degree, bool irreducible)
{
    for (size_t mark = dr_mark(F->ctx), tries = 0;; tries++, dr_release(F->ctx, mark)) {
        dr_poly f = dr_monomial(F, F->one, degree, 0);
        dr_poly_add(F, &f, dr_poly_random(F, degree, &F->ctx->samples));
        dr_stage(F->ctx, "seeking an irreducible polynomial", tries, 0);
        if (!irreducible || dr_poly_is_prime(F, f) || !dr_may_retry(F->ctx, tries / degree))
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

/* Quadratics over odd fields, by formula. */
#ifndef DR_FACTOR_QUADRATIC_H
#define DR_FACTOR_QUADRATIC_H

#include "list.h"

/* Factors any monic quadratic by formula. Returns false, and does nothing, for another degree, for
 * even q, or if a square root would cost more than a module.
 *
 * x^2 + 2h x + c = (x + h + s) (x + h - s), where s^2 = h^2 - c. */
static bool dr_split_quadratic(dr_harvest *H, dr_poly f)
{
    const dr_fq *F = H->F;
    const size_t mark = dr_mark(F->ctx), twos = dr_natural_twos(F->order);
    if (f.len != 3 || dr_is_binary(F) || twos * twos > 16 * dr_natural_bits(F->order))
        return false;
    uint64_t *s = dr_vector(F, 1), *t = dr_vector(F, 1), *h = dr_vector(F, 1);
    const dr_poly factor = dr_monomial(F, F->one, 1, 0);
    if (!s || !t || !h || !factor.c)
        return true;
    dr_fq_integer(F, t, 2);
    F->op.invert(F, h, t);
    F->op.mul(F, h, h, dr_at(F, f.c, 1));
    F->op.mul(F, t, h, h);
    F->op.sub(F, t, t, f.c, 1);
    if (dr_is_zero(F, t)) {
        dr_put(F, factor.c, 0, h);
        dr_list_push(&H->primes, F, factor, 2 * H->multiplicity);
    } else if (dr_fq_sqrt(F, s, t)) {
        F->op.add(F, factor.c, h, s, 1);
        dr_report(F, DRINFELD_EVENT_SPLIT, factor, f);
        dr_list_push(&H->primes, F, factor, H->multiplicity);
        F->op.sub(F, factor.c, h, s, 1);
        dr_list_push(&H->primes, F, factor, H->multiplicity);
    } else {
        dr_list_push(&H->primes, F, f, H->multiplicity);
    }
    dr_release(F->ctx, mark);
    return true;
}

#endif

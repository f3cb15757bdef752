/* The resultant, from the divisions that the half-gcd makes. tally.h has the formula. */
#ifndef DR_POLY_RESULTANT_H
#define DR_POLY_RESULTANT_H

#include "half_gcd.h"

/* Sets r to the resultant, for a.len >= b.len > 0, over any field but GF(2). */
static void dr_tally_resultant(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b)
{
    dr_tally T = {.degree = dr_degree(a),
                  .numerator = r,
                  .denominator = dr_vector(F, 1),
                  .scale = dr_vector(F, 1),
                  .spare = dr_vector(F, 1)};
    dr_poly pair[2] = {dr_poly_copy(F, a, 0), dr_poly_copy(F, b, a.len)};
    if (dr_failed(F->ctx))
        return;
    dr_fq_set(F, T.numerator, F->one);
    dr_fq_set(F, T.scale, F->one);

    /* The first a has never been a divisor, so its leading coefficient must cancel out. */
    dr_fq_set(F, T.denominator, F->one);
    dr_fq_set(F, T.spare, dr_lead(F, a));
    dr_mul_by_power(F, T.denominator, T.spare, a.len - b.len);

    /* The first quotient may be long, or may be the constant that the half-gcd does not allow. */
    if (b.len > 1)
        dr_step_by_division(F, pair, NULL, &T);
    dr_half_gcd(F, pair, NULL, &T, 1);
    if (pair[1].len == 0 || dr_failed(F->ctx)) {
        dr_slice(F, r, NULL, 0, 0, 1);
        return;
    }
    dr_tally_division(F, &T, pair[0], pair[1]);
    F->op.invert(F, T.spare, T.denominator);
    F->op.mul(F, r, T.numerator, T.spare);
}

dr_poly dr_poly_resultant(const dr_fq *F, dr_poly a, dr_poly b)
{
    uint64_t *r = dr_zeros(F, 1);
    if (!r || !a.len || !b.len)
        return dr_poly_zero();
    const size_t mark = dr_mark(F->ctx);
    if (dr_packed(F)) {
        *r = dr_poly_gcd(F, a, b).len == 1;
    } else if (a.len >= b.len) {
        dr_tally_resultant(F, r, a, b);
    } else {
        dr_tally_resultant(F, r, b, a);
        if (dr_degree(a) % 2 && dr_degree(b) % 2)
            F->op.negate(F, r, r, 1);
    }
    dr_release(F->ctx, mark);
    return dr_poly_in(F, r, 1);
}

#endif

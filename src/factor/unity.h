/* Roots of unity in the field. */
#ifndef DR_FACTOR_UNITY_H
#define DR_FACTOR_UNITY_H

#include "binomials.h"

/* r = a^exponent. The two must not overlap. */
static void dr_small_power(const dr_fq *F, uint64_t *r, const uint64_t *a, uint64_t exponent)
{
    dr_fq_power(F, r, a, dr_natural_of(&exponent, 1));
}

/* (q - 1) / m, for a divisor m of q - 1. */
static dr_natural dr_cofactor_of(const dr_fq *F, size_t m)
{
    size_t remainder;
    return dr_units_over(F, m, &remainder);
}

/* For an element w with w^m = 1. `power` is room for an element. */
static bool dr_has_order(const dr_fq *F, const uint64_t *w, size_t m, uint64_t *power)
{
    for (size_t rest = m; rest > 1;) {
        const size_t r = dr_least_prime_factor(rest);
        dr_small_power(F, power, w, m / r);
        if (dr_equal(F, power, F->one))
            return false;
        rest = dr_without_factor(rest, r);
    }
    return true;
}

/* An element of order m, for a divisor m of q - 1; NULL after a failure. More than an eighth of the
 * m-th roots of unity have that order, so four draws count as one try. */
static const uint64_t *dr_element_of_order(const dr_fq *F, size_t m)
{
    uint64_t *w = dr_vector(F, 1), *other = dr_vector(F, 1);
    const dr_natural exponent = dr_cofactor_of(F, m);
    for (size_t draws = 0; w && other && dr_may_retry(F->ctx, draws / 4); draws++) {
        F->op.random(F, other, 1, &F->ctx->choices);
        dr_fq_power(F, w, other, exponent);
        if (!dr_is_zero(F, w) && dr_has_order(F, w, m, other))
            return w;
    }
    return NULL;
}

#endif

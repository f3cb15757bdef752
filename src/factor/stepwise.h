/* In place of sweep.h: the sweep with baby steps alone, one degree to a gcd. */
#ifndef DR_FACTOR_STEPWISE_H
#define DR_FACTOR_STEPWISE_H

#include "list.h"

/* Stops at the first group if `testing`. */
static drinfeld_poly *dr_sweep_stepwise(const dr_modulus *M, dr_poly xi, bool testing)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    const dr_poly x = dr_xi_0(M);
    dr_poly rest = dr_poly_copy(F, M->f, 0), step = dr_poly_copy(F, xi, M->n);
    drinfeld_poly *groups = NULL;
    for (size_t k = 1, inner = dr_mark(F->ctx);
         2 * k < rest.len && !(testing && groups) && !dr_failed(F->ctx); k++) {
        if (k > 1)
            dr_power_mod(M, &step, step, F->order);
        const dr_poly g = dr_poly_gcd(F, rest, dr_poly_difference(F, step, x));
        if (g.len > 1 && g.len < rest.len && !testing)
            dr_report(F, DRINFELD_EVENT_SPLIT, g, rest);
        dr_list_push(&groups, F, g, k);
        dr_poly_set(F, &rest, dr_poly_div(F, rest, g));
        dr_release(F->ctx, inner);
    }
    if (!testing)
        dr_list_push(&groups, F, rest, dr_degree(rest));
    dr_release(F->ctx, mark);
    return groups;
}

static drinfeld_poly *dr_sweep(const dr_modulus *M, dr_poly xi)
{
    return dr_sweep_stepwise(M, xi, false);
}

static bool dr_modulus_is_prime(const dr_modulus *M, dr_poly xi)
{
    drinfeld_poly *groups = dr_sweep_stepwise(M, xi, true);
    const bool prime = !groups && !dr_failed(M->F->ctx);
    dr_list_free(groups);
    return prime;
}

#endif

/* In place of equal_degree.h: the same splits, with a fresh module for each. */
#ifndef DR_FACTOR_TINY_SPLIT_H
#define DR_FACTOR_TINY_SPLIT_H

#include "cm_modules.h"
#include "traces.h"

/* Separates a product f of distinct primes of degree k, and destroys it. `xi` is xi_1 modulo any
 * multiple of f, unless k is 1. Recurs on the smaller side of each split. */
static void dr_split_equal_degree(dr_sink *sink, dr_poly f, size_t k, dr_poly xi, dr_poly u)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx);
    if (k == 1 && dr_split_by_traces(sink, f))
        return;
    dr_stage(F->ctx, "separating factors", 0, 0);
    dr_poly part = dr_poly_room(F, f.len);
    for (size_t tries = 0, inner = dr_mark(F->ctx);
         f.len > k + 1 && dr_may_retry(F->ctx, tries++);) {
        dr_modulus M;
        dr_modulus_init(&M, F, f);
        const dr_poly d = dr_poly_random(F, M.n, &F->ctx->choices);
        dr_report(F, DRINFELD_EVENT_MODULE, d, f);
        const dr_poly norm = dr_conjugates(&M, d, k, dr_poly_rem(F, xi, f), 1, dr_is_binary(F));
        dr_poly sides[2] = {dr_poly_gcd(F, f, dr_first_series(&M, norm))};
        sides[1] = dr_poly_div(F, f, sides[0]);
        const bool smaller = sides[1].len < sides[0].len;
        dr_poly_set(F, &part, sides[smaller]);
        if (part.len > 1)
            dr_report(F, DRINFELD_EVENT_SPLIT, part, f);
        dr_poly_set(F, &f, sides[!smaller]);
        dr_release(F->ctx, inner);
        if (part.len > 1) {
            dr_split_equal_degree(sink, part, k, xi, u);
            tries = 0;
        }
    }
    if (!dr_failed(F->ctx))
        dr_emit_factor(sink, f);
    dr_release(F->ctx, mark);
}

#endif

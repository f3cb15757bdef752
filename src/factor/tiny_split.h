/* Separating factors of one degree in the tiny builds, in place of equal_degree.h. Roots over
 * GF(2^k) go by formula or by traces. Everything else goes by the character, with a fresh module
 * for each split. */
#ifndef DR_FACTOR_TINY_SPLIT_H
#define DR_FACTOR_TINY_SPLIT_H

#include "cm_modules.h"
#include "traces.h"

/* The product of the factors of f at which one random module is supersingular. It is kept out of
 * line, so that its variables are not on the stack at each level of the recursion. */
DR_APART dr_poly dr_try_a_module(const dr_fq *F, dr_poly f, size_t k, dr_poly xi)
{
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    const dr_poly d = dr_poly_random(F, M.n, &F->ctx->choices);
    dr_report(F, DRINFELD_EVENT_MODULE, d, f);
    const dr_poly norm = dr_conjugates(&M, d, k, dr_poly_rem(F, xi, f), 1, dr_norm_or_trace(F));
    return dr_poly_gcd(F, f, dr_first_series(&M, norm));
}

/* As in equal_degree.h, but `u` is not used. It recurs only on the smaller side of each split. */
static void dr_split_equal_degree(dr_sink *sink, dr_poly f, size_t k, dr_poly xi, dr_poly u)
{
    const dr_fq *F = sink->F;
    if (k == 1 && dr_suits_traces(F, f)) {
        if (!dr_solve_by_formula(sink, f))
            dr_split_by_traces(sink, f);
        return;
    }
    const size_t mark = dr_mark(F->ctx);
    dr_stage(F->ctx, "separating factors", 0, 0);
    dr_poly smaller = dr_poly_room(F, f.len);
    const size_t try_mark = dr_mark(F->ctx);
    size_t tries = 0;
    while (f.len > k + 1 && dr_may_retry(F->ctx, tries)) {
        dr_poly side[2] = {dr_try_a_module(F, f, k, xi)};
        side[1] = dr_poly_div(F, f, side[0]);
        const size_t lesser = side[1].len < side[0].len ? 1 : 0;
        dr_poly_set(F, &smaller, side[lesser]);
        if (smaller.len > 1)
            dr_report(F, DRINFELD_EVENT_SPLIT, smaller, f);
        dr_poly_set(F, &f, side[1 - lesser]);
        dr_release(F->ctx, try_mark);
        tries++;
        if (smaller.len > 1) {
            dr_split_equal_degree(sink, smaller, k, xi, u);
            tries = 0;
        }
    }
    if (!dr_failed(F->ctx))
        dr_emit_factor(sink, f);
    dr_release(F->ctx, mark);
}

#endif

/* Splitting primes of one degree by supersingularity. */
#ifndef DR_FACTOR_EQUAL_DEGREE_H
#define DR_FACTOR_EQUAL_DEGREE_H

#include "graeffe.h"
#include "residue_symbols.h"
#include "traces.h"

/* Some of the primes of B, which may be none or all. */
static dr_poly dr_next_part(dr_splitter *S, dr_unsplit_part *B)
{
    const dr_fq *F = S->sink->F;
    dr_poly part = dr_poly_room(F, B->f.len);
    const size_t mark = dr_mark(F->ctx);
    dr_modulus *M = dr_scratch(F->ctx, sizeof *M);
    if (!M)
        return part;
    dr_modulus_init(M, F, B->f);
    dr_poly_set(F, &part, dr_poly_gcd(F, B->f, dr_next_test(S, B, M)));
    if (part.len == B->f.len)
        B->e = S->e;
    dr_release(F->ctx, mark);
    return part;
}

/* Leaves the larger side of the split in B, and returns the smaller as a bundle on top of it. Where
 * the primes are linear the norm is x throughout. */
static dr_unsplit_part *dr_divide_part(dr_splitter *S, dr_unsplit_part *B, dr_poly part,
                                       size_t mark)
{
    const dr_fq *F = S->sink->F;
    const size_t inner = dr_mark(F->ctx);
    S->tries = 0;
    dr_report(F, DRINFELD_EVENT_SPLIT, part, B->f);
    const dr_poly other = dr_poly_div(F, B->f, part);
    const bool swapped = other.len < part.len;
    dr_poly_set(F, &B->f, swapped ? part : other);
    if (swapped)
        dr_poly_set(F, &part, other);
    dr_release(F->ctx, inner);
    dr_unsplit_part *top = dr_scratch(F->ctx, sizeof *top);
    if (!top)
        return NULL;
    *top = *B;
    top->f = part;
    top->below = B;
    top->mark = mark;
    if (S->k > 1 && dr_degree(part) > S->k) {
        top->norm = dr_poly_rem(F, B->norm, part);
        top->xi = dr_poly_rem(F, B->xi, part);
    }
    dr_share_tests(S, B, top, swapped);
    return top;
}

/* If `part` is a proper factor, it is the first split. */
static void dr_separate(dr_splitter *S, dr_unsplit_part *B, dr_poly part)
{
    const dr_fq *F = S->sink->F;
    for (; B && !dr_failed(F->ctx); part.len = 0) {
        const size_t mark = dr_mark(F->ctx);
        const bool given = part.len > 1 && part.len < B->f.len;
        bool done = dr_degree(B->f) <= S->k;
        if (done)
            dr_emit_factor(S->sink, B->f);
        done = done || (!given && (dr_split_quadratic(S->sink, B->f) ||
                                   (S->k == 1 && dr_split_by_traces(S->sink, B->f))));
        if (done) {
            const size_t finished = B->mark;
            S->done += dr_degree(B->f) / S->k;
            dr_stage(F->ctx, "separating factors", S->done, S->total);
            B = B->below;
            dr_release(F->ctx, finished);
            continue;
        }
        if (!given)
            part = dr_next_part(S, B);
        if (part.len > 1 && part.len < B->f.len)
            B = dr_divide_part(S, B, part, mark);
        else
            dr_release(F->ctx, mark);
    }
}

/* Separates a product f of distinct primes of degree k. `xi` and `u` are those of dr_xi_1 modulo
 * any multiple of f; `u` may be zero, and `xi` too if k is 1. Destroys f. */
static void dr_split_equal_degree(dr_sink *sink, dr_poly f, size_t k, dr_poly xi, dr_poly u)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx);
    if (k == 1 && dr_suits_graeffe(F, f))
        dr_graeffe(sink, &f);
    if (f.len <= 1)
        return;
    dr_splitter S = {.sink = sink, .k = k, .total = dr_degree(f) / k};
    dr_unsplit_part B = {.f = f, .mark = mark};
    dr_poly part = dr_poly_zero();
    dr_start_tests(&S, &B);
    if (S.total > 1 && k > 1) {
        B.norm = dr_poly_room(F, f.len);
        B.xi = dr_poly_rem(F, xi, f);
    } else if (S.total > 1) {
        B.norm = dr_monomial(F, F->one, 1, 0);
        if (u.len) { /* the module of d = x comes with xi_1 */
            dr_report(F, DRINFELD_EVENT_MODULE, B.norm, f);
            part = dr_poly_copy(F, u, 0);
            dr_poly_add(F, &part, dr_poly_one(F));
            part = dr_poly_gcd(F, f, part);
        }
    }
    dr_separate(&S, &B, part);
    dr_release(F->ctx, mark);
}

#endif

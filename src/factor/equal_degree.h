/* Separating irreducible factors that all have one degree k. For k = 1 that is finding roots.
 *
 * dr_choose_split picks the method. Roots often have one of their own. The general method draws
 * modules, as cm_modules.h explains: each gives a test that vanishes at some of the factors, and a
 * gcd splits those off. Both sides of the split then come back to dr_choose_split. */
#ifndef DR_FACTOR_EQUAL_DEGREE_H
#define DR_FACTOR_EQUAL_DEGREE_H

#include "every_element.h"
#include "graeffe.h"
#include "norm_values.h"
#include "residue_symbols.h"
#include "traces.h"

/* For a product f of two or more distinct irreducible factors of degree k. */
static dr_split_kind dr_choose_split(const dr_fq *F, dr_poly f, size_t k)
{
    if (k == 1 && dr_suits_quadratic(F, f))
        return DR_SPLIT_QUADRATIC;
    if (k == 1 && dr_suits_affine(F, f))
        return DR_SPLIT_AFFINE;
    if (k == 1 && dr_suits_every_element(F, f))
        return DR_SPLIT_EVERY_ELEMENT;
    if (k == 1 && dr_suits_traces(F, f))
        return DR_SPLIT_TRACES;
    if (k == 1 && dr_suits_graeffe(F, f))
        return DR_SPLIT_GRAEFFE;
    if (dr_suits_norm_values(F, dr_degree(f) / k, k))
        return DR_SPLIT_NORM_VALUES;
    if (dr_suits_residue_symbols(F, dr_degree(f) / k))
        return DR_SPLIT_RESIDUE_SYMBOLS;
    return DR_SPLIT_CHARACTER;
}

/* Emits all the factors of f that need no module, and returns whether that was all of them. If it
 * was not, the others are left in f. */
static bool dr_split_without_modules(dr_sink *sink, dr_poly *f, size_t k)
{
    const dr_fq *F = sink->F;
    const size_t total = dr_degree(*f);
    size_t tries = 0;
    while (dr_degree(*f) > k && dr_may_retry(F->ctx, tries)) {
        const size_t degree = dr_degree(*f);
        switch (dr_choose_split(F, *f, k)) {
        case DR_SPLIT_QUADRATIC:
            dr_split_quadratic(sink, *f);
            return true;
        case DR_SPLIT_AFFINE:
            dr_split_affine(sink, *f);
            return true;
        case DR_SPLIT_EVERY_ELEMENT:
            dr_note_method(F->ctx, DR_JOB_SPLIT, DR_SPLIT_EVERY_ELEMENT);
            dr_try_every_element(sink, f);
            return true;
        case DR_SPLIT_TRACES:
            dr_split_by_traces(sink, *f);
            return true;
        case DR_SPLIT_GRAEFFE:
            dr_stage(F->ctx, "separating factors", total - degree, total);
            dr_note_method(F->ctx, DR_JOB_SPLIT, DR_SPLIT_GRAEFFE);
            dr_graeffe_round(sink, f);
            tries = dr_degree(*f) < degree ? 0 : tries + 1;
            break;
        case DR_SPLIT_NORM_VALUES:
        case DR_SPLIT_RESIDUE_SYMBOLS:
        case DR_SPLIT_CHARACTER:
            return false;
        }
    }
    if (f->len > 1 && !dr_failed(F->ctx))
        dr_emit_factor(sink, *f);
    return true;
}

/* ---- By modules ----------------------------------------------------------------------------- */

/* A part keeps the method that the whole began with. But if that would now take a long power, and
 * the part has so few factors that it need not, it turns to the values of a norm. */
static dr_poly dr_next_test(dr_splitter *S, dr_unsplit_part *part, const dr_modulus *M)
{
    const dr_fq *F = M->F;
    const bool has_digits = S->kind == DR_SPLIT_RESIDUE_SYMBOLS && !dr_symbol_is_spent(S, part);
    if (!has_digits && dr_suits_norm_values(F, M->n / S->k, S->k)) {
        dr_note_method(F->ctx, DR_JOB_SPLIT, DR_SPLIT_NORM_VALUES);
        S->matched = part->digits;
        return dr_test_by_norm_values(S, part, M);
    }
    dr_note_method(F->ctx, DR_JOB_SPLIT, S->kind);
    if (S->kind == DR_SPLIT_RESIDUE_SYMBOLS)
        return dr_test_next_digit(S, part, M);
    return dr_first_series(M, dr_fresh_norm(S, part, M));
}

/* The product of the factors of a part at which one more test vanishes. That may be none of them,
 * or all. */
static dr_poly dr_try_a_test(dr_splitter *S, dr_unsplit_part *part)
{
    const dr_fq *F = S->sink->F;
    dr_poly vanishing = dr_poly_room(F, part->f.len);
    const size_t mark = dr_mark(F->ctx);
    dr_modulus *M = dr_scratch(F->ctx, sizeof *M);
    if (!M)
        return vanishing;
    dr_modulus_init(M, F, part->f);
    dr_poly_set(F, &vanishing, dr_poly_gcd(F, part->f, dr_next_test(S, part, M)));
    if (vanishing.len == part->f.len)
        part->digits = S->matched;
    dr_release(F->ctx, mark);
    return vanishing;
}

/* Gives a new part its own copies of the residues that it has inherited, unless it is one
 * factor. */
static void dr_reduce_inherited(const dr_splitter *S, dr_unsplit_part *part)
{
    const dr_fq *F = S->sink->F;
    if (dr_degree(part->f) <= S->k)
        return;
    if (S->k > 1) {
        part->norm = dr_poly_rem(F, part->norm, part->f);
        part->xi = dr_poly_rem(F, part->xi, part->f);
    }
    if (S->kind == DR_SPLIT_RESIDUE_SYMBOLS) {
        const dr_poly symbol = dr_symbol_is_spent(S, part) ? dr_poly_zero() : part->symbol;
        part->symbol = dr_poly_rem(F, symbol, part->f);
    }
}

/* Splits a part by the proper factor at which the last test vanished. The larger side stays in the
 * part. The smaller side takes over the memory of that factor, which `mark` releases, and is
 * returned as the new top of the stack. */
static dr_unsplit_part *dr_divide_part(dr_splitter *S, dr_unsplit_part *part, dr_poly vanishing,
                                       size_t mark)
{
    const dr_fq *F = S->sink->F;
    S->tries = 0;
    dr_report(F, DRINFELD_EVENT_SPLIT, vanishing, part->f);
    const size_t quotient_mark = dr_mark(F->ctx);
    const dr_poly others = dr_poly_div(F, part->f, vanishing);
    const bool vanishing_stays = vanishing.len > others.len;
    dr_poly smaller = vanishing;
    dr_poly_set(F, &part->f, vanishing_stays ? vanishing : others);
    if (vanishing_stays)
        dr_poly_set(F, &smaller, others);
    dr_release(F->ctx, quotient_mark);

    dr_unsplit_part *top = dr_scratch(F->ctx, sizeof *top);
    if (!top)
        return NULL;
    *top = *part;
    top->f = smaller;
    top->below = part;
    top->mark = mark;
    if (vanishing_stays)
        part->digits = S->matched;
    else
        top->digits = S->matched;
    dr_reduce_inherited(S, top);
    return top;
}

/* Returns the new top of the stack, which is the same part if the factor is not a proper one. */
static dr_unsplit_part *dr_divide_if_proper(dr_splitter *S, dr_unsplit_part *part,
                                            dr_poly vanishing, size_t mark)
{
    if (dr_is_proper_factor(vanishing, part->f))
        return dr_divide_part(S, part, vanishing, mark);
    dr_release(S->sink->F->ctx, mark);
    return part;
}

/* Works on the top of the stack, until the stack is empty or the sink has all that it wants. */
static void dr_separate(dr_splitter *S, dr_unsplit_part *top)
{
    drinfeld_context *ctx = S->sink->F->ctx;
    while (top && !(S->sink->wants_one && S->done > 0) && !dr_failed(ctx)) {
        const size_t mark = dr_mark(ctx), factors = dr_degree(top->f) / S->k;
        if (dr_split_without_modules(S->sink, &top->f, S->k)) {
            const size_t finished = top->mark;
            top = top->below;
            dr_release(ctx, finished);
            S->done += factors;
            dr_stage(ctx, "separating factors", S->done, S->total);
        } else {
            top = dr_divide_if_proper(S, top, dr_try_a_test(S, top), mark);
        }
    }
}

/* The module of d = x has the test 1 + u, and u came with xi_1. So the first split of roots is
 * free. */
static dr_unsplit_part *dr_split_by_u(dr_splitter *S, dr_unsplit_part *part, dr_poly u)
{
    const dr_fq *F = S->sink->F;
    const size_t mark = dr_mark(F->ctx);
    dr_report(F, DRINFELD_EVENT_MODULE, part->norm, part->f);
    dr_poly test = dr_poly_copy(F, u, 0);
    dr_poly_add(F, &test, dr_poly_one(F));
    return dr_divide_if_proper(S, part, dr_poly_gcd(F, part->f, test), mark);
}

/* As dr_split_equal_degree, for an f that needs modules. `orbits` are those of a binomial that f
 * divides, or NULL. */
static void dr_split_by_modules(dr_sink *sink, dr_poly f, size_t k, dr_poly xi, dr_poly u,
                                const dr_orbits *orbits)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx);
    dr_splitter S = {.sink = sink,
                     .kind = dr_choose_split(F, f, k),
                     .k = k,
                     .total = dr_degree(f) / k,
                     .orbits = orbits};
    dr_unsplit_part whole = {.f = f, .mark = mark};
    if (S.kind == DR_SPLIT_RESIDUE_SYMBOLS)
        dr_start_symbols(&S, &whole);
    if (k == 1) {
        whole.norm = dr_monomial(F, F->one, 1, 0);
    } else {
        whole.norm = dr_poly_room(F, f.len);
        whole.xi = dr_long_remainder(F, xi, f);
    }
    dr_separate(&S, k == 1 && u.len ? dr_split_by_u(&S, &whole, u) : &whole);
    dr_release(F->ctx, mark);
}

/* Emits the factors of a product f of distinct irreducible polynomials of degree k, and destroys f.
 * `xi` and `u` are those of dr_xi_1, modulo any multiple of f. `u` may be zero, and so may `xi` if
 * k is 1. */
static void dr_split_equal_degree(dr_sink *sink, dr_poly f, size_t k, dr_poly xi, dr_poly u)
{
    if (!dr_split_without_modules(sink, &f, k))
        dr_split_by_modules(sink, f, k, xi, u, NULL);
}

/* The same for a divisor f of a squarefree binomial, and k > 1. */
static void dr_split_with_orbits(dr_sink *sink, dr_poly f, size_t k, dr_binomial B)
{
    if (!dr_split_without_modules(sink, &f, k)) {
        const dr_orbits orbits = dr_orbits_of(sink->F, B);
        dr_split_by_modules(sink, f, k, orbits.xi, dr_poly_zero(), &orbits);
    }
}

#endif

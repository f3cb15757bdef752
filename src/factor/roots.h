/* The roots of a polynomial f. They are those of its linear part, gcd(f, x^q - x), which is a
 * product of distinct linear factors. So there are two steps: to find that part, and to separate
 * its factors. Over some fields, the simple roots of a long f can be had without either. */
#ifndef DR_FACTOR_ROOTS_H
#define DR_FACTOR_ROOTS_H

#include "binomials.h"
#include "cm_modules.h"
#include "squarefree.h"
#include "traces.h"

#if DR_HAS_FAST
#include "cyclic.h"
#else
#include "tiny_split.h"
#endif

/* ---- The linear part ------------------------------------------------------------------------ */

/* The linear part f, with whatever was found on the way that helps to separate its factors. */
typedef struct {
    dr_linear_part_kind kind;
    dr_poly f;
    dr_traces traces;     /* for DR_LINEAR_TRACES */
    dr_poly u;            /* from dr_xi_1, or zero */
    dr_binomial multiple; /* for DR_LINEAR_BY_PERIOD */
} dr_linear;

#if !DR_HAS_FAST
#define dr_common_part(F, f, B, part) dr_poly_zero()
#define dr_split_by_period(sink, f, k, B) ((void)0)
#endif

/* For a monic f of degree 2 or more. Sets the binomial that it divides, if any. */
static dr_linear_part_kind dr_choose_linear_part(const dr_fq *F, dr_poly f, dr_binomial *multiple)
{
    const bool is_binomial = DR_HAS_FAST && dr_is_long_binomial(F, f);
    if (dr_natural_size(F->order) < f.len && !is_binomial)
        return DR_LINEAR_SMALL_FIELD; /* which needs less memory than the search for a period */
    *multiple = dr_binomial_multiple(F, f, DR_BEFORE_LESS);
    if (multiple->m > 0)
        return DR_LINEAR_BY_PERIOD;
    return dr_suits_traces(F, f) ? DR_LINEAR_TRACES : DR_LINEAR_POWER;
}

/* xi_1 modulo f. This also gives `u` its room, and sets it as dr_xi_1 does. */
DR_ALWAYS dr_poly dr_x_to_the_q(const dr_fq *F, dr_poly f, dr_poly *u)
{
    dr_poly xi = dr_poly_room(F, f.len);
    *u = dr_poly_room(F, f.len);
    const size_t mark = dr_mark(F->ctx);
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    dr_poly_set(F, &xi, dr_xi_1(&M, u));
    dr_release(F->ctx, mark);
    return xi;
}

/* For any monic f. It may return f itself. */
static dr_linear dr_linear_part(const dr_fq *F, dr_poly f)
{
    dr_linear L = {.kind = DR_LINEAR_POWER, .f = f};
    dr_stage(F->ctx, "raising to the power q", 0, 0);
    if (f.len <= 2)
        return L;
    L.kind = dr_choose_linear_part(F, f, &L.multiple);
    dr_note_method(F->ctx, DR_JOB_LINEAR_PART, L.kind);
    if (L.kind == DR_LINEAR_BY_PERIOD) {
        L.f = dr_common_part(F, f, L.multiple, dr_part_fixed_by(F, L.multiple, 1));
    } else if (L.kind == DR_LINEAR_TRACES) {
        L.traces = dr_traces_of(F, f);
        L.f = dr_linear_part_by_traces(F, &L.traces, f);
    } else {
        dr_poly x_to_q = L.kind == DR_LINEAR_SMALL_FIELD
                             ? dr_monomial(F, F->one, dr_natural_size(F->order), 0)
                             : dr_x_to_the_q(F, f, &L.u);
        dr_poly_subtract(F, &x_to_q, dr_monomial(F, F->one, 1, 0));
        L.f = dr_poly_gcd(F, f, x_to_q);
    }
    return L;
}

/* Emits the linear factors of a factor g of the linear part, and destroys g. */
static void dr_split_linear(dr_sink *sink, const dr_linear *L, dr_poly g)
{
    if (DR_HAS_BINARY && L->kind == DR_LINEAR_TRACES)
        dr_separate_by_traces(sink, &L->traces, g);
    else if (DR_HAS_FAST && L->kind == DR_LINEAR_BY_PERIOD)
        dr_split_by_period(sink, g, 1, L->multiple);
    else if (g.len > 1)
        dr_split_equal_degree(sink, g, 1, dr_poly_zero(), L->u);
}

/* ---- Simple roots without the linear part --------------------------------------------------- */

#if DR_HAS_FAST
/* A binomial has a quicker way than either of the first two. */
static dr_roots_kind dr_choose_roots(const dr_fq *F, dr_poly f)
{
    if (dr_is_long_binomial(F, f))
        return DR_ROOTS_BY_LINEAR_PART;
    if (dr_suits_every_element(F, f))
        return DR_ROOTS_BY_EVERY_ELEMENT;
    return dr_suits_graeffe(F, f) ? DR_ROOTS_BY_GRAEFFE : DR_ROOTS_BY_LINEAR_PART;
}

/* Emits those simple roots of a monic f that need no linear part. Returns a monic divisor of f that
 * has all the other roots, as often as f has them. That may be f itself. */
static dr_poly dr_without_easy_roots(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    dr_roots_kind kind = dr_choose_roots(F, f);
    dr_note_method(F->ctx, DR_JOB_ROOTS, kind);
    if (kind == DR_ROOTS_BY_LINEAR_PART)
        return f;
    const size_t total = dr_degree(f);
    f = dr_poly_copy(F, f, 0);
    dr_stage(F->ctx, "separating factors", 0, total);
    if (kind == DR_ROOTS_BY_EVERY_ELEMENT)
        dr_try_every_element(sink, &f);
    /* A round that finds nothing has most likely met only repeated roots. */
    for (size_t last = SIZE_MAX; kind == DR_ROOTS_BY_GRAEFFE && f.len < last;
         kind = dr_choose_roots(F, f)) {
        last = f.len;
        dr_stage(F->ctx, "separating factors", total - dr_degree(f), total);
        dr_graeffe_round(sink, &f);
    }
    return f;
}
#else
#define dr_without_easy_roots(sink, f) (f)
#endif

/* ---- Roots without their multiplicities ----------------------------------------------------- */

#if DR_HAS_ODD
/* Emits x - r once for each root r of a monic f. It may emit an irreducible quadratic too. */
static void dr_distinct_roots(dr_sink *sink, dr_poly f)
{
    if (!dr_solve_by_formula(sink, f)) {
        const dr_linear L = dr_linear_part(sink->F, dr_without_easy_roots(sink, f));
        dr_split_linear(sink, &L, L.f);
    }
}
#else
/* Over GF(2), 0 is a root if there is no constant term, and 1 is a root if the terms are even in
 * number. */
DR_ALWAYS void dr_roots_in_gf2(dr_sink *sink, dr_poly f)
{
    uint64_t value[2] = {f.c[0], 0};
    for (size_t i = 0; i < f.len; i++)
        value[1] ^= *dr_at(sink->F, f.c, i);
    for (size_t root = 0; root < 2; root++) {
        uint64_t x_plus_root = 2 + root;
        if (value[root] % 2 == 0)
            dr_emit_factor(sink, (dr_poly){&x_plus_root, 2});
    }
}

/* The same in the tiny binary build. A program that calls only this links no power modulo f. */
static void dr_distinct_roots(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    if (dr_packed(F)) {
        if (f.len)
            dr_roots_in_gf2(sink, f);
    } else if (!dr_solve_by_formula(sink, f)) {
        const dr_traces T = dr_traces_of(F, f);
        dr_separate_by_traces(sink, &T, dr_linear_part_by_traces(F, &T, f));
    }
}
#endif

/* ---- Roots with their multiplicities -------------------------------------------------------- */

/* A sink's `take`, which lists the root of a linear factor as a constant, and ignores any other
 * factor. */
static void dr_list_root(dr_sink *sink, dr_poly factor, size_t multiplicity)
{
    const dr_fq *F = sink->F;
    if (factor.len != 2)
        return;
    dr_list_push(&sink->list, F, factor, multiplicity);
    if (sink->list && !dr_failed(F->ctx)) {
        dr_poly *root = &sink->list->value;
        dr_slice(F, root->c, root->c, 2, 0, 1);
        *root = dr_poly_in(F, root->c, 1);
        dr_poly_negate(F, root);
    }
}

#if DR_HAS_FAST
/* Whether f has no repeated root in the field, given its linear part. */
static bool dr_roots_are_simple(const dr_fq *F, dr_poly f, const dr_linear *L)
{
    if (!dr_is_proper_factor(L->f, f))
        return true;
    if (L->kind == DR_LINEAR_BY_PERIOD && dr_is_squarefree_binomial(F, L->multiple))
        return true;
    const size_t mark = dr_mark(F->ctx);
    const bool simple = dr_poly_gcd(F, L->f, dr_poly_div(F, f, L->f)).len == 1;
    dr_release(F->ctx, mark);
    return simple;
}
#else
#define dr_roots_are_simple(F, f, L) false /* the tiny builds do not look */
#endif

/* A list of the roots of a monic f, as constants with their multiplicities. The squarefree
 * decomposition is needed only if some root is repeated. */
static drinfeld_poly *dr_roots(const dr_fq *F, dr_poly f)
{
    dr_sink sink = {.F = F, .take = dr_list_root, .multiplicity = 1};
    const size_t powers_of_x = dr_strip_x(F, &f);
    if (powers_of_x)
        dr_list_root(&sink, dr_monomial(F, F->one, 1, 0), powers_of_x);
    f = dr_without_easy_roots(&sink, f);
    if (dr_suits_quadratic(F, f)) {
        dr_split_quadratic(&sink, f);
        return sink.list;
    }
    const dr_linear L = dr_linear_part(F, f);
    if (dr_roots_are_simple(F, f, &L)) {
        dr_split_linear(&sink, &L, L.f);
        return sink.list;
    }
    const size_t mark = dr_mark(F->ctx);
    for (drinfeld_poly *part = dr_squarefree(F, f); part; part = dr_list_pop(part)) {
        sink.multiplicity = part->count;
        dr_split_linear(&sink, &L, dr_poly_gcd(F, L.f, part->value));
        dr_release(F->ctx, mark);
    }
    return sink.list;
}

#endif

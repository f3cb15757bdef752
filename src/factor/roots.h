/* The roots of a polynomial. */
#ifndef DR_FACTOR_ROOTS_H
#define DR_FACTOR_ROOTS_H

#include "binomials.h"
#include "squarefree.h"

#if DR_HAS_FAST
#include "equal_degree.h"
#else
#include "tiny_split.h"
#endif

/* gcd(f, x^q - x), with what was found on the way that helps to split it. */
typedef struct {
    dr_poly f, u;
    dr_traces traces;
} dr_linear;

static dr_linear dr_linear_part(const dr_fq *F, dr_poly f)
{
    dr_linear L = {f, {NULL, 0}, {NULL, 0, 0}};
    dr_stage(F->ctx, "raising to the power q", 0, 0);
    if (f.len <= 2)
        return L;
    if (DR_HAS_FAST && dr_is_binomial(F, f)) {
        L.f = dr_binomial_linear_part(F, f);
        return L;
    }
    if (dr_suits_traces(F, f)) {
        L.traces = dr_traces_of(F, f);
        L.f = dr_traced_part(F, &L.traces, f);
        return L;
    }
    const size_t q = dr_natural_size(F->order);
    dr_poly xi = q < f.len ? dr_monomial(F, F->one, q, 0) : dr_poly_room(F, f.len);
    if (q >= f.len) {
        L.u = dr_poly_room(F, f.len);
        const size_t mark = dr_mark(F->ctx);
        dr_modulus M;
        dr_modulus_init(&M, F, f);
        dr_poly_set(F, &xi, dr_xi_1(&M, &L.u));
        dr_release(F->ctx, mark);
    }
    dr_poly_subtract(F, &xi, dr_monomial(F, F->one, 1, 0));
    L.f = dr_poly_gcd(F, f, xi);
    return L;
}

/* Separates a factor g of L->f, and destroys it. */
static void dr_split_linear(dr_sink *sink, const dr_linear *L, dr_poly g)
{
    if (dr_is_binary_word(sink->F) && L->traces.n)
        dr_separate_by_traces(sink, &L->traces, g);
    else if (g.len > 1)
        dr_split_equal_degree(sink, g, 1, dr_poly_zero(), L->u);
}

#if DR_HAS_ODD
/* Takes x - r once for each root r, and perhaps a prime quadratic. */
static void dr_distinct_roots(dr_sink *sink, dr_poly f)
{
    if (!dr_solve_by_formula(sink, f)) {
        const dr_linear L = dr_linear_part(sink->F, f);
        dr_split_linear(sink, &L, L.f);
    }
}
#else
/* Over GF(2), the two elements are tried. */
static void dr_distinct_roots(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    if (dr_packed(F)) {
        uint64_t sum = 0;
        for (size_t i = 0; i < f.len; i++)
            sum ^= *dr_at(F, f.c, i);
        for (uint64_t factor = 2; f.len && factor <= 3; factor++)
            if (!((factor == 2 ? *f.c : sum) & 1))
                dr_emit_factor(sink, (dr_poly){&factor, 2});
    } else if (!dr_solve_by_formula(sink, f)) {
        const dr_traces T = dr_traces_of(F, f);
        dr_separate_by_traces(sink, &T, dr_traced_part(F, &T, f));
    }
}
#endif

/* Lists the root as a constant. */
static void dr_list_root(dr_sink *sink, dr_poly prime, size_t multiplicity)
{
    const dr_fq *F = sink->F;
    dr_list_push(&sink->list, F, prime.len == 2 ? prime : dr_poly_zero(), multiplicity);
    if (prime.len == 2 && !dr_failed(F->ctx) && sink->list) {
        dr_poly *root = &sink->list->value;
        dr_slice(F, root->c, root->c, 2, 0, 1);
        *root = dr_poly_in(F, root->c, 1);
        dr_poly_negate(F, root);
    }
}

#if DR_HAS_FAST
static bool dr_roots_are_simple(const dr_fq *F, dr_poly f, dr_poly linear)
{
    const size_t mark = dr_mark(F->ctx);
    const bool simple =
        linear.len <= 1 || linear.len == f.len ||
        (dr_is_binomial(F, f) && dr_degree(f) % dr_max(dr_natural_size(F->characteristic), 2)) ||
        dr_poly_gcd(F, linear, dr_poly_div(F, f, linear)).len == 1;
    dr_release(F->ctx, mark);
    return simple;
}
#else
#define dr_roots_are_simple(F, f, linear) false /* they may be */
#endif

/* The squarefree decomposition is needed only if some root is repeated. */
static drinfeld_poly *dr_roots(const dr_fq *F, dr_poly f)
{
    dr_sink sink = {.F = F, .take = dr_list_root, .multiplicity = 1};
    const size_t zeros = dr_strip_x(F, &f);
    if (zeros)
        dr_list_root(&sink, dr_monomial(F, F->one, 1, 0), zeros);
    if (dr_split_quadratic(&sink, f))
        return sink.list;
    const dr_linear L = dr_linear_part(F, f);
    const size_t mark = dr_mark(F->ctx);
    if (dr_roots_are_simple(F, f, L.f)) {
        dr_split_linear(&sink, &L, L.f);
        return sink.list;
    }
    for (drinfeld_poly *part = dr_squarefree(F, f); part; part = dr_list_pop(part)) {
        sink.multiplicity = part->count;
        dr_split_linear(&sink, &L, dr_poly_gcd(F, L.f, part->value));
        dr_release(F->ctx, mark);
    }
    return sink.list;
}

#endif

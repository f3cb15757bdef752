/* Primes of GF(p)[x] as they split over GF(p^k).
 *
 * One of degree d splits into g = gcd(d, k) conjugates. The trace down to GF(p) of a product b a,
 * of an element b and a residue a over GF(p), is a sum of only g products of their partial traces.
 * Its values are the roots of a polynomial over GF(p), and one of them tells one prime from the
 * others. */
#ifndef DR_FACTOR_SUBFIELD_H
#define DR_FACTOR_SUBFIELD_H

#include "irreducible.h"
#include "roots.h"
#include "../poly/algebra.h"

/* GF(p)[x] modulo a prime whose degree g divides, with xi_1 and xi_g. */
typedef struct {
    dr_modulus M;
    dr_poly xi, leap;
    dr_frobenius T;
} dr_side;

static void dr_side_init(dr_side *S, const dr_fq *B, dr_poly prime, size_t g, size_t uses)
{
    dr_modulus_init(&S->M, B, prime);
    S->xi = dr_xi_1(&S->M, NULL);
    S->leap = dr_residue(&S->M);
    if (g < S->M.n)
        dr_xi_multiples(&S->M, &S->leap, &g, 1, S->xi, 1);
    dr_frobenius_init(&S->T, &S->M, S->xi, 1, uses);
}

/* A random element of the subfield of degree g. */
static dr_poly dr_random_trace(const dr_side *S, size_t g)
{
    const dr_poly a =
        dr_poly_copy(S->M.F, dr_poly_random(S->M.F, S->M.n, &S->M.F->ctx->choices), S->M.n);
    return g < S->M.n ? dr_conjugates(&S->M, a, S->M.n / g, S->leap, g, true) : a;
}

/* A polynomial over F whose value modulo each of the g primes lies in GF(p). */
static dr_poly dr_split_trace(const dr_fq *F, const dr_side *sides, size_t g)
{
    const dr_fq *B = F->base;
    dr_poly b = dr_random_trace(&sides[0], g), a = dr_random_trace(&sides[1], g);
    uint64_t *c = dr_zeros(F, sides[1].M.n);
    for (size_t j = 0; j < g && !dr_failed(F->ctx); j++) {
        for (size_t i = 0; b.len && i < a.len; i++)
            B->op.combine(B, c + i * F->width, NULL, b.c, dr_at(B, a.c, i), b.len);
        dr_frobenius_apply(&sides[0].T, &b, b);
        dr_frobenius_apply(&sides[1].T, &a, a);
    }
    return dr_poly_in(F, c, sides[1].M.n);
}

static dr_poly dr_lifted(const dr_fq *F, dr_poly a)
{
    uint64_t *c = dr_zeros(F, a.len);
    for (size_t i = 0; c && i < a.len; i++)
        dr_put(F->base, c + i * F->width, 0, dr_at(F->base, a.c, i));
    return dr_poly_in(F, c, a.len);
}

/* One of the at most `most` values that the trace has modulo f, but for chance; as a constant over
 * F. */
static dr_poly dr_some_value(const dr_fq *F, dr_poly f, dr_poly trace, size_t most)
{
    const dr_fq *B = F->base;
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    const dr_poly terms =
        dr_project_powers(&M, dr_poly_random(F, M.n, &F->ctx->choices), trace, 2 * most);
    uint64_t *c = dr_zeros(B, 2 * most);
    for (size_t i = 0; c && i < terms.len; i++)
        dr_put(B, c, i, dr_at(B, dr_at(F, terms.c, i), 0));
    dr_poly rest, m = dr_poly_cofactor(B, &rest, dr_poly_in(B, c, 2 * most),
                                       dr_monomial(B, B->one, 2 * most, 0), most);
    dr_poly_make_monic(B, &m);
    for (size_t tries = 0; m.len > 2 && dr_may_retry(F->ctx, tries); tries++) {
        dr_modulus_init(&M, B, m);
        const dr_poly part = dr_poly_gcd(B, m, dr_first_series(&M, dr_random_linear(&M)));
        m = part.len == 1 || part.len == m.len ? m
            : 2 * part.len > m.len + 1         ? dr_poly_div(B, m, part)
                                               : part;
    }
    m = dr_poly_slice(B, m, 0, 1);
    dr_poly_negate(B, &m);
    return dr_lifted(F, m);
}

/* Takes the primes over F of a prime over its base. */
static void dr_split_over_extension(dr_harvest *H, dr_poly prime)
{
    const dr_fq *F = H->F, *B = F->base;
    const size_t mark = dr_mark(F->ctx), d = dr_degree(prime), g = dr_size_gcd(d, F->degree);
    dr_poly f = dr_lifted(F, prime);
    dr_side *sides = g > 1 ? dr_scratch(F->ctx, 2 * sizeof *sides) : NULL;
    dr_stage(F->ctx, "separating conjugate factors", 0, 0);
    if (sides) {
        dr_side_init(&sides[0], B, dr_quotient_modulus(F), g, d + g);
        dr_side_init(&sides[1], B, prime, g, g);
    }
    for (size_t idle = 0, inner = dr_mark(F->ctx);
         sides && dr_degree(f) > d / g && dr_may_retry(F->ctx, idle); dr_release(F->ctx, inner)) {
        dr_poly trace = dr_poly_rem(F, dr_split_trace(F, sides, g), f);
        if (!dr_is_binary(F))
            trace = dr_poly_difference(
                F, trace,
                dr_some_value(F, f, trace,
                              dr_min(dr_degree(f) * g / d, dr_natural_size(B->order))));
        const dr_poly part = dr_poly_gcd(F, f, trace);
        idle = part.len > 1 && part.len < f.len ? 0 : idle + 1;
        if (!idle) {
            dr_report(F, DRINFELD_EVENT_SPLIT, part, f);
            dr_poly_set(F, &f, part);
        }
    }
    for (size_t j = 0, inner = dr_mark(F->ctx); j < g && !dr_failed(F->ctx);
         j++, dr_release(F->ctx, inner)) {
        dr_poly image = dr_poly_room(B, F->degree);
        for (size_t i = 0; j && i + 1 < f.len && !dr_failed(F->ctx); i++) {
            dr_frobenius_apply(&sides[0].T, &image, dr_poly_in(B, f.c + i * F->width, F->degree));
            dr_slice(B, f.c + i * F->width, image.c, image.len, 0, F->degree);
        }
        dr_reap(H, dr_poly_copy(F, f, 0));
    }
    dr_release(F->ctx, mark);
}

/* Of a squarefree f over the base: the product of the primes that have their roots in F. */
static dr_poly dr_part_with_roots(const dr_fq *F, dr_poly f)
{
    dr_modulus M;
    dr_modulus_init(&M, F->base, f);
    dr_poly xi = dr_residue(&M);
    dr_xi_multiples(&M, &xi, &F->degree, 1, dr_xi_1(&M, NULL), 1);
    return dr_poly_gcd(F->base, f, dr_poly_difference(F->base, xi, dr_xi_0(&M)));
}

#endif

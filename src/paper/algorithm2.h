/* Algorithm 2 of Doliskani, Narayanan and Schost, "Drinfeld modules with complex multiplication,
 * Hasse invariants and factoring polynomials over finite fields". This is the matrix method.
 *
 *   Step 1. If f is irreducible, return it.
 *   Step 2. Take out the linear factors.
 *   Step 3. Draw a module with complex multiplication.
 *   Step 4. Find the product of its supersingular factors by Algorithm 1.
 *           Split f by that product, and recur.
 *
 * Steps 1 and 2 use the same test and the same root finder as the default method. No factor of f
 * can have a root once f has none, so step 2 is taken only once, before all the others. */
#ifndef DR_PAPER_ALGORITHM2_H
#define DR_PAPER_ALGORITHM2_H

#include "../factor/equal_degree.h"
#include "../factor/irreducible.h"
#include "algorithm1.h"

/* The module with complex multiplication that d defines. Its theta is d, its gamma is its
 * j-invariant J, and its delta is tau(J).
 *
 * With s for the first Eisenstein series, J = d^((q+1)/2) s^(q+1) = d (s - 1) s tau(s). For even q,
 * J = s tau(s). */
static dr_module dr_cm_module(const dr_modulus *M, dr_poly xi, dr_poly d)
{
    const dr_fq *F = M->F;
    dr_module phi = {.M = M, .xi = xi, .theta = d, .gamma = dr_residue(M), .delta = dr_residue(M)};
    const size_t mark = dr_mark(F->ctx);
    const dr_poly s = dr_first_series(M, d);
    dr_poly *J = &phi.gamma;
    dr_frobenius tau;
    dr_frobenius_init(&tau, M, xi, 1, 2);
    dr_frobenius_apply(&tau, J, s);
    dr_mul_mod(M, J, *J, s);
    if (!dr_is_binary(F)) {
        dr_mul_mod(M, J, *J, d);
        dr_mul_mod(M, J, *J, dr_poly_difference(F, s, dr_poly_one(F)));
    }
    dr_frobenius_apply(&tau, &phi.delta, *J);
    dr_release(F->ctx, mark);
    return phi;
}

/* For d = x - a and odd q, an irreducible P is supersingular exactly when (-1)^(deg P) P(a) is not
 * a square. So the same value of f tells whether an odd number of its factors are. This says
 * whether they are, or whether d divides f; either way d splits f. */
static bool dr_is_promising(const dr_modulus *M, dr_poly d)
{
    const dr_fq *F = M->F;
    uint64_t *root = dr_vector(F, 1);
    dr_poly value = dr_poly_rem(F, M->f, d);
    if (M->n % 2)
        dr_poly_negate(F, &value);
    return !value.len || !dr_fq_sqrt(F, root, value.c);
}

/* x - a for a random a. It draws up to eight, in the hope of one that is promising. */
static dr_poly dr_promising_linear(const dr_modulus *M)
{
    const size_t mark = dr_mark(M->F->ctx);
    for (size_t draws = 1;; draws++) {
        const dr_poly d = dr_random_linear(M);
        if (dr_is_binary(M->F) || draws == 8 || dr_is_promising(M, d))
            return d;
        dr_release(M->F->ctx, mark);
    }
}

/* Steps 3 and 4: a proper factor of a reducible modulus.
 *
 * Some factors look alike to every x - a, so after two of those have failed, d is drawn from all of
 * K.
 *
 * Since f has no roots, no factor has a degree above n - 2. At most one has more than half of the
 * degree, so a long lift goes past the middle only if no other factor is supersingular. */
static dr_poly dr_proper_factor(const dr_modulus *M, dr_poly xi)
{
    const dr_fq *F = M->F;
    dr_poly part = dr_poly_room(F, M->n + 1);
    const size_t mark = dr_mark(F->ctx), highest = dr_minus(M->n, 2);
    const size_t enough = M->n < DR_HALF_LIFT_FROM ? highest : M->n / 2;
    for (size_t tries = 0; !dr_is_proper_factor(part, M->f) && dr_may_retry(F->ctx, tries);
         tries++) {
        const dr_poly d =
            tries < 2 ? dr_promising_linear(M) : dr_poly_random(F, M->n, &F->ctx->choices);
        dr_report(F, DRINFELD_EVENT_MODULE, d, M->f);
        const dr_module phi = dr_cm_module(M, xi, d);
        dr_poly_set(F, &part, dr_poly_gcd(F, M->f, phi.gamma)); /* a bad reduction splits f too */
        if (part.len == 1)
            dr_poly_set(F, &part, dr_supersingular(&phi, enough, highest));
        dr_release(F->ctx, mark);
    }
    dr_report(F, DRINFELD_EVENT_SPLIT, part, M->f);
    return part;
}

/* Steps 1, 3 and 4, given xi_1 modulo a multiple of f. It recurs only on the smaller side of each
 * split, and destroys f. */
static void dr_factor_by_modules(dr_sink *sink, dr_poly f, dr_poly xi)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx);
    xi = dr_poly_rem(F, xi, f);
    dr_poly smaller = dr_poly_room(F, f.len / 2 + 1);
    const size_t split_mark = dr_mark(F->ctx);
    while (f.len > 1 && !dr_failed(F->ctx)) {
        dr_modulus M;
        dr_modulus_init(&M, F, f);
        dr_reduce(&M, &xi, xi);
        if (dr_modulus_is_irreducible(&M, xi))
            break;
        dr_poly part = dr_proper_factor(&M, xi);
        dr_poly others = dr_poly_div(F, f, part);
        if (others.len < part.len)
            dr_poly_swap(&part, &others);
        dr_poly_set(F, &smaller, part);
        dr_poly_set(F, &f, others);
        dr_release(F->ctx, split_mark);
        dr_factor_by_modules(sink, smaller, xi);
    }
    dr_emit_factor(sink, f);
    dr_release(F->ctx, mark);
}

/* Emits the irreducible factors of a monic squarefree f. */
DR_APART void dr_algorithm2(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx);
    dr_poly xi = dr_poly_room(F, f.len), rest = dr_poly_room(F, f.len);
    const size_t modulus_mark = dr_mark(F->ctx);
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    dr_poly_set(F, &xi, dr_xi_1(&M, NULL));

    /* Step 2. The linear factors are where a module of d = x - a could have bad reduction. */
    const dr_poly linear = dr_poly_gcd(F, f, dr_poly_difference(F, xi, dr_xi_0(&M)));
    dr_poly_set(F, &rest, dr_poly_div(F, f, linear));
    if (dr_is_proper_factor(linear, f))
        dr_report(F, DRINFELD_EVENT_SPLIT, linear, f);
    dr_split_equal_degree(sink, linear, 1, dr_poly_zero(), dr_poly_zero());
    dr_release(F->ctx, modulus_mark);

    dr_factor_by_modules(sink, rest, xi);
    dr_release(F->ctx, mark);
}

#endif

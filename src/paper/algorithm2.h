/* The paper's Algorithm 2: factoring by the supersingular primes of random modules with complex
 * multiplication. */
#ifndef DR_PAPER_ALGORITHM2_H
#define DR_PAPER_ALGORITHM2_H

#include "../factor/equal_degree.h"
#include "../factor/irreducible.h"
#include "algorithm1.h"

/* The module with complex multiplication that d defines; its theta is d.
 *
 * For the first series s, J = d^((q+1)/2) s^(q+1) = d (s - 1) s tau(s), or s tau(s) for even q. */
static dr_module dr_cm_module(const dr_modulus *M, dr_poly xi, dr_poly d)
{
    const dr_fq *F = M->F;
    dr_module phi = {M, xi, d, dr_first_series(M, d), dr_residue(M)};
    const size_t mark = dr_mark(F->ctx);
    dr_frobenius T;
    dr_frobenius_init(&T, M, xi, 1, 2);
    dr_poly factor = dr_residue(M);
    dr_frobenius_apply(&T, &factor, phi.gamma);
    if (!dr_is_binary(F)) {
        dr_mul_mod(M, &factor, factor, d);
        dr_mul_mod(M, &factor, factor, dr_poly_difference(F, phi.gamma, dr_poly_one(F)));
    }
    dr_mul_mod(M, &phi.gamma, phi.gamma, factor);
    dr_frobenius_apply(&T, &phi.delta, phi.gamma);
    dr_release(F->ctx, mark);
    return phi;
}

/* x - a. A prime P is supersingular if (-1)^(deg P) P(a) is not a square, so the same value of f
 * tells whether an odd number are. A few draws seek that, since then there is at least one. */
static dr_poly dr_promising_linear(const dr_modulus *M)
{
    const dr_fq *F = M->F;
    uint64_t *root = dr_vector(F, 1);
    for (size_t draws = 1, mark = dr_mark(F->ctx);; draws++, dr_release(F->ctx, mark)) {
        const dr_poly d = dr_random_linear(M);
        if (dr_is_binary(F) || draws == 8)
            return d;
        dr_poly value = dr_poly_rem(F, M->f, d);
        if (M->n % 2)
            dr_poly_negate(F, &value);
        if (!value.len || !dr_fq_sqrt(F, root, value.c))
            return d;
    }
}

/* Steps 3 and 4: a proper factor of a reducible modulus. Some primes look alike to every x - a, so
 * after two of those have failed, d is drawn from all of K. At most one prime has more than half
 * the degree, and it is sought only if no other is supersingular. */
static dr_poly dr_proper_factor(const dr_modulus *M, dr_poly xi, dr_orbit *orbit)
{
    const dr_fq *F = M->F;
    dr_poly part = dr_poly_room(F, M->n + 1);
    const size_t mark = dr_mark(F->ctx);
    for (size_t tries = 0; (part.len <= 1 || part.len > M->n) && dr_may_retry(F->ctx, tries);
         tries++) {
        const dr_poly d =
            tries < 2 ? dr_promising_linear(M) : dr_poly_random(F, M->n, &F->ctx->choices);
        dr_report(F, DRINFELD_EVENT_MODULE, d, M->f);
        const dr_module phi = dr_cm_module(M, xi, d);
        dr_poly_set(F, &part, dr_poly_gcd(F, M->f, phi.gamma)); /* a bad reduction splits too */
        if (part.len == 1)
            dr_poly_set(F, &part,
                        dr_supersingular(&phi, M->n < DR_HALF_LIFT_FROM ? M->n : M->n / 2,
                                         tries < 2 ? orbit : NULL));
        dr_release(F->ctx, mark);
    }
    dr_report(F, DRINFELD_EVENT_SPLIT, part, M->f);
    return part;
}

/* Steps 1, 3 and 4. Recurs on the smaller side of each split; destroys f. */
static void dr_factor_by_modules(dr_sink *sink, dr_poly f, dr_poly xi, dr_orbit *orbit)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx);
    xi = dr_poly_rem(F, xi, f);
    dr_poly smaller = dr_poly_room(F, f.len / 2 + 1);
    for (const size_t inner = dr_mark(F->ctx); f.len > 1 && !dr_failed(F->ctx);) {
        dr_modulus M;
        dr_modulus_init(&M, F, f);
        dr_reduce(&M, &xi, xi);
        if (dr_modulus_is_irreducible(&M, xi))
            break;
        dr_poly part = dr_proper_factor(&M, xi, orbit), other = dr_poly_div(F, f, part);
        if (other.len < part.len)
            dr_poly_swap(&part, &other);
        dr_poly_set(F, &smaller, part);
        dr_poly_set(F, &f, other);
        dr_release(F->ctx, inner);
        dr_factor_by_modules(sink, smaller, xi, orbit);
    }
    dr_emit_factor(sink, f);
    dr_release(F->ctx, mark);
}

/* Algorithm 2, for a monic squarefree f. */
static void dr_matrix_factor(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx);
    dr_poly xi = dr_poly_room(F, f.len), rest = dr_poly_room(F, f.len);
    const size_t inner = dr_mark(F->ctx);
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    dr_poly_set(F, &xi, dr_xi_1(&M, NULL));

    /* Step 2, once: the linear factors are where the reduction could be bad. */
    const dr_poly linear = dr_poly_gcd(F, f, dr_poly_difference(F, xi, dr_xi_0(&M)));
    dr_poly_set(F, &rest, dr_poly_div(F, f, linear));
    if (linear.len > 1 && rest.len > 1)
        dr_report(F, DRINFELD_EVENT_SPLIT, linear, f);
    dr_split_equal_degree(sink, linear, 1, dr_poly_zero(), dr_poly_zero());
    const size_t room =
        dr_min(dr_sqrt(M.n), dr_table_budget(&M) / 16 / (dr_residue_bytes(&M) + sizeof(dr_poly)));
    dr_release(F->ctx, inner);

    dr_orbit orbit = {.n = dr_degree(rest), .room = room, .xi = dr_poly_rooms(F, room, rest.len)};
    dr_factor_by_modules(sink, rest, xi, &orbit);
    dr_release(F->ctx, mark);
}

#endif

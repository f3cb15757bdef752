/* Separating the factors of one degree k of a squarefree binomial x^m - a, or of a divisor of one.
 *
 * Suppose that a prime r divides k, and that q^(k / r) is 1 modulo m. Then tau^(k / r) multiplies x
 * by a root of unity of order r, so each factor is a polynomial in x^r. That leaves the same
 * problem at an r-th of the size, and for a power of 2 it often leaves next to nothing.
 *
 * Linear factors are then read from a geometric progression. Many longer factors are made from
 * one, if they fill a cyclotomic polynomial. Any others are split by modules, whose norms come from
 * orbits.h. */
#ifndef DR_FACTOR_CYCLIC_H
#define DR_FACTOR_CYCLIC_H

#include "cyclotomic_factors.h"
#include "radicals.h"

/* ---- Linear factors ------------------------------------------------------------------------- */

/* The roots of a binomial that has them all in the field: one of them, times the roots of unity. */
static void dr_split_binomial(dr_sink *sink, dr_binomial B)
{
    const dr_fq *F = sink->F;
    const uint64_t *first = dr_radical(F, B.a, B.m), *w = dr_element_of_order(F, B.m);
    uint64_t *roots = dr_vector(F, B.m);
    if (!first || !w || !roots)
        return;
    dr_fq_set(F, roots, first);
    for (size_t i = 1; i < B.m && !dr_failed(F->ctx); i++) {
        F->op.mul(F, roots + i * F->width, dr_at(F, roots, i - 1), w);
        dr_work(F->ctx, F->width);
    }
    dr_emit_roots(sink, roots, B.m);
}

/* The roots of a divisor f of such a binomial, by its values at those. */
static void dr_split_by_values(dr_sink *sink, dr_poly f, dr_binomial B)
{
    const dr_fq *F = sink->F;
    uint64_t *roots = dr_vector(F, dr_degree(f));
    const size_t mark = dr_mark(F->ctx);
    const dr_progression P = dr_progression_of(F, dr_radical(F, B.a, B.m), B.m, f.len);
    const dr_vanishing Z = dr_zeros_among(F, &P, f, dr_degree(f));
    dr_list_points(F, roots, &P, Z);
    dr_release(F->ctx, mark);
    if (dr_check_arithmetic(F->ctx, Z.count == dr_degree(f)))
        dr_emit_roots(sink, roots, Z.count);
}

/* ---- Factors that are polynomials in x^r ---------------------------------------------------- */

/* Whether q^d is 1 modulo m. */
static bool dr_fixes_exponents(const dr_fq *F, size_t d, size_t m)
{
    size_t power = 1 % m;
    for (size_t square = dr_q_modulo(F, m); d > 0; d /= 2) {
        if (d % 2)
            power = dr_times_modulo(power, square, m);
        square = dr_times_modulo(square, square, m);
    }
    return power == 1 % m;
}

/* Returns an s such that each factor is a polynomial in x^s. It is the product of the primes r for
 * which q^(k / r) is 1 modulo m, where k and m are divided by each r that has been taken. */
static size_t dr_spacing_of_terms(const dr_fq *F, size_t k, size_t m)
{
    size_t spacing = 1;
    for (size_t rest = dr_size_gcd(k, m); rest > 1;) {
        const size_t r = dr_least_prime_factor(rest);
        if (dr_fixes_exponents(F, k / spacing / r, m / spacing))
            spacing *= r;
        rest /= r;
    }
    return spacing;
}

/* The polynomial that has at x^(i to) the coefficient that f has at x^(i from). */
static dr_poly dr_respaced(const dr_fq *F, dr_poly f, size_t from, size_t to)
{
    DR_INVARIANT(from > 0);
    const size_t last = dr_degree(f) / from;
    uint64_t *c = dr_zeros(F, last * to + 1);
    for (size_t i = 0; c && i <= last; i++)
        dr_put(F, c, i * to, dr_at(F, f.c, i * from));
    return dr_poly_in(F, c, last * to + 1);
}

static void dr_split_divisor(dr_sink *sink, dr_poly f, size_t k, dr_binomial B);

static void dr_split_spaced(dr_sink *sink, dr_poly f, size_t k, dr_binomial B, size_t spacing)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx);
    dr_sink closer = {.F = F, .take = dr_list_factor};
    const dr_binomial shorter = {.m = B.m / spacing, .a = B.a};
    dr_split_divisor(&closer, dr_respaced(F, f, spacing, 1), k / spacing, shorter);
    for (drinfeld_poly *factor = closer.list; factor; factor = dr_list_pop(factor)) {
        dr_release(F->ctx, mark);
        dr_emit_factor(sink, dr_respaced(F, factor->value, 1, spacing));
    }
}

/* ---- Cyclotomic factors --------------------------------------------------------------------- */

/* The order of x modulo B if its constant is 1 or -1, and otherwise 0. */
static size_t dr_cyclic_period(const dr_fq *F, dr_binomial B)
{
    if (dr_equal(F, B.a, F->one))
        return B.m;
    uint64_t *negative = dr_vector(F, 1);
    if (!negative || B.m > UINT32_MAX / 2)
        return 0;
    F->op.negate(F, negative, B.a, 1);
    return dr_equal(F, negative, F->one) ? 2 * B.m : 0;
}

/* ---- The choice ----------------------------------------------------------------------------- */

static dr_divisor_kind dr_choose_divisor_split(const dr_fq *F, dr_poly f, size_t k, dr_binomial B)
{
    if (dr_spacing_of_terms(F, k, B.m) > 1)
        return DR_DIVISOR_SPACED;
    if (k == 1 && dr_degree(f) == B.m)
        return DR_DIVISOR_WHOLE;
    if (k == 1 && B.m / DR_POINTS_TO_A_DEGREE <= f.len && dr_progression_fits(F, B.m, f.len))
        return DR_DIVISOR_BY_VALUES;
    if (k > 1 && dr_degree(f) / k >= DR_FROM_ONE_FACTOR && dr_cyclic_period(F, B) > 0)
        return DR_DIVISOR_CYCLOTOMIC;
    return DR_DIVISOR_BY_MODULES;
}

/* Emits the factors of f, which all have the degree k. It destroys f unless k is 1. f divides B,
 * and tau^k fixes every root of B. */
static void dr_split_divisor(dr_sink *sink, dr_poly f, size_t k, dr_binomial B)
{
    const dr_fq *F = sink->F;
    if (f.len <= 1 || dr_failed(F->ctx))
        return;
    if (dr_degree(f) == k) {
        dr_emit_factor(sink, f);
        return;
    }
    const size_t mark = dr_mark(F->ctx);
    const dr_divisor_kind kind = dr_choose_divisor_split(F, f, k, B);
    dr_note_method(F->ctx, DR_JOB_DIVISOR, kind);
    dr_stage(F->ctx, "separating factors", 0, dr_degree(f) / k);
    if (kind == DR_DIVISOR_SPACED) {
        dr_split_spaced(sink, f, k, B, dr_spacing_of_terms(F, k, B.m));
    } else if (kind == DR_DIVISOR_WHOLE) {
        dr_split_binomial(sink, B);
    } else if (kind == DR_DIVISOR_BY_VALUES) {
        dr_split_by_values(sink, f, B);
    } else if (k == 1) {
        dr_split_equal_degree(sink, dr_poly_copy(F, f, 0), 1, dr_poly_zero(), dr_poly_zero());
    } else {
        if (kind == DR_DIVISOR_CYCLOTOMIC)
            dr_take_out_cyclotomics(sink, &f, k, dr_cyclic_period(F, B));
        dr_split_with_orbits(sink, f, k, B);
    }
    dr_release(F->ctx, mark);
}

/* The same for a divisor f of any B, whatever other factors that has. */
static void dr_split_by_period(dr_sink *sink, dr_poly f, size_t k, dr_binomial B)
{
    const size_t mark = dr_mark(sink->F->ctx);
    dr_split_divisor(sink, f, k, dr_part_fixed_by(sink->F, B, k));
    dr_release(sink->F->ctx, mark);
}

#endif

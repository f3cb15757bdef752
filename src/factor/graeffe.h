/* Roots over a word prime p, where p - 1 is a power of 2 times a small number. This is the tangent
 * Graeffe method of Grenet, van der Hoeven and Lecerf, "Randomized root finding over finite
 * FFT-fields using tangent Graeffe transforms" (2015).
 *
 * Let A be f(x + s) for a random s, and let B be its derivative. A Graeffe step squares the roots
 * of A. After e steps they lie in the subgroup of order m = (p - 1) / 2^e, which is small enough to
 * try whole. B goes through the same steps, as the tangent in A + epsilon B, and so remembers where
 * the roots came from: each simple zero z gives the root s + z A'(z) / B(z) of f. As m is at least
 * 3/2 of the degree, most zeros are simple. Their roots are divided out, and another round finds
 * more.
 *
 * f need not split. A root outside the field cannot land in the subgroup, so the search is over as
 * soon as a round meets no multiple zero. A repeated root gives one in every round. */
#ifndef DR_FACTOR_GRAEFFE_H
#define DR_FACTOR_GRAEFFE_H

#include "progressions.h"
#include "found_roots.h"

static uint64_t dr_odd_part_of_units(const dr_fq *F)
{
    return (F->p - 1) >> dr_natural_twos(F->order);
}

/* The order m of the subgroup: the least that is 3/2 of the length of f, or else the whole group.
 */
static uint64_t dr_graeffe_order(const dr_fq *F, dr_poly f)
{
    uint64_t m = dr_odd_part_of_units(F);
    while (2 * m < 3 * (uint64_t)f.len && m < F->p - 1)
        m *= 2;
    return m;
}

/* The shift divides by factorials, so p must be more than the degree. A round needs more memory
 * than the other methods do. */
static bool dr_suits_graeffe(const dr_fq *F, dr_poly f)
{
    if (f.len <= DR_GRAEFFE_FROM || F->base || F->width > 1 || F->p <= f.len)
        return false;
    return dr_odd_part_of_units(F) <= 8 * (uint64_t)f.len &&
           dr_progression_fits(F, dr_graeffe_order(F, f), f.len);
}

/* ---- The shift ------------------------------------------------------------------------------ */

/* Sets factorial[i] = i! and inverse[i] = 1 / i! for i < n, with one inversion. */
static void dr_factorials(const dr_fq *F, uint64_t *factorial, uint64_t *inverse, size_t n)
{
    uint64_t i_as_element = 0;
    factorial[0] = *F->one;
    for (size_t i = 1; i < n; i++) {
        F->op.add(F, &i_as_element, &i_as_element, F->one, 1);
        F->op.mul(F, &factorial[i], &factorial[i - 1], &i_as_element);
    }
    F->op.invert(F, &inverse[n - 1], &factorial[n - 1]);
    for (size_t i = n - 1; i > 0; i--) {
        F->op.mul(F, &inverse[i - 1], &inverse[i], &i_as_element);
        F->op.sub(F, &i_as_element, &i_as_element, F->one, 1);
    }
}

/* g = f(x + s), by one product: i! g_i is the sum over j of (i + j)! f_(i+j) times s^j / j!. */
static dr_poly dr_taylor_shift(const dr_fq *F, dr_poly f, uint64_t s)
{
    const size_t n = f.len;
    uint64_t *g = dr_vector(F, n);
    const size_t mark = dr_mark(F->ctx);
    uint64_t *scaled = dr_vector(F, n), *series = dr_vector(F, n), *inverse = dr_vector(F, n);
    if (!g || !scaled || !series || !inverse)
        return dr_poly_zero();
    dr_factorials(F, scaled, inverse, n);
    uint64_t s_to_j = *F->one;
    for (size_t j = 0; j < n; j++) {
        F->op.mul(F, &scaled[j], &scaled[j], &f.c[j]);
        F->op.mul(F, &series[n - 1 - j], &inverse[j], &s_to_j);
        F->op.mul(F, &s_to_j, &s_to_j, &s);
    }
    dr_product(F, g, (dr_poly){scaled, n}, (dr_poly){series, n}, n - 1, 2 * n - 1);
    for (size_t i = 0; i < n && !dr_failed(F->ctx); i++)
        F->op.mul(F, &g[i], &g[i], &inverse[i]);
    dr_release(F->ctx, mark);
    return dr_poly_in(F, g, n);
}

/* ---- The steps ------------------------------------------------------------------------------ */

/* Every other element of a vector of n, from element `first` on, as a polynomial times x^shift. */
static dr_poly dr_every_other(const dr_fq *F, const uint64_t *a, size_t n, size_t first,
                              size_t shift)
{
    const size_t length = n / 2 + 1;
    uint64_t *c = dr_vector(F, length);
    if (!c)
        return dr_poly_zero();
    c[0] = c[length - 1] = 0;
    for (size_t i = first; i < n; i += 2)
        c[i / 2 + shift] = a[i];
    return dr_poly_in(F, c, length);
}

/* With A(x) = Ae(x^2) + x Ao(x^2), and B likewise, one step is
 *
 *     A = Ae Ae - x Ao Ao,   B = Ae Be - x Ao Bo.
 *
 * The true tangent is twice that B. Leaving out the 2 spares a factor 2^e in the roots. Both are
 * vectors of n elements. */
static void dr_graeffe_step(const dr_fq *F, uint64_t *A, uint64_t *B, size_t n)
{
    const size_t mark = dr_mark(F->ctx);
    const size_t degree = n - 1;
    uint64_t top;
    F->op.mul(F, &top, &A[degree], &A[degree]);
    if (degree % 2)
        F->op.negate(F, &top, &top, 1);

    /* The new leading coefficient of A is known, so it may wrap round. That halves the length where
     * the degree is a power of 2. B has a lower degree. */
    const bool transforms_pay = n / 2 >= F->crossover.transform_from;
    const dr_plan plan = transforms_pay ? F->op.plan(F, degree, n + 2) : dr_no_plan();
    const dr_operand Ae = dr_prepare(F, &plan, dr_every_other(F, A, n, 0, 0));
    const dr_operand Ao = dr_prepare(F, &plan, dr_every_other(F, A, n, 1, 0));
    const dr_operand Be = dr_prepare(F, &plan, dr_every_other(F, B, n, 0, 0));
    const dr_operand Bo = dr_prepare(F, &plan, dr_every_other(F, B, n, 1, 0));
    dr_poly x_Ao = dr_every_other(F, A, n, 1, 1);
    dr_poly_negate(F, &x_Ao);
    const dr_operand minus_x_Ao = dr_prepare(F, &plan, x_Ao);

    dr_sum_products(F, &plan, A, 0, degree, (dr_term[]){{&Ae, &Ae}, {&minus_x_Ao, &Ao}}, 2);
    dr_sum_products(F, &plan, B, 0, degree, (dr_term[]){{&Ae, &Be}, {&minus_x_Ao, &Bo}}, 2);
    if (plan.length == degree)
        F->op.sub(F, &A[0], &A[0], &top, 1);
    A[degree] = top;
    dr_release(F->ctx, mark);
}

/* ---- A round -------------------------------------------------------------------------------- */

/* The roots of f that give simple zeros under one random shift. */
static dr_found_roots dr_graeffe_roots(const dr_fq *F, dr_poly f)
{
    const size_t n = f.len, m = (size_t)dr_graeffe_order(F, f);
    dr_found_roots found = {.roots = dr_vector(F, n), .count = 0, .complete = false};
    const size_t mark = dr_mark(F->ctx);
    uint64_t s;
    F->op.random(F, &s, 1, &F->ctx->choices);
    const dr_poly shifted = dr_taylor_shift(F, f, s);
    uint64_t *A = shifted.c, *B = dr_poly_slice(F, dr_poly_derivative(F, shifted), 0, n).c;
    if (!A || !B || !found.roots)
        return found;
    found.complete = A[0] != 0; /* a root s would give the zero 0, which is in no subgroup */
    for (uint64_t order = F->p - 1; order > m && !dr_failed(F->ctx); order /= 2)
        dr_graeffe_step(F, A, B, n);

    dr_poly x_derivative = dr_poly_room(F, n);
    dr_poly_add_shifted(F, &x_derivative, dr_poly_derivative(F, dr_poly_in(F, A, n)), 1);
    const dr_progression subgroup = dr_progression_of(F, F->one, m, n);
    const dr_vanishing Z = dr_zeros_among(F, &subgroup, dr_poly_in(F, A, n), n - 1);
    const uint64_t *numerators = dr_values_at_zeros(F, &subgroup, Z, x_derivative);
    uint64_t *denominators = dr_values_at_zeros(F, &subgroup, Z, dr_poly_in(F, B, n));
    if (!numerators || !denominators)
        return found;
    for (size_t i = 0; i < Z.count; i++) {
        if (numerators[i] == 0 || denominators[i] == 0) {
            found.complete = false;
            continue;
        }
        found.roots[found.count] = numerators[i];
        denominators[found.count++] = denominators[i];
    }
    dr_divide_each(F, found.roots, denominators, found.count);
    for (size_t i = 0; i < found.count; i++)
        F->op.add(F, &found.roots[i], &found.roots[i], &s, 1);
    dr_release(F->ctx, mark);
    return found;
}

/* For a monic f that suits. Emits some of its simple roots, and leaves in f what has the others.
 * Each one is emitted with chance about 1/2 or more. */
DR_APART void dr_graeffe_round(dr_sink *sink, dr_poly *f)
{
    const size_t mark = dr_mark(sink->F->ctx);
    dr_take_out_roots(sink, f, dr_graeffe_roots(sink->F, *f));
    dr_release(sink->F->ctx, mark);
}

#endif

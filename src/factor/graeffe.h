/* Roots over a word prime p, where p - 1 is a power of 2 times a small number. This is the tangent
 * Graeffe method of Grenet, van der Hoeven and Lecerf, "Randomized root finding over finite
 * FFT-fields using tangent Graeffe transforms" (2015).
 *
 * Let A be f(x + s) for a random s, and let B be its derivative. A Graeffe step squares the roots
 * of A. After e steps they lie in the subgroup of order m = (p - 1) / 2^e, which is small enough to
 * try whole. B goes through the same steps, as the tangent in A + epsilon B, and so remembers where
 * the roots came from: each simple zero z gives the root s + z A'(z) / B(z) of f. As m is at least
 * twice the degree, most zeros are simple. Their roots are divided out, and another round finds
 * more. */
#ifndef DR_FACTOR_GRAEFFE_H
#define DR_FACTOR_GRAEFFE_H

#include "../poly/algebra.h"
#include "sink.h"
#include "unity.h"

static uint64_t dr_odd_part_of_units(const dr_fq *F)
{
    return (F->p - 1) >> dr_natural_twos(F->order);
}

/* The order m of the subgroup: the least that is twice the length of f, or else the whole group. */
static uint64_t dr_graeffe_order(const dr_fq *F, dr_poly f)
{
    uint64_t m = dr_odd_part_of_units(F);
    while (m < 2 * (uint64_t)f.len && m < F->p - 1)
        m *= 2;
    return m;
}

/* The shift divides by factorials, so p must be more than the degree. A round takes up to 400 bytes
 * for each point and each coefficient, which is more than the other methods need. */
static bool dr_suits_graeffe(const dr_fq *F, dr_poly f)
{
    if (f.len <= DR_GRAEFFE_FROM || F->base || F->width > 1 || F->p <= f.len)
        return false;
    return dr_odd_part_of_units(F) <= 8 * (uint64_t)f.len &&
           dr_graeffe_order(F, f) + f.len + 200 <= dr_available(F->ctx) / 400;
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
    uint64_t *c = dr_zeros(F, length);
    for (size_t i = first; c && i < n; i += 2)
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
    const dr_plan plan = dr_plan_for(F, n / 2 + 1, n / 2 + 1, 2);
    const dr_operand Ae = dr_prepare(F, &plan, dr_every_other(F, A, n, 0, 0));
    const dr_operand Ao = dr_prepare(F, &plan, dr_every_other(F, A, n, 1, 0));
    const dr_operand Be = dr_prepare(F, &plan, dr_every_other(F, B, n, 0, 0));
    const dr_operand Bo = dr_prepare(F, &plan, dr_every_other(F, B, n, 1, 0));
    dr_poly x_Ao = dr_every_other(F, A, n, 1, 1);
    dr_poly_negate(F, &x_Ao);
    const dr_operand minus_x_Ao = dr_prepare(F, &plan, x_Ao);

    dr_sum_products(F, &plan, A, 0, n, (dr_term[]){{&Ae, &Ae}, {&minus_x_Ao, &Ao}}, 2);
    dr_sum_products(F, &plan, B, 0, n, (dr_term[]){{&Ae, &Be}, {&minus_x_Ao, &Bo}}, 2);
    dr_release(F->ctx, mark);
}

/* ---- The values in the subgroup ------------------------------------------------------------- */

/* Bluestein's method evaluates a polynomial at all the powers of w by one product. With C(i) for
 * i (i - 1) / 2, it rests on i j = C(i + j) - C(i) - C(j). */
typedef struct {
    size_t n, m;            /* the length of the polynomials, and the order of w */
    dr_poly chirp;          /* w^C(i) for i < n + m */
    const uint64_t *weight; /* w^-C(i) for i < n */
} dr_bluestein;

/* w^C(i) for i < count. */
static uint64_t *dr_chirp(const dr_fq *F, uint64_t w, size_t count)
{
    uint64_t *c = dr_vector(F, count);
    uint64_t term = *F->one, w_to_i = *F->one;
    for (size_t i = 0; c && i < count; i++) {
        c[i] = term;
        F->op.mul(F, &term, &term, &w_to_i);
        F->op.mul(F, &w_to_i, &w_to_i, &w);
    }
    return c;
}

static dr_bluestein dr_bluestein_for(const dr_fq *F, size_t n, size_t m)
{
    dr_bluestein plan = {.n = n, .m = m};
    const uint64_t *w = dr_element_of_order(F, m);
    if (w) {
        uint64_t inverse;
        F->op.invert(F, &inverse, w);
        plan.chirp = (dr_poly){dr_chirp(F, *w, n + m), n + m};
        plan.weight = dr_chirp(F, inverse, n);
    }
    return plan;
}

/* The values w^C(j) a(w^j) for j < m. That factor is left in, since it cancels in a quotient. */
static const uint64_t *dr_subgroup_values(const dr_fq *F, const dr_bluestein *plan, dr_poly a)
{
    const size_t n = plan->n;
    uint64_t *values = dr_vector(F, plan->m);
    const size_t mark = dr_mark(F->ctx);
    uint64_t *reversed = dr_zeros(F, n);
    if (!reversed)
        return NULL;
    for (size_t i = 0; i < a.len; i++)
        F->op.mul(F, &reversed[n - 1 - i], &plan->weight[i], &a.c[i]);
    dr_product(F, values, plan->chirp, (dr_poly){reversed, n}, n - 1, n - 1 + plan->m);
    dr_release(F->ctx, mark);
    return values;
}

/* ---- A round -------------------------------------------------------------------------------- */

/* Sets the roots of f that give simple zeros under one random shift, and returns how many there
 * are. */
static size_t dr_graeffe_roots(const dr_fq *F, uint64_t *roots, dr_poly f)
{
    const size_t mark = dr_mark(F->ctx), n = f.len, m = (size_t)dr_graeffe_order(F, f);
    uint64_t s;
    F->op.random(F, &s, 1, &F->ctx->choices);
    const dr_poly shifted = dr_taylor_shift(F, f, s);
    uint64_t *A = shifted.c, *B = dr_poly_slice(F, dr_poly_derivative(F, shifted), 0, n).c;
    if (!A || !B)
        return 0;
    for (uint64_t order = F->p - 1; order > m && !dr_failed(F->ctx); order /= 2)
        dr_graeffe_step(F, A, B, n);

    dr_poly x_derivative = dr_poly_room(F, n);
    dr_poly_add_shifted(F, &x_derivative, dr_poly_derivative(F, dr_poly_in(F, A, n)), 1);
    const dr_bluestein plan = dr_bluestein_for(F, n, m);
    const uint64_t *A_at = dr_subgroup_values(F, &plan, dr_poly_in(F, A, n));
    const uint64_t *B_at = dr_subgroup_values(F, &plan, dr_poly_in(F, B, n));
    const uint64_t *x_derivative_at = dr_subgroup_values(F, &plan, x_derivative);

    size_t count = 0;
    for (size_t j = 0; j < m && count < dr_degree(f) && !dr_failed(F->ctx); j++) {
        const bool is_simple_zero = A_at[j] == 0 && x_derivative_at[j] != 0;
        if (!is_simple_zero || B_at[j] == 0)
            continue;
        uint64_t *root = &roots[count++];
        F->op.invert(F, root, &B_at[j]);
        F->op.mul(F, root, root, &x_derivative_at[j]);
        F->op.add(F, root, root, &s, 1);
        dr_work(F->ctx, 16);
    }
    dr_release(F->ctx, mark);
    return count;
}

/* For a product of distinct linear factors that suits. Emits some of them, and leaves the others in
 * f. Each one is emitted with chance about 1/2 or more. */
DR_APART void dr_graeffe_round(dr_sink *sink, dr_poly *f)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx);
    dr_note_method(F->ctx, DR_JOB_SPLIT, DR_SPLIT_GRAEFFE);
    uint64_t *roots = dr_vector(F, f->len);
    if (!roots)
        return;
    const size_t count = dr_graeffe_roots(F, roots, *f);
    for (size_t i = 0; i < count; i++) {
        uint64_t factor[2] = {0, *F->one};
        F->op.negate(F, &factor[0], &roots[i], 1);
        dr_emit_factor(sink, (dr_poly){factor, 2});
    }
    const dr_poly found = dr_from_roots(F, roots, 0, count);
    if (dr_is_proper_factor(found, *f))
        dr_report(F, DRINFELD_EVENT_SPLIT, found, *f);
    dr_poly_set(F, f, dr_poly_div(F, *f, found));
    dr_release(F->ctx, mark);
}

#endif

/* Roots where q - 1 is a power of 2 times a small number, by the tangent Graeffe method of Grenet,
 * van der Hoeven and Lecerf.
 *
 * Each step squares the roots of A. In the end they lie in a subgroup that is small enough to try
 * whole, and B, which starts as the derivative, tells where each simple one came from. */
#ifndef DR_FACTOR_GRAEFFE_H
#define DR_FACTOR_GRAEFFE_H

#include "../poly/algebra.h"
#include "list.h"

static bool dr_suits_graeffe(const dr_fq *F, dr_poly f)
{
    return f.len > DR_GRAEFFE_FROM && !F->base && F->width == 1 && F->p > f.len &&
           (F->p - 1) >> dr_natural_twos(F->order) <= 8 * (uint64_t)f.len;
}

/* f(x + s), as one product: the i! f_i from the top, by the series of s^j / j!. */
static dr_poly dr_taylor_shift(const dr_fq *F, dr_poly f, uint64_t s)
{
    const size_t n = f.len;
    uint64_t *r = dr_vector(F, n), *scaled = dr_vector(F, n), *series = dr_vector(F, n),
             *inverse = dr_vector(F, n);
    uint64_t factorial = *F->one, index = 0, power = *F->one;
    if (!inverse)
        return dr_poly_zero();
    for (size_t i = 0; i < n; i++) {
        F->op.mul(F, scaled + i, f.c + i, &factorial);
        F->op.add(F, &index, &index, F->one, 1);
        r[i] = index;
        if (i + 1 < n)
            F->op.mul(F, &factorial, &factorial, &index);
    }
    F->op.invert(F, inverse + (n - 1), &factorial);
    for (size_t i = n - 1; i--;)
        F->op.mul(F, inverse + i, inverse + i + 1, r + i);
    for (size_t j = 0; j < n; j++, F->op.mul(F, &power, &power, &s))
        F->op.mul(F, series + (n - 1 - j), inverse + j, &power);
    dr_product(F, r, (dr_poly){scaled, n}, (dr_poly){series, n}, n - 1, 2 * n - 1);
    for (size_t i = 0; i < n; i++)
        F->op.mul(F, r + i, r + i, inverse + i);
    return dr_poly_in(F, r, n);
}

/* With the even and odd parts of the vectors of n elements, A = Ae^2 - x Ao^2 and B = Ae Be - x Ao
 * Bo. */
static void dr_graeffe_step(const dr_fq *F, uint64_t *const *pair, size_t n)
{
    const size_t mark = dr_mark(F->ctx), half = n / 2 + 1;
    const dr_plan plan = dr_plan_for(F, half, half, 2);
    dr_operand part[5]; /* Ae, Ao, Be, Bo, -x Ao */
    for (size_t j = 0; j < 5; j++) {
        uint64_t *c = dr_zeros(F, half);
        for (size_t i = j == 4 ? 1 : j % 2; c && i < n; i += 2)
            c[i / 2 + (j == 4)] = pair[j / 2 % 2][i];
        if (c && j == 4)
            F->op.negate(F, c, c, half);
        part[j] = dr_prepare(F, &plan, dr_poly_in(F, c, half));
    }
    for (size_t j = 0; j < 2; j++)
        dr_sum_products(F, &plan, pair[j], 0, n,
                        (dr_term[]){{part, part + 2 * j}, {part + 4, part + 2 * j + 1}}, 2);
    dr_release(F->ctx, mark);
}

/* An element of order m, which divides q - 1. More than an eighth of the elements of that subgroup
 * generate it, so four draws count as one try. */
static uint64_t dr_element_of_order(const dr_fq *F, size_t m)
{
    uint64_t w = 0, power = 0;
    for (size_t tries = 0, rest = 0; rest != 1 && dr_may_retry(F->ctx, tries / 4); tries++) {
        F->op.random(F, &power, 1, &F->ctx->choices);
        dr_fq_power(F, &w, &power, (dr_natural){&(uint64_t){(F->p - 1) / m}, 1});
        rest = w ? m : 0;
        for (size_t r = 2; rest > 1; r++)
            for (; rest && rest % r == 0; rest = power == *F->one ? 0 : rest / r)
                dr_fq_power(F, &power, &w, (dr_natural){&(uint64_t){m / r}, 1});
    }
    return w;
}

/* w^(i (i - 1) / 2) for i < count. */
static uint64_t *dr_chirp(const dr_fq *F, uint64_t w, size_t count)
{
    uint64_t *c = dr_vector(F, count), step = *F->one;
    for (size_t i = 0; c && i < count; i++) {
        c[i] = *F->one;
        if (i) {
            F->op.mul(F, c + i, c + (i - 1), &step);
            F->op.mul(F, &step, &step, &w);
        }
    }
    return c;
}

/* Sets the roots whose powers in the subgroup of order m differ from all others', and returns their
 * count. Each polynomial is evaluated by Bluestein's product, up to a factor that cancels. */
static size_t dr_graeffe_round(const dr_fq *F, uint64_t *roots, dr_poly f, size_t m)
{
    const size_t mark = dr_mark(F->ctx), n = f.len;
    uint64_t s, inverse, *value[3];
    F->op.random(F, &s, 1, &F->ctx->choices);
    const dr_poly A = dr_taylor_shift(F, f, s);
    uint64_t *const pair[2] = {A.c, dr_poly_slice(F, dr_poly_derivative(F, A), 0, n).c};
    if (!pair[0] || !pair[1])
        return 0;
    for (uint64_t order = F->p - 1; order > m && !dr_failed(F->ctx); order /= 2)
        dr_graeffe_step(F, pair, n);
    const dr_poly slope = dr_poly_derivative(F, dr_poly_in(F, pair[0], n));
    const uint64_t w = dr_element_of_order(F, m);
    F->op.invert(F, &inverse, &w);
    const dr_poly chirp = {dr_chirp(F, w, n + m), n + m};
    uint64_t *weight = dr_chirp(F, inverse, n), *weighted = dr_vector(F, n);
    for (size_t j = 0; j < 3 && !dr_failed(F->ctx); j++) { /* A, B and x A' */
        for (size_t i = 0; i < n; i++)
            F->op.mul(F, weighted + (n - 1 - i), weight + i,
                      j < 2                 ? pair[j] + i
                      : i && i <= slope.len ? slope.c + (i - 1)
                                            : &(uint64_t){0});
        value[j] = dr_vector(F, m);
        dr_product(F, value[j], chirp, (dr_poly){weighted, n}, n - 1, n - 1 + m);
    }
    size_t count = 0;
    for (size_t i = 0; i < m && count + 1 < n && !dr_failed(F->ctx); i++)
        if (!value[0][i] && value[1][i] && value[2][i]) {
            F->op.invert(F, &inverse, value[1] + i);
            F->op.mul(F, roots + count, value[2] + i, &inverse);
            F->op.add(F, roots + count, roots + count, &s, 1);
            dr_work(F->ctx, 16);
            count++;
        }
    dr_release(F->ctx, mark);
    return count;
}

/* Takes most roots of a product of distinct linear factors, and leaves the rest in f. */
static void dr_graeffe(dr_sink *sink, dr_poly *f)
{
    const dr_fq *F = sink->F;
    for (size_t tries = 0, mark = dr_mark(F->ctx), total = f->len - 1;
         dr_suits_graeffe(F, *f) && tries < 40; tries++, dr_release(F->ctx, mark)) {
        uint64_t m = (F->p - 1) >> dr_natural_twos(F->order);
        while (m < 2 * f->len && m < F->p - 1)
            m *= 2;
        if (dr_available(F->ctx) / 400 < m + f->len + 200) /* the plain way needs less memory */
            return;
        dr_stage(F->ctx, "separating factors", total + 1 - f->len, total);
        uint64_t *roots = dr_vector(F, f->len);
        const size_t count = roots ? dr_graeffe_round(F, roots, *f, (size_t)m) : 0;
        for (size_t i = 0; i < count; i++) {
            uint64_t factor[2] = {0, *F->one};
            F->op.negate(F, factor, roots + i, 1);
            dr_emit_factor(sink, (dr_poly){factor, 2});
        }
        const dr_poly found = dr_from_roots(F, roots, 0, count);
        if (count && found.len < f->len)
            dr_report(F, DRINFELD_EVENT_SPLIT, found, *f);
        dr_poly_set(F, f, dr_poly_div(F, *f, found));
    }
}

#endif

/* Polynomials. This file holds their products: by the field's schoolbook kernel, by Karatsuba's and
 * Toom's splitting, and by transforms. Here a polynomial may end in zeros. */
#include "poly.h"

#include "src/poly/linear.h"
#include "src/poly/short_gcd.h"
#if DR_HAS_FAST
#include "src/poly/division.h"
#include "src/poly/half_gcd.h"
#include "src/poly/modulus.h"
#include "src/poly/newton.h"
#include "src/poly/power.h"
#else
#include "src/poly/tiny_poly.h"
#endif
#if DR_HAS_QUOTIENTS
#include "src/extension/quotient.h"
#endif

#if DR_HAS_FAST
static dr_poly dr_folded(const dr_fq *F, dr_poly a, size_t half)
{
    const dr_poly r = dr_poly_copy(F, dr_low_part(a, half), half), high = dr_high_part(F, a, half);
    if (r.len)
        F->op.add(F, r.c, r.c, high.c, high.len);
    return r;
}

/* The whole product, for a.len >= b.len. If b is short, only a is cut in two. */
static void dr_karatsuba(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b)
{
    const size_t mark = dr_mark(F->ctx), n = dr_product_length(a, b);
    const size_t half = dr_packed(F) ? (a.len + 127) / 128 * 64 : (a.len + 1) / 2;
    const dr_poly a0 = dr_low_part(a, half), a1 = dr_high_part(F, a, half);
    const dr_poly b0 = dr_low_part(b, half);
    size_t count = 2 * half - 1;
    uint64_t *middle = dr_vector(F, count);
    if (!middle)
        return;
    if (b.len <= half) {
        count = dr_product_length(a1, b);
        dr_product(F, r, a0, b, 0, n);
        dr_product(F, middle, a1, b, 0, count);
    } else {
        uint64_t *top = r + dr_words(F, 2 * half);
        const dr_poly a_sum = dr_folded(F, a, half);
        const bool square = a.c == b.c && a.len == b.len;
        dr_product(F, middle, a_sum, square ? a_sum : dr_folded(F, b, half), 0, count);
        dr_product(F, r, a0, b0, 0, 2 * half);
        dr_product(F, top, a1, dr_high_part(F, b, half), 0, n - 2 * half);
        if (dr_failed(F->ctx))
            return;
        F->op.sub(F, middle, middle, r, count);
        F->op.sub(F, middle, middle, top, n - 2 * half);
    }
    if (!dr_failed(F->ctx))
        dr_add_at(F, r, half, middle, dr_min(count, n - half));
    dr_release(F->ctx, mark);
}

/* The three parts of a, each of w words, evaluated at W^step, and times W^2 if step is -1. */
static dr_poly dr_toom_value(const dr_fq *F, dr_poly a, size_t w, int step)
{
    uint64_t *r = dr_zeros(F, 64 * (w + 2));
    for (size_t i = 0; r && i < 3; i++)
        dr_add_at(F, r,
                  64 * (step > 0   ? i
                        : step < 0 ? 2 - i
                                   : 0),
                  a.c + i * w, dr_min(64 * w, a.len - 64 * i * w));
    return (dr_poly){r, r ? 64 * (step ? w + 2 : w) : 0};
}

/* Divides exactly by 1 + W^2, where W = x^64. */
static void dr_toom_divide(uint64_t *a, size_t words)
{
    for (size_t i = 2; i < words; i++)
        a[i] ^= a[i - 2];
}

/* Toom's product in three parts over GF(2), at the points 0, 1, W, 1 / W and infinity. Once c0 and
 * c4 are taken off, the middle three give s = c1 + c2 + c3, u = c1 + c2 W + c3 W^2 and its reverse
 * v. */
static void dr_toom(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b, size_t w)
{
    const size_t mark = dr_mark(F->ctx), part = 64 * w, n = dr_product_length(a, b),
                 top = n - 4 * part;
    uint64_t *at[3];
    for (int i = 0; i < 3; i++) {
        at[i] = dr_vector(F, 2 * part + 256);
        const size_t inner = dr_mark(F->ctx);
        dr_product(F, at[i], dr_toom_value(F, a, w, i - 1), dr_toom_value(F, b, w, i - 1), 0,
                   2 * part + 256);
        dr_release(F->ctx, inner);
    }
    const uint64_t *c0 = r, *c4 = r + 4 * w;
    dr_product(F, r, dr_low_part(a, part), dr_low_part(b, part), 0, 4 * part);
    dr_product(F, r + 4 * w, dr_high_part(F, a, 2 * part), dr_high_part(F, b, 2 * part), 0, top);
    if (dr_failed(F->ctx))
        return;
    for (size_t i = 0; i < 3; i++) {
        dr_add_at(F, at[i], i == 0 ? 256 : 0, c0, 2 * part);
        dr_add_at(F, at[i], i == 2 ? 256 : 0, c4, top);
    }
    uint64_t *v = at[0] + 1, *s = at[1], *u = at[2] + 1;
    dr_add_at(F, v, 0, u, 2 * part);
    dr_toom_divide(v, 2 * w);        /* c1 + c3 */
    dr_add_at(F, s, 0, v, 2 * part); /* c2 */
    dr_add_at(F, u, 64, s, 2 * part);
    dr_add_at(F, u, 0, v, 2 * part);
    dr_toom_divide(u, 2 * w);        /* c3 */
    dr_add_at(F, v, 0, u, 2 * part); /* c1 */
    dr_add_at(F, r, part, v, 2 * part);
    dr_add_at(F, r, 2 * part, s, 2 * part);
    dr_add_at(F, r, 3 * part, u, dr_min(2 * part, n - 3 * part));
    dr_release(F->ctx, mark);
}

/* The whole product without transforms, for a.len >= b.len. */
static void dr_split_product(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b)
{
    const size_t w = dr_ceil_div(a.len, 192);
    if (dr_packed(F) && b.len > 128 * w &&
        b.len >= dr_max(DR_TOOM_LEAST, DR_TOOM_TIMES_KARATSUBA * F->crossover.karatsuba_from))
        dr_toom(F, r, a, b, w);
    else
        dr_karatsuba(F, r, a, b);
}

/* Coefficients `from` up to `to` of a product need no more length than this: what wraps round lands
 * below `from`. */
static dr_plan dr_plan_range(const dr_fq *F, dr_poly a, dr_poly b, size_t from, size_t to)
{
    const size_t length = dr_max(dr_max(to, dr_product_length(a, b) - from), dr_max(a.len, b.len));
    return F->op.plan(F, length, dr_min(a.len, b.len));
}

static void dr_long_product(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b, size_t from,
                            size_t to)
{
    const size_t mark = dr_mark(F->ctx), n = dr_product_length(a, b);
    dr_plan plan = {0, 0, 0, 0, NULL};
    if (b.len >= F->crossover.transform_from)
        plan = dr_plan_range(F, a, b, from, to);
    if (plan.length) {
        const dr_operand x = dr_prepare(F, &plan, a);
        const dr_operand y = a.c == b.c && a.len == b.len ? x : dr_prepare(F, &plan, b);
        dr_sum_products(F, &plan, r, from, to, &(dr_term){&x, &y}, 1);
    } else if (to - from == n) {
        dr_split_product(F, r, a, b);
    } else {
        uint64_t *whole = dr_vector(F, n);
        if (whole)
            dr_split_product(F, whole, a, b);
        if (whole && !dr_failed(F->ctx))
            dr_slice(F, r, whole, n, from, to - from);
    }
    dr_release(F->ctx, mark);
}

/* Schoolbook computes only what is asked for, so it holds out longer on half a product. */
static void dr_product_by_size(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b, size_t from,
                               size_t to)
{
    const size_t size = dr_min(b.len, to - from), halves = 2 * (to - from) <= a.len + b.len ? 2 : 1;
    const bool spreads = dr_packed(F) && a.c == b.c && a.len == b.len;
    if (spreads ||
        (size / halves < F->crossover.karatsuba_from && size < F->crossover.transform_from))
        F->op.product(F, r, a.c, a.len, b.c, b.len, from, to);
    else
        dr_long_product(F, r, a, b, from, to);
}

void dr_product(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b, size_t from, size_t to)
{
    if (a.len < b.len)
        dr_poly_swap(&a, &b);
    const size_t end = dr_min(to, dr_product_length(a, b)), count = dr_minus(end, from);
    if (!r || dr_failed(F->ctx))
        return;
    DR_INVARIANT(dr_has_room(F, r, to - from));
    DR_INVARIANT(dr_ends_cleanly(F, a.c, a.len) && dr_ends_cleanly(F, b.c, b.len));
    if (count < to - from)
        memset(r + dr_words(F, count), 0, 8 * (dr_words(F, to - from) - dr_words(F, count)));
    if (!count)
        return;
    dr_product_by_size(F, r, a, b, from, end);
    dr_work(F->ctx, dr_words(F, a.len));
}

dr_poly dr_poly_mul(const dr_fq *F, dr_poly a, dr_poly b)
{
    return dr_poly_mul_range(F, a, b, 0, dr_product_length(a, b));
}

dr_plan dr_plan_for(const dr_fq *F, size_t na, size_t nb, size_t count)
{
    if (dr_min(na, nb) < F->crossover.transform_from || dr_failed(F->ctx))
        return (dr_plan){0, 0, 0, 0, NULL};
    return F->op.plan(F, na + nb - 1, dr_times(dr_min(na, nb), count));
}

dr_operand dr_prepare(const dr_fq *F, const dr_plan *plan, dr_poly a)
{
    dr_operand r = {a, NULL, plan->words};
    if (plan->length) {
        r.spectrum = dr_scratch_words(F->ctx, plan->words);
        if (r.spectrum)
            F->op.forward(F, plan, r.spectrum, a.c, a.len);
    }
    return r;
}

void dr_sum_products(const dr_fq *F, const dr_plan *plan, uint64_t *r, size_t from, size_t to,
                     const dr_term *terms, size_t count)
{
    if (!r || dr_failed(F->ctx) || from == to)
        return;
    DR_INVARIANT(dr_has_room(F, r, to - from));
    if (plan->length) {
        F->op.backward(F, plan, r, from, to, terms, count);
        return;
    }
    dr_product(F, r, terms->a->poly, terms->b->poly, from, to);
    const size_t mark = dr_mark(F->ctx);
    uint64_t *term = count > 1 ? dr_vector(F, to - from) : NULL;
    for (size_t i = 1; term && i < count; i++) {
        dr_product(F, term, terms[i].a->poly, terms[i].b->poly, from, to);
        if (!dr_failed(F->ctx))
            F->op.add(F, r, r, term, to - from);
    }
    dr_release(F->ctx, mark);
}

static size_t dr_longest(const dr_poly *a, size_t count)
{
    size_t longest = 0;
    for (size_t i = 0; i < count; i++)
        longest = dr_max(longest, a[i].len);
    return longest;
}

void dr_matrix_mul(const dr_fq *F, dr_poly *r, const dr_poly *a, const dr_poly *b, size_t columns)
{
    const size_t na = dr_longest(a, 4), nb = dr_longest(b, 2 * columns), n = dr_minus(na + nb, 1);
    for (size_t i = 0; i < 2 * columns; i++)
        r[i] = dr_poly_room(F, n);
    const size_t mark = dr_mark(F->ctx);
    const dr_plan plan = dr_plan_for(F, na, nb, 2);
    dr_operand right[4];
    for (size_t i = 0; i < 2 * columns; i++)
        right[i] = dr_prepare(F, &plan, b[i]);
    for (size_t i = 0, row = dr_mark(F->ctx); i < 2; i++, dr_release(F->ctx, row)) {
        const dr_operand first = dr_prepare(F, &plan, a[2 * i]);
        const dr_operand second = dr_prepare(F, &plan, a[2 * i + 1]);
        for (size_t j = 0; j < columns; j++) {
            const dr_term terms[2] = {{&first, &right[j]}, {&second, &right[columns + j]}};
            const size_t len = dr_max(dr_product_length(first.poly, b[j]),
                                      dr_product_length(second.poly, b[columns + j]));
            dr_sum_products(F, &plan, r[i * columns + j].c, 0, len, terms, 2);
            r[i * columns + j] = dr_poly_in(F, r[i * columns + j].c, len);
        }
    }
    dr_release(F->ctx, mark);
}

#endif

dr_poly dr_poly_power(const dr_fq *F, dr_poly a, size_t exponent)
{
    dr_poly r = dr_monomial(F, F->one, 0, dr_plus(dr_times(dr_degree(a), exponent), 1));
    const size_t mark = dr_mark(F->ctx);
    for (unsigned bit = dr_bit_length(exponent); bit--; dr_release(F->ctx, mark)) {
        const dr_poly square = dr_poly_mul(F, r, r);
        dr_poly_set(F, &r, exponent >> bit & 1 ? dr_poly_mul(F, square, a) : square);
    }
    return r;
}

dr_poly dr_poly_invert(const dr_fq *F, dr_poly a, dr_poly f)
{
    dr_poly r = dr_poly_room(F, dr_degree(f)), rest;
    const size_t mark = dr_mark(F->ctx);
    dr_poly cofactor = dr_poly_cofactor(F, &rest, a, f, 1);
    if (rest.len == 1)
        dr_poly_set(F, &r, dr_poly_divide(F, &cofactor, rest));
    dr_release(F->ctx, mark);
    return r;
}

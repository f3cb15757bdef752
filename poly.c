/* Polynomials. This file holds their products, and dr_choose_product says which method runs.
 *
 * The schoolbook product is a kernel of the field. Karatsuba's method makes three products of half
 * the length, and Toom's makes five of a third. The longest products go by the field's transforms.
 * All three are in von zur Gathen and Gerhard, Modern Computer Algebra, or in Knuth, The Art of
 * Computer Programming, section 4.3.3. In this file a polynomial may end in zeros. */
#include "poly.h"

#include "src/poly/linear.h"
#include "src/poly/short_gcd.h"
#if DR_HAS_FAST
#include "src/poly/division.h"
#include "src/poly/gcd.h"
#include "src/poly/modulus.h"
#include "src/poly/newton.h"
#include "src/poly/power.h"
#include "src/poly/resultant.h"
#else
#include "src/poly/tiny_poly.h"
#endif
#if DR_HAS_QUOTIENTS
#include "src/extension/quotient.h"
#endif

#if DR_HAS_FAST
/* ---- Karatsuba's product -------------------------------------------------------------------- */

/* The sum of the two halves of a. */
static dr_poly dr_sum_of_halves(const dr_fq *F, dr_poly a, size_t half)
{
    const dr_poly r = dr_poly_copy(F, dr_low_part(a, half), half);
    const dr_poly high = dr_high_part(F, a, half);
    if (r.len)
        F->op.add(F, r.c, r.c, high.c, high.len);
    return r;
}

/* The whole product, for a.len >= b.len. With a = a0 + a1 X and b = b0 + b1 X, the coefficient of X
 * is (a0 + a1) (b0 + b1) - a0 b0 - a1 b1. If b is too short to have a b1, that is simply a1 b. */
static void dr_karatsuba(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b)
{
    const size_t mark = dr_mark(F->ctx), n = dr_product_length(a, b);
    /* A packed polynomial is cut between words. */
    const size_t half = dr_packed(F) ? 64 * dr_ceil_div(a.len, 128) : dr_ceil_div(a.len, 2);
    const dr_poly a0 = dr_low_part(a, half), a1 = dr_high_part(F, a, half);
    size_t middle_length = 2 * half - 1;
    uint64_t *middle = dr_vector(F, middle_length);
    if (!middle)
        return;
    if (b.len <= half) {
        middle_length = dr_product_length(a1, b);
        dr_product(F, r, a0, b, 0, n);
        dr_product(F, middle, a1, b, 0, middle_length);
    } else {
        const dr_poly b0 = dr_low_part(b, half), b1 = dr_high_part(F, b, half);
        const dr_poly a_sum = dr_sum_of_halves(F, a, half);
        const dr_poly b_sum = dr_are_the_same(a, b) ? a_sum : dr_sum_of_halves(F, b, half);
        uint64_t *top = r + dr_words(F, 2 * half);
        dr_product(F, middle, a_sum, b_sum, 0, middle_length);
        dr_product(F, r, a0, b0, 0, 2 * half);
        dr_product(F, top, a1, b1, 0, n - 2 * half);
        if (dr_failed(F->ctx))
            return;
        F->op.sub(F, middle, middle, r, middle_length);
        F->op.sub(F, middle, middle, top, n - 2 * half);
    }
    if (!dr_failed(F->ctx))
        dr_add_at(F, r, half, middle, dr_min(middle_length, n - half));
    dr_release(F->ctx, mark);
}

/* ---- Toom's product over GF(2) -------------------------------------------------------------- */

/* Each operand is a0 + a1 X + a2 X^2, in parts of w words, and the product is c0 + ... + c4 X^4.
 * GF(2) has too few points, so X takes the values 0, 1, W, 1 / W and infinity, where W = x^64. A
 * product by W is then a move by one word. The idea is in Brent, Gaudry, Thome and Zimmermann,
 * "Faster multiplication in GF(2)[x]" (2008). */
typedef enum { DR_AT_1_OVER_W, DR_AT_1, DR_AT_W } dr_toom_point;

/* The power of W that multiplies coefficient i of a polynomial in X of that degree. The value at
 * 1 / W is multiplied by W^degree, so that no power is negative. */
static size_t dr_toom_shift(dr_toom_point point, size_t i, size_t degree)
{
    if (point == DR_AT_1)
        return 0;
    return point == DR_AT_W ? i : degree - i;
}

static size_t dr_toom_part_words(dr_poly a)
{
    return dr_ceil_div(a.len, 3 * (size_t)64);
}

static dr_poly dr_toom_value(const dr_fq *F, dr_poly a, size_t w, dr_toom_point point)
{
    uint64_t *r = dr_zeros(F, 64 * (w + 2));
    if (!r)
        return dr_poly_zero();
    for (size_t i = 0; i < 3; i++) {
        const size_t length = dr_min(64 * w, a.len - 64 * w * i);
        dr_add_at(F, r, 64 * dr_toom_shift(point, i, 2), a.c + w * i, length);
    }
    return (dr_poly){r, 64 * (point == DR_AT_1 ? w : w + 2)};
}

/* The value of the product at a point, in 2w + 4 words. */
static uint64_t *dr_toom_product_at(const dr_fq *F, dr_poly a, dr_poly b, size_t w,
                                    dr_toom_point point)
{
    const size_t length = 64 * (2 * w + 4);
    uint64_t *r = dr_vector(F, length);
    const size_t mark = dr_mark(F->ctx);
    dr_product(F, r, dr_toom_value(F, a, w, point), dr_toom_value(F, b, w, point), 0, length);
    dr_release(F->ctx, mark);
    return r;
}

/* Divides exactly by 1 + W^2. */
static void dr_toom_divide(uint64_t *a, size_t words)
{
    for (size_t i = 2; i < words; i++)
        a[i] ^= a[i - 2];
}

/* The whole product, where b is no longer than a but also has three parts. */
static void dr_toom(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b)
{
    const size_t mark = dr_mark(F->ctx), n = dr_product_length(a, b);
    const size_t w = dr_toom_part_words(a), part = 64 * w, c4_length = n - 4 * part;
    uint64_t *value[3], *c0 = r, *c4 = r + 4 * w;
    for (dr_toom_point point = DR_AT_1_OVER_W; point <= DR_AT_W; point++)
        value[point] = dr_toom_product_at(F, a, b, w, point);
    dr_product(F, c0, dr_low_part(a, part), dr_low_part(b, part), 0, 4 * part);
    dr_product(F, c4, dr_high_part(F, a, 2 * part), dr_high_part(F, b, 2 * part), 0, c4_length);
    if (dr_failed(F->ctx))
        return;

    /* Take c0 and c4 off each value. Then, once two of them are divided by W,
     *     s = c1 + c2 + c3,   u = c1 + c2 W + c3 W^2,   v = c3 + c2 W + c1 W^2. */
    for (dr_toom_point point = DR_AT_1_OVER_W; point <= DR_AT_W; point++) {
        dr_add_at(F, value[point], 64 * dr_toom_shift(point, 0, 4), c0, 2 * part);
        dr_add_at(F, value[point], 64 * dr_toom_shift(point, 4, 4), c4, c4_length);
    }
    uint64_t *s = value[DR_AT_1], *u = value[DR_AT_W] + 1, *v = value[DR_AT_1_OVER_W] + 1;

    dr_add_at(F, v, 0, u, 2 * part);
    dr_toom_divide(v, 2 * w);        /* v = c1 + c3 */
    dr_add_at(F, s, 0, v, 2 * part); /* s = c2 */
    dr_add_at(F, u, 64, s, 2 * part);
    dr_add_at(F, u, 0, v, 2 * part);
    dr_toom_divide(u, 2 * w);        /* u = c3 */
    dr_add_at(F, v, 0, u, 2 * part); /* v = c1 */

    dr_add_at(F, r, part, v, 2 * part);
    dr_add_at(F, r, 2 * part, s, 2 * part);
    dr_add_at(F, r, 3 * part, u, dr_min(2 * part, n - 3 * part));
    dr_release(F->ctx, mark);
}

/* ---- The choice ----------------------------------------------------------------------------- */

/* For coefficients `from` up to `to`, where a.len >= b.len. Sets the plan if it is to be used. */
static dr_product_kind dr_choose_product(const dr_fq *F, dr_plan *plan, dr_poly a, dr_poly b,
                                         size_t from, size_t to)
{
    const dr_crossovers *c = &F->crossover;
    const size_t wanted = to - from, size = dr_min(b.len, wanted);

    /* Over GF(2), the kernel takes a square in linear time. */
    if (dr_packed(F) && dr_are_the_same(a, b))
        return DR_PRODUCT_SCHOOLBOOK;
    /* It computes only what is asked for, so it holds out twice as long on half of a product. */
    const size_t work = 2 * wanted <= a.len + b.len ? size / 2 : size;
    if (work < c->karatsuba_from && size < c->transform_from)
        return DR_PRODUCT_SCHOOLBOOK;
    if (b.len >= c->transform_from) {
        /* The product may wrap round, as long as what wraps lands below `from`. */
        const size_t length = dr_max(dr_max(to, dr_product_length(a, b) - from), a.len);
        *plan = F->op.plan(F, length, b.len);
        if (dr_plan_exists(plan))
            return DR_PRODUCT_TRANSFORMS;
    }
    if (dr_packed(F) && b.len > 128 * dr_toom_part_words(a) && b.len >= DR_TOOM_LEAST &&
        b.len >= DR_TOOM_TIMES_KARATSUBA * c->karatsuba_from)
        return DR_PRODUCT_TOOM;
    return DR_PRODUCT_KARATSUBA;
}

DR_APART void dr_product_by_transforms(const dr_fq *F, const dr_plan *plan, uint64_t *r, dr_poly a,
                                       dr_poly b, size_t from, size_t to)
{
    const dr_operand x = dr_prepare(F, plan, a);
    const dr_operand y = dr_are_the_same(a, b) ? x : dr_prepare(F, plan, b);
    dr_sum_products(F, plan, r, from, to, &(dr_term){&x, &y}, 1);
}

/* Karatsuba's and Toom's methods give only whole products. */
DR_APART void dr_product_by_parts(const dr_fq *F, dr_product_kind kind, uint64_t *r, dr_poly a,
                                  dr_poly b, size_t from, size_t to)
{
    const size_t n = dr_product_length(a, b);
    const bool wants_all = to - from == n;
    uint64_t *whole = wants_all ? r : dr_vector(F, n);
    if (!whole)
        return;
    if (kind == DR_PRODUCT_TOOM)
        dr_toom(F, whole, a, b);
    else
        dr_karatsuba(F, whole, a, b);
    if (!wants_all && !dr_failed(F->ctx))
        dr_slice(F, r, whole, n, from, to - from);
}

void dr_product(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b, size_t from, size_t to)
{
    if (!r || dr_failed(F->ctx))
        return;
    DR_INVARIANT(dr_has_room(F, r, to - from));
    DR_INVARIANT(dr_ends_cleanly(F, a.c, a.len) && dr_ends_cleanly(F, b.c, b.len));
    if (a.len < b.len)
        dr_poly_swap(&a, &b);

    /* Coefficients past the end of the product are zero. */
    const size_t end = dr_min(to, dr_product_length(a, b));
    const size_t computed = dr_words(F, dr_minus(end, from)), asked = dr_words(F, to - from);
    if (computed < asked)
        memset(r + computed, 0, 8 * (asked - computed));
    if (end <= from)
        return;

    const size_t mark = dr_mark(F->ctx);
    dr_plan plan = dr_no_plan();
    const dr_product_kind kind = dr_choose_product(F, &plan, a, b, from, end);
    dr_note_method(F->ctx, DR_JOB_PRODUCT, kind);
    if (kind == DR_PRODUCT_SCHOOLBOOK)
        F->op.product(F, r, a.c, a.len, b.c, b.len, from, end);
    else if (kind == DR_PRODUCT_TRANSFORMS)
        dr_product_by_transforms(F, &plan, r, a, b, from, end);
    else
        dr_product_by_parts(F, kind, r, a, b, from, end);
    dr_release(F->ctx, mark);
    dr_work(F->ctx, dr_words(F, a.len));
}

dr_poly dr_poly_mul_range(const dr_fq *F, dr_poly a, dr_poly b, size_t from, size_t to)
{
    uint64_t *c = dr_vector(F, to - from);
    dr_product(F, c, a, b, from, to);
    return dr_poly_in(F, c, to - from);
}

dr_poly dr_poly_mul(const dr_fq *F, dr_poly a, dr_poly b)
{
    return dr_poly_mul_range(F, a, b, 0, dr_product_length(a, b));
}

/* ---- Sums of products ----------------------------------------------------------------------- */

dr_plan dr_plan_for(const dr_fq *F, size_t na, size_t nb, size_t count)
{
    const size_t shorter = dr_min(na, nb);
    if (shorter < F->crossover.transform_from || dr_failed(F->ctx))
        return dr_no_plan();
    return F->op.plan(F, na + nb - 1, dr_times(shorter, count));
}

dr_operand dr_prepare(const dr_fq *F, const dr_plan *plan, dr_poly a)
{
    dr_operand r = {.poly = a, .words = plan->words};
    if (dr_plan_exists(plan)) {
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
    if (dr_plan_exists(plan)) {
        F->op.backward(F, plan, r, from, to, terms, count);
        return;
    }
    dr_product(F, r, terms[0].a->poly, terms[0].b->poly, from, to);
    if (count == 1)
        return;
    const size_t mark = dr_mark(F->ctx);
    uint64_t *term = dr_vector(F, to - from);
    for (size_t i = 1; term && i < count; i++) {
        dr_product(F, term, terms[i].a->poly, terms[i].b->poly, from, to);
        if (!dr_failed(F->ctx))
            F->op.add(F, r, r, term, to - from);
    }
    dr_release(F->ctx, mark);
}

/* Each entry of a and of b is transformed once, and each entry of the result is transformed back
 * once. */
void dr_matrix_mul(const dr_fq *F, dr_poly *r, const dr_poly *a, const dr_poly *b, size_t size,
                   size_t columns)
{
    const size_t entries = size * columns;
    const size_t na = dr_longest(a, size * size), nb = dr_longest(b, entries);
    for (size_t i = 0; i < entries; i++)
        r[i] = dr_poly_room(F, dr_minus(na + nb, 1));
    const size_t mark = dr_mark(F->ctx);
    dr_operand *right = dr_scratch(F->ctx, (entries + size) * sizeof *right);
    dr_term *terms = dr_scratch(F->ctx, size * sizeof *terms);
    if (!right || !terms)
        return;
    dr_operand *row = right + entries;
    const dr_plan plan = dr_plan_for(F, na, nb, size);
    for (size_t i = 0; i < entries; i++)
        right[i] = dr_prepare(F, &plan, b[i]);

    const size_t row_mark = dr_mark(F->ctx);
    for (size_t i = 0; i < size && !dr_failed(F->ctx); i++) {
        for (size_t k = 0; k < size; k++)
            row[k] = dr_prepare(F, &plan, a[i * size + k]);
        for (size_t j = 0; j < columns; j++) {
            for (size_t k = 0; k < size; k++)
                terms[k] = (dr_term){&row[k], &right[k * columns + j]};
            const size_t length = dr_sum_length(terms, size);
            dr_poly *entry = &r[i * columns + j];
            dr_sum_products(F, &plan, entry->c, 0, length, terms, size);
            *entry = dr_poly_in(F, entry->c, length);
        }
        dr_release(F->ctx, row_mark);
    }
    dr_release(F->ctx, mark);
}
#endif

/* ---- Powers and inverses, in every build ---------------------------------------------------- */

/* The largest power of p that divides an exponent. The tiny builds do not look for one. */
static size_t dr_power_of_p_in(const dr_fq *F, size_t exponent)
{
    const size_t p = dr_natural_size(F->characteristic);
    size_t power = 1;
    DR_INVARIANT(p >= 2);
    for (; DR_HAS_FAST && exponent >= p && exponent % p == 0; exponent /= p)
        power *= p;
    return power;
}

/* Raises r to a power of p, which is the sum of that power of each term. It needs the room. */
static void dr_raise_each_term(const dr_fq *F, dr_poly *r, uint64_t exponent)
{
    const dr_poly a = dr_poly_copy(F, *r, 0);
    const size_t length = dr_degree(a) * (size_t)exponent + 1;
    uint64_t *power = dr_vector(F, 1);
    if (!power)
        return;
    dr_slice(F, r->c, NULL, 0, 0, length);
    for (size_t end = a.len; end > 0 && !dr_failed(F->ctx); end = dr_next_term(F, a.c, end - 1)) {
        const uint64_t *coefficient = dr_at(F, a.c, end - 1);
        if (F->base) /* in GF(p), each element is its own p-th power */
            dr_fq_power(F, power, coefficient, dr_natural_of(&exponent, 1));
        dr_put(F, r->c, (end - 1) * (size_t)exponent, F->base ? power : coefficient);
    }
    *r = dr_poly_in(F, r->c, length);
}

dr_poly dr_poly_power(const dr_fq *F, dr_poly a, size_t exponent)
{
    dr_poly r = dr_monomial(F, F->one, 0, dr_plus(dr_times(dr_degree(a), exponent), 1));
    const size_t mark = dr_mark(F->ctx), power_of_p = dr_power_of_p_in(F, exponent);
    exponent /= power_of_p;
    for (unsigned bit = dr_bit_length(exponent); bit--;) {
        dr_poly next = dr_poly_mul(F, r, r);
        if (exponent >> bit & 1)
            next = dr_poly_mul(F, next, a);
        dr_poly_set(F, &r, next);
        dr_release(F->ctx, mark);
    }
    if (power_of_p > 1) {
        dr_raise_each_term(F, &r, power_of_p);
        dr_release(F->ctx, mark);
    }
    return r;
}

/* If a is a unit, Euclid's algorithm reaches a nonzero constant t a mod f. */
dr_poly dr_poly_invert(const dr_fq *F, dr_poly a, dr_poly f)
{
    dr_poly r = dr_poly_room(F, dr_degree(f));
    const size_t mark = dr_mark(F->ctx);
    dr_euclid_row rows[2];
    dr_partial_gcd(F, rows, a, f, 1);
    if (rows[1].remainder.len == 1)
        dr_poly_set(F, &r, dr_poly_divide(F, &rows[1].t, rows[1].remainder));
    dr_release(F->ctx, mark);
    return r;
}

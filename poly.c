/* Polynomials: linear operations, products and division. */
#include "poly.h"

/* ---- Linear operations ---------------------------------------------------------------------- */

void dr_poly_set(const dr_fq *F, dr_poly *r, dr_poly a)
{
    r->len = r->c && !dr_failed(F->ctx) ? a.len : 0;
    if (r->len && r->c != a.c)
        memmove(r->c, a.c, 8 * dr_words(F, a.len));
}

dr_poly dr_poly_copy(const dr_fq *F, dr_poly a, size_t room)
{
    dr_poly r = dr_poly_room(F, dr_max(room, a.len));
    dr_poly_set(F, &r, a);
    return r;
}

dr_poly dr_monomial(const dr_fq *F, const uint64_t *element, size_t degree, size_t room)
{
    uint64_t *c = dr_zeros(F, dr_max(room, degree + 1));
    if (c)
        dr_put(F, c, degree, element);
    return dr_poly_in(F, c, degree + 1);
}

dr_poly dr_poly_slice(const dr_fq *F, dr_poly a, size_t from, size_t n)
{
    uint64_t *c = dr_vector(F, n);
    if (c)
        dr_slice(F, c, a.c, a.len, from, n);
    return dr_poly_in(F, c, n);
}

/* Pads r with zeros to at least n coefficients, so that it may end in zeros. */
static bool dr_poly_pad(const dr_fq *F, dr_poly *r, size_t n)
{
    if (!r->c || dr_failed(F->ctx))
        return false;
    if (n > r->len) {
        const size_t have = dr_words(F, r->len);
        memset(r->c + have, 0, 8 * (dr_words(F, n) - have));
        r->len = n;
    }
    return true;
}

void dr_poly_add_shifted(const dr_fq *F, dr_poly *r, dr_poly a, size_t shift)
{
    if (a.len && dr_poly_pad(F, r, a.len + shift)) {
        dr_add_at(F, r->c, shift, a.c, a.len);
        r->len = dr_significant(F, r->c, r->len);
    }
}

void dr_poly_subtract(const dr_fq *F, dr_poly *r, dr_poly a)
{
    if (a.len && dr_poly_pad(F, r, a.len)) {
        F->op.sub(F, r->c, r->c, a.c, a.len);
        r->len = dr_significant(F, r->c, r->len);
    }
}

dr_poly dr_poly_difference(const dr_fq *F, dr_poly a, dr_poly b)
{
    dr_poly r = dr_poly_copy(F, a, b.len);
    dr_poly_subtract(F, &r, b);
    return r;
}

void dr_poly_negate(const dr_fq *F, dr_poly *r)
{
    if (r->len)
        F->op.negate(F, r->c, r->c, r->len);
}

void dr_poly_scale(const dr_fq *F, dr_poly *r, const uint64_t *element)
{
    if (r->len && !dr_failed(F->ctx)) {
        F->op.combine(F, r->c, element, NULL, NULL, r->len);
        *r = dr_poly_in(F, r->c, r->len);
    }
}

/* The inverse of the leading coefficient, or NULL if that is 1. */
static const uint64_t *dr_lead_inverse(const dr_fq *F, dr_poly a)
{
    uint64_t *inverse = a.len && !dr_equal(F, dr_lead(F, a), F->one) ? dr_vector(F, 1) : NULL;
    if (inverse)
        F->op.invert(F, inverse, dr_lead(F, a));
    return inverse;
}

void dr_poly_make_monic(const dr_fq *F, dr_poly *r)
{
    const size_t mark = dr_mark(F->ctx);
    if (r->len == 1)
        dr_put(F, r->c, 0, F->one);
    const uint64_t *inverse = dr_lead_inverse(F, *r);
    if (inverse)
        dr_poly_scale(F, r, inverse);
    dr_release(F->ctx, mark);
}

dr_poly dr_poly_derivative(const dr_fq *F, dr_poly a)
{
    const dr_poly r = dr_poly_slice(F, a, 1, dr_degree(a));
    const dr_fq *prime = F->base ? F->base : F;
    uint64_t *factor = dr_zeros(prime, 1);
    if (!factor)
        return dr_poly_zero();
    for (size_t i = 0; dr_packed(F) && i < dr_words(F, r.len); i++)
        r.c[i] &= UINT64_C(0x5555555555555555);
    for (size_t i = 0; !dr_packed(F) && i < r.len; i++) {
        prime->op.add(prime, factor, factor, prime->one, 1);
        prime->op.combine(prime, r.c + dr_words(F, i), factor, NULL, NULL, F->degree);
    }
    return dr_poly_in(F, r.c, r.len);
}

dr_poly dr_poly_random(const dr_fq *F, size_t n, uint64_t *state)
{
    uint64_t *c = dr_vector(F, n);
    if (c)
        F->op.random(F, c, n, state);
    return dr_poly_in(F, c, n);
}

int dr_poly_compare(const dr_fq *F, dr_poly a, dr_poly b)
{
    if (a.len != b.len)
        return a.len < b.len ? -1 : 1;
    if (dr_packed(F))
        return dr_limbs_compare(a.c, b.c, dr_words(F, a.len));
    int order = 0;
    for (size_t i = a.len; i-- && !order;)
        order = dr_fq_compare(F, dr_at(F, a.c, i), dr_at(F, b.c, i));
    return order;
}

/* ---- Products ------------------------------------------------------------------------------- */

/* In this section a polynomial may end in zeros. */

static size_t dr_product_length(dr_poly a, dr_poly b)
{
    return a.len && b.len ? a.len + b.len - 1 : 0;
}

/* The coefficients below and from `half`, which is a whole number of words. */
static dr_poly dr_low_part(dr_poly a, size_t half)
{
    return (dr_poly){a.c, dr_min(a.len, half)};
}

static dr_poly dr_high_part(const dr_fq *F, dr_poly a, size_t half)
{
    return (dr_poly){a.c + dr_words(F, half), a.len - half};
}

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

/* Coefficients `from` up to `to` of a product need no more length than this: what wraps round lands
 * below `from`. */
static dr_plan dr_plan_range(const dr_fq *F, dr_poly a, dr_poly b, size_t from, size_t to)
{
    const size_t length = dr_max(dr_max(to, dr_product_length(a, b) - from), dr_max(a.len, b.len));
    return F->op.plan(F, length, dr_min(a.len, b.len), NULL);
}

static void dr_long_product(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b, size_t from,
                            size_t to)
{
    const size_t mark = dr_mark(F->ctx), n = dr_product_length(a, b);
    dr_plan plan = {0, 0, 0, 0, NULL};
    if (DR_HAS_TRANSFORMS && b.len >= F->transform_from)
        plan = dr_plan_range(F, a, b, from, to);
    if (plan.length) {
        const dr_operand x = dr_prepare(F, &plan, a);
        const dr_operand y = a.c == b.c && a.len == b.len ? x : dr_prepare(F, &plan, b);
        dr_sum_products(F, &plan, r, from, to, &(dr_term){&x, &y}, 1);
    } else if (to - from == n) {
        dr_karatsuba(F, r, a, b);
    } else {
        uint64_t *whole = dr_vector(F, n);
        if (whole)
            dr_karatsuba(F, whole, a, b);
        if (whole && !dr_failed(F->ctx))
            dr_slice(F, r, whole, n, from, to - from);
    }
    dr_release(F->ctx, mark);
}

void dr_product(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b, size_t from, size_t to)
{
    if (a.len < b.len)
        dr_poly_swap(&a, &b);
    const size_t end = dr_min(to, dr_product_length(a, b)), count = dr_minus(end, from);
    if (!r || dr_failed(F->ctx))
        return;
    if (count < to - from)
        memset(r + dr_words(F, count), 0, 8 * (dr_words(F, to - from) - dr_words(F, count)));
    if (!count)
        return;
    /* Schoolbook computes only what is asked for, so it holds out longer on half a product. */
    const size_t size = dr_min(b.len, count), halves = 2 * count <= a.len + b.len ? 2 : 1;
    const bool spreads = dr_packed(F) && a.c == b.c && a.len == b.len;
    if (spreads || (size / halves < F->karatsuba_from && size < F->transform_from))
        F->op.product(F, r, a.c, a.len, b.c, b.len, from, end);
    else
        dr_long_product(F, r, a, b, from, end);
    dr_work(F->ctx, dr_words(F, a.len));
}

static dr_poly dr_poly_mul_range(const dr_fq *F, dr_poly a, dr_poly b, size_t from, size_t to)
{
    uint64_t *c = dr_vector(F, to - from);
    dr_product(F, c, a, b, from, to);
    return dr_poly_in(F, c, to - from);
}

dr_poly dr_poly_mul(const dr_fq *F, dr_poly a, dr_poly b)
{
    return dr_poly_mul_range(F, a, b, 0, dr_product_length(a, b));
}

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

dr_plan dr_plan_for(const dr_fq *F, size_t na, size_t nb, size_t count)
{
    if (!DR_HAS_TRANSFORMS || dr_min(na, nb) < F->transform_from || dr_failed(F->ctx))
        return (dr_plan){0, 0, 0, 0, NULL};
    return F->op.plan(F, na + nb - 1, dr_times(dr_min(na, nb), count), NULL);
}

dr_operand dr_prepare(const dr_fq *F, const dr_plan *plan, dr_poly a)
{
    dr_operand r = {a, NULL, plan->words};
    if (DR_HAS_TRANSFORMS && plan->length) {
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
    if (DR_HAS_TRANSFORMS && plan->length) {
        F->op.backward(F, plan, r, from, to, terms, count);
        dr_work(F->ctx, plan->words);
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

#if DR_HAS_EXTRAS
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

/* ---- Division ------------------------------------------------------------------------------- */

/* The top 64 coefficients of a packed polynomial, with the leading one at bit 63. */
static uint64_t dr_top_bits(const dr_fq *F, dr_poly a)
{
    uint64_t top;
    dr_slice(F, &top, a.c, a.len, dr_minus(a.len, 64), dr_min(a.len, 64));
    return top << dr_minus(64, a.len);
}

/* The k coefficients of the quotient of `top` times a power of x by b, from the highest down. Each
 * is one sum of products of those found before. `top` is the dividend's leading k coefficients. */
static void dr_long_division(const dr_fq *F, uint64_t *q, dr_poly top, dr_poly b)
{
    const size_t mark = dr_mark(F->ctx), k = top.len, width = dr_width(F);
    if (dr_packed(F)) {
        const uint64_t divisor = dr_top_bits(F, b);
        uint64_t rest = dr_top_bits(F, top), quotient = 0;
        for (size_t i = 0; i < k; i++) {
            quotient = quotient << 1 | rest >> 63;
            rest = (rest ^ (divisor & (0 - (rest >> 63)))) << 1;
        }
        *q = quotient;
        return;
    }
    const uint64_t *inverse = dr_lead_inverse(F, b);
    for (size_t i = k; i-- && !dr_failed(F->ctx);) {
        const size_t known = dr_min(k - 1 - i, b.len - 1);
        uint64_t *next = q + i * width;
        if (known) {
            F->op.product(F, next, next + width, known, dr_at(F, b.c, b.len - 1 - known), known,
                          known - 1, known);
            F->op.sub(F, next, dr_at(F, top.c, i), next, 1);
        } else {
            dr_put(F, q, i, dr_at(F, top.c, i));
        }
        if (inverse)
            F->op.mul(F, next, next, inverse);
    }
    dr_release(F->ctx, mark);
}

/* Newton's iteration on leading coefficients, so that nothing is reversed. With t the top k of b
 * and v the reciprocal to h = k / 2 terms, t v is a power of x plus an error e, and the next k - h
 * terms are the leading ones of -v e. */
dr_poly dr_reciprocal(const dr_fq *F, dr_poly b, size_t k)
{
    dr_poly r = dr_poly_room(F, k);
    const size_t mark = dr_mark(F->ctx), h = (k + 1) / 2;
    if (!r.c || !b.len)
        return dr_poly_zero();
    if (!DR_HAS_EXTRAS || k < F->newton_from) {
        const dr_poly top = dr_monomial(F, F->one, k - 1, 0);
        if (top.len)
            dr_long_division(F, r.c, top, b);
        r = dr_poly_in(F, r.c, k);
    } else {
        const dr_poly v = dr_reciprocal(F, b, h);
        const size_t have = dr_min(k, b.len), missing = k - have;
        const dr_poly t = dr_poly_slice(F, b, b.len - have, have);
        const size_t from = dr_minus(h - 1, missing), to = dr_max(from, k - 1 - missing);
        const dr_poly e = dr_poly_mul_range(F, t, v, from, to);
        const size_t shift = k - h - (to - from); /* the error is e x^shift */
        dr_product(F, r.c, v, e, h - 1 - dr_min(shift, h - 1), k - 1 - dr_min(shift, h - 1));
        r = dr_poly_in(F, r.c, e.len ? k - h : 0);
        dr_poly_negate(F, &r);
        dr_poly_add_shifted(F, &r, v, k - h);
    }
    dr_release(F->ctx, mark);
    return r;
}

dr_poly dr_poly_div(const dr_fq *F, dr_poly a, dr_poly b)
{
    const size_t k = dr_minus(a.len + 1, b.len);
    uint64_t *q = dr_vector(F, k);
    const size_t mark = dr_mark(F->ctx);
    if (!q || !k || !b.len)
        return (dr_poly){q, 0};
    const dr_poly top =
        dr_packed(F) ? dr_poly_slice(F, a, b.len - 1, k) : dr_high_part(F, a, b.len - 1);
    if (DR_HAS_EXTRAS && (dr_packed(F) ? k : dr_min(k, b.len)) >= F->newton_from)
        dr_product(F, q, top, dr_reciprocal(F, b, k), k - 1, 2 * k - 1);
    else if (top.len)
        dr_long_division(F, q, top, b);
    dr_release(F->ctx, mark);
    return dr_poly_in(F, q, k);
}

void dr_poly_cancel(const dr_fq *F, dr_poly *r, dr_poly q, dr_poly b)
{
    const size_t mark = dr_mark(F->ctx), n = dr_degree(b);
    const dr_poly low = q.len > n ? dr_poly_slice(F, q, 0, n) : q;
    const dr_poly product = dr_poly_mul_range(F, low, b, 0, n);
    if (r->len > n) {
        dr_slice(F, r->c, r->c, r->len, 0, n);
        *r = dr_poly_in(F, r->c, n);
    }
    dr_poly_subtract(F, r, product);
    dr_release(F->ctx, mark);
}

dr_poly dr_poly_rem(const dr_fq *F, dr_poly a, dr_poly b)
{
    dr_poly r = dr_poly_slice(F, a, 0, dr_degree(b));
    const size_t mark = dr_mark(F->ctx);
    if (a.len >= b.len && b.len > 1)
        dr_poly_cancel(F, &r, dr_poly_div(F, a, b), b);
    dr_release(F->ctx, mark);
    return r;
}

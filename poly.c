/* Polynomials: linear operations, products, division, gcds and prepared moduli. */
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
        b.len >= dr_max(DR_TOOM_LEAST, DR_TOOM_TIMES_KARATSUBA * F->karatsuba_from))
        dr_toom(F, r, a, b, w);
    else
        dr_karatsuba(F, r, a, b);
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
    if (!DR_HAS_EXTRAS || spreads ||
        (size / halves < F->karatsuba_from && size < F->transform_from))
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
    if (k < F->newton_from) {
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

/* ---- Greatest common divisors ---------------------------------------------------------------- */

/* Euclid's algorithm without inversions, and the half-gcd above it.
 *
 * Both take a pair (a, b) with deg a > deg b along its sequence of remainders, until b has at most
 * `stop` coefficients. If there is a matrix, they apply the same steps to its rows. Every remainder
 * is determined only up to a constant. Both of the pair need room for deg a coefficients. */

/* r = s r + t x^shift a. */
static void dr_eliminate(const dr_fq *F, dr_poly *r, const uint64_t *s, dr_poly a,
                         const uint64_t *t, size_t shift)
{
    if (dr_packed(F)) {
        dr_poly_add_shifted(F, r, a, shift);
        return;
    }
    const size_t width = dr_width(F), end = a.len + shift, len = dr_max(r->len, end);
    if (len > r->len)
        memset(r->c + r->len * width, 0, 8 * (len - r->len) * width);
    if (shift)
        F->op.combine(F, r->c, s, NULL, NULL, shift);
    if (a.len)
        F->op.combine(F, r->c + shift * width, s, a.c, t, a.len);
    if (len > end)
        F->op.combine(F, r->c + end * width, s, NULL, NULL, len - end);
    *r = dr_poly_in(F, r->c, len);
}

static void dr_swap_rows(dr_poly *pair, dr_poly *matrix)
{
    dr_poly_swap(&pair[0], &pair[1]);
    for (size_t j = 0; matrix && j < 2; j++)
        dr_poly_swap(&matrix[j], &matrix[2 + j]);
}

/* The gcd of two packed polynomials of one word. */
static uint64_t dr_word_gcd(uint64_t a, uint64_t b)
{
    while (b) {
        const uint64_t rest = a < b ? a : a ^ b << (dr_bit_length(a) - dr_bit_length(b));
        a = rest < b ? b : rest;
        b = rest < b ? rest : b;
    }
    return a;
}

static void dr_euclid(const dr_fq *F, dr_poly *pair, dr_poly *matrix, size_t stop)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t *s = dr_vector(F, 1), *t = dr_vector(F, 1);
    while (s && t && pair[1].len > stop && !dr_failed(F->ctx)) {
        if (dr_packed(F) && !matrix && !stop && pair[0].len <= 64) {
            pair[0].c[0] = dr_word_gcd(pair[0].c[0], pair[1].c[0]);
            pair[0].len = dr_bit_length(pair[0].c[0]);
            pair[1].len = 0;
            break;
        }
        if (!dr_packed(F))
            F->op.negate(F, s, dr_lead(F, pair[1]), 1);
        while (pair[0].len >= pair[1].len && !dr_failed(F->ctx)) {
            const size_t shift = pair[0].len - pair[1].len;
            if (!dr_packed(F))
                dr_put(F, t, 0, dr_lead(F, pair[0]));
            dr_eliminate(F, &pair[0], s, pair[1], t, shift);
            for (size_t j = 0; matrix && j < 2; j++)
                dr_eliminate(F, &matrix[j], s, matrix[2 + j], t, shift);
        }
        dr_work(F->ctx, dr_words(F, pair[1].len));
        dr_swap_rows(pair, matrix);
    }
    dr_release(F->ctx, mark);
}

#if DR_HAS_EXTRAS
/* One division, of any length. */
static void dr_divide_step(const dr_fq *F, dr_poly *pair, dr_poly *matrix)
{
    const size_t mark = dr_mark(F->ctx);
    const dr_poly q = dr_poly_div(F, pair[0], pair[1]);
    dr_poly_cancel(F, &pair[0], q, pair[1]);
    for (size_t j = 0; matrix && j < 2; j++)
        dr_poly_subtract(F, &matrix[j], dr_poly_mul(F, q, matrix[2 + j]));
    dr_swap_rows(pair, matrix);
    dr_release(F->ctx, mark);
}

static void dr_identity(const dr_fq *F, dr_poly *matrix, size_t room)
{
    for (size_t i = 0; i < 4; i++)
        matrix[i] = i % 3 ? dr_poly_room(F, room) : dr_monomial(F, F->one, 0, room);
}

/* The matrix, if any, starts as the identity. */
static void dr_half_gcd(const dr_fq *F, dr_poly *pair, dr_poly *matrix, size_t stop)
{
    if (pair[1].len <= stop || dr_failed(F->ctx))
        return;
    const size_t mark = dr_mark(F->ctx), n = dr_degree(pair[0]), room = n - stop + 1;
    dr_poly steps[4], result[4];
    if (2 * stop > n + 1 && n >= F->half_gcd_from) {
        /* The quotients that take the degree down by d depend on the top 2d coefficients alone. */
        const size_t cut = 2 * stop - n;
        dr_poly high[2], low[2];
        for (size_t i = 0; i < 2; i++) {
            high[i] = dr_poly_slice(F, pair[i], cut, n + 1 - cut);
            low[i] = dr_poly_slice(F, pair[i], 0, cut);
        }
        if (!matrix) {
            matrix = steps;
            dr_identity(F, steps, room);
        }
        dr_half_gcd(F, high, matrix, stop - cut);
        dr_matrix_mul(F, result, matrix, low, 1);
        for (size_t i = 0; i < 2; i++) {
            dr_poly_set(F, &pair[i], result[i]);
            dr_poly_add_shifted(F, &pair[i], high[i], cut);
        }
    } else if (n < F->half_gcd_from * (matrix ? 1 : 2)) {
        dr_euclid(F, pair, matrix, stop);
    } else {
        dr_half_gcd(F, pair, matrix, stop + (n + 1 - stop) / 2);
        if (pair[1].len > stop && pair[0].len > pair[1].len + 1)
            dr_divide_step(F, pair, matrix);
        else
            dr_euclid(F, pair, matrix, dr_max(stop, dr_degree(pair[1])));
        if (matrix)
            dr_identity(F, steps, room);
        dr_half_gcd(F, pair, matrix ? steps : NULL, stop);
        if (matrix)
            dr_matrix_mul(F, result, steps, matrix, 2);
        for (size_t i = 0; matrix && i < 4; i++)
            dr_poly_set(F, &matrix[i], result[i]);
    }
    dr_release(F->ctx, mark);
}
#endif

dr_poly dr_poly_gcd(const dr_fq *F, dr_poly a, dr_poly b)
{
    if (a.len < b.len)
        dr_poly_swap(&a, &b);
    dr_poly r = dr_poly_copy(F, b.len ? b : a, 0);
    const size_t mark = dr_mark(F->ctx);
    const bool near = DR_HAS_EXTRAS && a.len > b.len && a.len - b.len <= (dr_packed(F) ? 64U : 2U);
    dr_poly pair[2] = {r, dr_poly_zero()};
    if (b.len && near) {
        pair[0] = dr_poly_copy(F, a, 0);
        pair[1] = dr_poly_copy(F, b, a.len);
    } else if (b.len) {
        pair[1] = dr_poly_rem(F, a, b);
    }
#if DR_HAS_EXTRAS
    dr_half_gcd(F, pair, NULL, 0);
#else
    dr_euclid(F, pair, NULL, 0);
#endif
    dr_poly_set(F, &r, pair[0]);
    dr_release(F->ctx, mark);
    dr_poly_make_monic(F, &r);
    return r;
}

#if DR_HAS_QUOTIENTS
dr_poly dr_poly_invert(const dr_fq *F, dr_poly a, dr_poly f)
{
    dr_poly r = dr_poly_room(F, dr_degree(f)), matrix[4];
    const size_t mark = dr_mark(F->ctx);
    dr_poly pair[2] = {dr_poly_copy(F, f, 0), dr_poly_copy(F, a, f.len)};
    dr_identity(F, matrix, f.len);
    dr_half_gcd(F, pair, matrix, 1);
    if (pair[1].len == 1)
        dr_poly_set(F, &r, dr_poly_div(F, matrix[3], pair[1]));
    dr_release(F->ctx, mark);
    return r;
}
#endif

/* ---- Prepared moduli ------------------------------------------------------------------------- */

/* Barrett: the quotient of c by f is the top of (c div x^n) times the reciprocal. The remainder c -
 * q f is short, so with transforms it is computed modulo x^half - 1, from the first half of each
 * spectrum.
 */

void dr_modulus_init(dr_modulus *M, const dr_fq *F, dr_poly f)
{
    const size_t n = dr_max(dr_degree(f), 1);
    *M = (dr_modulus){.F = F, .f = f, .n = n};
    if (!DR_HAS_EXTRAS) /* the tiny build just divides */
        return;
    if (n >= F->short_modulus)
        M->whole = dr_plan_for(F, n + 1, n, 4);
    if (DR_HAS_TRANSFORMS && M->whole.length)
        M->half = F->op.plan(F, 0, 0, &M->whole);
    M->reciprocal = dr_prepare(F, &M->whole, dr_reciprocal(F, f, n));
    dr_poly minus_f = dr_poly_slice(F, f, 0, M->whole.length ? n + 1 : n);
    dr_poly_negate(F, &minus_f);
    M->minus_f = dr_prepare(F, &M->whole, minus_f);
}

/* Replaces the leading n coefficients of a dividend, a vector, by their quotient. */
static dr_poly dr_barrett_quotient(const dr_modulus *M, dr_poly top)
{
    const dr_fq *F = M->F;
    uint64_t *q = dr_vector(F, top.len);
    const size_t mark = dr_mark(F->ctx);
    const dr_operand prepared = dr_prepare(F, &M->whole, top);
    dr_sum_products(F, &M->whole, q, M->n - 1, M->n - 1 + top.len,
                    &(dr_term){&prepared, &M->reciprocal}, 1);
    dr_release(F->ctx, mark);
    return dr_poly_in(F, q, top.len);
}

/* Sets r to the remainder of a sum of products, given its quotient. */
static void dr_finish(const dr_modulus *M, dr_poly *r, dr_poly q, dr_term *terms, size_t count)
{
    const dr_operand quotient = dr_prepare(M->F, &M->half, q);
    uint64_t *rest = dr_vector(M->F, M->n);
    terms[count] = (dr_term){&quotient, &M->minus_f};
    dr_sum_products(M->F, &M->half, rest, 0, M->n, terms, count + 1);
    dr_poly_set(M->F, r, dr_poly_in(M->F, rest, M->n));
    terms[count] = (dr_term){NULL, NULL};
}

/* For c of at most 2n coefficients. */
static void dr_reduce_short(const dr_modulus *M, dr_poly *r, dr_poly c)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n;
    if (c.len <= n) {
        dr_poly_set(F, r, c);
        return;
    }
    dr_poly rest = dr_residue(M);
    dr_term term;
    const dr_poly top = dr_packed(F) ? dr_poly_slice(F, c, n, c.len - n)
                                     : (dr_poly){c.c + dr_words(F, n), c.len - n};
    dr_finish(M, &rest, dr_barrett_quotient(M, top), &term, 0);
    if (M->half.length && c.len > M->half.length) /* that much of q f has wrapped round */
        dr_poly_add(F, &rest,
                    dr_poly_slice(F, c, M->half.length, dr_min(n, c.len - M->half.length)));
    dr_poly_add(F, &rest, dr_packed(F) ? dr_poly_slice(F, c, 0, n) : (dr_poly){c.c, n});
    dr_poly_set(F, r, rest);
    dr_release(F->ctx, mark);
}

void dr_reduce(const dr_modulus *M, dr_poly *r, dr_poly a)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n;
    if (DR_HAS_EXTRAS && (a.len <= n || (a.len <= 2 * n && a.len - n >= F->newton_from))) {
        dr_reduce_short(M, r, a);
    } else if (!DR_HAS_EXTRAS || a.len <= 2 * n || n < 2 * F->newton_from) {
        dr_poly_set(F, r, dr_poly_rem(F, a, M->f));
    } else {
        dr_poly rest = dr_residue(M);
        for (size_t block = dr_ceil_div(a.len, n), inner = dr_mark(F->ctx); block--;) {
            dr_poly c = dr_poly_copy(F, dr_poly_slice(F, a, block * n, n), 2 * n);
            dr_poly_add_shifted(F, &c, rest, n);
            dr_reduce_short(M, &rest, c);
            dr_release(F->ctx, inner);
        }
        dr_poly_set(F, r, rest);
    }
    dr_release(F->ctx, mark);
}

dr_poly dr_reduced(const dr_modulus *M, dr_poly a)
{
    dr_poly r = dr_residue(M);
    dr_reduce(M, &r, a);
    return r;
}

size_t dr_most_terms(const dr_modulus *M)
{
    /* One term is left for q f, which wraps round once. */
    return dr_min(M->whole.length ? M->whole.capacity / M->n - 2 : SIZE_MAX, DR_MOST_TERMS - 1);
}

void dr_sum_mod(const dr_modulus *M, dr_poly *r, dr_term *terms, size_t count)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n;
    size_t len = 0;
    for (size_t i = 0; i < count; i++)
        len = dr_max(len, dr_minus(terms[i].a->poly.len + terms[i].b->poly.len, 1));
    const size_t from = DR_HAS_TRANSFORMS && M->whole.length && len > n ? n : 0;
    uint64_t *sum = dr_vector(F, len - from);
    dr_sum_products(F, &M->whole, sum, from, len, terms, count);
    if (from)
        dr_finish(M, r, dr_barrett_quotient(M, dr_poly_in(F, sum, len - n)), terms, count);
    else
        dr_reduce_short(M, r, dr_poly_in(F, sum, len));
    dr_release(F->ctx, mark);
}

static inline bool dr_is_short(const dr_modulus *M)
{
    return DR_HAS_EXTRAS && M->n < M->F->short_modulus;
}

/* The n coefficients of a residue, copied only if some are missing. */
static inline const uint64_t *dr_all_coefficients(const dr_modulus *M, dr_poly a)
{
    return dr_words(M->F, a.len) == dr_words(M->F, M->n) ? a.c : dr_poly_slice(M->F, a, 0, M->n).c;
}

void dr_mul_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly b)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    if (dr_is_short(M)) {
        const uint64_t *x = dr_all_coefficients(M, a), *y = dr_all_coefficients(M, b);
        if (!dr_failed(F->ctx))
            F->op.mulmod(F, r->c, x, y, M->minus_f.poly.c, M->reciprocal.poly.c, M->n);
        *r = dr_poly_in(F, r->c, M->n);
        dr_work(F->ctx, 8 * dr_words(F, M->n));
    } else if (!DR_HAS_EXTRAS) {
        dr_reduce(M, r, dr_poly_mul(F, a, b));
    } else if (!M->whole.length || a.len + b.len < M->n + F->transform_from) {
        dr_reduce_short(M, r, dr_poly_mul(F, a, b));
    } else {
        const dr_operand x = dr_prepare(F, &M->whole, a);
        const dr_operand y = a.c == b.c ? x : dr_prepare(F, &M->whole, b);
        dr_sum_mod(M, r, (dr_term[2]){{&x, &y}}, 1);
    }
    dr_release(F->ctx, mark);
}

dr_multiplier dr_multiplier_of(const dr_modulus *M, dr_poly b)
{
    dr_multiplier r = {dr_prepare(M->F, &M->half, b), {{NULL, 0}, NULL, 0}};
    if (!dr_is_short(M))
        r.quotient = dr_prepare(M->F, &M->whole, dr_barrett_quotient(M, b));
    return r;
}

static dr_operand dr_plain_sum(const dr_fq *F, dr_poly a, dr_poly b)
{
    dr_operand sum = {dr_poly_copy(F, a, b.len), NULL, 0};
    dr_poly_add(F, &sum.poly, b);
    return sum;
}

/* Shoup: the quotient of a b is the top of a times the multiplier's quotient. */
void dr_mul_prepared(const dr_modulus *M, dr_poly *r, const dr_operand *a, const dr_multiplier *b,
                     const dr_multiplier *c)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n, count = c && M->whole.length ? 2 : 1;
    dr_multiplier first = *b;
    if (c && count == 1)
        first = (dr_multiplier){dr_plain_sum(F, b->value.poly, c->value.poly),
                                dr_plain_sum(F, b->quotient.poly, c->quotient.poly)};
    if (dr_is_short(M)) {
        dr_mul_mod(M, r, a->poly, first.value.poly);
    } else {
        uint64_t *q = dr_vector(F, n - 1);
        c = c ? c : b;
        dr_sum_products(F, &M->whole, q, n, 2 * n - 1,
                        (dr_term[2]){{a, &first.quotient}, {a, &c->quotient}}, count);
        dr_finish(M, r, dr_poly_in(F, q, n - 1), (dr_term[3]){{a, &first.value}, {a, &c->value}},
                  count);
    }
    dr_release(F->ctx, mark);
}

void dr_mul_by(const dr_modulus *M, dr_poly *r, dr_poly a, const dr_multiplier *b)
{
    const size_t mark = dr_mark(M->F->ctx);
    const dr_operand prepared = dr_prepare(M->F, &M->whole, a);
    dr_mul_prepared(M, r, &prepared, b, NULL);
    dr_release(M->F->ctx, mark);
}

/* r = r (x + c), in linear time, by way of `old`, which has room for a residue. A NULL c is 0. */
static void dr_mul_linear(const dr_modulus *M, dr_poly *r, const uint64_t *c, uint64_t *old)
{
    const dr_fq *F = M->F;
    const size_t n = M->n, len = r->len, width = dr_width(F), kept = dr_min(len, n - 1);
    if (!len || dr_failed(F->ctx))
        return;
    for (size_t i = c ? 0 : (len - 1) * width; i < len * width; i++)
        old[i] = r->c[i];
    memmove(r->c + width, r->c, 8 * kept * width);
    for (size_t i = 0; i < width; i++)
        r->c[i] = 0;
    if (c)
        F->op.combine(F, r->c, NULL, old, c, len);
    if (len == n)
        F->op.combine(F, r->c, NULL, M->minus_f.poly.c, old + (n - 1) * width,
                      dr_min(n, M->minus_f.poly.len));
    *r = dr_poly_in(F, r->c, kept + 1);
}

/* By sliding windows over the odd powers of a, unless a is linear and so costs next to nothing. */
void dr_power_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_natural exponent)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), bits = dr_natural_bits(exponent);
    if (DR_HAS_EXTRAS && dr_natural_size(exponent) == 2) {
        dr_mul_mod(M, r, a, a);
        return;
    }
    const bool linear =
        DR_HAS_EXTRAS && !F->packed && a.len == 2 && dr_equal(F, dr_lead(F, a), F->one);
    const bool windows = DR_HAS_EXTRAS && !linear && !dr_is_binary(F) && bits > DR_WINDOWS_FROM;
    const dr_poly base = dr_poly_copy(F, a, 0);
    const uint64_t *constant = linear && !dr_is_zero(F, a.c) ? base.c : NULL;
    uint64_t *old = linear ? dr_vector(F, M->n) : NULL;
    dr_multiplier odd[DR_HAS_EXTRAS ? 4 : 1];
    for (size_t i = 0; windows && i < 4; i++) {
        dr_poly power = dr_poly_copy(F, base, M->n);
        if (i == 1)
            dr_mul_mod(M, r, base, base);
        if (i)
            dr_mul_by(M, &power, *r, &odd[i - 1]);
        odd[i] = dr_multiplier_of(M, power);
    }
    size_t top = bits;
    const size_t first = bits ? dr_take_window(exponent, &top, windows ? 3 : 1) : 0;
    dr_poly_set(F, r,
                !first    ? dr_monomial(F, F->one, 0, 0)
                : windows ? odd[first / 2].value.poly
                          : base);
    while (top && !dr_failed(F->ctx)) {
        size_t i = top;
        const size_t window = dr_take_window(exponent, &top, windows ? 3 : 1);
        for (; i > top; i--)
            dr_mul_mod(M, r, *r, *r);
        if (window && linear)
            dr_mul_linear(M, r, constant, old);
        else if (window && windows)
            dr_mul_by(M, r, *r, &odd[window / 2]);
        else if (window)
            dr_mul_mod(M, r, *r, base);
    }
    dr_release(F->ctx, mark);
}

size_t dr_table_budget(const dr_modulus *M)
{
    const size_t spread = M->F->base ? 3 : 1;
    return dr_minus(dr_available(M->F->ctx),
                    dr_working_bytes(dr_times(spread, dr_residue_bytes(M)), 8 * M->whole.words));
}

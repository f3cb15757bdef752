/* Division with remainder: the long way, and by Newton's iteration. */
#ifndef DR_POLY_DIVISION_H
#define DR_POLY_DIVISION_H

#include "linear.h"
#include "pieces.h"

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

#endif

/* Long division, and remainders from quotients. */
#ifndef DR_POLY_DIVISION_H
#define DR_POLY_DIVISION_H

#include "linear.h"
#include "slices.h"

/* The top 64 coefficients of a packed polynomial, with the leading one at bit 63. */
static uint64_t dr_top_bits(const dr_fq *F, dr_poly a)
{
    uint64_t top;
    dr_slice(F, &top, a.c, a.len, dr_minus(a.len, 64), dr_min(a.len, 64));
    return top << dr_minus(64, a.len);
}

/* A quotient of k coefficients depends only on the leading k coefficients of the dividend. In the
 * two functions below, `top` is those coefficients. */

/* Over GF(2), for k <= 64. */
static uint64_t dr_long_division_of_bits(const dr_fq *F, dr_poly top, dr_poly b)
{
    const uint64_t divisor = dr_top_bits(F, b);
    uint64_t rest = dr_top_bits(F, top), quotient = 0;
    for (size_t i = 0; i < top.len; i++) {
        const uint64_t bit = rest >> 63;
        quotient = quotient << 1 | bit;
        rest ^= divisor & (0 - bit);
        rest <<= 1;
    }
    return quotient;
}

/* From the highest coefficient down: q_i lead(b) is top_i, less what the higher coefficients of q
 * have put there. That is one sum of products, so it needs one reduction. */
static void dr_long_division(const dr_fq *F, uint64_t *q, dr_poly top, dr_poly b)
{
    if (dr_packed(F)) {
        *q = dr_long_division_of_bits(F, top, b);
        return;
    }
    const size_t mark = dr_mark(F->ctx), k = top.len, width = dr_width(F);
    const uint64_t *inverse = dr_lead_inverse(F, b);
    for (size_t i = k; i-- && !dr_failed(F->ctx);) {
        const size_t terms = dr_min(k - 1 - i, dr_degree(b));
        uint64_t *q_i = q + i * width;
        if (terms) {
            const uint64_t *below_lead = dr_at(F, b.c, dr_degree(b) - terms);
            F->op.product(F, q_i, q_i + width, terms, below_lead, terms, terms - 1, terms);
            F->op.sub(F, q_i, dr_at(F, top.c, i), q_i, 1);
        } else {
            dr_fq_set(F, q_i, dr_at(F, top.c, i));
        }
        if (inverse)
            F->op.mul(F, q_i, q_i, inverse);
        dr_work(F->ctx, (terms + 1) * width);
    }
    dr_release(F->ctx, mark);
}

/* The result has fewer coefficients than b, so only that many of q b are computed. */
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

dr_poly dr_poly_divide(const dr_fq *F, dr_poly *a, dr_poly b)
{
    const dr_poly q = dr_poly_div(F, *a, b);
    if (b.len == 1)
        a->len = 0;
    else if (q.len)
        dr_poly_cancel(F, a, q, b);
    return q;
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

/* Reciprocals by Newton's iteration, and long quotients from them. */
#ifndef DR_POLY_NEWTON_H
#define DR_POLY_NEWTON_H

#include "division.h"

/* Newton's iteration on leading coefficients, so that nothing is reversed. With t the top k of b
 * and v the reciprocal to h = k / 2 terms, t v is a power of x plus an error e, and the next k - h
 * terms are the leading ones of -v e. */
dr_poly dr_reciprocal(const dr_fq *F, dr_poly b, size_t k)
{
    dr_poly r = dr_poly_room(F, k);
    const size_t mark = dr_mark(F->ctx), h = (k + 1) / 2;
    if (!r.c || !b.len)
        return dr_poly_zero();
    if (k < F->crossover.newton_from) {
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

static void dr_division_by_size(const dr_fq *F, uint64_t *q, dr_poly top, dr_poly b)
{
    const size_t k = top.len;
    if ((dr_packed(F) ? k : dr_min(k, b.len)) >= F->crossover.newton_from)
        dr_product(F, q, top, dr_reciprocal(F, b, k), k - 1, 2 * k - 1);
    else
        dr_long_division(F, q, top, b);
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
    if (top.len)
        dr_division_by_size(F, q, top, b);
    dr_release(F->ctx, mark);
    return dr_poly_in(F, q, k);
}

#endif

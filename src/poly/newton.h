/* Reciprocals by Newton's iteration, and long quotients from them.
 *
 * The reciprocal of b to k terms is x^(deg b + k - 1) div b. A quotient of k coefficients is the
 * top half of the product of that and the dividend's leading coefficients. Each step of the
 * iteration doubles the terms that are known. See von zur Gathen and Gerhard, Modern Computer
 * Algebra, section 9.1; here the work is on leading coefficients, so that nothing has to be
 * reversed. */
#ifndef DR_POLY_NEWTON_H
#define DR_POLY_NEWTON_H

#include "division.h"

/* For a quotient or a reciprocal whose long division would take that many products to each
 * coefficient. */
static dr_division_kind dr_choose_division(const dr_fq *F, size_t terms)
{
    return terms < F->crossover.newton_from ? DR_DIVISION_LONG : DR_DIVISION_NEWTON;
}

/* Given the reciprocal v to h = ceil(k / 2) terms, sets r to the reciprocal to k terms.
 *
 * Let t be the leading k coefficients of b. Then t v is a power of x, plus an error that starts h
 * places lower. With e for the leading k - h coefficients of that error, the next k - h terms of
 * the reciprocal are the leading ones of -v e. */
static void dr_newton_step(const dr_fq *F, dr_poly *r, dr_poly b, dr_poly v, size_t k)
{
    const size_t h = (k + 1) / 2;
    /* If b has fewer than k coefficients, the zeros that would pad t are left out of the product,
     * and so are the `zeros` that they would put at the foot of e. */
    const size_t length = dr_min(k, b.len), padding = k - length;
    const dr_poly t = dr_poly_slice(F, b, b.len - length, length);
    const size_t from = dr_minus(h - 1, padding), to = dr_max(from, k - 1 - padding);
    const dr_poly e = dr_poly_mul_range(F, t, v, from, to);
    const size_t zeros = dr_min(k - h - (to - from), h - 1);

    dr_product(F, r->c, v, e, h - 1 - zeros, k - 1 - zeros);
    *r = dr_poly_in(F, r->c, e.len ? k - h : 0);
    dr_poly_negate(F, r);
    dr_poly_add_shifted(F, r, v, k - h);
}

dr_poly dr_reciprocal(const dr_fq *F, dr_poly b, size_t k)
{
    dr_poly r = dr_poly_room(F, k);
    const size_t mark = dr_mark(F->ctx);
    if (!r.c || !b.len)
        return dr_poly_zero();
    if (dr_choose_division(F, k) == DR_DIVISION_LONG) {
        const dr_poly top = dr_monomial(F, F->one, k - 1, 0);
        if (top.len)
            dr_long_division(F, r.c, top, b);
        r = dr_poly_in(F, r.c, k);
    } else {
        dr_newton_step(F, &r, b, dr_reciprocal(F, b, (k + 1) / 2), k);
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
    const dr_poly top = dr_view(F, a, dr_degree(b), k);
    if (dr_failed(F->ctx))
        return (dr_poly){q, 0};

    /* A short divisor makes long division cheap, except over GF(2), where that gives one word. */
    const dr_division_kind kind = dr_choose_division(F, dr_packed(F) ? k : dr_min(k, b.len));
    dr_note_method(F->ctx, DR_JOB_DIVISION, kind);
    if (kind == DR_DIVISION_LONG)
        dr_long_division(F, q, top, b);
    else
        dr_product(F, q, top, dr_reciprocal(F, b, k), k - 1, 2 * k - 1);
    dr_release(F->ctx, mark);
    return dr_poly_in(F, q, k);
}

#endif

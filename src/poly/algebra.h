/* Values, products of linear factors, Bezout's identity, resultants, and modulo f,
 * compositions of any degree and minimal polynomials. */
#ifndef DR_POLY_ALGEBRA_H
#define DR_POLY_ALGEBRA_H

#include "../../poly.h"

/* By Horner's rule; r is apart from the point. */
static void dr_value_at(const dr_fq *F, uint64_t *r, dr_poly f, const uint64_t *point)
{
    memset(r, 0, 8 * dr_width(F));
    for (size_t i = f.len; i-- && !dr_failed(F->ctx); dr_work(F->ctx, dr_width(F))) {
        F->op.mul(F, r, r, point);
        F->op.add(F, r, r, dr_at(F, f.c, i), 1);
    }
}

/* The product of x - r over a stretch of a vector. */
static dr_poly dr_from_roots(const dr_fq *F, const uint64_t *roots, size_t from, size_t count)
{
    dr_poly r = dr_monomial(F, F->one, count, 0);
    const size_t mark = dr_mark(F->ctx), half = count / 2;
    if (half && r.len)
        dr_poly_set(F, &r,
                    dr_poly_mul(F, dr_from_roots(F, roots, from, half),
                                dr_from_roots(F, roots, from + half, count - half)));
    else if (count && r.len)
        dr_poly_subtract(F, &r, dr_monomial(F, dr_at(F, roots, from), 0, 0));
    dr_release(F->ctx, mark);
    return r;
}

/* The remainder by any b but zero, with room for that many coefficients. */
static dr_poly dr_remainder(const dr_fq *F, dr_poly a, dr_poly b, size_t room)
{
    a = dr_poly_copy(F, a, room);
    const size_t mark = dr_mark(F->ctx);
    if (a.len >= b.len)
        dr_poly_divide(F, &a, b);
    dr_release(F->ctx, mark);
    return a;
}

static dr_poly dr_quotient(const dr_fq *F, dr_poly a, dr_poly b)
{
    a = dr_poly_copy(F, a, 0);
    return dr_failed(F->ctx) ? a : dr_poly_divide(F, &a, b);
}

/* r = the gcd, s and t. The inverse of a modulo b is tried first, since most pairs are coprime. */
static void dr_extended_gcd(const dr_fq *F, dr_poly *r, dr_poly a, dr_poly b)
{
    if (!b.len) {
        r[1] = a.len ? dr_quotient(F, dr_poly_one(F), dr_poly_slice(F, a, dr_degree(a), 1)) : b;
        r[0] = dr_poly_mul(F, a, r[1]);
        return;
    }
    r[0] = dr_poly_one(F);
    r[1] = b.len > 1 ? dr_poly_invert(F, dr_remainder(F, a, b, 0), b) : dr_poly_zero();
    if (b.len > 1 && !r[1].len) {
        r[0] = dr_poly_gcd(F, b, a);
        const dr_poly rest = dr_quotient(F, b, r[0]);
        if (rest.len > 1)
            r[1] = dr_poly_invert(F, dr_remainder(F, dr_quotient(F, a, r[0]), rest, 0), rest);
    }
    r[2] = dr_quotient(F, dr_poly_difference(F, r[0], dr_poly_mul(F, r[1], a)), b);
}

/* With r = a mod b, res(a, b) = (-1)^(deg a deg b) lead(b)^(deg a - deg r) res(b, r). */
static dr_poly dr_resultant(const dr_fq *F, dr_poly a, dr_poly b)
{
    dr_poly r = dr_poly_one(F);
    a = dr_poly_copy(F, a, 0);
    b = dr_poly_copy(F, b, 0);
    for (const size_t mark = dr_mark(F->ctx); a.len && b.len && !dr_failed(F->ctx);
         dr_poly_swap(&a, &b)) {
        const size_t degree = dr_degree(a);
        dr_poly_divide(F, &a, b);
        const dr_poly lead = dr_poly_slice(F, b, dr_degree(b), 1);
        dr_poly_set(F, &r, dr_poly_mul(F, r, dr_poly_power(F, lead, degree - dr_degree(a))));
        if (degree & dr_degree(b) & 1)
            dr_poly_negate(F, &r);
        dr_release(F->ctx, mark);
        if (b.len == 1)
            return r;
    }
    return dr_poly_zero();
}

/* g(h) modulo f, for a residue h and any g. */
static dr_poly dr_substitute(const dr_modulus *M, dr_poly g, dr_poly h)
{
    const dr_fq *F = M->F;
    dr_poly r = dr_residue(M), stride = dr_poly_copy(F, h, M->n), term = dr_residue(M);
    const size_t outer = dr_mark(F->ctx), step = DR_HAS_FAST && g.len > 8 ? M->n : 1;
#if DR_HAS_FAST
    dr_composer A;
    if (step > 1)
        dr_composer_init(&A, M, h, dr_ceil_div(g.len, step), dr_table_budget(M));
#endif
    if (step > 1 && g.len > step)
        dr_power_mod(M, &stride, h, dr_natural_word(F->ctx, step));
    for (size_t i = dr_ceil_div(g.len, step), mark = dr_mark(F->ctx); i-- && !dr_failed(F->ctx);
         dr_release(F->ctx, mark)) {
        dr_poly_set(F, &term, dr_poly_slice(F, g, i * step, step));
#if DR_HAS_FAST
        if (step > 1)
            dr_compose(&A, &term, term);
#endif
        if (r.len)
            dr_mul_mod(M, &r, r, stride);
        dr_poly_add(F, &r, term);
    }
    dr_release(F->ctx, outer);
    return r;
}

/* The terms of a projection of v a^j follow a recurrence, whose polynomial divides the least one
 * that annihilates v. With v = m(a) for what has been found so far, that gives the rest of m. A
 * random projection finds something with chance 1/2 or more. */
static dr_poly dr_minimal_polynomial(const dr_modulus *M, dr_poly a)
{
    const dr_fq *F = M->F;
    dr_poly m = dr_monomial(F, F->one, 0, M->n + 1), v = dr_monomial(F, F->one, 0, M->n), rest;
    for (size_t idle = 0, mark = dr_mark(F->ctx);
         v.len && m.len <= M->n && dr_may_retry(F->ctx, idle); dr_release(F->ctx, mark)) {
        const size_t most = M->n - dr_degree(m);
        dr_poly mixed = dr_poly_copy(F, dr_poly_random(F, M->n, &F->ctx->choices), M->n);
        dr_mul_mod(M, &mixed, mixed, v);
        const dr_poly terms = dr_project_powers(M, mixed, a, 2 * most);
        dr_poly factor =
            dr_poly_cofactor(F, &rest, terms, dr_monomial(F, F->one, 2 * most, 0), most);
        dr_poly_make_monic(F, &factor);
        idle = factor.len > 1 ? 0 : idle + 1;
        dr_poly_set(F, &m, dr_poly_mul(F, m, factor));
        if (m.len <= M->n)
            dr_mul_mod(M, &v, v, dr_substitute(M, factor, a));
    }
    return m;
}

/* The first root in order, if there is one; r is apart from a. */
static void dr_square_root(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t *other = dr_vector(F, 1);
    dr_fq_set(F, r, a);
    for (size_t i = 1; dr_is_binary(F) && i < F->degree; i++)
        F->op.mul(F, r, r, r);
    if (other && !dr_is_binary(F) && !dr_is_zero(F, a)) {
        if (!dr_fq_sqrt(F, r, a))
            dr_fail(F->ctx, DRINFELD_NOT_A_SQUARE, "the element is not a square");
        F->op.negate(F, other, r, 1);
        if (dr_fq_compare(F, other, r) < 0)
            dr_fq_set(F, r, other);
    }
    dr_release(F->ctx, mark);
}

#endif

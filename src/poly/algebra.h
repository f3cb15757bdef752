/* What the public arithmetic and the searches need beyond poly.h: values, Bezout's identity and
 * recurrences; and modulo f, compositions and minimal polynomials. */
#ifndef DR_POLY_ALGEBRA_H
#define DR_POLY_ALGEBRA_H

#include "../../poly.h"

/* r = f(point), by Horner's rule. The two must not overlap. */
static void dr_value_at(const dr_fq *F, uint64_t *r, dr_poly f, const uint64_t *point)
{
    memset(r, 0, 8 * dr_width(F));
    for (size_t i = f.len; i-- && !dr_failed(F->ctx);) {
        F->op.mul(F, r, r, point);
        F->op.add(F, r, r, dr_at(F, f.c, i), 1);
        dr_work(F->ctx, dr_width(F));
    }
}

/* r[i] = r[i] / d[i] for nonzero d[i], with one inversion in all. Over GF(2) they are all 1. */
static void dr_divide_each(const dr_fq *F, uint64_t *r, const uint64_t *d, size_t count)
{
    const size_t mark = dr_mark(F->ctx), w = dr_width(F);
    uint64_t *product = dr_packed(F) ? NULL : dr_vector(F, 2);
    if (!product)
        return;
    uint64_t *inverse = product + w;
    dr_fq_set(F, product, F->one);
    for (size_t i = 0; i < count; i++) {
        F->op.mul(F, r + i * w, r + i * w, product);
        F->op.mul(F, product, product, d + i * w);
    }
    F->op.invert(F, inverse, product);
    for (size_t i = count; i-- && !dr_failed(F->ctx);) {
        F->op.mul(F, r + i * w, r + i * w, inverse);
        F->op.mul(F, inverse, inverse, d + i * w);
        dr_work(F->ctx, 4 * w);
    }
    dr_release(F->ctx, mark);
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

/* The quotient by any b but zero. */
static dr_poly dr_quotient(const dr_fq *F, dr_poly a, dr_poly b)
{
    a = dr_poly_copy(F, a, 0);
    return dr_failed(F->ctx) ? a : dr_poly_divide(F, &a, b);
}

/* The leading coefficient of a nonzero a, as a constant polynomial. */
static dr_poly dr_leading_constant(const dr_fq *F, dr_poly a)
{
    return dr_poly_slice(F, a, dr_degree(a), 1);
}

/* 1 / a modulo any nonzero b. It is zero if there is no inverse, or if b is constant. */
static dr_poly dr_inverse_modulo(const dr_fq *F, dr_poly a, dr_poly b)
{
    return b.len > 1 ? dr_poly_invert(F, dr_remainder(F, a, b, 0), b) : dr_poly_zero();
}

/* Sets r[0], r[1] and r[2] to the monic gcd g, and to the least s and t with g = s a + t b. They
 * must start as zero. The cofactor s is the inverse of a / g modulo b / g. Most pairs are coprime,
 * so g = 1 is tried first. */
static void dr_extended_gcd(const dr_fq *F, dr_poly *r, dr_poly a, dr_poly b)
{
    dr_poly *g = &r[0], *s = &r[1], *t = &r[2];
    if (!b.len) {
        if (a.len)
            *s = dr_quotient(F, dr_poly_one(F), dr_leading_constant(F, a));
        *g = dr_poly_mul(F, a, *s);
        return;
    }
    *g = dr_poly_one(F);
    *s = dr_inverse_modulo(F, a, b);
    if (b.len > 1 && !s->len) {
        *g = dr_poly_gcd(F, b, a);
        *s = dr_inverse_modulo(F, dr_quotient(F, a, *g), dr_quotient(F, b, *g));
    }
    *t = dr_quotient(F, dr_poly_difference(F, *g, dr_poly_mul(F, *s, a)), b);
}

/* r = g(h) modulo f by Horner's rule, where r starts as zero. */
static void dr_substitute_by_horner(const dr_modulus *M, dr_poly *r, dr_poly g, dr_poly h)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    for (size_t i = g.len; i-- && !dr_failed(F->ctx);) {
        if (r->len)
            dr_mul_mod(M, r, *r, h);
        dr_poly_add(F, r, dr_poly_slice(F, g, i, 1));
        dr_release(F->ctx, mark);
    }
}

#if DR_HAS_FAST
/* The same by Horner's rule in h^n. Each block of n coefficients is a residue, and so can be
 * composed with h. */
static void dr_substitute_in_blocks(const dr_modulus *M, dr_poly *r, dr_poly g, dr_poly h)
{
    const dr_fq *F = M->F;
    const size_t n = M->n, blocks = dr_ceil_div(g.len, n);
    dr_poly h_to_n = dr_residue(M);
    dr_composer composer;
    dr_composer_init(&composer, M, h, blocks, dr_table_budget(M));
    if (blocks > 1)
        dr_power_mod(M, &h_to_n, h, dr_natural_word(F->ctx, n));
    const size_t mark = dr_mark(F->ctx);
    for (size_t i = blocks; i-- && !dr_failed(F->ctx);) {
        dr_poly block = dr_poly_slice(F, g, i * n, n);
        dr_compose(&composer, &block, block);
        if (r->len)
            dr_mul_mod(M, r, *r, h_to_n);
        dr_poly_add(F, r, block);
        dr_release(F->ctx, mark);
    }
}
#else
#define dr_substitute_in_blocks dr_substitute_by_horner
#endif

/* g(h) modulo f, for a residue h and a g of any degree. A short g does not repay a table. */
static dr_poly dr_substitute(const dr_modulus *M, dr_poly g, dr_poly h)
{
    dr_poly r = dr_residue(M);
    const size_t mark = dr_mark(M->F->ctx);
    if (g.len > 8 && M->n > 1)
        dr_substitute_in_blocks(M, &r, g, h);
    else
        dr_substitute_by_horner(M, &r, g, h);
    dr_release(M->F->ctx, mark);
    return r;
}

/* The minimal polynomial of a sequence of `count` terms, which the polynomial S has from its place
 * count - 1 down. This is the Berlekamp-Massey algorithm, in the form of Euclid's.
 *
 * A polynomial t annihilates the sequence just if t S mod x^count has a lower degree than t. So the
 * answer is the first t of Euclid's algorithm that is longer than its remainder. That comes when
 * the remainder has count / 2 coefficients or fewer; or one step later, if the sequence is too
 * short to fix its polynomial. */
static dr_poly dr_recurrence_of(const dr_fq *F, dr_poly S, size_t count)
{
    dr_euclid_row rows[2];
    dr_partial_gcd(F, rows, S, dr_monomial(F, F->one, count, 0), dr_max(1, count / 2));
    dr_poly m = rows[1].t;
    if (rows[1].remainder.len >= m.len && !dr_failed(F->ctx)) {
        const dr_poly q = dr_quotient(F, rows[0].remainder, rows[1].remainder);
        m = rows[0].t;
        dr_poly_subtract(F, &m, dr_poly_mul(F, q, rows[1].t));
    }
    dr_poly_make_monic(F, &m);
    return m;
}

/* The minimal polynomial of a residue a, as in Shoup, "Efficient computation of minimal polynomials
 * in algebraic extensions of finite fields" (1999).
 *
 * Let m be the part that has been found so far, and let v = m(a). For any linear form L, the
 * sequence L(v a^j) follows a recurrence whose polynomial divides the part that is missing. For a
 * random L, that polynomial is not 1 with chance 1/2 or more. */
static dr_poly dr_minimal_polynomial(const dr_modulus *M, dr_poly a)
{
    const dr_fq *F = M->F;
    dr_poly m = dr_monomial(F, F->one, 0, M->n + 1), v = dr_monomial(F, F->one, 0, M->n);
    const size_t mark = dr_mark(F->ctx);
    size_t tries = 0;
    while (v.len && dr_degree(m) < M->n && dr_may_retry(F->ctx, tries)) {
        /* The form is a fixed one, after a product by a random residue. */
        const size_t most = M->n - dr_degree(m);
        dr_poly mixed = dr_poly_random(F, M->n, &F->ctx->choices);
        dr_mul_mod(M, &mixed, mixed, v);
        const dr_poly factor =
            dr_recurrence_of(F, dr_project_powers(M, mixed, a, 2 * most), 2 * most);
        tries = factor.len > 1 ? 0 : tries + 1;
        dr_poly_set(F, &m, dr_poly_mul(F, m, factor));
        if (dr_degree(m) < M->n)
            dr_mul_mod(M, &v, v, dr_substitute(M, factor, a));
        dr_release(F->ctx, mark);
    }
    return m;
}

/* r = the square root of a that has the smaller integer. Fails if there is none. The two must not
 * overlap. In GF(2^k), the root is a^(2^(k-1)). */
static void dr_square_root(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t *other = dr_vector(F, 1);
    dr_fq_set(F, r, a);
    if (dr_is_binary(F)) {
        for (size_t i = 1; i < F->degree; i++)
            F->op.mul(F, r, r, r);
    } else if (other && !dr_is_zero(F, a)) {
        if (!dr_fq_sqrt(F, r, a))
            dr_fail(F->ctx, DRINFELD_NOT_A_SQUARE, "the element is not a square");
        F->op.negate(F, other, r, 1);
        if (dr_fq_compare(F, other, r) < 0)
            dr_fq_set(F, r, other);
    }
    dr_release(F->ctx, mark);
}

#endif

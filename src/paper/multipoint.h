/* Step 4 of Algorithm 1: a matrix of polynomials over K, evaluated at many points. */
#ifndef DR_PAPER_MULTIPOINT_H
#define DR_PAPER_MULTIPOINT_H

#include "../../poly.h"

/* Polynomials in Y over K are polynomials over the quotient ring K, whose elements are padded. */

static dr_poly dr_coefficient(const dr_fq *K, dr_poly a, size_t i)
{
    return i < a.len ? dr_poly_in(K->base, a.c + i * K->width, K->degree) : dr_poly_zero();
}

/* constant + slope Y. */
static dr_poly dr_line(const dr_fq *K, dr_poly constant, dr_poly slope)
{
    uint64_t *c = dr_vector(K, 2);
    if (c) {
        dr_slice(K->base, c, constant.c, constant.len, 0, K->degree);
        dr_slice(K->base, c + K->width, slope.c, slope.len, 0, K->degree);
    }
    return dr_poly_in(K, c, 2);
}

/* r = the sum of c[i] z^i for i < len, given z^0 up to z^g: Paterson and Stockmeyer's scheme, with
 * one reduction to g terms. */
static void dr_evaluate_entry(const dr_modulus *M, dr_poly *r, const dr_operand *c, size_t len,
                              const dr_operand *z, size_t g)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_term *terms = dr_scratch(M->F->ctx, (g + 1) * sizeof *terms);
    r->len = 0;
    for (size_t block = dr_ceil_div(len, g), inner = dr_mark(M->F->ctx); terms && block--;) {
        size_t count = 0;
        for (size_t i = 1; i < g && block * g + i < len; i++)
            terms[count++] = (dr_term){&c[block * g + i], &z[i]};
        dr_operand above;
        if (r->len) {
            above = dr_prepare(M->F, &M->whole, *r);
            terms[count++] = (dr_term){&above, &z[g]};
        }
        if (count)
            dr_sum_mod(M, r, terms, count);
        dr_poly_add(M->F, r, c[block * g].poly);
        dr_release(M->F->ctx, inner);
    }
    dr_release(M->F->ctx, mark);
}

/* Point by point. Each coefficient is prepared once, and the entries share a point's powers. */
static void dr_evaluate_directly(const dr_fq *K, const dr_modulus *M, dr_poly *values,
                                 const dr_poly *B, const dr_poly *points, size_t m)
{
    drinfeld_context *ctx = K->ctx;
    const size_t mark = dr_mark(ctx);
    const size_t len = dr_max(dr_max(B[0].len, B[1].len), dr_max(B[2].len, B[3].len));
    const size_t g = dr_max(1, dr_min(dr_ceil_div(len, dr_sqrt(len) / 3 + 1), dr_most_terms(M)));
    dr_operand *c = dr_scratch(ctx, (4 * len + g + 1) * sizeof *c);
    if (!c)
        return;
    dr_operand *z = c + 4 * len;
    for (size_t i = 0; i < 4 * len; i++)
        c[i] = dr_prepare(M->F, &M->whole, dr_coefficient(K, B[i / len], i % len));
    for (size_t j = 0, inner = dr_mark(ctx); j < m && !dr_failed(ctx);
         j++, dr_release(ctx, inner)) {
        const dr_multiplier by = dr_multiplier_of(M, points[j]);
        z[1] = dr_prepare(M->F, &M->whole, points[j]);
        for (size_t i = 2; i <= g && i < len; i++) {
            dr_poly power = dr_residue(M);
            dr_mul_prepared(M, &power, &z[i - 1], &by, NULL);
            z[i] = dr_prepare(M->F, &M->whole, power);
        }
        for (size_t e = 0; e < 4; e++)
            dr_evaluate_entry(M, &values[4 * j + e], c + e * len, B[e].len, z, g);
    }
    dr_release(ctx, mark);
}

/* The subproduct tree: node i is the product of Y - point over its m points, and has children 2i
 * and 2i + 1. */
static void dr_subproducts(const dr_fq *K, dr_poly *tree, size_t i, const dr_poly *points, size_t m)
{
    if (m == 1) {
        dr_poly minus = dr_poly_copy(K->base, *points, 0);
        dr_poly_negate(K->base, &minus);
        tree[i] = dr_line(K, minus, dr_monomial(K->base, K->base->one, 0, 0));
        return;
    }
    dr_subproducts(K, tree, 2 * i, points, m / 2);
    dr_subproducts(K, tree, 2 * i + 1, points + m / 2, m - m / 2);
    tree[i] = dr_poly_mul(K, tree[2 * i], tree[2 * i + 1]);
}

static void dr_descend(const dr_fq *K, const dr_modulus *M, dr_poly *values, const dr_poly *B,
                       const dr_poly *tree, size_t i, const dr_poly *points, size_t m)
{
    const size_t mark = dr_mark(K->ctx);
    dr_poly rest[4];
    for (size_t e = 0; e < 4; e++)
        rest[e] = dr_poly_rem(K, B[e], tree[i]);
    if (m < DR_MULTIPOINT_TREE) {
        dr_evaluate_directly(K, M, values, rest, points, m);
    } else {
        dr_descend(K, M, values, rest, tree, 2 * i, points, m / 2);
        dr_descend(K, M, values + 4 * (m / 2), rest, tree, 2 * i + 1, points + m / 2, m - m / 2);
    }
    dr_release(K->ctx, mark);
}

/* values[4j..] = B(points[j]). A remainder tree takes as many points at a time as B has terms. */
static void dr_evaluate(const dr_fq *K, const dr_modulus *M, dr_poly *values, const dr_poly *B,
                        const dr_poly *points, size_t m)
{
    const size_t mark = dr_mark(K->ctx), len = dr_max(B[2].len, B[3].len);
    if (dr_min(len, m) < DR_MULTIPOINT_TREE) {
        dr_evaluate_directly(K, M, values, B, points, m);
        return;
    }
    for (size_t j = 0; j < m; j += len, dr_release(K->ctx, mark)) {
        const size_t count = dr_min(len, m - j);
        dr_poly *tree = dr_scratch(K->ctx, 4 * count * sizeof *tree);
        if (!tree)
            break;
        dr_subproducts(K, tree, 1, points + j, count);
        dr_descend(K, M, values + 4 * j, B, tree, 1, points + j, count);
    }
}

#endif

/* Remainders modulo f from its reciprocal, after Barrett, and Shoup's products by a fixed residue.
 *
 * For c of at most 2n coefficients, the quotient q by f is the top half of the product of the
 * reciprocal and c div x^n. The remainder c - q f has only n coefficients. So with transforms it is
 * computed modulo x^h - 1, where h >= n is the length of the plan's cyclic half.
 *
 * For many products by one b, the quotient b x^n div f is computed once. The quotient of any a b by
 * f is then the top half of a times that, so the product a b itself is needed only modulo x^h - 1.
 * Both are in Shoup, "A new polynomial factorization algorithm and its implementation" (1995). */
#ifndef DR_POLY_BARRETT_H
#define DR_POLY_BARRETT_H

#include "slices.h"

/* (top x^n) div f, for a `top` of at most n coefficients. */
static dr_poly dr_barrett_quotient(const dr_modulus *M, dr_poly top)
{
    const dr_fq *F = M->F;
    uint64_t *q = dr_vector(F, top.len);
    const size_t mark = dr_mark(F->ctx), from = dr_degree(M->reciprocal.poly);
    const dr_operand prepared = dr_prepare_residue(M, top);
    const dr_term product = {&prepared, &M->reciprocal};
    dr_sum_products(F, &M->whole, q, from, from + top.len, &product, 1);
    dr_release(F->ctx, mark);
    return dr_poly_in(F, q, top.len);
}

/* The lowest n coefficients of -q f. With transforms, the product wraps round at x^h. */
static dr_poly dr_times_minus_f(const dr_modulus *M, const dr_operand *q)
{
    uint64_t *c = dr_vector(M->F, M->n);
    dr_sum_products(M->F, &M->half, c, 0, M->n, &(dr_term){q, &M->minus_f}, 1);
    return dr_poly_in(M->F, c, M->n);
}

/* For c of more than n coefficients, and at most 2n. */
static void dr_reduce_by_barrett(const dr_modulus *M, dr_poly *r, dr_poly c)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n, h = M->half.length;
    const dr_poly q = dr_barrett_quotient(M, dr_view(F, c, n, c.len - n));
    const dr_operand quotient = dr_prepare(F, &M->half, q);
    dr_poly rest = dr_times_minus_f(M, &quotient);
    dr_poly_add(F, &rest, dr_view(F, c, 0, n));
    /* If q f has wrapped round at x^h, then c must do the same. */
    if (dr_uses_transforms(M) && c.len > h)
        dr_poly_add(F, &rest, dr_view(F, c, h, dr_min(n, c.len - h)));
    dr_poly_set(F, r, rest);
    dr_release(F->ctx, mark);
}

/* r = the lowest n coefficients, under a half plan, of a sum of one or two products less q f. */
static void dr_cancel_with_f(const dr_modulus *M, const dr_plan *half, dr_poly *r,
                             const dr_term *products, size_t count, const dr_operand *q)
{
    dr_term terms[3] = {products[0], products[count - 1]};
    terms[count] = (dr_term){q, &M->minus_f};
    dr_sum_products(M->F, half, r->c, 0, M->n, terms, count + 1);
    *r = dr_poly_in(M->F, r->c, M->n);
}

static dr_multiplier dr_shoup_multiplier(const dr_modulus *M, dr_poly b)
{
    const dr_operand value = dr_prepare(M->F, &M->half, b);
    const dr_operand quotient = dr_prepare_residue(M, dr_barrett_quotient(M, b));
    return (dr_multiplier){.value = value, .quotient = quotient};
}

/* r = a sum of `count` products by such multipliers. `by_values` has the products by their values,
 * and `by_quotients` has those by their quotients. */
static void dr_shoup_product(const dr_modulus *M, dr_poly *r, const dr_term *by_values,
                             const dr_term *by_quotients, size_t count)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n;
    uint64_t *q = dr_vector(F, n - 1);
    dr_sum_products(F, &M->whole, q, n, 2 * n - 1, by_quotients, count);

    const dr_operand quotient = dr_prepare(F, &M->half, dr_poly_in(F, q, n - 1));
    dr_cancel_with_f(M, &M->half, r, by_values, count, &quotient);
    dr_release(F->ctx, mark);
}

#endif

/* Products modulo f by McLaughlin's form of Montgomery's reduction.
 *
 * Let h be half the length of the modulus's transforms, and let R = (x^h - 1) / 2. A residue a is
 * kept as a R. The product t of two such residues is divided by R in two steps:
 *
 *     m = -t / f modulo x^h - 1,   so that R divides t + m f;
 *     (t + m f) / R modulo x^h + 1,   where R is -1.
 *
 * A square then takes 7 transforms of length h, against 10 with Barrett's reduction. A multiplier b
 * is kept as b R, beside b R / f modulo x^h - 1. A product by it takes 5 transforms, against 6 in
 * Shoup's way, and leaves the other factor in the form that it had. See McLaughlin, "New frameworks
 * for Montgomery's modular multiplication method" (2004). */
#ifndef DR_POLY_MONTGOMERY_H
#define DR_POLY_MONTGOMERY_H

#include "barrett.h"

/* A sum of products modulo x^h - 1. */
static dr_poly dr_cyclic_sum(const dr_modulus *M, const dr_term *terms, size_t count)
{
    uint64_t *c = dr_vector(M->F, M->half.length);
    dr_sum_products(M->F, &M->half, c, 0, M->half.length, terms, count);
    return dr_poly_in(M->F, c, M->half.length);
}

/* r = t / R, where t is the sum of one or two `products`. The same number of terms in `over_f` sum
 * to t / f modulo x^h - 1. */
static void dr_divide_by_radix(const dr_modulus *M, dr_poly *r, const dr_term *products,
                               const dr_term *over_f, size_t count)
{
    const size_t mark = dr_mark(M->F->ctx);
    const dr_operand minus_m = dr_prepare(M->F, &M->negacyclic, dr_cyclic_sum(M, over_f, count));
    /* The negacyclic plan negates its sums, which is the division by R. */
    dr_cancel_with_f(M, &M->negacyclic, r, products, count, &minus_m);
    dr_release(M->F->ctx, mark);
}

/* -(b R div f), for a residue b. Since b is shorter than f, that is (-b / 2) x^h div f. */
static dr_poly dr_minus_radix_quotient(const dr_modulus *M, dr_poly b)
{
    const dr_fq *F = M->F;
    const size_t h = M->half.length, from = M->n - 1;
    uint64_t *q = dr_vector(F, h);
    const size_t mark = dr_mark(F->ctx);
    dr_poly minus_two = dr_poly_one(F);
    dr_poly_add(F, &minus_two, dr_poly_one(F));
    dr_poly_negate(F, &minus_two);
    const dr_operand halved = dr_prepare_residue(M, dr_poly_div(F, b, minus_two));
    dr_sum_products(F, &M->whole, q, from, from + h, &(dr_term){&halved, &M->reciprocal}, 1);
    dr_release(F->ctx, mark);
    return dr_poly_in(F, q, h);
}

/* The remainder of b R by f is b R + q f, for the q above. Modulo x^h - 1 that is q f alone, so q
 * is also the remainder over f. */
static dr_multiplier dr_montgomery_multiplier(const dr_modulus *M, dr_poly b)
{
    const dr_fq *F = M->F;
    const dr_operand q = dr_prepare(F, &M->half, dr_minus_radix_quotient(M, b));
    dr_poly remainder = dr_times_minus_f(M, &q);
    dr_poly_negate(F, &remainder);
    return (dr_multiplier){.value = dr_prepare(F, &M->negacyclic, remainder), .quotient = q};
}

/* ---- Runs of squares ------------------------------------------------------------------------ */

typedef struct {
    const dr_modulus *M;
    dr_operand inverse; /* 1 / f modulo x^h - 1 */
} dr_montgomery;

/* 1 / a modulo x^h - 1, or zero if there is none. For even h it is a(-x) / (a(x) a(-x)). That
 * denominator is a polynomial in x^2, so its inverse is a problem of half the size. */
static dr_poly dr_cyclic_inverse(const dr_fq *F, dr_poly a, size_t h)
{
    if (h % 2)
        return dr_poly_invert(F, a, dr_cycle(F, h));
    dr_poly mirror = dr_poly_copy(F, a, h);
    const size_t mark = dr_mark(F->ctx), w = F->width;
    for (size_t i = 1; i < mirror.len; i += 2)
        F->op.negate(F, mirror.c + i * w, mirror.c + i * w, 1);

    uint64_t *halved = dr_zeros(F, h / 2);
    const size_t norm_mark = dr_mark(F->ctx);
    const dr_poly norm = dr_wrapped(F, dr_poly_mul(F, a, mirror), h);
    for (size_t i = 0; halved && i < norm.len; i += 2)
        dr_put(F, halved, i / 2, dr_at(F, norm.c, i));
    dr_release(F->ctx, norm_mark);

    const dr_poly inverse = dr_cyclic_inverse(F, dr_poly_in(F, halved, h / 2), h / 2);
    uint64_t *spread = dr_zeros(F, h);
    for (size_t i = 0; spread && i < inverse.len; i++)
        dr_put(F, spread, 2 * i, dr_at(F, inverse.c, i));
    const dr_poly product = dr_poly_mul(F, dr_poly_in(F, spread, h), mirror);
    dr_poly_set(F, &mirror, dr_wrapped(F, product, h));
    dr_release(F->ctx, mark);
    return mirror;
}

/* For a run of that many squares. If they are to be Montgomery's, this has prepared the form. */
static dr_squares_kind dr_choose_squares(dr_montgomery *form, const dr_modulus *M, size_t squares)
{
    const dr_fq *F = M->F;
    const size_t h = M->half.length;
    if (M->multiplier_kind != DR_MULTIPLIER_MONTGOMERY || squares < DR_MONTGOMERY_FROM)
        return DR_SQUARES_PLAIN;
    if (dr_operand_bytes(M) > dr_table_budget(M) / 4)
        return DR_SQUARES_PLAIN;
    form->M = M;
    const dr_poly inverse = dr_cyclic_inverse(F, dr_wrapped(F, M->f, h), h);
    if (!inverse.len) /* f shares a factor with x^h - 1 */
        return DR_SQUARES_PLAIN;
    form->inverse = dr_prepare(F, &M->half, inverse);
    return DR_SQUARES_MONTGOMERY;
}

/* r = r R. */
static void dr_enter_montgomery(const dr_montgomery *form, dr_poly *r)
{
    const dr_modulus *M = form->M;
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly_set(M->F, r, dr_montgomery_multiplier(M, *r).value.poly);
    dr_release(M->F->ctx, mark);
}

/* r = r b / R. */
static void dr_montgomery_mul(const dr_montgomery *form, dr_poly *r, dr_poly b)
{
    const dr_modulus *M = form->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    const dr_operand x = dr_prepare_residue(M, *r);
    const dr_operand y = dr_are_the_same(*r, b) ? x : dr_prepare_residue(M, b);
    const dr_term product = {&x, &y};
    const dr_operand t = dr_prepare(F, &M->half, dr_cyclic_sum(M, &product, 1));
    dr_divide_by_radix(M, r, &product, &(dr_term){&t, &form->inverse}, 1);
    dr_release(F->ctx, mark);
}

/* r = r / R. */
static void dr_leave_montgomery(const dr_montgomery *form, dr_poly *r)
{
    dr_montgomery_mul(form, r, dr_poly_one(form->M->F));
}

#endif

/* Products modulo f by McLaughlin's form of Montgomery's reduction.
 *
 * With h for the length of M->half, let R = (x^h - 1) / 2. A product t is divided by R in two
 * steps: m = -t / f modulo x^h - 1, and then t + m f modulo x^h + 1, where R is -1. That takes 7
 * transforms of length h for a square, against Barrett's 10, and 5 with a multiplier, against 6. */
#ifndef DR_POLY_MONTGOMERY_H
#define DR_POLY_MONTGOMERY_H

#include "../../poly.h"

/* Returns b R modulo f, and sets minus the quotient, which is that over f modulo x^h - 1. */
static dr_poly dr_times_radix(const dr_modulus *M, dr_operand *quotient, dr_poly b)
{
    const dr_fq *F = M->F;
    const size_t n = M->n, h = M->half.length;
    uint64_t *q = dr_vector(F, h), *rest = dr_vector(F, n);
    const size_t inner = dr_mark(F->ctx);
    dr_poly minus_two = dr_poly_one(F);
    dr_poly_add(F, &minus_two, dr_poly_one(F));
    dr_poly_negate(F, &minus_two);
    const dr_operand halved = dr_prepare(F, &M->whole, dr_poly_div(F, b, minus_two));
    dr_sum_products(F, &M->whole, q, n - 1, n - 1 + h, &(dr_term){&halved, &M->reciprocal}, 1);
    dr_release(F->ctx, inner);
    *quotient = dr_prepare(F, &M->half, dr_poly_in(F, q, h));
    dr_sum_products(F, &M->half, rest, 0, n, &(dr_term){quotient, &M->minus_f}, 1);
    dr_poly r = dr_poly_in(F, rest, n);
    dr_poly_negate(F, &r);
    return r;
}

/* r = a sum of products over R. `over_f` has the same sum over f; `terms` has room for one more. */
static void dr_over_radix(const dr_modulus *M, dr_poly *r, const dr_term *over_f, dr_term *terms,
                          size_t count)
{
    const dr_fq *F = M->F;
    const size_t h = M->half.length;
    uint64_t *c = dr_vector(F, h);
    dr_sum_products(F, &M->half, c, 0, h, over_f, count);
    const dr_operand minus_m = dr_prepare(F, &M->other, dr_poly_in(F, c, h));
    terms[count] = (dr_term){&minus_m, &M->minus_f};
    dr_sum_products(F, &M->other, r->c, 0, M->n, terms, count + 1);
    *r = dr_poly_in(F, r->c, M->n);
    terms[count] = (dr_term){NULL, NULL};
}

/* ---- Runs of squares ------------------------------------------------------------------------- */

/* 1 / a modulo x^h - 1, or zero. It is a(-x) over a(x) a(-x), which is a polynomial in x^2. */
static dr_poly dr_cyclic_inverse(const dr_fq *F, dr_poly a, size_t h)
{
    if (h % 2)
        return dr_poly_invert(F, a, dr_cycle(F, h));
    dr_poly mirror = dr_poly_copy(F, a, h);
    const size_t mark = dr_mark(F->ctx), w = F->width;
    for (size_t i = 1; i < mirror.len; i += 2)
        F->op.negate(F, mirror.c + i * w, mirror.c + i * w, 1);
    uint64_t *c = dr_zeros(F, h);
    const size_t inner = dr_mark(F->ctx);
    const dr_poly norm = dr_wrapped(F, dr_poly_mul(F, a, mirror), h);
    for (size_t i = 0; c && i < norm.len; i += 2)
        dr_put(F, c, i / 2, norm.c + i * w);
    dr_release(F->ctx, inner);
    const dr_poly inverse = dr_cyclic_inverse(F, dr_poly_in(F, c, h / 2), h / 2);
    c = dr_zeros(F, h);
    for (size_t i = 0; c && i < inverse.len; i++)
        dr_put(F, c, 2 * i, inverse.c + i * w);
    dr_poly_set(F, &mirror, dr_wrapped(F, dr_poly_mul(F, dr_poly_in(F, c, h), mirror), h));
    dr_release(F->ctx, mark);
    return mirror;
}

/* If f is a unit modulo x^h - 1 and there is room, multiplies r by R and returns the inverse.
 * Otherwise that is zero. */
static dr_operand dr_enter_montgomery(const dr_modulus *M, dr_poly *r)
{
    const dr_fq *F = M->F;
    const size_t h = M->other.length;
    if (!h || dr_table_budget(M) / 4 < dr_operand_bytes(M))
        return (dr_operand){{NULL, 0}, NULL, 0};
    const dr_operand inverse =
        dr_prepare(F, &M->half, dr_cyclic_inverse(F, dr_wrapped(F, M->f, h), h));
    const size_t mark = dr_mark(F->ctx);
    dr_operand quotient;
    if (inverse.poly.len)
        dr_poly_set(F, r, dr_times_radix(M, &quotient, *r));
    dr_release(F->ctx, mark);
    return inverse;
}

/* r = r b / R, for r itself or another residue b. With no inverse, R is 1. */
static void dr_montgomery_mul(const dr_modulus *M, const dr_operand *inverse, dr_poly *r, dr_poly b)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), h = M->half.length;
    if (!inverse->poly.len) {
        dr_mul_mod(M, r, *r, b);
        return;
    }
    const dr_operand x = dr_prepare(F, &M->whole, *r),
                     y = b.c == r->c ? x : dr_prepare(F, &M->whole, b);
    uint64_t *c = dr_vector(F, h);
    dr_sum_products(F, &M->half, c, 0, h, &(dr_term){&x, &y}, 1);
    const dr_operand t = dr_prepare(F, &M->half, dr_poly_in(F, c, h));
    dr_over_radix(M, r, &(dr_term){&t, inverse}, (dr_term[2]){{&x, &y}}, 1);
    dr_release(F->ctx, mark);
}

#endif

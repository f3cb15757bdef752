/* Long runs of squares modulo f, in McLaughlin's form of Montgomery's reduction.
 *
 * With h for half the length of the transforms, a residue is held times R = (1 - x^h) / 2. A
 * product t is divided by R in two steps: m = -t / f modulo x^h - 1, and then t + m f modulo x^h +
 * 1, where R is
 * 1. A square takes 7 transforms of length h, and Barrett's reduction 10. */
#ifndef DR_POLY_MONTGOMERY_H
#define DR_POLY_MONTGOMERY_H

#include "../../poly.h"

typedef struct {
    dr_plan other;      /* modulo x^h + 1; with length 0 if this form is not in use */
    dr_operand inverse; /* 1 / f modulo x^h - 1 */
} dr_montgomery;

/* a modulo x^h - 1, for at most 2h coefficients. */
static dr_poly dr_wrapped(const dr_fq *F, dr_poly a, size_t h)
{
    dr_poly r = dr_poly_slice(F, a, 0, h);
    dr_poly_add(F, &r, dr_poly_slice(F, a, h, h));
    return r;
}

/* 1 / a modulo x^h - 1, or zero. It is a(-x) over a(x) a(-x), which is a polynomial in x^2. */
static dr_poly dr_cyclic_inverse(const dr_fq *F, dr_poly a, size_t h)
{
    if (h % 2)
        return dr_poly_invert(F, a,
                              dr_poly_difference(F, dr_monomial(F, F->one, h, 0), dr_poly_one(F)));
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

/* Takes r into this form, if f allows it and there is room. */
static dr_montgomery dr_enter_montgomery(const dr_modulus *M, dr_poly *r)
{
    const dr_fq *F = M->F;
    const size_t h = M->half.length;
    dr_montgomery G = {.other.length = 0};
    if (!h || M->terms || h > M->whole.capacity || dr_table_budget(M) / 4 < dr_operand_bytes(M))
        return G;
    const dr_plan other = F->op.plan(F, h, 0, &M->whole);
    const dr_poly inverse =
        other.length ? dr_cyclic_inverse(F, dr_wrapped(F, M->f, h), h) : dr_poly_zero();
    if (!inverse.len)
        return G;
    G = (dr_montgomery){other, dr_prepare(F, &M->half, inverse)};
    const size_t mark = dr_mark(F->ctx);
    dr_poly twice = dr_poly_room(F, M->n + h), two = dr_poly_one(F);
    dr_poly_add_shifted(F, &twice, *r, h);
    dr_poly_negate(F, &twice);
    dr_poly_add(F, &twice, *r);
    dr_poly_add(F, &two, dr_poly_one(F));
    dr_reduce(M, r, dr_poly_div(F, twice, two));
    dr_release(F->ctx, mark);
    return G;
}

/* r = r b / R, for r itself or another residue b. */
static void dr_montgomery_mul(const dr_modulus *M, const dr_montgomery *G, dr_poly *r, dr_poly b)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), h = M->half.length;
    const dr_operand x = dr_prepare(F, &M->whole, *r),
                     y = b.c == r->c ? x : dr_prepare(F, &M->whole, b);
    uint64_t *c = dr_vector(F, h);
    dr_sum_products(F, &M->half, c, 0, h, &(dr_term){&x, &y}, 1);
    const dr_operand t = dr_prepare(F, &M->half, dr_poly_in(F, c, h));
    dr_sum_products(F, &M->half, c, 0, h, &(dr_term){&t, &G->inverse}, 1);
    const dr_operand minus_m = dr_prepare(F, &G->other, dr_poly_in(F, c, h));
    dr_sum_products(F, &G->other, r->c, 0, M->n, (dr_term[]){{&x, &y}, {&minus_m, &M->minus_f}}, 2);
    *r = dr_poly_in(F, r->c, M->n);
    dr_release(F->ctx, mark);
}

#endif

/* Powers over GF(p^k) with exponents of k log p bits, from log p bits and log k compositions.
 *
 * The p-th power map s of K raises each coefficient to the power p, and puts x^p for x. Its k-th
 * power is tau. With a = d^((p - 1) / 2), the character d^((q - 1) / 2) is a s(a) ... s^(k-1)(a);
 * for p = 2, the trace of d is d + s(d) + ... + s^(k-1)(d). */
#ifndef DR_COMPOSE_DESCENT_H
#define DR_COMPOSE_DESCENT_H

#include "../../poly.h"

/* s^i, by its images of x and, if p is odd, of the generator t. */
typedef struct {
    size_t i;
    dr_poly x, t;
} dr_semilinear;

static size_t dr_pth_power_cost(const dr_modulus *M)
{
    return dr_is_binary(M->F) ? (M->table ? 5 : 11)
                              : 20 * dr_natural_bits(M->F->characteristic) - 8;
}

static bool dr_descent_pays(const dr_modulus *M)
{
    const dr_fq *F = M->F;
    return dr_base(F) && M->n > 1 &&
           F->degree / 2 * dr_pth_power_cost(M) > DR_DESCENT * dr_frobenius_cost(M, SIZE_MAX, 1);
}

/* Applies s^i to each coefficient of `count` polynomials. */
static void dr_twist_coefficients(const dr_fq *F, const dr_semilinear *s, dr_poly *a, size_t count)
{
    const dr_fq *B = F->base;
    const size_t mark = dr_mark(F->ctx), w = F->width;
    dr_modulus field;
    dr_frobenius T;
    if (!dr_is_binary(F)) {
        dr_modulus_init(&field, B, dr_quotient_modulus(F));
        dr_frobenius_init(&T, &field, dr_poly_in(B, s->t.c, F->degree), s->i, count * a->len);
    }
    for (size_t e = 0; e < count; e++)
        for (size_t j = 0; j < a[e].len && !dr_failed(F->ctx); j++) {
            uint64_t *c = a[e].c + j * w;
            for (size_t i = 0; dr_is_binary(F) && i < s->i; i++)
                F->op.mul(F, c, c, c);
            if (dr_is_binary(F))
                continue;
            dr_poly element = dr_poly_in(B, c, F->degree);
            dr_frobenius_apply(&T, &element, element);
            dr_slice(B, c, c, element.len, 0, F->degree);
        }
    dr_release(F->ctx, mark);
}

/* Applies s^i to `count` residues, and to the constant after them. */
static void dr_twist_residues(const dr_modulus *M, const dr_semilinear *s, dr_poly *a, size_t count)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    if (s->i * dr_pth_power_cost(M) <= dr_frobenius_cost(M, SIZE_MAX, count)) {
        for (size_t j = 0; j < s->i * count && !dr_failed(F->ctx); j++)
            if (a[j % count].len)
                dr_power_mod(M, &a[j % count], a[j % count], F->characteristic);
        dr_twist_coefficients(F, s, a + count, 1);
        return;
    }
    dr_frobenius T;
    dr_frobenius_init(&T, M, s->x, SIZE_MAX, count);
    dr_twist_coefficients(F, s, a, count + 1);
    for (size_t e = 0; e < count; e++)
        dr_frobenius_apply(&T, &a[e], a[e]);
    dr_release(F->ctx, mark);
}

/* Given x^p, returns x^q if `a` is NULL. Otherwise replaces that residue by the product of its k
 * images, or for p = 2 by their sum. Each bit of k doubles i, and may add 1. */
static dr_poly dr_descend_field(const dr_modulus *M, dr_poly x_to_p, dr_poly *a)
{
    const dr_fq *F = M->F;
    const dr_poly first = a ? dr_poly_copy(F, *a, 0) : dr_poly_zero();
    uint64_t *t = dr_zeros(F, 2);
    dr_poly old = dr_residue(M);
    if (!t)
        return dr_poly_zero();
    dr_put(F->base, t + F->width, 1, F->base->one);
    dr_fq_power(F, t, t + F->width, F->characteristic);
    const dr_semilinear once = {1, x_to_p, {t, !dr_is_binary(F)}};
    dr_poly state[3] = {a ? *a : first, dr_poly_copy(F, x_to_p, M->n), dr_poly_copy(F, once.t, 1)};
    for (size_t bit = dr_bit_length(F->degree) - 1, i = 1, mark = dr_mark(F->ctx); i < F->degree;
         dr_release(F->ctx, mark)) {
        const bool doubles = i == F->degree >> bit;
        const dr_semilinear s =
            doubles ? (dr_semilinear){i, dr_poly_copy(F, state[1], 0), dr_poly_copy(F, state[2], 1)}
                    : once;
        bit -= doubles;
        i += s.i;
        dr_poly_set(F, &old, doubles ? state[0] : first);
        if (a && !bit) /* x is of no more use */
            state[1].len = 0;
        dr_twist_residues(M, &s, state + !a, a ? 2 : 1);
        if (a)
            dr_gather_term(M, &state[0], old, dr_is_binary(F));
    }
    if (a)
        *a = state[0];
    return state[1];
}

static dr_poly dr_x_to_the_p(const dr_modulus *M)
{
    dr_poly r = dr_xi_0(M);
    dr_power_mod(M, &r, r, M->F->characteristic);
    return r;
}

static dr_poly dr_xi_by_descent(const dr_modulus *M)
{
    return dr_descend_field(M, dr_x_to_the_p(M), NULL);
}

/* As dr_character. If d is x + c, then x^p is d^p - c^p. */
static void dr_character_by_descent(const dr_modulus *M, dr_poly *r, dr_poly d)
{
    const dr_fq *F = M->F;
    dr_poly_set(F, r, d);
    if (!dr_is_binary(F))
        dr_power_mod(M, r, d, dr_natural_shift(F->ctx, F->characteristic, 1));
    if (dr_is_binary(F) || d.len != 2 || !dr_equal(F, dr_lead(F, d), F->one)) {
        dr_descend_field(M, dr_x_to_the_p(M), r);
        return;
    }
    dr_poly x_to_p = dr_residue(M);
    uint64_t *c = dr_vector(F, 1);
    dr_mul_mod(M, &x_to_p, *r, *r);
    dr_mul_mod(M, &x_to_p, x_to_p, d);
    if (c)
        dr_fq_power(F, c, d.c, F->characteristic);
    dr_poly_subtract(F, &x_to_p, dr_poly_in(F, c, 1));
    dr_descend_field(M, x_to_p, r);
}

#endif

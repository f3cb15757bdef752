/* q-th powers and characters over GF(p^k), from one p-th power and about 2 log k compositions.
 *
 * The p-th power map s of K raises each coefficient to the power p, and puts x^p in place of x. So
 * s^i is known from its images of x and of the field's generator t, and s^2i follows from s^i. Its
 * k-th power is tau.
 *
 * For odd p, let a = d^((p - 1) / 2). Then the character d^((q - 1) / 2) is a s(a) ... s^(k-1)(a).
 * For p = 2, the trace of d is d + s(d) + ... + s^(k-1)(d). See Kaltofen and Shoup, "Fast
 * polynomial factorization over high algebraic extensions of finite fields" (1997). */
#ifndef DR_COMPOSE_DESCENT_H
#define DR_COMPOSE_DESCENT_H

#include "../poly/lowering.h"
#include "costs.h"

/* The map s^i, by its images of x and of t. The second is a constant, and is zero if p = 2, where
 * coefficients are simply squared. */
typedef struct {
    size_t i;
    dr_poly x, t;
} dr_semilinear;

/* The polynomials that the doubling carries along: the first i terms of the product or the sum, and
 * the images of x and t under s^i. One that is not needed is zero, and then costs nothing. */
enum { DR_TERMS_SO_FAR, DR_IMAGE_OF_X, DR_IMAGE_OF_T, DR_CARRIED };

/* Applies s^i to each coefficient of `count` polynomials. For an odd p, an element is taken as a
 * residue over GF(p), and on those s^i is a power of Frobenius. */
static void dr_twist_coefficients(const dr_fq *F, const dr_semilinear *s, const dr_poly *a,
                                  size_t count)
{
    if (dr_is_binary(F)) {
        for (size_t e = 0; e < count; e++)
            F->op.squares(F, a[e].c, a[e].c, a[e].len, s->i);
        return;
    }
    const dr_fq *B = F->base;
    const size_t mark = dr_mark(F->ctx), k = F->degree;
    size_t uses = 0;
    for (size_t e = 0; e < count; e++)
        uses += a[e].len;
    dr_modulus field;
    dr_frobenius T;
    dr_modulus_init(&field, B, dr_quotient_modulus(F));
    dr_frobenius_init(&T, &field, dr_poly_in(B, s->t.c, k), s->i, uses);
    for (size_t e = 0; e < count; e++)
        for (size_t j = 0; j < a[e].len && !dr_failed(F->ctx); j++)
            dr_frobenius_apply_to_vector(&T, a[e].c + j * F->width);
    dr_release(F->ctx, mark);
}

/* Applies s^i to all that is carried. For a small i, p-th powers cost less than a composition. */
static void dr_apply_semilinear(const dr_modulus *M, const dr_semilinear *s, dr_poly *carried)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    const size_t residues = carried[DR_TERMS_SO_FAR].len && carried[DR_IMAGE_OF_X].len ? 2 : 1;
    if (s->i * dr_pth_power_cost(M) <= dr_frobenius_cost(M, DR_ANY_INDEX, residues)) {
        for (size_t e = DR_TERMS_SO_FAR; e <= DR_IMAGE_OF_X; e++)
            for (size_t j = 0; j < s->i && carried[e].len; j++)
                dr_power_mod(M, &carried[e], carried[e], F->characteristic);
        dr_twist_coefficients(F, s, &carried[DR_IMAGE_OF_T], 1);
        return;
    }
    dr_frobenius substitution;
    dr_frobenius_init(&substitution, M, s->x, DR_ANY_INDEX, residues);
    dr_twist_coefficients(F, s, carried, DR_CARRIED);
    for (size_t e = DR_TERMS_SO_FAR; e <= DR_IMAGE_OF_X; e++)
        if (carried[e].len)
            dr_frobenius_apply(&substitution, &carried[e], carried[e]);
    dr_release(F->ctx, mark);
}

/* t^p as a constant, or zero if p = 2. */
static dr_poly dr_generator_to_the_p(const dr_fq *F)
{
    uint64_t *t = dr_zeros(F, 1), *power = dr_vector(F, 1);
    if (!t || !power || dr_is_binary(F))
        return dr_poly_zero();
    dr_put(F->base, t, 1, F->base->one);
    dr_fq_power(F, power, t, F->characteristic);
    return dr_poly_in(F, power, 1);
}

/* Given x^p, returns x^q if a is zero. Otherwise it returns the product of a, s(a), ...,
 * s^(k-1)(a), or for p = 2 their sum. With c_i for the first i terms of that, c_2i = s^i(c_i) c_i
 * and c_(i+1) = s(c_i) a. So each bit of k doubles i, and then may add 1 to it. */
static dr_poly dr_descend_field(const dr_modulus *M, dr_poly x_to_p, dr_poly a)
{
    const dr_fq *F = M->F;
    const size_t k = F->degree;
    DR_INVARIANT(k >= 2 && dr_bit_length(k) >= 2);
    const bool wants_terms = a.len > 0;
    const dr_semilinear once = {.i = 1, .x = x_to_p, .t = dr_generator_to_the_p(F)};
    dr_poly carried[DR_CARRIED] = {[DR_TERMS_SO_FAR] = dr_poly_copy(F, a, M->n),
                                   [DR_IMAGE_OF_X] = dr_poly_copy(F, once.x, M->n),
                                   [DR_IMAGE_OF_T] = dr_poly_copy(F, once.t, 1)};
    dr_poly *terms = &carried[DR_TERMS_SO_FAR];
    const size_t mark = dr_mark(F->ctx);
    for (unsigned bit = dr_bit_length(k) - 1; bit--;) {
        const dr_poly old_terms = dr_poly_copy(F, *terms, 0);
        const dr_semilinear doubling = {.i = k >> (bit + 1),
                                        .x = dr_poly_copy(F, carried[DR_IMAGE_OF_X], 0),
                                        .t = dr_poly_copy(F, carried[DR_IMAGE_OF_T], 1)};
        if (wants_terms && bit == 0) /* no later doubling needs the image of x */
            carried[DR_IMAGE_OF_X].len = 0;
        dr_apply_semilinear(M, &doubling, carried);
        if (wants_terms)
            dr_accumulate(M, terms, old_terms, dr_norm_or_trace(F));
        dr_release(F->ctx, mark);
        if (k >> bit & 1) {
            dr_apply_semilinear(M, &once, carried);
            if (wants_terms)
                dr_accumulate(M, terms, a, dr_norm_or_trace(F));
        }
    }
    return wants_terms ? *terms : carried[DR_IMAGE_OF_X];
}

/* r = d^exponent, for a d over GF(p) and a modulus over GF(p^2). The power is taken modulo f times
 * its conjugate, which lies over GF(p). That has twice the degree, but needs no reductions in t. */
static void dr_power_modulo_norm(const dr_modulus *M, dr_poly *r, dr_poly d, dr_natural exponent)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    const dr_poly conjugate = dr_poly_copy(F, M->f, 0);
    for (size_t i = 0; i < conjugate.len; i++)
        dr_fq_conjugate(F, conjugate.c + i * F->width, dr_at(F, M->f.c, i));
    dr_modulus norm;
    dr_modulus_init(&norm, F->base, dr_lowered(F, dr_poly_mul(F, M->f, conjugate)));
    dr_poly power = dr_residue(&norm);
    dr_power_mod(&norm, &power, dr_lowered(F, d), exponent);
    dr_reduce(M, r, dr_lifted(F, power));
    dr_release(F->ctx, mark);
}

static dr_first_power_kind dr_choose_first_power(const dr_modulus *M, dr_poly d)
{
    const dr_fq *F = M->F;
    const bool suits = F->degree == 2 && !dr_is_binary(F) &&
                       dr_natural_bits(F->characteristic) >= DR_NORM_POWER_FROM &&
                       dr_lies_over_prime_field(F, d) &&
                       dr_table_budget(M) > dr_times(16, dr_operand_bytes(M));
    return suits ? DR_FIRST_POWER_MODULO_NORM : DR_FIRST_POWER_MODULO_F;
}

/* r = d^exponent, for the one long power with which a descent starts. */
static void dr_first_power(const dr_modulus *M, dr_poly *r, dr_poly d, dr_natural exponent)
{
    const dr_first_power_kind kind = dr_choose_first_power(M, d);
    dr_note_method(M->F->ctx, DR_JOB_FIRST_POWER, kind);
    if (kind == DR_FIRST_POWER_MODULO_NORM)
        dr_power_modulo_norm(M, r, d, exponent);
    else
        dr_power_mod(M, r, d, exponent);
}

static dr_poly dr_x_to_the_p(const dr_modulus *M)
{
    dr_poly r = dr_xi_0(M);
    dr_first_power(M, &r, r, M->F->characteristic);
    return r;
}

/* The same from a = d^((p - 1) / 2), where d = x + c. Then x^p = d^p - c^p = a^2 d - c^p. */
static dr_poly dr_x_to_the_p_from(const dr_modulus *M, dr_poly a, dr_poly d)
{
    const dr_fq *F = M->F;
    dr_poly r = dr_residue(M);
    uint64_t *c_to_p = dr_vector(F, 1);
    if (!c_to_p)
        return r;
    dr_mul_mod(M, &r, a, a);
    dr_mul_mod(M, &r, r, d);
    dr_fq_power(F, c_to_p, dr_at(F, d.c, 0), F->characteristic);
    dr_poly_subtract(F, &r, dr_poly_in(F, c_to_p, 1));
    return r;
}

static dr_poly dr_xi_by_descent(const dr_modulus *M)
{
    return dr_descend_field(M, dr_x_to_the_p(M), dr_poly_zero());
}

/* As dr_character. */
static void dr_character_by_descent(const dr_modulus *M, dr_poly *r, dr_poly d)
{
    const dr_fq *F = M->F;
    if (dr_is_binary(F))
        dr_poly_set(F, r, d);
    else
        dr_first_power(M, r, d, dr_natural_shift(F->ctx, F->characteristic, 1));
    if (!r->len)
        return;
    const bool gives_x_to_p = !dr_is_binary(F) && d.len == 2 && dr_equal(F, dr_lead(F, d), F->one);
    const dr_poly x_to_p = gives_x_to_p ? dr_x_to_the_p_from(M, *r, d) : dr_x_to_the_p(M);
    dr_poly_set(F, r, dr_descend_field(M, x_to_p, *r));
}

#endif

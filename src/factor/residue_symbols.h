/* Tests that split a bundle many ways with one power, by residue symbols above the quadratic. */
#ifndef DR_FACTOR_RESIDUE_SYMBOLS_H
#define DR_FACTOR_RESIDUE_SYMBOLS_H

#include "splitter.h"

static size_t dr_least_prime(size_t m)
{
    return m % 2 == 0 ? 2 : m % 3 == 0 ? 3 : m % 5 == 0 ? 5 : 7;
}

static const uint64_t *dr_small_power(const dr_fq *F, const uint64_t *a, uint64_t exponent)
{
    uint64_t *r = dr_vector(F, 1);
    if (!r)
        return F->one;
    dr_fq_power(F, r, a, dr_natural_of(&exponent, 1));
    return r;
}

/* (q - 1) / m, which is q / m rounded down. */
static dr_natural dr_cofactor_of(const dr_fq *F, size_t m)
{
    dr_natural rest;
    return dr_natural_divide(F->ctx, &rest, F->order, dr_natural_word(F->ctx, m));
}

/* Takes the primes up to 7 out of q - 1, until m is well past the number of factors. */
static void dr_choose_roots_of_unity(dr_splitter *S)
{
    const dr_fq *F = S->sink->F;
    uint32_t m = 1;
    for (uint32_t r = 2; r <= 7; r += r == 2 ? 1 : 2)
        while (m < dr_min(4 * S->total, 1 << 20) &&
               dr_limbs_divide(NULL, F->order.limb, F->order.count, m * r) == 1)
            m *= r;
    uint64_t *zeta = m > 2 ? dr_vector(F, 1) : NULL;
    const dr_natural exponent = dr_cofactor_of(F, m);
    for (size_t mark = dr_mark(F->ctx), tries = 0; zeta && !S->m && dr_may_retry(F->ctx, tries++);
         dr_release(F->ctx, mark)) {
        const dr_poly a = dr_poly_random(F, 1, &F->ctx->choices);
        bool primitive = a.len > 0;
        if (primitive)
            dr_fq_power(F, zeta, a.c, exponent);
        for (size_t left = m; primitive && left > 1; left /= dr_least_prime(left))
            primitive = !dr_equal(F, dr_small_power(F, zeta, m / dr_least_prime(left)), F->one);
        S->m = primitive ? m : 0;
    }
    S->zeta = zeta;
}

/* What vanishes at the primes of B whose next digit of e is the least that it can be. */
static dr_poly dr_next_digit(dr_splitter *S, dr_unsplit_part *B, const dr_modulus *M)
{
    const dr_fq *F = M->F;
    const size_t radix = dr_least_prime(S->m / B->e.step);
    const uint64_t rest = S->m / B->e.step / radix;
    S->e = (dr_digits_of_e){B->e.step * radix, B->e.known + B->e.digit * B->e.step, 0};
    if (++B->e.digit == radix - 1)
        B->e = (dr_digits_of_e){S->e.step, S->e.known + B->e.step, 0};
    dr_poly y = dr_residue(M);
    dr_reduce(M, &B->power, B->power);
    dr_power_mod(M, &y, B->power, dr_natural_of(&rest, 1));
    dr_poly_subtract(F, &y, dr_monomial(F, dr_small_power(F, S->zeta, S->e.known * rest), 0, 0));
    return y;
}

/* Readies the first bundle. */
static void dr_start_tests(dr_splitter *S, dr_unsplit_part *B)
{
    if (S->total >= DR_MANY_WAYS && !dr_is_binary(S->sink->F) && S->sink->F->degree <= 8)
        dr_choose_roots_of_unity(S);
    B->e.step = S->e.step = S->m;
    B->power = dr_poly_room(S->sink->F, S->m ? B->f.len : 0);
}

/* What vanishes at some of the primes of B: those supersingular for one more module, or with one
 * more digit. */
static dr_poly dr_next_test(dr_splitter *S, dr_unsplit_part *B, const dr_modulus *M)
{
    if (!S->m)
        return dr_first_series(M, dr_fresh_norm(S, B, M));
    if (B->e.step == S->m) {
        const size_t mark = dr_mark(M->F->ctx);
        dr_power_mod(M, &B->power, dr_fresh_norm(S, B, M), dr_cofactor_of(M->F, S->m));
        B->e = (dr_digits_of_e){1, 0, 0};
        dr_release(M->F->ctx, mark);
    }
    return dr_next_digit(S, B, M);
}

/* After a split of B, gives what is known to the bundle `top` that has been taken from it. */
static void dr_share_tests(const dr_splitter *S, dr_unsplit_part *B, dr_unsplit_part *top,
                           bool swapped)
{
    *(swapped ? &B->e : &top->e) = S->e;
    if (S->m && dr_degree(top->f) > S->k)
        top->power =
            dr_poly_rem(S->sink->F, top->e.step < S->m ? B->power : dr_poly_zero(), top->f);
}

#endif

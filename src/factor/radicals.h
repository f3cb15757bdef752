/* An m-th root of an m-th power, for a divisor m of q - 1.
 *
 * It is taken for one prime r of m at a time, by the method of Adleman, Manders and Miller, "On
 * taking roots in finite fields" (1977). Let q - 1 = r^s h, where r does not divide h. One power
 * gives a root that is right up to an error, whose order is a power of r. That order is then
 * lowered step by step, as in the square root of Tonelli and Shanks. A step may take r products,
 * which is no more than it takes to list all the roots. */
#ifndef DR_FACTOR_RADICALS_H
#define DR_FACTOR_RADICALS_H

#include "unity.h"

/* q - 1 = r^s h. */
typedef struct {
    uint32_t r;
    size_t s;
    dr_natural h;
} dr_prime_part;

static dr_prime_part dr_prime_part_of_units(const dr_fq *F, uint32_t r)
{
    dr_prime_part P = {.r = r, .s = 0, .h = dr_cofactor_of(F, 1)};
    uint64_t *limbs = dr_scratch_words(F->ctx, P.h.count);
    while (limbs && dr_limbs_divide(NULL, P.h.limb, P.h.count, r) == 0) {
        dr_limbs_divide(limbs, P.h.limb, P.h.count, r);
        P.h = dr_natural_of(limbs, P.h.count);
        P.s++;
    }
    return P;
}

/* An exponent u with r u = 1 modulo h. It is (k h + 1) / r, for the k < r that makes that whole. */
static dr_natural dr_inverse_of_r(drinfeld_context *ctx, const dr_prime_part *P)
{
    const uint64_t h = dr_limbs_divide(NULL, P->h.limb, P->h.count, P->r);
    uint64_t k = 1;
    while (k < P->r && (k * h + 1) % P->r != 0)
        k++;
    const dr_natural k_h = dr_natural_mul(ctx, P->h, dr_natural_word(ctx, k));
    const dr_natural multiple = dr_natural_add(ctx, k_h, dr_natural_word(ctx, 1));
    dr_natural remainder;
    return dr_natural_divide(ctx, &remainder, multiple, dr_natural_word(ctx, P->r));
}

/* a^(r^i), as a new element; NULL after a failure. */
static uint64_t *dr_repeated_power(const dr_fq *F, const uint64_t *a, uint32_t r, size_t i)
{
    uint64_t *result = dr_vector(F, 1), *power = dr_vector(F, 1);
    if (!a || !result || !power)
        return NULL;
    dr_fq_set(F, result, a);
    for (; i > 0; i--) {
        dr_small_power(F, power, result, r);
        dr_fq_set(F, result, power);
    }
    return result;
}

/* An element of order r^s; NULL after a failure. */
static const uint64_t *dr_prime_part_generator(const dr_fq *F, const dr_prime_part *P)
{
    uint64_t *generator = dr_vector(F, 1), *z = dr_vector(F, 1);
    const size_t mark = dr_mark(F->ctx);
    for (size_t tries = 0; generator && z && dr_may_retry(F->ctx, tries); tries++) {
        F->op.random(F, z, 1, &F->ctx->choices);
        dr_fq_power(F, generator, z, P->h);
        const uint64_t *top = dr_repeated_power(F, generator, P->r, P->s - 1);
        const bool generates = top && !dr_is_zero(F, top) && !dr_equal(F, top, F->one);
        dr_release(F->ctx, mark);
        if (generates)
            return generator;
    }
    return NULL;
}

/* Given root^r = a error, where the order of the error divides r^(s-1), makes the error 1. At each
 * i, the order divides r^i. Products by an element of that order then make it divide r^(i-1). */
static void dr_remove_error(const dr_fq *F, const dr_prime_part *P, uint64_t *root, uint64_t *error)
{
    const uint64_t *step = dr_prime_part_generator(F, P); /* it has the order r^(i+1) */
    const uint64_t *zeta = dr_repeated_power(F, step, P->r, P->s - 1);
    for (size_t i = P->s - 1; i > 0; i--) {
        const uint64_t *step_to_r = dr_repeated_power(F, step, P->r, 1);
        const size_t mark = dr_mark(F->ctx);
        uint64_t *top = dr_repeated_power(F, error, P->r, i - 1);
        if (!zeta || !step_to_r || !top)
            return;
        for (uint32_t j = 0; !dr_equal(F, top, F->one) && dr_check_arithmetic(F->ctx, j < P->r);
             j++) {
            F->op.mul(F, root, root, step);
            F->op.mul(F, error, error, step_to_r);
            F->op.mul(F, top, top, zeta);
        }
        dr_work(F->ctx, dr_times(P->r + i, F->width));
        dr_release(F->ctx, mark);
        step = step_to_r;
    }
}

/* Replaces an r-th power a by one of its r-th roots. */
static void dr_take_prime_root(const dr_fq *F, uint64_t *a, uint32_t r)
{
    const size_t mark = dr_mark(F->ctx);
    const dr_prime_part P = dr_prime_part_of_units(F, r);
    uint64_t *root = dr_vector(F, 1), *error = dr_vector(F, 1);
    if (!root || !error)
        return;
    dr_fq_power(F, root, a, dr_inverse_of_r(F->ctx, &P));
    dr_small_power(F, error, root, r);
    F->op.invert(F, a, a);
    F->op.mul(F, error, error, a);
    if (P.s > 0 && !dr_equal(F, error, F->one))
        dr_remove_error(F, &P, root, error);
    dr_fq_set(F, a, root);
    dr_release(F->ctx, mark);
}

/* Returns a new element, or NULL after a failure. All the m-th roots of a lie in the field, so any
 * of its r-th roots is again an (m / r)-th power. */
static const uint64_t *dr_radical(const dr_fq *F, const uint64_t *a, size_t m)
{
    uint64_t *root = dr_vector(F, 1);
    if (!root)
        return NULL;
    dr_fq_set(F, root, a);
    while (m > 1 && !dr_equal(F, root, F->one) && !dr_failed(F->ctx)) {
        const size_t r = dr_least_prime_factor(m);
        dr_take_prime_root(F, root, (uint32_t)r);
        m /= r;
    }
    return dr_failed(F->ctx) ? NULL : root;
}

#endif

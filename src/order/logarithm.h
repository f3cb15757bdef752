/* The order of an element, and its logarithm to any base.
 *
 * The order of the base is factored, and the logarithm is put together from those in the subgroups
 * of prime order. See Pohlig and Hellman, "An improved algorithm for computing logarithms over
 * GF(p) and its cryptographic significance" (1978). */
#ifndef DR_ORDER_LOGARITHM_H
#define DR_ORDER_LOGARITHM_H

#include "order.h"
#include "../poly/algebra.h"
#include "../poly/tree.h"

/* For a nonzero a, which is what x is modulo x - a. */
static dr_natural dr_element_order(const dr_fq *F, const uint64_t *a)
{
    return dr_order_modulo_irreducible(F, dr_from_roots(F, a, 0, 1), DR_EXACT_ORDER);
}

/* a^exponent, in scratch memory; NULL after a failure. */
static uint64_t *dr_element_power(const dr_fq *F, const uint64_t *a, dr_natural exponent)
{
    uint64_t *r = dr_zeros(F, 1);
    if (r && a)
        dr_fq_power(F, r, a, exponent);
    return r;
}

/* ---- In a group of prime order -------------------------------------------------------------- */

enum {
    /* The effort. A logarithm is always found in a group whose order has at most so many bits. In
     * a larger one, it is found only if it is below the second number. */
    DR_WALK_BITS = 48,
    DR_EXPONENTS_IN_TURN = 1 << 16,

    DR_STRIDE_BITS = 5,
    DR_STRIDES = 1 << DR_STRIDE_BITS
};

/* The x with g^x = h is wanted. It exists, and g has that order. */
typedef struct {
    const dr_fq *F;
    const uint64_t *g, *h;
    dr_natural order;
} dr_log_problem;

/* Tries 0, 1, 2 and so on. The call fails as undecided if none of those that it tries will do. */
static uint64_t dr_log_in_turn(const dr_log_problem *P)
{
    const dr_fq *F = P->F;
    uint64_t *power = dr_poly_one(F).c;
    for (uint64_t x = 0; power && x < DR_EXPONENTS_IN_TURN && !dr_failed(F->ctx); x++) {
        if (dr_equal(F, power, P->h))
            return x;
        F->op.mul(F, power, power, P->g);
        dr_work(F->ctx, F->width);
    }
    if (!dr_failed(F->ctx))
        F->self->unsplit = NULL; /* no hint would help */
    dr_fail(F->ctx, DRINFELD_UNDECIDED,
            "the logarithm was not found, since the order of the base has a prime factor above "
            "2^48");
    return 0;
}

/* The element g^a h^b, with its exponents modulo the order. */
typedef struct {
    uint64_t *element;
    uint64_t a, b;
} dr_group_point;

/* The exponents are drawn almost uniformly, since the order is far below 2^64. */
static dr_group_point dr_random_group_point(const dr_log_problem *P)
{
    const dr_fq *F = P->F;
    dr_group_point r;
    r.a = dr_random(&F->ctx->choices) % *P->order.limb;
    r.b = dr_random(&F->ctx->choices) % *P->order.limb;
    r.element = dr_element_power(F, P->g, dr_natural_of(&r.a, 1));
    const uint64_t *power_of_h = dr_element_power(F, P->h, dr_natural_of(&r.b, 1));
    if (r.element && power_of_h)
        F->op.mul(F, r.element, r.element, power_of_h);
    return r;
}

/* Multiplies the point by the stride that a hash of its element picks. The hash multiplies by 2^64
 * over the golden ratio, and takes the high bits. */
static void dr_take_stride(const dr_log_problem *P, dr_group_point *point,
                           const dr_group_point *strides)
{
    const dr_fq *F = P->F;
    uint64_t hash = 0;
    for (size_t i = 0; i < F->width; i++)
        hash = (hash + point->element[i]) * UINT64_C(0x9e3779b97f4a7c15);
    const dr_group_point *stride = &strides[hash >> (64 - DR_STRIDE_BITS)];
    F->op.mul(F, point->element, point->element, stride->element);
    point->a = dr_word_plus(point->a, stride->a, *P->order.limb);
    point->b = dr_word_plus(point->b, stride->b, *P->order.limb);
}

/* Walks at random until the walk closes, and sets two points that have the same element. The
 * element is saved after 1, 2, 4, ... strides, so the walk comes back to it once those are as many
 * as its cycle has. See Pollard, "Monte Carlo methods for index computation (mod p)" (1978), and
 * Teske, "On random walks for Pollard's rho method" (2001). */
static void dr_walk_to_collision(const dr_log_problem *P, dr_group_point *saved,
                                 dr_group_point *point)
{
    const dr_fq *F = P->F;
    dr_group_point strides[DR_STRIDES];
    for (size_t i = 0; i < DR_STRIDES; i++)
        strides[i] = dr_random_group_point(P);
    *point = dr_random_group_point(P);
    *saved = (dr_group_point){.element = dr_zeros(F, 1), .a = 0, .b = 0};
    if (!point->element || !saved->element)
        return;
    for (uint64_t taken = 1; !dr_failed(F->ctx); taken++) {
        dr_take_stride(P, point, strides);
        if (dr_equal(F, point->element, saved->element))
            return;
        if ((taken & (taken - 1)) == 0) {
            dr_fq_set(F, saved->element, point->element);
            saved->a = point->a;
            saved->b = point->b;
        }
        dr_work(F->ctx, 2 * F->width);
    }
}

/* a / b modulo an odd prime of one word. */
static uint64_t dr_ratio_modulo(drinfeld_context *ctx, uint64_t a, uint64_t b, dr_natural prime)
{
    dr_fq R;
    dr_fq_init(&R, ctx, prime, NULL);
    uint64_t numerator, denominator, ratio;
    R.op.encode(&R, &numerator, dr_natural_of(&a, 1));
    R.op.encode(&R, &denominator, dr_natural_of(&b, 1));
    dr_divide_each(&R, &numerator, &denominator, 1);
    R.op.decode(&R, &ratio, &numerator);
    return ratio;
}

/* If g^a h^b = g^a' h^b', then x = (a' - a) / (b - b'). It is very rare that b = b'. */
static uint64_t dr_log_by_walk(const dr_log_problem *P)
{
    drinfeld_context *ctx = P->F->ctx;
    const size_t mark = dr_mark(ctx);
    const uint64_t order = *P->order.limb;
    for (size_t tries = 0; dr_may_retry(ctx, tries); tries++) {
        dr_group_point first, second;
        dr_walk_to_collision(P, &first, &second);
        dr_release(ctx, mark);
        if (first.b != second.b)
            return dr_ratio_modulo(ctx, dr_word_minus(second.a, first.a, order),
                                   dr_word_minus(first.b, second.b, order), P->order);
    }
    return 0;
}

static dr_logarithm_kind dr_choose_logarithm(dr_natural prime)
{
    const size_t bits = dr_natural_bits(prime);
    return bits >= DR_WALK_FROM_BITS && bits <= DR_WALK_BITS ? DR_LOG_BY_WALK : DR_LOG_IN_TURN;
}

/* ---- In any group --------------------------------------------------------------------------- */

/* Copies a number into limbs that were taken before the mark, and releases the mark. */
static dr_natural dr_natural_kept(drinfeld_context *ctx, uint64_t *limbs, dr_natural a, size_t mark)
{
    const size_t count = limbs && !dr_failed(ctx) ? a.count : 0;
    if (count > 0)
        memcpy(limbs, a.limb, 8 * count);
    dr_release(ctx, mark);
    return (dr_natural){.limb = limbs, .count = count};
}

/* For `count` > 0 factors. */
static dr_natural dr_natural_product(drinfeld_context *ctx, const dr_natural *factors, size_t count)
{
    if (count == 1)
        return *factors;
    const dr_natural first = dr_natural_product(ctx, factors, count / 2);
    return dr_natural_mul(ctx, first,
                          dr_natural_product(ctx, factors + count / 2, count - count / 2));
}

/* The least x, where the order is the product of `count` primes, which need not be distinct.
 *
 * Cut the order into m n, and write x = y + m z with y < m. Then (g^n)^y = h^n in the group of
 * order m, and (g^m)^z = h / g^y in the group of order n. */
static dr_natural dr_log_in_group(const dr_log_problem *P, const dr_natural *primes, size_t count)
{
    const dr_fq *F = P->F;
    drinfeld_context *ctx = F->ctx;
    if (!P->g || !P->h || dr_failed(ctx) || dr_equal(F, P->h, F->one))
        return (dr_natural){.limb = NULL, .count = 0};
    if (count == 1) {
        const dr_logarithm_kind kind = dr_choose_logarithm(P->order);
        dr_note_method(ctx, DR_JOB_LOGARITHM, kind);
        return dr_natural_word(ctx, kind == DR_LOG_BY_WALK ? dr_log_by_walk(P) : dr_log_in_turn(P));
    }
    uint64_t *limbs = dr_scratch_words(ctx, P->order.count);
    const size_t mark = dr_mark(ctx), half = count / 2;
    const dr_natural m = dr_natural_product(ctx, primes, half);
    const dr_natural n = dr_natural_product(ctx, primes + half, count - half);

    const dr_log_problem for_y = {
        .F = F, .g = dr_element_power(F, P->g, n), .h = dr_element_power(F, P->h, n), .order = m};
    const dr_natural y = dr_log_in_group(&for_y, primes, half);

    uint64_t *quotient = dr_element_power(F, P->g, dr_natural_sub(ctx, P->order, y));
    if (quotient)
        F->op.mul(F, quotient, quotient, P->h);
    const dr_log_problem for_z = {
        .F = F, .g = dr_element_power(F, P->g, m), .h = quotient, .order = n};
    const dr_natural z = dr_log_in_group(&for_z, primes + half, count - half);

    return dr_natural_kept(ctx, limbs, dr_natural_add(ctx, y, dr_natural_mul(ctx, m, z)), mark);
}

/* Lists the prime factors of an order that has just been found, with repetition, and returns their
 * count. Finding it has made each of them a known factor. */
static size_t dr_primes_of_order(const dr_fq *F, dr_natural *primes, dr_natural order)
{
    uint64_t *limbs = dr_scratch_words(F->ctx, order.count);
    const size_t mark = dr_mark(F->ctx);
    const dr_known_factor *known = F->known_factors;
    size_t count = 0;
    while (known && !dr_failed(F->ctx)) {
        dr_natural remainder;
        const dr_natural quotient = dr_natural_divide(F->ctx, &remainder, order, known->value);
        if (known->state == DR_PRIME && remainder.count == 0) {
            primes[count++] = known->value;
            order = dr_natural_kept(F->ctx, limbs, quotient, mark);
        } else {
            known = known->next;
            dr_release(F->ctx, mark);
        }
    }
    dr_check_arithmetic(F->ctx, dr_natural_size(order) == 1);
    return count;
}

static bool dr_check_has_logarithm(const dr_fq *F, bool has)
{
    return dr_require(F->ctx, has, DRINFELD_NO_LOGARITHM,
                      "there is no logarithm, since the element is no power of the base");
}

/* The least x >= 0 with base^x = a. The call fails if there is none. */
static dr_natural dr_discrete_log(const dr_fq *F, const uint64_t *a, const uint64_t *base)
{
    drinfeld_context *ctx = F->ctx;
    if (dr_equal(F, a, F->one))
        return dr_natural_word(ctx, 0);
    if (dr_equal(F, a, base))
        return dr_natural_word(ctx, 1);
    if (!dr_check_has_logarithm(F, !dr_is_zero(F, a) && !dr_is_zero(F, base)))
        return dr_natural_word(ctx, 0);

    /* A field has only one subgroup of each order. */
    const dr_log_problem P = {.F = F, .g = base, .h = a, .order = dr_element_order(F, base)};
    const uint64_t *a_to_order = dr_element_power(F, a, P.order);
    dr_natural *primes = dr_scratch(ctx, dr_natural_bits(P.order) * sizeof *primes);
    if (!a_to_order || !primes || !dr_check_has_logarithm(F, dr_equal(F, a_to_order, F->one)))
        return dr_natural_word(ctx, 0);

    dr_stage(ctx, "finding the logarithm", 0, 0);
    const dr_natural x = dr_log_in_group(&P, primes, dr_primes_of_order(F, primes, P.order));
    const uint64_t *power = dr_element_power(F, base, x);
    dr_check_arithmetic(ctx, power && dr_equal(F, power, a));
    return x;
}

#endif

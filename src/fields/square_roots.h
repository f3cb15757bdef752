/* Square roots in fields of odd order. */
#ifndef DR_FIELDS_SQUARE_ROOTS_H
#define DR_FIELDS_SQUARE_ROOTS_H

#include "jacobi.h"

/* Whether a is a square, as 1 or -1, where that costs much less than a power; otherwise 0.
 * Montgomery's R is a square. */
static int dr_cheap_square_symbol(const dr_fq *F, const uint64_t *a)
{
    const size_t mark = dr_mark(F->ctx), L = dr_width(F);
    uint64_t *copy = L > 1 && !dr_base(F) ? dr_vector(F, 2) : NULL;
    const int symbol =
        copy ? dr_jacobi(memcpy(copy, a, 8 * L), memcpy(copy + L, F->order.limb, 8 * L), L) : 0;
    dr_release(F->ctx, mark);
    return symbol;
}

/* The least i with a^(2^i) = 1, or `limit`. Destroys a. */
static size_t dr_order_log2(const dr_fq *F, uint64_t *a, size_t limit)
{
    size_t i = 0;
    for (; i < limit && !dr_equal(F, a, F->one) && !dr_failed(F->ctx); i++) {
        F->op.mul(F, a, a, a);
        dr_work(F->ctx, dr_width(F));
    }
    return i;
}

/* Tonelli and Shanks: keep r^2 = a * error, and halve the order of the error until it is 1. */
static void dr_sqrt_by_tonelli(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t twos)
{
    drinfeld_context *ctx = F->ctx;
    const dr_natural odd = dr_natural_shift(ctx, F->order, twos);
    const dr_natural half = dr_natural_shift(ctx, odd, 1);
    uint64_t *error = dr_vector(F, 1), *unity = dr_vector(F, 1), *t = dr_vector(F, 1);
    if (!error || !unity || !t)
        return;
    dr_fq_power(F, t, a, half);
    F->op.mul(F, r, t, a);
    F->op.mul(F, error, t, r);

    dr_fq_set(F, t, error);
    if (dr_order_log2(F, t, twos) == twos)
        return;

    /* `unity` has order 2^order: the odd power of any non-square starts at the largest. */
    size_t order = 0;
    for (size_t tries = 0; order != twos && !dr_equal(F, error, F->one) && dr_may_retry(ctx, tries);
         tries++) {
        F->op.random(F, t, 1, &ctx->choices);
        if (dr_cheap_square_symbol(F, t) > 0)
            continue;
        dr_fq_power(F, unity, t, odd);
        dr_fq_set(F, t, unity);
        order = dr_order_log2(F, t, twos + 1);
    }
    while (!dr_equal(F, error, F->one) && order > 1 && !dr_failed(ctx)) {
        dr_fq_set(F, t, error);
        for (const size_t wanted = dr_order_log2(F, t, order); order > wanted + 1; order--)
            F->op.mul(F, unity, unity, unity);
        F->op.mul(F, r, r, unity);
        F->op.mul(F, unity, unity, unity);
        F->op.mul(F, error, error, unity);
        order--;
    }
}

/* Atkin's formula, for q = 5 modulo 8, where 2 is no square. With v = (2a)^((q - 5) / 8), i = 2a
 * v^2 is a root of -1, and a v (i - 1) is one of a. */
static void dr_sqrt_by_atkin(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    uint64_t *i = dr_vector(F, 1);
    if (!i)
        return;
    F->op.add(F, i, a, a, 1);
    dr_fq_power(F, r, i, dr_natural_shift(F->ctx, F->order, 3));
    F->op.mul(F, i, i, r);
    F->op.mul(F, i, i, r);
    F->op.sub(F, i, i, F->one, 1);
    F->op.mul(F, r, r, a);
    F->op.mul(F, r, r, i);
}

bool dr_fq_sqrt(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const size_t mark = dr_mark(F->ctx), twos = dr_natural_twos(F->order);
    uint64_t *square = dr_cheap_square_symbol(F, a) < 0 ? NULL : dr_vector(F, 1);
    if (!square)
        return false;
    if (twos == 2)
        dr_sqrt_by_atkin(F, r, a);
    else
        dr_sqrt_by_tonelli(F, r, a, twos);
    F->op.mul(F, square, r, r);
    const bool found = dr_equal(F, square, a);
    dr_release(F->ctx, mark);
    return found;
}

#endif

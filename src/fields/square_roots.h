/* Square roots in fields of odd order q.
 *
 * For q = 5 modulo 8, Atkin's formula takes one power. Any other q goes by the method of Tonelli
 * and Shanks (Shanks, "Five number-theoretic algorithms", 1973), which is also one power for q = 3
 * modulo 4. Over GF(p^2), a root comes from two roots in GF(p). Each result is squared at the end,
 * which shows whether there was a root. */
#ifndef DR_FIELDS_SQUARE_ROOTS_H
#define DR_FIELDS_SQUARE_ROOTS_H

#include "jacobi.h"

/* 1 if a is a square and -1 if it is not, or 0 for "unknown". Only over a prime of several limbs
 * does Jacobi's symbol cost much less than a power. Montgomery's R is a square, so the stored form
 * has the same symbol as the element. */
static int dr_cheap_square_symbol(const dr_fq *F, const uint64_t *a)
{
    const size_t mark = dr_mark(F->ctx), L = dr_width(F);
    const bool is_big_prime = L > 1 && !dr_base(F);
    uint64_t *copies = is_big_prime ? dr_vector(F, 2) : NULL;
    int symbol = 0;
    if (copies) {
        memcpy(copies, a, 8 * L);
        memcpy(copies + L, F->order.limb, 8 * L);
        symbol = dr_jacobi(copies, copies + L, L);
    }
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

/* With q - 1 = odd 2^twos, start from r = a^((odd + 1) / 2) and error = a^odd, whose order is a
 * power of 2. Each step keeps r^2 = a * error, and lowers the order of the error, until that is
 * 1. */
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
        return; /* the error has the largest order, so a is no square */

    /* Find a root of unity of order 2^twos, as the odd power of a random non-square. From here on,
     * `unity` has order 2^order. */
    size_t order = 0;
    for (size_t tries = 0; order != twos && !dr_equal(F, error, F->one); tries++) {
        if (!dr_may_retry(ctx, tries))
            break;
        F->op.random(F, t, 1, &ctx->choices);
        if (dr_cheap_square_symbol(F, t) > 0)
            continue;
        dr_fq_power(F, unity, t, odd);
        dr_fq_set(F, t, unity);
        order = dr_order_log2(F, t, twos + 1);
    }
    while (!dr_equal(F, error, F->one) && order > 1 && !dr_failed(ctx)) {
        dr_fq_set(F, t, error);
        /* Square `unity` until it has twice the order of the error. Its square then has the same
         * order as the error, so their product has a lower one. */
        const size_t error_order = dr_order_log2(F, t, order);
        for (; order > error_order + 1; order--)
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

/* ---- Over GF(p^2) --------------------------------------------------------------------------- */

/* The conjugate of t is its trace less t, and that trace is the coefficient of t in t^2. */
void dr_fq_conjugate(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const dr_fq *B = F->base;
    dr_slice(F, r, NULL, 0, 0, 1);
    dr_put(B, r, 1, B->one);
    F->op.mul(F, r, r, r);
    B->op.mul(B, r, dr_at(B, r, 1), dr_at(B, a, 1));
    B->op.add(B, r, r, a, 1);
    B->op.negate(B, r + B->width, dr_at(B, a, 1), 1);
}

/* For an element a of GF(p), whose root lies there, or else is a multiple of d = t - t^p. That is
 * because d^2 lies in GF(p), and is no square there. */
static void dr_sqrt_from_prime_field(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    uint64_t *t = dr_zeros(F, 1), *d = dr_vector(F, 1), *a_d2 = dr_vector(F, 1);
    if (!t || !d || !a_d2 || dr_fq_sqrt(F->base, r, a))
        return;
    dr_put(F->base, t, 1, F->base->one);
    dr_fq_conjugate(F, d, t);
    F->op.sub(F, d, t, d, 1);
    F->op.mul(F, a_d2, d, d);
    F->op.mul(F, a_d2, a_d2, a);
    if (dr_fq_sqrt(F->base, r, a_d2)) {
        F->op.invert(F, d, d);
        F->op.mul(F, r, r, d);
    }
}

/* Let r have the norm n and the trace s, so that r s = a + n. Then n^2 is the norm of a, and s^2 is
 * the trace of a + n. Of the two values of n, just one makes that a square in GF(p). */
static void dr_sqrt_by_norms(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const dr_fq *B = F->base;
    uint64_t *n = dr_zeros(F, 1), *s = dr_zeros(F, 1);
    uint64_t *conjugate = dr_vector(F, 1), *square = dr_vector(F, 1);
    if (dr_failed(F->ctx))
        return;
    dr_slice(F, r, NULL, 0, 0, 1);
    if (dr_is_zero(B, dr_at(B, a, 1))) {
        dr_sqrt_from_prime_field(F, r, a);
        return;
    }
    dr_fq_conjugate(F, conjugate, a);
    F->op.mul(F, square, a, conjugate);
    if (!dr_fq_sqrt(B, n, square))
        return;
    for (int sign = 0; sign < 2; sign++) {
        F->op.add(F, r, a, n, 1);
        F->op.add(F, square, conjugate, n, 1);
        F->op.add(F, square, square, r, 1);
        if (dr_fq_sqrt(B, s, square)) {
            B->op.invert(B, s, s);
            F->op.mul(F, r, r, s);
            return;
        }
        B->op.negate(B, n, n, 1);
    }
}

/* ---- Any field ------------------------------------------------------------------------------ */

bool dr_fq_sqrt(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const size_t mark = dr_mark(F->ctx), twos = dr_natural_twos(F->order);
    if (dr_cheap_square_symbol(F, a) < 0)
        return false;
    uint64_t *square = dr_vector(F, 1);
    if (!square)
        return false;
    if (DR_HAS_EXTENSIONS && F->degree == 2)
        dr_sqrt_by_norms(F, r, a);
    else if (twos == 2)
        dr_sqrt_by_atkin(F, r, a);
    else
        dr_sqrt_by_tonelli(F, r, a, twos);
    bool found = false;
    if (!dr_failed(F->ctx)) { /* after a failure, r may not have been set */
        F->op.mul(F, square, r, r);
        found = dr_equal(F, square, a);
    }
    dr_release(F->ctx, mark);
    return found;
}

#endif

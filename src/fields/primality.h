/* Whether an integer is a prime or a power of one, by arithmetic modulo that integer. */
#ifndef DR_FIELDS_PRIMALITY_H
#define DR_FIELDS_PRIMALITY_H

#include "jacobi.h"

#if DR_HAS_WORDS
/* Miller and Rabin's test of the modulus of F. */
static bool dr_strong_probable_prime(const dr_fq *F, uint64_t base)
{
    const size_t mark = dr_mark(F->ctx), twos = dr_natural_twos(F->order);
    const dr_natural odd = dr_natural_shift(F->ctx, F->order, twos);
    uint64_t *power = dr_vector(F, 1), *other = dr_vector(F, 1);
    if (!power || !other)
        return false;
    dr_fq_integer(F, other, base);
    dr_fq_power(F, power, other, odd);
    bool passes = dr_equal(F, power, F->one) || dr_is_zero(F, other);
    F->op.negate(F, other, F->one, 1);
    for (size_t i = 0; i < twos && !passes; i++) {
        passes = dr_equal(F, power, other);
        F->op.mul(F, power, power, power);
    }
    dr_release(F->ctx, mark);
    return passes;
}

#if DR_HAS_BIG_PRIMES
/* Selfridge's |D|: the first of 5, -7, 9, ... with (D / n) = -1, or 0 if n shows itself composite.
 * Each D is 1 modulo 4, so that symbol is (n / |D|). A square has no such D. */
static uint32_t dr_selfridge(drinfeld_context *ctx, dr_natural n)
{
    for (uint32_t d = 5;; d += 2) {
        const int symbol =
            dr_jacobi(&(uint64_t){dr_limbs_divide(NULL, n.limb, n.count, d)}, &(uint64_t){d}, 1);
        if (symbol < 0)
            return d;
        if (symbol == 0 || (d == 41 && dr_natural_root(ctx, n, 2).count) || dr_failed(ctx))
            return 0;
    }
}

/* v = v^2 - 2 power, which doubles the index of a Lucas V if power is Q to that index. */
static void dr_lucas_double(const dr_fq *F, uint64_t *v, const uint64_t *power)
{
    F->op.mul(F, v, v, v);
    F->op.sub(F, v, v, power, 1);
    F->op.sub(F, v, v, power, 1);
}

/* The strong Lucas test with P = 1 and Q = (1 - D) / 4, by a ladder on V_k, V_(k+1) and Q^k. */
static bool dr_lucas_probable_prime(const dr_fq *F)
{
    drinfeld_context *ctx = F->ctx;
    const uint32_t d = dr_selfridge(ctx, F->order);
    const dr_natural above = dr_natural_add(ctx, F->order, dr_natural_word(ctx, 1));
    uint64_t *q = dr_vector(F, 5);
    if (!d || !q)
        return false;
    uint64_t *power = q + F->width, *t = power + F->width;
    uint64_t *const v[2] = {t + F->width, t + 2 * F->width};
    dr_fq_integer(F, q, (d + 1) / 4);
    if (d % 4 == 1)
        F->op.negate(F, q, q, 1);
    dr_fq_integer(F, v[0], 2);
    dr_fq_integer(F, v[1], 1);
    dr_fq_integer(F, power, 1);

    const size_t twos = dr_natural_twos(above);
    for (size_t i = dr_natural_bits(above); i-- > twos && !dr_failed(ctx);) {
        const bool bit = dr_natural_bit(above, i);
        F->op.mul(F, v[!bit], v[0], v[1]);
        F->op.sub(F, v[!bit], v[!bit], power, 1);
        F->op.mul(F, t, power, bit ? q : F->one);
        dr_lucas_double(F, v[bit], t);
        F->op.mul(F, power, power, t);
    }
    F->op.add(F, t, v[1], v[1], 1);
    bool passes = dr_equal(F, t, v[0]); /* D U_k = 2 V_(k+1) - V_k */
    for (size_t i = 0; i < twos && !passes; i++) {
        passes = dr_is_zero(F, v[0]);
        dr_lucas_double(F, v[0], power);
        F->op.mul(F, power, power, power);
    }
    return passes;
}
#endif

/* The first twelve primes as bases decide every n below 2^64 (Sorenson and Webster). */
bool dr_is_prime(drinfeld_context *ctx, dr_natural n)
{
    static const uint8_t bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    if (dr_natural_size(n) < 3 || n.limb[0] % 2 == 0)
        return dr_natural_size(n) == 2;
    const size_t mark = dr_mark(ctx);
    dr_fq *F = dr_scratch(ctx, sizeof *F);
    uint64_t *storage = dr_scratch_words(ctx, dr_fq_storage(n));
    if (!F || !storage)
        return false;
    dr_fq_init(F, ctx, n, storage);
    bool prime = true;
    for (size_t i = 0; prime && i < (n.count == 1 ? sizeof bases : 1); i++)
        prime = dr_strong_probable_prime(F, bases[i]);
#if DR_HAS_BIG_PRIMES
    prime = prime && (n.count == 1 || dr_lucas_probable_prime(F));
#endif
    dr_release(ctx, mark);
    return prime;
}

#else
bool dr_is_prime(drinfeld_context *ctx, dr_natural n)
{
    (void)ctx;
    return dr_is_small_prime((uint32_t)dr_natural_size(n));
}
#endif

#if DR_HAS_TEXT
/* Whether q may be a k-th power, for prime k: it must be one modulo each prime r = 1 mod k. */
static bool dr_may_be_power(dr_natural q, uint32_t k)
{
    int tried = 0;
    for (uint32_t r = 2 * k + 1; tried < 12; r += 2 * k) {
        if (!dr_is_small_prime(r))
            continue;
        const uint64_t residue = dr_limbs_divide(NULL, q.limb, q.count, r);
        uint64_t power = 1;
        for (uint32_t i = 0; i < (r - 1) / k; i++)
            power = power * residue % r;
        if (power > 1)
            return false;
        tried++;
    }
    return true;
}

size_t dr_prime_power(drinfeld_context *ctx, dr_natural *p, dr_natural q)
{
    size_t degree = 1;
    for (uint32_t k = 2; k < dr_natural_bits(q) && !dr_failed(ctx);) {
        const bool possible = dr_is_small_prime(k) && dr_may_be_power(q, k);
        const dr_natural root = possible ? dr_natural_root(ctx, q, k) : (dr_natural){NULL, 0};
        if (root.count) {
            q = root;
            degree *= k;
        } else {
            k++;
        }
    }
    *p = q;
    if (!DR_HAS_BIG_PRIMES && q.count > 1)
        dr_fail(ctx, DRINFELD_UNSUPPORTED, "this build has no primes above 2^64");
    return dr_is_prime(ctx, q) ? degree : 0;
}
#endif

#endif

/* Whether an integer is a prime or a power of one, by arithmetic modulo that integer.
 *
 * Below 2^64, strong tests to the first twelve prime bases decide (Sorenson and Webster, "Strong
 * pseudoprimes to twelve prime bases", 2017). Above, n must pass the strong test to base 2 and the
 * strong Lucas test (Baillie and Wagstaff, "Lucas pseudoprimes", 1980). No composite is known to
 * pass both. A build without primes of 64 bits uses trial division. */
#ifndef DR_FIELDS_PRIMALITY_H
#define DR_FIELDS_PRIMALITY_H

#include "jacobi.h"

#if DR_HAS_WORDS
/* Miller and Rabin's test of the modulus n of F. With n - 1 = odd 2^twos, a prime has base^odd = 1,
 * or base^(odd 2^i) = -1 for some i < twos. A base that n divides shows nothing, and passes. */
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
    uint64_t *minus_one = other;
    F->op.negate(F, minus_one, F->one, 1);
    for (size_t i = 0; i < twos && !passes; i++) {
        passes = dr_equal(F, power, minus_one);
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
    enum { SUSPECT_A_SQUARE_AT = 41 }; /* few others get this far, so few pay for a square root */
    for (uint32_t d = 5;; d += 2) {
        uint64_t residue = dr_limbs_divide(NULL, n.limb, n.count, d), modulus = d;
        const int symbol = dr_jacobi(&residue, &modulus, 1);
        if (symbol < 0)
            return d;
        if (symbol == 0)
            return 0;
        const bool is_square = d == SUSPECT_A_SQUARE_AT && dr_natural_root(ctx, n, 2).count > 0;
        if (is_square || dr_failed(ctx))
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

/* A place k in the Lucas sequence V with P = 1. */
typedef struct {
    uint64_t *q, *q_to_k;
    uint64_t *v, *v_next; /* V_k and V_(k+1) */
    uint64_t *spare;
} dr_lucas_ladder;

/* Moves from k to 2k + bit, by V_(2k+1) = V_k V_(k+1) - Q^k and V_2j = V_j^2 - 2 Q^j. */
static void dr_lucas_step(const dr_fq *F, const dr_lucas_ladder *at, bool bit)
{
    uint64_t *odd = bit ? at->v : at->v_next;
    uint64_t *even = bit ? at->v_next : at->v; /* this is V_j, for j = k + bit */
    uint64_t *q_to_j = at->spare;
    F->op.mul(F, odd, at->v, at->v_next);
    F->op.sub(F, odd, odd, at->q_to_k, 1);
    F->op.mul(F, q_to_j, at->q_to_k, bit ? at->q : F->one);
    dr_lucas_double(F, even, q_to_j);
    F->op.mul(F, at->q_to_k, at->q_to_k, q_to_j);
}

/* The strong Lucas test of the modulus n of F, with P = 1 and Q = (1 - D) / 4. With n + 1 = k
 * 2^twos for odd k, a prime has U_k = 0, or V_(k 2^i) = 0 for some i < twos. */
static bool dr_lucas_probable_prime(const dr_fq *F)
{
    drinfeld_context *ctx = F->ctx;
    const size_t w = F->width;
    const uint32_t d = dr_selfridge(ctx, F->order);
    const dr_natural n_plus_1 = dr_natural_add(ctx, F->order, dr_natural_word(ctx, 1));
    uint64_t *room = dr_vector(F, 5);
    if (!d || !room)
        return false;
    const dr_lucas_ladder at = {.q = room,
                                .q_to_k = room + w,
                                .v = room + 2 * w,
                                .v_next = room + 3 * w,
                                .spare = room + 4 * w};
    dr_fq_integer(F, at.q, (d + 1) / 4);
    if (d % 4 == 1)
        F->op.negate(F, at.q, at.q, 1);
    dr_fq_integer(F, at.v, 2);
    dr_fq_integer(F, at.v_next, 1);
    dr_fq_integer(F, at.q_to_k, 1);

    const size_t twos = dr_natural_twos(n_plus_1);
    for (size_t i = dr_natural_bits(n_plus_1); i > twos && !dr_failed(ctx); i--)
        dr_lucas_step(F, &at, dr_natural_bit(n_plus_1, i - 1));

    F->op.add(F, at.spare, at.v_next, at.v_next, 1);
    bool passes = dr_equal(F, at.spare, at.v); /* D U_k = 2 V_(k+1) - V_k */
    for (size_t i = 0; i < twos && !passes; i++) {
        passes = dr_is_zero(F, at.v);
        dr_lucas_double(F, at.v, at.q_to_k);
        F->op.mul(F, at.q_to_k, at.q_to_k, at.q_to_k);
    }
    return passes;
}
#endif

/* The tests compute in a dr_fq modulo n, which is a field only if n is prime. */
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
    const size_t base_count = n.count == 1 ? sizeof bases : 1;
    bool prime = true;
    for (size_t i = 0; prime && i < base_count; i++)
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
/* Whether q may be a k-th power, for prime k. Modulo a prime r = 1 mod k, such a power has
 * q^((r - 1) / k) = 0 or 1. Others pass with a chance of about 1 / k, so twelve primes r let few
 * through to the costly extraction of a root. */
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
    /* For each prime k in turn, take k-th roots of q for as long as they are exact. */
    uint32_t k = 2;
    while (k < dr_natural_bits(q) && !dr_failed(ctx)) {
        dr_natural root = {.count = 0};
        if (dr_is_small_prime(k) && dr_may_be_power(q, k))
            root = dr_natural_root(ctx, q, k);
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

/* What a field of characteristic p knows of the factors of the integers p^n - 1.
 *
 * p^n - 1 is the product of the cyclotomic values Phi_d(p), over the divisors d of n. The field
 * keeps a list of known factors, each marked with a d. Once Phi_d(p) has been needed, the known
 * factors with that d multiply to it. They need not be prime: trial division takes out the small
 * primes at once, and what is left is tested and split further only when an answer depends on it.
 *
 * The list also holds the hints, which are the primes that the user has given. */
#ifndef DR_ORDER_KNOWN_FACTORS_H
#define DR_ORDER_KNOWN_FACTORS_H

#include "curves.h"
#include "hard_primes.h"

typedef enum { DR_UNTESTED, DR_COMPOSITE, DR_PRIME } dr_primality;

enum {
    DR_HINT = 0,                    /* the d that marks a hint */
    DR_TRIAL_DIVISORS_BELOW = 65536 /* the square of a trial divisor fits 32 bits */
};

typedef struct dr_known_factor {
    struct dr_known_factor *next;
    size_t d; /* the value divides Phi_d(p), unless this is DR_HINT */
    dr_primality state;
    size_t curves;    /* how many curves have been tried on it */
    dr_natural value; /* refers to the limbs below */
    uint64_t limbs[];
} dr_known_factor;

/* Returns how many curves to try before giving up. A number of more than 256 bits gets fewer, so
 * that giving up takes only seconds. */
static size_t dr_most_curves(const dr_known_factor *known)
{
    const size_t limbs = known->value.count;
    return limbs <= 4 ? 600 : 1200 / limbs;
}

/* Inserts a known factor into the list at `link`. Returns it, or NULL after a failure. */
static dr_known_factor *dr_add_known_factor(drinfeld_context *ctx, dr_known_factor **link, size_t d,
                                            dr_natural value)
{
    dr_known_factor *known = dr_allocate(ctx, sizeof *known + 8 * value.count);
    if (!known)
        return NULL;
    memcpy(known->limbs, value.limb, 8 * value.count);
    known->value = (dr_natural){.limb = known->limbs, .count = value.count};
    known->d = d;
    known->state = DR_UNTESTED;
    known->curves = 0;
    known->next = *link;
    *link = known;
    return known;
}

static void dr_forget_known_factors(dr_fq *F)
{
    while (F->known_factors) {
        dr_known_factor *first = F->known_factors;
        F->known_factors = first->next;
        dr_free(first);
    }
}

/* If `divisor` is a proper divisor of a known factor, this replaces that by the quotient and
 * inserts the divisor after it. Returns whether it did so. */
static bool dr_split_known_factor(drinfeld_context *ctx, dr_known_factor *known, dr_natural divisor)
{
    if (dr_natural_size(divisor) < 2 || dr_natural_compare(divisor, known->value) >= 0)
        return false;
    dr_natural remainder;
    const dr_natural quotient = dr_natural_divide(ctx, &remainder, known->value, divisor);
    if (remainder.count > 0)
        return false;
    const dr_known_factor *added = dr_add_known_factor(ctx, &known->next, known->d, divisor);
    if (!added)
        return false;
    memcpy(known->limbs, quotient.limb, 8 * quotient.count);
    known->value.count = quotient.count;
    known->state = DR_UNTESTED;
    return true;
}

/* Returns whether this is one of the known factors that multiply to p^n - 1. */
static bool dr_is_factor_for(const dr_known_factor *known, size_t n)
{
    return known->d != DR_HINT && n % known->d == 0;
}

/* Returns p^n - 1, which is the number of units of GF(p^n). */
static dr_natural dr_unit_count(const dr_fq *F, size_t n)
{
    const dr_natural order = dr_natural_power(F->ctx, F->characteristic, n);
    return dr_natural_sub(F->ctx, order, dr_natural_word(F->ctx, 1));
}

/* ---- Cyclotomic values ---------------------------------------------------------------------- */

static bool dr_has_cyclotomic_value(const dr_fq *F, size_t d)
{
    for (const dr_known_factor *known = F->known_factors; known; known = known->next)
        if (known->d == d)
            return true;
    return false;
}

/* Returns Phi_d(p), given that the list has the values for the proper divisors of d, and not yet
 * the value for d. It is p^d - 1 divided by those. */
static dr_natural dr_cyclotomic_value(const dr_fq *F, size_t d)
{
    dr_natural value = dr_unit_count(F, d);
    for (const dr_known_factor *known = F->known_factors; known; known = known->next)
        if (dr_is_factor_for(known, d))
            value = dr_natural_quotient(F->ctx, value, known->value);
    return value;
}

/* Splits r off a known factor for as long as it is a proper divisor. */
static void dr_split_off_powers(drinfeld_context *ctx, dr_known_factor *known, uint32_t r)
{
    while (dr_limbs_divide(NULL, known->limbs, known->value.count, r) == 0) {
        const bool split = dr_split_known_factor(ctx, known, dr_natural_word(ctx, r));
        if (!split)
            return;
    }
}

/* A prime that divides Phi_d(p) either divides d or is 1 modulo d. So the trial divisors are
 * 2, 3, ..., d + 1, and then 2d + 1, 3d + 1 and so on, without the even ones above 2. */
static void dr_split_off_small_primes(drinfeld_context *ctx, dr_known_factor *known)
{
    size_t r = 2;
    while (r < DR_TRIAL_DIVISORS_BELOW && r * r <= dr_natural_size(known->value)) {
        if (r == 2 || r % 2 != 0)
            dr_split_off_powers(ctx, known, (uint32_t)r);
        r += r <= known->d ? 1 : known->d;
    }
}

/* Adds to the list whatever it lacks of p^n - 1. */
static void dr_add_cyclotomic_values(const dr_fq *F, size_t n)
{
    drinfeld_context *ctx = F->ctx;
    const size_t mark = dr_mark(ctx);
    for (size_t d = 1; d <= n && !dr_failed(ctx); d++) {
        if (n % d != 0 || dr_has_cyclotomic_value(F, d))
            continue;
        const dr_natural value = dr_cyclotomic_value(F, d);
        if (dr_natural_size(value) > 1) {
            dr_known_factor *known = dr_add_known_factor(ctx, &F->self->known_factors, d, value);
            if (known)
                dr_split_off_small_primes(ctx, known);
        }
        dr_release(ctx, mark);
    }
}

/* ---- Testing and splitting a known factor --------------------------------------------------- */

/* Reduces s modulo m = 2^d - 1, to a number from 0 to m that is stored in `limbs`. Since 2^d is 1
 * modulo m, the bits from d up are added to those below d, until there are none. */
static dr_natural dr_mersenne_reduce(drinfeld_context *ctx, uint64_t *limbs, dr_natural s,
                                     dr_natural m, size_t d)
{
    for (;;) {
        const dr_natural high = dr_natural_shift(ctx, s, d);
        for (size_t j = 0; j < m.count; j++)
            limbs[j] = j < s.count ? s.limb[j] & m.limb[j] : 0;
        const dr_natural low = dr_natural_of(limbs, m.count);
        if (high.count == 0)
            return low;
        s = dr_natural_add(ctx, low, high);
    }
}

/* The test of Lucas and Lehmer: for an odd prime d, m = 2^d - 1 is prime exactly if d - 2 steps of
 * s -> s^2 - 2 take 4 to 0 modulo m. See Lehmer, "An extended theory of Lucas' functions", 1930. */
static bool dr_mersenne_is_prime(drinfeld_context *ctx, dr_natural m, size_t d)
{
    const dr_natural minus_two = dr_natural_sub(ctx, m, dr_natural_word(ctx, 2));
    uint64_t *limbs = dr_scratch_words(ctx, m.count);
    dr_natural s = dr_natural_word(ctx, 4);
    const size_t mark = dr_mark(ctx);
    for (size_t i = 2; i < d && !dr_failed(ctx); i++) {
        dr_stage(ctx, "testing a Mersenne number", i, d);
        s = dr_natural_mul(ctx, s, s);
        s = dr_natural_add(ctx, s, minus_two);
        s = dr_mersenne_reduce(ctx, limbs, s, m, d);
        dr_work(ctx, 64 * m.count);
        dr_release(ctx, mark);
    }
    return s.count == 0 || dr_natural_compare(s, m) == 0;
}

/* Sets the state of a known factor to prime or composite, unless the call fails. */
static void dr_test_known_factor(const dr_fq *F, dr_known_factor *known)
{
    drinfeld_context *ctx = F->ctx;
    const size_t mark = dr_mark(ctx), bits = dr_natural_bits(known->value);
    /* A divisor of Phi_d(2) has d bits only if d is prime and the divisor is all of 2^d - 1. */
    const bool is_mersenne = dr_is_binary(F) && bits == known->d;
    dr_stage(ctx, "testing a factor of q^n - 1", 0, 0);
    bool is_prime;
    if (is_mersenne && bits > 64)
        is_prime = dr_mersenne_is_prime(ctx, known->value, bits);
    else
        is_prime = dr_is_prime(ctx, known->value);
    if (!dr_failed(ctx))
        known->state = is_prime ? DR_PRIME : DR_COMPOSITE;
    dr_release(ctx, mark);
}

/* Splits a known factor by the first hint that divides it properly. Returns whether one did. */
static bool dr_split_by_hints(const dr_fq *F, dr_known_factor *known)
{
    const size_t mark = dr_mark(F->ctx);
    bool split = false;
    for (const dr_known_factor *hint = F->known_factors; hint && !split; hint = hint->next)
        if (hint->d == DR_HINT)
            split = dr_split_known_factor(F->ctx, known, hint->value);
    dr_release(F->ctx, mark);
    return split;
}

/* Splits a known factor of Phi_d(2) by the first entry for d in the table of hard primes that
 * divides it properly. Returns whether one did. */
static bool dr_split_by_table(drinfeld_context *ctx, dr_known_factor *known)
{
    const size_t mark = dr_mark(ctx);
    bool split = false;
    dr_hard_prime entry;
    size_t position = 0;
    while (!split && dr_read_hard_prime(&entry, &position)) {
        const dr_natural divisor = dr_natural_of(entry.limbs, DR_HARD_PRIME_LIMBS);
        if (entry.d == known->d)
            split = dr_split_known_factor(ctx, known, divisor);
    }
    dr_release(ctx, mark);
    return split;
}

/* Tries more curves on a composite known factor, until it is split or has had `curves` in all.
 * Returns whether it was split. */
static bool dr_split_by_curves(drinfeld_context *ctx, dr_known_factor *known, size_t curves)
{
    const size_t mark = dr_mark(ctx);
    bool split = false;
    while (!split && known->curves < curves && !dr_failed(ctx)) {
        dr_stage(ctx, "splitting a factor of q^n - 1", known->curves, dr_most_curves(known));
        dr_natural divisor = dr_try_curve(ctx, known->value, known->curves);
        /* If the number is the square of a prime, a curve that finds anything finds all of it. */
        if (dr_natural_compare(divisor, known->value) == 0)
            divisor = dr_natural_root(ctx, known->value, 2);
        if (!dr_failed(ctx))
            known->curves++;
        split = dr_split_known_factor(ctx, known, divisor);
        dr_release(ctx, mark);
    }
    return split;
}

/* Works on a known factor until it is found to be prime, is split, or has had that many curves.
 * Returns whether it was split. */
static bool dr_refine_known_factor(const dr_fq *F, dr_known_factor *known, size_t curves)
{
    const bool split = dr_split_by_hints(F, known);
    if (split)
        return true;
    if (known->state == DR_UNTESTED)
        dr_test_known_factor(F, known);
    if (known->state != DR_COMPOSITE)
        return false;
    if (dr_is_binary(F) && dr_split_by_table(F->ctx, known))
        return true;
    return dr_split_by_curves(F->ctx, known, dr_min(curves, dr_most_curves(known)));
}

#endif

/* What a field knows of the factors of p^d - 1. Each cyclotomic value Phi_d(p) that has been
 * needed is a product of known factors, which are split further only when an answer waits for that.
 */
#ifndef DR_ORDER_KNOWN_FACTORS_H
#define DR_ORDER_KNOWN_FACTORS_H

#include "curves.h"

typedef enum { DR_UNTESTED, DR_COMPOSITE, DR_PRIME } dr_primality;

typedef struct dr_known_factor {
    struct dr_known_factor *next;
    size_t d; /* 0 for a prime that the caller has given */
    dr_primality state;
    size_t curves; /* that have been tried */
    dr_natural value;
    uint64_t limbs[];
} dr_known_factor;

/* The curves that a known is worth: enough for 2^n - 1 with n <= 256, and seconds for larger ones.
 */
static size_t dr_most_curves(const dr_known_factor *known)
{
    return known->value.count <= 4 ? 600 : 1200 / known->value.count;
}

/* Puts a new known at the link; NULL after a failure. */
static dr_known_factor *dr_add_known_factor(drinfeld_context *ctx, dr_known_factor **link, size_t d,
                                            dr_natural value)
{
    dr_known_factor *known = dr_allocate(ctx, sizeof *known + 8 * value.count);
    if (known) {
        known->next = *link;
        known->d = d;
        known->state = DR_UNTESTED;
        known->curves = 0;
        known->value = (dr_natural){memcpy(known->limbs, value.limb, 8 * value.count), value.count};
        *link = known;
    }
    return known;
}

static void dr_forget_known_factors(dr_fq *F)
{
    for (dr_known_factor *known = F->known_factors; known; known = F->known_factors) {
        F->known_factors = known->next;
        dr_free(known);
    }
}

/* Splits a known in place, if the factor is a proper one. */
static bool dr_split_known_factor(drinfeld_context *ctx, dr_known_factor *known, dr_natural factor)
{
    dr_natural rest;
    if (dr_natural_size(factor) < 2 || dr_natural_compare(factor, known->value) >= 0)
        return false;
    const dr_natural quotient = dr_natural_divide(ctx, &rest, known->value, factor);
    if (rest.count || !dr_add_known_factor(ctx, &known->next, known->d, factor))
        return false;
    memcpy(known->limbs, quotient.limb, 8 * quotient.count);
    known->value.count = quotient.count;
    known->state = DR_UNTESTED;

    return true;
}

static bool dr_is_factor_for(const dr_known_factor *known, size_t n)
{
    return known->d && n % known->d == 0;
}

/* p^n - 1. */
static dr_natural dr_unit_count(const dr_fq *F, size_t n)
{
    return dr_natural_sub(F->ctx, dr_natural_power(F->ctx, F->characteristic, n),
                          dr_natural_word(F->ctx, 1));
}

/* Makes the known factors of p^n - 1, and takes out their small primes, which divide d or are 1
 * modulo d.
 */
static void dr_add_cyclotomic_values(const dr_fq *F, size_t n)
{
    drinfeld_context *ctx = F->ctx;
    for (size_t d = 1, mark = dr_mark(ctx); d <= n && !dr_failed(ctx); d++, dr_release(ctx, mark)) {
        dr_known_factor *known = n % d ? NULL : F->known_factors;
        while (known && known->d != d)
            known = known->next;
        if (known || n % d)
            continue;
        dr_natural value = dr_unit_count(F, d), rest;
        for (known = F->known_factors; known; known = known->next)
            value = dr_is_factor_for(known, d) ? dr_natural_divide(ctx, &rest, value, known->value)
                                               : value;
        known = dr_natural_size(value) > 1
                    ? dr_add_known_factor(ctx, &F->self->known_factors, d, value)
                    : NULL;
        for (size_t r = 2; known && r < 65536 && r * r <= dr_natural_size(known->value);
             r += r <= d ? 1 : d)
            while (!dr_limbs_divide(NULL, known->limbs, known->value.count, (uint32_t)r) &&
                   dr_split_known_factor(ctx, known, dr_natural_word(ctx, r)))
                continue;
    }
}

/* The test of Lucas and Lehmer, of m = 2^d - 1 for an odd prime d. */
static bool dr_mersenne_is_prime(drinfeld_context *ctx, dr_natural m, size_t d)
{
    const dr_natural minus_two = dr_natural_sub(ctx, m, dr_natural_word(ctx, 2));
    uint64_t *limbs = dr_scratch_words(ctx, m.count);
    dr_natural s = dr_natural_word(ctx, 4);
    for (size_t i = 2, mark = dr_mark(ctx); i < d && !dr_failed(ctx); i++, dr_release(ctx, mark)) {
        dr_stage(ctx, "testing a Mersenne number", i, d);
        s = dr_natural_add(ctx, dr_natural_mul(ctx, s, s), minus_two);
        for (dr_natural high = m; high.count;) {
            high = dr_natural_shift(ctx, s, d);
            for (size_t j = 0; j < m.count; j++)
                limbs[j] = j < s.count ? s.limb[j] & m.limb[j] : 0;
            s = dr_natural_of(limbs, m.count);
            s = high.count ? dr_natural_add(ctx, s, high) : s;
        }
        dr_work(ctx, 64 * m.count);
    }
    return !s.count || !dr_natural_compare(s, m);
}

/* Works on a known until it is prime, is split or has had so many curves. Returns whether it was
 * split. */
static bool dr_refine_known_factor(const dr_fq *F, dr_known_factor *known, size_t curves)
{
    drinfeld_context *ctx = F->ctx;
    const size_t mark = dr_mark(ctx), bits = dr_natural_bits(known->value);
    bool split = false;
    for (const dr_known_factor *hint = F->known_factors; hint && !split; hint = hint->next)
        split = !hint->d && dr_split_known_factor(ctx, known, hint->value);
    if (!split && known->state == DR_UNTESTED) {
        const bool mersenne = dr_is_binary(F) && bits > 64 && bits == known->d;
        dr_stage(ctx, "testing a factor of q^n - 1", 0, 0);
        const bool prime = mersenne ? dr_mersenne_is_prime(ctx, known->value, bits)
                                    : dr_is_prime(ctx, known->value);
        if (!dr_failed(ctx))
            known->state = prime ? DR_PRIME : DR_COMPOSITE;
    }
    curves = known->state == DR_COMPOSITE ? dr_min(curves, dr_most_curves(known)) : 0;
    while (!split && known->curves < curves && !dr_failed(ctx)) {
        dr_release(ctx, mark);
        dr_stage(ctx, "splitting a factor of q^n - 1", known->curves, dr_most_curves(known));
        dr_natural factor = dr_try_curve(ctx, known->value, known->curves);
        if (!dr_natural_compare(factor,
                                known->value)) /* as it always is for the square of a prime */
            factor = dr_natural_root(ctx, known->value, 2);
        known->curves += !dr_failed(ctx);
        split = dr_split_known_factor(ctx, known, factor);
    }
    dr_release(ctx, mark);
    return split;
}

#endif

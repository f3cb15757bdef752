/* From two or three residues to an element below 2^62, for the levels that work in doubles.
 *
 * This is the weighted sum of convert.h. But its terms are small rather than canonical, and so may
 * be negative, and floating point gives its quotients by M and by p. */
#ifndef DR_LEVEL /* opened alone */
#include "convert.h"
#endif

/* A sum of products modulo 2^64, made from products of 32 bits. */
typedef struct {
    dr_vec low;        /* the products of low half by low half */
    dr_halves crossed; /* those of a low half by a high half, modulo 2^32 */
} dr_low_words;

/* Adds the weight times the integer that is nearest to the term. */
DR_LANE void dr_add_low_words(dr_low_words *sum, dr_real term, uint64_t weight)
{
    /* Adding this leaves an integer in the low bits of a double. */
    const dr_real round = dr_real_of(DR_ROUND_TO_INTEGER);
    const dr_vec integer = (dr_vec)dr_exact(term + round) - (dr_vec)round;
    const uint64_t halves_swapped = weight << 32 | weight >> 32;
    sum->low += dr_mul_halves(integer, dr_splat(weight));
    sum->crossed += (dr_halves)integer * (dr_halves)dr_splat(halves_swapped);
}

/* The sum of y[k] times its weight, modulo a p of two digits. The estimate of the quotient by p is
 * within 1.5, so the low words alone give the remainder. */
DR_LANE dr_vec dr_sum_to_word(const dr_basis *B, const uint64_t *y, size_t terms, uint64_t p)
{
    dr_real quotient = {0};
    dr_low_words sum = {.low = dr_splat(0)};
    DR_UNROLL
    for (size_t k = 0; k < terms; k++) {
        const dr_real term = (dr_real)dr_load(y + k * DR_LANES);
        quotient = dr_fma(term, (dr_real)dr_splat(B->factors[k].quotient), quotient);
        dr_add_low_words(&sum, term, B->factors[k].value);
    }
    dr_add_low_words(&sum, quotient, 0 - p);
    const dr_vec crossed = (dr_vec)sum.crossed + ((dr_vec)sum.crossed >> 32);
    dr_vec r = sum.low + (crossed << 32);

    /* r is within 2p of zero. Moving it by p towards zero leaves it within p. */
    dr_vec if_negative = 0 - (r >> 63);
    r += (if_negative & 2 * p) - p;
    if_negative = 0 - (r >> 63);
    return r + (if_negative & p);
}

/* dr_to_words for a constant number K of primes, and D of digits. */
DR_LANE void dr_to_words_of(const dr_basis *B, const dr_factor *scale, uint64_t *restrict r,
                            const uint64_t *in, size_t stride, size_t n, bool reversed, size_t K,
                            size_t D)
{
    /* The target's prime is used only if p is one digit. Otherwise any prime stands in. */
    const dr_lane_prime target = dr_lane_prime_of(D == 1 ? B->target : B->primes);
    const dr_lane_prime m[3] = {dr_lane_prime_of(B->primes), dr_lane_prime_of(B->primes + 1),
                                dr_lane_prime_of(B->primes + (K - 1))};
    const uint64_t p = D == 1 ? B->modulus[0] : B->modulus[0] | B->modulus[1] << DR_DIGIT_BITS;
    for (size_t at = 0; at < n; at += DR_LANES) {
        /* The last term, y_K, is the sum of the other y_k / P_k, rounded to the nearest. */
        uint64_t y[4 * DR_LANES];
        dr_real multiple = {0};
        DR_UNROLL
        for (size_t k = 0; k < K; k++) {
            const dr_vec x = dr_load_values(in + k * stride, at, reversed);
            const dr_vec term = dr_rmul(x, dr_splat_factor(scale[k]), &m[k]);
            dr_store(y + k * DR_LANES, term);
            multiple = dr_fma((dr_real)term, m[k].inverse, multiple);
        }
        const dr_real rounded = dr_exact(dr_exact(multiple + target.round) - target.round);
        dr_store(y + K * DR_LANES, (dr_vec)rounded);

        const dr_vec value =
            D == 1 ? dr_sum_to_digit(B, y, K + 1, &target) : dr_sum_to_word(B, y, K + 1, p);
        dr_scatter(r + at, dr_min(n - at, DR_LANES), 1, 0, value);
    }
}

/* As dr_reconstruct, for such a basis. */
DR_KERNEL void dr_to_words(const dr_basis *B, const dr_factor *scale, uint64_t *r,
                           const uint64_t *in, size_t stride, size_t n, bool reversed)
{
    if (B->digits > 1)
        dr_to_words_of(B, scale, r, in, stride, n, reversed, 3, 2);
    else if (B->count > 2)
        dr_to_words_of(B, scale, r, in, stride, n, reversed, 3, 1);
    else
        dr_to_words_of(B, scale, r, in, stride, n, reversed, 2, 1);
}

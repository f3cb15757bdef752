/* From two or three residues to an element below 2^62, for the levels that work in doubles. It is
 * the sum of convert.h, but its terms may be negative, and floating point gives its quotients. */
#ifndef DR_LEVEL /* opened alone */
#include "convert.h"
#endif

/* The sum of y[k] times its weight, modulo a p of two digits. The quotient by p is within 1.5, so
 * the low words alone give the remainder. Adding `round` leaves an integer in a double's low bits.
 */
DR_LANE dr_vec dr_sum_to_word(const dr_basis *B, const uint64_t *y, size_t terms, uint64_t p)
{
    const dr_real round = dr_real_of(0x4338);
    dr_real quotient = {0};
    dr_vec low = dr_splat(0);
    dr_halves crossed = {0};
    DR_UNROLL
    for (size_t k = 0; k <= terms; k++) {
        const uint64_t weight = k < terms ? B->factors[k].value : 0 - p;
        const dr_real term = k < terms ? (dr_real)dr_load(y + k * DR_LANES) : quotient;
        const dr_vec integer = (dr_vec)dr_exact(term + round) - (dr_vec)round;
        if (k < terms)
            quotient = dr_fma(term, (dr_real)dr_splat(B->factors[k].quotient), quotient);
        low += dr_mul_halves(integer, dr_splat(weight));
        crossed += (dr_halves)integer * (dr_halves)dr_splat(weight << 32 | weight >> 32);
    }
    dr_vec r = low + (((dr_vec)crossed + ((dr_vec)crossed >> 32)) << 32);
    r += ((0 - (r >> 63)) & 2 * p) - p;
    return r + ((0 - (r >> 63)) & p);
}

DR_LANE void dr_to_words_of(const dr_basis *B, const dr_factor *scale, uint64_t *restrict r,
                            const uint64_t *in, size_t stride, size_t n, bool reversed, size_t K,
                            size_t D)
{
    const dr_lane_prime target = dr_lane_prime_of(D == 1 ? B->target : B->primes);
    const dr_lane_prime m[3] = {dr_lane_prime_of(B->primes), dr_lane_prime_of(B->primes + 1),
                                dr_lane_prime_of(B->primes + (K - 1))};
    const uint64_t p = B->modulus[0] | B->modulus[D - 1] << DR_DIGIT_BITS * (D - 1);
    for (size_t at = 0; at < n; at += DR_LANES) {
        uint64_t y[4 * DR_LANES];
        dr_real multiple = {0};
        DR_UNROLL
        for (size_t k = 0; k < K; k++) {
            const uint64_t *row = in + k * stride;
            const dr_vec x =
                reversed ? dr_reverse(dr_load(row - at - (DR_LANES - 1))) : dr_load(row + at);
            const dr_vec residue = dr_rmul(x, dr_splat_factor(scale[k]), &m[k]);
            dr_store(y + k * DR_LANES, residue);
            multiple = dr_fma((dr_real)residue, m[k].inverse, multiple);
        }
        dr_store(y + K * DR_LANES,
                 (dr_vec)dr_exact(dr_exact(multiple + target.round) - target.round));
        dr_scatter(r + at, dr_min(n - at, DR_LANES), 1, 0,
                   D == 1 ? dr_sum_to_digit(B, y, K + 1, &target) : dr_sum_to_word(B, y, K + 1, p));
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

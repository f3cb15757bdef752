/* Two coefficients to a lane, for the smallest primes, over the primitives of cpu/lanes.h. This
 * halves the length of their transforms.
 *
 * With each coefficient centred on zero, a_2j + a_(2j+1) 2^17 is coefficient j of a polynomial of
 * half the length. Coefficient j of a product of two such has three pieces, 17 bits apart. The
 * middle piece is coefficient 2j + 1 of the true product. The low piece and the top piece of
 * coefficient j - 1 add up to coefficient 2j. */
#ifndef DR_LEVEL /* opened alone */
#include "convert.h"
#endif

/* As dr_to_residues, for one prime P. */
DR_KERNEL void dr_pack_pairs(const dr_prime *P, uint64_t p, uint64_t *out, const uint64_t *a,
                             size_t n)
{
    for (size_t at = 0; at < n; at += 2 * (size_t)DR_LANES) {
        dr_vec even = dr_gather(a + at, dr_min(n - at, DR_LANES), 1, 0), odd = dr_splat(0);
        if (n - at > DR_LANES)
            odd = dr_gather(a + at + DR_LANES, dr_min(n - at - DR_LANES, DR_LANES), 1, 0);
        dr_unzip(&even, &odd);
        /* Centre the coefficients. Adding P then makes the pair positive. */
        even -= dr_less(dr_splat(p / 2), even) & p;
        odd -= dr_less(dr_splat(p / 2), odd) & p;
        dr_store(out, dr_as_residue(even + (odd << DR_PAIR_BITS) + P->p));
        out += DR_LANES;
    }
}

/* A multiple of p for each of the three pieces, which makes them all positive. The top piece, whose
 * products are of odd coefficients alone, needs half as much. */
DR_LANE dr_vec dr_pair_offsets(uint64_t p)
{
    const uint64_t half = (DR_PAIR_SUM / 2 / p + 1) * p, whole = 2 * half;
    const uint64_t offsets = (half << 2 * DR_PAIR_BITS) + (whole << DR_PAIR_BITS) + whole;
    return dr_as_residue(dr_splat(offsets));
}

/* Each half of a lane, divided by R modulo p. `fraction` is (1 / R mod p) / p in units of 2^-32,
 * rounded up. So a product by it, modulo 2^32, is the answer over p in the same units. Adding 2^20
 * outweighs the 16 bits that are then dropped, and the product by p brings out the answer. */
DR_LANE dr_vec dr_reduce_halves(dr_halves sums, uint64_t p, uint32_t fraction)
{
    const dr_halves over_p = (sums * fraction + (1U << 20)) >> 16;
    return (dr_vec)(over_p * (uint32_t)p >> 16);
}

/* r = the coefficients `from` up to `to` of a product, whose packed coefficients run down from
 * `in`, and are still to be multiplied by `scale`. `lanes` is room for those that are needed. */
DR_KERNEL void dr_unpack_pairs(const dr_prime *P, uint64_t p, uint32_t fraction, dr_factor scale,
                               uint64_t *r, const uint64_t *in, size_t from, size_t to,
                               uint64_t *lanes)
{
    const dr_lane_prime m = dr_lane_prime_of(P);
    const size_t n = to - from;
    const uint64_t mask = (1 << DR_PAIR_BITS) - 1;
    const dr_vec offsets = dr_pair_offsets(p);

    /* Turn the packed coefficients into integers, from the one that holds the first top piece or
     * middle piece that is wanted. The zeros after them are read, but do not reach r. */
    const uint64_t *first_packed = in + dr_offset(1, (from + 1) / 2);
    for (size_t at = 0; at <= (n + 1) / 2; at += DR_LANES) {
        const dr_vec x =
            dr_rmul(dr_load_values(first_packed, at, true), dr_splat_factor(scale), &m);
        dr_store(lanes + at, dr_as_integer(dr_canonical(dr_radd(x, offsets), &m)));
        dr_store(lanes + at + DR_LANES, dr_splat(0));
    }

    /* Each lane makes two successive coefficients, in its two halves. */
    for (size_t at = 0; at < n; at += 2 * (size_t)DR_LANES) {
        const dr_vec before = dr_load(lanes), after = dr_load(lanes + 1);
        const dr_vec even = (before >> 2 * DR_PAIR_BITS) + (after & mask);
        const dr_vec odd = (from % 2 ? before : after) >> DR_PAIR_BITS & mask;
        const dr_vec sums = from % 2 ? odd | even << 32 : even | odd << 32;
        const dr_vec both = dr_reduce_halves((dr_halves)sums, p, fraction);
        dr_vec first = both & UINT32_MAX, second = both >> 32;
        dr_zip(&first, &second);
        dr_scatter(r + at, dr_min(n - at, DR_LANES), 1, 0, first);
        if (n - at > DR_LANES)
            dr_scatter(r + at + DR_LANES, dr_min(n - at - DR_LANES, DR_LANES), 1, 0, second);
        lanes += DR_LANES;
    }
}

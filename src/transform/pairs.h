/* Two coefficients to a lane, for the smallest primes; see lanes.h.
 *
 * With each coefficient centred on zero, a_2j + a_(2j+1) 2^17 is coefficient j of a polynomial of
 * half the length. A coefficient of a product then has three fields, of which the top one belongs
 * with the next. */
#ifndef DR_LEVEL /* opened alone */
#include "convert.h"
#endif

/* As dr_to_residues, for one prime P. */
DR_KERNEL void dr_pack_pairs(const dr_prime *P, uint64_t p, uint64_t *out, const uint64_t *a,
                             size_t n)
{
    for (size_t at = 0; at < n; at += 2 * (size_t)DR_LANES, out += DR_LANES) {
        dr_vec even = dr_gather(a + at, dr_min(n - at, DR_LANES), 1, 0), odd = dr_splat(0);
        if (n - at > DR_LANES)
            odd = dr_gather(a + at + DR_LANES, dr_min(n - at - DR_LANES, DR_LANES), 1, 0);
        dr_unzip(&even, &odd);
        even -= dr_less(dr_splat(p / 2), even) & p;
        odd -= dr_less(dr_splat(p / 2), odd) & p;
        dr_store(out, dr_as_residue(even + (odd << DR_PAIR_BITS) + P->p));
    }
}

/* Coefficients `from` up to `to` of a product, whose lanes run down from `in`; `lanes` has room for
 * them. A multiple of p makes each field positive. Its product by `fraction`, which is 1 / (R p)
 * modulo 1, has the element's remainder in its top bits. */
DR_KERNEL void dr_unpack_pairs(const dr_prime *P, uint64_t p, uint32_t fraction, dr_factor scale,
                               uint64_t *r, const uint64_t *in, size_t from, size_t to,
                               uint64_t *lanes)
{
    const dr_lane_prime m = dr_lane_prime_of(P);
    const size_t n = to - from;
    const uint64_t half = (DR_PAIR_SUM / 2 / p + 1) * p, mask = (1 << DR_PAIR_BITS) - 1;
    const dr_vec offset =
        dr_as_residue(dr_splat((((half << DR_PAIR_BITS) + 2 * half) << DR_PAIR_BITS) + 2 * half));
    in += 1 - (ptrdiff_t)((from + 1) / 2);
    for (size_t at = 0; at <= (n + 1) / 2; at += DR_LANES) {
        const dr_vec x =
            dr_rmul(dr_reverse(dr_load(in - at - (DR_LANES - 1))), dr_splat_factor(scale), &m);
        dr_store(lanes + at, dr_as_integer(dr_canonical(dr_radd(x, offset), &m)));
        dr_store(lanes + at + DR_LANES, dr_splat(0));
    }
    for (size_t at = 0; at < n; at += 2 * (size_t)DR_LANES, lanes += DR_LANES) {
        const dr_vec before = dr_load(lanes), after = dr_load(lanes + 1);
        const dr_vec joined = (before >> 2 * DR_PAIR_BITS) + (after & mask);
        const dr_vec middle = (from % 2 ? before : after) >> DR_PAIR_BITS & mask;
        const dr_halves sums =
            (dr_halves)(from % 2 ? middle | joined << 32 : joined | middle << 32);
        const dr_vec both = (dr_vec)(((sums * fraction + (1U << 20)) >> 16) * (uint32_t)p >> 16);
        dr_vec first = both & UINT32_MAX, second = both >> 32;
        dr_zip(&first, &second);
        dr_scatter(r + at, dr_min(n - at, DR_LANES), 1, 0, first);
        if (n - at > DR_LANES)
            dr_scatter(r + at + DR_LANES, dr_min(n - at - DR_LANES, DR_LANES), 1, 0, second);
    }
}

/* The primitives of lanes.h by AVX-512 IFMA, which multiplies the low 52 bits of each lane. */
#include "lanes.h"
#include "intrinsics_x86.h"

#define DR_LEVEL ifma
#define DR_LANES 8
#define DR_LOG_LANES 3
#define DR_TILE_ROWS 4
#define DR_TARGET __attribute__((__target__("avx2,fma,avx512f,avx512dq,avx512ifma")))

#include "shuffles_x86.h"

#define DR_LOW_52_BITS (UINT64_MAX >> 12)

/* These add the low or the high 52 bits of the product to the sum. */
DR_LANE dr_vec dr_madd_low(dr_vec sum, dr_vec a, dr_vec b)
{
    return (dr_vec)_mm512_madd52lo_epu64((__m512i)sum, (__m512i)a, (__m512i)b);
}

DR_LANE dr_vec dr_madd_high(dr_vec sum, dr_vec a, dr_vec b)
{
    return (dr_vec)_mm512_madd52hi_epu64((__m512i)sum, (__m512i)a, (__m512i)b);
}

/* a - b, unless that is negative. */
DR_LANE dr_vec dr_lower(dr_vec a, dr_vec b)
{
    return (dr_vec)_mm512_min_epu64((__m512i)a, (__m512i)(a - b));
}

#include "in_integers.h"

static dr_factor dr_make_factor(const dr_prime *P, uint64_t w)
{
    return (dr_factor){.value = w, .quotient = dr_shoup_quotient(P, w, 52)};
}

/* Shoup's product. The estimate of the quotient is short by at most 1. */
DR_LANE dr_vec dr_rmul(dr_vec a, dr_shoup w, const dr_lane_prime *m)
{
    const dr_vec zero = dr_splat(0);
    const dr_vec quotient = dr_madd_high(zero, a, w.quotient);
    const dr_vec low = dr_madd_low(zero, a, w.value);
    return dr_madd_low(low, quotient, m->minus_p) & DR_LOW_52_BITS;
}

/* Barrett's reduction. The estimate of the quotient is short by at most 2. */
DR_LANE dr_vec dr_rproduct(dr_vec a, dr_vec b, const dr_lane_prime *m)
{
    const dr_vec zero = dr_splat(0);
    const dr_vec low = dr_madd_low(zero, a, b), high = dr_madd_high(zero, a, b);
    const dr_vec top = high << dr_splat(52 - m->shift) | low >> dr_splat(m->shift);
    const dr_vec quotient = dr_madd_high(zero, top, m->barrett);
    return dr_trim(dr_madd_low(low, quotient, m->minus_p) & DR_LOW_52_BITS, m);
}

typedef struct {
    dr_vec low, high;
} dr_wide;

DR_LANE dr_wide dr_wide_start(dr_vec initial, size_t terms)
{
    (void)terms;
    return (dr_wide){.low = initial, .high = dr_splat(0)};
}

DR_LANE void dr_wide_add(dr_wide *sum, dr_vec a, dr_vec b)
{
    sum->low = dr_madd_low(sum->low, a, b);
    sum->high = dr_madd_high(sum->high, a, b);
}

DR_LANE dr_vec dr_wide_split(dr_wide sum, dr_vec *carry)
{
    *carry = (sum.high << (52 - DR_DIGIT_BITS)) + (sum.low >> DR_DIGIT_BITS);
    return sum.low & DR_DIGIT_MASK;
}

DR_LANE dr_vec dr_narrow_add(dr_vec sum, dr_vec a, dr_vec b)
{
    return dr_madd_low(sum, a, b);
}

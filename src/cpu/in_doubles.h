/* The primitives of lanes.h in doubles with fused multiply-add, for NEON, AVX2 and AVX-512 without
 * IFMA.
 *
 * Residues are signed: small is at most about P in size, and lazy below 4P < 2^52. Every step is
 * exact but the estimate of a quotient. Adding 1.5 2^k rounds to a multiple of 2^(k - 52), in the
 * mode that base/floats.h sets. Each step's result passes through dr_exact, and each constant is
 * given by its bits, so that no compiler flag can change either. */
#ifndef DR_LEVEL /* opened alone */
#include "avx2.h"
#else

#define DR_IN_DOUBLES

typedef double dr_real __attribute__((__vector_size__(8 * DR_LANES)));

/* Hides a value's origin from the compiler. */
DR_LANE dr_real dr_exact(dr_real a)
{
#if DR_LANES == 2
    __asm__("" : "+w"(a));
#else
    __asm__("" : "+v"(a));
#endif

    return a;
}

DR_LANE dr_real dr_fma(dr_real a, dr_real b, dr_real c)
{
#if DR_LANES == 2
    return dr_exact((dr_real)vfmaq_f64((float64x2_t)c, (float64x2_t)a, (float64x2_t)b));
#elif DR_LANES == 4
    return dr_exact(_mm256_fmadd_pd(a, b, c));
#else
    return dr_exact(_mm512_fmadd_pd(a, b, c));
#endif
}

/* The products of the low halves. */
DR_LANE dr_vec dr_mul_halves(dr_vec a, dr_vec b)
{
#if DR_LANES == 2
    return (dr_vec)vmull_u32(vmovn_u64((uint64x2_t)a), vmovn_u64((uint64x2_t)b));
#elif DR_LANES == 4
    return (dr_vec)_mm256_mul_epu32((__m256i)a, (__m256i)b);
#else
    return (dr_vec)_mm512_mul_epu32((__m512i)a, (__m512i)b);
#endif
}

/* One of the doubles that lanes.h names, in each lane. */
DR_LANE dr_real dr_real_of(uint64_t top_16_bits)
{
    return (dr_real)dr_splat(top_16_bits << 48);
}

typedef struct {
    dr_vec value, quotient;
} dr_shoup;

typedef struct {
    dr_real minus_p, inverse; /* -P and 1 / P */
    dr_real round;            /* adding this, and then subtracting it, rounds to an integer */
} dr_lane_prime;

DR_LANE dr_lane_prime dr_lane_prime_of(const dr_prime *P)
{
    const dr_real zero = {0};
    const double p = (double)(int64_t)P->p;
    return (dr_lane_prime){
        .minus_p = zero - p, .inverse = zero + 1 / p, .round = dr_real_of(DR_ROUND_TO_INTEGER)};
}

/* The integer nearest to a b, which must be below 2^51 in size. */
DR_LANE dr_real dr_rounded_product(dr_real a, dr_real b, const dr_lane_prime *m)
{
    return dr_exact(dr_fma(a, b, m->round) - m->round);
}

static uint64_t dr_word_as_residue(uint64_t digit)
{
    const double value = (double)(int64_t)digit;
    memcpy(&digit, &value, sizeof digit);
    return digit;
}

/* With |w| <= P / 2, a lazy residue has a quotient below 2^51, and a product below 5P / 8. */
static dr_factor dr_make_factor(const dr_prime *P, uint64_t w)
{
    const int64_t centred = (int64_t)w - (2 * w > P->p ? (int64_t)P->p : 0);
    const volatile double p = (double)(int64_t)P->p; /* so that this stays a true division */
    const double value = (double)centred, quotient = value / p;
    dr_factor r;
    memcpy(&r.value, &value, sizeof value);
    memcpy(&r.quotient, &quotient, sizeof quotient);
    return r;
}

/* The double 2^52 + a has the integer a in its low bits. That converts in both directions. */
DR_LANE dr_vec dr_as_residue(dr_vec a)
{
    const dr_real two_to_52 = dr_real_of(DR_DOUBLE_2_52);
    return (dr_vec)dr_exact((dr_real)(a | (dr_vec)two_to_52) - two_to_52);
}

DR_LANE dr_vec dr_as_integer(dr_vec a)
{
    return (dr_vec)((dr_real)a + dr_real_of(DR_DOUBLE_2_52)) & DR_DIGIT_MASK;
}

DR_LANE dr_vec dr_radd(dr_vec a, dr_vec b)
{
    return (dr_vec)dr_exact((dr_real)a + (dr_real)b);
}

DR_LANE dr_vec dr_rsub(dr_vec a, dr_vec b, const dr_lane_prime *m)
{
    (void)m;
    return (dr_vec)dr_exact((dr_real)a - (dr_real)b);
}

/* Subtracts the nearest multiple of P, which leaves about P / 2 at most. So there is room for two
 * additions before the next trim. */
DR_LANE dr_vec dr_trim(dr_vec a, const dr_lane_prime *m)
{
    const dr_real quotient = dr_rounded_product((dr_real)a, m->inverse, m);
    return (dr_vec)dr_fma(quotient, m->minus_p, (dr_real)a);
}

DR_LANE dr_vec dr_trim_if_needed(dr_vec a, const dr_lane_prime *m)
{
    (void)m;
    return a;
}

DR_LANE dr_vec dr_canonical(dr_vec a, const dr_lane_prime *m)
{
    const dr_real trimmed = (dr_real)dr_trim(a, m);
    const dr_vec minus_p_if_negative = (dr_vec)m->minus_p & (dr_vec)(trimmed < 0);
    return (dr_vec)dr_exact(trimmed - (dr_real)minus_p_if_negative);
}

/* The product is rounded to `high`, and the error of that is recovered exactly. */
DR_LANE dr_vec dr_rmul(dr_vec a, dr_shoup w, const dr_lane_prime *m)
{
    const dr_real x = (dr_real)a, high = dr_exact(x * (dr_real)w.value);
    const dr_real quotient = dr_rounded_product(x, (dr_real)w.quotient, m);
    const dr_real reduced = dr_fma(quotient, m->minus_p, high);
    const dr_real error = dr_fma(x, (dr_real)w.value, -high);
    return (dr_vec)dr_exact(reduced + error);
}

DR_LANE dr_vec dr_rproduct(dr_vec a, dr_vec b, const dr_lane_prime *m)
{
    const dr_real high = dr_exact((dr_real)a * (dr_real)b);
    const dr_real error = dr_fma((dr_real)a, (dr_real)b, -high);
    return dr_radd(dr_trim((dr_vec)high, m), (dr_vec)error);
}

/* A product is split into a multiple of 2^50 and the rest. Each part is offset so that its last
 * place is fixed, and its bits are summed as an integer; dr_wide_start takes the offsets off. It
 * also moves 2^50 a term from the high part to the low, which keeps the low part positive. */
typedef struct {
    dr_vec low, high;
} dr_wide;

DR_LANE dr_wide dr_wide_start(dr_vec initial, size_t terms)
{
    const uint64_t low_offset = (uint64_t)DR_ROUND_TO_INTEGER << 48;
    const uint64_t high_offset = (uint64_t)DR_ROUND_TO_2_50 << 48;
    return (dr_wide){.low = initial + terms * (DR_DIGIT_MASK + 1 - low_offset),
                     .high = dr_splat(0 - terms * (high_offset + 1))};
}

DR_LANE void dr_wide_add(dr_wide *sum, dr_vec a, dr_vec b)
{
    const dr_real high_offset = dr_real_of(DR_ROUND_TO_2_50);
    const dr_real high = dr_fma((dr_real)a, (dr_real)b, high_offset);
    /* The last place of the high offset is 2^50, and the low offset is 6 2^50. */
    const dr_real both_offsets = (dr_real)((dr_vec)high_offset + 6);
    sum->high += (dr_vec)high;
    sum->low += (dr_vec)dr_fma((dr_real)a, (dr_real)b, dr_exact(both_offsets - high));
}

DR_LANE dr_vec dr_wide_split(dr_wide sum, dr_vec *carry)
{
    *carry = sum.high + (sum.low >> DR_DIGIT_BITS);
    return sum.low & DR_DIGIT_MASK;
}

DR_LANE dr_vec dr_narrow_add(dr_vec sum, dr_vec a, dr_vec b)
{
    return (dr_vec)dr_fma((dr_real)a, (dr_real)b, (dr_real)sum);
}

#endif

/* Carry-less products on 2, 4 or 8 lanes, for the kernels of GF(2^k).
 *
 * A product takes two lanes. So those of a whole vector make a pair of vectors: one for the even
 * lanes, and one for the odd. Sums of products stay in that form until their words are needed. */
#ifndef DR_LEVEL /* opened alone */
#include "clmul_x86.h"
#include "lanes.h"
#define DR_LEVEL clmul_4
#define DR_LANES 4
#define DR_TARGET DR_CLMUL_128
#endif

#include "gnu_vectors.h"

typedef struct {
    dr_vec even, odd;
} dr_products;

/* DR_UNPACK takes a word from each of two vectors in turn. DR_IN_ORDER then puts all those of the
 * first before those of the second. */
#if DR_LANES == 2
#define DR_TIMES(a, b, which) _mm_clmulepi64_si128((__m128i)(a), (__m128i)(b), which)
#define DR_UNPACK(half, a, b) _mm_unpack##half##_epi64((__m128i)(a), (__m128i)(b))
#define DR_IN_ORDER(a) (a)
#elif DR_LANES == 4
#define DR_TIMES(a, b, which) dr_clmul_lanes((__m256i)(a), (__m256i)(b), (which) != 0, true)
#define DR_UNPACK(half, a, b) _mm256_unpack##half##_epi64((__m256i)(a), (__m256i)(b))
#define DR_IN_ORDER(a) (dr_vec) _mm256_permute4x64_epi64((__m256i)(a), _MM_SHUFFLE(3, 1, 2, 0))
#else
#define DR_TIMES(a, b, which) _mm512_clmulepi64_epi128((__m512i)(a), (__m512i)(b), which)
#define DR_UNPACK(half, a, b) _mm512_unpack##half##_epi64((__m512i)(a), (__m512i)(b))
#define DR_IN_ORDER(a)                                                                             \
    (dr_vec) _mm512_permutexvar_epi64((__m512i)(dr_vec){0, 2, 4, 6, 1, 3, 5, 7}, (__m512i)(a))
#endif

/* sum + a s. */
DR_LANE dr_products dr_add_products(dr_products sum, dr_vec a, uint64_t s)
{
    sum.even ^= (dr_vec)DR_TIMES(a, dr_splat(s), DR_LOW_BY_LOW);
    sum.odd ^= (dr_vec)DR_TIMES(a, dr_splat(s), DR_HIGH_BY_LOW);
    return sum;
}

/* sum + s times the high word of each product in a. */
DR_LANE dr_products dr_add_high_products(dr_products sum, dr_products a, uint64_t s)
{
    sum.even ^= (dr_vec)DR_TIMES(a.even, dr_splat(s), DR_HIGH_BY_LOW);
    sum.odd ^= (dr_vec)DR_TIMES(a.odd, dr_splat(s), DR_HIGH_BY_LOW);
    return sum;
}

/* The product of each lane of a and the same lane of b. */
DR_LANE dr_products dr_lane_products(dr_vec a, dr_vec b)
{
    return (dr_products){.even = (dr_vec)DR_TIMES(a, b, DR_LOW_BY_LOW),
                         .odd = (dr_vec)DR_TIMES(a, DR_UNPACK(hi, b, b), DR_HIGH_BY_LOW)};
}

DR_LANE dr_products dr_sum_of_products(dr_products a, dr_products b)
{
    return (dr_products){.even = a.even ^ b.even, .odd = a.odd ^ b.odd};
}

/* The low word and the high word of each product, in the lane that it came from. */
DR_LANE dr_vec dr_low_halves(dr_products a)
{
    return (dr_vec)DR_UNPACK(lo, a.even, a.odd);
}

DR_LANE dr_vec dr_high_halves(dr_products a)
{
    return (dr_vec)DR_UNPACK(hi, a.even, a.odd);
}

/* Sets two vectors to the even and the odd words, among twice as many as there are lanes. */
DR_LANE void dr_even_and_odd_words(dr_vec *r, const uint64_t *a)
{
    const dr_products both = {.even = dr_load(a), .odd = dr_load(a + DR_LANES)};
    r[0] = DR_IN_ORDER(dr_low_halves(both));
    r[1] = DR_IN_ORDER(dr_high_halves(both));
}

#undef DR_IN_ORDER
#undef DR_TIMES
#undef DR_UNPACK

/* AVX-512 for a CPU that has only AVX2. Included before the library, this spells out each of its
 * intrinsics lane by lane, and answers the probe. It tests the kernels' logic, and not their
 * speed. */
#include <assert.h>
#include <immintrin.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTBEGIN: it must take the compiler's own names. */
#define __target__(wanted) __target__("avx2,fma,pclmul")
#define __asm__(...) (void)0

/* In place of src/cpu/probe.h. Level 4 is DRINFELD_KERNELS_IFMA. */
#define DR_CPU_PROBE_H
#define dr_probe_cpu(ctx) ((ctx)->wide_clmul = __builtin_cpu_supports("vpclmulqdq"), 4U)

typedef uint64_t eight __attribute__((vector_size(64)));

/* The vector whose lane i is `value`. That expression may use i, and the operands as x, y and z. */
#define LANES(a, b, c, value)                                                                      \
    __extension__({                                                                                \
        const eight operands_[3] = {(eight)(a), (eight)(b), (eight)(c)};                           \
        const eight x = operands_[0], y = operands_[1], z = operands_[2];                          \
        eight lanes_ = x & y & z;                                                                  \
        for (unsigned i = 0; i < 8; i++)                                                           \
            lanes_[i] = (value);                                                                   \
        (__m512i) lanes_;                                                                          \
    })
#define NONE ((eight){0})
#define DIGIT(a) ((a) << 12 >> 12)

/* Repeats `period` words through the lanes of the mask. The other lanes are zero. */
static inline __m512i load_lanes(unsigned mask, const void *from, unsigned period)
{
    return LANES(NONE, NONE, NONE, mask >> i & 1 ? ((const uint64_t *)from)[i % period] : 0);
}

static inline void store_lanes(void *to, unsigned mask, __m512i a)
{
    for (unsigned i = 0; i < 8; i++)
        if (mask >> i & 1)
            ((uint64_t *)to)[i] = (uint64_t)a[i];
}

/* Adds the low or the high 52 bits of the product of two 52-bit digits. */
static inline __m512i madd(__m512i sum, __m512i a, __m512i b, bool high)
{
    __extension__ typedef unsigned __int128 wide;
    const unsigned shift = high ? 52 : 0;
    return LANES(sum, a, b, x[i] + DIGIT((uint64_t)((wide)DIGIT(y[i]) * DIGIT(z[i]) >> shift)));
}

/* An index from 0 to 7 picks a lane of a, and one from 8 to 15 a lane of b. */
static inline __m512i pick(__m512i a, __m512i index, __m512i b)
{
    return LANES(a, index, b, y[i] & 8 ? z[y[i] % 8] : x[y[i] % 8]);
}

static inline __m512i permute(__m512i index, __m512i a)
{
    return pick(a, index, a);
}

/* In each pair of lanes, bit 0 of `which` picks a word of a, and bit 4 a word of b. */
static inline __m512i clmul(__m512i a, __m512i b, unsigned which)
{
    __m512i r = {0};
    for (unsigned i = 0; i < 8; i += 2) {
        const __m128i x = _mm_set1_epi64x(a[i + which % 2]), y = _mm_set1_epi64x(b[i + which / 16]);
        const __m128i product = _mm_clmulepi64_si128(x, y, 0);
        r[i] = product[0];
        r[i + 1] = product[1];
    }
    return r;
}

static inline __m512d fused(__m512d a, __m512d b, __m512d c)
{
    for (unsigned i = 0; i < 8; i++)
        a[i] = __builtin_fma(a[i], b[i], c[i]);
    return a;
}

#undef _mm512_alignr_epi64
#undef _mm512_clmulepi64_epi128
#undef _mm512_shuffle_epi32
#undef _mm512_slli_epi64
#undef _mm512_srli_epi64
#define _mm512_add_epi64(a, b) ((__m512i)((eight)(a) + (eight)(b)))
#define _mm512_sub_epi64(a, b) ((__m512i)((eight)(a) - (eight)(b)))
#define _mm512_slli_epi64(a, by) ((__m512i)((eight)(a) << (by)))
#define _mm512_srli_epi64(a, by) ((__m512i)((eight)(a) >> (by)))
#define _mm512_sllv_epi64(a, by) LANES(a, by, NONE, y[i] < 64 ? x[i] << y[i] : 0)
#define _mm512_srlv_epi64(a, by) LANES(a, by, NONE, y[i] < 64 ? x[i] >> y[i] : 0)
#define _mm512_unpacklo_epi64(a, b) pick(a, (__m512i){0, 8, 2, 10, 4, 12, 6, 14}, b)
#define _mm512_unpackhi_epi64(a, b) pick(a, (__m512i){1, 9, 3, 11, 5, 13, 7, 15}, b)
#define _mm512_min_epu64(a, b) LANES(a, b, NONE, x[i] < y[i] ? x[i] : y[i])
#define _mm512_set1_epi64(a) ((__m512i)(NONE + (uint64_t)(a)))
#define _mm512_setzero_si512() ((__m512i)NONE)
#define _mm512_loadu_si512(from) load_lanes(255, from, 8)
#define _mm512_maskz_loadu_epi64(mask, from) load_lanes(mask, from, 8)
#define _mm512_broadcast_i32x4(a) load_lanes(255, (__m128i[]){a}, 2)
#define _mm512_broadcast_i64x4(a) load_lanes(255, (__m256i[]){a}, 4)
#define _mm512_storeu_si512(to, a) store_lanes(to, 255, a)
#define _mm512_mask_storeu_epi64 store_lanes
#define _mm512_madd52lo_epu64(sum, a, b) madd(sum, a, b, false)
#define _mm512_madd52hi_epu64(sum, a, b) madd(sum, a, b, true)
#define _mm512_permutex2var_epi64 pick
#define _mm512_permutexvar_epi64 permute
#define _mm512_maskz_permutexvar_epi64(mask, index, a)                                             \
    LANES(index, a, NONE, (mask) >> i & 1 ? y[x[i] % 8] : 0)
#define _mm512_alignr_epi64(a, b, by) pick(b, (__m512i)((eight){0, 1, 2, 3, 4, 5, 6, 7} + (by)), a)
#define _mm512_shuffle_epi32(a, swapped) pick(a, (__m512i){1, 0, 3, 2, 5, 4, 7, 6}, a)
#define _mm512_clmulepi64_epi128 clmul
#define _mm512_fmadd_pd fused
#define _mm512_mul_epu32(a, b) LANES(a, b, NONE, (x[i] & UINT32_MAX) * (y[i] & UINT32_MAX))
/* NOLINTEND */

/* Products of packed polynomials by PCLMULQDQ, and by VPCLMULQDQ on 256 or 512 bits. */
#ifndef DR_FIELDS_BITS_X86_H
#define DR_FIELDS_BITS_X86_H

#include "../../fq.h"
#include "../cpu/clmul_plain.h"
#include "../cpu/clmul_x86.h"

DR_CLMUL_128 static inline __m128i dr_clmul_load(const uint64_t *a)
{
    return _mm_loadu_si128((const __m128i *)(const void *)a);
}

/* The kernels write the product's words from the even `from` on, and need a margin round a. They
 * take digits of two words, each product of digits by Karatsuba: the low, high and middle parts are
 * summed apart over a whole column, and combined once. An odd last word of b goes alone. */
DR_CLMUL_128 static void dr_clmul_words_128(uint64_t *r, const uint64_t *a, size_t na,
                                            const uint64_t *b, size_t nb, size_t from, size_t to)
{
    __m128i carry = _mm_setzero_si128();
    for (size_t k = dr_minus(from, 2); k < to; k += 2) {
        __m128i low = _mm_setzero_si128(), high = low, middle = low;
        size_t j = dr_minus(k + 1, na + 1) / 2 * 2;
        for (const size_t end = dr_min(k + 2, nb); j + 1 < end; j += 2) {
            const __m128i x = dr_clmul_load(a + dr_offset(k, j)), y = dr_clmul_load(b + j);
            const __m128i sums = _mm_unpacklo_epi64(x, y) ^ _mm_unpackhi_epi64(x, y);
            low ^= _mm_clmulepi64_si128(x, y, 0x00);
            high ^= _mm_clmulepi64_si128(x, y, 0x11);
            middle ^= _mm_clmulepi64_si128(sums, sums, 0x01);
        }
        middle ^= low ^ high;
        if (j + 1 == nb && j <= k) {
            const __m128i x = dr_clmul_load(a + dr_offset(k, j)),
                          y = _mm_cvtsi64_si128((long long)b[j]);
            low ^= _mm_clmulepi64_si128(x, y, 0x00);
            middle ^= _mm_clmulepi64_si128(x, y, 0x01);
        }
        if (k >= from)
            _mm_storeu_si128((__m128i *)(void *)(r + (k - from)),
                             low ^ carry ^ _mm_slli_si128(middle, 8));
        carry = high ^ _mm_srli_si128(middle, 8);
    }
}

DR_CLMUL_128 static void dr_clmul_words_256(uint64_t *r, const uint64_t *a, size_t na,
                                            const uint64_t *b, size_t nb, size_t from, size_t to)
{
    __m256i last_high = _mm256_setzero_si256(), last_middle = last_high;
    for (size_t k = dr_minus(from, 2); k < to; k += 4) {
        __m256i low = _mm256_setzero_si256(), high = low, middle = low;
        size_t j = dr_minus(k + 1, na) / 2 * 2;
        for (const size_t end = dr_min(k + 4, nb); j + 1 < end; j += 2) {
            const __m256i x = dr_load_four(a + dr_offset(k, j)), y = dr_splat_four(b[j]),
                          z = dr_splat_four(b[j + 1]);
            low ^= dr_clmul_lanes(x, y, false, true);
            high ^= dr_clmul_lanes(x, z, true, true);
            middle ^=
                dr_clmul_lanes(x ^ dr_load_four(a + (dr_offset(k, j) + 1)), y ^ z, false, true);
        }
        middle ^= low ^ high;
        if (j + 1 == nb && j < k + 4) {
            low ^=
                dr_clmul_lanes(dr_load_four(a + dr_offset(k, j)), dr_splat_four(b[j]), false, true);
            middle ^=
                dr_clmul_lanes(dr_load_four(a + dr_offset(k, j)), dr_splat_four(b[j]), true, true);
        }
        dr_store_four(r + dr_offset(k, from),
                      low ^ _mm256_permute2x128_si256(last_high, high, 0x21) ^
                          _mm256_alignr_epi8(
                              middle, _mm256_permute2x128_si256(last_middle, middle, 0x21), 8));
        last_high = high;
        last_middle = middle;
    }
}

DR_CLMUL_512 static void dr_clmul_words_512(uint64_t *r, const uint64_t *a, size_t na,
                                            const uint64_t *b, size_t nb, size_t from, size_t to)
{
    __m512i last_high = _mm512_setzero_si512(), last_middle = last_high;
    for (size_t k = dr_minus(from, 2); k < to; k += 8) {
        __m512i low = _mm512_setzero_si512(), high = low, middle = low;
        size_t j = dr_minus(k + 1, na) / 2 * 2;
        for (const size_t end = dr_min(k + 8, nb); j + 1 < end; j += 2) {
            const __m512i x = _mm512_loadu_si512(a + dr_offset(k, j));
            const __m512i y = _mm512_broadcast_i32x4(dr_clmul_load(b + j));
            low ^= _mm512_clmulepi64_epi128(x, y, 0x00);
            high ^= _mm512_clmulepi64_epi128(x, y, 0x11);
            middle ^= _mm512_clmulepi64_epi128(x ^ _mm512_shuffle_epi32(x, _MM_PERM_BADC),
                                               y ^ _mm512_shuffle_epi32(y, _MM_PERM_BADC), 0x00);
        }
        middle ^= low ^ high;
        if (j + 1 == nb && j < k + 8) {
            const __m512i x = _mm512_loadu_si512(a + dr_offset(k, j)),
                          y = _mm512_set1_epi64((long long)b[j]);
            low ^= _mm512_clmulepi64_epi128(x, y, 0x00);
            middle ^= _mm512_clmulepi64_epi128(x, y, 0x01);
        }
        _mm512_storeu_si512(r + dr_offset(k, from),
                            low ^ _mm512_alignr_epi64(middle, last_middle, 7) ^
                                _mm512_alignr_epi64(high, last_high, 6));
        last_high = high;
        last_middle = middle;
    }
}

typedef void dr_clmul_product(uint64_t *r, const uint64_t *a, size_t na, const uint64_t *b,
                              size_t nb, size_t from, size_t to);

static dr_clmul_product *dr_clmul_kernel(const drinfeld_context *ctx, unsigned level)
{
    return !ctx->wide_clmul                   ? dr_clmul_words_128
           : level >= DRINFELD_KERNELS_AVX512 ? dr_clmul_words_512
                                              : dr_clmul_words_256;
}
/* As dr_clmul_words_c, but r has a margin on either side. */
static void dr_clmul_words(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                           const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const bool swap = na < nb;
    const size_t longer = swap ? nb : na, shorter = swap ? na : nb;
    uint64_t *padded = dr_scratch_words(F->ctx, longer + 16);
    if (!padded)
        return;
    memset(padded, 0, 64);
    memcpy(padded + 8, swap ? b : a, 8 * longer);
    memset(padded + 8 + longer, 0, 64);
    (longer > 2 ? dr_clmul_kernel(F->ctx, F->level) : dr_clmul_words_128)(
        r - from % 2, padded + 8, longer, swap ? a : b, shorter, from - from % 2, to);
}

DR_CLMUL_128 static void dr_clmul_mulmod(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                         const uint64_t *b, size_t shift, const uint64_t *tail,
                                         const uint64_t *reciprocal, size_t n)
{
    (void)F;
    (void)shift;
    *r = dr_clmul_reduce(dr_clmul_x86(*a, *b), *tail, *reciprocal, n);
}

DR_CLMUL_128 static void dr_clmul_add_256(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                          const uint64_t *b, size_t n)
{
    const size_t words = dr_words(F, n);
    size_t i = 0;
    for (; i + 4 <= words; i += 4)
        dr_store_four(r + i, dr_load_four(a + i) ^ dr_load_four(b + i));
    for (; i < words; i++)
        r[i] = a[i] ^ b[i];
}

DR_CLMUL_128 static void dr_clmul_square(uint64_t *r, const uint64_t *a, size_t from, size_t to)
{
    for (size_t k = from; k < to; k += 2) {
        const __m128i x = _mm_cvtsi64_si128((long long)a[k / 2]);
        _mm_storeu_si128((__m128i *)(void *)(r + (k - from)), _mm_clmulepi64_si128(x, x, 0));
    }
}

DR_CLMUL_128 static void dr_clmul_mix(uint64_t *a, uint64_t *b, size_t words, const uint64_t *m)
{
    const __m128i top = dr_clmul_load(m), bottom = dr_clmul_load(m + 2);
    __m128i first = _mm_setzero_si128(), second = first;
    for (size_t i = 0; i < words; i++) {
        const __m128i x = _mm_set_epi64x((long long)b[i], (long long)a[i]);
        first = _mm_srli_si128(first, 8) ^ _mm_clmulepi64_si128(x, top, 0x00) ^
                _mm_clmulepi64_si128(x, top, 0x11);
        second = _mm_srli_si128(second, 8) ^ _mm_clmulepi64_si128(x, bottom, 0x00) ^
                 _mm_clmulepi64_si128(x, bottom, 0x11);
        a[i] = (uint64_t)_mm_cvtsi128_si64(first);
        b[i] = (uint64_t)_mm_cvtsi128_si64(second);
    }
}

static void dr_install_clmul(dr_fq *F)
{
    F->op.mix = dr_clmul_mix;
    F->op.add = F->op.sub = dr_clmul_add_256;
    F->op.mulmod = dr_clmul_mulmod;
}

/* Whether the kernels of a level agree with plain C on one product. */
DR_CLMUL_128 static bool dr_clmul_is_sound(const drinfeld_context *ctx, unsigned level)
{
    uint64_t a[8 + 3 + 8] = {0}, r[16], expected[6], state = 1;
    for (size_t i = 8; i < 11; i++)
        a[i] = dr_random(&state);
    dr_clmul_kernel(ctx, level)(r, a + 8, 3, a + 9, 2, 0, 5);
    dr_clmul_words_c(expected, a + 8, 3, a + 9, 2, 0, 5);
    dr_store_four(r + 5,
                  dr_clmul_lanes(dr_load_four(a + 7), dr_splat_four(a[9]), true, ctx->wide_clmul));
    return dr_limbs_compare(r, expected, 5) == 0 && r[5] == r[0] &&
           r[8] == dr_clmul_c(a[10], a[9]).high;
}

#endif

/* Products of packed polynomials by PCLMULQDQ, and by VPCLMULQDQ on 256 or 512 bits.
 *
 * The three kernels are the schoolbook method on digits of two words. They take one, two or four
 * columns of digits at a time. Each product of digits is Karatsuba's: the low, high and middle
 * products are summed apart over a whole column, and are combined once. The middle sum then belongs
 * one word up, and the high sum two. If b has an odd number of words, its last is multiplied alone.
 *
 * A kernel writes the product's words from `from`, which is even, in whole vectors. It reads up to
 * DR_CLMUL_PADDING words on either side of a, and those must be zero. */
#ifndef DR_FIELDS_BITS_X86_H
#define DR_FIELDS_BITS_X86_H

#include "../../fq.h"
#include "../cpu/clmul_plain.h"
#include "../cpu/clmul_x86.h"

enum { DR_CLMUL_PADDING = 8 };

DR_CLMUL_128 static inline __m128i dr_clmul_load(const uint64_t *a)
{
    return _mm_loadu_si128((const __m128i *)(const void *)a);
}

/* Each kernel starts one digit below `from`, for the sake of that digit's carry. */
DR_CLMUL_128 static void dr_clmul_words_128(uint64_t *r, const uint64_t *a, size_t na,
                                            const uint64_t *b, size_t nb, size_t from, size_t to)
{
    __m128i carry = _mm_setzero_si128();
    for (size_t k = dr_minus(from, 2); k < to; k += 2) {
        __m128i low = _mm_setzero_si128(), high = low, middle = low;
        const size_t end = dr_min(k + 2, nb);
        size_t j = dr_minus(k + 1, na + 1) / 2 * 2;
        for (; j + 1 < end; j += 2) {
            const __m128i x = dr_clmul_load(a + dr_offset(k, j)), y = dr_clmul_load(b + j);
            const __m128i sums = _mm_unpacklo_epi64(x, y) ^ _mm_unpackhi_epi64(x, y);
            low ^= _mm_clmulepi64_si128(x, y, DR_LOW_BY_LOW);
            high ^= _mm_clmulepi64_si128(x, y, DR_HIGH_BY_HIGH);
            middle ^= _mm_clmulepi64_si128(sums, sums, DR_HIGH_BY_LOW);
        }
        middle ^= low ^ high;
        if (j + 1 == nb && j <= k) {
            const __m128i x = dr_clmul_load(a + dr_offset(k, j)),
                          y = _mm_cvtsi64_si128((long long)b[j]);
            low ^= _mm_clmulepi64_si128(x, y, DR_LOW_BY_LOW);
            middle ^= _mm_clmulepi64_si128(x, y, DR_HIGH_BY_LOW);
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
        const size_t end = dr_min(k + 4, nb);
        size_t j = dr_minus(k + 1, na) / 2 * 2;
        for (; j + 1 < end; j += 2) {
            const __m256i x = dr_load_four(a + dr_offset(k, j));
            const __m256i y_low = dr_splat_four(b[j]), y_high = dr_splat_four(b[j + 1]);
            low ^= dr_clmul_lanes(x, y_low, false, true);
            high ^= dr_clmul_lanes(x, y_high, true, true);
            const __m256i x_sums = x ^ dr_load_four(a + (dr_offset(k, j) + 1));
            middle ^= dr_clmul_lanes(x_sums, y_low ^ y_high, false, true);
        }
        middle ^= low ^ high;
        if (j + 1 == nb && j < k + 4) {
            const __m256i x = dr_load_four(a + dr_offset(k, j)), y = dr_splat_four(b[j]);
            low ^= dr_clmul_lanes(x, y, false, true);
            middle ^= dr_clmul_lanes(x, y, true, true);
        }
        /* The sums move up, and take in the top words of those before them. */
        const __m256i high_up_2 = _mm256_permute2x128_si256(last_high, high, 0x21);
        const __m256i middle_up_2 = _mm256_permute2x128_si256(last_middle, middle, 0x21);
        const __m256i middle_up_1 = _mm256_alignr_epi8(middle, middle_up_2, 8);
        dr_store_four(r + dr_offset(k, from), low ^ high_up_2 ^ middle_up_1);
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
        const size_t end = dr_min(k + 8, nb);
        size_t j = dr_minus(k + 1, na) / 2 * 2;
        for (; j + 1 < end; j += 2) {
            const __m512i x = _mm512_loadu_si512(a + dr_offset(k, j));
            const __m512i y = _mm512_broadcast_i32x4(dr_clmul_load(b + j));
            low ^= _mm512_clmulepi64_epi128(x, y, DR_LOW_BY_LOW);
            high ^= _mm512_clmulepi64_epi128(x, y, DR_HIGH_BY_HIGH);
            const __m512i x_sums = x ^ _mm512_shuffle_epi32(x, _MM_PERM_BADC); /* swaps words */
            const __m512i y_sums = y ^ _mm512_shuffle_epi32(y, _MM_PERM_BADC);
            middle ^= _mm512_clmulepi64_epi128(x_sums, y_sums, DR_LOW_BY_LOW);
        }
        middle ^= low ^ high;
        if (j + 1 == nb && j < k + 8) {
            const __m512i x = _mm512_loadu_si512(a + dr_offset(k, j)),
                          y = _mm512_set1_epi64((long long)b[j]);
            low ^= _mm512_clmulepi64_epi128(x, y, DR_LOW_BY_LOW);
            middle ^= _mm512_clmulepi64_epi128(x, y, DR_HIGH_BY_LOW);
        }
        const __m512i middle_up_1 = _mm512_alignr_epi64(middle, last_middle, 7);
        const __m512i high_up_2 = _mm512_alignr_epi64(high, last_high, 6);
        _mm512_storeu_si512(r + dr_offset(k, from), low ^ middle_up_1 ^ high_up_2);
        last_high = high;
        last_middle = middle;
    }
}

typedef void dr_clmul_product(uint64_t *r, const uint64_t *a, size_t na, const uint64_t *b,
                              size_t nb, size_t from, size_t to);

/* The widest kernel that the CPU has and the level allows. */
static dr_clmul_product *dr_clmul_kernel(const drinfeld_context *ctx, unsigned level)
{
    if (!ctx->wide_clmul)
        return dr_clmul_words_128;
    return level >= DRINFELD_KERNELS_AVX512 ? dr_clmul_words_512 : dr_clmul_words_256;
}

/* As dr_clmul_words_c, but r has a margin on either side. */
static void dr_clmul_words(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                           const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const bool swap = na < nb;
    const size_t longer = swap ? nb : na, shorter = swap ? na : nb;
    uint64_t *room = dr_scratch_words(F->ctx, longer + 2 * (size_t)DR_CLMUL_PADDING);
    if (!room)
        return;
    uint64_t *padded = room + DR_CLMUL_PADDING;
    memset(room, 0, 8 * (size_t)DR_CLMUL_PADDING);
    memcpy(padded, swap ? b : a, 8 * longer);
    memset(padded + longer, 0, 8 * (size_t)DR_CLMUL_PADDING);

    /* One digit cannot fill a wider vector. */
    dr_clmul_product *kernel = longer > 2 ? dr_clmul_kernel(F->ctx, F->level) : dr_clmul_words_128;
    const size_t odd = from % 2;
    kernel(r - odd, padded, longer, swap ? a : b, shorter, from - odd, to);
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
        _mm_storeu_si128((__m128i *)(void *)(r + (k - from)),
                         _mm_clmulepi64_si128(x, x, DR_LOW_BY_LOW));
    }
}

/* Each sum starts from the high word of the one before, which is its carry. */
DR_CLMUL_128 static void dr_clmul_mix(uint64_t *a, uint64_t *b, size_t words, const uint64_t *m)
{
    const __m128i top = dr_clmul_load(m), bottom = dr_clmul_load(m + 2);
    __m128i new_a = _mm_setzero_si128(), new_b = new_a;
    for (size_t i = 0; i < words; i++) {
        const __m128i x = _mm_set_epi64x((long long)b[i], (long long)a[i]);
        new_a = _mm_srli_si128(new_a, 8) ^ _mm_clmulepi64_si128(x, top, DR_LOW_BY_LOW) ^
                _mm_clmulepi64_si128(x, top, DR_HIGH_BY_HIGH);
        new_b = _mm_srli_si128(new_b, 8) ^ _mm_clmulepi64_si128(x, bottom, DR_LOW_BY_LOW) ^
                _mm_clmulepi64_si128(x, bottom, DR_HIGH_BY_HIGH);
        a[i] = (uint64_t)_mm_cvtsi128_si64(new_a);
        b[i] = (uint64_t)_mm_cvtsi128_si64(new_b);
    }
}

static void dr_install_clmul(dr_fq *F)
{
    F->op.mix = dr_clmul_mix;
    F->op.add = F->op.sub = dr_clmul_add_256;
    F->op.mulmod = dr_clmul_mulmod;
}

/* Whether the kernel of a level agrees with plain C on one product, of three words by two, and
 * whether dr_clmul_lanes does on two of its terms. */
DR_CLMUL_128 static bool dr_clmul_is_sound(const drinfeld_context *ctx, unsigned level)
{
    enum { NA = 3, NB = 2, WORDS = NA + NB };
    uint64_t padded[NA + 2 * DR_CLMUL_PADDING] = {0}, state = 1;
    uint64_t *a = padded + DR_CLMUL_PADDING;
    const uint64_t *b = a + 1;
    for (size_t i = 0; i < NA; i++)
        a[i] = dr_random(&state);

    uint64_t found[16], expected[WORDS];
    dr_clmul_product *kernel = dr_clmul_kernel(ctx, level);
    kernel(found, a, NA, b, NB, 0, WORDS);
    dr_clmul_words_c(expected, a, NA, b, NB, 0, WORDS);

    uint64_t terms[4]; /* a[0] b[0] and a[2] b[0] */
    dr_store_four(terms,
                  dr_clmul_lanes(dr_load_four(a - 1), dr_splat_four(b[0]), true, ctx->wide_clmul));
    return dr_limbs_compare(found, expected, WORDS) == 0 && terms[0] == expected[0] &&
           terms[3] == dr_clmul_c(a[2], b[0]).high;
}

#endif

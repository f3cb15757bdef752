/* Loads and shuffles on 4 or 8 lanes. dr_zip interleaves two vectors, and dr_unzip undoes that. */
#ifndef DR_LEVEL /* opened alone */
#include "avx512.h"
#else

#include "gnu_vectors.h"

#if DR_LANES == 4

/* These two touch only the first `count` lanes; the others load as zero. */
DR_LANE dr_vec dr_load_strided(const uint64_t *a, size_t stride, size_t count)
{
    return (dr_vec){a[0], count > 1 ? a[stride] : 0, count > 2 ? a[2 * stride] : 0,
                    count > 3 ? a[3 * stride] : 0};
}

DR_LANE void dr_store_first(uint64_t *r, dr_vec a, size_t count)
{
    for (size_t lane = 0; lane < count; lane++)
        r[lane] = a[lane];
}

/* Fills the lanes with copies of `count` words. */
DR_LANE dr_vec dr_load_repeated(const uint64_t *a, size_t count)
{
    if (count == 4)
        return dr_load(a);
    return (dr_vec)_mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)(const void *)a));
}

/* The selector 0x20 joins the low halves of two vectors, and 0x31 their high halves. */
DR_LANE void dr_zip(dr_vec *x, dr_vec *y)
{
    const __m256i even = _mm256_unpacklo_epi64((__m256i)*x, (__m256i)*y);
    const __m256i odd = _mm256_unpackhi_epi64((__m256i)*x, (__m256i)*y);
    *x = (dr_vec)_mm256_permute2x128_si256(even, odd, 0x20);
    *y = (dr_vec)_mm256_permute2x128_si256(even, odd, 0x31);
}

DR_LANE void dr_unzip(dr_vec *x, dr_vec *y)
{
    const __m256i even = _mm256_permute2x128_si256((__m256i)*x, (__m256i)*y, 0x20);
    const __m256i odd = _mm256_permute2x128_si256((__m256i)*x, (__m256i)*y, 0x31);
    *x = (dr_vec)_mm256_unpacklo_epi64(even, odd);
    *y = (dr_vec)_mm256_unpackhi_epi64(even, odd);
}

DR_LANE dr_vec dr_reverse(dr_vec a)
{
    return (dr_vec)_mm256_permute4x64_epi64((__m256i)a, _MM_SHUFFLE(0, 1, 2, 3));
}

#else

DR_LANE dr_vec dr_load_strided(const uint64_t *a, size_t stride, size_t count)
{
    if (stride == 1)
        return (dr_vec)_mm512_maskz_loadu_epi64((__mmask8)((1U << count) - 1), a);
    dr_vec r = {0};
    if (count == DR_LANES)
        return (dr_vec){a[0],          a[stride],     a[2 * stride], a[3 * stride],
                        a[4 * stride], a[5 * stride], a[6 * stride], a[7 * stride]};
    for (size_t lane = 0; lane < count; lane++)
        r[lane] = a[lane * stride];
    return r;
}

DR_LANE void dr_store_first(uint64_t *r, dr_vec a, size_t count)
{
    _mm512_mask_storeu_epi64(r, (__mmask8)((1U << count) - 1), (__m512i)a);
}

DR_LANE dr_vec dr_load_repeated(const uint64_t *a, size_t count)
{
    if (count == 8)
        return dr_load(a);
    if (count == 4)
        return (dr_vec)_mm512_broadcast_i64x4(_mm256_loadu_si256((const __m256i *)(const void *)a));
    return (dr_vec)_mm512_broadcast_i32x4(_mm_loadu_si128((const __m128i *)(const void *)a));
}

DR_LANE void dr_zip(dr_vec *x, dr_vec *y)
{
    const __m512i a = (__m512i)*x, b = (__m512i)*y;
    *x = (dr_vec)_mm512_permutex2var_epi64(a, (__m512i)(dr_vec){0, 8, 1, 9, 2, 10, 3, 11}, b);
    *y = (dr_vec)_mm512_permutex2var_epi64(a, (__m512i)(dr_vec){4, 12, 5, 13, 6, 14, 7, 15}, b);
}

DR_LANE void dr_unzip(dr_vec *x, dr_vec *y)
{
    const __m512i a = (__m512i)*x, b = (__m512i)*y;
    *x = (dr_vec)_mm512_permutex2var_epi64(a, (__m512i)(dr_vec){0, 2, 4, 6, 8, 10, 12, 14}, b);
    *y = (dr_vec)_mm512_permutex2var_epi64(a, (__m512i)(dr_vec){1, 3, 5, 7, 9, 11, 13, 15}, b);
}

DR_LANE dr_vec dr_reverse(dr_vec a)
{
    return (dr_vec)_mm512_permutexvar_epi64((__m512i)(dr_vec){7, 6, 5, 4, 3, 2, 1, 0}, (__m512i)a);
}

#endif

#endif

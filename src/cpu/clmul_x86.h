/* Carry-less products of single words by PCLMULQDQ. */
#ifndef DR_CPU_CLMUL_X86_H
#define DR_CPU_CLMUL_X86_H

#include "../base/words.h"
#include "intrinsics_x86.h"

#define DR_CLMUL_128 __attribute__((__target__("pclmul,avx2")))
#define DR_CLMUL_512 __attribute__((__target__("pclmul,avx2,avx512f,vpclmulqdq")))

/* The products of the even words of a, or of its odd words, by b, which has one word in every lane.
 * The `wide` instruction is spelt out, so that one function serves CPUs with and without it. */
DR_CLMUL_128 DR_INLINE __m256i dr_clmul_lanes(__m256i a, __m256i b, bool odd, bool wide)
{
    __m256i r;
    if (wide && odd)
        __asm__ __volatile__("{vpclmulqdq $1, %2, %1, %0|vpclmulqdq %0, %1, %2, 1}"
                             : "=x"(r)
                             : "x"(a), "x"(b));
    else if (wide)
        __asm__ __volatile__("{vpclmulqdq $0, %2, %1, %0|vpclmulqdq %0, %1, %2, 0}"
                             : "=x"(r)
                             : "x"(a), "x"(b));
    else {
        const __m128i low = _mm256_castsi256_si128(a), high = _mm256_extracti128_si256(a, 1);
        const __m128i by = _mm256_castsi256_si128(b);
        r = odd ? _mm256_set_m128i(_mm_clmulepi64_si128(high, by, 1),
                                   _mm_clmulepi64_si128(low, by, 1))
                : _mm256_set_m128i(_mm_clmulepi64_si128(high, by, 0),
                                   _mm_clmulepi64_si128(low, by, 0));
    }
    return r;
}

DR_CLMUL_128 DR_INLINE dr_pair dr_clmul_pair(__m128i a)
{
    return (dr_pair){(uint64_t)_mm_cvtsi128_si64(a), (uint64_t)_mm_extract_epi64(a, 1)};
}

DR_CLMUL_128 DR_INLINE dr_pair dr_clmul_x86(uint64_t a, uint64_t b)
{
    return dr_clmul_pair(
        _mm_clmulepi64_si128(_mm_cvtsi64_si128((long long)a), _mm_cvtsi64_si128((long long)b), 0));
}

/* Barrett's reduction modulo x^n + tail, for n <= 64. */
DR_CLMUL_128 DR_INLINE uint64_t dr_clmul_reduce(dr_pair a, uint64_t tail, uint64_t reciprocal,
                                                size_t n)
{
    const dr_pair scaled = dr_clmul_x86(a.high << (64 - n) | a.low >> 1 >> (n - 1), reciprocal);
    const uint64_t quotient = scaled.high << 1 << (64 - n) | scaled.low >> (n - 1);
    return (a.low ^ dr_clmul_x86(quotient, tail).low) & UINT64_MAX >> (64 - n);
}

#endif

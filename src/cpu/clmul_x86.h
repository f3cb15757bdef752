/* Carry-less products of single words by PCLMULQDQ. */
#ifndef DR_CPU_CLMUL_X86_H
#define DR_CPU_CLMUL_X86_H

#include "../base/words.h"
#include "intrinsics_x86.h"

#define DR_CLMUL_128 __attribute__((__target__("pclmul,avx2")))
#define DR_CLMUL_512 __attribute__((__target__("pclmul,avx2,avx512f,vpclmulqdq")))

/* Which word of its first operand PCLMULQDQ multiplies by which word of its second. */
enum { DR_LOW_BY_LOW = 0x00, DR_HIGH_BY_LOW = 0x01, DR_HIGH_BY_HIGH = 0x11 };

/* The products of the two even words of a, or of its two odd words, by b, which has the same word
 * in every lane. If `wide`, the CPU has VPCLMULQDQ, and each half of a takes the even word of that
 * half of b. That instruction is written in assembly, so that one function can be compiled for CPUs
 * with and without it. */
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
        if (odd)
            r = _mm256_set_m128i(_mm_clmulepi64_si128(high, by, DR_HIGH_BY_LOW),
                                 _mm_clmulepi64_si128(low, by, DR_HIGH_BY_LOW));
        else
            r = _mm256_set_m128i(_mm_clmulepi64_si128(high, by, DR_LOW_BY_LOW),
                                 _mm_clmulepi64_si128(low, by, DR_LOW_BY_LOW));
    }
    return r;
}

/* The product of two words, as a vector and as a pair. */
DR_CLMUL_128 DR_INLINE __m128i dr_clmul_vector(uint64_t a, uint64_t b)
{
    const __m128i x = _mm_cvtsi64_si128((long long)a), y = _mm_cvtsi64_si128((long long)b);
    return _mm_clmulepi64_si128(x, y, DR_LOW_BY_LOW);
}

DR_CLMUL_128 DR_INLINE dr_pair dr_clmul_x86(uint64_t a, uint64_t b)
{
    const __m128i product = dr_clmul_vector(a, b);
    return (dr_pair){.low = (uint64_t)_mm_cvtsi128_si64(product),
                     .high = (uint64_t)_mm_extract_epi64(product, 1)};
}

/* Barrett's reduction of a product modulo f = x^n + tail, for n <= 64. With the reciprocal
 * x^(2n - 1) div f, the quotient is exactly ((a div x^n) reciprocal) div x^(n - 1). A shift that
 * could be by 64 is made in two steps. */
DR_CLMUL_128 DR_INLINE uint64_t dr_clmul_reduce(dr_pair a, uint64_t tail, uint64_t reciprocal,
                                                size_t n)
{
    const uint64_t upper = a.high << (64 - n) | a.low >> 1 >> (n - 1);
    const dr_pair scaled = dr_clmul_x86(upper, reciprocal);
    const uint64_t quotient = scaled.high << 1 << (64 - n) | scaled.low >> (n - 1);
    return (a.low ^ dr_clmul_x86(quotient, tail).low) & UINT64_MAX >> (64 - n);
}

#endif

/* The compiler's x86 intrinsics, whatever CPU the build is for, and vectors of four words. */
#ifndef DR_CPU_INTRINSICS_X86_H
#define DR_CPU_INTRINSICS_X86_H

#include "../base/switches.h"

#include <immintrin.h>

/* In its Microsoft mode, Clang's header leaves out what the build's own CPU lacks. */
#ifdef _MSC_VER
#include <smmintrin.h>
#include <wmmintrin.h>
#include <avxintrin.h>
#include <avx2intrin.h>
#include <fmaintrin.h>
#include <avx512fintrin.h>
#include <avx512dqintrin.h>
#include <avx512ifmaintrin.h>
#include <vpclmulqdqintrin.h>
#endif

/* GCC for Windows may spill a vector to a stack that it has not aligned. So the assembler is told
 * to take each aligned move for the unaligned one, which is as quick. */
#if defined(_WIN32) && !defined(__clang__)
#define DR_UNALIGNED(from, to) ".macro " from " operands:vararg\n" to " \\operands\n.endm\n"
__asm__(".ifndef dr_unaligned\n.set dr_unaligned, 1\n" DR_UNALIGNED("vmovaps", "vmovups")
            DR_UNALIGNED("vmovapd", "vmovupd") DR_UNALIGNED("vmovdqa", "vmovdqu")
                DR_UNALIGNED("vmovdqa32", "vmovdqu32")
                    DR_UNALIGNED("vmovdqa64", "vmovdqu64") ".endif");
#endif

#define DR_AVX2 __attribute__((__target__("avx2")))

DR_AVX2 DR_INLINE __m256i dr_load_four(const uint64_t *a)
{
    return _mm256_loadu_si256((const __m256i *)(const void *)a);
}

DR_AVX2 DR_INLINE void dr_store_four(uint64_t *r, __m256i a)
{
    _mm256_storeu_si256((__m256i *)(void *)r, a);
}

DR_AVX2 DR_INLINE __m256i dr_splat_four(uint64_t a)
{
    return _mm256_set1_epi64x((long long)a);
}

#endif

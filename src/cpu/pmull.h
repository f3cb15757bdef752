/* Carry-less products on AArch64, and whether the CPU has them. The instruction is spelt out, so
 * that the build needs no flag. */
#ifndef DR_CPU_PMULL_H
#define DR_CPU_PMULL_H

#include "../base/words.h"

#if DR_HAS_NEON
#include <arm_neon.h>
#ifdef __linux__
#include <sys/auxv.h>
#endif

static inline bool dr_has_pmull(void)
{
#if defined(__APPLE__) || defined(__ARM_FEATURE_AES) || defined(__ARM_FEATURE_CRYPTO)
    return true;
#elif defined(__linux__)
    const unsigned long pmull = 1UL << 4; /* HWCAP_PMULL, which not every libc defines */
    return (getauxval(AT_HWCAP) & pmull) != 0;
#else
    return false;
#endif
}

/* The product of the low words, or of the high ones. */
DR_INLINE uint64x2_t dr_pmull(uint64x2_t a, uint64x2_t b, bool high)
{
    uint64x2_t r;
    if (high)
        __asm__ __volatile__(".arch_extension aes\n\tpmull2 %0.1q, %1.2d, %2.2d"
                             : "=w"(r)
                             : "w"(a), "w"(b));
    else
        __asm__ __volatile__(".arch_extension aes\n\tpmull %0.1q, %1.1d, %2.1d"
                             : "=w"(r)
                             : "w"(a), "w"(b));
    return r;
}

DR_INLINE uint64x2_t dr_pmull_words(uint64_t a, uint64_t b)
{
    return dr_pmull(vdupq_n_u64(a), vdupq_n_u64(b), false);
}
#endif

#endif

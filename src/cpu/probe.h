/* Which vector kernels this x86-64 CPU and its operating system can run. */
#ifndef DR_CPU_PROBE_H
#define DR_CPU_PROBE_H

#include "../base/context.h"

typedef struct {
    uint32_t a, b, c, d;
} dr_cpu_leaf;

static dr_cpu_leaf dr_cpuid(uint32_t number)
{
    dr_cpu_leaf leaf;
    __asm__("cpuid" : "=a"(leaf.a), "=b"(leaf.b), "=c"(leaf.c), "=d"(leaf.d) : "a"(number), "c"(0));
    return leaf;
}

static bool dr_all_set(uint32_t flags, uint32_t wanted)
{
    return (flags & wanted) == wanted;
}

static unsigned dr_probe_cpu(drinfeld_context *ctx)
{
    /* The leaves of CPUID that list features, and the bits that are wanted in each register. */
    enum { BASIC_LEAF = 1, EXTENDED_LEAF = 7 };
    const uint32_t clmul_fma_xsave_avx = 1U << 1 | 1U << 12 | 1U << 27 | 1U << 28;
    const uint32_t avx2 = 1U << 5, avx512_f_dq = 1U << 16 | 1U << 17, ifma = 1U << 21;
    const uint32_t vpclmulqdq = 1U << 10;
    const uint32_t last_leaf = dr_cpuid(0).a;
    if (last_leaf < EXTENDED_LEAF || !dr_all_set(dr_cpuid(BASIC_LEAF).c, clmul_fma_xsave_avx))
        return DRINFELD_KERNELS_C;

    /* XGETBV tells which registers the operating system saves when it switches threads. */
    const uint32_t saves_ymm = 0x06, saves_zmm = 0xe6;
    uint32_t saved, unused;
    __asm__ __volatile__("xgetbv" : "=a"(saved), "=d"(unused) : "c"(0));
#if defined(__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__) &&                                      \
    __ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__ >= 120200
    saved |= saves_zmm; /* macOS turns that on at first use; before 12.2 a signal could spoil it */
#endif
    const dr_cpu_leaf features = dr_cpuid(EXTENDED_LEAF);
    if (!dr_all_set(saved, saves_ymm) || !dr_all_set(features.b, avx2))
        return DRINFELD_KERNELS_C;
    ctx->wide_clmul = dr_all_set(features.c, vpclmulqdq);
    if (!dr_all_set(saved, saves_zmm) || !dr_all_set(features.b, avx512_f_dq))
        return DRINFELD_KERNELS_AVX2;
    return dr_all_set(features.b, ifma) ? DRINFELD_KERNELS_IFMA : DRINFELD_KERNELS_AVX512;
}

#endif

/* The kernels of GF(2^k) on 2, 4 and 8 lanes, and the choice among them. */
#ifndef DR_EXTENSION_CLMUL_LEVELS_H
#define DR_EXTENSION_CLMUL_LEVELS_H

#include "../cpu/clmul_x86.h"
#include "../cpu/lanes.h"
#include "ring.h"

#define DR_LEVEL clmul_2
#define DR_LANES 2
#define DR_TARGET DR_CLMUL_128
#include "clmul_level.h"

#define DR_LEVEL clmul_4
#define DR_LANES 4
#define DR_TARGET DR_CLMUL_128
#include "clmul_level.h" /* NOLINT: once for each level */

#define DR_LEVEL clmul_8
#define DR_LANES 8
#define DR_TARGET DR_CLMUL_512
#include "clmul_level.h" /* NOLINT: once for each level */

/* The most lanes that the field may use and that n elements fill, or 1 if they fill none. */
static inline size_t dr_clmul_lanes_for(const dr_fq *F, size_t n)
{
    if (n >= 8 && F->ctx->wide_clmul && F->base->level >= DRINFELD_KERNELS_AVX512)
        return 8;
    if (n >= 4 && F->ctx->wide_clmul)
        return 4;
    return n >= 2 ? 2 : 1;
}

/* Calls a kernel on that many lanes, which must be 2 or more. */
#define DR_ON_CLMUL_LANES(lanes, kernel, ...)                                                      \
    ((lanes) == 8   ? kernel##_clmul_8(__VA_ARGS__)                                                \
     : (lanes) == 4 ? kernel##_clmul_4(__VA_ARGS__)                                                \
                    : kernel##_clmul_2(__VA_ARGS__))

#endif

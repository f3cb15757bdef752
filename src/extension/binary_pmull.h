/* GF(2^k) for k <= 64 by AArch64's PMULL. The method is that of binary_x86.h. */
#ifndef DR_EXTENSION_BINARY_PMULL_H
#define DR_EXTENSION_BINARY_PMULL_H

#include "../../fq.h"
#include "../cpu/pmull.h"

#if DR_HAS_NEON
/* The element for a raised sum of products. */
DR_INLINE uint64_t dr_binary_reduce(const dr_fq *F, uint64x2_t sum)
{
    const uint64x2_t quotient = sum ^ dr_pmull(sum, vld1q_dup_u64(&F->as.binary.reciprocal), true);
    const uint64x2_t remainder = sum ^ dr_pmull(quotient, vld1q_dup_u64(&F->as.binary.tail), true);
    return remainder[0] >> (64 - F->degree);
}

static void dr_binary_mul_pmull(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    *r = dr_binary_reduce(F, dr_pmull_words(*a << (64 - F->degree), *b));
}

/* Adds a raised scalar times one element of a row, or times two, to as many totals. */
DR_INLINE void dr_binary_add_row(uint64x2_t *total, uint64_t scalar, const uint64_t *row, bool two)
{
    const uint64x2_t x = two ? vld1q_u64(row) : vld1q_dup_u64(row), s = vdupq_n_u64(scalar);
    total[0] ^= dr_pmull(x, s, false);
    if (two)
        total[1] ^= dr_pmull(x, s, true);
}

/* One column from `at`, or two. */
DR_INLINE void dr_binary_columns(const dr_fq *F, uint64_t *r, const dr_rows *sum, size_t at,
                                 bool two)
{
    const size_t spare = 64 - F->degree;
    uint64x2_t total[2] = {vdupq_n_u64(0), vdupq_n_u64(0)};
    if (sum->start) {
        const uint64_t scale = sum->scale ? *sum->scale : 1;
        dr_binary_add_row(total, scale << spare, sum->start + at, two);
    }
    for (size_t i = 0; i < sum->count; i++) {
        const uint64_t *row = sum->rows + at + (ptrdiff_t)i * sum->stride;
        dr_binary_add_row(total, sum->scalars[i] << spare, row, two);
    }
    r[at] = dr_binary_reduce(F, total[0]);
    if (two)
        r[at + 1] = dr_binary_reduce(F, total[1]);
}

static void dr_binary_rows_pmull(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    for (size_t at = 0; at + 1 < n; at += 2)
        dr_binary_columns(F, r, sum, at, true);
    if (n % 2)
        dr_binary_columns(F, r, sum, n - 1, false);
}

/* The reciprocal is t^(2k - 1) div m. */
static void dr_install_binary_clmul(dr_fq *F, uint64_t reciprocal)
{
    F->op.rows = dr_binary_rows_pmull;
    F->op.mul = dr_binary_mul_pmull;
    F->as.binary.reciprocal = reciprocal << 1 << (64 - F->degree);
}
#endif

#endif

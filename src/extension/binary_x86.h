/* GF(2^k) for k <= 64 by PCLMULQDQ. One factor of each product is moved up as if k were 64, so that
 * the upper word of a sum is what Barrett's method divides. */
#ifndef DR_EXTENSION_BINARY_X86_H
#define DR_EXTENSION_BINARY_X86_H

#include "../cpu/clmul_x86.h"
#include "../../fq.h"

DR_CLMUL_128 DR_INLINE __m128i dr_binary_times(uint64_t a, uint64_t b)
{
    return _mm_clmulepi64_si128(_mm_cvtsi64_si128((long long)a), _mm_cvtsi64_si128((long long)b),
                                0);
}

DR_CLMUL_128 DR_INLINE uint64_t dr_binary_reduce(const dr_fq *F, __m128i sum)
{
    const __m128i constants = _mm_loadu_si128((const __m128i *)(const void *)&F->as.binary);
    const __m128i quotient = sum ^ _mm_clmulepi64_si128(sum, constants, 0x11);
    return (uint64_t)_mm_cvtsi128_si64(sum ^ _mm_clmulepi64_si128(quotient, constants, 0x01)) >>
           (64 - F->degree);
}

DR_CLMUL_128 static void dr_binary_mul_x86(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                           const uint64_t *b)
{
    *r = dr_binary_reduce(F, dr_binary_times(*a << (64 - F->degree), *b));
}

DR_CLMUL_128 static void dr_binary_pivot_x86(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                             const uint64_t *b)
{
    const uint64_t lead = b[1] << (64 - F->degree);
    r[0] = dr_binary_reduce(F, dr_binary_times(lead, a[0]) ^
                                   dr_binary_times(a[1] << (64 - F->degree), b[0]));
    r[1] = dr_binary_reduce(F, dr_binary_times(lead, a[1]));
    r[2] = dr_binary_reduce(F, dr_binary_times(lead, b[1]));
}

/* The four columns from `at`. */
DR_CLMUL_128 DR_INLINE __m256i dr_binary_columns(const dr_fq *F, const dr_rows *sum, size_t at,
                                                 bool wide)
{
    const __m256i spare = dr_splat_four(64 - F->degree);
    const __m256i start = sum->start ? dr_load_four(sum->start + at) : _mm256_setzero_si256();
    __m256i total[2] = {_mm256_setzero_si256(), _mm256_setzero_si256()};
    DR_UNROLL
    for (int odd = 0; odd < 2; odd++)
        if (sum->scale)
            total[odd] = dr_clmul_lanes(start, _mm256_sllv_epi64(dr_splat_four(*sum->scale), spare),
                                        odd, wide);
    for (size_t i = 0; i < sum->count; i++) {
        const __m256i row = dr_load_four(sum->rows + at + (ptrdiff_t)i * sum->stride);
        const __m256i s = _mm256_sllv_epi64(dr_splat_four(sum->scalars[i]), spare);
        total[0] ^= dr_clmul_lanes(row, s, false, wide);
        total[1] ^= dr_clmul_lanes(row, s, true, wide);
    }
    DR_UNROLL
    for (int odd = 0; odd < 2; odd++) {
        const __m256i quotient =
            total[odd] ^
            dr_clmul_lanes(total[odd], dr_splat_four(F->as.binary.reciprocal), true, wide);
        total[odd] ^= dr_clmul_lanes(quotient, dr_splat_four(F->as.binary.tail), true, wide);
    }
    const __m256i r = _mm256_srlv_epi64(_mm256_unpacklo_epi64(total[0], total[1]), spare);
    return sum->scale ? r : _mm256_xor_si256(r, start);
}

/* The last vector may overlap the one before it, so it is computed first and stored last. */
DR_CLMUL_128 DR_INLINE void dr_binary_rows_of(const dr_fq *F, uint64_t *r, size_t n, dr_rows sum,
                                              bool wide)
{
    const __m256i end = dr_binary_columns(F, &sum, n - 4, wide);
    for (size_t at = 0; at < n - 4; at += 4)
        dr_store_four(r + at, dr_binary_columns(F, &sum, at, wide));
    dr_store_four(r + (n - 4), end);
}

DR_CLMUL_128 static void dr_binary_rows_x86(const dr_fq *F, uint64_t *r, size_t n,
                                            const dr_rows *sum)
{
    const size_t spare = 64 - F->degree;
    if (n >= 4 && F->ctx->wide_clmul)
        dr_binary_rows_of(F, r, n, *sum, true);
    else if (n >= 4)
        dr_binary_rows_of(F, r, n, *sum, false);
    for (size_t at = 0; n < 4 && at < n; at++) {
        __m128i total = dr_binary_times((sum->scale ? *sum->scale : 1) << spare,
                                        sum->start ? sum->start[at] : 0);
        for (size_t i = sum->count; i--;)
            total ^= dr_binary_times(sum->scalars[i] << spare,
                                     *(sum->rows + at + (ptrdiff_t)i * sum->stride));
        r[at] = dr_binary_reduce(F, total);
    }
}

/* The reciprocal is t^(2k - 1) div m. */
static void dr_install_binary_clmul(dr_fq *F, uint64_t reciprocal)
{
    F->op.rows = dr_binary_rows_x86;
    F->op.pivot = dr_binary_pivot_x86;
    F->op.mul = dr_binary_mul_x86;
    F->as.binary.reciprocal = reciprocal << 1 << (64 - F->degree);
}

#endif

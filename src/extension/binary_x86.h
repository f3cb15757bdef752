/* GF(2^k) for k <= 64 by PCLMULQDQ.
 *
 * One factor of each product is raised, which means multiplied by t^(64 - k). The high word of a
 * sum of products is then the sum div t^k, whatever k is. Two more products reduce it: one by the
 * reciprocal of the modulus gives the exact quotient, and one by the tail gives the remainder. This
 * is the form for polynomials of the reduction in Barrett, "Implementing the Rivest Shamir and
 * Adleman public key encryption algorithm on a standard digital signal processor", 1986. */
#ifndef DR_EXTENSION_BINARY_X86_H
#define DR_EXTENSION_BINARY_X86_H

#include "../cpu/clmul_x86.h"
#include "../../fq.h"

/* The element for a raised sum of products. The quotient forms in a high word. The reciprocal is
 * stored without its leading term, whose product is the sum itself. */
DR_CLMUL_128 DR_INLINE uint64_t dr_binary_reduce(const dr_fq *F, __m128i sum)
{
    /* The low word is the tail, and the high word is the reciprocal. */
    const __m128i constants = _mm_loadu_si128((const __m128i *)(const void *)&F->as.binary);
    const __m128i quotient = sum ^ _mm_clmulepi64_si128(sum, constants, DR_HIGH_BY_HIGH);
    const __m128i remainder = sum ^ _mm_clmulepi64_si128(quotient, constants, DR_HIGH_BY_LOW);
    return (uint64_t)_mm_cvtsi128_si64(remainder) >> (64 - F->degree);
}

DR_CLMUL_128 static void dr_binary_mul_x86(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                           const uint64_t *b)
{
    *r = dr_binary_reduce(F, dr_clmul_vector(*a << (64 - F->degree), *b));
}

/* r = (a_0 b_1 + a_1 b_0, a_1 b_1, b_1^2), where a_1 and b_1 are the leading coefficients. */
DR_CLMUL_128 static void dr_binary_pivot_x86(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                             const uint64_t *b)
{
    const uint64_t lead = b[1] << (64 - F->degree);
    r[0] = dr_binary_reduce(F, dr_clmul_vector(lead, a[0]) ^
                                   dr_clmul_vector(a[1] << (64 - F->degree), b[0]));
    r[1] = dr_binary_reduce(F, dr_clmul_vector(lead, a[1]));
    r[2] = dr_binary_reduce(F, dr_clmul_vector(lead, b[1]));
}

/* As dr_binary_reduce for two sums, but it leaves each remainder raised, in its sum's low word. */
DR_CLMUL_128 DR_INLINE __m256i dr_binary_reduce_two(const dr_fq *F, __m256i sums, bool wide)
{
    const __m256i reciprocal = dr_splat_four(F->as.binary.reciprocal);
    const __m256i quotients = sums ^ dr_clmul_lanes(sums, reciprocal, true, wide);
    return sums ^ dr_clmul_lanes(quotients, dr_splat_four(F->as.binary.tail), true, wide);
}

/* The four columns from `at`. One vector holds the sums for the two even columns, and another those
 * for the two odd ones. */
DR_CLMUL_128 DR_INLINE __m256i dr_binary_columns(const dr_fq *F, const dr_rows *sum, size_t at,
                                                 bool wide)
{
    const __m256i spare = dr_splat_four(64 - F->degree);
    const __m256i start = sum->start ? dr_load_four(sum->start + at) : _mm256_setzero_si256();
    __m256i even = _mm256_setzero_si256(), odd = even;
    if (sum->scale) {
        const __m256i scale = _mm256_sllv_epi64(dr_splat_four(*sum->scale), spare);
        even = dr_clmul_lanes(start, scale, false, wide);
        odd = dr_clmul_lanes(start, scale, true, wide);
    }
    for (size_t i = 0; i < sum->count; i++) {
        const __m256i row = dr_load_four(sum->rows + at + (ptrdiff_t)i * sum->stride);
        const __m256i s = _mm256_sllv_epi64(dr_splat_four(sum->scalars[i]), spare);
        even ^= dr_clmul_lanes(row, s, false, wide);
        odd ^= dr_clmul_lanes(row, s, true, wide);
    }
    even = dr_binary_reduce_two(F, even, wide);
    odd = dr_binary_reduce_two(F, odd, wide);
    const __m256i r = _mm256_srlv_epi64(_mm256_unpacklo_epi64(even, odd), spare);
    return sum->scale ? r : _mm256_xor_si256(r, start);
}

/* The one column `at`. */
DR_CLMUL_128 DR_INLINE uint64_t dr_binary_column(const dr_fq *F, const dr_rows *sum, size_t at)
{
    const size_t spare = 64 - F->degree;
    const uint64_t scale = sum->scale ? *sum->scale : 1, start = sum->start ? sum->start[at] : 0;
    __m128i total = dr_clmul_vector(scale << spare, start);
    for (size_t i = sum->count; i--;) {
        const uint64_t *entry = sum->rows + at + (ptrdiff_t)i * sum->stride;
        total ^= dr_clmul_vector(sum->scalars[i] << spare, *entry);
    }
    return dr_binary_reduce(F, total);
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
    if (n < 4) {
        for (size_t at = 0; at < n; at++)
            r[at] = dr_binary_column(F, sum, at);
    } else if (F->ctx->wide_clmul) {
        dr_binary_rows_of(F, r, n, *sum, true);
    } else {
        dr_binary_rows_of(F, r, n, *sum, false);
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

/* Sums of rows over primes below 2^32, by AVX2, which multiplies the low halves of four words.
 *
 * Each lane sums the products for one column, and is reduced once. A sum is "long" if it may
 * overflow its lane. The high halves of its products are then summed as well, and the two sums
 * together determine the true one. */
#ifndef DR_FIELDS_HALF_X86_H
#define DR_FIELDS_HALF_X86_H

#include "../cpu/intrinsics_x86.h"
#include "word.h"

typedef uint64_t dr_four __attribute__((__vector_size__(32)));

DR_AVX2 DR_INLINE dr_four dr_halves_times(dr_four a, dr_four b)
{
    return (dr_four)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

DR_AVX2 DR_INLINE dr_four dr_four_of(uint64_t a)
{
    return (dr_four){a, a, a, a};
}

/* a + p where a is negative. */
DR_AVX2 DR_INLINE dr_four dr_four_add_if_negative(dr_four a, dr_four p)
{
    return a + ((dr_four)_mm256_cmpgt_epi64(_mm256_setzero_si256(), (__m256i)a) & p);
}

/* A sum, divided by R modulo p. `all` is the sum modulo 2^64. If it `is_long`, `high` is the sum of
 * the products' high halves. The lowest half is multiplied by 2^-32, and Montgomery's step divides
 * by the other 2^32. */
DR_AVX2 DR_INLINE dr_four dr_half_reduce(const dr_fq *F, dr_four all, dr_four high, bool is_long)
{
    const dr_four p = dr_four_of(F->p);
    dr_four upper = all >> 32; /* the sum div 2^32 */
    if (is_long) {
        const dr_four low_halves = all - (high << 32);
        upper = high + (low_halves >> 32);
    }
    const dr_four middle = is_long ? upper & UINT32_MAX : upper;
    const dr_four t = dr_halves_times(all, dr_four_of(F->as.word.inverse_2_32)) + middle;
    const dr_four m = dr_halves_times(t, dr_four_of(F->p_inverse));
    const dr_four excess = dr_halves_times(m, p);
    const dr_four r = dr_four_add_if_negative((t >> 32) - (excess >> 32), p);
    if (!is_long)
        return r;
    /* The part of the sum from 2^64 up is divided by R exactly. */
    return dr_four_add_if_negative(r + (upper >> 32) - p, p);
}

/* The columns from `at` to `end`, in that many vectors, of which the last two may overlap. */
DR_AVX2 DR_INLINE void dr_half_columns(const dr_fq *F, uint64_t *r, const dr_rows *sum, size_t at,
                                       size_t end, size_t vectors, bool is_long)
{
    dr_four all[4], high[4];
    size_t place[4];
    DR_UNROLL
    for (size_t j = 0; j < vectors; j++) {
        place[j] = j + 1 < vectors ? 4 * j : end - at - 4;
        all[j] = dr_four_of(0);
        if (sum->start) {
            const uint64_t *scale = sum->scale ? sum->scale : F->one;
            all[j] = dr_halves_times(dr_four_of(*scale),
                                     (dr_four)dr_load_four(sum->start + at + place[j]));
        }
        high[j] = all[j] >> 32;
    }
    ptrdiff_t offset = (ptrdiff_t)at;
    const uint64_t *last = sum->scalars + sum->count;
    for (const uint64_t *s = sum->scalars; s < last; s++) {
        const uint64_t *row = sum->rows + offset;
        DR_UNROLL
        for (size_t j = 0; j < vectors; j++) {
            const dr_four product =
                dr_halves_times(dr_four_of(*s), (dr_four)dr_load_four(row + place[j]));
            all[j] += product;
            high[j] += product >> 32;
        }
        offset += sum->stride;
    }
    /* r may be the start, and vectors may overlap, so nothing is stored until all is read. */
    DR_UNROLL
    for (size_t j = 0; j < vectors; j++)
        all[j] = dr_half_reduce(F, all[j], high[j], is_long);
    DR_UNROLL
    for (size_t j = 0; j < vectors; j++)
        dr_store_four(r + at + place[j], (__m256i)all[j]);
}

/* How many of the columns that are left the next pass takes. It leaves none or a whole vector, so
 * that no two passes overlap. */
DR_INLINE size_t dr_half_pass_columns(size_t left)
{
    if (left >= 20)
        return 16;
    return left > 16 ? 8 : left;
}

DR_AVX2 DR_INLINE void dr_half_rows_of(const dr_fq *F, uint64_t *r, size_t n, dr_rows sum,
                                       bool is_long)
{
    size_t at = 0;
    while (at < n) {
        const size_t count = dr_half_pass_columns(n - at);
        if (count > 12)
            dr_half_columns(F, r, &sum, at, at + count, 4, is_long);
        else if (count > 8)
            dr_half_columns(F, r, &sum, at, at + count, 3, is_long);
        else
            dr_half_columns(F, r, &sum, at, at + count, 2, is_long);
        at += count;
    }
}

DR_AVX2 static void dr_half_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    if (n <= 4) {
        dr_word_rows(F, r, n, sum);
        return;
    }
    const dr_pair largest_sum = dr_mul_wide(F->p * F->p, sum->count + 1);
    if (largest_sum.high)
        dr_half_rows_of(F, r, n, *sum, true);
    else
        dr_half_rows_of(F, r, n, *sum, false);
}

static void dr_install_half_avx2(dr_fq *F)
{
    F->as.word.inverse_2_32 = dr_word_times(F, UINT64_C(1) << 32, 1);
    F->op.rows = dr_half_rows;
}

#endif

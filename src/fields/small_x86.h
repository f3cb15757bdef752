/* Products and matrices over primes below 2^11, by AVX2. Two coefficients share a lane of 32 bits,
 * so that one instruction takes sixteen products. A lane holds the sum of 1,024. */
#ifndef DR_FIELDS_SMALL_X86_H
#define DR_FIELDS_SMALL_X86_H

#include "crossovers.h"
#include "half_x86.h"

enum { DR_SMALL_STRIP = 32 };

/* r = n <= DR_SMALL_STRIP columns of the sum of `count` pairs of scalars times pairs of rows. */
DR_AVX2 static void dr_small_columns(const dr_fq *F, uint64_t *r, size_t n, const uint32_t *s,
                                     size_t count, const uint32_t *rows, ptrdiff_t stride)
{
    __m256i total[4] = {_mm256_setzero_si256()};
    uint64_t last[DR_SMALL_STRIP], *out = n < DR_SMALL_STRIP ? last : r;
    for (size_t i = 0; i < count; i++) {
        const uint32_t *row = rows + (ptrdiff_t)i * stride;
        DR_UNROLL
        for (size_t j = 0; j < 4; j++)
            total[j] = _mm256_add_epi32(
                total[j], _mm256_madd_epi16(
                              _mm256_set1_epi32((int)s[i]),
                              _mm256_loadu_si256((const __m256i *)(const void *)(row + 8 * j))));
    }
    DR_UNROLL
    for (size_t j = 0; j < 8; j++) {
        const __m128i half = j % 2 ? _mm256_extracti128_si256(total[j / 2], 1)
                                   : _mm256_castsi256_si128(total[j / 2]);
        const dr_four sum = (dr_four)_mm256_cvtepu32_epi64(half);
        if (4 * j < n)
            dr_store_four(out + 4 * j, (__m256i)dr_half_reduce(F, sum, sum, false));
    }
    if (out != r)
        memcpy(r, last, 8 * n);
}

static void dr_small_pairs(uint32_t *r, const uint64_t *a, size_t n)
{
    for (size_t i = 0; i < n / 2; i++)
        r[i] = (uint32_t)(a[2 * i] | a[2 * i + 1] << 16);
    if (n % 2)
        r[n / 2] = (uint32_t)a[n - 1];
}

/* Lane j of the rows holds b_j and b_(j-1). */
static void dr_small_product(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                             const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t mark = dr_mark(F->ctx), margin = DR_SMALL_STRIP + 2, least = dr_min(na, nb);
    if (least < DR_SMALL_FROM || to - from < DR_SMALL_FROM || least > 1024) {
        dr_product_by_rows(F, r, a, na, b, nb, from, to);
        return;
    }
    uint32_t *s = dr_scratch(F->ctx, 4 * (na / 2 + 1 + nb + 2 * margin));
    if (!s)
        return;
    uint32_t *row = s + na / 2 + 1 + margin;
    memset(row - margin, 0, 4 * margin);
    memset(row + nb, 0, 4 * margin);
    dr_small_pairs(s, a, na);
    uint64_t before = 0;
    for (size_t j = 0; j < nb; before = b[j++])
        row[j] = (uint32_t)(b[j] | before << 16);
    row[nb] = (uint32_t)(before << 16);
    for (size_t k = from; k < to; k += DR_SMALL_STRIP) {
        const size_t first = dr_minus(k, nb) / 2, last = (dr_min(k + DR_SMALL_STRIP, na) + 1) / 2;
        dr_small_columns(F, r + (k - from), dr_min(to - k, DR_SMALL_STRIP), s + first, last - first,
                         row + (k - 2 * first), -2);
    }
    dr_release(F->ctx, mark);
}

/* A table is laid out as [strip][pair of rows][column within the strip]. */
static size_t dr_small_table_words(const dr_fq *F, dr_table *table)
{
    (void)F;
    return dr_times(dr_ceil_div(table->columns, DR_SMALL_STRIP) * (DR_SMALL_STRIP / 2),
                    (table->rows + 1) / 2);
}

/* The rows are set in order. */
DR_AVX2 static void dr_small_table_set(const dr_fq *F, const dr_table *table, size_t row,
                                       const uint64_t *a)
{
    const size_t pairs = (table->rows + 1) / 2;
    uint64_t last[DR_SMALL_STRIP];
    for (size_t at = 0; at < table->columns; at += DR_SMALL_STRIP) {
        uint64_t *lanes = table->data + (at * pairs + row / 2 * DR_SMALL_STRIP) / 2;
        const uint64_t *strip = a + at;
        if (table->columns - at < DR_SMALL_STRIP) {
            dr_slice(F, last, a, table->columns, at, DR_SMALL_STRIP);
            strip = last;
        }
        for (size_t j = 0; j < DR_SMALL_STRIP; j += 8) {
            const __m256i mixed =
                dr_load_four(strip + j) | _mm256_slli_epi64(dr_load_four(strip + j + 4), 32);
            const __m256i eight =
                _mm256_permutevar8x32_epi32(mixed, _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7));
            dr_store_four(lanes + j / 2, row % 2 ? _mm256_or_si256(dr_load_four(lanes + j / 2),
                                                                   _mm256_slli_epi32(eight, 16))
                                                 : eight);
        }
    }
}

static void dr_small_table_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t count,
                               const dr_table *table)
{
    const size_t mark = dr_mark(F->ctx), pairs = (table->rows + 1) / 2, n = table->columns;
    uint32_t *s = dr_scratch(F->ctx, dr_times(4 * pairs, count));
    for (size_t i = 0; s && i < count; i++)
        dr_small_pairs(s + i * pairs, a + i * table->rows, table->rows);
    for (size_t at = 0; s && at < n; at += DR_SMALL_STRIP)
        for (size_t i = 0; i < count; i++)
            dr_small_columns(F, r + i * n + at, dr_min(n - at, DR_SMALL_STRIP), s + i * pairs,
                             pairs, (const uint32_t *)(const void *)table->data + at * pairs,
                             DR_SMALL_STRIP);
    dr_release(F->ctx, mark);
}

static void dr_install_small_avx2(dr_fq *F)
{
    F->op.product = dr_small_product;
    F->op.table_words = dr_small_table_words;
    F->op.table_set = dr_small_table_set;
    F->op.table_mul = dr_small_table_mul;
}

#endif

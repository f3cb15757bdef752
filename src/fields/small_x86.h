/* Products and matrices over primes below 2^11, by AVX2.
 *
 * Two coefficients share a lane of 32 bits. One instruction multiplies eight such pairs by a pair
 * of scalars and adds within each pair, which is sixteen products. Each is below 2^22, so a lane
 * holds the sum of 1,024. */
#ifndef DR_FIELDS_SMALL_X86_H
#define DR_FIELDS_SMALL_X86_H

#include "crossovers.h"
#include "half_x86.h"

enum {
    DR_SMALL_STRIP = 32, /* the columns that are summed at once, in four vectors */
    DR_SMALL_MOST_TERMS = 1024
};

/* r = n <= DR_SMALL_STRIP columns of the sum of `count` pairs of scalars times pairs of rows. */
DR_AVX2 static void dr_small_columns(const dr_fq *F, uint64_t *r, size_t n, const uint32_t *s,
                                     size_t count, const uint32_t *rows, ptrdiff_t stride)
{
    __m256i total[4] = {_mm256_setzero_si256()};
    for (size_t i = 0; i < count; i++) {
        const uint32_t *row = rows + (ptrdiff_t)i * stride;
        const __m256i scalars = _mm256_set1_epi32((int)s[i]);
        DR_UNROLL
        for (size_t j = 0; j < 4; j++) {
            const __m256i pairs = _mm256_loadu_si256((const __m256i *)(const void *)(row + 8 * j));
            total[j] = _mm256_add_epi32(total[j], _mm256_madd_epi16(scalars, pairs));
        }
    }

    /* The sums are widened and reduced four at a time. A partial strip goes through a buffer, so
     * that no vector is stored past the end of r. */
    uint64_t buffer[DR_SMALL_STRIP];
    uint64_t *out = n < DR_SMALL_STRIP ? buffer : r;
    DR_UNROLL
    for (size_t j = 0; j < 8; j++) {
        const __m128i half = j % 2 ? _mm256_extracti128_si256(total[j / 2], 1)
                                   : _mm256_castsi256_si128(total[j / 2]);
        const dr_four sum = (dr_four)_mm256_cvtepu32_epi64(half);
        if (4 * j < n)
            dr_store_four(out + 4 * j, (__m256i)dr_half_reduce(F, sum, sum, false));
    }
    if (n < DR_SMALL_STRIP)
        memcpy(r, buffer, 8 * n);
}

/* Lane i of r takes a_2i and a_(2i+1). */
static void dr_small_pairs(uint32_t *r, const uint64_t *a, size_t n)
{
    for (size_t i = 0; i < n / 2; i++)
        r[i] = (uint32_t)(a[2 * i] | a[2 * i + 1] << 16);
    if (n % 2)
        r[n / 2] = (uint32_t)a[n - 1];
}

/* The sum of (a_2i + a_(2i+1) x) x^2i b over all i. Lane j of the row holds b_j and b_(j-1), which
 * are what such a pair multiplies in one column. */
static void dr_small_product(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                             const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t mark = dr_mark(F->ctx), least = dr_min(na, nb);
    if (least < DR_SMALL_FROM || to - from < DR_SMALL_FROM || least > DR_SMALL_MOST_TERMS) {
        dr_product_by_rows(F, r, a, na, b, nb, from, to);
        return;
    }
    /* The scalars come first, and then the row, with a margin of zeros on either side. */
    const size_t scalars = na / 2 + 1, margin = DR_SMALL_STRIP + 2;
    uint32_t *s = dr_scratch(F->ctx, 4 * (scalars + nb + 2 * margin));
    if (!s)
        return;
    uint32_t *row = s + scalars + margin;
    memset(row - margin, 0, 4 * margin);
    memset(row + nb, 0, 4 * margin);
    dr_small_pairs(s, a, na);
    uint64_t before = 0;
    for (size_t j = 0; j < nb; j++) {
        row[j] = (uint32_t)(b[j] | before << 16);
        before = b[j];
    }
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
    const size_t strips = dr_ceil_div(table->columns, DR_SMALL_STRIP),
                 pairs = (table->rows + 1) / 2;
    return dr_times(strips * (DR_SMALL_STRIP / 2), pairs);
}

/* The low halves of eight words, in order. */
DR_AVX2 DR_INLINE __m256i dr_narrow_eight(const uint64_t *a)
{
    const __m256i interleaved = dr_load_four(a) | _mm256_slli_epi64(dr_load_four(a + 4), 32);
    return _mm256_permutevar8x32_epi32(interleaved, _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7));
}

/* The rows are set in order. An even row starts its lanes, and an odd row joins it there. */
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
            __m256i eight = dr_narrow_eight(strip + j);
            if (row % 2)
                eight = _mm256_or_si256(dr_load_four(lanes + j / 2), _mm256_slli_epi32(eight, 16));
            dr_store_four(lanes + j / 2, eight);
        }
    }
}

static void dr_small_table_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t count,
                               const dr_table *table)
{
    const size_t mark = dr_mark(F->ctx), pairs = (table->rows + 1) / 2, n = table->columns;
    uint32_t *s = dr_scratch(F->ctx, dr_times(4 * pairs, count));
    if (!s)
        return;
    for (size_t i = 0; i < count; i++)
        dr_small_pairs(s + i * pairs, a + i * table->rows, table->rows);
    for (size_t at = 0; at < n; at += DR_SMALL_STRIP) {
        const uint32_t *strip = (const uint32_t *)(const void *)table->data + at * pairs;
        const size_t columns = dr_min(n - at, DR_SMALL_STRIP);
        for (size_t i = 0; i < count; i++)
            dr_small_columns(F, r + i * n + at, columns, s + i * pairs, pairs, strip,
                             DR_SMALL_STRIP);
    }
    dr_release(F->ctx, mark);
}

static void dr_install_small_avx2(dr_fq *F)
{
    F->op.product = dr_small_product;
    F->op.table_words = dr_small_table_words;
    F->op.table_set = dr_small_table_set;
    F->op.table_mul = dr_small_table_mul;
    F->has_tables = true;
}

#endif

/* Matrix products over word primes, by AVX2's signed products of 32 bits.
 *
 * An element, centred on zero, is one digit if p is below 2^31. Up to 2^62 it is two digits, which
 * with their sum are the three planes of Karatsuba's product. That takes under half the operations
 * of the residue system. A table is laid out as [strip][plane][row][column within the strip]. */
#ifndef DR_FIELDS_MATRIX_X86_H
#define DR_FIELDS_MATRIX_X86_H

#include "../cpu/intrinsics_x86.h"
#include "../cpu/lanes.h"
#include "word.h"

enum { DR_DIGIT_STRIP = 8, DR_DIGIT_TILE = 4 };

static size_t dr_digit_parts(const dr_fq *F)
{
    return F->p >> 32 ? 3 : 1;
}

/* The bits of the low digit. */
static unsigned dr_low_digit_bits(const dr_fq *F)
{
    return F->p >> 32 ? (dr_bit_length(F->p) + 1) / 2 : dr_bit_length(F->p);
}

/* Writes the planes of a, `stride` apart. Adding 2^62 keeps the shift away from negative numbers.
 */
DR_INLINE void dr_split_into_parts(int32_t *r, size_t stride, uint64_t a, uint64_t p, unsigned bits)
{
    const int64_t centred = (int64_t)a - (int64_t)(a > p / 2 ? p : 0), top = INT64_C(1) << 62;
    const int64_t high = ((centred + top + (INT64_C(1) << bits) / 2) >> bits) - (top >> bits);
    const int64_t low = centred - high * (INT64_C(1) << bits);
    r[0] = (int32_t)low;
    if (p >> 32) {
        r[stride] = (int32_t)high;
        r[2 * stride] = (int32_t)(low + high);
    }
}

static size_t dr_digit_table_words(const dr_fq *F, dr_table *table)
{
    return dr_times(dr_ceil_div(table->columns, DR_DIGIT_STRIP) * (DR_DIGIT_STRIP / 2),
                    dr_digit_parts(F) * table->rows);
}

/* The first four columns of a strip are the low halves of its words. */
static void dr_digit_table_set(const dr_fq *F, const dr_table *table, size_t row, const uint64_t *a)
{
    const size_t stride = DR_DIGIT_STRIP * table->rows, n = table->columns;
    const uint64_t p = F->p;
    const unsigned bits = dr_low_digit_bits(F);
    int32_t *first = (int32_t *)(void *)table->data + DR_DIGIT_STRIP * row;
    for (size_t at = 0; at < n; at += DR_DIGIT_STRIP) {
        int32_t *strip = first + at * dr_digit_parts(F) * table->rows;
        DR_UNROLL
        for (size_t j = 0; j < DR_DIGIT_STRIP; j++)
            dr_split_into_parts(strip + j % 4 * 2 + j / 4, stride, at + j < n ? a[at + j] : 0, p,
                                bits);
    }
}

/* A sum starts at 2^63, takes a `run` of products, and then passes its top half to a second sum,
 * whose `start` cancels all those offsets modulo p. */
typedef struct {
    size_t run;
    uint64_t start;
} dr_part_plan;

/* `height` vectors s by one plane of a strip. Each gives a strip of low halves and one of high.
 * Meanwhile it fetches its share of the next strip, at `pace` bytes a step. */
DR_AVX2 DR_INLINE void dr_part_tile(uint64_t (*out)[6 * DR_DIGIT_STRIP], size_t at,
                                    const int32_t *s, const int32_t *strip, size_t rows,
                                    dr_part_plan plane, size_t height, uintptr_t ahead, size_t pace)
{
    const __m256i offset = dr_splat_four(UINT64_C(1) << 63);
    __m256i sum[DR_DIGIT_TILE][2], high[DR_DIGIT_TILE][2];
    DR_UNROLL
    for (size_t i = 0; i < height; i++) {
        sum[i][0] = sum[i][1] = offset;
        high[i][0] = high[i][1] = dr_splat_four(plane.start);
    }
    for (size_t k = 0, next = plane.run; k < rows; strip += DR_DIGIT_STRIP) {
        const __m256i even = _mm256_loadu_si256((const __m256i *)(const void *)strip);
        const __m256i odd = _mm256_shuffle_epi32(even, 0xf5);
        dr_prefetch(ahead += pace);
        DR_UNROLL
        for (size_t i = 0; i < height; i++) {
            const __m256i x = _mm256_set1_epi32(s[i * rows + k]);
            sum[i][0] = _mm256_add_epi64(sum[i][0], _mm256_mul_epi32(x, even));
            sum[i][1] = _mm256_add_epi64(sum[i][1], _mm256_mul_epi32(x, odd));
        }
        if (__builtin_expect(++k != next, 1))
            continue;
        next += plane.run;
        DR_UNROLL
        for (size_t i = 0; i < height; i++) {
            high[i][0] = _mm256_add_epi64(high[i][0], _mm256_srli_epi64(sum[i][0], 32));
            high[i][1] = _mm256_add_epi64(high[i][1], _mm256_srli_epi64(sum[i][1], 32));
            sum[i][0] = _mm256_blend_epi32(sum[i][0], offset, 0xaa);
            sum[i][1] = _mm256_blend_epi32(sum[i][1], offset, 0xaa);
        }
    }
    DR_UNROLL
    for (size_t i = 0; i < 2 * height; i++) {
        uint64_t *low = out[i / 2] + at + i % 2 * 4;
        dr_store_four(low, sum[i / 2][i % 2] & UINT32_MAX);
        dr_store_four(low + DR_DIGIT_STRIP,
                      high[i / 2][i % 2] + _mm256_srli_epi64(sum[i / 2][i % 2], 32));
    }
}

/* Sets each plane, and the weights of its low and its high half. */
static void dr_plan_parts(const dr_fq *F, dr_part_plan *plane, uint64_t *weight, size_t rows)
{
    const uint64_t p = F->p, radix = UINT64_C(1) << dr_low_digit_bits(F);
    const uint64_t low = dr_min(radix, p) / 2, high = p / 2 / radix + 1;
    const uint64_t most[3] = {low, high, low + high},
                   half = dr_word_times(F, UINT64_C(1) << 32, F->as.word.r2);
    weight[0] = dr_digit_parts(F) > 1 ? p + 1 - radix : 1;
    weight[2] = radix * (radix - 1) % p;
    weight[4] = radix;
    for (size_t j = 0; j < dr_digit_parts(F); j++) {
        plane[j].run = (size_t)((INT64_MAX - UINT32_MAX) / (most[j] * most[j]));
        plane[j].start = p - ((uint64_t)(rows / plane[j].run + 1) << 31) % p;
        weight[2 * j + 1] = dr_word_times(F, weight[2 * j], half);
    }
}

DR_AVX2 static void dr_digit_table_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t count,
                                       const dr_table *table)
{
    const size_t mark = dr_mark(F->ctx), planes = dr_digit_parts(F), rows = table->rows,
                 n = table->columns;
    int32_t *s = dr_scratch(F->ctx, dr_times(4 * planes * rows, count));
    uint64_t weight[6], sums[DR_DIGIT_TILE][6 * DR_DIGIT_STRIP];
    dr_part_plan plane[3];
    dr_plan_parts(F, plane, weight, rows);
    for (size_t i = 0; s && i < count * rows; i++)
        dr_split_into_parts(s + i, count * rows, a[i], F->p, dr_low_digit_bits(F));
    for (size_t at = 0; s && at < n; at += DR_DIGIT_STRIP)
        for (size_t i = 0, height; i < count; i += height) {
            height = count - i < DR_DIGIT_TILE ? 1 : DR_DIGIT_TILE;
            for (size_t j = 0; j < planes; j++) {
                const int32_t *left = s + (j * count + i) * rows,
                              *strip = (const int32_t *)(const void *)table->data +
                                       (at * planes + j * DR_DIGIT_STRIP) * rows;
                const size_t pace = sizeof(__m256i) * height / count;
                const uintptr_t ahead =
                    (uintptr_t)strip + sizeof(__m256i) * rows * (planes * count + i) / count;
                if (height > 1)
                    dr_part_tile(sums, 2 * j * DR_DIGIT_STRIP, left, strip, rows, plane[j],
                                 DR_DIGIT_TILE, ahead, pace);
                else
                    dr_part_tile(sums, 2 * j * DR_DIGIT_STRIP, left, strip, rows, plane[j], 1,
                                 ahead, pace);
            }
            for (size_t e = 0; e < height; e++)
                dr_word_rows(F, r + (i + e) * n + at, dr_min(n - at, DR_DIGIT_STRIP),
                             &(dr_rows){.scalars = weight,
                                        .rows = sums[e],
                                        .count = 2 * planes,
                                        .stride = DR_DIGIT_STRIP});
        }
    dr_release(F->ctx, mark);
}

static void dr_install_digit_tables(dr_fq *F)
{
    F->op.table_words = dr_digit_table_words;
    F->op.table_set = dr_digit_table_set;
    F->op.table_mul = dr_digit_table_mul;
}

#endif

/* Matrix products over word primes, by AVX2's signed products of 32 bits.
 *
 * An element is centred on zero, and is cut into parts that each fit 32 bits. If p is below 2^31
 * there is one part. Up to 2^62 there are three, for Karatsuba's product: the low digit, the high
 * digit and their sum. The matrices of each part are multiplied as integers, and a last sum of rows
 * weights those products and reduces them modulo p. That takes under half the operations of the
 * residue system.
 *
 * A strip is eight columns of the table, and a tile is four vectors by one strip, whose sums fit in
 * the registers. A table is laid out as [strip][part][row][column within the strip]. */
#ifndef DR_FIELDS_MATRIX_X86_H
#define DR_FIELDS_MATRIX_X86_H

#include "../cpu/intrinsics_x86.h"
#include "../cpu/lanes.h"
#include "word.h"

enum { DR_DIGIT_STRIP = 8, DR_DIGIT_TILE = 4 };

enum { DR_PART_LOW, DR_PART_HIGH, DR_PART_SUM, DR_MOST_PARTS };

/* The products of one vector by one strip are kept for each part as two rows: the low 32 bits of
 * the sums, and the rest. */
enum { DR_PART_WORDS = 2 * DR_DIGIT_STRIP, DR_STRIP_SUMS = DR_MOST_PARTS * DR_PART_WORDS };

static size_t dr_digit_parts(const dr_fq *F)
{
    return F->p >> 32 ? DR_MOST_PARTS : 1;
}

static unsigned dr_low_digit_bits(const dr_fq *F)
{
    return F->p >> 32 ? (dr_bit_length(F->p) + 1) / 2 : dr_bit_length(F->p);
}

/* Writes the parts of a, `stride` apart. The high digit is rounded to the nearest, so that the low
 * one is centred too. Adding 2^62 keeps the shift away from negative numbers. */
DR_INLINE void dr_split_into_parts(int32_t *r, size_t stride, uint64_t a, uint64_t p, unsigned bits)
{
    const int64_t radix = INT64_C(1) << bits, bias = INT64_C(1) << 62;
    const int64_t centred = (int64_t)a - (int64_t)(a > p / 2 ? p : 0);
    const int64_t high = ((centred + bias + radix / 2) >> bits) - (bias >> bits);
    const int64_t low = centred - high * radix;
    r[DR_PART_LOW * stride] = (int32_t)low;
    if (p >> 32) {
        r[DR_PART_HIGH * stride] = (int32_t)high;
        r[DR_PART_SUM * stride] = (int32_t)(low + high);
    }
}

static size_t dr_digit_table_words(const dr_fq *F, dr_table *table)
{
    const size_t strips = dr_ceil_div(table->columns, DR_DIGIT_STRIP);
    return dr_times(strips * (DR_DIGIT_STRIP / 2), dr_digit_parts(F) * table->rows);
}

/* The first four columns of a strip go in the low halves of its four words, and the others in the
 * high halves. */
static void dr_digit_table_set(const dr_fq *F, const dr_table *table, size_t row, const uint64_t *a)
{
    const size_t stride = DR_DIGIT_STRIP * table->rows, n = table->columns;
    const uint64_t p = F->p;
    const unsigned bits = dr_low_digit_bits(F);
    int32_t *first = (int32_t *)(void *)table->data + DR_DIGIT_STRIP * row;
    for (size_t at = 0; at < n; at += DR_DIGIT_STRIP) {
        int32_t *strip = first + at * dr_digit_parts(F) * table->rows;
        DR_UNROLL
        for (size_t j = 0; j < DR_DIGIT_STRIP; j++) {
            const size_t word = j % 4, half = j / 4;
            const uint64_t element = at + j < n ? a[at + j] : 0;
            dr_split_into_parts(strip + 2 * word + half, stride, element, p, bits);
        }
    }
}

/* How the sums of one part are kept from overflowing. A sum starts at 2^63, so that it stays
 * positive. After each `run` of products, its top half is added to a second sum and is reset. The
 * second sum begins at `start`, which cancels all those offsets modulo p. */
typedef struct {
    size_t run;
    uint64_t start;
} dr_part_plan;

/* Multiplies `height` vectors s by one part of a strip, and writes the DR_PART_WORDS for vector i
 * at out[i] + at. Meanwhile it prefetches its share of the next strip, from `ahead`, at `pace`
 * bytes a step. */
DR_AVX2 DR_INLINE void dr_part_tile(uint64_t (*out)[DR_STRIP_SUMS], size_t at, const int32_t *s,
                                    const int32_t *strip, size_t rows, dr_part_plan plan,
                                    size_t height, uintptr_t ahead, size_t pace)
{
    const __m256i offset = dr_splat_four(UINT64_C(1) << 63);
    __m256i sum[DR_DIGIT_TILE][2], high[DR_DIGIT_TILE][2];
    DR_UNROLL
    for (size_t i = 0; i < height; i++) {
        sum[i][0] = sum[i][1] = offset;
        high[i][0] = high[i][1] = dr_splat_four(plan.start);
    }
    size_t end_of_run = plan.run;
    for (size_t k = 0; k < rows; k++) {
        /* The product takes the low half of each word, so the shuffle brings the high ones down. */
        const __m256i first_four = _mm256_loadu_si256((const __m256i *)(const void *)strip);
        const __m256i last_four = _mm256_shuffle_epi32(first_four, _MM_SHUFFLE(3, 3, 1, 1));
        strip += DR_DIGIT_STRIP;
        ahead += pace;
        dr_prefetch(ahead);
        DR_UNROLL
        for (size_t i = 0; i < height; i++) {
            const __m256i x = _mm256_set1_epi32(s[i * rows + k]);
            sum[i][0] = _mm256_add_epi64(sum[i][0], _mm256_mul_epi32(x, first_four));
            sum[i][1] = _mm256_add_epi64(sum[i][1], _mm256_mul_epi32(x, last_four));
        }
        if (__builtin_expect(k + 1 != end_of_run, 1))
            continue;
        end_of_run += plan.run;
        DR_UNROLL
        for (size_t i = 0; i < height; i++) {
            enum { TOP_HALVES = 0xaa };
            high[i][0] = _mm256_add_epi64(high[i][0], _mm256_srli_epi64(sum[i][0], 32));
            high[i][1] = _mm256_add_epi64(high[i][1], _mm256_srli_epi64(sum[i][1], 32));
            sum[i][0] = _mm256_blend_epi32(sum[i][0], offset, TOP_HALVES);
            sum[i][1] = _mm256_blend_epi32(sum[i][1], offset, TOP_HALVES);
        }
    }
    DR_UNROLL
    for (size_t i = 0; i < height; i++) {
        DR_UNROLL
        for (size_t v = 0; v < 2; v++) {
            uint64_t *low = out[i] + at + 4 * v;
            dr_store_four(low, sum[i][v] & UINT32_MAX);
            dr_store_four(low + DR_DIGIT_STRIP, high[i][v] + _mm256_srli_epi64(sum[i][v], 32));
        }
    }
}

/* Sets the plan of each part, for sums of that many rows. A run must not take a sum from 2^63 plus
 * a low half to outside its word. Each run, and the end, adds 2^31 too much to the second sum. */
static void dr_plan_parts(const dr_fq *F, dr_part_plan *plan, size_t rows)
{
    const uint64_t p = F->p, radix = UINT64_C(1) << dr_low_digit_bits(F);
    const uint64_t low = dr_min(radix, p) / 2, high = p / 2 / radix + 1;
    const uint64_t most[DR_MOST_PARTS] = {
        [DR_PART_LOW] = low, [DR_PART_HIGH] = high, [DR_PART_SUM] = low + high};
    for (size_t j = 0; j < dr_digit_parts(F); j++) {
        plan[j].run = (size_t)((INT64_MAX - UINT32_MAX) / (most[j] * most[j]));
        const uint64_t offsets = (uint64_t)(rows / plan[j].run + 1) << 31;
        plan[j].start = p - offsets % p;
    }
}

/* Sets two weights for each part: that of the low 32 bits of its sums, and that of the rest. If L,
 * H and S are the products of the three parts, Karatsuba's formula for the whole product is
 *
 *     (1 - radix) L + (radix^2 - radix) H + radix S. */
static void dr_weigh_parts(const dr_fq *F, uint64_t *weights)
{
    const uint64_t p = F->p, radix = UINT64_C(1) << dr_low_digit_bits(F);
    const uint64_t two_to_32 = dr_word_times(F, UINT64_C(1) << 32, F->as.word.r2);
    const uint64_t weight[DR_MOST_PARTS] = {[DR_PART_LOW] =
                                                dr_digit_parts(F) > 1 ? p + 1 - radix : 1,
                                            [DR_PART_HIGH] = radix * (radix - 1) % p,
                                            [DR_PART_SUM] = radix};
    for (size_t j = 0; j < dr_digit_parts(F); j++) {
        weights[2 * j] = weight[j];
        weights[2 * j + 1] = dr_word_times(F, weight[j], two_to_32);
    }
}

DR_AVX2 static void dr_digit_table_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t count,
                                       const dr_table *table)
{
    const size_t mark = dr_mark(F->ctx), parts = dr_digit_parts(F);
    const size_t rows = table->rows, n = table->columns;
    const int32_t *data = (const int32_t *)(const void *)table->data;
    int32_t *s = dr_scratch(F->ctx, dr_times(4 * parts * rows, count)); /* [part][vector][row] */
    if (!s)
        return;
    uint64_t weights[2 * DR_MOST_PARTS], sums[DR_DIGIT_TILE][DR_STRIP_SUMS];
    dr_part_plan plan[DR_MOST_PARTS];
    dr_plan_parts(F, plan, rows);
    dr_weigh_parts(F, weights);
    for (size_t i = 0; i < count * rows; i++)
        dr_split_into_parts(s + i, count * rows, a[i], F->p, dr_low_digit_bits(F));

    for (size_t at = 0; at < n; at += DR_DIGIT_STRIP) {
        size_t i = 0;
        while (i < count) {
            const size_t height = count - i < DR_DIGIT_TILE ? 1 : DR_DIGIT_TILE;
            for (size_t j = 0; j < parts; j++) {
                const int32_t *left = s + (j * count + i) * rows;
                const int32_t *strip = data + (at * parts + j * DR_DIGIT_STRIP) * rows;
                /* Each of the `count` vectors prefetches an equal share of the next strip. */
                const size_t pace = sizeof(__m256i) * height / count;
                const uintptr_t ahead =
                    (uintptr_t)strip + sizeof(__m256i) * rows * (parts * count + i) / count;
                if (height > 1)
                    dr_part_tile(sums, j * DR_PART_WORDS, left, strip, rows, plan[j], DR_DIGIT_TILE,
                                 ahead, pace);
                else
                    dr_part_tile(sums, j * DR_PART_WORDS, left, strip, rows, plan[j], 1, ahead,
                                 pace);
            }
            for (size_t e = 0; e < height; e++) {
                const dr_rows weighted = {.scalars = weights,
                                          .rows = sums[e],
                                          .count = 2 * parts,
                                          .stride = DR_DIGIT_STRIP};
                dr_word_rows(F, r + (i + e) * n + at, dr_min(n - at, DR_DIGIT_STRIP), &weighted);
            }
            i += height;
        }
    }
    dr_release(F->ctx, mark);
}

static void dr_install_digit_tables(dr_fq *F)
{
    F->op.table_words = dr_digit_table_words;
    F->op.table_set = dr_digit_table_set;
    F->op.table_mul = dr_digit_table_mul;
    F->has_tables = true;
}

#endif

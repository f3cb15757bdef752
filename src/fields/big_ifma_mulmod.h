/* Products modulo an f of degree n <= 8 over a prime of two to four limbs, by AVX-512 IFMA.
 *
 * The method is that of poly/power_table.h, on the digits of big_ifma.h. Each coefficient has one
 * lane, and the table's rows x^n, ..., x^(2n - 1) are kept as digits. The high half of the product
 * is reduced modulo p, and gives the scalars for those rows. The low half waits, and is reduced
 * only together with them. */
#ifndef DR_FIELDS_BIG_IFMA_MULMOD_H
#define DR_FIELDS_BIG_IFMA_MULMOD_H

#include "big_ifma.h"

typedef struct {
    size_t n;
    dr_eight rows[]; /* the digits of one row after another */
} dr_digit_powers;

/* Sets x to the digits of a vector of n elements. */
DR_IFMA DR_INLINE void dr_digits_of_vector(dr_big_lanes W, dr_eight *x, const uint64_t *a, size_t n)
{
    W.row = x;
    dr_big_take_row(&W, a, n);
}

DR_IFMA static const void *dr_digit_table(const dr_fq *F, const uint64_t *rows, size_t n)
{
    DR_SHORT_BIG_LANES(W, F->width);
    dr_digit_powers *table = dr_scratch(F->ctx, sizeof *table + n * W.digits * sizeof(dr_eight));
    if (!table)
        return NULL;
    table->n = n;
    for (size_t i = 0; i < n; i++)
        dr_digits_of_vector(W, &table->rows[i * W.digits], rows + i * n * W.L, n);
    return table;
}

/* Adds to the total a row of digits, times the element in one lane of `scalars`. */
DR_IFMA DR_INLINE void dr_add_lane_times(const dr_big_lanes *W, const dr_eight *scalars,
                                         size_t lane, const dr_eight *row)
{
    DR_UNROLL
    for (size_t j = 0; j < W->digits; j++)
        dr_add_digit_times(&W->total[j], dr_splat_eight(scalars[j].lane[lane]), row, W->digits);
}

/* Sets the total to eight coefficients of a b, from that of x^first up. `first` may be -1. */
DR_IFMA DR_INLINE void dr_eight_coefficients(const dr_big_lanes *W, const dr_eight *a,
                                             const dr_eight *b, size_t n, ptrdiff_t first)
{
    static const dr_eight lanes = {{0, 1, 2, 3, 4, 5, 6, 7}};
    dr_clear_eights(W->total, W->total_digits);
    for (size_t i = 0; i < n; i++) {
        /* Lane c takes coefficient c + offset of a, if there is one. */
        const ptrdiff_t offset = first - (ptrdiff_t)i;
        const __m512i index =
            _mm512_add_epi64(dr_get_eight(&lanes), dr_splat_eight((uint64_t)offset));
        const __mmask8 present = (__mmask8)((unsigned)dr_first_lanes(n) << 8 >> (8 + offset));
        if (!present)
            continue;
        DR_UNROLL
        for (size_t j = 0; j < W->digits; j++)
            dr_put_eight(&W->row[j],
                         _mm512_maskz_permutexvar_epi64(present, index, dr_get_eight(&a[j])));
        dr_add_lane_times(W, b, i, W->row);
    }
}

DR_IFMA DR_INLINE void dr_digit_mulmod_of(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                          const uint64_t *b, size_t shift,
                                          const dr_digit_powers *table, size_t L)
{
    enum { MOST_DIGITS = DR_DIGITS_OF(DR_BIG_IFMA_UNROLLED) };
    dr_eight x[MOST_DIGITS], y[MOST_DIGITS], high_total[DR_TOTAL_DIGITS_OF(DR_BIG_IFMA_UNROLLED)];
    DR_SHORT_BIG_LANES(low, L);
    dr_big_lanes high = low;
    high.total = high_total;
    const size_t n = table->n, digits = low.digits, high_terms = n - 1 + shift;
    dr_big_lanes_start(F, &low);
    dr_digits_of_vector(low, x, a, n);
    if (a == b)
        memcpy(y, x, digits * sizeof *x);
    else
        dr_digits_of_vector(low, y, b, n);

    /* Up to degree 4, one vector has the whole product. */
    const size_t first_high_lane = n + high_terms <= 8 ? n : 0;
    dr_eight_coefficients(&low, x, y, n, dr_offset(0, shift));
    if (first_high_lane > 0)
        memcpy(high.total, low.total, low.total_digits * sizeof *x);
    else
        dr_eight_coefficients(&high, x, y, n, dr_offset(n, shift));

    dr_big_clear_low_digits(F, &high);
    DR_UNROLL
    for (size_t j = 0; j < digits; j++)
        dr_put_eight(&x[j], dr_big_total_limb(&high, 64 * (low.L + 1) + DR_IFMA_BITS * j));
    for (size_t i = 0; i < high_terms; i++)
        dr_add_lane_times(&low, x, first_high_lane + i, &table->rows[i * digits]);
    dr_big_clear_low_digits(F, &low);
    dr_big_give_row(F, &low, r, n);
}

DR_IFMA static void dr_digit_mulmod(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                    const uint64_t *b, size_t shift, const void *table)
{
    if (F->width == 2)
        dr_digit_mulmod_of(F, r, a, b, shift, table, 2);
    else if (F->width == 3)
        dr_digit_mulmod_of(F, r, a, b, shift, table, 3);
    else
        dr_digit_mulmod_of(F, r, a, b, shift, table, 4);
}

static void dr_install_big_ifma(dr_fq *F)
{
    F->op.rows = dr_big_rows_ifma;
    F->op.product = dr_big_product_ifma;
    F->op.digit_table = dr_digit_table;
    F->op.digit_mulmod = dr_digit_mulmod;
}

#endif

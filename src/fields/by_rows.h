/* The operations that follow from op.rows, for any field that has it. */
#ifndef DR_FIELDS_BY_ROWS_H
#define DR_FIELDS_BY_ROWS_H

#include "../../fq.h"

void dr_combine_by_rows(const dr_fq *F, uint64_t *r, const uint64_t *s, const uint64_t *a,
                        const uint64_t *t, size_t n)
{
    /* Without t there are no rows. The pointers to them must still be valid, so r stands in. */
    const dr_rows sum = {.start = r,
                         .scale = s,
                         .scalars = t ? t : r,
                         .rows = t ? a : r,
                         .count = t ? 1 : 0,
                         .stride = 0};
    F->op.rows(F, r, n, &sum);
}

/* r = (a_1 b_0 - a_0 b_1, -a_1 b_1, b_1^2), where a_1 and b_1 are the leading coefficients. */
void dr_pivot_by_products(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    const size_t w = dr_width(F);
    uint64_t *minus_b1 = r + 2 * w; /* it is squared in place at the end */
    F->op.negate(F, minus_b1, b + w, 1);
    const dr_rows difference = {
        .start = a, .scale = minus_b1, .scalars = a + w, .rows = b, .count = 1, .stride = 0};
    F->op.rows(F, r, 1, &difference);
    F->op.mul(F, r + w, a + w, minus_b1);
    F->op.mul(F, minus_b1, minus_b1, minus_b1);
}

/* The schoolbook product, with one sum for each coefficient. A square takes each cross term a_i a_j
 * with i < j once, from a doubled copy of a. In characteristic 2 it has no cross terms. */
void dr_product_by_columns(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                           const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t mark = dr_mark(F->ctx), w = dr_width(F);
    const bool square = a == b && na == nb;
    uint64_t *doubled = square && !dr_is_binary(F) ? dr_vector(F, na) : NULL;
    if (doubled)
        F->op.add(F, doubled, a, a, na);
    for (size_t k = from; k < to; k++) {
        /* The terms are a_i b_(k - i), for i from `first` up to `last`, and the middle squared. */
        const size_t first = dr_minus(k + 1, nb);
        const size_t last = doubled ? (k + 1) / 2 : dr_min(k + 1, na);
        const uint64_t *middle = square && k % 2 == 0 ? a + k / 2 * w : NULL;
        const bool has_cross_terms = !square || doubled;
        if (has_cross_terms) {
            const dr_rows column = {.start = middle,
                                    .scale = middle,
                                    .scalars = (doubled ? doubled : a) + first * w,
                                    .rows = b + (k - first) * w,
                                    .count = last - first,
                                    .stride = -1};
            F->op.rows(F, r, 1, &column);
        } else if (middle) {
            F->op.mul(F, r, middle, middle);
        } else {
            for (size_t j = 0; j < w; j++)
                r[j] = 0;
        }
        r += w;
    }
    dr_release(F->ctx, mark);
}

#if DR_HAS_FAST
/* The schoolbook product, as the sum of a_i times the row x^i b. Each block of columns takes only
 * the rows that reach it, from a copy of b with a block of zeros on either side.
 *
 * A long square takes most cross terms once. At columns from 2h, each a_i with i < h is doubled as
 * a scalar, and is set to zero in the row. */
void dr_product_by_rows(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                        const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t mark = dr_mark(F->ctx), w = dr_width(F), block = F->crossover.columns;
    if (to - from == 1 || (a == b && na == nb && dr_is_binary(F))) {
        dr_product_by_columns(F, r, a, na, b, nb, from, to);
        return;
    }
    const bool long_square = a == b && na == nb && na > 3 * block;
    uint64_t *padded = dr_vector(F, nb + 2 * block + (long_square ? na : 0));
    if (!padded)
        return;
    uint64_t *row = padded + block * w, *copy_of_a = row + (nb + block) * w;
    memset(padded, 0, 8 * w * (nb + 2 * block));
    memcpy(row, b, 8 * w * nb);
    if (long_square)
        memcpy(copy_of_a, a, 8 * w * na);

    size_t h = 0;
    for (size_t k = from; k < to; k += block) {
        const size_t end = dr_min(k + block, to), first = dr_minus(k + 1, nb);
        if (long_square) {
            uint64_t *undoubled = copy_of_a + h * w;
            F->op.add(F, undoubled, undoubled, undoubled, k / 2 - h);
            for (size_t i = h * w; i < k / 2 * w; i++)
                row[i] = 0;
            h = k / 2;
        }
        const dr_rows sum = {.start = NULL,
                             .scale = NULL,
                             .scalars = (long_square ? copy_of_a : a) + first * w,
                             .rows = row + (k - first) * w,
                             .count = dr_min(end - h, na) - first,
                             .stride = -1};
        F->op.rows(F, r + (k - from) * w, end - k, &sum);
    }
    dr_release(F->ctx, mark);
}

#endif

#endif

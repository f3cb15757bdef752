/* The operations that follow from op.rows, for any field that has it. */
#ifndef DR_FIELDS_BY_ROWS_H
#define DR_FIELDS_BY_ROWS_H

#include "../../fq.h"

void dr_combine_by_rows(const dr_fq *F, uint64_t *r, const uint64_t *s, const uint64_t *a,
                        const uint64_t *t, size_t n)
{
    F->op.rows(F, r, n,
               &(dr_rows){.start = r,
                          .scale = s,
                          .scalars = t ? t : r,
                          .rows = t ? a : r,
                          .count = t != NULL,
                          .stride = 0});
}

void dr_pivot_by_products(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    const size_t w = dr_width(F);
    uint64_t *minus = r + 2 * w;
    F->op.negate(F, minus, b + w, 1);
    F->op.rows(
        F, r, 1,
        &(dr_rows){
            .start = a, .scale = minus, .scalars = a + w, .rows = b, .count = 1, .stride = 0});
    F->op.mul(F, r + w, a + w, minus);
    F->op.mul(F, minus, minus, minus);
}

/* A square takes each cross term once, from a doubled copy. In characteristic 2 it has none. */
void dr_product_by_columns(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                           const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t mark = dr_mark(F->ctx), w = dr_width(F);
    const bool square = a == b && na == nb;
    uint64_t *doubled = square && !dr_is_binary(F) ? dr_vector(F, na) : NULL;
    if (doubled)
        F->op.add(F, doubled, a, a, na);
    for (size_t k = from; k < to; k++, r += w) {
        const size_t first = dr_minus(k + 1, nb), last = doubled ? (k + 1) / 2 : dr_min(k + 1, na);
        const uint64_t *middle = square && k % 2 == 0 ? a + k / 2 * w : NULL;
        if (!square || doubled)
            F->op.rows(F, r, 1,
                       &(dr_rows){.start = middle,
                                  .scale = middle,
                                  .scalars = (doubled ? doubled : a) + first * w,
                                  .rows = b + (k - first) * w,
                                  .count = last - first,
                                  .stride = -1});
        else if (middle)
            F->op.mul(F, r, middle, middle);
        else
            for (size_t j = 0; j < w; j++)
                r[j] = 0;
    }
    dr_release(F->ctx, mark);
}

#if DR_HAS_FAST
/* Row i is b, with zeros on either side, moved up by i. One block of columns at a time takes only
 * the rows that reach it.
 *
 * A square takes most cross terms once. At columns from 2h, the a_i with i < h are doubled where
 * they multiply the rows, and are struck out of the rows themselves. */
void dr_product_by_rows(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                        const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t mark = dr_mark(F->ctx), w = dr_width(F), block = F->crossover.columns;
    if (to - from == 1 || (a == b && na == nb && dr_is_binary(F))) {
        dr_product_by_columns(F, r, a, na, b, nb, from, to);
        return;
    }
    const bool square = a == b && na == nb && na > 3 * block;
    uint64_t *padded = dr_vector(F, nb + 2 * block + (square ? na : 0));
    if (!padded)
        return;
    uint64_t *row = padded + block * w, *s = row + (nb + block) * w;
    memset(padded, 0, 8 * w * (nb + 2 * block));
    memcpy(row, b, 8 * w * nb);
    if (square)
        memcpy(s, a, 8 * w * na);
    for (size_t k = from, h = 0; k < to; k += block) {
        const size_t end = dr_min(k + block, to), first = dr_minus(k + 1, nb);
        if (square) {
            F->op.add(F, s + h * w, s + h * w, s + h * w, k / 2 - h);
            for (size_t i = h * w; i < k / 2 * w; i++)
                row[i] = 0;
            h = k / 2;
        }
        F->op.rows(F, r + (k - from) * w, end - k,
                   &(dr_rows){.start = NULL,
                              .scale = NULL,
                              .scalars = (square ? s : a) + first * w,
                              .rows = row + (k - first) * w,
                              .count = dr_min(end - h, na) - first,
                              .stride = -1});
    }
    dr_release(F->ctx, mark);
}

#endif

#endif

/* Sums of rows over an odd extension of low degree. Each scalar becomes the matrix that multiplies
 * by it, so a column is one sum of rows over the prime field. */
#ifndef DR_EXTENSION_ROWS_H
#define DR_EXTENSION_ROWS_H

#include "ring.h"

static void dr_quotient_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    const dr_fq *B = F->base;
    const size_t mark = dr_mark(F->ctx), k = F->degree, w = F->width,
                 m = sum->count + (sum->scale != NULL);
    const dr_modulus field = {.F = B, .n = k};
    uint64_t *matrices = dr_vector(F, m * (k + 1));
    if (!matrices)
        return;
    uint64_t *column = matrices + m * k * w;
    for (size_t i = 0; i < m; i++) {
        dr_put(F, matrices, i * k, i < sum->count ? sum->scalars + i * w : sum->scale);
        dr_shift_rows(&field, matrices + i * k * w, k, 1, F->ring->tail.c);
    }
    for (size_t at = 0; at < n * w; at += w) {
        for (size_t i = 0; i < m; i++)
            dr_put(F, column, i,
                   i < sum->count ? sum->rows + at + (ptrdiff_t)(i * w) * sum->stride
                                  : sum->start + at);
        B->op.rows(B, r + at, k,
                   &(dr_rows){.start = sum->start && !sum->scale ? sum->start + at : NULL,
                              .scalars = column,
                              .rows = matrices,
                              .count = m * k,
                              .stride = (ptrdiff_t)k});
    }
    dr_release(F->ctx, mark);
}

static void dr_quotient_mul_by_rows(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                    const uint64_t *b)
{
    dr_quotient_rows(F, r, 1, &(dr_rows){.scalars = a, .rows = b, .count = 1});
}

#endif

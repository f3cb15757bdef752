/* Sums of rows over an odd extension of low degree k.
 *
 * Each scalar s becomes the k by k matrix whose rows are s, s t, ..., s t^(k-1). A product s a is
 * the sum of those rows with the coefficients of a as scalars. So a whole column is one sum of rows
 * over the prime field, with one reduction modulo p and none modulo m. */
#ifndef DR_EXTENSION_ROWS_H
#define DR_EXTENSION_ROWS_H

#include "ring.h"

/* Fills k elements with s, s t, ..., s t^(k-1). */
DR_INLINE void dr_matrix_of_element(const dr_fq *F, uint64_t *matrix, const uint64_t *s)
{
    const dr_modulus m = {.F = F->base, .n = F->degree}; /* all that dr_shift_rows reads */
    dr_put(F, matrix, 0, s);
    dr_shift_rows(&m, matrix, F->degree, 1, F->ring->tail.c);
}

static void dr_quotient_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    const dr_fq *B = F->base;
    const size_t mark = dr_mark(F->ctx), k = F->degree, w = F->width, count = sum->count;
    const size_t terms = sum->scale ? count + 1 : count; /* a scaled start is one more row */
    uint64_t *matrices = dr_vector(F, terms * k + terms);
    if (!matrices)
        return;
    uint64_t *column = matrices + terms * k * w;
    for (size_t i = 0; i < terms; i++) {
        const uint64_t *scalar = i < count ? sum->scalars + i * w : sum->scale;
        dr_matrix_of_element(F, matrices + i * k * w, scalar);
    }

    dr_rows over_base = {
        .scalars = column, .rows = matrices, .count = terms * k, .stride = (ptrdiff_t)k};
    for (size_t at = 0; at < n * w; at += w) {
        for (size_t i = 0; i < count; i++)
            dr_put(F, column, i, sum->rows + at + (ptrdiff_t)(i * w) * sum->stride);
        if (sum->scale)
            dr_put(F, column, count, sum->start + at);
        else if (sum->start)
            over_base.start = sum->start + at;
        B->op.rows(B, r + at, k, &over_base);
    }
    dr_release(F->ctx, mark);
}

static void dr_quotient_mul_by_rows(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                    const uint64_t *b)
{
    dr_quotient_rows(F, r, 1, &(dr_rows){.scalars = a, .rows = b, .count = 1});
}

#endif

/* Matrix products over a quotient ring. */
#ifndef DR_EXTENSION_RING_MATRICES_H
#define DR_EXTENSION_RING_MATRICES_H

#include "kronecker.h"

/* If B has a matrix product, a row of the table is its elements' coefficients as they lie. Each
 * vector on the left becomes k vectors over B, one for each power of t. */
static dr_table dr_base_table(const dr_fq *F, const dr_table *table)
{
    return (dr_table){table->data, table->rows, table->columns * F->ring->k, table->detail};
}

static size_t dr_base_table_words(const dr_fq *F, dr_table *table)
{
    dr_table inner = dr_base_table(F, table);
    const size_t words = F->base->op.table_words(F->base, &inner);
    table->detail = inner.detail;
    return words;
}

static void dr_base_table_set(const dr_fq *F, const dr_table *table, size_t row, const uint64_t *a)
{
    const dr_table inner = dr_base_table(F, table);
    F->base->op.table_set(F->base, &inner, row, a);
}

static void dr_base_table_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t count,
                              const dr_table *table)
{
    const dr_fq *B = F->base;
    const dr_table inner = dr_base_table(F, table);
    const size_t mark = dr_mark(F->ctx), k = F->ring->k, slot = F->ring->slot;
    const size_t m = table->rows, n = table->columns, group = dr_min(k, 8);
    uint64_t *left = dr_vector(B, k * m), *parts = dr_vector(F, dr_times(group, n));
    uint64_t *wide = dr_vector(B, dr_times(n, slot));
    for (size_t i = 0; left && parts && wide && i < count; i++, a += dr_words(F, m)) {
        for (size_t j = 0; j < m * k; j++)
            dr_put(B, left, j % k * m + j / k, dr_at(B, a, j));
        dr_slice(B, wide, NULL, 0, 0, n * slot);
        for (size_t e = 0, inside = dr_mark(F->ctx); e < k && !dr_failed(F->ctx); e++) {
            if (e % group == 0)
                B->op.table_mul(B, parts, left + dr_words(B, e * m), dr_min(group, k - e), &inner);
            const dr_poly part = dr_spread(F, parts + dr_words(F, e % group * n), n, slot);
            if (part.len)
                dr_add_at(B, wide, e, part.c, part.len);
            dr_release(F->ctx, inside);
        }
        dr_reduce_slots(F, r + dr_words(F, i * n), wide, n, slot);
    }
    dr_release(F->ctx, mark);
}

/* Otherwise the rows are kept spread out, and their multiples are summed before one reduction. */
static size_t dr_spread_row_words(const dr_fq *F, const dr_table *table)
{
    return dr_words(F->base, dr_times(table->columns, F->ring->slot));
}

static size_t dr_spread_table_words(const dr_fq *F, dr_table *table)
{
    return dr_times(table->rows, dr_spread_row_words(F, table));
}

static void dr_spread_table_set(const dr_fq *F, const dr_table *table, size_t row,
                                const uint64_t *a)
{
    const size_t mark = dr_mark(F->ctx);
    const dr_poly spread = dr_spread(F, a, table->columns, F->ring->slot);
    dr_slice(F->base, table->data + row * dr_spread_row_words(F, table), spread.c, spread.len, 0,
             table->columns * F->ring->slot);
    dr_release(F->ctx, mark);
}

static void dr_spread_table_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t count,
                                const dr_table *table)
{
    const dr_fq *B = F->base;
    const size_t mark = dr_mark(F->ctx), n = table->columns, len = n * F->ring->slot;
    uint64_t *wide = dr_vector(B, len), *term = dr_vector(B, len);
    for (size_t i = 0; wide && term && i < count; i++) {
        dr_slice(B, wide, NULL, 0, 0, len);
        for (size_t j = 0; j < table->rows && !dr_failed(F->ctx); j++, a += F->width) {
            const dr_poly row = {table->data + j * dr_spread_row_words(F, table), len};
            dr_product(B, term, row, dr_as_poly(F, a), 0, len);
            B->op.add(B, wide, wide, term, len);
        }
        dr_reduce_slots(F, r + dr_words(F, i * n), wide, n, F->ring->slot);
    }
    dr_release(F->ctx, mark);
}

#endif

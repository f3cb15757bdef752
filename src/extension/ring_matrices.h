/* Matrix products over a quotient ring B[t] / m, in two ways. dr_install_kronecker chooses between
 * them. Both sum unreduced products in the slots of kronecker.h, and reduce each entry once. */
#ifndef DR_EXTENSION_RING_MATRICES_H
#define DR_EXTENSION_RING_MATRICES_H

#include "kronecker.h"

/* ---- By the base field's matrix product ----------------------------------------------------- */

enum {
    DR_BASE_VECTORS = 8
}; /* the most vectors that B is given at once, which bounds the memory */

/* A row of n elements is also a row of n k coefficients, so the table is one over B as it lies. */
static dr_table dr_base_table(const dr_fq *F, const dr_table *table)
{
    return (dr_table){.data = table->data,
                      .rows = table->rows,
                      .columns = table->columns * F->ring->k,
                      .detail = table->detail};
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

/* Writes a vector a of m elements as the sum of t^e a_e, and puts the k vectors a_e over B side by
 * side in r. */
static void dr_split_by_powers_of_t(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t m)
{
    const dr_fq *B = F->base;
    const size_t k = F->ring->k;
    for (size_t i = 0; i < m; i++)
        for (size_t e = 0; e < k; e++)
            dr_put(B, r, e * m + i, dr_at(B, a, i * k + e));
}

/* Adds t^e times each of the n elements of a to its slot of `wide`. */
static void dr_add_to_slots(const dr_fq *F, uint64_t *wide, size_t e, const uint64_t *a, size_t n)
{
    const size_t mark = dr_mark(F->ctx);
    const dr_poly spread = dr_spread(F, a, n, F->ring->slot);
    if (spread.len)
        dr_add_at(F->base, wide, e, spread.c, spread.len);
    dr_release(F->ctx, mark);
}

/* A vector times the table is the sum of t^e times the product of a_e and the table, and each of
 * those is a product over B. */
static void dr_base_table_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t count,
                              const dr_table *table)
{
    const dr_fq *B = F->base;
    const dr_table inner = dr_base_table(F, table);
    const size_t mark = dr_mark(F->ctx), k = F->ring->k, slot = F->ring->slot;
    const size_t m = table->rows, n = table->columns, group = dr_min(k, DR_BASE_VECTORS);
    uint64_t *left = dr_vector(B, k * m), *products = dr_vector(F, dr_times(group, n));
    uint64_t *wide = dr_vector(B, dr_times(n, slot));
    if (!left || !products || !wide)
        return;
    for (size_t i = 0; i < count; i++) {
        dr_split_by_powers_of_t(F, left, a + dr_words(F, i * m), m);
        dr_slice(B, wide, NULL, 0, 0, n * slot);
        for (size_t first = 0; first < k && !dr_failed(F->ctx); first += group) {
            const size_t vectors = dr_min(group, k - first);
            B->op.table_mul(B, products, left + dr_words(B, first * m), vectors, &inner);
            for (size_t j = 0; j < vectors && !dr_failed(F->ctx); j++)
                dr_add_to_slots(F, wide, first + j, products + dr_words(F, j * n), n);
        }
        dr_reduce_slots(F, r + dr_words(F, i * n), wide, n, slot);
    }
    dr_release(F->ctx, mark);
}

/* ---- By rows that are kept spread out ------------------------------------------------------- */

/* An element times such a row is one product of polynomials over B. */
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
    if (!wide || !term)
        return;
    for (size_t i = 0; i < count; i++) {
        const uint64_t *vector = a + dr_words(F, i * table->rows);
        dr_slice(B, wide, NULL, 0, 0, len);
        for (size_t j = 0; j < table->rows && !dr_failed(F->ctx); j++) {
            const dr_poly row = {.c = table->data + j * dr_spread_row_words(F, table), .len = len};
            dr_product(B, term, row, dr_as_poly(F, vector + j * F->width), 0, len);
            B->op.add(B, wide, wide, term, len);
        }
        dr_reduce_slots(F, r + dr_words(F, i * n), wide, n, F->ring->slot);
    }
    dr_release(F->ctx, mark);
}

#endif

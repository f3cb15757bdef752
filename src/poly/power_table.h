/* Arithmetic modulo an f of low degree, by a table of the powers of x. Unlike a division, a sum of
 * its rows has no step that waits for another. */
#ifndef DR_POLY_POWER_TABLE_H
#define DR_POLY_POWER_TABLE_H

#include "../../poly.h"

void dr_shift_rows(const dr_modulus *M, uint64_t *rows, size_t count, size_t step,
                   const uint64_t *table)
{
    const dr_fq *F = M->F;
    const size_t words = dr_words(F, M->n), gap = dr_words(F, step);
    for (uint64_t *row = rows + words; row < rows + count * words; row += words) {
        memset(row, 0, 8 * gap);
        memcpy(row + gap, row - words, 8 * (words - gap));
        F->op.rows(F, row, M->n,
                   &(dr_rows){.start = row,
                              .scalars = row - gap,
                              .rows = table,
                              .count = step,
                              .stride = (ptrdiff_t)M->n});
    }
    dr_work(F->ctx, count * words);
}

dr_table dr_packed_matrix(const dr_modulus *M, const uint64_t *rows)
{
    const dr_fq *F = M->F;
    dr_table table = {NULL, M->n, M->n, NULL};
    if (M->n >= F->crossover.packed_from)
        table.data = dr_scratch_words(F->ctx, F->op.table_words(F, &table));
    for (size_t i = 0; table.data && i < M->n; i++)
        F->op.table_set(F, &table, i, rows + dr_words(F, i * M->n));
    return table;
}

/* The table may take a quarter of the memory that no operation needs. */
static void dr_make_table(dr_modulus *M)
{
    const dr_fq *F = M->F;
    const size_t count = M->n;
    uint64_t *table =
        count * dr_residue_bytes(M) <= dr_table_budget(M) / 4 ? dr_vector(F, count * M->n) : NULL;
    if (!table)
        return;
    dr_slice(F, table, M->minus_f.poly.c, M->minus_f.poly.len, 0, M->n);
    dr_shift_rows(M, table, count, 1, table);
    M->table = table;
    M->packed = dr_packed_matrix(M, table);
    M->prepared = F->arithmetic == DR_BIG_VECTORS &&
                          F->op.residue_table_bytes(F, M->n) <= dr_available(F->ctx) / 16
                      ? F->op.residue_table(F, table, M->n)
                      : NULL;
}

/* For c of more than n coefficients, and at most 2n. */
static void dr_reduce_by_table(const dr_modulus *M, dr_poly *r, dr_poly c)
{
    const dr_fq *F = M->F;
    const size_t n = M->n;
    if (!dr_failed(F->ctx))
        F->op.rows(F, r->c, n,
                   &(dr_rows){.start = c.c,
                              .scalars = c.c + dr_words(F, n),
                              .rows = M->table,
                              .count = c.len - n,
                              .stride = (ptrdiff_t)n});
    *r = dr_poly_in(F, r->c, n);
}

/* As op.mulmod. In characteristic 2 a square has only even powers, and so needs only half the rows.
 */
static void dr_mulmod_by_table(const dr_modulus *M, uint64_t *r, const uint64_t *a,
                               const uint64_t *b, size_t shift)
{
    const dr_fq *F = M->F;
    const size_t n = M->n, w = dr_width(F);
    uint64_t *c = dr_vector(F, 2 * n);
    if (!c)
        return;
    for (size_t j = 0; j < w; j++)
        c[j] = c[(2 * n - 1) * w + j] = 0;
    F->op.product(F, c + shift * w, a, n, b, n, 0, 2 * n - 1);
    dr_rows sum = {.start = c,
                   .scalars = c + n * w,
                   .rows = M->table,
                   .count = n - 1 + shift,
                   .stride = (ptrdiff_t)n};
    if (a == b && dr_is_binary(F) && !shift) {
        sum = (dr_rows){.start = c,
                        .scalars = c + n * w,
                        .rows = M->table + n % 2 * n * w,
                        .count = n / 2,
                        .stride = 2 * (ptrdiff_t)n};
        for (size_t i = 0; i < n / 2; i++)
            for (size_t j = 0; j < w; j++)
                c[(n + i) * w + j] = c[(n + n % 2 + 2 * i) * w + j];
    }
    if (dr_failed(F->ctx))
        return;
    if (M->packed.data) {
        F->op.table_mul(F, r, sum.scalars, 1, &M->packed);
        F->op.add(F, r, r, c, n);
    } else {
        F->op.rows(F, r, n, &sum);
    }
}

static inline bool dr_has_short_product(const dr_modulus *M)
{
    return M->table || M->n < M->F->crossover.fused_below;
}

/* r = a b x^shift, for vectors of n elements and a modulus that has such a product. */
DR_INLINE void dr_short_mulmod(const dr_modulus *M, uint64_t *r, const uint64_t *a,
                               const uint64_t *b, size_t shift)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    if (dr_failed(F->ctx))
        return;
    if (M->prepared)
        F->op.residue_mulmod(F, r, a, b, shift, M->prepared);
    else if (M->table)
        dr_mulmod_by_table(M, r, a, b, shift);
    else
        F->op.mulmod(F, r, a, b, shift, M->minus_f.poly.c, M->reciprocal.poly.c, M->n);
    dr_work(F->ctx, 8 * dr_words(F, M->n));
    dr_release(F->ctx, mark);
}

#endif

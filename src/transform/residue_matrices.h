/* Matrix products through the residue system.
 *
 * Both factors are converted to residues, are multiplied modulo each prime by strips.h, and each
 * entry of the product is reconstructed once. The table keeps its residues. It is cut into strips
 * of columns that are two vectors wide, and is laid out as [strip][prime][row][column within the
 * strip]. */
#ifndef DR_TRANSFORM_RESIDUE_MATRICES_H
#define DR_TRANSFORM_RESIDUE_MATRICES_H

#include "bases.h"

enum {
    DR_COLUMN_BLOCK = 128, /* the columns whose sums are kept until they are reconstructed */
    DR_WIDEST_STRIP = 2 * DR_MOST_LANES
};

static size_t dr_ntt_table_words(const dr_fq *F, dr_table *table)
{
    const dr_basis *B = dr_p_is_one_digit(F) ? dr_basis_of_p(F)
                                             : dr_basis_of_primes(F, dr_primes_for(F, table->rows));
    const size_t strip = dr_strip_columns(F), padded = dr_ceil_div(table->columns, strip) * strip;
    const size_t primes = B ? B->count : 1; /* there is no basis after a failure */
    table->detail = B;
    return dr_times(dr_times(padded, table->rows), primes);
}

static void dr_ntt_table_set(const dr_fq *F, const dr_table *table, size_t row, const uint64_t *a)
{
    const dr_basis *B = table->detail;
    const size_t mark = dr_mark(F->ctx), strip = dr_strip_columns(F);
    const size_t padded = dr_ceil_div(table->columns, strip) * strip;
    uint64_t *residues = dr_scratch_words(F->ctx, B->count * padded);
    if (!residues)
        return;
    /* The conversion may not fill each prime's last strip. */
    for (size_t k = 1; k <= B->count; k++)
        memset(residues + (k * padded - strip), 0, 8 * strip);
    F->rns->kernel.residues(B, residues, padded, a, table->columns);
    size_t at = row * strip;
    for (size_t column = 0; column < padded; column += strip) {
        for (size_t k = 0; k < B->count; k++) {
            memcpy(table->data + at, residues + k * padded + column, 8 * strip);
            at += table->rows * strip;
        }
    }
    dr_release(F->ctx, mark);
}

static void dr_ntt_table_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t count,
                             const dr_table *table)
{
    const dr_kernels *kernel = &F->rns->kernel;
    const dr_basis *B = table->detail;
    dr_reconstructor *reconstruct = dr_reconstructor_of(F, B);
    const size_t mark = dr_mark(F->ctx), K = B->count, rows = table->rows, n = table->columns;
    const size_t entries = dr_whole_vectors(F, count * rows), strip_columns = dr_strip_columns(F);
    const size_t block = dr_min(DR_COLUMN_BLOCK, dr_ceil_div(n, DR_WIDEST_STRIP) * DR_WIDEST_STRIP);
    /* The layouts are [prime][vector][row] on the left, and [vector][prime][column] for the
     * sums. */
    uint64_t *left = dr_scratch_words(F->ctx, dr_times(K, entries));
    uint64_t *sums = dr_scratch_words(F->ctx, dr_times(K * block, count));
    dr_factor *scale = dr_scratch(F->ctx, K * sizeof *scale);
    if (!left || !sums || !scale)
        return;
    dr_basis_scales(F, B, scale, 1);
    kernel->residues(B, left, entries, a, count * rows);

    const uint64_t *strip = table->data;
    for (size_t start = 0; start < n; start += block) {
        const size_t width = dr_min(block, n - start);
        for (size_t column = 0; column < width; column += strip_columns) {
            for (size_t k = 0; k < K; k++) {
                kernel->matrix(&B->primes[k], sums + k * block + column, K * block,
                               left + k * entries, count, strip, rows);
                strip += rows * strip_columns;
            }
        }
        for (size_t i = 0; i < count; i++)
            reconstruct(B, scale, r + (i * n + start) * F->width, sums + i * K * block, block,
                        width, false);
    }
    dr_release(F->ctx, mark);
}

#endif

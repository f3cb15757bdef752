/* Matrix products through the residue system. */
#ifndef DR_TRANSFORM_RESIDUE_MATRICES_H
#define DR_TRANSFORM_RESIDUE_MATRICES_H

#include "bases.h"

enum { DR_COLUMN_BLOCK = 128 };

/* A table is laid out as [strip][prime][row][column within the strip]. */
static size_t dr_ntt_table_words(const dr_fq *F, dr_table *table)
{
    const size_t strip = F->rns->kernel.strip;
    const dr_basis *B = dr_basis_of(F, F->rns->p_itself.p ? 0 : dr_primes_for(F, table->rows));
    table->detail = B;
    return dr_times(dr_times(dr_ceil_div(table->columns, strip) * strip, table->rows),
                    B ? B->count : 1);
}

static void dr_ntt_table_set(const dr_fq *F, const dr_table *table, size_t row, const uint64_t *a)
{
    const dr_basis *B = table->detail;
    const size_t mark = dr_mark(F->ctx), strip = F->rns->kernel.strip;
    const size_t padded = dr_ceil_div(table->columns, strip) * strip;
    uint64_t *residues = dr_scratch_words(F->ctx, B->count * padded);
    if (!residues)
        return;
    for (size_t k = 1; k <= B->count; k++)
        memset(residues + (k * padded - strip), 0, 8 * strip);
    F->rns->kernel.residues(B, residues, padded, a, table->columns);
    size_t at = row * strip;
    for (size_t column = 0; column < padded; column += strip)
        for (size_t k = 0; k < B->count; k++, at += table->rows * strip)
            memcpy(table->data + at, residues + k * padded + column, 8 * strip);
    dr_release(F->ctx, mark);
}

static void dr_ntt_table_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t count,
                             const dr_table *table)
{
    const dr_kernels *kernel = &F->rns->kernel;
    const dr_basis *B = table->detail;
    const size_t mark = dr_mark(F->ctx), K = B->count, rows = table->rows;
    const size_t entries = dr_whole_vectors(F, count * rows);
    const size_t block = dr_min(DR_COLUMN_BLOCK, dr_ceil_div(table->columns, 16) * 16);
    uint64_t *left = dr_scratch_words(F->ctx, dr_times(K, entries));
    uint64_t *sums = dr_scratch_words(F->ctx, dr_times(K * block, count));
    dr_factor *scale = dr_scratch(F->ctx, K * sizeof *scale);
    if (!left || !sums || !scale)
        return;
    dr_basis_scales(F, B, scale, 1);
    kernel->residues(B, left, entries, a, count * rows);
    const uint64_t *strip = table->data;
    for (size_t start = 0; start < table->columns; start += block) {
        const size_t width = dr_min(block, table->columns - start);
        for (size_t column = 0; column < width; column += kernel->strip)
            for (size_t k = 0; k < K; k++, strip += rows * kernel->strip)
                kernel->matrix(&B->primes[k], sums + k * block + column, K * block,
                               left + k * entries, count, strip, rows);
        for (size_t i = 0; i < count; i++)
            B->reconstruct(B, scale, r + (i * table->columns + start) * F->width,
                           sums + i * K * block, block, width, false);
    }
    dr_release(F->ctx, mark);
}

#endif

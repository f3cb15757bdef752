/* Products modulo an f of low degree over a prime of several limbs.
 *
 * A product and its reduction by a table are both taken in residues, with primes enough for three
 * factors. So only n elements are converted each way, and all else is linear in the limbs. */
#ifndef DR_TRANSFORM_RESIDUE_MODULUS_H
#define DR_TRANSFORM_RESIDUE_MODULUS_H

#include "bases.h"

typedef struct {
    const dr_basis *basis;
    size_t n;
    const uint64_t *table;
    dr_factor scale[];
} dr_short_modulus;

/* The table, and the basis that converts to it. */
static size_t dr_residue_table_bytes(const dr_fq *F, size_t n)
{
    return 8 * dr_most_primes(F) * (4 * F->width + n * dr_whole_vectors(F, n));
}

/* The table is of plain integers, so that it keeps the Montgomery form of what it multiplies. */
static const void *dr_residue_table(const dr_fq *F, const uint64_t *rows, size_t n)
{
    const size_t K = dr_most_primes(F), row = dr_whole_vectors(F, n), L = F->width;
    const dr_basis *B = dr_basis_of(F, K);
    dr_short_modulus *M = dr_scratch(F->ctx, sizeof *M + K * sizeof(dr_factor));
    uint64_t *table = dr_scratch_words(F->ctx, K * n * row), *plain = dr_vector(F, n);
    if (!B || !M || !table || !plain)
        return NULL;
    M->basis = B;
    M->n = n;
    M->table = table;
    dr_basis_scales(F, B, M->scale, 1);
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++)
            F->op.decode(F, plain + j * L, rows + (i * n + j) * L);
        F->rns->kernel.residues(B, table + i * row, n * row, plain, n);
    }
    return M;
}

static void dr_residue_mulmod(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                              size_t shift, const void *prepared)
{
    const dr_short_modulus *M = prepared;
    const dr_kernels *kernel = &F->rns->kernel;
    const size_t margin = kernel->strip + 1, stride = dr_whole_vectors(F, M->n) + margin,
                 words = M->basis->count * stride;
    uint64_t *x = dr_scratch_words(F->ctx, 4 * words + margin);
    if (!x)
        return;
    memset(x, 0, 8 * (words + margin));
    x += margin;
    kernel->residues(M->basis, x, stride, a, M->n);
    if (a != b)
        kernel->residues(M->basis, x + words, stride, b, M->n);
    kernel->short_product(M->basis, x + 2 * words, x - shift, a == b ? x : x + words, stride,
                          M->table, M->n);
    M->basis->reconstruct(M->basis, M->scale, r, x + 2 * words, stride, M->n, false);
}

#endif

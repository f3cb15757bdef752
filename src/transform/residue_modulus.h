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
    const uint64_t *table; /* x^(n + i) mod f, as [prime][i][column], padded to whole vectors */
    dr_factor scale[];     /* for each prime, from dr_basis_scales */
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
    const dr_basis *B = dr_basis_of_primes(F, K);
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
    const dr_basis *B = M->basis;
    const dr_kernels *kernel = &F->rns->kernel;

    /* There are four arrays, each with a row for every prime. The rows of x have zeros on either
     * side: as many as a product may read past their ends, and one more for the shift. */
    const size_t margin = dr_strip_columns(F) + 1;
    const size_t stride = dr_whole_vectors(F, M->n) + margin, words = B->count * stride;
    uint64_t *room = dr_scratch_words(F->ctx, margin + 4 * words);
    if (!room)
        return;
    uint64_t *x = room + margin, *y = x + words, *result = y + words, *high = result + words;
    memset(room, 0, 8 * (margin + words));

    kernel->residues(B, x, stride, a, M->n);
    if (a == b)
        y = x;
    else
        kernel->residues(B, y, stride, b, M->n);
    kernel->short_product(B, result, high, x - shift, y, stride, M->table, M->n);
    dr_reconstructor *reconstruct = dr_reconstructor_of(F, B);
    reconstruct(B, M->scale, r, result, stride, M->n, false);
}

#endif

/* Arithmetic modulo an f of low degree n, by a table of the powers of x.
 *
 * The table has the n rows x^n, ..., x^(2n - 1) modulo f. The remainder of a product is its low
 * half, plus the sum of those rows times the coefficients of its high half. Unlike a division, that
 * sum has no step that waits for another. */
#ifndef DR_POLY_POWER_TABLE_H
#define DR_POLY_POWER_TABLE_H

#include "../../poly.h"

void dr_shift_rows(const dr_modulus *M, uint64_t *rows, size_t count, size_t step,
                   const uint64_t *powers)
{
    const dr_fq *F = M->F;
    const size_t words = dr_words(F, M->n), moved = dr_words(F, step);
    for (size_t i = 1; i < count; i++) {
        /* The last row moves up by `step` places, and what falls off its top is reduced. */
        uint64_t *row = rows + i * words;
        const uint64_t *last = row - words, *fallen = row - moved;
        memset(row, 0, 8 * moved);
        memcpy(row + moved, last, 8 * (words - moved));
        const dr_rows sum = {.start = row,
                             .scalars = fallen,
                             .rows = powers,
                             .count = step,
                             .stride = (ptrdiff_t)M->n};
        F->op.rows(F, row, M->n, &sum);
    }
    dr_work(F->ctx, count * words);
}

dr_table dr_packed_matrix(const dr_modulus *M, const uint64_t *rows)
{
    const dr_fq *F = M->F;
    dr_table table = {.rows = M->n, .columns = M->n};
    table.data = dr_scratch_words(F->ctx, F->op.table_words(F, &table));
    for (size_t i = 0; table.data && i < M->n; i++)
        F->op.table_set(F, &table, i, rows + dr_words(F, i * M->n));
    return table;
}

static void dr_make_power_table(dr_modulus *M)
{
    const dr_fq *F = M->F;
    const size_t n = M->n;
    uint64_t *powers = dr_vector(F, n * n);
    if (!powers)
        return;
    dr_slice(F, powers, M->minus_f.poly.c, M->minus_f.poly.len, 0, n);
    dr_shift_rows(M, powers, n, 1, powers);
    M->powers = powers;
    if (M->kind == DR_MODULUS_PACKED_TABLE)
        M->packed_powers = dr_packed_matrix(M, powers);
    if (M->kind == DR_MODULUS_RESIDUE_TABLE)
        M->converted_powers = F->op.residue_table(F, powers, n);
    if (M->kind == DR_MODULUS_DIGIT_TABLE)
        M->converted_powers = F->op.digit_table(F, powers, n);
}

/* The sum of rows that is the remainder of a vector of more than n elements, and at most 2n. */
static dr_rows dr_remainder_rows(const dr_modulus *M, const uint64_t *c, size_t length)
{
    return (dr_rows){.start = c,
                     .scalars = c + dr_words(M->F, M->n),
                     .rows = M->powers,
                     .count = length - M->n,
                     .stride = (ptrdiff_t)M->n};
}

/* r = a^2 over GF(2^k), for vectors of n elements. Coefficient i is squared, and goes to x^(2i). So
 * the high half needs only every other row. */
static void dr_binary_square_by_table(const dr_modulus *M, uint64_t *r, const uint64_t *a)
{
    const dr_fq *F = M->F;
    const size_t n = M->n, w = dr_width(F), low_terms = (n + 1) / 2;
    uint64_t *squares = dr_vector(F, n);
    if (!squares)
        return;
    F->op.squares(F, squares, a, n, 1);
    if (dr_failed(F->ctx))
        return;
    const dr_rows high_half = {.scalars = squares + low_terms * w,
                               .rows = M->powers + n % 2 * n * w,
                               .count = n / 2,
                               .stride = 2 * (ptrdiff_t)n};
    F->op.rows(F, r, n, &high_half);
    for (size_t j = 0; j < w; j++)
        for (size_t i = 0; i < low_terms; i++)
            r[2 * i * w + j] ^= squares[i * w + j];
}

static void dr_reduce_by_table(const dr_modulus *M, dr_poly *r, dr_poly c)
{
    const dr_fq *F = M->F;
    const dr_rows sum = dr_remainder_rows(M, c.c, c.len);
    F->op.rows(F, r->c, M->n, &sum);
    *r = dr_poly_in(F, r->c, M->n);
}

/* r = a b x^shift, for vectors of n elements and a shift of 0 or 1. */
static void dr_mulmod_by_table(const dr_modulus *M, uint64_t *r, const uint64_t *a,
                               const uint64_t *b, size_t shift)
{
    const dr_fq *F = M->F;
    const size_t n = M->n, w = dr_width(F);
    uint64_t *c = dr_vector(F, 2 * n);
    if (!c)
        return;
    /* The product leaves either the first element or the last unwritten. */
    for (size_t j = 0; j < w; j++)
        c[j] = c[(2 * n - 1) * w + j] = 0;
    F->op.product(F, c + shift * w, a, n, b, n, 0, 2 * n - 1);
    if (dr_failed(F->ctx))
        return;
    if (M->kind == DR_MODULUS_PACKED_TABLE) {
        F->op.table_mul(F, r, c + n * w, 1, &M->packed_powers);
        F->op.add(F, r, r, c, n);
    } else {
        const dr_rows sum = dr_remainder_rows(M, c, 2 * n - 1 + shift);
        F->op.rows(F, r, n, &sum);
    }
}

/* Whether the modulus multiplies and reduces in one step, by the function below. */
static inline bool dr_has_short_product(const dr_modulus *M)
{
    return M->kind == DR_MODULUS_FUSED || dr_has_power_table(M);
}

/* r = a b x^shift, for vectors of n elements and a shift of 0 or 1. Over GF(2) it must be 0. */
DR_INLINE void dr_short_mulmod(const dr_modulus *M, uint64_t *r, const uint64_t *a,
                               const uint64_t *b, size_t shift)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    if (dr_failed(F->ctx))
        return;
    if (M->kind == DR_MODULUS_FUSED)
        F->op.mulmod(F, r, a, b, shift, M->minus_f.poly.c, M->reciprocal.poly.c, M->n);
    else if (M->kind == DR_MODULUS_RESIDUE_TABLE)
        F->op.residue_mulmod(F, r, a, b, shift, M->converted_powers);
    else if (M->kind == DR_MODULUS_DIGIT_TABLE)
        F->op.digit_mulmod(F, r, a, b, shift, M->converted_powers);
    else if (dr_is_binary(F) && a == b && shift == 0)
        dr_binary_square_by_table(M, r, a);
    else
        dr_mulmod_by_table(M, r, a, b, shift);
    dr_work(F->ctx, 8 * dr_words(F, M->n));
    dr_release(F->ctx, mark);
}

#endif

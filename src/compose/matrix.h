/* Frobenius at low degree: by powering, or as a matrix, whose row j is xi^j. With fewer than n rows
 * this is composition in its simplest form. */
#ifndef DR_COMPOSE_MATRIX_H
#define DR_COMPOSE_MATRIX_H

#include "../../poly.h"

static void dr_character_by_powers(const dr_modulus *M, dr_poly *r, dr_poly d)
{
    const dr_fq *F = M->F;
    dr_poly_set(F, r, d);
    if (!dr_is_binary(F))
        dr_power_mod(M, r, d, dr_natural_shift(F->ctx, F->order, 1));
    for (size_t i = 1; dr_is_binary(F) && i < F->degree; i++) {
        dr_mul_mod(M, r, *r, *r);
        dr_poly_add(F, r, d);
    }
}

static size_t dr_powering_cost(const dr_modulus *M, size_t i)
{
    const size_t squarings = dr_natural_bits(M->F->order) - 1;
    return dr_times(i, squarings * (!dr_is_binary(M->F) ? 20 : M->table ? 5 : 11));
}

/* With room, a row is one more sum of rows: those of the matrix that multiplies by xi. */
static void dr_matrix_fill(dr_frobenius *T, uint64_t *matrix, dr_poly xi, size_t bytes)
{
    const dr_modulus *M = T->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n, words = dr_words(F, n);
    uint64_t *times = M->minus_f.poly.c && !M->prepared && 2 * T->rows > n &&
                              dr_times(n + T->rows, 8 * words) <= bytes
                          ? dr_vector(F, n * n)
                          : NULL;
    if (times) {
        dr_slice(F, times, xi.c, xi.len, 0, n);
        dr_shift_rows(M, times, n, 1, M->minus_f.poly.c);
    }
    dr_poly_set(F, &T->giant, xi);
    for (size_t j = 1; j < T->rows && !dr_failed(F->ctx); j++) {
        uint64_t *row = matrix + j * words;
        dr_slice(F, row, T->giant.c, T->giant.len, 0, n);
        if (j + 1 == n)
            break;
        if (times) {
            F->op.rows(F, T->giant.c, n, &(dr_rows){NULL, NULL, row, times, n, (ptrdiff_t)n});
            T->giant = dr_poly_in(F, T->giant.c, n);
            dr_work(F->ctx, 8 * words);
        } else {
            dr_mul_mod(M, &T->giant, T->giant, xi);
        }
    }
    dr_release(F->ctx, mark);
}

/* A row costs half a product, and each use costs a product for each block of rows but the first.
 * Where xi is a low power of x, all the rows together cost next to nothing. */
static void dr_matrix_init(dr_frobenius *T, const dr_modulus *M, dr_poly xi, size_t i, size_t uses,
                           size_t bytes)
{
    const dr_fq *F = M->F;
    const size_t n = M->n, fitting = bytes / dr_residue_bytes(M), q = dr_natural_size(F->order);
    const bool shifts = i == 1 && M->table && q < n && n <= fitting;
    size_t rows = shifts ? n : dr_min(dr_sqrt(2 * n * dr_min(uses + 1, n)), fitting);
    const size_t blocks = 3 * rows > 2 * n && n <= fitting ? 1 : dr_ceil_div(n, dr_max(rows, 1));
    rows = dr_ceil_div(n, blocks);
    *T = (dr_frobenius){.M = M, .powerings = i};
    if (dr_powering_cost(M, i) <= 8 * (shifts ? q : rows) / dr_max(uses, 1) + 16 * blocks - 8)
        return;
    uint64_t *matrix = dr_vector(F, rows * n);
    *T = (dr_frobenius){.M = M, .matrix = matrix, .rows = rows, .giant = dr_residue(M)};
    if (dr_failed(F->ctx))
        return;
    dr_slice(F, matrix, F->one, 1, 0, n);
    if (shifts)
        dr_shift_rows(M, matrix, n, q, M->table);
    else
        dr_matrix_fill(T, matrix, xi, bytes);
}

static void dr_matrix_apply(const dr_frobenius *T, dr_poly *r, dr_poly a)
{
    const dr_modulus *M = T->M;
    const dr_fq *F = M->F;
    for (size_t i = 0; i < T->powerings && !dr_failed(F->ctx); i++)
        dr_power_mod(M, r, i ? *r : a, F->order);
    if (!T->rows)
        return;
    const size_t mark = dr_mark(F->ctx);
    dr_poly sum = dr_residue(M);
    for (size_t block = dr_ceil_div(a.len, T->rows); block-- && !dr_failed(F->ctx);) {
        const size_t first = block * T->rows;
        if (sum.len)
            dr_mul_mod(M, &sum, sum, T->giant);
        dr_slice(F, sum.c, sum.c, sum.len, 0, M->n);
        F->op.rows(F, sum.c, M->n,
                   &(dr_rows){sum.c, NULL, dr_at(F, a.c, first), T->matrix,
                              dr_min(T->rows, a.len - first), (ptrdiff_t)M->n});
        sum = dr_poly_in(F, sum.c, M->n);
    }
    dr_poly_set(F, r, sum);
    dr_work(F->ctx, 8 * dr_words(F, M->n));
    dr_release(F->ctx, mark);
}

#endif

/* Frobenius at low degree: by powering, or as a matrix, whose row j is xi^j. With fewer than n rows
 * this is composition in its simplest form. */
#ifndef DR_COMPOSE_FROBENIUS_MATRIX_H
#define DR_COMPOSE_FROBENIUS_MATRIX_H

#include "../../poly.h"

static void dr_character_by_powers(const dr_modulus *M, dr_poly *r, dr_poly d)
{
    const dr_fq *F = M->F;
    dr_poly_set(F, r, d);
    if (!dr_is_binary(F))
        dr_power_mod(M, r, d,
                     DR_HAS_WIDE ? dr_natural_shift(F->ctx, F->order, 1)
                                 : (dr_natural){&(uint64_t){F->p / 2}, 1});
    for (size_t i = 1; dr_is_binary(F) && i < F->degree; i++) {
        dr_mul_mod(M, r, *r, *r);
        dr_poly_add(F, r, d);
    }
}

/* Fills the rows of T, each from the last by a product, or by the matrix `times` that multiplies by
 * xi. */
static void dr_matrix_fill(dr_frobenius *T, dr_poly xi, const uint64_t *times)
{
    const dr_modulus *M = T->M;
    const dr_fq *F = M->F;
    const size_t n = M->n, words = dr_words(F, n);
    for (size_t j = 0; j < T->rows && !dr_failed(F->ctx); j++) {
        uint64_t *row = T->matrix + j * words;
        dr_slice(F, row, T->giant.c, T->giant.len, 0, n);
        if (times && j) {
            F->op.rows(F, T->giant.c, n,
                       &(dr_rows){.start = NULL,
                                  .scale = NULL,
                                  .scalars = row,
                                  .rows = times,
                                  .count = n,
                                  .stride = (ptrdiff_t)n});
            T->giant = dr_poly_in(F, T->giant.c, n);
            dr_work(F->ctx, 8 * words);
        } else {
            dr_mul_mod(M, &T->giant, T->giant, xi);
        }
    }
}

/* Readies T to be filled, or to power if it has no rows. */
static void dr_matrix_start(dr_frobenius *T, const dr_modulus *M, size_t i, size_t rows)
{
    *T = (dr_frobenius){.M = M, .powerings = rows ? 0 : i, .rows = rows};
    if (rows) {
        T->matrix = dr_vector(M->F, rows * M->n);
        T->giant = dr_monomial(M->F, M->F->one, 0, M->n);
    }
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
                   &(dr_rows){.start = sum.c,
                              .scale = NULL,
                              .scalars = dr_at(F, a.c, first),
                              .rows = T->matrix,
                              .count = dr_min(T->rows, a.len - first),
                              .stride = (ptrdiff_t)M->n});
        sum = dr_poly_in(F, sum.c, M->n);
    }
    dr_poly_set(F, r, sum);
    dr_work(F->ctx, 8 * dr_words(F, M->n));
    dr_release(F->ctx, mark);
}

/* As dr_conjugates, term by term. */
static dr_poly dr_conjugates_in_turn(const dr_modulus *M, dr_poly a, size_t k, dr_poly xi,
                                     size_t step, bool sum)
{
    dr_poly r = dr_poly_copy(M->F, a, M->n);
    const size_t mark = dr_mark(M->F->ctx);
    dr_frobenius T;
    dr_frobenius_init(&T, M, xi, step, k - 1);
    for (size_t i = 1; i < k && !dr_failed(M->F->ctx); i++) {
        dr_frobenius_apply(&T, &r, r);
        dr_gather_term(M, &r, a, sum);
    }
    dr_release(M->F->ctx, mark);
    return r;
}

#endif

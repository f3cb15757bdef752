/* The ways to apply Frobenius that every build has: by powers, and by its matrix.
 *
 * The map tau^i is linear, and row j of its matrix is xi_i^j. With all n rows, applying it is one
 * sum of rows. With fewer, a residue is cut into blocks of that length, which are summed by
 * Horner's rule; that is Brent and Kung's composition in its simplest form. */
#ifndef DR_COMPOSE_FROBENIUS_MATRIX_H
#define DR_COMPOSE_FROBENIUS_MATRIX_H

#include "../../poly.h"

/* ---- By powers ------------------------------------------------------------------------------ */

static void dr_apply_by_powers(const dr_frobenius *T, dr_poly *r, dr_poly a)
{
    const dr_fq *F = T->M->F;
    for (size_t i = 0; i < T->i && !dr_failed(F->ctx); i++) {
        dr_power_mod(T->M, r, a, F->order);
        a = *r;
    }
}

/* As dr_character. */
static void dr_character_by_powers(const dr_modulus *M, dr_poly *r, dr_poly d)
{
    const dr_fq *F = M->F;
    if (dr_is_binary(F)) {
        dr_poly_set(F, r, d);
        for (size_t i = 1; i < F->degree; i++) {
            dr_mul_mod(M, r, *r, *r);
            dr_poly_add(F, r, d);
        }
    } else if (DR_HAS_WIDE) {
        dr_power_mod(M, r, d, dr_natural_shift(F->ctx, F->order, 1));
    } else { /* the same, without linking the arithmetic of long integers */
        const uint64_t half_of_q = F->p / 2;
        dr_power_mod(M, r, d, (dr_natural){&half_of_q, 1});
    }
}

/* ---- By the matrix -------------------------------------------------------------------------- */

/* Makes room for T->rows rows, and starts `giant` at xi^0. */
static void dr_start_matrix(dr_frobenius *T)
{
    const dr_modulus *M = T->M;
    T->matrix = dr_vector(M->F, T->rows * M->n);
    T->giant = dr_monomial(M->F, M->F->one, 0, M->n);
}

static void dr_fill_by_products(dr_frobenius *T, dr_poly xi)
{
    const dr_modulus *M = T->M;
    const dr_fq *F = M->F;
    for (size_t j = 0; j < T->rows && !dr_failed(F->ctx); j++) {
        dr_slice(F, T->matrix + j * dr_words(F, M->n), T->giant.c, T->giant.len, 0, M->n);
        dr_mul_mod(M, &T->giant, T->giant, xi);
    }
}

static void dr_apply_matrix(const dr_frobenius *T, dr_poly *r, dr_poly a)
{
    const dr_modulus *M = T->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    dr_poly sum = dr_residue(M);
    for (size_t block = dr_ceil_div(a.len, T->rows); block-- && !dr_failed(F->ctx);) {
        const size_t first = block * T->rows;
        if (sum.len)
            dr_mul_mod(M, &sum, sum, T->giant);
        dr_slice(F, sum.c, sum.c, sum.len, 0, M->n); /* pads it with zeros */
        const dr_rows rows = {.start = sum.c,
                              .scale = NULL,
                              .scalars = dr_at(F, a.c, first),
                              .rows = T->matrix,
                              .count = dr_min(T->rows, a.len - first),
                              .stride = (ptrdiff_t)M->n};
        F->op.rows(F, sum.c, M->n, &rows);
        sum = dr_poly_in(F, sum.c, M->n);
    }
    dr_poly_set(F, r, sum);
    dr_work(F->ctx, 8 * dr_words(F, M->n));
    dr_release(F->ctx, mark);
}

/* ---- Norms and traces ----------------------------------------------------------------------- */

/* As dr_conjugates, one term at a time. */
static dr_poly dr_conjugates_in_turn(const dr_modulus *M, dr_poly a, size_t k, dr_poly xi, size_t i,
                                     dr_operation by)
{
    dr_poly r = dr_poly_copy(M->F, a, M->n);
    const size_t mark = dr_mark(M->F->ctx);
    dr_frobenius T;
    dr_frobenius_init(&T, M, xi, i, k - 1);
    for (size_t terms = 1; terms < k && !dr_failed(M->F->ctx); terms++) {
        dr_frobenius_apply(&T, &r, r);
        dr_accumulate(M, &r, a, by);
    }
    dr_release(M->F->ctx, mark);
    return r;
}

#endif

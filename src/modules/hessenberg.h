/* The characteristic polynomial of an r by r matrix over the field K = F_q[x] / f, in about r^3
 * products. The matrix is stored by rows. See Cohen, A Course in Computational Algebraic Number
 * Theory (1993), section 2.2.4. */
#ifndef DR_MODULES_HESSENBERG_H
#define DR_MODULES_HESSENBERG_H

#include "../../poly.h"

/* Adds factor times b[i stride] to a[i stride], for each i < count. */
static void dr_add_line(const dr_modulus *M, dr_poly *a, dr_poly factor, const dr_poly *b,
                        size_t count, size_t stride)
{
    const size_t mark = dr_mark(M->F->ctx);
    if (factor.len == 0)
        return;
    const dr_multiplier by_factor = dr_multiplier_of(M, factor);
    dr_poly product = dr_residue(M);
    for (size_t at = 0; at < count * stride && !dr_failed(M->F->ctx); at += stride) {
        dr_mul_by(M, &product, b[at], &by_factor);
        dr_poly_add(M->F, &a[at], product);
    }
    dr_release(M->F->ctx, mark);
}

/* Exchanges two rows, and then the same two columns. */
static void dr_exchange_lines(dr_poly *A, size_t r, size_t i, size_t j)
{
    for (size_t k = 0; k < r; k++)
        dr_poly_swap(&A[i * r + k], &A[j * r + k]);
    for (size_t k = 0; k < r; k++)
        dr_poly_swap(&A[k * r + i], &A[k * r + j]);
}

/* Makes column j zero below row j + 1, which holds the pivot. Each operation on the rows is
 * followed by its inverse on the columns, so the matrix stays similar. */
static void dr_clear_column(const dr_modulus *M, dr_poly *A, size_t r, size_t j)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), pivot = j + 1;
    size_t nonzero = pivot;
    while (nonzero < r && A[nonzero * r + j].len == 0)
        nonzero++;
    if (nonzero == r)
        return;
    dr_exchange_lines(A, r, pivot, nonzero);
    const dr_poly inverse = dr_poly_invert(F, A[pivot * r + j], M->f);
    dr_poly factor = dr_residue(M);
    for (size_t i = pivot + 1; i < r && !dr_failed(F->ctx); i++) {
        dr_mul_mod(M, &factor, A[i * r + j], inverse);
        dr_add_line(M, A + pivot, factor, A + i, r, r);
        dr_poly_negate(F, &factor);
        dr_add_line(M, A + i * r + j, factor, A + pivot * r + j, r - j, 1);
    }
    dr_release(F->ctx, mark);
}

/* The place of the coefficients of p_m, where p_0, p_1, p_2, ... lie one after another. */
static size_t dr_triangle(size_t m)
{
    return m * (m + 1) / 2;
}

/* Sets p_(m+1), where p_m is the characteristic polynomial of the first m rows and columns of a
 * matrix that is zero below its subdiagonal. Expanding along column m gives
 *
 *     p_(m+1) = X p_m - the sum over i <= m of A[i, m] A[i+1, i] ... A[m, m-1] p_i. */
static void dr_next_minor(const dr_modulus *M, dr_poly *p, const dr_poly *A, size_t r, size_t m)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    dr_poly *next = p + dr_triangle(m + 1);
    dr_poly chain = dr_monomial(F, F->one, 0, M->n), factor = dr_residue(M);
    dr_poly_negate(F, &chain);
    for (size_t k = 0; k <= m; k++)
        dr_poly_set(F, &next[k + 1], p[dr_triangle(m) + k]);
    for (size_t i = m + 1; i-- && !dr_failed(F->ctx);) {
        dr_mul_mod(M, &factor, chain, A[i * r + m]);
        dr_add_line(M, next, factor, p + dr_triangle(i), i + 1, 1);
        if (i > 0)
            dr_mul_mod(M, &chain, chain, A[i * r + i - 1]);
    }
    dr_release(F->ctx, mark);
}

/* Returns the r + 1 coefficients, from the constant term up, or NULL after a failure. It destroys
 * the matrix. */
static dr_poly *dr_matrix_charpoly(const dr_modulus *M, dr_poly *A, size_t r)
{
    const dr_fq *F = M->F;
    for (size_t j = 0; j + 2 < r && !dr_failed(F->ctx); j++) {
        dr_stage(F->ctx, "reducing the matrix of Frobenius", j, r);
        dr_clear_column(M, A, r, j);
    }
    dr_poly *p = dr_poly_rooms(F, dr_triangle(r + 1), M->n);
    if (!p)
        return NULL;
    dr_poly_set(F, &p[0], dr_poly_one(F));
    for (size_t m = 0; m < r; m++)
        dr_next_minor(M, p, A, r, m);
    return dr_failed(F->ctx) ? NULL : p + dr_triangle(r);
}

#endif

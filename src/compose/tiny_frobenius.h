/* Frobenius in the tiny builds, in place of the rest of modcomp.c: by powers or by its matrix. */
#ifndef DR_COMPOSE_TINY_FROBENIUS_H
#define DR_COMPOSE_TINY_FROBENIUS_H

#include "frobenius_matrix.h"

/* The matrix has at most half of its rows, and leaves room for 16 residues of other work. A row
 * costs a product, and so does each block of rows at each use. A power costs one for each bit of
 * q. */
void dr_frobenius_init(dr_frobenius *T, const dr_modulus *M, dr_poly xi, size_t i, size_t uses)
{
    const dr_fq *F = M->F;
    const size_t fitting = dr_minus(dr_available(F->ctx) / (8 * M->n + 32), 16);
    const size_t rows = dr_min((M->n + 1) / 2, fitting), squares = dr_natural_bits(F->order) - 1;
    T->M = M;
    T->i = i;
    T->kind = DR_FROBENIUS_POWERS;
    if (rows && rows + uses * (M->n / rows) < uses * squares) {
        T->kind = DR_FROBENIUS_MATRIX;
        T->rows = rows;
        dr_start_matrix(T);
        dr_fill_by_products(T, xi);
    }
}

void dr_frobenius_apply(const dr_frobenius *T, dr_poly *r, dr_poly a)
{
    if (T->kind == DR_FROBENIUS_MATRIX)
        dr_apply_matrix(T, r, a);
    else
        dr_apply_by_powers(T, r, a);
}

void dr_character(const dr_modulus *M, dr_poly *r, dr_poly d)
{
    dr_character_by_powers(M, r, d);
}

dr_poly dr_xi_1(const dr_modulus *M, dr_poly *u)
{
    dr_poly xi = dr_xi_0(M);
    (void)u;
    dr_power_mod(M, &xi, xi, M->F->order);
    return xi;
}

dr_poly dr_conjugates(const dr_modulus *M, dr_poly a, size_t k, dr_poly xi, size_t i,
                      dr_operation by)
{
    return dr_conjugates_in_turn(M, a, k, xi, i, by);
}

dr_poly dr_project_powers(const dr_modulus *M, dr_poly v, dr_poly h, size_t count)
{
    uint64_t *s = dr_zeros(M->F, count);
    v = dr_poly_copy(M->F, v, M->n);
    for (size_t place = count; s && place--;) {
        if (v.len == M->n)
            dr_put(M->F, s, place, dr_lead(M->F, v));
        dr_mul_mod(M, &v, v, h);
    }
    return dr_poly_in(M->F, s, count);
}

#endif

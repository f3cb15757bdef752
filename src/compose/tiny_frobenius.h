/* In place of modcomp.c: Frobenius by frobenius_matrix.h alone. */
#ifndef DR_COMPOSE_TINY_FROBENIUS_H
#define DR_COMPOSE_TINY_FROBENIUS_H

#include "frobenius_matrix.h"

/* A row costs a product, and so does each block of rows at each use. The matrix leaves room for the
 * sweep's other work. */
void dr_frobenius_init(dr_frobenius *T, const dr_modulus *M, dr_poly xi, size_t i, size_t uses)
{
    const dr_fq *F = M->F;
    const size_t fitting = dr_minus(dr_available(F->ctx) / (8 * M->n + 32), 16);
    const size_t rows = dr_min((M->n + 1) / 2, fitting), squarings = dr_natural_bits(F->order) - 1;
    dr_matrix_start(T, M, i, rows && squarings * uses > rows + uses * (M->n / rows) ? rows : 0);
    dr_matrix_fill(T, xi, NULL);
}

void dr_frobenius_apply(const dr_frobenius *T, dr_poly *r, dr_poly a)
{
    dr_matrix_apply(T, r, a);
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

dr_poly dr_conjugates(const dr_modulus *M, dr_poly a, size_t k, dr_poly xi, size_t step, bool sum)
{
    return dr_conjugates_in_turn(M, a, k, xi, step, sum);
}

dr_poly dr_project_powers(const dr_modulus *M, dr_poly v, dr_poly h, size_t count)
{
    uint64_t *s = dr_zeros(M->F, count);
    v = dr_poly_copy(M->F, v, M->n);
    for (size_t j = count; s && j--; dr_mul_mod(M, &v, v, h))
        if (v.len == M->n)
            dr_put(M->F, s, j, dr_lead(M->F, v));
    return dr_poly_in(M->F, s, count);
}

#endif

/* In place of modcomp.c: Frobenius by matrix.h alone. */
#ifndef DR_COMPOSE_POWERING_H
#define DR_COMPOSE_POWERING_H

#include "matrix.h"

void dr_frobenius_init(dr_frobenius *T, const dr_modulus *M, dr_poly xi, size_t i, size_t uses)
{
    dr_matrix_init(T, M, xi, i, uses,
                   dr_minus(dr_available(M->F->ctx), 16 * dr_residue_bytes(M) + 1024));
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

dr_poly dr_conjugates(const dr_modulus *M, dr_poly a, size_t k, dr_poly xi, bool sum)
{
    dr_poly r = dr_poly_copy(M->F, a, M->n);
    (void)xi;
    for (size_t i = 1; i < k && !dr_failed(M->F->ctx); i++) {
        dr_power_mod(M, &r, r, M->F->order);
        dr_gather_term(M, &r, a, sum);
    }
    return r;
}

#endif

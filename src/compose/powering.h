/* In place of composition: Frobenius as a plain power. */
#ifndef DR_COMPOSE_POWERING_H
#define DR_COMPOSE_POWERING_H

#include "../../poly.h"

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

/* The invariants of a module of rank 2: its Eisenstein series at any index, the characteristic
 * polynomial of its Frobenius, and its j-invariant. docs/algorithms.md derives the formulas. */
#ifndef DR_PAPER_INVARIANTS_H
#define DR_PAPER_INVARIANTS_H

#include "../factor/irreducible.h"
#include "algorithm1.h"

/* r_k modulo f, by a lift. It is also the second term of a lift to k - 1. That saves one step,
 * which matters only if there are few. */
static dr_poly dr_lifted_term(const dr_module *phi, size_t k)
{
    const size_t saved = k > 0 && k < DR_HASSE_BLOCKS ? 1 : 0;
    dr_poly rho[2];
    dr_lift(phi, rho, k - saved);
    return rho[saved];
}

/* For the product g of the factors of f of degree e: the residue that is r_k modulo g, and 0 modulo
 * f / g. Modulo g, tau^e is the identity, and so r_(e+j) = r_e r_j. */
static dr_poly dr_periodic_term(const dr_module *phi, dr_poly g, size_t e, uint64_t k)
{
    const dr_fq *F = phi->M->F;
    const uint64_t periods = k / e;
    dr_modulus M;
    dr_modulus_init(&M, F, g);
    const dr_module reduced = {.M = &M,
                               .xi = dr_reduced(&M, phi->xi),
                               .theta = dr_reduced(&M, phi->theta),
                               .gamma = dr_reduced(&M, phi->gamma),
                               .delta = dr_reduced(&M, phi->delta)};
    dr_poly r_k = dr_lifted_term(&reduced, e);
    dr_power_mod(&M, &r_k, r_k, dr_natural_of(&periods, 1));
    dr_mul_mod(&M, &r_k, r_k, dr_lifted_term(&reduced, (size_t)(k % e)));

    /* By the Chinese remainder theorem. */
    const dr_poly cofactor = dr_poly_div(F, phi->M->f, g);
    dr_mul_mod(&M, &r_k, r_k, dr_poly_invert(F, dr_reduced(&M, cofactor), g));
    return dr_poly_mul(F, r_k, cofactor);
}

/* r_k modulo f, for a k of any size. Past 8n, it is quicker to work modulo the factors of each
 * degree. */
static dr_poly dr_eisenstein(const dr_module *phi, uint64_t k)
{
    const dr_modulus *M = phi->M;
    dr_poly r = dr_residue(M);
    const size_t mark = dr_mark(M->F->ctx);
    if (k / 8 <= M->n) {
        dr_poly_set(M->F, &r, dr_lifted_term(phi, (size_t)k));
    } else {
        for (drinfeld_poly *part = dr_sweep(M, phi->xi); part; part = dr_list_pop(part)) {
            dr_poly_add(M->F, &r, dr_periodic_term(phi, part->value, part->count, k));
            dr_release(M->F->ctx, mark);
        }
    }
    dr_release(M->F->ctx, mark);
    return r;
}

/* For an irreducible f with the Hasse invariant h. The trace of Frobenius is h / c and its norm is
 * f / c, where c is (-1)^n times the norm of delta. */
static void dr_frobenius_polynomial(const dr_module *phi, dr_poly *trace, dr_poly *norm)
{
    const dr_modulus *M = phi->M;
    dr_poly c = dr_conjugates(M, phi->delta, M->n, phi->xi, 1, DR_MULTIPLY);
    if (M->n % 2)
        dr_poly_negate(M->F, &c);
    *trace = dr_poly_div(M->F, dr_eisenstein(phi, M->n), c);
    *norm = dr_poly_div(M->F, M->f, c);
}

/* gamma^(q+1) / delta. */
static dr_poly dr_j_invariant(const dr_module *phi)
{
    const dr_modulus *M = phi->M;
    dr_poly j = dr_residue(M);
    dr_power_mod(M, &j, phi->gamma, M->F->order);
    dr_mul_mod(M, &j, j, phi->gamma);
    dr_mul_mod(M, &j, j, dr_poly_invert(M->F, phi->delta, M->f));
    return j;
}

#endif

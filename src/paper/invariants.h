/* What a module's Eisenstein series give: a term of any index, and the characteristic polynomial of
 * Frobenius. Also its j-invariant. */
#ifndef DR_PAPER_INVARIANTS_H
#define DR_PAPER_INVARIANTS_H

#include "../factor/irreducible.h"
#include "algorithm1.h"

/* Modulo a product g of primes of degree e, tau^e is the identity, and r_(e+j) = r_e r_j. */
static dr_poly dr_periodic_term(const dr_module *phi, dr_poly g, size_t e, uint64_t k)
{
    const dr_fq *F = phi->M->F;
    const uint64_t periods = k / e;
    dr_modulus M;
    dr_modulus_init(&M, F, g);
    const dr_module reduced = {&M, dr_reduced(&M, phi->xi), dr_reduced(&M, phi->theta),
                               dr_reduced(&M, phi->gamma), dr_reduced(&M, phi->delta)};
    dr_poly period[2], rest[2];
    dr_lift(&reduced, period, e, 0);
    dr_lift(&reduced, rest, (size_t)(k % e), 0);
    dr_power_mod(&M, &period[0], period[0], dr_natural_of(&periods, 1));
    dr_mul_mod(&M, &rest[0], rest[0], period[0]);

    /* By the Chinese remainder theorem: this is r_k modulo g, and 0 modulo f / g. */
    const dr_poly cofactor = dr_poly_div(F, phi->M->f, g);
    dr_mul_mod(&M, &rest[0], rest[0], dr_poly_invert(F, dr_reduced(&M, cofactor), g));
    return dr_poly_mul(F, rest[0], cofactor);
}

/* r_k modulo f, for a k of any size. */
static dr_poly dr_eisenstein(const dr_module *phi, uint64_t k)
{
    const dr_modulus *M = phi->M;
    dr_poly r = dr_residue(M), rho[2];
    const size_t mark = dr_mark(M->F->ctx);
    if (k / 8 <= M->n) {
        dr_lift(phi, rho, (size_t)k, 0);
        dr_poly_set(M->F, &r, rho[0]);
    } else {
        for (drinfeld_poly *group = dr_sweep(M, phi->xi); group; group = dr_list_pop(group)) {
            dr_poly_add(M->F, &r, dr_periodic_term(phi, group->value, group->count, k));
            dr_release(M->F->ctx, mark);
        }
    }
    dr_release(M->F->ctx, mark);
    return r;
}

/* The trace is epsilon h and the norm epsilon f, where epsilon is (-1)^n over the norm of delta. */
static void dr_frobenius_polynomial(const dr_module *phi, dr_poly *answer)
{
    const dr_modulus *M = phi->M;
    dr_poly norm = dr_conjugates(M, phi->delta, M->n, phi->xi, 1, false);
    if (M->n % 2)
        dr_poly_negate(M->F, &norm);
    answer[0] = dr_poly_div(M->F, dr_eisenstein(phi, M->n), norm);
    answer[1] = dr_poly_div(M->F, M->f, norm);
}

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

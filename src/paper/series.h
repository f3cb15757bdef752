/* The Eisenstein series of a Drinfeld module of rank 2, as a recurrence.
 *
 * The notation is the paper's, with theta where it has xi. The terms r_k and r_(k+1) are a column
 * of the recurrence whose point is theta, and whose matrix is
 *
 *     script A = [ 0                         1          ]
 *                [ (Y - tau(theta)) delta    tau(gamma) ]. */
#ifndef DR_PAPER_SERIES_H
#define DR_PAPER_SERIES_H

#include "recurrence.h"

/* The Drinfeld module x -> theta + gamma tau + delta tau^2 over K = F_q[x] / f, with f
 * squarefree. */
typedef struct {
    const dr_modulus *M;
    dr_poly xi; /* xi_1 */
    dr_poly theta, gamma, delta;
} dr_module;

/* Sets rho[0] and rho[1] to r_0 and r_1. */
static void dr_first_terms(const dr_module *phi, dr_poly *rho)
{
    const dr_modulus *M = phi->M;
    rho[0] = dr_monomial(M->F, M->F->one, 0, M->n);
    rho[1] = dr_poly_copy(M->F, phi->gamma, M->n);
}

/* The recurrence refers to `c`, which is an array of three that this fills. */
static dr_recurrence dr_series_recurrence(const dr_module *phi, dr_poly *c)
{
    c[0] = phi->theta;
    c[1] = phi->gamma;
    c[2] = phi->delta;
    return (dr_recurrence){
        .M = phi->M, .xi = phi->xi, .r = 2, .columns = 1, .c = c, .point = phi->theta};
}

/* As dr_lift, by the recurrence alone. */
static inline void dr_lift_by_recurrence(const dr_module *phi, dr_poly *rho, size_t k)
{
    dr_poly c[3];
    dr_first_terms(phi, rho);
    const dr_recurrence R = dr_series_recurrence(phi, c);
    dr_run_recurrence(&R, rho, 0, dr_poly_zero(), k);
}

#endif

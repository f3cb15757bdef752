/* The recurrence for the Eisenstein series of a Drinfeld module, term by term.
 *
 * The notation is the paper's, with theta where it has xi. The matrix
 *
 *     A_k = [ 0                                        1                 ]
 *           [ (theta - tau^(k+1) theta) tau^k delta    tau^(k+1) gamma   ]
 *
 * takes (rho_k, rho_(k+1)) to (rho_(k+1), rho_(k+2)), and B_(u,v) is A_(v-1) ... A_u. A matrix is
 * its four entries by rows. */
#ifndef DR_PAPER_RECURRENCE_H
#define DR_PAPER_RECURRENCE_H

#include "../../poly.h"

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

/* Given rho_k and rho_(k+1), and tau^k of the module's three coefficients, takes all five on to
 * k + 1. */
static void dr_next_term_of_series(const dr_module *phi, const dr_frobenius *tau, dr_poly *rho,
                                   dr_module *twisted)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    dr_frobenius_apply(tau, &twisted->theta, twisted->theta);
    dr_frobenius_apply(tau, &twisted->gamma, twisted->gamma);

    /* The lower row of A_k, one entry at a time. */
    dr_poly from_first = dr_poly_copy(F, phi->theta, M->n);
    dr_poly_subtract(F, &from_first, twisted->theta);
    dr_mul_mod(M, &from_first, from_first, twisted->delta);
    dr_mul_mod(M, &from_first, from_first, rho[0]);
    dr_poly_set(F, &rho[0], rho[1]);
    dr_mul_mod(M, &rho[1], rho[1], twisted->gamma);
    dr_poly_add(F, &rho[1], from_first);

    dr_frobenius_apply(tau, &twisted->delta, twisted->delta);
    dr_release(F->ctx, mark);
}

/* Applies tau^u to that many residues, given xi_u. */
static void dr_twist_all(const dr_modulus *M, dr_poly *const *a, size_t count, dr_poly xi_u,
                         size_t u)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_frobenius T;
    dr_frobenius_init(&T, M, xi_u, u, count);
    for (size_t i = 0; i < count; i++)
        dr_frobenius_apply(&T, a[i], *a[i]);
    dr_release(M->F->ctx, mark);
}

/* Takes rho from tau^-u of (rho_u, rho_(u+1)), which is how Algorithm 1 leaves it, to (rho_k,
 * rho_(k+1)). Unless u is 0, it needs xi_u. */
static void dr_run_recurrence(const dr_module *phi, dr_poly *rho, size_t u, dr_poly xi_u, size_t k)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    dr_module twisted = {.theta = dr_poly_copy(F, phi->theta, M->n),
                         .gamma = dr_poly_copy(F, phi->gamma, M->n),
                         .delta = dr_poly_copy(F, phi->delta, M->n)};
    dr_poly *const all[] = {&rho[0], &rho[1], &twisted.theta, &twisted.gamma, &twisted.delta};
    if (u > 0) /* the coefficients matter only if there are terms to come */
        dr_twist_all(M, all, u < k ? 5 : 2, xi_u, u);
    if (u < k) {
        dr_frobenius tau;
        dr_frobenius_init(&tau, M, phi->xi, 1, dr_times(3, k - u));
        for (size_t i = u; i < k && !dr_failed(F->ctx); i++)
            dr_next_term_of_series(phi, &tau, rho, &twisted);
    }
    dr_release(F->ctx, mark);
}

/* As dr_lift, by the recurrence alone. */
static inline void dr_lift_by_recurrence(const dr_module *phi, dr_poly *rho, size_t k)
{
    dr_first_terms(phi, rho);
    dr_run_recurrence(phi, rho, 0, dr_poly_zero(), k);
}

#endif

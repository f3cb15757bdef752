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

/* The Drinfeld module x -> theta + gamma tau + delta tau^2 over K = F_q[x] / f, with f squarefree.
 */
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

/* Takes rho from tau^-u of (rho_u, rho_(u+1)) to (rho_k, rho_(k+1)). */
static void dr_walk_terms(const dr_module *phi, dr_poly *rho, size_t u, dr_poly xi_u, size_t k)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    dr_poly theta = dr_poly_copy(F, phi->theta, M->n), gamma = dr_poly_copy(F, phi->gamma, M->n),
            delta = dr_poly_copy(F, phi->delta, M->n);
    dr_poly *const twisted[] = {&rho[0], &rho[1], &theta, &gamma, &delta};
    const size_t count = !u ? 0 : u < k ? 5 : 2, tables = dr_mark(F->ctx);
    dr_frobenius T;
    if (count)
        dr_frobenius_init(&T, M, xi_u, u, count);
    for (size_t i = 0; i < count; i++)
        dr_frobenius_apply(&T, twisted[i], *twisted[i]);
    dr_release(F->ctx, tables);
    if (u < k)
        dr_frobenius_init(&T, M, phi->xi, 1, dr_times(3, k - u));
    for (const size_t inner = dr_mark(F->ctx); u < k && !dr_failed(F->ctx); u++) {
        dr_frobenius_apply(&T, &theta, theta);
        dr_frobenius_apply(&T, &gamma, gamma);
        dr_poly term = dr_poly_copy(F, phi->theta, M->n);
        dr_poly_subtract(F, &term, theta);
        dr_mul_mod(M, &term, term, delta);
        dr_mul_mod(M, &term, term, rho[0]);
        dr_poly_set(F, &rho[0], rho[1]);
        dr_mul_mod(M, &rho[1], rho[1], gamma);
        dr_poly_add(F, &rho[1], term);
        dr_frobenius_apply(&T, &delta, delta);
        dr_release(F->ctx, inner);
    }
    dr_release(F->ctx, mark);
}

/* Sets rho[0] and rho[1] to r_k and r_(k+1) modulo f. It is the twin of dr_lift. */
static inline void dr_lift_by_recurrence(const dr_module *phi, dr_poly *rho, size_t k)
{
    dr_first_terms(phi, rho);
    dr_walk_terms(phi, rho, 0, dr_poly_zero(), k);
}

#endif

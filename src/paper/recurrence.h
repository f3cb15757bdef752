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

/* The recurrence, advanced to index u. */
typedef struct {
    const dr_module *phi;
    size_t u;
    dr_poly xi_u;
    dr_poly *rho; /* rho_u and rho_(u+1) */
} dr_walk;

/* r = a b in K, for a matrix a and a matrix or column b. r may be either. */
static void dr_matrix_mul_mod(const dr_modulus *M, dr_poly *r, const dr_poly *a, const dr_poly *b,
                              size_t columns)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly product[4];
    dr_matrix_mul(M->F, product, a, b, columns);
    for (size_t i = 0; i < 2 * columns; i++)
        dr_reduce(M, &r[i], product[i]);
    dr_release(M->F->ctx, mark);
}

/* Applies tau^i to `count` residues. */
static void dr_twist(const dr_modulus *M, dr_poly *a, size_t count, dr_poly xi, size_t i)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_frobenius T;
    if (i)
        dr_frobenius_init(&T, M, xi, i, count);
    for (size_t j = 0; i && j < count; j++)
        dr_frobenius_apply(&T, &a[j], a[j]);
    dr_release(M->F->ctx, mark);
}

static void dr_walk_terms(dr_walk *W, size_t k)
{
    const dr_module *phi = W->phi;
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    if (W->u == k)
        return;
    dr_poly twisted[3] = {dr_poly_copy(F, phi->theta, M->n), dr_poly_copy(F, phi->gamma, M->n),
                          dr_poly_copy(F, phi->delta, M->n)};
    dr_twist(M, twisted, 3, W->xi_u, W->u);
    dr_frobenius T;
    dr_frobenius_init(&T, M, phi->xi, 1, dr_times(3, k - W->u));
    for (const size_t inner = dr_mark(F->ctx); W->u < k && !dr_failed(F->ctx); W->u++) {
        dr_frobenius_apply(&T, &twisted[0], twisted[0]);
        dr_frobenius_apply(&T, &twisted[1], twisted[1]);
        dr_poly term = dr_poly_copy(F, phi->theta, M->n);
        dr_poly_subtract(F, &term, twisted[0]);
        dr_mul_mod(M, &term, term, twisted[2]);
        dr_mul_mod(M, &term, term, W->rho[0]);
        dr_poly_set(F, &W->rho[0], W->rho[1]);
        dr_mul_mod(M, &W->rho[1], W->rho[1], twisted[1]);
        dr_poly_add(F, &W->rho[1], term);
        dr_frobenius_apply(&T, &twisted[2], twisted[2]);
        dr_release(F->ctx, inner);
    }
    dr_release(F->ctx, mark);
}

static dr_walk dr_walk_start(const dr_module *phi, dr_poly *rho)
{
    const dr_modulus *M = phi->M;
    rho[0] = dr_monomial(M->F, M->F->one, 0, M->n);
    rho[1] = dr_poly_copy(M->F, phi->gamma, M->n);
    return (dr_walk){phi, 0, dr_xi_0(M), rho};
}

/* Sets rho[0] and rho[1] to r_k and r_(k+1) modulo f. It is the twin of dr_lift. */
static inline void dr_lift_by_recurrence(const dr_module *phi, dr_poly *rho, size_t k)
{
    dr_walk W = dr_walk_start(phi, rho);
    dr_walk_terms(&W, k);
}

#endif

/* The paper's algorithms: the lift of the Hasse invariant, and factoring with it. */
#ifndef DR_HASSE_H
#define DR_HASSE_H

#include "split.h"

#if DR_HAS_MATRIX
/* The Drinfeld module x -> theta + gamma tau + delta tau^2 over K = F_q[x] / f, with f squarefree.
 */
typedef struct {
    const dr_modulus *M;
    dr_poly xi; /* xi_1 */
    dr_poly theta, gamma, delta;
} dr_module;

/* The module with complex multiplication that d defines; its theta is d. */
DR_SHARED dr_module dr_cm_module(const dr_modulus *M, dr_poly xi, dr_poly d);

/* These set rho[0] and rho[1] to r_k and r_(k+1) modulo f: term by term, and by Algorithm 1. The
 * latter chooses its block length l by cost, unless one is given. */
DR_SHARED void dr_lift_by_recurrence(const dr_module *phi, dr_poly *rho, size_t k);
DR_SHARED void dr_lift(const dr_module *phi, dr_poly *rho, size_t k, size_t l);

/* r_k modulo f, for a k of any size. */
DR_SHARED dr_poly dr_eisenstein(const dr_module *phi, uint64_t k);

/* gcd(r_n, r_(n+1), f): with good reduction, the product of the supersingular primes. */
DR_SHARED dr_poly dr_supersingular(const dr_module *phi);

/* Algorithm 2, for a monic squarefree f. */
DR_SHARED void dr_matrix_factor(dr_harvest *H, dr_poly f);
#endif

#endif

/* The sweep: a polynomial's primes, peeled off by degree. */
#ifndef DR_SWEEP_H
#define DR_SWEEP_H

#include "list.h"
#include "modcomp.h"

/* For a squarefree modulus and its xi_1: a list with, for each degree that occurs, the product of
 * the primes of that degree. */
DR_SHARED drinfeld_poly *dr_sweep(const dr_modulus *M, dr_poly xi);

/* For any modulus and its xi_1. */
DR_SHARED bool dr_modulus_is_prime(const dr_modulus *M, dr_poly xi);

/* For any monic f. */
DR_SHARED bool dr_poly_is_prime(const dr_fq *F, dr_poly f);

#endif

/* Splitting by multiplicity, and splitting primes of one degree by supersingularity. */
#ifndef DR_SPLIT_H
#define DR_SPLIT_H

#include "list.h"
#include "modcomp.h"

/* The coprime squarefree parts of a monic f, each with its multiplicity, in no order. */
DR_SHARED drinfeld_poly *dr_squarefree(const dr_fq *F, dr_poly f);

/* Where the primes go. */
typedef struct {
    const dr_fq *F;
    drinfeld_poly *primes;
    size_t multiplicity;
} dr_harvest;

/* Separates a product f of distinct primes of degree k. `xi` and `u` are those of dr_xi_1 modulo
 * any multiple of f; `u` may be zero, and `xi` too if k is 1. Destroys f. */
DR_SHARED void dr_split(dr_harvest *H, dr_poly f, size_t k, dr_poly xi, dr_poly u);

#if DR_HAS_EXTRAS
/* Factors any monic quadratic by formula. Returns false, and does nothing, for another degree, for
 * even q, or if a square root would cost more than a module. */
DR_SHARED bool dr_split_quadratic(dr_harvest *H, dr_poly f);
#endif

/* 1 + d^((q - 1) / 2), or 1 + d + d^2 + ... + d^(q / 2) if q is even: the first Eisenstein series,
 * up to a unit, of the module with complex multiplication that d defines. */
DR_SHARED dr_poly dr_first_series(const dr_modulus *M, dr_poly d);

/* x - a for a random a. */
DR_SHARED dr_poly dr_random_linear(const dr_modulus *M);

#endif

/* The data of a quotient ring B[t] / m, whose element is a vector of deg m elements of B. */
#ifndef DR_EXTENSION_RING_H
#define DR_EXTENSION_RING_H

#include "../../poly.h"

struct dr_quotient {
    size_t k, slot;
    dr_poly modulus, tail; /* m, and t^k - m */
    dr_poly reciprocal;    /* t^(2k - 1) div m */
    size_t weight;         /* the terms of the tail */
    const dr_modulus *prepared;
    uint64_t *mask;    /* over GF(2), k bits set and k clear, repeated over 2k words */
    uint64_t *storage; /* over GF(2), for the arrays of the field's representation */

    /* For logs.h. */
    size_t q, coefficient_bits;
    uint64_t p_inverse, *powers;
    uint16_t *logs;
};

static dr_poly dr_as_poly(const dr_fq *F, const uint64_t *a)
{
    /* Arguments are only read, so the const may go. */
    const union {
        const uint64_t *given;
        uint64_t *taken;
    } words = {a};
    return dr_poly_in(F->base, words.taken, F->ring->k);
}

#endif

/* The data of a quotient ring B[t] / m, whose element is a vector of deg m elements of B. */
#ifndef DR_EXTENSION_RING_H
#define DR_EXTENSION_RING_H

#include "../../poly.h"

/* The tables of DR_ODD_BY_LOGS, for a generator g of a field of order q; see logs.h. */
typedef struct {
    size_t q;
    uint16_t *log;           /* of each element, by its index */
    uint64_t *powers;        /* g^e, with all its coefficients packed in one word */
    size_t coefficient_bits; /* that each coefficient has in such a word */
    uint64_t p_reciprocal;   /* 2^32 / p, rounded up */
} dr_log_tables;

struct dr_quotient {
    size_t k;    /* the degree of m */
    size_t slot; /* the coefficients over B that an unreduced product takes; see kronecker.h */
    dr_poly modulus, tail;      /* m, and t^k - m */
    dr_poly reciprocal;         /* t^(2k - 1) div m */
    size_t weight;              /* the terms of the tail */
    const dr_modulus *prepared; /* m again, if the maker of the ring had prepared it */
    uint64_t *mask;             /* over GF(2), k bits set and k clear, repeated over 2k words */
    uint64_t *storage;          /* over GF(2), for the arrays of the field's representation */
    dr_log_tables logs;
};

/* This holds for the ring K of Algorithm 1, whose modulus is the polynomial to be factored. */
static inline bool dr_ring_has_prepared_modulus(const dr_fq *F)
{
    return F->ring->prepared != NULL;
}

/* This serves as op.squares, for any ring. */
static void dr_squares_by_products(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n,
                                   size_t times)
{
    for (size_t at = 0; at < n * F->width && !dr_failed(F->ctx); at += F->width)
        for (size_t turn = 0; turn < times; turn++) {
            const uint64_t *last = turn ? r + at : a + at;
            F->op.mul(F, r + at, last, last);
        }
}

/* An element, seen as a polynomial over B. */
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

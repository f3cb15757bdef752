/* The data of the residue system, through which odd prime fields get their transforms and matrix
 * products.
 *
 * Elements are multiplied as the integers that hold their Montgomery forms, modulo as few primes
 * just below 2^50 as the sums need, and are then brought back modulo p and divided by R. A p below
 * 2^50 is its own system for matrices, and for transforms if it has the roots of unity. */
#ifndef DR_TRANSFORM_RESIDUE_SYSTEM_H
#define DR_TRANSFORM_RESIDUE_SYSTEM_H

#include "../../fq.h"
#include "../cpu/lanes.h"

/* For pairs.h: the bits of a field, and the largest sum that three fields can hold below 2^50. */
enum { DR_PAIR_BITS = 17, DR_PAIR_SUM = 65000 };

/* The first `count` primes, with product M, and what converts to and from them. */
typedef struct dr_basis dr_basis;
typedef void dr_reconstructor(const dr_basis *B, const dr_factor *scale, uint64_t *r,
                              const uint64_t *in, size_t stride, size_t n, bool reversed);
struct dr_basis {
    dr_reconstructor *reconstruct;
    size_t count, limbs, digits; /* limbs and 50-bit digits of p */
    const dr_prime *primes;
    const dr_prime *target; /* p itself, if it is one digit */
    uint64_t *powers;       /* [prime][digit]: 2^(50 digit), entered */
    uint64_t *cofactors;    /* [prime]: P / M modulo P, in Montgomery form */
    /* Modulo p, M / P for each prime and then -M. As factors if p is one digit, and for to_words.h
     * as centred integers with their quotients by p; otherwise times 2^100, as entered digits
     * [digit][prime]. */
    dr_factor *factors;
    uint64_t *weights;
    uint64_t *modulus;      /* [digit] of p */
    uint64_t minus_inverse; /* -1 / p modulo 2^50 */
    uint64_t *work;
};

typedef struct {
    size_t strip; /* the columns that `matrix` takes at once */
    dr_factor (*factor)(const dr_prime *P, uint64_t w);
    uint64_t (*as_residue)(uint64_t digit);
    void (*forward)(const dr_prime *P, uint64_t *x, size_t row, size_t rows, size_t block,
                    size_t used);
    void (*convolve)(const dr_prime *P, uint64_t *r, const uint64_t *const *factors, size_t count,
                     size_t n);
    void (*backward)(const dr_prime *P, uint64_t *x, size_t row, size_t rows, size_t block);
    void (*residues)(const dr_basis *B, uint64_t *out, size_t stride, const uint64_t *a, size_t n);
    dr_reconstructor *reconstruct, *to_words; /* the second may be NULL */
    void (*matrix)(const dr_prime *P, uint64_t *out, size_t stride, const uint64_t *a, size_t count,
                   const uint64_t *strip, size_t rows);

    /* The rest are NULL in plain C. */
    void (*short_product)(const dr_basis *B, uint64_t *r, const uint64_t *x, const uint64_t *y,
                          size_t stride, const uint64_t *table, size_t n);
    void (*pack)(const dr_prime *P, uint64_t p, uint64_t *out, const uint64_t *a, size_t n);
    void (*unpack)(const dr_prime *P, uint64_t p, uint32_t fraction, dr_factor scale, uint64_t *r,
                   const uint64_t *in, size_t from, size_t to, uint64_t *lanes);
    /* For a prime of one digit, in place of the field's own. */
    dr_combiner *combine;
    dr_convolver *product;
} dr_kernels;

struct dr_residues {
    dr_kernels kernel;
    dr_prime p_itself; /* p itself, if it is one digit */
    dr_prime *primes;
    size_t count, twos;
    /* Three by their count, from the least that a product can need; for residue_modulus.h; and p
     * alone. */
    dr_basis *bases[5];
};

#endif

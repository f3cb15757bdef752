/* The data of the residue system, through which odd prime fields get their transforms and matrix
 * products.
 *
 * Elements are multiplied as the integers that hold their Montgomery forms, modulo as few primes
 * just below 2^50 as the sums need. The Chinese remainder theorem then brings each sum back modulo
 * p, where it is divided by R. See Pollard, "The fast Fourier transform in a finite field", 1971.
 *
 * Below, p is the field's prime, and P is a prime of the system. A "basis" is the set of primes
 * that one computation uses. A p below 2^50 can be a basis by itself: always for matrices, and for
 * transforms if it has the roots of unity. cpu/lanes.h defines digits, and small, lazy and
 * canonical residues. */
#ifndef DR_TRANSFORM_RESIDUE_SYSTEM_H
#define DR_TRANSFORM_RESIDUE_SYSTEM_H

#include "../../fq.h"
#include "../cpu/lanes.h"

/* For pairs.h: the bits of a piece, and the largest sum that three pieces can hold below 2^50. */
enum { DR_PAIR_BITS = 17, DR_PAIR_SUM = 65000 };

typedef enum {
    DR_BASIS_OF_P,     /* the field's prime alone */
    DR_BASIS_OF_PRIMES /* the first few primes of the system */
} dr_basis_kind;

/* How elements come back from their residues: dr_choose_reconstruction. */
typedef enum {
    DR_RECONSTRUCT_BY_DIGITS, /* convert.h, for any basis */
    DR_RECONSTRUCT_TO_WORDS   /* to_words.h */
} dr_reconstruction_kind;

/* Room for the conversions of convert.h. Each entry of these arrays is a vector of lanes. */
typedef struct {
    uint64_t *terms;            /* DR_BATCH groups, each with one for every prime and one more */
    uint64_t *limbs;            /* one for each limb of p, and one more */
    uint64_t *digits, *carries; /* one for each digit of p, and DR_HEIGHT more */
} dr_conversion_room;

/* `count` primes, with product M, and the constants that convert to and from them. */
typedef struct {
    dr_basis_kind kind;
    dr_reconstruction_kind reconstruction;
    size_t count;
    size_t limbs, digits; /* of p */
    const dr_prime *primes;
    const dr_prime *target; /* p itself, if it is one digit */
    uint64_t *powers;       /* [prime][digit]: 2^(50 digit), as a residue */
    uint64_t *cofactors;    /* [prime]: P / M modulo P, in Montgomery form */

    /* The weights of the Chinese remainder theorem are M / P for each prime, and then -M, all
     * divided by R modulo p. If p is one digit, they are `factors` modulo p. For to_words.h and a p
     * of two digits, `factors` has them as centred integers, with their quotients by p. Otherwise
     * they are multiplied by 2^100, and `weights` has their digits as residues, by
     * [digit][prime]. */
    dr_factor *factors;
    uint64_t *weights;
    uint64_t *modulus;      /* [digit] of p */
    uint64_t minus_inverse; /* -1 / p modulo 2^50 */
    dr_conversion_room room;
} dr_basis;

typedef void dr_reconstructor(const dr_basis *B, const dr_factor *scale, uint64_t *r,
                              const uint64_t *in, size_t stride, size_t n, bool reversed);

/* Two spectra modulo one prime, which are to be multiplied point by point. */
typedef struct {
    const uint64_t *a, *b;
} dr_spectra;

/* The kernels of one level. level.h says which function each is. */
typedef struct {
    unsigned lanes;
    bool in_doubles;
    dr_factor (*factor)(const dr_prime *P, uint64_t w);
    uint64_t (*as_residue)(uint64_t digit);
    void (*forward)(const dr_prime *P, uint64_t *x, size_t row, size_t rows, size_t block,
                    size_t used);
    void (*convolve)(const dr_prime *P, uint64_t *r, const dr_spectra *terms, size_t count,
                     size_t n);
    void (*backward)(const dr_prime *P, uint64_t *x, size_t row, size_t rows, size_t block);
    void (*residues)(const dr_basis *B, uint64_t *out, size_t stride, const uint64_t *a, size_t n);
    dr_reconstructor *reconstruct;
    dr_reconstructor *to_words; /* only for a level in doubles */
    void (*matrix)(const dr_prime *P, uint64_t *out, size_t stride, const uint64_t *a, size_t count,
                   const uint64_t *strip, size_t rows);

    /* The rest are only for a level with several lanes. */
    void (*short_product)(const dr_basis *B, uint64_t *r, uint64_t *high, const uint64_t *x,
                          const uint64_t *y, size_t stride, const uint64_t *table, size_t n);
    void (*pack)(const dr_prime *P, uint64_t p, uint64_t *out, const uint64_t *a, size_t n);
    void (*unpack)(const dr_prime *P, uint64_t p, uint32_t fraction, dr_factor scale, uint64_t *r,
                   const uint64_t *in, size_t from, size_t to, uint64_t *lanes);
    /* For a p of one digit, these replace the field's op.combine and op.product. */
    dr_combiner *combine;
    dr_convolver *product;
} dr_kernels;

/* A sum has fewer than 2^64 terms, so it needs at most two primes more than one product does. */
enum { DR_PRODUCT_BASES = 3 };

struct dr_residues {
    dr_kernels kernel;
    dr_prime p_itself; /* if p is one digit */
    dr_prime *primes;  /* those that have been found so far */
    size_t count;
    size_t twos; /* each of them is 1 modulo 3 2^twos */

    /* Each basis is NULL until it is first needed. */
    dr_basis *product_bases[DR_PRODUCT_BASES]; /* by their primes beyond those of one product */
    dr_basis *largest_basis; /* for residue_modulus.h, if that needs more primes still */
    dr_basis *basis_of_p;
};

static inline bool dr_p_is_one_digit(const dr_fq *F)
{
    return F->width == 1 && F->p >> DR_DIGIT_BITS == 0;
}

/* The columns that a matrix product takes at once: two vectors. */
static inline size_t dr_strip_columns(const dr_fq *F)
{
    return 2 * (size_t)F->rns->kernel.lanes;
}

#endif

/* What each instruction set gives the kernels of the residue system.
 *
 * The kernels in src/transform are written once, on vectors of 64-bit lanes. They are compiled once
 * for each level of instructions, over the primitives that the level's header defines.
 *
 * A lane holds either an integer or a residue modulo a prime P < 2^50. A "digit" is an integer
 * below 2^50. Each level has its own form for a residue, which is an integer or a double. To save
 * reductions, a residue may lie in one of three ranges:
 *
 *   canonical   from 0 up to P
 *   small       what a product gives: below 2P as an integer, or within about P of 0 as a double
 *   lazy        the sum or difference of two small residues, which is below 4P in size
 *
 * Each level defines:
 *
 *   DR_LANES, DR_LOG_LANES    the lanes of a vector, and their logarithm to the base 2
 *   DR_TILE_ROWS              the rows of a matrix product whose wide sums fit in the registers
 *   dr_vec                    DR_LANES unsigned integers, with C's operators
 *   dr_as_residue             a digit -> the level's form of it, with no reduction
 *   dr_word_as_residue        the same for one word
 *   dr_as_integer             canonical -> a digit
 *   dr_radd, dr_rsub          small, small -> lazy
 *   dr_trim                   lazy -> small
 *   dr_trim_if_needed         dr_trim, or nothing if the level has room for one more addition
 *   dr_canonical              lazy -> canonical
 *   dr_make_factor            prepares a constant w, as a dr_factor
 *   dr_shoup                  a dr_factor in each lane
 *   dr_rmul                   lazy, dr_shoup -> small
 *   dr_lane_prime             the constants of P that these need, in each lane
 *   dr_rproduct               canonical, canonical -> small
 *   dr_wide                   an exact sum of up to DR_MOST_TERMS products of digits, each in the
 *                             form of a residue; dr_wide_start must be told how many will come
 *   dr_wide_split             such a sum -> its low digit and the carry, as integers
 *   dr_narrow_add             adds a product to a "narrow" sum, which is one that stays a digit */
#ifndef DR_CPU_LANES_H
#define DR_CPU_LANES_H

#include "../base/words.h"
#include "names.h"

enum {
    DR_DIGIT_BITS = 50,
    DR_MOST_LANES = 8,
    DR_LEAST_ROW = 2 * DR_MOST_LANES, /* the shortest transform */
    DR_TWISTS = DR_MOST_LANES + 2,    /* so that a vector can be loaded from place 0, 1 or 2 */
    DR_HEIGHT = 4, /* sums that a conversion takes at once, and its tables' spare rows */
    DR_BATCH = 8   /* vectors that a conversion takes at once */
};
#define DR_DIGIT_MASK ((UINT64_C(1) << DR_DIGIT_BITS) - 1)

/* For the levels that work in doubles: the top 16 bits of three doubles whose other bits are
 * zero. */
enum {
    DR_DOUBLE_2_52 = 0x4330,      /* 2^52 */
    DR_ROUND_TO_INTEGER = 0x4338, /* 1.5 2^52 */
    DR_ROUND_TO_2_50 = 0x4658     /* 1.5 2^102 */
};

/* A constant residue w, with the quotient w / P that Shoup's product needs, in a level's form. */
typedef struct {
    uint64_t value, quotient;
} dr_factor;

/* Factors that repeat with period 3, laid out so that they load as vectors. */
typedef struct {
    uint64_t values[DR_TWISTS], quotients[DR_TWISTS];
} dr_twist_table;

/* An odd prime below 2^50, with its constants. */
typedef struct {
    uint64_t p;
    uint64_t inverse, r2; /* 1 / p modulo R = 2^64, and R^2 modulo p, for dr_redc */
    uint64_t barrett;     /* 2^(bits + 50) / p */
    unsigned bits;
    dr_factor one, two_to_50, two_to_100;
    dr_factor over_r; /* 1 / R */

    /* The twiddles are the constants w of butterflies.h. Block j of every layer has root^e, where e
     * is j with its bits reversed. That block splits into blocks 2j and 2j + 1 of the next
     * layer. */
    uint64_t root; /* in Montgomery form, of order 2^twos */
    uint64_t *twiddles, *quotients;
    size_t row; /* the longest that they serve */

    /* For a cube root of unity c, which is 1 if there is no other. */
    dr_factor cube_root[3];                 /* 1, c and c^2 */
    dr_twist_table twist_once, twist_twice; /* c^j and c^2j at place j */
} dr_prime;

/* Whether a sum of that many products of canonical residues is narrow. */
DR_INLINE bool dr_sum_is_narrow(const dr_prime *P, size_t terms)
{
    return 2 * P->bits + dr_bit_length(terms) <= DR_DIGIT_BITS;
}

/* w 2^bits / P, rounded down, for bits <= 64. Once its remainder is subtracted, w 2^64 is a
 * multiple of P, so a product by the inverse of P modulo 2^64 divides it. */
static inline uint64_t dr_shoup_quotient(const dr_prime *P, uint64_t w, unsigned bits)
{
    const uint64_t remainder = dr_redc(dr_mul_wide(w, P->r2), P->p, P->inverse);
    return (0 - remainder) * P->inverse >> (64 - bits);
}

DR_INLINE void dr_prefetch(uintptr_t address)
{
#if DR_HAS_GNU
    __builtin_prefetch((const void *)address, 0, 2); /* NOLINT: it may lie past the table's end */
#else
    (void)address;
#endif
}

/* A function of one level: one that is inlined, and one that is called. */
#define DR_LANE DR_TARGET DR_INLINE
#define DR_KERNEL DR_TARGET static

#endif

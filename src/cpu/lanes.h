/* The lanes: what each instruction set gives the kernels of the residue system.
 *
 * The kernels are written once, on vectors of 64-bit lanes, and are compiled once for each level,
 * over that level's primitives:
 *
 *   dr_vec                    DR_LANES unsigned integers, with C's operators
 *   dr_as_residue, dr_as_integer        between an integer below 2^50 and the level's form of a
 * residue dr_radd, dr_rsub          small, small -> lazy dr_trim, dr_canonical         lazy ->
 * small; lazy -> canonical, which is 0 up to P dr_trim_if_needed                 dr_trim, unless
 * the level can go one more layer without dr_rmul                   lazy times a prepared factor ->
 * small dr_rproduct               canonical, canonical -> small dr_wide                   an exact
 * sum of up to DR_MOST_TERMS products of entered integers dr_wide_split             such a sum as a
 * digit and a carry dr_narrow_add             a step of a sum that stays below 2^50
 *
 * What small and lazy mean is the level's affair. */
#ifndef DR_CPU_LANES_H
#define DR_CPU_LANES_H

#include "../base/words.h"
#include "names.h"

enum {
    DR_DIGIT_BITS = 50,
    DR_MOST_LANES = 8,
    DR_LEAST_ROW = 2 * DR_MOST_LANES, /* the shortest transform */
    DR_TWISTS = DR_MOST_LANES + 2,
    DR_HEIGHT = 4, /* sums that a conversion takes at once, and its tables' spare rows */
    DR_BATCH = 8   /* vectors that a conversion takes at once */
};
#define DR_DIGIT_MASK ((UINT64_C(1) << DR_DIGIT_BITS) - 1)

/* A constant residue w, with the quotient w / P that Shoup's product needs, in a level's form. */
typedef struct {
    uint64_t value, quotient;
} dr_factor;

typedef struct {
    uint64_t p, inverse, r2; /* an odd prime below 2^50, for dr_redc */
    uint64_t barrett;        /* 2^(bits + 50) / p */
    unsigned bits;
    dr_factor radix[3]; /* 1, 2^50 and 2^100 */
    dr_factor unscale;  /* 2^-64 */

    /* Block j of every layer has the twiddle root^(j, bits reversed); 2j and 2j + 1 follow. */
    uint64_t root; /* in Montgomery form, of order 2^twos */
    uint64_t *twiddles, *quotients;
    size_t row;                       /* the longest that they serve */
    dr_factor cube_root[3];           /* its powers */
    uint64_t twists[2][2][DR_TWISTS]; /* values and quotients of its powers j, and of 2j */
} dr_prime;

/* w 2^bits / P, rounded down, for bits <= 64: the division is exact once the remainder is off. */
static uint64_t dr_shoup_quotient(const dr_prime *P, uint64_t w, unsigned bits)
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

#define DR_LANE DR_TARGET DR_INLINE
#define DR_KERNEL DR_TARGET static

#endif

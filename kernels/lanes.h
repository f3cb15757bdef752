/* The residue system's data, and its kernels for each instruction set.
 *
 * The kernels are written once, in transform.h, convert.h, matrix.h and vector.h, on vectors of
 * 64-bit lanes. They are compiled once for each level, over that level's primitives:
 *
 *   dr_vec                    DR_LANES unsigned integers, with C's operators
 *   dr_enter, dr_leave        between an integer below 2^50 and the level's form of a residue
 *   dr_radd, dr_rsub          small, small -> lazy
 *   dr_trim, dr_canon         lazy -> small; lazy -> canonical, which is 0 up to P
 *   dr_retrim                 dr_trim, unless the level can go one more layer without
 *   dr_rmul                   lazy times a prepared factor -> small
 *   dr_rproduct               canonical, canonical -> small
 *   dr_wide                   an exact sum of up to DR_MOST_TERMS products of entered integers
 *   dr_wide_split             such a sum as a digit and a carry
 *   dr_narrow_add             a step of a sum that stays below 2^50
 *
 * What small and lazy mean is the level's affair. */
#ifndef DR_KERNELS_LANES_H
#define DR_KERNELS_LANES_H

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

/* The first `count` primes, with product M, and what converts to and from them. */
typedef struct {
    size_t count, limbs, digits; /* limbs and 50-bit digits of p */
    const dr_prime *primes;
    const dr_prime *target; /* p itself, if it is one digit */
    uint64_t *powers;       /* [prime][digit]: 2^(50 digit), entered */
    uint64_t *cofactors;    /* [prime]: P / M modulo P, in Montgomery form */
    /* Modulo p, M / P for each prime and then -M. As factors if p is one digit; otherwise times
     * 2^100, as entered digits [digit][prime]. */
    dr_factor *factors;
    uint64_t *weights;
    uint64_t *modulus;      /* [digit] of p */
    uint64_t minus_inverse; /* -1 / p modulo 2^50 */
    uint64_t *work;
} dr_basis;

typedef struct {
    size_t strip; /* the columns that `matrix` takes at once */
    dr_factor (*factor)(const dr_prime *P, uint64_t w);
    uint64_t (*enter)(uint64_t digit);
    void (*forward)(const dr_prime *P, uint64_t *x, size_t row, size_t rows, size_t used);
    void (*convolve)(const dr_prime *P, uint64_t *r, const uint64_t *const *factors, size_t count,
                     size_t n);
    void (*backward)(const dr_prime *P, uint64_t *x, size_t row, size_t rows);
    void (*residues)(const dr_basis *B, uint64_t *out, size_t stride, const uint64_t *a, size_t n);
    void (*reconstruct)(const dr_basis *B, const dr_factor *scale, uint64_t *r, const uint64_t *in,
                        size_t stride, size_t n, bool reversed);
    void (*matrix)(const dr_prime *P, uint64_t *out, size_t stride, const uint64_t *a, size_t count,
                   const uint64_t *strip, size_t rows);
} dr_kernels;

struct dr_residues {
    dr_kernels kernel;
    dr_ops scalar; /* the field's own operations */
    dr_prime own;  /* p itself, if it is one digit */
    dr_prime *primes;
    size_t count, twos;
    dr_basis *bases[4]; /* by their count, from the least that a product can need; last, p alone */
};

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

#define DR_PASTE(name, level) name##_##level
#define DR_EXPAND(name, level) DR_PASTE(name, level)
#define DR_AT_LEVEL(name) DR_EXPAND(name, DR_LEVEL)

/* Each name that a level defines gets that level's suffix. */
#define dr_vec DR_AT_LEVEL(dr_vec)
#define dr_real DR_AT_LEVEL(dr_real)
#define dr_wide DR_AT_LEVEL(dr_wide)
#define dr_shoup DR_AT_LEVEL(dr_shoup)
#define dr_load DR_AT_LEVEL(dr_load)
#define dr_store DR_AT_LEVEL(dr_store)
#define dr_load_strided DR_AT_LEVEL(dr_load_strided)
#define dr_store_first DR_AT_LEVEL(dr_store_first)
#define dr_splat DR_AT_LEVEL(dr_splat)
#define dr_less DR_AT_LEVEL(dr_less)
#define dr_load_repeated DR_AT_LEVEL(dr_load_repeated)
#define dr_zip DR_AT_LEVEL(dr_zip)
#define dr_unzip DR_AT_LEVEL(dr_unzip)
#define dr_reverse DR_AT_LEVEL(dr_reverse)
#define dr_fma DR_AT_LEVEL(dr_fma)
#define dr_make_factor DR_AT_LEVEL(dr_make_factor)
#define dr_enter_word DR_AT_LEVEL(dr_enter_word)
#define dr_enter DR_AT_LEVEL(dr_enter)
#define dr_leave DR_AT_LEVEL(dr_leave)
#define dr_radd DR_AT_LEVEL(dr_radd)
#define dr_rsub DR_AT_LEVEL(dr_rsub)
#define dr_trim DR_AT_LEVEL(dr_trim)
#define dr_retrim DR_AT_LEVEL(dr_retrim)
#define dr_canon DR_AT_LEVEL(dr_canon)
#define dr_rmul DR_AT_LEVEL(dr_rmul)
#define dr_rproduct DR_AT_LEVEL(dr_rproduct)
#define dr_wide_start DR_AT_LEVEL(dr_wide_start)
#define dr_wide_add DR_AT_LEVEL(dr_wide_add)
#define dr_wide_split DR_AT_LEVEL(dr_wide_split)
#define dr_narrow_add DR_AT_LEVEL(dr_narrow_add)
#define dr_madd_low DR_AT_LEVEL(dr_madd_low)
#define dr_madd_high DR_AT_LEVEL(dr_madd_high)
#define dr_lower DR_AT_LEVEL(dr_lower)
#define dr_splat_factor DR_AT_LEVEL(dr_splat_factor)
#define dr_twiddle DR_AT_LEVEL(dr_twiddle)
#define dr_butterfly DR_AT_LEVEL(dr_butterfly)
#define dr_layers DR_AT_LEVEL(dr_layers)
#define dr_pass DR_AT_LEVEL(dr_pass)
#define dr_leaves DR_AT_LEVEL(dr_leaves)
#define dr_radix2 DR_AT_LEVEL(dr_radix2)
#define dr_radix3 DR_AT_LEVEL(dr_radix3)
#define dr_run DR_AT_LEVEL(dr_run)
#define dr_forward DR_AT_LEVEL(dr_forward)
#define dr_backward DR_AT_LEVEL(dr_backward)
#define dr_wide_reduce DR_AT_LEVEL(dr_wide_reduce)
#define dr_convolve DR_AT_LEVEL(dr_convolve)
#define dr_wide_rows DR_AT_LEVEL(dr_wide_rows)
#define dr_gather DR_AT_LEVEL(dr_gather)
#define dr_scatter DR_AT_LEVEL(dr_scatter)
#define dr_residues_of DR_AT_LEVEL(dr_residues_of)
#define dr_to_digit DR_AT_LEVEL(dr_to_digit)
#define dr_to_digits DR_AT_LEVEL(dr_to_digits)
#define dr_reconstruct_of DR_AT_LEVEL(dr_reconstruct_of)
#define dr_reconstruct DR_AT_LEVEL(dr_reconstruct)
#define dr_tile DR_AT_LEVEL(dr_tile)
#define dr_vector_add DR_AT_LEVEL(dr_vector_add)
#define dr_vector_sub DR_AT_LEVEL(dr_vector_sub)
#define dr_vector_combine DR_AT_LEVEL(dr_vector_combine)
#define dr_vector_product DR_AT_LEVEL(dr_vector_product)
#define dr_vector_sum DR_AT_LEVEL(dr_vector_sum)
#define dr_vector_minus DR_AT_LEVEL(dr_vector_minus)
#define dr_select_level DR_AT_LEVEL(dr_select_level)
#define dr_lane_prime DR_AT_LEVEL(dr_lane_prime)
#define dr_lane_prime_of DR_AT_LEVEL(dr_lane_prime_of)
#define dr_to_residues DR_AT_LEVEL(dr_to_residues)
#define dr_strip_product DR_AT_LEVEL(dr_strip_product)

#define DR_LANE DR_TARGET DR_INLINE
#define DR_KERNEL DR_TARGET static

#define DR_LEVEL c
#define DR_LANES 1
#define DR_TARGET
#include "lanes_c.h"

#include "level.h"

#if DR_HAS_X86
#include <immintrin.h>

#define DR_LEVEL avx2
#define DR_LANES 4
#define DR_TARGET __attribute__((__target__("avx2,fma")))
#include "lanes_x86.h"

#include "lanes_double.h"

#include "level.h"

#define DR_LEVEL avx512
#define DR_LANES 8
#define DR_TARGET __attribute__((__target__("avx2,fma,avx512f,avx512dq")))
#include "lanes_x86.h"

#include "lanes_double.h"

#include "level.h"

#define DR_LEVEL ifma
#define DR_LANES 8
#define DR_TARGET __attribute__((__target__("avx2,fma,avx512f,avx512dq,avx512ifma")))
#include "lanes_x86.h"

#include "lanes_ifma.h"

#include "level.h"
#endif

#endif

/* The crossovers of the prime fields: one function for each dr_arithmetic, and each number beside
 * its reason. dr_crossovers in fq.h says what the members mean. The numbers come from timing both
 * methods on x86-64, unless a comment says otherwise. None affects an answer.
 *
 * In DR_TUNED(a, b), the library uses a. The tests also build it with b, so that small inputs reach
 * every method. */
#ifndef DR_FIELDS_CROSSOVERS_H
#define DR_FIELDS_CROSSOVERS_H

#include "../../fq.h"

#if DR_HAS_TRANSFORMS
#include "../transform/bases.h"
#else
#define dr_primes_for(F, terms) 0
#endif

#if DR_HAS_X86
#define dr_has_wide_clmul(F) (F)->ctx->wide_clmul
#else
#define dr_has_wide_clmul(F) ((void)(F), false)
#endif

enum {
    DR_SMALL_BITS = 11,    /* the bits of the largest p for DR_SMALL_AVX2 */
    DR_SMALL_GCD_BITS = 7, /* the same for DR_GCD_SMALL_PRIME */
    /* The length from which it pays to pack the coefficients of such a field, two to a lane. */
    DR_SMALL_FROM = DR_TUNED(20, 4),

    /* Up to this degree, a square modulo f over a word prime is straight-line code. That makes
     * factoring 1.4 to 1.6 times as fast at degrees 3 to 8. The limit is set by size, not by speed:
     * the code grows with the cube of the degree. It takes 48 KB up to degree 8. Up to degree 12 it
     * would take 139 KB, and gain 1.6 times at degree 9 but only 1.2 times at degree 12. */
    DR_WORD_UNROLLED = 8
};

/* What a transform modulo one prime costs, as the length of the schoolbook product that costs the
 * same. It halves as the vectors double. */
static size_t dr_transform_cost(const dr_fq *F)
{
    if (DR_HAS_X86 && F->level >= DRINFELD_KERNELS_AVX512)
        return DR_TUNED(14, 1);
    if (DR_HAS_X86 && F->level == DRINFELD_KERNELS_AVX2)
        return DR_TUNED(32, 1);
    if (DR_HAS_NEON && F->level == DRINFELD_KERNELS_NEON)
        return DR_TUNED(44, 1); /* not measured, but set between its neighbours */
    return DR_TUNED(60, 1);
}

/* ---- GF(2) ---------------------------------------------------------------------------------- */

/* Lengths are in bits, so they are 64 times those in words. There are no transforms or tables. */
static dr_crossovers dr_bits_c_crossovers(void)
{
    return (dr_crossovers){
        .karatsuba_from = DR_TUNED(3072, 129), /* up to here the comb method holds out */
        .transform_from = DR_NEVER,
        .newton_from = 65, /* long division makes one word of a quotient, and no more */
        .half_gcd_from = DR_TUNED(1024, 70),
        .packed_from = DR_NEVER,
        .matrix_from = DR_NEVER,
        .small_gcd_from = DR_NEVER,
        .gcd_cost = 1};
}

static dr_crossovers dr_bits_clmul_crossovers(const dr_fq *F)
{
    dr_crossovers c = dr_bits_c_crossovers();
    /* With several products to an instruction, the schoolbook method holds out twice as long. */
    c.karatsuba_from = dr_has_wide_clmul(F) ? DR_TUNED(4096, 65) : DR_TUNED(2048, 65);
    c.half_gcd_from = DR_TUNED(8192, 150); /* Lehmer's steps take 32 degrees at a time */
    /* Up to degree 64 a residue is one word, and a product modulo f is three instructions. */
    c.fused_below = c.short_below = c.stepwise_below = 65;
    c.gcd_cost = 8;
    return c;
}

/* ---- Primes below 2^64 ---------------------------------------------------------------------- */

static dr_crossovers dr_word_c_crossovers(const dr_fq *F)
{
    dr_crossovers c = {.karatsuba_from = DR_TUNED(56, 3),
                       .transform_from = DR_NEVER,
                       .newton_from = DR_TUNED(48, 3),
                       .half_gcd_from = DR_TUNED(160, 5),
                       .fused_below = DR_TUNED(DR_WORD_UNROLLED + 1, 3),
                       .short_below = DR_TUNED(100, 6),
                       .packed_from = DR_NEVER,
                       .matrix_from = DR_NEVER,
                       .stepwise_below = DR_TUNED(72, 6),
                       .small_gcd_from = DR_NEVER,
                       .columns = 4, /* four sums fit in the registers */
                       .gcd_cost = 1};
    if (dr_has_transforms(F)) {
        /* A product needs one transform for each prime of the residue system. Once transforms win,
         * Barrett's reduction does too. */
        c.transform_from = dr_transform_cost(F) * dr_primes_for(F, 64);
        c.short_below = dr_min(c.short_below, c.transform_from);
        c.fused_below = dr_min(c.fused_below, c.short_below);
    }
    /* Only a vector kernel repays the conversion of a matrix. */
    if (dr_has_tables(F) && F->level > DRINFELD_KERNELS_C)
        c.matrix_from = DR_TUNED(12, 4);
    return c;
}

/* Without vectors, a table of the powers of x gains nothing on the fused product. */
static dr_crossovers dr_half_c_crossovers(const dr_fq *F)
{
    dr_crossovers c = dr_word_c_crossovers(F);
    c.fused_below = c.short_below;
    return c;
}

/* Sums of rows take four columns to an instruction, so every quadratic method holds out longer. */
static dr_crossovers dr_half_avx2_crossovers(const dr_fq *F)
{
    dr_crossovers c = dr_word_c_crossovers(F);
    c.karatsuba_from = DR_TUNED(128, 9);
    c.transform_from = dr_has_transforms(F) ? DR_TUNED(128, 2) : DR_NEVER;
    c.half_gcd_from = DR_TUNED(384, 5);
    c.fused_below = DR_TUNED(7, 3); /* the table has the vectors, and the fused product has not */
    c.short_below = c.stepwise_below = DR_TUNED(128, 12);
    c.columns = 16;
    c.gcd_cost = 4; /* a gcd's short sums gain less from vectors than a product's long ones */
    return c;
}

/* Products and matrices take sixteen columns to an instruction, and hold out longer still. */
static dr_crossovers dr_small_avx2_crossovers(const dr_fq *F)
{
    dr_crossovers c = dr_half_avx2_crossovers(F);
    c.karatsuba_from = DR_TUNED(400, 20);
    /* Up to p = 7, the transforms put two coefficients in a lane, and so cost half as much. */
    if (dr_has_transforms(F))
        c.transform_from = F->p <= 7 ? DR_TUNED(350, 15) : DR_TUNED(700, 30);
    c.short_below = DR_TUNED(200, 12);
    c.packed_from = c.matrix_from = DR_SMALL_FROM;
    /* That gcd starts with a table of the p inverses. */
    if (dr_natural_bits(F->order) <= DR_SMALL_GCD_BITS)
        c.small_gcd_from = DR_SMALL_FROM + (size_t)F->p / 2;
    c.gcd_cost = 8;
    return c;
}

/* The schoolbook product has vectors. The sums of rows that reduce it have none. */
static dr_crossovers dr_digit_crossovers(const dr_fq *F)
{
    dr_crossovers c = dr_word_c_crossovers(F);
    c.karatsuba_from = DR_TUNED(128, 9);
    c.transform_from = DR_TUNED(52, 2);
    c.half_gcd_from = DR_TUNED(384, 5);
    c.short_below = DR_TUNED(48, 6);
    return c;
}

/* Sums of rows take eight columns at once. Above 2^50 they are the schoolbook product too, which
 * then holds out until transforms take over. */
static dr_crossovers dr_ifma_crossovers(const dr_fq *F)
{
    const bool one_digit = F->arithmetic == DR_DIGIT_IFMA;
    dr_crossovers c = one_digit ? dr_digit_crossovers(F) : dr_word_c_crossovers(F);
    if (!one_digit && dr_has_transforms(F)) {
        c.karatsuba_from = c.transform_from = DR_TUNED(100, 3);
        c.short_below = DR_TUNED(100, 6);
    }
    c.columns = 16;
    c.gcd_cost = 2;
    return c;
}

/* ---- Primes of several limbs ---------------------------------------------------------------- */

/* With L limbs, a product of elements costs L^2, but their transforms cost only L. So the more
 * limbs there are, the sooner transforms win. */
static dr_crossovers dr_big_c_crossovers(const dr_fq *F)
{
    dr_crossovers c = {.karatsuba_from = DR_TUNED(48, 3),
                       .transform_from = DR_NEVER,
                       .newton_from = DR_TUNED(48, 3),
                       .half_gcd_from = DR_TUNED(24, 5),
                       .packed_from = DR_NEVER,
                       .matrix_from = DR_NEVER,
                       .stepwise_below = DR_TUNED(32, 6),
                       .small_gcd_from = DR_NEVER,
                       .gcd_cost = 1};
    if (dr_has_transforms(F)) {
        c.transform_from = 5 + 2 * dr_transform_cost(F) / F->width;
        c.matrix_from = DR_TUNED(12, 4);
    }
    /* The fused product serves for as long as any schoolbook product does. */
    c.fused_below = c.short_below = dr_min(c.karatsuba_from, c.transform_from);
    return c;
}

/* A table in the residue system repays its conversions once a residue has 28 limbs in all. */
static dr_crossovers dr_big_vectors_crossovers(const dr_fq *F)
{
    dr_crossovers c = dr_big_c_crossovers(F);
    c.fused_below = dr_max(3, DR_TUNED(28, 4) / F->width);
    c.short_below = DR_TUNED(41, 8);
    return c;
}

/* Sums of rows take eight columns at once, so Euclid's steps hold out longer. */
static dr_crossovers dr_big_ifma_crossovers(const dr_fq *F)
{
    dr_crossovers c = dr_big_vectors_crossovers(F);
    c.half_gcd_from = DR_TUNED(128, 5);
    c.fused_below = 3;
    c.digits_below = F->width <= 4 ? DR_TUNED(9, 6) : 0;
    c.columns = 8;
    return c;
}

/* For a prime field whose operations have been installed. */
static dr_crossovers dr_prime_field_crossovers(const dr_fq *F)
{
    switch (F->arithmetic) {
    case DR_BITS_C:
        return dr_bits_c_crossovers();
    case DR_BITS_CLMUL:
        return dr_bits_clmul_crossovers(F);
    case DR_HALF_C:
        return dr_half_c_crossovers(F);
    case DR_HALF_AVX2:
        return dr_half_avx2_crossovers(F);
    case DR_SMALL_AVX2:
        return dr_small_avx2_crossovers(F);
    case DR_DIGIT_VECTORS:
        return dr_digit_crossovers(F);
    case DR_DIGIT_IFMA:
    case DR_WORD_IFMA:
        return dr_ifma_crossovers(F);
    case DR_BIG_C:
        return dr_big_c_crossovers(F);
    case DR_BIG_VECTORS:
        return dr_big_vectors_crossovers(F);
    case DR_BIG_IFMA:
        return dr_big_ifma_crossovers(F);
    default:
        return dr_word_c_crossovers(F);
    }
}

#endif

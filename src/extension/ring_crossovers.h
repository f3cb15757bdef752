/* The crossovers of the extension fields and other quotient rings, as fields/crossovers.h has them
 * for the prime fields. */
#ifndef DR_EXTENSION_RING_CROSSOVERS_H
#define DR_EXTENSION_RING_CROSSOVERS_H

#include "ring.h"

enum {
    /* The largest k for DR_WIDE_CLMUL, whose product of elements is schoolbook. Past this, the
     * Karatsuba product over GF(2) is quicker. */
    DR_WIDE_CLMUL_MOST = 1280,
    /* The largest k, and the most words in the k by k matrix of an element, for DR_ODD_BY_ROWS. */
    DR_ROWS_MOST = 8,
    DR_ROWS_MOST_WORDS = 128,
    /* The largest k for which a matrix product goes to the base field's kernel. That takes k^2
     * products for each product of elements. */
    DR_BASE_TABLES_MOST = DR_TUNED(24, 4),
    /* The degree of a modulus below which DR_ODD_BY_LOGS does not spread its elements out. */
    DR_SHORT_LOGS = DR_TUNED(64, 4),
    /* Elements from which their reductions are done together, one coefficient at a time. */
    DR_REDUCE_TOGETHER_FROM = DR_TUNED(8, 2),
    /* The most terms that the tail may have for that, since each is a pass over the elements. */
    DR_REDUCE_TOGETHER_WEIGHT = 64
};

/* Every product is one long product over the base, which chooses its own method. A product of
 * single elements costs so much that the fast divisions, gcds and matrices pay almost at once. */
static dr_crossovers dr_kronecker_crossovers(void)
{
    return (dr_crossovers){.karatsuba_from = DR_NEVER,
                           .transform_from = DR_NEVER,
                           .newton_from = DR_TUNED(6, 3),
                           .half_gcd_from = DR_TUNED(24, 5),
                           .packed_from = DR_NEVER,
                           .matrix_from = 0,
                           .small_gcd_from = DR_NEVER,
                           .gcd_cost = 1};
}

/* GF(2^k) with sums of rows. The smaller k is, the more elements a word of the substitution holds,
 * and the sooner that wins. Rows on eight lanes hold out longer. So do those of wide elements,
 * which take fewer products of words than the substitution does. */
static size_t dr_binary_kronecker_from(const dr_fq *F)
{
    if (F->arithmetic == DR_WIDE_CLMUL)
        return F->width == 2 ? DR_TUNED(256, 7) : DR_TUNED(160, 7);
    if (DR_HAS_X86 && F->base->level >= DRINFELD_KERNELS_AVX512)
        return DR_TUNED(16 + 3 * F->degree, 7);
    return DR_TUNED(16 + F->degree, 7);
}

/* A reduction by rows holds out twice as long as a product does. */
static dr_crossovers dr_binary_crossovers(const dr_fq *F)
{
    dr_crossovers c = dr_kronecker_crossovers();
    c.kronecker_from = dr_binary_kronecker_from(F);
    c.short_below = c.matrix_from = c.newton_from = 2 * c.kronecker_from;
    c.half_gcd_from = DR_TUNED(160, F->arithmetic == DR_WIDE_CLMUL ? 2 : 5);
    c.stepwise_below = DR_TUNED(16 + dr_min(F->degree, 64), 7);
    c.columns = 8;
    c.gcd_cost = F->arithmetic == DR_BINARY_CLMUL ? 2 : 1;
    return c;
}

/* Each scalar becomes a k by k matrix over GF(p), so only the shortest vectors gain. */
static dr_crossovers dr_odd_rows_crossovers(const dr_fq *F)
{
    dr_crossovers c = dr_kronecker_crossovers();
    c.kronecker_from = DR_TUNED(20, 4) / F->degree + 2;
    c.short_below = c.matrix_from = c.newton_from = c.stepwise_below = c.kronecker_from;
    c.columns = 4;
    return c;
}

/* A product is a look-up, so this field behaves like a word prime while its vectors are short. They
 * must also be so short that a sum of 2n products cannot overflow the bits that each of its
 * coefficients has in a word. */
static dr_crossovers dr_odd_logs_crossovers(const dr_fq *F)
{
    const uint64_t largest_sum = (UINT64_C(1) << F->ring->logs.coefficient_bits) - 1;
    dr_crossovers c = dr_kronecker_crossovers();
    c.short_below = dr_min(DR_SHORT_LOGS, (size_t)(largest_sum / (2 * F->p)));
    c.fused_below = c.stepwise_below = c.newton_from = c.matrix_from = c.short_below;
    c.half_gcd_from = DR_TUNED(160, 5);
    c.gcd_cost = 4;
    return c;
}

/* For a ring whose operations have been installed. */
static dr_crossovers dr_ring_crossovers(const dr_fq *F)
{
    dr_crossovers c;
    if (F->arithmetic == DR_KRONECKER)
        c = dr_kronecker_crossovers();
    else if (F->arithmetic == DR_ODD_BY_LOGS)
        c = dr_odd_logs_crossovers(F);
    else if (F->arithmetic == DR_ODD_BY_ROWS)
        c = dr_odd_rows_crossovers(F);
    else
        c = dr_binary_crossovers(F);
    /* Transforms pay once the spread polynomial is long enough for them over the base. */
    if (dr_has_transforms(F)) {
        const size_t as_base = dr_ceil_div(F->base->crossover.transform_from, F->ring->slot);
        c.transform_from = dr_max(dr_max(2, c.short_below), as_base);
    }
    return c;
}

#endif

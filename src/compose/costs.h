/* What the ways to apply Frobenius cost. The choices of modcomp.c, of the sweep and of Algorithm 1
 * rest on these estimates, and no answer does.
 *
 * The unit is a sixteenth of a product modulo f. The numbers come from counting transforms or rows,
 * and were then rounded to fit timings on x86-64. */
#ifndef DR_COMPOSE_COSTS_H
#define DR_COMPOSE_COSTS_H

#include "../../poly.h"

enum {
    DR_PRODUCT_COST = 16,

    /* One bit of a long exponent, in odd characteristic: a square, and a share of the products. */
    DR_ODD_BIT_COST = 20,
    /* A square in characteristic 2 takes linear time, so only its reduction counts. That is a third
     * of a product with a table or a sparse f, and two thirds by Barrett's method. */
    DR_EASY_SQUARE_COST = 5,
    DR_BINARY_SQUARE_COST = 11,

    /* A row of the matrix of tau is one sum of rows, and so is each use of the matrix. */
    DR_ROW_SUM_COST = 8,

    /* In Brent and Kung's method: to prepare h, for each power of h, and for each block of a
     * composition. A block is one forward transform, and a share of a reduction. */
    DR_COMPOSER_COST = 32,
    DR_POWER_OF_H_COST = 10,
    DR_BLOCK_COST = 7
};

/* ---- By powers ------------------------------------------------------------------------------ */

/* For each bit of an exponent. */
static inline size_t dr_bit_cost(const dr_modulus *M)
{
    if (!dr_is_binary(M->F))
        return DR_ODD_BIT_COST;
    return dr_has_power_table(M) || dr_is_sparse(M) ? DR_EASY_SQUARE_COST : DR_BINARY_SQUARE_COST;
}

/* tau^i, as i powers. */
static inline size_t dr_powering_cost(const dr_modulus *M, size_t i)
{
    /* Modulo a sparse f over GF(2), a square takes linear time. So the longer f is, the less it
     * costs beside a product. */
    if (dr_is_sparse(M) && dr_packed(M->F))
        return dr_plus(i / (M->n / 16384 + 1), 1);
    return dr_times(i, (dr_natural_bits(M->F->order) - 1) * dr_bit_cost(M));
}

/* A p-th power. For odd p, its leading bit is partly free. */
static inline size_t dr_pth_power_cost(const dr_modulus *M)
{
    if (dr_is_binary(M->F))
        return dr_bit_cost(M);
    return DR_ODD_BIT_COST * dr_natural_bits(M->F->characteristic) - DR_PRODUCT_COST / 2;
}

/* ---- By the matrix of tau ------------------------------------------------------------------- */

/* For each of `uses` applications, with its share of making that many rows. The residue is cut into
 * blocks of that length, and each block but the first takes a product. */
static inline size_t dr_matrix_cost(const dr_modulus *M, size_t rows, size_t uses)
{
    const size_t making = DR_ROW_SUM_COST * rows / dr_max(uses, 1);
    return making + DR_ROW_SUM_COST + DR_PRODUCT_COST * (dr_ceil_div(M->n, rows) - 1);
}

/* That cost is least at the square root of 2 n `uses` rows. Near n rows, it pays to have them all.
 * At most `fitting` rows fit in memory. */
static inline size_t dr_best_matrix_rows(const dr_modulus *M, size_t uses, size_t fitting)
{
    const size_t n = M->n, best = dr_min(dr_sqrt(2 * n * dr_min(uses + 1, n)), fitting);
    if (3 * best > 2 * n && n <= fitting)
        return n;
    const size_t blocks = dr_ceil_div(n, dr_max(best, 1));
    return dr_ceil_div(n, blocks);
}

/* ---- By composition ------------------------------------------------------------------------- */

/* How many powers of h to keep. With m of them, each use has n / m blocks. A power with its memory
 * costs about two blocks, so the best m is near the square root of n `uses` / 2. A table that is
 * too large for the cache is kept to n / 16 rows, so that each fetch of it serves 16 blocks. */
static inline size_t dr_best_table_rows(const dr_modulus *M, size_t uses)
{
    const size_t n = M->n, best = dr_sqrt(dr_times(n, dr_min(uses, n) + 4) / 2) + 1;
    const size_t most = dr_max(DR_TABLE_CACHE / dr_residue_bytes(M), n / 16 + 1);
    return dr_min(3 * best > 2 * n ? n : best, dr_min(most, DR_MOST_TERMS));
}

/* The n^2 products of elements in the matrix product of one composition. Over GF(2) at low degree,
 * they are slow beside a product modulo f, since they take one bit at a time. */
static inline size_t dr_matrix_product_cost(const dr_modulus *M)
{
    const bool short_bits = dr_packed(M->F) && M->n < 4096;
    const size_t products = short_bits ? dr_min(M->n, 1024) / 4 : dr_sqrt(M->n) / 12;
    return DR_PRODUCT_COST * (products + 1);
}

/* For each of `uses` > 0 compositions, with its share of the table. */
static inline size_t dr_composition_cost(const dr_modulus *M, size_t uses)
{
    const size_t rows = dr_best_table_rows(M, uses), blocks = dr_ceil_div(M->n, rows);
    const size_t making = (DR_COMPOSER_COST + DR_POWER_OF_H_COST * rows) / uses;
    return making + DR_BLOCK_COST * blocks + dr_matrix_product_cost(M);
}

/* Where memory allows only a few rows, a composition takes a whole product for each block. */
static inline size_t dr_cramped_composition_cost(const dr_modulus *M)
{
    const size_t rows = dr_table_budget(M) / (2 * dr_residue_bytes(M)) + 1;
    return DR_PRODUCT_COST * (M->n / rows);
}

/* ---- By the cheapest way -------------------------------------------------------------------- */

/* For each of `uses` applications of tau^i, with its share of the preparation. */
static inline size_t dr_frobenius_cost(const dr_modulus *M, size_t i, size_t uses)
{
    return dr_min(dr_powering_cost(M, i), dr_composition_cost(M, dr_max(uses, 1)));
}

/* ---- The norm or the trace of k conjugates under tau^i --------------------------------------- */

/* Term by term takes k - 1 uses of one map. */
static inline size_t dr_cost_in_turn(const dr_modulus *M, size_t k, size_t i)
{
    return dr_times(k - 1, dr_frobenius_cost(M, i, k - 1));
}

/* Doubling takes two uses of a new map for each bit of k. Its index is about k / 4 on average. */
static inline size_t dr_cost_by_doubling(const dr_modulus *M, size_t k, size_t i)
{
    return 2 * (size_t)dr_bit_length(k - 1) * dr_frobenius_cost(M, (k / 4 + 1) * i, 2);
}

/* Modulo a divisor of a binomial of degree m, a norm can be had by filling in m coefficients and
 * reducing them. Over GF(2) that is slow beside a product, since it takes one bit at a time. */
static inline size_t dr_orbits_cost(const dr_modulus *M, size_t m)
{
    const size_t products_for_each_n = dr_packed(M->F) ? 16 : 1;
    return dr_times(dr_ceil_div(m, M->n), products_for_each_n * DR_PRODUCT_COST);
}

#endif

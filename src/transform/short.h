/* The kernel of residue_modulus.h, over the primitives of cpu/lanes.h.
 *
 * Modulo each prime of a basis, it takes the schoolbook product of two polynomials of n
 * coefficients. The result modulo f is the low half of that, plus each coefficient n + j of the
 * high half times row j of a table, which is x^(n + j) mod f. */
#ifndef DR_LEVEL /* opened alone */
#include "strips.h"
#endif

/* That many vectors of columns of the product of x and y, from column k on. x has zeros on either
 * side. The caller will add `more` terms to each sum. */
DR_LANE void dr_short_columns(dr_wide *sum, size_t vectors, const uint64_t *x, const uint64_t *y,
                              size_t n, size_t k, size_t more)
{
    const size_t first = dr_minus(k, n), last = dr_min(k + vectors * DR_LANES, n);
    DR_UNROLL
    for (size_t v = 0; v < vectors; v++)
        sum[v] = dr_wide_start(dr_splat(0), last - first + more);
    for (size_t j = first; j < last; j++) {
        DR_UNROLL
        for (size_t v = 0; v < vectors; v++)
            dr_wide_add(&sum[v], dr_load(x + dr_offset(k + v * DR_LANES, j)), dr_splat(y[j]));
    }
}

/* The n high coefficients of the product modulo one prime, as canonical residues. */
DR_LANE void dr_short_high_half(const dr_prime *P, uint64_t *high, const uint64_t *x,
                                const uint64_t *y, size_t n, size_t vectors)
{
    for (size_t k = 0; k < n; k += vectors * DR_LANES) {
        const dr_lane_prime m = dr_lane_prime_of(P);
        dr_wide sum[2];
        dr_short_columns(sum, vectors, x, y, n, n + k, 0);
        DR_UNROLL
        for (size_t v = 0; v < vectors; v++)
            dr_store(high + k + v * DR_LANES, dr_canonical(dr_wide_reduce(sum[v], P, &m), &m));
    }
}

/* The low half modulo one prime, plus the high half times a table whose rows are `row` apart. */
DR_LANE void dr_short_remainder(const dr_prime *P, uint64_t *r, const uint64_t *high,
                                const uint64_t *x, const uint64_t *y, const uint64_t *table,
                                size_t row, size_t n, size_t vectors)
{
    for (size_t k = 0; k < n; k += vectors * DR_LANES) {
        const dr_lane_prime m = dr_lane_prime_of(P);
        dr_wide sum[2];
        dr_short_columns(sum, vectors, x, y, n, k, n);
        for (size_t j = 0; j < n; j++) {
            DR_UNROLL
            for (size_t v = 0; v < vectors; v++)
                dr_wide_add(&sum[v], dr_load(table + j * row + k + v * DR_LANES),
                            dr_splat(high[j]));
        }
        DR_UNROLL
        for (size_t v = 0; v < vectors; v++)
            dr_store(r + k + v * DR_LANES, dr_wide_reduce(sum[v], P, &m));
    }
}

/* The high halves for all the primes come first, so that no remainder waits for its own. */
DR_LANE void dr_short_product_of(const dr_basis *B, uint64_t *r, uint64_t *high, const uint64_t *x,
                                 const uint64_t *y, size_t stride, const uint64_t *table, size_t n,
                                 size_t vectors)
{
    const size_t margin = 2 * (size_t)DR_LANES + 1, row = stride - margin;
    for (size_t i = 0; i < B->count; i++) {
        const size_t at = i * stride;
        dr_short_high_half(&B->primes[i], high + at, x + at, y + at, n, vectors);
    }
    for (size_t i = 0; i < B->count; i++) {
        const size_t at = i * stride;
        dr_short_remainder(&B->primes[i], r + at, high + at, x + at, y + at, table + i * n * row,
                           row, n, vectors);
    }
}

/* r = x y modulo f, as small residues, with `high` as room. Each prime has n rows of the table,
 * padded to whole vectors. In r, high, x and y it has one such row and a margin of two vectors and
 * a word. x may be moved up by one place, into its margin. */
DR_KERNEL void dr_short_product(const dr_basis *B, uint64_t *r, uint64_t *high, const uint64_t *x,
                                const uint64_t *y, size_t stride, const uint64_t *table, size_t n)
{
    const size_t vectors_in_a_row = (n - 1) / DR_LANES + 1;
    if (vectors_in_a_row % 2 == 0)
        dr_short_product_of(B, r, high, x, y, stride, table, n, 2);
    else
        dr_short_product_of(B, r, high, x, y, stride, table, n, 1);
}

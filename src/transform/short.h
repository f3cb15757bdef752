/* Products modulo an f of low degree, for all the primes of a basis; see lanes.h. */
#ifndef DR_LEVEL /* opened alone */
#include "strips.h"
#endif

/* Vectors of columns from k, of the product of x, which has zeros on either side, and y; with room
 * in the sums for `more` terms. */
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

/* The high half of each product is reduced first, so that nothing waits for it. */
DR_LANE void dr_short_product_of(const dr_basis *B, uint64_t *r, const uint64_t *x,
                                 const uint64_t *y, size_t stride, const uint64_t *table, size_t n,
                                 size_t vectors)
{
    const size_t step = vectors * DR_LANES, row = stride - 2 * (size_t)DR_LANES - 1;
    uint64_t *high = r + B->count * stride;
    dr_wide sum[2];
    for (size_t i = 0, at = 0; i < B->count; i++, at += stride)
        for (size_t k = 0; k < n; k += step) {
            const dr_lane_prime m = dr_lane_prime_of(&B->primes[i]);
            dr_short_columns(sum, vectors, x + at, y + at, n, n + k, 0);
            DR_UNROLL
            for (size_t v = 0; v < vectors; v++)
                dr_store(high + at + k + v * DR_LANES,
                         dr_canonical(dr_wide_reduce(sum[v], &B->primes[i], &m), &m));
        }
    for (size_t i = 0, at = 0; i < B->count; i++, at += stride, table += n * row)
        for (size_t k = 0; k < n; k += step) {
            const dr_lane_prime m = dr_lane_prime_of(&B->primes[i]);
            dr_short_columns(sum, vectors, x + at, y + at, n, k, n);
            for (size_t j = 0; j < n; j++) {
                DR_UNROLL
                for (size_t v = 0; v < vectors; v++)
                    dr_wide_add(&sum[v], dr_load(table + j * row + k + v * DR_LANES),
                                dr_splat(high[at + j]));
            }
            DR_UNROLL
            for (size_t v = 0; v < vectors; v++)
                dr_store(r + at + k + v * DR_LANES, dr_wide_reduce(sum[v], &B->primes[i], &m));
        }
}

/* Each prime has n rows of the table, padded to whole vectors. In r, x and y it has a row and a
 * margin of two vectors and a word. x may be moved up by one. */
DR_KERNEL void dr_short_product(const dr_basis *B, uint64_t *r, const uint64_t *x,
                                const uint64_t *y, size_t stride, const uint64_t *table, size_t n)
{
    if ((n - 1) / DR_LANES % 2)
        dr_short_product_of(B, r, x, y, stride, table, n, 2);
    else
        dr_short_product_of(B, r, x, y, stride, table, n, 1);
}

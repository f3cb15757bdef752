/* Products modulo an f of low degree, for all the primes of a basis; see lanes.h. */
#ifndef DR_LEVEL /* opened alone */
#include "strips.h"
#endif

/* The columns from k of the product of x, which has zeros on either side, and y; with room in the
 * sum for `more` terms. */
DR_LANE dr_wide dr_short_columns(const uint64_t *x, const uint64_t *y, size_t n, size_t k,
                                 size_t more)
{
    const size_t first = dr_minus(k + 1, n), last = dr_min(k + DR_LANES, n);
    dr_wide sum = dr_wide_start(dr_splat(0), last - first + more);
    for (size_t j = first; j < last; j++)
        dr_wide_add(&sum, dr_load(x + k - j), dr_splat(y[j]));
    return sum;
}

/* Each prime has `stride` words of r, x and y, and n - 1 rows of the table, which are n residues
 * padded to whole vectors. The high half of each product is reduced first, so that nothing waits
 * for it. */
DR_KERNEL void dr_short_product(const dr_basis *B, uint64_t *r, const uint64_t *x,
                                const uint64_t *y, size_t stride, const uint64_t *table, size_t n)
{
    const size_t row = (n + DR_LANES - 1) / DR_LANES * DR_LANES;
    uint64_t *high = r + B->count * stride;
    for (size_t i = 0, at = 0; i < B->count; i++, at += stride) {
        const dr_lane_prime m = dr_lane_prime_of(&B->primes[i]);
        for (size_t k = 0; k + 1 < n; k += DR_LANES)
            dr_store(high + at + k,
                     dr_canon(dr_wide_reduce(dr_short_columns(x + at, y + at, n, n + k, 0),
                                             &B->primes[i], &m),
                              &m));
    }
    for (size_t i = 0, at = 0; i < B->count; i++, at += stride, table += (n - 1) * row) {
        const dr_lane_prime m = dr_lane_prime_of(&B->primes[i]);
        for (size_t k = 0; k < n; k += DR_LANES) {
            dr_wide sum = dr_short_columns(x + at, y + at, n, k, n - 1);
            for (size_t j = 0; j + 1 < n; j++)
                dr_wide_add(&sum, dr_load(table + j * row + k), dr_splat(high[at + j]));
            dr_store(r + at + k, dr_wide_reduce(sum, &B->primes[i], &m));
        }
    }
}

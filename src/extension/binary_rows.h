/* Sums of rows and squares over GF(2^k) for k <= 64, with one column in each lane. This is compiled
 * once for each width of vector. binary_x86.h explains the reduction. */
#ifndef DR_LEVEL /* opened alone */
#include "../cpu/clmul_lanes.h"
#include "ring.h"
#endif

/* The elements for raised sums of products. */
DR_LANE dr_vec dr_binary_elements(const dr_fq *F, dr_products sum)
{
    const dr_products quotient = dr_add_high_products(sum, sum, F->as.binary.reciprocal);
    const dr_products remainder = dr_add_high_products(sum, quotient, F->as.binary.tail);
    return dr_low_halves(remainder) >> (64 - F->degree);
}

/* One vector of columns, from column `at`. */
DR_LANE dr_vec dr_binary_columns(const dr_fq *F, const dr_rows *sum, size_t at)
{
    const size_t spare = 64 - F->degree;
    const dr_vec start = sum->start ? dr_load(sum->start + at) : dr_splat(0);
    dr_products total = {.even = {0}, .odd = {0}};
    if (sum->scale)
        total = dr_add_products(total, start << spare, *sum->scale);
    for (size_t i = 0; i < sum->count; i++) {
        const dr_vec row = dr_load(sum->rows + at + (ptrdiff_t)i * sum->stride);
        total = dr_add_products(total, row << spare, sum->scalars[i]);
    }
    const dr_vec r = dr_binary_elements(F, total);
    return sum->scale ? r : r ^ start;
}

/* These two need at least one vector of elements. The last vector may overlap the one before it, so
 * it is computed first and stored last. */
DR_KERNEL void dr_binary_rows_by_lanes(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *given)
{
    const dr_rows sum = *given;
    const dr_vec end = dr_binary_columns(F, &sum, n - DR_LANES);
    for (size_t at = 0; at < n - DR_LANES; at += DR_LANES)
        dr_store(r + at, dr_binary_columns(F, &sum, at));
    dr_store(r + (n - DR_LANES), end);
}

DR_LANE dr_vec dr_binary_square_of(const dr_fq *F, const uint64_t *a)
{
    const dr_vec x = dr_load(a);
    return dr_binary_elements(F, dr_lane_products(x << (64 - F->degree), x));
}

DR_KERNEL void dr_binary_squares_by_lanes(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n)
{
    const dr_vec end = dr_binary_square_of(F, a + (n - DR_LANES));
    for (size_t at = 0; at < n - DR_LANES; at += DR_LANES)
        dr_store(r + at, dr_binary_square_of(F, a + at));
    dr_store(r + (n - DR_LANES), end);
}

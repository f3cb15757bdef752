/* The kernel of residue_matrices.h, over the primitives of cpu/lanes.h.
 *
 * It multiplies a matrix by one strip of a table modulo one prime, with one reduction for each
 * entry. A "tile" is a few rows of that product, whose sums all stay in registers. */
#ifndef DR_LEVEL /* opened alone */
#include "convert.h"
#endif

/* `height` rows of a, by a strip that is two vectors wide. Meanwhile it prefetches its share of the
 * next strip, from *next on, at `pace` bytes a step for each of its rows. A narrow sum uses only
 * the low member of its dr_wide, and needs no reduction.
 *
 * One loop runs over both the row i and the vector v. With two, GCC finds this too large to inline
 * in the portable build, where that cannot be forced. */
DR_LANE void dr_tile(const dr_prime *P, uint64_t *out, size_t stride, const uint64_t *a,
                     const uint64_t *strip, size_t rows, size_t height, bool narrow,
                     uintptr_t *next, size_t pace)
{
    const dr_lane_prime m = dr_lane_prime_of(P);
    dr_wide sum[4][2];
    uintptr_t ahead = *next;
    DR_UNROLL
    for (size_t i = 0; i < height; i++)
        sum[i][0] = sum[i][1] = dr_wide_start(dr_splat(0), narrow ? 0 : rows);
    for (size_t k = 0; k < rows; k++) {
        ahead += height * pace;
        dr_prefetch(ahead);
        const dr_vec b[2] = {dr_load(strip), dr_load(strip + DR_LANES)};
        DR_UNROLL
        for (size_t both = 0; both < 2 * height; both++) {
            const size_t i = both / 2, v = both % 2;
            const dr_vec x = dr_splat(a[i * rows + k]);
            if (narrow)
                sum[i][v].low = dr_narrow_add(sum[i][v].low, x, b[v]);
            else
                dr_wide_add(&sum[i][v], x, b[v]);
        }
        strip += 2 * (size_t)DR_LANES;
    }
    *next = ahead;
    DR_UNROLL
    for (size_t both = 0; both < 2 * height; both++) {
        const size_t i = both / 2, v = both % 2;
        const dr_vec entry = narrow ? sum[i][v].low : dr_wide_reduce(sum[i][v], P, &m);
        dr_store(out + i * stride + v * DR_LANES, entry);
    }
}

/* `count` rows of a, each of `rows` canonical residues, by one strip. Results are below 2^50. */
DR_KERNEL void dr_strip_product(const dr_prime *P, uint64_t *out, size_t stride, const uint64_t *a,
                                size_t count, const uint64_t *strip, size_t rows)
{
    const size_t pace = 2 * sizeof(dr_vec) / count;
    uintptr_t next = (uintptr_t)(strip + rows * 2 * DR_LANES);
    size_t i = 0;
    if (dr_sum_is_narrow(P, rows)) {
        for (; i + 4 <= count; i += 4)
            dr_tile(P, out + i * stride, stride, a + i * rows, strip, rows, 4, true, &next, pace);
        for (; i < count; i++)
            dr_tile(P, out + i * stride, stride, a + i * rows, strip, rows, 1, true, &next, pace);
        return;
    }
    for (; i + DR_TILE_ROWS <= count; i += DR_TILE_ROWS)
        dr_tile(P, out + i * stride, stride, a + i * rows, strip, rows, DR_TILE_ROWS, false, &next,
                pace);
    for (; i < count; i++)
        dr_tile(P, out + i * stride, stride, a + i * rows, strip, rows, 1, false, &next, pace);
}

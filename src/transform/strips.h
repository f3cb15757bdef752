/* Matrix products modulo one prime, with one reduction for each entry; see lanes.h. */
#ifndef DR_LEVEL /* opened alone */
#include "convert.h"
#endif

/* `height` rows of a by a strip two vectors wide, all the sums in registers. Meanwhile it fetches
 * its share of the next strip, at `pace` bytes a step for each of its rows. */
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
    for (size_t k = 0; k < rows; k++, strip += 2 * (size_t)DR_LANES) {
        dr_prefetch(ahead += height * pace);
        const dr_vec b[2] = {dr_load(strip), dr_load(strip + DR_LANES)};
        DR_UNROLL
        for (size_t i = 0; i < 2 * height; i++) {
            const dr_vec x = dr_splat(a[i / 2 * rows + k]);
            if (narrow)
                sum[i / 2][i % 2].low = dr_narrow_add(sum[i / 2][i % 2].low, x, b[i % 2]);
            else
                dr_wide_add(&sum[i / 2][i % 2], x, b[i % 2]);
        }
    }
    *next = ahead;
    DR_UNROLL
    for (size_t i = 0; i < 2 * height; i++)
        dr_store(out + i / 2 * stride + i % 2 * DR_LANES,
                 narrow ? sum[i / 2][i % 2].low : dr_wide_reduce(sum[i / 2][i % 2], P, &m));
}

/* `count` rows of a, each of `rows` canonical residues, by one strip. Results are below 2^50. */
DR_KERNEL void dr_strip_product(const dr_prime *P, uint64_t *out, size_t stride, const uint64_t *a,
                                size_t count, const uint64_t *strip, size_t rows)
{
    const bool narrow = 2 * P->bits + dr_bit_length(rows) <= DR_DIGIT_BITS;
    const size_t tall = DR_LANES == 4 ? 2 : DR_LANES > 1 ? 4 : 1;
    const size_t pace = 16 * (size_t)DR_LANES / count;
    uintptr_t next = (uintptr_t)(strip + rows * 2 * DR_LANES);
    size_t i = 0;
    for (; narrow && i + 4 <= count; i += 4)
        dr_tile(P, out + i * stride, stride, a + i * rows, strip, rows, 4, true, &next, pace);
    for (; narrow && i < count; i++)
        dr_tile(P, out + i * stride, stride, a + i * rows, strip, rows, 1, true, &next, pace);
    for (; i + tall <= count; i += tall)
        dr_tile(P, out + i * stride, stride, a + i * rows, strip, rows, tall, false, &next, pace);
    for (; i < count; i++)
        dr_tile(P, out + i * stride, stride, a + i * rows, strip, rows, 1, false, &next, pace);
}

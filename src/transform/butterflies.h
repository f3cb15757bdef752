/* Transforms of length 2^k or 3 2^k modulo one prime; see lanes.h.
 *
 * The forward transform splits x^(2m) - w^2 into x^m - w and x^m + w, layer by layer, and leaves
 * its values in the order in which they fall. The first half of a row is then the transform of half
 * the length. The backward transform is the transpose, with the same twiddles, so it leaves
 * coefficient i at place -i, times the length. Below, `back` is a constant that chooses between the
 * two. */
#ifndef DR_LEVEL /* opened alone */
#include "../cpu/avx2.h"
#include "residue_system.h"
#endif

DR_LANE dr_shoup dr_splat_factor(dr_factor w)
{
    return (dr_shoup){dr_splat(w.value), dr_splat(w.quotient)};
}

DR_LANE dr_shoup dr_twiddle(const dr_prime *P, size_t block)
{
    return (dr_shoup){dr_splat(P->twiddles[block]), dr_splat(P->quotients[block])};
}

/* Forward, lazy to lazy; backward, small to small. No two `light` layers may be adjacent. In
 * plain C a residue has a whole word, so forward it may grow by 2P a layer until the end. */
DR_LANE void dr_butterfly(dr_vec *x, dr_vec *y, dr_shoup w, const dr_lane_prime *m, bool back,
                          bool light)
{
    if (back) {
        const dr_vec sum = dr_radd(*x, *y);
        *y = dr_rmul(dr_rsub(*x, *y, m), w, m);
        *x = light ? dr_trim_if_needed(sum, m) : dr_trim(sum, m);
    } else {
        const dr_vec kept = DR_LANES == 1 ? *x : light ? dr_trim_if_needed(*x, m) : dr_trim(*x, m);
        const dr_vec t = dr_rmul(*y, w, m);
        *x = dr_radd(kept, t);
        *y = dr_rsub(kept, t, m);
    }
}

DR_LANE void dr_radix2(const dr_prime *P, uint64_t *x, size_t length, size_t block, bool back)
{
    const dr_lane_prime m = dr_lane_prime_of(P);
    const dr_shoup w = dr_twiddle(P, block);
    for (size_t i = 0; i < length / 2; i += DR_LANES) {
        dr_vec a = dr_load(x + i), b = dr_load(x + i + length / 2);
        dr_butterfly(&a, &b, w, &m, back, false);
        dr_store(x + i, a);
        dr_store(x + i + length / 2, b);
    }
}

/* Two layers on each of `blocks` blocks of the given length. */
DR_LANE void dr_radix4(const dr_prime *P, uint64_t *x, size_t length, size_t block, size_t blocks,
                       bool back)
{
    const dr_lane_prime m = dr_lane_prime_of(P);
    const size_t step = length / 4;
    for (const size_t end = block + blocks; block < end; block++, x += length) {
        const dr_shoup w = dr_twiddle(P, block), left = dr_twiddle(P, 2 * block),
                       right = dr_twiddle(P, 2 * block + 1);
        for (uint64_t *y = x; y < x + step; y += DR_LANES) {
            dr_vec a = dr_load(y), b = dr_load(y + step), c = dr_load(y + 2 * step),
                   d = dr_load(y + 3 * step);
            if (!back) {
                dr_butterfly(&a, &c, w, &m, back, false);
                dr_butterfly(&b, &d, w, &m, back, false);
            }
            dr_butterfly(&a, &b, left, &m, back, true);
            dr_butterfly(&c, &d, right, &m, back, true);
            if (back) {
                dr_butterfly(&a, &c, w, &m, back, false);
                dr_butterfly(&b, &d, w, &m, back, false);
            }
            dr_store(y, a);
            dr_store(y + step, b);
            dr_store(y + 2 * step, c);
            dr_store(y + 3 * step, d);
        }
    }
}

/* The last layers, on blocks of two vectors, `ways` of them at once to hide the latency. Zipping
 * the two brings the next layer's partners into the same lane, and its twiddles into a repeating
 * order. */
DR_LANE void dr_leaves(const dr_prime *P, uint64_t *x, size_t length, size_t block, size_t ways,
                       bool back)
{
    const dr_lane_prime m = dr_lane_prime_of(P);
    const size_t layers = DR_LANES == 8   ? 4
                          : DR_LANES == 4 ? 3
                                          : DR_LANES,
                 pair = 2 * (size_t)DR_LANES;
    for (const uint64_t *end = x + length; x < end; x += ways * pair, block += ways) {
        dr_vec a[4], b[4];
        DR_UNROLL
        for (size_t i = 0; i < ways; i++) {
            a[i] = dr_load(x + i * pair);
            b[i] = dr_load(x + i * pair + DR_LANES);
        }
        DR_UNROLL
        for (size_t turn = 0; turn < layers; turn++) {
            const size_t layer = back ? layers - 1 - turn : turn;
            DR_UNROLL
            for (size_t i = 0; i < ways; i++) {
                if (layer == 0) {
                    dr_butterfly(&a[i], &b[i], dr_twiddle(P, block + i), &m, back, false);
                    continue;
                }
#if DR_LANES > 1
                const size_t first = (block + i) << layer, count = (size_t)1 << layer;
                const dr_shoup w = {dr_load_repeated(P->twiddles + first, count),
                                    dr_load_repeated(P->quotients + first, count)};
                if (!back)
                    dr_zip(&a[i], &b[i]);
                dr_butterfly(&a[i], &b[i], w, &m, back, layer % 2);
                if (back)
                    dr_unzip(&a[i], &b[i]);
#endif
            }
        }
        DR_UNROLL
        for (size_t i = 0; i < ways; i++) {
            if (DR_LANES == 1 && !back) {
                a[i] = dr_rmul(a[i], dr_splat_factor(P->radix[0]), &m);
                b[i] = dr_rmul(b[i], dr_splat_factor(P->radix[0]), &m);
            }
            dr_store(x + i * pair, back ? a[i] : dr_canonical(a[i], &m));
            dr_store(x + i * pair + DR_LANES, back ? b[i] : dr_canonical(b[i], &m));
        }
    }
}

/* All the layers of a block that the cache holds. */
DR_LANE void dr_layers(const dr_prime *P, uint64_t *x, size_t length, size_t block, bool back)
{
    const size_t leaves = length / (2 * (size_t)DR_LANES);
    const unsigned layers = dr_bit_length(leaves) - 1;
    if (!back && layers % 2)
        dr_radix2(P, x, length, block, back);
    for (unsigned depth = layers % 2; !back && depth < layers; depth += 2)
        dr_radix4(P, x, length >> depth, block << depth, (size_t)1 << depth, back);
    if (DR_LANES > 1 && leaves >= 4)
        dr_leaves(P, x, length, block * leaves, 4, back);
    else
        dr_leaves(P, x, length, block * leaves, 1, back);
    for (unsigned depth = layers; back && depth >= 2; depth -= 2)
        dr_radix4(P, x, length >> (depth - 2), block << (depth - 2), (size_t)1 << (depth - 2),
                  back);
    if (back && layers % 2)
        dr_radix2(P, x, length, block, back);
}

/* Depth first, until a block fits the cache. */
DR_KERNEL void dr_transform_block(const dr_prime *P, uint64_t *x, size_t length, size_t block,
                                  bool back)
{
    if (length <= DR_TRANSFORM_BLOCK) {
        if (back)
            dr_layers(P, x, length, block, true);
        else
            dr_layers(P, x, length, block, false);
        return;
    }
    if (!back)
        dr_radix4(P, x, length, block, 1, false);
    for (size_t i = 0; i < 4; i++)
        dr_transform_block(P, x + i * (length / 4), length / 4, 4 * block + i, back);
    if (back)
        dr_radix4(P, x, length, block, 1, true);
}

/* Good and Thomas: x^(3 row) = 1 is y^3 = z^row = 1 with x = yz. Row s takes y to the s-th power of
 * the cube root, which twists column j by its power js. Small to small. */
DR_LANE void dr_radix3(const dr_prime *P, uint64_t *x, size_t row, bool back)
{
    const dr_lane_prime m = dr_lane_prime_of(P);
    const dr_shoup root = dr_splat_factor(P->cube_root[row % 3]);
    for (size_t j = 0, phase = 0; j < row; j += DR_LANES, phase = (phase + DR_LANES) % 3) {
        const dr_shoup once = {dr_load(P->twists[0][0] + phase), dr_load(P->twists[0][1] + phase)};
        const dr_shoup twice = {dr_load(P->twists[1][0] + phase), dr_load(P->twists[1][1] + phase)};
        const dr_vec a = dr_load(x + j);
        dr_vec b = dr_load(x + row + j), c = dr_load(x + 2 * row + j);
        if (back) {
            b = dr_rmul(b, once, &m);
            c = dr_rmul(c, twice, &m);
        }
        const dr_vec t = dr_rmul(dr_rsub(b, c, &m), root, &m);
        const dr_vec first = dr_radd(dr_trim_if_needed(dr_rsub(a, c, &m), &m), t);
        const dr_vec second = dr_rsub(dr_trim_if_needed(dr_rsub(a, b, &m), &m), t, &m);
        dr_store(x + j, dr_trim(dr_radd(a, dr_trim_if_needed(dr_radd(b, c), &m)), &m));
        dr_store(x + row + j, back ? dr_trim(first, &m) : dr_rmul(first, once, &m));
        dr_store(x + 2 * row + j, back ? dr_trim(second, &m) : dr_rmul(second, twice, &m));
    }
}

/* From `used` small residues, a multiple of the lanes, to canonical values in 1 or 3 rows. Block 1
 * is the second half of a row twice as long. */
DR_KERNEL void dr_forward(const dr_prime *P, uint64_t *x, size_t row, size_t rows, size_t block,
                          size_t used)
{
    if (rows == 1 && row > DR_LEAST_ROW && used <= row / 2) { /* the first layer is a copy */
        memset(x + used, 0, 8 * (row / 2 - used));
        memcpy(x + row / 2, x, 8 * (row / 2));
        dr_transform_block(P, x, row / 2, 2 * block, false);
        dr_transform_block(P, x + row / 2, row / 2, 2 * block + 1, false);
        return;
    }
    memset(x + used, 0, 8 * (rows * row - used));
    if (rows == 3)
        dr_radix3(P, x, row, false);
    for (size_t i = 0; i < rows; i++)
        dr_transform_block(P, x + i * row, row, block, false);
}

DR_KERNEL void dr_backward(const dr_prime *P, uint64_t *x, size_t row, size_t rows, size_t block)
{
    for (size_t i = 0; i < rows; i++)
        dr_transform_block(P, x + i * row, row, block, true);
    if (rows == 3)
        dr_radix3(P, x, row, true);
}

/* A wide sum as a small residue. */
DR_LANE dr_vec dr_wide_reduce(dr_wide sum, const dr_prime *P, const dr_lane_prime *m)
{
    dr_vec carry, digit = dr_as_residue(dr_wide_split(sum, &carry));
    if (P->bits < DR_DIGIT_BITS)
        digit = dr_rmul(digit, dr_splat_factor(P->radix[0]), m);
    const dr_vec middle =
        dr_rmul(dr_as_residue(carry & DR_DIGIT_MASK), dr_splat_factor(P->radix[1]), m);
    const dr_vec top =
        dr_rmul(dr_as_residue(carry >> DR_DIGIT_BITS), dr_splat_factor(P->radix[2]), m);
    return dr_trim(dr_radd(dr_trim_if_needed(dr_radd(digit, middle), m), top), m);
}

/* r = the sum of `count` pointwise products of spectra, which `factors` lists in pairs. */
DR_KERNEL void dr_convolve(const dr_prime *P, uint64_t *r, const uint64_t *const *factors,
                           size_t count, size_t n)
{
    const dr_lane_prime m = dr_lane_prime_of(P);
    const uint64_t *a = factors[0], *b = factors[1];
    const bool shared = count > 1 && factors[2] == a; /* a b + a c is one product */
    if (count - shared <= 2) {
        const bool more = count - shared == 2;
        const uint64_t *c = factors[shared ? 3 : 1], *d = factors[2 * count - 2],
                       *e = factors[2 * count - 1];
        for (size_t i = 0; i < n; i += DR_LANES) {
            const dr_vec y =
                shared ? dr_canonical(dr_radd(dr_load(b + i), dr_load(c + i)), &m) : dr_load(b + i);
            const dr_vec x = dr_rproduct(dr_load(a + i), y, &m);
            dr_store(r + i,
                     more ? dr_trim(dr_radd(x, dr_rproduct(dr_load(d + i), dr_load(e + i), &m)), &m)
                          : x);
        }
        return;
    }
    for (size_t i = 0; i < n; i += 2 * (size_t)DR_LANES) {
        dr_wide left = dr_wide_start(dr_splat(0), count), right = left;
        for (size_t t = 0; t < count; t++) {
            a = factors[2 * t] + i;
            b = factors[2 * t + 1] + i;
            /* There are too many streams for the CPU to follow by itself. */
            for (size_t line = 0; line < DR_LANES; line += 4) {
                dr_prefetch((uintptr_t)a + 256 + 16 * line);
                dr_prefetch((uintptr_t)b + 256 + 16 * line);
            }
            dr_wide_add(&left, dr_load(a), dr_load(b));
            dr_wide_add(&right, dr_load(a + DR_LANES), dr_load(b + DR_LANES));
        }
        dr_store(r + i, dr_wide_reduce(left, P, &m));
        dr_store(r + i + DR_LANES, dr_wide_reduce(right, P, &m));
    }
}

/* Transforms of length 2^k or 3 2^k modulo one prime, over the primitives of cpu/lanes.h.
 *
 * A "row" is a transform whose length is a power of two. A "block" is a polynomial modulo
 * x^(2m) - w^2, and w is its twiddle. A layer of the forward transform splits each block into its
 * remainders modulo x^m - w and x^m + w, by m butterflies. The values are left in the order in
 * which they fall, so the first half of a row is the transform of half the length. See Cooley and
 * Tukey, "An algorithm for the machine calculation of complex Fourier series", 1965; and for
 * butterflies that reduce lazily, Harvey, "Faster arithmetic for number-theoretic transforms",
 * 2014.
 *
 * The backward transform is the transpose, with the same twiddles, so it leaves coefficient i at
 * place -i, times the length. Below, `back` is a constant that chooses between the two. */
#ifndef DR_LEVEL /* opened alone */
#include "../cpu/avx2.h"
#include "residue_system.h"
#endif

DR_LANE dr_shoup dr_splat_factor(dr_factor w)
{
    return (dr_shoup){.value = dr_splat(w.value), .quotient = dr_splat(w.quotient)};
}

DR_LANE dr_shoup dr_twiddle(const dr_prime *P, size_t block)
{
    return (dr_shoup){.value = dr_splat(P->twiddles[block]),
                      .quotient = dr_splat(P->quotients[block])};
}

DR_LANE dr_vec dr_trim_in_layer(dr_vec a, const dr_lane_prime *m, bool may_skip_trim)
{
    return may_skip_trim ? dr_trim_if_needed(a, m) : dr_trim(a, m);
}

/* Forward, (x, y) becomes (x + w y, x - w y), from lazy to lazy. Backward, it becomes (x + y, w
 * (x - y)), from small to small. Of two adjacent layers, only one may skip its trim. */
DR_LANE void dr_butterfly(dr_vec *x, dr_vec *y, dr_shoup w, const dr_lane_prime *m, bool back,
                          bool may_skip_trim)
{
    if (back) {
        const dr_vec sum = dr_radd(*x, *y);
        *y = dr_rmul(dr_rsub(*x, *y, m), w, m);
        *x = dr_trim_in_layer(sum, m, may_skip_trim);
    } else {
        /* In plain C a residue has a whole word, so it may grow by 2P a layer until the end. */
        const dr_vec kept = DR_LANES == 1 ? *x : dr_trim_in_layer(*x, m, may_skip_trim);
        const dr_vec t = dr_rmul(*y, w, m);
        *x = dr_radd(kept, t);
        *y = dr_rsub(kept, t, m);
    }
}

/* One layer on one block of the given length. */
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
    const size_t end = block + blocks;
    for (; block < end; block++) {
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
        x += length;
    }
}

/* A leaf is a block of two vectors. Its layer 0 pairs each lane of a with the same lane of b. */
#if DR_LANES > 1
/* For each later layer, zipping the two vectors brings the new partners into the same lane. The
 * twiddles of the 2^layer smaller blocks then repeat through the lanes. */
DR_LANE void dr_leaf_layer(const dr_prime *P, dr_vec *a, dr_vec *b, size_t block, size_t layer,
                           const dr_lane_prime *m, bool back)
{
    if (layer == 0) {
        dr_butterfly(a, b, dr_twiddle(P, block), m, back, false);
        return;
    }
    const size_t first = block << layer, count = (size_t)1 << layer;
    const dr_shoup w = {.value = dr_load_repeated(P->twiddles + first, count),
                        .quotient = dr_load_repeated(P->quotients + first, count)};
    if (!back)
        dr_zip(a, b);
    dr_butterfly(a, b, w, m, back, layer % 2 == 1);
    if (back)
        dr_unzip(a, b);
}
#else
DR_LANE void dr_leaf_layer(const dr_prime *P, dr_vec *a, dr_vec *b, size_t block, size_t layer,
                           const dr_lane_prime *m, bool back)
{
    (void)layer;
    dr_butterfly(a, b, dr_twiddle(P, block), m, back, false);
}
#endif

/* A value at the end of the forward transform, made canonical. In plain C it has grown beyond lazy,
 * and a product by 1 brings it back. */
DR_LANE dr_vec dr_final_value(const dr_prime *P, dr_vec a, const dr_lane_prime *m)
{
    if (DR_LANES == 1)
        a = dr_rmul(a, dr_splat_factor(P->one), m);
    return dr_canonical(a, m);
}

/* All the layers of the leaves in `length` places, from leaf `block` on. It takes `ways` leaves at
 * once, to hide the latency of the products. */
DR_LANE void dr_leaves(const dr_prime *P, uint64_t *x, size_t length, size_t block, size_t ways,
                       bool back)
{
    const dr_lane_prime m = dr_lane_prime_of(P);
    const size_t layers = DR_LOG_LANES + 1, leaf = 2 * (size_t)DR_LANES;
    const uint64_t *end = x + length;
    for (; x < end; x += ways * leaf) {
        dr_vec a[4], b[4];
        DR_UNROLL
        for (size_t i = 0; i < ways; i++) {
            a[i] = dr_load(x + i * leaf);
            b[i] = dr_load(x + i * leaf + DR_LANES);
        }
        DR_UNROLL
        for (size_t turn = 0; turn < layers; turn++) {
            const size_t layer = back ? layers - 1 - turn : turn;
            DR_UNROLL
            for (size_t i = 0; i < ways; i++)
                dr_leaf_layer(P, &a[i], &b[i], block + i, layer, &m, back);
        }
        DR_UNROLL
        for (size_t i = 0; i < ways; i++) {
            dr_store(x + i * leaf, back ? a[i] : dr_final_value(P, a[i], &m));
            dr_store(x + i * leaf + DR_LANES, back ? b[i] : dr_final_value(P, b[i], &m));
        }
        block += ways;
    }
}

/* All the layers of a block that the cache holds. Those above the leaves go two at a time, after a
 * single one if their number is odd. The backward transform takes the same steps in reverse. */
DR_LANE void dr_layers(const dr_prime *P, uint64_t *x, size_t length, size_t block, bool back)
{
    const size_t leaves = length / (2 * (size_t)DR_LANES);
    const unsigned layers = dr_bit_length(leaves) - 1;
    if (!back) {
        if (layers % 2)
            dr_radix2(P, x, length, block, back);
        for (unsigned depth = layers % 2; depth < layers; depth += 2)
            dr_radix4(P, x, length >> depth, block << depth, (size_t)1 << depth, back);
    }
    if (DR_LANES > 1 && leaves >= 4)
        dr_leaves(P, x, length, block * leaves, 4, back);
    else
        dr_leaves(P, x, length, block * leaves, 1, back);
    if (back) {
        for (unsigned left = layers; left >= 2; left -= 2) {
            const unsigned depth = left - 2;
            dr_radix4(P, x, length >> depth, block << depth, (size_t)1 << depth, back);
        }
        if (layers % 2)
            dr_radix2(P, x, length, block, back);
    }
}

/* All the layers of any block. It goes depth first, by quarters, until a block fits the cache. */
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

DR_LANE dr_shoup dr_load_twists(const dr_twist_table *twists, size_t phase)
{
    return (dr_shoup){.value = dr_load(twists->values + phase),
                      .quotient = dr_load(twists->quotients + phase)};
}

/* The layer that makes three rows of one transform, from small residues to small. After Good and
 * Thomas, x^(3 row) = 1 is y^3 = z^row = 1 with x = yz. Row s takes y to c^s for the cube root of
 * unity c, which multiplies column j by its twist c^js. */
DR_LANE void dr_radix3(const dr_prime *P, uint64_t *x, size_t row, bool back)
{
    const dr_lane_prime m = dr_lane_prime_of(P);
    const dr_shoup root = dr_splat_factor(P->cube_root[row % 3]);
    size_t phase = 0; /* j modulo 3 */
    for (size_t j = 0; j < row; j += DR_LANES) {
        const dr_shoup once = dr_load_twists(&P->twist_once, phase);
        const dr_shoup twice = dr_load_twists(&P->twist_twice, phase);
        const dr_vec a = dr_load(x + j);
        dr_vec b = dr_load(x + row + j), c = dr_load(x + 2 * row + j);
        if (back) {
            b = dr_rmul(b, once, &m);
            c = dr_rmul(c, twice, &m);
        }
        /* Since 1 + root + root^2 = 0, one product serves for both a + root b + root^2 c and
         * a + root^2 b + root c. */
        const dr_vec t = dr_rmul(dr_rsub(b, c, &m), root, &m);
        const dr_vec a_minus_c = dr_trim_if_needed(dr_rsub(a, c, &m), &m);
        const dr_vec first = dr_radd(a_minus_c, t);
        const dr_vec a_minus_b = dr_trim_if_needed(dr_rsub(a, b, &m), &m);
        const dr_vec second = dr_rsub(a_minus_b, t, &m);
        const dr_vec b_plus_c = dr_trim_if_needed(dr_radd(b, c), &m);
        dr_store(x + j, dr_trim(dr_radd(a, b_plus_c), &m));
        dr_store(x + row + j, back ? dr_trim(first, &m) : dr_rmul(first, once, &m));
        dr_store(x + 2 * row + j, back ? dr_trim(second, &m) : dr_rmul(second, twice, &m));
        phase = (phase + DR_LANES) % 3;
    }
}

/* From `used` small residues, a multiple of the lanes, to canonical values in 1 or 3 rows. Each row
 * is block 0, modulo z^row - 1, or block 1, modulo z^row + 1. The latter is the second half of a
 * row twice as long. */
DR_KERNEL void dr_forward(const dr_prime *P, uint64_t *x, size_t row, size_t rows, size_t block,
                          size_t used)
{
    if (rows == 1 && row > DR_LEAST_ROW && used <= row / 2) {
        /* The upper half is zero, so the first layer is a copy. */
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

/* A wide sum as a small residue, from its three digits. The lowest is small already if P has all 50
 * bits. */
DR_LANE dr_vec dr_wide_reduce(dr_wide sum, const dr_prime *P, const dr_lane_prime *m)
{
    dr_vec carry;
    dr_vec low = dr_as_residue(dr_wide_split(sum, &carry));
    if (P->bits < DR_DIGIT_BITS)
        low = dr_rmul(low, dr_splat_factor(P->one), m);
    const dr_vec middle =
        dr_rmul(dr_as_residue(carry & DR_DIGIT_MASK), dr_splat_factor(P->two_to_50), m);
    const dr_vec top =
        dr_rmul(dr_as_residue(carry >> DR_DIGIT_BITS), dr_splat_factor(P->two_to_100), m);
    const dr_vec lower_two = dr_trim_if_needed(dr_radd(low, middle), m);
    return dr_trim(dr_radd(lower_two, top), m);
}

/* A sum that takes one or two products, each reduced by itself. If the first two terms have a
 * `common_factor`, a b + a c is the one product a (b + c). */
DR_LANE void dr_convolve_few(const dr_lane_prime *m, uint64_t *r, const dr_spectra *terms,
                             size_t count, size_t n, bool common_factor)
{
    const dr_spectra first = terms[0], last = terms[count - 1];
    const uint64_t *c = terms[common_factor ? 1 : 0].b;
    const bool two_products = count == (common_factor ? 3 : 2);
    for (size_t i = 0; i < n; i += DR_LANES) {
        dr_vec factor = dr_load(first.b + i);
        if (common_factor)
            factor = dr_canonical(dr_radd(factor, dr_load(c + i)), m);
        dr_vec sum = dr_rproduct(dr_load(first.a + i), factor, m);
        if (two_products) {
            const dr_vec product = dr_rproduct(dr_load(last.a + i), dr_load(last.b + i), m);
            sum = dr_trim(dr_radd(sum, product), m);
        }
        dr_store(r + i, sum);
    }
}

/* A longer sum, which is reduced once. It takes two vectors at a time. */
DR_LANE void dr_convolve_many(const dr_prime *P, const dr_lane_prime *m, uint64_t *r,
                              const dr_spectra *terms, size_t count, size_t n)
{
    enum { CACHE_LINE = 64, BYTES_AHEAD = 256 };
    for (size_t i = 0; i < n; i += 2 * (size_t)DR_LANES) {
        dr_wide left = dr_wide_start(dr_splat(0), count), right = left;
        for (size_t t = 0; t < count; t++) {
            const uint64_t *a = terms[t].a + i, *b = terms[t].b + i;
            /* There are too many streams for the CPU to follow by itself. */
            for (size_t byte = 0; byte < 2 * sizeof(dr_vec); byte += CACHE_LINE) {
                dr_prefetch((uintptr_t)a + BYTES_AHEAD + byte);
                dr_prefetch((uintptr_t)b + BYTES_AHEAD + byte);
            }
            dr_wide_add(&left, dr_load(a), dr_load(b));
            dr_wide_add(&right, dr_load(a + DR_LANES), dr_load(b + DR_LANES));
        }
        dr_store(r + i, dr_wide_reduce(left, P, m));
        dr_store(r + i + DR_LANES, dr_wide_reduce(right, P, m));
    }
}

/* r = the sum of `count` pointwise products of spectra, as n small residues. */
DR_KERNEL void dr_convolve(const dr_prime *P, uint64_t *r, const dr_spectra *terms, size_t count,
                           size_t n)
{
    const dr_lane_prime m = dr_lane_prime_of(P);
    const bool common_factor = count > 1 && terms[1].a == terms[0].a;
    const size_t products = common_factor ? count - 1 : count;
    if (products <= 2)
        dr_convolve_few(&m, r, terms, count, n, common_factor);
    else
        dr_convolve_many(P, &m, r, terms, count, n);
}

/* Sums of rows and squares over GF(2^k) for k > 64, with one column in each lane. This is compiled
 * once for each width of vector.
 *
 * A vector holds the same word of several elements. Elements of w words are multiplied by
 * Karatsuba's identity on every pair of words,
 *
 *     a_i s_j + a_j s_i = (a_i + a_j) (s_i + s_j) + a_i s_i + a_j s_j,
 *
 * which takes w (w + 1) / 2 products and not w^2. The last two terms are summed over all the rows,
 * and are put in their places only once. See Weimerskirch and Paar, "Generalizations of the
 * Karatsuba algorithm for efficient implementations" (2006). The reduction is that of wide_x86.h.
 */
#ifndef DR_LEVEL /* opened alone */
#include "../cpu/clmul_lanes.h"
#include "ring.h"
#endif

/* Sets w vectors to the words of that many elements. The last one also fills any other lanes. */
DR_LANE void dr_take_words(dr_vec *word, const uint64_t *a, size_t columns, size_t w)
{
    if (w == 2 && columns == DR_LANES) {
        dr_even_and_odd_words(word, a);
        return;
    }
    DR_UNROLL_FEW
    for (size_t i = 0; i < w; i++) {
        dr_vec words = {0};
        DR_UNROLL
        for (size_t c = 0; c < DR_LANES; c++)
            words[c] = a[dr_min(c, columns - 1) * w + i];
        word[i] = words;
    }
}

/* Adds the products for s times one row: a_i s_i to same[i], and the others to cross[i + j]. */
DR_LANE void dr_add_wide_row(dr_products *same, dr_products *cross, const uint64_t *s,
                             const dr_vec *a, size_t w)
{
    DR_UNROLL_FEW
    for (size_t i = 0; i < w; i++) {
        same[i] = dr_add_products(same[i], a[i], s[i]);
        DR_UNROLL_FEW
        for (size_t j = 0; j < i; j++)
            cross[i + j] = dr_add_products(cross[i + j], a[i] ^ a[j], s[i] ^ s[j]);
    }
}

/* Sets the 2w words of the sum. Place k has cross[k], and each same[i] for which both i and
 * k - i are below w. */
DR_LANE void dr_gather_wide_sum(dr_vec *total, const dr_products *same, const dr_products *cross,
                                size_t w)
{
    dr_products window = {.even = {0}, .odd = {0}};
    dr_vec high = {0};
    DR_UNROLL_FEW
    for (size_t k = 0; k < 2 * w; k++) {
        window = dr_sum_of_products(window, same[k < w ? k : k - w]);
        const dr_products place = dr_sum_of_products(window, cross[k]);
        total[k] = dr_low_halves(place) ^ high;
        high = dr_high_halves(place);
    }
}

/* Adds to r the w words from `from` up of the product of a, which has w words, and a constant that
 * has `length`. */
DR_LANE void dr_add_constant_times(dr_vec *r, size_t from, const dr_vec *a, size_t w,
                                   const uint64_t *constant, size_t length)
{
    dr_vec high = {0};
    for (size_t k = dr_minus(from, 1); k < dr_min(from + w, w + length); k++) {
        dr_products place = {.even = {0}, .odd = {0}};
        for (size_t j = dr_minus(k + 1, w); j < dr_min(k + 1, length); j++)
            place = dr_add_products(place, a[k - j], constant[j]);
        if (k >= from)
            r[k - from] ^= dr_low_halves(place) ^ high;
        high = dr_high_halves(place);
    }
}

/* Sets the w words of r to a total of 2w words modulo m, and destroys that. Until the end, r holds
 * the quotient. */
DR_LANE void dr_reduce_wide_sum(const dr_fq *F, dr_vec *r, dr_vec *total, size_t w)
{
    const dr_wide_binary_field *state = &F->as.wide;
    const dr_vec up = dr_splat(64 * w - F->degree), down = 63 - up;
    for (size_t i = 2 * w - 1; i > 0; i--)
        total[i] = total[i] << up | total[i - 1] >> 1 >> down;
    total[0] <<= up;
    for (size_t i = 0; i < w; i++)
        r[i] = total[w + i];
    dr_add_constant_times(r, w, total + w, w, state->reciprocal, state->reciprocal_words);
    dr_add_constant_times(total, 0, r, w, state->tail, state->tail_words);
    total[w] = dr_splat(0);
    for (size_t i = 0; i < w; i++)
        r[i] = total[i] >> up | total[i + 1] << 1 << down;
}

/* The reverse of dr_take_words. */
DR_LANE void dr_give_words(uint64_t *r, const dr_vec *word, size_t columns, size_t w)
{
    for (size_t c = 0; c < columns; c++)
        for (size_t i = 0; i < w; i++)
            r[c * w + i] = word[i][c];
}

/* That many columns, from word `at` of each row. The room is for 3w sums of products, and 3w
 * vectors. */
DR_LANE void dr_wide_columns(const dr_fq *F, uint64_t *r, const dr_rows *sum, size_t at,
                             size_t columns, size_t w, dr_products *sums, dr_vec *vectors)
{
    dr_products *same = sums, *cross = sums + w;
    dr_vec *row = vectors, *total = vectors + w;
    DR_UNROLL_FEW
    for (size_t i = 0; i < w; i++)
        same[i] = cross[2 * i] = cross[2 * i + 1] = (dr_products){.even = {0}, .odd = {0}};
    if (sum->start) {
        dr_take_words(row, sum->start + at, columns, w);
        dr_add_wide_row(same, cross, sum->scale ? sum->scale : F->one, row, w);
    }
    for (size_t i = 0; i < sum->count; i++) {
        dr_take_words(row, sum->rows + at + (ptrdiff_t)(i * w) * sum->stride, columns, w);
        dr_add_wide_row(same, cross, sum->scalars + i * w, row, w);
    }
    dr_gather_wide_sum(total, same, cross, w);
    dr_reduce_wide_sum(F, row, total, w);
    dr_give_words(r + at, row, columns, w);
}

/* Elements of two words have code of their own, whose sums stay in registers. */
DR_KERNEL void dr_wide_rows_by_lanes(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *given)
{
    const dr_rows sum = *given;
    const size_t mark = dr_mark(F->ctx), w = F->width;
    if (w == 2) {
        dr_products sums[3 * 2];
        dr_vec vectors[3 * 2];
        for (size_t done = 0; done < n; done += DR_LANES)
            dr_wide_columns(F, r, &sum, done * 2, dr_min(n - done, DR_LANES), 2, sums, vectors);
        return;
    }
    unsigned char *room = dr_scratch(F->ctx, 9 * w * sizeof(dr_vec) + DR_ALIGNMENT);
    if (!room)
        return;
    dr_products *sums = (void *)dr_align_down(room + DR_ALIGNMENT);
    dr_vec *vectors = (void *)(sums + 3 * w);
    for (size_t done = 0; done < n; done += DR_LANES)
        dr_wide_columns(F, r, &sum, done * w, dr_min(n - done, DR_LANES), w, sums, vectors);
    dr_release(F->ctx, mark);
}

/* Squares each element that many times. A square has no cross terms. */
DR_KERNEL void dr_wide_squares_by_lanes(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n,
                                        size_t times)
{
    const size_t mark = dr_mark(F->ctx), w = F->width;
    unsigned char *room = dr_scratch(F->ctx, 3 * w * sizeof(dr_vec) + DR_ALIGNMENT);
    if (!room)
        return;
    dr_vec *words = (void *)dr_align_down(room + DR_ALIGNMENT), *total = words + w;
    for (size_t done = 0; done < n; done += DR_LANES) {
        const size_t columns = dr_min(n - done, DR_LANES);
        dr_take_words(words, a + done * w, columns, w);
        for (size_t turn = 0; turn < times; turn++) {
            for (size_t i = 0; i < w; i++) {
                const dr_products square = dr_lane_products(words[i], words[i]);
                total[2 * i] = dr_low_halves(square);
                total[2 * i + 1] = dr_high_halves(square);
            }
            dr_reduce_wide_sum(F, words, total, w);
        }
        dr_give_words(r + done * w, words, columns, w);
    }
    dr_release(F->ctx, mark);
}

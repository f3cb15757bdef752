/* GF(2^k) for k > 64 by PCLMULQDQ, with elements of w words.
 *
 * The method is that of binary_x86.h. One factor of each product is raised, here by t^(64 w - k),
 * so that the high w words of a sum are what Barrett's reduction divides. Products are schoolbook,
 * four words at a time. A sparse modulus has a tail and a reciprocal of a word or two, so that its
 * reductions cost little. The kernel here takes one element at a time; wide_rows.h takes several.
 */
#ifndef DR_EXTENSION_WIDE_X86_H
#define DR_EXTENSION_WIDE_X86_H

#include "clmul_levels.h"

enum { DR_WIDE_MARGIN = 4 }; /* words of zeros on either side of a first factor */

/* A sum of `count` products a b. Each a has w words, and is followed by a margin and then by the
 * next a. */
typedef struct {
    const uint64_t *a, *b;
    size_t count;
    size_t nb;      /* the words of each b */
    ptrdiff_t step; /* the words from one b to the next */
} dr_word_products;

/* Adds words `from` up to `to` of their sum to r, in whole vectors, without the carry from
 * below. */
DR_CLMUL_128 DR_INLINE void dr_add_word_products(uint64_t *r, size_t from, size_t to,
                                                 dr_word_products terms, size_t w, bool wide)
{
    enum { LOWEST_WORD = 3 }; /* as a mask of 32-bit lanes */
    __m256i before = _mm256_setzero_si256();
    for (size_t k = from; k < to; k += 4) {
        const size_t first = dr_minus(k + 1, w), last = dr_min(k + 4, terms.nb);
        __m256i even = _mm256_setzero_si256(), odd = even;
        for (size_t i = 0; i < terms.count; i++) {
            const uint64_t *a = terms.a + i * (w + DR_WIDE_MARGIN) + k,
                           *b = terms.b + (ptrdiff_t)i * terms.step;
            for (size_t j = first; j < last; j++) {
                even ^= dr_clmul_lanes(dr_load_four(a - j), dr_splat_four(b[j]), false, wide);
                odd ^= dr_clmul_lanes(dr_load_four(a - j), dr_splat_four(b[j]), true, wide);
            }
        }
        /* The products of the odd words belong one word higher. Rotating them brings the top word
         * to the bottom, where it waits for the next vector. */
        const __m256i rotated = _mm256_permute4x64_epi64(odd, _MM_SHUFFLE(2, 1, 0, 3));
        const __m256i odd_up_1 = _mm256_blend_epi32(rotated, before, LOWEST_WORD);
        dr_store_four(r + k, dr_load_four(r + k) ^ even ^ odd_up_1);
        before = rotated;
    }
}

/* r = a t^shift in w words, for shift < 64, followed by a margin of zeros. */
static void dr_wide_shift_up(uint64_t *r, const uint64_t *a, size_t w, size_t shift)
{
    uint64_t carry = 0;
    for (size_t i = 0; i < w; i++) {
        r[i] = a[i] << shift | carry;
        carry = a[i] >> 1 >> (63 - shift);
    }
    memset(r + w, 0, 8 * (size_t)DR_WIDE_MARGIN);
}

/* r = the element for a raised sum of 2w words. The room after the sum and its margin takes the
 * product by the reciprocal. All of it is left zero, ready for the next sum. */
DR_CLMUL_128 DR_INLINE void dr_wide_binary_reduce(const dr_fq *F, uint64_t *r, uint64_t *sum,
                                                  bool wide)
{
    const dr_wide_binary_field *state = &F->as.wide;
    const size_t w = F->width, spare = 64 * w - F->degree, nr = state->reciprocal_words;
    uint64_t *quotient = state->quotient, *scaled = sum + 2 * w + DR_WIDE_MARGIN;
    const dr_word_products by_reciprocal = {
        .a = quotient, .b = state->reciprocal, .count = 1, .nb = nr};
    const dr_word_products by_tail = {
        .a = quotient, .b = state->tail, .count = 1, .nb = state->tail_words};

    /* The quotient is the high half of the sum, plus the high half of that times the reciprocal. */
    for (size_t i = 0; i < w; i++)
        quotient[i] = sum[w + i];
    dr_add_word_products(scaled, w - 1, w + nr, by_reciprocal, w, wide);
    for (size_t i = 0; i < nr; i++)
        quotient[i] ^= scaled[w + i];

    dr_add_word_products(sum, 0, w, by_tail, w, wide);
    for (size_t i = 0; i < w; i++) {
        const uint64_t from_above = i + 1 < w ? sum[i + 1] << 1 << (63 - spare) : 0;
        r[i] = sum[i] >> spare | from_above;
    }
    /* That is 2w words and w + nr words, each with a margin. */
    memset(sum, 0, 8 * (3 * w + nr + 8));
}

DR_CLMUL_128 DR_INLINE void dr_wide_binary_rows_of(const dr_fq *F, uint64_t *r, size_t n,
                                                   const dr_rows *sum, bool wide)
{
    const size_t mark = dr_mark(F->ctx), w = F->width, spare = 64 * w - F->degree;
    const size_t apart = w + DR_WIDE_MARGIN;
    uint64_t *total = F->as.wide.sum;

    /* The room holds zeros as a first margin, the raised scalars, and the raised scale. */
    uint64_t *room = dr_scratch_words(F->ctx, (sum->count + 2) * apart);
    if (!room)
        return;
    uint64_t *scalars = room + apart, *scale = scalars + sum->count * apart;
    memset(room, 0, 8 * apart);
    for (size_t i = 0; i < sum->count; i++)
        dr_wide_shift_up(scalars + i * apart, sum->scalars + i * w, w, spare);
    if (sum->scale)
        dr_wide_shift_up(scale, sum->scale, w, spare);

    for (size_t at = 0; at < n * w; at += w) {
        if (sum->start && sum->scale) {
            const dr_word_products start = {.a = scale, .b = sum->start + at, .count = 1, .nb = w};
            dr_add_word_products(total, 0, 2 * w, start, w, wide);
        } else if (sum->start) {
            dr_wide_shift_up(total, sum->start + at, w, spare);
        }
        if (sum->count) {
            const dr_word_products rows = {.a = scalars,
                                           .b = sum->rows + at,
                                           .count = sum->count,
                                           .nb = w,
                                           .step = sum->stride * (ptrdiff_t)w};
            dr_add_word_products(total, 0, 2 * w, rows, w, wide);
        }
        dr_wide_binary_reduce(F, r + at, total, wide);
    }
    dr_release(F->ctx, mark);
}

/* Here a vector need only be over half full. For elements of two words, even one lane beats the
 * kernel above. */
static size_t dr_wide_lanes_for(const dr_fq *F, size_t n)
{
    return dr_max(dr_clmul_lanes_for(F, dr_minus(2 * n, 1)), F->width == 2 ? 2 : 1);
}

DR_CLMUL_128 static void dr_wide_binary_rows(const dr_fq *F, uint64_t *r, size_t n,
                                             const dr_rows *sum)
{
    const size_t lanes = dr_wide_lanes_for(F, n);
    if (lanes > 1)
        DR_ON_CLMUL_LANES(lanes, dr_wide_rows_by_lanes, F, r, n, sum);
    else if (F->ctx->wide_clmul)
        dr_wide_binary_rows_of(F, r, n, sum, true);
    else
        dr_wide_binary_rows_of(F, r, n, sum, false);
}

/* A square has no cross terms, so it is the squares of the words, raised as they are stored. */
DR_CLMUL_128 static void dr_wide_binary_mul(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                            const uint64_t *b)
{
    const size_t w = F->width, spare = 64 * w - F->degree;
    uint64_t *total = F->as.wide.sum, carry = 0;
    if (a != b) {
        dr_wide_binary_rows(F, r, 1, &(dr_rows){.scalars = a, .rows = b, .count = 1});
        return;
    }
    for (size_t i = 0; i < w; i++) {
        const dr_pair square = dr_clmul_x86(a[i], a[i]);
        total[2 * i] = square.low << spare | carry;
        total[2 * i + 1] = square.high << spare | square.low >> 1 >> (63 - spare);
        carry = square.high >> 1 >> (63 - spare);
    }
    if (F->ctx->wide_clmul)
        dr_wide_binary_reduce(F, r, total, true);
    else
        dr_wide_binary_reduce(F, r, total, false);
}

static void dr_wide_binary_squares(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n,
                                   size_t times)
{
    const size_t lanes = dr_wide_lanes_for(F, n);
    if (lanes > 1)
        DR_ON_CLMUL_LANES(lanes, dr_wide_squares_by_lanes, F, r, a, n, times);
    else
        dr_squares_by_products(F, r, a, n, times);
}

/* The storage is zeros. It holds the tail, the reciprocal and the quotient, each followed by a
 * margin, and then the sum. */
static void dr_install_wide_clmul(dr_fq *F, uint64_t *storage)
{
    const size_t w = F->width, spare = 64 * w - F->degree, apart = w + DR_WIDE_MARGIN;
    dr_wide_binary_field *state = &F->as.wide;
    state->tail = storage;
    state->reciprocal = storage + apart;
    state->quotient = storage + 2 * apart;
    state->sum = storage + 3 * apart;

    /* The ring has t^(2k - 1) div m. One more place gives t^(2k) div m, whose leading term falls
     * off the top. The quotient's room serves on the way. */
    dr_wide_shift_up(state->tail, F->ring->tail.c, w, spare);
    dr_wide_shift_up(state->quotient, F->ring->reciprocal.c, w, spare);
    dr_wide_shift_up(state->reciprocal, state->quotient, w, 1);
    state->tail_words = dr_natural_of(state->tail, w).count;
    state->reciprocal_words = dr_natural_of(state->reciprocal, w).count;
    F->op.rows = dr_wide_binary_rows;
    F->op.mul = dr_wide_binary_mul;
    F->op.squares = dr_wide_binary_squares;
}

#endif

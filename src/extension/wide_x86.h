/* GF(2^k) for k > 64 by PCLMULQDQ, as binary_x86.h has it for one word. A sparse modulus has
 * constants of a word or two, so that its reductions cost little. */
#ifndef DR_EXTENSION_WIDE_X86_H
#define DR_EXTENSION_WIDE_X86_H

#include "../cpu/clmul_x86.h"
#include "ring.h"

enum { DR_WIDE_MARGIN = 4 }; /* words of zeros on either side of a first factor */

/* Products a b, where each a has w words. */
typedef struct {
    const uint64_t *a, *b;
    size_t count, nb;
    ptrdiff_t step; /* from one b to the next; the a have one margin between them */
} dr_word_products;

/* Adds words `from` up to `to` of their sum to r, in whole vectors, without the carry from below.
 */
DR_CLMUL_128 DR_INLINE void dr_add_word_products(uint64_t *r, size_t from, size_t to,
                                                 dr_word_products terms, size_t w, bool wide)
{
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
        odd = _mm256_permute4x64_epi64(odd, 0x93);
        dr_store_four(r + k, dr_load_four(r + k) ^ even ^ _mm256_blend_epi32(odd, before, 3));
        before = odd;
    }
}

/* r = a t^spare, in w words and a margin. */
static void dr_wide_shift_up(uint64_t *r, const uint64_t *a, size_t w, size_t spare)
{
    for (size_t i = 0; i < w; i++)
        r[i] = a[i] << spare | (i ? a[i - 1] >> 1 >> (63 - spare) : 0);
    memset(r + w, 0, 8 * (size_t)DR_WIDE_MARGIN);
}

/* r = a sum of 2w words that has been moved up, modulo m. Leaves the sum zero. */
DR_CLMUL_128 DR_INLINE void dr_wide_binary_reduce(const dr_fq *F, uint64_t *r, uint64_t *sum,
                                                  bool wide)
{
    const size_t w = F->width, spare = 64 * w - F->degree;
    const uint64_t *tail = F->as.wide.tail, *reciprocal = F->as.wide.reciprocal;
    const size_t nt = F->as.wide.tail_words, nr = F->as.wide.reciprocal_words;
    uint64_t *quotient = F->as.wide.quotient, *high = sum + 2 * w + DR_WIDE_MARGIN;
    for (size_t i = 0; i < w; i++)
        quotient[i] = sum[w + i];
    dr_add_word_products(high, w - 1, w + nr, (dr_word_products){quotient, reciprocal, 1, nr, 0}, w,
                         wide);
    for (size_t i = 0; i < nr; i++)
        quotient[i] ^= high[w + i];
    dr_add_word_products(sum, 0, w, (dr_word_products){quotient, tail, 1, nt, 0}, w, wide);
    for (size_t i = 0; i < w; i++)
        r[i] = sum[i] >> spare | (i + 1 < w ? sum[i + 1] << 1 << (63 - spare) : 0);
    memset(sum, 0, 8 * (3 * w + nr + 8));
}

DR_CLMUL_128 DR_INLINE void dr_wide_binary_rows_of(const dr_fq *F, uint64_t *r, size_t n,
                                                   const dr_rows *sum, bool wide)
{
    const size_t mark = dr_mark(F->ctx), w = F->width, spare = 64 * w - F->degree,
                 apart = w + DR_WIDE_MARGIN;
    uint64_t *s = dr_scratch_words(F->ctx, (sum->count + 2) * apart), *total = F->as.wide.sum;
    if (!s)
        return;
    memset(s, 0, 8 * apart);
    s += apart;
    for (size_t i = 0; i <= sum->count; i++)
        dr_wide_shift_up(s + i * apart,
                         i < sum->count ? sum->scalars + i * w
                         : sum->scale   ? sum->scale
                                        : F->one,
                         w, spare);
    for (size_t at = 0; at < n * w; at += w) {
        if (sum->start && sum->scale)
            dr_add_word_products(
                total, 0, 2 * w,
                (dr_word_products){s + sum->count * apart, sum->start + at, 1, w, 0}, w, wide);
        else if (sum->start)
            dr_wide_shift_up(total, sum->start + at, w, spare);
        if (sum->count)
            dr_add_word_products(
                total, 0, 2 * w,
                (dr_word_products){s, sum->rows + at, sum->count, w, sum->stride * (ptrdiff_t)w}, w,
                wide);
        dr_wide_binary_reduce(F, r + at, total, wide);
    }
    dr_release(F->ctx, mark);
}

DR_CLMUL_128 static void dr_wide_binary_rows(const dr_fq *F, uint64_t *r, size_t n,
                                             const dr_rows *sum)
{
    if (F->ctx->wide_clmul)
        dr_wide_binary_rows_of(F, r, n, sum, true);
    else
        dr_wide_binary_rows_of(F, r, n, sum, false);
}

/* A square is that of each word. */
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
}

#endif

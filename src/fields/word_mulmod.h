/* Products modulo an f of the lowest degrees over a word prime, in straight-line code. */
#ifndef DR_FIELDS_WORD_MULMOD_H
#define DR_FIELDS_WORD_MULMOD_H

#include "crossovers.h"
#include "word.h"

/* sum += a[i] b[-i] for i < count. The loop has a fixed bound so that the compiler unrolls it. */
DR_INLINE void dr_word_dot(dr_sum *sum, const uint64_t *a, const uint64_t *b, size_t count,
                           bool is_long)
{
    DR_UNROLL
    for (size_t i = 0; i < DR_WORD_UNROLLED; i++)
        if (i < count)
            dr_sum_add_within(sum, dr_mul_wide(a[i], *(b - i)), is_long);
}

DR_INLINE dr_sum dr_sum_doubled(dr_sum sum)
{
    return (dr_sum){.low = sum.low << 1,
                    .high = sum.high << 1 | sum.low >> 63,
                    .top = sum.top << 1 | sum.high >> 63};
}

/* dr_word_mulmod_plain for a square, where n, shift and is_long are constants. */
DR_INLINE void dr_word_square_of(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t shift,
                                 const uint64_t *tail, size_t n, bool is_long)
{
    uint64_t c[2 * DR_WORD_UNROLLED]; /* the remainder, and then the quotient */
    DR_UNROLL
    for (size_t from_top = 2 - shift; from_top <= 2 * n; from_top++) {
        const size_t k = 2 * n - from_top;
        const size_t column = dr_minus(k, shift); /* of a^2 */
        const size_t first = dr_minus(column + 1, n);
        const size_t cross_terms = (column + 1) / 2 - first;
        const size_t middle_terms = k >= shift && column % 2 == 0 ? 1 : 0;
        const dr_span span = dr_quotient_span(k, n, shift);

        /* Each a_i a_j with i < j is taken once, and doubled. */
        dr_sum sum = {0, 0, 0};
        dr_word_dot(&sum, a + first, a + (column - first), cross_terms, is_long);
        sum = dr_sum_doubled(sum);
        dr_word_dot(&sum, a + column / 2, a + column / 2, middle_terms, is_long);
        /* The newest coefficient of the quotient comes last, so the rest need not wait for it. */
        dr_word_dot(&sum, tail + (k - span.top), c + n + span.top, span.count, is_long);
        const size_t most_terms = span.count + dr_min(k + 1, from_top);
        c[k] = dr_word_reduce(F, sum, is_long ? most_terms : 0);
    }
    DR_UNROLL
    for (size_t i = 0; i < n; i++)
        r[i] = c[i];
}

/* Gives each case its own code. A sum has at most 2n products, and is long if one step of
 * Montgomery's reduction cannot take so many. */
DR_INLINE void dr_word_square(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t shift,
                              const uint64_t *tail, size_t n)
{
    if (F->as.word.lazy >= 2 * n && shift)
        dr_word_square_of(F, r, a, 1, tail, n, false);
    else if (F->as.word.lazy >= 2 * n)
        dr_word_square_of(F, r, a, 0, tail, n, false);
    else if (shift)
        dr_word_square_of(F, r, a, 1, tail, n, true);
    else
        dr_word_square_of(F, r, a, 0, tail, n, true);
}

/* At these degrees nearly all the work is the squarings of a power. */
static void dr_word_mulmod(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                           size_t shift, const uint64_t *tail, const uint64_t *reciprocal, size_t n)
{
#if DR_HAS_X86 && !defined(__OPTIMIZE_SIZE__)
#define DR_WORD_CASE(n)                                                                            \
    case n:                                                                                        \
        dr_word_square(F, r, a, shift, tail, n);                                                   \
        return
    if (a == b) {
        switch (n) {
            DR_WORD_CASE(2);
            DR_WORD_CASE(3);
            DR_WORD_CASE(4);
            DR_WORD_CASE(5);
            DR_WORD_CASE(6);
            DR_WORD_CASE(7);
            DR_WORD_CASE(8);
        default:
            break;
        }
    }
#endif
    dr_word_mulmod_plain(F, r, a, b, shift, tail, reciprocal, n);
}

static void dr_install_word_products(dr_fq *F)
{
    F->op.product = dr_product_by_rows;
    F->op.mulmod = dr_word_mulmod;
}

#endif

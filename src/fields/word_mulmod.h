/* Products modulo an f of the lowest degrees over a word prime, in straight-line code. */
#ifndef DR_FIELDS_WORD_MULMOD_H
#define DR_FIELDS_WORD_MULMOD_H

#include "crossovers.h"
#include "word.h"

/* sum += a[i] b[-i] for i < count. */
DR_INLINE void dr_word_dot(dr_sum *sum, const uint64_t *a, const uint64_t *b, size_t count,
                           bool is_long)
{
    DR_UNROLL
    for (size_t i = 0; i < DR_WORD_UNROLLED; i++)
        if (i < count)
            dr_sum_add_within(sum, dr_mul_wide(a[i], *(b - i)), is_long);
}

/* As dr_word_mulmod_plain; c holds the remainder and then the quotient. The newest coefficient
 * comes last in a sum, which need not wait for it. A square takes each cross term once, and
 * doubles. */
DR_INLINE void dr_word_square_of(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t shift,
                                 const uint64_t *tail, size_t n, bool is_long)
{
    uint64_t c[2 * DR_WORD_UNROLLED];
    DR_UNROLL
    for (size_t i = 2 - shift; i <= 2 * n; i++) {
        const size_t k = 2 * n - i, column = dr_minus(k, shift), first = dr_minus(column + 1, n);
        const dr_span span = dr_quotient_span(k, n, shift);
        dr_sum sum = {0, 0, 0};
        dr_word_dot(&sum, a + first, a + (column - first), (column + 1) / 2 - first, is_long);
        sum = (dr_sum){sum.low << 1, sum.high << 1 | sum.low >> 63, sum.top << 1 | sum.high >> 63};
        dr_word_dot(&sum, a + column / 2, a + column / 2, k >= shift && column % 2 == 0, is_long);
        dr_word_dot(&sum, tail + (k - span.top), c + n + span.top, span.count, is_long);
        c[k] = dr_word_reduce(F, sum, is_long ? span.count + dr_min(k + 1, i) : 0);
    }
    DR_UNROLL
    for (size_t i = 0; i < n; i++)
        r[i] = c[i];
}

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
    switch (a == b ? n : 0) {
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
#endif
    dr_word_mulmod_plain(F, r, a, b, shift, tail, reciprocal, n);
}

static void dr_install_word_products(dr_fq *F)
{
    F->op.product = dr_product_by_rows;
    F->op.mulmod = dr_word_mulmod;
}

#endif

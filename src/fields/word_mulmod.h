/* Products modulo a short f over a word prime, multiplied and divided in one pass. */
#ifndef DR_FIELDS_WORD_MULMOD_H
#define DR_FIELDS_WORD_MULMOD_H

#include "word.h"

/* Coefficient k of the quotient and remainder, which c holds with the remainder first. The newest
 * coefficient comes last in the sum, which need not wait for it. */
DR_INLINE void dr_word_mulmod_step(const dr_fq *F, uint64_t *c, const uint64_t *a,
                                   const uint64_t *b, const uint64_t *tail, size_t n, size_t k,
                                   bool square, dr_word_mode mode)
{
    const dr_span span = dr_quotient_span(k, n);
    dr_sum sum = dr_word_column(a, n, b, n, k, square, mode);
    dr_word_dot(&sum, tail + k - span.top, c + n + span.top, span.count, mode);
    c[k] =
        dr_word_reduce(F, sum, mode == DR_NARROW ? 0 : span.count + dr_min(k + 1, 2 * n - 1 - k));
}

DR_INLINE void dr_word_mulmod_of(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                                 const uint64_t *tail, size_t n, bool square, dr_word_mode mode)
{
    uint64_t c[2 * (DR_SHORT_MOST + DR_WORD_UNROLLED)];
    if (mode == DR_STRAIGHT) {
        DR_UNROLL
        for (size_t i = 2; i <= 2 * n; i++)
            dr_word_mulmod_step(F, c, a, b, tail, n, 2 * n - i, square, mode);
    } else {
        for (size_t k = 2 * n - 1; k--;)
            dr_word_mulmod_step(F, c, a, b, tail, n, k, square, mode);
    }
    memcpy(r, c, 8 * n);
}

/* Multiplies and divides in one pass from the top, with one reduction for each coefficient of the
 * quotient and of the remainder. At low degree nearly all the work is the squarings of a power. */
static void dr_word_mulmod(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                           const uint64_t *tail, const uint64_t *reciprocal, size_t n)
{
    (void)reciprocal;
#if DR_HAS_X86 && !defined(__OPTIMIZE_SIZE__)
#define DR_WORD_CASE(n)                                                                            \
    case n:                                                                                        \
        dr_word_mulmod_of(F, r, a, a, tail, n, true, DR_STRAIGHT);                                 \
        return
    switch (a == b ? n : 0) {
        DR_WORD_CASE(3);
        DR_WORD_CASE(4);
        DR_WORD_CASE(5);
        DR_WORD_CASE(6);
        DR_WORD_CASE(7);
        DR_WORD_CASE(8);
        DR_WORD_CASE(9);
    default:
        break;
    }
#endif
    if (F->p >> 28 == 0)
        dr_word_mulmod_of(F, r, a, b, tail, n, a == b, DR_NARROW);
    else if (a == b)
        dr_word_mulmod_of(F, r, a, a, tail, n, true, DR_WIDE);
    else
        dr_word_mulmod_of(F, r, a, b, tail, n, false, DR_WIDE);
}

static void dr_word_mulmod_select(dr_fq *F)
{
    F->op.mulmod = dr_word_mulmod;
    F->short_modulus = DR_SHORT_MOST;
}

#endif

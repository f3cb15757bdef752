/* The minimal polynomial of a sequence whose term i is the coefficient of x^i. */
#ifndef DR_POLY_SEQUENCE_H
#define DR_POLY_SEQUENCE_H

#include "algebra.h"

/* A word with its bits in the opposite order. Each step exchanges the halves of every block, for
 * blocks of 64 bits, 32 bits and so on. The mask picks the low halves. */
static uint64_t dr_reversed_word(uint64_t word)
{
    uint64_t mask = UINT32_MAX;
    DR_UNROLL
    for (unsigned half = 32; half > 0; half /= 2) {
        word = (word & mask) << half | (word >> half & mask);
        mask ^= mask << half / 2;
    }
    return word;
}

/* The polynomial with the first `count` coefficients of a in the opposite order. */
static dr_poly dr_reversed(const dr_fq *F, dr_poly a, size_t count)
{
    const size_t words = dr_words(F, count), padded = dr_packed(F) ? 64 * words : count;
    uint64_t *c = dr_zeros(F, padded);
    if (!c)
        return dr_poly_zero();
    if (dr_packed(F)) {
        for (size_t i = 0; i < dr_words(F, a.len); i++)
            c[words - 1 - i] = dr_reversed_word(a.c[i]);
        dr_slice(F, c, c, padded, padded - count, count);
    } else {
        for (size_t i = 0; i < a.len; i++)
            dr_put(F, c, count - 1 - i, dr_at(F, a.c, i));
    }
    return dr_poly_in(F, c, count);
}

#if DR_HAS_FAST
/* The answer for up to 64 bits, or zero if they are too few to fix it. This is the algorithm of
 * Massey, "Shift-register synthesis and BCH decoding" (1969), with masks in place of branches.
 *
 * Before step n, `taps` is the reverse of a polynomial of least degree which fits the first n
 * terms. Bit i of `errors` is set if it fails at term n + i. `earlier` is the taps from before the
 * degree last grew, shifted so that they fail first at term n. Adding them mends an error there. */
static dr_poly dr_recurrence_of_word(const dr_fq *F, uint64_t terms, size_t count)
{
    uint64_t taps = 1, errors = terms;
    uint64_t slack = 0; /* n less twice the degree, which may grow unless this is negative */
    uint64_t earlier = 2, earlier_errors = terms << 1 | 1;
    for (uint64_t n = 0; n < count; n++) {
        const uint64_t if_wrong = 0 - errors % 2;
        const uint64_t if_growing = if_wrong & ((slack >> 63) - 1);
        taps ^= earlier & if_wrong;
        errors ^= earlier_errors & if_wrong;
        /* Adding the new taps to the earlier ones gives the taps from before this step. */
        earlier ^= taps & if_growing;
        earlier_errors ^= errors & if_growing;
        slack = (slack ^ if_growing) - ~if_growing; /* -slack - 1 if it grows, or else slack + 1 */
        earlier <<= 1;
        errors >>= 1;
    }
    const uint64_t degree = (count - slack) / 2;
    uint64_t *m = 2 * degree <= count ? dr_vector(F, 64) : NULL;
    if (m)
        *m = dr_reversed_word(taps) >> (63 - degree);
    return dr_poly_in(F, m, 64);
}

static dr_recurrence_kind dr_choose_recurrence(const dr_fq *F, dr_poly terms, size_t count)
{
    const bool is_word = dr_packed(F) && count <= 64 && terms.len > 0;
    return is_word ? DR_RECURRENCE_OF_WORD : DR_RECURRENCE_BY_EUCLID;
}
#else
#define dr_choose_recurrence(F, terms, count) DR_RECURRENCE_BY_EUCLID
#define dr_recurrence_of_word(F, terms, count) dr_poly_zero()
#endif

static dr_poly dr_recurrence_of_terms(const dr_fq *F, dr_poly terms, size_t count)
{
    const dr_recurrence_kind kind = dr_choose_recurrence(F, terms, count);
    dr_note_method(F->ctx, DR_JOB_RECURRENCE, kind);
    if (kind == DR_RECURRENCE_OF_WORD) {
        const dr_poly m = dr_recurrence_of_word(F, *terms.c, count);
        if (m.len > 0)
            return m;
    }
    return dr_recurrence_of(F, dr_reversed(F, terms, count), count);
}

#endif

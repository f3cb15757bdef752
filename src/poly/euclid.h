/* Euclid's algorithm, without inversions.
 *
 * It takes a pair (a, b) with deg a >= deg b along its sequence of remainders, until b has at most
 * `stop` coefficients. To spare an inversion, each step scales a instead of dividing by the leading
 * coefficient of b. So every remainder is right only up to a constant factor.
 *
 * If the caller gives a 2 by 2 matrix, stored by rows, its rows undergo the same steps as the pair.
 * A matrix that starts as the identity then takes the first pair to the last. Both a and b need
 * room for as many coefficients as a has. If the caller gives a tally, each division is entered in
 * it. */
#ifndef DR_POLY_EUCLID_H
#define DR_POLY_EUCLID_H

#include "tally.h"

/* Exchanges a with b, and the rows of the matrix likewise. */
static void dr_swap_rows(dr_poly *pair, dr_poly *matrix)
{
    dr_poly_swap(&pair[0], &pair[1]);
    if (matrix) {
        dr_poly_swap(&matrix[0], &matrix[2]);
        dr_poly_swap(&matrix[1], &matrix[3]);
    }
}

/* ---- One term of a quotient at a time ------------------------------------------------------- */

/* r = s r + t x^shift a. Over GF(2), s and t are 1, and are not read. */
static void dr_eliminate(const dr_fq *F, dr_poly *r, const uint64_t *s, dr_poly a,
                         const uint64_t *t, size_t shift)
{
    if (dr_packed(F)) {
        dr_poly_add_shifted(F, r, a, shift);
        return;
    }
    DR_INVARIANT(r->c != NULL);
    const size_t width = dr_width(F), end = a.len + shift, len = dr_max(r->len, end);
    if (len > r->len)
        memset(r->c + r->len * width, 0, 8 * (len - r->len) * width);
    /* The coefficients below x^shift a, those beside it, and those above it. */
    if (shift)
        F->op.combine(F, r->c, s, NULL, NULL, shift);
    if (a.len)
        F->op.combine(F, r->c + shift * width, s, a.c, t, a.len);
    if (len > end)
        F->op.combine(F, r->c + end * width, s, NULL, NULL, len - end);
    *r = dr_poly_in(F, r->c, len);
}

/* One division. `elements` has room for two. */
static void dr_step_term_by_term(const dr_fq *F, dr_poly *pair, dr_poly *matrix, dr_tally *tally,
                                 uint64_t *elements)
{
    dr_poly *a = &pair[0];
    const dr_poly b = pair[1];
    uint64_t *minus_lead_b = elements, *lead_a = elements + dr_width(F);
    if (!dr_packed(F))
        F->op.negate(F, minus_lead_b, dr_lead(F, b), 1);
    size_t last_length = SIZE_MAX;
    while (a->len >= b.len && dr_shrinks(F->ctx, &last_length, a->len)) {
        const size_t shift = a->len - b.len;
        if (!dr_packed(F))
            dr_fq_set(F, lead_a, dr_lead(F, *a));
        dr_eliminate(F, a, minus_lead_b, b, lead_a, shift);
        dr_tally_scale(F, tally, minus_lead_b);
        if (matrix) {
            dr_eliminate(F, &matrix[0], minus_lead_b, matrix[2], lead_a, shift);
            dr_eliminate(F, &matrix[1], minus_lead_b, matrix[3], lead_a, shift);
        }
        dr_work(F->ctx, dr_words(F, b.len));
    }
    dr_swap_rows(pair, matrix);
}

/* ---- Both terms of a linear quotient at once ------------------------------------------------ */

/* r = m[2] r + (m[1] x + m[0]) a, where a is not zero and r has at most one coefficient more. */
static void dr_eliminate_two(const dr_fq *F, dr_poly *r, dr_poly a, const uint64_t *m)
{
    DR_INVARIANT(r->c != NULL);
    const size_t w = F->width, n = a.len;
    const uint64_t *scale = m + 2 * w;
    uint64_t *middle = r->c + w, *top = r->c + n * w;
    memset(r->c + r->len * w, 0, 8 * (n + 1 - r->len) * w);

    /* The lowest coefficient has no part of x a, and the highest has no part of a. */
    const dr_rows lowest = {.start = r->c, .scale = scale, .scalars = m, .rows = a.c, .count = 1};
    const dr_rows between = {
        .start = middle, .scale = scale, .scalars = m, .rows = a.c + w, .count = 2, .stride = -1};
    const dr_rows highest = {
        .start = top, .scale = scale, .scalars = m + w, .rows = dr_lead(F, a), .count = 1};
    F->op.rows(F, r->c, 1, &lowest);
    if (n > 1)
        F->op.rows(F, middle, n - 1, &between);
    F->op.rows(F, top, 1, &highest);
    *r = dr_poly_in(F, r->c, n + 1);
}

/* One division, where deg a = deg b + 1. `m` has room for three elements. */
static void dr_step_two_terms(const dr_fq *F, dr_poly *pair, dr_poly *matrix, dr_tally *tally,
                              uint64_t *m)
{
    F->op.pivot(F, m, dr_at(F, pair[0].c, pair[0].len - 2), dr_at(F, pair[1].c, pair[1].len - 2));
    dr_eliminate_two(F, &pair[0], pair[1], m);
    dr_tally_scale(F, tally, dr_at(F, m, 2));
    if (matrix) {
        dr_eliminate_two(F, &matrix[0], matrix[2], m);
        dr_eliminate_two(F, &matrix[1], matrix[3], m);
    }
    dr_swap_rows(pair, matrix);
}

/* ---- Lehmer's steps over GF(2) -------------------------------------------------------------- */

/* Euclid's algorithm on the top 64 coefficients finds the same quotients as on the whole pair, for
 * as long as its remainders keep more than 32 of them. Those quotients make a matrix of words,
 * which is then applied to the whole pair in one pass. See Lehmer, "Euclid's algorithm for large
 * numbers" (1938). */

/* The number of coefficients that lie below the top word of a. */
static size_t dr_lehmer_cut(dr_poly a)
{
    return dr_minus(a.len, 64);
}

/* The steps go on while the top word of b has more than this many coefficients. */
static size_t dr_lehmer_stop(dr_poly a, size_t stop)
{
    const size_t cut = dr_lehmer_cut(a);
    return cut ? dr_max(32, dr_minus(stop, cut)) : stop;
}

/* A remainder of one word, which is s a + t b for the two words a and b at the start. */
typedef struct {
    uint64_t value, s, t;
} dr_word_row;

/* Sets m to the matrix of the divisions that the top words decide. */
static void dr_lehmer_matrix(const dr_fq *F, uint64_t *m, const dr_poly *pair, size_t stop)
{
    const size_t cut = dr_lehmer_cut(pair[0]), least = dr_lehmer_stop(pair[0], stop);
    uint64_t top_a, top_b;
    dr_slice(F, &top_a, pair[0].c, pair[0].len, cut, 64);
    dr_slice(F, &top_b, pair[1].c, pair[1].len, cut, 64);
    dr_word_row a = {.value = top_a, .s = 1}, b = {.value = top_b, .t = 1};
    while (dr_bit_length(b.value) > least) {
        const unsigned length = dr_bit_length(b.value);
        while (dr_bit_length(a.value) >= length) {
            const unsigned shift = dr_bit_length(a.value) - length;
            a.value ^= b.value << shift;
            a.s ^= b.s << shift;
            a.t ^= b.t << shift;
        }
        const dr_word_row remainder = a;
        a = b;
        b = remainder;
    }
    m[0] = a.s;
    m[1] = a.t;
    m[2] = b.s;
    m[3] = b.t;
}

/* (a, b) = m (a, b), where both results are known to have at most `len` coefficients. */
static void dr_mix(const dr_fq *F, dr_poly *a, dr_poly *b, size_t len, const uint64_t *m)
{
    const size_t words = dr_words(F, len);
    DR_INVARIANT(a->c != NULL && b->c != NULL);
    DR_INVARIANT(dr_has_room(F, a->c, len) && dr_has_room(F, b->c, len));
    for (size_t i = dr_words(F, a->len); i < words; i++)
        a->c[i] = 0;
    for (size_t i = dr_words(F, b->len); i < words; i++)
        b->c[i] = 0;
    F->op.mix(a->c, b->c, words, m);
    *a = dr_poly_in(F, a->c, len);
    *b = dr_poly_in(F, b->c, len);
}

static void dr_step_lehmer(const dr_fq *F, dr_poly *pair, dr_poly *matrix, size_t stop)
{
    uint64_t m[4];
    dr_lehmer_matrix(F, m, pair, stop);
    dr_mix(F, &pair[0], &pair[1], pair[0].len, m);
    for (size_t j = 0; matrix && j < 2; j++) {
        /* The lower row of m has the higher degrees, so it bounds the column. */
        dr_poly *upper = &matrix[j], *lower = &matrix[2 + j];
        const size_t from_upper = upper->len ? upper->len + dr_bit_length(m[2]) - 1 : 0;
        const size_t from_lower = lower->len ? lower->len + dr_bit_length(m[3]) - 1 : 0;
        dr_mix(F, upper, lower, dr_max(from_upper, from_lower), m);
    }
}

/* ---- The algorithm -------------------------------------------------------------------------- */

static dr_step_kind dr_choose_step(const dr_fq *F, const dr_poly *pair, const dr_poly *matrix,
                                   size_t stop)
{
    const dr_poly a = pair[0], b = pair[1];
    if (F->arithmetic == DR_BITS_CLMUL && b.len > dr_lehmer_cut(a) + dr_lehmer_stop(a, stop))
        return DR_STEP_LEHMER;
    /* dr_eliminate_two needs the lower row to be the longer, as it is after the first step. */
    const bool matrix_suits =
        !matrix || (matrix[0].len < matrix[2].len && matrix[1].len < matrix[3].len);
    if (dr_has_rows(F) && b.len > 1 && a.len == b.len + 1 && matrix_suits)
        return DR_STEP_TWO_TERMS;
    return DR_STEP_TERM_BY_TERM;
}

/* The matrix and the tally may be NULL. If there is a matrix, deg a must be more than deg b. */
static void dr_euclid(const dr_fq *F, dr_poly *pair, dr_poly *matrix, dr_tally *tally, size_t stop)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t *elements = dr_scratch_words(F->ctx, 3 * dr_width(F));
    size_t last_lengths = SIZE_MAX;
    while (elements && pair[1].len > stop &&
           dr_shrinks(F->ctx, &last_lengths, pair[0].len + pair[1].len)) {
        const dr_step_kind kind = dr_choose_step(F, pair, matrix, stop);
        dr_note_method(F->ctx, DR_JOB_STEP, kind);
        dr_tally_division(F, tally, pair[0], pair[1]);
        if (kind == DR_STEP_LEHMER)
            dr_step_lehmer(F, pair, matrix, stop);
        else if (kind == DR_STEP_TWO_TERMS)
            dr_step_two_terms(F, pair, matrix, tally, elements);
        else
            dr_step_term_by_term(F, pair, matrix, tally, elements);
        dr_work(F->ctx, dr_words(F, pair[0].len));
    }
    dr_release(F->ctx, mark);
}

#endif

/* Euclid's algorithm without inversions.
 *
 * It takes a pair (a, b) with deg a > deg b along its sequence of remainders, until b has at most
 * `stop` coefficients. If there is a matrix, it applies the same steps to its rows. Every remainder
 * is determined only up to a constant. Both of the pair need room for deg a + 1 coefficients. */
#ifndef DR_POLY_EUCLID_H
#define DR_POLY_EUCLID_H

#include "../../poly.h"

/* r = s r + t x^shift a. */
static void dr_eliminate(const dr_fq *F, dr_poly *r, const uint64_t *s, dr_poly a,
                         const uint64_t *t, size_t shift)
{
    if (dr_packed(F)) {
        dr_poly_add_shifted(F, r, a, shift);
        return;
    }
    const size_t width = dr_width(F), end = a.len + shift, len = dr_max(r->len, end);
    if (len > r->len)
        memset(r->c + r->len * width, 0, 8 * (len - r->len) * width);
    if (shift)
        F->op.combine(F, r->c, s, NULL, NULL, shift);
    if (a.len)
        F->op.combine(F, r->c + shift * width, s, a.c, t, a.len);
    if (len > end)
        F->op.combine(F, r->c + end * width, s, NULL, NULL, len - end);
    *r = dr_poly_in(F, r->c, len);
}

/* r = m[2] r + (m[0] + m[1] x) a, for an r of at most one coefficient more than a nonzero a. */
static void dr_eliminate_two(const dr_fq *F, dr_poly *r, dr_poly a, const uint64_t *m)
{
    const size_t w = F->width, n = a.len;
    uint64_t *top = r->c + n * w;
    memset(r->c + r->len * w, 0, 8 * (n + 1 - r->len) * w);
    F->op.rows(
        F, r->c, 1,
        &(dr_rows){.start = r->c, .scale = m + 2 * w, .scalars = m, .rows = a.c, .count = 1});
    if (n > 1)
        F->op.rows(F, r->c + w, n - 1,
                   &(dr_rows){.start = r->c + w,
                              .scale = m + 2 * w,
                              .scalars = m,
                              .rows = a.c + w,
                              .count = 2,
                              .stride = -1});
    F->op.rows(
        F, top, 1,
        &(dr_rows){
            .start = top, .scale = m + 2 * w, .scalars = m + w, .rows = dr_lead(F, a), .count = 1});
    *r = dr_poly_in(F, r->c, n + 1);
}

static void dr_swap_rows(dr_poly *pair, dr_poly *matrix)
{
    dr_poly_swap(&pair[0], &pair[1]);
    for (size_t j = 0; matrix && j < 2; j++)
        dr_poly_swap(&matrix[j], &matrix[2 + j]);
}

/* The gcd of two packed polynomials of one word. */
static uint64_t dr_word_gcd(uint64_t a, uint64_t b)
{
    while (b) {
        const uint64_t rest = a < b ? a : a ^ b << (dr_bit_length(a) - dr_bit_length(b));
        a = rest < b ? b : rest;
        b = rest < b ? rest : b;
    }
    return a;
}

/* Both get that many coefficients at most. */
static void dr_mix(const dr_fq *F, dr_poly *a, dr_poly *b, size_t len, const uint64_t *m)
{
    const size_t words = dr_words(F, len);
    DR_INVARIANT(dr_has_room(F, a->c, len) && dr_has_room(F, b->c, len));
    for (size_t i = dr_words(F, a->len); i < words; i++)
        a->c[i] = 0;
    for (size_t i = dr_words(F, b->len); i < words; i++)
        b->c[i] = 0;
    F->op.mix(a->c, b->c, words, m);
    *a = dr_poly_in(F, a->c, len);
    *b = dr_poly_in(F, b->c, len);
}

/* Lehmer's steps over GF(2): all the divisions that the top words decide, at once. Returns whether
 * there were any. */
static bool dr_word_steps(const dr_fq *F, dr_poly *pair, dr_poly *matrix, size_t stop)
{
    const size_t cut = dr_minus(pair[0].len, 64), least = dr_max(cut ? 32 : 0, dr_minus(stop, cut));
    uint64_t a, b, m[4] = {1, 0, 0, 1};
    dr_slice(F, &a, pair[0].c, pair[0].len, cut, 64);
    dr_slice(F, &b, pair[1].c, pair[1].len, cut, 64);
    for (unsigned length; (length = dr_bit_length(b)) > least;) {
        for (unsigned top; (top = dr_bit_length(a)) >= length; a ^= b << (top - length)) {
            m[0] ^= m[2] << (top - length);
            m[1] ^= m[3] << (top - length);
        }
        const uint64_t old[3] = {a, m[0], m[1]};
        a = b;
        m[0] = m[2];
        m[1] = m[3];
        b = old[0];
        m[2] = old[1];
        m[3] = old[2];
    }
    if (!m[1])
        return false;
    dr_mix(F, pair, pair + 1, pair[0].len, m);
    for (size_t j = 0; matrix && j < 2; j++) {
        const size_t first = matrix[j].len ? matrix[j].len + dr_bit_length(m[2]) - 1 : 0;
        const size_t second = matrix[2 + j].len ? matrix[2 + j].len + dr_bit_length(m[3]) - 1 : 0;
        dr_mix(F, matrix + j, matrix + 2 + j, dr_max(first, second), m);
    }
    dr_work(F->ctx, dr_words(F, pair[0].len));
    return true;
}

static void dr_euclid(const dr_fq *F, dr_poly *pair, dr_poly *matrix, size_t stop)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t *s = dr_vector(F, 3), *t = dr_vector(F, 1);
    size_t both_lengths = SIZE_MAX;
    while (s && t && pair[1].len > stop &&
           dr_shrinks(F->ctx, &both_lengths, pair[0].len + pair[1].len)) {
        if (dr_packed(F) && !matrix && !stop && pair[0].len <= 64) {
            pair[0].c[0] = dr_word_gcd(pair[0].c[0], pair[1].c[0]);
            pair[0].len = dr_bit_length(pair[0].c[0]);
            pair[1].len = 0;
            break;
        }
        if (F->op.mix && dr_word_steps(F, pair, matrix, stop))
            continue;
        if (F->op.rows && pair[1].len > 1 && pair[0].len == pair[1].len + 1 &&
            (!matrix || (matrix[0].len < matrix[2].len && matrix[1].len < matrix[3].len))) {
            F->op.pivot(F, s, dr_at(F, pair[0].c, pair[0].len - 2),
                        dr_at(F, pair[1].c, pair[1].len - 2));
            dr_eliminate_two(F, &pair[0], pair[1], s);
            for (size_t j = 0; matrix && j < 2; j++)
                dr_eliminate_two(F, &matrix[j], matrix[2 + j], s);
        }
        if (!dr_packed(F))
            F->op.negate(F, s, dr_lead(F, pair[1]), 1);
        size_t length = SIZE_MAX;
        while (pair[0].len >= pair[1].len && dr_shrinks(F->ctx, &length, pair[0].len)) {
            const size_t shift = pair[0].len - pair[1].len;
            if (!dr_packed(F))
                dr_fq_set(F, t, dr_lead(F, pair[0]));
            dr_eliminate(F, &pair[0], s, pair[1], t, shift);
            for (size_t j = 0; matrix && j < 2; j++)
                dr_eliminate(F, &matrix[j], s, matrix[2 + j], t, shift);
            dr_work(F->ctx, dr_words(F, pair[1].len));
        }
        dr_work(F->ctx, dr_words(F, pair[1].len));
        dr_swap_rows(pair, matrix);
    }
    dr_release(F->ctx, mark);
}

#endif

/* Euclid's algorithm without inversions, and the half-gcd above it.
 *
 * Both take a pair (a, b) with deg a > deg b along its sequence of remainders, until b has at most
 * `stop` coefficients. If there is a matrix, they apply the same steps to its rows. Every remainder
 * is determined only up to a constant. Both of the pair need room for deg a coefficients. */
#ifndef DR_POLY_GCD_H
#define DR_POLY_GCD_H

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

static void dr_euclid(const dr_fq *F, dr_poly *pair, dr_poly *matrix, size_t stop)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t *s = dr_vector(F, 1), *t = dr_vector(F, 1);
    while (s && t && pair[1].len > stop && !dr_failed(F->ctx)) {
        if (dr_packed(F) && !matrix && !stop && pair[0].len <= 64) {
            pair[0].c[0] = dr_word_gcd(pair[0].c[0], pair[1].c[0]);
            pair[0].len = dr_bit_length(pair[0].c[0]);
            pair[1].len = 0;
            break;
        }
        if (!dr_packed(F))
            F->op.negate(F, s, dr_lead(F, pair[1]), 1);
        while (pair[0].len >= pair[1].len && !dr_failed(F->ctx)) {
            const size_t shift = pair[0].len - pair[1].len;
            if (!dr_packed(F))
                dr_put(F, t, 0, dr_lead(F, pair[0]));
            dr_eliminate(F, &pair[0], s, pair[1], t, shift);
            for (size_t j = 0; matrix && j < 2; j++)
                dr_eliminate(F, &matrix[j], s, matrix[2 + j], t, shift);
        }
        dr_work(F->ctx, dr_words(F, pair[1].len));
        dr_swap_rows(pair, matrix);
    }
    dr_release(F->ctx, mark);
}

#if DR_HAS_EXTRAS
/* One division, of any length. */
static void dr_divide_step(const dr_fq *F, dr_poly *pair, dr_poly *matrix)
{
    const size_t mark = dr_mark(F->ctx);
    const dr_poly q = dr_poly_div(F, pair[0], pair[1]);
    dr_poly_cancel(F, &pair[0], q, pair[1]);
    for (size_t j = 0; matrix && j < 2; j++)
        dr_poly_subtract(F, &matrix[j], dr_poly_mul(F, q, matrix[2 + j]));
    dr_swap_rows(pair, matrix);
    dr_release(F->ctx, mark);
}

static void dr_identity(const dr_fq *F, dr_poly *matrix, size_t room)
{
    for (size_t i = 0; i < 4; i++)
        matrix[i] = i % 3 ? dr_poly_room(F, room) : dr_monomial(F, F->one, 0, room);
}

/* The matrix, if any, starts as the identity. */
static void dr_half_gcd(const dr_fq *F, dr_poly *pair, dr_poly *matrix, size_t stop)
{
    if (pair[1].len <= stop || dr_failed(F->ctx))
        return;
    const size_t mark = dr_mark(F->ctx), n = dr_degree(pair[0]), room = n - stop + 1;
    dr_poly steps[4], result[4];
    if (2 * stop > n + 1 && n >= F->half_gcd_from) {
        /* The quotients that take the degree down by d depend on the top 2d coefficients alone. */
        const size_t cut = 2 * stop - n;
        dr_poly high[2], low[2];
        for (size_t i = 0; i < 2; i++) {
            high[i] = dr_poly_slice(F, pair[i], cut, n + 1 - cut);
            low[i] = dr_poly_slice(F, pair[i], 0, cut);
        }
        if (!matrix) {
            matrix = steps;
            dr_identity(F, steps, room);
        }
        dr_half_gcd(F, high, matrix, stop - cut);
        dr_matrix_mul(F, result, matrix, low, 1);
        for (size_t i = 0; i < 2; i++) {
            dr_poly_set(F, &pair[i], result[i]);
            dr_poly_add_shifted(F, &pair[i], high[i], cut);
        }
    } else if (n < F->half_gcd_from * (matrix ? 1 : 2)) {
        dr_euclid(F, pair, matrix, stop);
    } else {
        dr_half_gcd(F, pair, matrix, stop + (n + 1 - stop) / 2);
        if (pair[1].len > stop && pair[0].len > pair[1].len + 1)
            dr_divide_step(F, pair, matrix);
        else
            dr_euclid(F, pair, matrix, dr_max(stop, dr_degree(pair[1])));
        if (matrix)
            dr_identity(F, steps, room);
        dr_half_gcd(F, pair, matrix ? steps : NULL, stop);
        if (matrix)
            dr_matrix_mul(F, result, steps, matrix, 2);
        for (size_t i = 0; matrix && i < 4; i++)
            dr_poly_set(F, &matrix[i], result[i]);
    }
    dr_release(F->ctx, mark);
}
#endif

dr_poly dr_poly_gcd(const dr_fq *F, dr_poly a, dr_poly b)
{
    if (a.len < b.len)
        dr_poly_swap(&a, &b);
    dr_poly r = dr_poly_copy(F, b.len ? b : a, 0);
    const size_t mark = dr_mark(F->ctx);
    const bool near = DR_HAS_EXTRAS && a.len > b.len && a.len - b.len <= (dr_packed(F) ? 64U : 2U);
    dr_poly pair[2] = {r, dr_poly_zero()};
    if (b.len && near) {
        pair[0] = dr_poly_copy(F, a, 0);
        pair[1] = dr_poly_copy(F, b, a.len);
    } else if (b.len) {
        pair[1] = dr_poly_rem(F, a, b);
    }
#if DR_HAS_EXTRAS
    dr_half_gcd(F, pair, NULL, 0);
#else
    dr_euclid(F, pair, NULL, 0);
#endif
    dr_poly_set(F, &r, pair[0]);
    dr_release(F->ctx, mark);
    dr_poly_make_monic(F, &r);
    return r;
}

#if DR_HAS_QUOTIENTS
dr_poly dr_poly_invert(const dr_fq *F, dr_poly a, dr_poly f)
{
    dr_poly r = dr_poly_room(F, dr_degree(f)), matrix[4];
    const size_t mark = dr_mark(F->ctx);
    dr_poly pair[2] = {dr_poly_copy(F, f, 0), dr_poly_copy(F, a, f.len)};
    dr_identity(F, matrix, f.len);
    dr_half_gcd(F, pair, matrix, 1);
    if (pair[1].len == 1)
        dr_poly_set(F, &r, dr_poly_div(F, matrix[3], pair[1]));
    dr_release(F->ctx, mark);
    return r;
}
#endif

#endif

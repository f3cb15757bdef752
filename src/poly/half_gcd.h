/* Gcds and inverses by the half-gcd, which takes the same steps as euclid.h in quasi-linear time.
 */
#ifndef DR_POLY_HALF_GCD_H
#define DR_POLY_HALF_GCD_H

#include "euclid.h"
#include "short_gcd.h"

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
    if (2 * stop > n + 1 && n >= F->crossover.half_gcd_from) {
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
    } else if (F->op.rows && !matrix && !stop && n < 2 * F->crossover.half_gcd_from) {
        dr_poly_set(F, &pair[0], dr_short_gcd(F, pair[0], pair[1]));
        pair[1].len = 0;
    } else if (n < F->crossover.half_gcd_from * (matrix ? 1 : 2)) {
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
    dr_check_arithmetic(F->ctx, pair[1].len <= stop); /* or the recursion might never end */
    dr_release(F->ctx, mark);
}

/* Up to a constant, for a.len >= b.len > 0. */
static dr_poly dr_any_gcd(const dr_fq *F, dr_poly a, dr_poly b)
{
    const size_t gap = a.len - b.len;
    if (a.len >= F->crossover.small_gcd_from && b.len < DR_SMALL_GCD_BELOW)
        return F->op.small_gcd(F, a, b);
    if (F->op.rows && a.len < 2 * F->crossover.half_gcd_from && gap < DR_GCD_GAP)
        return dr_short_gcd(F, a, b);
    /* Euclid's steps need unequal degrees, and a division closes a wide gap sooner than they do. */
    if (gap == 0 || gap > (dr_packed(F) ? 64U : 2U)) {
        const dr_poly remainder = dr_poly_rem(F, a, b);
        a = b;
        b = remainder;
    }
    dr_poly pair[2] = {dr_poly_copy(F, a, a.len), dr_poly_copy(F, b, a.len)};
    dr_half_gcd(F, pair, NULL, 0);
    return pair[0];
}

dr_poly dr_poly_gcd(const dr_fq *F, dr_poly a, dr_poly b)
{
    if (a.len < b.len)
        dr_poly_swap(&a, &b);
    dr_poly r = dr_poly_room(F, b.len ? b.len : a.len);
    const size_t mark = dr_mark(F->ctx);
    dr_poly_set(F, &r, b.len ? dr_any_gcd(F, a, b) : a);
    dr_release(F->ctx, mark);
    dr_poly_make_monic(F, &r);
    return r;
}

dr_poly dr_poly_cofactor(const dr_fq *F, dr_poly *rest, dr_poly a, dr_poly f, size_t stop)
{
    dr_poly matrix[4], pair[2] = {dr_poly_copy(F, f, 0), dr_poly_copy(F, a, f.len)};
    dr_identity(F, matrix, f.len);
    dr_half_gcd(F, pair, matrix, stop);
    *rest = pair[1];
    return matrix[3];
}
#endif

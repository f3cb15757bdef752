/* The half-gcd, which takes the same steps as euclid.h in nearly linear time.
 *
 * The quotients that lower the degree of a pair by d depend on its top 2d coefficients alone. So
 * the steps are found from those, as a matrix, which is then applied to the rest. A longer descent
 * is made as two of half the size. The method is due to Knuth and Schonhage for integers, and to
 * Moenck for polynomials; see von zur Gathen and Gerhard, Modern Computer Algebra, chapter 11. */
#ifndef DR_POLY_HALF_GCD_H
#define DR_POLY_HALF_GCD_H

#include "euclid.h"

static void dr_half_gcd(const dr_fq *F, dr_poly *pair, dr_poly *matrix, dr_tally *tally,
                        size_t stop);

/* The identity, with room for that many coefficients in each entry. */
static void dr_identity(const dr_fq *F, dr_poly *matrix, size_t room)
{
    matrix[0] = dr_monomial(F, F->one, 0, room);
    matrix[1] = dr_poly_room(F, room);
    matrix[2] = dr_poly_room(F, room);
    matrix[3] = dr_monomial(F, F->one, 0, room);
}

/* One step of Euclid's algorithm, whose quotient may be long. */
static void dr_step_by_division(const dr_fq *F, dr_poly *pair, dr_poly *matrix, dr_tally *tally)
{
    const size_t mark = dr_mark(F->ctx);
    dr_tally_division(F, tally, pair[0], pair[1]);
    const dr_poly q = dr_poly_div(F, pair[0], pair[1]);
    dr_poly_cancel(F, &pair[0], q, pair[1]);
    if (matrix) {
        dr_poly_subtract(F, &matrix[0], dr_poly_mul(F, q, matrix[2]));
        dr_poly_subtract(F, &matrix[1], dr_poly_mul(F, q, matrix[3]));
    }
    dr_swap_rows(pair, matrix);
    dr_release(F->ctx, mark);
}

/* For a descent by less than half of the degree: finds the steps from the top of the pair. */
static void dr_descend_from_the_top(const dr_fq *F, dr_poly *pair, dr_poly *matrix, dr_tally *tally,
                                    size_t stop)
{
    const size_t n = dr_degree(pair[0]), cut = 2 * stop - n;
    dr_poly high[2], low[2], new_low[2], own_matrix[4];
    for (size_t i = 0; i < 2; i++) {
        high[i] = dr_poly_slice(F, pair[i], cut, n + 1 - cut);
        low[i] = dr_poly_slice(F, pair[i], 0, cut);
    }
    if (!matrix) {
        matrix = own_matrix;
        dr_identity(F, matrix, n - stop + 1);
    }
    dr_half_gcd(F, high, matrix, tally, stop - cut);
    dr_matrix_mul(F, new_low, matrix, low, 2, 1);
    for (size_t i = 0; i < 2; i++) {
        dr_poly_set(F, &pair[i], new_low[i]);
        dr_poly_add_shifted(F, &pair[i], high[i], cut);
    }
}

/* For any other descent: goes half of the way, takes one step, and then goes the rest of the way.
 * That step may be long, and without it the second descent might be no shorter than the whole. */
static void dr_descend_in_halves(const dr_fq *F, dr_poly *pair, dr_poly *matrix, dr_tally *tally,
                                 size_t stop)
{
    const size_t descent = pair[0].len - stop;
    dr_half_gcd(F, pair, matrix, tally, stop + descent / 2);
    if (pair[1].len > stop && pair[0].len > pair[1].len + 1)
        dr_step_by_division(F, pair, matrix, tally);
    else if (pair[1].len > stop)
        dr_euclid(F, pair, matrix, tally, dr_degree(pair[1]));
    if (!matrix) {
        dr_half_gcd(F, pair, NULL, tally, stop);
        return;
    }
    dr_poly second[4], both[4];
    dr_identity(F, second, descent);
    dr_half_gcd(F, pair, second, tally, stop);
    dr_matrix_mul(F, both, second, matrix, 2, 2);
    for (size_t i = 0; i < 4; i++)
        dr_poly_set(F, &matrix[i], both[i]);
}

/* As dr_euclid, for deg a > deg b. If there is a matrix, it must start as the identity. */
static void dr_half_gcd(const dr_fq *F, dr_poly *pair, dr_poly *matrix, dr_tally *tally,
                        size_t stop)
{
    if (pair[1].len <= stop || dr_failed(F->ctx))
        return;
    const size_t mark = dr_mark(F->ctx), n = dr_degree(pair[0]);
    const size_t crossover = F->crossover.half_gcd_from;
    /* Without a matrix to keep, Euclid's steps cost half as much, and so hold out twice as long. */
    const size_t euclid_below = matrix ? crossover : 2 * crossover;
    if (n >= crossover && 2 * stop > n + 1)
        dr_descend_from_the_top(F, pair, matrix, tally, stop);
    else if (n < euclid_below)
        dr_euclid(F, pair, matrix, tally, stop);
    else
        dr_descend_in_halves(F, pair, matrix, tally, stop);
    dr_check_arithmetic(F->ctx, pair[1].len <= stop); /* or the recursion might never end */
    dr_release(F->ctx, mark);
}

void dr_partial_gcd(const dr_fq *F, dr_euclid_row *rows, dr_poly a, dr_poly f, size_t stop)
{
    dr_poly matrix[4], pair[2] = {dr_poly_copy(F, f, 0), dr_poly_copy(F, a, f.len)};
    dr_identity(F, matrix, f.len);
    dr_half_gcd(F, pair, matrix, NULL, stop);
    for (size_t i = 0; i < 2; i++)
        rows[i] = (dr_euclid_row){.remainder = pair[i], .t = matrix[2 * i + 1]};
}

#endif

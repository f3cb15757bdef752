/* A twisted linear recurrence over K = F_q[x] / f, and its terms one by one.
 *
 * A recurrence of order r is given by the r by r matrix that the paper calls script A:
 *
 *     [ 0                         1               0               ...   0                 ]
 *     [ ...                                                                               ]
 *     [ 0                         0               0               ...   1                 ]
 *     [ (Y - tau(theta)) delta    tau(gamma_1)    tau(gamma_2)    ...   tau(gamma_(r-1))  ]
 *
 * Its entries are polynomials in Y over K, and tau leaves Y alone. The matrix A_k is tau^k(script
 * A) with a fixed point z of K in place of Y. It takes the column (rho_k, ..., rho_(k+r-1)) to
 * (rho_(k+1), ..., rho_(k+r)). Several sequences may go side by side, as the columns of a matrix. A
 * matrix is its entries by rows.
 *
 * The paper's recurrence, in series.h, has order 2 and one column. That of a module of rank r, in
 * modules/frobenius.h, has order r and r columns. */
#ifndef DR_PAPER_RECURRENCE_H
#define DR_PAPER_RECURRENCE_H

#include "../../poly.h"

typedef struct {
    const dr_modulus *M; /* f, which is squarefree */
    dr_poly xi;          /* xi_1 */
    size_t r, columns;
    const dr_poly *c; /* the r + 1 residues theta, gamma_1 to gamma_(r-1), and delta */
    dr_poly point;    /* z */
} dr_recurrence;

/* Applies a power of tau to that many residues. It would not change those that lie in F_q. */
static void dr_twist_each(const dr_frobenius *T, dr_poly *a, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i].len > 1)
            dr_frobenius_apply(T, &a[i], a[i]);
}

/* Copies of that many residues; NULL after a failure. */
static dr_poly *dr_copies_of(const dr_modulus *M, const dr_poly *a, size_t count)
{
    dr_poly *copies = dr_poly_rooms(M->F, count, M->n);
    for (size_t i = 0; copies && i < count; i++)
        dr_poly_set(M->F, &copies[i], a[i]);
    return copies;
}

/* As dr_sum_mod, for any count > 0 of terms. */
static void dr_long_sum_mod(const dr_modulus *M, dr_poly *sum, const dr_term *terms, size_t count)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly part = dr_residue(M);
    if (count == 2 && dr_is_short(M)) {
        /* At low degree, the kernels of dr_mul_mod gain more than a shared reduction saves. */
        dr_mul_mod(M, sum, terms[0].a->poly, terms[0].b->poly);
        dr_mul_mod(M, &part, terms[1].a->poly, terms[1].b->poly);
        dr_poly_add(M->F, sum, part);
    } else {
        const size_t most = dr_most_terms(M);
        dr_sum_mod(M, sum, terms, dr_min(count, most));
        for (size_t done = most; done < count; done += most) {
            dr_sum_mod(M, &part, terms + done, dr_min(count - done, most));
            dr_poly_add(M->F, sum, part);
        }
    }
    dr_release(M->F->ctx, mark);
}

/* Takes a column on by one term, given the last row of A_k. Each term of the column is kept as an
 * operand, so that it is transformed only once. The new term takes over the memory of the oldest.
 */
static void dr_next_term_of_column(const dr_recurrence *R, dr_operand *column,
                                   const dr_operand *last_row, dr_term *terms)
{
    const dr_modulus *M = R->M;
    const size_t mark = dr_mark(M->F->ctx);
    for (size_t i = 0; i < R->r; i++)
        terms[i] = (dr_term){&last_row[i], &column[i]};
    dr_poly sum = dr_residue(M);
    dr_long_sum_mod(M, &sum, terms, R->r);

    dr_operand newest = column[0];
    dr_poly_set(M->F, &newest.poly, sum);
    if (newest.spectrum && !dr_failed(M->F->ctx))
        M->F->op.forward(M->F, &M->whole, newest.spectrum, newest.poly.c, newest.poly.len);
    memmove(column, column + 1, (R->r - 1) * sizeof *column);
    column[R->r - 1] = newest;
    dr_release(M->F->ctx, mark);
}

/* Takes that many steps on `count` columns, which lie one after another. If k terms have been
 * passed, `start` has tau^k of each of R->c. */
static void dr_step_columns(const dr_recurrence *R, const dr_frobenius *tau, dr_operand *columns,
                            size_t count, const dr_poly *start, size_t steps)
{
    const dr_modulus *M = R->M;
    drinfeld_context *ctx = M->F->ctx;
    const size_t r = R->r;
    dr_poly *c = dr_copies_of(M, start, r + 1), corner = dr_residue(M);
    dr_operand *last_row = dr_scratch(ctx, r * sizeof *last_row);
    dr_term *terms = dr_scratch(ctx, r * sizeof *terms);
    const size_t mark = dr_mark(ctx);
    for (size_t step = 0; c && last_row && terms && step < steps && !dr_failed(ctx); step++) {
        /* In A_k, theta and the gammas are twisted k + 1 times, and delta only k times. */
        dr_twist_each(tau, c, step == 0 ? r : r + 1);
        dr_poly_set(M->F, &corner, R->point);
        dr_poly_subtract(M->F, &corner, c[0]);
        dr_mul_mod(M, &corner, corner, c[r]);
        for (size_t i = 0; i < r; i++)
            last_row[i] = dr_prepare_residue(M, i == 0 ? corner : c[i]);
        for (size_t j = 0; j < count; j++)
            dr_next_term_of_column(R, columns + j * r, last_row, terms);
        dr_release(ctx, mark);
    }
}

/* The same on all of rho. As many columns go at once as there is memory for their operands. */
static void dr_take_steps(const dr_recurrence *R, dr_poly *rho, const dr_poly *start, size_t steps)
{
    const dr_modulus *M = R->M;
    drinfeld_context *ctx = M->F->ctx;
    const size_t r = R->r;
    const size_t fitting = dr_table_budget(M) / 2 / (r * dr_operand_bytes(M));
    const size_t at_once = dr_max(1, dr_min(R->columns, fitting));
    dr_frobenius tau;
    dr_frobenius_init(&tau, M, R->xi, 1, dr_times(r + 1, steps));
    const size_t mark = dr_mark(ctx);
    for (size_t first = 0; first < R->columns; first += at_once) {
        const size_t count = dr_min(at_once, R->columns - first);
        dr_operand *columns = dr_scratch(ctx, count * r * sizeof *columns);
        if (!columns)
            return;
        for (size_t e = 0; e < count * r; e++)
            columns[e] = dr_prepare_residue(M, rho[e % r * R->columns + first + e / r]);
        dr_step_columns(R, &tau, columns, count, start, steps);
        for (size_t e = 0; e < count * r; e++)
            rho[e % r * R->columns + first + e / r] = columns[e].poly;
        dr_release(ctx, mark);
    }
}

/* Takes rho from tau^-u of its value at u, which is how Algorithm 1 leaves it, to its value at k.
 * Unless u is 0, it needs xi_u. */
static void dr_run_recurrence(const dr_recurrence *R, dr_poly *rho, size_t u, dr_poly xi_u,
                              size_t k)
{
    const dr_modulus *M = R->M;
    drinfeld_context *ctx = M->F->ctx;
    const size_t mark = dr_mark(ctx), entries = R->r * R->columns;
    dr_poly *c = dr_copies_of(M, R->c, R->r + 1);
    if (c && u > 0) {
        /* The coefficients matter only if there are terms to come. */
        const size_t map_mark = dr_mark(ctx), coefficients = u < k ? R->r + 1 : 0;
        dr_frobenius tau_to_u;
        dr_frobenius_init(&tau_to_u, M, xi_u, u, entries + coefficients);
        dr_twist_each(&tau_to_u, rho, entries);
        dr_twist_each(&tau_to_u, c, coefficients);
        dr_release(ctx, map_mark);
    }
    if (c && u < k)
        dr_take_steps(R, rho, c, k - u);
    dr_release(ctx, mark);
}

#endif

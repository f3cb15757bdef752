/* Algorithm 1 of Doliskani, Narayanan and Schost, "Drinfeld modules with complex multiplication,
 * Hasse invariants and factoring polynomials over finite fields". It lifts the Hasse invariant:
 * that is, it finds the terms r_k and r_(k+1) of the recurrence in recurrence.h, modulo f, without
 * the terms before them.
 *
 *   Step 1, dr_block_length: cut the k terms into m blocks of length l.
 *   Step 2, dr_script_b: compute script B, the product of the matrices of one block.
 *   Step 3, dr_inverse_frobenius_run: compute the points tau^-(u + i l)(theta) for i < m.
 *   Step 4, dr_evaluate: evaluate script B at those points, which gives the matrices beta_i.
 *   Step 5, dr_twisted_product: multiply the tau^(u + i l)(beta_i) together.
 *
 * Steps 3 and 5 are the paper's subroutines 5 and 6. Here u is the number of terms that have been
 * passed already.
 *
 * There are two ways in. dr_lift gives exactly r_k and r_(k+1). dr_supersingular wants only their
 * gcd with f, so it goes on to the end of a block. */
#ifndef DR_PAPER_ALGORITHM1_H
#define DR_PAPER_ALGORITHM1_H

#include "../compose/costs.h"
#include "script_b.h"

/* ---- Subroutines 5 and 6 -------------------------------------------------------------------- */

/* Subroutine 5. Given the map tau^-l and the point tau^-u(theta), sets m points, each the image of
 * the one before. It leaves the next point, tau^-(u + m l)(theta), in place of the first. */
static void dr_inverse_frobenius_run(const dr_frobenius *tau_to_minus_l, dr_poly *points, size_t m,
                                     dr_poly *point)
{
    for (size_t i = 0; i < m; i++) {
        dr_poly_set(tau_to_minus_l->M->F, &points[i], *point);
        dr_frobenius_apply(tau_to_minus_l, point, *point);
    }
}

/* column = a column, for a 2 by 2 matrix over K. */
static void dr_matrix_times_column(const dr_modulus *M, const dr_poly *a, dr_poly *column)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly product[2];
    dr_matrix_mul(M->F, product, a, column, 1);
    dr_reduce(M, &column[0], product[0]);
    dr_reduce(M, &column[1], product[1]);
    dr_release(M->F->ctx, mark);
}

/* Subroutine 6: the product tau^(u + (m-1) l)(beta_(m-1)) ... tau^u(beta_0), as it acts on a column
 * v.
 *
 * The column is given as tau^-u(v). Then tau^u(beta_0) v is tau^u of beta_0 times that, and one use
 * of tau^-l brings it into the same form for the next block. So no beta_i is ever twisted, and the
 * result is tau^-(u + m l) of the true one. This is Horner's rule, where the paper has a tree. */
static void dr_twisted_product(const dr_frobenius *tau_to_minus_l, dr_poly *column,
                               const dr_poly *beta, size_t m)
{
    for (size_t i = 0; i < m; i++) {
        dr_matrix_times_column(tau_to_minus_l->M, beta + 4 * i, column);
        dr_frobenius_apply(tau_to_minus_l, &column[0], column[0]);
        dr_frobenius_apply(tau_to_minus_l, &column[1], column[1]);
    }
}

/* ---- Step 1 --------------------------------------------------------------------------------- */

/* The longest block that fits in memory. For each unit of its length, a block needs nine prepared
 * residues and some plain ones. Without transforms it needs many more of those, since a product
 * over K then has temporaries at each level of Karatsuba's method. */
static size_t dr_longest_block(const dr_modulus *M)
{
    const size_t residues = (dr_uses_transforms(M) ? 16 : 100) * (M->F->base ? (size_t)3 : 1);
    return dr_table_budget(M) / (9 * dr_operand_bytes(M) + residues * dr_residue_bytes(M));
}

/* The cost of steps 2 to 5, for m blocks of length l. The numbers of products are measured ones. */
static size_t dr_blocks_cost(const dr_modulus *M, size_t l, size_t m)
{
    /* Each block takes three uses of tau^-l. Its point takes 2.5 products for each unit of the
     * square root of l, and sums that are worth l / 16 products. Its column takes 2.5 more. */
    const size_t two_and_a_half = 5 * DR_PRODUCT_COST / 2;
    const size_t evaluation = dr_sqrt(two_and_a_half * two_and_a_half * l) + l;
    size_t cost = m * (3 * dr_frobenius_cost(M, DR_ANY_INDEX, 3 * m) + evaluation + two_and_a_half);

    /* Each factor of l takes its twists, and five products for each coefficient of its r - 1
     * products of matrices. */
    size_t i = 1;
    while (i < l) {
        const size_t r = dr_next_factor(i, l), twists = dr_twists(i, r);
        const size_t coefficients = (r - 1) * (i * (r + 2) / 4 + 1);
        cost += twists * dr_frobenius_cost(M, i, twists) + 5 * coefficients * DR_PRODUCT_COST;
        i *= r;
    }
    return cost;
}

/* The cheapest length near the square root of k that fits. If exactly k terms are wanted, those
 * after the last whole block go by the recurrence, at three uses of tau and three products each.
 * Otherwise they are rounded up to a block. */
static size_t dr_block_length(const dr_modulus *M, size_t k, bool exactly)
{
    const size_t longest = dr_max(2, dr_min(2 * dr_sqrt(k), dr_longest_block(M)));
    size_t best = longest, least_cost = SIZE_MAX;
    for (size_t l = longest / 3 + 1; l <= longest; l++) {
        const size_t blocks = exactly ? k / l : dr_ceil_div(k, l);
        const size_t uses = exactly ? 3 * (k % l) : 0;
        const size_t last_terms = uses * (dr_frobenius_cost(M, 1, uses) + DR_PRODUCT_COST);
        const size_t cost = dr_blocks_cost(M, l, blocks) + last_terms;
        if (cost < least_cost) {
            least_cost = cost;
            best = l;
        }
    }
    return best;
}

/* ---- Steps 2 to 5 --------------------------------------------------------------------------- */

/* A lift that has passed u terms, and can go on from there. */
typedef struct {
    const dr_modulus *M;
    dr_fq *K; /* F_q[x] / f, as a ring for the coefficients of script B */
    size_t l, u;
    dr_poly B[4];
    dr_poly xi_l, xi_minus_l;
    dr_poly point; /* tau^-u(theta) */
    dr_poly *rho;  /* tau^-u of (rho_u, rho_(u+1)) */
} dr_lifter;

/* Step 2, for a lift that starts from rho = (rho_0, rho_1). */
static void dr_lifter_init(dr_lifter *L, const dr_module *phi, dr_poly *rho, size_t l)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    *L = (dr_lifter){.M = M, .l = l, .xi_l = dr_residue(M), .rho = rho};
    L->point = dr_poly_copy(F, phi->theta, M->n);
    L->K = dr_scratch(F->ctx, sizeof *L->K);
    void *storage = dr_scratch(F->ctx, dr_quotient_storage(F, M->n));
    if (!L->K || !storage)
        return;
    dr_stage(F->ctx, "lifting the Hasse invariant", 0, 0);
    dr_quotient_init(L->K, F, M->f, M, storage);
    dr_script_b(L->K, phi, L->B, &L->xi_l, l);
    L->xi_minus_l = dr_xi_inverse(M, L->xi_l);
}

/* Steps 3 to 5, for m more blocks. One map serves steps 3 and 5, unless step 4 needs its memory. */
static void dr_take_blocks(dr_lifter *L, size_t m)
{
    const dr_modulus *M = L->M;
    drinfeld_context *ctx = M->F->ctx;
    const size_t mark = dr_mark(ctx);
    dr_poly *points = dr_poly_rooms(M->F, m, M->n), *beta = dr_poly_rooms(M->F, 4 * m, M->n);
    if (!points || !beta)
        return;
    const size_t map_mark = dr_mark(ctx);
    dr_frobenius tau_to_minus_l;
    dr_frobenius_init(&tau_to_minus_l, M, L->xi_minus_l, DR_ANY_INDEX, 3 * m);
    dr_inverse_frobenius_run(&tau_to_minus_l, points, m, &L->point);

    const bool keeps_map = L->l <= dr_longest_block(M);
    if (!keeps_map)
        dr_release(ctx, map_mark);
    dr_evaluate(L->K, M, beta, L->B, points, m);
    if (!keeps_map)
        dr_frobenius_init(&tau_to_minus_l, M, L->xi_minus_l, DR_ANY_INDEX, 2 * m);

    dr_twisted_product(&tau_to_minus_l, L->rho, beta, m);
    L->u += m * L->l;
    dr_release(ctx, mark);
}

/* Takes blocks until at least k terms have been passed. A block holds five residues, and those that
 * are taken at once may have a quarter of the memory. */
static void dr_lift_past(dr_lifter *L, size_t k)
{
    const dr_modulus *M = L->M;
    const size_t block_bytes = 5 * (dr_residue_bytes(M) + sizeof(dr_poly));
    const size_t fitting = dr_table_budget(M) / 4 / block_bytes + 1;
    while (L->u < k && !dr_failed(M->F->ctx)) {
        dr_stage(M->F->ctx, "lifting the Hasse invariant", L->u, k);
        dr_take_blocks(L, dr_min(fitting, dr_ceil_div(k - L->u, L->l)));
    }
}

/* ---- The whole algorithm -------------------------------------------------------------------- */

/* A few terms are quicker one by one. */
static dr_lift_kind dr_choose_lift(size_t k)
{
    return k < DR_HASSE_BLOCKS ? DR_LIFT_BY_RECURRENCE : DR_LIFT_BY_BLOCKS;
}

/* Takes rho from (rho_0, rho_1) to (rho_k, rho_(k+1)), by blocks of length l and then term by
 * term. */
static void dr_lift_by_blocks(const dr_module *phi, dr_poly *rho, size_t k, size_t l)
{
    const dr_modulus *M = phi->M;
    const size_t mark = dr_mark(M->F->ctx), m = k / l;
    dr_poly xi_u = dr_residue(M);
    if (m > 0) {
        const size_t lifter_mark = dr_mark(M->F->ctx);
        dr_lifter L;
        dr_lifter_init(&L, phi, rho, l);
        dr_lift_past(&L, m * l);
        dr_xi_multiples(M, &xi_u, &m, 1, L.xi_l, l);
        dr_release(M->F->ctx, lifter_mark);
    }
    dr_run_recurrence(phi, rho, m * l, xi_u, k);
    dr_release(M->F->ctx, mark);
}

/* Makes rho[0] and rho[1] the terms r_k and r_(k+1) modulo f. */
static void dr_lift(const dr_module *phi, dr_poly *rho, size_t k)
{
    const dr_modulus *M = phi->M;
    drinfeld_context *ctx = M->F->ctx;
    dr_first_terms(phi, rho);
    const size_t mark = dr_mark(ctx);
    const dr_lift_kind kind = dr_choose_lift(k);
    dr_note_method(ctx, DR_JOB_LIFT, kind);
    dr_team_begin(M);
    if (kind == DR_LIFT_BY_BLOCKS)
        dr_lift_by_blocks(phi, rho, k, dr_block_length(M, k, true));
    else
        dr_run_recurrence(phi, rho, 0, dr_poly_zero(), k);
    dr_team_end(ctx);
    dr_release(ctx, mark);
}

/* gcd(r_u, r_(u+1), f). With good reduction, this is a product of supersingular factors of f, and
 * it has all of those whose degree is at most u. Frobenius does not change it, so rho may be
 * twisted. */
static dr_poly dr_vanishing_part(const dr_modulus *M, const dr_poly *rho)
{
    return dr_poly_gcd(M->F, dr_poly_gcd(M->F, M->f, rho[0]), rho[1]);
}

/* The product of the supersingular irreducible factors of f. If there are any of degree up to
 * `enough`, it may lack some that are larger. */
static dr_poly dr_supersingular(const dr_module *phi, size_t enough)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    dr_poly product = dr_poly_room(F, M->n + 1), rho[2];
    const size_t mark = dr_mark(F->ctx);
    const dr_lift_kind kind = dr_choose_lift(enough);
    dr_note_method(F->ctx, DR_JOB_LIFT, kind);
    dr_first_terms(phi, rho);
    dr_team_begin(M);
    if (kind == DR_LIFT_BY_RECURRENCE) {
        dr_run_recurrence(phi, rho, 0, dr_poly_zero(), M->n);
        dr_poly_set(F, &product, dr_vanishing_part(M, rho));
    } else {
        dr_lifter L;
        dr_lifter_init(&L, phi, rho, dr_block_length(M, enough, false));
        dr_lift_past(&L, enough);
        dr_poly_set(F, &product, dr_vanishing_part(M, rho));
        if (product.len == 1 && L.u < M->n) {
            dr_lift_past(&L, M->n);
            dr_poly_set(F, &product, dr_vanishing_part(M, rho));
        }
    }
    dr_team_end(F->ctx);
    dr_release(F->ctx, mark);
    return product;
}

#endif

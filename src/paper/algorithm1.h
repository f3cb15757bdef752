/* Algorithm 1 of Doliskani, Narayanan and Schost, "Drinfeld modules with complex multiplication,
 * Hasse invariants and factoring polynomials over finite fields". It lifts the Hasse invariant:
 * that is, it finds the terms r_k and r_(k+1) of the series in series.h, modulo f, without the
 * terms before them. The paper's matrices are 2 by 2. The same steps serve any recurrence of
 * recurrence.h, whose matrices are r by r, and whose point z stands for Y. In the series, z is
 * theta.
 *
 *   Step 1, dr_block_length: cut the k terms into m blocks of length l.
 *   Step 2, dr_script_b: compute script B, the product of the matrices of one block.
 *   Step 3, dr_inverse_frobenius_run: compute the points tau^-(u + i l)(z) for i < m.
 *   Step 4, dr_evaluate: evaluate script B at those points, which gives the matrices beta_i.
 *   Step 5, dr_twisted_product: multiply the tau^(u + i l)(beta_i) together.
 *
 * Steps 3 and 5 are the paper's subroutines 5 and 6. Here u is the number of terms that have been
 * passed already.
 *
 * There are three ways in. dr_advance takes any recurrence on by exactly k terms, and dr_lift does
 * that for the series. dr_supersingular wants only the gcd of r_k, r_(k+1) and f, so it goes on to
 * the end of a block. */
#ifndef DR_PAPER_ALGORITHM1_H
#define DR_PAPER_ALGORITHM1_H

#include "../compose/costs.h"
#include "script_b.h"
#include "series.h"

/* ---- Subroutines 5 and 6 -------------------------------------------------------------------- */

/* Subroutine 5. Given the map tau^-l and the first of m points, sets each of the others to the
 * image of the one before. */
static void dr_inverse_frobenius_run(const dr_frobenius *tau_to_minus_l, dr_poly *points, size_t m)
{
    for (size_t i = 1; i < m; i++)
        dr_frobenius_apply(tau_to_minus_l, &points[i], points[i - 1]);
}

/* rho = a rho, for an r by r matrix over K. */
static void dr_multiply_columns(const dr_recurrence *R, const dr_poly *a, dr_poly *rho)
{
    const dr_fq *F = R->M->F;
    const size_t mark = dr_mark(F->ctx), entries = R->r * R->columns;
    dr_poly *product = dr_scratch(F->ctx, entries * sizeof *product);
    if (!product)
        return;
    dr_matrix_mul(F, product, a, rho, R->r, R->columns);
    for (size_t e = 0; e < entries; e++)
        dr_reduce(R->M, &rho[e], product[e]);
    dr_release(F->ctx, mark);
}

/* Subroutine 6: the product tau^(u + (m-1) l)(beta_(m-1)) ... tau^u(beta_0), as it acts on each
 * column v of rho.
 *
 * The column is given as tau^-u(v). Then tau^u(beta_0) v is tau^u of beta_0 times that, and one use
 * of tau^-l brings it into the same form for the next block. So no beta_i is ever twisted, and the
 * result is tau^-(u + m l) of the true one. This is Horner's rule, where the paper has a tree. */
static void dr_twisted_product(const dr_recurrence *R, const dr_frobenius *tau_to_minus_l,
                               dr_poly *rho, const dr_poly *beta, size_t m)
{
    for (size_t i = 0; i < m; i++) {
        dr_multiply_columns(R, beta + i * R->r * R->r, rho);
        dr_twist_each(tau_to_minus_l, rho, R->r * R->columns);
    }
}

/* ---- Step 1 --------------------------------------------------------------------------------- */

/* The longest block that fits in memory. For each unit of its length, a block of order 2 needs nine
 * prepared residues and some plain ones, and one of order r needs r / 2 times as many. Without
 * transforms it needs many more plain ones, since a product over K then has temporaries at each
 * level of Karatsuba's method. */
static size_t dr_longest_block(const dr_recurrence *R)
{
    const dr_modulus *M = R->M;
    const size_t residues = (dr_uses_transforms(M) ? 16 : 100) * (M->F->base ? (size_t)3 : 1);
    const size_t bytes = 9 * dr_operand_bytes(M) + residues * dr_residue_bytes(M);
    return dr_table_budget(M) / bytes * 2 / R->r;
}

/* How often each block uses tau^-l: once for its point, and once for each entry of rho. */
static size_t dr_twists_of_block(const dr_recurrence *R)
{
    return 1 + R->r * R->columns;
}

/* The cost of steps 2 to 5, for m blocks of length l. The numbers of products were measured at
 * order 2, and are scaled by the number of entries. */
static size_t dr_blocks_cost(const dr_recurrence *R, size_t l, size_t m)
{
    /* A block's point takes 2.5 products for each unit of the square root of l r / 2, and sums that
     * are worth l r / 32 products. Each entry of rho takes a product, and r sums that are each
     * worth an eighth of one. */
    const size_t r = R->r, twists_of_block = dr_twists_of_block(R);
    const size_t two_and_a_half = 5 * DR_PRODUCT_COST / 2;
    const size_t evaluation = two_and_a_half * dr_sqrt(128 * l * r) / 16 + l * r / 2;
    const size_t product = r * R->columns * (DR_PRODUCT_COST + r * DR_PRODUCT_COST / 8);
    const size_t twist = dr_frobenius_cost(R->M, DR_ANY_INDEX, twists_of_block * m);
    size_t cost = dr_times(m, dr_plus(dr_times(twists_of_block, twist), evaluation + product));

    /* Each factor a of l takes its twists, and a - 1 products of matrices. Those take 5/4 products
     * for each coefficient of each entry. */
    for (size_t i = 1; i < l; i *= dr_next_factor(i, l)) {
        const size_t a = dr_next_factor(i, l), twists = dr_twists(r, i, a);
        const size_t coefficients = (a - 1) * (i * (a + 2) / (2 * r) + 1) * r * r;
        cost = dr_plus(cost, dr_times(twists, dr_frobenius_cost(R->M, i, twists)));
        cost = dr_plus(cost, dr_times(coefficients, 5 * DR_PRODUCT_COST / 4));
    }
    return cost;
}

/* The cost of that many terms by the recurrence. Each takes r + 1 uses of tau, and a product and
 * about r more for each column. */
static size_t dr_steps_cost(const dr_recurrence *R, size_t steps)
{
    const size_t uses = (R->r + 1) * steps;
    const size_t products = DR_PRODUCT_COST + R->columns * R->r * DR_PRODUCT_COST;
    return dr_plus(dr_times(uses, dr_frobenius_cost(R->M, 1, uses)), dr_times(steps, products));
}

/* The cheapest length that fits, near the square root of k times the number of columns. If exactly
 * k terms are wanted, those after the last whole block go by the recurrence. Otherwise they are
 * rounded up to a block. */
static size_t dr_block_length(const dr_recurrence *R, size_t k, bool exactly)
{
    const size_t far_enough = 2 * dr_sqrt(dr_times(k, R->columns));
    const size_t longest = dr_max(2, dr_min(far_enough, dr_longest_block(R)));
    size_t best = longest, least_cost = SIZE_MAX;
    for (size_t l = longest / 3 + 1; l <= longest; l++) {
        const size_t blocks = exactly ? k / l : dr_ceil_div(k, l);
        const size_t cost =
            dr_plus(dr_blocks_cost(R, l, blocks), dr_steps_cost(R, exactly ? k % l : 0));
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
    const dr_recurrence *R;
    dr_fq *K; /* F_q[x] / f, as a ring for the coefficients of script B */
    size_t l, u;
    const dr_poly *B;
    dr_poly xi_l, xi_minus_l;
    dr_poly last_point; /* tau^-(u - l)(z), once a block has been taken */
    dr_poly *rho;       /* tau^-u of (rho_u, ..., rho_(u+r-1)) */
} dr_lifter;

/* Step 2, for a lift that starts from rho at 0. */
static void dr_lifter_init(dr_lifter *L, const dr_recurrence *R, dr_poly *rho, size_t l)
{
    const dr_modulus *M = R->M;
    const dr_fq *F = M->F;
    *L = (dr_lifter){.R = R, .l = l, .xi_l = dr_residue(M), .rho = rho};
    L->last_point = dr_residue(M);
    L->K = dr_scratch(F->ctx, sizeof *L->K);
    void *storage = dr_scratch(F->ctx, dr_quotient_storage(F, M->n));
    if (!L->K || !storage)
        return;
    dr_quotient_init(L->K, F, M->f, M, storage);
    L->B = dr_script_b(L->K, R, &L->xi_l, l);
    L->xi_minus_l = dr_xi_inverse(M, L->xi_l);
}

/* Steps 3 to 5, for m > 0 more blocks. One map serves steps 3 and 5, unless step 4 needs its
 * memory. */
static void dr_take_blocks(dr_lifter *L, size_t m)
{
    const dr_recurrence *R = L->R;
    const dr_modulus *M = R->M;
    drinfeld_context *ctx = M->F->ctx;
    const size_t mark = dr_mark(ctx), twists = dr_twists_of_block(R) * m;
    dr_poly *points = dr_poly_rooms(M->F, m, M->n);
    dr_poly *beta = dr_poly_rooms(M->F, R->r * R->r * m, M->n);
    if (!points || !beta || !L->B)
        return;
    const size_t map_mark = dr_mark(ctx);
    dr_frobenius tau_to_minus_l;
    dr_frobenius_init(&tau_to_minus_l, M, L->xi_minus_l, DR_ANY_INDEX, twists);
    if (L->u == 0)
        dr_poly_set(M->F, &points[0], R->point);
    else
        dr_frobenius_apply(&tau_to_minus_l, &points[0], L->last_point);
    dr_inverse_frobenius_run(&tau_to_minus_l, points, m);
    dr_poly_set(M->F, &L->last_point, points[m - 1]);

    const bool keeps_map = L->l <= dr_longest_block(R);
    if (!keeps_map)
        dr_release(ctx, map_mark);
    const dr_matrix_evaluation E = {.K = L->K, .M = M, .r = R->r, .points = points, .values = beta};
    dr_evaluate(&E, L->B, m);
    if (!keeps_map)
        dr_frobenius_init(&tau_to_minus_l, M, L->xi_minus_l, DR_ANY_INDEX, twists - m);

    dr_twisted_product(R, &tau_to_minus_l, L->rho, beta, m);
    L->u += m * L->l;
    dr_release(ctx, mark);
}

/* Takes blocks until at least k terms have been passed. A block holds a point and a matrix, and
 * those that are taken at once may have a quarter of the memory. */
static void dr_lift_past(dr_lifter *L, size_t k)
{
    const dr_modulus *M = L->R->M;
    drinfeld_context *ctx = M->F->ctx;
    const size_t block_bytes = (1 + L->R->r * L->R->r) * (dr_residue_bytes(M) + sizeof(dr_poly));
    const size_t fitting = dr_table_budget(M) / 4 / block_bytes + 1;
    while (L->u < k && !dr_failed(ctx)) {
        dr_stage(ctx, ctx->event.stage, L->u, k);
        dr_take_blocks(L, dr_min(fitting, dr_ceil_div(k - L->u, L->l)));
    }
}

/* ---- The whole algorithm -------------------------------------------------------------------- */

/* A few terms are quicker one by one. The product of two matrices takes r^3 products, so the higher
 * the order, the more terms that holds for. Above order 2, the shortest useful block may also be
 * too large for the memory. */
static dr_lift_kind dr_choose_lift(const dr_recurrence *R, size_t k)
{
    const size_t r = R->r;
    const size_t few = dr_is_short(R->M) ? DR_HASSE_BLOCKS_IF_SHORT : DR_HASSE_BLOCKS;
    if (k < few || k < DR_TERMS_FOR_EACH_ENTRY * r * r)
        return DR_LIFT_BY_RECURRENCE;
    if (r > 2 && dr_longest_block(R) < 2 * r)
        return DR_LIFT_BY_RECURRENCE;
    return DR_LIFT_BY_BLOCKS;
}

/* Takes rho from its value at 0 to its value at k, by blocks of length l and then term by term. */
static void dr_advance_by_blocks(const dr_recurrence *R, dr_poly *rho, size_t k, size_t l)
{
    const dr_modulus *M = R->M;
    const size_t mark = dr_mark(M->F->ctx), m = k / l;
    dr_poly xi_u = dr_residue(M);
    if (m > 0) {
        const size_t lifter_mark = dr_mark(M->F->ctx);
        dr_lifter L;
        dr_lifter_init(&L, R, rho, l);
        dr_lift_past(&L, m * l);
        dr_xi_multiples(M, &xi_u, &m, 1, L.xi_l, l);
        dr_release(M->F->ctx, lifter_mark);
    }
    dr_run_recurrence(R, rho, m * l, xi_u, k);
    dr_release(M->F->ctx, mark);
}

/* The same by whichever way is quicker. */
static void dr_advance(const dr_recurrence *R, dr_poly *rho, size_t k)
{
    drinfeld_context *ctx = R->M->F->ctx;
    const size_t mark = dr_mark(ctx);
    const dr_lift_kind kind = dr_choose_lift(R, k);
    dr_note_method(ctx, DR_JOB_LIFT, kind);
    dr_team_begin(R->M);
    if (kind == DR_LIFT_BY_BLOCKS)
        dr_advance_by_blocks(R, rho, k, dr_block_length(R, k, true));
    else
        dr_run_recurrence(R, rho, 0, dr_poly_zero(), k);
    dr_team_end(ctx);
    dr_release(ctx, mark);
}

/* Makes rho[0] and rho[1] the terms r_k and r_(k+1) modulo f. */
static void dr_lift(const dr_module *phi, dr_poly *rho, size_t k)
{
    drinfeld_context *ctx = phi->M->F->ctx;
    dr_first_terms(phi, rho);
    const size_t mark = dr_mark(ctx);
    dr_poly c[3];
    dr_stage(ctx, "lifting the Hasse invariant", 0, 0);
    const dr_recurrence R = dr_series_recurrence(phi, c);
    dr_advance(&R, rho, k);
    dr_release(ctx, mark);
}

/* gcd(r_u, r_(u+1), f). With good reduction, this is a product of supersingular factors of f, and
 * it has all of those whose degree is at most u. Frobenius does not change it, so rho may be
 * twisted. */
static dr_poly dr_vanishing_part(const dr_modulus *M, const dr_poly *rho)
{
    return dr_poly_gcd(M->F, dr_poly_gcd(M->F, M->f, rho[0]), rho[1]);
}

/* The product of the supersingular irreducible factors of f, given that no factor has a degree
 * above `highest`. If there are any of degree up to `enough`, it may lack some that are larger. */
static dr_poly dr_supersingular(const dr_module *phi, size_t enough, size_t highest)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    dr_poly product = dr_poly_room(F, M->n + 1), rho[2], c[3];
    const size_t mark = dr_mark(F->ctx);
    dr_stage(F->ctx, "lifting the Hasse invariant", 0, 0);
    const dr_recurrence R = dr_series_recurrence(phi, c);
    /* Only a lift by blocks can pause, and then go on. */
    const dr_lift_kind kind = enough < highest ? DR_LIFT_BY_BLOCKS : dr_choose_lift(&R, highest);
    dr_note_method(F->ctx, DR_JOB_LIFT, kind);
    dr_first_terms(phi, rho);
    dr_team_begin(M);
    if (kind == DR_LIFT_BY_RECURRENCE) {
        dr_run_recurrence(&R, rho, 0, dr_poly_zero(), highest);
        dr_poly_set(F, &product, dr_vanishing_part(M, rho));
    } else {
        dr_lifter L;
        dr_lifter_init(&L, &R, rho, dr_block_length(&R, enough, false));
        dr_lift_past(&L, enough);
        dr_poly_set(F, &product, dr_vanishing_part(M, rho));
        if (product.len == 1 && L.u < highest) {
            dr_lift_past(&L, highest);
            dr_poly_set(F, &product, dr_vanishing_part(M, rho));
        }
    }
    dr_team_end(F->ctx);
    dr_release(F->ctx, mark);
    return product;
}

#endif

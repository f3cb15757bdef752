/* The paper's Algorithm 1: the lift of the Hasse invariant, by blocks of the recurrence. */
#ifndef DR_PAPER_ALGORITHM1_H
#define DR_PAPER_ALGORITHM1_H

#include "multipoint.h"
#include "recurrence.h"

/* ---- Step 2: the polynomial matrix ----------------------------------------------------------- */

static void dr_matrix_room(const dr_fq *K, dr_poly *r, size_t room)
{
    for (size_t e = 0; e < 4; e++)
        r[e] = dr_poly_room(K, room);
}

static void dr_matrix_set(const dr_fq *K, dr_poly *r, const dr_poly *a)
{
    for (size_t e = 0; e < 4; e++)
        dr_poly_set(K, &r[e], a[e]);
}

/* Applies Frobenius to each coefficient of each entry. */
static void dr_twist_matrix(const dr_fq *K, const dr_frobenius *T, const dr_poly *a)
{
    for (size_t e = 0; e < 4; e++)
        for (size_t i = 0; i < a[e].len; i++) {
            dr_poly c = dr_coefficient(K, a[e], i);
            dr_frobenius_apply(T, &c, c);
            dr_slice(K->base, a[e].c + i * K->width, c.c, c.len, 0, K->degree);
        }
}

/* B = a B. */
static void dr_multiply_left(const dr_fq *K, dr_poly *B, const dr_poly *a)
{
    const size_t mark = dr_mark(K->ctx);
    dr_poly product[4];
    dr_matrix_mul(K, product, a, B, 2);
    dr_matrix_set(K, B, product);
    dr_release(K->ctx, mark);
}

/* The matrix with A_k = tau^k(script A)(theta), given tau. Its entries have room for a line. */
static void dr_script_a(const dr_fq *K, const dr_module *phi, const dr_frobenius *tau, dr_poly *A)
{
    const dr_modulus *M = phi->M;
    const size_t mark = dr_mark(K->ctx);
    dr_poly t = dr_residue(M);
    dr_poly_set(K, &A[1], dr_monomial(K, K->one, 0, 0));
    dr_frobenius_apply(tau, &t, phi->theta);
    dr_mul_mod(M, &t, t, phi->delta);
    dr_poly_negate(M->F, &t);
    dr_poly_set(K, &A[2], dr_line(K, t, phi->delta));
    dr_frobenius_apply(tau, &t, phi->gamma);
    dr_poly_set(K, &A[3], dr_line(K, t, dr_poly_zero()));
    dr_release(K->ctx, mark);
}

/* script B = tau^(l-1)(A) ... tau(A) A, whose degree is only (l + 1) / 2, and xi_l. It is built by
 * doubling, with a table for each bit of l: B_2i = tau^i(B_i) B_i, and B_(2i+1) = tau^2i(A) B_2i.
 */
static void dr_script_b(const dr_fq *K, const dr_module *phi, dr_poly *B, dr_poly *xi_l, size_t l)
{
    const dr_modulus *M = phi->M;
    drinfeld_context *ctx = K->ctx;
    dr_poly A[4], upper[4], last[4];
    dr_matrix_room(K, B, l / 2 + 2);
    const size_t mark = dr_mark(ctx);
    dr_matrix_room(K, A, 2);
    dr_poly_set(M->F, xi_l, phi->xi);
    for (size_t bit = dr_bit_length(l / 2), inner = dr_mark(ctx); bit || l == 1; bit--) {
        const size_t i = l >> bit;
        const bool odd = bit && (l >> (bit - 1) & 1);
        dr_matrix_room(K, upper, i / 2 + 2);
        dr_matrix_room(K, last, 2);
        const size_t tables = dr_mark(ctx);
        dr_frobenius T;
        dr_frobenius_init(&T, M, *xi_l, i, 2 * i + (odd ? 9 : 2));
        if (i == 1) {
            dr_script_a(K, phi, &T, A);
            dr_matrix_set(K, B, A);
        }
        if (l == 1)
            break;
        dr_matrix_set(K, upper, B);
        dr_twist_matrix(K, &T, upper);
        if (odd) {
            dr_matrix_set(K, last, A);
            dr_twist_matrix(K, &T, last);
            dr_twist_matrix(K, &T, last);
            dr_frobenius_apply(&T, xi_l, phi->xi);
        }
        dr_frobenius_apply(&T, xi_l, *xi_l);
        dr_release(ctx, tables);
        dr_multiply_left(K, B, upper);
        if (odd)
            dr_multiply_left(K, B, last);
        dr_release(ctx, inner);
    }
    dr_release(ctx, mark);
}

/* ---- Step 3: the run of inverse Frobenius powers -------------------------------------------- */

/* Subroutine 5: points[i] = tau^-(u + i l) theta for i < m. They share the table of xi_(-l). */
static void dr_inverse_run(const dr_walk *W, dr_poly *points, size_t m, dr_poly xi_l)
{
    const dr_modulus *M = W->phi->M;
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly_set(M->F, &points[0], W->phi->theta);
    if (W->u)
        dr_twist(M, points, 1, dr_xi_inverse(M, W->xi_u), SIZE_MAX);
    dr_frobenius T;
    if (m > 1)
        dr_frobenius_init(&T, M, dr_xi_inverse(M, xi_l), SIZE_MAX, m - 1);
    for (size_t i = 1; i < m; i++)
        dr_frobenius_apply(&T, &points[i], points[i - 1]);
    dr_release(M->F->ctx, mark);
}

/* ---- Step 5: the twisted product ------------------------------------------------------------ */

/* r = tau^i(upper) lower. Destroys `upper`. */
static void dr_twisted_pair(const dr_frobenius *T, dr_poly *r, dr_poly *upper, const dr_poly *lower)
{
    for (size_t e = 0; e < 4; e++)
        dr_frobenius_apply(T, &upper[e], upper[e]);
    dr_matrix_mul_mod(T->M, r, upper, lower, 2);
}

/* Subroutine 6: leaves tau^((m-1) l)(a_(m-1)) ... tau^l(a_1) a_0 in a_0, by halving. The last few
 * matrices are not worth new tables, and go by Horner's rule. Each round has a table for some
 * xi_(2^j l), so `end`, if it is not NULL, is moved on by tau^(m l) on the way. */
static void dr_twisted_product(const dr_modulus *M, dr_poly *a, size_t m, dr_poly xi_l, size_t l,
                               dr_poly *end)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    dr_poly step = dr_poly_copy(F, xi_l, M->n);
    for (size_t count = m, bit = 1, inner = dr_mark(F->ctx);; bit *= 2, count = (count + 1) / 2) {
        const bool last = count < DR_HALVING_FROM;
        const size_t moves = !end ? 0 : last ? m / bit : m / bit % 2;
        dr_frobenius T;
        dr_frobenius_init(&T, M, step, dr_times(l, bit),
                          4 * (last ? count - 1 : count / 2) + moves);
        for (size_t i = 0; i < moves; i++)
            dr_frobenius_apply(&T, end, *end);
        for (size_t i = count - 1; last && i--;)
            dr_twisted_pair(&T, &a[4 * i], &a[4 * i + 4], &a[4 * i]);
        if (last)
            break;
        for (size_t i = 0; 2 * i + 1 < count; i++)
            dr_twisted_pair(&T, &a[4 * i], &a[8 * i + 4], &a[8 * i]);
        for (size_t e = 0; count % 2 && e < 4; e++)
            dr_poly_set(F, &a[4 * (count / 2) + e], a[4 * (count - 1) + e]);
        dr_frobenius_apply(&T, &step, step);
        dr_release(F->ctx, inner);
    }
    dr_release(F->ctx, mark);
}

/* ---- Algorithm 1 ---------------------------------------------------------------------------- */

/* Advances the walk by B_(u,v), for v = u + m l <= k. Step 1, the choice of l and m, is the
 * caller's. */
static void dr_walk_blocks(dr_walk *W, size_t l, size_t m, size_t k)
{
    const dr_modulus *M = W->phi->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    dr_fq *K = dr_scratch(F->ctx, sizeof *K);
    void *storage = dr_scratch(F->ctx, dr_quotient_storage(F, M->n));
    dr_poly *beta = dr_scratch(F->ctx, dr_times(5 * m, sizeof *beta)), B[4];
    if (!K || !storage || !beta)
        return;
    for (size_t i = 0; i < 5 * m; i++)
        beta[i] = dr_residue(M);
    dr_poly *points = beta + 4 * m, xi = dr_residue(M);
    const size_t inner = dr_mark(F->ctx);
    dr_quotient_init(K, F, M->f, M, storage);

    dr_script_b(K, W->phi, B, &xi, l);     /* step 2 */
    dr_inverse_run(W, points, m, xi);      /* step 3 */
    dr_evaluate(K, M, beta, B, points, m); /* step 4 */
    dr_release(F->ctx, inner);

    /* Step 5. The twist by tau^u comes last, on one matrix. */
    dr_poly xi_v = dr_poly_copy(F, W->xi_u, M->n);
    dr_twisted_product(M, beta, m, xi, l, W->u + m * l < k ? &xi_v : NULL);
    dr_twist(M, beta, 4, W->xi_u, W->u);
    dr_matrix_mul_mod(M, W->rho, beta, W->rho, 1);
    dr_poly_set(F, &W->xi_u, xi_v);
    W->u += m * l;
    dr_release(F->ctx, mark);
}

/* Step 1. Each unit of l costs about two Frobenius maps and three products, each block five maps
 * and more products than that, and each term left over three maps. Measured, the best l is near the
 * square root of twice the terms. Of those near it, this takes the cheapest that fits. */
static size_t dr_block_length(const dr_modulus *M, size_t terms)
{
    /* A product over K without prepared spectra is spread out, and has temporaries at each level.
     */
    const size_t residues = (M->whole.length ? 16 : 100) * (M->F->base ? (size_t)3 : 1);
    const size_t fitting =
        dr_table_budget(M) / (9 * dr_operand_bytes(M) + residues * dr_residue_bytes(M));
    const size_t longest = dr_max(2, dr_min(2 * dr_sqrt(terms), fitting));
    size_t best = longest, least = SIZE_MAX;
    for (size_t l = (longest + 1) / 2; l <= longest; l++) {
        const size_t cost = 3 * l + 6 * (terms / l) + 3 * (terms % l) + (terms % l ? 12 : 0);
        if (cost < least) {
            least = cost;
            best = l;
        }
    }
    return best;
}

/* Sets rho[0] and rho[1] to r_k and r_(k+1) modulo f. It chooses the block length l by cost, unless
 * one is given. */
static void dr_lift(const dr_module *phi, dr_poly *rho, size_t k, size_t l)
{
    const dr_modulus *M = phi->M;
    dr_walk W = dr_walk_start(phi, rho);
    while (k - W.u >= (l ? l : DR_HASSE_BLOCKS) && !dr_failed(M->F->ctx)) {
        const size_t length = l ? l : dr_block_length(M, k - W.u);
        const size_t fitting = dr_table_budget(M) / (20 * (dr_residue_bytes(M) + sizeof(dr_poly)));
        dr_stage(M->F->ctx, "lifting the Hasse invariant", W.u, k);
        dr_walk_blocks(&W, length, dr_max(1, dr_min((k - W.u) / length, fitting)), k);
        l = 0; /* re-enter for the tail */
    }
    dr_walk_terms(&W, k);
}

/* gcd(r_n, r_(n+1), f): with good reduction, the product of the supersingular primes. */
static dr_poly dr_supersingular(const dr_module *phi)
{
    const dr_modulus *M = phi->M;
    dr_poly product = dr_poly_room(M->F, M->n + 1), rho[2];
    const size_t mark = dr_mark(M->F->ctx);
    dr_lift(phi, rho, M->n, 0);
    dr_poly_set(M->F, &product, dr_poly_gcd(M->F, dr_poly_gcd(M->F, M->f, rho[0]), rho[1]));
    dr_release(M->F->ctx, mark);
    return product;
}

#endif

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

/* script A, with A_k = tau^k(script A)(theta), given tau. Its entries have room for a line. */
static void dr_script_a(const dr_fq *K, const dr_module *phi, const dr_frobenius *tau, dr_poly *A)
{
    const dr_modulus *M = phi->M;
    const size_t mark = dr_mark(K->ctx);
    dr_poly t = dr_residue(M);
    dr_poly_set(K, &A[1], dr_poly_one(K));
    dr_frobenius_apply(tau, &t, phi->theta);
    dr_mul_mod(M, &t, t, phi->delta);
    dr_poly_negate(M->F, &t);
    dr_poly_set(K, &A[2], dr_line(K, t, phi->delta));
    dr_frobenius_apply(tau, &t, phi->gamma);
    dr_poly_set(K, &A[3], dr_line(K, t, dr_poly_zero()));
    dr_release(K->ctx, mark);
}

/* The factor by which B_i grows on the way to B_l. Each factor costs a table, so the first ones are
 * taken together. */
static size_t dr_next_factor(size_t i, size_t l)
{
    size_t r = i > 1 ? 2 : DR_FIRST_FACTOR;
    while (r < l / i && l / i % r)
        r++;
    return dr_min(r, l / i);
}

/* The applications of tau^i that take B_i and xi_i on by a factor r. */
static size_t dr_twists(size_t i, size_t r)
{
    return (r - 1) * (2 * i + 2) + (i == 1 ? 2 : 0);
}

/* script B = B_l = tau^(l-1)(A) ... tau(A) A, whose degree is only (l + 1) / 2, and xi_l. It is
 * built by the factors of l: B_ri = tau^((r-1) i)(B_i) ... tau^i(B_i) B_i. */
static void dr_script_b(const dr_fq *K, const dr_module *phi, dr_poly *B, dr_poly *xi_l, size_t l)
{
    const dr_modulus *M = phi->M;
    drinfeld_context *ctx = K->ctx;
    dr_matrix_room(K, B, l / 2 + 2);
    dr_poly_set(M->F, xi_l, phi->xi);
    size_t i = 1;
    do {
        const size_t mark = dr_mark(ctx), r = dr_next_factor(i, l);
        dr_poly *twisted = dr_scratch(ctx, 4 * r * sizeof *twisted);
        if (!twisted)
            return;
        for (size_t j = 1; j < r; j++)
            dr_matrix_room(K, twisted + 4 * j, i / 2 + 2);
        const size_t tables = dr_mark(ctx);
        dr_frobenius T;
        dr_frobenius_init(&T, M, *xi_l, i, dr_twists(i, r));
        if (i == 1)
            dr_script_a(K, phi, &T, B);
        for (size_t j = 1; j < r; j++) {
            dr_matrix_set(K, twisted + 4 * j, j > 1 ? twisted + 4 * (j - 1) : B);
            dr_twist_matrix(K, &T, twisted + 4 * j);
            dr_frobenius_apply(&T, xi_l, *xi_l);
        }
        dr_release(ctx, tables);
        for (size_t j = 1; j < r; j++)
            dr_multiply_left(K, B, twisted + 4 * j);
        dr_release(ctx, mark);
        i *= r;
    } while (i < l);
}

/* ---- Steps 3 to 5 ---------------------------------------------------------------------------- */

/* What the blocks need for each unit of their length. A product over K without prepared spectra is
 * spread out, and has temporaries at each level. */
static size_t dr_term_bytes(const dr_modulus *M)
{
    const size_t residues = (M->whole.length ? 16 : 100) * (M->F->base ? (size_t)3 : 1);
    return 9 * dr_operand_bytes(M) + residues * dr_residue_bytes(M);
}

/* rho = a rho, for a matrix over K. */
static void dr_matrix_apply_to(const dr_modulus *M, dr_poly *rho, const dr_poly *a)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly product[2];
    dr_matrix_mul(M->F, product, a, rho, 1);
    for (size_t i = 0; i < 2; i++)
        dr_reduce(M, &rho[i], product[i]);
    dr_release(M->F->ctx, mark);
}

/* Takes m blocks. The point and rho are tau^-u of theta and of (rho_u, rho_(u+1)), so that both go
 * on by tau^-l at each block, whose xi is `back`. One table serves both, if there is room to keep
 * it. This is the twisted product by Horner's rule, on a column instead of a matrix. */
static void dr_take_blocks(const dr_fq *K, const dr_modulus *M, dr_poly *rho, dr_poly *point,
                           const dr_poly *B, dr_poly back, size_t m)
{
    const size_t mark = dr_mark(K->ctx);
    dr_poly *beta = dr_scratch(K->ctx, dr_times(5 * m, sizeof *beta));
    if (!beta)
        return;
    for (size_t i = 0; i < 5 * m; i++)
        beta[i] = dr_residue(M);
    dr_poly *points = beta + 4 * m;
    const size_t tables = dr_mark(K->ctx);
    dr_frobenius T;
    dr_frobenius_init(&T, M, back, SIZE_MAX, 3 * m);
    for (size_t i = 0; i < m; i++) { /* step 3 */
        dr_poly_set(M->F, &points[i], *point);
        dr_frobenius_apply(&T, point, *point);
    }
    const bool crowded = dr_table_budget(M) / dr_term_bytes(M) < B[2].len + B[3].len;
    if (crowded)
        dr_release(K->ctx, tables);
    dr_evaluate(K, M, beta, B, points, m); /* step 4 */
    if (crowded)
        dr_frobenius_init(&T, M, back, SIZE_MAX, 2 * m);
    for (size_t i = 0; i < m; i++) { /* step 5 */
        dr_matrix_apply_to(M, rho, beta + 4 * i);
        dr_frobenius_apply(&T, &rho[0], rho[0]);
        dr_frobenius_apply(&T, &rho[1], rho[1]);
    }
    dr_release(K->ctx, mark);
}

/* ---- Algorithm 1 ----------------------------------------------------------------------------- */

/* Takes rho from (rho_0, rho_1) to tau^-u of (rho_u, rho_(u+1)), for u = m l. Returns xi_l. */
static dr_poly dr_walk_blocks(const dr_module *phi, dr_poly *rho, size_t l, size_t m)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    dr_poly xi = dr_residue(M), B[4];
    const size_t mark = dr_mark(F->ctx);
    dr_fq *K = dr_scratch(F->ctx, sizeof *K);
    void *storage = dr_scratch(F->ctx, dr_quotient_storage(F, M->n));
    if (!K || !storage)
        return xi;
    dr_stage(F->ctx, "lifting the Hasse invariant", 0, m * l);
    dr_quotient_init(K, F, M->f, M, storage);
    dr_script_b(K, phi, B, &xi, l); /* step 2 */
    const dr_poly back = dr_xi_inverse(M, xi);
    dr_poly point = dr_poly_copy(F, phi->theta, M->n);
    const size_t fitting = dr_table_budget(M) / (20 * (dr_residue_bytes(M) + sizeof(dr_poly))) + 1;
    for (size_t done = 0; done < m && !dr_failed(F->ctx); done += fitting) {
        dr_stage(F->ctx, "lifting the Hasse invariant", done * l, m * l);
        dr_take_blocks(K, M, rho, &point, B, back, dr_min(fitting, m - done));
    }
    dr_release(F->ctx, mark);
    return xi;
}

/* The cost of m blocks of length l. By measurement, a coefficient in step 2 takes five products,
 * and a point in step 4 takes 2.5 for each unit of the square root of l, beside its sums. */
static size_t dr_blocks_cost(const dr_modulus *M, size_t l, size_t m)
{
    size_t cost = m * (3 * dr_frobenius_cost(M, SIZE_MAX, 3 * m) + l + dr_sqrt(1600 * l) + 40);
    for (size_t i = 1, r; i < l; i *= r) {
        r = dr_next_factor(i, l);
        cost += dr_twists(i, r) * dr_frobenius_cost(M, i, dr_twists(i, r)) +
                5 * (size_t)DR_PRODUCT_COST * (r - 1) * (i * (r + 2) / 4 + 1);
    }
    return cost;
}

/* Step 1: the cheapest length that fits. The terms past the last whole block go by the recurrence
 * if the index is `exact`, and are otherwise rounded up to a block. */
static size_t dr_block_length(const dr_modulus *M, size_t k, bool exact)
{
    const size_t longest = dr_max(2, dr_min(2 * dr_sqrt(k), dr_table_budget(M) / dr_term_bytes(M)));
    size_t best = longest, least = SIZE_MAX;
    for (size_t l = longest / 3 + 1; l <= longest; l++) {
        const size_t tail = exact ? 3 * (k % l) : 0;
        const size_t cost = dr_blocks_cost(M, l, exact ? k / l : dr_ceil_div(k, l)) +
                            tail * (dr_frobenius_cost(M, 1, tail) + DR_PRODUCT_COST);
        if (cost < least) {
            least = cost;
            best = l;
        }
    }
    return best;
}

/* Sets rho[0] and rho[1] to r_k and r_(k+1) modulo f. It chooses the block length l, unless one is
 * given. */
static void dr_lift(const dr_module *phi, dr_poly *rho, size_t k, size_t l)
{
    const dr_modulus *M = phi->M;
    dr_walk_start(phi, rho);
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly xi_u = dr_residue(M);
    if (!l && k >= DR_HASSE_BLOCKS)
        l = dr_block_length(M, k, true);
    const size_t m = l ? k / l : 0;
    if (m)
        dr_xi_multiples(M, &xi_u, &m, 1, dr_walk_blocks(phi, rho, l, m), l);
    dr_walk_terms(phi, rho, m * l, xi_u, k);
    dr_release(M->F->ctx, mark);
}

/* gcd(r_u, r_(u+1), f) for some u >= k. With good reduction it is a product of supersingular
 * primes, and has all those of degree up to k. Frobenius keeps that gcd, so it need not be undone.
 */
static dr_poly dr_supersingular(const dr_module *phi, size_t k)
{
    const dr_modulus *M = phi->M;
    dr_poly product = dr_poly_room(M->F, M->n + 1), rho[2];
    const size_t mark = dr_mark(M->F->ctx);
    dr_walk_start(phi, rho);
    if (k < DR_HASSE_BLOCKS) {
        dr_walk_terms(phi, rho, 0, dr_poly_zero(), k);
    } else {
        const size_t l = dr_block_length(M, k, false);
        dr_walk_blocks(phi, rho, l, dr_ceil_div(k, l));
    }
    dr_poly_set(M->F, &product, dr_poly_gcd(M->F, dr_poly_gcd(M->F, M->f, rho[0]), rho[1]));
    dr_release(M->F->ctx, mark);
    return product;
}

#endif

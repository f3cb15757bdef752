/* Step 2 of the paper's Algorithm 1: the matrices that it writes in script letters.
 *
 *     script A = [ 0                                1          ]
 *                [ (Y - tau(theta)) delta           tau(gamma) ]
 *
 * is a matrix of polynomials in Y over K, and tau leaves Y alone. So A_k is tau^k(script A) at
 * Y = theta. The product of l of them is
 *
 *     script B = tau^(l-1)(script A) ... tau(script A) script A.
 *
 * Y stands in only one corner, so script B has degree only (l + 1) / 2. With B_i for the product of
 * i of them,
 *
 *     B_ri = tau^((r-1) i)(B_i) ... tau^i(B_i) B_i.
 *
 * So script B is built up by the factors r of l, with one map tau^i for each. */
#ifndef DR_PAPER_SCRIPT_B_H
#define DR_PAPER_SCRIPT_B_H

#include "multipoint.h"
#include "recurrence.h"

/* ---- Matrices over K[Y] --------------------------------------------------------------------- */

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

/* Applies a power of tau to each coefficient of each entry. It would not change those that lie in
 * F_q. */
static void dr_twist_matrix(const dr_fq *K, const dr_frobenius *T, const dr_poly *a)
{
    for (size_t e = 0; e < 4; e++)
        for (size_t i = 0; i < a[e].len; i++)
            if (dr_coefficient(K, a[e], i).len > 1)
                dr_frobenius_apply_to_vector(T, a[e].c + i * K->width);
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

/* ---- script A and script B ------------------------------------------------------------------ */

/* Sets a matrix of zeros, whose entries have room for two coefficients, to script A. */
static void dr_script_a(const dr_fq *K, const dr_module *phi, const dr_frobenius *tau, dr_poly *A)
{
    const dr_modulus *M = phi->M;
    const size_t mark = dr_mark(K->ctx);
    dr_poly constant = dr_residue(M);
    dr_poly_set(K, &A[1], dr_poly_one(K));

    dr_frobenius_apply(tau, &constant, phi->theta);
    dr_mul_mod(M, &constant, constant, phi->delta);
    dr_poly_negate(M->F, &constant);
    dr_poly_set(K, &A[2], dr_line(K, constant, phi->delta));

    dr_frobenius_apply(tau, &constant, phi->gamma);
    dr_poly_set(K, &A[3], dr_line(K, constant, dr_poly_zero()));
    dr_release(K->ctx, mark);
}

/* The factor r by which B_i grows next: the least factor of l / i. Each factor costs a new map, so
 * the first is at least DR_FIRST_FACTOR. */
static size_t dr_next_factor(size_t i, size_t l)
{
    const size_t left = l / i;
    size_t r = i > 1 ? 2 : DR_FIRST_FACTOR;
    while (r < left && left % r)
        r++;
    return dr_min(r, left);
}

/* How often that applies tau^i. Each of r - 1 twists takes the 2i + 1 coefficients of B_i, and xi.
 * The first map also makes script A. */
static size_t dr_twists(size_t i, size_t r)
{
    return (r - 1) * (2 * i + 2) + (i == 1 ? 2 : 0);
}

/* Takes B from B_i to B_ri, and xi from xi_i to xi_ri. If i is 1, B starts as zeros. All the twists
 * come before the products, so that the map and the products do not need their memory at the same
 * time. */
static void dr_grow_script_b(const dr_fq *K, const dr_module *phi, dr_poly *B, dr_poly *xi,
                             size_t i, size_t r)
{
    drinfeld_context *ctx = K->ctx;
    const size_t mark = dr_mark(ctx);
    dr_poly(*twisted)[4] = dr_scratch(ctx, r * sizeof *twisted); /* twisted[j] = tau^(j i)(B_i) */
    if (!twisted)
        return;
    for (size_t j = 1; j < r; j++)
        dr_matrix_room(K, twisted[j], i / 2 + 2);

    const size_t map_mark = dr_mark(ctx);
    dr_frobenius tau_to_i;
    dr_frobenius_init(&tau_to_i, phi->M, *xi, i, dr_twists(i, r));
    if (i == 1)
        dr_script_a(K, phi, &tau_to_i, B);
    for (size_t j = 1; j < r; j++) {
        dr_matrix_set(K, twisted[j], j == 1 ? B : twisted[j - 1]);
        dr_twist_matrix(K, &tau_to_i, twisted[j]);
        dr_frobenius_apply(&tau_to_i, xi, *xi);
    }
    dr_release(ctx, map_mark);

    for (size_t j = 1; j < r; j++)
        dr_multiply_left(K, B, twisted[j]);
    dr_release(ctx, mark);
}

/* Makes script B for blocks of length l, and sets the residue xi_l. */
static void dr_script_b(const dr_fq *K, const dr_module *phi, dr_poly *B, dr_poly *xi_l, size_t l)
{
    dr_matrix_room(K, B, l / 2 + 2);
    dr_poly_set(phi->M->F, xi_l, phi->xi);
    size_t i = 1;
    do {
        const size_t r = dr_next_factor(i, l);
        dr_grow_script_b(K, phi, B, xi_l, i, r);
        i *= r;
    } while (i < l);
}

#endif

/* Step 2 of the paper's Algorithm 1: the product of l twists of the matrix in recurrence.h,
 *
 *     script B = tau^(l-1)(script A) ... tau(script A) script A.
 *
 * Y stands in only one corner of script A, so at order r script B has degree only l / r, rounded
 * up. With B_i for the product of i twists,
 *
 *     B_ai = tau^((a-1) i)(B_i) ... tau^i(B_i) B_i.
 *
 * So script B is built up by the factors a of l, with one map tau^i for each. */
#ifndef DR_PAPER_SCRIPT_B_H
#define DR_PAPER_SCRIPT_B_H

#include "multipoint.h"
#include "recurrence.h"

/* ---- Matrices over K[Y], of r by r entries -------------------------------------------------- */

/* Zeros, with room for B_i; NULL after a failure. */
static dr_poly *dr_matrix_room(const dr_fq *K, size_t r, size_t i)
{
    return dr_poly_rooms(K, r * r, i / r + 2);
}

static void dr_matrix_set(const dr_fq *K, size_t r, dr_poly *copy, const dr_poly *a)
{
    for (size_t e = 0; e < r * r; e++)
        dr_poly_set(K, &copy[e], a[e]);
}

/* Applies a power of tau to each coefficient of each entry. It would not change those that lie in
 * F_q. */
static void dr_twist_matrix(const dr_fq *K, size_t r, const dr_frobenius *T, const dr_poly *a)
{
    for (size_t e = 0; e < r * r; e++)
        for (size_t i = 0; i < a[e].len; i++)
            if (dr_coefficient(K, a[e], i).len > 1)
                dr_frobenius_apply_to_vector(T, a[e].c + i * K->width);
}

/* B = a B. */
static void dr_multiply_left(const dr_fq *K, size_t r, dr_poly *B, const dr_poly *a)
{
    const size_t mark = dr_mark(K->ctx);
    dr_poly *product = dr_scratch(K->ctx, r * r * sizeof *product);
    if (!product)
        return;
    dr_matrix_mul(K, product, a, B, r, r);
    dr_matrix_set(K, r, B, product);
    dr_release(K->ctx, mark);
}

/* ---- script A and script B ------------------------------------------------------------------ */

/* Sets a matrix of zeros to script A. */
static void dr_script_a(const dr_fq *K, const dr_recurrence *R, const dr_frobenius *tau, dr_poly *A)
{
    const dr_modulus *M = R->M;
    const size_t mark = dr_mark(K->ctx), r = R->r;
    for (size_t i = 1; i < r; i++)
        dr_poly_set(K, &A[(i - 1) * r + i], dr_poly_one(K));

    dr_poly *last_row = A + (r - 1) * r, *c = dr_copies_of(M, R->c, r);
    if (!c)
        return;
    dr_twist_each(tau, c, r); /* theta and the gammas */
    const dr_poly delta = R->c[r];
    dr_mul_mod(M, &c[0], c[0], delta);
    dr_poly_negate(M->F, &c[0]);
    for (size_t i = 0; i < r; i++)
        dr_poly_set(K, &last_row[i], dr_line(K, c[i], i == 0 ? delta : dr_poly_zero()));
    dr_release(K->ctx, mark);
}

/* The factor by which B_i grows next: the least factor of l / i. Each factor costs a new map, so
 * the first is at least DR_FIRST_FACTOR. */
static size_t dr_next_factor(size_t i, size_t l)
{
    const size_t left = l / i;
    size_t a = i > 1 ? 2 : DR_FIRST_FACTOR;
    while (a < left && left % a)
        a++;
    return dr_min(a, left);
}

/* How often growing by the factor a applies tau^i. Each of a - 1 twists takes xi, and about
 * r (i + 1) - 1 coefficients of B_i. The first map also makes script A. */
static size_t dr_twists(size_t r, size_t i, size_t a)
{
    return (a - 1) * r * (i + 1) + (i == 1 ? r : 0);
}

/* Takes B from B_i to B_ai, and xi from xi_i to xi_ai. If i is 1, B starts as zeros. All the twists
 * come before the products, so that the map and the products do not need their memory at the same
 * time. */
static void dr_grow_script_b(const dr_fq *K, const dr_recurrence *R, dr_poly *B, dr_poly *xi,
                             size_t i, size_t a)
{
    drinfeld_context *ctx = K->ctx;
    const size_t mark = dr_mark(ctx), r = R->r;
    dr_poly **twisted = dr_scratch(ctx, a * sizeof(dr_poly *)); /* twisted[j] = tau^(j i)(B_i) */
    if (!twisted)
        return;
    twisted[0] = B;
    for (size_t j = 1; j < a; j++)
        twisted[j] = dr_matrix_room(K, r, i);

    const size_t map_mark = dr_mark(ctx);
    dr_frobenius tau_to_i;
    dr_frobenius_init(&tau_to_i, R->M, *xi, i, dr_twists(r, i, a));
    if (i == 1)
        dr_script_a(K, R, &tau_to_i, B);
    for (size_t j = 1; j < a && !dr_failed(ctx); j++) {
        dr_matrix_set(K, r, twisted[j], twisted[j - 1]);
        dr_twist_matrix(K, r, &tau_to_i, twisted[j]);
        dr_frobenius_apply(&tau_to_i, xi, *xi);
    }
    dr_release(ctx, map_mark);

    for (size_t j = 1; j < a && !dr_failed(ctx); j++)
        dr_multiply_left(K, r, B, twisted[j]);
    dr_release(ctx, mark);
}

/* Returns script B for blocks of length l, and sets the residue xi_l. It is NULL after a
 * failure. */
static dr_poly *dr_script_b(const dr_fq *K, const dr_recurrence *R, dr_poly *xi_l, size_t l)
{
    dr_poly *B = dr_matrix_room(K, R->r, l);
    if (!B)
        return NULL;
    dr_poly_set(R->M->F, xi_l, R->xi);
    size_t i = 1;
    do {
        const size_t a = dr_next_factor(i, l);
        dr_grow_script_b(K, R, B, xi_l, i, a);
        i *= a;
    } while (i < l);
    return B;
}

#endif

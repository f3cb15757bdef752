/* Drinfeld modules of any rank, and the skew polynomials that they are made of.
 *
 * K = F_q[x] / f is a field of degree n. A skew polynomial is a sum of u_i tau^i with u_i in K,
 * where tau c = c^q tau. A module of rank r is fixed by one such polynomial,
 *
 *     phi_T = theta + g_1 tau + ... + g_r tau^r.
 *
 * See Papikian, Drinfeld Modules (2023), chapters 3 and 4. */
#ifndef DR_MODULES_SKEW_H
#define DR_MODULES_SKEW_H

#include "../paper/recurrence.h"

/* Its coefficients are residues, from that of tau^0 up. After a failure it has none. */
typedef struct {
    dr_poly *c;
    size_t len;
} dr_skew;

typedef struct {
    const dr_modulus *M;
    dr_poly xi; /* xi_1 */
    dr_skew T;  /* phi_T, so the rank is T.len - 1 */
} dr_any_module;

/* That many coefficients, which are all zero. */
static dr_skew dr_skew_zeros(const dr_modulus *M, size_t len)
{
    dr_poly *c = dr_poly_rooms(M->F, len, M->n);
    return (dr_skew){.c = c, .len = c && !dr_failed(M->F->ctx) ? len : 0};
}

/* xi_i, for any i. */
static dr_poly dr_xi_of(const dr_any_module *phi, size_t i)
{
    dr_poly xi_i = dr_xi_0(phi->M);
    if (i > 0)
        dr_xi_multiples(phi->M, &xi_i, &i, 1, phi->xi, 1);
    return xi_i;
}

/* a = tau^i(a), for any i and a single residue. */
static void dr_twist_one(const dr_any_module *phi, size_t i, dr_poly *a)
{
    drinfeld_context *ctx = phi->M->F->ctx;
    if (i == 0 || a->len <= 1)
        return;
    const size_t mark = dr_mark(ctx);
    dr_frobenius tau_to_i;
    dr_frobenius_init(&tau_to_i, phi->M, dr_xi_of(phi, i), i, 1);
    dr_frobenius_apply(&tau_to_i, a, *a);
    dr_release(ctx, mark);
}

/* Adds c tau^i b to the sum, given `twisted`, which has tau^i of each coefficient of b. */
static void dr_skew_add_term(const dr_modulus *M, dr_skew sum, dr_poly c, size_t i, dr_skew twisted)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly product = dr_residue(M);
    for (size_t j = 0; j < twisted.len && c.len > 0; j++) {
        dr_mul_mod(M, &product, c, twisted.c[j]);
        dr_poly_add(M->F, &sum.c[i + j], product);
    }
    dr_release(M->F->ctx, mark);
}

/* Adds a b to a sum that has enough coefficients for it. */
static void dr_skew_add_product(const dr_frobenius *tau, dr_skew sum, dr_skew a, dr_skew b)
{
    const dr_modulus *M = tau->M;
    drinfeld_context *ctx = M->F->ctx;
    const size_t mark = dr_mark(ctx);
    const dr_skew twisted = {.c = dr_copies_of(M, b.c, b.len), .len = b.len};
    for (size_t i = 0; twisted.c && i < a.len && !dr_failed(ctx); i++) {
        if (i > 0)
            dr_twist_each(tau, twisted.c, twisted.len);
        dr_skew_add_term(M, sum, a.c[i], i, twisted);
    }
    dr_release(ctx, mark);
}

/* phi_a for a nonzero a, by Horner's rule. */
static dr_skew dr_module_image(const dr_any_module *phi, dr_poly a)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    const size_t r = phi->T.len - 1, len = r * dr_degree(a) + 1;
    dr_skew image = dr_skew_zeros(M, len), before = dr_skew_zeros(M, len);
    dr_frobenius tau;
    dr_frobenius_init(&tau, M, phi->xi, 1, dr_times(len, r * a.len / 2 + 1));
    const size_t mark = dr_mark(F->ctx);
    for (size_t done = 0; done < a.len && image.c && before.c && !dr_failed(F->ctx); done++) {
        dr_stage(F->ctx, "finding the image", done, a.len);
        dr_poly *spare = before.c;
        before = (dr_skew){.c = image.c, .len = done > 0 ? r * (done - 1) + 1 : 0};
        image.c = spare;
        for (size_t i = 0; i <= r * done; i++)
            image.c[i].len = 0;
        dr_poly_set(F, &image.c[0], dr_poly_slice(F, a, dr_degree(a) - done, 1));
        dr_skew_add_product(&tau, image, before, phi->T);
        dr_release(F->ctx, mark);
    }
    return image;
}

/* phi_a(e) for a residue e, by Horner's rule. It does not need phi_a itself. */
static dr_poly dr_module_action(const dr_any_module *phi, dr_poly a, dr_poly e)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    dr_poly value = dr_residue(M), conjugate = dr_residue(M), product = dr_residue(M);
    dr_frobenius tau;
    dr_frobenius_init(&tau, M, phi->xi, 1, dr_times(phi->T.len, a.len + 1));
    const size_t mark = dr_mark(F->ctx);
    for (size_t i = a.len; i-- && !dr_failed(F->ctx);) {
        /* value = phi_T(value) + a_i e. */
        dr_poly_swap(&conjugate, &value);
        dr_mul_mod(M, &value, e, dr_poly_slice(F, a, i, 1));
        for (size_t j = 0; j < phi->T.len; j++) {
            if (j > 0)
                dr_twist_each(&tau, &conjugate, 1);
            dr_mul_mod(M, &product, phi->T.c[j], conjugate);
            dr_poly_add(F, &value, product);
        }
        dr_release(F->ctx, mark);
    }
    return value;
}

#endif

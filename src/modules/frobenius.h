/* The characteristic polynomial of Frobenius, and the height, of a module of any rank r.
 *
 * Let T act on skew polynomials as the product by phi_T on the right. They are then a free module
 * over K[T], whose basis is 1, tau, ..., tau^(r-1). Frobenius is the product by tau^n, so row i of
 * its matrix is tau^(n+i) in that basis. Multiplying phi_T by tau^k on the left shows that the
 * powers of tau follow a recurrence, whose matrix has the last row
 *
 *     [ (Y - theta) / g_r    -g_1 / g_r    ...    -g_(r-1) / g_r ],
 *
 * where Y stands for T. We take tau of this row. That twists the whole matrix of Frobenius, and so
 * does not change its characteristic polynomial, whose coefficients lie in F_q[Y]. The row then has
 * the form of paper/recurrence.h, with gamma_i = -g_i / g_r and delta = tau(1 / g_r).
 *
 * So Algorithm 1 computes the twisted matrix. See Caruso and Leudiere, "Algorithms for computing
 * norms and characteristic polynomials on general Drinfeld modules" (2023). */
#ifndef DR_MODULES_FROBENIUS_H
#define DR_MODULES_FROBENIUS_H

#include "../paper/algorithm1.h"
#include "hessenberg.h"
#include "skew.h"

/* The characteristic polynomial is the sum of a_i(T) X^i, where each a_i lies over F_q. This
 * returns the r + 1 values a_i(point) for a point of K, or NULL after a failure. */
static dr_poly *dr_charpoly_at(const dr_any_module *phi, dr_poly point)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    const size_t r = phi->T.len - 1;
    dr_poly *c = dr_poly_rooms(F, r + 1, M->n), *matrix = dr_poly_rooms(F, r * r, M->n);
    if (!c || !matrix)
        return NULL;
    const dr_poly inverse = dr_poly_invert(F, phi->T.c[r], M->f);
    dr_poly_set(F, &c[0], phi->T.c[0]);
    for (size_t i = 1; i < r; i++) {
        dr_mul_mod(M, &c[i], phi->T.c[i], inverse);
        dr_poly_negate(F, &c[i]);
    }
    dr_poly_set(F, &c[r], inverse);
    dr_twist_one(phi, 1, &c[r]);

    for (size_t i = 0; i < r; i++)
        dr_poly_set(F, &matrix[i * r + i], dr_poly_one(F));
    const dr_recurrence R = {.M = M, .xi = phi->xi, .r = r, .columns = r, .c = c, .point = point};
    dr_stage(F->ctx, "finding the matrix of Frobenius", 0, 0);
    dr_advance(&R, matrix, M->n);
    return dr_matrix_charpoly(M, matrix, r);
}

/* Returns the polynomials a_0 to a_r, or NULL after a failure.
 *
 * The degree of a_i is at most n (r - i) / r. So for i > 0, a_i is its own value at x, whatever
 * theta is. The value of a_0 lacks only a multiple of f, and the leading coefficient of a_0 is
 * (-1)^(n r - n + r) over the norm of g_r. That sign is + only if n and r are both even. */
static dr_poly *dr_module_charpoly(const dr_any_module *phi)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    const size_t r = phi->T.len - 1, n = M->n;
    dr_poly *a = dr_charpoly_at(phi, dr_xi_0(M));
    if (!a)
        return NULL;
    dr_poly a_0 = dr_poly_div(F, M->f, dr_poly_resultant(F, M->f, phi->T.c[r]));
    if (n % 2 || r % 2)
        dr_poly_negate(F, &a_0);
    dr_poly_add(F, &a_0, a[0]);
    a[0] = a_0;
    for (size_t i = 1; i <= r; i++)
        dr_check_arithmetic(F->ctx, dr_times(dr_degree(a[i]), r) <= dr_times(n, r - i));
    return a;
}

/* The height is the least i for which a_i(theta) is not zero. */
static size_t dr_module_height(const dr_any_module *phi)
{
    const dr_poly *values = dr_charpoly_at(phi, phi->T.c[0]);
    size_t height = 0;
    while (values && height < phi->T.len - 1 && values[height].len == 0)
        height++;
    dr_check_arithmetic(phi->M->F->ctx, height > 0);
    return height;
}

#endif

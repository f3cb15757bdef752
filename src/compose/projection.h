/* Power projection, the transpose of composition, by baby steps and giant steps. See Shoup, "Fast
 * construction of irreducible polynomials over finite fields" (1994).
 *
 * The coefficient of x^(n-1) in v b mod f is also that of b (v x^n div f), where nothing needs to
 * be reduced. So each s_j is one sum of products: of a baby step h^i, and of that quotient for a
 * giant step v h^(m k), where j = m k + i. */
#ifndef DR_COMPOSE_PROJECTION_H
#define DR_COMPOSE_PROJECTION_H

#include "../../poly.h"

/* h^0, ..., h^m; NULL after a failure. */
static dr_poly *dr_powers_of(const dr_modulus *M, dr_poly h, size_t m)
{
    const dr_fq *F = M->F;
    dr_poly *power = dr_poly_rooms(F, m + 1, M->n);
    if (!power)
        return NULL;
    const size_t mark = dr_mark(F->ctx);
    const dr_multiplier by = dr_multiplier_of(M, h);
    dr_poly_set(F, &power[0], dr_poly_one(F));
    for (size_t i = 1; i <= m; i++)
        dr_mul_by(M, &power[i], power[i - 1], &by);
    dr_release(F->ctx, mark);
    return power;
}

dr_poly dr_project_powers(const dr_modulus *M, dr_poly v, dr_poly h, size_t count)
{
    const dr_fq *F = M->F;
    const size_t n = M->n;
    uint64_t *s = dr_zeros(F, count);
    const size_t mark = dr_mark(F->ctx);
    /* A giant step costs two products, and a baby step one. */
    const size_t m = dr_min(dr_sqrt(2 * count), dr_table_budget(M) / dr_residue_bytes(M) + 1);
    DR_INVARIANT(m > 0);
    uint64_t *s_j = dr_vector(F, 1);
    const dr_poly *baby = dr_powers_of(M, h, m);
    if (!s || !s_j || !baby)
        return dr_poly_zero();

    const dr_poly reciprocal = dr_uses_barrett(M) ? M->reciprocal.poly : dr_reciprocal(F, M->f, n);
    const size_t from = dr_degree(reciprocal);
    const dr_multiplier h_to_m = dr_multiplier_of(M, baby[m]);
    dr_poly giant = dr_poly_copy(F, v, n), quotient = dr_residue(M);
    for (size_t j = 0; j < count && !dr_failed(F->ctx); j++) {
        if (j % m == 0) {
            dr_product(F, quotient.c, giant, reciprocal, from, from + n);
            quotient = dr_poly_in(F, quotient.c, n);
            dr_mul_by(M, &giant, giant, &h_to_m);
        }
        dr_product(F, s_j, quotient, baby[j % m], n - 1, n);
        dr_put(F, s, count - 1 - j, s_j);
    }
    dr_release(F->ctx, mark);
    return dr_poly_in(F, s, count);
}

#endif

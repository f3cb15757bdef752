/* The subfield of degree g in an extension of GF(p), by a normal basis. */
#ifndef DR_FACTOR_NORMAL_BASES_H
#define DR_FACTOR_NORMAL_BASES_H

#include "../../poly.h"

/* The conjugates a_j of one element, and a linear form that is 1 at a_0 and 0 at the others. Its
 * value at any y of degree up to 2n - 2 is the coefficient of x^(2n-2) in y times `form`. */
typedef struct {
    dr_modulus M;
    size_t g;
    dr_poly xi, form, *a;
} dr_normal_basis;

/* r = the sum of c_j rows[j], for rows of at most n coefficients; r is apart from both. */
static void dr_mix_rows(const dr_fq *B, dr_poly *r, const dr_poly *rows, dr_poly c, size_t n)
{
    if (dr_failed(B->ctx))
        return;
    dr_slice(B, r->c, NULL, 0, 0, n);
    for (size_t j = 0; j < c.len; j++)
        if (rows[j].len)
            B->op.combine(B, r->c, NULL, rows[j].c, dr_at(B, c.c, j), rows[j].len);
    *r = dr_poly_in(B, r->c, n);
    dr_work(B->ctx, c.len * dr_words(B, n) / 16);
}

/* The polynomial that has the form's value on a_j y at z^-j. */
static dr_poly dr_form_values(const dr_normal_basis *S, dr_poly y)
{
    const dr_fq *B = S->M.F;
    const size_t n = S->M.n;
    uint64_t *values = dr_zeros(B, S->g);
    const size_t mark = dr_mark(B->ctx);
    uint64_t *dual = dr_vector(B, n), *value = dr_vector(B, 1);
    dr_product(B, dual, y, S->form, n - 1, 2 * n - 1);
    for (size_t j = 0; j < S->g && !dr_failed(B->ctx); j++) {
        dr_product(B, value, S->a[j], (dr_poly){dual, n}, n - 1, n);
        dr_put(B, values, (S->g - j) % S->g, value);
    }
    dr_release(B->ctx, mark);
    return dr_poly_in(B, values, S->g);
}

/* a_j is the j-th conjugate of a, or `backward` the -j-th. */
static void dr_set_conjugates(dr_normal_basis *S, dr_poly a, bool backward)
{
    const size_t mark = dr_mark(S->M.F->ctx), g = S->g;
    dr_frobenius T;
    dr_poly_set(S->M.F, &S->a[0], a);
    dr_frobenius_init(&T, &S->M, S->xi, 1, g);
    for (size_t j = 1; j < g; j++)
        dr_frobenius_apply(&T, &S->a[backward ? g - j : j],
                           S->a[backward ? (g - j + 1) % g : j - 1]);
    dr_release(S->M.F->ctx, mark);
}

/* For a prime whose degree g divides. It draws a trace and a form until the values are a unit
 * modulo z^g - 1; the inverse then gives the element that suits the form.
 *
 * For every p and every g that a field can have, more than a seventh of the residues modulo
 * z^g - 1 are units. A draw needs two of them, so 64 draws succeed with chance above 1/2, and
 * count as one try. */
static void dr_normal_basis_init(dr_normal_basis *S, const dr_fq *B, dr_poly prime, size_t g,
                                 bool backward)
{
    dr_modulus_init(&S->M, B, prime);
    const size_t n = S->M.n;
    S->g = g;
    S->xi = dr_xi_1(&S->M, NULL);
    S->form = dr_poly_room(B, 2 * n);
    S->a = dr_poly_rooms(B, g, n);
    const size_t mark = dr_mark(B->ctx);
    dr_poly leap = dr_residue(&S->M), a = dr_residue(&S->M), inverse = dr_poly_zero();
    if (g < n)
        dr_xi_multiples(&S->M, &leap, &g, 1, S->xi, 1);
    for (size_t tries = 0, inner = dr_mark(B->ctx);
         !inverse.len && dr_may_retry(B->ctx, tries / 64); tries++) {
        dr_release(B->ctx, inner);
        dr_poly numerator = dr_poly_room(B, 3 * n);
        dr_poly_add_shifted(B, &numerator, dr_poly_random(B, n, &B->ctx->choices), 2 * n - 1);
        dr_poly_set(B, &S->form, dr_poly_div(B, numerator, prime));
        dr_poly_set(B, &a, dr_poly_random(B, n, &B->ctx->choices));
        dr_set_conjugates(S, g < n ? dr_conjugates(&S->M, a, n / g, leap, g, true) : a, backward);
        inverse = dr_poly_invert(B, dr_form_values(S, dr_poly_one(B)), dr_cycle(B, g));
    }
    dr_mix_rows(B, &a, S->a, inverse, n);
    if (!dr_failed(B->ctx))
        dr_set_conjugates(S, a, backward);
    dr_release(B->ctx, mark);
}

/* The form's values on the products a_i a_j, each at z^(2g (-i mod g) + (-j mod g)). */
static dr_poly dr_form_table(const dr_normal_basis *S)
{
    const dr_fq *B = S->M.F;
    const size_t g = S->g, size = dr_times(2 * g, g);
    uint64_t *table = dr_zeros(B, size);
    for (size_t i = 0, mark = dr_mark(B->ctx); i < g && !dr_failed(B->ctx);
         i++, dr_release(B->ctx, mark)) {
        const dr_poly row = dr_form_values(S, S->a[i]);
        if (row.len)
            dr_add_at(B, table, 2 * g * ((g - i) % g), row.c, row.len);
    }
    return dr_poly_in(B, table, size);
}

#endif

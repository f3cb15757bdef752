/* The subfield of degree g in a field GF(p)[x] / f, by a normal basis.
 *
 * A normal basis is the g conjugates a_j of one element. Along with it goes a linear form on the
 * whole field, which is 1 at a_0 and 0 at the other a_j. Conjugation turns the indices round, so
 * vectors of coordinates behave as polynomials in z modulo z^g - 1. subfield.h is the only user. */
#ifndef DR_FACTOR_NORMAL_BASES_H
#define DR_FACTOR_NORMAL_BASES_H

#include "../../poly.h"

typedef struct {
    dr_modulus M;
    dr_poly xi;
    size_t g;
    bool backward; /* a_j is the conjugate of a_0 by tau^-j, and not by tau^j */
    dr_poly *a;
    /* For any y of degree up to 2n - 2, the form's value at y mod f is the coefficient of x^(2n-2)
     * in y times this. So products need not be reduced. */
    dr_poly form;
} dr_normal_basis;

/* r = the sum of c_j rows[j], for rows of at most n coefficients. It must overlap neither. */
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

/* -j modulo g. */
static size_t dr_opposite_index(size_t j, size_t g)
{
    return (g - j) % g;
}

/* The polynomial in z that has the form's value on a_j y at z^-j, for each j. */
static dr_poly dr_form_values(const dr_normal_basis *S, dr_poly y)
{
    const dr_fq *B = S->M.F;
    const size_t n = S->M.n;
    uint64_t *values = dr_zeros(B, S->g);
    const size_t mark = dr_mark(B->ctx);
    uint64_t *y_form = dr_vector(B, n), *value = dr_vector(B, 1);
    dr_product(B, y_form, y, S->form, n - 1, 2 * n - 1);
    for (size_t j = 0; j < S->g && !dr_failed(B->ctx); j++) {
        dr_product(B, value, S->a[j], (dr_poly){y_form, n}, n - 1, n);
        dr_put(B, values, dr_opposite_index(j, S->g), value);
    }
    dr_release(B->ctx, mark);
    return dr_poly_in(B, values, S->g);
}

/* Makes the basis the conjugates of a. */
static void dr_set_conjugates(dr_normal_basis *S, dr_poly a)
{
    const size_t mark = dr_mark(S->M.F->ctx), g = S->g;
    dr_frobenius tau;
    dr_frobenius_init(&tau, &S->M, S->xi, 1, g);
    dr_poly_set(S->M.F, &S->a[0], a);
    dr_poly last = S->a[0];
    for (size_t j = 1; j < g; j++) {
        dr_poly *next = &S->a[S->backward ? g - j : j];
        dr_frobenius_apply(&tau, next, last);
        last = *next;
    }
    dr_release(S->M.F->ctx, mark);
}

/* The form that takes y to the coefficient of x^(n-1) in v y mod f, for a random v. */
static void dr_draw_form(dr_normal_basis *S)
{
    const dr_fq *B = S->M.F;
    const size_t n = S->M.n;
    dr_poly numerator = dr_poly_room(B, 3 * n);
    dr_poly_add_shifted(B, &numerator, dr_poly_random(B, n, &B->ctx->choices), 2 * n - 1);
    dr_poly_set(B, &S->form, dr_poly_div(B, numerator, S->M.f));
}

/* A random element of the subfield, as the trace of a random residue. Unless g = n, it needs
 * xi_g. */
static dr_poly dr_draw_in_subfield(const dr_normal_basis *S, dr_poly xi_g)
{
    const dr_modulus *M = &S->M;
    const dr_poly a = dr_poly_random(M->F, M->n, &M->F->ctx->choices);
    return S->g < M->n ? dr_conjugates(M, a, M->n / S->g, xi_g, S->g, DR_ADD) : a;
}

/* For an irreducible f whose degree g divides. It draws a form and an element, until the form's
 * values on the conjugates are a unit modulo z^g - 1. The inverse of that unit then gives the
 * element that suits the form.
 *
 * For every p and every g that a field can have, more than a seventh of the residues modulo z^g - 1
 * are units. A draw needs two of them, so 64 draws succeed with chance above 1/2, and count as one
 * try. */
static void dr_normal_basis_init(dr_normal_basis *S, const dr_fq *B, dr_poly f, size_t g,
                                 bool backward)
{
    drinfeld_context *ctx = B->ctx;
    dr_modulus_init(&S->M, B, f);
    const size_t n = S->M.n;
    S->g = g;
    S->backward = backward;
    S->xi = dr_xi_1(&S->M, NULL);
    S->form = dr_poly_room(B, 2 * n);
    S->a = dr_poly_rooms(B, g, n);
    if (!S->a)
        return;
    const size_t mark = dr_mark(ctx);
    dr_poly xi_g = dr_residue(&S->M), a = dr_residue(&S->M), inverse = dr_poly_zero();
    if (g < n)
        dr_xi_multiples(&S->M, &xi_g, &g, 1, S->xi, 1);
    const size_t draw_mark = dr_mark(ctx);
    for (size_t draws = 0; !inverse.len && dr_may_retry(ctx, draws / 64); draws++) {
        dr_release(ctx, draw_mark);
        dr_draw_form(S);
        dr_set_conjugates(S, dr_draw_in_subfield(S, xi_g));
        inverse = dr_poly_invert(B, dr_form_values(S, dr_poly_one(B)), dr_cycle(B, g));
    }
    dr_mix_rows(B, &a, S->a, inverse, n);
    dr_set_conjugates(S, a);
    dr_release(ctx, mark);
}

/* The form's values on all the products a_i a_j. The one for (i, j) is at y^-i z^-j, with both
 * exponents modulo g. That polynomial in two variables is returned with y = z^2g, so that two of
 * them can be multiplied. */
static dr_poly dr_form_table(const dr_normal_basis *S)
{
    const dr_fq *B = S->M.F;
    const size_t g = S->g, size = dr_times(2 * g, g);
    uint64_t *table = dr_zeros(B, size);
    const size_t mark = dr_mark(B->ctx);
    for (size_t i = 0; i < g && !dr_failed(B->ctx); i++) {
        const dr_poly row = dr_form_values(S, S->a[i]);
        if (row.len)
            dr_add_at(B, table, 2 * g * dr_opposite_index(i, g), row.c, row.len);
        dr_release(B->ctx, mark);
    }
    return dr_poly_in(B, table, size);
}

#endif

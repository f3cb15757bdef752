/* How an irreducible polynomial f over GF(p) splits over GF(p^k).
 *
 * If f has degree d, it splits into g = gcd(d, k) conjugate factors. Both GF(p^k) and GF(p)[x] / f
 * have a subfield of degree g, and there is one factor for each isomorphism between those two
 * subfields. So it is enough to find one isomorphism, which takes work over GF(p) alone.
 *
 * Let b_i and a_j be normal bases of the two subfields, indexed in opposite directions. In their
 * tensor product, let E_u be the sum of the b_i a_j with i + j = u modulo g. The E_u are fixed by
 * Frobenius, and span an algebra that is a copy of GF(p)^g. Each of its g axes belongs to one
 * isomorphism, and an axis is found as a common eigenvector of the products by the E_u. */
#ifndef DR_FACTOR_SUBFIELD_H
#define DR_FACTOR_SUBFIELD_H

#include "../poly/algebra.h"
#include "cm_modules.h"
#include "normal_bases.h"
#include "prime_field.h"

/* ---- An axis -------------------------------------------------------------------------------- */

/* The matrix of the product by E_0: row v is E_0 E_v in terms of the E_u. Its entries are the
 * cyclic convolution, in two variables, of the two forms' tables. */
static dr_poly *dr_multiplication_table(const dr_normal_basis *b, const dr_normal_basis *a)
{
    const dr_fq *B = a->M.F;
    const size_t g = a->g, size = 2 * g * g;
    dr_poly *rows = dr_poly_rooms(B, g, g);
    const size_t mark = dr_mark(B->ctx);
    /* The product is wrapped round in y, and then in z. */
    dr_poly wrapped = dr_wrapped(B, dr_poly_mul(B, dr_form_table(b), dr_form_table(a)), size);
    dr_poly_add(B, &wrapped, dr_poly_slice(B, wrapped, g, size - g));
    const uint64_t *entries = dr_poly_slice(B, wrapped, 0, size).c;
    for (size_t v = 0; v < g && !dr_failed(B->ctx); v++) {
        dr_slice(B, rows[v].c, NULL, 0, 0, g);
        for (size_t u = 0; u < g; u++)
            dr_put(B, rows[v].c, u, dr_at(B, entries, 2 * g * u + (g + u - v) % g));
        rows[v] = dr_poly_in(B, rows[v].c, g);
    }
    dr_release(B->ctx, mark);
    return rows;
}

/* A product of distinct linear factors, divided by one of them. Each split keeps only its smaller
 * side. */
static dr_poly dr_without_a_root(const dr_fq *B, dr_poly whole)
{
    dr_poly m = whole;
    size_t tries = 0;
    while (m.len > 2 && dr_may_retry(B->ctx, tries)) {
        dr_modulus M;
        dr_modulus_init(&M, B, m);
        const dr_poly part = dr_poly_gcd(B, m, dr_first_series(&M, dr_random_linear(&M)));
        tries++;
        if (dr_is_proper_factor(part, m)) {
            m = 2 * dr_degree(part) > dr_degree(m) ? dr_poly_div(B, m, part) : part;
            tries = 0;
        }
    }
    return dr_poly_div(B, whole, m);
}

/* Tries to make w an eigenvector of the matrix A, by the method of Wiedemann, "Solving sparse
 * linear equations over finite fields" (1986). A random projection of w, A w, A^2 w, ... gives the
 * least polynomial m with m(A) w = 0. Then for a root r of m, (m / (x - r))(A) w is an eigenvector.
 *
 * In any case w stays nonzero, and gains no component. The try succeeds if the projection misses
 * none of its components. Those are at most p, since each has its own eigenvalue, so the chance is
 * 1/4 or more. */
static void dr_seek_eigenvector(const dr_fq *B, dr_poly *w, const dr_poly *A, size_t g)
{
    const size_t mark = dr_mark(B->ctx), most = dr_min(g, dr_natural_size(B->order));
    const dr_poly projection = dr_poly_random(B, g, &B->ctx->choices);
    dr_poly *image = dr_poly_rooms(B, 2 * most, g); /* A^i w */
    uint64_t *terms = dr_zeros(B, 2 * most), *term = dr_vector(B, 1);
    for (size_t i = 0; i < 2 * most && !dr_failed(B->ctx); i++) {
        if (i == 0)
            dr_poly_set(B, &image[0], *w);
        else
            dr_mix_rows(B, &image[i], A, image[i - 1], g);
        dr_product(B, term, image[i], projection, g - 1, g);
        dr_put(B, terms, 2 * most - 1 - i, term);
    }
    const dr_poly m = dr_recurrence_of(B, dr_poly_in(B, terms, 2 * most), 2 * most);
    dr_mix_rows(B, w, image, dr_without_a_root(B, m), g);
    dr_release(B->ctx, mark);
}

/* It scales w to be monic. `image` is room for a vector. */
static bool dr_is_eigenvector(const dr_fq *B, dr_poly *w, const dr_poly *A, size_t g, dr_poly image)
{
    dr_mix_rows(B, &image, A, *w, g);
    dr_poly_make_monic(B, w);
    dr_poly_make_monic(B, &image);
    return image.len == 0 || dr_poly_compare(B, image, *w) == 0;
}

/* An eigenvector of every E_u, given the matrix of E_0. Adding 1 to each index is an automorphism.
 * So that one matrix serves for all of them, if w is turned round by one place instead. */
static dr_poly dr_common_eigenvector(const dr_fq *B, const dr_poly *A, size_t g)
{
    const dr_poly z = dr_monomial(B, B->one, 1, 0), room = dr_poly_room(B, g);
    dr_poly w = dr_monomial(B, B->one, 0, g);
    const size_t mark = dr_mark(B->ctx);
    for (size_t u = 0; u < g; u++) {
        for (size_t tries = 0; dr_may_retry(B->ctx, tries); tries++) {
            if (dr_is_eigenvector(B, &w, A, g, room))
                break;
            dr_seek_eigenvector(B, &w, A, g);
        }
        dr_poly_set(B, &w, dr_wrapped(B, dr_poly_mul(B, w, z), g));
        dr_release(B->ctx, mark);
    }
    return w;
}

/* ---- The factors ---------------------------------------------------------------------------- */

/* The sum of c_i b_i, with the indices modulo g, as a constant over F. */
static dr_poly dr_element_from(const dr_fq *F, const dr_normal_basis *b, dr_poly c)
{
    dr_poly sum = {dr_vector(F, 1), 0};
    dr_mix_rows(F->base, &sum, b->a, dr_wrapped(F->base, c, b->g), F->degree);
    return dr_poly_in(F, sum.c, 1);
}

/* A polynomial over F that exactly one factor of f divides. It is y less the image of y under one
 * isomorphism, where y generates the subfield modulo f. An axis w times y is w times that image,
 * and the form of the a_j turns both w y and w into elements of F. So the image is their
 * quotient. */
static dr_poly dr_conjugate_test(const dr_fq *F, const dr_normal_basis *b, dr_poly f)
{
    const dr_fq *B = F->base;
    dr_normal_basis a;
    dr_normal_basis_init(&a, B, f, b->g, false);
    const dr_poly w = dr_common_eigenvector(B, dr_multiplication_table(b, &a), b->g);
    if (dr_failed(F->ctx))
        return dr_poly_zero();
    const dr_poly y = a.M.n == a.g ? dr_xi_0(&a.M) : a.a[0];
    const dr_poly w_y = dr_element_from(F, b, dr_poly_mul(B, w, dr_form_values(&a, y)));
    const dr_poly image = dr_poly_div(F, w_y, dr_element_from(F, b, w));
    return dr_poly_difference(F, dr_lifted(F, y), image);
}

/* Emits the g > 1 factors of f, by finding one and conjugating it. */
static void dr_split_into_conjugates(dr_sink *sink, dr_poly f, size_t g)
{
    const dr_fq *F = sink->F;
    drinfeld_context *ctx = F->ctx;
    dr_stage(ctx, "separating conjugate factors", 0, 0);
    const dr_poly whole = dr_lifted(F, f);
    dr_poly test = dr_poly_room(F, f.len);
    dr_normal_basis b;
    dr_normal_basis_init(&b, F->base, dr_quotient_modulus(F), g, true);
    const size_t test_mark = dr_mark(ctx);
    dr_poly_set(F, &test, dr_conjugate_test(F, &b, f));
    dr_release(ctx, test_mark);
    const dr_poly factor = dr_poly_gcd(F, whole, test);
    dr_report(F, DRINFELD_EVENT_SPLIT, factor, whole);

    /* Each other factor has the p-th powers of the coefficients of the last. */
    dr_frobenius tau;
    dr_frobenius_init(&tau, &b.M, b.xi, 1, dr_degree(f));
    dr_emit_factor(sink, factor);
    for (size_t j = 1; j < g && !dr_failed(ctx); j++) {
        for (size_t i = 0; i < dr_degree(factor); i++)
            dr_frobenius_apply_to_vector(&tau, factor.c + i * F->width);
        dr_emit_factor(sink, factor);
    }
}

/* Emits the factors over the sink's field of an irreducible f over GF(p). The sink must leave them
 * as they are. */
static void dr_split_over_extension(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx), g = dr_size_gcd(dr_degree(f), F->degree);
    if (g == 1)
        dr_emit_factor(sink, dr_lifted(F, f));
    else
        dr_split_into_conjugates(sink, f, g);
    dr_release(F->ctx, mark);
}

/* For a squarefree f over GF(p): the product of its irreducible factors that have roots in F. That
 * is gcd(f, xi_k - x). */
static dr_poly dr_part_with_roots(const dr_fq *F, dr_poly f)
{
    const dr_fq *B = F->base;
    dr_modulus M;
    dr_modulus_init(&M, B, f);
    dr_poly xi_k = dr_residue(&M);
    dr_xi_multiples(&M, &xi_k, &F->degree, 1, dr_xi_1(&M, NULL), 1);
    return dr_poly_gcd(B, f, dr_poly_difference(B, xi_k, dr_xi_0(&M)));
}

#endif

/* Primes of GF(p)[x] as they split over GF(p^k).
 *
 * One of degree d splits into g = gcd(d, k) conjugates, one for each isomorphism between two fields
 * of degree g: that in GF(p^k), and that modulo the prime. Let b_i and a_j be their normal bases,
 * indexed in opposite directions. The sums E_u of the b_i a_j with i + j = u span a copy of
 * GF(p)^g, whose axes are those isomorphisms. So one is found as an eigenvector, by work over GF(p)
 * alone. */
#ifndef DR_FACTOR_SUBFIELD_H
#define DR_FACTOR_SUBFIELD_H

#include "irreducible.h"
#include "normal_bases.h"
#include "roots.h"

/* Row v is E_0 E_v in terms of the E_u. Its entries are the convolution of the two forms' tables.
 */
static dr_poly *dr_multiplication_table(const dr_normal_basis *b, const dr_normal_basis *a)
{
    const dr_fq *B = a->M.F;
    const size_t g = a->g, size = 2 * g * g;
    dr_poly *rows = dr_poly_rooms(B, g, g);
    const size_t mark = dr_mark(B->ctx);
    dr_poly folded = dr_wrapped(B, dr_poly_mul(B, dr_form_table(b), dr_form_table(a)), size);
    dr_poly_add(B, &folded, dr_poly_slice(B, folded, g, size - g));
    const uint64_t *entries = dr_poly_slice(B, folded, 0, size).c;
    for (size_t v = 0; v < g && !dr_failed(B->ctx); v++) {
        dr_slice(B, rows[v].c, NULL, 0, 0, g);
        for (size_t u = 0; u < g; u++)
            dr_put(B, rows[v].c, u, dr_at(B, entries, 2 * g * u + (g + u - v) % g));
        rows[v] = dr_poly_in(B, rows[v].c, g);
    }
    dr_release(B->ctx, mark);
    return rows;
}

/* m divided by one of its factors, which are linear and distinct. */
static dr_poly dr_without_a_root(const dr_fq *B, dr_poly whole)
{
    dr_poly m = whole;
    for (size_t tries = 0; m.len > 2 && dr_may_retry(B->ctx, tries);) {
        dr_modulus M;
        dr_modulus_init(&M, B, m);
        const dr_poly part = dr_poly_gcd(B, m, dr_first_series(&M, dr_random_linear(&M)));
        if (part.len == 1 || part.len == m.len) {
            tries++;
        } else {
            m = 2 * part.len > m.len + 1 ? dr_poly_div(B, m, part) : part;
            tries = 0;
        }
    }
    return dr_poly_div(B, whole, m);
}

/* Makes w an eigenvector of the table, but for chance, by Wiedemann's method. It stays nonzero, and
 * gains no component. It succeeds if the projection misses none of its components, which are at
 * most p, and so with chance 1/4 or more. */
static void dr_seek_eigenvector(const dr_fq *B, dr_poly *w, const dr_poly *table, size_t g)
{
    const size_t mark = dr_mark(B->ctx), most = dr_min(g, dr_natural_size(B->order));
    const dr_poly projection = dr_poly_random(B, g, &B->ctx->choices);
    dr_poly *powers = dr_poly_rooms(B, 2 * most, g), rest;
    uint64_t *terms = dr_zeros(B, 2 * most), *term = dr_vector(B, 1);
    for (size_t i = 0; i < 2 * most && !dr_failed(B->ctx); i++) {
        if (i)
            dr_mix_rows(B, &powers[i], table, powers[i - 1], g);
        else
            dr_poly_set(B, &powers[0], *w);
        dr_product(B, term, powers[i], projection, g - 1, g);
        dr_put(B, terms, 2 * most - 1 - i, term);
    }
    dr_poly m = dr_poly_cofactor(B, &rest, dr_poly_in(B, terms, 2 * most),
                                 dr_monomial(B, B->one, 2 * most, 0), most);
    dr_poly_make_monic(B, &m);
    dr_mix_rows(B, w, powers, dr_without_a_root(B, m), g);
    dr_release(B->ctx, mark);
}

/* An axis, which is an eigenvector of every E_u. Adding 1 to each index is an automorphism, so the
 * table of E_0 serves for all, if w is turned instead. */
static dr_poly dr_common_eigenvector(const dr_fq *B, const dr_poly *table, size_t g)
{
    const dr_poly z = dr_monomial(B, B->one, 1, 0);
    dr_poly w = dr_monomial(B, B->one, 0, g), image = dr_poly_room(B, g);
    for (size_t turns = 0, tries = 0, mark = dr_mark(B->ctx);
         turns < g && dr_may_retry(B->ctx, tries); dr_release(B->ctx, mark)) {
        dr_mix_rows(B, &image, table, w, g);
        dr_poly_make_monic(B, &w);
        dr_poly_make_monic(B, &image);
        if (image.len && dr_poly_compare(B, image, w)) {
            dr_seek_eigenvector(B, &w, table, g);
            tries++;
        } else {
            dr_poly_set(B, &w, dr_wrapped(B, dr_poly_mul(B, w, z), g));
            tries = 0;
            turns++;
        }
    }
    return w;
}

static dr_poly dr_lifted(const dr_fq *F, dr_poly a)
{
    uint64_t *c = dr_zeros(F, a.len);
    for (size_t i = 0; c && i < a.len; i++)
        dr_fq_set(F->base, c + i * F->width, dr_at(F->base, a.c, i));
    return dr_poly_in(F, c, a.len);
}

/* The sum of c_i b_i, as a constant over F. */
static dr_poly dr_element_from(const dr_fq *F, const dr_normal_basis *b, dr_poly c)
{
    dr_poly sum = {dr_vector(F, 1), 0};
    dr_mix_rows(F->base, &sum, b->a, dr_wrapped(F->base, c, b->g), F->degree);
    return dr_poly_in(F, sum.c, 1);
}

/* y less its image under one isomorphism, for a generator y of the prime's subfield. An axis times
 * y is that axis times the image; the form on the a_j turns both into elements of F. */
static dr_poly dr_conjugate_test(const dr_fq *F, const dr_normal_basis *b, dr_poly prime)
{
    const dr_fq *B = F->base;
    dr_normal_basis a;
    dr_normal_basis_init(&a, B, prime, b->g, false);
    const dr_poly w = dr_common_eigenvector(B, dr_multiplication_table(b, &a), b->g);
    if (dr_failed(F->ctx))
        return dr_poly_zero();
    const dr_poly y = a.M.n == a.g ? dr_xi_0(&a.M) : a.a[0];
    const dr_poly scaled = dr_element_from(F, b, dr_poly_mul(B, w, dr_form_values(&a, y)));
    return dr_poly_difference(F, dr_lifted(F, y), dr_poly_div(F, scaled, dr_element_from(F, b, w)));
}

/* Takes the primes over F of a prime over its base. */
static void dr_split_over_extension(dr_sink *sink, dr_poly prime)
{
    const dr_fq *F = sink->F, *B = F->base;
    const size_t mark = dr_mark(F->ctx), g = dr_size_gcd(dr_degree(prime), F->degree);
    dr_poly f = dr_lifted(F, prime), test = dr_poly_room(F, prime.len),
            image = dr_poly_room(B, F->degree);
    dr_normal_basis b;
    dr_frobenius T;
    if (g > 1) {
        dr_stage(F->ctx, "separating conjugate factors", 0, 0);
        dr_normal_basis_init(&b, B, dr_quotient_modulus(F), g, true);
        const size_t inner = dr_mark(F->ctx);
        dr_poly_set(F, &test, dr_conjugate_test(F, &b, prime));
        dr_release(F->ctx, inner);
        const dr_poly part = dr_poly_gcd(F, f, test);
        dr_report(F, DRINFELD_EVENT_SPLIT, part, f);
        f = part;
        dr_frobenius_init(&T, &b.M, b.xi, 1, dr_degree(prime));
    }
    for (size_t j = 0, inner = dr_mark(F->ctx); j < g && !dr_failed(F->ctx);
         j++, dr_release(F->ctx, inner)) {
        for (size_t i = 0; j && i + 1 < f.len && !dr_failed(F->ctx); i++) {
            dr_frobenius_apply(&T, &image, dr_poly_in(B, f.c + i * F->width, F->degree));
            dr_slice(B, f.c + i * F->width, image.c, image.len, 0, F->degree);
        }
        dr_emit_factor(sink, dr_poly_copy(F, f, 0));
    }
    dr_release(F->ctx, mark);
}

/* Of a squarefree f over the base: the product of the primes that have their roots in F. */
static dr_poly dr_part_with_roots(const dr_fq *F, dr_poly f)
{
    dr_modulus M;
    dr_modulus_init(&M, F->base, f);
    dr_poly xi = dr_residue(&M);
    dr_xi_multiples(&M, &xi, &F->degree, 1, dr_xi_1(&M, NULL), 1);
    return dr_poly_gcd(F->base, f, dr_poly_difference(F->base, xi, dr_xi_0(&M)));
}

#endif

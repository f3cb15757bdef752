/* Maps between Drinfeld modules: isogenies, isomorphisms over K, and the j-invariants, which
 * isomorphic modules share. */
#ifndef DR_MODULES_ISOGENIES_H
#define DR_MODULES_ISOGENIES_H

#include "skew.h"

/* a / b, for residues with b not zero. */
static dr_poly dr_residue_ratio(const dr_modulus *M, dr_poly a, dr_poly b)
{
    dr_poly ratio = dr_poly_invert(M->F, b, M->f);
    dr_mul_mod(M, &ratio, ratio, a);
    return ratio;
}

/* The psi with psi u = u phi_T, for a nonzero u. It has no coefficients if there is none.
 *
 * The division starts from the lowest terms. If the lowest of u is u_v tau^v, then psi_j is the
 * coefficient of tau^(j+v) in what is left of u phi_T, over tau^j(u_v). */
static dr_skew dr_divide_by_isogeny(const dr_any_module *phi, dr_skew u)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    size_t v = 0;
    while (u.c[v].len == 0)
        v++;
    dr_skew psi = dr_skew_zeros(M, phi->T.len);
    const dr_skew rest = dr_skew_zeros(M, u.len + phi->T.len - 1);
    const dr_skew twisted = {.c = dr_copies_of(M, u.c, u.len), .len = u.len};
    dr_poly inverse = dr_poly_invert(F, u.c[v], M->f);
    dr_frobenius tau;
    dr_frobenius_init(&tau, M, phi->xi, 1, 2 * u.len * phi->T.len);
    dr_skew_add_product(&tau, rest, u, phi->T);

    for (size_t j = 0; j < psi.len && twisted.c && !dr_failed(F->ctx); j++) {
        dr_mul_mod(M, &psi.c[j], rest.c[j + v], inverse);
        dr_poly_negate(F, &psi.c[j]);
        dr_skew_add_term(M, rest, psi.c[j], j, twisted);
        dr_poly_negate(F, &psi.c[j]);
        dr_twist_each(&tau, twisted.c, twisted.len);
        dr_twist_each(&tau, &inverse, 1);
    }
    for (size_t i = 0; i < rest.len; i++)
        if (rest.c[i].len > 0)
            psi.len = 0;
    return psi;
}

/* ---- Isomorphisms --------------------------------------------------------------------------- */

/* The equation tau^i(c) / c = ratio, for an unknown nonzero c. */
typedef struct {
    size_t i;
    dr_poly ratio;
} dr_twist_equation;

/* Given b, this replaces a by an equivalent equation whose index is k = a.i mod b.i.
 *
 * Write a.i = k + m b.i. By b, tau^(m b.i)(c) / c is a product w of m conjugates of b.ratio. Then
 * tau^(a.i)(c) / c is tau^k(w) times tau^k(c) / c. */
static void dr_reduce_equation(const dr_any_module *phi, dr_twist_equation *a, dr_twist_equation b)
{
    const dr_modulus *M = phi->M;
    const size_t mark = dr_mark(M->F->ctx), m = a->i / b.i, k = a->i % b.i;
    if (m == 0)
        return;
    dr_poly w = dr_conjugates(M, b.ratio, m, dr_xi_of(phi, b.i), b.i, DR_MULTIPLY);
    dr_twist_one(phi, k, &w);
    dr_poly_set(M->F, &a->ratio, dr_residue_ratio(M, a->ratio, w));
    a->i = k;
    dr_release(M->F->ctx, mark);
}

/* Whether c phi_T = psi_T c for some nonzero c in K.
 *
 * That says tau^i(c) / c = g_i / h_i for each pair of coefficients that are not zero. One more
 * equation, tau^n(c) / c = 1, says that c lies in K. Euclid's algorithm on the indices merges two
 * equations into one, and leaves another of index 0, which is true or false by itself. The one
 * that is left at the end has an index i that divides n. It has a solution over the algebraic
 * closure, where it reads c^(q^i - 1) = ratio, and that solution satisfies tau^n(c) = c with all
 * the other equations. */
static bool dr_are_isomorphic(const dr_any_module *phi, dr_skew psi)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    if (psi.len != phi->T.len || !dr_are_equal(F, psi.c[0], phi->T.c[0]))
        return false;
    dr_twist_equation merged = {.i = M->n, .ratio = dr_monomial(F, F->one, 0, M->n)};
    dr_twist_equation next = {.i = 0, .ratio = dr_residue(M)};
    const dr_poly one = dr_poly_one(F);
    const size_t mark = dr_mark(F->ctx);
    for (size_t i = 1; i < psi.len && !dr_failed(F->ctx); i++) {
        const dr_poly g = phi->T.c[i], h = psi.c[i];
        if (g.len == 0 && h.len == 0)
            continue;
        if (g.len == 0 || h.len == 0)
            return false;
        next.i = i;
        dr_poly_set(F, &next.ratio, dr_residue_ratio(M, g, h));
        dr_release(F->ctx, mark);
        for (dr_reduce_equation(phi, &next, merged); next.i > 0;
             dr_reduce_equation(phi, &next, merged)) {
            const dr_twist_equation smaller = next;
            next = merged;
            merged = smaller;
        }
        if (!dr_are_equal(F, next.ratio, one))
            return false;
    }
    return true;
}

/* ---- The j-invariants ----------------------------------------------------------------------- */

/* j_k for 0 < k < r. With e = gcd(k, r), it is g_k^((q^r - 1) / (q^e - 1)) over
 * g_r^((q^k - 1) / (q^e - 1)). Each of those powers is a product of conjugates under tau^e. */
static dr_poly dr_j_invariant_at(const dr_any_module *phi, size_t k)
{
    const dr_modulus *M = phi->M;
    const size_t r = phi->T.len - 1, e = dr_size_gcd(k, r);
    const dr_poly xi_e = dr_xi_of(phi, e);
    const dr_poly numerator = dr_conjugates(M, phi->T.c[k], r / e, xi_e, e, DR_MULTIPLY);
    const dr_poly denominator = dr_conjugates(M, phi->T.c[r], k / e, xi_e, e, DR_MULTIPLY);
    return dr_residue_ratio(M, numerator, denominator);
}

#endif

/* Families of sparse polynomials that their discriminants show to be reducible.
 *
 * Let g have degree m, and no repeated factor. For odd q, Stickelberger's theorem says that g has
 * as many factors as m, modulo 2, exactly if its discriminant D is a square. So if g is
 * irreducible, then D is a square for odd m, and is not one for even m. For q = 2^k the same holds
 * of a lift of g to the unramified extension of degree k of the 2-adic integers. There, a unit
 * 1 + 4z is a square exactly if z has trace 0 modulo 2. So 5 is a square only for even k.
 *
 * Below, s = (-1)^(m (m-1) / 2). The theorem, and the discriminant of a trinomial, are in Swan,
 * "Factorization of polynomials over finite fields" (1962). */
#ifndef DR_FACTOR_PARITY_H
#define DR_FACTOR_PARITY_H

#include "binomials.h"

/* ---- In characteristic 2 -------------------------------------------------------------------- */

/* Whether D shows every x^m + b x^i + c to be reducible, for coprime m and i. Here
 *
 *     D = s c^(i-1) (m^m c^(m-i) - (-1)^m (m-i)^(m-i) i^i b^m).
 *
 * Exactly one of m, i and m - i is even. If that one is more than 2, its term vanishes modulo 8.
 * What is left is a square times s m for odd m, and a square times -s i (m - i) for even m. */
static bool dr_binary_trinomials_are_reducible(const dr_fq *F, size_t m, size_t i)
{
    const bool five_is_square = F->degree % 2 == 0;
    if (m % 2 == 1) {
        const size_t even = i % 2 == 0 ? i : m - i;
        const bool is_square = five_is_square || m % 8 == 1 || m % 8 == 7;
        return even > 2 && !is_square;
    }
    const size_t product = (i % 8) * ((m - i) % 8) % 8;
    const bool is_square = five_is_square || product == 1 || product == 7;
    return m > 2 && is_square;
}

/* Whether a + a^2 + a^4 + ... + a^(q/2) is 1. It overwrites a. */
static bool dr_has_trace_1(const dr_fq *F, uint64_t *a)
{
    uint64_t *trace = dr_zeros(F, 1);
    if (!trace)
        return false;
    for (size_t i = 0; i < F->degree && !dr_failed(F->ctx); i++) {
        F->op.add(F, trace, trace, a, 1);
        F->op.mul(F, a, a, a);
        dr_work(F->ctx, dr_width(F));
    }
    return !dr_is_zero(F, trace);
}

/* Whether D shows g = x^m + a x^2 + b x + c to be reducible, for a nonzero b and an even m > 4.
 *
 * D is s times the product of b + 2u, where u = (m/2) x^(m-1) + a x runs over the roots x of g.
 * Modulo 8, that needs only the sums of u and of u^2, which Newton's identities give. They show
 * that D is 1 + 4 (m/2) a c / b^2 times the discriminant of x^m + b x + c. */
static bool dr_binary_quadrinomial_is_reducible(const dr_fq *F, dr_poly g)
{
    const size_t mark = dr_mark(F->ctx), m = dr_degree(g);
    const bool trinomial_is_reducible = dr_binary_trinomials_are_reducible(F, m, 1);
    if (m % 4 == 0)
        return trinomial_is_reducible;
    uint64_t *z = dr_vector(F, 1);
    if (!z)
        return false;
    F->op.invert(F, z, dr_at(F, g.c, 1));
    F->op.mul(F, z, z, z);
    F->op.mul(F, z, z, dr_at(F, g.c, 2));
    F->op.mul(F, z, z, dr_at(F, g.c, 0));
    const bool differs = dr_has_trace_1(F, z);
    dr_release(F->ctx, mark);
    return trinomial_is_reducible != differs;
}

/* ---- In odd characteristic ------------------------------------------------------------------ */

/* Whether every root of a nonzero a, in any extension, is a root of b. */
static bool dr_has_only_roots_of(const dr_fq *F, dr_poly a, dr_poly b)
{
    a = dr_poly_copy(F, a, 0);
    const size_t mark = dr_mark(F->ctx);
    while (a.len > 1) {
        const size_t before = a.len;
        const dr_poly common = dr_poly_gcd(F, b, a);
        if (common.len > 1)
            dr_poly_set(F, &a, dr_poly_div(F, a, common));
        dr_release(F->ctx, mark);
        if (a.len >= before)
            return false;
        dr_work(F->ctx, dr_words(F, b.len));
    }
    return !dr_failed(F->ctx);
}

/* Whether D shows g to be reducible whatever its constant term c is. If `nonsquare_norm` is set,
 * that is asked only of the c for which the norm N = (-1)^m c of a root is not a square.
 *
 * Let g' have the degree e and the leading coefficient l. D is s (-1)^(me) l^m times the product of
 * the values of g at the roots of g'. If those values are all c, then D = s l^m N^e. That is so for
 * x^m + b x^i + c whenever p divides m, i or m - i. */
static bool dr_odd_family_is_reducible(const dr_fq *F, dr_poly g, bool nonsquare_norm)
{
    const size_t m = dr_degree(g);
    const dr_poly derivative = dr_poly_derivative(F, g);
    const bool norm_counts = dr_degree(derivative) % 2 == 1;
    if (derivative.len == 0 || (norm_counts && !nonsquare_norm))
        return false;
    const dr_poly without_constant = dr_poly_difference(F, g, dr_poly_slice(F, g, 0, 1));
    if (!dr_has_only_roots_of(F, derivative, without_constant))
        return false;

    /* Up to a square, u is s l^m. It is a square exactly if x^2 - u is reducible. */
    uint64_t *minus_u = dr_vector(F, 1);
    if (!minus_u)
        return false;
    dr_fq_set(F, minus_u, m % 2 == 1 ? dr_lead(F, derivative) : F->one);
    const bool s_is_1 = m % 4 < 2;
    if (s_is_1)
        F->op.negate(F, minus_u, minus_u, 1);
    const bool u_is_square = !dr_binomial_is_irreducible(F, 2, minus_u);
    const bool is_square = u_is_square != norm_counts;
    return is_square != (m % 2 == 1);
}

#endif

/* Barren families: runs of polynomials in the canonical order of which none is irreducible, or none
 * is primitive. Over GF(q) such a run may have q members, or q^2, so a list must step over it.
 *
 * Write the coefficients of a monic f over GF(p^k) as one integer in base p, with k digits to each.
 * The canonical order is the order of those integers. A family is given by f and a count d: it is
 * the candidates from f onwards that differ from f only in the lowest d digits. Each rule here
 * returns a d for which it proves that family barren, or 0 if it proves nothing.
 *
 * Throughout, f has a constant term, and f = g(x^r) with r as large as possible. The degree of g is
 * m. If g is reducible, then so is f. */
#ifndef DR_FACTOR_BARREN_H
#define DR_FACTOR_BARREN_H

#include "../poly/lowering.h"
#include "irreducible.h"
#include "parity.h"

/* What a list is of. */
typedef struct {
    size_t terms;   /* how many each member has, or 0 for any number */
    bool primitive; /* whether they are primitive, or only irreducible */
} dr_list_kind;

/* The polynomial f, as the rules see it. */
typedef struct {
    dr_poly g;
    size_t r, m;
    size_t terms;
    size_t lowest; /* the least positive exponent in g */
    bool affine;   /* whether every positive exponent in g is a power of p */

    /* The counts d for two families: that in which only the constant term varies, and the longest
     * in which no other exponents occur than those of f. */
    size_t any_constant, any_coefficients;
} dr_shape;

/* ---- The shape of a polynomial -------------------------------------------------------------- */

/* The least positive exponent in f. */
static size_t dr_lowest_exponent(const dr_fq *F, dr_poly f)
{
    size_t i = 1;
    while (dr_is_zero(F, dr_at(F, f.c, i)))
        i++;
    return i;
}

/* How many of the lowest coefficients of f can be stepped before a new exponent occurs. Those are
 * the ones below its first zero. If the number of terms is fixed, the two lowest terms can also be
 * stepped, since no term can come between them. If it is not fixed, a rule must allow for some of
 * the coefficients to become zero. */
static size_t dr_free_coefficients(const dr_fq *F, dr_poly f, size_t terms)
{
    size_t count = 1;
    while (count < f.len && !dr_is_zero(F, dr_at(F, f.c, count)))
        count++;
    if (terms > 0)
        count = dr_max(count, dr_lowest_exponent(F, f) + 1);
    return dr_min(count, dr_degree(f));
}

static dr_shape dr_shape_of(const dr_fq *F, dr_poly f, size_t terms)
{
    const size_t p = dr_natural_size(F->characteristic);
    dr_shape S = {.r = dr_degree(f), .terms = 1, .affine = true};
    for (size_t i = 1; i < f.len && S.r > 1; i++)
        if (!dr_is_zero(F, dr_at(F, f.c, i)))
            S.r = dr_size_gcd(S.r, i);
    S.m = dr_degree(f) / S.r;
    S.lowest = dr_lowest_exponent(F, f) / S.r;
    S.any_constant = F->degree;
    S.any_coefficients = dr_times(F->degree, dr_free_coefficients(F, f, terms));

    S.g = dr_monomial(F, F->one, S.m, 0);
    for (size_t i = 0; i < S.g.len; i++) {
        const uint64_t *coefficient = dr_at(F, f.c, i * S.r);
        dr_put(F, S.g.c, i, coefficient);
        if (i == 0 || dr_is_zero(F, coefficient))
            continue;
        S.terms++;
        S.affine = S.affine && dr_without_factor(i, p) == 1;
    }
    return S;
}

/* ---- Polynomials in x^r --------------------------------------------------------------------- */

static bool dr_is_one_modulo(drinfeld_context *ctx, dr_natural a, size_t modulus)
{
    dr_natural remainder;
    dr_natural_divide(ctx, &remainder, a, dr_natural_word(ctx, modulus));
    return dr_natural_size(remainder) == 1;
}

/* Whether g(x^r) is reducible over F for every g of degree m. It is irreducible only if g is, and
 * x^r - y is irreducible over GF(q^m) for a root y of g. So r must pass the test of
 * dr_binomial_is_irreducible for that field. This covers binomials, and p-th powers. */
static bool dr_inflations_are_reducible(const dr_fq *F, size_t r, size_t m)
{
    if (r == 1)
        return false;
    const size_t mark = dr_mark(F->ctx);
    const dr_natural order = dr_natural_power(F->ctx, F->order, m);
    bool passes = r % 4 != 0 || dr_is_one_modulo(F->ctx, order, 4);
    while (passes && r > 1) {
        const size_t prime = dr_least_prime_factor(r);
        passes = dr_is_one_modulo(F->ctx, order, prime);
        r = dr_without_factor(r, prime);
    }
    dr_release(F->ctx, mark);
    return !passes;
}

/* For r > 1, f is never primitive: the order of a root divides r (q^m - 1), which is less than
 * q^(rm) - 1. */
static size_t dr_barren_by_inflation(const dr_fq *F, const dr_shape *S, bool primitive)
{
    const bool barren = primitive ? S->r > 1 : dr_inflations_are_reducible(F, S->r, S->m);
    return barren ? S->any_coefficients : 0;
}

/* ---- Coefficients in the prime field -------------------------------------------------------- */

/* A constant term in GF(p) stays there while its lowest digit varies.
 *
 * Up to its sign, the constant term is the norm of a root. The norm of a primitive root generates
 * the units of GF(q), and so lies in no smaller field.
 *
 * If all of f lies over GF(p), it is irreducible over GF(p^k) only if it is so over GF(p), and its
 * degree is prime to k. */
static size_t dr_barren_by_prime_field(const dr_fq *F, const dr_shape *S, bool primitive)
{
    if (F->degree == 1)
        return 0;
    const size_t coefficients = primitive ? 1 : S->m;
    for (size_t i = 0; i < coefficients; i++)
        if (!dr_is_in_prime_field(F, dr_at(F, S->g.c, i)))
            return 0;
    const bool barren = primitive || dr_size_gcd(S->r * S->m, F->degree) > 1 ||
                        dr_inflations_are_reducible(F->base, S->r, S->m);
    return barren ? 1 : 0;
}

/* ---- Conditions that are linear in the constant term ---------------------------------------- */

/* Whether g is shown to be reducible. Among the polynomials g + c, the c for which this holds must
 * be a coset of a subspace over GF(p), if there are any. */
typedef bool dr_linear_obstacle(const dr_fq *F, dr_poly g);

/* If the obstacle holds of g, and of g + t^j for each j < d, then it holds of g plus any
 * combination of those powers. Returns the largest such d. */
static size_t dr_barren_by_linearity(const dr_fq *F, dr_poly g, dr_linear_obstacle *obstacle)
{
    if (F->degree == 1 || !obstacle(F, g))
        return 0;
    const size_t mark = dr_mark(F->ctx);
    for (size_t d = 0; d < F->degree; d++) {
        uint64_t *t_to_d = dr_zeros(F, 1);
        const dr_poly moved = dr_poly_copy(F, g, 0);
        if (!t_to_d || !moved.len)
            return 0;
        dr_put(F->base, t_to_d, d, F->base->one);
        F->op.add(F, moved.c, moved.c, t_to_d, 1);
        const bool holds = obstacle(F, moved);
        dr_release(F->ctx, mark);
        if (!holds)
            return d;
    }
    return F->degree;
}

/* ---- Affine polynomials --------------------------------------------------------------------- */

static bool dr_is_reducible(const dr_fq *F, dr_poly g)
{
    return !dr_is_irreducible(F, g);
}

/* Let g = L + c, where L is additive and has degree p^j > 1. The roots of g are a coset of the
 * roots V of L, and Frobenius acts on them by an affine map v -> A v + w. It is one cycle exactly
 * if g is irreducible.
 *
 * That map is then a unipotent matrix of size j + 1 and order p^j. This needs p^(j-1) < j + 1, so
 * that the degree is p or 4. It also needs A to be one unipotent Jordan block, which depends on L
 * alone. Given both, the map is one cycle unless it has a fixed point. So either every L + c is
 * reducible, or just those with a root are, and those have c in the subspace L(GF(q)). */
static size_t dr_barren_by_affinity(const dr_fq *F, const dr_shape *S)
{
    if (!S->affine || S->m == 1)
        return 0;
    if (S->m != 4 && S->m != dr_natural_size(F->characteristic))
        return S->any_coefficients;
    return dr_barren_by_linearity(F, S->g, dr_is_reducible);
}

/* ---- Projective trinomials ------------------------------------------------------------------ */

/* Let g = x^m + b x + c, where m = Q + 1 and Q = p^j. Its roots are the z^(Q-1), for the nonzero
 * roots z of z^(Q^2) + b z^Q + c z. Those z form a plane over GF(Q), with one line for each root of
 * g.
 *
 * Suppose that j does not divide k, so that GF(Q) has the degree e > 1 over the subfield GF(R) that
 * it shares with GF(q). The map z -> z^(q^e) is linear, and commutes with Frobenius. So its
 * characteristic polynomial lies over GF(R), and its order on the lines divides R - 1, R + 1 or p.
 * If g is irreducible, m = R^e + 1 divides e times that order, which leaves only Q = 8. There,
 * z -> z^(q^9) is a scalar in GF(2). So the roots of g are 7th powers, and are not primitive.
 *
 * The same holds of x^m + b x^Q + c, whose roots are the inverses of those of such a g. */
static size_t dr_barren_by_projectivity(const dr_fq *F, const dr_shape *S, bool primitive)
{
    const size_t p = dr_natural_size(F->characteristic), Q = S->m - 1;
    if (S->terms != 3 || (S->lowest != 1 && S->lowest != Q))
        return 0;
    size_t j = 0, rest = Q;
    for (; rest % p == 0; rest /= p)
        j++;
    if (rest != 1 || j == 0 || F->degree % j == 0)
        return 0;
    return primitive || Q != 8 ? S->any_coefficients : 0;
}

/* ---- Discriminants -------------------------------------------------------------------------- */

/* In x^m + a x^2 + b x + c, the family with any coefficients also has members with b = 0. Those are
 * squares. */
static size_t dr_barren_by_binary_parity(const dr_fq *F, const dr_shape *S)
{
    if (S->terms == 3)
        return dr_binary_trinomials_are_reducible(F, S->m, S->lowest) ? S->any_coefficients : 0;
    const bool is_quadrinomial = S->terms == 4 && dr_next_term(F, S->g.c, S->m) == 3;
    if (!is_quadrinomial || S->m % 2 == 1 || S->m == 4)
        return 0;
    if (S->m % 4 == 2)
        return dr_barren_by_linearity(F, S->g, dr_binary_quadrinomial_is_reducible);
    return dr_binary_quadrinomial_is_reducible(F, S->g) ? S->any_coefficients : 0;
}

/* A root y of g is not a square if it is primitive, or if r is even and x^r - y is irreducible.
 * Then its norm is not a square either.
 *
 * The rule costs a gcd, so it is tried only on sparse polynomials, and only for p <= m. For a
 * larger p it holds of binomials alone. Its verdict on x^m + b x^i + c depends on b only through
 * l^m, and l is m unless p divides m. */
static size_t dr_barren_by_odd_parity(const dr_fq *F, const dr_shape *S, bool primitive)
{
    const size_t p = dr_natural_size(F->characteristic);
    if (S->terms > 4 || p > S->m)
        return 0;
    const bool nonsquare_norm = primitive || S->r % 2 == 0;
    if (!dr_odd_family_is_reducible(F, S->g, nonsquare_norm))
        return 0;
    const bool holds_for_any_b = S->terms == 3 && (S->m % 2 == 0 || S->m % p != 0);
    return holds_for_any_b ? S->any_coefficients : S->any_constant;
}

/* ---- Stepping over a family ----------------------------------------------------------------- */

/* The largest count d that any rule gives for f. */
static size_t dr_barren_digits(const dr_fq *F, dr_poly f, const dr_list_kind *kind)
{
    const dr_shape S = dr_shape_of(F, f, kind->terms);
    if (dr_failed(F->ctx))
        return 0;
    size_t d = dr_barren_by_inflation(F, &S, kind->primitive);
    if (d == 0)
        d = dr_barren_by_projectivity(F, &S, kind->primitive);
    if (d > 0)
        return d;
    d = dr_is_binary(F) ? dr_barren_by_binary_parity(F, &S)
                        : dr_barren_by_odd_parity(F, &S, kind->primitive);
    if (d < S.any_coefficients)
        d = dr_max(d, dr_barren_by_affinity(F, &S));
    if (d == 0)
        d = dr_barren_by_prime_field(F, &S, kind->primitive);
    return d;
}

/* Makes each of the lowest d digits of coefficient i equal to p - 1, for d <= k. */
static void dr_fill_digits(const dr_fq *F, uint64_t *c, size_t i, size_t d)
{
    const dr_fq *prime = dr_prime_field(F);
    const size_t mark = dr_mark(F->ctx);
    uint64_t *element = dr_vector(F, 1), *minus_one = dr_vector(prime, 1);
    if (!element || !minus_one)
        return;
    prime->op.negate(prime, minus_one, prime->one, 1);
    dr_fq_set(F, element, dr_at(F, c, i));
    for (size_t j = 0; j < d; j++)
        dr_put(prime, element, j, minus_one);
    dr_put(F, c, i, element);
    dr_release(F->ctx, mark);
}

/* If the candidate f is in a family that a rule proves barren, this makes f the last polynomial
 * with the digits that the family shares. The next candidate is then the first after the family. */
static void dr_step_over_barren(const dr_fq *F, dr_poly f, const dr_list_kind *kind)
{
    /* Over GF(2), the families are too short to repay the rules. */
    if (dr_packed(F) || dr_failed(F->ctx))
        return;
    const size_t mark = dr_mark(F->ctx);
    size_t d = dr_barren_digits(F, f, kind);
    for (size_t i = 0; d > 0 && !dr_failed(F->ctx); i++) {
        dr_fill_digits(F, f.c, i, dr_min(d, F->degree));
        d = dr_minus(d, F->degree);
    }
    dr_release(F->ctx, mark);
}

#endif

/* Divisors of a binomial x^m - a, such as cyclotomic polynomials and the generators of cyclic
 * codes. This part recognises them, and sorts their factors by degree with no sweep.
 *
 * Modulo x^m - a every power of x is a monomial, and so is each xi_d. The factors whose degrees
 * divide d are those of gcd(x^m - a, xi_d - x). A gcd of two binomials is again a binomial, and
 * Euclid's algorithm finds it from the exponents and a few powers in the field. */
#ifndef DR_FACTOR_PERIODS_H
#define DR_FACTOR_PERIODS_H

#include "prime_field.h"
#include "sink.h"
#include "unity.h"

static dr_poly dr_binomial_poly(const dr_fq *F, dr_binomial B)
{
    dr_poly f = dr_monomial(F, F->one, B.m, 0);
    dr_poly_subtract(F, &f, dr_monomial(F, B.a, 0, 0));
    return f;
}

/* Returns n e mod m. */
static size_t dr_times_modulo(size_t n, size_t e, size_t m)
{
    DR_INVARIANT(m > 0);
    return (size_t)((uint64_t)n * e % m);
}

/* Returns q mod m. */
static size_t dr_q_modulo(const dr_fq *F, size_t m)
{
    return dr_limbs_divide(NULL, F->order.limb, F->order.count, (uint32_t)m);
}

/* Returns the order of q modulo an m that is prime to it. */
static size_t dr_order_of_q(const dr_fq *F, size_t m)
{
    const size_t q = dr_q_modulo(F, m);
    size_t order = 1;
    for (size_t power = q; power > 1; power = dr_times_modulo(power, q, m))
        order++;
    return order;
}

/* ---- Recognising a divisor ------------------------------------------------------------------ */

/* The reach is the bound on m, as a multiple of the degree n. Each step of the search raises that
 * bound by n, and costs about half a product modulo f. */
enum {
    DR_CYCLOTOMIC_REACH = 7, /* m / n is less than this for the m-th cyclotomic polynomial */
    DR_LONGEST_REACH = 32
};

/* Whether a monic f is its own reverse, up to its sign. Every cyclotomic polynomial is. */
static bool dr_is_self_reciprocal(const dr_fq *F, dr_poly f)
{
    const size_t mark = dr_mark(F->ctx), n = dr_degree(f);
    uint64_t *product = dr_vector(F, 1);
    bool same = product != NULL;
    for (size_t i = 0; same && i <= n; i++) {
        F->op.mul(F, product, dr_at(F, f.c, 0), dr_at(F, f.c, i));
        same = dr_equal(F, product, dr_at(F, f.c, n - i));
    }
    dr_release(F->ctx, mark);
    return same;
}

/* Seeks the least m up to `reach` times the degree n. Once j n has reached m, x^(j n) is the
 * monomial a x^(j n - m) modulo f, and before that it is none. */
static dr_binomial dr_seek_period(const dr_fq *F, dr_poly f, size_t reach)
{
    uint64_t *a = dr_vector(F, 1);
    const size_t mark = dr_mark(F->ctx), n = dr_degree(f);
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    /* The methods for a divisor hold up to four vectors of m elements. */
    reach = dr_min(reach, 2 + dr_table_budget(&M) / (4 * dr_residue_bytes(&M)));
    reach = dr_min(reach, UINT32_MAX / n);

    dr_binomial B = dr_no_binomial();
    dr_poly power = dr_poly_copy(F, dr_poly_slice(F, f, 0, n), n), shifted = dr_poly_room(F, 2 * n);
    dr_poly_negate(F, &power);
    for (size_t j = 2; j <= reach && B.m == 0 && !dr_failed(F->ctx); j++) {
        shifted.len = 0;
        dr_poly_add_shifted(F, &shifted, power, n);
        dr_reduce(&M, &power, shifted);
        if (power.len && dr_next_term(F, power.c, dr_degree(power)) == 0) {
            dr_fq_set(F, a, dr_lead(F, power));
            B = (dr_binomial){.m = j * n - dr_degree(power), .a = a};
        }
    }
    dr_release(F->ctx, mark);
    return B;
}

/* Whether the caller will go on to factor f, or to do something that costs much less. */
typedef enum { DR_BEFORE_FACTORING, DR_BEFORE_LESS } dr_occasion;

/* The binomial of least degree that a monic f divides, if that is worth a search and is found.
 * Factoring takes about n products modulo f, so it can afford a search that grows with n. */
static dr_binomial dr_binomial_multiple(const dr_fq *F, dr_poly f, dr_occasion occasion)
{
    const size_t n = dr_degree(f);
    if (n < DR_PERIOD_FROM || n > UINT32_MAX / 2 || dr_is_zero(F, dr_at(F, f.c, 0)))
        return dr_no_binomial();
    if (dr_next_term(F, f.c, n) == 1) {
        uint64_t *a = dr_vector(F, 1);
        if (!a)
            return dr_no_binomial();
        F->op.negate(F, a, dr_at(F, f.c, 0), 1);
        return (dr_binomial){.m = n, .a = a};
    }
    size_t reach = 0;
    if (occasion == DR_BEFORE_FACTORING)
        reach = dr_min(n / DR_DEGREES_TO_A_REACH, DR_LONGEST_REACH);
    if (reach < DR_CYCLOTOMIC_REACH && dr_is_self_reciprocal(F, f))
        reach = DR_CYCLOTOMIC_REACH;
    return reach >= 2 ? dr_seek_period(F, f, reach) : dr_no_binomial();
}

/* A binomial is squarefree unless p divides its degree. The same holds of any f, and the binomial
 * of least degree that it divides. */
static bool dr_is_squarefree_binomial(const dr_fq *F, dr_binomial B)
{
    const size_t p = dr_natural_size(F->characteristic);
    DR_INVARIANT(p >= 2);
    return B.m % p != 0;
}

/* ---- Monomials modulo a binomial ------------------------------------------------------------ */

/* c x^e, for e < m. After a failure, c is NULL. */
typedef struct {
    const uint64_t *c;
    size_t e;
} dr_one_term;

/* Returns u(v). */
static dr_one_term dr_compose_terms(const dr_fq *F, dr_binomial B, dr_one_term u, dr_one_term v)
{
    uint64_t *c = dr_vector(F, 1), *power = dr_vector(F, 1);
    if (!c || !power)
        return (dr_one_term){.c = NULL, .e = 0};
    DR_INVARIANT(B.m > 0 && u.c && v.c);
    dr_small_power(F, c, v.c, u.e);
    dr_small_power(F, power, B.a, (uint64_t)u.e * v.e / B.m);
    F->op.mul(F, c, c, power);
    F->op.mul(F, c, c, u.c);
    return (dr_one_term){.c = c, .e = dr_times_modulo(u.e, v.e, B.m)};
}

/* Returns xi_d for d > 0. It starts from x^q = a^(q div m) x^(q mod m). */
static dr_one_term dr_xi_as_term(const dr_fq *F, dr_binomial B, size_t d)
{
    dr_natural rest;
    const dr_natural turns =
        dr_natural_divide(F->ctx, &rest, F->order, dr_natural_word(F->ctx, B.m));
    uint64_t *c = dr_vector(F, 1);
    if (c)
        dr_fq_power(F, c, B.a, turns);
    const dr_one_term xi_1 = {.c = c, .e = dr_natural_size(rest)};
    dr_one_term xi = xi_1;
    for (unsigned bit = dr_bit_length(d / 2); bit--;) {
        xi = dr_compose_terms(F, B, xi, xi);
        if (d >> bit & 1)
            xi = dr_compose_terms(F, B, xi, xi_1);
    }
    return xi;
}

/* Euclid's algorithm on the exponents of two equations leaves one equation x^g = c, and another
 * x^0 = b. If b is 1, the gcd is x^g - c. Otherwise it is 1, and this returns none. */
static dr_binomial dr_binomial_gcd(const dr_fq *F, dr_binomial first, dr_binomial second)
{
    while (second.m > 0) {
        uint64_t *inverse = dr_vector(F, 1), *value = dr_vector(F, 1);
        if (!inverse || !value)
            return dr_no_binomial();
        F->op.invert(F, inverse, second.a);
        dr_small_power(F, value, inverse, first.m / second.m);
        F->op.mul(F, value, value, first.a);
        const dr_binomial remainder = {.m = first.m % second.m, .a = value};
        first = second;
        second = remainder;
    }
    return dr_equal(F, second.a, F->one) ? first : dr_no_binomial();
}

/* The product of the distinct factors of B whose degrees divide d; or none. With xi_d = c x^e, the
 * equation xi_d = x is x^(m + e - 1) = a / c. */
static dr_binomial dr_part_fixed_by(const dr_fq *F, dr_binomial B, size_t d)
{
    const dr_one_term xi = dr_xi_as_term(F, B, d);
    uint64_t *value = dr_vector(F, 1);
    if (!xi.c || !value)
        return dr_no_binomial();
    F->op.invert(F, value, xi.c);
    if (xi.e > 0)
        return dr_binomial_gcd(F, B, (dr_binomial){.m = xi.e - 1, .a = value});
    F->op.mul(F, value, value, B.a);
    return dr_binomial_gcd(F, B, (dr_binomial){.m = B.m - 1, .a = value});
}

/* ---- The factors of each degree ------------------------------------------------------------- */

/* The remainder of a polynomial that may be many times as long as f, in the memory that f needs. */
static dr_poly dr_long_remainder(const dr_fq *F, dr_poly a, dr_poly f)
{
    if (a.len <= 2 * f.len)
        return dr_poly_rem(F, a, f);
    dr_poly r = dr_poly_room(F, f.len);
    const size_t mark = dr_mark(F->ctx);
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    dr_reduce(&M, &r, a);
    dr_release(F->ctx, mark);
    return r;
}

/* gcd(f, part), where f and the part both divide B. It may return f itself. */
static dr_poly dr_common_part(const dr_fq *F, dr_poly f, dr_binomial B, dr_binomial part)
{
    if (part.m == 0)
        return dr_poly_one(F);
    if (part.m == B.m)
        return f;
    if (dr_degree(f) == B.m)
        return dr_binomial_poly(F, part);
    return dr_poly_gcd(F, f, dr_long_remainder(F, dr_binomial_poly(F, part), f));
}

/* A multiple of the degree of each factor of a squarefree B. If q has the order d modulo m, then
 * xi_d is c x for some c in the field with c^m = 1. */
static uint64_t dr_multiple_of_degrees(const dr_fq *F, dr_binomial B)
{
    return (uint64_t)dr_order_of_q(F, B.m) * dr_size_gcd(B.m, dr_minus(dr_q_modulo(F, B.m), 1));
}

/* Whether the part that tau^d fixes, which has that degree, has a factor of the degree d itself. */
static bool dr_has_factor_of_degree(const dr_fq *F, dr_binomial B, size_t d, size_t fixed_degree)
{
    for (size_t rest = d; rest > 1;) {
        const size_t r = dr_least_prime_factor(rest);
        if (dr_part_fixed_by(F, B, d / r).m == fixed_degree)
            return false;
        rest = dr_without_factor(rest, r);
    }
    return fixed_degree > 0;
}

/* As dr_sweep, for a divisor f of a squarefree B. */
static drinfeld_poly *dr_parts_by_period(const dr_fq *F, dr_poly f, dr_binomial B)
{
    const size_t mark = dr_mark(F->ctx);
    const uint64_t multiple = dr_multiple_of_degrees(F, B);
    drinfeld_poly *parts = NULL;
    dr_poly rest = dr_poly_copy(F, f, 0);
    const size_t degree_mark = dr_mark(F->ctx);
    for (size_t d = 1; 2 * d <= dr_degree(rest) && !dr_failed(F->ctx); d++) {
        if (multiple % d != 0)
            continue;
        dr_stage(F->ctx, "sweeping degrees", d, dr_degree(rest) / 2);
        const dr_binomial fixed = dr_part_fixed_by(F, B, d);
        if (dr_has_factor_of_degree(F, B, d, fixed.m)) {
            const dr_poly part = dr_common_part(F, rest, B, fixed);
            dr_list_push(&parts, F, part, d);
            if (dr_is_proper_factor(part, rest))
                dr_report(F, DRINFELD_EVENT_SPLIT, part, rest);
            if (part.len > 1)
                dr_poly_set(F, &rest, dr_poly_div(F, rest, part));
        }
        dr_release(F->ctx, degree_mark);
    }
    dr_list_push(&parts, F, rest, dr_degree(rest));
    dr_release(F->ctx, mark);
    return parts;
}

#endif

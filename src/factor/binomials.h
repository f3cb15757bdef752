/* x^n - a for a nonzero a, whose irreducibility and roots need no arithmetic of polynomials. */
#ifndef DR_FACTOR_BINOMIALS_H
#define DR_FACTOR_BINOMIALS_H

#include "list.h"

static bool dr_is_binomial(const dr_fq *F, dr_poly f)
{
    return f.len > DR_SPARSE_FROM && dr_next_term(F, f.c, dr_degree(f)) == 1;
}

/* Returns (q - 1) div n, and sets the remainder. */
static dr_natural dr_units_over(const dr_fq *F, size_t n, size_t *remainder)
{
    dr_natural rest;
    const dr_natural quotient = dr_natural_divide(
        F->ctx, &rest, dr_natural_sub(F->ctx, F->order, dr_natural_word(F->ctx, 1)),
        dr_natural_word(F->ctx, n));
    *remainder = dr_natural_size(rest);
    return quotient;
}

/* It is irreducible just if each prime r of n divides q - 1 and a is no r-th power, and 4 divides
 * q - 1 if it divides n. With a NULL a, whether that holds for some a. */
static bool dr_binomial_is_irreducible(const dr_fq *F, size_t n, const uint64_t *minus_a)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t *a = dr_vector(F, 1), *power = dr_vector(F, 1);
    bool prime = power && (n % 4 || F->order.limb[0] % 4 == 1);
    if (prime && minus_a)
        F->op.negate(F, a, minus_a, 1);
    for (size_t r = 2, rest; prime && n > 1; r = r > n / r ? n : r + 1) {
        if (n % r)
            continue;
        const dr_natural exponent = dr_units_over(F, r, &rest);
        if (minus_a)
            dr_fq_power(F, power, a, exponent);
        prime = !rest && !(minus_a && dr_equal(F, power, F->one));
        while (n % r == 0)
            n /= r;
    }
    dr_release(F->ctx, mark);
    return prime;
}

/* gcd(f, x^q - x), by Euclid's algorithm on the equations x^n = a and x^m = b, from x^(q-1) = 1. */
static dr_poly dr_binomial_linear_part(const dr_fq *F, dr_poly f)
{
    uint64_t *a = dr_vector(F, 1), *b = dr_vector(F, 1), *power = dr_vector(F, 1),
             *inverse = dr_vector(F, 1);
    size_t n = dr_degree(f), m;
    dr_natural turns = dr_units_over(F, n, &m);
    if (dr_failed(F->ctx))
        return dr_poly_zero();
    F->op.negate(F, a, dr_at(F, f.c, 0), 1);
    memcpy(b, F->one, 8 * dr_width(F));
    for (;;) {
        F->op.invert(F, inverse, a);
        dr_fq_power(F, power, inverse, turns);
        F->op.mul(F, b, b, power);
        if (!m || dr_failed(F->ctx))
            break;
        uint64_t *const old = a;
        const size_t rest = n % m;
        turns = dr_natural_word(F->ctx, n / m);
        a = b;
        b = old;
        n = m;
        m = rest;
    }
    return dr_equal(F, b, F->one)
               ? dr_poly_difference(F, dr_monomial(F, F->one, n, 0), dr_monomial(F, a, 0, 0))
               : dr_poly_one(F);
}

#endif

/* Binomials x^n - a, for a nonzero a. Their irreducibility and their roots depend only on powers of
 * a, and need no arithmetic of polynomials. See Lidl and Niederreiter, Finite Fields, section
 * 3.5. */
#ifndef DR_FACTOR_BINOMIALS_H
#define DR_FACTOR_BINOMIALS_H

#include "../../poly.h"

/* At lower degrees the general methods cost as little. */
static bool dr_is_long_binomial(const dr_fq *F, dr_poly f)
{
    return f.len > DR_SPARSE_FROM && dr_next_term(F, f.c, dr_degree(f)) == 1;
}

/* Returns (q - 1) div n, and sets the remainder. */
static dr_natural dr_units_over(const dr_fq *F, size_t n, size_t *remainder)
{
    drinfeld_context *ctx = F->ctx;
    const dr_natural units = dr_natural_sub(ctx, F->order, dr_natural_word(ctx, 1));
    dr_natural rest;
    const dr_natural quotient = dr_natural_divide(ctx, &rest, units, dr_natural_word(ctx, n));
    *remainder = dr_natural_size(rest);
    return quotient;
}

/* For n > 1, by trial division. */
static size_t dr_least_prime_factor(size_t n)
{
    for (size_t r = 2; r <= n / r; r++)
        if (n % r == 0)
            return r;
    return n;
}

/* n, with every factor r taken out. */
static size_t dr_without_factor(size_t n, size_t r)
{
    while (n % r == 0)
        n /= r;
    return n;
}

/* x^n - a is irreducible exactly when
 *   - each prime r that divides n also divides q - 1, and a is not an r-th power; and
 *   - if 4 divides n, then it divides q - 1.
 * Given -a, this says whether that holds. Given NULL, it says whether that holds for some a. */
static bool dr_binomial_is_irreducible(const dr_fq *F, size_t n, const uint64_t *minus_a)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t *a = dr_vector(F, 1), *power = dr_vector(F, 1);
    if (!a || !power)
        return false;
    if (minus_a)
        F->op.negate(F, a, minus_a, 1);
    bool irreducible = n % 4 != 0 || F->order.limb[0] % 4 == 1;
    while (irreducible && n > 1) {
        const size_t r = dr_least_prime_factor(n);
        size_t remainder;
        const dr_natural exponent = dr_units_over(F, r, &remainder);
        irreducible = remainder == 0;
        if (irreducible && minus_a) {
            dr_fq_power(F, power, a, exponent);
            irreducible = !dr_equal(F, power, F->one);
        }
        n = dr_without_factor(n, r);
    }
    dr_release(F->ctx, mark);
    return irreducible;
}

/* The equation x^exponent = value. */
typedef struct {
    size_t exponent;
    uint64_t *value;
} dr_power_equation;

/* gcd(f, x^q - x). The roots of f in the field satisfy both x^n = a and x^(q-1) = 1. Euclid's
 * algorithm on the exponents leaves one equation x^g = c, and another x^0 = b. If b is 1, the gcd
 * is x^g - c, and otherwise there are no roots. */
static dr_poly dr_binomial_linear_part(const dr_fq *F, dr_poly f)
{
    dr_power_equation divisor = {.exponent = dr_degree(f), .value = dr_vector(F, 1)};
    dr_power_equation rest = {.value = dr_vector(F, 1)};
    uint64_t *inverse = dr_vector(F, 1), *power = dr_vector(F, 1);
    dr_natural quotient = dr_units_over(F, divisor.exponent, &rest.exponent);
    if (dr_failed(F->ctx))
        return dr_poly_zero();
    F->op.negate(F, divisor.value, dr_at(F, f.c, 0), 1);
    dr_fq_set(F, rest.value, F->one);
    for (;;) {
        /* The exponent of `rest` has been divided. Its value must follow. */
        F->op.invert(F, inverse, divisor.value);
        dr_fq_power(F, power, inverse, quotient);
        F->op.mul(F, rest.value, rest.value, power);
        if (rest.exponent == 0 || dr_failed(F->ctx))
            break;
        const dr_power_equation dividend = divisor;
        divisor = rest;
        rest = (dr_power_equation){dividend.exponent % divisor.exponent, dividend.value};
        quotient = dr_natural_word(F->ctx, dividend.exponent / divisor.exponent);
    }
    if (!dr_equal(F, rest.value, F->one))
        return dr_poly_one(F);
    const dr_poly x_to_g = dr_monomial(F, F->one, divisor.exponent, 0);
    return dr_poly_difference(F, x_to_g, dr_monomial(F, divisor.value, 0, 0));
}

#endif

/* Binomials x^n - a, for a nonzero a. Their irreducibility depends only on powers of
 * a, and needs no arithmetic of polynomials. See Lidl and Niederreiter, Finite Fields, section
 * 3.5. */
#ifndef DR_FACTOR_BINOMIALS_H
#define DR_FACTOR_BINOMIALS_H

#include "../../poly.h"

/* x^m - a for a nonzero a, or the equation x^m = a. Where one is sought, m = 0 stands for none. */
typedef struct {
    size_t m;
    const uint64_t *a;
} dr_binomial;

static inline dr_binomial dr_no_binomial(void)
{
    return (dr_binomial){.m = 0, .a = NULL};
}

/* periods.h finds the binomial that a polynomial divides. The tiny builds do not look for one. */
#if !DR_HAS_FAST
#define dr_binomial_multiple(F, f, occasion) dr_no_binomial()
#endif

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
 * Given -a, this says whether that holds. */
static bool dr_binomial_is_irreducible(const dr_fq *F, size_t n, const uint64_t *minus_a)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t *a = dr_vector(F, 1), *power = dr_vector(F, 1);
    if (!a || !power)
        return false;
    F->op.negate(F, a, minus_a, 1);
    bool irreducible = n % 4 != 0 || F->order.limb[0] % 4 == 1;
    while (irreducible && n > 1) {
        const size_t r = dr_least_prime_factor(n);
        size_t remainder;
        const dr_natural exponent = dr_units_over(F, r, &remainder);
        irreducible = remainder == 0;
        if (irreducible) {
            dr_fq_power(F, power, a, exponent);
            irreducible = !dr_equal(F, power, F->one);
        }
        n = dr_without_factor(n, r);
    }
    dr_release(F->ctx, mark);
    return irreducible;
}

#endif

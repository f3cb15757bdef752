/* The cyclotomic polynomials. */
#ifndef DR_POLY_CYCLOTOMIC_H
#define DR_POLY_CYCLOTOMIC_H

#include "../../poly.h"

/* An index below 2^32, with its distinct prime divisors. There are at most nine of those. */
typedef struct {
    size_t n;
    size_t primes[10], count;
    size_t totient; /* which is the polynomial's degree */
} dr_cyclotomic_index;

static dr_cyclotomic_index dr_factor_cyclotomic_index(size_t n)
{
    dr_cyclotomic_index index = {.n = n, .totient = n};
    size_t rest = n;
    for (size_t r = 2; rest > 1; r++) {
        if (r > rest / r) /* no divisor is left below its square root, so it is prime */
            r = rest;
        if (rest % r != 0)
            continue;
        index.primes[index.count] = r;
        index.count++;
        index.totient -= index.totient / r;
        while (rest % r == 0)
            rest /= r;
    }
    return index;
}

/* Multiplies a power series of that length by 1 + x^k, or by 1 - x^k if `minus`. */
static void dr_series_times_binomial(const dr_fq *F, dr_poly *series, size_t length, size_t k,
                                     bool minus)
{
    const size_t mark = dr_mark(F->ctx);
    dr_poly low = dr_poly_slice(F, *series, 0, length - k);
    if (minus)
        dr_poly_negate(F, &low);
    dr_poly_add_shifted(F, series, low, k);
    dr_work(F->ctx, dr_words(F, length));
    dr_release(F->ctx, mark);
}

/* For n > 1 the nth cyclotomic polynomial is the product of (1 - x^(n/d))^mu(d) over the squarefree
 * divisors d of n. That is computed as a power series, in which to divide by 1 - y is to multiply
 * by (1 + y)(1 + y^2)(1 + y^4)... For n = 1 the product has the wrong sign. */
static dr_poly dr_cyclotomic(const dr_fq *F, const dr_cyclotomic_index *index)
{
    const size_t length = index->totient + 1;
    dr_poly series = dr_monomial(F, F->one, 0, length);
    for (size_t subset = 0; subset < (size_t)1 << index->count; subset++) {
        size_t k = index->n; /* n/d, where d is the product of the subset's primes */
        int mu = 1;
        for (size_t i = 0; i < index->count; i++) {
            if (subset >> i & 1) {
                k /= index->primes[i];
                mu = -mu;
            }
        }
        if (mu < 0) {
            for (; k < length; k *= 2)
                dr_series_times_binomial(F, &series, length, k, false);
        } else if (k < length) {
            dr_series_times_binomial(F, &series, length, k, true);
        }
    }
    if (index->n == 1)
        dr_poly_negate(F, &series);
    return series;
}

#endif

/* An f of degree n is irreducible just if it divides x^(q^n) - x, and is prime to x^(q^(n/r)) - x
 * for each prime r that divides n. */
#include "rabin.h"

/* a = a(b) modulo f. */
static void substitute(drinfeld_poly **a, const drinfeld_poly *b, const drinfeld_modulus *M)
{
    drinfeld_poly *old = *a;
    OK(drinfeld_compose_mod(a, old, b, M));
    drinfeld_poly_free(old);
}

/* x^(q^k) modulo f for k > 0, given x^q. Composing two such powers adds their k. */
static drinfeld_poly *frobenius_power(const drinfeld_poly *x_to_q, size_t k,
                                      const drinfeld_modulus *M)
{
    drinfeld_poly *r;
    if (k == 1) {
        OK(drinfeld_poly_copy(&r, x_to_q));
        return r;
    }
    r = frobenius_power(x_to_q, k / 2, M);
    substitute(&r, r, M);
    if (k % 2)
        substitute(&r, x_to_q, M);
    return r;
}

/* The degree of gcd(f, a - x). Frees a. */
static size_t degree_in_common(const drinfeld_poly *f, drinfeld_poly *a, const drinfeld_poly *x)
{
    drinfeld_poly *difference, *gcd;
    OK(drinfeld_subtract(&difference, a, x));
    OK(drinfeld_gcd(&gcd, f, difference));
    const size_t degree = drinfeld_poly_length(gcd) - 1;
    drinfeld_poly_free(gcd);
    drinfeld_poly_free(difference);
    drinfeld_poly_free(a);
    return degree;
}

bool passes_rabin(const drinfeld_poly *f, drinfeld_field *field, const uint8_t *q, size_t size)
{
    if (drinfeld_poly_degree(f) <= 1)
        return drinfeld_poly_degree(f) == 1;
    const size_t n = drinfeld_poly_length(f) - 1;
    drinfeld_modulus *M;
    drinfeld_poly *x, *x_to_q;
    OK(drinfeld_modulus_new(&M, f));
    OK(drinfeld_poly_from_u64(&x, field, (const uint64_t[]){0, 1}, 2));
    OK(drinfeld_power_mod(&x_to_q, x, q, size, M));
    bool irreducible = degree_in_common(f, frobenius_power(x_to_q, n, M), x) == n;
    for (size_t r = 2, rest = n; irreducible && rest > 1; r++) {
        if (rest % r == 0)
            irreducible = degree_in_common(f, frobenius_power(x_to_q, n / r, M), x) == 0;
        while (rest % r == 0)
            rest /= r;
    }
    drinfeld_poly_free(x_to_q);
    drinfeld_poly_free(x);
    drinfeld_modulus_free(M);
    return irreducible;
}

/* Arithmetic modulo f, against plain products and remainders. */
#include "properties.h"

/* An operand of about that degree; or one of those that have methods of their own. */
static poly operand(size_t degree)
{
    switch (below(8)) {
    case 1:
    case 2:
        return monomial(1);
    case 3:
        return dense_monic(1);
    case 4:
        return any_element();
    default:
        return shaped(degree_beside(degree));
    }
}

void check_residues(size_t degree)
{
    const poly f = shaped(degree);
    const poly a = operand(degree);
    const poly b = shaped(degree_beside(degree));
    drinfeld_modulus *M;
    drinfeld_poly *r;
    OK(drinfeld_modulus_new(&M, f));
    OK(drinfeld_multiply_mod(&r, a, b, M));
    CHECK(equal(kept(r), modulo(times(a, b), f)));
    OK(drinfeld_multiply_mod(&r, r, r, M));
    CHECK(equal(kept(r), modulo(power(times(a, b), 2), f)));

    const drinfeld_status status = drinfeld_invert_mod(&r, b, M);
    if (status == DRINFELD_OK)
        CHECK(degree_of(kept(r)) < degree_of(f) && divides(f, minus(times(r, b), constant(1))));
    else
        CHECK(status == DRINFELD_NO_INVERSE && !is_one(gcd(b, f)));
    drinfeld_modulus_free(M);
}

static poly plain_power(poly a, uint64_t exponent, poly f)
{
    if (exponent == 0)
        return modulo(constant(1), f);
    const poly half = plain_power(a, exponent / 2, f);
    const poly square = times(half, half);
    return modulo(exponent % 2 ? times(square, a) : square, f);
}

/* A long exponent goes by windows and by Montgomery's reduction, and its two short factors do
 * not. */
void check_powers(size_t degree)
{
    const poly f = shaped(degree);
    const poly a = operand(degree);
    const uint64_t low = below(2) ? below(8) : below(4 * degree);
    CHECK(equal(word_power_modulo(a, low, f), plain_power(a, low, f)));
    if (below(2))
        return;
    const uint64_t first = random_word() >> 40, second = random_word() >> 40;
    CHECK(equal(word_power_modulo(a, first * second, f),
                word_power_modulo(word_power_modulo(a, first, f), second, f)));
}

/* Composition is the one map of rings that takes x to h. */
void check_compositions(size_t degree)
{
    const poly f = shaped(degree);
    const poly h = operand(degree);
    const poly g = shaped(degree_beside(degree));
    const size_t length = drinfeld_poly_length(g), cut = below(length + 1);
    const poly low = composed(slice(g, 0, cut), h, f);
    const poly high = composed(slice(g, cut, length - cut), h, f);
    const poly expected = plus(low, times(high, word_power_modulo(h, cut, f)));
    CHECK(equal(composed(g, h, f), modulo(expected, f)));
    const poly c = any_element();
    CHECK(equal(composed(plus(monomial(1), c), h, f), modulo(plus(h, c), f)));
}

/* It annihilates a, and no longer does once any one irreducible factor is taken out. */
void check_minimal_polynomials(size_t degree)
{
    const poly f = shaped(degree);
    const poly a = operand(degree);
    drinfeld_modulus *M;
    drinfeld_poly *m;
    drinfeld_factors *factors;
    OK(drinfeld_modulus_new(&M, f));
    OK(drinfeld_minpoly_mod(&m, a, M));
    drinfeld_modulus_free(M);
    CHECK(is_one(leading(kept(m))) && is_zero(composed(m, a, f)));
    OK(drinfeld_factor(&factors, m));
    for (size_t i = 0; i < drinfeld_factors_count(factors); i++)
        CHECK(!is_zero(composed(over(m, drinfeld_factors_at(factors, i)), a, f)));
    drinfeld_factors_free(factors);
}

/* The ring of polynomials: sums, products, division, gcds, values and resultants. */
#include "properties.h"

void check_sums(size_t degree)
{
    const poly a = shaped(degree);
    const poly b = shaped(degree_beside(degree));
    const poly sum = plus(a, b);
    const size_t i = below(degree + 2);
    drinfeld_poly *negative;
    OK(drinfeld_negate(&negative, a));
    CHECK(is_zero(plus(a, kept(negative))));
    CHECK(equal(coefficient(sum, i), plus(coefficient(a, i), coefficient(b, i))));
    CHECK(equal(minus(sum, b), a) && equal(minus(sum, a), b));
    CHECK(is_one(leading(monic(a))) && equal(times(monic(a), leading(a)), a));
    CHECK(equal(coefficient(derivative(a), i),
                times(constant((int64_t)i + 1), coefficient(a, i + 1))));
    CHECK(equal(derivative(times(a, b)), plus(times(derivative(a), b), times(a, derivative(b)))));
}

/* A product must agree with those of two shorter pieces, and with that of two short remainders. So
 * each method answers to the ones below it, and the shortest to the products of elements. */
static void check_product(poly product, poly a, poly b)
{
    const size_t length = drinfeld_poly_length(a), cut = below(length + 1);
    const poly low = slice(a, 0, cut), high = slice(a, cut, length - cut);
    CHECK(degree_of(product) == degree_of(a) + degree_of(b));
    CHECK(equal(leading(product), times(leading(a), leading(b))));
    CHECK(equal(product, plus(times(low, b), shifted(times(b, high), cut))));
    const poly m = dense_monic(1 + 4 / here.size * (here.word_q == 2 ? 8 : 3));
    CHECK(equal(modulo(product, m), modulo(times(modulo(a, m), modulo(b, m)), m)));
}

void check_products(size_t degree)
{
    const poly a = shaped(degree);
    const poly b = shaped(degree_beside(degree));
    check_product(times(a, b), a, b);
    check_product(times(a, a), a, a);
    CHECK(is_zero(times(a, constant(0))));

    const size_t exponent = 1 + below(7);
    const poly base = shaped(degree / exponent);
    CHECK(equal(power(base, exponent), times(power(base, exponent - 1), base)));
}

static void check_quotient(poly a, poly b)
{
    drinfeld_poly *q, *r;
    OK(drinfeld_divide(&q, &r, a, b));
    CHECK(equal(plus(times(kept(q), b), kept(r)), a));
    CHECK(degree_of(r) < degree_of(b));
}

/* The degree is that of the divisor, then of the quotient. */
void check_division(size_t degree)
{
    const size_t other = degree_beside(degree);
    const poly a = shaped(degree + other);
    const poly b = shaped(degree);
    const poly c = shaped(other);
    check_quotient(a, b);
    check_quotient(a, c);
    check_quotient(b, c);
    CHECK(equal(over(times(b, c), b), c));
}

/* A common divisor that is also a combination of a and b is their gcd. Returns it. */
static poly checked_gcd(poly a, poly b)
{
    drinfeld_poly *g, *s, *t;
    OK(drinfeld_extended_gcd(&g, &s, &t, a, b));
    CHECK(equal(plus(times(kept(s), a), times(kept(t), b)), kept(g)));
    CHECK(is_one(leading(g)) && divides(g, a) && divides(g, b));
    CHECK(is_zero(b) || degree_of(s) < degree_of(b) - degree_of(g));
    CHECK(equal(gcd(a, b), g) && equal(gcd(b, a), g));
    return g;
}

void check_gcds(size_t degree)
{
    const size_t other = degree_beside(degree);
    const size_t shared = below(2) ? 0 : below(1 + (degree < other ? degree : other));
    const poly common = shaped_monic(shared);
    const poly a = times(common, shaped(degree - shared));
    const poly b = times(common, shaped(other - shared));
    CHECK(divides(common, checked_gcd(a, b)));
    CHECK(equal(checked_gcd(a, constant(0)), monic(a)));
}

static poly with_roots(const poly *roots, size_t count)
{
    drinfeld_poly *f;
    OK(drinfeld_poly_from_roots(&f, here.field, roots, count));
    return kept(f);
}

void check_values(size_t degree)
{
    const poly f = shaped(degree);
    const poly point = any_element();
    CHECK(equal(value_at(f, point), modulo(f, minus(monomial(1), point))));

    poly *roots = calloc(degree + 1, sizeof(poly));
    uint64_t *words = calloc(degree + 1, sizeof *words);
    REQUIRE(roots && words);
    for (size_t i = 0; i < degree; i++)
        roots[i] = any_element();
    roots[degree] = point;
    const poly product = with_roots(roots, degree + 1);
    CHECK(equal(product, times(with_roots(roots, degree), minus(monomial(1), point))));
    CHECK(is_zero(value_at(product, roots[below(degree + 1)])));
    if (here.size <= 8) {
        drinfeld_poly *from_words;
        for (size_t i = 0; i <= degree; i++)
            OK(drinfeld_poly_to_u64(words + i, 1, roots[i]));
        OK(drinfeld_poly_from_roots_u64(&from_words, here.field, words, degree + 1));
        CHECK(equal(kept(from_words), product));
    }
    free(roots);
    free(words);
}

/* The resultant of a and b is lead(a)^(deg b) times the product of b over the roots of a. */
void check_resultants(size_t degree)
{
    const size_t other = degree_beside(degree);
    const poly a = shaped(degree);
    const poly b = shaped(other);
    const poly root = any_element();
    const poly r = resultant(a, b);
    CHECK(degree_of(r) == (is_one(gcd(a, b)) ? 0 : -1));
    CHECK(equal(resultant(b, a), times(r, constant(degree % 2 && other % 2 ? -1 : 1))));
    CHECK(equal(resultant(times(a, minus(monomial(1), root)), b), times(r, value_at(b, root))));
    CHECK(equal(resultant(leading(a), b), power(leading(a), other)));
}

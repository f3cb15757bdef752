/* Factors, squarefree parts, roots, degrees and irreducibility. */
#include "properties.h"

/* The product of the entries from `first` up to `end`, each to its multiplicity or else once. */
static poly product_of(const drinfeld_factors *list, size_t first, size_t end, bool repeated)
{
    if (end - first > 1) {
        const size_t middle = (first + end) / 2;
        return times(product_of(list, first, middle, repeated),
                     product_of(list, middle, end, repeated));
    }
    if (first == end)
        return constant(1);
    return power(drinfeld_factors_at(list, first),
                 repeated ? drinfeld_factors_multiplicity(list, first) : 1);
}

/* The entries are monic and not constant, and with the unit they multiply back to f. */
static void check_product(const drinfeld_factors *list, poly f)
{
    const size_t count = drinfeld_factors_count(list);
    for (size_t i = 0; i < count; i++) {
        const poly entry = drinfeld_factors_at(list, i);
        CHECK(degree_of(entry) > 0 && is_one(leading(entry)));
        CHECK(drinfeld_factors_multiplicity(list, i) > 0);
    }
    CHECK(equal(times(drinfeld_factors_unit(list), product_of(list, 0, count, true)), f));
}

static void check_rising(const drinfeld_factors *list)
{
    for (size_t i = 1; i < drinfeld_factors_count(list); i++)
        CHECK(compare(drinfeld_factors_at(list, i - 1), drinfeld_factors_at(list, i)) < 0);
}

/* The parts are squarefree and coprime just if their product is squarefree. */
void check_squarefree_parts(size_t degree)
{
    const poly f = shaped(degree);
    drinfeld_factors *parts;
    OK(drinfeld_squarefree(&parts, f));
    check_product(parts, f);
    const size_t count = drinfeld_factors_count(parts);
    const poly radical = product_of(parts, 0, count, false);
    CHECK(is_one(gcd(radical, derivative(radical))));
    for (size_t i = 1; i < count; i++)
        CHECK(drinfeld_factors_multiplicity(parts, i - 1) <
              drinfeld_factors_multiplicity(parts, i));
    drinfeld_factors_free(parts);
}

static void check_roots_on_arrays(poly f, const drinfeld_factors *roots)
{
    const size_t length = drinfeld_poly_length(f);
    uint64_t *words = malloc(length * sizeof *words), expected;
    size_t count;
    REQUIRE(words != NULL);
    OK(drinfeld_poly_to_u64(words, length, f));
    OK(drinfeld_roots_u64(words, &count, here.field, words, length));
    CHECK(count == drinfeld_factors_count(roots));
    for (size_t i = 0; i < count; i++) {
        OK(drinfeld_poly_to_u64(&expected, 1, drinfeld_factors_at(roots, i)));
        CHECK(words[i] == expected);
    }
    free(words);
}

/* What is left once the roots are divided out must be prime to x^q - x. */
static void check_roots_of(poly f)
{
    const poly x = monomial(1);
    drinfeld_factors *roots;
    OK(drinfeld_roots(&roots, f));
    check_rising(roots);
    poly linear = constant(1);
    for (size_t i = 0; i < drinfeld_factors_count(roots); i++) {
        const poly root = drinfeld_factors_at(roots, i);
        CHECK(degree_of(root) <= 0 && drinfeld_factors_multiplicity(roots, i) > 0);
        linear = times(linear, power(minus(x, root), drinfeld_factors_multiplicity(roots, i)));
    }
    if (CHECK(divides(linear, f))) {
        const poly rest = over(f, linear);
        CHECK(is_one(gcd(rest, minus(power_modulo(x, here.q.byte, INTEGER_BYTES, rest), x))));
    }
    if (here.size <= 8)
        check_roots_on_arrays(f, roots);
    drinfeld_factors_free(roots);
}

void check_roots(size_t degree)
{
    check_roots_of(shaped(degree));
}

static void check_degrees(poly f, const drinfeld_factors *factors)
{
    const size_t capacity = drinfeld_poly_length(f) - 1;
    size_t *degrees = calloc(capacity + 1, sizeof *degrees), count, at = 0;
    REQUIRE(degrees != NULL);
    OK(drinfeld_degrees(degrees, capacity, &count, f));
    for (size_t i = 0; i < drinfeld_factors_count(factors); i++)
        for (size_t j = 0; j < drinfeld_factors_multiplicity(factors, i); j++, at++)
            CHECK(at < count &&
                  (ptrdiff_t)degrees[at] == degree_of(drinfeld_factors_at(factors, i)));
    CHECK(at == count);
    free(degrees);

    int irreducible;
    OK(drinfeld_is_irreducible(&irreducible, f));
    CHECK(irreducible == (count == 1));
}

static void check_factors_of(poly f)
{
    drinfeld_factors *factors;
    OK(drinfeld_factor(&factors, f));
    check_product(factors, f);
    check_rising(factors);
    const size_t count = drinfeld_factors_count(factors);
    for (size_t i = 0; i < count; i++)
        CHECK(is_irreducible(drinfeld_factors_at(factors, i)));
    check_degrees(f, factors);
    if (count) {
        int irreducible;
        OK(drinfeld_is_irreducible(&irreducible, drinfeld_factors_at(factors, count - 1)));
        CHECK(irreducible);
    }
    drinfeld_factors_free(factors);
}

void check_factors(size_t degree)
{
    check_factors_of(shaped(degree));
}

/* A constant a for x^m - a. A high power has many roots, and 1 and -1 give the usual inputs. */
static poly binomial_constant(size_t m)
{
    const size_t kind = below(5);
    if (kind < 2)
        return constant(kind == 0 ? 1 : -1);
    const size_t exponent = kind == 2 ? m : 1 + below(4);
    return power(any_unit(), exponent);
}

/* A binomial, and then the product of some of its factors, which may have x as a factor too. */
void check_divisors_of_binomials(size_t degree)
{
    const poly binomial = minus(monomial(degree), binomial_constant(degree));
    check_factors_of(binomial);
    check_roots_of(binomial);

    drinfeld_factors *factors;
    OK(drinfeld_factor(&factors, binomial));
    const size_t one_in = 2 + below(4);
    poly f = monomial(below(4) == 0 ? 1 : 0);
    for (size_t i = 0; i < drinfeld_factors_count(factors); i++)
        for (size_t j = 0; j < drinfeld_factors_multiplicity(factors, i); j++)
            if (below(one_in) > 0)
                f = times(f, drinfeld_factors_at(factors, i));
    drinfeld_factors_free(factors);
    check_factors_of(f);
    check_roots_of(f);
}

void check_matrix_method(size_t degree)
{
    OK(drinfeld_set(here.context, DRINFELD_METHOD, DRINFELD_MATRIX));
    check_factors(degree);
    OK(drinfeld_set(here.context, DRINFELD_METHOD, DRINFELD_SWEEP));
}

/* The number of classes {j, jq, jq^2, ...} modulo m, for an m that is prime to q. */
static size_t count_cosets(size_t m, uint64_t q)
{
    bool *seen = calloc(m, sizeof *seen);
    size_t count = 0;
    REQUIRE(seen != NULL);
    for (size_t first = 0; first < m; first++) {
        count += !seen[first];
        for (size_t j = first; !seen[j]; j = (size_t)(j * q % m))
            seen[j] = true;
    }
    free(seen);
    return count;
}

/* With n = m p^e, x^n - 1 has one irreducible factor for each such class. So if that many distinct
 * factors multiply back to it, each to the power p^e, then every one of them is irreducible. */
void check_cyclic(size_t degree)
{
    const poly f = minus(monomial(degree), constant(1));
    size_t m = degree;
    while (m % here.word_p == 0)
        m /= (size_t)here.word_p;
    drinfeld_factors *factors;
    OK(drinfeld_factor(&factors, f));
    check_product(factors, f);
    check_rising(factors);
    CHECK(drinfeld_factors_count(factors) == count_cosets(m, here.word_q));
    for (size_t i = 0; i < drinfeld_factors_count(factors); i++)
        CHECK(drinfeld_factors_multiplicity(factors, i) == degree / m);
    drinfeld_factors_free(factors);
}

/* Over GF(2^k), the roots of x^2 + x have the same trace under half of all multipliers, and under
 * all the conjugates of those. A retry limit that is too low shows on a few seeds in a thousand. */
void test_unlucky_seeds(void)
{
    const uint64_t x_to_4_plus_x[] = {0, 1, 0, 0, 1};
    for (uint64_t turn = 0; turn < 1500; turn++) {
        uint64_t roots[4];
        size_t count;
        OK(drinfeld_set(here.context, DRINFELD_SEED, turn));
        OK(drinfeld_roots_u64(roots, &count, here.field, x_to_4_plus_x, 5));
        CHECK(count == 4 && roots[0] == 0 && roots[1] == 1 && roots[3] == (roots[2] ^ 1));
    }
}

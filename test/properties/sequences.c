/* Lists of elements: recurrences, fractions, values at many points and interpolation. */
#include "properties.h"

static poly reversed(poly f, size_t count)
{
    uint8_t *bytes = bytes_of(f, count), *other = bytes_of(NULL, count);
    for (size_t i = 0; i < count; i++)
        memcpy(other + (count - 1 - i) * here.size, bytes + i * here.size, here.size);
    const poly r = from_bytes(other, count);
    free(bytes);
    free(other);
    return r;
}

/* A list of that many elements, which may end in zeros. */
static poly any_list(size_t count)
{
    if (count == 0)
        return constant(0);
    const poly f = below(2) ? dense_monic(count) : shaped(below(count + 1));
    return slice(shifted(f, below(4) == 1 ? below(count) : 0), 0, count);
}

/* The caller frees them. There is room for one more. */
static uint64_t *words_of(poly f, size_t count)
{
    uint64_t *words = calloc(count + 1, sizeof *words);
    REQUIRE(words != NULL);
    OK(drinfeld_poly_to_u64(words, count, f));
    return words;
}

static poly from_words(const uint64_t *words, size_t count)
{
    drinfeld_poly *f;
    OK(drinfeld_poly_from_u64(&f, here.field, words, count));
    return kept(f);
}

/* ---- Recurrences ----------------------------------------------------------------------------- */

/* The first terms of a fraction in negative powers of x follow a recurrence of its degree. */
static poly any_sequence(size_t count)
{
    if (below(2))
        return any_list(count);
    const size_t degree = below(count / 2 + 2);
    return reversed(over(shifted(any_list(degree), count), shaped_monic(degree)), count);
}

/* With S for the sequence from the top down, m fits it just if m S = u x^count + r with
 * deg r < deg m. If there are 2 deg m terms, it is then the least just if it is coprime to u. That
 * must hold once zeros have padded the sequence to so many. */
static void check_is_minimal(poly m, poly terms, size_t count)
{
    const size_t degree = (size_t)degree_of(m), padded = count > 2 * degree ? count : 2 * degree;
    const poly product = times(m, reversed(terms, padded));
    const poly u = slice(product, padded, degree);
    CHECK(is_one(leading(m)) && degree <= count);
    CHECK(degree_of(slice(product, 0, padded)) < (ptrdiff_t)degree);
    CHECK(is_one(gcd(m, u)));
    if (padded == count)
        return;
    /* The polynomial before m in Euclid's algorithm is 1 / u modulo m, up to a constant. The sum of
     * their degrees counts the terms up to the first that it gets wrong, which must be no padding.
     */
    drinfeld_poly *before;
    OK(drinfeld_extended_gcd(NULL, &before, NULL, u, m));
    CHECK((size_t)degree_of(kept(before)) + degree <= count);
}

void check_recurrences(size_t count)
{
    const poly terms = any_sequence(count);
    drinfeld_poly *m;
    int unique;
    OK(drinfeld_recurrence(&m, &unique, terms, count));
    check_is_minimal(kept(m), terms, count);
    CHECK(unique == (2 * degree_of(m) <= (ptrdiff_t)count));
    if (here.size > 8)
        return;
    uint64_t *words = words_of(terms, count);
    size_t length;
    int also_unique;
    OK(drinfeld_recurrence_u64(words, &length, &also_unique, here.field, words, count));
    CHECK(equal(from_words(words, length), m) && length == drinfeld_poly_length(m));
    CHECK(also_unique == unique);
    free(words);
}

/* t is the least just if it is coprime to the quotient of t a - r by f. */
void check_fractions(size_t degree)
{
    const poly f = shaped(degree);
    const poly a = below(8) == 1 ? constant(0) : shaped(degree_beside(degree));
    const size_t bound = below(degree);
    drinfeld_poly *r, *t, *lcm;
    OK(drinfeld_fraction(&r, &t, a, f, bound));
    CHECK(degree_of(kept(r)) <= (ptrdiff_t)bound && is_one(leading(kept(t))));
    CHECK((size_t)degree_of(t) + bound < degree);
    CHECK(equal(modulo(times(t, a), f), r));
    CHECK(is_one(gcd(t, over(minus(times(t, a), r), f))));

    const poly multiple = times(a, t);
    OK(drinfeld_lcm(&lcm, f, multiple));
    CHECK(equal(times(kept(lcm), gcd(f, multiple)), monic(times(f, multiple))));
}

/* ---- Points ---------------------------------------------------------------------------------- */

static poly values_at(poly f, poly points, size_t count)
{
    drinfeld_poly *values;
    OK(drinfeld_evaluate_many(&values, f, points, count));
    return kept(values);
}

/* Every value of a short list is checked by itself, and a sample of a long one. */
void check_many_values(size_t count)
{
    const poly f = below(16) == 1 ? constant(0) : shaped(degree_beside(count));
    if (below(4) == 1)
        count = degree_beside(count);
    const poly points = any_list(count);
    const poly values = values_at(f, points, count);
    CHECK(drinfeld_poly_length(values) <= count);
    for (size_t i = count; i > 0; i -= 1 + below(i / 8 + 1))
        CHECK(equal(coefficient(values, i - 1), value_at(f, coefficient(points, i - 1))));
    if (here.size > 8)
        return;
    const size_t length = drinfeld_poly_length(f);
    uint64_t *coefficients = words_of(f, length), *words = words_of(points, count);
    OK(drinfeld_evaluate_many_u64(words, here.field, coefficients, length, words, count));
    CHECK(equal(from_words(words, count), values));
    free(coefficients);
    free(words);
}

/* The elements whose integers are 0 to count - 1, in some order, times a unit. */
static poly distinct_points(size_t count)
{
    uint64_t *words = calloc(count + 1, sizeof *words);
    REQUIRE(words != NULL);
    for (size_t i = 0; i < count; i++) {
        const size_t place = below(i + 1);
        words[i] = words[place];
        words[place] = i;
    }
    const poly points = times(from_words(words, count), any_unit());
    free(words);
    return points;
}

void check_interpolation(size_t count)
{
    if (here.word_q > 0 && count > here.word_q)
        count = (size_t)here.word_q - below(2);
    const poly points = distinct_points(count);
    const poly f = any_list(count);
    const poly values = values_at(f, points, count);
    drinfeld_poly *found;
    OK(drinfeld_interpolate(&found, points, count, values, count));
    CHECK(equal(kept(found), f));
    if (count == 0)
        return;
    const poly repeated = plus(points, shifted(coefficient(points, below(count)), count));
    CHECK(drinfeld_interpolate(&found, repeated, count + 1, values, count + 1) ==
          DRINFELD_REPEATED_POINT);
}

/* Elements, as constants and as integers of one word. */
#include "properties.h"

static void check_field_axioms(poly a, poly b, poly c)
{
    CHECK(equal(times(a, b), times(b, a)));
    CHECK(equal(times(times(a, b), c), times(a, times(b, c))));
    CHECK(equal(times(plus(a, b), c), plus(times(a, c), times(b, c))));
    CHECK(equal(times(a, constant(1)), a));

    drinfeld_poly *r;
    OK(drinfeld_power(&r, a, here.q.byte, INTEGER_BYTES));
    CHECK(equal(kept(r), a));
    const drinfeld_status status = drinfeld_invert(&r, a);
    if (is_zero(a))
        CHECK(status == DRINFELD_DIVISION_BY_ZERO && !r);
    else
        CHECK(status == DRINFELD_OK && is_one(times(kept(r), a)));
}

/* x^2 - a is irreducible just if a is no square. */
static void check_square_root(poly a)
{
    drinfeld_poly *r;
    if (drinfeld_sqrt(&r, a) == DRINFELD_NOT_A_SQUARE) {
        CHECK(is_irreducible(minus(monomial(2), a)));
        return;
    }
    const poly root = kept(r);
    CHECK(equal(times(root, root), a));
    CHECK(compare(root, minus(constant(0), root)) <= 0);
}

static uint64_t word_of(poly a)
{
    uint64_t word;
    OK(drinfeld_poly_to_u64(&word, 1, a));
    return word;
}

static void check_word_calls(poly a, poly b, size_t exponent)
{
    const uint64_t x = word_of(a), y = word_of(b);
    uint64_t r;
    drinfeld_poly *expected;
    OK(drinfeld_add_u64(&r, here.field, x, y));
    CHECK(r == word_of(plus(a, b)));
    OK(drinfeld_subtract_u64(&r, here.field, x, y));
    CHECK(r == word_of(minus(a, b)));
    OK(drinfeld_multiply_u64(&r, here.field, x, y));
    CHECK(r == word_of(times(a, b)));
    OK(drinfeld_power_u64(&r, here.field, x, exponent));
    CHECK(r == word_of(power(a, exponent)));
    drinfeld_status status = drinfeld_invert_u64(&r, here.field, x);
    CHECK(status == drinfeld_invert(&expected, a) && r == (expected ? word_of(kept(expected)) : 0));
    status = drinfeld_sqrt_u64(&r, here.field, x);
    CHECK(status == drinfeld_sqrt(&expected, a) && r == (expected ? word_of(kept(expected)) : 0));

    const poly f = shaped(exponent);
    OK(drinfeld_evaluate_u64(&r, f, x));
    CHECK(r == word_of(value_at(f, a)));
}

/* The degree serves as an exponent. */
void check_elements(size_t degree)
{
    const poly a = any_element();
    const poly b = any_element();
    check_field_axioms(a, b, any_element());
    check_square_root(a);
    check_square_root(times(b, b));
    CHECK(equal(power(a, degree + 1), times(power(a, degree), a)));
    CHECK(is_one(power(a, 0)));
    if (here.size <= 8)
        check_word_calls(a, b, degree);
}

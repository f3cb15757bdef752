/* Orders, primitivity, and the searches for polynomials that have such properties. */
#include "properties.h"

/* q^n, or 0 if that is too large for its divisors to be found by trial. */
static uint64_t small_power_of_q(size_t n)
{
    const uint64_t most = UINT64_C(1) << 31;
    uint64_t total = 1;
    for (size_t i = 0; i < n && total; i++)
        total = here.word_q && total <= most / here.word_q ? total * here.word_q : 0;
    return total;
}

/* Whether x has exactly that order modulo f. */
static bool has_order(poly f, uint64_t order)
{
    const poly x = monomial(1), one = modulo(constant(1), f);
    bool exact = order > 0 && equal(word_power_modulo(x, order, f), one);
    for (uint64_t r = 2, rest = order; exact && rest > 1; r = r * r > rest ? rest : r + 1) {
        if (rest % r == 0)
            exact = !equal(word_power_modulo(x, order / r, f), one);
        while (rest % r == 0)
            rest /= r;
    }
    return exact;
}

static bool is_primitive(poly f)
{
    return !is_zero(coefficient(f, 0)) && has_order(f, small_power_of_q((size_t)degree_of(f)) - 1);
}

static uint64_t order_of(poly f)
{
    uint8_t bytes[8];
    uint64_t order = 0;
    OK(drinfeld_order(bytes, sizeof bytes, f));
    for (size_t i = 0; i < sizeof bytes; i++)
        order = order << 8 | bytes[i];
    return order;
}

/* Where q to the degree is too large, the input is a power of a shorter one. */
void check_orders(size_t degree)
{
    const size_t period = 1 + degree % (here.size > 16 ? 2 : 64);
    if (below(4) == 1) /* a hint changes no answer, whether or not it divides q^n - 1 */
        OK(drinfeld_field_hint(here.field, (const uint8_t[]){1, 0, 1}, 3));
    CHECK(order_of(minus(monomial(period), constant(1))) == period);

    size_t n = 0;
    while (n < degree && small_power_of_q(n + 1))
        n++;
    if (n == 0)
        return;
    const poly f = power(shaped(n), degree / n);
    poly without_x = f;
    while (is_zero(coefficient(without_x, 0)))
        without_x = over(without_x, monomial(1));
    CHECK(has_order(without_x, order_of(f)));
    if (n == degree) {
        int primitive;
        OK(drinfeld_is_primitive(&primitive, f));
        CHECK(primitive == is_primitive(f));
    }
}

static bool is_monic_of_degree(drinfeld_poly *f, size_t degree)
{
    return degree_of(kept(f)) == (ptrdiff_t)degree && is_one(leading(f));
}

/* The monic polynomial whose lower coefficients are the digits of an integer in base q. */
static poly numbered(uint64_t number, size_t degree)
{
    uint64_t digits[64];
    for (size_t i = 0; i < degree; i++, number /= here.word_q)
        digits[i] = number % here.word_q;
    digits[degree] = 1;
    drinfeld_poly *f;
    OK(drinfeld_poly_from_u64(&f, here.field, digits, degree + 1));
    return kept(f);
}

/* The next one passes the test, and none before it does. */
static void check_next(size_t degree, bool primitive)
{
    const uint64_t total = small_power_of_q(degree);
    REQUIRE(total > 0);
    uint64_t number = random_word() % total;
    drinfeld_poly *next;
    OK((primitive ? drinfeld_poly_next_primitive : drinfeld_poly_next_irreducible)(
        &next, here.field, degree, 0, numbered(number, degree)));
    bool (*const test)(poly) = primitive ? is_primitive : is_irreducible;
    do
        number++;
    while (number < total && !test(numbered(number, degree)));
    CHECK(next ? equal(kept(next), numbered(number, degree)) : number == total);
}

/* The norm of x down to each subfield is a root of that subfield's Conway polynomial. */
static void check_conway(size_t degree)
{
    drinfeld_poly *f, *smaller;
    OK(drinfeld_poly_conway(&f, here.field, degree));
    CHECK(is_monic_of_degree(f, degree) && is_primitive(f));
    for (size_t m = 1; m < degree; m++)
        if (degree % m == 0) {
            const uint64_t norm = (small_power_of_q(degree) - 1) / (small_power_of_q(m) - 1);
            OK(drinfeld_poly_conway(&smaller, here.field, m));
            CHECK(is_zero(composed(kept(smaller), word_power_modulo(monomial(1), norm, f), f)));
        }
}

void check_searches(size_t degree)
{
    drinfeld_poly *f;
    OK(drinfeld_poly_random(&f, here.field, degree));
    CHECK(is_monic_of_degree(f, degree));
    OK(drinfeld_poly_random_irreducible(&f, here.field, degree));
    CHECK(is_monic_of_degree(f, degree) && is_irreducible(f));
    if (here.spec->k == 1 || here.size == 1) { /* else a whole subfield may have to be tried */
        OK(drinfeld_poly_first_irreducible(&f, here.field, degree));
        CHECK(is_monic_of_degree(f, degree) && is_irreducible(f));
    }
    const uint64_t total = small_power_of_q(degree);
    if (!total)
        return;
    OK(drinfeld_poly_random_primitive(&f, here.field, degree));
    CHECK(is_monic_of_degree(f, degree) && is_primitive(f));
    if (here.size == 1)
        check_next(degree, below(2));
    if (here.spec->k == 1 && total <= 1 << 20)
        check_conway(degree);
}

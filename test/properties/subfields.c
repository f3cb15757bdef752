/* Elements in their subfields and subgroups: minimal polynomials, maps, orders and logarithms. */
#include "properties.h"

static poly embedded(poly f, const drinfeld_embedding *map)
{
    drinfeld_poly *r;
    OK(drinfeld_embed(&r, f, map));
    return kept(r);
}

/* A short polynomial over a subfield, whose integers fit a word. */
static poly any_poly_over(drinfeld_field *field, size_t length)
{
    const size_t k = drinfeld_field_degree(field);
    uint64_t words[8], bound = here.word_p ? here.word_p : UINT64_MAX;
    for (size_t i = 1; i < k && here.word_p && bound <= UINT64_MAX / here.word_p; i++)
        bound *= here.word_p;
    REQUIRE(length <= COUNT(words));
    for (size_t i = 0; i < length; i++)
        words[i] = random_word() % bound;
    drinfeld_poly *f;
    OK(drinfeld_poly_from_u64(&f, field, words, length));
    return kept(f);
}

/* The map respects sums and products. */
static void check_is_map_of_rings(const drinfeld_embedding *map, drinfeld_field *from)
{
    const poly a = any_poly_over(from, below(8));
    const poly b = any_poly_over(from, below(8));
    CHECK(equal(embedded(plus(a, b), map), plus(embedded(a, map), embedded(b, map))));
    CHECK(equal(embedded(times(a, b), map), times(embedded(a, map), embedded(b, map))));
    CHECK(drinfeld_poly_field(embedded(a, map)) == here.field);
    CHECK(degree_of(embedded(a, map)) == degree_of(a));
}

/* Any element generates a subfield, whose modulus is its minimal polynomial. */
static void check_subfield_of(poly a, poly m, poly lifted_m)
{
    drinfeld_field *subfield;
    drinfeld_embedding *map;
    drinfeld_poly *t;
    OK(drinfeld_field_extension(&subfield, drinfeld_poly_field(m), (size_t)degree_of(m), m));
    OK(drinfeld_poly_from_bytes(&t, subfield, here.p.byte, INTEGER_BYTES, 1));
    kept(t);
    OK(drinfeld_embedding_new(&map, subfield, here.field, a));
    CHECK(equal(embedded(t, map), a));
    check_is_map_of_rings(map, subfield);
    drinfeld_embedding_free(map);

    const poly other = plus(a, any_unit());
    const drinfeld_status status = drinfeld_embedding_new(&map, subfield, here.field, other);
    CHECK(status == (is_zero(value_at(lifted_m, other)) ? DRINFELD_OK : DRINFELD_NOT_A_ROOT));
    drinfeld_embedding_free(map);

    /* The default is the first conjugate, unless a modulus is Conway's, as that of GF(4) is. */
    if (here.size <= 8 && here.word_q != 4 && degree_of(m) <= 16) {
        const drinfeld_status made = drinfeld_embedding_new(&map, subfield, here.field, NULL);
        CHECK(made == DRINFELD_OK || (made == DRINFELD_UNSUPPORTED && !is_full_build));
        const poly image = map ? embedded(t, map) : a;
        CHECK(is_zero(value_at(lifted_m, image)) && compare(image, a) <= 0);
        drinfeld_embedding_free(map);
    }
    drinfeld_field_free(subfield);
}

/* A sum of conjugates of an element, which lies in the subfield of that degree. */
static poly trace_down_to(poly a, size_t degree)
{
    poly sum = constant(0);
    for (size_t i = 0; i < here.spec->k; i++) {
        drinfeld_poly *conjugate;
        if (i % degree == 0)
            sum = plus(sum, a);
        OK(drinfeld_power(&conjugate, a, here.p.byte, INTEGER_BYTES));
        a = kept(conjugate);
    }
    return sum;
}

void check_subfields(size_t degree)
{
    const size_t k = here.spec->k;
    const poly a = trace_down_to(any_element(), k % degree == 0 ? degree : k);
    drinfeld_field *prime = drinfeld_field_prime_field(here.field);
    integer p;
    OK(drinfeld_field_characteristic(p.byte, INTEGER_BYTES, here.field));
    CHECK(!memcmp(p.byte, here.p.byte, INTEGER_BYTES) && drinfeld_field_degree(here.field) == k);

    drinfeld_poly *m;
    drinfeld_embedding *lift;
    int irreducible;
    OK(drinfeld_element_minpoly(&m, a));
    OK(drinfeld_is_irreducible(&irreducible, kept(m)));
    OK(drinfeld_embedding_new(&lift, prime, here.field, NULL));
    const poly lifted_m = embedded(m, lift);
    CHECK(drinfeld_poly_field(m) == prime && irreducible && is_one(leading(lifted_m)));
    CHECK(is_zero(value_at(lifted_m, a)));
    check_is_map_of_rings(lift, prime);
    drinfeld_embedding_free(lift);
    if (degree_of(m) > 1)
        check_subfield_of(a, m, lifted_m);
}

/* ---- Logarithms ------------------------------------------------------------------------------ */

static poly raised(poly a, const integer *exponent)
{
    drinfeld_poly *r;
    OK(drinfeld_power(&r, a, exponent->byte, INTEGER_BYTES));
    return kept(r);
}

/* The least exponent is the one below the order. Only small fields are sure to be quick. */
void check_logarithms(size_t degree)
{
    const poly base = power(any_unit(), degree);
    const poly a = below(2) ? power(base, below(1 << 30)) : any_unit();
    integer order, of_x, exponent;
    if (here.size > 4) {
        OK(drinfeld_log(exponent.byte, INTEGER_BYTES, base, base));
        CHECK(equal(raised(base, &exponent), base));
        return;
    }
    OK(drinfeld_element_order(order.byte, INTEGER_BYTES, base));
    OK(drinfeld_order(of_x.byte, INTEGER_BYTES, minus(monomial(1), base)));
    CHECK(!memcmp(order.byte, of_x.byte, INTEGER_BYTES));
    const drinfeld_status status = drinfeld_log(exponent.byte, INTEGER_BYTES, a, base);
    if (!is_one(raised(a, &order))) {
        CHECK(status == DRINFELD_NO_LOGARITHM);
        return;
    }
    OK(status);
    CHECK(equal(raised(base, &exponent), a));
    CHECK(memcmp(exponent.byte, order.byte, INTEGER_BYTES) < 0);
}

/* Inputs on which a release was wrong. The answers are PARI/GP's. */
#include "check.h"

static void gcd_is(drinfeld_field *F, const char *a, const char *b, const char *expected)
{
    drinfeld_poly *x = parsed(F, a), *y = parsed(F, b), *gcd;
    OK(drinfeld_gcd(&gcd, x, y));
    CHECK(poly_is(gcd, expected));
    drinfeld_poly_free(x);
    drinfeld_poly_free(y);
}

static void degrees_are(drinfeld_field *F, const char *text, const size_t *expected, size_t count)
{
    drinfeld_poly *f = parsed(F, text);
    size_t degrees[16], found;
    OK(drinfeld_degrees(degrees, COUNT(degrees), &found, f));
    CHECK(found == count && memcmp(degrees, expected, count * sizeof *expected) == 0);
    drinfeld_poly_free(f);
}

/* The first remainder fills its last word, and Euclid's steps write one coefficient more. */
static void remainders_at_a_word_edge(void)
{
    drinfeld_field *F = open_field(&kinds[0], 0);
    gcd_is(F, "x^600 + x^511", "x^512 + 1", "x + 1");
    gcd_is(F, "x^1024 + x^1023 + 1", "x^512 + x^511 + 1", "1");
    gcd_is(F, "x^512 + x + 1", "x^512 + x^511 + 1", "x^2 + x + 1");
    degrees_are(F, "x^584 + x^513 + x^481 + 1",
                (const size_t[]){1, 1, 1, 1, 1, 1, 1, 1, 13, 35, 65, 463}, 12);
    close_field(F);
}

/* x^1023 + 1 has 107 factors over GF(2), and twice as many of degree 5 over GF(4) for each of
 * degree 10. */
static void cyclic_code_of_length_1023(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    drinfeld_poly *f = parsed(F, "x^1023 + 1");
    drinfeld_factors *factors;
    OK(drinfeld_factor(&factors, f));
    CHECK(factors->count == (F->base ? 207 : 107));
    drinfeld_factors_free(factors);
    drinfeld_poly_free(f);
    close_field(F);
}

/* Modulo a binomial, a power of x takes a power of one element of GF(2), in memory that the work
 * before it has used. */
static void power_in_used_memory(void)
{
    drinfeld_field *F = open_field(&kinds[0], 0);
    drinfeld_poly *before = parsed(F, "(x^301 + 1)/(x + 1)"), *f = parsed(F, "x^200 + 1"),
                  *x = parsed(F, "x"), *power;
    drinfeld_modulus *M;
    OK(drinfeld_modulus_new(&M, f));
    OK(drinfeld_power_mod(&power, x, (const uint8_t[]){5}, 1, M));
    CHECK(poly_is(power, "x^5"));
    drinfeld_modulus_free(M);
    drinfeld_poly_free(before);
    drinfeld_poly_free(f);
    drinfeld_poly_free(x);
    close_field(F);
}

/* This product once formed a pointer outside its array, which only Clang's UBSan can see. */
static void product_by_logarithms(void)
{
    drinfeld_field *F = open_field(&(field_name){"9", NULL}, 0);
    drinfeld_poly *f = parsed(F, "x^40 + x + 1"), *a = parsed(F, "x^39"), *square;
    drinfeld_modulus *M;
    OK(drinfeld_modulus_new(&M, f));
    OK(drinfeld_multiply_mod(&square, a, a, M));
    CHECK(poly_is(square, "2*x^39 + 2*x^38"));
    drinfeld_modulus_free(M);
    drinfeld_poly_free(f);
    drinfeld_poly_free(a);
    close_field(F);
}

/* Two spaces after a prime mark FLINT's form, but not at the end of the text. */
static void trailing_spaces(void)
{
    drinfeld_field *F = open_field(&(field_name){"7", NULL}, 0);
    OK(drinfeld_set(F->ctx, DRINFELD_LIST_ORDER, DRINFELD_LOW_FIRST));
    CHECK(poly_is(parsed(F, "0 5"), "5*x") && poly_is(parsed(F, "0 5  "), "5*x"));
    close_field(F);
}

void test_regressions(void)
{
    static const field_name binary[] = {{"2", NULL}, {"4", NULL}};
    run("remainders at a word's edge", remainders_at_a_word_edge);
    run_over("the cyclic code of length 1023", cyclic_code_of_length_1023, binary, COUNT(binary));
    run("a power in used memory", power_in_used_memory);
    run("a product by logarithms", product_by_logarithms);
    run("trailing spaces", trailing_spaces);
}

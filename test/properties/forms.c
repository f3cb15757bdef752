/* The forms in which a polynomial goes in and comes out. */
#include "properties.h"

static void check_words(poly f, const uint8_t *bytes, size_t count)
{
    uint64_t *words = malloc(count * sizeof *words);
    REQUIRE(words != NULL);
    OK(drinfeld_poly_to_u64(words, count, f));
    for (size_t i = 0; i < count; i++) {
        uint64_t word = 0;
        for (size_t j = 0; j < here.size; j++)
            word = word << 8 | bytes[i * here.size + j];
        CHECK(words[i] == word);
    }
    drinfeld_poly *back;
    OK(drinfeld_poly_from_u64(&back, here.field, words, count));
    CHECK(equal(kept(back), f));
    free(words);
}

/* The bits past `count` are written as zeros, and are ignored when they are read. */
static void check_bits(poly f, const uint8_t *bytes, size_t count)
{
    const size_t size = (count + 63) / 64;
    uint64_t *words = malloc(size * sizeof *words);
    REQUIRE(words != NULL);
    memset(words, 0xff, size * sizeof *words);
    OK(drinfeld_poly_to_bits(words, count, f));
    for (size_t i = 0; i < 64 * size; i++)
        CHECK((words[i / 64] >> i % 64 & 1) == (i < count ? bytes[i] : 0));
    if (count % 64)
        words[size - 1] |= UINT64_MAX << count % 64;
    drinfeld_poly *back;
    OK(drinfeld_poly_from_bits(&back, here.field, words, count));
    CHECK(equal(kept(back), f));
    free(words);
}

/* Polynomials are ordered by degree, and then as the integers of their coefficients from the
 * top. */
static int expected_order(poly a, poly b)
{
    const size_t length = drinfeld_poly_length(a) + drinfeld_poly_length(b);
    uint8_t *first = bytes_of(a, length), *second = bytes_of(b, length);
    int order = 0;
    for (size_t i = length; i-- && !order;)
        order = memcmp(first + i * here.size, second + i * here.size, here.size);
    free(first);
    free(second);
    return (order > 0) - (order < 0);
}

void check_forms(size_t degree)
{
    const poly f = shaped(degree);
    const size_t count = degree + 1 + below(3), i = below(count);
    uint8_t *bytes = bytes_of(f, count);
    drinfeld_poly *copy;
    OK(drinfeld_poly_copy(&copy, f));
    CHECK(degree_of(f) == (ptrdiff_t)degree && drinfeld_poly_length(f) == degree + 1);
    CHECK(equal(kept(copy), f) && equal(from_bytes(bytes, count), f));
    CHECK(equal(coefficient(f, i), from_bytes(bytes + i * here.size, 1)));
    if (here.size <= 8)
        check_words(f, bytes, count);
    if (here.word_q == 2)
        check_bits(f, bytes, count);
    free(bytes);

    const poly near = plus(f, shifted(any_unit(), i));
    CHECK(!equal(f, near) && compare(f, near) == expected_order(f, near));
    const int64_t a = (int64_t)(random_word() >> 33), b = -(int64_t)(random_word() >> 33);
    CHECK(equal(times(constant(a), constant(b)), constant(a * b)));
}

static poly read_back(char *text)
{
    drinfeld_poly *f;
    OK(drinfeld_poly_parse(&f, here.field, text, strlen(text)));
    drinfeld_text_free(text);
    return kept(f);
}

static void check_integer_text(size_t size)
{
    uint8_t bytes[INTEGER_BYTES], back[INTEGER_BYTES];
    char *text;
    for (size_t i = 0; i < size; i++)
        bytes[i] = below(3) ? (uint8_t)random_word() : 0xff;
    OK(drinfeld_integer_text(&text, here.context, bytes, size));
    OK(drinfeld_integer_parse(back, size, NULL, here.context, text));
    CHECK(memcmp(bytes, back, size) == 0);
    drinfeld_text_free(text);
}

/* The texts of a field's order and modulus make a field in which f has the same square. */
static void check_field_text(poly f)
{
    uint8_t q[INTEGER_BYTES];
    char *order, *modulus = NULL, *text;
    drinfeld_field *again;
    drinfeld_poly *copy;
    OK(drinfeld_field_text(&order, here.field));
    OK(drinfeld_integer_parse(q, sizeof q, NULL, here.context, order));
    CHECK(memcmp(q, here.q.byte, sizeof q) == 0);
    if (here.spec->k > 1)
        OK(drinfeld_poly_text(&modulus, drinfeld_field_modulus(here.field)));
    OK(drinfeld_field_parse(&again, here.context, order, modulus));
    OK(drinfeld_poly_text(&text, f));
    OK(drinfeld_poly_parse(&copy, again, text, strlen(text)));
    drinfeld_text_free(text);
    OK(drinfeld_poly_text(&text, power(kept(copy), 2)));
    CHECK(equal(read_back(text), times(f, f)));
    drinfeld_field_free(again);
    drinfeld_text_free(order);
    drinfeld_text_free(modulus);
}

/* Whatever is printed reads back: in each notation that holds any polynomial, and as a product. */
void check_text(size_t degree)
{
    static const unsigned notations[] = {DRINFELD_NOTATION_TEXT,     DRINFELD_NOTATION_DECIMAL,
                                         DRINFELD_NOTATION_HEX,      DRINFELD_NOTATION_OCTAL,
                                         DRINFELD_NOTATION_BINARY,   DRINFELD_NOTATION_EXPONENTS,
                                         DRINFELD_NOTATION_CARETLESS};
    const poly f = shaped(degree);
    char *text;
    drinfeld_factors *parts;
    OK(drinfeld_squarefree(&parts, f));
    OK(drinfeld_factors_text(&text, parts));
    OK(drinfeld_text_check(here.context, text, strlen(text)));
    CHECK(equal(read_back(text), f));
    drinfeld_factors_free(parts);

    const unsigned notation = notations[below(here.word_q == 2 ? COUNT(notations) : 2)];
    OK(drinfeld_set(here.context, DRINFELD_PRINT, notation));
    OK(drinfeld_set(here.context, DRINFELD_NOTATION, notation));
    OK(drinfeld_poly_text(&text, f));
    CHECK(equal(read_back(text), f));
    OK(drinfeld_set(here.context, DRINFELD_PRINT, DRINFELD_NOTATION_TEXT));
    OK(drinfeld_set(here.context, DRINFELD_NOTATION, DRINFELD_NOTATION_TEXT));

    if (degree < 2)
        check_field_text(f);
    check_integer_text(1 + degree % INTEGER_BYTES);
}

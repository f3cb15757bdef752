/* A program written for release 1.1.0, which calls every function that release added. It must go on
 * compiling without a warning, and print what 1.1.0.txt holds. Never change it. */
#include "drinfeld.h"

#include <stdio.h>
#include <string.h>

static drinfeld_context *context;

static drinfeld_poly *parse(drinfeld_field *field, const char *text)
{
    drinfeld_poly *f;
    drinfeld_poly_parse(&f, field, text, strlen(text));
    return f;
}

/* The result is read only once the call that gives the status has returned. */
static void show(drinfeld_status status, drinfeld_poly *const *f)
{
    char *text = NULL;
    if (*f)
        drinfeld_poly_text(&text, *f);
    printf("%d %s\n", (int)status, text ? text : "none");
    drinfeld_text_free(text);
}

static void show_word(drinfeld_status status, const uint64_t *word)
{
    printf("%d %lu\n", (int)status, (unsigned long)*word);
}

static void constants(void)
{
    /* clang-format off */
    static const int values[] = {
        DRINFELD_INTERNAL_ERROR, DRINFELD_NEEDS_WIDTH, DRINFELD_DIVISION_BY_ZERO,
        DRINFELD_NO_INVERSE, DRINFELD_NOT_A_SQUARE, DRINFELD_UNDECIDED, DRINFELD_NOTATION,
        DRINFELD_PRINT, DRINFELD_WIDTH, DRINFELD_ELEMENTS, DRINFELD_KERNELS_NEON,
        DRINFELD_LOGARITHMS, DRINFELD_NOTATION_TEXT, DRINFELD_NOTATION_HEX, DRINFELD_NOTATION_OCTAL,
        DRINFELD_NOTATION_BINARY, DRINFELD_NOTATION_DECIMAL, DRINFELD_NOTATION_EXPONENTS,
        DRINFELD_NOTATION_TAPS, DRINFELD_NOTATION_NORMAL, DRINFELD_NOTATION_REVERSED,
        DRINFELD_NOTATION_KOOPMAN, DRINFELD_NOTATION_CARETLESS, DRINFELD_ELEMENTS_POLYNOMIAL,
        DRINFELD_ELEMENTS_INTEGER, DRINFELD_ELEMENTS_HEX, DRINFELD_ELEMENTS_POWER,
        DRINFELD_WARNING_NUMBER, DRINFELD_WARNING_EXPONENTS, DRINFELD_WARNING_CARETLESS,
        DRINFELD_WARNING_EMPTY_CELL, DRINFELD_WARNING_LOGARITHMS, DRINFELD_WARNING_WORD,
        DRINFELD_WARNING_INDEX, DRINFELD_FEWEST == SIZE_MAX};
    /* clang-format on */
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        printf("%d,", values[i]);
    putchar('\n');
}

static void polynomials(drinfeld_field *field)
{
    drinfeld_poly *a = parse(field, "3*(y + 1)*(y^4 + y + 1)"), *b = parse(field, "y^3 + 1"),
                  *three = parse(field, "3"), *r, *s, *t;
    int order;
    drinfeld_poly_compare(&order, a, b);
    printf("%d %d\n", order, (int)drinfeld_poly_degree(a));
    show(drinfeld_poly_copy(&r, a), &r);
    show(drinfeld_poly_coefficient(&r, a, 2), &r);
    show(drinfeld_poly_from_i64(&r, field, (const int64_t[]){-3, 0, 1}, 3), &r);
    show(drinfeld_poly_from_roots(&r, field, (const drinfeld_poly *[]){three, three}, 2), &r);
    show(drinfeld_poly_from_roots_u64(&r, field, (const uint64_t[]){1, 2, 6}, 3), &r);
    show(drinfeld_add(&r, a, b), &r);
    show(drinfeld_subtract(&r, a, b), &r);
    show(drinfeld_negate(&r, b), &r);
    show(drinfeld_multiply(&r, a, b), &r);
    show(drinfeld_power(&r, b, (const uint8_t[]){3}, 1), &r);
    show(drinfeld_monic(&r, a), &r);
    show(drinfeld_derivative(&r, a), &r);
    show(drinfeld_divide(&r, NULL, a, b), &r);
    show(drinfeld_divide(NULL, &r, a, b), &r);
    show(drinfeld_divide(&r, &s, a, parse(field, "0")), &r);
    show(drinfeld_gcd(&r, a, b), &r);
    show(drinfeld_extended_gcd(&r, &s, &t, a, b), &s);
    show(drinfeld_resultant(&r, a, parse(field, "y^2 + 3")), &r);
    show(drinfeld_evaluate(&r, a, three), &r);
    show(drinfeld_invert(&r, three), &r);
    show(drinfeld_sqrt(&r, three), &r);

    drinfeld_modulus *modulus;
    drinfeld_modulus_new(&modulus, a);
    show(drinfeld_multiply_mod(&r, b, b, modulus), &r);
    show(drinfeld_invert_mod(&r, b, modulus), &r);
    show(drinfeld_invert_mod(&r, parse(field, "y"), modulus), &r);
    show(drinfeld_power_mod(&r, b, (const uint8_t[]){1, 0}, 2, modulus), &r);
    show(drinfeld_compose_mod(&r, b, b, modulus), &r);
    show(drinfeld_minpoly_mod(&r, b, modulus), &r);
    drinfeld_modulus_free(modulus);
}

static void words(drinfeld_field *field)
{
    uint64_t r, roots[4] = {0, 6, 0, 1};
    size_t count;
    show_word(drinfeld_add_u64(&r, field, 5, 6), &r);
    show_word(drinfeld_subtract_u64(&r, field, 5, 6), &r);
    show_word(drinfeld_multiply_u64(&r, field, 5, 6), &r);
    show_word(drinfeld_power_u64(&r, field, 5, 100), &r);
    show_word(drinfeld_invert_u64(&r, field, 5), &r);
    show_word(drinfeld_sqrt_u64(&r, field, 2), &r);
    show_word(drinfeld_evaluate_u64(&r, parse(field, "x^2 + 1"), 5), &r);
    drinfeld_roots_u64(roots, &count, field, roots, 4);
    for (size_t i = 0; i < count; i++)
        show_word(DRINFELD_OK, roots + i);
}

static void orders(drinfeld_field *two)
{
    drinfeld_poly *f;
    uint8_t bytes[20];
    char *text;
    int answer;
    show(drinfeld_poly_conway(&f, two, 12), &f);
    show(drinfeld_poly_random_primitive(&f, two, 9), &f);
    show(drinfeld_poly_next_primitive(&f, two, 9, 0, f), &f);
    show(drinfeld_poly_next_irreducible(&f, two, 8, DRINFELD_FEWEST, NULL), &f);
    drinfeld_is_primitive(&answer, f);
    printf("%d %d\n", answer, (int)drinfeld_field_unsplit(bytes, sizeof bytes, two));
    drinfeld_integer_parse(bytes, sizeof bytes, NULL, context, "32032215596496435569");
    drinfeld_field_hint(two, bytes, sizeof bytes);
    drinfeld_order(bytes, sizeof bytes, parse(two, "x^137 + x^21 + 1"));
    drinfeld_integer_text(&text, context, bytes, sizeof bytes);
    puts(text);
}

/* The message and the offset are those of the last call, and a failure does not stop later ones. */
static void texts(drinfeld_field *two)
{
    drinfeld_field *field;
    printf("%d ", (int)drinfeld_text_check(context, "x +", 3));
    printf("%u ", (unsigned)drinfeld_error_offset(context));
    printf("%d ", (int)drinfeld_field_extension(&field, two, 8, NULL));
    printf("[%s] ", drinfeld_message(context));
    parse(two, "x4 + 1");
    printf("%u\n", drinfeld_warnings(context));

    drinfeld_set(context, DRINFELD_WIDTH, 16);
    drinfeld_set(context, DRINFELD_NOTATION, DRINFELD_NOTATION_NORMAL);
    drinfeld_poly *f = parse(two, "0x1021");
    for (unsigned notation = 0; notation <= DRINFELD_NOTATION_CARETLESS; notation++)
        show(drinfeld_set(context, DRINFELD_PRINT, notation), &f);
    drinfeld_set(context, DRINFELD_PRINT, DRINFELD_NOTATION_TEXT);
    drinfeld_set(context, DRINFELD_NOTATION, DRINFELD_NOTATION_TEXT);
}

static void run_in_turn(void *ran, drinfeld_task *task, void *data, size_t count)
{
    for (size_t i = 0; i < count; i++)
        task(data, i);
    *(int *)ran = 1;
}

static void threads(void)
{
    drinfeld_field *field;
    size_t degrees[64], count;
    int ran = 0;
    drinfeld_lend_threads(context, run_in_turn, &ran, 2);
    drinfeld_field_prime(&field, context, 65521);
    drinfeld_degrees(degrees, 64, &count, parse(field, "x^900 + x^899 + 5"));
    drinfeld_lend_threads(context, NULL, NULL, 0);
    printf("%d %u %u\n", ran, (unsigned)count, (unsigned)degrees[count - 1]);
}

int main(void)
{
    drinfeld_field *field;
    constants();
    drinfeld_context_new(&context);
    drinfeld_set(context, DRINFELD_SEED, 5);
    drinfeld_field_prime(&field, context, 7);
    polynomials(field);
    words(field);
    drinfeld_field_parse(&field, context, "2^8", "0x11d");
    drinfeld_set(context, DRINFELD_INTEGERS, DRINFELD_PACKED);
    drinfeld_set(context, DRINFELD_ELEMENTS, DRINFELD_ELEMENTS_POWER);
    polynomials(field);
    words(field);
    drinfeld_set(context, DRINFELD_ELEMENTS, DRINFELD_ELEMENTS_POLYNOMIAL);
    drinfeld_field_prime(&field, context, 2);
    orders(field);
    texts(field);
    threads();
    drinfeld_context_free(context);
    return 0;
}

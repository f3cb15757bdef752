/* A program written for release 1.0.0, which calls every function of that release. It must go on
 * compiling without a warning, and print what 1.0.0.txt holds. Never change it. */
#include "drinfeld.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void show_poly(drinfeld_poly *f)
{
    char *text;
    puts(drinfeld_poly_text(&text, f) == DRINFELD_OK ? text : "failed");
    drinfeld_text_free(text);
    drinfeld_poly_free(f);
}

static void show_factors(drinfeld_factors *factors)
{
    char *text;
    puts(drinfeld_factors_text(&text, factors) == DRINFELD_OK ? text : "failed");
    printf("%u entries, the first of length %u and multiplicity %u; a unit of length %u\n",
           (unsigned)drinfeld_factors_count(factors),
           (unsigned)drinfeld_poly_length(drinfeld_factors_at(factors, 0)),
           (unsigned)drinfeld_factors_multiplicity(factors, 0),
           (unsigned)drinfeld_poly_length(drinfeld_factors_unit(factors)));
    drinfeld_text_free(text);
    drinfeld_factors_free(factors);
}

static drinfeld_poly *parse(drinfeld_field *field, const char *text)
{
    drinfeld_poly *f;
    drinfeld_poly_parse(&f, field, text, strlen(text));
    return f;
}

static void constants(void)
{
    /* clang-format off */
    static const int values[] = {
        DRINFELD_OK, DRINFELD_BAD_ARGUMENT, DRINFELD_OUT_OF_MEMORY, DRINFELD_CANCELLED,
        DRINFELD_UNSUPPORTED, DRINFELD_PAST_LIMIT, DRINFELD_NOT_A_FIELD, DRINFELD_REDUCIBLE,
        DRINFELD_ZERO_POLYNOMIAL, DRINFELD_NOT_SQUAREFREE, DRINFELD_BAD_REDUCTION,
        DRINFELD_BAD_TEXT, DRINFELD_WRONG_FIELD, DRINFELD_NEEDS_ORDER, DRINFELD_NEEDS_INTEGERS,
        DRINFELD_NEEDS_MODULUS, DRINFELD_METHOD, DRINFELD_SEED, DRINFELD_BUDGET, DRINFELD_KERNELS,
        DRINFELD_MAX_DEGREE, DRINFELD_MAX_FIELD_BITS, DRINFELD_MAX_NESTING, DRINFELD_LIST_ORDER,
        DRINFELD_INTEGERS, DRINFELD_SWEEP, DRINFELD_MATRIX, DRINFELD_KERNELS_BEST,
        DRINFELD_KERNELS_C, DRINFELD_KERNELS_AVX2, DRINFELD_KERNELS_AVX512, DRINFELD_KERNELS_IFMA,
        DRINFELD_LOW_FIRST, DRINFELD_HIGH_FIRST, DRINFELD_PACKED, DRINFELD_REDUCED,
        DRINFELD_JOB_FACTOR, DRINFELD_JOB_ROOTS, DRINFELD_JOB_IRREDUCIBLE, DRINFELD_JOB_MATRIX,
        DRINFELD_EVENT_PROGRESS, DRINFELD_EVENT_MODULE, DRINFELD_EVENT_SPLIT};
    /* clang-format on */
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        printf("%d,", values[i]);
    printf(" version %c %c\n", DRINFELD_VERSION[0], drinfeld_version()[0]);
}

static void questions(drinfeld_field *field)
{
    drinfeld_poly *f = parse(field, "3*(y + 1)^2*(y^9 - y)*(y^3 + y + 1)"), *g;
    drinfeld_factors *factors;
    size_t degrees[16], count;
    int answer;
    char *order;
    drinfeld_field_text(&order, field);
    drinfeld_degrees(degrees, 16, &count, f);
    drinfeld_is_irreducible(&answer, f);
    printf("GF(%s): %u bytes, %u degrees, %d\n", order,
           (unsigned)drinfeld_field_element_size(field), (unsigned)count, answer);
    drinfeld_factor(&factors, f);
    show_factors(factors);
    drinfeld_squarefree(&factors, f);
    show_factors(factors);
    drinfeld_roots(&factors, f);
    show_factors(factors);
    drinfeld_poly_random(&g, field, 3);
    show_poly(g);
    drinfeld_poly_random_irreducible(&g, field, 3);
    show_poly(g);
    drinfeld_poly_first_irreducible(&g, field, 4);
    show_poly(g);
    drinfeld_field_free(field);
}

static void modules(drinfeld_field *field)
{
    drinfeld_poly *f = parse(field, "x^3 + x + 1"), *g = parse(field, "x + 2"),
                  *two = parse(field, "2"), *first, *second;
    drinfeld_hasse(&first, g, two, f, 3);
    show_poly(first);
    drinfeld_supersingular(&first, g, two, f);
    show_poly(first);
    drinfeld_j_invariant(&first, g, two, f);
    show_poly(first);
    drinfeld_frobenius(&first, &second, g, two, f);
    show_poly(first);
    show_poly(second);
    drinfeld_cm_module(&first, &second, two, f);
    show_poly(first);
    show_poly(second);
}

static void arrays(drinfeld_field *two)
{
    uint64_t words[4] = {0x11b};
    uint8_t bytes[4];
    drinfeld_field *field;
    drinfeld_poly *f;
    drinfeld_poly_from_bits(&f, two, words, 9);
    drinfeld_field_extension(&field, two, 8, f);
    drinfeld_field_name_generator(field, "a");
    drinfeld_poly_to_bits(words + 1, 64, drinfeld_field_modulus(field));
    drinfeld_poly_from_u64(&f, field, (const uint64_t[]){200, 3}, 2);
    drinfeld_poly_to_bytes(bytes, 2, 2, f);
    drinfeld_poly_from_bytes(&f, field, bytes, 2, 2);
    drinfeld_poly_to_u64(words + 2, 2, f);
    printf("%u %u %u\n", (unsigned)words[1], (unsigned)words[2], (unsigned)words[3]);
    show_poly(f);
    questions(field);
}

static void *allocate(void *user, void *block, size_t size)
{
    (void)user;
    if (!block)
        return malloc(size);
    free(block);
    return NULL;
}

static int cancel(void *user, const drinfeld_event *event)
{
    *(int *)user = event->kind == DRINFELD_EVENT_PROGRESS || (event->poly && event->whole);
    return event->stage && (!event->total || event->done <= event->total);
}

static void failures(void)
{
    drinfeld_context *context;
    drinfeld_field *field;
    drinfeld_poly *f;
    drinfeld_factors *factors;
    int called = 0;
    drinfeld_context_with_allocator(&context, allocate, NULL);
    printf("%d ", drinfeld_field_prime(&field, context, 91));
    drinfeld_field_parse(&field, context, "2^61-1", NULL);
    printf("%d ", drinfeld_poly_parse(&f, field, "x + ?", 5));
    printf("%u %d ", (unsigned)drinfeld_error_offset(context), *drinfeld_message(context) != 0);
    f = parse(field, "x^500 + x + 3");
    drinfeld_observe(context, cancel, &called);
    printf("%d ", drinfeld_factor(&factors, f));
    printf("%d %u\n", called, (unsigned)drinfeld_get(context, DRINFELD_MAX_NESTING));
    drinfeld_context_free(context);
}

/* The size is what 1.0.0 promised for this job on x86-64. */
static void in_buffer(void)
{
    static unsigned char buffer[128480];
    drinfeld_context *context;
    drinfeld_field *field;
    drinfeld_poly *f;
    size_t degrees[64], count;
    drinfeld_context_in_buffer(&context, buffer, sizeof buffer);
    drinfeld_field_prime(&field, context, 2147483647);
    drinfeld_poly_random(&f, field, 64);
    drinfeld_degrees(degrees, 64, &count, f);
    printf("%u %d %d\n", (unsigned)count, drinfeld_peak_memory(context) <= sizeof buffer,
           drinfeld_buffer_size(31, 1, 64, DRINFELD_JOB_FACTOR) <= sizeof buffer);
}

int main(void)
{
    drinfeld_context *context;
    drinfeld_field *field;
    constants();
    drinfeld_context_new(&context);
    drinfeld_set(context, DRINFELD_SEED, 5);
    drinfeld_field_prime(&field, context, 7);
    modules(field);
    questions(field);
    drinfeld_field_prime_bytes(&field, context, (const uint8_t[]){1, 0, 0, 0, 0, 0, 0, 0, 13}, 9);
    questions(field);
    drinfeld_field_prime(&field, context, 2);
    arrays(field);
    questions(field);
    drinfeld_field_parse(&field, context, "25", "z^2 + 2");
    questions(field);
    drinfeld_context_free(context);
    failures();
    in_buffer();
    return 0;
}

/* The rules of drinfeld.h: forms in and out, ownership, options, events and bad arguments. */
#include "check.h"

/* Over GF(3), and over GF(9) on the modulus t^2 + 1. */
static void small_integers_and_bytes(drinfeld_context *ctx)
{
    drinfeld_field *F, *G, *refused;
    drinfeld_poly *f, *m;
    uint64_t words[4];
    uint8_t bytes[4];
    OK(drinfeld_field_prime(&F, ctx, 3));
    OK(drinfeld_poly_from_u64(&m, F, (uint64_t[]){4, UINT64_MAX, 1, 3}, 4));
    CHECK(drinfeld_poly_length(m) == 3);
    OK(drinfeld_poly_to_u64(words, 4, m));
    CHECK(words[0] == 1 && words[1] == 0 && words[2] == 1 && words[3] == 0);
    CHECK(drinfeld_poly_to_u64(words, 2, m) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_poly_to_bits(words, 3, m) == DRINFELD_BAD_ARGUMENT);
    /* 2^64 + 1 and 256^8 + 256 are 2 modulo 3. */
    OK(drinfeld_poly_from_bytes(
        &f, F, (uint8_t[]){1, 0, 0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 1, 0}, 9, 2));
    CHECK(poly_is(f, "2*x + 2"));

    OK(drinfeld_field_extension(&G, F, 2, m));
    OK(drinfeld_poly_from_u64(&f, G, (uint64_t[]){7, 3}, 2));
    OK(drinfeld_poly_to_bytes(bytes, 2, 2, f));
    CHECK(!memcmp(bytes, "\0\7\0\3", 4) && poly_is(f, "t*x + (2*t + 1)"));
    CHECK(drinfeld_poly_from_u64(&f, G, (uint64_t[]){9}, 1) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_poly_from_bytes(&f, G, (uint8_t[]){9}, 1, 1) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_field_extension(&refused, F, 3, m) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_field_extension(&refused, G, 2, NULL) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_field_extension(&refused, F, SIZE_MAX, NULL) == DRINFELD_PAST_LIMIT);
    CHECK(drinfeld_field_parse(&refused, ctx, "4", "t^2 + 1") == DRINFELD_REDUCIBLE);
    CHECK(drinfeld_field_parse(&refused, ctx, "2^16384", NULL) == DRINFELD_PAST_LIMIT);
}

static void elements_of_nine_bytes(drinfeld_context *ctx)
{
    drinfeld_field *F;
    uint64_t words[2];
    uint8_t bytes[18];
    OK(drinfeld_field_parse(&F, ctx, "2^64+13", NULL));
    CHECK(drinfeld_field_element_size(F) == 9 && !drinfeld_field_modulus(F));
    const drinfeld_poly *f = parsed(F, "x - 1");
    CHECK(drinfeld_poly_to_u64(words, 2, f) == DRINFELD_BAD_ARGUMENT);
    OK(drinfeld_poly_to_bytes(bytes, 9, 2, f));
    CHECK(!memcmp(bytes, "\1\0\0\0\0\0\0\0\14\0\0\0\0\0\0\0\0\1", 18));
}

/* Bits past the count are ignored on the way in, and are zero on the way out. */
static void packed_bits(drinfeld_context *ctx)
{
    drinfeld_field *F;
    drinfeld_poly *f;
    uint64_t words[3];
    OK(drinfeld_field_prime(&F, ctx, 2));
    OK(drinfeld_poly_from_bits(&f, F, (uint64_t[]){5, 0xff}, 65));
    OK(drinfeld_poly_to_bits(words, 130, f));
    CHECK(words[0] == 5 && words[1] == 1 && words[2] == 0 && poly_is(f, "x^64 + x^2 + 1"));
}

static void integers_and_bytes(void)
{
    drinfeld_context *ctx;
    OK(drinfeld_context_new(&ctx));
    small_integers_and_bytes(ctx);
    elements_of_nine_bytes(ctx);
    packed_bits(ctx);
    drinfeld_context_free(ctx);
}

static void bytes_round_trip(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    const size_t size = drinfeld_field_element_size(F);
    uint8_t bytes[6 * 80];
    drinfeld_poly *f, *back;
    OK(drinfeld_poly_random(&f, F, 5));
    OK(drinfeld_poly_to_bytes(bytes, size, 6, f));
    OK(drinfeld_poly_from_bytes(&back, F, bytes, size, 6));
    CHECK(same(F, f->value, back->value));
    drinfeld_poly_free(f);
    drinfeld_poly_free(back);
    close_field(F);
}

static void any_order_of_freeing(void)
{
    drinfeld_context *ctx;
    drinfeld_field *F, *G;
    drinfeld_factors *roots;
    OK(drinfeld_context_new(&ctx));
    OK(drinfeld_field_prime(&F, ctx, 3));
    OK(drinfeld_field_extension(&G, F, 2, NULL));
    drinfeld_field_free(F);
    drinfeld_poly *f = parsed(G, "y^3 + y");
    drinfeld_field_free(G);
    OK(drinfeld_roots(&roots, f));
    drinfeld_poly_free(f);
    CHECK(!drinfeld_factors_at(roots, 3) && !drinfeld_factors_multiplicity(roots, 3));
    CHECK(factors_are(roots, "[(0, 1), (t, 1), (2*t, 1)]"));
    drinfeld_context_free(ctx);
}

static void bad_arguments(void)
{
    drinfeld_field *F = open_field(&kinds[1], 0), *G;
    drinfeld_context *ctx = F->ctx;
    drinfeld_poly *zero = parsed(F, "0"), *f = parsed(F, "x^2 - 1"), *made;
    drinfeld_factors *factors;
    size_t degrees[1], count;
    char *text;
    int answer;
    CHECK(drinfeld_factor(&factors, zero) == DRINFELD_ZERO_POLYNOMIAL &&
          strstr(drinfeld_message(ctx), "zero"));
    CHECK(drinfeld_roots(&factors, zero) == DRINFELD_ZERO_POLYNOMIAL);
    CHECK(drinfeld_squarefree(&factors, zero) == DRINFELD_ZERO_POLYNOMIAL);
    CHECK(drinfeld_is_irreducible(&answer, zero) == DRINFELD_ZERO_POLYNOMIAL);
    CHECK(drinfeld_degrees(degrees, 1, &count, zero) == DRINFELD_ZERO_POLYNOMIAL);
    CHECK(drinfeld_degrees(degrees, 1, &count, f) == DRINFELD_BAD_ARGUMENT && count == 0);
    CHECK(drinfeld_factor(NULL, f) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_factor(&factors, NULL) == DRINFELD_BAD_ARGUMENT && !factors);
    CHECK(drinfeld_field_prime(&G, NULL, 7) == DRINFELD_BAD_ARGUMENT && !G);
    CHECK(drinfeld_poly_from_u64(&made, F, NULL, 1) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_poly_text(&text, NULL) == DRINFELD_BAD_ARGUMENT && !text);
    CHECK(drinfeld_poly_random_irreducible(&made, F, 0) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_poly_random(&made, F, SIZE_MAX) == DRINFELD_PAST_LIMIT);
    CHECK(drinfeld_field_name_generator(F, "w") == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_set(ctx, DRINFELD_METHOD, 2) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_set(ctx, (drinfeld_option)99, 0) == DRINFELD_BAD_ARGUMENT);
    OK(drinfeld_set(ctx, DRINFELD_MAX_DEGREE, 4));
    CHECK(!*drinfeld_message(ctx) && drinfeld_get(ctx, DRINFELD_MAX_DEGREE) == 4);
    CHECK(drinfeld_poly_parse(&made, F, "x^5", 3) == DRINFELD_PAST_LIMIT);
    OK(drinfeld_set(ctx, DRINFELD_MAX_DEGREE, UINT64_MAX));
    OK(drinfeld_set(ctx, DRINFELD_BUDGET, 1 << 20));
    CHECK(drinfeld_poly_random(&made, F, SIZE_MAX / 2) == DRINFELD_OUT_OF_MEMORY);
    drinfeld_poly_free(zero);
    drinfeld_poly_free(f);
    close_field(F);
}

/* A typo leaves NULL, which asks for the default modulus, so the rest of the chain succeeds. */
static void first_failure(void)
{
    drinfeld_context *ctx;
    drinfeld_field *two, *field;
    drinfeld_poly *modulus, *f;
    OK(drinfeld_context_new(&ctx));
    OK(drinfeld_field_prime(&two, ctx, 2));
    CHECK(drinfeld_first_failure(ctx) == DRINFELD_OK && !*drinfeld_message(ctx));

    CHECK(drinfeld_poly_parse(&modulus, two, "t^4 + t^3 ? 1", 13) == DRINFELD_BAD_TEXT);
    const char *message = drinfeld_message(ctx);
    CHECK(drinfeld_field_extension(&field, two, 4, modulus) == DRINFELD_OK);
    CHECK(drinfeld_poly_from_u64(&f, field, (uint64_t[]){16}, 1) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_poly_from_u64(&f, field, (uint64_t[]){15}, 1) == DRINFELD_OK);
    CHECK(!*drinfeld_message(ctx) && drinfeld_error_offset(ctx) == SIZE_MAX);

    CHECK(drinfeld_first_failure(ctx) == DRINFELD_BAD_TEXT);
    CHECK(drinfeld_message(ctx) == message && *message && drinfeld_error_offset(ctx) == 10);
    CHECK(drinfeld_first_failure(ctx) == DRINFELD_OK);
    CHECK(!*drinfeld_message(ctx) && drinfeld_error_offset(ctx) == SIZE_MAX);

    CHECK(drinfeld_add(&f, NULL, f) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_first_failure(ctx) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_first_failure(NULL) == DRINFELD_BAD_ARGUMENT);
    drinfeld_context_free(ctx);
}

/* Counts events by kind, and checks that each split gives a proper factor in the right variable. */
static int count_events(void *user, const drinfeld_event *event)
{
    size_t *counts = user;
    char *text;
    counts[event->kind]++;
    CHECK(*event->stage);
    if (event->kind == DRINFELD_EVENT_SPLIT) {
        const dr_poly part = event->poly->value, whole = event->whole->value;
        CHECK(part.len > 1 && part.len < whole.len &&
              !plain_remainder(event->poly->field, whole, part).len);
        OK(drinfeld_poly_text(&text, event->poly));
        CHECK(text[0] == 'y');
        drinfeld_text_free(text);
    }
    return 0;
}

static void events(void)
{
    for (unsigned method = DRINFELD_SWEEP; method <= DRINFELD_MATRIX; method++) {
        drinfeld_field *F = open_field(&kinds[2], 0);
        drinfeld_poly *f = parsed(F, "(y + 1)^210 - 1");
        drinfeld_factors *factors;
        size_t counts[DRINFELD_EVENT_SPLIT + 1] = {0};
        drinfeld_observe(F->ctx, count_events, counts);
        OK(drinfeld_set(F->ctx, DRINFELD_METHOD, method));
        OK(drinfeld_factor(&factors, f));
        CHECK(counts[DRINFELD_EVENT_PROGRESS] > 0);
        CHECK(counts[DRINFELD_EVENT_MODULE] > 0);
        CHECK(counts[DRINFELD_EVENT_SPLIT] > 0);
        /* The matrix method reports every split, and each makes one more factor. */
        if (method == DRINFELD_MATRIX)
            CHECK(counts[DRINFELD_EVENT_SPLIT] + 1 == factors->count);
        drinfeld_factors_free(factors);
        drinfeld_poly_free(f);
        close_field(F);
    }
}

void test_api(void)
{
    run("integers, bytes and bits", integers_and_bytes);
    run_over("bytes out and in", bytes_round_trip, kinds, COUNT(kinds));
    run("any order of freeing", any_order_of_freeing);
    run("bad arguments", bad_arguments);
    run("the first failure", first_failure);
    run("events", events);
}

/* Lists of elements, logarithms and maps between fields: known answers, refusals and memory. The
 * identities that they obey are in properties/sequences.c and properties/subfields.c. */
#include "check.h"

static drinfeld_field *field_in(drinfeld_context *ctx, const char *q, const char *modulus)
{
    drinfeld_field *F;
    OK(drinfeld_field_parse(&F, ctx, q, modulus));
    return F;
}

/* ---- Recurrences ----------------------------------------------------------------------------- */

/* Whether the polynomial with these bits annihilates the sequence with those. */
static bool fits_bits(uint32_t m, uint32_t terms, size_t count)
{
    for (size_t j = 0; j + dr_bit_length(m) <= count; j++) {
        uint32_t parity = 0;
        for (uint32_t both = m & terms >> j; both; both /= 2)
            parity ^= both % 2;
        if (parity)
            return false;
    }
    return true;
}

/* Every short sequence of bits, against a search of every polynomial. */
static void recurrences_by_trial(void)
{
    drinfeld_field *F = open_field(&kinds[0], 0);
    for (size_t count = 0; count <= 9; count++) {
        for (uint64_t terms = 0; terms >> count == 0; terms++) {
            drinfeld_poly *list, *m;
            uint64_t found;
            int unique;
            OK(drinfeld_poly_from_bits(&list, F, &terms, count));
            OK(drinfeld_recurrence(&m, &unique, list, count));
            OK(drinfeld_poly_to_bits(&found, 64, m));
            size_t fitting = 0;
            for (uint32_t other = 1; other >> m->value.len == 0; other++)
                if (fits_bits(other, (uint32_t)terms, count))
                    fitting += dr_bit_length(other) == m->value.len ? 1 : 1000;
            CHECK(fits_bits((uint32_t)found, (uint32_t)terms, count));
            CHECK(fitting < 1000 && unique == (fitting == 1));
            drinfeld_poly_free(list);
            drinfeld_poly_free(m);
        }
    }
    close_field(F);
}

/* ---- Text ------------------------------------------------------------------------------------ */

static void lists_as_text(void)
{
    static const struct {
        const char *q, *text, *canonical; /* NULL if the text is refused */
    } cases[] = {{"7", "[1, 8, 0]", "[1, 1, 0]"},
                 {"7", "s = 1 -1 0 0;", "[1, 6, 0, 0]"},
                 {"7", "3 7  5 0 1", "[3, 0, 5, 0, 1]"},
                 {"7", "(1 2)", "[1, 2]"},
                 {"7", "{1/2, 2^3,}", "[4, 1]"},
                 {"7", "(1 + 2)*2", "[6]"},
                 {"7", "[]", "[]"},
                 {"7", "", NULL},
                 {"7", "1 - 2", NULL},
                 {"7", "+1 -1", NULL},
                 {"7", "[0 -1/2]", NULL},
                 {"3", "0112", NULL},
                 {"9", "[1 t t^2]", NULL},
                 {"2", "1001, 1010", NULL},
                 {"2", "[Mod(1, 2), 0]", "[1, 0]"},
                 {"7", "1,,2", NULL},
                 {"7", "[1, x]", NULL},
                 {"2", "0010 0b11_0", "[0, 0, 1, 0, 1, 1, 0]"},
                 {"2", "0x5", NULL},
                 {"2", "1 2", NULL},
                 {"2", "1 -1", NULL},
                 {"9", "[t + 1]", "[t + 1]"},
                 {"9", "(t + 1)*2, t, 0", "[2*t + 2, t, 0]"},
                 {"9", "[[0 1] []]", "[t, 0]"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        drinfeld_context *ctx;
        drinfeld_poly *list;
        size_t count;
        char *text = NULL;
        OK(drinfeld_context_new(&ctx));
        OK(drinfeld_set(ctx, DRINFELD_LIST_ORDER, DRINFELD_HIGH_FIRST));
        drinfeld_field *F = field_in(ctx, cases[i].q, "default");
        snprintf(detail, sizeof detail, "%s", cases[i].text);
        const drinfeld_status status =
            drinfeld_list_parse(&list, &count, F, cases[i].text, strlen(cases[i].text));
        drinfeld_list_text(&text, list, count);
        if (cases[i].canonical)
            CHECK(text && !strcmp(text, cases[i].canonical));
        else
            CHECK(status == DRINFELD_BAD_TEXT && !list && count == 0);
        drinfeld_context_free(ctx);
    }
}

/* ---- Logarithms ------------------------------------------------------------------------------ */

static bool has_log(const char *q, const char *base, const char *exponent, drinfeld_status expected)
{
    enum { SIZE = 32 };
    uint8_t e[SIZE], found[SIZE], unsplit[SIZE];
    drinfeld_context *ctx;
    drinfeld_poly *a;
    OK(drinfeld_context_new(&ctx));
    const drinfeld_poly *g = parsed(field_in(ctx, q, "default"), base);
    OK(drinfeld_integer_parse(e, SIZE, NULL, ctx, exponent));
    OK(drinfeld_power(&a, g, e, SIZE));
    const drinfeld_status status = drinfeld_log(found, SIZE, a, g);
    const bool has_unsplit = drinfeld_field_unsplit(unsplit, SIZE, g->field->self) == DRINFELD_OK;
    drinfeld_context_free(ctx);
    return status == expected && !has_unsplit && (status != DRINFELD_OK || !memcmp(e, found, SIZE));
}

static void large_logarithms(void)
{
    /* Each base is primitive, and the primes of these orders are below 2^37. */
    CHECK(has_log("2^127-1", "43", "2^126 + 12345", DRINFELD_OK));
    CHECK(has_log("2^64-2^32+1", "7", "2^63 + 2^31 + 5", DRINFELD_OK));
    CHECK(has_log("3*2^189+1", "10", "2^188 - 3", DRINFELD_OK));
    CHECK(has_log("2^31", "t", "2^31 - 2", DRINFELD_OK));
    /* The order of the base is the prime 2^61 - 1. */
    CHECK(has_log("2^61", "t", "65535", DRINFELD_OK));
    CHECK(has_log("2^61", "t", "65536", DRINFELD_UNDECIDED));
}

/* ---- Fields and maps ------------------------------------------------------------------------- */

static void binary_fields(void)
{
    static const struct {
        size_t k;
        uint64_t modulus;
        drinfeld_status status;
        const char *text;
    } cases[] = {{8, 0x11d, DRINFELD_OK, "t^8 + t^4 + t^3 + t^2 + 1"},
                 {8, 0x1d, DRINFELD_OK, "t^8 + t^4 + t^3 + t^2 + 1"},
                 {64, 0x1b, DRINFELD_OK, "t^64 + t^4 + t^3 + t + 1"},
                 {128, 0x87, DRINFELD_OK, "t^128 + t^7 + t^2 + t + 1"},
                 {1, 3, DRINFELD_OK, NULL},
                 {7, 0x11d, DRINFELD_BAD_ARGUMENT, NULL},
                 {0, 1, DRINFELD_BAD_ARGUMENT, NULL},
                 {8, 0, DRINFELD_REDUCIBLE, NULL},
                 {SIZE_MAX, 1, DRINFELD_PAST_LIMIT, NULL}};
    drinfeld_context *ctx;
    OK(drinfeld_context_new(&ctx));
    for (size_t i = 0; i < COUNT(cases); i++) {
        drinfeld_field *F;
        drinfeld_poly *m;
        CHECK(drinfeld_field_binary(&F, ctx, cases[i].k, cases[i].modulus) == cases[i].status);
        CHECK(drinfeld_field_degree(F) == (cases[i].status == DRINFELD_OK ? cases[i].k : 0));
        drinfeld_poly_copy(&m, drinfeld_field_modulus(F));
        CHECK(cases[i].text ? poly_is(m, cases[i].text) : !m);
        drinfeld_field_free(F);
        CHECK(holds_only_scratch(ctx));
    }
    drinfeld_context_free(ctx);
}

static void default_images(void)
{
    static const struct {
        field_name from, into;
        drinfeld_status status;
        const char *image;
    } cases[] = {/* Conway's moduli, whether they are named or written out. The image is t^17. */
                 {{"16", "conway"}, {"256", "conway"}, DRINFELD_OK, "(t^7 + t^4 + t^3)"},
                 {{"16", "0x13"}, {"256", "0x11d"}, DRINFELD_OK, "(t^7 + t^4 + t^3)"},
                 {{"4", "0x7"}, {"256", "0x11b"}, DRINFELD_OK, "(t^7 + t^5 + t^4 + t^3 + t^2)"},
                 {{"256", "0x11b"}, {"256", "0x11d"}, DRINFELD_OK, "(t + 1)"},
                 /* The norm of t is -t^2, which is a root, but these are not Conway's. */
                 {{"25", "t^2 - 2"}, {"625", "t^4 - 2"}, DRINFELD_OK, "t^2"},
                 {{"4", "0x7"}, {"8", "0xb"}, DRINFELD_NOT_A_SUBFIELD, NULL},
                 {{"9", "default"}, {"3", NULL}, DRINFELD_NOT_A_SUBFIELD, NULL},
                 {{"9", "default"}, {"25", NULL}, DRINFELD_NOT_A_SUBFIELD, NULL}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        drinfeld_field *from = open_field(&cases[i].from, 0);
        drinfeld_field *into = field_in(from->ctx, cases[i].into.q, cases[i].into.modulus);
        drinfeld_poly *t = parsed(from, "t"), *image;
        drinfeld_embedding *map;
        snprintf(detail, sizeof detail, "case %u", (unsigned)i);
        CHECK(drinfeld_embedding_new(&map, from, into, NULL) == cases[i].status);
        drinfeld_field_free(into); /* the map keeps it */
        drinfeld_embed(&image, t, map);
        CHECK(cases[i].image ? poly_is(image, cases[i].image) : !image);
        drinfeld_embedding_free(map);
        drinfeld_poly_free(t);
        close_field(from);
    }
}

static void refusals(void)
{
    drinfeld_context *ctx;
    OK(drinfeld_context_new(&ctx));
    drinfeld_field *F = field_in(ctx, "9", "default"), *wide = field_in(ctx, "2^127-1", NULL);
    const drinfeld_poly *zero = parsed(F, "0"), *one = parsed(F, "1"), *x = parsed(F, "x");
    drinfeld_poly *r, *t;
    drinfeld_embedding *map;
    uint8_t byte;
    uint64_t words[2] = {9, 0};
    size_t length = 1;
    int unique = 1;
    char *text;
    CHECK(drinfeld_recurrence(&r, &unique, x, 1) == DRINFELD_UNEQUAL_LENGTHS && !r && !unique);
    CHECK(drinfeld_recurrence(&r, NULL, x, SIZE_MAX) == DRINFELD_PAST_LIMIT);
    CHECK(drinfeld_evaluate_many(&r, x, x, 1) == DRINFELD_UNEQUAL_LENGTHS);
    CHECK(drinfeld_list_text(&text, x, 1) == DRINFELD_UNEQUAL_LENGTHS && !text);
    CHECK(drinfeld_interpolate(&r, x, 2, x, 3) == DRINFELD_UNEQUAL_LENGTHS);
    CHECK(drinfeld_interpolate(&r, x, 3, x, 3) == DRINFELD_REPEATED_POINT);
    CHECK(drinfeld_fraction(&r, &t, one, x, 1) == DRINFELD_BAD_ARGUMENT && !r && !t);
    CHECK(drinfeld_fraction(&r, &t, one, zero, 0) == DRINFELD_DIVISION_BY_ZERO);
    CHECK(drinfeld_recurrence_u64(words, &length, NULL, F, words, 1) == DRINFELD_BAD_ARGUMENT);
    CHECK(length == 0);
    CHECK(drinfeld_evaluate_many_u64(words, F, words + 1, 1, words, 1) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_evaluate_many_u64(words, wide, words, 1, words, 1) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_element_order(&byte, 1, zero) == DRINFELD_ZERO_POLYNOMIAL);
    CHECK(drinfeld_element_order(&byte, 1, x) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_element_minpoly(&r, x) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_log(&byte, 1, zero, one) == DRINFELD_NO_LOGARITHM);
    CHECK(drinfeld_log(&byte, 1, one, parsed(wide, "3")) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_log(&byte, 1, zero, zero) == DRINFELD_OK && byte == 1);
    CHECK(drinfeld_log(&byte, 1, one, zero) == DRINFELD_OK && byte == 0);
    CHECK(drinfeld_embedding_new(&map, F, F, one) == DRINFELD_NOT_A_ROOT && !map);
    CHECK(drinfeld_embedding_new(&map, drinfeld_field_prime_field(F), F, one) ==
          DRINFELD_BAD_ARGUMENT);
    OK(drinfeld_embedding_new(&map, wide, wide, NULL));
    CHECK(drinfeld_embed(&r, x, map) == DRINFELD_BAD_ARGUMENT);
    /* A call that is done at once still clears the message. */
    CHECK(drinfeld_add_u64(words, drinfeld_field_prime_field(F), 1, 2) == DRINFELD_OK);
    CHECK(words[0] == 0 && !*drinfeld_message(ctx));
    drinfeld_context_free(ctx);
}

/* ---- Memory ---------------------------------------------------------------------------------- */

/* The first input is all zeros, which is the easiest. */
static void allocates_once(const field_name *name)
{
    enum { MOST = 1200 };
    static uint64_t a[MOST + 1], r[MOST + 1];
    for (size_t n = 1; n <= MOST; n = 3 * n + 2) {
        drinfeld_context *ctx;
        size_t calls = 0, length;
        OK(drinfeld_context_with_allocator(&ctx, counting_allocator, &calls));
        drinfeld_field *F = field_in(ctx, name->q, name->modulus);
        const uint64_t largest = F->order.limb[0] - 1;
        memset(a, 0, sizeof a);
        OK(drinfeld_recurrence_u64(r, &length, NULL, F, a, n));
        calls = 0;
        for (size_t turn = 0; turn <= 300 / n; turn++) {
            for (size_t i = 0; i < n; i++)
                a[i] = random_word() % largest + turn % 2;
            OK(drinfeld_recurrence_u64(r, &length, NULL, F, a, n));
            OK(drinfeld_evaluate_many_u64(r, F, a, n, a, n));
        }
        snprintf(detail, sizeof detail, "length %u", (unsigned)n);
        CHECK(calls == 0);
        drinfeld_context_free(ctx);
    }
}

/* Products of words make the field choose its kernels and its tables, which must not allocate. */
static void words_never_allocate(const field_name *name)
{
    drinfeld_context *ctx;
    size_t calls = 0;
    OK(drinfeld_context_with_allocator(&ctx, counting_allocator, &calls));
    drinfeld_field *F = field_in(ctx, name->q, name->modulus);
    uint64_t product = 1, power;
    calls = 0;
    for (size_t i = 0; i < 2000; i++)
        OK(drinfeld_multiply_u64(&product, F, product, 3));
    OK(drinfeld_power_u64(&power, F, 3, 2000));
    CHECK(product == power && calls == 0);
    drinfeld_context_free(ctx);
}

void test_sequences(void)
{
    static const field_name words[] = {{"2", NULL},       {"7", NULL},    {"12289", NULL},
                                       {"2^60-93", NULL}, {"2^13", NULL}, {"2^64", NULL},
                                       {"3^5", NULL}};
    run("recurrences by trial", recurrences_by_trial);
    run("lists as text", lists_as_text);
    run("large logarithms", large_logarithms);
    run("binary fields from integers", binary_fields);
    run("the default image of a generator", default_images);
    run("refusals of lists, logarithms and maps", refusals);
    if (DR_TUNED(true, false)) {
        run_over("lists without allocating", allocates_once, words, COUNT(words));
        run_over("products of words without allocating", words_never_allocate, words, COUNT(words));
    }
}

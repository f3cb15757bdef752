/* Order, primitivity, lists and Conway polynomials: against brute force, and published values. */
#include "check.h"

#include "../src/order/known_factors.h"

/* The period of the shift register, by running it. */
static uint64_t period(const dr_fq *F, dr_poly f)
{
    const size_t mark = dr_mark(F->ctx);
    const dr_poly x = dr_monomial(F, F->one, 1, 0);
    while (dr_is_zero(F, dr_at(F, f.c, 0)))
        f = dr_poly_slice(F, f, 1, f.len - 1);
    dr_poly power = dr_monomial(F, F->one, 0, f.len);
    uint64_t steps = 0;
    for (const size_t inner = dr_mark(F->ctx);
         !steps || power.len > 1 || (power.len && !dr_equal(F, power.c, F->one)); steps++) {
        dr_poly_set(F, &power, plain_remainder(F, plain_product(F, power, x), f));
        dr_release(F->ctx, inner);
    }
    dr_release(F->ctx, mark);
    return steps;
}

/* Every monic polynomial of low degree in order; the lists must have just those that qualify. */
static void all_of_low_degree(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    const size_t q = dr_natural_size(F->order);
    for (size_t n = 1, count = q; count < 270; n++, count *= q) {
        drinfeld_poly *listed[2][12] = {{NULL}};
        for (size_t index = 0; index < count; index++) {
            uint64_t c[10];
            uint8_t order[10];
            size_t terms = 0;
            int passes[2];
            drinfeld_poly *f;
            for (size_t i = 0, digits = index + count; i <= n; i++, digits /= q)
                terms += (c[i] = digits % q) != 0;
            snprintf(detail, sizeof detail, "number %u of degree %u", (unsigned)index, (unsigned)n);
            OK(drinfeld_poly_from_u64(&f, F, c, n + 1));
            OK(drinfeld_order(order, 2, f));
            CHECK(256U * order[0] + order[1] == period(F, f->value));
            OK(drinfeld_is_irreducible(&passes[0], f));
            OK(drinfeld_is_primitive(&passes[1], f));
            CHECK(passes[1] == (passes[0] && c[0] && 256U * order[0] + order[1] == count - 1));
            for (size_t i = 0; i < 4; i++) {
                drinfeld_poly **last = &listed[i % 2][i / 2 * terms];
                if (passes[i % 2]) {
                    OK((i % 2 ? drinfeld_poly_next_primitive
                              : drinfeld_poly_next_irreducible)(last, F, n, i / 2 * terms, *last));
                    CHECK(*last && same(F, (*last)->value, f->value));
                }
            }
        }
        size_t fewest = 1;
        drinfeld_poly *next, *first;
        while (!listed[1][fewest])
            fewest++;
        OK(drinfeld_poly_next_primitive(&next, F, n, DRINFELD_FEWEST, NULL));
        OK(drinfeld_poly_next_primitive(&first, F, n, fewest, NULL));
        CHECK(same(F, next->value, first->value));
        for (size_t terms = 0; terms <= n + 2; terms++)
            CHECK(!drinfeld_poly_next_irreducible(&next, F, n, terms, listed[0][terms]) && !next);
    }
    drinfeld_context_free(F->ctx);
}

static bool order_is(drinfeld_field *F, const char *f, const char *expected)
{
    uint8_t bytes[200];
    char *text;
    snprintf(detail, sizeof detail, "%s", f);
    OK(drinfeld_order(bytes, sizeof bytes, parsed(F, f)));
    OK(drinfeld_integer_text(&text, F->ctx, bytes, sizeof bytes));
    return !strcmp(text, expected);
}

static void hint(drinfeld_field *F, const char *prime)
{
    uint8_t bytes[32];
    OK(drinfeld_integer_parse(bytes, sizeof bytes, NULL, F->ctx, prime));
    OK(drinfeld_field_hint(F, bytes, sizeof bytes));
}

static int stop_at_curves(void *user, const drinfeld_event *event)
{
    (void)user;
    return !strncmp(event->stage, "splitting", 9);
}

static void large_orders(void)
{
    drinfeld_field *F = open_field(&(field_name){"2", NULL}, 0);
    drinfeld_poly *f;
    CHECK(order_is(F, "x^67 + x^5 + x^2 + x + 1", "147573952589676412927")); /* Cole's two primes */
    CHECK(order_is(F, "x^127 + x + 1", "170141183460469231731687303715884105727"));
    CHECK(order_is(F, "x^486 + x^243 + 1", "729"));
    CHECK(order_is(F, "x^3 (x^2 + x + 1)^5 (x^3 + x + 1)", "168"));
    CHECK(drinfeld_order((uint8_t[1]){0}, 1, parsed(F, "x^9 + x^4 + 1")) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_field_hint(F, (uint8_t[]){15}, 1) == DRINFELD_BAD_ARGUMENT);
    OK(drinfeld_poly_random_primitive(&f, F, 12));
    CHECK(period(F, f->value) == 4095);
    drinfeld_context_free(F->ctx);

    /* The square of a prime, which no curve splits. */
    F = open_field(&(field_name){"28*1000003^2+1", NULL}, 0);
    CHECK(order_is(F, "x - 3^(28*1000003)", "1000003"));
    drinfeld_context_free(F->ctx);
}

/* 2^137 - 1 is the product of two primes. Its curves are marked as tried, since they would take
 * seconds, and would split it. */
static void undecided(void)
{
    drinfeld_field *F = open_field(&kinds[0], 0);
    const drinfeld_poly *f = parsed(F, "x^137 + x^21 + 1");
    uint8_t bytes[18], expected[18];
    int answer;
    CHECK(drinfeld_field_unsplit(bytes, sizeof bytes, F) == DRINFELD_BAD_ARGUMENT);
    drinfeld_observe(F->ctx, stop_at_curves, NULL);
    CHECK(drinfeld_is_primitive(&answer, f) == DRINFELD_CANCELLED);
    for (dr_known_factor *known = F->known_factors; known; known = known->next)
        known->curves = dr_most_curves(known);

    CHECK(drinfeld_is_primitive(&answer, f) == DRINFELD_UNDECIDED && !answer);
    CHECK(drinfeld_order(bytes, sizeof bytes, f) == DRINFELD_UNDECIDED);
    OK(drinfeld_integer_parse(expected, sizeof expected, NULL, F->ctx, "2^137 - 1"));
    OK(drinfeld_field_unsplit(bytes, sizeof bytes, F));
    CHECK(memcmp(bytes, expected, sizeof bytes) == 0);
    CHECK(drinfeld_field_unsplit(bytes, sizeof bytes - 1, F) == DRINFELD_BAD_ARGUMENT);

    hint(F, "32032215596496435569");
    CHECK(drinfeld_is_primitive(&answer, f) == DRINFELD_OK && answer);
    drinfeld_context_free(F->ctx);
}

/* From Frank Luebeck's tables. Both searches are among them. */
static void conway(void)
{
    static const struct {
        const char *p;
        size_t n;
        const char *text;
    } known[] = {{"2", 1, "x + 1"},
                 {"2", 8, "x^8 + x^4 + x^3 + x^2 + 1"},
                 {"2", 12, "x^12 + x^7 + x^6 + x^5 + x^3 + x + 1"},
                 {"2", 15, "x^15 + x^5 + x^4 + x^2 + 1"},
                 {"2", 30, "x^30 + x^17 + x^16 + x^13 + x^11 + x^7 + x^5 + x^3 + x^2 + x + 1"},
                 {"3", 5, "x^5 + 2*x + 1"},
                 {"7", 6, "x^6 + x^4 + 5*x^3 + 4*x^2 + 6*x + 3"},
                 {"23", 6, "x^6 + x^4 + 9*x^3 + 9*x^2 + x + 5"},
                 {"61", 4, "x^4 + 3*x^2 + 40*x + 2"},
                 {"3373", 1, "x + 3368"},
                 {"29401", 2, "x^2 + 29398*x + 13"}};
    for (size_t i = 0; i < COUNT(known); i++) {
        drinfeld_field *F = open_field(&(field_name){known[i].p, NULL}, 0);
        drinfeld_poly *f;
        OK(drinfeld_poly_conway(&f, F, known[i].n));
        CHECK(poly_is(f, known[i].text));
        close_field(F);
    }
}

/* A large field has too many binomials to try. */
static void past_the_binomials(void)
{
    drinfeld_field *F = open_field(&(field_name){"2^61-1", NULL}, 0);
    drinfeld_poly *f;
    CHECK(!drinfeld_poly_next_irreducible(&f, F, 4, 2, NULL) && !f);
    OK(drinfeld_poly_next_primitive(&f, F, 2, 0, NULL));
    CHECK(!dr_is_zero(F, f->value.c + 1));
    drinfeld_poly_free(f);
    close_field(F);
}

void test_orders(void)
{
    static const field_name small[] = {
        {"2", NULL}, {"3", NULL}, {"4", NULL}, {"5", NULL}, {"9", NULL}};
    run_over("all of low degree", all_of_low_degree, small, COUNT(small));
    run("large orders", large_orders);
    run("an undecided order", undecided);
    run("Conway polynomials", conway);
    run("past the binomials", past_the_binomials);
}

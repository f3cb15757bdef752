/* Tests of orders, primitivity, lists and Conway polynomials, against brute force and against
 * published values. */
#include "check.h"

#include "../src/order/known_factors.h"

/* Returns the order of f by brute force: it multiplies by x until the power is 1 again. Modulo a
 * constant every power is zero, and the order is 1. */
static uint64_t period(const dr_fq *F, dr_poly f)
{
    const size_t mark = dr_mark(F->ctx);
    const dr_poly x = dr_monomial(F, F->one, 1, 0);
    while (dr_is_zero(F, dr_at(F, f.c, 0)))
        f = dr_poly_slice(F, f, 1, f.len - 1);
    dr_poly power = dr_monomial(F, F->one, 0, f.len);
    const size_t inner = dr_mark(F->ctx);
    uint64_t steps = 0;
    bool is_one;
    do {
        dr_poly_set(F, &power, plain_remainder(F, plain_product(F, power, x), f));
        dr_release(F->ctx, inner);
        steps++;
        is_one = power.len == 1 && dr_equal(F, power.c, F->one);
    } while (!is_one && power.len > 0);
    dr_release(F->ctx, mark);
    return steps;
}

/* Every degree with fewer than this many monic polynomials is tried, which is 8 at most. */
enum { POLYNOMIALS_BELOW = 270, HIGHEST_DEGREE = 8 };

typedef drinfeld_status lister(drinfeld_poly **, drinfeld_field *, size_t degree, size_t terms,
                               const drinfeld_poly *previous);

/* The lists that one function gives at one degree. last[t] is the latest entry of the list of those
 * with t terms, and last[0] is that of the list of them all. */
typedef struct {
    lister *next;
    drinfeld_poly *last[HIGHEST_DEGREE + 3];
} lists;

static void check_next_is(lists *L, drinfeld_field *F, size_t terms, const drinfeld_poly *f)
{
    OK(L->next(&L->last[terms], F, dr_degree(f->value), terms, L->last[terms]));
    CHECK(L->last[terms] && same(F, L->last[terms]->value, f->value));
}

/* Checks the order of the monic polynomial of degree n that has that index among `count`. If it is
 * irreducible or primitive, it must also come next in the lists of those. */
static void check_one_polynomial(drinfeld_field *F, size_t n, size_t index, size_t count,
                                 lists *irreducibles, lists *primitives)
{
    const size_t q = dr_natural_size(F->order);
    REQUIRE(q > 1);
    uint64_t c[HIGHEST_DEGREE + 1];
    size_t terms = 0, digits = count + index;
    for (size_t i = 0; i <= n; i++) {
        c[i] = digits % q;
        digits /= q;
        if (c[i] != 0)
            terms++;
    }
    drinfeld_poly *f;
    snprintf(detail, sizeof detail, "number %u of degree %u", (unsigned)index, (unsigned)n);
    OK(drinfeld_poly_from_u64(&f, F, c, n + 1));

    uint8_t bytes[2];
    OK(drinfeld_order(bytes, sizeof bytes, f));
    const size_t order = 256U * bytes[0] + bytes[1];
    CHECK(order == period(F, f->value));

    int irreducible, primitive;
    OK(drinfeld_is_irreducible(&irreducible, f));
    OK(drinfeld_is_primitive(&primitive, f));
    CHECK(primitive == (irreducible && c[0] != 0 && order == count - 1));
    if (irreducible) {
        check_next_is(irreducibles, F, 0, f);
        check_next_is(irreducibles, F, terms, f);
    }
    if (primitive) {
        check_next_is(primitives, F, 0, f);
        check_next_is(primitives, F, terms, f);
    }
}

/* Goes through the `count` monic polynomials of degree n in order. */
static void check_one_degree(drinfeld_field *F, size_t n, size_t count)
{
    lists irreducibles = {.next = drinfeld_poly_next_irreducible};
    lists primitives = {.next = drinfeld_poly_next_primitive};
    for (size_t index = 0; index < count; index++)
        check_one_polynomial(F, n, index, count, &irreducibles, &primitives);

    size_t fewest = 1;
    while (!primitives.last[fewest])
        fewest++;
    drinfeld_poly *next, *first;
    OK(drinfeld_poly_next_primitive(&next, F, n, DRINFELD_FEWEST, NULL));
    OK(drinfeld_poly_next_primitive(&first, F, n, fewest, NULL));
    CHECK(same(F, next->value, first->value));

    /* Each list must now be at its end. */
    for (size_t terms = 0; terms <= n + 2; terms++) {
        OK(drinfeld_poly_next_irreducible(&next, F, n, terms, irreducibles.last[terms]));
        CHECK(!next);
    }
}

static void all_of_low_degree(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    const size_t q = dr_natural_size(F->order);
    size_t count = q;
    for (size_t n = 1; count < POLYNOMIALS_BELOW; n++) {
        check_one_degree(F, n, count);
        count *= q;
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
    drinfeld_field *F = open_field(&(field_name){.q = "2"}, 0);
    drinfeld_poly *f;
    /* 2^67 - 1 is the product of two large primes, and 2^127 - 1 is prime. */
    CHECK(order_is(F, "x^67 + x^5 + x^2 + x + 1", "147573952589676412927"));
    CHECK(order_is(F, "x^127 + x + 1", "170141183460469231731687303715884105727"));
    /* 2^137 - 1 is split by the table. */
    CHECK(order_is(F, "x^137 + x^21 + 1", "174224571863520493293247799005065324265471"));
    CHECK(order_is(F, "x^486 + x^243 + 1", "729"));
    CHECK(order_is(F, "x^100003 - 1", "100003"));
    CHECK(order_is(F, "x^5 polcyclo(1001)", "1001"));
    CHECK(order_is(F, "x^96 + 1", "96"));
    CHECK(order_is(F, "x^3 (x^2 + x + 1)^5 (x^3 + x + 1)", "168"));
    CHECK(drinfeld_order((uint8_t[1]){0}, 1, parsed(F, "x^9 + x^4 + 1")) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_field_hint(F, (uint8_t[]){15}, 1) == DRINFELD_BAD_ARGUMENT);
    OK(drinfeld_poly_random_primitive(&f, F, 12));
    CHECK(period(F, f->value) == 4095);
    drinfeld_context_free(F->ctx);

    /* Here q - 1 has the square of a prime as a factor, which no curve splits. */
    F = open_field(&(field_name){.q = "28*1000003^2+1"}, 0);
    CHECK(order_is(F, "x - 3^(28*1000003)", "1000003"));
    drinfeld_context_free(F->ctx);
}

static void hard_primes(void)
{
    drinfeld_field *F = open_field(&(field_name){.q = "2"}, 0);
    const size_t mark = dr_mark(F->ctx);
    dr_hard_prime entry;
    size_t position = 0;
    while (dr_read_hard_prime(&entry, &position)) {
        snprintf(detail, sizeof detail, "d = %u", (unsigned)entry.d);
        const dr_natural prime = dr_natural_of(entry.limbs, DR_HARD_PRIME_LIMBS);
        dr_natural remainder;
        dr_natural_divide(F->ctx, &remainder, dr_unit_count(F, entry.d), prime);
        CHECK(remainder.count == 0);
        CHECK(dr_is_prime(F->ctx, prime));
        dr_release(F->ctx, mark);
    }
    CHECK(position == strlen(dr_hard_primes) && !dr_failed(F->ctx));
    drinfeld_context_free(F->ctx);
}

/* Checks that 2^n - 1 is split into primes, by the table and no more than a few curves. Every order
 * at degree n is then decided. */
static void check_decided(const dr_fq *F, size_t n)
{
    const size_t mark = dr_mark(F->ctx), few_curves = 16;
    snprintf(detail, sizeof detail, "degree %u", (unsigned)n);
    dr_add_cyclotomic_values(F, n);
    dr_natural product = dr_natural_word(F->ctx, 1);
    for (dr_known_factor *known = F->known_factors; known; known = known->next) {
        if (!dr_is_factor_for(known, n))
            continue;
        bool split = true;
        while (split)
            split = dr_refine_known_factor(F, known, few_curves);
        CHECK(known->state == DR_PRIME);
        product = dr_natural_mul(F->ctx, product, known->value);
    }
    CHECK(dr_natural_compare(product, dr_unit_count(F, n)) == 0 && !dr_failed(F->ctx));
    dr_release(F->ctx, mark);
}

static void decided_degrees(void)
{
    static const size_t larger[] = {257, 283, 288, 320, 384, 409, 448, 512, 571};
    drinfeld_field *F = open_field(&(field_name){.q = "2"}, 0);
    for (size_t n = 1; n <= 256; n++)
        check_decided(F, n);
    for (size_t i = 0; i < COUNT(larger); i++)
        check_decided(F, larger[i]);
    drinfeld_context_free(F->ctx);
}

static uint64_t *new_elements(const dr_fq *F, size_t count)
{
    uint64_t *elements = dr_vector(F, count);
    REQUIRE(elements);
    return elements;
}

static dr_point new_point(const dr_fq *F)
{
    return dr_point_at(F, new_elements(F, 2), 0);
}

/* Makes Suyama's curve with the parameter s over F, and returns its point. */
static dr_point start_curve(dr_curve *E, const dr_fq *F, uint64_t s)
{
    *E = (dr_curve){.F = F, .chain = new_elements(F, 6)};
    E->a24 = new_elements(F, 1);
    E->u = new_elements(F, 1);
    E->v = new_elements(F, 1);
    E->w = new_elements(F, 1);
    const dr_point point = new_point(F);
    dr_curve_start(E, point, s);
    return point;
}

/* Returns the order of that point over a prime field, by adding it again and again. The point with
 * X = 0 has order 2, and the formula for a sum cannot pass it. */
static size_t point_order(const dr_fq *F, uint64_t s)
{
    dr_curve E;
    const dr_point point = start_curve(&E, F, s);
    dr_point multiple = new_point(F);
    dr_point next = new_point(F);
    dr_point_set(F, multiple, point);
    dr_point_double(&E, next, point);
    for (size_t k = 1;; k++) {
        if (dr_is_zero(F, multiple.z))
            return k;
        if (dr_is_zero(F, multiple.x))
            return 2 * k;
        REQUIRE(k < 2 * F->p);
        dr_advance_points(&E, &multiple, &next, point);
    }
}

/* Over the field of r, a multiple of the point has a prime order. Modulo r (2^89 - 1), the second
 * stage must then find r as soon as its bound reaches that prime. A small prime is found through
 * one of its multiples, so the bound is never below the least that the curves use. */
static void check_second_stage(const dr_fq *F, const dr_fq *ring, uint64_t s)
{
    const size_t mark = dr_mark(F->ctx), order = point_order(F, s);
    size_t prime = order;
    while (prime > 1 && (order % prime != 0 || !dr_is_small_prime(prime)))
        prime--;
    REQUIRE(prime > 1);
    snprintf(detail, sizeof detail, "s = %u, order %u", (unsigned)s, (unsigned)order);

    dr_curve E;
    const dr_point point = start_curve(&E, ring, s);
    dr_point_times(&E, point, order / prime);
    uint64_t *product = new_elements(ring, 1);
    dr_fq_set(ring, product, ring->one);
    const size_t least_bound = DR_CURVE_STAGE_RATIO * dr_first_stage_bound(0);
    dr_second_stage(&E, product, point, dr_max(prime, least_bound));
    const dr_natural multiple = dr_natural_of(product, ring->width);
    CHECK(dr_natural_compare(dr_natural_gcd(F->ctx, ring->order, multiple), F->order) == 0);
    dr_release(F->ctx, mark);
}

static void second_stage(void)
{
    drinfeld_field *F = open_field(&(field_name){.q = "200003"}, 0);
    const uint64_t mersenne[] = {UINT64_MAX, (UINT64_C(1) << 25) - 1};
    const dr_natural n = dr_natural_mul(F->ctx, F->order, dr_natural_of(mersenne, 2));
    dr_fq ring;
    dr_fq_init(&ring, F->ctx, n, dr_scratch_words(F->ctx, dr_fq_storage(n)));
    for (uint64_t s = DR_CURVE_FIRST_PARAMETER; s < 26; s++)
        check_second_stage(F, &ring, s);
    drinfeld_context_free(F->ctx);
}

/* 2^269 - 1 is the product of two primes, which are not in the table. Its curves are marked as
 * tried, since they would split it. */
static void undecided(void)
{
    drinfeld_field *F = open_field(&kinds[0], 0);
    const drinfeld_poly *f = parsed(F, "x^269 + x^7 + x^6 + x + 1");
    uint8_t bytes[34], expected[34];
    int answer;
    CHECK(drinfeld_field_unsplit(bytes, sizeof bytes, F) == DRINFELD_BAD_ARGUMENT);
    drinfeld_observe(F->ctx, stop_at_curves, NULL);
    CHECK(drinfeld_is_primitive(&answer, f) == DRINFELD_CANCELLED);
    CHECK(drinfeld_field_unsplit(bytes, sizeof bytes, F) == DRINFELD_BAD_ARGUMENT);
    for (dr_known_factor *known = F->known_factors; known; known = known->next)
        known->curves = dr_most_curves(known);

    CHECK(drinfeld_is_primitive(&answer, f) == DRINFELD_UNDECIDED && !answer);
    CHECK(drinfeld_order(bytes, sizeof bytes, f) == DRINFELD_UNDECIDED);
    OK(drinfeld_integer_parse(expected, sizeof expected, NULL, F->ctx, "2^269 - 1"));
    OK(drinfeld_field_unsplit(bytes, sizeof bytes, F));
    CHECK(memcmp(bytes, expected, sizeof bytes) == 0);
    CHECK(drinfeld_field_unsplit(bytes, sizeof bytes - 1, F) == DRINFELD_BAD_ARGUMENT);

    hint(F, "13822297");
    CHECK(drinfeld_is_primitive(&answer, f) == DRINFELD_OK && answer);
    drinfeld_context_free(F->ctx);
}

/* These are from Frank Luebeck's tables. Some are found by the search among polynomials, and some
 * by the search among elements. */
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
        drinfeld_field *F = open_field(&(field_name){.q = known[i].p}, 0);
        drinfeld_poly *f;
        OK(drinfeld_poly_conway(&f, F, known[i].n));
        CHECK(poly_is(f, known[i].text));
        close_field(F);
    }
}

/* A large field has too many binomials to try, so a search must pass over them when none can
 * qualify. */
static void past_the_binomials(void)
{
    drinfeld_field *F = open_field(&(field_name){.q = "2^61-1"}, 0);
    drinfeld_poly *f;
    CHECK(!drinfeld_poly_next_irreducible(&f, F, 4, 2, NULL) && !f);
    OK(drinfeld_poly_next_primitive(&f, F, 2, 0, NULL));
    CHECK(!dr_is_zero(F, f->value.c + 1));
    drinfeld_poly_free(f);
    close_field(F);
}

/* The order of a divisor of x^m - a has that of a as a factor. */
static void orders_of_binomials(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    for (size_t m = 32, mark = dr_mark(F->ctx); m <= 40; m++, dr_release(F->ctx, mark)) {
        drinfeld_poly *f =
            published(F, dr_poly_difference(F, dr_monomial(F, F->one, m, 0), random_poly(F, 1)));
        uint8_t order[2];
        OK(drinfeld_order(order, sizeof order, f));
        CHECK(order[0] * 256U + order[1] == period(F, f->value));
        drinfeld_poly_free(f);
    }
    close_field(F);
}

void test_orders(void)
{
    static const field_name small[] = {
        {"2", NULL}, {"3", NULL}, {"4", NULL}, {"5", NULL}, {"9", NULL}};
    run_over("all of low degree", all_of_low_degree, small, COUNT(small));
    run_over("orders of binomials", orders_of_binomials, small, COUNT(small));
    run("large orders", large_orders);
    run("the table of hard primes", hard_primes);
    run("the degrees that are decided", decided_degrees);
    run("the second stage of a curve", second_stage);
    run("an undecided order", undecided);
    run("Conway polynomials", conway);
    run("past the binomials", past_the_binomials);
}

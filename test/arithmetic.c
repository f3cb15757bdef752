/* Tests of the public arithmetic, against schoolbook methods and the identities that define each
 * result. Objects are left to be freed with their context. */
#include "check.h"

/* Returns a random polynomial with exactly that many coefficients. */
static drinfeld_poly *drawn(const dr_fq *F, size_t length)
{
    const size_t mark = dr_mark(F->ctx);
    drinfeld_poly *f = published(F, length ? random_poly(F, length) : dr_poly_zero());
    dr_release(F->ctx, mark);
    return f;
}

typedef drinfeld_status binary_operation(drinfeld_poly **, const drinfeld_poly *,
                                         const drinfeld_poly *);

/* Returns the result of an operation that must succeed. */
static drinfeld_poly *of(binary_operation *operation, const drinfeld_poly *a,
                         const drinfeld_poly *b)
{
    drinfeld_poly *r;
    OK(operation(&r, a, b));
    return r;
}

static drinfeld_poly *plus(const drinfeld_poly *a, const drinfeld_poly *b)
{
    return of(drinfeld_add, a, b);
}

static drinfeld_poly *times(const drinfeld_poly *a, const drinfeld_poly *b)
{
    return of(drinfeld_multiply, a, b);
}

static drinfeld_poly *modulo(const drinfeld_poly *a, const drinfeld_poly *b)
{
    drinfeld_poly *r;
    OK(drinfeld_divide(NULL, &r, a, b));
    return r;
}

static bool is_zero(const drinfeld_poly *a)
{
    return drinfeld_poly_length(a) == 0;
}

static drinfeld_poly *coefficient(const drinfeld_poly *f, size_t i)
{
    drinfeld_poly *c;
    OK(drinfeld_poly_coefficient(&c, f, i));
    return c;
}

static bool equal(const drinfeld_poly *a, const drinfeld_poly *b)
{
    int order;
    OK(drinfeld_poly_compare(&order, a, b));
    return order == 0;
}

/* Returns g(h) modulo f, by Horner's rule. */
static drinfeld_poly *horner(const drinfeld_poly *g, const drinfeld_poly *h, const drinfeld_poly *f)
{
    drinfeld_poly *r = coefficient(g, SIZE_MAX); /* zero */
    for (size_t i = drinfeld_poly_length(g); i--;)
        r = modulo(plus(times(r, h), coefficient(g, i)), f);
    return r;
}

static void check_sums_and_products(const dr_fq *F, const drinfeld_poly *a, const drinfeld_poly *b)
{
    const drinfeld_poly *product = times(a, b);
    CHECK(same(F, product->value, plain_product(F, a->value, b->value)));
    dr_release(F->ctx, 0);

    drinfeld_poly *minus_b;
    OK(drinfeld_negate(&minus_b, b));
    CHECK(equal(of(drinfeld_subtract, a, b), plus(a, minus_b)));
    CHECK(is_zero(plus(b, minus_b)));

    drinfeld_poly *d_product, *d_a, *d_b;
    OK(drinfeld_derivative(&d_product, product));
    OK(drinfeld_derivative(&d_a, a));
    OK(drinfeld_derivative(&d_b, b));
    CHECK(equal(d_product, plus(times(d_a, b), times(a, d_b))));

    drinfeld_poly *cube;
    OK(drinfeld_power(&cube, a, (uint8_t[]){0, 3}, 2));
    CHECK(equal(cube, times(a, times(a, a))));
}

/* `common` is known to divide both a and b. */
static void check_gcd_and_division(const drinfeld_poly *a, const drinfeld_poly *b,
                                   const drinfeld_poly *common)
{
    drinfeld_poly *gcd, *s, *t, *monic, *quotient, *remainder;
    OK(drinfeld_extended_gcd(&gcd, &s, &t, a, b));
    CHECK(equal(gcd, of(drinfeld_gcd, a, b)));
    CHECK(equal(gcd, plus(times(s, a), times(t, b))));
    if (is_zero(b)) {
        CHECK(drinfeld_divide(&quotient, &remainder, a, b) == DRINFELD_DIVISION_BY_ZERO);
        CHECK(!quotient && !remainder);
        return;
    }
    OK(drinfeld_monic(&monic, gcd));
    CHECK(equal(monic, gcd));
    CHECK(is_zero(modulo(a, gcd)) && is_zero(modulo(b, gcd)));
    CHECK(is_zero(modulo(gcd, common)));
    CHECK(drinfeld_poly_degree(s) < drinfeld_poly_degree(b) - drinfeld_poly_degree(gcd));

    OK(drinfeld_divide(&quotient, &remainder, a, b));
    CHECK(remainder->value.len < b->value.len);
    CHECK(equal(a, plus(times(quotient, b), remainder)));
}

/* The first ten rounds have very short operands, so that zero and constants are among them. */
static void ring_operations(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    const size_t long_bound = F->packed ? 200 : 24;
    for (size_t round = 0; round < 16; round++) {
        const size_t bound = round < 10 ? 4 : long_bound;
        const drinfeld_poly *common = drawn(F, 1 + round % 3);
        const drinfeld_poly *a = times(common, drawn(F, below(bound)));
        const drinfeld_poly *b = times(common, drawn(F, below(bound)));
        describe(F, a->value.len, b->value.len);
        check_sums_and_products(F, a, b);
        check_gcd_and_division(a, b, common);
    }
    drinfeld_context_free(F->ctx);
}

static void check_square_root_and_inverse(const dr_fq *F, const drinfeld_poly *element)
{
    const drinfeld_poly *square = times(element, element);
    drinfeld_poly *root, *inverse;
    OK(drinfeld_sqrt(&root, square));
    CHECK(equal(times(root, root), square));
    CHECK(dr_poly_compare(F, root->value, element->value) <= 0);

    const drinfeld_status status = drinfeld_invert(&inverse, element);
    CHECK(status == (is_zero(element) ? DRINFELD_DIVISION_BY_ZERO : DRINFELD_OK));
    CHECK(!inverse || poly_is(times(inverse, element), "1"));
}

/* The resultant of a monic polynomial and b is the product of the values of b at its roots. */
static void roots_and_values(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    for (size_t count = 0; count < 8; count++) {
        const drinfeld_poly *roots[8];
        const drinfeld_poly *b = drawn(F, 1 + below(7));
        const drinfeld_poly *product = parsed(F, "1");
        for (size_t i = 0; i < count; i++) {
            const size_t length = below(4) == 0 ? 0 : 1; /* One root in four is zero. */
            roots[i] = drawn(F, length);
            const drinfeld_poly *value = of(drinfeld_evaluate, b, roots[i]);
            CHECK(equal(value, horner(b, roots[i], parsed(F, "x"))));
            product = times(product, value);
        }
        drinfeld_poly *f;
        OK(drinfeld_poly_from_roots(&f, F, roots, count));
        CHECK(drinfeld_poly_degree(f) == (ptrdiff_t)count);
        CHECK(equal(of(drinfeld_resultant, f, b), product));
        for (size_t i = 0; i < count; i++) {
            CHECK(is_zero(of(drinfeld_evaluate, f, roots[i])));
            check_square_root_and_inverse(F, roots[i]);
        }
    }
    drinfeld_context_free(F->ctx);
}

/* M is f, prepared. */
static void check_operations_modulo(drinfeld_field *F, const drinfeld_modulus *M,
                                    const drinfeld_poly *f, const drinfeld_poly *a)
{
    const drinfeld_poly *b = drawn(F, f->value.len);
    const drinfeld_poly *g = drawn(F, 1 + below(30));
    drinfeld_poly *r;
    OK(drinfeld_multiply_mod(&r, a, b, M));
    CHECK(equal(r, modulo(times(a, b), f)));
    OK(drinfeld_power_mod(&r, a, (uint8_t[]){5}, 1, M));
    CHECK(equal(r, horner(parsed(F, "x^5"), a, f)));
    OK(drinfeld_compose_mod(&r, g, b, M));
    CHECK(equal(r, horner(g, b, f)));
    const bool is_unit = of(drinfeld_gcd, a, f)->value.len == 1;
    CHECK(drinfeld_invert_mod(&r, a, M) == (is_unit ? DRINFELD_OK : DRINFELD_NO_INVERSE));
    CHECK(!r || equal(modulo(times(r, a), f), modulo(parsed(F, "1"), f)));
}

/* The minimal polynomial must vanish at a, and must not if any irreducible factor is taken out. */
static void check_minimal_polynomial(const drinfeld_modulus *M, const drinfeld_poly *f,
                                     const drinfeld_poly *a)
{
    drinfeld_poly *m;
    drinfeld_factors *factors;
    OK(drinfeld_minpoly_mod(&m, a, M));
    CHECK(is_zero(horner(m, a, f)));
    OK(drinfeld_factor(&factors, m));
    for (size_t j = 0; j < drinfeld_factors_count(factors); j++) {
        drinfeld_poly *divisor, *value;
        OK(drinfeld_divide(&divisor, NULL, m, drinfeld_factors_at(factors, j)));
        OK(drinfeld_compose_mod(&value, divisor, a, M));
        CHECK(!is_zero(value));
    }
}

static size_t middling_length(const dr_fq *F)
{
    if (F->packed)
        return 140;
    return F->width > 1 ? 17 : 50;
}

/* Several moduli are prepared first, so that each must outlast the work on the others. One of them
 * has repeated factors, and the last is too long for a minimal polynomial. */
static void residues(const field_name *name)
{
    enum { WITH_REPEATED_FACTORS = 4 };
    drinfeld_field *F = open_field(name, 0);
    const size_t lengths[] = {1, 2, 3, 7, 12, middling_length(F), longest(F) / 2};
    const drinfeld_poly *f[COUNT(lengths)];
    drinfeld_modulus *M[COUNT(lengths)];
    dr_release(F->ctx, 0);
    for (size_t i = 0; i < COUNT(lengths); i++) {
        if (i == WITH_REPEATED_FACTORS)
            f[i] = times(parsed(F, "x^3 (x + 1)^4"), drawn(F, lengths[i] - 7));
        else
            f[i] = drawn(F, lengths[i]);
        OK(drinfeld_modulus_new(&M[i], f[i]));
    }
    for (size_t i = 0; i < COUNT(lengths); i++) {
        const drinfeld_poly *a = drawn(F, below(2 * lengths[i] + 9));
        describe(F, lengths[i], a->value.len);
        check_operations_modulo(F, M[i], f[i], a);
        if (i == WITH_REPEATED_FACTORS)
            a = parsed(F, "x^2 + x");
        if (i + 1 < COUNT(lengths))
            check_minimal_polynomial(M[i], f[i], a);
    }
    drinfeld_context_free(F->ctx);
}

static uint64_t integer(const drinfeld_poly *constant)
{
    uint64_t value;
    OK(drinfeld_poly_to_u64(&value, 1, constant));
    return value;
}

/* The _u64 functions must agree with the arithmetic of the constants x and y, where x is not zero.
 * They run under a budget that is already spent, which shows that they do not allocate. */
static void check_elements(drinfeld_field *F, const drinfeld_poly *x, const drinfeld_poly *y)
{
    const drinfeld_poly *f = drawn(F, 5);
    drinfeld_poly *y_power, *y_root;
    OK(drinfeld_power(&y_power, y, (uint8_t[]){1, 0, 0, 0, 7}, 5));
    const drinfeld_status root_status = drinfeld_sqrt(&y_root, y);
    CHECK(y_root || root_status == DRINFELD_NOT_A_SQUARE);

    const uint64_t a = integer(x), b = integer(y);
    const uint64_t sum = integer(plus(x, y));
    const uint64_t difference = integer(of(drinfeld_subtract, x, y));
    const uint64_t product = integer(times(x, y));
    const uint64_t power = integer(y_power);
    const uint64_t root = y_root ? integer(y_root) : 0;
    const uint64_t value = integer(of(drinfeld_evaluate, f, y));

    uint64_t r;
    OK(drinfeld_set(F->ctx, DRINFELD_BUDGET, DR_TUNED(1, 0)));
    CHECK(!drinfeld_add_u64(&r, F, a, b) && r == sum);
    CHECK(!drinfeld_subtract_u64(&r, F, a, b) && r == difference);
    CHECK(!drinfeld_multiply_u64(&r, F, a, b) && r == product);
    CHECK(!drinfeld_power_u64(&r, F, b, (UINT64_C(1) << 32) + 7) && r == power);
    CHECK(drinfeld_sqrt_u64(&r, F, b) == root_status && r == root);
    CHECK(!drinfeld_evaluate_u64(&r, f, b) && r == value);
    CHECK(!drinfeld_invert_u64(&r, F, a) && !drinfeld_multiply_u64(&r, F, r, a) && r == 1);
    CHECK(drinfeld_invert_u64(&r, F, 0) == DRINFELD_DIVISION_BY_ZERO);
    OK(drinfeld_set(F->ctx, DRINFELD_BUDGET, 0));
}

static void elements(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    dr_release(F->ctx, 0);
    if (drinfeld_field_element_size(F) > sizeof(uint64_t)) {
        uint64_t r;
        CHECK(drinfeld_add_u64(&r, F, 1, 1) == DRINFELD_BAD_ARGUMENT);
    } else {
        for (size_t round = 0; round < 12; round++) {
            const drinfeld_poly *x = drawn(F, 1);
            const drinfeld_poly *y = drawn(F, round % 4 == 0 ? 0 : 1);
            check_elements(F, x, y);
        }
    }
    drinfeld_context_free(F->ctx);
}

static void known_values_and_refusals(void)
{
    drinfeld_field *F = open_field(&(field_name){.q = "7"}, 0), *G;
    drinfeld_modulus *M;
    drinfeld_poly *r;
    OK(drinfeld_field_prime(&G, F->ctx, 5));
    OK(drinfeld_poly_from_i64(&r, F, (int64_t[]){INT64_MIN, -2, 8}, 3));
    CHECK(poly_is(r, "x^2 + 5*x + 6"));
    OK(drinfeld_poly_from_roots_u64(&r, F, (uint64_t[]){3, 0, 11, 0}, 4));
    CHECK(poly_is(r, "x^4 + 5*x^2"));
    CHECK(poly_is(of(drinfeld_resultant, parsed(F, "2x^3 + 1"), parsed(F, "3x + 1")), "3"));
    CHECK(poly_is(of(drinfeld_add, parsed(F, "2"), parsed(F, "y")), "y + 2"));
    CHECK(drinfeld_add(&r, parsed(F, "x"), parsed(G, "x")) == DRINFELD_BAD_ARGUMENT && !r);
    CHECK(drinfeld_add(&r, parsed(F, "x"), parsed(F, "y")) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_add(&r, NULL, parsed(F, "y")) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_invert(&r, parsed(F, "x")) == DRINFELD_NO_INVERSE);
    CHECK(drinfeld_sqrt(&r, parsed(F, "3")) == DRINFELD_NOT_A_SQUARE);
    CHECK(drinfeld_power(&r, parsed(F, "x"), (uint8_t[]){1, 0, 0, 1}, 4) == DRINFELD_PAST_LIMIT);
    CHECK(drinfeld_modulus_new(&M, parsed(F, "0")) == DRINFELD_DIVISION_BY_ZERO && !M);
    CHECK(drinfeld_invert_mod(&r, parsed(F, "x"), M) == DRINFELD_BAD_ARGUMENT);
    OK(drinfeld_modulus_new(&M, parsed(F, "x^3")));
    CHECK(drinfeld_invert_mod(&r, parsed(G, "1"), M) == DRINFELD_BAD_ARGUMENT);
    OK(drinfeld_compose_mod(&r, parsed(F, "y^2"), parsed(F, "x^2 + 1"), M));
    CHECK(poly_is(r, "2*x^2 + 1"));
    drinfeld_context_free(F->ctx);
}

void test_arithmetic(void)
{
    static const field_name words[] = {{"3^40", NULL},
                                       {"2^64", NULL},
                                       {"(2^32-5)^2", NULL},
                                       {"257^4", NULL},
                                       {"2^64-2^32+1", NULL}};
    run_over("ring operations", ring_operations, kinds, COUNT(kinds));
    run_over("roots and values", roots_and_values, kinds, COUNT(kinds));
    run_over("residues", residues, kinds, COUNT(kinds));
    run_over("elements", elements, kinds, COUNT(kinds));
    run_over("elements", elements, words, COUNT(words));
    run("known values and refusals", known_values_and_refusals);
}

/* The public arithmetic, against the plain twins and the identities that define each result. */
#include "check.h"

static drinfeld_poly *drawn(const dr_fq *F, size_t length)
{
    const size_t mark = dr_mark(F->ctx);
    drinfeld_poly *f = published(F, length ? random_poly(F, length) : dr_poly_zero());
    dr_release(F->ctx, mark);
    return f;
}

typedef drinfeld_status binary(drinfeld_poly **, const drinfeld_poly *, const drinfeld_poly *);

/* These leave their objects to be freed with the context. */
static drinfeld_poly *of(binary *operation, const drinfeld_poly *a, const drinfeld_poly *b)
{
    drinfeld_poly *r;
    OK(operation(&r, a, b));
    return r;
}

static drinfeld_poly *rest(const drinfeld_poly *a, const drinfeld_poly *b)
{
    drinfeld_poly *r;
    OK(drinfeld_divide(NULL, &r, a, b));
    return r;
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

/* g(h) mod f, by Horner's rule. */
static drinfeld_poly *horner(const drinfeld_poly *g, const drinfeld_poly *h, const drinfeld_poly *f)
{
    drinfeld_poly *r = coefficient(g, SIZE_MAX);
    for (size_t i = drinfeld_poly_length(g); i--;)
        r = rest(of(drinfeld_add, of(drinfeld_multiply, r, h), coefficient(g, i)), f);
    return r;
}

static void ring_operations(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    for (size_t round = 0; round < 16; round++) {
        const size_t most = round < 10 ? 4 : F->packed ? 200 : 24;
        const drinfeld_poly *common = drawn(F, 1 + round % 3);
        const drinfeld_poly *a = of(drinfeld_multiply, common, drawn(F, below(most))),
                            *b = of(drinfeld_multiply, common, drawn(F, below(most)));
        drinfeld_poly *q, *r, *g, *s, *t;
        describe(F, a->value.len, b->value.len);
        const drinfeld_poly *product = of(drinfeld_multiply, a, b);
        CHECK(same(F, product->value, plain_product(F, a->value, b->value)));
        dr_release(F->ctx, 0);
        OK(drinfeld_negate(&r, b));
        CHECK(equal(of(drinfeld_subtract, a, b), of(drinfeld_add, a, r)) &&
              !of(drinfeld_add, b, r)->value.len);
        OK(drinfeld_derivative(&r, product));
        OK(drinfeld_derivative(&s, a));
        OK(drinfeld_derivative(&t, b));
        CHECK(equal(r, of(drinfeld_add, of(drinfeld_multiply, s, b), of(drinfeld_multiply, a, t))));
        OK(drinfeld_power(&r, a, (uint8_t[]){0, 3}, 2));
        CHECK(equal(r, of(drinfeld_multiply, a, of(drinfeld_multiply, a, a))));
        OK(drinfeld_extended_gcd(&g, &s, &t, a, b));
        CHECK(equal(g, of(drinfeld_gcd, a, b)) &&
              equal(g, of(drinfeld_add, of(drinfeld_multiply, s, a), of(drinfeld_multiply, t, b))));
        if (!b->value.len) {
            CHECK(drinfeld_divide(&q, &r, a, b) == DRINFELD_DIVISION_BY_ZERO && !q && !r);
            continue;
        }
        OK(drinfeld_monic(&r, g));
        CHECK(equal(r, g) && !rest(a, g)->value.len && !rest(b, g)->value.len &&
              !rest(g, common)->value.len);
        CHECK(drinfeld_poly_degree(s) < drinfeld_poly_degree(b) - drinfeld_poly_degree(g));
        OK(drinfeld_divide(&q, &r, a, b));
        CHECK(r->value.len < b->value.len &&
              equal(a, of(drinfeld_add, of(drinfeld_multiply, q, b), r)));
    }
    drinfeld_context_free(F->ctx);
}

/* The resultant of a monic polynomial and b is the product of the values of b at its roots. */
static void roots_and_values(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    for (size_t count = 0; count < 8; count++) {
        const drinfeld_poly *roots[8], *b = drawn(F, 1 + below(7)), *all = parsed(F, "1");
        drinfeld_poly *f, *r;
        for (size_t i = 0; i < count; i++) {
            roots[i] = drawn(F, below(4) > 0);
            all = of(drinfeld_multiply, all, of(drinfeld_evaluate, b, roots[i]));
            CHECK(equal(of(drinfeld_evaluate, b, roots[i]), horner(b, roots[i], parsed(F, "x"))));
        }
        OK(drinfeld_poly_from_roots(&f, F, roots, count));
        CHECK(drinfeld_poly_degree(f) == (ptrdiff_t)count &&
              equal(of(drinfeld_resultant, f, b), all));
        for (size_t i = 0; i < count; i++) {
            const drinfeld_poly *square = of(drinfeld_multiply, roots[i], roots[i]);
            CHECK(!of(drinfeld_evaluate, f, roots[i])->value.len);
            OK(drinfeld_sqrt(&r, square));
            CHECK(equal(of(drinfeld_multiply, r, r), square) &&
                  dr_poly_compare(F, r->value, roots[i]->value) <= 0);
            CHECK(drinfeld_invert(&r, roots[i]) ==
                  (square->value.len ? DRINFELD_OK : DRINFELD_DIVISION_BY_ZERO));
            CHECK(!r || poly_is(of(drinfeld_multiply, r, roots[i]), "1"));
        }
    }
    drinfeld_context_free(F->ctx);
}

/* Several moduli are prepared first, so that each must outlast the work on the others. */
static void residues(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    const size_t lengths[] = {
        1, 2, 3, 7, 12, F->packed ? 140 : F->width > 1 ? 17 : 50, longest(F) / 2};
    const drinfeld_poly *f[COUNT(lengths)];
    drinfeld_modulus *M[COUNT(lengths)];
    dr_release(F->ctx, 0);
    for (size_t i = 0; i < COUNT(lengths); i++) {
        f[i] = i == 4 ? of(drinfeld_multiply, parsed(F, "x^3 (x + 1)^4"), drawn(F, 5))
                      : drawn(F, lengths[i]);
        OK(drinfeld_modulus_new(&M[i], f[i]));
    }
    for (size_t i = 0; i < COUNT(lengths); i++) {
        const drinfeld_poly *a = drawn(F, below(2 * lengths[i] + 9)), *b = drawn(F, lengths[i]),
                            *g = drawn(F, 1 + below(30));
        drinfeld_poly *r, *m;
        describe(F, lengths[i], a->value.len);
        OK(drinfeld_multiply_mod(&r, a, b, M[i]));
        CHECK(equal(r, rest(of(drinfeld_multiply, a, b), f[i])));
        OK(drinfeld_power_mod(&r, a, (uint8_t[]){5}, 1, M[i]));
        CHECK(equal(r, horner(parsed(F, "x^5"), a, f[i])));
        OK(drinfeld_compose_mod(&r, g, b, M[i]));
        CHECK(equal(r, horner(g, b, f[i])));
        const bool unit = of(drinfeld_gcd, a, f[i])->value.len == 1;
        CHECK(drinfeld_invert_mod(&r, a, M[i]) == (unit ? DRINFELD_OK : DRINFELD_NO_INVERSE));
        CHECK(!r || equal(rest(of(drinfeld_multiply, r, a), f[i]), rest(parsed(F, "1"), f[i])));
        if (i + 1 == COUNT(lengths))
            break;
        drinfeld_factors *factors;
        a = i == 4 ? parsed(F, "x^2 + x") : a;
        OK(drinfeld_minpoly_mod(&m, a, M[i]));
        CHECK(!horner(m, a, f[i])->value.len);
        OK(drinfeld_factor(&factors, m));
        for (size_t j = 0; j < drinfeld_factors_count(factors); j++) {
            OK(drinfeld_divide(&r, NULL, m, drinfeld_factors_at(factors, j)));
            OK(drinfeld_compose_mod(&r, r, a, M[i]));
            CHECK(r->value.len > 0);
        }
    }
    drinfeld_context_free(F->ctx);
}

static uint64_t integer(const drinfeld_poly *constant)
{
    uint64_t value;
    OK(drinfeld_poly_to_u64(&value, 1, constant));
    return value;
}

/* They agree with the constants, and a budget that is already spent shows that they do not
 * allocate. */
static void elements(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    uint64_t r;
    dr_release(F->ctx, 0);
    CHECK(drinfeld_field_element_size(F) <= 8 ||
          drinfeld_add_u64(&r, F, 1, 1) == DRINFELD_BAD_ARGUMENT);
    for (size_t round = 0; round < 12 && drinfeld_field_element_size(F) <= 8; round++) {
        const drinfeld_poly *x = drawn(F, 1), *y = drawn(F, round % 4 > 0), *f = drawn(F, 5);
        drinfeld_poly *power, *root;
        OK(drinfeld_power(&power, y, (uint8_t[]){1, 0, 0, 0, 7}, 5));
        const drinfeld_status square = drinfeld_sqrt(&root, y);
        const uint64_t a = integer(x), b = integer(y),
                       wanted[] = {integer(of(drinfeld_add, x, y)),
                                   integer(of(drinfeld_subtract, x, y)),
                                   integer(of(drinfeld_multiply, x, y)),
                                   integer(power),
                                   root ? integer(root) : 0,
                                   integer(of(drinfeld_evaluate, f, y))};
        OK(drinfeld_set(F->ctx, DRINFELD_BUDGET, DR_TUNED(1, 0)));
        CHECK(!drinfeld_add_u64(&r, F, a, b) && r == wanted[0]);
        CHECK(!drinfeld_subtract_u64(&r, F, a, b) && r == wanted[1]);
        CHECK(!drinfeld_multiply_u64(&r, F, a, b) && r == wanted[2]);
        CHECK(!drinfeld_power_u64(&r, F, b, (UINT64_C(1) << 32) + 7) && r == wanted[3]);
        CHECK(drinfeld_sqrt_u64(&r, F, b) == square && r == wanted[4] &&
              (root || square == DRINFELD_NOT_A_SQUARE));
        CHECK(!drinfeld_evaluate_u64(&r, f, b) && r == wanted[5]);
        CHECK(!drinfeld_invert_u64(&r, F, a) && !drinfeld_multiply_u64(&r, F, r, a) && r == 1);
        CHECK(drinfeld_invert_u64(&r, F, 0) == DRINFELD_DIVISION_BY_ZERO);
        OK(drinfeld_set(F->ctx, DRINFELD_BUDGET, 0));
    }
    drinfeld_context_free(F->ctx);
}

static void known_values_and_refusals(void)
{
    drinfeld_field *F = open_field(&(field_name){"7", NULL}, 0), *G;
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

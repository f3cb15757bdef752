/* Products, division and prepared moduli against plain references, at every level of kernels that
 * the CPU has. */
#include "check.h"

/* ---- Products ------------------------------------------------------------------------------- */

static void check_product(const dr_fq *F, dr_poly a, dr_poly b)
{
    const dr_poly expected = plain_product(F, a, b);
    const size_t from = below(expected.len), count = below(expected.len) + 1;
    uint64_t *part = dr_vector(F, count);
    describe(F, a.len, b.len);
    CHECK(same(F, dr_poly_mul(F, a, b), expected));
    dr_product(F, part, a, b, from, from + count);
    CHECK(same(F, dr_poly_in(F, part, count), dr_poly_slice(F, expected, from, count)));
}

static void products_in(const dr_fq *F)
{
    const size_t mark = dr_mark(F->ctx);
    for (size_t power = 2; power <= longest(F); power *= 2, dr_release(F->ctx, mark)) {
        const dr_poly square = random_poly(F, power + 1);
        check_product(F, extreme_poly(F, power), extreme_poly(F, power));
        check_product(F, square, square);
        check_product(F, random_poly(F, power - 1), random_poly(F, below(longest(F)) + 1));
    }
}

static uint64_t *value_at(const dr_fq *F, dr_poly a, const uint64_t *point)
{
    uint64_t *value = dr_zeros(F, 1);
    for (size_t i = a.len; i--;) {
        F->op.mul(F, value, value, point);
        F->op.add(F, value, value, dr_at(F, a.c, i), 1);
    }
    return value;
}

/* Too long for the reference, so against the plain C kernels, and at a random point. */
static void long_products(const field_name *name)
{
    static const size_t lengths[] = {511, 768, 1025, 4096};
    drinfeld_field *G = open_field(name, DRINFELD_KERNELS_C);
    for (size_t i = 0; i < (G->base || G->width > 1 ? 1 : DR_TUNED(4, 2)); i++) {
        const size_t n = G->packed ? 11 * lengths[i] : G->base || G->width > 1 ? 129 : lengths[i];
        const dr_poly a = extreme_poly(G, n), b = i % 2 ? a : random_poly(G, n);
        const dr_poly expected = dr_poly_mul(G, a, b), point = random_poly(G, 1);
        uint64_t *value = value_at(G, a, point.c);
        G->op.mul(G, value, value, value_at(G, b, point.c));
        CHECK(dr_equal(G, value, value_at(G, expected, point.c)));
        for (unsigned level = DRINFELD_KERNELS_AVX2; level <= best_kernels(); level++) {
            drinfeld_field *F = open_field(name, level);
            describe(F, n, n);
            CHECK(same(F, dr_poly_mul(F, a, b), expected));
            close_field(F);
        }
    }
    close_field(G);
}

static dr_poly filled(const dr_fq *F, uint64_t word, size_t n)
{
    const dr_poly r = {dr_vector(F, n), n};
    REQUIRE(r.c != NULL);
    for (size_t i = 0; i < n; i++)
        r.c[i] = word;
    return r;
}

/* The longest sums that two coefficients to a lane allow, and the next, of each sign. */
static void paired_sums_in(const dr_fq *F)
{
    const size_t half = (size_t)F->p / 2, most = 65000 / (half * half) / 16;
    for (size_t round = 0, mark = dr_mark(F->ctx); round < 4; round++, dr_release(F->ctx, mark)) {
        const size_t n = most - 1 + round / 2 * 2, from = round % 2 * below(n);
        const dr_plan plan = dr_plan_for(F, n, n, 16);
        const dr_operand a = dr_prepare(F, &plan, filled(F, half, n)),
                         b = dr_prepare(F, &plan, filled(F, half + round % 2, n));
        uint64_t *sum = dr_vector(F, 2 * n), unit, expected;
        dr_term terms[16];
        size_t wrong = 0;
        for (size_t i = 0; i < 16; i++)
            terms[i] = (dr_term){&a, &b};
        dr_sum_products(F, &plan, sum, from, 2 * n - 1, terms, 16);
        F->op.mul(F, &unit, a.poly.c, b.poly.c);
        for (size_t i = from; i < 2 * n - 1; i++) {
            expected = unit * 16 * dr_min(i + 1, 2 * n - 1 - i) % F->p;
            wrong += sum[i - from] != expected;
        }
        describe(F, n, from);
        CHECK(!wrong);
    }
}

/* The most rows, of the elements whose centred digits are largest, against sums of rows. */
static void matrices_in(const dr_fq *F)
{
    enum { COLUMNS = 11, VECTORS = 5 };
    const uint64_t radix = UINT64_C(1) << (dr_bit_length(F->p) + 1) / 2;
    const uint64_t large = F->p / 2 / radix * radix - radix / 2;
    const uint64_t words[] = {F->p / 2,  F->p / 2 + 1, large,
                              large - 1, F->p - large, F->p - large - 1};
    for (size_t round = 0, mark = dr_mark(F->ctx); round < 3; round++, dr_release(F->ctx, mark)) {
        dr_table table = {NULL, round ? DR_MOST_TERMS : 1 + below(40), COLUMNS, NULL};
        const dr_poly left = random_poly(F, VECTORS * table.rows),
                      right = random_poly(F, table.rows * COLUMNS);
        uint64_t r[VECTORS * COLUMNS], expected[COLUMNS];
        table.data = dr_scratch_words(F->ctx, F->op.table_words(F, &table));
        for (size_t i = 0; round && i < left.len; i++)
            left.c[i] = words[i / table.rows + round - 1];
        for (size_t i = 0; round && i < right.len; i++)
            right.c[i] = words[i % COLUMNS % 6];
        for (size_t i = 0; i < table.rows; i++)
            F->op.table_set(F, &table, i, right.c + i * COLUMNS);
        F->op.table_mul(F, r, left.c, VECTORS, &table);
        describe(F, table.rows, round);
        for (size_t i = 0; i < VECTORS; i++) {
            F->op.rows(F, expected, COLUMNS,
                       &(dr_rows){.scalars = left.c + i * table.rows,
                                  .rows = right.c,
                                  .count = table.rows,
                                  .stride = COLUMNS});
            CHECK(!memcmp(r + i * COLUMNS, expected, sizeof expected));
        }
    }
}

/* A prime of so many limbs that its residue system has a hundred primes, set closer together. */
static void huge_prime(void)
{
    drinfeld_context *ctx;
    OK(drinfeld_context_new(&ctx));
    for (unsigned level = DRINFELD_KERNELS_C; level <= best_kernels(); level++) {
        OK(drinfeld_set(ctx, DRINFELD_KERNELS, level));
        drinfeld_field *F;
        OK(drinfeld_field_parse(&F, ctx, "2^2281-1", NULL));
        dr_announce_degree(F, 100);
        check_product(F, extreme_poly(F, 17), extreme_poly(F, 17));
        check_product(F, random_poly(F, 20), random_poly(F, 16));
    }
    drinfeld_context_free(ctx);
}

/* Karatsuba and Toom against the schoolbook kernel, with parts of every shape. */
static void long_packed_products(void)
{
    drinfeld_field *F = open_field(&kinds[0], 0);
    for (size_t round = 0, mark = dr_mark(F->ctx); round < 40; round++, dr_release(F->ctx, mark)) {
        const size_t m = below(DR_TUNED(30000, 3000)) + 640, n = m - below(round % 2 ? m / 3 : m);
        const dr_poly a = random_poly(F, m), b = random_poly(F, n);
        const dr_poly expected = {dr_vector(F, m + n - 1), m + n - 1};
        describe(F, m, n);
        F->op.product(F, expected.c, a.c, m, b.c, n, 0, expected.len);
        CHECK(same(F, dr_poly_mul(F, a, b), expected));
    }
    close_field(F);
}

/* Against single products, with rows that overlap, in place, and of the largest elements. */
static void rows_in(const dr_fq *F)
{
    const size_t w = F->width, most = F->base || w > 1 ? 20 : 300;
    CHECK(F->packed || F->base || F->op.rows);
    for (size_t round = 0, mark = dr_mark(F->ctx); F->op.rows && round < 24;
         round++, dr_release(F->ctx, mark)) {
        /* One sum over a long prime is so long that its digits would overflow a lane. */
        const bool overflows = round == 5 && !F->base && w > 1;
        const size_t n = round + 1, m = overflows ? 6000 / w : round % 5 ? below(9) : most;
        const dr_poly all = round % 2 ? random_poly(F, n + m) : extreme_poly(F, n + m);
        const dr_poly r = dr_poly_copy(F, all, 0), expected = dr_poly_copy(F, all, 0);
        const dr_rows sum = {.start = round % 3 ? r.c : NULL,
                             .scale = round % 3 == 2 ? all.c : NULL,
                             .scalars = all.c,
                             .rows = all.c + m * w,
                             .count = m,
                             .stride = -1};
        uint64_t *t = dr_zeros(F, 1);
        for (size_t j = 0; j < n; j++) {
            uint64_t *e = expected.c + j * w;
            if (!sum.start)
                memset(e, 0, 8 * w);
            F->op.mul(F, e, e, sum.scale ? sum.scale : F->one);
            for (size_t i = 0; i < m; i++) {
                F->op.mul(F, t, all.c + i * w, sum.rows + j * w - i * w);
                F->op.add(F, e, e, t, 1);
            }
        }
        F->op.rows(F, r.c, n, &sum);
        describe(F, m, n);
        CHECK(same(F, r, expected));
    }
}

/* ---- Division ------------------------------------------------------------------------------- */

static dr_poly plain_gcd(const dr_fq *F, dr_poly a, dr_poly b)
{
    for (; b.len; dr_poly_swap(&a, &b))
        a = plain_remainder(F, a, b);
    a = dr_poly_copy(F, a, 0);
    dr_poly_make_monic(F, &a);
    return a;
}

static void division_in(const dr_fq *F)
{
    for (size_t round = 0, mark = dr_mark(F->ctx); round < 4; round++, dr_release(F->ctx, mark)) {
        const size_t n = round ? below(longest(F)) + 2 : longest(F);
        const dr_poly common = random_poly(F, below(n / 2) + 1);
        dr_poly a = random_poly(F, n), b = random_poly(F, round ? below(n) + 1 : n - 1);
        if (round == 3) { /* long quotients in the middle of the sequence */
            a = dr_poly_difference(F, dr_monomial(F, F->one, n, 0), common);
            b = dr_poly_difference(F, dr_monomial(F, F->one, n - n / 5, 0), random_poly(F, 1));
        }
        describe(F, a.len, b.len);
        const dr_poly rest = dr_poly_rem(F, a, b), inverse = dr_poly_invert(F, rest, b);
        CHECK(same(F, rest, plain_remainder(F, a, b)));
        CHECK(same(F, dr_poly_mul(F, dr_poly_div(F, a, b), b), dr_poly_difference(F, a, rest)));
        dr_poly gcd = plain_gcd(F, a, b);
        if (b.len > 1)
            CHECK(same(F, dr_poly_rem(F, dr_poly_mul(F, inverse, a), b),
                       gcd.len == 1 ? gcd : dr_poly_zero()));
        gcd = dr_poly_mul(F, gcd, common);
        dr_poly_make_monic(F, &gcd);
        CHECK(same(F, dr_poly_gcd(F, dr_poly_mul(F, a, common), dr_poly_mul(F, b, common)), gcd));
    }
}

/* ---- Prepared moduli ------------------------------------------------------------------------ */

static void check_modulus(const dr_fq *F, size_t n)
{
    dr_modulus M;
    dr_modulus_init(&M, F, random_monic(F, n + 1));
    const dr_poly a = extreme_poly(F, n), b = random_poly(F, below(4) ? n : below(n) + 1);
    const dr_poly large = random_poly(F, below(5 * n) + 1);
    const dr_poly expected = dr_poly_rem(F, dr_poly_mul(F, a, b), M.f);
    const dr_multiplier by = dr_multiplier_of(&M, b);
    dr_poly r = dr_residue(&M);
    describe(F, n, b.len);
    dr_mul_mod(&M, &r, a, b);
    CHECK(same(F, r, expected));
    dr_mul_by(&M, &r, a, &by);
    CHECK(same(F, r, expected));
    dr_mul_mod(&M, &r, a, a);
    CHECK(same(F, r, dr_poly_rem(F, dr_poly_mul(F, a, a), M.f)));
    const uint64_t exponent = 2 * n + 3;
    dr_power_mod(&M, &r, dr_xi_0(&M), dr_natural_of(&exponent, 1));
    CHECK(same(F, r, dr_poly_rem(F, dr_monomial(F, F->one, 2 * n + 3, 0), M.f)));
    CHECK(same(F, dr_reduced(&M, large), dr_poly_rem(F, large, M.f)));
}

/* Against squares one by one, and modulo an f that is no unit modulo x^h - 1. */
static void long_powers_in(const dr_fq *F)
{
    const size_t mark = dr_mark(F->ctx),
                 least = dr_min(dr_max(F->crossover.short_below, F->crossover.transform_from),
                                longest(F));
    for (size_t round = 0; round < 3; round++, dr_release(F->ctx, mark)) {
        const dr_poly x_less_1 =
            dr_poly_difference(F, dr_monomial(F, F->one, 1, 0), dr_poly_one(F));
        const uint64_t exponent = (UINT64_C(1) << (DR_MONTGOMERY_FROM + 4)) + 5;
        dr_modulus M;
        dr_modulus_init(&M, F,
                        dr_poly_mul(F, random_monic(F, least + round * least / 3),
                                    round < 2 ? random_monic(F, 2) : x_less_1));
        const dr_poly a = random_poly(F, M.n);
        dr_poly r = dr_residue(&M), expected = dr_poly_copy(F, a, 0);
        dr_power_mod(&M, &r, a, dr_natural_of(&exponent, 1));
        for (unsigned bit = DR_MONTGOMERY_FROM + 4; bit--;) {
            dr_mul_mod(&M, &expected, expected, expected);
            if (exponent >> bit & 1)
                dr_mul_mod(&M, &expected, expected, a);
        }
        describe(F, M.n, round);
        CHECK(same(F, r, expected));
    }
}

static void moduli_in(const dr_fq *F)
{
    const size_t mark = dr_mark(F->ctx);
    for (size_t n = 1; n <= 17; n++, dr_release(F->ctx, mark))
        check_modulus(F, n);
    for (size_t power = 32; power <= longest(F); power *= 2, dr_release(F->ctx, mark)) {
        check_modulus(F, power);
        check_modulus(F, power + 1);
        check_modulus(F, power / 2 * 3);
    }
}

AT_EACH_LEVEL(products)
AT_EACH_LEVEL(paired_sums)
AT_EACH_LEVEL(matrices)
AT_EACH_LEVEL(rows)
AT_EACH_LEVEL(division)
AT_EACH_LEVEL(moduli)
AT_EACH_LEVEL(long_powers)

void test_poly(void)
{
    static const field_name tiny[] = {{"3", NULL}, {"5", NULL}, {"7", NULL}, {"19", NULL}};
    static const field_name words[] = {{"2^20+7", NULL},  {"2^31-1", NULL}, {"2^50+55", NULL},
                                       {"2^60-93", NULL}, {"2^61-1", NULL}, {"2^62-57", NULL},
                                       {"2^63-25", NULL}};
    /* 13 limbs are a whole number of digits of 52 bits. */
    static const field_name wide[] = {{"2^192-237", NULL},
                                      {"2^256-189", NULL},
                                      {"2^832-143", NULL},
                                      {"2^1024-105", NULL},
                                      {"2^192", "t^192+t^7+t^2+t+1"},
                                      {"2^571", "t^571+t^10+t^5+t^2+1"}};
    run_everywhere("products", products);
    run_over("paired sums", paired_sums, tiny, COUNT(tiny));
    run_over("matrices", matrices, words, COUNT(words));
    run_everywhere("sums of rows", rows);
    run_over("sums of rows", rows, wide, COUNT(wide));
    run_over("prepared moduli", moduli, wide, 2);
    run_everywhere("long products", long_products);
    run("products over a huge prime", huge_prime);
    run("long packed products", long_packed_products);
    run_everywhere("division and gcd", division);
    run_everywhere("prepared moduli", moduli);
    run_over("long powers", long_powers, kinds + 2, 2);
    run_over("long powers", long_powers, edges + 5, 2);
    run_over("long powers", long_powers, kinds + 9, 1);
}

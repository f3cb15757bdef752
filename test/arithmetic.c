/* Each fast routine against its twin, at every level of kernels that the CPU has. */
#include "check.h"

#include "modcomp.h"
#include "object.h"

/* Lengths at which the twins stay quick: the wider the elements, the shorter. */
static size_t longest(const dr_fq *F)
{
    if (F->packed)
        return DR_TUNED(700, 300);
    return F->base || F->width > 1 ? DR_TUNED(40, 18) : DR_TUNED(200, 70);
}

/* Every word as large as the field allows, which is what bounds the sums in the kernels. */
static dr_poly extreme_poly(const dr_fq *F, size_t n)
{
    const dr_fq *prime = F->base ? F->base : F;
    uint64_t *c = dr_zeros(F, n), *element = dr_zeros(F, 1), *digit = dr_vector(prime, 1);
    memcpy(digit, prime->order.limb, 8 * prime->width);
    digit[0]--;
    for (size_t j = 0; j < F->degree; j++)
        dr_put(prime, element, j, digit);
    for (size_t i = 0; i < n; i++)
        dr_put(F, c, i, element);
    return (dr_poly){c, n};
}

static void at_each_level(const field_name *name, void (*test)(const dr_fq *))
{
    for (unsigned level = DRINFELD_KERNELS_C; level <= best_kernels(); level++) {
        drinfeld_field *F = open_field(name, level);
        test(F);
        close_field(F);
    }
}

static void describe(const dr_fq *F, size_t m, size_t n)
{
    snprintf(detail, sizeof detail, "level %u, sizes %u and %u", F->level, (unsigned)m,
             (unsigned)n);
}

/* ---- Elements ------------------------------------------------------------------------------- */

static dr_natural integer_of(const dr_fq *F, const uint64_t *a)
{
    uint64_t *limbs = dr_scratch_words(F->ctx, F->order.count);
    F->op.decode(F, limbs, a);
    return dr_natural_of(limbs, F->order.count);
}

/* Prime fields against integers, and extensions against polynomials over their prime fields. */
static void elements_in(const dr_fq *F)
{
    for (size_t round = 0, mark = dr_mark(F->ctx); round < 12; round++, dr_release(F->ctx, mark)) {
        const dr_poly a = round < 2 ? extreme_poly(F, 1) : random_poly(F, 1);
        const dr_poly b = round < 1 ? a : random_poly(F, 1);
        uint64_t *product = dr_vector(F, 1), *t = dr_vector(F, 1);
        F->op.mul(F, product, a.c, b.c);
        if (F->base) {
            const dr_fq *B = F->base;
            const dr_poly wide =
                plain_product(B, dr_poly_in(B, a.c, F->degree), dr_poly_in(B, b.c, F->degree));
            CHECK(same(B, dr_poly_in(B, product, F->degree),
                       plain_remainder(B, wide, F->modulus->value)));
        } else {
            dr_natural rest, x = integer_of(F, a.c), y = integer_of(F, b.c);
            dr_natural_divide(F->ctx, &rest, dr_natural_mul(F->ctx, x, y), F->order);
            CHECK(!dr_natural_compare(rest, integer_of(F, product)));
            dr_natural_divide(F->ctx, &rest, dr_natural_add(F->ctx, x, y), F->order);
            F->op.add(F, t, a.c, b.c, 1);
            CHECK(!dr_natural_compare(rest, integer_of(F, t)));
        }
        F->op.encode(F, t, integer_of(F, a.c));
        CHECK(dr_equal(F, t, a.c));
        F->op.invert(F, t, b.c);
        F->op.mul(F, t, t, product);
        CHECK(dr_equal(F, t, a.c));
        if (!dr_is_binary(F) && round < 4) {
            F->op.mul(F, product, a.c, a.c);
            CHECK(dr_fq_sqrt(F, t, product));
            F->op.mul(F, t, t, t);
            CHECK(dr_equal(F, t, product));
        }
    }
}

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

/* Too long for the twin, so against the plain C kernels, and at a random point. */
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

/* A prime of so many limbs that its residue system has a hundred primes, set closer together. */
static void huge_prime(void)
{
    drinfeld_context *ctx;
    OK(drinfeld_context_new(&ctx));
    for (unsigned level = DRINFELD_KERNELS_C; level <= best_kernels(); level++) {
        OK(drinfeld_set(ctx, DRINFELD_KERNELS, level));
        const dr_natural p = dr_natural_sub(
            ctx, dr_natural_power(ctx, dr_natural_word(ctx, 2), 2281), dr_natural_word(ctx, 1));
        const dr_fq *F = dr_new_prime_field(ctx, p, true);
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

/* ---- Prepared moduli and composition -------------------------------------------------------- */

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
    CHECK(same(F, dr_reduced(&M, large), dr_poly_rem(F, large, M.f)));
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

static void composition_in(const dr_fq *F)
{
    for (size_t round = 0, mark = dr_mark(F->ctx); round < 4; round++, dr_release(F->ctx, mark)) {
        const size_t n = round % 2 ? below(longest(F) / 2) + 1 : longest(F) / 2;
        dr_modulus M;
        dr_modulus_init(&M, F, random_monic(F, n + 1));
        const dr_poly a = round ? random_poly(F, n) : extreme_poly(F, n), h = random_poly(F, n);
        dr_poly horner = dr_residue(&M), r = dr_residue(&M);
        for (size_t i = a.len; i--;) {
            dr_mul_mod(&M, &horner, horner, h);
            dr_poly_add(F, &horner, dr_poly_slice(F, a, i, 1));
        }
        dr_argument A;
        dr_argument_init(&A, &M, h, round ? 1 : 1000,
                         round == 2 ? 20 * dr_residue_bytes(&M) : SIZE_MAX);
        dr_compose(&A, &r, a);
        describe(F, n, A.table.rows);
        CHECK(same(F, r, horner));
    }
}

static void frobenius(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    static const size_t times[] = {1, 6, 7};
    dr_modulus M;
    dr_modulus_init(&M, F, random_squarefree(F, F->packed ? 150 : 14));
    dr_poly u = dr_residue(&M), multiples[] = {dr_residue(&M), dr_residue(&M), dr_residue(&M)};
    const dr_poly xi = dr_xi_1(&M, &u), a = random_poly(F, M.n);
    dr_poly step = dr_xi_0(&M), conjugate = dr_poly_copy(F, a, 0), sum = dr_residue(&M);
    dr_poly norm = dr_monomial(F, F->one, 0, M.n);
    dr_xi_multiples(&M, multiples, times, COUNT(times), xi, 1);
    for (size_t i = 1, next = 0; i <= 7; i++) {
        dr_power_mod(&M, &step, step, F->order);
        dr_mul_mod(&M, &norm, norm, conjugate);
        dr_poly_add(F, &sum, conjugate);
        dr_power_mod(&M, &conjugate, conjugate, F->order);
        if (i != times[next])
            continue;
        CHECK(same(F, multiples[next++], step));
        CHECK(same(F, dr_conjugates(&M, a, i, xi, false), norm));
        CHECK(same(F, dr_conjugates(&M, a, i, xi, true), sum));
        dr_argument back;
        dr_argument_init(&back, &M, dr_xi_inverse(&M, step), 1, SIZE_MAX);
        dr_compose(&back, &u, conjugate);
        CHECK(same(F, u, a));
    }
    close_field(F);
}

#define AT_EACH_LEVEL(test)                                                                        \
    static void test(const field_name *name)                                                       \
    {                                                                                              \
        at_each_level(name, test##_in);                                                            \
    }

AT_EACH_LEVEL(elements)
AT_EACH_LEVEL(products)
AT_EACH_LEVEL(division)
AT_EACH_LEVEL(moduli)
AT_EACH_LEVEL(composition)

static void run_everywhere(const char *name, void (*test)(const field_name *))
{
    run_over(name, test, kinds, COUNT(kinds));
    run_over(name, test, edges, COUNT(edges));
}

void test_arithmetic(void)
{
    run_everywhere("elements", elements);
    run_everywhere("products", products);
    run_everywhere("long products", long_products);
    run("products over a huge prime", huge_prime);
    run("long packed products", long_packed_products);
    run_everywhere("division and gcd", division);
    run_everywhere("prepared moduli", moduli);
    run_everywhere("composition", composition);
    run_over("powers of Frobenius", frobenius, kinds, COUNT(kinds));
}

/* Inputs with a structure that has a way of its own, against the general way. */
#include "check.h"

#include "../src/factor/subfield.h"
#include "../src/poly/tree.h"

/* f(x + c), which has the same pattern of factors, and no structure. */
static dr_poly shifted(const dr_fq *F, dr_poly f, dr_poly c)
{
    dr_poly r = dr_poly_room(F, f.len), y = dr_monomial(F, F->one, 1, 0);
    dr_poly_add(F, &y, c);
    for (size_t i = f.len, mark = dr_mark(F->ctx); i--; dr_release(F->ctx, mark)) {
        dr_poly_set(F, &r, dr_poly_mul(F, r, y));
        dr_poly_add(F, &r, dr_poly_slice(F, f, i, 1));
    }
    return r;
}

static void check_like_its_shift(drinfeld_field *F, dr_poly value)
{
    drinfeld_poly *f[2] = {published(F, value), published(F, shifted(F, value, random_poly(F, 1)))};
    drinfeld_factors *factors[2], *roots[2];
    size_t degrees[2][300], count[2];
    int irreducible[2];
    dr_poly product = dr_poly_slice(F, value, dr_degree(value), 1);
    for (size_t i = 0; i < 2; i++) {
        OK(drinfeld_factor(&factors[i], f[i]));
        OK(drinfeld_roots(&roots[i], f[i]));
        OK(drinfeld_degrees(degrees[i], 300, &count[i], f[i]));
        OK(drinfeld_is_irreducible(&irreducible[i], f[i]));
    }
    CHECK(irreducible[0] == irreducible[1] && count[0] == count[1] &&
          !memcmp(degrees[0], degrees[1], count[0] * sizeof(size_t)));
    CHECK(factors[0]->count == factors[1]->count && roots[0]->count == roots[1]->count);
    for (size_t i = 0; i < factors[0]->count; i++)
        product = dr_poly_mul(
            F, product, dr_poly_power(F, factors[0]->entry[i]->value, factors[0]->entry[i]->count));
    CHECK(same(F, product, value));
    for (size_t i = 0; i < roots[0]->count; i++) {
        const dr_poly linear =
            dr_poly_difference(F, dr_monomial(F, F->one, 1, 0), roots[0]->entry[i]->value);
        CHECK(!dr_poly_rem(F, value, dr_poly_power(F, linear, roots[0]->entry[i]->count)).len);
    }
    for (size_t i = 0; i < 2; i++) {
        drinfeld_factors_free(factors[i]);
        drinfeld_factors_free(roots[i]);
        drinfeld_poly_free(f[i]);
    }
}

static dr_poly sparse(const dr_fq *F, size_t n, size_t terms)
{
    dr_poly f = dr_monomial(F, F->one, n, 0);
    for (size_t i = 0; i < terms; i++)
        dr_poly_add_shifted(F, &f, random_poly(F, 1), i ? 1 + below(n * 7 / 8 - 1) : 0);
    return f;
}

static void sparse_remainders_in(const dr_fq *F)
{
    for (size_t terms = 1, mark = dr_mark(F->ctx); terms <= 6;
         terms += 2, dr_release(F->ctx, mark)) {
        const size_t n =
            dr_max(F->crossover.short_below, DR_SPARSE_FROM) + below(F->packed ? 200 : 9);
        dr_modulus M;
        dr_modulus_init(&M, F, sparse(F, n, terms));
        const dr_poly a = random_poly(F, n), b = random_poly(F, n), c = random_poly(F, 2 * n + 9);
        const dr_multiplier by = dr_multiplier_of(&M, b);
        dr_poly r = dr_residue(&M), s = dr_residue(&M);
        CHECK(dr_is_sparse(&M) && same(F, dr_reduced(&M, c), dr_poly_rem(F, c, M.f)));
        dr_mul_mod(&M, &r, a, b);
        dr_mul_by(&M, &s, a, &by);
        CHECK(same(F, r, s) && same(F, r, dr_poly_rem(F, dr_poly_mul(F, a, b), M.f)));
    }
}
AT_EACH_LEVEL(sparse_remainders)

static void few_terms(const field_name *name)
{
    static const size_t degrees[] = {DR_TUNED(96, 8),   DR_TUNED(98, 9),   DR_TUNED(100, 12),
                                     DR_TUNED(128, 14), DR_TUNED(210, 16), DR_TUNED(243, 27)};
    drinfeld_field *F = open_field(name, 0);
    for (size_t i = 0, mark = dr_mark(F->ctx); i < 12; i++, dr_release(F->ctx, mark)) {
        dr_poly f = sparse(F, degrees[i % 6], i < 10 ? 1 : 3);
        if (i >= 6 && i < 10)
            f = dr_poly_difference(F, dr_monomial(F, F->one, degrees[i % 6], 0),
                                   dr_poly_power(F, random_poly(F, 1), i % 2 ? 2 : degrees[i % 6]));
        describe(F, i, f.len);
        check_like_its_shift(F, f);
    }
    close_field(F);
}

/* Factors whose degrees share all, some and none of the field's, and one of them twice. */
static void over_the_prime_field(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    const dr_fq *B = F->base;
    const size_t k = F->degree, degrees[] = {k, 2 * k, k + 1, 2, 3, 6, 1};
    for (size_t round = 0, mark = dr_mark(F->ctx); round < 7; round++, dr_release(F->ctx, mark)) {
        dr_poly f = dr_poly_one(B);
        for (size_t i = 0; i < 1 + round % 3; i++) {
            drinfeld_poly *irreducible;
            OK(drinfeld_poly_random_irreducible(&irreducible, B->self,
                                                degrees[(round + 2 * i) % 7]));
            f = dr_poly_mul(B, f, dr_poly_power(B, irreducible->value, 1 + i % 2));
            drinfeld_poly_free(irreducible);
        }
        describe(F, round, f.len);
        check_like_its_shift(F, dr_lifted(F, f));
    }
    close_field(F);
}

/* An irreducible of the field's own degree has that many distinct roots. Over a tiny p few elements
 * are normal, and no one eigenvalue tells the isomorphisms apart. */
static void isomorphisms(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    drinfeld_poly *irreducible;
    drinfeld_factors *roots;
    uint64_t *value = dr_vector(F, 1);
    OK(drinfeld_poly_random_irreducible(&irreducible, F->base->self, F->degree));
    drinfeld_poly *f = published(F, dr_lifted(F, irreducible->value));
    OK(drinfeld_roots(&roots, f));
    CHECK(roots->count == F->degree);
    for (size_t i = 0; i < roots->count; i++) {
        const dr_poly root = roots->entry[i]->value;
        dr_value_at(F, value, f->value, root.c);
        CHECK(dr_is_zero(F, value) && (!i || !same(F, root, roots->entry[i - 1]->value)));
    }
    drinfeld_factors_free(roots);
    drinfeld_poly_free(f);
    drinfeld_poly_free(irreducible);
    close_field(F);
}

static int ascending(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* A run of multiples, so that all of a small field may be roots. */
static void smooth_orders(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    for (size_t n = 7; n <= 256 && n < F->p; n = n < 200 ? 2 * n + 2 : n + 2) {
        uint64_t planted[257], found[257], step = 1 + below(96);
        drinfeld_poly *f;
        size_t count;
        for (size_t i = 0; i < n; i++)
            planted[i] = i * step % F->p;
        OK(drinfeld_poly_from_roots_u64(&f, F, planted, n));
        OK(drinfeld_poly_to_u64(found, n + 1, f));
        OK(drinfeld_roots_u64(found, &count, F, found, n + 1));
        qsort(planted, n, sizeof *planted, ascending);
        CHECK(count == n && !memcmp(found, planted, 8 * n));
        drinfeld_poly_free(f);
    }
    close_field(F);
}

static void check_planted_roots(drinfeld_field *F, dr_poly f, const size_t *multiplicity,
                                size_t count)
{
    drinfeld_poly *input = published(F, f);
    drinfeld_factors *roots;
    uint64_t integer;
    OK(drinfeld_roots(&roots, input));
    CHECK(roots->count == count);
    for (size_t i = 0; i < roots->count && i < count; i++) {
        OK(drinfeld_poly_to_u64(&integer, 1, roots->entry[i]));
        CHECK(integer == i && roots->entry[i]->count == multiplicity[i]);
    }
    drinfeld_factors_free(roots);
    drinfeld_poly_free(input);
}

/* The roots 0, 1, 2 and so on, of which some are repeated, in a long polynomial that has no others.
 * They are few, or many, or the whole field. */
static void roots_among_others(const field_name *name)
{
    static const size_t counts[] = {0, 1, 3, 12, 70, 131};
    drinfeld_field *F = open_field(name, 0);
    drinfeld_poly *quadratic;
    OK(drinfeld_poly_random_irreducible(&quadratic, F, 2));
    for (size_t i = 0, mark = dr_mark(F->ctx); i < 2 * COUNT(counts);
         i++, dr_release(F->ctx, mark)) {
        const size_t count = dr_min(counts[i / 2], dr_natural_size(F->order));
        size_t multiplicity[131];
        dr_poly f = dr_poly_power(F, quadratic->value, 35);
        uint64_t *root = dr_vector(F, 1);
        for (uint64_t j = 0; j < count; j++) {
            multiplicity[j] = i % 2 && below(3) == 0 ? 2 + below(2) : 1;
            F->op.encode(F, root, dr_natural_of(&j, 1));
            f = dr_poly_mul(F, f, dr_poly_power(F, dr_from_roots(F, root, 0, 1), multiplicity[j]));
        }
        describe(F, i, f.len);
        check_planted_roots(F, f, multiplicity, count);
    }
    drinfeld_poly_free(quadratic);
    close_field(F);
}

/* x^m - c^m has m roots if m divides q - 1. These m have primes that divide q - 1 more often. */
static void radicals(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    uint64_t *value = dr_vector(F, 1);
    for (uint32_t m = 32; m <= 150; m++) {
        if (dr_limbs_divide(NULL, F->order.limb, F->order.count, m) != 1)
            continue;
        const dr_poly c = dr_poly_power(F, random_poly(F, 1), m);
        drinfeld_poly *f = published(F, dr_poly_difference(F, dr_monomial(F, F->one, m, 0), c));
        drinfeld_factors *roots;
        OK(drinfeld_roots(&roots, f));
        describe(F, m, m);
        CHECK(roots->count == m);
        dr_value_at(F, value, f->value, roots->entry[below(roots->count)]->value.c);
        CHECK(dr_is_zero(F, value));
        for (size_t i = 1; i < roots->count; i++)
            CHECK(!same(F, roots->entry[i - 1]->value, roots->entry[i]->value));
        drinfeld_factors_free(roots);
        drinfeld_poly_free(f);
    }
    close_field(F);
}

void test_structure(void)
{
    static const field_name small[] = {{"2", NULL},      {"3", NULL},  {"7", NULL}, {"2521", NULL},
                                       {"2^31-1", NULL}, {"16", NULL}, {"25", NULL}};
    static const field_name extensions[] = {{"2^2", NULL},        {"2^12", NULL},
                                            {"3^6", NULL},        {"5^4", NULL},
                                            {"(2^31-1)^6", NULL}, {"(2^64+13)^2", NULL}};
    static const field_name smooth[] = {
        {"97", NULL}, {"257", NULL}, {"7681", NULL}, {"998244353", NULL}, {"29*2^57+1", NULL}};
    static const field_name large[] = {{"2^63", NULL}, {"2^72", NULL},      {"3^26", NULL},
                                       {"3^27", NULL}, {"13^12", "t^12-2"}, {"(2^31-1)^17", NULL}};
    static const field_name near[] = {{"67", NULL},       {"131", NULL}, {"257", NULL},
                                      {"2^7", NULL},      {"3^5", NULL}, {"7681", NULL},
                                      {"998244353", NULL}};
    static const field_name powerful[] = {{"2^5*3^4*5^3*7^2*11+1", NULL},
                                          {"2^64-2^32+1", NULL},
                                          {"2^12", NULL},
                                          {"7^6", NULL},
                                          {"2^7*3^5*(2^130+15)+1", NULL}};
    run_over("isomorphisms", isomorphisms, large, COUNT(large));
    run_over("sparse remainders", sparse_remainders, kinds, COUNT(kinds));
    run_over("few terms", few_terms, small, COUNT(small));
    run_over("over the prime field", over_the_prime_field, extensions, COUNT(extensions));
    run_over("roots among others", roots_among_others, near, COUNT(near));
    run_over("radicals", radicals, powerful, COUNT(powerful));
    run_over("smooth orders", smooth_orders, smooth, COUNT(smooth));
}

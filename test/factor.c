/* Factorizations against counting formulas, planted answers and each other. */
#include "check.h"

#include "rabin.h"

static drinfeld_factors *factors_by(const drinfeld_poly *f, unsigned method)
{
    drinfeld_factors *factors;
    OK(drinfeld_set(f->field->ctx, DRINFELD_METHOD, method));
    OK(drinfeld_factor(&factors, f));
    return factors;
}

static bool multiplies_back(const drinfeld_factors *factors, const drinfeld_poly *f)
{
    const dr_fq *F = f->field;
    const size_t mark = dr_mark(F->ctx);
    dr_poly product = factors->unit->value;
    for (size_t i = 0; i < factors->count; i++)
        product = dr_poly_mul(F, product,
                              dr_poly_power(F, factors->entry[i]->value, factors->entry[i]->count));
    const bool equal = same(F, product, f->value);
    dr_release(F->ctx, mark);
    return equal;
}

/* The other questions must agree with a factorization. */
static void check_other_answers(const drinfeld_poly *f, const drinfeld_factors *factors)
{
    const dr_fq *F = f->field;
    size_t degrees[512], count, at = 0, linear = 0;
    drinfeld_factors *roots, *parts;
    int irreducible;
    OK(drinfeld_degrees(degrees, COUNT(degrees), &count, f));
    OK(drinfeld_is_irreducible(&irreducible, f));
    OK(drinfeld_roots(&roots, f));
    OK(drinfeld_squarefree(&parts, f));
    for (size_t i = 0, mark = dr_mark(F->ctx); i < factors->count; i++, dr_release(F->ctx, mark)) {
        const drinfeld_poly *g = factors->entry[i];
        CHECK(i == 0 || dr_poly_compare(F, factors->entry[i - 1]->value, g->value) < 0);
        for (size_t j = 0; j < g->count; j++, at++)
            CHECK(at < count && degrees[at] == dr_degree(g->value));
        size_t holders = 0;
        for (size_t j = 0; j < parts->count; j++)
            holders += parts->entry[j]->count == g->count &&
                       !dr_poly_rem(F, parts->entry[j]->value, g->value).len;
        CHECK(holders == 1);
        for (size_t j = 0; g->value.len == 2 && j < roots->count; j++)
            linear +=
                roots->entry[j]->count == g->count &&
                same(F, dr_poly_difference(F, dr_monomial(F, F->one, 1, 0), roots->entry[j]->value),
                     g->value);
        CHECK(g->value.len > 2 || linear == i + 1);
    }
    for (size_t j = 1; j < roots->count; j++)
        CHECK(dr_poly_compare(F, roots->entry[j - 1]->value, roots->entry[j]->value) < 0);
    for (size_t j = 1; j < parts->count; j++)
        CHECK(parts->entry[j - 1]->count < parts->entry[j]->count);
    CHECK(at == count && linear == roots->count && irreducible == (count == 1) &&
          multiplies_back(parts, f));
    drinfeld_factors_free(roots);
    drinfeld_factors_free(parts);
}

static void check_both_methods(const drinfeld_poly *f, const drinfeld_factors *swept)
{
    char *text;
    OK(drinfeld_factors_text(&text, swept));
    CHECK(factors_are(factors_by(f, DRINFELD_MATRIX), text));
    OK(drinfeld_set(f->field->ctx, DRINFELD_METHOD, DRINFELD_SWEEP));
    drinfeld_text_free(text);
}

/* Every monic polynomial of low degree. Gauss: q^n is the sum of d N_d over the divisors d of n. */
static void exhaustive(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    const size_t q = dr_natural_size(F->order);
    size_t irreducibles[12] = {0};
    for (size_t n = 1, total = q; total <= 1024; n++, total *= q) {
        for (size_t index = 0; index < total; index++) {
            uint64_t c[12];
            drinfeld_poly *f;
            for (size_t i = 0, rest = index + total; i <= n; i++, rest /= q)
                c[i] = rest % q;
            snprintf(detail, sizeof detail, "degree %u, number %u", (unsigned)n, (unsigned)index);
            OK(drinfeld_poly_from_u64(&f, F, c, n + 1));
            drinfeld_factors *factors = factors_by(f, DRINFELD_SWEEP);
            irreducibles[n] += factors->count == 1 && factors->entry[0]->count == 1;
            CHECK(multiplies_back(factors, f));
            check_other_answers(f, factors);
            check_both_methods(f, factors);
            drinfeld_factors_free(factors);
            drinfeld_poly_free(f);
        }
        size_t sum = 0;
        for (size_t d = 1; d <= n; d++)
            sum += n % d ? 0 : d * irreducibles[d];
        CHECK(sum == total);
    }
    close_field(F);
}

/* Multiplies a unit by random irreducibles, some of one degree and some repeated, and finds
 * them. */
static void check_planted(drinfeld_field *F, size_t most_degree, bool by_matrix)
{
    const size_t mark = dr_mark(F->ctx), p = dr_natural_size(F->characteristic);
    const size_t shared = below(most_degree) + 1;
    drinfeld_poly *irreducibles[7];
    size_t powers[COUNT(irreducibles)];
    dr_poly product = random_poly(F, 1);
    for (size_t i = 0; i < COUNT(irreducibles); i++) {
        OK(drinfeld_poly_random_irreducible(&irreducibles[i], F,
                                            i < 3   ? shared
                                            : i < 5 ? i - 2
                                                    : below(most_degree) + 1));
        powers[i] = i == 3 && p < 8 ? p * p + below(3) : i == 4 ? below(4) + 1 : 1;
        product = dr_poly_mul(F, product, dr_poly_power(F, irreducibles[i]->value, powers[i]));
    }
    drinfeld_poly *f = published(F, product);
    dr_release(F->ctx, mark);
    snprintf(detail, sizeof detail, "degree %u", (unsigned)dr_degree(product));
    drinfeld_factors *factors = factors_by(f, DRINFELD_SWEEP);
    CHECK(multiplies_back(factors, f));
    for (size_t j = 0; j < factors->count; j++) {
        size_t planted = 0;
        for (size_t i = 0; i < COUNT(irreducibles); i++)
            planted += same(F, irreducibles[i]->value, factors->entry[j]->value) ? powers[i] : 0;
        CHECK(planted == factors->entry[j]->count);
    }
    check_other_answers(f, factors);
    if (by_matrix)
        check_both_methods(f, factors);
    for (size_t i = 0; i < COUNT(irreducibles); i++)
        drinfeld_poly_free(irreducibles[i]);
    drinfeld_factors_free(factors);
    drinfeld_poly_free(f);
}

static void planted(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    const bool cheap = F->width == 1 && !F->base;
    check_planted(F, cheap ? 8 : 3, true);
    check_planted(F, F->packed ? 90 : cheap ? DR_TUNED(40, 16) : 5, F->packed);
    close_field(F);
}

/* Large enough for giant steps, a shrinking modulus and the test of a cofactor at real crossovers.
 * The library's test of irreducibility is the sweep again, so each factor must pass Rabin's too. */
static void dense(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    drinfeld_poly *f;
    const size_t n = F->packed                   ? DR_TUNED(5000, 400)
                     : F->width == 1 && !F->base ? DR_TUNED(500, 90)
                                                 : DR_TUNED(70, 24);
    OK(drinfeld_poly_random(&f, F, n));
    drinfeld_factors *factors = factors_by(f, DRINFELD_SWEEP);
    CHECK(multiplies_back(factors, f));
    uint8_t q[32];
    dr_natural_to_bytes(F->ctx, q, sizeof q, F->order);
    for (size_t i = 0; i < factors->count; i++) {
        int irreducible;
        OK(drinfeld_is_irreducible(&irreducible, factors->entry[i]));
        CHECK(irreducible && passes_rabin(factors->entry[i], F, q, sizeof q));
    }
    char *text;
    OK(drinfeld_factors_text(&text, factors));
    OK(drinfeld_set(F->ctx, DRINFELD_SEED, seed + 1));
    CHECK(factors_are(factors_by(f, DRINFELD_SWEEP), text));
    drinfeld_text_free(text);
    drinfeld_factors_free(factors);
    drinfeld_poly_free(f);
    close_field(F);
}

/* The answers are PARI/GP's. */
static void known_answers(void)
{
    static const struct {
        field_name field;
        const char *f, *factors;
    } cases[] = {
        /* No module x - a separates these pairs. */
        {{"3", NULL}, "(x^4+x+2)*(x^4+x^3+2)", "(x^4 + x + 2) * (x^4 + x^3 + 2)"},
        {{"7", NULL}, "(x^4+6*x+2)*(x^4+x^2+x+1)", "(x^4 + 6*x + 2) * (x^4 + x^2 + x + 1)"},
        {{"7", NULL}, "6*x + 3", "6 * (x + 4)"},
        {{"7", NULL}, "10", "3"},
        {{"7", NULL},
         "x^8 + 3*x^6 + 3*x^5 + 3*x^4 + 6*x^3 + 3*x^2 + x + 3",
         "(x + 3) * (x^2 + 3*x + 5) * (x^5 + x^4 + 4*x^3 + 6*x^2 + x + 3)"},
        {{"2", NULL},
         "x^17 + 1",
         "(x + 1) * (x^8 + x^5 + x^4 + x^3 + 1) * (x^8 + x^7 + x^6 + x^4 + x^2 + x + 1)"},
        {{"2", NULL}, "x^233 + x^74 + 1", "(x^233 + x^74 + 1)"},
        {{"9", "t^2+1"}, "x^3 + 2*t", "(x + t)^3"},
        {{"16", "t^4+t+1"}, "(t^2 + 1)*x^2 + (t^3 + t)", "(t^2 + 1) * (x + (t^2 + 1))^2"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        drinfeld_field *F = open_field(&cases[i].field, 0);
        drinfeld_poly *f = parsed(F, cases[i].f);
        for (unsigned turn = 0; turn < 20; turn++)
            CHECK(factors_are(factors_by(f, turn % 2), cases[i].factors));
        drinfeld_poly_free(f);
        close_field(F);
    }
}

static int count_modules(void *count, const drinfeld_event *event)
{
    *(size_t *)count += event->kind == DRINFELD_EVENT_MODULE;
    return 0;
}

/* The sweep separates factors of distinct degrees without a module. The matrix method has nothing
 * but modules, for degrees as for factors. */
static void methods_differ(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    drinfeld_poly *cubic, *quintic, *f;
    OK(drinfeld_poly_random_irreducible(&cubic, F, 3));
    OK(drinfeld_poly_random_irreducible(&quintic, F, 5));
    OK(drinfeld_multiply(&f, cubic, quintic));
    for (unsigned method = DRINFELD_SWEEP; method <= DRINFELD_MATRIX; method++) {
        size_t modules = 0, degrees[8], count;
        drinfeld_observe(F->ctx, count_modules, &modules);
        drinfeld_factors_free(factors_by(f, method));
        CHECK((modules > 0) == (method == DRINFELD_MATRIX));
        modules = 0;
        OK(drinfeld_degrees(degrees, COUNT(degrees), &count, f));
        CHECK((modules > 0) == (method == DRINFELD_MATRIX));
        CHECK(count == 2 && degrees[0] == 3 && degrees[1] == 5);
        drinfeld_observe(F->ctx, NULL, NULL);
    }
    drinfeld_poly_free(cubic);
    drinfeld_poly_free(quintic);
    drinfeld_poly_free(f);
    close_field(F);
}

/* Keeps the highest degree on which a module is tried. */
static int watch_modules(void *user, const drinfeld_event *event)
{
    size_t *highest = user;
    if (event->kind == DRINFELD_EVENT_MODULE)
        *highest = dr_max(*highest, dr_degree(event->whole->value));
    return 0;
}

/* Graeffe's method draws no module, and leaves only a few roots to them. With too little memory,
 * modules must make the first split. */
static void roots_in_little_memory(void)
{
    enum { ROOTS = 600 };
    uint64_t roots[ROOTS];
    size_t highest[2] = {0, 0};
    for (size_t i = 0; i < ROOTS; i++)
        roots[i] = i * i + 1;
    for (size_t tight = 0; tight < 2; tight++) {
        drinfeld_field *F = open_field(&(field_name){"998244353", NULL}, 0);
        drinfeld_poly *f;
        drinfeld_factors *found;
        OK(drinfeld_poly_from_roots_u64(&f, F, roots, ROOTS));
        OK(drinfeld_set(F->ctx, DRINFELD_BUDGET, tight ? 280000 : 0));
        drinfeld_observe(F->ctx, watch_modules, &highest[tight]);
        OK(drinfeld_roots(&found, f));
        CHECK(found->count == ROOTS);
        for (size_t i = 0; i < found->count; i++) {
            uint64_t root;
            OK(drinfeld_poly_to_u64(&root, 1, found->entry[i]));
            CHECK(root == roots[i]);
        }
        drinfeld_factors_free(found);
        drinfeld_poly_free(f);
        close_field(F);
    }
    CHECK(highest[0] < 64);
    CHECK(highest[1] == ROOTS);
}

void test_factor(void)
{
    static const field_name tiny[] = {{"2", NULL}, {"3", NULL}, {"4", NULL},
                                      {"5", NULL}, {"8", NULL}, {"9", NULL}};
    run_over("the methods differ", methods_differ, kinds, COUNT(kinds));
    run("roots in little memory", roots_in_little_memory);
    run("known answers", known_answers);
    run_over("every small polynomial", exhaustive, tiny, COUNT(tiny));
    run_over("planted factors", planted, kinds, COUNT(kinds));
    run_over("planted factors", planted, edges, COUNT(edges));
    run_over("dense polynomials", dense, kinds, COUNT(kinds));
}

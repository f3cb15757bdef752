/* Drinfeld modules: each identity of docs/algorithms.md, against the definitions. */
#include "check.h"

#include "../src/paper/algorithm2.h"
#include "../src/paper/invariants.h"

static dr_module random_module(const dr_modulus *M)
{
    return (dr_module){M, dr_xi_1(M, NULL), dr_xi_0(M), random_poly(M->F, M->n),
                       random_poly(M->F, M->n)};
}

static void lift(const field_name *name)
{
    /* n, k and l, with blocks of one term, one block, a tail of l - 1, and a long tail. */
    static const size_t shapes[][3] = {{1, 9, 2},   {2, 7, 1},   {3, 5, 5},   {5, 0, 0},
                                       {4, 1, 3},   {6, 6, 0},   {7, 20, 3},  {5, 45, 23},
                                       {9, 31, 4},  {4, 70, 7},  {3, 50, 24}, {2, 40, 18},
                                       {3, 107, 2}, {13, 26, 0}, {33, 33, 0}};
    drinfeld_field *F = open_field(name, 0);
    for (size_t i = 0, mark = dr_mark(F->ctx); i < COUNT(shapes); i++, dr_release(F->ctx, mark)) {
        const size_t n = shapes[i][0], k = shapes[i][1];
        if (n > 9 && (F->base || F->width > 1))
            continue;
        dr_modulus M;
        dr_modulus_init(&M, F, random_squarefree(F, n + 1));
        dr_module phi = random_module(&M);
        if (i % 2)
            phi.theta = random_poly(F, n);
        dr_poly fast[2], slow[2];
        snprintf(detail, sizeof detail, "shape %u", (unsigned)i);
        if (shapes[i][2]) {
            dr_first_terms(&phi, fast);
            dr_poly c[3];
            const dr_recurrence R = dr_series_recurrence(&phi, c);
            dr_advance_by_blocks(&R, fast, k, shapes[i][2]);
        } else {
            dr_lift(&phi, fast, k);
        }
        dr_lift_by_recurrence(&phi, slow, k);
        CHECK(same(F, fast[0], slow[0]) && same(F, fast[1], slow[1]));
        CHECK(same(F, dr_eisenstein(&phi, k), slow[0]));
    }
    close_field(F);
}

/* Blocks of every length give what single steps give, at any order and on any number of columns. */
static void any_order(const field_name *name)
{
    /* n, k, l, the order and the columns. */
    static const size_t shapes[][5] = {{1, 5, 2, 1, 1}, {4, 9, 4, 1, 2},   {3, 20, 9, 3, 3},
                                       {5, 7, 2, 4, 2}, {2, 37, 12, 5, 5}, {6, 6, 6, 7, 1}};
    drinfeld_field *F = open_field(name, 0);
    for (size_t i = 0, mark = dr_mark(F->ctx); i < COUNT(shapes); i++, dr_release(F->ctx, mark)) {
        const size_t n = shapes[i][0], k = shapes[i][1], r = shapes[i][3], columns = shapes[i][4];
        dr_modulus M;
        dr_modulus_init(&M, F, random_squarefree(F, n + 1));
        dr_poly c[8], start[25];
        for (size_t j = 0; j <= r; j++)
            c[j] = random_poly(F, n);
        for (size_t e = 0; e < r * columns; e++)
            start[e] = random_poly(F, n);
        const dr_recurrence R = {&M, dr_xi_1(&M, NULL), r, columns, c, random_poly(F, n)};
        dr_poly *fast = dr_copies_of(&M, start, r * columns);
        dr_poly *slow = dr_copies_of(&M, start, r * columns);
        REQUIRE(fast && slow);
        dr_advance_by_blocks(&R, fast, k, shapes[i][2]);
        dr_run_recurrence(&R, slow, 0, dr_poly_zero(), k);
        snprintf(detail, sizeof detail, "shape %u", (unsigned)i);
        for (size_t e = 0; e < r * columns; e++)
            CHECK(same(F, fast[e], slow[e]));
    }
    close_field(F);
}

enum { MOST_TERMS = 16 };

/* The coefficients of phi_a in the skew polynomial ring, by Horner's rule: each step multiplies on
 * the left by phi_x, which raises coefficients to the powers q and q^2. */
static void expand(const dr_module *phi, dr_poly *h, dr_poly a)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    dr_poly power = dr_residue(M), term = dr_residue(M);
    for (size_t j = 0; j < MOST_TERMS; j++)
        h[j] = dr_residue(M);
    for (size_t i = a.len; i--;) {
        for (size_t j = MOST_TERMS - 2; j--;) {
            dr_power_mod(M, &power, h[j], F->order);
            dr_mul_mod(M, &term, power, phi->gamma);
            dr_poly_add(F, &h[j + 1], term);
            dr_power_mod(M, &power, power, F->order);
            dr_mul_mod(M, &term, power, phi->delta);
            dr_poly_add(F, &h[j + 2], term);
            dr_mul_mod(M, &h[j], h[j], phi->theta);
        }
        dr_poly_add(F, &h[0], dr_poly_slice(F, a, i, 1));
    }
}

/* The Hasse invariant is the coefficient of tau^n in phi_f, and tau^2n - phi_trace tau^n + phi_norm
 * is zero. */
static void definition(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    for (size_t n = 1, mark = dr_mark(F->ctx); n <= (F->base || F->width > 1 ? 3U : 6U); n++) {
        drinfeld_poly *f, *r, *trace, *norm, *j;
        OK(drinfeld_poly_random_irreducible(&f, F, n));
        dr_modulus M;
        dr_modulus_init(&M, F, f->value);
        const dr_module phi = random_module(&M);
        drinfeld_poly *g = published(F, phi.gamma), *delta = published(F, phi.delta);
        dr_poly h[MOST_TERMS], a[MOST_TERMS], rho[2], power = dr_residue(&M);
        expand(&phi, h, f->value);
        dr_lift_by_recurrence(&phi, rho, n);
        OK(drinfeld_hasse(&r, g, delta, f, n));
        CHECK(same(F, rho[0], h[n]) && same(F, r->value, h[n]));

        OK(drinfeld_frobenius(&trace, &norm, g, delta, f));
        CHECK(trace->value.len <= n / 2 + 1);
        expand(&phi, h, norm->value);
        expand(&phi, a, trace->value);
        dr_poly_add(F, &h[2 * n], dr_poly_one(F));
        for (size_t i = 0; i <= 2 * n; i++)
            CHECK(same(F, h[i], i < n ? dr_poly_zero() : a[i - n]));

        OK(drinfeld_j_invariant(&j, g, delta, f));
        dr_power_mod(&M, &power, phi.gamma,
                     dr_natural_add(F->ctx, F->order, dr_natural_word(F->ctx, 1)));
        CHECK(same(F, dr_reduced(&M, dr_poly_mul(F, j->value, phi.delta)), power));
        drinfeld_poly *made[] = {f, r, trace, norm, j, g, delta};
        for (size_t i = 0; i < COUNT(made); i++)
            drinfeld_poly_free(made[i]);
        dr_release(F->ctx, mark);
    }
    close_field(F);
}

/* The product of 1 + u_i, or of 1 + T_i, vanishes at the same factors as the lift, wherever the
 * reduction is good; and xi_i - x is d (u_i^2 - 1) for d = x - a. */
static void scalar_product(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    const size_t n = F->base || F->width > 1 ? 7 : 16;
    for (size_t good = 0, mark = dr_mark(F->ctx); good < 4 && !dr_failed(F->ctx);
         dr_release(F->ctx, mark)) {
        dr_modulus M;
        dr_modulus_init(&M, F, random_squarefree(F, n + 1));
        const dr_poly d = good % 2 ? random_poly(F, n) : random_monic(F, 2), one = dr_poly_one(F);
        const dr_module phi = dr_cm_module(&M, dr_xi_1(&M, NULL), d);
        if (dr_poly_gcd(F, M.f, phi.delta).len > 1)
            continue;
        const dr_poly first = dr_poly_difference(F, dr_first_series(&M, d), one);
        dr_poly product = dr_poly_copy(F, one, n), conjugate = dr_poly_copy(F, d, n),
                image = dr_residue(&M);
        for (size_t i = 1; i <= n; i++) {
            dr_poly u = dr_conjugates(&M, first, i, phi.xi, 1, dr_is_binary(F));
            dr_mul_mod(&M, &image, u, u);
            if (dr_is_binary(F)) {
                dr_poly_add(F, &image, u);
                dr_poly_add(F, &image, d);
            } else {
                dr_mul_mod(&M, &image, image, d);
            }
            dr_power_mod(&M, &conjugate, conjugate, F->order);
            CHECK(same(F, image, conjugate));
            dr_poly_add(F, &u, one);
            dr_mul_mod(&M, &product, product, u);
        }
        CHECK(same(F, dr_poly_gcd(F, M.f, product), dr_supersingular(&phi, phi.M->n, phi.M->n)));
        good++;
    }
    close_field(F);
}

/* Factors of degrees 2, 11 and 37. A lift that may stop at 25 finds the first two if they are
 * supersingular, and the third only if they are not. The symbol of f gives the parity of their
 * number. */
static void halfway(const field_name *name)
{
    static const size_t degrees[] = {2, 11, 37};
    drinfeld_field *F = open_field(name, 0);
    dr_poly irreducibles[3], f = dr_poly_one(F);
    for (size_t i = 0; i < 3; i++) {
        drinfeld_poly *irreducible;
        OK(drinfeld_poly_random_irreducible(&irreducible, F, degrees[i]));
        irreducibles[i] = dr_poly_copy(F, irreducible->value, 0);
        f = dr_poly_mul(F, f, irreducibles[i]);
        drinfeld_poly_free(irreducible);
    }
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    const dr_poly xi = dr_xi_1(&M, NULL);
    size_t odd = 0;
    for (size_t round = 0, mark = dr_mark(F->ctx); round < 12; round++, dr_release(F->ctx, mark)) {
        const dr_module phi = dr_cm_module(&M, xi, dr_promising_linear(&M));
        const dr_poly all = dr_supersingular(&phi, M.n, M.n),
                      small = dr_poly_gcd(F, all, dr_poly_mul(F, irreducibles[0], irreducibles[1]));
        size_t count = 0;
        for (size_t i = 0; i < 3; i++)
            count += !dr_poly_rem(F, all, irreducibles[i]).len;
        odd += count % 2;
        CHECK(same(F, dr_supersingular(&phi, M.n / 2, M.n), small.len > 1 ? small : all));
    }
    CHECK(odd >= 10);
    close_field(F);
}

static bool separates(const dr_modulus *M, dr_poly d)
{
    const dr_module phi = dr_cm_module(M, dr_xi_1(M, NULL), d);
    return dr_poly_gcd(M->F, M->f, phi.delta).len == 1 &&
           dr_degree(dr_supersingular(&phi, phi.M->n, phi.M->n)) == M->n / 2;
}

/* No module of the paper's, d = x - a or d = a x + b, separates these pairs; half of ours do. */
static void inseparable_pairs(void)
{
    static const struct {
        field_name field;
        const char *pair;
    } cases[] = {{{"3", NULL}, "(x^4+x+2)*(x^4+x^3+2)"},
                 {{"7", NULL}, "(x^4+6*x+2)*(x^4+x^2+x+1)"},
                 {{"2", NULL}, "(x^6+x+1)*(x^6+x^3+1)"},
                 {{"4", "t^2+t+1"}, "(x^3+t)*(x^3+t+1)"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        drinfeld_field *F = open_field(&cases[i].field, 0);
        drinfeld_poly *f = parsed(F, cases[i].pair), *d;
        const uint64_t q = F->order.limb[0];
        size_t ours = 0;
        dr_modulus M;
        dr_modulus_init(&M, F, f->value);
        for (uint64_t line = q; line < (dr_is_binary(F) ? q * q : 2 * q); line++) {
            OK(drinfeld_poly_from_u64(&d, F, (uint64_t[]){line % q, line / q}, 2));
            CHECK(!separates(&M, d->value));
            drinfeld_poly_free(d);
        }
        for (int draw = 0; draw < 100; draw++)
            ours += separates(&M, random_poly(F, M.n));
        CHECK(ours > 20 && ours < 80);
        drinfeld_poly_free(f);
        close_field(F);
    }
}

/* Modulo x - 3 over GF(7) with g = x, r_k is 3^k, and 3 has order 6. */
static void huge_index(void)
{
    drinfeld_field *F = open_field(&(field_name){"7", NULL}, 0);
    drinfeld_poly *f = parsed(F, "x - 3"), *g = parsed(F, "x"), *r;
    OK(drinfeld_hasse(&r, g, g, f, UINT64_MAX));
    CHECK(poly_is(r, "6"));
    drinfeld_poly_free(f);
    drinfeld_poly_free(g);
    close_field(F);
}

static void refusals(void)
{
    drinfeld_context *ctx;
    drinfeld_field *F, *G;
    drinfeld_poly *r, *s;
    OK(drinfeld_context_new(&ctx));
    OK(drinfeld_field_prime(&F, ctx, 7));
    OK(drinfeld_field_prime(&G, ctx, 5));
    const drinfeld_poly *x = parsed(F, "x"), *one = parsed(F, "1"),
                        *irreducible = parsed(F, "x^2 + 1");
    const drinfeld_poly *reducible = parsed(F, "x^2 - 1");
    CHECK(drinfeld_supersingular(&r, x, parsed(F, "x + 1"), reducible) == DRINFELD_BAD_REDUCTION);
    CHECK(drinfeld_hasse(&r, x, irreducible, irreducible, 2) == DRINFELD_BAD_REDUCTION);
    CHECK(drinfeld_hasse(&r, x, parsed(F, "0"), irreducible, 2) == DRINFELD_ZERO_POLYNOMIAL);
    CHECK(drinfeld_hasse(&r, x, one, parsed(F, "0"), 2) == DRINFELD_ZERO_POLYNOMIAL);
    CHECK(drinfeld_hasse(&r, x, one, one, 2) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_hasse(&r, x, one, parsed(F, "(x^2 + 1)^2"), 2) == DRINFELD_NOT_SQUAREFREE);
    CHECK(drinfeld_hasse(&r, parsed(G, "x"), one, irreducible, 2) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_hasse(&r, parsed(F, "y"), one, irreducible, 2) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_frobenius(&r, &s, x, one, reducible) == DRINFELD_REDUCIBLE);
    CHECK(drinfeld_j_invariant(&r, x, one, reducible) == DRINFELD_REDUCIBLE);
    CHECK(drinfeld_cm_module(&r, &s, x, irreducible) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_cm_module(&r, &s, one, reducible) == DRINFELD_BAD_REDUCTION);
    CHECK(!r && !s);
    drinfeld_context_free(ctx);
}

/* A module of rank r over GF(5^n), whose coefficients are all x. */
static drinfeld_status module_of_rank(drinfeld_module **phi, drinfeld_field *F, size_t n, size_t r)
{
    static const drinfeld_poly *T[1002];
    drinfeld_poly *f;
    OK(drinfeld_poly_first_irreducible(&f, F, n));
    T[0] = parsed(F, "x");
    for (size_t i = 1; i <= r; i++)
        T[i] = T[0];
    return drinfeld_module_new(phi, T, r + 1, f);
}

/* Under a budget, the columns of the matrix of Frobenius go a few at a time. */
static void module_within_a_budget(void)
{
    enum { RANK = 12, DEGREE = 60 };
    char *texts[2];
    drinfeld_context *ctx[2];
    for (size_t i = 0; i < 2; i++) {
        drinfeld_field *F;
        drinfeld_module *phi;
        drinfeld_poly *a[RANK + 1];
        OK(drinfeld_context_new(&ctx[i]));
        OK(drinfeld_set(ctx[i], DRINFELD_BUDGET, i * DR_TUNED(300000, 400000)));
        OK(drinfeld_field_prime(&F, ctx[i], 5));
        OK(module_of_rank(&phi, F, DEGREE, RANK));
        OK(drinfeld_module_charpoly(a, COUNT(a), phi));
        OK(drinfeld_poly_text(&texts[i], a[1]));
    }
    CHECK(!strcmp(texts[0], texts[1]));
    drinfeld_context_free(ctx[0]);
    drinfeld_context_free(ctx[1]);
}

static void refusals_of_modules(void)
{
    drinfeld_context *ctx;
    drinfeld_field *F;
    drinfeld_module *phi, *psi;
    drinfeld_poly *a[3];
    int answer = 1;
    OK(drinfeld_context_new(&ctx));
    OK(drinfeld_field_prime(&F, ctx, 5));
    const drinfeld_poly *x = parsed(F, "x"), *one = parsed(F, "1"), *zero = parsed(F, "0");
    CHECK(module_of_rank(&phi, F, 2, 0) == DRINFELD_RANK_ZERO && !phi);
    CHECK(module_of_rank(&phi, F, 2, 1001) == DRINFELD_PAST_LIMIT);
    CHECK(module_of_rank(&phi, F, 2, 1000) == DRINFELD_OK && drinfeld_module_rank(phi) == 1000);
    CHECK(drinfeld_module_new(&phi, (const drinfeld_poly *[]){x, one}, 2, parsed(F, "x^2 - 1")) ==
          DRINFELD_REDUCIBLE);
    CHECK(drinfeld_module_new(&phi, (const drinfeld_poly *[]){x, NULL}, 2, x) ==
          DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_module_new(&phi, (const drinfeld_poly *[]){parsed(F, "y"), one}, 2, x) ==
          DRINFELD_BAD_ARGUMENT);
    OK(module_of_rank(&phi, F, 3, 2));
    CHECK(drinfeld_module_coefficient(phi, 2) && !drinfeld_module_coefficient(phi, 3));
    CHECK(drinfeld_module_charpoly(a, 2, phi) == DRINFELD_BAD_ARGUMENT && !a[0] && !a[1]);
    CHECK(drinfeld_module_image(a, 3, phi, parsed(F, "T^2")) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_module_image(a, 3, phi, parsed(F, "T")) == DRINFELD_OK && poly_is(a[2], "x"));
    CHECK(drinfeld_module_isogeny(&psi, phi, &zero, 1) == DRINFELD_NOT_AN_ISOGENY && !psi);
    CHECK(drinfeld_module_isogeny(&psi, phi, (const drinfeld_poly *[]){zero, one}, 2) ==
          DRINFELD_NOT_AN_ISOGENY);
    OK(module_of_rank(&psi, F, 2, 2));
    CHECK(drinfeld_module_is_isomorphic(&answer, phi, psi) == DRINFELD_BAD_ARGUMENT && !answer);
    CHECK(drinfeld_module_is_isomorphic(&answer, NULL, psi) == DRINFELD_BAD_ARGUMENT);
    drinfeld_context_free(ctx);
}

void test_paper(void)
{
    run("a module within a budget", module_within_a_budget);
    run("refusals of modules", refusals_of_modules);
    run_over("Algorithm 1 against the recurrence", lift, kinds, COUNT(kinds));
    run_over("recurrences of any order", any_order, kinds, COUNT(kinds));
    run_over("the recurrence against the definition", definition, kinds, COUNT(kinds));
    run_over("the scalar product against the matrices", scalar_product, kinds, COUNT(kinds));
    run_over("a lift that stops halfway", halfway, kinds + 2, 1);
    run("pairs that the paper's modules cannot separate", inseparable_pairs);
    run("a huge index", huge_index);
    run("refusals of modules", refusals);
}

/* Drinfeld modules of any rank, against the definitions in docs/modules.md. The skew polynomials
 * here are multiplied by the plain rule, from products and compositions modulo f. */
#include "properties.h"

enum { MOST_RANK = 7, MOST_TERMS = 96 };

typedef struct {
    poly c[MOST_TERMS];
    size_t len;
} skew;

/* K, and its q-th power map. */
static drinfeld_modulus *K;
static poly f, x_to_q;

static poly in_k(drinfeld_status (*operation)(drinfeld_poly **, poly, poly,
                                              const drinfeld_modulus *),
                 poly a, poly b)
{
    drinfeld_poly *r;
    OK(operation(&r, a, b, K));
    return kept(r);
}

static poly product(poly a, poly b)
{
    return in_k(drinfeld_multiply_mod, a, b);
}

static poly twisted(poly a, size_t times_over)
{
    while (times_over--)
        a = in_k(drinfeld_compose_mod, a, x_to_q);
    return a;
}

static poly inverse(poly a)
{
    drinfeld_poly *r;
    OK(drinfeld_invert_mod(&r, a, K));
    return kept(r);
}

static poly any_residue(void)
{
    return below(6) == 1 ? any_element() : modulo(dense_monic((size_t)degree_of(f) + 1), f);
}

static poly nonzero_residue(void)
{
    const poly a = any_residue();
    return is_zero(a) ? any_unit() : a;
}

/* ---- Skew polynomials ------------------------------------------------------------------------ */

/* sum += c tau^shift b. */
static void add_multiple(skew *sum, poly c, size_t shift, const skew *b)
{
    REQUIRE(shift + b->len <= MOST_TERMS);
    while (sum->len < shift + b->len)
        sum->c[sum->len++] = constant(0);
    for (size_t j = 0; j < b->len && !is_zero(c); j++) {
        const poly moved = twisted(b->c[j], shift % (size_t)degree_of(f));
        sum->c[shift + j] = plus(sum->c[shift + j], product(c, moved));
    }
}

static skew skew_product(const skew *a, const skew *b)
{
    skew r = {.len = 0};
    for (size_t i = 0; i < a->len; i++)
        add_multiple(&r, a->c[i], i, b);
    return r;
}

static bool skew_equal(const skew *a, const skew *b)
{
    bool same = a->len == b->len;
    for (size_t i = 0; same && i < a->len; i++)
        same = equal(a->c[i], b->c[i]);
    return same;
}

static drinfeld_module *module_of(const skew *T)
{
    drinfeld_module *phi;
    OK(drinfeld_module_new(&phi, T->c, T->len, f));
    return phi;
}

static skew keep_all(drinfeld_poly **c, size_t len)
{
    skew r = {.len = len};
    for (size_t i = 0; i < len; i++)
        r.c[i] = kept(c[i]);
    return r;
}

static skew image_of(const drinfeld_module *phi, poly a)
{
    drinfeld_poly *c[MOST_TERMS];
    const size_t len = is_zero(a) ? 0 : drinfeld_module_rank(phi) * (size_t)degree_of(a) + 1;
    REQUIRE(len <= MOST_TERMS);
    OK(drinfeld_module_image(c, len, phi, a));
    return keep_all(c, len);
}

static skew charpoly_of(const drinfeld_module *phi)
{
    drinfeld_poly *c[MOST_RANK + 1];
    OK(drinfeld_module_charpoly(c, drinfeld_module_rank(phi) + 1, phi));
    return keep_all(c, drinfeld_module_rank(phi) + 1);
}

static skew invariants_of(const drinfeld_module *phi)
{
    drinfeld_poly *c[MOST_RANK];
    OK(drinfeld_module_j_invariants(c, drinfeld_module_rank(phi) - 1, phi));
    return keep_all(c, drinfeld_module_rank(phi) - 1);
}

/* ---- The properties -------------------------------------------------------------------------- */

/* phi_(T a + c) is phi_T phi_a + c, and acts as its coefficients say. */
static void check_images(const drinfeld_module *phi, const skew *T)
{
    const poly a = shaped(below(3)), c = any_element();
    const poly next = plus(shifted(a, 1), c);
    const skew of_a = image_of(phi, a), of_next = image_of(phi, next);
    skew expected = skew_product(T, &of_a);
    expected.c[0] = plus(expected.c[0], c);
    CHECK(skew_equal(&of_next, &expected));

    const poly e = any_residue();
    poly sum = constant(0), conjugate = e;
    for (size_t i = 0; i < of_next.len; i++) {
        sum = plus(sum, product(of_next.c[i], conjugate));
        conjugate = twisted(conjugate, 1);
    }
    drinfeld_poly *value;
    OK(drinfeld_module_act(&value, phi, next, e));
    CHECK(equal(kept(value), sum));
}

/* The sum of phi_(a_i) tau^(n i) is zero, and the height is the valuation of phi_P over deg P. */
static void check_definitions(const drinfeld_module *phi, const skew *a, poly theta)
{
    skew sum = {.len = 0};
    for (size_t i = 0; i < a->len; i++) {
        const skew image = image_of(phi, a->c[i]);
        add_multiple(&sum, constant(1), (size_t)degree_of(f) * i, &image);
    }
    for (size_t i = 0; i < sum.len; i++)
        CHECK(is_zero(sum.c[i]));

    drinfeld_poly *P;
    size_t height, valuation = 0;
    OK(drinfeld_minpoly_mod(&P, theta, K));
    OK(drinfeld_module_height(&height, phi));
    const skew image = image_of(phi, kept(P));
    while (valuation < image.len && is_zero(image.c[valuation]))
        valuation++;
    CHECK(height * (size_t)degree_of(P) == valuation);
}

/* Returns the module psi that u leads to. Then u phi_T = psi_T u, and both modules have one
 * characteristic polynomial. */
static drinfeld_module *check_isogeny(const drinfeld_module *phi, const skew *T, const skew *u)
{
    drinfeld_module *psi;
    OK(drinfeld_module_isogeny(&psi, phi, u->c, u->len));
    skew image = {.len = drinfeld_module_rank(psi) + 1};
    for (size_t i = 0; i < image.len; i++)
        image.c[i] = drinfeld_module_coefficient(psi, i);
    const skew left = skew_product(u, T), right = skew_product(&image, u);
    const skew of_phi = charpoly_of(phi), of_psi = charpoly_of(psi);
    CHECK(skew_equal(&left, &right) && skew_equal(&of_phi, &of_psi));
    return psi;
}

/* If theta lies in F_q and phi_T is theta + v u, then u is an isogeny, which leads to theta + u v.
 */
static void check_isogeny_of_factor(size_t rank)
{
    skew u = {.len = 2}, v = {.len = rank};
    u.c[0] = rank > 1 ? any_residue() : constant(0);
    u.c[1] = nonzero_residue();
    for (size_t i = 0; i < rank; i++)
        v.c[i] = i == 0 && rank > 1 ? constant(0) : nonzero_residue();
    skew T = skew_product(&v, &u); /* which has no constant term */
    T.c[0] = any_element();
    drinfeld_module *phi = module_of(&T);
    drinfeld_module_free(check_isogeny(phi, &T, &u));
    drinfeld_module_free(phi);
}

/* A constant is an isomorphism, and keeps the j-invariants. A module whose j-invariants or whose
 * characteristic polynomial differ is not isomorphic. */
static void check_isomorphisms(const drinfeld_module *phi, skew T)
{
    const skew c = {.c = {nonzero_residue()}, .len = 1};
    drinfeld_module *psi = check_isogeny(phi, &T, &c);
    const skew j = invariants_of(phi), j_of_psi = invariants_of(psi);
    int isomorphic;
    OK(drinfeld_module_is_isomorphic(&isomorphic, phi, psi));
    CHECK(isomorphic && skew_equal(&j, &j_of_psi));
    drinfeld_module_free(psi);

    const size_t r = T.len - 1;
    if (r > 1) {
        poly norm = constant(1); /* g_1^((q^r - 1) / (q - 1)) */
        for (size_t i = 0; i < r; i++)
            norm = product(twisted(norm, 1), T.c[1]);
        CHECK(equal(j.c[0], product(norm, inverse(T.c[r]))));
    }

    T.c[r] = product(T.c[r], nonzero_residue());
    psi = module_of(&T);
    const skew a = charpoly_of(phi), b = charpoly_of(psi), j_of_other = invariants_of(psi);
    OK(drinfeld_module_is_isomorphic(&isomorphic, phi, psi));
    CHECK(!isomorphic || (skew_equal(&a, &b) && skew_equal(&j, &j_of_other)));
    CHECK(r > 1 || isomorphic == skew_equal(&a, &b)); /* in rank 1, the norm of g_1 decides */
    drinfeld_module_free(psi);
}

static void check_rank_2(const skew *T, const skew *a)
{
    drinfeld_poly *trace, *norm;
    OK(drinfeld_frobenius(&trace, &norm, T->c[1], T->c[2], f));
    CHECK(equal(kept(norm), a->c[0]) && is_zero(plus(kept(trace), a->c[1])));
}

/* x, an element of F_q, or a trace to the subfield of half the degree, if there is one. */
static poly any_theta(size_t degree)
{
    const poly a = any_residue();
    if (below(2))
        return modulo(monomial(1), f);
    return degree % 2 == 0 && below(2) ? plus(a, twisted(a, degree / 2)) : a;
}

void check_modules_of_any_rank(size_t degree)
{
    f = any_irreducible(degree);
    x_to_q = power_modulo(monomial(1), here.q.byte, INTEGER_BYTES, f);
    OK(drinfeld_modulus_new(&K, f));
    const size_t rank = 1 + below(below(2) ? 3 : MOST_RANK);
    skew T = {.c = {any_theta(degree)}, .len = rank + 1};
    for (size_t i = 1; i <= rank; i++)
        T.c[i] = i < rank && below(3) == 1 ? constant(0) : nonzero_residue();
    drinfeld_module *phi = module_of(&T);
    const skew a = charpoly_of(phi);
    CHECK(is_one(a.c[rank]) && degree_of(a.c[0]) == (ptrdiff_t)degree);
    if (rank * degree < MOST_TERMS / 2)
        check_definitions(phi, &a, T.c[0]);
    if (rank == 2 && equal(T.c[0], monomial(1)))
        check_rank_2(&T, &a);
    switch (below(3)) {
    case 0:
        check_images(phi, &T);
        break;
    case 1:
        check_isomorphisms(phi, T);
        break;
    default:
        check_isogeny_of_factor(rank);
    }
    drinfeld_module_free(phi);
    drinfeld_modulus_free(K);
}

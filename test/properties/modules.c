/* Drinfeld modules of rank 2, against the definitions in docs/algorithms.md. */
#include "properties.h"

typedef struct {
    poly g, delta, f;
    poly x_to_q;
} module;

static poly twisted(const module *phi, poly a)
{
    return composed(a, phi->x_to_q, phi->f);
}

static poly series(const module *phi, uint64_t k)
{
    drinfeld_poly *r;
    OK(drinfeld_hasse(&r, phi->g, phi->delta, phi->f, k));
    return kept(r);
}

/* Sets r_k and r_(k+1), term by term. */
static void by_recurrence(poly *r, const module *phi, size_t k)
{
    const poly x = monomial(1);
    poly xi = x, g = phi->g, delta = phi->delta;
    r[0] = constant(1);
    r[1] = modulo(g, phi->f);
    for (size_t i = 0; i < k; i++) {
        xi = twisted(phi, xi);
        g = twisted(phi, g);
        const poly next = minus(times(g, r[1]), times(times(minus(xi, x), delta), r[0]));
        delta = twisted(phi, delta);
        r[0] = r[1];
        r[1] = modulo(next, phi->f);
    }
}

/* For an irreducible f, with the Hasse invariant h. */
static void check_invariants(const module *phi, poly h)
{
    drinfeld_poly *j, *trace, *norm;
    OK(drinfeld_j_invariant(&j, phi->g, phi->delta, phi->f));
    CHECK(divides(phi->f, minus(times(kept(j), phi->delta), times(phi->g, twisted(phi, phi->g)))));

    const poly sign = constant(degree_of(phi->f) % 2 ? -1 : 1);
    const poly epsilon = over(sign, resultant(phi->f, phi->delta));
    OK(drinfeld_frobenius(&trace, &norm, phi->g, phi->delta, phi->f));
    CHECK(equal(kept(trace), times(epsilon, h)) && equal(kept(norm), times(epsilon, phi->f)));
}

/* With complex multiplication by the root of x - a, and for odd q, an irreducible f is
 * supersingular just if x - a is no square modulo f. That is so just if its norm is no square. */
static void check_complex_multiplication(module phi)
{
    const poly a = any_element();
    drinfeld_poly *g, *delta, *root;
    OK(drinfeld_cm_module(&g, &delta, a, phi.f));
    phi.g = kept(g);
    phi.delta = kept(delta);
    CHECK(equal(phi.delta, twisted(&phi, phi.g)));
    if (here.word_p == 2)
        return;
    const drinfeld_status status = drinfeld_sqrt(&root, resultant(phi.f, minus(monomial(1), a)));
    CHECK(is_zero(series(&phi, (uint64_t)degree_of(phi.f))) == (status == DRINFELD_NOT_A_SQUARE));
    drinfeld_poly_free(root);
}

void check_modules(size_t degree)
{
    const bool irreducible = degree < 16 && below(2);
    module phi = {.f = irreducible ? any_irreducible(degree) : shaped_monic(degree)};
    while (!is_one(gcd(phi.f, derivative(phi.f))))
        phi.f = dense_monic(degree);
    phi.g = below(8) == 1 ? constant(0) : shaped(degree_beside(degree));
    phi.delta = shaped(degree_beside(degree));
    if (!is_one(gcd(phi.f, phi.delta)))
        phi.delta = any_unit();
    phi.x_to_q = power_modulo(monomial(1), here.q.byte, INTEGER_BYTES, phi.f);

    poly r[2];
    drinfeld_poly *supersingular;
    by_recurrence(r, &phi, degree);
    CHECK(equal(series(&phi, degree), r[0]) && equal(series(&phi, degree + 1), r[1]));
    OK(drinfeld_supersingular(&supersingular, phi.g, phi.delta, phi.f));
    CHECK(equal(kept(supersingular), gcd(gcd(phi.f, r[0]), r[1])));
    if (irreducible)
        check_invariants(&phi, r[0]);
    if (irreducible && degree > 1)
        check_complex_multiplication(phi);
    if (degree <= 4) { /* far past the degree, the library goes by periods */
        const size_t k = 8 * (degree + 1) + below(8);
        by_recurrence(r, &phi, k);
        CHECK(equal(series(&phi, k), r[0]));
    }
}

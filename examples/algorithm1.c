/* The paper's worked example, taken through the five steps of its Algorithm 1.
 *
 * The library itself would use the plain recurrence at so low a degree. So this program calls the
 * steps directly, and is the one example that uses more than drinfeld.h. It is meant to be read
 * beside the paper and src/paper/algorithm1.h. */
#include "src/factor/list.h"
#include "src/paper/algorithm2.h"

#include <stdio.h>
#include <stdlib.h>

/* Step 1: the n = 10 terms are M blocks of length L. */
enum { L = 5, M = 2 };

static void must(drinfeld_status status, const drinfeld_context *context)
{
    if (status != DRINFELD_OK) {
        fprintf(stderr, "algorithm1: %s\n", drinfeld_message(context));
        exit(1);
    }
}

static void show(const dr_fq *F, const char *name, dr_poly value)
{
    const drinfeld_poly poly = {.field = F, .value = value};
    char *text;
    must(drinfeld_poly_text(&text, &poly), F->ctx);
    printf("  %-16s = %s\n", name, text);
    drinfeld_text_free(text);
}

/* Steps 2 to 5. They take rho from (r_0, r_1) to tau^-10 of (r_10, r_11). */
static void take_the_steps(const dr_recurrence *R, dr_poly *rho)
{
    const dr_modulus *K = R->M;
    const dr_fq *F = K->F;
    char name[32];

    puts("Step 2: script B, a 2 by 2 matrix of polynomials in Y. Its upper left entry has");
    dr_lifter lifter;
    dr_lifter_init(&lifter, R, rho, L);
    if (!lifter.B)
        return;
    for (size_t i = 0; i < lifter.B[0].len; i++) {
        snprintf(name, sizeof name, "at Y^%u", (unsigned)i);
        show(F, name, dr_coefficient(lifter.K, lifter.B[0], i));
    }

    puts("Step 3: the points");
    dr_poly *points = dr_poly_rooms(F, M, K->n), *beta = dr_poly_rooms(F, 4 * (size_t)M, K->n);
    if (!points || !beta)
        return;
    dr_frobenius tau_to_minus_l;
    dr_frobenius_init(&tau_to_minus_l, K, lifter.xi_minus_l, DR_ANY_INDEX, 3 * (size_t)M);
    dr_poly_set(F, &points[0], R->point);
    dr_inverse_frobenius_run(&tau_to_minus_l, points, M);
    for (size_t i = 0; i < M; i++) {
        snprintf(name, sizeof name, "xi_(%d)", -(int)(i * L));
        show(F, name, points[i]);
    }

    puts("Step 4: the values beta_i of script B at those points");
    const dr_matrix_evaluation E = {
        .K = lifter.K, .M = K, .r = 2, .points = points, .values = beta};
    dr_evaluate(&E, lifter.B, M);
    for (unsigned e = 0; e < 4 * M; e++) {
        snprintf(name, sizeof name, "beta_%u[%u, %u]", e / 4, e / 2 % 2 + 1, e % 2 + 1);
        show(F, name, beta[e]);
    }

    puts("Step 5: their twisted product, applied to (r_0, r_1)");
    dr_twisted_product(R, &tau_to_minus_l, rho, beta, M);
}

int main(void)
{
    static const uint64_t coefficients[] = {2, 6, 0, 5, 4, 6, 0, 2, 3, 3, 1};
    drinfeld_context *context;
    drinfeld_field *F;
    drinfeld_poly *f;
    must(drinfeld_context_new(&context), NULL);
    must(drinfeld_field_prime(&F, context, 7), context);
    must(drinfeld_poly_from_u64(&f, F, coefficients, 11), context);

    /* The module of d = x + 1. The paper sends x to x + g tau + delta tau^2. */
    dr_modulus K;
    dr_modulus_init(&K, F, f->value);
    dr_poly d = dr_xi_0(&K), rho[2], expected[2], theta_gamma_delta[3];
    dr_poly_add(F, &d, dr_poly_one(F));
    dr_module phi = dr_cm_module(&K, dr_xi_1(&K, NULL), d);
    phi.theta = dr_xi_0(&K);
    puts("Algorithm 1 over GF(7), for the module of d = x + 1");
    show(F, "f", K.f);
    printf("Step 1: l = %d and m = %d\n", L, M);
    dr_first_terms(&phi, rho);
    const dr_recurrence R = dr_series_recurrence(&phi, theta_gamma_delta);
    take_the_steps(&R, rho);

    /* No terms are left after the blocks, so the recurrence only undoes the twist. */
    const size_t n = K.n;
    dr_poly xi_n = dr_residue(&K);
    dr_xi_multiples(&K, &xi_n, &n, 1, phi.xi, 1);
    dr_run_recurrence(&R, rho, n, xi_n, n);
    show(F, "r_10", rho[0]);
    show(F, "r_11", rho[1]);
    puts("The supersingular factors");
    show(F, "gcd(h, f)", dr_vanishing_part(&K, rho));

    dr_lift_by_recurrence(&phi, expected, n);
    const bool agree = dr_are_equal(F, rho[0], expected[0]) && dr_are_equal(F, rho[1], expected[1]);
    puts(agree ? "The plain recurrence gives the same terms." : "The plain recurrence differs.");
    drinfeld_context_free(context);
    return agree ? 0 : 1;
}

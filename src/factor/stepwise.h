/* The sweep at low degree, where it needs no giant steps.
 *
 * xi_k - x is divisible by exactly those irreducible polynomials whose degrees divide k. So, for
 * k = 1, 2, 3 and so on, its gcd with what is left of f is the product of the factors of degree k.
 * Once k passes half of the degree that is left, that is irreducible. A gcd may cost several
 * products modulo f, so a few degrees share one, through the product of their differences. */
#ifndef DR_FACTOR_STEPWISE_H
#define DR_FACTOR_STEPWISE_H

#include "sink.h"

#if DR_HAS_FAST
enum { DR_MOST_STEPS = 8 }; /* that share a gcd; no field's gcd_cost is more */

/* How many degrees from k on share the next gcd. They stay below 2k, so that none divides
 * another. */
static size_t dr_steps_to_share(const dr_fq *F, size_t k, dr_poly rest)
{
    const size_t degrees_left = dr_degree(rest) / 2 + 1 - k;
    return dr_min(dr_min(k, F->crossover.gcd_cost), degrees_left);
}

/* The modulus is squarefree, so a factor that has been taken out is gone. */
#define dr_repeated_part(F, g, rest) dr_poly_zero()
#else
enum { DR_MOST_STEPS = 1 };
#define dr_steps_to_share(F, k, rest) 1

/* The tiny builds sweep any modulus. A factor is then listed as many times as it divides f. */
#define dr_repeated_part dr_poly_gcd
#endif

/* Lists the factors of g by degree, given the differences for the `count` degrees from k on.
 * Destroys g. */
static void dr_sort_steps(const dr_fq *F, drinfeld_poly **parts, dr_poly g,
                          const dr_poly *difference, size_t k, size_t count)
{
    const size_t last = k + count - 1;
    for (; k < last && dr_degree(g) >= 2 * k && !dr_failed(F->ctx); k++) {
        const dr_poly part = dr_poly_gcd(F, g, *difference++);
        dr_list_push(parts, F, part, k);
        if (part.len > 1)
            dr_poly_set(F, &g, dr_poly_div(F, g, part));
    }
    /* What is left has only factors of the last degree, or is too short to have two. */
    dr_list_push(parts, F, g, dr_degree(g) >= 2 * k ? k : dr_degree(g));
}

/* The product of `count` > 0 residues. */
DR_ALWAYS dr_poly dr_product_of(const dr_modulus *M, const dr_poly *a, size_t count)
{
    if (count == 1)
        return a[0];
    dr_poly product = dr_residue(M);
    dr_mul_mod(M, &product, a[0], a[1]);
    for (size_t i = 2; i < count; i++)
        dr_mul_mod(M, &product, product, a[i]);
    return product;
}

/* As dr_sweep. If it is `testing`, any modulus will do: it stops at the first factor that it finds,
 * and the list is empty if the modulus is irreducible. */
static drinfeld_poly *dr_sweep_stepwise(const dr_modulus *M, dr_poly xi, bool testing)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    const dr_poly x = dr_xi_0(M);
    dr_poly rest = dr_poly_copy(F, M->f, 0), xi_k = dr_poly_copy(F, xi, M->n);
    drinfeld_poly *parts = NULL;
    dr_frobenius tau;
    size_t k = 1;
    while (2 * k < rest.len && !(testing && parts) && !dr_failed(F->ctx)) {
        /* On average the sweep ends at a third of the degree, and a test ends sooner. */
        if (k == 2)
            dr_frobenius_init(&tau, M, xi, 1, dr_degree(rest) / (testing ? 4 : 3));
        const size_t steps_mark = dr_mark(F->ctx), count = dr_steps_to_share(F, k, rest);
        DR_INVARIANT(count > 0 && count <= DR_MOST_STEPS);
        dr_poly difference[DR_MOST_STEPS];
        for (size_t i = 0; i < count; i++) {
            if (k > 1)
                dr_frobenius_apply(&tau, &xi_k, xi_k);
            difference[i] = dr_poly_difference(F, xi_k, x);
        }
        dr_poly g = dr_poly_gcd(F, rest, dr_product_of(M, difference, count));

        const size_t found_mark = dr_mark(F->ctx);
        size_t last_length = SIZE_MAX;
        while (g.len > 1 && dr_shrinks(F->ctx, &last_length, rest.len)) {
            if (g.len < rest.len && !testing)
                dr_report(F, DRINFELD_EVENT_SPLIT, g, rest);
            dr_poly_set(F, &rest, dr_poly_div(F, rest, g));
            if (count > 1 && !testing)
                dr_sort_steps(F, &parts, g, difference, k, count);
            else
                dr_list_push(&parts, F, g, k);
            dr_poly_set(F, &g, dr_repeated_part(F, g, rest));
            dr_release(F->ctx, found_mark);
        }
        dr_release(F->ctx, steps_mark);
        k += count;
    }
    if (!testing)
        dr_list_push(&parts, F, rest, dr_degree(rest));
    dr_release(F->ctx, mark);
    return parts;
}

static bool dr_is_irreducible_stepwise(const dr_modulus *M, dr_poly xi)
{
    drinfeld_poly *parts = dr_sweep_stepwise(M, xi, true);
    const bool irreducible = !parts && !dr_failed(M->F->ctx);
    dr_list_free(parts);
    return irreducible;
}

#endif

/* The sweep at low degree, where it needs no giant steps: xi_k - x is divisible by the primes whose
 * degrees divide k. A few degrees share one gcd. */
#ifndef DR_FACTOR_STEPWISE_H
#define DR_FACTOR_STEPWISE_H

#include "list.h"

#if DR_HAS_FAST
enum { DR_MOST_STEPS = 8 };                         /* to a gcd */
#define dr_repeated_part(F, g, rest) dr_poly_zero() /* the modulus is squarefree */
#define dr_steps_per_gcd(F) (F)->crossover.gcd_cost
#else
enum { DR_MOST_STEPS = 1 };
#define dr_steps_per_gcd(F) 1
/* Any modulus will do, and a prime is in as many groups as its multiplicity. */
#define dr_repeated_part dr_poly_gcd
#endif

/* Sorts the primes of g into groups, given the differences for the `count` degrees from k. */
static void dr_sort_steps(const dr_fq *F, drinfeld_poly **groups, dr_poly g,
                          const dr_poly *difference, size_t k, size_t count)
{
    for (; count > 1 && g.len > 2 * k && !dr_failed(F->ctx); count--, k++) {
        const dr_poly part = dr_poly_gcd(F, g, *difference++);
        dr_list_push(groups, F, part, k);
        if (part.len > 1)
            dr_poly_set(F, &g, dr_poly_div(F, g, part));
    }
    dr_list_push(groups, F, g, g.len > 2 * k ? k : dr_degree(g));
}

/* For a squarefree modulus and its xi_1: a list with, for each degree that occurs, the product of
 * the primes of that degree. If `testing`, any modulus will do, and the list is empty if it is
 * prime. */
static drinfeld_poly *dr_sweep_stepwise(const dr_modulus *M, dr_poly xi, bool testing)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    const dr_poly x = dr_xi_0(M);
    dr_poly rest = dr_poly_copy(F, M->f, 0), step = dr_poly_copy(F, xi, M->n),
            difference[DR_MOST_STEPS];
    drinfeld_poly *groups = NULL;
    dr_frobenius T;
    for (size_t k = 1, count; 2 * k < rest.len && !(testing && groups) && !dr_failed(F->ctx);
         k += count) {
        if (k == 2)
            dr_frobenius_init(&T, M, xi, 1, dr_degree(rest) / (testing ? 4 : 3));
        const size_t inner = dr_mark(F->ctx);
        dr_poly product = dr_poly_zero();
        count = DR_MOST_STEPS == 1
                    ? 1
                    : dr_min(dr_min(k, dr_steps_per_gcd(F)), dr_degree(rest) / 2 + 1 - k);
        for (size_t i = 0; i < count; i++) {
            if (k > 1)
                dr_frobenius_apply(&T, &step, step);
            difference[i] = dr_poly_difference(F, step, x);
            if (i == 1)
                product = dr_residue(M);
            if (i)
                dr_mul_mod(M, &product, i == 1 ? difference[0] : product, difference[i]);
        }
        DR_INVARIANT(count > 0);
        dr_poly g = dr_poly_gcd(F, rest, count > 1 ? product : difference[0]);
        for (size_t found = dr_mark(F->ctx), length = SIZE_MAX;
             g.len > 1 && dr_shrinks(F->ctx, &length, rest.len); dr_release(F->ctx, found)) {
            if (g.len < rest.len && !testing)
                dr_report(F, DRINFELD_EVENT_SPLIT, g, rest);
            dr_poly_set(F, &rest, dr_poly_div(F, rest, g));
            if (count > 1 && !testing)
                dr_sort_steps(F, &groups, g, difference, k, count);
            else
                dr_list_push(&groups, F, g, k);
            dr_poly_set(F, &g, dr_repeated_part(F, g, rest));
        }
        dr_release(F->ctx, inner);
    }
    if (!testing)
        dr_list_push(&groups, F, rest, dr_degree(rest));
    dr_release(F->ctx, mark);
    return groups;
}

static bool dr_is_irreducible_stepwise(const dr_modulus *M, dr_poly xi)
{
    drinfeld_poly *groups = dr_sweep_stepwise(M, xi, true);
    const bool prime = !groups && !dr_failed(M->F->ctx);
    dr_list_free(groups);
    return prime;
}

#endif

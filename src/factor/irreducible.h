/* The test of irreducibility. In general it is the sweep, stopped at the first factor. Most
 * polynomials have a small factor, so that ends sooner on average than Rabin's test alone would. */
#ifndef DR_FACTOR_IRREDUCIBLE_H
#define DR_FACTOR_IRREDUCIBLE_H

#include "binomials.h"
#include "prime_field.h"
#include "stepwise.h"

#if DR_HAS_FAST
#include "periods.h"
#include "sweep.h"

/* Whether f has a factor of so small a degree i that x^(q^i) - x is much shorter than f. That needs
 * no arithmetic modulo f. */
static bool dr_has_tiny_factor(const dr_fq *F, dr_poly f)
{
    const size_t mark = dr_mark(F->ctx), q = dr_natural_size(F->order);
    bool found = dr_is_zero(F, dr_at(F, f.c, 0));
    for (size_t q_to_i = q; !found && q_to_i < f.len / 2; q_to_i = dr_times(q_to_i, q)) {
        found = dr_poly_gcd(F, f, dr_cycle(F, q_to_i - 1)).len > 1;
        dr_release(F->ctx, mark);
    }
    return found;
}

/* For a divisor f of B. */
static bool dr_is_irreducible_by_period(const dr_fq *F, dr_poly f, dr_binomial B)
{
    if (!dr_is_squarefree_binomial(F, B))
        return false;
    drinfeld_poly *parts = dr_parts_by_period(F, f, B);
    const bool irreducible = parts && parts->count == dr_degree(f);
    dr_list_free(parts);
    return irreducible;
}
#else
#define dr_is_irreducible_by_period(F, f, B) false
#define dr_sweep(M, xi) dr_sweep_stepwise(M, xi, false)
#define dr_modulus_is_irreducible dr_is_irreducible_stepwise
#define dr_has_tiny_factor(F, f) false
#endif

/* Sets the binomial that f divides, for the method that needs it. */
static dr_irreducibility_kind dr_choose_irreducibility(const dr_fq *F, dr_poly f,
                                                       dr_binomial *multiple)
{
    if (DR_HAS_FAST && dr_is_long_binomial(F, f))
        return DR_TEST_BINOMIAL;
    if (dr_suits_prime_field(F, f))
        return DR_TEST_OVER_PRIME_FIELD;
    if (dr_has_tiny_factor(F, f))
        return DR_TEST_TINY_FACTOR;
    *multiple = dr_binomial_multiple(F, f, DR_BEFORE_LESS);
    return multiple->m > 0 ? DR_TEST_BY_PERIOD : DR_TEST_BY_SWEEP;
}

/* For any monic f. */
static bool dr_is_irreducible(const dr_fq *F, dr_poly f)
{
    if (f.len <= 2)
        return f.len == 2;
    const size_t mark = dr_mark(F->ctx), n = dr_degree(f);
    dr_binomial multiple = dr_no_binomial();
    const dr_irreducibility_kind kind = dr_choose_irreducibility(F, f, &multiple);
    dr_note_method(F->ctx, DR_JOB_IRREDUCIBILITY, kind);
    bool irreducible = false;
    if (kind == DR_TEST_BINOMIAL) {
        irreducible = dr_binomial_is_irreducible(F, n, dr_at(F, f.c, 0));
    } else if (kind == DR_TEST_OVER_PRIME_FIELD) {
        irreducible =
            dr_size_gcd(n, F->degree) == 1 && dr_is_irreducible(F->base, dr_lowered(F, f));
    } else if (kind == DR_TEST_BY_PERIOD) {
        irreducible = dr_is_irreducible_by_period(F, f, multiple);
    } else if (kind == DR_TEST_BY_SWEEP) {
        dr_modulus M;
        dr_modulus_init(&M, F, f);
        irreducible = dr_modulus_is_irreducible(&M, dr_xi_1(&M, NULL));
    }
    dr_release(F->ctx, mark);
    return irreducible;
}

/* A monic irreducible polynomial of a positive degree n, for the library's own use. At least one in
 * 2n is irreducible, so n draws count as one try. */
static inline dr_poly dr_any_irreducible(const dr_fq *F, size_t n)
{
    const size_t mark = dr_mark(F->ctx);
    DR_INVARIANT(n > 0);
    for (size_t draws = 0;; draws++) {
        dr_poly f = dr_monomial(F, F->one, n, 0);
        dr_poly_add(F, &f, dr_poly_random(F, n, &F->ctx->choices));
        if (dr_is_irreducible(F, f) || !dr_may_retry(F->ctx, draws / n))
            return f;
        dr_release(F->ctx, mark);
    }
}

#endif

/* The test of irreducibility. */
#ifndef DR_FACTOR_IRREDUCIBLE_H
#define DR_FACTOR_IRREDUCIBLE_H

#include "binomials.h"
#include "stepwise.h"

#if DR_HAS_FAST
#include "sweep.h"
#else
#define dr_sweep(M, xi) dr_sweep_stepwise(M, xi, false)
#define dr_modulus_is_irreducible dr_is_irreducible_stepwise
#endif

#if DR_HAS_EXTENSIONS
static size_t dr_size_gcd(size_t a, size_t b)
{
    return b ? dr_size_gcd(b, a % b) : a;
}

/* Whether f has all its coefficients in the prime field, and is long enough to gain by that. If so,
 * sets its copy there. */
static bool dr_descends(const dr_fq *F, dr_poly *below, dr_poly f)
{
    size_t i = 0;
    while (F->base && f.len > 5 && i < f.len &&
           dr_significant(F->base, dr_at(F, f.c, i), F->degree) <= 1)
        i++;
    uint64_t *c = i && i == f.len ? dr_zeros(F->base, f.len) : NULL;
    while (c && i--)
        dr_put(F->base, c, i, dr_at(F->base, dr_at(F, f.c, i), 0));
    *below = (dr_poly){c, f.len};
    return c != NULL;
}
#else
#define dr_size_gcd(a, b) 1
#define dr_descends(F, below, f) (*(below) = (f), false)
#endif

#if DR_HAS_FAST
/* Whether f has a prime of so small a degree i that x^(q^i) - x is much shorter than f. */
static bool dr_has_tiny_factor(const dr_fq *F, dr_poly f)
{
    const size_t mark = dr_mark(F->ctx), q = dr_natural_size(F->order);
    bool found = dr_is_zero(F, dr_at(F, f.c, 0));
    for (size_t power = q; !found && power < f.len / 2; power = dr_times(power, q)) {
        found = dr_poly_gcd(F, f, dr_cycle(F, power - 1)).len > 1;
        dr_release(F->ctx, mark);
    }
    return found;
}
#else
#define dr_has_tiny_factor(F, f) false
#endif

/* For any monic f. */
static bool dr_is_irreducible(const dr_fq *F, dr_poly f)
{
    if (DR_HAS_FAST && dr_is_binomial(F, f))
        return dr_binomial_is_irreducible(F, dr_degree(f), dr_at(F, f.c, 0));
    const size_t mark = dr_mark(F->ctx);
    dr_poly below;
    if (dr_descends(F, &below, f)) {
        const bool prime =
            dr_size_gcd(dr_degree(f), F->degree) == 1 && dr_is_irreducible(F->base, below);
        dr_release(F->ctx, mark);
        return prime;
    }
    if (f.len <= 2 || dr_has_tiny_factor(F, f))
        return f.len == 2;
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    const bool prime = dr_modulus_is_irreducible(&M, dr_xi_1(&M, NULL));
    dr_release(F->ctx, mark);
    return prime;
}

#endif

/* The order of x modulo a polynomial, and primitivity. */
#ifndef DR_ORDER_ORDER_H
#define DR_ORDER_ORDER_H

#include "../base/refusals.h"
#include "../../poly.h"
#include "known_factors.h"
#include "../factor/irreducible.h"

/* Takes each known out of the exponent where x to the rest is still 1, and lists the others that
 * are not known to be prime. With `first` it stops at the first that goes. Returns the exponent. */
static dr_natural dr_shrink_exponent(const dr_modulus *M, dr_natural e, bool first,
                                     dr_known_factor **doubtful)
{
    const dr_fq *F = M->F;
    const dr_poly x = dr_xi_0(M);
    dr_poly power = dr_residue(M);
    for (dr_known_factor *known = F->known_factors; known && !dr_failed(F->ctx);
         known = known->next) {
        if (!dr_is_factor_for(known, F->degree * M->n))
            continue;
        const size_t mark = dr_mark(F->ctx);
        dr_natural rest;
        const dr_natural less = dr_natural_divide(F->ctx, &rest, e, known->value);
        dr_stage(F->ctx, "finding the order", 0, 0);
        dr_power_mod(M, &power, x, less);
        if (power.len == 1 && dr_equal(F, power.c, F->one)) {
            e = less;
            if (first)
                break;
            continue;
        }
        dr_release(F->ctx, mark);
        if (known->state != DR_PRIME)
            *doubtful++ = known;
    }
    *doubtful = NULL;
    return e;
}

/* Works on all the known factors by turns, until one is split. If none is, they are prime, or it
 * fails. */
static bool dr_split_some_factor(const dr_fq *F, dr_known_factor *const *doubtful)
{
    for (size_t curves = 0; !dr_failed(F->ctx); curves = 2 * curves + 16) {
        dr_known_factor *hard = NULL;
        bool split = false, hope = false;
        for (dr_known_factor *const *known = doubtful; *known; known++) {
            split = dr_refine_known_factor(F, *known, curves) || split;
            hard = (*known)->state == DR_COMPOSITE ? *known : hard;
            hope = hope || (hard == *known && hard->curves < dr_most_curves(hard));
        }
        if (split || !hard)
            return split;
        F->self->unsplit = hard;
        dr_require(F->ctx, hope, DRINFELD_UNDECIDED,
                   "the answer rests on a factor of q^n - 1 that was not split");
    }
    return false;
}

/* For a monic prime f other than x. With `first`, it may return a multiple of the order that is
 * less than q^n - 1. */
static dr_natural dr_order_modulo_irreducible(const dr_fq *F, dr_poly f, bool first)
{
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    const dr_natural units = dr_unit_count(F, F->degree * M.n);
    dr_add_cyclotomic_values(F, F->degree * M.n);
    for (const size_t mark = dr_mark(F->ctx);; dr_release(F->ctx, mark)) {
        dr_known_factor **doubtful =
            dr_scratch(F->ctx, (dr_natural_bits(units) + 1) * sizeof(dr_known_factor *));
        const dr_natural e = doubtful ? dr_shrink_exponent(&M, units, first, doubtful) : units;
        if (!doubtful || (first && dr_natural_compare(e, units)) ||
            !dr_split_some_factor(F, doubtful))
            return e;
    }
}

/* For any monic f. */
static bool dr_is_primitive(const dr_fq *F, dr_poly f)
{
    const size_t mark = dr_mark(F->ctx);
    const bool primitive = f.len > 1 && !dr_is_zero(F, dr_at(F, f.c, 0)) &&
                           dr_is_irreducible(F, f) &&
                           !dr_natural_compare(dr_order_modulo_irreducible(F, f, true),
                                               dr_unit_count(F, F->degree * dr_degree(f)));
    dr_release(F->ctx, mark);
    return primitive && !dr_failed(F->ctx);
}

/* From a list of primes with their multiplicities, which it frees. */
static dr_natural dr_order_of(const dr_fq *F, drinfeld_poly *factors)
{
    drinfeld_context *ctx = F->ctx;
    dr_natural order = dr_natural_word(ctx, 1);
    size_t most = 1;
    for (; factors; factors = dr_list_pop(factors)) {
        const size_t mark = dr_mark(ctx);
        if (dr_is_zero(F, dr_at(F, factors->value.c, 0)))
            continue;
        most = dr_max(most, factors->count);
        const dr_natural joint =
            dr_natural_lcm(ctx, order, dr_order_modulo_irreducible(F, factors->value, false));
        if (dr_natural_compare(joint, order))
            order = joint;
        else
            dr_release(ctx, mark);
    }
    for (size_t power = 1; power < most;
         power = dr_times(power, dr_natural_size(F->characteristic)))
        order = dr_natural_mul(ctx, order, F->characteristic);
    return order;
}

#endif

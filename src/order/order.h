/* The order of x modulo a polynomial, and primitivity.
 *
 * Modulo an irreducible f of degree n other than x, the order divides e = q^n - 1. For each known
 * factor d of e, replace e by e/d if x^(e/d) is still 1. If every factor that stays is prime, e is
 * now the order. Otherwise we split one that stays and begin again. So a factor that can be removed
 * whole is never split, however hard that would be.
 *
 * The order of any other f comes from those of its irreducible factors. See Lidl and Niederreiter,
 * "Finite Fields", 1983, chapter 3. */
#ifndef DR_ORDER_ORDER_H
#define DR_ORDER_ORDER_H

#include "../base/refusals.h"
#include "../../poly.h"
#include "known_factors.h"
#include "../factor/irreducible.h"

typedef enum {
    DR_EXACT_ORDER,
    /* It is enough to learn whether the order is q^n - 1. If it is not, the result may be any
     * multiple of the order that is less than q^n - 1. */
    DR_WHETHER_PRIMITIVE
} dr_order_goal;

/* The known factors that stay in the exponent, and are not known to be prime. */
typedef struct {
    dr_known_factor **factors;
    size_t count;
} dr_doubtful;

/* Starts from e = q^n - 1. For each known factor d of it, replaces e by e/d if x^(e/d) is still 1
 * modulo M. Returns the last e, and lists the doubtful factors. */
static dr_natural dr_shrink_exponent(const dr_modulus *M, dr_natural e, dr_order_goal goal,
                                     dr_doubtful *doubtful)
{
    const dr_fq *F = M->F;
    drinfeld_context *ctx = F->ctx;
    const dr_poly x = dr_xi_0(M);
    dr_poly power = dr_residue(M);
    for (dr_known_factor *known = F->known_factors; known && !dr_failed(ctx); known = known->next) {
        if (!dr_is_factor_for(known, F->degree * M->n))
            continue;
        const size_t mark = dr_mark(ctx);
        const dr_natural smaller = dr_natural_quotient(ctx, e, known->value);
        dr_stage(ctx, "finding the order", 0, 0);
        dr_power_mod(M, &power, x, smaller);
        const bool is_one = power.len == 1 && dr_equal(F, power.c, F->one);
        if (is_one) {
            e = smaller;
            if (goal == DR_WHETHER_PRIMITIVE)
                break;
        } else {
            dr_release(ctx, mark);
            if (known->state != DR_PRIME)
                doubtful->factors[doubtful->count++] = known;
        }
    }
    return e;
}

/* Works on the doubtful factors in rounds, with more curves in each, so that a hard one does not
 * hold up an easy one. Returns true as soon as a round splits any, and false if they are all prime.
 * If every composite one has had all its curves, the call fails as undecided. */
static bool dr_split_some_factor(const dr_fq *F, const dr_doubtful *doubtful)
{
    for (size_t curves = 0; !dr_failed(F->ctx); curves = 2 * curves + 16) {
        dr_known_factor *composite = NULL;
        bool any_split = false, curves_remain = false;
        for (size_t i = 0; i < doubtful->count; i++) {
            dr_known_factor *known = doubtful->factors[i];
            const bool split = dr_refine_known_factor(F, known, curves);
            if (split)
                any_split = true;
            if (known->state == DR_COMPOSITE) {
                composite = known;
                if (known->curves < dr_most_curves(known))
                    curves_remain = true;
            }
        }
        if (any_split)
            return true;
        if (!composite)
            return false;
        if (!curves_remain)
            F->self->unsplit = composite;
        dr_require(F->ctx, curves_remain, DRINFELD_UNDECIDED,
                   "the answer rests on a factor of q^n - 1 that was not split");
    }
    return false;
}

/* Returns the order of x modulo a monic irreducible f other than x. */
static dr_natural dr_order_modulo_irreducible(const dr_fq *F, dr_poly f, dr_order_goal goal)
{
    drinfeld_context *ctx = F->ctx;
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    const dr_natural units = dr_unit_count(F, F->degree * M.n);
    dr_add_cyclotomic_values(F, F->degree * M.n);

    /* A number has fewer factors than bits. */
    dr_known_factor **room = dr_scratch(ctx, dr_natural_bits(units) * sizeof(dr_known_factor *));
    if (!room)
        return units;
    const size_t mark = dr_mark(ctx);
    for (;;) {
        dr_doubtful doubtful = {.factors = room, .count = 0};
        const dr_natural e = dr_shrink_exponent(&M, units, goal, &doubtful);
        if (goal == DR_WHETHER_PRIMITIVE && dr_natural_compare(e, units) != 0)
            return e;
        const bool split = dr_split_some_factor(F, &doubtful);
        if (!split)
            return e;
        dr_release(ctx, mark);
    }
}

static bool dr_is_multiple_of_x(const dr_fq *F, dr_poly f)
{
    return dr_is_zero(F, dr_at(F, f.c, 0));
}

/* Returns whether a monic f of degree n is irreducible, and x has the order q^n - 1 modulo it. */
static bool dr_is_primitive(const dr_fq *F, dr_poly f)
{
    if (f.len <= 1 || dr_is_multiple_of_x(F, f))
        return false;
    const size_t mark = dr_mark(F->ctx);
    bool primitive = false;
    if (dr_is_irreducible(F, f)) {
        const dr_natural order = dr_order_modulo_irreducible(F, f, DR_WHETHER_PRIMITIVE);
        const dr_natural units = dr_unit_count(F, F->degree * dr_degree(f));
        primitive = dr_natural_compare(order, units) == 0;
    }
    dr_release(F->ctx, mark);
    return primitive && !dr_failed(F->ctx);
}

/* Returns the lcm of `order` and the order of an irreducible f. It keeps scratch memory only if
 * that is a new number, since there may be very many factors. */
static dr_natural dr_lcm_with_order(const dr_fq *F, dr_natural order, dr_poly f)
{
    const size_t mark = dr_mark(F->ctx);
    const dr_natural order_of_f = dr_order_modulo_irreducible(F, f, DR_EXACT_ORDER);
    const dr_natural lcm = dr_natural_lcm(F->ctx, order, order_of_f);
    if (dr_natural_compare(lcm, order) != 0)
        return lcm;
    dr_release(F->ctx, mark);
    return order;
}

/* Returns the order of a polynomial, given the list of its irreducible factors, which this frees.
 * The factor x is ignored. The order is the lcm of the orders of the others, times the least power
 * of p that is no less than any of their multiplicities. */
static dr_natural dr_order_of(const dr_fq *F, drinfeld_poly *factors)
{
    dr_natural order = dr_natural_word(F->ctx, 1);
    size_t most = 1; /* the highest multiplicity */
    while (factors) {
        if (!dr_is_multiple_of_x(F, factors->value)) {
            most = dr_max(most, factors->count);
            order = dr_lcm_with_order(F, order, factors->value);
        }
        factors = dr_list_pop(factors);
    }
    const size_t p = dr_natural_size(F->characteristic);
    for (size_t power = 1; power < most; power = dr_times(power, p))
        order = dr_natural_mul(F->ctx, order, F->characteristic);
    return order;
}

#endif

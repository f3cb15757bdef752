/* Finding a factor of an integer n by the elliptic curve method.
 *
 * We compute on a curve modulo n as if n were prime. If a point is multiplied by a multiple of its
 * order modulo some prime r that divides n, then its Z coordinate becomes a multiple of r, and a
 * gcd with n shows it. The first stage multiplies the point by every prime power up to a bound. The
 * second stage allows the order one more prime factor, up to a larger bound. Each curve gives other
 * orders, and so another chance.
 *
 * The method is from H. W. Lenstra, "Factoring integers with elliptic curves", 1987. Suyama's
 * choice of curves, with an order that 12 divides, is in Montgomery, "Speeding the Pollard and
 * elliptic curve methods of factorization", 1987. */
#ifndef DR_ORDER_CURVES_H
#define DR_ORDER_CURVES_H

#include "natural_gcd.h"
#include "second_stage.h"

enum {
    DR_CURVE_FIRST_PARAMETER = 6, /* Suyama's s gives a sound curve from here on */
    DR_CURVE_STAGE_RATIO = 100    /* the second stage's bound over the first stage's */
};

/* Sets r to the cube of an integer. */
static void dr_curve_cube(const dr_curve *E, uint64_t *r, uint64_t integer)
{
    const uint64_t three = 3;
    dr_fq_integer(E->F, E->u, integer);
    dr_fq_power(E->F, r, E->u, dr_natural_of(&three, 1));
}

/* Sets up Suyama's curve with the parameter s, and a point on it. With u = s^2 - 5 and v = 4s, the
 * point is (u^3 : v^3), and a24 = -(u - v)^3 (3u + v) / (16 u^3 v). */
static void dr_curve_start(const dr_curve *E, dr_point point, uint64_t s)
{
    const dr_fq *F = E->F;
    const uint64_t u = s * s - 5, v = 4 * s;
    dr_curve_cube(E, point.x, u);
    dr_curve_cube(E, point.z, v);

    dr_curve_cube(E, E->a24, u - v);
    dr_fq_integer(F, E->u, 3 * u + v);
    F->op.mul(F, E->a24, E->a24, E->u);

    dr_fq_integer(F, E->u, 16 * v);
    F->op.mul(F, E->u, E->u, point.x);
    F->op.invert(F, E->v, E->u);
    F->op.mul(F, E->a24, E->a24, E->v);
    F->op.negate(F, E->a24, E->a24, 1);
}

/* Multiplies the point by the largest power of each prime that is at most the bound. */
static void dr_first_stage(const dr_curve *E, dr_point point, size_t bound)
{
    for (size_t prime = 2; prime <= bound && !dr_failed(E->F->ctx); prime++) {
        if (!dr_is_small_prime(prime))
            continue;
        for (size_t rest = bound; rest >= prime; rest /= prime)
            dr_point_times(E, point, prime);
    }
}

/* Returns the first stage's bound for curve number `index`. It grows with the square of the index
 * up to curve 30, so that small factors are found cheaply, and then by 120 for each curve. */
static size_t dr_first_stage_bound(size_t index)
{
    return 20 + index * dr_min(4 * index, 120);
}

/* Tries curve number `index` of a fixed sequence on an odd n. Returns a factor of n, which may be 1
 * or n itself. */
static dr_natural dr_try_curve(drinfeld_context *ctx, dr_natural n, size_t index)
{
    dr_fq *F = dr_scratch(ctx, sizeof *F);
    uint64_t *storage = dr_scratch_words(ctx, dr_fq_storage(n));
    if (!F || !storage)
        return n;
    dr_fq_init(F, ctx, n, storage);

    dr_curve E = {.F = F};
    E.a24 = dr_vector(F, 1);
    E.u = dr_vector(F, 1);
    E.v = dr_vector(F, 1);
    E.w = dr_vector(F, 1);
    E.chain = dr_vector(F, 2 * (size_t)3);
    uint64_t *product = dr_vector(F, 1);
    uint64_t *coordinates = dr_vector(F, 2);
    if (dr_failed(ctx))
        return n;
    const dr_point point = dr_point_at(F, coordinates, 0);

    const size_t bound = dr_first_stage_bound(index);
    dr_curve_start(&E, point, DR_CURVE_FIRST_PARAMETER + index);
    dr_first_stage(&E, point, bound);
    dr_fq_set(F, product, point.z);
    dr_second_stage(&E, product, point, DR_CURVE_STAGE_RATIO * bound);

    /* Montgomery's form multiplies an element by a unit, which does not change the gcd. */
    return dr_natural_gcd(ctx, n, dr_natural_of(product, n.count));
}

#endif

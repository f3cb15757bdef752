/* Finding a factor of an integer n by the elliptic curve method.
 *
 * We compute on a curve modulo n as if n were prime. If a point is multiplied by a multiple of its
 * order modulo some prime r that divides n, then its Z coordinate becomes a multiple of r, and a
 * gcd with n shows it. The first stage multiplies the point by every prime power up to a bound. The
 * second stage allows the order one more prime factor, up to a larger bound. Each curve gives other
 * orders, and so another chance.
 *
 * The method is from H. W. Lenstra, "Factoring integers with elliptic curves", 1987. The curves B
 * y^2 = x^3 + A x^2 + x, their formulas in X and Z alone, and Suyama's choice of curves with an
 * order that 12 divides are in Montgomery, "Speeding the Pollard and elliptic curve methods of
 * factorization", 1987. */
#ifndef DR_ORDER_CURVES_H
#define DR_ORDER_CURVES_H

#include "../../fq.h"
#include "natural_gcd.h"

/* The point (X : Z). Z lies just after X, so `x` is also a vector of two elements. */
typedef struct {
    uint64_t *x, *z;
} dr_point;

typedef struct {
    const dr_fq *F;      /* the integers modulo n */
    uint64_t *a24;       /* (A + 2) / 4 */
    uint64_t *u, *v, *w; /* room for three elements, which every operation overwrites */
    dr_point low, high;  /* room for the ladder of dr_point_times */
} dr_curve;

enum {
    DR_CURVE_STRIDE = 2 * 3 * 5 * 7, /* the distance between giant steps */
    DR_CURVE_BABIES = 24,            /* how many numbers below half of it are coprime to it */
    DR_CURVE_FIRST_PARAMETER = 6,    /* Suyama's s gives a sound curve from here on */
    DR_CURVE_STAGE_RATIO = 60,       /* the second stage's bound over the first stage's */
    DR_CURVE_WORK = 64               /* about how many products are reported to dr_work at a time */
};

/* Returns point i of a vector of points. */
static dr_point dr_point_at(const dr_fq *F, uint64_t *points, size_t i)
{
    uint64_t *x = points + 2 * i * F->width;
    return (dr_point){.x = x, .z = x + F->width};
}

static void dr_point_set(const dr_fq *F, dr_point r, dr_point a)
{
    dr_fq_set(F, r.x, a.x);
    dr_fq_set(F, r.z, a.z);
}

/* Sets r = 2a, where r may be a. With u = (X + Z)^2 and v = (X - Z)^2, that is the point
 * (u v : (u - v) (v + a24 (u - v))). */
static void dr_point_double(const dr_curve *E, dr_point r, dr_point a)
{
    const dr_fq *F = E->F;
    F->op.add(F, E->u, a.x, a.z, 1);
    F->op.mul(F, E->u, E->u, E->u);
    F->op.sub(F, E->v, a.x, a.z, 1);
    F->op.mul(F, E->v, E->v, E->v);
    F->op.mul(F, r.x, E->u, E->v);

    F->op.sub(F, E->u, E->u, E->v, 1);
    F->op.mul(F, E->w, E->u, E->a24);
    F->op.add(F, E->w, E->w, E->v, 1);
    F->op.mul(F, r.z, E->u, E->w);
}

/* Sets r = a + b, given the difference d = a - b, where r may be any of the three. With
 * u = (Xa - Za) (Xb + Zb) and v = (Xa + Za) (Xb - Zb), the sum is (Zd (u + v)^2 : Xd (u - v)^2). */
static void dr_point_add(const dr_curve *E, dr_point r, dr_point a, dr_point b, dr_point difference)
{
    const dr_fq *F = E->F;
    F->op.sub(F, E->u, a.x, a.z, 1);
    F->op.add(F, E->w, b.x, b.z, 1);
    F->op.mul(F, E->u, E->u, E->w);

    F->op.add(F, E->v, a.x, a.z, 1);
    F->op.sub(F, E->w, b.x, b.z, 1);
    F->op.mul(F, E->v, E->v, E->w);

    F->op.add(F, E->w, E->u, E->v, 1);
    F->op.mul(F, E->w, E->w, E->w);
    F->op.sub(F, E->v, E->u, E->v, 1);
    F->op.mul(F, E->v, E->v, E->v);

    /* The new Z waits in v until the difference has been read. */
    F->op.mul(F, E->v, E->v, difference.x);
    F->op.mul(F, r.x, E->w, difference.z);
    dr_fq_set(F, r.z, E->v);
}

/* Sets r = k a for k > 0, by Montgomery's ladder. If m is the number that the bits of k read so far
 * make, then low = m a and high = (m + 1) a, so their difference is always a. */
static void dr_point_times(const dr_curve *E, dr_point r, dr_point a, size_t k)
{
    dr_point_set(E->F, E->low, a);
    dr_point_double(E, E->high, a);
    for (size_t i = dr_bit_length(k) - 1; i--;) {
        if ((k >> i) & 1) {
            dr_point_add(E, E->low, E->low, E->high, a);
            dr_point_double(E, E->high, E->high);
        } else {
            dr_point_add(E, E->high, E->low, E->high, a);
            dr_point_double(E, E->low, E->low);
        }
    }
    dr_point_set(E->F, r, E->low);
    dr_work(E->F->ctx, DR_CURVE_WORK * E->F->width);
}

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
            dr_point_times(E, point, point, prime);
    }
}

/* The baby steps are the multiples j P, for j below half the stride and coprime to it. Each is
 * stored as (-X, Z), for the sake of dr_second_stage. */
static void dr_curve_baby_steps(const dr_curve *E, uint64_t *babies, dr_point point)
{
    size_t count = 0;
    for (size_t j = 1; j < DR_CURVE_STRIDE / 2; j += 2) {
        if (j % 3 == 0 || j % 5 == 0 || j % 7 == 0)
            continue;
        const dr_point baby = dr_point_at(E->F, babies, count);
        dr_point_times(E, baby, point, j);
        E->F->op.negate(E->F, baby.x, baby.x, 1);
        count++;
    }
}

/* Multiplies `product` by elements of which one vanishes modulo r, if the order of the point P
 * modulo r is a prime up to about the bound.
 *
 * Such a prime is g + j or g - j, where g is a multiple of the stride and j P is a baby step. Then
 * g P and j P have the same X / Z, so Xg Zj - Zg Xj vanishes. With the baby step stored as (-Xj,
 * Zj), that is the middle coefficient of the product of the two points as vectors, which takes only
 * one reduction. */
static void dr_second_stage(const dr_curve *E, uint64_t *product, dr_point point, size_t bound)
{
    const dr_fq *F = E->F;
    uint64_t *babies = dr_vector(F, 2 * (size_t)DR_CURVE_BABIES);
    uint64_t *giants = dr_vector(F, 2 * (size_t)3);
    if (!babies || !giants)
        return;
    dr_curve_baby_steps(E, babies, point);

    const dr_point stride = dr_point_at(F, giants, 0);
    dr_point giant = dr_point_at(F, giants, 1);
    dr_point next_giant = dr_point_at(F, giants, 2);
    dr_point_times(E, stride, point, DR_CURVE_STRIDE);
    dr_point_set(F, giant, stride);
    dr_point_double(E, next_giant, stride);
    for (size_t covered = 0; covered < bound && !dr_failed(F->ctx); covered += DR_CURVE_STRIDE) {
        for (size_t j = 0; j < DR_CURVE_BABIES; j++) {
            const dr_point baby = dr_point_at(F, babies, j);
            F->op.product(F, E->u, giant.x, 2, baby.x, 2, 1, 2);
            F->op.mul(F, product, product, E->u);
        }
        /* The step after the next one takes the place of the one that is done. */
        const dr_point after_next = giant;
        dr_point_add(E, after_next, next_giant, stride, giant);
        giant = next_giant;
        next_giant = after_next;
        dr_work(F->ctx, DR_CURVE_WORK * F->width);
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
    uint64_t *product = dr_vector(F, 1);
    uint64_t *points = dr_vector(F, 2 * (size_t)3);
    if (dr_failed(ctx))
        return n;
    E.low = dr_point_at(F, points, 0);
    E.high = dr_point_at(F, points, 1);
    const dr_point point = dr_point_at(F, points, 2);

    const size_t bound = dr_first_stage_bound(index);
    dr_curve_start(&E, point, DR_CURVE_FIRST_PARAMETER + index);
    dr_first_stage(&E, point, bound);
    dr_fq_set(F, product, point.z);
    dr_second_stage(&E, product, point, DR_CURVE_STAGE_RATIO * bound);

    /* A product of zero has caught every prime of n at once, but the first stage may not have.
     * Montgomery's form multiplies an element by a unit, which does not change the gcd. */
    const uint64_t *multiple = dr_is_zero(F, product) ? point.z : product;
    return dr_natural_gcd(ctx, n, dr_natural_of(multiple, n.count));
}

#endif

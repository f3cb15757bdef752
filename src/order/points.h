/* Sums and multiples of points on an elliptic curve modulo an odd integer n.
 *
 * The curve is B y^2 = x^3 + A x^2 + x, and a point is held as (X : Z), where x = X / Z. That does
 * not tell P from -P, so two points can be added only if their difference is known. No step
 * divides, so n need not be prime. The formulas are in Montgomery, "Speeding the Pollard and
 * elliptic curve methods of factorization", 1987. The chains for multiples are a short form of the
 * algorithm PRAC in his "Evaluating recurrences of form X_(m+n) = f(X_m, X_n, X_(m-n)) via Lucas
 * chains", 1983. */
#ifndef DR_ORDER_POINTS_H
#define DR_ORDER_POINTS_H

#include "../../fq.h"

/* The point (X : Z). Z lies just after X, so `x` is also a vector of two elements. */
typedef struct {
    uint64_t *x, *z;
} dr_point;

typedef struct {
    const dr_fq *F;      /* the integers modulo n */
    uint64_t *a24;       /* (A + 2) / 4 */
    uint64_t *u, *v, *w; /* room for three elements, which every operation overwrites */
    uint64_t *chain;     /* room for the three points of dr_point_chain */
} dr_curve;

enum { DR_CURVE_WORK = 64 }; /* about how many products are reported to dr_work at a time */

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

/* Exchanges two points, without moving their elements. */
static void dr_point_swap(dr_point *a, dr_point *b)
{
    const dr_point first = *a;
    *a = *b;
    *b = first;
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

/* Sets r = a + b, given the difference d = a - b, where r may be any of the three. Since b and -b
 * are alike, it also gives a - b from a + b. With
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

/* For an odd k > 1, multiplies the point P by k / g, and returns g. That is a divisor of k which is
 * less than k, so it is 1 if k is prime.
 *
 * The chain keeps k P = d a + e b and c = a - b, and makes d and e smaller until they are equal. It
 * starts with d / e near the golden ratio, so that most steps are the first kind, which is the
 * cheapest. */
static size_t dr_point_chain(const dr_curve *E, dr_point point, size_t k)
{
    dr_point a = dr_point_at(E->F, E->chain, 0);
    dr_point b = dr_point_at(E->F, E->chain, 1);
    dr_point c = dr_point_at(E->F, E->chain, 2);
    dr_point_double(E, a, point);
    dr_point_set(E->F, b, point);
    dr_point_set(E->F, c, point);

    /* This is k over the golden ratio, to the nearest integer. */
    const size_t section = (size_t)(((uint64_t)k * 618034 + 500000) / 1000000);
    size_t d = k - section, e = 2 * section - k;
    while (d != e) {
        if (d < e) {
            const size_t smaller = d;
            d = e;
            e = smaller;
            dr_point_swap(&a, &b);
        }
        if (d <= 4 * e) {
            d -= e;
            dr_point_add(E, c, a, b, c);
            dr_point_swap(&b, &c);
        } else if (d % 2 == e % 2) {
            d = (d - e) / 2;
            dr_point_add(E, b, a, b, c);
            dr_point_double(E, a, a);
        } else if (d % 2 == 0) {
            d /= 2;
            dr_point_add(E, c, a, c, b);
            dr_point_double(E, a, a);
        } else {
            e /= 2;
            dr_point_add(E, c, b, c, a);
            dr_point_double(E, b, b);
        }
    }
    dr_point_add(E, point, a, b, c);
    return d;
}

/* Multiplies the point by k > 0. */
static void dr_point_times(const dr_curve *E, dr_point point, size_t k)
{
    for (; k % 2 == 0; k /= 2)
        dr_point_double(E, point, point);
    while (k > 1)
        k = dr_point_chain(E, point, k);
    dr_work(E->F->ctx, DR_CURVE_WORK * E->F->width);
}

#endif

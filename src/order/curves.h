/* Lenstra's method of factoring an integer, on Montgomery's curves with Suyama's parameters. */
#ifndef DR_ORDER_CURVES_H
#define DR_ORDER_CURVES_H

#include "../../fq.h"
#include "natural_gcd.h"

/* A point is X and Z, side by side. */
typedef struct {
    const dr_fq *F; /* the integers modulo n */
    uint64_t *a24;  /* (A + 2) / 4 */
    uint64_t *u, *v, *w, *low, *high;
} dr_curve;

enum {
    DR_CURVE_STRIDE = 210,
    DR_CURVE_BABIES = 24 /* prime to the stride, and below half of it */
};

static void dr_point_double(const dr_curve *E, uint64_t *r, const uint64_t *a)
{
    const dr_fq *F = E->F;
    F->op.add(F, E->u, a, a + F->width, 1);
    F->op.sub(F, E->v, a, a + F->width, 1);
    F->op.mul(F, E->u, E->u, E->u);
    F->op.mul(F, E->v, E->v, E->v);
    F->op.mul(F, r, E->u, E->v);
    F->op.sub(F, E->u, E->u, E->v, 1);
    F->op.mul(F, E->w, E->u, E->a24);
    F->op.add(F, E->w, E->w, E->v, 1);
    F->op.mul(F, r + F->width, E->u, E->w);
}

/* r = a + b, given a - b. It may be any of them. */
static void dr_point_add(const dr_curve *E, uint64_t *r, const uint64_t *a, const uint64_t *b,
                         const uint64_t *difference)
{
    const dr_fq *F = E->F;
    const size_t z = F->width;
    F->op.sub(F, E->u, a, a + z, 1);
    F->op.add(F, E->w, b, b + z, 1);
    F->op.mul(F, E->u, E->u, E->w);
    F->op.add(F, E->v, a, a + z, 1);
    F->op.sub(F, E->w, b, b + z, 1);
    F->op.mul(F, E->v, E->v, E->w);
    F->op.add(F, E->w, E->u, E->v, 1);
    F->op.sub(F, E->v, E->u, E->v, 1);
    F->op.mul(F, E->w, E->w, E->w);
    F->op.mul(F, E->v, E->v, E->v);
    F->op.mul(F, E->v, E->v, difference);
    F->op.mul(F, r, E->w, difference + z);
    dr_put(F, r, 1, E->v);
}

/* r = k a for k > 0, by Montgomery's ladder. */
static void dr_point_times(const dr_curve *E, uint64_t *r, const uint64_t *a, size_t k)
{
    uint64_t *const pair[2] = {E->low, E->high};
    dr_slice(E->F, E->low, a, 2, 0, 2);
    dr_point_double(E, E->high, a);
    for (size_t i = dr_bit_length(k) - 1; i--;) {
        dr_point_add(E, pair[!(k >> i & 1)], E->low, E->high, a);
        dr_point_double(E, pair[k >> i & 1], pair[k >> i & 1]);
    }
    dr_slice(E->F, r, E->low, 2, 0, 2);
    dr_work(E->F->ctx, 64 * E->F->width);
}

/* With u = s^2 - 5 and v = 4s: the point (u^3 : v^3), and a24 = (v - u)^3 (3u + v) / (16 u^3 v). */
static void dr_curve_start(const dr_curve *E, uint64_t *point, uint64_t s)
{
    const dr_fq *F = E->F;
    const uint64_t cubed[3] = {s * s - 5, 4 * s, s * s - 5 - 4 * s};
    for (size_t i = 0; i < 3; i++) {
        dr_fq_integer(F, E->u, cubed[i]);
        dr_fq_power(F, i < 2 ? point + i * F->width : E->a24, E->u,
                    dr_natural_of(&(uint64_t){3}, 1));
    }
    dr_fq_integer(F, E->u, 3 * cubed[0] + cubed[1]);
    F->op.mul(F, E->a24, E->a24, E->u);
    dr_fq_integer(F, E->u, 16 * cubed[1]);
    F->op.mul(F, E->u, E->u, point);
    F->op.invert(F, E->v, E->u);
    F->op.mul(F, E->a24, E->a24, E->v);
    F->op.negate(F, E->a24, E->a24, 1);
}

/* Multiplies `all` by what vanishes if the point's order is at most about `bound`. Each baby step
 * is kept as (-X, Z), so that its cross product with a giant step is the middle term of a product.
 */
static void dr_second_stage(const dr_curve *E, uint64_t *all, const uint64_t *point, size_t bound)
{
    const dr_fq *F = E->F;
    const size_t size = 2 * F->width;
    uint64_t *baby = dr_vector(F, 2 * (size_t)DR_CURVE_BABIES + 6);
    if (!baby)
        return;
    for (size_t j = 1, count = 0; j < DR_CURVE_STRIDE / 2; j += 2)
        if (j % 3 && j % 5 && j % 7) {
            uint64_t *step = baby + count++ * size;
            dr_point_times(E, step, point, j);
            F->op.negate(F, step, step, 1);
        }
    uint64_t *stride = baby + DR_CURVE_BABIES * size, *const giant[2] = {stride + size,
                                                                         stride + 2 * size};
    dr_point_times(E, stride, point, DR_CURVE_STRIDE);
    dr_slice(F, giant[0], stride, 2, 0, 2);
    dr_point_double(E, giant[1], stride);
    for (size_t i = 0; i * DR_CURVE_STRIDE < bound && !dr_failed(F->ctx); i++) {
        for (size_t j = 0; j < DR_CURVE_BABIES; j++) {
            F->op.product(F, E->u, giant[i % 2], 2, baby + j * size, 2, 1, 2);
            F->op.mul(F, all, all, E->u);
        }
        dr_point_add(E, giant[i % 2], giant[1 - i % 2], stride, giant[i % 2]);
        dr_work(F->ctx, 64 * F->width);
    }
}

/* Tries one curve of a fixed sequence, whose bounds rise, on an odd n. Returns a factor of n, which
 * may be 1 or n. */
static dr_natural dr_try_curve(drinfeld_context *ctx, dr_natural n, size_t index)
{
    const size_t bound = 20 + index * dr_min(4 * index, 120), L = n.count;
    dr_fq *F = dr_scratch(ctx, sizeof *F);
    uint64_t *storage = dr_scratch_words(ctx, dr_fq_storage(n)), *w = dr_scratch_words(ctx, 11 * L);
    if (!F || !storage || !w)
        return n;
    dr_fq_init(F, ctx, n, storage);
    const dr_curve E = {F, w, w + L, w + 2 * L, w + 3 * L, w + 4 * L, w + 6 * L};
    uint64_t *point = w + 8 * L, *all = w + 10 * L;
    dr_curve_start(&E, point, index + 6);
    for (size_t r = 2; r <= bound && !dr_failed(ctx); r++)
        for (size_t rest = dr_is_small_prime(r) ? bound : 0; rest >= r; rest /= r)
            dr_point_times(&E, point, point, r);
    dr_fq_set(F, all, point + L);
    dr_second_stage(&E, all, point, 60 * bound);
    return dr_natural_gcd(ctx, n, dr_natural_of(dr_is_zero(F, all) ? point + L : all, L));
}

#endif

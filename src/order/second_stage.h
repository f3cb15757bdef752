/* The second stage of the elliptic curve method. It finds a prime r of n if the order of a point P
 * modulo r is a prime up to some bound.
 *
 * Such an order is g + j or g - j, where g is a multiple of a stride, and j is below half the
 * stride and coprime to 210. Then the giant step g P = (X : Z) and the baby step j P = (Xj : Zj)
 * have the same x modulo r, so r divides Zj X - Xj Z. The stage multiplies all those differences
 * together. See Montgomery, "Speeding the Pollard and elliptic curve methods of factorization",
 * 1987.
 *
 * The product of the differences for several baby steps is a homogeneous polynomial in X and Z,
 * which we call a form. Its coefficients are computed once. The values of all the forms at a giant
 * step are then one sum of rows, in which a baby step costs one product and no reduction. */
#ifndef DR_ORDER_SECOND_STAGE_H
#define DR_ORDER_SECOND_STAGE_H

#include "points.h"

enum {
    DR_WHEEL = 2 * 3 * 5 * 7, /* the stride is a whole number of turns of this wheel */
    DR_BABIES_PER_TURN = 24,  /* how many numbers below half of it are coprime to it */
    DR_MOST_TURNS = 16,       /* this limits the memory of the forms */
    DR_FORM_DEGREE = 8        /* the baby steps in one form; it divides those of a turn */
};

/* The coefficient of X^i Z^(DR_FORM_DEGREE - i) in form k is element k of row i. */
typedef struct {
    uint64_t *rows;
    size_t count;
} dr_forms;

/* Returns the turns in a stride. More turns mean more baby steps and fewer giant steps. The two
 * cost about the same when the bound is 3000 times the square of the turns. */
static size_t dr_stride_turns(size_t bound)
{
    size_t turns = 1;
    while (turns < DR_MOST_TURNS && 3000 * turns * (turns + 1) < bound)
        turns++;
    return turns;
}

/* Given two successive terms of a progression of points with that step, moves both on by one. */
static void dr_advance_points(const dr_curve *E, dr_point *current, dr_point *next, dr_point step)
{
    dr_point_add(E, *current, *next, step, *current);
    dr_point_swap(current, next);
}

/* Sets form k to the product of Zj X - Xj Z over DR_FORM_DEGREE baby steps. As a polynomial in
 * X / Z, such a factor is the vector (-Xj, Zj), and each baby step is overwritten by it. */
static void dr_set_form(const dr_fq *F, const dr_forms *forms, size_t k, uint64_t *babies)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t *form = dr_vector(F, DR_FORM_DEGREE + 1);
    uint64_t *product = dr_vector(F, DR_FORM_DEGREE + 1);
    if (!form || !product)
        return;
    dr_fq_set(F, form, F->one);
    for (size_t j = 0; j < DR_FORM_DEGREE; j++) {
        const dr_point baby = dr_point_at(F, babies, j);
        F->op.negate(F, baby.x, baby.x, 1);
        F->op.product(F, product, form, j + 1, baby.x, 2, 0, j + 2);
        dr_slice(F, form, product, j + 2, 0, j + 2);
    }
    for (size_t i = 0; i <= DR_FORM_DEGREE; i++)
        dr_put(F, forms->rows, i * forms->count + k, dr_at(F, form, i));
    dr_release(F->ctx, mark);
}

/* Goes through the odd multiples of the point, and fills the forms with the baby steps among
 * them. */
static void dr_fill_forms(const dr_curve *E, const dr_forms *forms, dr_point point)
{
    const dr_fq *F = E->F;
    const size_t mark = dr_mark(F->ctx);
    uint64_t *babies = dr_vector(F, 2 * (size_t)DR_FORM_DEGREE);
    uint64_t *points = dr_vector(F, 2 * (size_t)3);
    if (!babies || !points)
        return;
    const dr_point twice = dr_point_at(F, points, 0);
    dr_point before = dr_point_at(F, points, 1);   /* (j - 2) P, where -P is held as P */
    dr_point multiple = dr_point_at(F, points, 2); /* j P */
    dr_point_double(E, twice, point);
    dr_point_set(F, before, point);
    dr_point_set(F, multiple, point);

    size_t j = 1;
    for (size_t k = 0; k < forms->count && !dr_failed(F->ctx); k++) {
        for (size_t found = 0; found < DR_FORM_DEGREE; j += 2) {
            if (j % 3 != 0 && j % 5 != 0 && j % 7 != 0) {
                dr_point_set(F, dr_point_at(F, babies, found), multiple);
                found++;
            }
            dr_advance_points(E, &before, &multiple, twice);
        }
        dr_set_form(F, forms, k, babies);
        dr_work(F->ctx, DR_CURVE_WORK * F->width);
    }
    dr_release(F->ctx, mark);
}

/* Sets element i of `monomials` to X^i Z^(DR_FORM_DEGREE - i), for the point (X : Z). */
static void dr_form_monomials(const dr_curve *E, uint64_t *monomials, dr_point point)
{
    const dr_fq *F = E->F;
    const size_t width = F->width;
    dr_put(F, monomials, 1, point.x);
    for (size_t i = 2; i <= DR_FORM_DEGREE; i++)
        F->op.mul(F, monomials + i * width, dr_at(F, monomials, i - 1), point.x);

    /* The powers of Z are made in element 0, which is to hold the last of them. */
    uint64_t *power_of_z = monomials;
    dr_fq_set(F, power_of_z, point.z);
    for (size_t i = DR_FORM_DEGREE - 1; i > 0; i--) {
        F->op.mul(F, monomials + i * width, dr_at(F, monomials, i), power_of_z);
        F->op.mul(F, power_of_z, power_of_z, point.z);
    }
}

/* Multiplies `product` by each of the values, except for those that would make it zero. A product
 * of zero would hold every prime of n, and so separate none. */
static void dr_gather_values(const dr_curve *E, uint64_t *product, const uint64_t *values,
                             size_t count)
{
    const dr_fq *F = E->F;
    for (size_t k = 0; k < count; k++) {
        F->op.mul(F, E->u, product, dr_at(F, values, k));
        if (!dr_is_zero(F, E->u))
            dr_fq_set(F, product, E->u);
    }
}

/* Multiplies `product` by the differences of the giant and baby steps of the point, for the orders
 * up to at least the bound. */
static void dr_second_stage(const dr_curve *E, uint64_t *product, dr_point point, size_t bound)
{
    const dr_fq *F = E->F;
    const size_t turns = dr_stride_turns(bound), stride = turns * DR_WHEEL;
    dr_forms forms = {.count = turns * (DR_BABIES_PER_TURN / DR_FORM_DEGREE)};
    forms.rows = dr_vector(F, (DR_FORM_DEGREE + 1) * forms.count);
    uint64_t *monomials = dr_vector(F, DR_FORM_DEGREE + 1);
    uint64_t *values = dr_vector(F, forms.count);
    uint64_t *points = dr_vector(F, 2 * (size_t)3);
    if (!forms.rows || !monomials || !values || !points)
        return;
    dr_fill_forms(E, &forms, point);

    const dr_point step = dr_point_at(F, points, 0);
    dr_point giant = dr_point_at(F, points, 1);
    dr_point next_giant = dr_point_at(F, points, 2);
    dr_point_set(F, step, point);
    dr_point_times(E, step, stride);
    dr_point_set(F, giant, step);
    dr_point_double(E, next_giant, step);

    const dr_rows sum = {.scalars = monomials,
                         .rows = forms.rows,
                         .count = DR_FORM_DEGREE + 1,
                         .stride = (ptrdiff_t)forms.count};
    for (size_t covered = stride / 2; covered < bound && !dr_failed(F->ctx); covered += stride) {
        dr_form_monomials(E, monomials, giant);
        F->op.rows(F, values, forms.count, &sum);
        dr_gather_values(E, product, values, forms.count);
        dr_advance_points(E, &giant, &next_giant, step);
        dr_work(F->ctx, turns * DR_CURVE_WORK * F->width);
    }
}

#endif

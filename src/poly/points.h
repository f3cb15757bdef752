/* The values of a polynomial at many points, and the polynomial that has given values. */
#ifndef DR_POLY_POINTS_H
#define DR_POLY_POINTS_H

#include "../base/refusals.h"
#include "algebra.h"
#include "tree.h"

/* ---- Values --------------------------------------------------------------------------------- */

/* The values of f are wanted at a vector of points. Each goes to the same place of `values`, which
 * starts as zeros. */
typedef struct {
    const dr_fq *F;
    const uint64_t *points;
    uint64_t *values;
} dr_evaluation;

/* Each method below sets the `count` values from place `first`. */

static void dr_values_by_horner(const dr_evaluation *E, dr_poly f, size_t first, size_t count)
{
    const dr_fq *F = E->F;
    const size_t mark = dr_mark(F->ctx);
    uint64_t *value = dr_vector(F, 1);
    for (size_t i = first; value && i < first + count && !dr_failed(F->ctx); i++) {
        dr_value_at(F, value, f, dr_at(F, E->points, i));
        dr_put(F, E->values, i, value);
    }
    dr_release(F->ctx, mark);
}

#if DR_HAS_FAST
/* GF(2) has only two points, however often they are repeated. */
static void dr_values_at_bits(const dr_evaluation *E, dr_poly f, size_t first, size_t count)
{
    uint64_t value[2];
    for (uint64_t point = 0; point < 2; point++)
        dr_value_at(E->F, &value[point], f, &point);
    for (size_t i = first; i < first + count; i++)
        dr_put(E->F, E->values, i, &value[*dr_at(E->F, E->points, i)]);
}

/* r[i] = a[i] b[i] for i < n. */
static void dr_multiply_each(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                             size_t n)
{
    for (size_t at = 0; at < n * F->width; at += F->width)
        F->op.mul(F, r + at, a + at, b + at);
}

/* Row i of a table holds the i-th powers of the points, for i <= s. The values of s terms of f are
 * then one sum of rows, and Horner's rule in the s-th powers joins those sums. */
static void dr_values_by_powers(const dr_evaluation *E, dr_poly f, size_t first, size_t count)
{
    const dr_fq *F = E->F;
    const size_t mark = dr_mark(F->ctx), row = count * F->width;
    const size_t s = dr_min(dr_sqrt(f.len) + 1, DR_POINTS_AT_ONCE), blocks = dr_ceil_div(f.len, s);
    const uint64_t *points = dr_at(F, E->points, first);
    uint64_t *values = E->values + first * F->width, *powers = dr_vector(F, (s + 1) * count);
    if (!powers)
        return;
    for (size_t j = 0; j < count; j++)
        dr_put(F, powers, j, F->one);
    memcpy(powers + row, points, 8 * row);
    for (size_t i = 2; i <= s; i++)
        dr_multiply_each(F, powers + i * row, powers + (i - 1) * row, points, count);

    for (size_t block = blocks; block-- && !dr_failed(F->ctx);) {
        const dr_rows sum = {.start = values,
                             .scalars = dr_at(F, f.c, block * s),
                             .rows = powers,
                             .count = dr_min(s, f.len - block * s),
                             .stride = (ptrdiff_t)count};
        F->op.rows(F, values, count, &sum);
        if (block > 0)
            dr_multiply_each(F, values, values, powers + s * row, count);
        dr_work(F->ctx, s * row);
    }
    dr_release(F->ctx, mark);
}

static dr_values_kind dr_choose_values(const dr_fq *F, size_t length, size_t count)
{
    const size_t leaf = dr_leaf_size(F);
    if (dr_packed(F))
        return DR_VALUES_AT_BITS;
    if (dr_min(length, count) > DR_LEAVES_FOR_A_TREE * leaf)
        return DR_VALUES_BY_TREE;
    return leaf > 1 && length > 2 ? DR_VALUES_BY_POWERS : DR_VALUES_BY_HORNER;
}

static void dr_values_of_part(const dr_evaluation *E, dr_poly f, size_t first, size_t count);

static void dr_values_at_leaf(const void *evaluation, const dr_poly *remainder, dr_node leaf)
{
    dr_values_of_part(evaluation, *remainder, leaf.first, leaf.count);
}

/* Sets the values at the points of a tree. */
static void dr_values_by_tree(const dr_evaluation *E, dr_poly f, const dr_tree *T)
{
    const dr_descent_of_tree D = {.T = T, .count = 1, .visit = dr_values_at_leaf, .job = E};
    dr_visit_leaves(&D, &f);
}

/* The points are taken in groups of about one size. One tree takes as many as f has
 * coefficients. */
static void dr_values_of_part(const dr_evaluation *E, dr_poly f, size_t first, size_t count)
{
    const dr_fq *F = E->F;
    const dr_values_kind kind = dr_choose_values(F, f.len, count);
    dr_note_method(F->ctx, DR_JOB_VALUES, kind);
    if (kind == DR_VALUES_AT_BITS) {
        dr_values_at_bits(E, f, first, count);
        return;
    }
    const size_t mark = dr_mark(F->ctx), end = first + count;
    size_t groups = dr_ceil_div(count, kind == DR_VALUES_BY_TREE ? f.len : DR_POINTS_AT_ONCE);
    for (; groups > 0 && !dr_failed(F->ctx); groups--) {
        const size_t group = (end - first) / groups;
        if (kind == DR_VALUES_BY_TREE) {
            const dr_tree T = dr_tree_of(F, E->points, first, group, dr_leaf_size(F));
            dr_values_by_tree(E, f, &T);
        } else if (kind == DR_VALUES_BY_POWERS) {
            dr_values_by_powers(E, f, first, group);
        } else {
            dr_values_by_horner(E, f, first, group);
        }
        dr_release(F->ctx, mark);
        first += group;
    }
}

/* The same for all the points of a tree that has been made already. */
static void dr_values_beside_tree(const dr_evaluation *E, dr_poly f, const dr_tree *T)
{
    if (dr_choose_values(E->F, f.len, T->root.count) == DR_VALUES_BY_TREE)
        dr_values_by_tree(E, f, T);
    else
        dr_values_of_part(E, f, 0, T->root.count);
}
#else
#define dr_values_of_part dr_values_by_horner
#define dr_values_beside_tree(E, f, T) dr_values_by_horner(E, f, 0, (T)->root.count)
#endif

/* The vector of the values of f at a vector of points; NULL after a failure. */
static uint64_t *dr_values_at(const dr_fq *F, dr_poly f, const uint64_t *points, size_t count)
{
    const dr_evaluation E = {.F = F, .points = points, .values = dr_zeros(F, count)};
    if (E.values)
        dr_values_of_part(&E, f, 0, count);
    return E.values;
}

/* ---- Interpolation -------------------------------------------------------------------------- */

/* The numerator of the sum of w / (x - z) over the points of a node. */
static dr_poly dr_numerator_at(const dr_tree *T, const uint64_t *weights, dr_node node)
{
    const dr_fq *F = T->F;
    dr_poly r = dr_poly_room(F, node.count);
    const size_t mark = dr_mark(F->ctx);
    if (dr_failed(F->ctx))
        return r;
    if (node.count <= T->leaf_size) {
        dr_poly_set(F, &r, dr_sum_in_turn(F, T->points, weights, node.first, node.count).numerator);
    } else {
        const dr_node left = dr_left_child(node), right = dr_right_child(node);
        const dr_poly of_left = dr_numerator_at(T, weights, left);
        const dr_poly of_right = dr_numerator_at(T, weights, right);
        dr_poly_set(F, &r, dr_poly_mul(F, of_left, T->product[right.index]));
        dr_poly_add(F, &r, dr_poly_mul(F, of_right, T->product[left.index]));
    }
    dr_release(F->ctx, mark);
    return r;
}

static bool dr_check_distinct(const dr_fq *F, bool distinct)
{
    return dr_require(F->ctx, distinct, DRINFELD_REPEATED_POINT,
                      "two of the points are the same element");
}

/* The polynomial of degree below `count` that has these values. With P for the product of the
 * x - z, Lagrange's formula says that it is P times the sum of w / (x - z), where w is the value at
 * z over P'(z). That derivative is zero just where a point is repeated, and the call then fails. */
static dr_poly dr_interpolated(const dr_fq *F, const uint64_t *points, dr_poly values, size_t count)
{
    if (!dr_check_distinct(F, count <= dr_natural_size(F->order)))
        return dr_poly_zero();
    const dr_evaluation E = {.F = F, .points = points, .values = dr_zeros(F, count)};
    uint64_t *weights = dr_poly_slice(F, values, 0, count).c;
    if (count == 0 || !weights || !E.values)
        return dr_poly_zero();
    const dr_tree T = dr_tree_of(F, points, 0, count, dr_leaf_size(F));
    if (!T.product)
        return dr_poly_zero();
    dr_values_beside_tree(&E, dr_poly_derivative(F, T.product[1]), &T);
    for (size_t i = 0; i < count; i++)
        if (!dr_check_distinct(F, !dr_is_zero(F, dr_at(F, E.values, i))))
            return dr_poly_zero();
    dr_divide_each(F, weights, E.values, count);
    return dr_numerator_at(&T, weights, T.root);
}

#endif

/* The tree of the products of x - z over many points z, and remainders by its leaves. See von zur
 * Gathen and Gerhard, Modern Computer Algebra, chapter 10.
 *
 * Every divisor here is monic, so the coefficients may lie in any quotient ring. */
#ifndef DR_POLY_TREE_H
#define DR_POLY_TREE_H

#include "../../poly.h"

/* ---- A few points --------------------------------------------------------------------------- */

typedef struct {
    dr_poly numerator, denominator;
} dr_fraction;

/* The most points that dr_sum_in_turn should be given. */
static size_t dr_leaf_size(const dr_fq *F)
{
#if DR_HAS_FAST
    return dr_has_rows(F) ? dr_max(1, dr_min(DR_LEAF_POINTS, F->crossover.short_below)) : 1;
#else
    return dr_packed(F) ? 1 : SIZE_MAX;
#endif
}

/* As dr_sum_in_turn, for a field that has sums of rows. Each point takes N / P to
 * (N (x - z) + w P) / (P (x - z)). Both polynomials are stored after a zero, so that x N is the
 * vector that starts one place before N. */
static dr_fraction dr_sum_by_rows(const dr_fq *F, const uint64_t *points, const uint64_t *weights,
                                  size_t count)
{
    const size_t w = dr_width(F), stride = count + 2, from_n_to_p = stride * w;
    uint64_t *memory = dr_zeros(F, 4 * stride + 2);
    if (!memory)
        return (dr_fraction){.numerator = dr_poly_zero(), .denominator = dr_poly_zero()};
    uint64_t *n = memory + w, *next_n = n + 2 * from_n_to_p;
    uint64_t *minus_z_and_w = memory + 4 * from_n_to_p;
    dr_fq_set(F, n + from_n_to_p, F->one);
    for (size_t i = 0; i < count && !dr_failed(F->ctx); i++) {
        const uint64_t *p = n + from_n_to_p;
        F->op.negate(F, minus_z_and_w, points + i * w, 1);
        dr_rows sum = {.start = p - w,
                       .scale = NULL,
                       .scalars = minus_z_and_w,
                       .rows = p,
                       .count = 1,
                       .stride = (ptrdiff_t)stride};
        F->op.rows(F, next_n + from_n_to_p, i + 2, &sum);
        if (weights) {
            dr_fq_set(F, minus_z_and_w + w, weights + i * w);
            sum.start = n - w;
            sum.rows = n;
            sum.count = 2;
            F->op.rows(F, next_n, i + 1, &sum);
        }
        uint64_t *old_n = n;
        n = next_n;
        next_n = old_n;
        dr_work(F->ctx, i * w);
    }
    return (dr_fraction){.numerator = dr_poly_in(F, n, count),
                         .denominator = dr_poly_in(F, n + from_n_to_p, count + 1)};
}

/* The sum of w / (x - z), over `count` > 0 points z and as many weights w, which start at place
 * `from` of their vectors. Its denominator is the product of the x - z. If the weights are NULL,
 * they count as zeros. */
static dr_fraction dr_sum_in_turn(const dr_fq *F, const uint64_t *points, const uint64_t *weights,
                                  size_t from, size_t count)
{
    const uint64_t *z = dr_at(F, points, from), *w = weights ? dr_at(F, weights, from) : NULL;
    if (count > 1)
        return dr_sum_by_rows(F, z, w, count);
    dr_fraction r = {.numerator = w ? dr_monomial(F, w, 0, 0) : dr_poly_zero(),
                     .denominator = dr_monomial(F, z, 0, 2)};
    dr_poly_negate(F, &r.denominator);
    dr_poly_add_shifted(F, &r.denominator, dr_poly_one(F), 1);
    return r;
}

/* The product of x - r, over the `count` elements r of a vector that start at `from`. */
static dr_poly dr_from_roots(const dr_fq *F, const uint64_t *roots, size_t from, size_t count)
{
    dr_poly r = dr_monomial(F, F->one, count, 0);
    if (count == 0 || dr_failed(F->ctx))
        return r;
    const size_t mark = dr_mark(F->ctx), half = count / 2;
    if (count <= dr_leaf_size(F)) {
        dr_poly_set(F, &r, dr_sum_in_turn(F, roots, NULL, from, count).denominator);
    } else {
        const dr_poly first = dr_from_roots(F, roots, from, half);
        const dr_poly second = dr_from_roots(F, roots, from + half, count - half);
        dr_poly_set(F, &r, dr_poly_mul(F, first, second));
    }
    dr_release(F->ctx, mark);
    return r;
}

/* ---- The tree ------------------------------------------------------------------------------- */

/* A node has the `count` points from place `first`. The root has the index 1, and the children of
 * node i have 2i and 2i + 1. */
typedef struct {
    size_t index, first, count;
} dr_node;

typedef struct {
    const dr_fq *F;
    const uint64_t *points;
    size_t leaf_size; /* the most points that a leaf has */
    dr_node root;
    dr_poly *product; /* by index: the product of x - z over the points of each node */
} dr_tree;

static dr_node dr_left_child(dr_node node)
{
    return (dr_node){.index = 2 * node.index, .first = node.first, .count = node.count / 2};
}

static dr_node dr_right_child(dr_node node)
{
    const size_t left = node.count / 2;
    return (dr_node){
        .index = 2 * node.index + 1, .first = node.first + left, .count = node.count - left};
}

static void dr_fill_tree(const dr_tree *T, dr_node node)
{
    if (node.count <= T->leaf_size) {
        T->product[node.index] = dr_from_roots(T->F, T->points, node.first, node.count);
        return;
    }
    const dr_node left = dr_left_child(node), right = dr_right_child(node);
    dr_fill_tree(T, left);
    dr_fill_tree(T, right);
    T->product[node.index] = dr_poly_mul(T->F, T->product[left.index], T->product[right.index]);
}

/* The tree for the `count` > 0 points of a vector that start at `first`. It refers to them. */
static dr_tree dr_tree_of(const dr_fq *F, const uint64_t *points, size_t first, size_t count,
                          size_t leaf_size)
{
    const size_t nodes = 4 * (count / leaf_size + 1);
    const dr_tree T = {.F = F,
                       .points = points,
                       .leaf_size = leaf_size,
                       .root = {.index = 1, .first = first, .count = count},
                       .product = dr_scratch(F->ctx, dr_times(nodes, sizeof(dr_poly)))};
    if (T.product)
        dr_fill_tree(&T, T.root);
    return T;
}

/* ---- Remainders ----------------------------------------------------------------------------- */

#if DR_HAS_FAST
/* For a node of m points whose product is P, the descent keeps the "scaled remainder" of f. That is
 * the first m terms of f / P in negative powers of x, times x^m. A child's is then the middle of
 * the product of that by its sibling's P, so only the root needs a division. This is the method of
 * Bernstein, "Scaled remainder trees" (2004). */

/* Is given the remainder of each polynomial by the product of one leaf. */
typedef void dr_leaf_visitor(const void *job, const dr_poly *remainders, dr_node leaf);

typedef struct {
    const dr_tree *T;
    size_t count; /* of the polynomials */
    dr_leaf_visitor *visit;
    const void *job;
} dr_descent_of_tree;

/* The coefficients `from` up to `to` of the product of each scaled remainder by a factor. */
static dr_poly *dr_scaled_times(const dr_descent_of_tree *D, const dr_poly *scaled, dr_poly factor,
                                size_t from, size_t to)
{
    const dr_fq *F = D->T->F;
    dr_poly *r = dr_scratch(F->ctx, D->count * sizeof *r);
    for (size_t i = 0; r && i < D->count; i++)
        r[i] = dr_poly_mul_range(F, scaled[i], factor, from, to);
    return r;
}

static void dr_descend_tree(const dr_descent_of_tree *D, const dr_poly *scaled, dr_node node)
{
    const dr_tree *T = D->T;
    drinfeld_context *ctx = T->F->ctx;
    const size_t mark = dr_mark(ctx), m = node.count;
    if (!scaled || dr_failed(ctx))
        return;
    if (m <= T->leaf_size) {
        const dr_poly *remainders = dr_scaled_times(D, scaled, T->product[node.index], m, 2 * m);
        if (remainders && !dr_failed(ctx))
            D->visit(D->job, remainders, node);
    } else {
        const dr_node left = dr_left_child(node), right = dr_right_child(node);
        dr_descend_tree(D, dr_scaled_times(D, scaled, T->product[right.index], right.count, m),
                        left);
        dr_release(ctx, mark);
        dr_descend_tree(D, dr_scaled_times(D, scaled, T->product[left.index], left.count, m),
                        right);
    }
    dr_release(ctx, mark);
}

/* Visits each leaf, with the remainders of the polynomials f. */
static void dr_visit_leaves(const dr_descent_of_tree *D, const dr_poly *f)
{
    const dr_fq *F = D->T->F;
    const size_t mark = dr_mark(F->ctx), m = D->T->root.count;
    dr_poly *scaled = dr_poly_rooms(F, D->count, m);
    const size_t scaled_mark = dr_mark(F->ctx);
    for (size_t i = 0; scaled && i < D->count && !dr_failed(F->ctx); i++) {
        dr_poly shifted = dr_poly_room(F, f[i].len + m);
        dr_poly_add_shifted(F, &shifted, f[i], m);
        const dr_poly quotient = dr_poly_div(F, shifted, D->T->product[1]);
        dr_poly_set(F, &scaled[i], dr_poly_slice(F, quotient, 0, m));
        dr_release(F->ctx, scaled_mark);
    }
    dr_descend_tree(D, scaled, D->T->root);
    dr_release(F->ctx, mark);
}
#endif

#endif

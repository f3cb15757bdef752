/* Step 4 of Algorithm 1: a matrix of polynomials in Y over K, evaluated at many points of K.
 *
 * At high degree the remainder tree of poly/tree.h makes the polynomials short. Short ones are
 * evaluated point by point, by the scheme of Paterson and Stockmeyer, "On the number of nonscalar
 * multiplications necessary to evaluate polynomials" (1973).
 *
 * K is given twice: as a ring, whose elements are padded with zeros, and as a modulus, whose
 * residues are not. */
#ifndef DR_PAPER_MULTIPOINT_H
#define DR_PAPER_MULTIPOINT_H

#include "../poly/tree.h"

/* Coefficient i of a polynomial over K, as a residue. It is not a copy. */
static dr_poly dr_coefficient(const dr_fq *K, dr_poly a, size_t i)
{
    return i < a.len ? dr_poly_in(K->base, a.c + i * K->width, K->degree) : dr_poly_zero();
}

/* The polynomial constant + slope Y, from two residues. */
static dr_poly dr_line(const dr_fq *K, dr_poly constant, dr_poly slope)
{
    uint64_t *c = dr_vector(K, 2);
    if (c) {
        dr_slice(K->base, c, constant.c, constant.len, 0, K->degree);
        dr_slice(K->base, c + K->width, slope.c, slope.len, 0, K->degree);
    }
    return dr_poly_in(K, c, 2);
}

/* ---- Point by point ------------------------------------------------------------------------- */

/* r = the sum of c[i] z^i for i < len, given the powers z^1 to z^g. It goes by Horner's rule in
 * z^g, so that each block of g terms needs one reduction. */
static void dr_evaluate_entry(const dr_modulus *M, dr_poly *r, const dr_operand *c, size_t len,
                              const dr_operand *power, size_t g)
{
    drinfeld_context *ctx = M->F->ctx;
    const size_t mark = dr_mark(ctx);
    dr_term *terms = dr_scratch(ctx, g * sizeof *terms);
    const size_t block_mark = dr_mark(ctx);
    r->len = 0;
    for (size_t block = dr_ceil_div(len, g); terms && block--;) {
        const size_t first = block * g;
        size_t count = 0;
        for (size_t i = 1; i < g && first + i < len; i++)
            terms[count++] = (dr_term){&c[first + i], &power[i]};
        dr_operand so_far;
        if (r->len) {
            so_far = dr_prepare_residue(M, *r);
            terms[count++] = (dr_term){&so_far, &power[g]};
        }
        if (count)
            dr_sum_mod(M, r, terms, count);
        dr_poly_add(M->F, r, c[first].poly);
        dr_release(ctx, block_mark);
    }
    dr_release(ctx, mark);
}

/* Sets power[i] to z^i, for i from 1 up to `last`. */
static void dr_prepare_powers(const dr_modulus *M, dr_operand *power, dr_poly z, size_t last)
{
    const dr_multiplier by_z = dr_multiplier_of(M, z);
    power[1] = dr_prepare_residue(M, z);
    for (size_t i = 2; i <= last; i++) {
        dr_poly next = dr_residue(M);
        dr_mul_prepared(M, &next, &power[i - 1], &by_z);
        power[i] = dr_prepare_residue(M, next);
    }
}

/* An r by r matrix over K[Y] is to be evaluated. Its value at points[j] goes to the r^2 residues
 * from values[j r^2] on. */
typedef struct {
    const dr_fq *K;
    const dr_modulus *M;
    size_t r;
    const dr_poly *points;
    dr_poly *values;
} dr_matrix_evaluation;

/* Sets the values of B at the m points from place `first`.
 *
 * Each coefficient is prepared once, and all the entries share the powers of each point. A power
 * then costs less than a block in each entry, so the blocks are long: about 3r / 2 times the square
 * root of the length. */
static void dr_evaluate_directly(const dr_matrix_evaluation *E, const dr_poly *B, size_t first,
                                 size_t m)
{
    const dr_modulus *M = E->M;
    drinfeld_context *ctx = M->F->ctx;
    const size_t mark = dr_mark(ctx), entries = E->r * E->r, len = dr_longest(B, entries);
    const size_t blocks = 2 * dr_sqrt(len) / (3 * E->r) + 1;
    const size_t g = dr_max(1, dr_min(dr_ceil_div(len, blocks), dr_most_terms(M)));
    dr_operand *c = dr_scratch(ctx, dr_times(entries * len, sizeof *c));
    dr_operand *power = dr_scratch(ctx, (g + 1) * sizeof *power);
    if (!c || !power)
        return;
    for (size_t e = 0; e < entries; e++)
        for (size_t i = 0; i < B[e].len; i++)
            c[e * len + i] = dr_prepare_residue(M, dr_coefficient(E->K, B[e], i));

    const size_t point_mark = dr_mark(ctx);
    for (size_t j = first; j < first + m && !dr_failed(ctx); j++) {
        dr_prepare_powers(M, power, E->points[j], dr_min(g, dr_minus(len, 1)));
        for (size_t e = 0; e < entries; e++)
            dr_evaluate_entry(M, &E->values[entries * j + e], c + e * len, B[e].len, power, g);
        dr_release(ctx, point_mark);
    }
    dr_release(ctx, mark);
}

/* ---- By a remainder tree -------------------------------------------------------------------- */

/* At the points of a leaf, B has the same values as its remainder by that leaf. */
static void dr_evaluate_at_leaf(const void *evaluation, const dr_poly *remainders, dr_node leaf)
{
    dr_evaluate_directly(evaluation, remainders, leaf.first, leaf.count);
}

/* Sets the values of B at all m points. One tree takes as many points as B has coefficients. */
static void dr_evaluate(const dr_matrix_evaluation *E, const dr_poly *B, size_t m)
{
    const dr_fq *K = E->K;
    const size_t mark = dr_mark(K->ctx), entries = E->r * E->r, len = dr_longest(B, entries);
    if (dr_min(len, m) < DR_MULTIPOINT_TREE) {
        dr_evaluate_directly(E, B, 0, m);
        return;
    }
    uint64_t *points = dr_vector(K, m);
    for (size_t j = 0; points && j < m; j++)
        dr_slice(K->base, points + j * K->width, E->points[j].c, E->points[j].len, 0, K->degree);
    const size_t tree_mark = dr_mark(K->ctx);
    for (size_t j = 0; points && j < m; j += len) {
        const dr_tree T = dr_tree_of(K, points, j, dr_min(len, m - j), DR_MULTIPOINT_TREE - 1);
        const dr_descent_of_tree D = {
            .T = &T, .count = entries, .visit = dr_evaluate_at_leaf, .job = E};
        dr_visit_leaves(&D, B);
        dr_release(K->ctx, tree_mark);
    }
    dr_release(K->ctx, mark);
}

#endif

/* Roots by trying every element, where the field is at most a few times as large as the degree. The
 * nonzero elements are one geometric progression, so that takes one product. */
#ifndef DR_FACTOR_EVERY_ELEMENT_H
#define DR_FACTOR_EVERY_ELEMENT_H

#include "progressions.h"
#include "found_roots.h"

static bool dr_suits_every_element(const dr_fq *F, dr_poly f)
{
    const size_t q = dr_natural_size(F->order);
    return dr_min(f.len, q) > DR_EVERY_ELEMENT_FROM && q / DR_POINTS_TO_A_DEGREE <= f.len &&
           dr_progression_fits(F, q - 1, dr_min(f.len, q - 1));
}

/* a modulo x^m - 1. */
static dr_poly dr_folded(const dr_fq *F, dr_poly a, size_t m)
{
    const size_t length = dr_min(a.len, m);
    uint64_t *sum = dr_zeros(F, length);
    for (size_t from = 0; sum && from < a.len; from += m)
        dr_add_at(F, sum, 0, dr_at(F, a.c, from), dr_min(m, a.len - from));
    return dr_poly_in(F, sum, length);
}

/* A root is simple if the derivative does not vanish there. */
static dr_found_roots dr_simple_roots_among_all(const dr_fq *F, dr_poly f)
{
    const size_t m = dr_natural_size(F->order) - 1, most = dr_min(m + 1, dr_degree(f));
    dr_found_roots found = {.roots = dr_zeros(F, most), .count = 0, .complete = true};
    const size_t mark = dr_mark(F->ctx);
    const dr_progression P = dr_progression_of(F, F->one, m, dr_min(f.len, m));
    const dr_vanishing Z = dr_zeros_among(F, &P, dr_folded(F, f, m), most);
    dr_list_points(F, found.roots, &P, Z);

    /* If f has as many roots as its degree, they are all simple. */
    const bool vanishes_at_0 = dr_is_zero(F, f.c);
    const bool all_simple = Z.count + (vanishes_at_0 ? 1 : 0) == dr_degree(f);
    const uint64_t *slopes =
        all_simple ? NULL : dr_values_at_zeros(F, &P, Z, dr_folded(F, dr_poly_derivative(F, f), m));
    if (dr_failed(F->ctx))
        return found;
    for (size_t i = 0; i < Z.count; i++)
        if (slopes && dr_is_zero(F, dr_at(F, slopes, i)))
            found.complete = false;
        else
            dr_put(F, found.roots, found.count++, dr_at(F, found.roots, i));
    if (vanishes_at_0 && dr_is_zero(F, dr_at(F, f.c, 1)))
        found.complete = false;
    else if (vanishes_at_0)
        dr_put(F, found.roots, found.count++, f.c);
    dr_release(F->ctx, mark);
    return found;
}

/* For a monic f that suits. Emits its simple roots, and leaves in f what has the others. */
DR_APART void dr_try_every_element(dr_sink *sink, dr_poly *f)
{
    const size_t mark = dr_mark(sink->F->ctx);
    dr_take_out_roots(sink, f, dr_simple_roots_among_all(sink->F, *f));
    dr_release(sink->F->ctx, mark);
}

#endif

/* Euclid's algorithm at low degree: one sum of rows takes two terms off a remainder, with no
 * inversion. */
#ifndef DR_POLY_SHORT_GCD_H
#define DR_POLY_SHORT_GCD_H

#include "../../poly.h"

/* The gcd up to a constant, for a.len >= b.len. Each of the pair has as many zeros before it as a
 * row can be moved up. */
static dr_poly dr_short_gcd(const dr_fq *F, dr_poly a, dr_poly b)
{
    const size_t w = dr_width(F), n = a.len, gap = dr_max(n - b.len, b.len);
    uint64_t *pivot = dr_zeros(F, gap + n + 2 * b.len + 5);
    if (!pivot)
        return dr_poly_zero();
    dr_poly pair[2] = {{pivot + (3 + b.len) * w, 0}, {pivot + (4 + b.len + n + gap) * w, 0}};
    dr_poly_set(F, &pair[0], a);
    dr_poly_set(F, &pair[1], b);
    for (a = pair[0], b = pair[1]; b.len > 1 && !dr_failed(F->ctx); dr_poly_swap(&a, &b)) {
        while (a.len >= b.len) {
            const size_t top = dr_max(a.len, b.len + 1) - 2;
            if (a.len == b.len)
                dr_slice(F, a.c + a.len * w, NULL, 0, 0, 1);
            F->op.pivot(F, pivot, a.c + top * w, b.c + (b.len - 2) * w);
            F->op.rows(F, a.c, top,
                       &(dr_rows){.start = a.c,
                                  .scale = pivot + 2 * w,
                                  .scalars = pivot,
                                  .rows = b.c - (top + 1 - b.len) * w,
                                  .count = 2,
                                  .stride = -1});
            a.len = dr_significant(F, a.c, top);
            dr_work(F->ctx, dr_words(F, top));
        }
    }
    return b.len ? b : a;
}

#endif

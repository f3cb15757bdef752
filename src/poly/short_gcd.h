/* Euclid's algorithm at low degree, where one sum of rows takes two terms off a remainder:
 *
 *     a = m[2] a + (m[1] x + m[0]) x^shift b.
 *
 * It needs no inversion. The rows x^shift b are read from b itself, starting `shift` places before
 * its first coefficient. So each of the two polynomials is kept above a run of zeros. */
#ifndef DR_POLY_SHORT_GCD_H
#define DR_POLY_SHORT_GCD_H

#include "../../poly.h"

/* The gcd up to a constant factor, for a.len >= b.len. */
static dr_poly dr_short_gcd(const dr_fq *F, dr_poly first, dr_poly second)
{
    /* The memory holds m, zeros, a, zeros and b. Each polynomial has one element to spare. */
    const size_t w = dr_width(F), largest_shift = dr_max(first.len - second.len, second.len);
    const size_t a_at = 3 + second.len, b_at = a_at + first.len + 1 + largest_shift;
    uint64_t *m = dr_zeros(F, b_at + second.len + 1);
    if (!m)
        return dr_poly_zero();
    dr_poly copy[2] = {{m + a_at * w, 0}, {m + b_at * w, 0}};
    dr_poly_set(F, &copy[0], first);
    dr_poly_set(F, &copy[1], second);

    dr_poly a = copy[0], b = copy[1];
    while (b.len > 1 && !dr_failed(F->ctx)) {
        while (a.len >= b.len) {
            /* If the degrees are equal, a is given a leading zero. */
            if (a.len == b.len)
                dr_slice(F, a.c + a.len * w, NULL, 0, 0, 1);
            const size_t left = dr_max(a.len, b.len + 1) - 2, shift = left + 1 - b.len;
            F->op.pivot(F, m, a.c + left * w, b.c + (b.len - 2) * w);
            const dr_rows sum = {.start = a.c,
                                 .scale = m + 2 * w,
                                 .scalars = m,
                                 .rows = b.c - shift * w,
                                 .count = 2,
                                 .stride = -1};
            F->op.rows(F, a.c, left, &sum);
            a.len = dr_significant(F, a.c, left);
            dr_work(F->ctx, dr_words(F, left));
        }
        dr_poly_swap(&a, &b);
    }
    return b.len ? b : a;
}

#endif

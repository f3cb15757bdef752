/* Moduli with few terms. Modulo x^n - g, the part of a polynomial from x^n up can be replaced by
 * its product with g. If g has few terms, that product is a few shifted sums. */
#ifndef DR_POLY_SPARSE_H
#define DR_POLY_SPARSE_H

#include "../../poly.h"

/* Sets the exponents of the terms of f below x^n, from the highest down, and returns how many there
 * are. Returns 0 if the sums would not pay: if there are too many terms, or if the second term is
 * so near the first that a remainder would take more than eight passes. Also returns 0 if x divides
 * f. */
static size_t dr_few_terms(const dr_fq *F, size_t *exponent, dr_poly f)
{
    const size_t n = dr_degree(f);
    if (n < DR_SPARSE_FROM || dr_is_zero(F, dr_at(F, f.c, 0)))
        return 0;
    size_t count = 0, length = dr_next_term(F, f.c, n);
    if (length > n - n / 8)
        return 0;
    while (length) {
        if (count == DR_SPARSE_TERMS)
            return 0;
        exponent[count++] = length - 1;
        length = dr_next_term(F, f.c, length - 1);
    }
    return count;
}

/* Each pass takes as many of the top coefficients as will land wholly below themselves. */
static void dr_reduce_sparsely(const dr_modulus *M, dr_poly *r, dr_poly a)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n, gap = n - M->exponent[0];
    a = dr_poly_copy(F, a, 0);
    uint64_t *top = dr_vector(F, gap);
    size_t end = a.len;
    while (end > n && !dr_failed(F->ctx)) {
        const size_t count = dr_min(end - n, gap), start = end - count;
        dr_slice(F, top, a.c, end, start, count);
        for (size_t i = 0; i < M->terms; i++) {
            const size_t at = start - n + M->exponent[i];
            const uint64_t *coefficient = dr_at(F, M->minus_f.poly.c, M->exponent[i]);
            if (dr_equal(F, coefficient, F->one))
                dr_add_at(F, a.c, at, top, count);
            else
                F->op.combine(F, a.c + dr_words(F, at), NULL, top, coefficient, count);
        }
        dr_work(F->ctx, dr_words(F, count));
        end = start;
    }
    if (!dr_failed(F->ctx))
        dr_slice(F, r->c, a.c, a.len, 0, n);
    *r = dr_poly_in(F, r->c, n);
    dr_release(F->ctx, mark);
}

#endif

/* Moduli with few terms, where a remainder is a few shifted sums. */
#ifndef DR_POLY_SPARSE_H
#define DR_POLY_SPARSE_H

#include "../../poly.h"

/* Lists the lower terms of f if they are few, and far enough below x^n for a few passes to do. */
static void dr_find_terms(dr_modulus *M)
{
    size_t count = 0, end = M->f.len ? dr_next_term(M->F, M->f.c, dr_degree(M->f)) : 0;
    if (M->n < dr_max(M->F->crossover.short_below, DR_SPARSE_FROM) || end > M->n - M->n / 8 ||
        (end && dr_is_zero(M->F, dr_at(M->F, M->f.c, 0))))
        return;
    for (; end && count < DR_SPARSE_TERMS; end = dr_next_term(M->F, M->f.c, end - 1))
        M->exponent[count++] = end - 1;
    M->terms = end ? 0 : count;
}

/* Each pass folds as much of the top as lands wholly below itself. */
static void dr_reduce_sparsely(const dr_modulus *M, dr_poly *r, dr_poly a)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n, gap = n - M->exponent[0];
    a = dr_poly_copy(F, a, 0);
    uint64_t *top = dr_vector(F, gap);
    for (size_t end = a.len, count; end > n && !dr_failed(F->ctx); end -= count) {
        count = dr_min(end - n, gap);
        dr_slice(F, top, a.c, end, end - count, count);
        for (size_t i = 0; i < M->terms; i++) {
            const size_t at = end - count - n + M->exponent[i];
            const uint64_t *factor = dr_at(F, M->minus_f.poly.c, M->exponent[i]);
            if (dr_equal(F, factor, F->one))
                dr_add_at(F, a.c, at, top, count);
            else
                F->op.combine(F, a.c + dr_words(F, at), NULL, top, factor, count);
        }
        dr_work(F->ctx, dr_words(F, count));
    }
    if (!dr_failed(F->ctx))
        dr_slice(F, r->c, a.c, a.len, 0, n);
    *r = dr_poly_in(F, r->c, n);
    dr_release(F->ctx, mark);
}

/* Modulo x^n - a, the power x^e is a^(e div n) x^(e mod n). */
static void dr_binomial_power_of_x(const dr_modulus *M, dr_poly *r, dr_natural exponent)
{
    const dr_fq *F = M->F;
    dr_natural rest;
    const dr_natural turns =
        dr_natural_divide(F->ctx, &rest, exponent, dr_natural_word(F->ctx, M->n));
    uint64_t *scale = dr_vector(F, 1);
    if (scale) {
        dr_fq_power(F, scale, dr_at(F, M->minus_f.poly.c, 0), turns);
        dr_poly_set(F, r, dr_monomial(F, scale, dr_natural_size(rest), 0));
    }
}

#endif

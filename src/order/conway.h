/* Conway polynomials.
 *
 * Let L be the lcm of p^m - 1 over the proper divisors m of n. About one polynomial in L is
 * compatible with those of the subfields, and (p^n - 1) / L elements are. The shorter search is
 * made. */
#ifndef DR_ORDER_CONWAY_H
#define DR_ORDER_CONWAY_H

#include "order.h"
#include "../factor/search.h"
#include "../poly/algebra.h"

static dr_poly dr_conway(const dr_fq *F, size_t n);

/* A maximal subfield, with the exponent of the norm to it. */
typedef struct {
    dr_poly conway;
    dr_natural units, norm;
} dr_maximal_subfield;

typedef struct {
    const dr_fq *F;
    size_t n, count;
    dr_maximal_subfield subfield[10];
} dr_conway_search;

/* Conway's order is the canonical one after this, which is its own inverse: (-1)^n f(-x). */
static dr_poly dr_alternated(const dr_fq *F, dr_poly f)
{
    f = dr_poly_copy(F, f, 0);
    for (size_t i = f.len % 2; !dr_packed(F) && i < f.len; i += 2)
        F->op.negate(F, f.c + i * F->width, f.c + i * F->width, 1);
    return f;
}

static bool dr_is_compatible(const dr_conway_search *T, dr_poly f)
{
    const size_t mark = dr_mark(T->F->ctx);
    dr_modulus M;
    dr_modulus_init(&M, T->F, f);
    dr_poly norm = dr_residue(&M);
    bool compatible = true;
    for (size_t i = 0; compatible && i < T->count; i++) {
        dr_power_mod(&M, &norm, dr_xi_0(&M), T->subfield[i].norm);
        compatible = !dr_substitute(&M, T->subfield[i].conway, norm).len;
    }
    dr_release(T->F->ctx, mark);
    return compatible;
}

/* The last coefficient is the norm, which is the least primitive root. */
static dr_poly dr_conway_by_polynomials(const dr_conway_search *T)
{
    const dr_fq *F = T->F;
    dr_poly key = dr_monomial(F, F->one, T->n, 0);
    if (T->n > 1)
        dr_poly_add(F, &key, dr_poly_slice(F, dr_alternated(F, dr_conway(F, 1)), 0, 1));
    for (size_t tries = 0, mark = dr_mark(F->ctx); !dr_failed(F->ctx);
         tries++, dr_release(F->ctx, mark)) {
        size_t i = T->n > 1;
        while (i < T->n && !dr_step_coefficient(F, key.c, i))
            i++;
        dr_require(F->ctx, i < T->n, DRINFELD_INTERNAL_ERROR, "no polynomial is compatible");
        dr_stage(F->ctx, "seeking a Conway polynomial", tries, 0);
        dr_work(F->ctx, T->n);
        const dr_poly f = dr_alternated(F, key);
        if (dr_is_compatible(T, f) && dr_is_primitive(F, f))
            return f;
    }
    return key;
}

/* In any field of p^n elements, those that suit the subfields so far are a s^i. Each subfield in
 * turn picks an a among them, and leaves a power of s. */
static dr_poly dr_conway_by_elements(const dr_conway_search *T, size_t count)
{
    const dr_fq *F = T->F;
    dr_modulus M;
    dr_modulus_init(&M, F, dr_next_in_order(F, dr_poly_zero(), T->n, 0, dr_is_primitive));
    dr_poly a = dr_xi_0(&M), s = dr_xi_0(&M), norm = dr_residue(&M), step = dr_residue(&M);
    dr_poly best = dr_poly_room(F, T->n + 1);
    dr_natural period = dr_natural_word(F->ctx, 1);
    for (size_t i = 0; i < T->count; i++) {
        dr_power_mod(&M, &norm, a, T->subfield[i].norm);
        dr_power_mod(&M, &step, s, T->subfield[i].norm);
        for (size_t tries = 0, mark = dr_mark(F->ctx);
             dr_substitute(&M, T->subfield[i].conway, norm).len; tries++) {
            dr_stage(F->ctx, "seeking a subfield's generator", tries,
                     dr_natural_size(T->subfield[i].units));
            dr_require(F->ctx, tries <= F->ctx->event.total, DRINFELD_INTERNAL_ERROR,
                       "no element is compatible");
            dr_mul_mod(&M, &norm, norm, step);
            dr_mul_mod(&M, &a, a, s);
            dr_work(F->ctx, T->n);
            dr_release(F->ctx, mark);
        }
        period = dr_natural_lcm(F->ctx, period, T->subfield[i].units);
        dr_power_mod(&M, &s, dr_xi_0(&M), period);
    }
    for (size_t i = 0, mark = dr_mark(F->ctx); i < count && !dr_failed(F->ctx);
         i++, dr_release(F->ctx, mark)) {
        dr_stage(F->ctx, "seeking a Conway polynomial", i, count);
        const dr_poly f = dr_minimal_polynomial(&M, a), key = dr_alternated(F, f);
        if (f.len > T->n && (!best.len || dr_poly_compare(F, key, best) < 0) &&
            dr_is_primitive(F, f))
            dr_poly_set(F, &best, key);
        dr_mul_mod(&M, &a, a, s);
    }
    return dr_alternated(F, best);
}

/* Over a prime field, for n > 0. */
static dr_poly dr_conway(const dr_fq *F, size_t n)
{
    drinfeld_context *ctx = F->ctx;
    dr_poly conway = dr_poly_room(F, n + 1);
    const size_t mark = dr_mark(ctx);
    dr_conway_search *T = dr_scratch(ctx, sizeof *T);
    if (!T)
        return conway;
    *T = (dr_conway_search){.F = F, .n = n};
    const dr_natural units = dr_unit_count(F, n);
    dr_natural period = dr_unit_count(F, 1), rest;
    for (size_t r = 2; r < n; r++)
        if (n % r == 0 && dr_is_small_prime(r)) {
            dr_maximal_subfield *K = &T->subfield[T->count++];
            *K = (dr_maximal_subfield){dr_conway(F, n / r), dr_unit_count(F, n / r), {NULL, 0}};
            K->norm = dr_natural_divide(ctx, &rest, units, K->units);
            period = dr_natural_lcm(ctx, period, K->units);
        }
    const size_t elements = dr_natural_size(dr_natural_divide(ctx, &rest, units, period));
    const size_t polynomials =
        dr_natural_size(dr_natural_divide(ctx, &rest, period, dr_unit_count(F, 1)));
    if (!dr_failed(ctx))
        dr_poly_set(F, &conway,
                    elements < polynomials / 4 ? dr_conway_by_elements(T, elements)
                                               : dr_conway_by_polynomials(T));
    dr_release(ctx, mark);
    return conway;
}

#endif

/* Prepared moduli, and the products and remainders modulo them. dr_choose_modulus picks the method
 * once, when the modulus is prepared; the methods themselves are in the parts below. */
#ifndef DR_POLY_MODULUS_H
#define DR_POLY_MODULUS_H

#include "barrett.h"
#include "montgomery.h"
#include "power_table.h"
#include "sparse.h"

size_t dr_table_budget(const dr_modulus *M)
{
    /* The elements of a quotient ring take three times their room while they are multiplied. */
    const size_t residue = dr_times(M->F->base ? 3 : 1, dr_residue_bytes(M));
    return dr_minus(dr_available(M->F->ctx), dr_working_bytes(residue, 8 * M->whole.words));
}

/* ---- Preparing ------------------------------------------------------------------------------ */

/* The plan for sums of four products, each of f and a residue. */
static dr_plan dr_plan_for_residues(const dr_fq *F, size_t n)
{
    return dr_plan_for(F, n + 1, n, 4);
}

/* A table of powers may take a quarter of the memory that no operation needs. */
static bool dr_power_table_fits(const dr_modulus *M)
{
    return M->n * dr_residue_bytes(M) <= dr_table_budget(M) / 4;
}

/* Its copy in the residue system or as digits is larger, but may take only a sixteenth of what is
 * free. */
static bool dr_residue_table_fits(const dr_modulus *M)
{
    return M->F->op.residue_table_bytes(M->F, M->n) <= dr_available(M->F->ctx) / 16;
}

/* Given F, f and n. Above the short degrees it also sets the plan, and the terms of a sparse f. */
static dr_modulus_kind dr_choose_modulus(dr_modulus *M)
{
    const dr_fq *F = M->F;
    if (M->n < F->crossover.fused_below)
        return DR_MODULUS_FUSED;
    if (M->n < F->crossover.short_below) {
        if (!dr_power_table_fits(M))
            return DR_MODULUS_DIVISION;
        if (M->n < F->crossover.digits_below && dr_residue_table_fits(M))
            return DR_MODULUS_DIGIT_TABLE;
        if (dr_has_residue_tables(F) && dr_residue_table_fits(M))
            return DR_MODULUS_RESIDUE_TABLE;
        if (M->n >= F->crossover.packed_from)
            return DR_MODULUS_PACKED_TABLE;
        return DR_MODULUS_TABLE;
    }
    M->whole = dr_plan_for_residues(F, M->n);
    M->terms = dr_few_terms(F, M->exponent, M->f);
    if (M->terms > 0)
        return dr_plan_exists(&M->whole) ? DR_MODULUS_SPARSE_TRANSFORMS : DR_MODULUS_SPARSE;
    return dr_plan_exists(&M->whole) ? DR_MODULUS_BARRETT_TRANSFORMS : DR_MODULUS_BARRETT;
}

/* Sets the halves of the plan, as far as Barrett's and Montgomery's reductions can use them. */
static void dr_plan_halves(dr_modulus *M)
{
    const dr_fq *F = M->F;
    M->half = F->op.cyclic_half(F, &M->whole);
    if (dr_plan_exists(&M->half) && M->half.length <= M->whole.capacity)
        M->negacyclic = F->op.negacyclic_half(F, &M->whole);
}

static dr_multiplier_kind dr_choose_multiplier(const dr_modulus *M)
{
    if (!dr_uses_transforms(M))
        return DR_MULTIPLIER_PLAIN;
    if (dr_is_sparse(M))
        return DR_MULTIPLIER_SPECTRUM;
    if (dr_plan_exists(&M->negacyclic))
        return DR_MULTIPLIER_MONTGOMERY;
    return DR_MULTIPLIER_SHOUP;
}

void dr_modulus_init(dr_modulus *M, const dr_fq *F, dr_poly f)
{
    const size_t n = dr_max(dr_degree(f), 1); /* after a failure, f may be zero */
    *M = (dr_modulus){.F = F, .f = f, .n = n};
    M->kind = dr_choose_modulus(M);
    dr_note_method(F->ctx, DR_JOB_MODULUS, M->kind);

    const bool transforms_f = M->kind == DR_MODULUS_BARRETT_TRANSFORMS;
    M->minus_f.poly = dr_poly_slice(F, f, 0, transforms_f ? n + 1 : n);
    dr_poly_negate(F, &M->minus_f.poly);
    if (transforms_f) {
        dr_plan_halves(M);
        M->minus_f = dr_prepare(F, &M->whole, M->minus_f.poly);
    }
    M->multiplier_kind = dr_choose_multiplier(M);
    const size_t precision = M->multiplier_kind == DR_MULTIPLIER_MONTGOMERY ? M->half.length : n;
    if (dr_uses_barrett(M) || (M->kind == DR_MODULUS_FUSED && dr_packed(F)))
        M->reciprocal = dr_prepare_residue(M, dr_reciprocal(F, f, precision));
    if (dr_has_power_table(M))
        dr_make_power_table(M);
}

/* A plan belongs to its field. The copy's plans are alike, so they read the same spectra. */
dr_modulus dr_modulus_over_copy(const dr_modulus *M, const dr_fq *copy)
{
    dr_modulus r = *M;
    r.F = copy;
    if (dr_uses_transforms(M))
        r.whole = dr_plan_for_residues(copy, M->n);
    if (M->kind == DR_MODULUS_BARRETT_TRANSFORMS && !dr_failed(copy->ctx))
        dr_plan_halves(&r);
    return r;
}

/* ---- Remainders ----------------------------------------------------------------------------- */

static void dr_reduce_by_division(const dr_modulus *M, dr_poly *r, dr_poly a)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly_set(M->F, r, dr_poly_rem(M->F, a, M->f));
    dr_release(M->F->ctx, mark);
}

/* For c of at most 2n coefficients, such as a product of residues. If f is sparse, c may be
 * longer. */
static void dr_reduce_product(const dr_modulus *M, dr_poly *r, dr_poly c)
{
    if (c.len <= M->n || dr_failed(M->F->ctx))
        dr_poly_set(M->F, r, c);
    else if (dr_has_power_table(M))
        dr_reduce_by_table(M, r, c);
    else if (dr_is_sparse(M))
        dr_reduce_sparsely(M, r, c);
    else if (dr_uses_barrett(M))
        dr_reduce_by_barrett(M, r, c);
    else
        dr_reduce_by_division(M, r, c);
}

/* For any a, by Horner's rule in x^n. */
static void dr_reduce_in_blocks(const dr_modulus *M, dr_poly *r, dr_poly a)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n;
    dr_poly rest = dr_residue(M);
    const size_t block_mark = dr_mark(F->ctx);
    for (size_t block = dr_ceil_div(a.len, n); block--;) {
        dr_poly c = dr_poly_copy(F, dr_poly_slice(F, a, block * n, n), 2 * n);
        dr_poly_add_shifted(F, &c, rest, n);
        dr_reduce_product(M, &rest, c);
        dr_release(F->ctx, block_mark);
    }
    dr_poly_set(F, r, rest);
    dr_release(F->ctx, mark);
}

static dr_remainder_kind dr_choose_remainder(const dr_modulus *M, size_t quotient_length)
{
    const size_t newton_from = M->F->crossover.newton_from;
    if (dr_is_sparse(M))
        return DR_REMAINDER_AT_ONCE;
    if (quotient_length > M->n)
        return M->n < 2 * newton_from ? DR_REMAINDER_BY_DIVISION : DR_REMAINDER_IN_BLOCKS;
    /* Long division finds a short quotient sooner than the reciprocal does. */
    if (dr_uses_barrett(M) && quotient_length < newton_from)
        return DR_REMAINDER_BY_DIVISION;
    return DR_REMAINDER_AT_ONCE;
}

void dr_reduce(const dr_modulus *M, dr_poly *r, dr_poly a)
{
    if (a.len <= M->n) {
        dr_poly_set(M->F, r, a);
        return;
    }
    const dr_remainder_kind kind = dr_choose_remainder(M, a.len - M->n);
    dr_note_method(M->F->ctx, DR_JOB_REMAINDER, kind);
    if (kind == DR_REMAINDER_BY_DIVISION)
        dr_reduce_by_division(M, r, a);
    else if (kind == DR_REMAINDER_IN_BLOCKS)
        dr_reduce_in_blocks(M, r, a);
    else
        dr_reduce_product(M, r, a);
}

/* ---- Products ------------------------------------------------------------------------------- */

size_t dr_most_terms(const dr_modulus *M)
{
    if (!dr_uses_transforms(M))
        return DR_MOST_TERMS - 1;
    /* Each term adds n products to a coefficient. Two terms are kept in hand as a margin. */
    return dr_min(M->whole.capacity / M->n - 2, DR_MOST_TERMS - 1);
}

void dr_sum_mod(const dr_modulus *M, dr_poly *r, const dr_term *terms, size_t count)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), length = dr_sum_length(terms, count);
    uint64_t *sum = dr_vector(F, length);
    dr_sum_products(F, &M->whole, sum, 0, length, terms, count);
    dr_reduce_product(M, r, dr_poly_in(F, sum, length));
    dr_release(F->ctx, mark);
}

/* The n coefficients of a residue, which are copied only if some of their words are missing. */
static inline const uint64_t *dr_all_coefficients(const dr_modulus *M, dr_poly a)
{
    return dr_words(M->F, a.len) == dr_words(M->F, M->n) ? a.c : dr_poly_slice(M->F, a, 0, M->n).c;
}

void dr_mul_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly b)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    if (dr_has_short_product(M)) {
        const uint64_t *x = dr_all_coefficients(M, a);
        const uint64_t *y = dr_are_the_same(a, b) ? x : dr_all_coefficients(M, b);
        dr_short_mulmod(M, r->c, x, y, 0);
        *r = dr_poly_in(F, r->c, M->n);
    } else if (dr_uses_transforms(M) && a.len + b.len >= M->n + F->crossover.transform_from) {
        /* The modulus has its plan ready, and these factors are long enough for it. */
        const dr_operand x = dr_prepare_residue(M, a);
        const dr_operand y = dr_are_the_same(a, b) ? x : dr_prepare_residue(M, b);
        dr_sum_mod(M, r, &(dr_term){&x, &y}, 1);
    } else {
        dr_reduce_product(M, r, dr_poly_mul(F, a, b));
    }
    dr_release(F->ctx, mark);
}

/* ---- Multipliers ---------------------------------------------------------------------------- */

dr_multiplier dr_multiplier_of(const dr_modulus *M, dr_poly b)
{
    dr_note_method(M->F->ctx, DR_JOB_MULTIPLIER, M->multiplier_kind);
    if (M->multiplier_kind == DR_MULTIPLIER_MONTGOMERY)
        return dr_montgomery_multiplier(M, b);
    if (M->multiplier_kind == DR_MULTIPLIER_SHOUP)
        return dr_shoup_multiplier(M, b);
    return (dr_multiplier){.value = dr_prepare_residue(M, b)};
}

/* r = a times the sum of `count` multipliers. That is 1, or with transforms it may be 2. */
static void dr_mul_by_multipliers(const dr_modulus *M, dr_poly *r, const dr_operand *a,
                                  const dr_multiplier *const *b, size_t count)
{
    DR_INVARIANT(count == 1 || (count == 2 && dr_uses_transforms(M)));
    dr_term by_values[2], by_quotients[2];
    for (size_t i = 0; i < count; i++) {
        by_values[i] = (dr_term){a, &b[i]->value};
        by_quotients[i] = (dr_term){a, &b[i]->quotient};
    }
    if (M->multiplier_kind == DR_MULTIPLIER_MONTGOMERY)
        dr_divide_by_radix(M, r, by_values, by_quotients, count);
    else if (M->multiplier_kind == DR_MULTIPLIER_SHOUP)
        dr_shoup_product(M, r, by_values, by_quotients, count);
    else if (M->multiplier_kind == DR_MULTIPLIER_SPECTRUM)
        dr_sum_mod(M, r, by_values, count);
    else
        dr_mul_mod(M, r, a->poly, b[0]->value.poly);
}

void dr_mul_prepared(const dr_modulus *M, dr_poly *r, const dr_operand *a, const dr_multiplier *b)
{
    dr_mul_by_multipliers(M, r, a, &b, 1);
}

void dr_mul_by(const dr_modulus *M, dr_poly *r, dr_poly a, const dr_multiplier *b)
{
    const size_t mark = dr_mark(M->F->ctx);
    const dr_operand prepared = dr_prepare_residue(M, a);
    dr_mul_prepared(M, r, &prepared, b);
    dr_release(M->F->ctx, mark);
}

void dr_mul_by_sum(const dr_modulus *M, dr_poly *r, dr_poly a, const dr_multiplier *b,
                   const dr_multiplier *c)
{
    const size_t mark = dr_mark(M->F->ctx);
    const dr_operand prepared = dr_prepare_residue(M, a);
    dr_mul_by_multipliers(M, r, &prepared, (const dr_multiplier *[]){b, c}, 2);
    dr_release(M->F->ctx, mark);
}

#endif

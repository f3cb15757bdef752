/* The factors of a cyclotomic polynomial, all from one of them.
 *
 * The m-th has one factor of degree k for each class {j, j q, j q^2, ...} of units modulo m. It is
 * the minimal polynomial of w^j, where w has the order m in GF(q^k). Let s_t be any nonzero linear
 * function of w^t, which is a sequence of period m. Then every j-th term of it makes a sequence
 * whose shortest recurrence is that factor. See Lidl and Niederreiter, Finite Fields, chapter 8. */
#ifndef DR_FACTOR_CYCLOTOMIC_FACTORS_H
#define DR_FACTOR_CYCLOTOMIC_FACTORS_H

#include "../poly/algebra.h"
#include "../poly/cyclotomic.h"
#include "equal_degree.h"
#include "irreducible.h"

/* ---- One factor ----------------------------------------------------------------------------- */

/* For a residue w with w^m = 1. */
static bool dr_residue_has_order(const dr_modulus *M, dr_poly w, const dr_cyclotomic_index *m)
{
    dr_poly power = dr_residue(M);
    for (size_t i = 0; i < m->count; i++) {
        dr_power_mod(M, &power, w, dr_natural_word(M->F->ctx, m->n / m->primes[i]));
        if (power.len == 1 && dr_equal(M->F, power.c, M->F->one))
            return false;
    }
    return true;
}

/* One factor, as the minimal polynomial of a w that is drawn as dr_element_of_order draws it. */
static dr_poly dr_factor_from_unity(const dr_fq *F, const dr_cyclotomic_index *m, size_t k)
{
    drinfeld_context *ctx = F->ctx;
    dr_modulus M;
    dr_modulus_init(&M, F, dr_any_irreducible(F, k));
    dr_natural one; /* the remainder, since m divides q^k - 1 */
    const dr_natural exponent = dr_natural_divide(ctx, &one, dr_natural_power(ctx, F->order, k),
                                                  dr_natural_word(ctx, m->n));
    const size_t mark = dr_mark(ctx);
    for (size_t draws = 0; dr_may_retry(ctx, draws / 4); draws++) {
        dr_poly w = dr_poly_copy(F, dr_poly_random(F, k, &ctx->choices), k);
        dr_power_mod(&M, &w, w, exponent);
        if (w.len && dr_residue_has_order(&M, w, m))
            return dr_minimal_polynomial(&M, w);
        dr_release(ctx, mark);
    }
    return dr_poly_zero();
}

/* One factor, by following the smaller side of each split. That costs two of the first splits. */
static dr_poly dr_factor_from_splits(const dr_fq *F, const dr_cyclotomic_index *m, size_t k)
{
    dr_poly factor = dr_poly_room(F, k + 1);
    const size_t mark = dr_mark(F->ctx);
    dr_sink sink = {.F = F, .take = dr_list_factor, .wants_one = true};
    dr_split_with_orbits(&sink, dr_cyclotomic(F, m), k, (dr_binomial){.m = m->n, .a = F->one});
    if (sink.list)
        dr_poly_set(F, &factor, sink.list->value);
    dr_list_free(sink.list);
    dr_release(F->ctx, mark);
    return factor;
}

/* Making GF(q^k) takes about 2k powers at the degree k. If the factors are several times k in
 * number, that is less than one power modulo their product. */
static dr_poly dr_one_cyclotomic_factor(const dr_fq *F, const dr_cyclotomic_index *m, size_t k)
{
    const bool are_short = m->totient / k / DR_FACTORS_TO_A_DEGREE >= k;
    dr_note_method(F->ctx, DR_JOB_FIRST_FACTOR, are_short ? DR_FIRST_BY_UNITY : DR_FIRST_BY_SPLITS);
    return are_short ? dr_factor_from_unity(F, m, k) : dr_factor_from_splits(F, m, k);
}

/* ---- The others ----------------------------------------------------------------------------- */

/* Emits the factor for the class of j. The vector s has s_t at place m - 1 - t. */
static void dr_emit_class(dr_sink *sink, const uint64_t *s, size_t m, size_t j, size_t k)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx);
    uint64_t *terms = dr_zeros(F, 2 * k);
    for (size_t i = 0; terms && i < 2 * k; i++)
        dr_put(F, terms, 2 * k - 1 - i, dr_at(F, s, m - 1 - dr_times_modulo(i, j, m)));
    dr_emit_factor(sink, dr_recurrence_of(F, dr_poly_in(F, terms, 2 * k), 2 * k));
    dr_release(F->ctx, mark);
}

/* Emits all the factors of the m-th cyclotomic polynomial, given that q has the order k modulo m.
 * The series 1 / g, for any one factor g, serves as the sequence. */
static void dr_split_cyclotomic(dr_sink *sink, const dr_cyclotomic_index *index, size_t k)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx), m = index->n, q = dr_q_modulo(F, m);
    const uint64_t *s = dr_reciprocal(F, dr_one_cyclotomic_factor(F, index, k), m).c;
    bool *done = dr_scratch(F->ctx, m * sizeof *done);
    if (!s || !done)
        return;
    memset(done, 0, m * sizeof *done);
    for (size_t i = 0; i < index->count; i++)
        for (size_t j = 0; j < m; j += index->primes[i])
            done[j] = true;
    for (size_t j = 1; j < m && !dr_failed(F->ctx); j++) {
        if (!done[j])
            dr_emit_class(sink, s, m, j, k);
        for (size_t member = j; !done[member]; member = dr_times_modulo(member, q, m))
            done[member] = true;
    }
    dr_release(F->ctx, mark);
}

/* If the m-th cyclotomic polynomial has many factors of degree k, and divides f, this emits
 * those and divides f by it. */
static void dr_take_out_cyclotomic(dr_sink *sink, dr_poly *f, size_t k, size_t m)
{
    const dr_fq *F = sink->F;
    const dr_cyclotomic_index index = dr_factor_cyclotomic_index(m);
    if (index.totient > dr_degree(*f) || index.totient / k < DR_FROM_ONE_FACTOR ||
        dr_order_of_q(F, m) != k)
        return;
    const size_t mark = dr_mark(F->ctx);
    dr_poly rest = dr_poly_copy(F, *f, 0);
    const dr_poly quotient = dr_poly_divide(F, &rest, dr_cyclotomic(F, &index));
    const bool divides = rest.len == 0;
    if (divides)
        dr_poly_set(F, f, quotient);
    dr_release(F->ctx, mark);
    if (divides)
        dr_split_cyclotomic(sink, &index, k);
}

/* The same for each m that divides the period. */
static void dr_take_out_cyclotomics(dr_sink *sink, dr_poly *f, size_t k, size_t period)
{
    for (size_t cofactor = 1; cofactor < period && f->len > 1; cofactor++)
        if (period % cofactor == 0)
            dr_take_out_cyclotomic(sink, f, k, period / cofactor);
}

#endif

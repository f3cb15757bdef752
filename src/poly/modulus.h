/* Prepared moduli and multipliers.
 *
 * Barrett: the quotient of c by f is the top of (c div x^n) times the reciprocal. The remainder c -
 * q f is short, so with transforms it is computed modulo x^half - 1, from the first half of each
 * spectrum. */
#ifndef DR_POLY_MODULUS_H
#define DR_POLY_MODULUS_H

#include "montgomery.h"
#include "sparse.h"
#include "power_table.h"

void dr_plan_halves(dr_modulus *M)
{
    const dr_fq *F = M->F;
    M->half = M->terms || !M->whole.length ? M->whole : F->op.cyclic_half(F, &M->whole);
    if (!M->terms && M->half.length && M->half.length <= M->whole.capacity)
        M->other = F->op.negacyclic_half(F, &M->whole);
}

void dr_modulus_init(dr_modulus *M, const dr_fq *F, dr_poly f)
{
    const size_t n = dr_max(dr_degree(f), 1);
    *M = (dr_modulus){.F = F, .f = f, .n = n};
    if (n >= F->crossover.short_below)
        M->whole = dr_plan_for(F, n + 1, n, 4);
    dr_find_terms(M);
    dr_plan_halves(M);
    if (!M->terms && (!dr_is_short(M) || dr_packed(F)))
        M->reciprocal = dr_prepare(F, &M->whole, dr_reciprocal(F, f, dr_max(n, M->other.length)));
    dr_poly minus_f = dr_poly_slice(F, f, 0, M->whole.length ? n + 1 : n);
    dr_poly_negate(F, &minus_f);
    M->minus_f = dr_prepare(F, M->terms ? &(dr_plan){0, 0, 0, 0, NULL} : &M->whole, minus_f);
    if (dr_is_short(M) && n >= F->crossover.fused_below)
        dr_make_table(M);
}

/* Replaces the leading n coefficients of a dividend, a vector, by their quotient. */
static dr_poly dr_barrett_quotient(const dr_modulus *M, dr_poly top)
{
    const dr_fq *F = M->F;
    uint64_t *q = dr_vector(F, top.len);
    const size_t mark = dr_mark(F->ctx);
    const size_t from = dr_degree(M->reciprocal.poly);
    const dr_operand prepared = dr_prepare(F, &M->whole, top);
    dr_sum_products(F, &M->whole, q, from, from + top.len, &(dr_term){&prepared, &M->reciprocal},
                    1);
    dr_release(F->ctx, mark);
    return dr_poly_in(F, q, top.len);
}

/* Sets r to the remainder of a sum of products, given its quotient. */
static void dr_finish(const dr_modulus *M, dr_poly *r, dr_poly q, dr_term *terms, size_t count)
{
    const dr_operand quotient = dr_prepare(M->F, &M->half, q);
    uint64_t *rest = dr_vector(M->F, M->n);
    terms[count] = (dr_term){&quotient, &M->minus_f};
    dr_sum_products(M->F, &M->half, rest, 0, M->n, terms, count + 1);
    dr_poly_set(M->F, r, dr_poly_in(M->F, rest, M->n));
    terms[count] = (dr_term){NULL, NULL};
}

/* For c of at most 2n coefficients. */
static void dr_reduce_short(const dr_modulus *M, dr_poly *r, dr_poly c)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n;
    if (c.len <= n) {
        dr_poly_set(F, r, c);
        return;
    }
    if (M->table || M->terms) {
        (M->table ? dr_reduce_by_table : dr_reduce_sparsely)(M, r, c);
        return;
    }
    if (!M->reciprocal.poly.len) {
        dr_poly_set(F, r, dr_poly_rem(F, c, M->f));
        dr_release(F->ctx, mark);
        return;
    }
    dr_poly rest = dr_residue(M);
    dr_term term;
    const dr_poly top = dr_packed(F) ? dr_poly_slice(F, c, n, c.len - n)
                                     : (dr_poly){c.c + dr_words(F, n), c.len - n};
    dr_finish(M, &rest, dr_barrett_quotient(M, top), &term, 0);
    if (M->half.length && c.len > M->half.length) /* that much of q f has wrapped round */
        dr_poly_add(F, &rest,
                    dr_poly_slice(F, c, M->half.length, dr_min(n, c.len - M->half.length)));
    dr_poly_add(F, &rest, dr_packed(F) ? dr_poly_slice(F, c, 0, n) : (dr_poly){c.c, n});
    dr_poly_set(F, r, rest);
    dr_release(F->ctx, mark);
}

void dr_reduce(const dr_modulus *M, dr_poly *r, dr_poly a)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n;
    if (a.len <= n || M->terms ||
        (a.len <= 2 * n && (M->table || a.len - n >= F->crossover.newton_from))) {
        dr_reduce_short(M, r, a);
    } else if (a.len <= 2 * n || n < 2 * F->crossover.newton_from) {
        dr_poly_set(F, r, dr_poly_rem(F, a, M->f));
    } else {
        dr_poly rest = dr_residue(M);
        for (size_t block = dr_ceil_div(a.len, n), inner = dr_mark(F->ctx); block--;) {
            dr_poly c = dr_poly_copy(F, dr_poly_slice(F, a, block * n, n), 2 * n);
            dr_poly_add_shifted(F, &c, rest, n);
            dr_reduce_short(M, &rest, c);
            dr_release(F->ctx, inner);
        }
        dr_poly_set(F, r, rest);
    }
    dr_release(F->ctx, mark);
}

size_t dr_most_terms(const dr_modulus *M)
{
    /* One term is left for q f, which wraps round once. */
    return dr_min(M->whole.length ? M->whole.capacity / M->n - 2 : SIZE_MAX, DR_MOST_TERMS - 1);
}

void dr_sum_mod(const dr_modulus *M, dr_poly *r, dr_term *terms, size_t count)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n;
    size_t len = 0;
    for (size_t i = 0; i < count; i++)
        len = dr_max(len, dr_minus(terms[i].a->poly.len + terms[i].b->poly.len, 1));
    /* A few terms are quicker summed again at half the length than converted back. */
    const size_t from = M->whole.length && len > n && !M->terms && count < 4 ? n : 0;
    uint64_t *sum = dr_vector(F, len - from);
    dr_sum_products(F, &M->whole, sum, from, len, terms, count);
    if (from)
        dr_finish(M, r, dr_barrett_quotient(M, dr_poly_in(F, sum, len - n)), terms, count);
    else
        dr_reduce_short(M, r, dr_poly_in(F, sum, len));
    dr_release(F->ctx, mark);
}

/* The n coefficients of a residue, copied only if some are missing. */
static inline const uint64_t *dr_all_coefficients(const dr_modulus *M, dr_poly a)
{
    return dr_words(M->F, a.len) == dr_words(M->F, M->n) ? a.c : dr_poly_slice(M->F, a, 0, M->n).c;
}

void dr_mul_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly b)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    if (dr_has_short_product(M)) {
        const uint64_t *x = dr_all_coefficients(M, a),
                       *y = a.c == b.c ? x : dr_all_coefficients(M, b);
        dr_short_mulmod(M, r->c, x, y, 0);
        *r = dr_poly_in(F, r->c, M->n);
    } else if (!M->whole.length || a.len + b.len < M->n + F->crossover.transform_from) {
        dr_reduce_short(M, r, dr_poly_mul(F, a, b));
    } else {
        const dr_operand x = dr_prepare(F, &M->whole, a);
        const dr_operand y = a.c == b.c ? x : dr_prepare(F, &M->whole, b);
        dr_sum_mod(M, r, (dr_term[2]){{&x, &y}}, 1);
    }
    dr_release(F->ctx, mark);
}

dr_multiplier dr_multiplier_of(const dr_modulus *M, dr_poly b)
{
    dr_multiplier r = {.quotient.words = 0};
    if (M->other.length) {
        r.value = dr_prepare(M->F, &M->other, dr_times_radix(M, &r.quotient, b));
        return r;
    }
    r.value = dr_prepare(M->F, &M->half, b);
    if (!dr_is_short(M) && !M->terms)
        r.quotient = dr_prepare(M->F, &M->whole, dr_barrett_quotient(M, b));
    return r;
}

static dr_operand dr_plain_sum(const dr_fq *F, dr_poly a, dr_poly b)
{
    dr_operand sum = {dr_poly_copy(F, a, b.len), NULL, 0};
    dr_poly_add(F, &sum.poly, b);
    return sum;
}

/* Shoup: the quotient of a b is the top of a times the multiplier's quotient. */
void dr_mul_prepared(const dr_modulus *M, dr_poly *r, const dr_operand *a, const dr_multiplier *b,
                     const dr_multiplier *c)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n, count = c && M->whole.length ? 2 : 1;
    dr_multiplier first = *b;
    if (c && count == 1)
        first = (dr_multiplier){dr_plain_sum(F, b->value.poly, c->value.poly),
                                dr_plain_sum(F, b->quotient.poly, c->quotient.poly)};
    if (dr_is_short(M)) {
        dr_mul_mod(M, r, a->poly, first.value.poly);
    } else if (M->terms) {
        dr_sum_mod(M, r, (dr_term[3]){{a, &first.value}, {a, c ? &c->value : NULL}}, count);
    } else if (M->other.length) {
        c = c ? c : b;
        dr_over_radix(M, r, (dr_term[2]){{a, &b->quotient}, {a, &c->quotient}},
                      (dr_term[3]){{a, &b->value}, {a, &c->value}}, count);
    } else {
        uint64_t *q = dr_vector(F, n - 1);
        c = c ? c : b;
        dr_sum_products(F, &M->whole, q, n, 2 * n - 1,
                        (dr_term[2]){{a, &first.quotient}, {a, &c->quotient}}, count);
        dr_finish(M, r, dr_poly_in(F, q, n - 1), (dr_term[3]){{a, &first.value}, {a, &c->value}},
                  count);
    }
    dr_release(F->ctx, mark);
}

void dr_mul_by(const dr_modulus *M, dr_poly *r, dr_poly a, const dr_multiplier *b)
{
    const size_t mark = dr_mark(M->F->ctx);
    const dr_operand prepared = dr_prepare(M->F, &M->whole, a);
    dr_mul_prepared(M, r, &prepared, b, NULL);
    dr_release(M->F->ctx, mark);
}

size_t dr_table_budget(const dr_modulus *M)
{
    const size_t spread = M->F->base ? 3 : 1;
    return dr_minus(dr_available(M->F->ctx),
                    dr_working_bytes(dr_times(spread, dr_residue_bytes(M)), 8 * M->whole.words));
}

#endif

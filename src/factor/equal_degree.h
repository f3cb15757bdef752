/* Splitting primes of one degree by supersingularity.
 *
 * Modulo a prime of degree k, the module that d defines is supersingular if u_k = -1, and u_k is
 * the quadratic character of the norm t of d. For even q, read trace for norm. So one norm serves
 * many modules: t + c (or c t) is the norm of another d, and costs no composition. These are Cantor
 * and Zassenhaus's splits. */
#ifndef DR_FACTOR_EQUAL_DEGREE_H
#define DR_FACTOR_EQUAL_DEGREE_H

#include "list.h"

#if DR_HAS_EXTRAS
#include "quadratic.h"
#endif

/* 1 + d^((q - 1) / 2), or 1 + d + d^2 + ... + d^(q / 2) if q is even: the first Eisenstein series,
 * up to a unit, of the module with complex multiplication that d defines. */
static dr_poly dr_first_series(const dr_modulus *M, dr_poly d)
{
    const dr_fq *F = M->F;
    dr_poly r = dr_poly_copy(F, d, M->n);
    const size_t mark = dr_mark(F->ctx);
    if (!dr_is_binary(F))
        dr_power_mod(M, &r, d, dr_natural_shift(F->ctx, F->order, 1));
    for (size_t i = 1; dr_is_binary(F) && i < F->degree; i++) {
        dr_mul_mod(M, &r, r, r);
        dr_poly_add(F, &r, d);
    }
    dr_poly_add(F, &r, dr_monomial(F, F->one, 0, 0));
    dr_release(F->ctx, mark);
    return r;
}

/* x - a for a random a. */
static dr_poly dr_random_linear(const dr_modulus *M)
{
    dr_poly d = dr_xi_0(M);
    dr_poly_add(M->F, &d, dr_poly_random(M->F, 1, &M->F->ctx->choices));
    return d;
}

/* Where q - 1 has a smooth divisor m, the power (t + c)^((q - 1) / m) tells more than the
 * character: modulo each prime it is some zeta^e, for zeta of order m, and each digit of e gives a
 * split. This says that e is `known` modulo `step`, and that its next digit is at least `digit`. */
typedef struct {
    size_t step, known, digit;
} dr_digits_of_e;

/* Primes still to be separated. Bundles are stacked in scratch memory, each at most half the degree
 * of the one below. */
typedef struct dr_bundle {
    dr_poly f;
    dr_poly norm; /* constant modulo each prime; of no use once it is constant modulo f */
    dr_poly xi;
    dr_poly power;
    dr_digits_of_e e;
    struct dr_bundle *below;
    size_t mark; /* releases this bundle */
} dr_bundle;

typedef struct {
    dr_harvest *harvest;
    size_t k, norms, done, total;
    size_t m; /* 0 to use the character alone */
    const uint64_t *zeta;
    dr_digits_of_e e; /* for the part last found */
} dr_splitter;

#if DR_HAS_EXTRAS
static size_t dr_least_prime(size_t m)
{
    return m % 2 == 0 ? 2 : m % 3 == 0 ? 3 : m % 5 == 0 ? 5 : 7;
}

static const uint64_t *dr_small_power(const dr_fq *F, const uint64_t *a, uint64_t exponent)
{
    uint64_t *r = dr_vector(F, 1);
    if (!r)
        return F->one;
    dr_fq_power(F, r, a, dr_natural_of(&exponent, 1));
    return r;
}

/* (q - 1) / m, which is q / m rounded down. */
static dr_natural dr_cofactor_of(const dr_fq *F, size_t m)
{
    dr_natural rest;
    return dr_natural_divide(F->ctx, &rest, F->order, dr_natural_word(F->ctx, m));
}

/* Takes the primes up to 7 out of q - 1, until m is well past the number of factors. */
static void dr_choose_roots_of_unity(dr_splitter *S)
{
    const dr_fq *F = S->harvest->F;
    uint32_t m = 1;
    for (uint32_t r = 2; r <= 7; r += r == 2 ? 1 : 2)
        while (m < dr_min(4 * S->total, 1 << 20) &&
               dr_limbs_divide(NULL, F->order.limb, F->order.count, m * r) == 1)
            m *= r;
    uint64_t *zeta = m > 2 ? dr_vector(F, 1) : NULL;
    const dr_natural exponent = dr_cofactor_of(F, m);
    for (const size_t mark = dr_mark(F->ctx); zeta && !S->m && !dr_failed(F->ctx);
         dr_release(F->ctx, mark)) {
        const dr_poly a = dr_poly_random(F, 1, &F->ctx->choices);
        bool primitive = a.len > 0;
        if (primitive)
            dr_fq_power(F, zeta, a.c, exponent);
        for (size_t left = m; primitive && left > 1; left /= dr_least_prime(left))
            primitive = !dr_equal(F, dr_small_power(F, zeta, m / dr_least_prime(left)), F->one);
        S->m = primitive ? m : 0;
    }
    S->zeta = zeta;
}

/* What vanishes at the primes of B whose next digit of e is the least that it can be. */
static dr_poly dr_next_digit(dr_splitter *S, dr_bundle *B, const dr_modulus *M)
{
    const dr_fq *F = M->F;
    const size_t radix = dr_least_prime(S->m / B->e.step);
    const uint64_t rest = S->m / B->e.step / radix;
    S->e = (dr_digits_of_e){B->e.step * radix, B->e.known + B->e.digit * B->e.step, 0};
    if (++B->e.digit == radix - 1)
        B->e = (dr_digits_of_e){S->e.step, S->e.known + B->e.step, 0};
    dr_poly y = dr_residue(M);
    dr_reduce(M, &B->power, B->power);
    dr_power_mod(M, &y, B->power, dr_natural_of(&rest, 1));
    dr_poly_subtract(F, &y, dr_monomial(F, dr_small_power(F, S->zeta, S->e.known * rest), 0, 0));
    return y;
}
#endif

/* The norm of a module not yet tried on B. */
static dr_poly dr_fresh_norm(dr_splitter *S, dr_bundle *B, const dr_modulus *M)
{
    const dr_fq *F = M->F;
    drinfeld_context *ctx = F->ctx;
    if (S->k > 1) {
        dr_reduce(M, &B->norm, B->norm);
        dr_reduce(M, &B->xi, B->xi);
    }
    for (const size_t mark = dr_mark(ctx); B->norm.len <= 1 && !dr_failed(ctx);
         dr_release(ctx, mark)) {
        /* Some primes look alike to every x - a, so only the first module is of that form. */
        const dr_poly d = S->norms++ ? dr_poly_random(F, M->n, &ctx->choices) : dr_random_linear(M);
        dr_report(F, DRINFELD_EVENT_MODULE, d, B->f);
        dr_poly_set(F, &B->norm, dr_conjugates(M, d, S->k, B->xi, dr_is_binary(F)));
    }
    dr_poly t = dr_poly_copy(F, B->norm, 0);
    const dr_poly c = dr_poly_random(F, 1, &ctx->choices);
    if (!dr_is_binary(F))
        dr_poly_add(F, &t, c);
    else if (c.len)
        dr_poly_scale(F, &t, c.c);
    if (S->k == 1)
        dr_report(F, DRINFELD_EVENT_MODULE, t, B->f);
    return t;
}

/* Some of the primes of B: those supersingular for one more module, or with one more digit. */
static dr_poly dr_next_part(dr_splitter *S, dr_bundle *B)
{
    const dr_fq *F = S->harvest->F;
    dr_poly part = dr_poly_room(F, B->f.len);
    const size_t mark = dr_mark(F->ctx);
    dr_modulus *M = dr_scratch(F->ctx, sizeof *M);
    if (!M)
        return part;
    dr_modulus_init(M, F, B->f);
#if DR_HAS_EXTRAS
    if (S->m && B->e.step == S->m) {
        const size_t inner = dr_mark(F->ctx);
        dr_power_mod(M, &B->power, dr_fresh_norm(S, B, M), dr_cofactor_of(F, S->m));
        B->e = (dr_digits_of_e){1, 0, 0};
        dr_release(F->ctx, inner);
    }
    const dr_poly test = S->m ? dr_next_digit(S, B, M) : dr_first_series(M, dr_fresh_norm(S, B, M));
#else
    const dr_poly test = dr_first_series(M, dr_fresh_norm(S, B, M));
#endif
    dr_poly_set(F, &part, dr_poly_gcd(F, B->f, test));
    if (DR_HAS_EXTRAS && part.len == B->f.len)
        B->e = S->e;
    dr_release(F->ctx, mark);
    return part;
}

/* Leaves the larger side of the split in B, and returns the smaller as a bundle on top of it. Where
 * the primes are linear the norm is x throughout. */
static dr_bundle *dr_divide_bundle(const dr_splitter *S, dr_bundle *B, dr_poly part, size_t mark)
{
    const dr_fq *F = S->harvest->F;
    const size_t inner = dr_mark(F->ctx);
    dr_report(F, DRINFELD_EVENT_SPLIT, part, B->f);
    const dr_poly other = dr_poly_div(F, B->f, part);
    const bool swapped = other.len < part.len;
    dr_poly_set(F, &B->f, swapped ? part : other);
    if (swapped)
        dr_poly_set(F, &part, other);
    dr_release(F->ctx, inner);
    dr_bundle *top = dr_scratch(F->ctx, sizeof *top);
    if (!top)
        return NULL;
    *top = *B;
    top->f = part;
    top->below = B;
    top->mark = mark;
    if (DR_HAS_EXTRAS)
        *(swapped ? &B->e : &top->e) = S->e;
    if (S->k > 1 && dr_degree(part) > S->k) {
        top->norm = dr_poly_rem(F, B->norm, part);
        top->xi = dr_poly_rem(F, B->xi, part);
    }
    if (DR_HAS_EXTRAS && S->m && dr_degree(part) > S->k)
        top->power = dr_poly_rem(F, top->e.step < S->m ? B->power : dr_poly_zero(), part);
    return top;
}

/* If `part` is a proper factor, it is the first split. */
static void dr_separate(dr_splitter *S, dr_bundle *B, dr_poly part)
{
    const dr_fq *F = S->harvest->F;
    for (; B && !dr_failed(F->ctx); part.len = 0) {
        const size_t mark = dr_mark(F->ctx);
        const bool given = part.len > 1 && part.len < B->f.len;
        bool done = dr_degree(B->f) <= S->k;
        if (done)
            dr_list_push(&S->harvest->primes, F, B->f, S->harvest->multiplicity);
#if DR_HAS_EXTRAS
        done = done || (!given && dr_split_quadratic(S->harvest, B->f));
#endif
        if (done) {
            const size_t finished = B->mark;
            S->done += dr_degree(B->f) / S->k;
            dr_stage(F->ctx, "separating factors", S->done, S->total);
            B = B->below;
            dr_release(F->ctx, finished);
            continue;
        }
        if (!given)
            part = dr_next_part(S, B);
        if (part.len > 1 && part.len < B->f.len)
            B = dr_divide_bundle(S, B, part, mark);
        else
            dr_release(F->ctx, mark);
    }
}

/* Separates a product f of distinct primes of degree k. `xi` and `u` are those of dr_xi_1 modulo
 * any multiple of f; `u` may be zero, and `xi` too if k is 1. Destroys f. */
static void dr_split(dr_harvest *H, dr_poly f, size_t k, dr_poly xi, dr_poly u)
{
    const dr_fq *F = H->F;
    const size_t mark = dr_mark(F->ctx);
    dr_splitter S = {.harvest = H, .k = k, .total = dr_degree(f) / k};
    dr_bundle B = {.f = f, .mark = mark};
    dr_poly part = dr_poly_zero();
#if DR_HAS_EXTRAS
    if (S.total >= DR_MANY_WAYS && !dr_is_binary(F))
        dr_choose_roots_of_unity(&S);
    B.e.step = S.e.step = S.m;
    B.power = dr_poly_room(F, S.m ? f.len : 0);
#endif
    if (S.total > 1 && k > 1) {
        B.norm = dr_poly_room(F, f.len);
        B.xi = dr_poly_rem(F, xi, f);
    } else if (S.total > 1) {
        B.norm = dr_monomial(F, F->one, 1, 0);
        if (DR_HAS_EXTRAS && u.len) { /* the module of d = x comes with xi_1 */
            dr_report(F, DRINFELD_EVENT_MODULE, B.norm, f);
            part = dr_poly_copy(F, u, 0);
            dr_poly_add(F, &part, dr_monomial(F, F->one, 0, 0));
            part = dr_poly_gcd(F, f, part);
        }
    }
    dr_separate(&S, &B, part);
    dr_release(F->ctx, mark);
}

#endif

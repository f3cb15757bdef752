/* Bundles of primes of one degree, and the modules that are drawn to separate them. */
#ifndef DR_FACTOR_SPLITTER_H
#define DR_FACTOR_SPLITTER_H

#include "cm_modules.h"

/* Where q - 1 has a smooth divisor m, the power (t + c)^((q - 1) / m) tells more than the
 * character: modulo each prime it is some zeta^e, for zeta of order m, and each digit of e gives a
 * split. This says that e is `known` modulo `step`, and that its next digit is at least `digit`. */
typedef struct {
    size_t step, known, digit;
} dr_digits_of_e;

/* Primes still to be separated. Bundles are stacked in scratch memory, each at most half the degree
 * of the one below. */
typedef struct dr_unsplit_part {
    dr_poly f;
    dr_poly norm; /* constant modulo each prime; of no use once it is constant modulo f */
    dr_poly xi;
    dr_poly power;
    dr_digits_of_e e;
    struct dr_unsplit_part *below;
    size_t mark; /* releases this bundle */
} dr_unsplit_part;

typedef struct {
    dr_sink *sink;
    size_t k, norms, done, total;
    size_t tries; /* modules drawn since the last split */
    size_t m;     /* 0 to use the character alone */
    const uint64_t *zeta;
    dr_digits_of_e e; /* for the part last found */
} dr_splitter;

/* The norm of a module not yet tried on B. */
static dr_poly dr_fresh_norm(dr_splitter *S, dr_unsplit_part *B, const dr_modulus *M)
{
    const dr_fq *F = M->F;
    drinfeld_context *ctx = F->ctx;
    if (S->k > 1) {
        dr_reduce(M, &B->norm, B->norm);
        dr_reduce(M, &B->xi, B->xi);
    }
    for (const size_t mark = dr_mark(ctx); dr_may_retry(ctx, S->tries++) && B->norm.len <= 1;
         dr_release(ctx, mark)) {
        /* Some primes look alike to every x - a, so only the first module is of that form. */
        const dr_poly d = S->norms++ ? dr_poly_random(F, M->n, &ctx->choices) : dr_random_linear(M);
        dr_report(F, DRINFELD_EVENT_MODULE, d, B->f);
        dr_team_begin(M);
        dr_poly_set(F, &B->norm, dr_conjugates(M, d, S->k, B->xi, 1, dr_is_binary(F)));
        dr_team_end(ctx);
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

#endif

/* The state in which modules separate irreducible factors of one degree k, and the drawing of those
 * modules. equal_degree.h has the loop. */
#ifndef DR_FACTOR_SPLITTER_H
#define DR_FACTOR_SPLITTER_H

#include "cm_modules.h"

/* For residue_symbols.h: what is known of an exponent e that each factor has. It is `residue`
 * modulo `modulus`, and its next digit is at least `least_digit`. */
typedef struct {
    size_t modulus, residue, least_digit;
} dr_known_digits;

/* A product f of factors that have yet to be separated. These parts form a stack in scratch memory,
 * in which each has at most half the degree that the one below it had. Its residues may still be
 * those of a multiple of f, and are reduced when they are needed. */
typedef struct dr_unsplit_part {
    dr_poly f;
    dr_poly xi;   /* xi_1, if k > 1 */
    dr_poly norm; /* constant modulo each factor; of no more use once it is constant modulo f */

    /* For DR_SPLIT_RESIDUE_SYMBOLS. */
    dr_poly symbol;
    dr_known_digits digits;

    struct dr_unsplit_part *below;
    size_t mark; /* releases this part */
} dr_unsplit_part;

typedef struct {
    dr_sink *sink;
    dr_split_kind kind; /* DR_SPLIT_RESIDUE_SYMBOLS or DR_SPLIT_CHARACTER */
    size_t k;
    size_t done, total; /* factors */
    bool has_drawn;     /* a norm has been computed */
    size_t tries;       /* modules that have been drawn since the last split */

    /* For DR_SPLIT_RESIDUE_SYMBOLS: an element zeta of order m, and what is known of the factors at
     * which the last test vanishes. */
    size_t m;
    const uint64_t *zeta;
    dr_known_digits matched;
} dr_splitter;

/* Replaces the norm of a part by that of a random d. The first d is x - a, which is the cheapest.
 * Some factors look alike to every x - a, so later ones are drawn from all the residues. */
static void dr_draw_norm(dr_splitter *S, dr_unsplit_part *part, const dr_modulus *M)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    const dr_poly d =
        S->has_drawn ? dr_poly_random(F, M->n, &F->ctx->choices) : dr_random_linear(M);
    S->has_drawn = true;
    dr_report(F, DRINFELD_EVENT_MODULE, d, part->f);
    dr_team_begin(M);
    dr_poly_set(F, &part->norm, dr_conjugates(M, d, S->k, part->xi, 1, dr_norm_or_trace(F)));
    dr_team_end(F->ctx);
    dr_release(F->ctx, mark);
}

/* The norm of a module that has not yet been tried on a part, whose modulus is M. For linear
 * factors, the norm that the part keeps is x throughout. */
static dr_poly dr_fresh_norm(dr_splitter *S, dr_unsplit_part *part, const dr_modulus *M)
{
    const dr_fq *F = M->F;
    if (S->k > 1) {
        dr_reduce(M, &part->norm, part->norm);
        dr_reduce(M, &part->xi, part->xi);
    }
    while (dr_may_retry(F->ctx, S->tries) && part->norm.len <= 1) {
        dr_draw_norm(S, part, M);
        S->tries++;
    }
    S->tries++;

    dr_poly t = dr_poly_copy(F, part->norm, 0);
    const dr_poly c = dr_poly_random(F, 1, &F->ctx->choices);
    if (!dr_is_binary(F))
        dr_poly_add(F, &t, c);
    else if (c.len)
        dr_poly_scale(F, &t, c.c);
    if (S->k == 1)
        dr_report(F, DRINFELD_EVENT_MODULE, t, part->f);
    return t;
}

#endif

/* The state in which modules separate irreducible factors of one degree k, and the drawing of those
 * modules. equal_degree.h has the loop. */
#ifndef DR_FACTOR_SPLITTER_H
#define DR_FACTOR_SPLITTER_H

#include "../compose/costs.h"
#include "cm_modules.h"
#include "orbits.h"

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
    dr_split_kind kind; /* one of those that need modules */
    size_t k;
    size_t done, total;      /* factors */
    bool has_drawn;          /* a norm has been computed */
    size_t tries;            /* modules that have been drawn since the last split */
    const dr_orbits *orbits; /* of a binomial that all the factors divide; or NULL */

    /* For DR_SPLIT_RESIDUE_SYMBOLS: an element zeta of order m, and what is known of the factors at
     * which the last test vanishes. */
    size_t m;
    const uint64_t *zeta;
    dr_known_digits matched;
} dr_splitter;

static dr_norm_kind dr_choose_norm(const dr_splitter *S, const dr_modulus *M)
{
    const size_t conjugates = dr_min(dr_cost_in_turn(M, S->k, 1), dr_cost_by_doubling(M, S->k, 1));
    if (S->orbits && dr_orbits_cost(M, S->orbits->m) < conjugates)
        return DR_NORM_BY_ORBITS;
    return DR_NORM_BY_CONJUGATES;
}

/* The norm of a random d. The first d is x - a, which is the cheapest. Some factors look alike to
 * every x - a, so later ones are drawn from all the residues. */
static dr_poly dr_norm_by_conjugates(dr_splitter *S, const dr_unsplit_part *part,
                                     const dr_modulus *M)
{
    const dr_fq *F = M->F;
    const dr_poly d =
        S->has_drawn ? dr_poly_random(F, M->n, &F->ctx->choices) : dr_random_linear(M);
    S->has_drawn = true;
    dr_report(F, DRINFELD_EVENT_MODULE, d, part->f);
    dr_team_begin(M);
    const dr_poly norm = dr_conjugates(M, d, S->k, part->xi, 1, dr_norm_or_trace(F));
    dr_team_end(F->ctx);
    return norm;
}

/* Replaces the norm of a part by a random one. */
static void dr_draw_norm(dr_splitter *S, dr_unsplit_part *part, const dr_modulus *M)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    const dr_norm_kind kind = dr_choose_norm(S, M);
    dr_note_method(F->ctx, DR_JOB_NORM, kind);
    if (kind == DR_NORM_BY_ORBITS)
        dr_reduce(M, &part->norm, dr_random_fixed(F, S->orbits));
    else
        dr_poly_set(F, &part->norm, dr_norm_by_conjugates(S, part, M));
    dr_release(F->ctx, mark);
}

/* A random constant. Over GF(p^2), the character of x + c is much quicker if c lies in GF(p); see
 * compose/descent.h. But conjugate roots look alike to every such c, so only two tries have one. */
static dr_poly dr_random_shift(const dr_splitter *S)
{
    const dr_fq *F = S->sink->F;
    if (F->degree == 2 && !dr_is_binary(F) && S->k == 1 && S->tries <= 2)
        return dr_lifted(F, dr_poly_random(F->base, 1, &F->ctx->choices));
    return dr_poly_random(F, 1, &F->ctx->choices);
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
    const dr_poly c = dr_random_shift(S);
    if (!dr_is_binary(F))
        dr_poly_add(F, &t, c);
    else if (c.len)
        dr_poly_scale(F, &t, c.c);
    if (S->k == 1)
        dr_report(F, DRINFELD_EVENT_MODULE, t, part->f);
    return t;
}

#endif

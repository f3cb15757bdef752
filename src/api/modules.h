/* The public questions about a Drinfeld module of rank 2, which is given by g and delta. */
#ifndef DR_API_MODULES_H
#define DR_API_MODULES_H

#include "handles.h"

#if DR_HAS_MATRIX
#include "../paper/algorithm2.h"
#include "../paper/invariants.h"
#endif

typedef enum {
    DR_SERIES,
    DR_SUPERSINGULAR,
    DR_FROBENIUS,
    DR_J_INVARIANT,
    DR_CM_MODULE
} dr_question;

#if DR_HAS_MATRIX
/* Prepares f, which must be squarefree, and irreducible too if that is asked. Returns xi_1. */
static dr_poly dr_module_modulus(dr_modulus *M, const drinfeld_poly *given, bool irreducible)
{
    const dr_fq *F = given->field;
    const dr_poly f = dr_monic_input(given);
    dr_require(F->ctx, f.len > 1, DRINFELD_BAD_ARGUMENT, "the polynomial is constant");
    dr_require(F->ctx, dr_poly_gcd(F, f, dr_poly_derivative(F, f)).len == 1,
               DRINFELD_NOT_SQUAREFREE, "the polynomial is not squarefree");
    dr_modulus_init(M, F, f);
    const dr_poly xi = dr_xi_1(M, NULL);
    dr_require(F->ctx, !irreducible || dr_modulus_is_irreducible(M, xi), DRINFELD_REDUCIBLE,
               "the polynomial is reducible, and this needs an irreducible one");
    return xi;
}

/* Sets one answer, or two. For DR_CM_MODULE, both g and delta are the constant a of d = x - a. Only
 * DR_SERIES reads k. */
static void dr_answer(dr_poly *answer, dr_question question, const drinfeld_poly *g,
                      const drinfeld_poly *delta, const drinfeld_poly *f, uint64_t k)
{
    const dr_fq *F = f->field;
    drinfeld_context *ctx = F->ctx;
    dr_modulus M;
    if (question == DR_CM_MODULE)
        dr_require(ctx, g->value.len <= 1, DRINFELD_BAD_ARGUMENT, "a is not a constant");
    else
        dr_require(ctx, delta->value.len > 0, DRINFELD_ZERO_POLYNOMIAL,
                   "delta is zero, so the module does not have rank 2");
    dr_announce_degree(F, dr_max(g->value.len, delta->value.len));
    const dr_poly xi =
        dr_module_modulus(&M, f, question == DR_FROBENIUS || question == DR_J_INVARIANT);
    if (!dr_goes_with(g, f) || !dr_goes_with(delta, f))
        return;
    dr_module phi = {.M = &M,
                     .xi = xi,
                     .theta = dr_xi_0(&M),
                     .gamma = dr_reduced(&M, g->value),
                     .delta = dr_reduced(&M, delta->value)};
    if (question == DR_CM_MODULE)
        phi = dr_cm_module(&M, xi, dr_poly_difference(F, phi.theta, g->value));
    const char *cause = question == DR_CM_MODULE
                            ? "bad reduction: the delta that a defines is zero at a root of f"
                            : "bad reduction: delta shares a factor with the polynomial";
    if (!dr_require(ctx, dr_poly_gcd(F, M.f, phi.delta).len == 1, DRINFELD_BAD_REDUCTION, cause))
        return;
    switch (question) {
    case DR_SERIES:
        answer[0] = dr_eisenstein(&phi, k);
        break;
    case DR_SUPERSINGULAR:
        answer[0] = dr_supersingular(&phi, M.n, M.n);
        break;
    case DR_FROBENIUS:
        dr_frobenius_polynomial(&phi, &answer[0], &answer[1]);
        break;
    case DR_J_INVARIANT:
        answer[0] = dr_j_invariant(&phi);
        break;
    default:
        answer[0] = phi.gamma;
        answer[1] = phi.delta;
    }
}
#endif

/* The whole of a public call. Where there is only one result, `second` is `first`. */
static drinfeld_status dr_ask(drinfeld_poly **first, drinfeld_poly **second, dr_question question,
                              const drinfeld_poly *g, const drinfeld_poly *delta,
                              const drinfeld_poly *f, uint64_t k)
{
    if (first)
        *first = NULL;
    if (second)
        *second = NULL;
    if (!first || !second || !g || !delta || !f) {
        const drinfeld_poly *coefficient = g ? g : delta;
        return dr_null_argument(dr_poly_context(f ? f : coefficient));
    }
    drinfeld_context *ctx = f->field->ctx;
#if DR_HAS_MATRIX
    const size_t mark = dr_begin(ctx);
    dr_poly answer[2] = {{NULL, 0}, {NULL, 0}};
    dr_answer(answer, question, g, delta, f, k);
    *first = dr_publish(f->field, answer[0], ctx->variable);
    if (second != first)
        *second = dr_publish(f->field, answer[1], ctx->variable);
    if (!*second) {
        drinfeld_poly_free(*first);
        *first = NULL;
    }
    return dr_end(ctx, mark);
#else
    (void)question;
    (void)k;
    return dr_left_out(ctx);
#endif
}

drinfeld_status drinfeld_hasse(drinfeld_poly **r, const drinfeld_poly *g,
                               const drinfeld_poly *delta, const drinfeld_poly *f, uint64_t k)
{
    return dr_ask(r, r, DR_SERIES, g, delta, f, k);
}

drinfeld_status drinfeld_supersingular(drinfeld_poly **product, const drinfeld_poly *g,
                                       const drinfeld_poly *delta, const drinfeld_poly *f)
{
    return dr_ask(product, product, DR_SUPERSINGULAR, g, delta, f, 0);
}

drinfeld_status drinfeld_frobenius(drinfeld_poly **trace, drinfeld_poly **norm,
                                   const drinfeld_poly *g, const drinfeld_poly *delta,
                                   const drinfeld_poly *f)
{
    return dr_ask(trace, norm, DR_FROBENIUS, g, delta, f, 0);
}

drinfeld_status drinfeld_j_invariant(drinfeld_poly **j, const drinfeld_poly *g,
                                     const drinfeld_poly *delta, const drinfeld_poly *f)
{
    return dr_ask(j, j, DR_J_INVARIANT, g, delta, f, 0);
}

drinfeld_status drinfeld_cm_module(drinfeld_poly **g, drinfeld_poly **delta, const drinfeld_poly *a,
                                   const drinfeld_poly *f)
{
    return dr_ask(g, delta, DR_CM_MODULE, a, a, f, 0);
}

#endif

/* What the public arithmetic shares: from operands and their checks, to results. */
#ifndef DR_API_CALCULATION_H
#define DR_API_CALCULATION_H

#include "coefficients.h"
#include "../poly/algebra.h"

struct drinfeld_modulus {
    drinfeld_poly *f; /* monic */
    dr_modulus M;     /* prepared in the chunks, if there are any */
    dr_chunk chunks;
};

/* A call's arguments. With one operand, b is a. */
typedef struct {
    drinfeld_poly **result[3];
    const drinfeld_poly *a, *b;
    size_t count;  /* of results */
    bool optional; /* they may be NULL */
    bool any_name; /* of the variable of a */
    bool missing;  /* another argument is NULL */
    const uint8_t *exponent;
    size_t size;
    const drinfeld_modulus *modulus;
} dr_request;

typedef struct {
    const dr_fq *F;
    dr_poly a, b, result[3];
    const dr_request *request;
} dr_calculation;

/* The operation is passed as a function, so that a program links only those that it calls. */
static drinfeld_status dr_calculate(void (*operation)(dr_calculation *), const dr_request *R)
{
    bool missing = R->missing || !R->a || !R->b;
    for (size_t i = 0; i < R->count; i++) {
        missing = missing || (!R->result[i] && !R->optional);
        if (R->result[i])
            *R->result[i] = NULL;
    }
    if (missing)
        return dr_null_argument(dr_poly_context(R->a         ? R->a
                                                : R->b       ? R->b
                                                : R->modulus ? R->modulus->f
                                                             : NULL));
    const dr_fq *F = R->b->field;
    const size_t mark = dr_begin(F->ctx);
    dr_calculation C = {.F = F, .a = R->a->value, .b = R->b->value, .request = R};
    dr_stage(F->ctx, "calculating", 0, 0);
    dr_goes_with(R->a, R->b);
    F->ctx->variable = R->any_name ? NULL : F->ctx->variable;
    dr_goes_with(R->b, R->b);
    if (R->modulus)
        dr_goes_with(R->modulus->f, R->b);
    dr_announce_degree(F, dr_max(C.a.len, C.b.len) / 4);
    if (!dr_failed(F->ctx))
        operation(&C);
    for (size_t i = 0; i < R->count; i++)
        if (R->result[i])
            *R->result[i] = dr_publish(F, C.result[i], F->ctx->variable);
    for (size_t i = 0; i < R->count && dr_failed(F->ctx); i++)
        if (R->result[i]) {
            drinfeld_poly_free(*R->result[i]);
            *R->result[i] = NULL;
        }
    return dr_end(F->ctx, mark);
}

static dr_natural dr_exponent_of(const dr_calculation *C)
{
    return dr_natural_from_bytes(C->F->ctx, C->request->exponent, C->request->size);
}

static bool dr_check_divisor(const dr_fq *F, bool nonzero)
{
    return dr_require(F->ctx, nonzero, DRINFELD_DIVISION_BY_ZERO, "division by zero");
}

#endif

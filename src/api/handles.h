/* Handing fields and polynomials to the user, and counting the references to a field. */
#ifndef DR_API_HANDLES_H
#define DR_API_HANDLES_H

#include "checks.h"

#if DR_HAS_ORDERS
#include "../order/known_factors.h"
#else
#define dr_forget_known_factors(F) ((void)0)
#endif

/* A polynomial for the user, with a reference to its field; NULL after a failure. */
static drinfeld_poly *dr_publish(const dr_fq *F, dr_poly value, const char *variable)
{
    drinfeld_poly *poly = dr_keep(F, value, variable);
    if (poly)
        F->self->references++;
    return poly;
}

void drinfeld_poly_free(drinfeld_poly *poly)
{
    if (poly)
        drinfeld_field_free(poly->field->self);
    dr_free(poly);
}

void drinfeld_field_free(drinfeld_field *field)
{
    if (!field || --field->references)
        return;
    if (dr_is_binary_word(field) && field->ctx->borrower == &field->as.binary.logs)
        field->ctx->borrower = NULL;
    dr_ntt_detach(field);
    dr_forget_known_factors(field);
#if DR_HAS_TEXT
    dr_free(field->steps);
#endif

    if (dr_base(field))
        drinfeld_poly_free(field->modulus);
    dr_free(field);
}

#endif

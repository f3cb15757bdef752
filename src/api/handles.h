/* Handing polynomials to the user, and freeing polynomials and fields. A field counts its
 * references: one is the user's handle, and each public polynomial over the field holds another. So
 * the user may free objects in any order. */
#ifndef DR_API_HANDLES_H
#define DR_API_HANDLES_H

#include "checks.h"

#if DR_HAS_ORDERS
#include "../order/known_factors.h"
#else
#define dr_forget_known_factors(F) ((void)0)
#endif

/* Returns a lasting copy of a polynomial for the user, or NULL after a failure. */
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
    if (!field)
        return;
    field->references--;
    if (field->references > 0)
        return;

    /* If its tables of logarithms are on loan from a buffer, that loan ends. */
    if (dr_is_binary_word(field) && field->ctx->borrower == &field->as.binary.logs)
        field->ctx->borrower = NULL;
    dr_ntt_detach(field);
    dr_forget_known_factors(field);
#if DR_HAS_TEXT
    dr_free(field->steps);
#endif
    /* The modulus holds the reference to the prime field. */
    if (dr_base(field))
        drinfeld_poly_free(field->modulus);
    dr_free(field);
}

#endif

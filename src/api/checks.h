/* What the public functions share: checks of their arguments, and their refusals. */
#ifndef DR_API_CHECKS_H
#define DR_API_CHECKS_H

#include "../base/refusals.h"
#include "../factor/list.h"
#include "../poly/deferred_setup.h"

/* The whole of a call that has a null argument. The context may be NULL. */
static inline drinfeld_status dr_null_argument(drinfeld_context *ctx)
{
    return dr_refuse(ctx, DRINFELD_BAD_ARGUMENT, "an argument is a null pointer");
}

/* The whole of a call that this build leaves out. */
static inline drinfeld_status dr_left_out(drinfeld_context *ctx)
{
    return dr_refuse(ctx, DRINFELD_UNSUPPORTED, "that was left out of this build");
}

static inline drinfeld_context *dr_field_context(const drinfeld_field *field)
{
    return field ? field->ctx : NULL;
}

static inline drinfeld_context *dr_poly_context(const drinfeld_poly *poly)
{
    return poly ? poly->field->ctx : NULL;
}

static inline void dr_natural_to_bytes(drinfeld_context *ctx, uint8_t *bytes, size_t size,
                                       dr_natural a)
{
    if (dr_require(ctx, (dr_natural_bits(a) + 7) / 8 <= size, DRINFELD_BAD_ARGUMENT,
                   "the integer does not fit"))
        for (size_t j = 0; j < size; j++)
            bytes[size - 1 - j] = (uint8_t)(j / 8 < a.count ? a.limb[j / 8] >> (j % 8 * 8) : 0);
}

/* Checks that a is over the field of f, and that their variables have one name if both have any. */
static inline bool dr_goes_with(const drinfeld_poly *a, const drinfeld_poly *f)
{
    drinfeld_context *ctx = f->field->ctx;
    const char *name = a->variable, *other = ctx->variable ? ctx->variable : name;
    ctx->variable = other;
    while (DR_HAS_TEXT && name && *name && *name == *other) {
        name++;
        other++;
    }
    return dr_require(ctx, a->field == f->field, DRINFELD_BAD_ARGUMENT,
                      "the polynomials are over different fields") &&
           dr_require(ctx, !DR_HAS_TEXT || !name || *name == *other, DRINFELD_BAD_ARGUMENT,
                      "the polynomials are in different variables");
}

/* f over its leading coefficient, to be read only. Refuses zero. */
static dr_poly dr_monic_input(const drinfeld_poly *f)
{
    const dr_fq *F = f->field;
    dr_poly monic = f->value;
    F->ctx->variable = f->variable;
    dr_announce_degree(F, dr_degree(monic));
    if (dr_require(F->ctx, monic.len > 0, DRINFELD_ZERO_POLYNOMIAL, "the polynomial is zero") &&
        !dr_equal(F, dr_lead(F, monic), F->one)) {
        monic = dr_poly_copy(F, monic, 0);
        dr_poly_make_monic(F, &monic);
    }
    return monic;
}

#endif

/* What the public functions share: checks of their arguments, and their refusals. */
#ifndef DR_API_CHECKS_H
#define DR_API_CHECKS_H

#include "../base/refusals.h"
#include "../factor/list.h"
#include "../poly/deferred_setup.h"

/* Does the whole of a call that has a null argument. The context may be NULL. */
static inline drinfeld_status dr_null_argument(drinfeld_context *ctx)
{
    return dr_refuse(ctx, DRINFELD_BAD_ARGUMENT, "an argument is a null pointer");
}

/* Does the whole of a call that this build leaves out. */
static inline drinfeld_status dr_left_out(drinfeld_context *ctx)
{
    return dr_refuse(ctx, DRINFELD_UNSUPPORTED, "this build omits that function");
}

static inline drinfeld_context *dr_field_context(const drinfeld_field *field)
{
    return field ? field->ctx : NULL;
}

static inline drinfeld_context *dr_poly_context(const drinfeld_poly *poly)
{
    return poly ? poly->field->ctx : NULL;
}

/* Writes a as exactly `size` big-endian bytes, or fails if it needs more. */
static inline void dr_natural_to_bytes(drinfeld_context *ctx, uint8_t *bytes, size_t size,
                                       dr_natural a)
{
    if (!dr_require(ctx, (dr_natural_bits(a) + 7) / 8 <= size, DRINFELD_BAD_ARGUMENT,
                    "the integer does not fit in the bytes given for it"))
        return;
    for (size_t i = 0; i < size; i++) {
        const uint64_t limb = i / 8 < a.count ? a.limb[i / 8] : 0;
        bytes[size - 1 - i] = (uint8_t)(limb >> (8 * (i % 8)));
    }
}

/* The library cannot use strcmp, since it may be freestanding. */
static inline bool dr_is_same_variable(const char *a, const char *b)
{
    while (*a && *a == *b) {
        a++;
        b++;
    }
    return *a == *b;
}

/* Fails unless a is over the field of f, and is in the variable of the running call. The first
 * polynomial with a named variable gives the call its variable, and one without a name goes with
 * any. Returns whether the call may go on. */
static inline bool dr_goes_with(const drinfeld_poly *a, const drinfeld_poly *f)
{
    drinfeld_context *ctx = f->field->ctx;
    if (!ctx->variable)
        ctx->variable = a->variable;
    if (!dr_require(ctx, a->field == f->field, DRINFELD_BAD_ARGUMENT,
                    "the polynomials are over different fields"))
        return false;
    if (!DR_HAS_TEXT || !a->variable)
        return true;
    return dr_require(ctx, dr_is_same_variable(a->variable, ctx->variable), DRINFELD_BAD_ARGUMENT,
                      "the polynomials are in different variables");
}

/* Takes f as the input of the running call, and refuses it if it is zero. Returns f divided by its
 * leading coefficient. That may be f itself, so it must not be changed. */
static dr_poly dr_monic_input(const drinfeld_poly *f)
{
    const dr_fq *F = f->field;
    dr_poly monic = f->value;
    F->ctx->variable = f->variable;
    dr_announce_degree(F, dr_degree(monic));
    const bool usable =
        dr_require(F->ctx, monic.len > 0, DRINFELD_ZERO_POLYNOMIAL, "the polynomial is zero");
    if (usable && !dr_equal(F, dr_lead(F, monic), F->one)) {
        monic = dr_poly_copy(F, monic, 0);
        dr_poly_make_monic(F, &monic);
    }
    return monic;
}

#endif

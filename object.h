/* What the public functions share: checking arguments, and handing results over. */
#ifndef DR_OBJECT_H
#define DR_OBJECT_H

#include "list.h"

/* Fails unless `condition` holds. Returns whether the call may go on. */
static inline bool dr_require(drinfeld_context *ctx, bool condition, drinfeld_status status,
                              const char *message)
{
    if (!condition)
        dr_fail(ctx, status, message);
    return condition && !dr_failed(ctx);
}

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

DR_SHARED bool dr_check_degree(drinfeld_context *ctx, size_t degree);
DR_SHARED bool dr_check_order(drinfeld_context *ctx, size_t bits);

/* A polynomial for the user, with a reference to its field; NULL after a failure. */
DR_SHARED drinfeld_poly *dr_publish(const dr_fq *F, dr_poly value, const char *variable);

/* GF(p), if p is prime or already `proven` so; NULL after a failure. */
DR_SHARED dr_fq *dr_new_prime_field(drinfeld_context *ctx, dr_natural p, bool proven);

/* GF(p^k), on the default modulus if `modulus` is NULL; NULL after a failure. */
DR_SHARED dr_fq *dr_new_extension(const dr_fq *prime, size_t k, const dr_poly *modulus);

#endif

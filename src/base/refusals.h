/* Refusing a request that is wrong, or that is past one of the context's limits. */
#ifndef DR_BASE_REFUSALS_H
#define DR_BASE_REFUSALS_H

#include "context.h"

/* Fails unless `condition` holds. Returns whether the call may go on. */
static inline bool dr_require(drinfeld_context *ctx, bool condition, drinfeld_status status,
                              const char *message)
{
    if (!condition)
        dr_fail(ctx, status, message);
    return condition && !dr_failed(ctx);
}

/* Fails if a degree is past DRINFELD_MAX_DEGREE. Returns whether the call may go on. */
static bool dr_check_degree(drinfeld_context *ctx, size_t degree)
{
    return dr_require(ctx, degree <= dr_option(ctx, DRINFELD_MAX_DEGREE), DRINFELD_PAST_LIMIT,
                      "the degree is past the limit, which is 2^24 unless it has been set");
}

/* Does the same for a list of `count` elements, which is given as a polynomial of that length. */
static inline bool dr_check_count(drinfeld_context *ctx, size_t length, size_t count)
{
    return dr_require(ctx, length <= count, DRINFELD_UNEQUAL_LENGTHS,
                      "the list has more elements than its count says") &&
           dr_check_degree(ctx, dr_minus(count, 1));
}

/* Does the same for the bits of a field's order and DRINFELD_MAX_FIELD_BITS. */
DR_APART bool dr_check_order(drinfeld_context *ctx, size_t bits)
{
    return dr_require(ctx, bits <= dr_option(ctx, DRINFELD_MAX_FIELD_BITS), DRINFELD_PAST_LIMIT,
                      "the field's order is past the limit (16,384 bits by default)");
}

#endif

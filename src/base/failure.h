/* Recording a failure, and calling the observer, which may cause one by cancelling the call. */
#ifndef DR_BASE_FAILURE_H
#define DR_BASE_FAILURE_H

#include "floats.h"

void dr_fail(drinfeld_context *ctx, drinfeld_status status, const char *message)
{
    if (!dr_failed(ctx)) {
        ctx->status = status;
        ctx->message = message;
    }
}

void dr_notify(drinfeld_context *ctx, drinfeld_event_kind kind, const drinfeld_poly *poly,
               const drinfeld_poly *whole)
{
    ctx->work = 0;
    if (!ctx->observer || ctx->observing || dr_failed(ctx))
        return;
    ctx->event.kind = kind;
    ctx->event.poly = poly;
    ctx->event.whole = whole;
    ctx->observing = true;
    const bool owned_floats = dr_give_floats(ctx);
    const int stop = ctx->observer(ctx->observer_user, &ctx->event);
    if (owned_floats)
        dr_take_floats(ctx);
    ctx->observing = false;
    ctx->message = ""; /* A call that the observer made may have left one. */
    if (stop)
        dr_fail(ctx, DRINFELD_CANCELLED, "cancelled");
}

#endif

/* The start and the end of a public call. context.h declares these functions. */
#ifndef DR_BASE_CALLS_H
#define DR_BASE_CALLS_H

#include "checking.h"
#include "floats.h"

size_t dr_begin(drinfeld_context *ctx)
{
    /* A call that an observer makes must not disturb the call that it is observing. */
    if (!ctx->observing) {
        ctx->message = "";
        ctx->error_offset = SIZE_MAX;
        ctx->variable = NULL;
        dr_stage(ctx, "preparing", 0, 0);
    }
    dr_take_floats(ctx);
    return dr_mark(ctx);
}

drinfeld_status dr_end(drinfeld_context *ctx, size_t mark)
{
    const drinfeld_status status = ctx->status;
    dr_release(ctx, mark);
    dr_hand_back_bottom_chunk(ctx);
    if (status != DRINFELD_OK && ctx->first.status == DRINFELD_OK)
        ctx->first = (dr_failure){
            .status = status, .message = ctx->message, .error_offset = ctx->error_offset};
    ctx->status = DRINFELD_OK;

    /* The outermost call frees the scratch chunks only if the context holds much memory. Otherwise
     * they stay, so that a run of calls does not fault in fresh pages each time. */
    if (!dr_in_buffer(ctx) && mark == 0 && ctx->held > DR_KEPT_BYTES)
        dr_drop_chunks(&ctx->bottom);
    dr_give_floats(ctx);
    return status;
}

drinfeld_status dr_refuse(drinfeld_context *ctx, drinfeld_status status, const char *message)
{
    if (!ctx)
        return status;
    const size_t mark = dr_begin(ctx);
    dr_fail(ctx, status, message);
    return dr_end(ctx, mark);
}

#endif

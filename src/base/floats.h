/* The floating-point state. Some kernels compute in doubles, and need rounding to nearest with
 * every trap masked. Once a context has chosen those, it sets that state for the length of each
 * call. The host gets its own back, flags and all, whenever its code runs. */
#ifndef DR_BASE_FLOATS_H
#define DR_BASE_FLOATS_H

#include "context.h"

#if DR_HAS_X86
static inline void dr_take_floats(drinfeld_context *ctx)
{
    const uint32_t standard = 0x1f80;
    if (ctx->uses_doubles && !ctx->owns_floats) {
        __asm__ __volatile__("stmxcsr %0\n\tldmxcsr %1"
                             : "=m"(ctx->host_floats)
                             : "m"(standard)
                             : "memory");
        ctx->owns_floats = true;
    }
}

/* Returns whether the library had it. */
static inline bool dr_give_floats(drinfeld_context *ctx)
{
    const bool owned = ctx->owns_floats;
    if (owned)
        __asm__ __volatile__("ldmxcsr %0" : : "m"(ctx->host_floats) : "memory");
    ctx->owns_floats = false;
    return owned;
}
#else
static inline void dr_take_floats(drinfeld_context *ctx)
{
    (void)ctx;
}

static inline bool dr_give_floats(drinfeld_context *ctx)
{
    (void)ctx;
    return false;
}
#endif

#endif

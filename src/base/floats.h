/* The floating-point state. Some kernels compute in doubles, and need rounding to nearest with
 * every trap masked. Once a context has chosen those kernels, it sets that state for the length of
 * each call. The host gets its own state back, flags and all, whenever its code runs.
 *
 * A state is two words. On x86-64 the first is MXCSR and the second is unused. On AArch64 they are
 * FPCR and FPSR. */
#ifndef DR_BASE_FLOATS_H
#define DR_BASE_FLOATS_H

#include "context.h"

#if DR_HAS_X86
/* This MXCSR rounds to nearest and masks all six exceptions. */
enum { DR_FLOAT_CONTROL = 0x1f80 };

/* Saves the state in `old`, and sets it to `state`. */
static inline void dr_swap_floats(uint32_t *old, const uint32_t *state)
{
    uint32_t status;
    __asm__ __volatile__("stmxcsr %0\n\tldmxcsr %1" : "=m"(status) : "m"(*state) : "memory");
    *old = status;
}
#elif DR_HAS_NEON
/* This FPCR rounds to nearest and enables no trap. */
enum { DR_FLOAT_CONTROL = 0 };

/* Saves the state in `old`, and sets it to `state`. */
static inline void dr_swap_floats(uint32_t *old, const uint32_t *state)
{
    uint64_t control, flags;
    __asm__ __volatile__("mrs %0, fpcr\n\tmrs %1, fpsr\n\tmsr fpcr, %2\n\tmsr fpsr, %3"
                         : "=&r"(control), "=&r"(flags)
                         : "r"((uint64_t)state[0]), "r"((uint64_t)state[1])
                         : "memory");
    old[0] = (uint32_t)control;
    old[1] = (uint32_t)flags;
}
#endif

#if DR_HAS_VECTORS
/* Sets the state that the kernels need, if they need one and it is not set already. */
static inline void dr_take_floats(drinfeld_context *ctx)
{
    if (ctx->uses_doubles && !ctx->owns_floats) {
        const uint32_t needed[2] = {DR_FLOAT_CONTROL, 0};
        dr_swap_floats(ctx->host_floats, needed);
        ctx->owns_floats = true;
    }
}

/* Restores the host's state. Returns whether the library's own was in force. */
static inline bool dr_give_floats(drinfeld_context *ctx)
{
    const bool owned = ctx->owns_floats;
    if (owned) {
        uint32_t discarded[2];
        dr_swap_floats(discarded, ctx->host_floats);
    }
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

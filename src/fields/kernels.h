/* Choosing a field's kernels. A vector level is trusted only once it has given known answers, so a
 * compiler that breaks one costs speed and nothing else. */
#ifndef DR_FIELDS_KERNELS_H
#define DR_FIELDS_KERNELS_H

#include "../base/floats.h"
#include "bits.h"

#if DR_HAS_TRANSFORMS
#include "../transform/attach.h"
#else
#define dr_ntt_attach(F) ((void)(F))
#define dr_lanes_are_sound(ctx, level) true
#endif

#if DR_HAS_X86
#include "../cpu/probe.h"
#include "half_x86.h"

static bool dr_level_is_sound(drinfeld_context *ctx, unsigned level)
{
    if (!(ctx->checked >> level & 1)) {
        const bool owned = ctx->owns_floats, used = ctx->uses_doubles;
        ctx->uses_doubles = true;
        dr_take_floats(ctx);
        ctx->checked |= 1U << level;
        ctx->sound |= (unsigned)(dr_clmul_is_sound(ctx, level) && dr_half_is_sound(ctx) &&
                                 dr_lanes_are_sound(ctx, level))
                      << level;
        if (!owned)
            dr_give_floats(ctx);
        ctx->uses_doubles = used;
    }
    return ctx->sound >> level & 1;
}

unsigned dr_kernel_level(drinfeld_context *ctx, unsigned ceiling)
{
    if (ceiling != DRINFELD_KERNELS_C && !ctx->cpu)
        ctx->cpu = dr_probe_cpu(&ctx->wide_clmul);
    unsigned level = ceiling && (ceiling < ctx->cpu || !ctx->cpu) ? ceiling : ctx->cpu;
    while (level > DRINFELD_KERNELS_C && !dr_level_is_sound(ctx, level))
        level--;
    return level;
}

static void dr_select_vectors(dr_fq *F)
{
    if (F->packed)
        dr_clmul_select(F);
    else if (dr_natural_bits(F->order) <= 32)
        dr_half_select(F);
    F->ctx->uses_doubles |= F->rns && F->level < DRINFELD_KERNELS_IFMA;
    dr_take_floats(F->ctx);
}
#else
#define dr_select_vectors(F) ((void)(F))
#endif

void dr_fq_choose_kernels(dr_fq *F)
{
    F->level = dr_kernel_level(F->ctx, F->ceiling);
    if (F->level > DRINFELD_KERNELS_C)
        dr_select_vectors(F);
    if (F->rns)
        dr_ntt_attach(F);
}

#endif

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
#include "matrix_x86.h"
#include "small_gcd_x86.h"
#include "small_x86.h"
#include "word_ifma.h"

/* Kernels for a word prime, in place of those that it has. */
static void dr_select_word_vectors(dr_fq *F)
{
    const size_t bits = dr_natural_bits(F->order);
    if (bits <= 32)
        dr_install_half_avx2(F);
    if (bits <= DR_SMALL_BITS)
        dr_install_small_avx2(F);
    if (bits <= DR_GCD_BITS)
        F->op.euclid = dr_small_gcd;
    if (bits >= 35 && bits <= 63 && F->level == DRINFELD_KERNELS_IFMA)
        dr_install_word_ifma(F);
    if (((bits > 20 && bits <= 31) || (bits > 50 && bits <= 62)) &&
        F->level < DRINFELD_KERNELS_IFMA)
        dr_install_digit_tables(F);
}

/* Whether those agree with plain C on one sum of rows, for a prime of each kind. */
static bool dr_words_are_sound(drinfeld_context *ctx, unsigned level)
{
    const uint64_t primes[] = {2039, UINT32_MAX - 4, INT64_MAX - 24};
    uint64_t a[12], r[2][7];
    bool sound = true;
    for (size_t turn = 0; turn < 3; turn++) {
        dr_fq F;
        dr_fq_init(&F, ctx, (dr_natural){primes + turn, 1}, NULL);
        F.level = level;
        for (size_t i = 0; i < 12; i++)
            a[i] = F.p - 1 - i * i;
        const dr_rows sum = {
            .start = a, .scale = a + 1, .scalars = a, .rows = a + 4, .count = 5, .stride = -1};
        F.op.rows(&F, r[0], 7, &sum);
        dr_select_word_vectors(&F);
        F.op.rows(&F, r[1], 7, &sum);
        sound = sound && dr_limbs_compare(r[0], r[1], 7) == 0;
    }
    return sound;
}

#elif DR_HAS_NEON
#define dr_probe_cpu(pmull) (*(pmull) = dr_has_pmull(), DRINFELD_KERNELS_NEON)
#define dr_select_word_vectors(F) ((void)(F))
#define dr_words_are_sound(ctx, level) true
#endif

#if DR_HAS_VECTORS
static bool dr_level_is_sound(drinfeld_context *ctx, unsigned level)
{
    if (!(ctx->checked >> level & 1)) {
        const bool owned = ctx->owns_floats, used = ctx->uses_doubles;
        ctx->uses_doubles = true;
        dr_take_floats(ctx);
        ctx->checked |= 1U << level;
        ctx->sound |= (unsigned)(dr_clmul_is_sound(ctx, level) && dr_words_are_sound(ctx, level) &&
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
    if (F->packed && DR_HAS_NEON && !F->ctx->wide_clmul)
        F->level = DRINFELD_KERNELS_C;
    else if (F->packed)
        dr_install_clmul(F);
    else
        dr_select_word_vectors(F);
}
#else
#define dr_select_vectors(F) ((void)(F))
#endif

void dr_fq_choose_kernels(dr_fq *F)
{
    F->level = dr_kernel_level(F->ctx, F->ceiling);
    F->ctx->uses_doubles |=
        F->rns && F->level > DRINFELD_KERNELS_C && F->level < DRINFELD_KERNELS_IFMA;
    dr_take_floats(F->ctx);
    if (F->rns)
        dr_ntt_attach(F);
    if (F->level > DRINFELD_KERNELS_C)
        dr_select_vectors(F);
}

#endif

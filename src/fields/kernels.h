/* Choosing a prime field's kernels.
 *
 * A field starts in plain C, without transforms. When it has work enough, dr_fq_choose_kernels
 * finds the level of vector instructions that it may use, and dr_choose_arithmetic says which
 * kernels suit it at that level. A level is trusted only once it has given known answers, so a
 * compiler that breaks one costs speed and nothing else. */
#ifndef DR_FIELDS_KERNELS_H
#define DR_FIELDS_KERNELS_H

#include "../base/floats.h"
#include "bits.h"
#include "crossovers.h"

#if DR_HAS_TRANSFORMS
#include "../transform/attach.h"
#else
#define dr_ntt_attach(F) ((void)(F))
#define dr_install_residue_tables(F) ((void)(F))
#define dr_install_digit_products(F) ((void)(F))
#define dr_lanes_are_sound(ctx, level) true
#endif

#if DR_HAS_X86
#include "../cpu/probe.h"
#include "matrix_x86.h"
#include "small_gcd_x86.h"
#include "small_x86.h"
#include "word_ifma.h"
#if DR_HAS_BIG_PRIMES
#include "big_ifma_mulmod.h"
#else
#define dr_install_big_ifma(F) ((void)(F))
#endif
#endif

/* On x86-64, every level with vectors has carry-less products too. */
#if DR_HAS_NEON
#define dr_has_clmul(F) (F)->ctx->has_pmull
#else
#define dr_has_clmul(F) true
#endif

/* For a prime field, at the level of kernels that it has. */
static dr_arithmetic dr_choose_arithmetic(const dr_fq *F)
{
    const size_t bits = dr_natural_bits(F->order);
    const bool vectors = DR_HAS_VECTORS && F->level > DRINFELD_KERNELS_C;
    const bool avx2 = DR_HAS_X86 && vectors;
    const bool ifma = DR_HAS_X86 && F->level == DRINFELD_KERNELS_IFMA && bits >= 35 && bits <= 63;
    const bool lanes = vectors && dr_has_transforms(F);

    if (F->packed)
        return vectors && dr_has_clmul(F) ? DR_BITS_CLMUL : DR_BITS_C;
    if (bits > 64 && lanes && DR_HAS_X86 && F->level == DRINFELD_KERNELS_IFMA)
        return DR_BIG_IFMA;
    if (bits > 64)
        return lanes ? DR_BIG_VECTORS : DR_BIG_C;
    if (bits <= DR_SMALL_BITS && avx2)
        return DR_SMALL_AVX2;
    if (bits <= 32 && avx2)
        return DR_HALF_AVX2;
    if (bits <= 32)
        return DR_HAS_HALVES ? DR_HALF_C : DR_WORD_C;
    if (bits <= 50 && lanes)
        return ifma ? DR_DIGIT_IFMA : DR_DIGIT_VECTORS;
    return ifma ? DR_WORD_IFMA : DR_WORD_C;
}

#if DR_HAS_X86
/* Without IFMA, matrices go quicker by signed products of 32 bits than through the residue system,
 * if an element is one or two such digits and is not much shorter. */
static bool dr_suits_digit_tables(const dr_fq *F)
{
    const size_t bits = dr_natural_bits(F->order);
    const bool fills_digits = (bits > 20 && bits <= 31) || (bits > 50 && bits <= 62);
    return fills_digits && F->level > DRINFELD_KERNELS_C && F->level < DRINFELD_KERNELS_IFMA;
}

static void dr_install_cpu_kernels(dr_fq *F)
{
    if (F->arithmetic == DR_BITS_CLMUL)
        dr_install_clmul(F);
    if (F->arithmetic == DR_HALF_AVX2 || F->arithmetic == DR_SMALL_AVX2)
        dr_install_half_avx2(F);
    if (F->arithmetic == DR_SMALL_AVX2) {
        dr_install_small_avx2(F);
        F->op.small_gcd = dr_small_gcd;
    }
    if (F->arithmetic == DR_DIGIT_IFMA || F->arithmetic == DR_WORD_IFMA)
        dr_install_word_ifma(F);
    if (F->arithmetic == DR_BIG_IFMA)
        dr_install_big_ifma(F);
    if (dr_suits_digit_tables(F))
        dr_install_digit_tables(F);
}
#elif DR_HAS_NEON
static void dr_install_cpu_kernels(dr_fq *F)
{
    if (F->arithmetic == DR_BITS_CLMUL)
        dr_install_clmul(F);
}
#else
#define dr_install_cpu_kernels(F) ((void)(F))
#endif

/* Puts the kernels that suit the field's level in place of those in plain C. */
static void dr_install_kernels(dr_fq *F)
{
    F->arithmetic = dr_choose_arithmetic(F);
    if (dr_has_residue_tables(F))
        dr_install_residue_tables(F);
    if (F->arithmetic == DR_DIGIT_VECTORS || F->arithmetic == DR_DIGIT_IFMA)
        dr_install_digit_products(F);
    dr_install_cpu_kernels(F);
    F->crossover = dr_prime_field_crossovers(F);
}

/* ---- Levels --------------------------------------------------------------------------------- */

#if DR_HAS_X86
/* Whether the kernels of a level agree with plain C on one sum of rows modulo p. The entries lie
 * just below p, so that the sums are as large as they can be. */
static bool dr_rows_are_sound(drinfeld_context *ctx, unsigned level, uint64_t p)
{
    enum { ROWS = 5, COLUMNS = 7 };
    uint64_t a[ROWS + COLUMNS], expected[COLUMNS], found[COLUMNS];
    for (size_t i = 0; i < ROWS + COLUMNS; i++)
        a[i] = p - 1 - i * i;
    const dr_rows sum = {.start = a,
                         .scale = a + 1,
                         .scalars = a,
                         .rows = a + (ROWS - 1),
                         .count = ROWS,
                         .stride = -1};

    dr_fq F;
    dr_fq_init(&F, ctx, (dr_natural){.limb = &p, .count = 1}, NULL);
    F.op.rows(&F, expected, COLUMNS, &sum);
    F.level = level;
    dr_install_kernels(&F);
    F.op.rows(&F, found, COLUMNS, &sum);
    return dr_limbs_compare(expected, found, COLUMNS) == 0;
}

/* Tries the largest primes of 11, 32 and 63 bits, which have different kernels. */
static bool dr_words_are_sound(drinfeld_context *ctx, unsigned level)
{
    return dr_rows_are_sound(ctx, level, 2039) && dr_rows_are_sound(ctx, level, UINT32_MAX - 4) &&
           dr_rows_are_sound(ctx, level, INT64_MAX - 24);
}

#elif DR_HAS_NEON
static unsigned dr_probe_cpu(drinfeld_context *ctx)
{
    ctx->has_pmull = dr_has_pmull();
    return DRINFELD_KERNELS_NEON;
}

#define dr_words_are_sound(ctx, level) true
#endif

#if DR_HAS_VECTORS
static bool dr_gives_known_answers(drinfeld_context *ctx, unsigned level)
{
    /* The trial needs the library's own floating-point state, whether or not the context does. */
    const bool owned = ctx->owns_floats, used = ctx->uses_doubles;
    ctx->uses_doubles = true;
    dr_take_floats(ctx);
    const bool sound = dr_clmul_is_sound(ctx, level) && dr_words_are_sound(ctx, level) &&
                       dr_lanes_are_sound(ctx, level);
    if (!owned)
        dr_give_floats(ctx);
    ctx->uses_doubles = used;
    return sound;
}

/* A context tries each level once. */
static bool dr_level_is_sound(drinfeld_context *ctx, unsigned level)
{
    const unsigned bit = 1U << level;
    if (!(ctx->checked & bit)) {
        ctx->checked |= bit;
        if (dr_gives_known_answers(ctx, level))
            ctx->sound |= bit;
    }
    return (ctx->sound & bit) != 0;
}

unsigned dr_kernel_level(drinfeld_context *ctx, unsigned ceiling)
{
    if (ceiling == DRINFELD_KERNELS_C)
        return DRINFELD_KERNELS_C;
    if (!ctx->cpu) /* not yet probed */
        ctx->cpu = dr_probe_cpu(ctx);
    unsigned level = ctx->cpu;
    if (ceiling != DRINFELD_KERNELS_BEST && ceiling < level)
        level = ceiling;
    while (level > DRINFELD_KERNELS_C && !dr_level_is_sound(ctx, level))
        level--;
    return level;
}
#endif

/* The maker of an odd prime field gives it room for a residue system, in a build that has them. */
static bool dr_has_room_for_transforms(const dr_fq *F)
{
    return F->rns != NULL;
}

void dr_fq_choose_kernels(dr_fq *F)
{
    F->level = dr_kernel_level(F->ctx, F->ceiling);
    if (dr_has_room_for_transforms(F)) {
        /* The transforms compute in doubles at every level between plain C and IFMA. */
        if (F->level > DRINFELD_KERNELS_C && F->level < DRINFELD_KERNELS_IFMA)
            F->ctx->uses_doubles = true;
        dr_take_floats(F->ctx);
        dr_ntt_attach(F);
    }
    dr_install_kernels(F);
}

#endif

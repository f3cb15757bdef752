/* Compiles the kernels for each level, and adds the residue system to a field's table. */
#ifndef DR_TRANSFORM_ATTACH_H
#define DR_TRANSFORM_ATTACH_H

#include "residue_modulus.h"
#include "products.h"
#include "residue_matrices.h"

#include "../cpu/one_lane.h"
#include "level.h"

#if DR_HAS_X86
#include "../cpu/avx2.h"
#include "level.h" /* NOLINT: once for each level */

#include "../cpu/avx512.h"
#include "level.h" /* NOLINT: once for each level */

#include "../cpu/ifma.h"
#include "level.h" /* NOLINT: once for each level */
#elif DR_HAS_NEON
#include "../cpu/neon.h"
#include "level.h"
#endif

/* Returns the crossover to transforms for each prime. */
static size_t dr_kernels_at(dr_kernels *kernel, unsigned level)
{
    switch (level) {
#if DR_HAS_X86
    case DRINFELD_KERNELS_IFMA:
        dr_level_kernels_ifma(kernel);
        return DR_TRANSFORM_AVX512;
    case DRINFELD_KERNELS_AVX512:
        dr_level_kernels_avx512(kernel);
        return DR_TRANSFORM_AVX512;
    case DRINFELD_KERNELS_AVX2:
        dr_level_kernels_avx2(kernel);
        return DR_TRANSFORM_AVX2;
#elif DR_HAS_NEON
    case DRINFELD_KERNELS_NEON:
        dr_level_kernels_neon(kernel);
        return DR_TRANSFORM_NEON;
#endif
    default:
        dr_level_kernels_c(kernel);
        return DR_TRANSFORM_C;
    }
}

/* Whether a level gets a known answer: a square, and a sum of four, of length 96 modulo
 * a prime of 50 bits. They take every primitive of lanes.h that can round. */
static inline bool dr_lanes_are_sound(drinfeld_context *ctx, unsigned level)
{
    enum { ROW = 32, LENGTH = 3 * ROW };
    uint64_t a[LENGTH], x[LENGTH], y[LENGTH], twiddles[ROW], work[2 * DR_BATCH * DR_MOST_LANES];
    uint64_t state = 1, digest = 0;
    dr_kernels kernel;
    dr_prime P;
    dr_kernels_at(&kernel, level);
    dr_prime_init(ctx, &kernel, &P, UINT64_C(0x3fffffffffea1), 5);
    dr_fill_twiddles(&kernel, &P, 5, ROW, twiddles);
    const dr_basis B = {
        .count = 1, .limbs = 1, .digits = 1, .primes = &P, .target = &P, .work = work};
    for (size_t i = 0; i < LENGTH; i++)
        a[i] = i < ROW ? P.p - 1 - (dr_random(&state) >> 15) : 0; /* zeros show a wrong rounding */
    kernel.residues(&B, x, 0, a, LENGTH);
    kernel.forward(&P, x, ROW, 3, 0, LENGTH);
    for (size_t count = 1; count <= 4; count += 3) {
        kernel.convolve(&P, y, (const uint64_t *[]){x, x, x, x, x, x, x, x}, count, LENGTH);
        kernel.backward(&P, y, ROW, 3, 0);
        kernel.reconstruct(&B, &P.unscale, a, y, 0, LENGTH, false);
        for (size_t i = 0; i < LENGTH; i++)
            digest = digest * 0x9e3779b1 + a[i];
    }
    return digest == UINT64_C(0x69d8dadb124d3746);
}

/* Nothing is computed until it is used. */
static void dr_ntt_attach(dr_fq *F)
{
    const dr_kernels *kernel = &F->rns->kernel;
    /* Many primes must lie closer together, to stay near enough to 2^50. */
    *F->rns = (struct dr_residues){.scalar = F->op, .twos = dr_primes_for(F, 1) <= 64 ? 28 : 22};
    const size_t crossover = dr_kernels_at(&F->rns->kernel, F->level);
    F->transform_from =
        F->width > 1 ? 5 + 2 * crossover / F->width : crossover * dr_primes_for(F, 64);
    F->short_modulus = dr_min(F->short_modulus, F->transform_from);
    F->fused = dr_min(F->fused, F->short_modulus);
    if (F->level > DRINFELD_KERNELS_C || F->width > 1) /* else residues only add work */
        F->matrix_from = DR_MATRIX_KERNEL;
    if (kernel->short_product && F->width > 1) {
        F->op.prepare = dr_ntt_prepare;
        F->op.mulmod_by = dr_ntt_mulmod;
        F->fused = dr_max(3, DR_FUSED_LIMBS / F->width);
        F->short_modulus = DR_SHORT_RESIDUES;
    }
    if (kernel->add && F->width == 1) {
        F->op.add = kernel->add;
        F->op.sub = kernel->sub;
    }
    if (kernel->product && dr_natural_bits(F->order) > 32 &&
        dr_natural_bits(F->order) <= DR_DIGIT_BITS) {
        F->op.combine = kernel->combine;
        F->op.product = kernel->product;
        F->short_modulus = DR_SHORT_DIGIT;
        F->karatsuba_from = DR_KARATSUBA_DIGIT;
        F->transform_from = DR_TRANSFORM_DIGIT;
        F->half_gcd_from = DR_HALF_GCD_DIGIT;
    }
    if (dr_natural_bits(F->order) <= DR_DIGIT_BITS)
        dr_prime_init(F->ctx, kernel, &F->rns->own, F->p, dr_natural_twos(F->order));
    F->op.plan = dr_ntt_plan;
    F->op.forward = dr_ntt_forward;
    F->op.backward = dr_ntt_backward;
    F->op.table_words = dr_ntt_table_words;
    F->op.table_set = dr_ntt_table_set;
    F->op.table_mul = dr_ntt_table_mul;
}

size_t dr_ntt_storage(void)
{
    return sizeof(struct dr_residues);
}

void dr_ntt_detach(dr_fq *F)
{
    struct dr_residues *rns = F->rns;
    if (!rns || !F->level)
        return;
    for (size_t k = 0; k < rns->count; k++)
        dr_free(rns->primes[k].twiddles);
    for (size_t i = 0; i <= DR_OWN_BASIS; i++)
        dr_free(rns->bases[i]);
    dr_free(rns->own.twiddles);
    dr_free(rns->primes);
}

#endif

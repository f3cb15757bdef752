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
#elif DR_HAS_NEON
#include "../cpu/neon.h"
#endif
#if DR_HAS_VECTORS
#include "level.h" /* NOLINT: once for each level */
#endif

#if DR_HAS_X86
#include "../cpu/avx512.h"
#include "level.h" /* NOLINT: once for each level */

#include "../cpu/ifma.h"
#include "level.h" /* NOLINT: once for each level */
#endif

static void dr_kernels_at(dr_kernels *kernel, unsigned level)
{
    switch (level) {
#if DR_HAS_X86
    case DRINFELD_KERNELS_IFMA:
        dr_level_kernels_ifma(kernel);
        break;
    case DRINFELD_KERNELS_AVX512:
        dr_level_kernels_avx512(kernel);
        break;
    case DRINFELD_KERNELS_AVX2:
        dr_level_kernels_avx2(kernel);
        break;
#elif DR_HAS_NEON
    case DRINFELD_KERNELS_NEON:
        dr_level_kernels_neon(kernel);
        break;
#endif
    default:
        dr_level_kernels_c(kernel);
    }
}

/* Whether a level gets a known answer. It computes a square, and a sum of four squares, by
 * transforms of length 96 modulo a prime of 50 bits. Between them they use every primitive of
 * lanes.h that can round. */
static inline bool dr_lanes_are_sound(drinfeld_context *ctx, unsigned level)
{
    enum { TWOS = 5, ROW = 1 << TWOS, LENGTH = 3 * ROW };
    uint64_t a[LENGTH], x[LENGTH], y[LENGTH], twiddles[ROW], terms[2 * DR_BATCH * DR_MOST_LANES];
    dr_kernels kernel;
    dr_prime P;
    dr_kernels_at(&kernel, level);
    dr_prime_init(ctx, &kernel, &P, UINT64_C(0x3fffffffffea1), TWOS);
    dr_fill_twiddles(&kernel, &P, TWOS, ROW, twiddles);
    const dr_basis B = {.kind = DR_BASIS_OF_P,
                        .count = 1,
                        .limbs = 1,
                        .digits = 1,
                        .primes = &P,
                        .target = &P,
                        .room.terms = terms};

    /* The coefficients are large, and are followed by zeros, which show a wrong rounding. */
    uint64_t state = 1;
    for (size_t i = 0; i < LENGTH; i++)
        a[i] = i < ROW ? P.p - 1 - (dr_random(&state) >> 15) : 0;
    kernel.residues(&B, x, 0, a, LENGTH);
    kernel.forward(&P, x, ROW, 3, 0, LENGTH);

    const dr_spectra square = {.a = x, .b = x}, squares[4] = {square, square, square, square};
    const size_t counts[2] = {1, 4};
    uint64_t digest = 0;
    for (size_t trial = 0; trial < 2; trial++) {
        kernel.convolve(&P, y, squares, counts[trial], LENGTH);
        kernel.backward(&P, y, ROW, 3, 0);
        kernel.reconstruct(&B, &P.over_r, a, y, 0, LENGTH, false);
        for (size_t i = 0; i < LENGTH; i++)
            digest = digest * 0x9e3779b1 + a[i];
    }
    return digest == UINT64_C(0x69d8dadb124d3746);
}

/* Gives the field transforms and matrix products. Their tables are computed when they are first
 * used. */
static void dr_ntt_attach(dr_fq *F)
{
    /* Each prime is 1 modulo 2^twos. Many primes must lie closer together than few, to stay near
     * enough to 2^50. */
    *F->rns = (struct dr_residues){.twos = dr_primes_for(F, 1) <= 64 ? 28 : 22};
    dr_kernels_at(&F->rns->kernel, F->level);
    if (dr_p_is_one_digit(F))
        dr_prime_init(F->ctx, &F->rns->kernel, &F->rns->p_itself, F->p, dr_natural_twos(F->order));
    F->has_transforms = true;
    F->op.plan = dr_ntt_plan;
    F->op.cyclic_half = dr_ntt_cyclic_half;
    F->op.negacyclic_half = dr_ntt_negacyclic_half;
    F->op.forward = dr_ntt_forward;
    F->op.backward = dr_ntt_backward;
    F->op.table_words = dr_ntt_table_words;
    F->op.table_set = dr_ntt_table_set;
    F->op.table_mul = dr_ntt_table_mul;
    F->has_tables = true;
}

/* These two need a level with vectors. */
static void dr_install_residue_tables(dr_fq *F)
{
    F->op.residue_table_bytes = dr_residue_table_bytes;
    F->op.residue_table = dr_residue_table;
    F->op.residue_mulmod = dr_residue_mulmod;
}

static void dr_install_digit_products(dr_fq *F)
{
    F->op.combine = F->rns->kernel.combine;
    F->op.product = F->rns->kernel.product;
}

size_t dr_ntt_storage(void)
{
    return sizeof(struct dr_residues);
}

void dr_ntt_detach(dr_fq *F)
{
    struct dr_residues *rns = F->rns;
    if (!rns || !dr_has_chosen_kernels(F))
        return;
    for (size_t k = 0; k < rns->count; k++)
        dr_free(rns->primes[k].twiddles);
    for (size_t i = 0; i < DR_PRODUCT_BASES; i++)
        dr_free(rns->product_bases[i]);
    dr_free(rns->largest_basis);
    dr_free(rns->basis_of_p);
    dr_free(rns->p_itself.twiddles);
    dr_free(rns->primes);
}

#endif

/* Compiles the kernels for each level, and adds the residue system to a field's table. */
#ifndef DR_TRANSFORM_ATTACH_H
#define DR_TRANSFORM_ATTACH_H

#include "products.h"
#include "tables.h"

#include "../cpu/plain.h"
#include "level.h"

#if DR_HAS_X86
#include "../cpu/avx2.h"
#include "level.h"

#include "../cpu/avx512.h"
#include "level.h"

#include "../cpu/ifma.h"
#include "level.h"
#endif

/* Returns the crossover to transforms for each prime. */
static size_t dr_select_kernels(dr_fq *F)
{
    switch (F->level) {
#if DR_HAS_X86
    case DRINFELD_KERNELS_IFMA:
        dr_select_level_ifma(F);
        return DR_TRANSFORM_AVX512;
    case DRINFELD_KERNELS_AVX512:
        dr_select_level_avx512(F);
        return DR_TRANSFORM_AVX512;
    case DRINFELD_KERNELS_AVX2:
        dr_select_level_avx2(F);
        return DR_TRANSFORM_AVX2;
#endif
    default:
        dr_select_level_c(F);
        return DR_TRANSFORM_C;
    }
}

void dr_ntt_attach(dr_fq *F)
{
    F->rns = dr_is_binary(F) ? NULL : dr_allocate(F->ctx, sizeof *F->rns);
    if (!F->rns)
        return;
    /* Many primes must lie closer together, to stay near enough to 2^50. */
    *F->rns = (struct dr_residues){.scalar = F->op, .twos = dr_primes_for(F, 1) <= 64 ? 28 : 22};
    const size_t crossover = dr_select_kernels(F);
    F->transform_from =
        F->width > 1 ? 5 + 3 * crossover / F->width : crossover * dr_primes_for(F, 64);
    F->short_modulus = dr_min(F->short_modulus, F->transform_from);
    if (F->level > DRINFELD_KERNELS_C || F->width > 1) /* else residues only add work */
        F->matrix_from = DR_MATRIX_KERNEL;
    if (F->op.product != F->rns->scalar.product) {
        F->short_modulus = DR_SHORT_DIGIT;
        F->karatsuba_from = DR_KARATSUBA_DIGIT;
        F->transform_from = DR_TRANSFORM_DIGIT;
        F->half_gcd_from = DR_HALF_GCD_DIGIT;
    }
    if (dr_natural_bits(F->order) <= DR_DIGIT_BITS)
        dr_prime_init(F, &F->rns->own, F->p, dr_natural_twos(F->order));
    F->op.plan = dr_ntt_plan;
    F->op.forward = dr_ntt_forward;
    F->op.backward = dr_ntt_backward;
    F->op.table_words = dr_ntt_table_words;
    F->op.table_set = dr_ntt_table_set;
    F->op.table_mul = dr_ntt_table_mul;
}

void dr_ntt_detach(dr_fq *F)
{
    struct dr_residues *rns = F->rns;
    if (!rns)
        return;
    for (size_t k = 0; k < rns->count; k++)
        dr_free(rns->primes[k].twiddles);
    for (size_t i = 0; i <= DR_OWN_BASIS; i++)
        dr_free(rns->bases[i]);
    dr_free(rns->own.twiddles);
    dr_free(rns->primes);
    dr_free(rns);
}

#endif

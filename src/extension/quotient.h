/* Making a quotient ring: an extension field, or the ring K of Algorithm 1. */
#ifndef DR_EXTENSION_QUOTIENT_H
#define DR_EXTENSION_QUOTIENT_H

#include "logs.h"
#include "rows.h"
#include "ring_matrices.h"

#if DR_HAS_X86
#include "binary_x86.h"
#include "wide_x86.h"
#endif

/* Over GF(2): the mask, and then F->work. */
static size_t dr_packed_storage(size_t k)
{
    return 2 * k + (k <= 64 ? dr_binary_work(k) : 7 * dr_ceil_div(k, 64) + 24);
}

size_t dr_quotient_storage(const dr_fq *B, size_t k)
{
    const size_t words =
        dr_plus(dr_times(4, dr_words(B, k + 1)), dr_packed(B) ? dr_packed_storage(k) : 0);
    return dr_plus(dr_aligned(sizeof(struct dr_quotient)), dr_times(words, 8));
}

/* Spreading out pays only for long vectors. */
static void dr_short_or_spread_product(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                                       const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const bool is_short = dr_min(dr_min(na, nb), to - from) < F->ring->spread_from ||
                          (a == b && na == nb && dr_is_binary(F));
    (is_short ? dr_product_by_rows : dr_quotient_product)(F, r, a, na, b, nb, from, to);
}

#if DR_HAS_X86
static void dr_packed_select_vectors(dr_fq *F)
{
    if (F->width == 1)
        dr_install_binary_clmul(F, *F->ring->reciprocal.c);
    else if (F->degree <= DR_WIDE_CLMUL_MOST)
        dr_install_wide_clmul(F);
}
#elif DR_HAS_NEON
#include "binary_pmull.h"

static void dr_packed_select_vectors(dr_fq *F)
{
    if (F->width == 1)
        dr_install_binary_clmul(F, *F->ring->reciprocal.c);
}
#else
#define dr_packed_select_vectors(F) ((void)(F))
#endif

/* Extensions of GF(2). Their slots are shortest where k is small. */
static void dr_packed_select(dr_fq *F)
{
    F->op.pivot = dr_pivot_by_products;
    F->block = 8;
    F->gcd_cost = 1;
    if (F->width == 1)
        dr_install_binary(F, *F->ring->tail.c, F->work);
    else
        F->op.invert = dr_packed_invert;
    if (F->base->level > DRINFELD_KERNELS_C)
        dr_packed_select_vectors(F);
    if (!F->op.rows)
        return;
    F->op.combine = dr_combine_by_rows;
    F->op.product = dr_short_or_spread_product;
    F->ring->spread_from = DR_SPREAD_BINARY + dr_min(F->degree, DR_TUNED(64, 2));
    F->short_modulus = F->matrix_from = F->newton_from = 2 * F->ring->spread_from;
    F->stepwise = F->width > 1 ? DR_STEPWISE_WIDE : F->ring->spread_from;
    F->half_gcd_from = DR_HALF_GCD_WORD / dr_min(F->width, 2);
}

static void dr_odd_select(dr_fq *F)
{
    F->op.rows = dr_quotient_rows;
    F->op.mul = dr_quotient_mul_by_rows;
    F->op.combine = dr_combine_by_rows;
    F->op.pivot = dr_pivot_by_products;
    F->op.product = dr_short_or_spread_product;
    F->block = 4;
    F->gcd_cost = 1;
    F->ring->spread_from = DR_SPREAD_ODD / F->degree + 2;
    F->short_modulus = F->matrix_from = F->newton_from = F->stepwise = F->ring->spread_from;
}

static void dr_quotient_select(dr_fq *F)
{
    const dr_fq *B = F->base;
    F->op.add = dr_quotient_add;
    F->op.sub = dr_quotient_sub;
    F->op.negate = dr_quotient_negate;
    F->op.combine = dr_quotient_combine;
    F->op.mul = dr_quotient_mul;
    F->op.invert = dr_quotient_invert;
    F->op.product = dr_quotient_product;
    F->op.encode = dr_quotient_encode;
    F->op.decode = dr_quotient_decode;
    F->op.random = dr_quotient_random;
    const bool planar = B->op.table_mul && F->degree <= DR_BASE_TABLES_MOST;
    F->op.table_words = planar ? dr_base_table_words : dr_spread_table_words;
    F->op.table_set = planar ? dr_base_table_set : dr_spread_table_set;
    F->op.table_mul = planar ? dr_base_table_mul : dr_spread_table_mul;
    F->karatsuba_from = F->transform_from = SIZE_MAX;
    F->newton_from = DR_NEWTON_QUOTIENT;
    F->matrix_from = 0;
    F->half_gcd_from = DR_HALF_GCD_QUOTIENT;
    if (dr_packed(B))
        dr_packed_select(F);
    else if (!F->ring->prepared && F->degree <= DR_ROWS_MOST && F->degree * F->width <= 128)
        dr_odd_select(F);
    if (B->op.plan) {
        F->op.plan = dr_quotient_plan;
        F->op.forward = dr_quotient_forward;
        F->op.backward = dr_quotient_backward;
        F->transform_from =
            dr_max(dr_max(2, F->short_modulus), dr_ceil_div(B->transform_from, F->ring->slot));
    }
}

size_t dr_field_table_words(const dr_fq *B, size_t k)
{
    const size_t q = dr_logs_order(B, k);
    return q ? dr_logs_words(q) : 0;
}

void dr_extension_choose_kernels(dr_fq *F)
{
    const size_t q = dr_logs_order(F->base, F->degree);
    dr_quotient_select(F);
    if (q)
        dr_install_logs(F, F->reserve, q);
    F->level = F->base->level;
}

void dr_quotient_init(dr_fq *F, const dr_fq *B, dr_poly modulus, const dr_modulus *prepared,
                      void *storage)
{
    const size_t mark = dr_mark(B->ctx), k = dr_degree(modulus), room = dr_words(B, k + 1);
    uint64_t *words = (uint64_t *)storage + dr_aligned(sizeof(struct dr_quotient)) / 8;
    struct dr_quotient *Q = storage;
    *Q = (struct dr_quotient){
        .k = k, .slot = dr_packed(B) ? 2 * k : 2 * k - 1, .prepared = prepared};
    *F = (dr_fq){.ctx = B->ctx, .width = dr_words(B, k), .p = B->p};
    F->characteristic = B->characteristic;
    F->degree = k;
    F->base = B;
    F->ring = Q;

    memset(words, 0, 8 * (4 * room));
    dr_fq_set(B, words, B->one);
    F->one = words;
    Q->modulus.c = words + room;
    Q->tail.c = words + 2 * room;
    Q->reciprocal.c = words + 3 * room;
    dr_poly_set(B, &Q->modulus, modulus);
    dr_poly_set(B, &Q->tail, dr_poly_slice(B, modulus, 0, k));
    dr_poly_negate(B, &Q->tail);
    dr_poly_set(B, &Q->reciprocal, dr_reciprocal(B, modulus, k));
    for (size_t i = 0; i < Q->tail.len; i++)
        Q->weight += !dr_is_zero(B, dr_at(B, Q->tail.c, i));
    if (dr_packed(B)) {
        Q->mask = words + 4 * room;
        F->work = Q->mask + 2 * k;
        memset(Q->mask, 0, 8 * dr_packed_storage(k));
        memset(F->work, 0xff, 8 * F->width);
        dr_slice(B, F->work, F->work, k, 0, k);
        for (size_t i = 0; i < 64; i++)
            dr_add_at(B, Q->mask, 2 * k * i, F->work, k);
    }
    dr_quotient_select(F);
    dr_release(B->ctx, mark);
}

dr_poly dr_quotient_modulus(const dr_fq *F)
{
    return F->ring->modulus;
}

#endif

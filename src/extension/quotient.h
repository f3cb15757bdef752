/* Making a quotient ring B[t] / m: an extension field, or the ring K of Algorithm 1.
 *
 * Every such ring can work by Kronecker substitution, as kronecker.h does. Most fields also have
 * something quicker for short vectors, and dr_choose_ring_arithmetic says what. */
#ifndef DR_EXTENSION_QUOTIENT_H
#define DR_EXTENSION_QUOTIENT_H

#include "logs.h"
#include "ring_crossovers.h"
#include "ring_matrices.h"
#include "rows.h"

#if DR_HAS_X86
#include "binary_x86.h"
#include "wide_x86.h"
#elif DR_HAS_NEON
#include "binary_pmull.h"
#endif
#if !DR_HAS_X86
#define dr_install_wide_clmul(F, storage) ((void)0)
#endif
#if !DR_HAS_VECTORS
#define dr_install_binary_clmul(F, reciprocal) ((void)0)
#endif

/* ---- Choosing the arithmetic ---------------------------------------------------------------- */

/* This follows the kernels that the base has now. Tables of logarithms take time to make, so they
 * are considered only when the field chooses its kernels. */
static dr_arithmetic dr_choose_ring_arithmetic(const dr_fq *F, bool may_make_logs)
{
    const dr_fq *B = F->base;
    const size_t k = F->degree;
    const bool clmul = B->arithmetic == DR_BITS_CLMUL;

    if (dr_packed(B) && k <= 64)
        return clmul ? DR_BINARY_CLMUL : DR_BINARY_C;
    if (dr_packed(B))
        return DR_HAS_X86 && clmul && k <= DR_WIDE_CLMUL_MOST ? DR_WIDE_CLMUL : DR_KRONECKER;
    if (may_make_logs && dr_logs_order(B, k) > 0)
        return DR_ODD_BY_LOGS;
    /* The ring of Algorithm 1 comes with a prepared modulus, and its base may have no rows. */
    if (!dr_ring_has_prepared_modulus(F) && k <= DR_ROWS_MOST && k * F->width <= DR_ROWS_MOST_WORDS)
        return DR_ODD_BY_ROWS;
    return DR_KRONECKER;
}

static void dr_install_kronecker(dr_fq *F)
{
    const dr_fq *B = F->base;
    F->op.add = dr_quotient_add;
    F->op.sub = dr_quotient_sub;
    F->op.negate = dr_quotient_negate;
    F->op.combine = dr_quotient_combine;
    F->op.mul = dr_quotient_mul;
    F->op.squares = dr_squares_by_products;
    F->op.invert = dr_quotient_invert;
    F->op.product = dr_quotient_product;
    F->op.encode = dr_quotient_encode;
    F->op.decode = dr_quotient_decode;
    F->op.random = dr_quotient_random;
    F->has_tables = true;
    if (dr_has_tables(B) && F->degree <= DR_BASE_TABLES_MOST) {
        F->op.table_words = dr_base_table_words;
        F->op.table_set = dr_base_table_set;
        F->op.table_mul = dr_base_table_mul;
    } else {
        F->op.table_words = dr_spread_table_words;
        F->op.table_set = dr_spread_table_set;
        F->op.table_mul = dr_spread_table_mul;
    }
    if (dr_has_transforms(B)) {
        F->has_transforms = true;
        F->op.plan = dr_quotient_plan;
        F->op.cyclic_half = dr_quotient_cyclic_half;
        F->op.negacyclic_half = dr_quotient_negacyclic_half;
        F->op.forward = dr_quotient_forward;
        F->op.backward = dr_quotient_backward;
    }
}

/* For a ring that has sums of rows. `size` is the least of the operands' lengths and the result's.
 * In characteristic 2 a square takes linear time by rows, whatever its length. */
static dr_ring_product_kind dr_choose_ring_product(const dr_fq *F, size_t size, bool is_square)
{
    if (size < F->crossover.kronecker_from || (is_square && dr_is_binary(F)))
        return DR_RING_PRODUCT_BY_ROWS;
    return DR_RING_PRODUCT_KRONECKER;
}

static void dr_short_or_spread_product(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                                       const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t size = dr_min(dr_min(na, nb), to - from);
    const dr_ring_product_kind kind = dr_choose_ring_product(F, size, a == b && na == nb);
    dr_note_method(F->ctx, DR_JOB_RING_PRODUCT, kind);
    if (kind == DR_RING_PRODUCT_BY_ROWS)
        dr_product_by_rows(F, r, a, na, b, nb, from, to);
    else
        dr_quotient_product(F, r, a, na, b, nb, from, to);
}

static void dr_install_ring_arithmetic(dr_fq *F, dr_arithmetic kind)
{
    const struct dr_quotient *Q = F->ring;
    dr_install_kronecker(F);
    if (kind != DR_KRONECKER) {
        F->op.combine = dr_combine_by_rows;
        F->op.pivot = dr_pivot_by_products;
        F->op.product = dr_short_or_spread_product;
    }
    if (kind == DR_BINARY_C || kind == DR_BINARY_CLMUL)
        dr_install_binary(F, *Q->tail.c, Q->storage);
    if (kind == DR_BINARY_CLMUL)
        dr_install_binary_clmul(F, *Q->reciprocal.c);
    if (kind == DR_WIDE_CLMUL)
        dr_install_wide_clmul(F, Q->storage);
    if (kind == DR_ODD_BY_ROWS) {
        F->op.rows = dr_quotient_rows;
        F->op.mul = dr_quotient_mul_by_rows;
    }
    F->arithmetic = kind;
    F->crossover = dr_ring_crossovers(F);
}

void dr_extension_choose_kernels(dr_fq *F)
{
    /* The logarithms are found by the arithmetic that the field would have without them. If that
     * fails, it keeps that arithmetic. */
    dr_install_ring_arithmetic(F, dr_choose_ring_arithmetic(F, false));
    if (dr_choose_ring_arithmetic(F, true) == DR_ODD_BY_LOGS) {
        dr_install_logs(F, F->room_for_logs, dr_logs_order(F->base, F->degree));
        F->crossover = dr_ring_crossovers(F);
    }
    F->level = F->base->level;
}

/* ---- Making the ring ------------------------------------------------------------------------ */

size_t dr_field_table_words(const dr_fq *B, size_t k)
{
    const size_t q = dr_logs_order(B, k);
    return q ? dr_logs_words(q) : 0;
}

/* The words that a ring over GF(2) needs for its mask, and for the arrays of its representation.
 * Above k = 64 those are three elements and a sum of up to four, with their margins. */
static size_t dr_packed_storage(size_t k)
{
    const size_t arrays = k <= 64 ? dr_binary_storage(k) : 7 * dr_ceil_div(k, 64) + 24;
    return 2 * k + arrays;
}

/* The storage holds the struct, then four polynomials over B, and then the words above. */
size_t dr_quotient_storage(const dr_fq *B, size_t k)
{
    const size_t polynomials = dr_times(4, dr_words(B, k + 1));
    const size_t words = dr_plus(polynomials, dr_packed(B) ? dr_packed_storage(k) : 0);
    return dr_plus(dr_aligned(sizeof(struct dr_quotient)), dr_times(words, 8));
}

/* Over GF(2): sets the low k bits in each of 64 slots of 2k bits, which fill 2k words. */
static void dr_make_slot_mask(const dr_fq *F, uint64_t *words)
{
    struct dr_quotient *Q = F->ring;
    const size_t k = F->degree;
    Q->mask = words;
    Q->storage = words + 2 * k;
    memset(words, 0, 8 * dr_packed_storage(k));

    uint64_t *ones = Q->storage; /* lent for a moment */
    memset(ones, 0xff, 8 * F->width);
    dr_slice(F->base, ones, ones, k, 0, k);
    for (size_t i = 0; i < 64; i++)
        dr_add_at(F->base, Q->mask, 2 * k * i, ones, k);
    memset(ones, 0, 8 * F->width);
}

void dr_quotient_init(dr_fq *F, const dr_fq *B, dr_poly modulus, const dr_modulus *prepared,
                      void *storage)
{
    const size_t mark = dr_mark(B->ctx), k = dr_degree(modulus), room = dr_words(B, k + 1);
    uint64_t *words = (uint64_t *)storage + dr_aligned(sizeof(struct dr_quotient)) / 8;
    struct dr_quotient *Q = storage;
    *Q = (struct dr_quotient){
        .k = k, .slot = dr_packed(B) ? 2 * k : 2 * k - 1, .prepared = prepared};
    *F = (dr_fq){.ctx = B->ctx,
                 .width = dr_words(B, k),
                 .characteristic = B->characteristic,
                 .degree = k,
                 .base = B,
                 .p = B->p,
                 .ring = Q};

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
        if (!dr_is_zero(B, dr_at(B, Q->tail.c, i)))
            Q->weight++;
    if (dr_packed(B))
        dr_make_slot_mask(F, words + 4 * room);
    dr_install_ring_arithmetic(F, dr_choose_ring_arithmetic(F, false));
    dr_release(B->ctx, mark);
}

dr_poly dr_quotient_modulus(const dr_fq *F)
{
    return F->ring->modulus;
}

#endif

/* Roots from an array to an array. */
#ifndef DR_API_ROOTS_U64_H
#define DR_API_ROOTS_U64_H

#include "buffer_size.h"
#include "coefficients.h"
#include "../factor/roots.h"

static void dr_take_integer(dr_harvest *H, dr_poly prime, size_t multiplicity)
{
    const dr_fq *F = H->F;
    const size_t mark = dr_mark(F->ctx);
    uint64_t *root = prime.len == 2 ? dr_vector(F, 1) : NULL, limbs[2];
    (void)multiplicity;
    if (root) {
        F->op.negate(F, root, dr_at(F, prime.c, 0), 1);
        F->op.decode(F, limbs, root);
        H->roots[H->count++] = limbs[0];
    }
    dr_release(F->ctx, mark);
}

/* Shell's sort. */
static void dr_sort_words(uint64_t *a, size_t count)
{
    for (size_t gap = count; gap > 1;) {
        gap = gap > 16 ? gap / 3 | 1 : 1;
        for (size_t i = gap; i < count; i++) {
            const uint64_t next = a[i];
            size_t at = i;
            for (; at >= gap && a[at - gap] > next; at -= gap)
                a[at] = a[at - gap];
            a[at] = next;
        }
    }
}

#if DR_HAS_FAST
/* Takes from the allocator, once, all that any input of this length can need: the tables of every
 * transform up to its size, and one chunk of scratch memory. */
static void dr_provide(const dr_fq *F, size_t length)
{
    drinfeld_context *ctx = F->ctx;
    const dr_fq *prime = dr_prime_field(F);
    const size_t mark = dr_mark(ctx), words = dr_times(length, dr_width(F));
    if (length <= F->provided || !ctx->allocator || ctx->options[DRINFELD_BUDGET])
        return;
    dr_expect(F, words >= 12 ? SIZE_MAX / 2 : 0);
    for (size_t size = 16; prime->op.plan && 2 * words >= prime->transform_from &&
                           size < 16 * words && size < DR_KEPT_BYTES / 256;
         size += size / 4, dr_release(ctx, mark))
        for (size_t terms = 1; terms <= 2 * size; terms *= 2)
            prime->op.plan(prime, size, terms, NULL);
    for (size_t rows = 1; dr_base(F) && prime->op.table_words && rows <= 2 * words; rows *= 2)
        prime->op.table_words(prime, &(dr_table){NULL, dr_min(rows, DR_MOST_TERMS), 1, NULL});
    const size_t tables = 8 * dr_times(dr_min(words, 512), 2 * dr_min(length, 512)) +
                          16 * dr_times(F->degree, dr_min(length, DR_TRACES_BELOW));
    const size_t bytes =
        dr_plus(tables, dr_job_bytes(dr_natural_bits(prime->order) - dr_is_binary(F), F->degree,
                                     length, DRINFELD_JOB_ROOTS));
    dr_scratch(ctx, dr_min(bytes, DR_KEPT_BYTES / 2));
    dr_release(ctx, mark);
    F->self->provided = dr_failed(ctx) ? 0 : length;
}
#else
#define dr_provide(F, length) ((void)0)
#endif

drinfeld_status drinfeld_roots_u64(uint64_t *roots, size_t *count, drinfeld_field *field,
                                   const uint64_t *coefficients, size_t length)
{
    if (count)
        *count = 0;
    if (!count || !field || (length && !coefficients) || (length > 1 && !roots))
        return dr_null_argument(dr_field_context(field));
    drinfeld_context *ctx = field->ctx;
    const size_t mark = dr_begin(ctx);
    dr_harvest H = {.F = field, .take = dr_take_integer};
    H.roots = roots;
    if (dr_require(ctx, dr_element_bits(field) <= 64, DRINFELD_BAD_ARGUMENT,
                   "the coefficients do not fit") &&
        dr_check_degree(ctx, dr_minus(length, 1)))
        dr_provide(field, length);
    dr_poly f = dr_import_words(field, coefficients, length);
    if (dr_require(ctx, f.len > 0, DRINFELD_ZERO_POLYNOMIAL, "the polynomial is zero")) {
        dr_expect(field, dr_degree(f));
        dr_poly_make_monic(field, &f);
        dr_distinct_roots(&H, f);
    }
    dr_sort_words(roots, H.count);
    *count = dr_failed(ctx) ? 0 : H.count;
    return dr_end(ctx, mark);
}

#endif

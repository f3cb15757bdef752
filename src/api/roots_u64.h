/* Roots from an array to an array. */
#ifndef DR_API_ROOTS_U64_H
#define DR_API_ROOTS_U64_H

#include "buffer_size.h"
#include "coefficients.h"
#include "../factor/roots.h"

static void dr_take_integer(dr_sink *sink, dr_poly prime, size_t multiplicity)
{
    const dr_fq *F = sink->F;
    uint64_t limbs[2], *root = prime.c; /* every caller's is a copy that it has no more use for */
    (void)multiplicity;
    if (prime.len != 2 || dr_failed(F->ctx))
        return;
    if (!dr_is_binary(F))
        F->op.negate(F, root, root, 1);
    F->op.decode(F, limbs, root);
    sink->roots[sink->count++] = dr_packed(F) ? limbs[0] % 2 : limbs[0];
}

#if DR_HAS_FAST
#define dr_announce_roots dr_announce_degree
#define dr_shell_gap(gap) ((gap) > 16 ? (gap) / 3 | 1 : 1)

/* Takes from the allocator, once, all that any input of this length can need: the tables of every
 * transform up to its size, and one chunk of scratch memory. */
static void dr_provide(const dr_fq *F, size_t length)
{
    drinfeld_context *ctx = F->ctx;
    const dr_fq *prime = dr_prime_field(F);
    const size_t mark = dr_mark(ctx), words = dr_times(length, dr_width(F));
    if (length <= F->provided || dr_in_buffer(ctx) || dr_budget(ctx))
        return;
    dr_announce_degree(F, words >= 12 ? SIZE_MAX / 2 : 0);
    for (size_t size = 16;
         dr_has_transforms(prime) && 2 * words >= prime->crossover.transform_from &&
         size < 16 * words && size < DR_KEPT_BYTES / 256;
         size += size / 4, dr_release(ctx, mark))
        for (size_t terms = 1; terms <= 2 * size; terms *= 2)
            prime->op.plan(prime, size, terms);
    for (size_t rows = 1; dr_base(F) && dr_has_tables(prime) && rows <= 2 * words; rows *= 2)
        prime->op.table_words(prime, &(dr_table){NULL, dr_min(rows, DR_MOST_TERMS), 1, NULL});
    const size_t tables = 8 * dr_times(dr_min(words, 512), 2 * dr_min(length, 512)) +
                          16 * dr_times(F->degree, length);
    const size_t bytes =
        dr_plus(tables, dr_job_bytes(dr_natural_bits(prime->order) - dr_is_binary(F), F->degree,
                                     length, DRINFELD_JOB_ROOTS));
    dr_scratch(ctx, dr_min(bytes, DR_KEPT_BYTES / 2));
    dr_release(ctx, mark);
    F->self->provided = dr_failed(ctx) ? 0 : length;
}
#else
#define dr_provide(F, length) ((void)0)
#define dr_announce_roots dr_make_logs_if_due
#define dr_shell_gap(gap) 1
#endif

/* Shell's sort. */
static void dr_sort_words(uint64_t *a, size_t count)
{
    for (size_t gap = count; gap > 1;) {
        gap = dr_shell_gap(gap);
        for (size_t i = gap; i < count; i++) {
            const uint64_t next = a[i];
            size_t at = i;
            for (; at >= gap && a[at - gap] > next; at -= gap)
                a[at] = a[at - gap];
            a[at] = next;
        }
    }
}

drinfeld_status drinfeld_roots_u64(uint64_t *roots, size_t *count, drinfeld_field *field,
                                   const uint64_t *coefficients, size_t length)
{
    if (count)
        *count = 0;
    if (!count || !field || (length && !coefficients) || (length > 1 && !roots))
        return dr_null_argument(dr_field_context(field));
    drinfeld_context *ctx = field->ctx;
    const size_t mark = dr_begin(ctx);
    dr_sink sink = {.F = field, .take = dr_take_integer};
    sink.roots = roots;
    if (dr_require(ctx, dr_elements_fit(field, 8), DRINFELD_BAD_ARGUMENT,
                   "the coefficients do not fit") &&
        dr_check_degree(ctx, dr_minus(length, 1)))
        dr_provide(field, length);
    dr_poly f = dr_import_words(field, coefficients, length);
    if (dr_require(ctx, f.len > 0, DRINFELD_ZERO_POLYNOMIAL, "the polynomial is zero")) {
        dr_announce_roots(field, dr_degree(f));
        dr_poly_make_monic(field, &f);
        dr_distinct_roots(&sink, f);
    }
    dr_sort_words(roots, sink.count);
    *count = dr_failed(ctx) ? 0 : sink.count;
    return dr_end(ctx, mark);
}

#endif

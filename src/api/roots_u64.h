/* drinfeld_roots_u64, which goes from an array of coefficients to an array of roots. It is for
 * decoders, which call it in a loop, so after its first call for some length it allocates
 * nothing. */
#ifndef DR_API_ROOTS_U64_H
#define DR_API_ROOTS_U64_H

#include "provision.h"
#include "../factor/roots.h"

/* A sink's `take`, which stores the integer of the root of a linear factor. It negates the factor's
 * constant term in place, since no caller has any more use for it. */
static void dr_store_root(dr_sink *sink, dr_poly factor, size_t multiplicity)
{
    const dr_fq *F = sink->F;
    uint64_t limbs[2];
    (void)multiplicity;
    if (factor.len != 2 || dr_failed(F->ctx))
        return;
    if (!dr_is_binary(F))
        F->op.negate(F, factor.c, factor.c, 1);
    F->op.decode(F, limbs, factor.c);
    sink->roots[sink->count++] = dr_packed(F) ? limbs[0] % 2 : limbs[0];
}

#if DR_HAS_FAST
#define dr_announce_roots dr_announce_degree
#define dr_next_gap(gap) ((gap) > 16 ? (gap) / 3 | 1 : 1)
#else
#define dr_announce_roots dr_make_logs_if_due
#define dr_next_gap(gap) 1
#endif

/* Shell's sort, which needs no memory. With the one gap of the tiny builds, it is insertion
 * sort. */
static void dr_sort_words(uint64_t *a, size_t count)
{
    for (size_t gap = count; gap > 1;) {
        gap = dr_next_gap(gap);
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
/* A decoder's commonest call is for two errors over GF(2^k). That takes so few products that making
 * a polynomial and a sink for it would double its time. */
static bool dr_suits_words(const dr_fq *F, const uint64_t *c, size_t length)
{
    return length == 3 && dr_is_binary_word(F) && c[2] != 0 &&
           dr_option(F->ctx, DRINFELD_MAX_DEGREE) >= 2 &&
           (c[0] | c[1] | c[2]) >> 1 >> (F->degree - 1) == 0;
}

/* Sets the roots in rising order, and returns how many there are. They may overwrite c. */
static size_t dr_roots_on_words(const dr_fq *F, uint64_t *roots, const uint64_t *c)
{
    uint64_t linear = c[1], constant = c[0], root = 0;
    dr_note_method(F->ctx, DR_JOB_ROOTS, DR_ROOTS_ON_WORDS);
    dr_provide(F, 3);
    dr_announce_roots(F, 2);
    if (c[2] != 1) {
        uint64_t inverse;
        F->op.invert(F, &inverse, &c[2]);
        F->op.mul(F, &linear, &linear, &inverse);
        F->op.mul(F, &constant, &constant, &inverse);
    }
    if (!dr_binary_quadratic_root(F, &root, linear, constant) || dr_failed(F->ctx))
        return 0;
    const uint64_t other = root ^ linear;
    roots[0] = root < other ? root : other;
    if (linear == 0)
        return 1;
    roots[1] = root < other ? other : root;
    return 2;
}
#else
#define dr_suits_words(F, c, length) false
#define dr_roots_on_words(F, roots, c) 0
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
    if (dr_suits_words(field, coefficients, length)) {
        *count = dr_roots_on_words(field, roots, coefficients);
        return dr_end(ctx, mark);
    }
    dr_sink sink = {.F = field, .take = dr_store_root};
    sink.roots = roots;
    if (dr_check_fits_word(field) && dr_check_degree(ctx, dr_minus(length, 1)))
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

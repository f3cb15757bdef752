/* The memory of the calls on arrays of integers. Decoders make those calls in a loop, so the first
 * for some length takes all that any of them can need, and the others allocate nothing. Finding
 * roots needs the most. */
#ifndef DR_API_PROVISION_H
#define DR_API_PROVISION_H

#include "buffer_size.h"
#include "coefficients.h"

#if DR_HAS_FAST
/* Asks for a plan of every length and capacity that an input of that many words can need, which
 * makes their tables. It stops at the length whose tables would be more than a context keeps. */
static void dr_provide_transforms(const dr_fq *prime, size_t words)
{
    if (!dr_has_transforms(prime) || 2 * words < prime->crossover.transform_from)
        return;
    const size_t mark = dr_mark(prime->ctx), end = dr_min(16 * words, DR_KEPT_BYTES / 256);
    for (size_t length = 16; length < end; length += length / 4) {
        for (size_t capacity = 1; capacity <= 2 * length; capacity *= 2)
            prime->op.plan(prime, length, capacity);
        dr_release(prime->ctx, mark);
    }
}

/* The same for the matrices of the compositions that roots over an extension may need. */
static void dr_provide_matrices(const dr_fq *prime, size_t words)
{
    for (size_t rows = 1; rows <= 2 * words; rows *= 2) {
        dr_table table = {.rows = dr_min(rows, DR_MOST_TERMS), .columns = 1};
        prime->op.table_words(prime, &table);
    }
}

/* The scratch memory that such an input can need: what drinfeld_buffer_size allows for, and the
 * optional tables of powers and of traces. */
static size_t dr_scratch_for_roots(const dr_fq *F, size_t length)
{
    const size_t words = dr_times(length, dr_width(F));
    const size_t power_tables = 16 * dr_min(words, 512) * dr_min(length, 512);
    const size_t traces = dr_times(16 * F->degree, length);
    const size_t prime_bits = dr_element_bits(dr_prime_field(F));
    const size_t job = dr_job_bytes(prime_bits, F->degree, length, DRINFELD_JOB_ROOTS);
    return dr_plus(job, dr_plus(power_tables, traces));
}

/* Takes from the allocator, once, all the memory that any input of this length can need. */
static void dr_provide(const dr_fq *F, size_t length)
{
    drinfeld_context *ctx = F->ctx;
    const dr_fq *prime = dr_prime_field(F);
    const size_t mark = dr_mark(ctx), words = dr_times(length, dr_width(F));
    if (length <= F->provided || dr_in_buffer(ctx) || dr_budget(ctx))
        return;
    /* If kernels with tables could be chosen in a later call, they are chosen now. */
    dr_announce_degree(F, words >= 12 ? SIZE_MAX / 2 : 0);
    dr_provide_transforms(prime, words);
    if (dr_base(F) && dr_has_tables(prime))
        dr_provide_matrices(prime, words);
    dr_scratch(ctx, dr_min(dr_scratch_for_roots(F, length), DR_KEPT_BYTES / 2));
    dr_release(ctx, mark);
    F->self->provided = dr_failed(ctx) ? 0 : length;
}
#else
#define dr_provide(F, length) ((void)0)
#endif

#endif

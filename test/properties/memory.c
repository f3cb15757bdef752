/* What drinfeld.h promises about memory. */
#include "properties.h"

static size_t prime_bits(void)
{
    const field_spec *spec = here.spec;
    if (spec->bits)
        return spec->bits + (spec->offset > 0);
    size_t bits = 1; /* as 2 may be counted */
    while (spec->offset > 2 && spec->offset >> bits)
        bits++;
    return bits;
}

/* Something that each job's answer determines: its count of factors or roots, or its verdict. */
static size_t outcome_of(drinfeld_job job, drinfeld_context *context, poly f)
{
    if (job == DRINFELD_JOB_IRREDUCIBLE) {
        int irreducible;
        OK(drinfeld_is_irreducible(&irreducible, f));
        return (size_t)irreducible;
    }
    drinfeld_factors *list;
    OK(drinfeld_set(context, DRINFELD_METHOD, job == DRINFELD_JOB_MATRIX));
    OK(job == DRINFELD_JOB_ROOTS ? drinfeld_roots(&list, f) : drinfeld_factor(&list, f));
    const size_t count = drinfeld_factors_count(list);
    drinfeld_factors_free(list);
    return count;
}

/* The calls on lists of that many elements fit the size for roots. Their answers are checked
 * elsewhere. */
static void run_on_list(poly list, size_t count)
{
    drinfeld_poly *r;
    OK(drinfeld_recurrence(&r, NULL, list, count));
    drinfeld_poly_free(r);
    OK(drinfeld_evaluate_many(&r, list, list, count));
    drinfeld_poly_free(r);
    const drinfeld_status status = drinfeld_interpolate(&r, list, count, list, count);
    CHECK(status == DRINFELD_OK || status == DRINFELD_REPEATED_POINT);
    drinfeld_poly_free(r);
}

/* A job fits the size that is promised for it, as a buffer or as a budget, and its tables shrink
 * without changing the answer. More room must do as well, since the tables grow into it. */
void check_promised_memory(size_t degree)
{
    const drinfeld_job job = (drinfeld_job)below(is_full_build ? 4 : 3);
    const bool by_budget = is_full_build && below(3) == 1;
    size_t size = drinfeld_buffer_size(prime_bits(), here.spec->k, degree, job);
    if (is_checking_build) /* its guards are not promised for */
        size += size / 4 + 4096 + 64 * degree;
    if (has_low_crossovers || below(4) == 1) /* nor are transforms at the lowest degrees */
        size *= 2;

    drinfeld_context *context;
    void *buffer = by_budget ? NULL : malloc(size);
    OK(by_budget ? drinfeld_context_new(&context)
                 : drinfeld_context_in_buffer(&context, buffer, size));
    OK(drinfeld_set(context, DRINFELD_BUDGET, by_budget ? size : 0));
    OK(drinfeld_set(context, DRINFELD_KERNELS, drinfeld_get(here.context, DRINFELD_KERNELS)));

    const poly f = shaped(degree);
    uint8_t *bytes = bytes_of(f, degree + 1);
    drinfeld_poly *copy;
    OK(drinfeld_poly_from_bytes(&copy, same_field_in(context), bytes, here.size, degree + 1));
    const drinfeld_job plain_job = job == DRINFELD_JOB_MATRIX ? DRINFELD_JOB_FACTOR : job;
    CHECK(outcome_of(job, context, copy) == outcome_of(plain_job, here.context, f));
    if (job == DRINFELD_JOB_ROOTS)
        run_on_list(copy, degree + 1);
    CHECK(drinfeld_peak_memory(context) <= size);
    drinfeld_context_free(context);
    free(bytes);
    free(buffer);
}

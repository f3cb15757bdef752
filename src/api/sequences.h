/* The public calls on lists of elements: recurrences, values at many points, and interpolation.
 *
 * A list comes as the coefficients of a polynomial together with its count, or as an array of
 * integers. The calls on arrays are for decoders, so they take their memory as drinfeld_roots_u64
 * does. */
#ifndef DR_API_SEQUENCES_H
#define DR_API_SEQUENCES_H

#include "calculation.h"
#include "provision.h"
#include "../poly/points.h"
#include "../poly/sequence.h"

/* Starts work on a list that is given as a polynomial. Returns whether the call may go on. */
static bool dr_check_list(const dr_fq *F, dr_poly list, size_t count)
{
    if (dr_check_count(F->ctx, list.len, count))
        dr_announce_arithmetic(F, count);
    return !dr_failed(F->ctx);
}

/* The same for a call on arrays, none of which has more than `longest` elements. */
static bool dr_check_arrays(const dr_fq *F, size_t longest)
{
    if (dr_check_fits_word(F) && dr_check_list(F, dr_poly_zero(), longest))
        dr_provide(F, longest);
    return !dr_failed(F->ctx);
}

/* ---- Recurrences ----------------------------------------------------------------------------- */

/* The minimal polynomial of a list. `unique` may be NULL. */
static dr_poly dr_recurrence_of_list(const dr_fq *F, int *unique, dr_poly terms, size_t count)
{
    const dr_poly m = dr_recurrence_of_terms(F, terms, count);
    if (unique)
        *unique = 2 * dr_degree(m) <= count;
    return m;
}

static void dr_do_recurrence(dr_calculation *C)
{
    const dr_request *R = C->request;
    if (dr_check_list(C->F, C->a, R->a_count))
        C->result[0] = dr_recurrence_of_list(C->F, R->answer, C->a, R->a_count);
}

drinfeld_status drinfeld_recurrence(drinfeld_poly **m, int *unique, const drinfeld_poly *terms,
                                    size_t count)
{
    const dr_request request = {.result = {m},
                                .result_count = 1,
                                .answer = unique,
                                .a = terms,
                                .b = terms,
                                .a_count = count};
    const drinfeld_status status = dr_calculate(dr_do_recurrence, &request);
    if (unique && status != DRINFELD_OK)
        *unique = 0;
    return status;
}

drinfeld_status drinfeld_recurrence_u64(uint64_t *m, size_t *length, int *unique,
                                        drinfeld_field *field, const uint64_t *terms, size_t count)
{
    if (length)
        *length = 0;
    if (unique)
        *unique = 0;
    if (!m || !length || !field || (count && !terms))
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    if (dr_check_arrays(field, count)) {
        int is_unique;
        const dr_poly list = dr_import_words(field, terms, count);
        const dr_poly found = dr_recurrence_of_list(field, &is_unique, list, count);
        dr_export_words(field, m, found.len, found);
        *length = dr_failed(field->ctx) ? 0 : found.len;
        if (unique)
            *unique = is_unique && !dr_failed(field->ctx);
    }
    return dr_end(field->ctx, mark);
}

/* ---- Values and interpolation ---------------------------------------------------------------- */

static void dr_do_evaluate_many(dr_calculation *C)
{
    const size_t count = C->request->b_count;
    if (!dr_check_list(C->F, C->b, count))
        return;
    const uint64_t *points = dr_poly_slice(C->F, C->b, 0, count).c;
    C->result[0] = dr_poly_in(C->F, dr_values_at(C->F, C->a, points, count), count);
}

drinfeld_status drinfeld_evaluate_many(drinfeld_poly **values, const drinfeld_poly *f,
                                       const drinfeld_poly *points, size_t count)
{
    const dr_request request = {
        .result = {values}, .result_count = 1, .a = f, .b = points, .b_count = count};
    return dr_calculate(dr_do_evaluate_many, &request);
}

drinfeld_status drinfeld_evaluate_many_u64(uint64_t *values, drinfeld_field *field,
                                           const uint64_t *coefficients, size_t length,
                                           const uint64_t *points, size_t count)
{
    if (!field || (length && !coefficients) || (count && (!values || !points)))
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    if (dr_check_arrays(field, dr_max(length, count))) {
        const dr_poly f = dr_import_words(field, coefficients, length);
        uint64_t *found = dr_values_at(field, f, dr_import_words(field, points, count).c, count);
        dr_export_words(field, values, count, dr_poly_in(field, found, count));
    }
    return dr_end(field->ctx, mark);
}

static void dr_do_interpolate(dr_calculation *C)
{
    const dr_fq *F = C->F;
    const size_t count = C->request->a_count;
    if (!dr_require(F->ctx, count == C->request->b_count, DRINFELD_UNEQUAL_LENGTHS,
                    "there are not as many values as there are points"))
        return;
    if (dr_check_list(F, C->a, count) && dr_check_list(F, C->b, count))
        C->result[0] = dr_interpolated(F, dr_poly_slice(F, C->a, 0, count).c, C->b, count);
}

drinfeld_status drinfeld_interpolate(drinfeld_poly **f, const drinfeld_poly *points,
                                     size_t point_count, const drinfeld_poly *values,
                                     size_t value_count)
{
    const dr_request request = {.result = {f},
                                .result_count = 1,
                                .a = points,
                                .b = values,
                                .a_count = point_count,
                                .b_count = value_count};
    return dr_calculate(dr_do_interpolate, &request);
}

#endif

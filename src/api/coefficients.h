/* Public polynomials, from and to arrays of coefficients. */
#ifndef DR_API_COEFFICIENTS_H
#define DR_API_COEFFICIENTS_H

#include "fields.h"

/* ---- Coefficients in ------------------------------------------------------------------------ */

static bool dr_check_element(const dr_fq *F, bool fits)
{
    return dr_require(F->ctx, fits, DRINFELD_BAD_ARGUMENT,
                      "a coefficient is not less than the field's order");
}

/* Fails unless the integer stands for an element, and returns whether the call may go on. Over a
 * prime field every integer does, since it is reduced. Over an extension it must be less than the
 * order. */
static inline bool dr_check_integer(const dr_fq *F, uint64_t value)
{
    return dr_check_element(F, !dr_base(F) || F->order.count > 1 || value < *F->order.limb);
}

/* Fails unless the integer of every element fits a uint64_t. Returns whether the call may go on. */
static inline bool dr_check_fits_word(const dr_fq *F)
{
    return dr_require(F->ctx, dr_elements_fit(F, sizeof(uint64_t)), DRINFELD_BAD_ARGUMENT,
                      "the field's elements do not fit in 64 bits");
}

/* Sets r to the element that an integer of any size stands for, under the same rule. */
static void dr_import_element(const dr_fq *F, uint64_t *r, dr_natural value)
{
    if (!dr_check_element(F, !dr_base(F) || dr_natural_compare(value, F->order) < 0))
        return;
    /* op.encode takes only as many limbs as the order has, so it gets the highest ones. The others
     * are appended by Horner's rule, half a limb at a time. */
    const size_t high_limbs = dr_min(value.count, F->order.count);
    const size_t low_limbs = value.count - high_limbs;
    F->op.encode(F, r, (dr_natural){.limb = value.limb + low_limbs, .count = high_limbs});
    for (size_t i = low_limbs; i--;) {
        dr_fq_append(F, r, UINT64_C(1) << 32, value.limb[i] >> 32);
        dr_fq_append(F, r, UINT64_C(1) << 32, (uint32_t)value.limb[i]);
    }
}

/* Returns the polynomial in scratch memory. Its vector has all `count` elements, even if the
 * highest are zero. */
static dr_poly dr_import_words(const dr_fq *F, const uint64_t *words, size_t count)
{
    uint64_t *c = dr_zeros(F, count);
    for (size_t i = 0; i < count; i++) {
        if (!dr_check_integer(F, words[i]))
            break;
        if (dr_packed(F))
            c[i / 64] |= dr_up(words[i] & 1, i % 64);
        else
            F->op.encode(F, c + i * dr_width(F), dr_natural_of(words + i, 1));
    }
    return dr_poly_in(F, c, count);
}

static dr_poly dr_import_bytes(const dr_fq *F, const uint8_t *bytes, size_t size, size_t count)
{
    uint64_t *c = dr_zeros(F, count);
    uint64_t *element = dr_zeros(F, 1);
    const size_t mark = dr_mark(F->ctx);
    for (size_t i = 0; i < count && !dr_failed(F->ctx); i++) {
        const dr_natural value = dr_natural_from_bytes(F->ctx, bytes + i * size, size);
        dr_import_element(F, element, value);
        dr_put(F, c, i, element);
        dr_work(F->ctx, dr_width(F));
        dr_release(F->ctx, mark);
    }
    return dr_poly_in(F, c, count);
}

/* Starts a call that makes a polynomial from an array, by clearing its result. Returns whether the
 * call has all the arguments that it needs. An empty array may be NULL. */
static bool dr_start_import(drinfeld_poly **poly, const dr_fq *F, const void *array, size_t count)
{
    if (poly)
        *poly = NULL;
    return poly && F && (array || count == 0);
}

drinfeld_status drinfeld_poly_from_u64(drinfeld_poly **poly, drinfeld_field *field,
                                       const uint64_t *coefficients, size_t count)
{
    const bool complete = dr_start_import(poly, field, coefficients, count);
    if (!complete)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_check_degree(field->ctx, dr_minus(count, 1));
    *poly = dr_publish(field, dr_import_words(field, coefficients, count), NULL);
    return dr_end(field->ctx, mark);
}

drinfeld_status drinfeld_poly_from_bytes(drinfeld_poly **poly, drinfeld_field *field,
                                         const uint8_t *coefficients, size_t size, size_t count)
{
    const bool complete = dr_start_import(poly, field, coefficients, count);
    if (!complete)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_check_degree(field->ctx, dr_minus(count, 1));
    *poly = dr_publish(field, dr_import_bytes(field, coefficients, size, count), NULL);
    return dr_end(field->ctx, mark);
}

static bool dr_check_bits(const dr_fq *F)
{
    return dr_require(F->ctx, dr_is_binary(F) && !dr_base(F), DRINFELD_BAD_ARGUMENT,
                      "packed bits are for GF(2) alone");
}

/* Returns the polynomial over GF(2) whose coefficients are the first `count` bits of the words. In
 * a build that does not pack GF(2), each bit becomes a word. */
static dr_poly dr_import_bits(const dr_fq *F, const uint64_t *words, size_t count)
{
    uint64_t *c = dr_vector(F, count);
    for (size_t i = 0; c && i < dr_words(F, count); i++) {
        if (DR_HAS_PACKED) {
            const size_t bits_past_the_end = dr_minus(64 * i + 64, count);
            c[i] = words[i] & dr_down(UINT64_MAX, bits_past_the_end);
        } else {
            c[i] = dr_down(words[i / 64], i % 64) & 1;
        }
    }
    return dr_poly_in(F, c, count);
}

drinfeld_status drinfeld_poly_from_bits(drinfeld_poly **poly, drinfeld_field *field,
                                        const uint64_t *words, size_t count)
{
    const bool complete = dr_start_import(poly, field, words, count);
    if (!complete)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_check_bits(field);
    dr_check_degree(field->ctx, dr_minus(count, 1));
    *poly = dr_publish(field, dr_import_bits(field, words, count), NULL);
    return dr_end(field->ctx, mark);
}

/* ---- Coefficients out ----------------------------------------------------------------------- */

drinfeld_field *drinfeld_poly_field(const drinfeld_poly *poly)
{
    return poly ? poly->field->self : NULL;
}

size_t drinfeld_poly_length(const drinfeld_poly *poly)
{
    return poly ? poly->value.len : 0;
}

/* Fails unless an array of `count` entries, each of `size` bytes, can hold the coefficients.
 * Returns whether the call may go on. */
static bool dr_check_room(const drinfeld_poly *poly, size_t count, size_t size)
{
    const bool fits = count >= poly->value.len && dr_elements_fit(poly->field, size);
    return dr_require(poly->field->ctx, fits, DRINFELD_BAD_ARGUMENT,
                      "the coefficients do not fit the array");
}

/* Writes the integers of the coefficients, padded with zeros to that count. */
DR_ALWAYS void dr_export_words(const dr_fq *F, uint64_t *words, size_t count, dr_poly a)
{
    for (size_t i = count; i--;) {
        /* op.decode writes as many limbs as the order has, which is two for 2^64. */
        uint64_t limbs[2] = {0, 0};
        if (i < a.len)
            F->op.decode(F, limbs, dr_at(F, a.c, i));
        words[i] = limbs[0];
    }
}

drinfeld_status drinfeld_poly_to_u64(uint64_t *coefficients, size_t count,
                                     const drinfeld_poly *poly)
{
    if (!poly || (count && !coefficients))
        return dr_null_argument(dr_poly_context(poly));
    const dr_fq *F = poly->field;
    const size_t mark = dr_begin(F->ctx);
    if (dr_check_room(poly, count, sizeof *coefficients))
        dr_export_words(F, coefficients, count, poly->value);
    return dr_end(F->ctx, mark);
}

drinfeld_status drinfeld_poly_to_bytes(uint8_t *coefficients, size_t size, size_t count,
                                       const drinfeld_poly *poly)
{
    if (!poly || (count && !coefficients))
        return dr_null_argument(dr_poly_context(poly));
    const dr_fq *F = poly->field;
    const size_t mark = dr_begin(F->ctx);
    dr_check_room(poly, count, size);
    uint64_t *limbs = dr_scratch_words(F->ctx, F->order.count);
    for (size_t i = 0; limbs && i < count && !dr_failed(F->ctx); i++) {
        memset(limbs, 0, 8 * F->order.count);
        if (i < poly->value.len)
            F->op.decode(F, limbs, dr_at(F, poly->value.c, i));
        const dr_natural value = dr_natural_of(limbs, F->order.count);
        dr_natural_to_bytes(F->ctx, coefficients + i * size, size, value);
        dr_work(F->ctx, dr_width(F));
    }
    return dr_end(F->ctx, mark);
}

/* Writes a polynomial over GF(2) as `count` bits, padded with zeros to a whole word. */
static void dr_export_bits(const dr_fq *F, uint64_t *words, size_t count, dr_poly a)
{
    memset(words, 0, 8 * dr_ceil_div(count, 64));
    if (dr_packed(F)) {
        dr_slice(F, words, a.c, a.len, 0, count);
        return;
    }
    for (size_t i = 0; i < a.len; i++)
        words[i / 64] |= a.c[i] << (i % 64);
}

drinfeld_status drinfeld_poly_to_bits(uint64_t *words, size_t count, const drinfeld_poly *poly)
{
    if (!poly || (count && !words))
        return dr_null_argument(dr_poly_context(poly));
    const dr_fq *F = poly->field;
    const size_t mark = dr_begin(F->ctx);
    if (dr_check_bits(F) && dr_check_room(poly, count, 1) && count > 0)
        dr_export_bits(F, words, count, poly->value);
    return dr_end(F->ctx, mark);
}

#endif

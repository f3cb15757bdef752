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

/* Any integer stands for an element of a prime field. */
static inline bool dr_is_element(const dr_fq *F, uint64_t value)
{
    return dr_check_element(F, !dr_base(F) || F->order.count > 1 || value < *F->order.limb);
}

static void dr_import_element(const dr_fq *F, uint64_t *r, dr_natural value)
{
    if (!dr_check_element(F, !dr_base(F) || dr_natural_compare(value, F->order) < 0))
        return;
    const size_t fit = dr_min(value.count, F->order.count), excess = value.count - fit;
    F->op.encode(F, r, (dr_natural){value.limb + excess, fit});
    for (size_t i = 2 * excess; i--;)
        dr_fq_append(F, r, UINT64_C(1) << 32, (uint32_t)(value.limb[i / 2] >> (i % 2 * 32)));
}

static dr_poly dr_import_words(const dr_fq *F, const uint64_t *words, size_t count)
{
    uint64_t *c = dr_zeros(F, count);
    for (size_t i = 0; i < count && dr_is_element(F, words[i]); i++)
        if (dr_packed(F))
            c[i / 64] |= dr_up(words[i] & 1, i % 64);
        else
            F->op.encode(F, c + i * dr_width(F), dr_natural_of(words + i, 1));
    return dr_poly_in(F, c, count);
}

static dr_poly dr_import_bytes(const dr_fq *F, const uint8_t *bytes, size_t size, size_t count)
{
    uint64_t *c = dr_zeros(F, count), *element = dr_zeros(F, 1);
    for (size_t i = 0, mark = dr_mark(F->ctx); i < count && !dr_failed(F->ctx); i++) {
        dr_import_element(F, element, dr_natural_from_bytes(F->ctx, bytes + i * size, size));
        dr_put(F, c, i, element);
        dr_work(F->ctx, dr_width(F));
        dr_release(F->ctx, mark);
    }
    return dr_poly_in(F, c, count);
}

/* Starts a call that makes a polynomial from an array. */
static bool dr_may_import(drinfeld_poly **poly, const dr_fq *F, const void *array, size_t count)
{
    if (poly)
        *poly = NULL;
    return poly && F && (array || !count);
}

drinfeld_status drinfeld_poly_from_u64(drinfeld_poly **poly, drinfeld_field *field,
                                       const uint64_t *coefficients, size_t count)
{
    if (!dr_may_import(poly, field, coefficients, count))
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_check_degree(field->ctx, dr_minus(count, 1));
    *poly = dr_publish(field, dr_import_words(field, coefficients, count), NULL);
    return dr_end(field->ctx, mark);
}

drinfeld_status drinfeld_poly_from_bytes(drinfeld_poly **poly, drinfeld_field *field,
                                         const uint8_t *coefficients, size_t size, size_t count)
{
    if (!dr_may_import(poly, field, coefficients, count))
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

drinfeld_status drinfeld_poly_from_bits(drinfeld_poly **poly, drinfeld_field *field,
                                        const uint64_t *words, size_t count)
{
    if (!dr_may_import(poly, field, words, count))
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_check_bits(field);
    dr_check_degree(field->ctx, dr_minus(count, 1));
    uint64_t *c = dr_vector(field, count);
    for (size_t i = 0; c && i < dr_words(field, count); i++)
        c[i] = DR_HAS_PACKED ? words[i] & dr_down(UINT64_MAX, dr_minus(64 * i + 64, count))
                             : dr_down(words[i / 64], i % 64) & 1;
    *poly = dr_publish(field, dr_poly_in(field, c, count), NULL);
    return dr_end(field->ctx, mark);
}

/* ---- Coefficients out ----------------------------------------------------------------------- */

size_t drinfeld_poly_length(const drinfeld_poly *poly)
{
    return poly ? poly->value.len : 0;
}

static bool dr_check_room(const drinfeld_poly *poly, size_t count, size_t size)
{
    return dr_require(poly->field->ctx,
                      count >= poly->value.len && dr_elements_fit(poly->field, size),
                      DRINFELD_BAD_ARGUMENT, "the coefficients do not fit");
}

drinfeld_status drinfeld_poly_to_u64(uint64_t *coefficients, size_t count,
                                     const drinfeld_poly *poly)
{
    if (!poly || (count && !coefficients))
        return dr_null_argument(dr_poly_context(poly));
    const dr_fq *F = poly->field;
    const size_t mark = dr_begin(F->ctx);
    for (size_t i = dr_check_room(poly, count, 8) ? count : 0; i--;) {
        uint64_t limbs[2] = {0, 0};
        if (i < poly->value.len)
            F->op.decode(F, limbs, dr_at(F, poly->value.c, i));
        coefficients[i] = limbs[0];
    }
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
        dr_natural_to_bytes(F->ctx, coefficients + i * size, size,
                            dr_natural_of(limbs, F->order.count));
        dr_work(F->ctx, dr_width(F));
    }
    return dr_end(F->ctx, mark);
}

drinfeld_status drinfeld_poly_to_bits(uint64_t *words, size_t count, const drinfeld_poly *poly)
{
    if (!poly || (count && !words))
        return dr_null_argument(dr_poly_context(poly));
    const dr_fq *F = poly->field;
    const size_t mark = dr_begin(F->ctx);
    if (dr_check_bits(F) && dr_check_room(poly, count, 1) && count) {
        memset(words, 0, 8 * dr_ceil_div(count, 64));
        if (dr_packed(F))
            dr_slice(F, words, poly->value.c, poly->value.len, 0, count);
        for (size_t i = 0; !dr_packed(F) && i < poly->value.len; i++)
            words[i / 64] |= poly->value.c[i] << i % 64;
    }
    return dr_end(F->ctx, mark);
}

#endif

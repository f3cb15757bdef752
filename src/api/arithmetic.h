/* The public arithmetic of polynomials, and of elements as constants. */
#ifndef DR_API_ARITHMETIC_H
#define DR_API_ARITHMETIC_H

#include "calculation.h"

/* The element, followed by room for another; NULL after a failure. */
static uint64_t *dr_element_of(const dr_fq *F, dr_poly a)
{
    uint64_t *element = dr_scratch_words(F->ctx, 2 * dr_width(F));
    if (!dr_require(F->ctx, a.len <= 1, DRINFELD_BAD_ARGUMENT, "this needs a constant polynomial"))
        return NULL;
    memset(element, 0, 16 * dr_width(F));
    dr_slice(F, element, a.c, a.len, 0, 1);
    return element;
}

/* ---- Making and inspecting ------------------------------------------------------------------- */

static void dr_do_poly_copy(dr_calculation *C)
{
    C->result[0] = C->a;
}

drinfeld_status drinfeld_poly_copy(drinfeld_poly **poly, const drinfeld_poly *a)
{
    return dr_calculate(dr_do_poly_copy, &(dr_request){{poly}, a, a, .count = 1});
}

static void dr_do_poly_coefficient(dr_calculation *C)
{
    if (C->request->size < C->a.len)
        C->result[0] = dr_poly_slice(C->F, C->a, C->request->size, 1);
}

drinfeld_status drinfeld_poly_coefficient(drinfeld_poly **c, const drinfeld_poly *poly, size_t i)
{
    return dr_calculate(dr_do_poly_coefficient,
                        &(dr_request){{c}, poly, poly, .count = 1, .size = i});
}

drinfeld_status drinfeld_poly_compare(int *order, const drinfeld_poly *a, const drinfeld_poly *b)
{
    if (order)
        *order = 0;
    if (!order || !a || !b)
        return dr_null_argument(dr_poly_context(a ? a : b));
    const size_t mark = dr_begin(a->field->ctx);
    if (dr_goes_with(a, a) && dr_goes_with(b, a))
        *order = dr_poly_compare(a->field, a->value, b->value);
    return dr_end(a->field->ctx, mark);
}

ptrdiff_t drinfeld_poly_degree(const drinfeld_poly *poly)
{
    return (ptrdiff_t)drinfeld_poly_length(poly) - 1;
}

drinfeld_status drinfeld_poly_from_i64(drinfeld_poly **poly, drinfeld_field *field,
                                       const int64_t *coefficients, size_t count)
{
    if (!dr_may_import(poly, field, coefficients, count))
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_check_degree(field->ctx, dr_minus(count, 1));
    uint64_t *c = dr_zeros(field, count), *element = dr_vector(field, 1);
    for (size_t i = 0; c && element && i < count; i++) {
        const uint64_t value = (uint64_t)coefficients[i];
        dr_fq_integer(field, element, coefficients[i] < 0 ? 0 - value : value);
        if (coefficients[i] < 0)
            field->op.negate(field, element, element, 1);
        dr_put(field, c, i, element);
    }
    *poly = dr_publish(field, dr_poly_in(field, c, count), NULL);
    return dr_end(field->ctx, mark);
}

drinfeld_status drinfeld_poly_from_roots(drinfeld_poly **poly, drinfeld_field *field,
                                         const drinfeld_poly *const *roots, size_t count)
{
    if (!dr_may_import(poly, field, roots, count))
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_check_degree(field->ctx, count);
    uint64_t *c = dr_zeros(field, count);
    for (size_t i = 0; c && i < count; i++)
        if (dr_require(field->ctx, roots[i] && roots[i]->field == field && roots[i]->value.len <= 1,
                       DRINFELD_BAD_ARGUMENT, "a root is not a constant over this field") &&
            roots[i]->value.len)
            dr_put(field, c, i, roots[i]->value.c);
    dr_announce_degree(field, count / 4);
    *poly = dr_publish(field, dr_from_roots(field, c, 0, count), NULL);
    return dr_end(field->ctx, mark);
}

drinfeld_status drinfeld_poly_from_roots_u64(drinfeld_poly **poly, drinfeld_field *field,
                                             const uint64_t *roots, size_t count)
{
    if (!dr_may_import(poly, field, roots, count))
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_check_degree(field->ctx, count);
    dr_announce_degree(field, count / 4);
    *poly = dr_publish(
        field, dr_from_roots(field, dr_import_words(field, roots, count).c, 0, count), NULL);
    return dr_end(field->ctx, mark);
}

/* ---- Polynomials ----------------------------------------------------------------------------- */

static void dr_do_add(dr_calculation *C)
{
    C->result[0] = dr_poly_copy(C->F, C->a, C->b.len);
    dr_poly_add(C->F, C->result, C->b);
}

drinfeld_status drinfeld_add(drinfeld_poly **r, const drinfeld_poly *a, const drinfeld_poly *b)
{
    return dr_calculate(dr_do_add, &(dr_request){{r}, a, b, .count = 1});
}

static void dr_do_subtract(dr_calculation *C)
{
    C->result[0] = dr_poly_difference(C->F, C->a, C->b);
}

drinfeld_status drinfeld_subtract(drinfeld_poly **r, const drinfeld_poly *a, const drinfeld_poly *b)
{
    return dr_calculate(dr_do_subtract, &(dr_request){{r}, a, b, .count = 1});
}

static void dr_do_negate(dr_calculation *C)
{
    C->result[0] = dr_poly_difference(C->F, dr_poly_zero(), C->a);
}

drinfeld_status drinfeld_negate(drinfeld_poly **r, const drinfeld_poly *a)
{
    return dr_calculate(dr_do_negate, &(dr_request){{r}, a, a, .count = 1});
}

static void dr_do_multiply(dr_calculation *C)
{
    if (dr_check_degree(C->F->ctx, dr_degree(C->a) + dr_degree(C->b)))
        C->result[0] = dr_poly_mul(C->F, C->a, C->b);
}

drinfeld_status drinfeld_multiply(drinfeld_poly **r, const drinfeld_poly *a, const drinfeld_poly *b)
{
    return dr_calculate(dr_do_multiply, &(dr_request){{r}, a, b, .count = 1});
}

static void dr_do_power(dr_calculation *C)
{
    const dr_natural exponent = dr_exponent_of(C);
    uint64_t *element = C->a.len <= 1 ? dr_element_of(C->F, C->a) : NULL;
    if (element) {
        dr_fq_power(C->F, element + dr_width(C->F), element, exponent);
        C->result[0] = dr_poly_in(C->F, element + dr_width(C->F), 1);
    } else if (dr_check_degree(C->F->ctx, dr_times(dr_degree(C->a), dr_natural_size(exponent)))) {
        dr_announce_degree(C->F, dr_degree(C->a) * dr_natural_size(exponent) / 4);
        C->result[0] = dr_poly_power(C->F, C->a, dr_natural_size(exponent));
    }
}

drinfeld_status drinfeld_power(drinfeld_poly **r, const drinfeld_poly *a, const uint8_t *exponent,
                               size_t size)
{
    return dr_calculate(dr_do_power, &(dr_request){{r},
                                                   a,
                                                   a,
                                                   .count = 1,
                                                   .exponent = exponent,
                                                   .size = size,
                                                   .missing = !exponent && size});
}

static void dr_do_monic(dr_calculation *C)
{
    C->result[0] = dr_poly_copy(C->F, C->a, 0);
    dr_poly_make_monic(C->F, C->result);
}

drinfeld_status drinfeld_monic(drinfeld_poly **r, const drinfeld_poly *a)
{
    return dr_calculate(dr_do_monic, &(dr_request){{r}, a, a, .count = 1});
}

static void dr_do_derivative(dr_calculation *C)
{
    C->result[0] = dr_poly_derivative(C->F, C->a);
}

drinfeld_status drinfeld_derivative(drinfeld_poly **r, const drinfeld_poly *a)
{
    return dr_calculate(dr_do_derivative, &(dr_request){{r}, a, a, .count = 1});
}

static void dr_do_divide(dr_calculation *C)
{
    C->result[1] = dr_poly_copy(C->F, C->a, 0);
    if (dr_check_divisor(C->F, C->b.len))
        C->result[0] = dr_poly_divide(C->F, &C->result[1], C->b);
}

drinfeld_status drinfeld_divide(drinfeld_poly **quotient, drinfeld_poly **remainder,
                                const drinfeld_poly *a, const drinfeld_poly *b)
{
    return dr_calculate(dr_do_divide,
                        &(dr_request){{quotient, remainder}, a, b, .count = 2, .optional = true});
}

static void dr_do_gcd(dr_calculation *C)
{
    if (!C->a.len)
        dr_poly_swap(&C->a, &C->b);
    if (C->a.len)
        C->result[0] = dr_poly_gcd(C->F, C->a, C->b);
}

drinfeld_status drinfeld_gcd(drinfeld_poly **gcd, const drinfeld_poly *a, const drinfeld_poly *b)
{
    return dr_calculate(dr_do_gcd, &(dr_request){{gcd}, a, b, .count = 1});
}

static void dr_do_extended_gcd(dr_calculation *C)
{
    dr_extended_gcd(C->F, C->result, C->a, C->b);
}

drinfeld_status drinfeld_extended_gcd(drinfeld_poly **gcd, drinfeld_poly **s, drinfeld_poly **t,
                                      const drinfeld_poly *a, const drinfeld_poly *b)
{
    return dr_calculate(dr_do_extended_gcd, &(dr_request){{gcd, s, t}, a, b, .count = 3});
}

static void dr_do_resultant(dr_calculation *C)
{
    C->result[0] = dr_resultant(C->F, C->a, C->b);
}

drinfeld_status drinfeld_resultant(drinfeld_poly **r, const drinfeld_poly *a,
                                   const drinfeld_poly *b)
{
    return dr_calculate(dr_do_resultant, &(dr_request){{r}, a, b, .count = 1});
}

/* ---- Elements -------------------------------------------------------------------------------- */

static void dr_do_evaluate(dr_calculation *C)
{
    uint64_t *point = dr_element_of(C->F, C->b);
    if (point) {
        dr_value_at(C->F, point + dr_width(C->F), C->a, point);
        C->result[0] = dr_poly_in(C->F, point + dr_width(C->F), 1);
    }
}

drinfeld_status drinfeld_evaluate(drinfeld_poly **value, const drinfeld_poly *f,
                                  const drinfeld_poly *point)
{
    return dr_calculate(dr_do_evaluate, &(dr_request){{value}, f, point, .count = 1});
}

static void dr_do_invert(dr_calculation *C)
{
    if (dr_check_divisor(C->F, C->a.len) &&
        dr_require(C->F->ctx, C->a.len == 1, DRINFELD_NO_INVERSE, "only a constant has an inverse"))
        C->result[0] = dr_quotient(C->F, dr_poly_one(C->F), C->a);
}

drinfeld_status drinfeld_invert(drinfeld_poly **r, const drinfeld_poly *a)
{
    return dr_calculate(dr_do_invert, &(dr_request){{r}, a, a, .count = 1});
}

static void dr_do_sqrt(dr_calculation *C)
{
    uint64_t *element = dr_element_of(C->F, C->a);
    if (element) {
        dr_square_root(C->F, element + dr_width(C->F), element);
        C->result[0] = dr_poly_in(C->F, element + dr_width(C->F), 1);
    }
}

drinfeld_status drinfeld_sqrt(drinfeld_poly **r, const drinfeld_poly *a)
{
    return dr_calculate(dr_do_sqrt, &(dr_request){{r}, a, a, .count = 1});
}

#endif

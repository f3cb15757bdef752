/* The public arithmetic of polynomials, and of elements as constant polynomials. Most functions
 * here are a pair: the operation, named dr_do_, and the public call that runs it. See
 * calculation.h. */
#ifndef DR_API_ARITHMETIC_H
#define DR_API_ARITHMETIC_H

#include "calculation.h"
#include "../poly/tree.h"

/* ---- Making and inspecting ------------------------------------------------------------------- */

static void dr_do_poly_copy(dr_calculation *C)
{
    C->result[0] = C->a;
}

drinfeld_status drinfeld_poly_copy(drinfeld_poly **poly, const drinfeld_poly *a)
{
    return dr_calculate_from_one(dr_do_poly_copy, poly, a);
}

static void dr_do_poly_coefficient(dr_calculation *C)
{
    if (C->request->index < C->a.len)
        C->result[0] = dr_poly_slice(C->F, C->a, C->request->index, 1);
}

drinfeld_status drinfeld_poly_coefficient(drinfeld_poly **c, const drinfeld_poly *poly, size_t i)
{
    const dr_request request = {.result = {c}, .result_count = 1, .a = poly, .b = poly, .index = i};
    return dr_calculate(dr_do_poly_coefficient, &request);
}

drinfeld_status drinfeld_poly_compare(int *order, const drinfeld_poly *a, const drinfeld_poly *b)
{
    if (order)
        *order = 0;
    if (!order || !a || !b)
        return dr_null_argument(dr_poly_context(a ? a : b));
    const size_t mark = dr_begin(a->field->ctx);
    dr_goes_with(a, a); /* This notes the name of a's variable. */
    if (dr_goes_with(b, a))
        *order = dr_poly_compare(a->field, a->value, b->value);
    return dr_end(a->field->ctx, mark);
}

ptrdiff_t drinfeld_poly_degree(const drinfeld_poly *poly)
{
    return (ptrdiff_t)drinfeld_poly_length(poly) - 1;
}

static void dr_import_signed(const dr_fq *F, uint64_t *r, int64_t value)
{
    if (value >= 0) {
        dr_fq_integer(F, r, (uint64_t)value);
        return;
    }
    /* The negation is unsigned, since -INT64_MIN overflows. */
    dr_fq_integer(F, r, 0 - (uint64_t)value);
    F->op.negate(F, r, r, 1);
}

drinfeld_status drinfeld_poly_from_i64(drinfeld_poly **poly, drinfeld_field *field,
                                       const int64_t *coefficients, size_t count)
{
    const bool complete = dr_start_import(poly, field, coefficients, count);
    if (!complete)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_check_degree(field->ctx, dr_minus(count, 1));
    uint64_t *c = dr_zeros(field, count);
    uint64_t *element = dr_vector(field, 1);
    if (c && element) {
        for (size_t i = 0; i < count; i++) {
            dr_import_signed(field, element, coefficients[i]);
            dr_put(field, c, i, element);
        }
    }
    *poly = dr_publish(field, dr_poly_in(field, c, count), NULL);
    return dr_end(field->ctx, mark);
}

/* Returns a vector of the elements that these constant polynomials stand for. */
static const uint64_t *dr_import_roots(const dr_fq *F, const drinfeld_poly *const *roots,
                                       size_t count)
{
    uint64_t *elements = dr_zeros(F, count);
    if (!elements)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        const drinfeld_poly *root = roots[i];
        const bool is_element = root && root->field == F && root->value.len <= 1;
        if (!dr_require(F->ctx, is_element, DRINFELD_BAD_ARGUMENT,
                        "a root is not a constant polynomial over this field"))
            break;
        if (root->value.len > 0)
            dr_put(F, elements, i, root->value.c);
    }
    return elements;
}

drinfeld_status drinfeld_poly_from_roots(drinfeld_poly **poly, drinfeld_field *field,
                                         const drinfeld_poly *const *roots, size_t count)
{
    const bool complete = dr_start_import(poly, field, roots, count);
    if (!complete)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_check_degree(field->ctx, count);
    const uint64_t *elements = dr_import_roots(field, roots, count);
    dr_announce_arithmetic(field, count);
    *poly = dr_publish(field, dr_from_roots(field, elements, 0, count), NULL);
    return dr_end(field->ctx, mark);
}

drinfeld_status drinfeld_poly_from_roots_u64(drinfeld_poly **poly, drinfeld_field *field,
                                             const uint64_t *roots, size_t count)
{
    const bool complete = dr_start_import(poly, field, roots, count);
    if (!complete)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_check_degree(field->ctx, count);
    dr_announce_arithmetic(field, count);
    const uint64_t *elements = dr_import_words(field, roots, count).c;
    *poly = dr_publish(field, dr_from_roots(field, elements, 0, count), NULL);
    return dr_end(field->ctx, mark);
}

/* ---- Polynomials ----------------------------------------------------------------------------- */

static void dr_do_add(dr_calculation *C)
{
    C->result[0] = dr_poly_copy(C->F, C->a, C->b.len);
    dr_poly_add(C->F, &C->result[0], C->b);
}

drinfeld_status drinfeld_add(drinfeld_poly **r, const drinfeld_poly *a, const drinfeld_poly *b)
{
    return dr_calculate_from_two(dr_do_add, r, a, b);
}

static void dr_do_subtract(dr_calculation *C)
{
    C->result[0] = dr_poly_difference(C->F, C->a, C->b);
}

drinfeld_status drinfeld_subtract(drinfeld_poly **r, const drinfeld_poly *a, const drinfeld_poly *b)
{
    return dr_calculate_from_two(dr_do_subtract, r, a, b);
}

static void dr_do_negate(dr_calculation *C)
{
    C->result[0] = dr_poly_difference(C->F, dr_poly_zero(), C->a);
}

drinfeld_status drinfeld_negate(drinfeld_poly **r, const drinfeld_poly *a)
{
    return dr_calculate_from_one(dr_do_negate, r, a);
}

static void dr_do_multiply(dr_calculation *C)
{
    if (dr_check_degree(C->F->ctx, dr_degree(C->a) + dr_degree(C->b)))
        C->result[0] = dr_poly_mul(C->F, C->a, C->b);
}

drinfeld_status drinfeld_multiply(drinfeld_poly **r, const drinfeld_poly *a, const drinfeld_poly *b)
{
    return dr_calculate_from_two(dr_do_multiply, r, a, b);
}

/* A constant may have an exponent of any size. */
static dr_poly dr_power_of_constant(const dr_fq *F, dr_poly a, dr_natural exponent)
{
    const uint64_t *element = dr_element_of(F, a);
    uint64_t *power = dr_zeros(F, 1);
    if (!element || !power)
        return dr_poly_zero();
    dr_fq_power(F, power, element, exponent);
    return dr_poly_in(F, power, 1);
}

static void dr_do_power(dr_calculation *C)
{
    const dr_natural exponent = dr_exponent_of(C);
    if (C->a.len <= 1) {
        C->result[0] = dr_power_of_constant(C->F, C->a, exponent);
        return;
    }
    const size_t degree = dr_times(dr_degree(C->a), dr_natural_size(exponent));
    if (!dr_check_degree(C->F->ctx, degree))
        return;
    dr_announce_arithmetic(C->F, degree);
    C->result[0] = dr_poly_power(C->F, C->a, dr_natural_size(exponent));
}

drinfeld_status drinfeld_power(drinfeld_poly **r, const drinfeld_poly *a, const uint8_t *exponent,
                               size_t size)
{
    const dr_request request = {.result = {r},
                                .result_count = 1,
                                .a = a,
                                .b = a,
                                .exponent = exponent,
                                .exponent_size = size,
                                .lacks_argument = size > 0 && !exponent};
    return dr_calculate(dr_do_power, &request);
}

static void dr_do_monic(dr_calculation *C)
{
    C->result[0] = dr_poly_copy(C->F, C->a, 0);
    dr_poly_make_monic(C->F, &C->result[0]);
}

drinfeld_status drinfeld_monic(drinfeld_poly **r, const drinfeld_poly *a)
{
    return dr_calculate_from_one(dr_do_monic, r, a);
}

static void dr_do_derivative(dr_calculation *C)
{
    C->result[0] = dr_poly_derivative(C->F, C->a);
}

drinfeld_status drinfeld_derivative(drinfeld_poly **r, const drinfeld_poly *a)
{
    return dr_calculate_from_one(dr_do_derivative, r, a);
}

static void dr_do_divide(dr_calculation *C)
{
    dr_poly *quotient = &C->result[0], *remainder = &C->result[1];
    *remainder = dr_poly_copy(C->F, C->a, 0);
    if (dr_check_divisor(C->F, C->b.len > 0))
        *quotient = dr_poly_divide(C->F, remainder, C->b);
}

drinfeld_status drinfeld_divide(drinfeld_poly **quotient, drinfeld_poly **remainder,
                                const drinfeld_poly *a, const drinfeld_poly *b)
{
    const dr_request request = {.result = {quotient, remainder},
                                .result_count = 2,
                                .results_are_optional = true,
                                .a = a,
                                .b = b};
    return dr_calculate(dr_do_divide, &request);
}

static void dr_do_gcd(dr_calculation *C)
{
    /* A nonzero operand goes first. If there is none, the result stays zero. */
    if (C->a.len == 0)
        dr_poly_swap(&C->a, &C->b);
    if (C->a.len > 0)
        C->result[0] = dr_poly_gcd(C->F, C->a, C->b);
}

drinfeld_status drinfeld_gcd(drinfeld_poly **gcd, const drinfeld_poly *a, const drinfeld_poly *b)
{
    return dr_calculate_from_two(dr_do_gcd, gcd, a, b);
}

static void dr_do_extended_gcd(dr_calculation *C)
{
    drinfeld_poly **const *wanted = C->request->result;
    if (wanted[1] || wanted[2])
        dr_extended_gcd(C->F, C->result, C->a, C->b);
    else
        dr_do_gcd(C);
}

drinfeld_status drinfeld_extended_gcd(drinfeld_poly **gcd, drinfeld_poly **s, drinfeld_poly **t,
                                      const drinfeld_poly *a, const drinfeld_poly *b)
{
    const dr_request request = {
        .result = {gcd, s, t}, .result_count = 3, .results_are_optional = true, .a = a, .b = b};
    return dr_calculate(dr_do_extended_gcd, &request);
}

static void dr_do_lcm(dr_calculation *C)
{
    if (C->a.len == 0 || C->b.len == 0)
        return;
    C->a = dr_quotient(C->F, C->a, dr_poly_gcd(C->F, C->a, C->b));
    dr_do_multiply(C);
    dr_poly_make_monic(C->F, &C->result[0]);
}

drinfeld_status drinfeld_lcm(drinfeld_poly **lcm, const drinfeld_poly *a, const drinfeld_poly *b)
{
    return dr_calculate_from_two(dr_do_lcm, lcm, a, b);
}

static void dr_do_fraction(dr_calculation *C)
{
    const dr_fq *F = C->F;
    const dr_poly f = C->b;
    const size_t degree = C->request->index;
    if (!dr_check_divisor(F, f.len > 0) ||
        !dr_require(F->ctx, degree < dr_degree(f), DRINFELD_BAD_ARGUMENT,
                    "the numerator's degree must be less than that of the modulus"))
        return;
    dr_euclid_row rows[2];
    dr_partial_gcd(F, rows, dr_remainder(F, C->a, f, 0), f, degree + 1);
    const dr_poly lead = dr_leading_constant(F, rows[1].t);
    C->result[0] = dr_quotient(F, rows[1].remainder, lead);
    C->result[1] = dr_quotient(F, rows[1].t, lead);
}

drinfeld_status drinfeld_fraction(drinfeld_poly **r, drinfeld_poly **t, const drinfeld_poly *a,
                                  const drinfeld_poly *f, size_t degree)
{
    const dr_request request = {.result = {r, t},
                                .result_count = 2,
                                .results_are_optional = true,
                                .a = a,
                                .b = f,
                                .index = degree};
    return dr_calculate(dr_do_fraction, &request);
}

static void dr_do_resultant(dr_calculation *C)
{
    C->result[0] = dr_poly_resultant(C->F, C->a, C->b);
}

drinfeld_status drinfeld_resultant(drinfeld_poly **r, const drinfeld_poly *a,
                                   const drinfeld_poly *b)
{
    return dr_calculate_from_two(dr_do_resultant, r, a, b);
}

/* ---- Elements -------------------------------------------------------------------------------- */

static void dr_do_evaluate(dr_calculation *C)
{
    const uint64_t *point = dr_element_of(C->F, C->b);
    uint64_t *value = dr_zeros(C->F, 1);
    if (!point || !value)
        return;
    dr_value_at(C->F, value, C->a, point);
    C->result[0] = dr_poly_in(C->F, value, 1);
}

drinfeld_status drinfeld_evaluate(drinfeld_poly **value, const drinfeld_poly *f,
                                  const drinfeld_poly *point)
{
    return dr_calculate_from_two(dr_do_evaluate, value, f, point);
}

static void dr_do_invert(dr_calculation *C)
{
    if (!dr_check_divisor(C->F, C->a.len > 0))
        return;
    if (!dr_require(C->F->ctx, C->a.len == 1, DRINFELD_NO_INVERSE,
                    "the polynomial is not a constant, so it has no inverse"))
        return;
    C->result[0] = dr_quotient(C->F, dr_poly_one(C->F), C->a);
}

drinfeld_status drinfeld_invert(drinfeld_poly **r, const drinfeld_poly *a)
{
    return dr_calculate_from_one(dr_do_invert, r, a);
}

static void dr_do_sqrt(dr_calculation *C)
{
    const uint64_t *element = dr_element_of(C->F, C->a);
    uint64_t *root = dr_zeros(C->F, 1);
    if (!element || !root)
        return;
    dr_square_root(C->F, root, element);
    C->result[0] = dr_poly_in(C->F, root, 1);
}

drinfeld_status drinfeld_sqrt(drinfeld_poly **r, const drinfeld_poly *a)
{
    return dr_calculate_from_one(dr_do_sqrt, r, a);
}

/* An element of an extension is a residue modulo the field's modulus. */
static dr_poly dr_element_minpoly(const dr_fq *F, const uint64_t *element)
{
    const dr_fq *prime = dr_base(F);
    if (!prime)
        return dr_from_roots(F, element, 0, 1);
    dr_announce_arithmetic(prime, F->degree);
    dr_modulus M;
    dr_modulus_init(&M, prime, F->modulus->value);
    uint64_t *residue = dr_vector(prime, F->degree);
    if (residue)
        dr_slice(prime, residue, element, F->degree, 0, F->degree);
    return dr_minimal_polynomial(&M, dr_poly_in(prime, residue, F->degree));
}

drinfeld_status drinfeld_element_minpoly(drinfeld_poly **m, const drinfeld_poly *a)
{
    if (m)
        *m = NULL;
    if (!m || !a)
        return dr_null_argument(dr_poly_context(a));
    const dr_fq *F = a->field;
    const size_t mark = dr_begin(F->ctx);
    dr_stage(F->ctx, "calculating", 0, 0);
    const uint64_t *element = dr_element_of(F, a->value);
    if (element)
        *m = dr_publish(dr_prime_field(F), dr_element_minpoly(F, element), NULL);
    return dr_end(F->ctx, mark);
}

#endif

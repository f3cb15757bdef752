/* The public arithmetic of elements that are integers of one word. */
#ifndef DR_API_ELEMENTS_H
#define DR_API_ELEMENTS_H

#include "calculation.h"

/* The second operand, in one of its forms. */
typedef struct {
    uint64_t integer, exponent;
    const drinfeld_poly *poly;
    uint64_t *element;
} dr_second_operand;

typedef void dr_element_operation(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                  const dr_second_operand *b);

/* The scratch memory that these need comes from the stack, unless it comes from a buffer. */
enum { DR_ELEMENT_SCRATCH = DR_HAS_FAST ? 16384 : DR_HAS_HOOKS ? 256 : 8 };

static drinfeld_status dr_operate_in_scratch(dr_element_operation *operation, uint64_t *r,
                                             const dr_fq *F, uint64_t a, dr_second_operand b)
{
    if (r)
        *r = 0;
    if (!r || !F)
        return dr_null_argument(dr_field_context(F));
    drinfeld_context *ctx = F->ctx;
    const size_t mark = dr_begin(ctx), width = dr_width(F);
    uint64_t limbs[2] = {0, 0}, *elements = NULL;
    if (dr_require(ctx, dr_elements_fit(F, 8), DRINFELD_BAD_ARGUMENT, "the elements do not fit") &&
        dr_is_element(F, a) && dr_is_element(F, b.integer))
        elements = dr_scratch_words(ctx, 3 * width);
    if (elements) {
        dr_make_logs_if_due(F, 1);
        b.element = elements + width;
        F->op.encode(F, elements, dr_natural_of(&a, 1));
        F->op.encode(F, b.element, dr_natural_of(&b.integer, 1));
        operation(F, memset(b.element + width, 0, 8 * width), elements, &b);
        F->op.decode(F, limbs, b.element + width);
    }
    *r = dr_failed(ctx) ? 0 : limbs[0];
    return dr_end(ctx, mark);
}

DR_APART drinfeld_status dr_operate_on_stack(dr_element_operation *operation, uint64_t *r,
                                             const dr_fq *F, uint64_t a, dr_second_operand b)
{
    unsigned char lent[DR_ELEMENT_SCRATCH + DR_ALIGNMENT];
    dr_chunk *bottom = &F->ctx->bottom;
    bottom->end = dr_align_down(lent + sizeof lent);
    bottom->limit = DR_ELEMENT_SCRATCH;
    const drinfeld_status status = dr_operate_in_scratch(operation, r, F, a, b);
    bottom->end = NULL;
    bottom->limit = 0;
    return status;
}

static drinfeld_status dr_operate_on_elements(dr_element_operation *operation, uint64_t *r,
                                              const dr_fq *F, uint64_t a, dr_second_operand b)
{
    return (F && !dr_in_buffer(F->ctx) ? dr_operate_on_stack : dr_operate_in_scratch)(operation, r,
                                                                                      F, a, b);
}

static void dr_add_element(const dr_fq *F, uint64_t *r, const uint64_t *a,
                           const dr_second_operand *b)
{
    F->op.add(F, r, a, b->element, 1);
}

drinfeld_status drinfeld_add_u64(uint64_t *r, drinfeld_field *field, uint64_t a, uint64_t b)
{
    return dr_operate_on_elements(dr_add_element, r, field, a, (dr_second_operand){.integer = b});
}

static void dr_subtract_element(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                const dr_second_operand *b)
{
    F->op.sub(F, r, a, b->element, 1);
}

drinfeld_status drinfeld_subtract_u64(uint64_t *r, drinfeld_field *field, uint64_t a, uint64_t b)
{
    return dr_operate_on_elements(dr_subtract_element, r, field, a,
                                  (dr_second_operand){.integer = b});
}

static void dr_multiply_element(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                const dr_second_operand *b)
{
    F->op.mul(F, r, a, b->element);
}

drinfeld_status drinfeld_multiply_u64(uint64_t *r, drinfeld_field *field, uint64_t a, uint64_t b)
{
    return dr_operate_on_elements(dr_multiply_element, r, field, a,
                                  (dr_second_operand){.integer = b});
}

static void dr_power_element(const dr_fq *F, uint64_t *r, const uint64_t *a,
                             const dr_second_operand *b)
{
    dr_fq_power(F, r, a, dr_natural_of(&b->exponent, 1));
}

drinfeld_status drinfeld_power_u64(uint64_t *r, drinfeld_field *field, uint64_t a,
                                   uint64_t exponent)
{
    return dr_operate_on_elements(dr_power_element, r, field, a,
                                  (dr_second_operand){.exponent = exponent});
}

static void dr_invert_element(const dr_fq *F, uint64_t *r, const uint64_t *a,
                              const dr_second_operand *b)
{
    (void)b;
    if (dr_check_divisor(F, !dr_is_zero(F, a)))
        F->op.invert(F, r, a);
}

drinfeld_status drinfeld_invert_u64(uint64_t *r, drinfeld_field *field, uint64_t a)
{
    return dr_operate_on_elements(dr_invert_element, r, field, a, (dr_second_operand){0});
}

static void dr_sqrt_element(const dr_fq *F, uint64_t *r, const uint64_t *a,
                            const dr_second_operand *b)
{
    (void)b;
    dr_square_root(F, r, a);
}

drinfeld_status drinfeld_sqrt_u64(uint64_t *r, drinfeld_field *field, uint64_t a)
{
    return dr_operate_on_elements(dr_sqrt_element, r, field, a, (dr_second_operand){0});
}

static void dr_evaluate_element(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                const dr_second_operand *b)
{
    dr_value_at(F, r, b->poly->value, a);
}

drinfeld_status drinfeld_evaluate_u64(uint64_t *value, const drinfeld_poly *f, uint64_t point)
{
    return dr_operate_on_elements(dr_evaluate_element, value, f ? f->field : NULL, point,
                                  (dr_second_operand){.poly = f});
}

#endif

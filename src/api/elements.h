/* The public arithmetic of elements that are given as integers of one word. Each call encodes its
 * operands in the field's own form, runs an operation on them, and decodes the result. None may
 * call the allocator, so the scratch memory comes from the C stack unless the context has a
 * buffer.
 *
 * A sum or a product of two words needs none of that, and is done at once. */
#ifndef DR_API_ELEMENTS_H
#define DR_API_ELEMENTS_H

#include "calculation.h"

/* The second operand. A public function sets at most one of the first three members. */
typedef struct {
    uint64_t integer; /* an element, as the user gives it */
    uint64_t exponent;
    const drinfeld_poly *poly;
    uint64_t *element; /* `integer`, in the field's own form */
} dr_second_operand;

typedef void dr_element_operation(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                  const dr_second_operand *b);

/* The bytes of scratch memory that an operation may need. */
#if DR_HAS_FAST
enum { DR_ELEMENT_SCRATCH = 16384 }; /* An extension's elements are multiplied as polynomials. */
#elif DR_HAS_HOOKS
enum { DR_ELEMENT_SCRATCH = 256 }; /* Every element is one word. */
#else
enum { DR_ELEMENT_SCRATCH = 8 }; /* Every context has a buffer, so this is never used. */
#endif

/* Lets GF(2^k) prepare quicker products, once it has done enough of them. */
#if DR_HAS_FAST
#define dr_announce_product(F) dr_announce_degree(F, 1)
#else
#define dr_announce_product(F) dr_make_logs_if_due(F, 1)
#endif

/* Fails unless the operands are elements of a field that these functions serve. Returns whether the
 * call may go on. */
static inline bool dr_check_word_operands(const dr_fq *F, uint64_t a, uint64_t b)
{
    return dr_check_fits_word(F) && dr_check_integer(F, a) && dr_check_integer(F, b);
}

/* Does the whole of a public call, in whatever scratch memory the context has. */
static drinfeld_status dr_operate_in_scratch(dr_element_operation *operation, uint64_t *r,
                                             const dr_fq *F, uint64_t a, dr_second_operand b)
{
    if (r)
        *r = 0;
    if (!r || !F)
        return dr_null_argument(dr_field_context(F));
    drinfeld_context *ctx = F->ctx;
    const size_t mark = dr_begin(ctx), width = dr_width(F);
    uint64_t *elements = NULL;
    if (dr_check_word_operands(F, a, b.integer))
        elements = dr_scratch_words(ctx, 3 * width);
    if (!elements)
        return dr_end(ctx, mark);

    uint64_t *first = elements, *result = elements + 2 * width;
    b.element = elements + width;
    if (dr_is_binary_word(F))
        dr_announce_product(F);
    F->op.encode(F, first, dr_natural_of(&a, 1));
    F->op.encode(F, b.element, dr_natural_of(&b.integer, 1));
    memset(result, 0, 8 * width);
    operation(F, result, first, &b);

    /* op.decode writes as many limbs as the order has, which is two for 2^64. */
    uint64_t limbs[2] = {0, 0};
    F->op.decode(F, limbs, result);
    if (!dr_failed(ctx))
        *r = limbs[0];
    return dr_end(ctx, mark);
}

/* Does the same with an array on the C stack as the bottom chunk, which is otherwise empty in a
 * context on an allocator. */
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
    if (F && !dr_in_buffer(F->ctx))
        return dr_operate_on_stack(operation, r, F, a, b);
    return dr_operate_in_scratch(operation, r, F, a, b);
}

/* Whether a call can be done at once: the field's elements are single words, and both operands are
 * below its order. An order of 2^64 has the low limb 0, which wraps round as it should. */
DR_INLINE bool dr_are_plain_words(const uint64_t *r, const dr_fq *F, uint64_t a, uint64_t b)
{
    return r && F && dr_width(F) == 1 && a <= *F->order.limb - 1 && b <= *F->order.limb - 1;
}

/* Ends such a call, which cannot fail. */
DR_INLINE drinfeld_status dr_done_at_once(const dr_fq *F)
{
    F->ctx->message = "";
    F->ctx->error_offset = SIZE_MAX;
    return DRINFELD_OK;
}

static void dr_add_element(const dr_fq *F, uint64_t *r, const uint64_t *a,
                           const dr_second_operand *b)
{
    F->op.add(F, r, a, b->element, 1);
}

drinfeld_status drinfeld_add_u64(uint64_t *r, drinfeld_field *field, uint64_t a, uint64_t b)
{
    if (!dr_are_plain_words(r, field, a, b))
        return dr_operate_on_elements(dr_add_element, r, field, a,
                                      (dr_second_operand){.integer = b});
    *r = dr_is_binary(field) ? a ^ b : dr_word_plus(a, b, field->p);
    return dr_done_at_once(field);
}

static void dr_subtract_element(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                const dr_second_operand *b)
{
    F->op.sub(F, r, a, b->element, 1);
}

drinfeld_status drinfeld_subtract_u64(uint64_t *r, drinfeld_field *field, uint64_t a, uint64_t b)
{
    if (!dr_are_plain_words(r, field, a, b))
        return dr_operate_on_elements(dr_subtract_element, r, field, a,
                                      (dr_second_operand){.integer = b});
    *r = dr_is_binary(field) ? a ^ b : dr_word_minus(a, b, field->p);
    return dr_done_at_once(field);
}

static void dr_multiply_element(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                const dr_second_operand *b)
{
    F->op.mul(F, r, a, b->element);
}

/* An element of GF(2^k) is its own integer. Modulo p, Montgomery's product of the integer a by the
 * element b R is the integer a b. A 64-bit core does that without a call. */
DR_INLINE uint64_t dr_product_of_integers(const dr_fq *F, uint64_t a, uint64_t b)
{
    if (!DR_HAS_HALVES && !dr_is_binary(F)) {
        b = dr_redc(dr_mul_wide(b, F->as.word.r2), F->p, F->p_inverse);
        return dr_redc(dr_mul_wide(a, b), F->p, F->p_inverse);
    }
    if (!dr_is_binary(F))
        F->op.mul(F, &b, &b, &F->as.word.r2);
    F->op.mul(F, &a, &a, &b);
    return a;
}

drinfeld_status drinfeld_multiply_u64(uint64_t *r, drinfeld_field *field, uint64_t a, uint64_t b)
{
    if (!dr_are_plain_words(r, field, a, b) || dr_awaits_quicker_products(field))
        return dr_operate_on_elements(dr_multiply_element, r, field, a,
                                      (dr_second_operand){.integer = b});
    *r = dr_product_of_integers(field, a, b);
    return dr_done_at_once(field);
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
    const dr_fq *F = f ? f->field : NULL;
    return dr_operate_on_elements(dr_evaluate_element, value, F, point,
                                  (dr_second_operand){.poly = f});
}

#endif

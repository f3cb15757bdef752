/* What the public arithmetic shares.
 *
 * Each public function describes its arguments in a dr_request, and passes that to dr_calculate
 * with an operation. dr_calculate checks the operands, runs the operation in scratch memory, and
 * hands the results to the user. The operation is passed as a function, so that a program links
 * only the operations that it calls. */
#ifndef DR_API_CALCULATION_H
#define DR_API_CALCULATION_H

#include "coefficients.h"
#include "../poly/algebra.h"

/* In a buffer, or if f is a constant, only f is kept and M.F is NULL. */
struct drinfeld_modulus {
    drinfeld_poly *f; /* monic */
    dr_modulus M;     /* f, prepared */
    dr_chunk chunks;  /* heads the chain of scratch chunks that hold the tables of M */
};

enum { DR_MOST_RESULTS = 3 };

/* The arguments of a public call. */
typedef struct {
    drinfeld_poly **result[DR_MOST_RESULTS];
    size_t result_count;
    bool results_are_optional; /* a result that is NULL is not made, and is no error */

    const drinfeld_poly *a, *b; /* if there is only one operand, it is both of these */
    bool a_has_own_variable;    /* its variable need not have the same name as that of b */

    /* Only some operations have these. */
    const drinfeld_modulus *modulus;
    const uint8_t *exponent;
    size_t exponent_size;
    size_t index;            /* of a coefficient, or the highest degree of a numerator */
    size_t a_count, b_count; /* of the elements, if the operands are lists */
    int *answer;             /* a further result, or NULL */
    bool lacks_argument;     /* the modulus or the exponent is needed, and is NULL */
} dr_request;

/* What an operation works on. Its results start as zero, and may be left in scratch memory. */
typedef struct {
    const dr_fq *F;
    dr_poly a, b;
    dr_poly result[DR_MOST_RESULTS];
    const dr_request *request;
} dr_calculation;

typedef void dr_calculator(dr_calculation *C);

/* dr_announce_degree reckons with the work of factoring. Plain arithmetic is far less, and is
 * counted as factoring at a quarter of the degree. */
#define dr_announce_arithmetic(F, degree) dr_announce_degree(F, (degree) / 4)

static bool dr_request_is_complete(const dr_request *R)
{
    for (size_t i = 0; i < R->result_count; i++)
        if (!R->result[i] && !R->results_are_optional)
            return false;
    return R->a && R->b && !R->lacks_argument;
}

/* Returns the context of the first argument that is not NULL, or NULL if they all are. */
static drinfeld_context *dr_request_context(const dr_request *R)
{
    if (R->a)
        return dr_poly_context(R->a);
    if (R->b)
        return dr_poly_context(R->b);
    return R->modulus ? dr_poly_context(R->modulus->f) : NULL;
}

/* Fails unless the operands are over one field and in one variable. The name of that variable is
 * left in the context. */
static void dr_check_operands(const dr_request *R)
{
    dr_goes_with(R->a, R->b);
    if (R->a_has_own_variable)
        R->b->field->ctx->variable = NULL;
    dr_goes_with(R->b, R->b);
    if (R->modulus)
        dr_goes_with(R->modulus->f, R->b);
}

/* Hands the user all the results, or none of them after a failure. */
static void dr_publish_results(const dr_calculation *C)
{
    const dr_request *R = C->request;
    drinfeld_context *ctx = C->F->ctx;
    for (size_t i = 0; i < R->result_count; i++)
        if (R->result[i])
            *R->result[i] = dr_publish(C->F, C->result[i], ctx->variable);
    if (!dr_failed(ctx))
        return;
    for (size_t i = 0; i < R->result_count; i++) {
        if (R->result[i]) {
            drinfeld_poly_free(*R->result[i]);
            *R->result[i] = NULL;
        }
    }
}

/* Does the whole of a public call. */
static drinfeld_status dr_calculate(dr_calculator *calculator, const dr_request *R)
{
    for (size_t i = 0; i < R->result_count; i++)
        if (R->result[i])
            *R->result[i] = NULL;
    if (!dr_request_is_complete(R))
        return dr_null_argument(dr_request_context(R));

    const dr_fq *F = R->b->field;
    const size_t mark = dr_begin(F->ctx);
    dr_calculation C = {.F = F, .a = R->a->value, .b = R->b->value, .request = R};
    dr_stage(F->ctx, "calculating", 0, 0);
    dr_check_operands(R);
    dr_announce_arithmetic(F, dr_max(C.a.len, C.b.len));
    if (!dr_failed(F->ctx))
        calculator(&C);
    dr_publish_results(&C);
    return dr_end(F->ctx, mark);
}

/* Does the whole of a call that makes one result from two operands. */
static drinfeld_status dr_calculate_from_two(dr_calculator *calculator, drinfeld_poly **r,
                                             const drinfeld_poly *a, const drinfeld_poly *b)
{
    const dr_request request = {.result = {r}, .result_count = 1, .a = a, .b = b};
    return dr_calculate(calculator, &request);
}

static drinfeld_status dr_calculate_from_one(dr_calculator *calculator, drinfeld_poly **r,
                                             const drinfeld_poly *a)
{
    return dr_calculate_from_two(calculator, r, a, a);
}

static dr_natural dr_exponent_of(const dr_calculation *C)
{
    return dr_natural_from_bytes(C->F->ctx, C->request->exponent, C->request->exponent_size);
}

/* Returns the element that a constant polynomial stands for, in scratch memory. Returns NULL after
 * a failure, and fails if the polynomial is not a constant. */
static const uint64_t *dr_element_of(const dr_fq *F, dr_poly a)
{
    uint64_t *element = dr_zeros(F, 1);
    if (!dr_require(F->ctx, a.len <= 1, DRINFELD_BAD_ARGUMENT,
                    "the argument must be an element, but the polynomial is not a constant"))
        return NULL;
    dr_slice(F, element, a.c, a.len, 0, 1);
    return element;
}

/* Fails unless the divisor is nonzero. Returns whether the call may go on. */
static bool dr_check_divisor(const dr_fq *F, bool nonzero)
{
    return dr_require(F->ctx, nonzero, DRINFELD_DIVISION_BY_ZERO, "division by zero");
}

#endif

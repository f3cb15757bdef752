/* Expressions whose value is an integer, such as the order 2^255 - 19 or an exponent.
 *
 *     integer = ["+" | "-"] term {("+" | "-") term}
 *     term    = power {("*" | "/" | "//" | "<<") power}
 *     power   = (number | "(" integer ")") ["^" power]
 *
 * They are read by operator precedence. An operator waits on a stack, with its left operand, until
 * its right operand is complete. That stack is in the context's lasting memory, so nesting takes no
 * C stack, and the scratch memory of intermediate values can be released after each operator.
 *
 * A sum may be negative part of the way along, as 1 - 2 + 3 is. A sum in brackets may not end
 * negative, and the whole may only if the scanner's `negative` is set. A division must be exact. */
#ifndef DR_TEXT_INTEGER_EXPRESSIONS_H
#define DR_TEXT_INTEGER_EXPRESSIONS_H

#include "number_tokens.h"

typedef struct {
    dr_natural magnitude;
    bool negative;
    size_t start; /* the offset of its text */
} dr_integer;

/* An operator that waits for its right operand, or a bracket that waits to be closed. */
typedef struct dr_pending {
    struct dr_pending *below;
    dr_token operation; /* DR_OPEN for a bracket */
    dr_integer left;    /* for a bracket, only its start is used */
    uint64_t limbs[];   /* of the left operand */
} dr_pending;

typedef struct {
    dr_pending *top;
    size_t brackets; /* how many of the entries are brackets */
} dr_operator_stack;

typedef enum { DR_NO_OPERATOR, DR_SUM_LEVEL, DR_PRODUCT_LEVEL, DR_POWER_LEVEL } dr_precedence;

static dr_precedence dr_precedence_of(dr_token token)
{
    switch (token) {
    case DR_PLUS:
    case DR_MINUS:
        return DR_SUM_LEVEL;
    case DR_TIMES:
    case DR_OVER:
    case DR_SHIFT:
        return DR_PRODUCT_LEVEL;
    case DR_POWER:
        return DR_POWER_LEVEL;
    default:
        return DR_NO_OPERATOR;
    }
}

static void dr_push_operator(dr_scanner *S, dr_operator_stack *stack, dr_token operation,
                             dr_integer left)
{
    const size_t count = left.magnitude.count;
    dr_pending *entry = dr_allocate(S->ctx, sizeof *entry + count * sizeof *entry->limbs);
    if (!entry) {
        S->token = DR_END;
        return;
    }
    for (size_t i = 0; i < count; i++)
        entry->limbs[i] = left.magnitude.limb[i];
    entry->left = left;
    entry->left.magnitude.limb = entry->limbs;
    entry->operation = operation;
    entry->below = stack->top;
    stack->top = entry;
}

static void dr_pop_operator(dr_operator_stack *stack)
{
    dr_pending *entry = stack->top;
    stack->top = entry->below;
    dr_free(entry);
}

/* Returns a + b, or a - b if it is to `subtract`. */
static dr_integer dr_signed_sum(drinfeld_context *ctx, dr_integer a, dr_natural b, bool subtract)
{
    if (a.negative == subtract) {
        a.magnitude = dr_natural_add(ctx, a.magnitude, b);
    } else if (dr_natural_compare(a.magnitude, b) >= 0) {
        a.magnitude = dr_natural_sub(ctx, a.magnitude, b);
    } else {
        a.magnitude = dr_natural_sub(ctx, b, a.magnitude);
        a.negative = !a.negative;
    }
    return a;
}

/* Returns base^exponent, unless that is past the limit. The offset is for the refusal. */
static dr_natural dr_integer_power(dr_scanner *S, size_t offset, dr_natural base,
                                   dr_natural exponent)
{
    const size_t e = dr_natural_size(exponent);
    const size_t least_bits = dr_times(dr_minus(dr_natural_bits(base), 1), e);
    const bool fits = dr_check_integer_bits(S, offset, least_bits);
    return dr_natural_power(S->ctx, base, fits ? e : 0);
}

static dr_natural dr_exact_quotient(dr_scanner *S, dr_natural a, dr_integer b)
{
    if (b.magnitude.count == 0)
        dr_reject_at(S, b.start, DRINFELD_BAD_TEXT, "division by zero");
    if (dr_failed(S->ctx))
        return (dr_natural){.count = 0};
    dr_natural remainder;
    const dr_natural quotient = dr_natural_divide(S->ctx, &remainder, a, b.magnitude);
    if (remainder.count > 0)
        dr_reject_at(S, b.start, DRINFELD_BAD_TEXT,
                     "the division by this leaves a remainder, so the result is no integer");
    return quotient;
}

/* The result never shares its limbs with a, whose entry of the stack is freed next. Only a partial
 * sum can be negative, so the other operators need not look at signs. */
static dr_integer dr_apply_operator(dr_scanner *S, dr_integer a, dr_token operation, dr_integer b)
{
    drinfeld_context *ctx = S->ctx;
    if (operation == DR_PLUS || operation == DR_MINUS)
        return dr_signed_sum(ctx, a, b.magnitude, operation == DR_MINUS);
    if (operation == DR_POWER) {
        a.magnitude = dr_integer_power(S, a.start, a.magnitude, b.magnitude);
        S->depth--; /* each power that waits counts as a level of nesting */
    } else if (operation == DR_OVER) {
        a.magnitude = dr_exact_quotient(S, a.magnitude, b);
    } else {
        if (operation == DR_SHIFT)
            b.magnitude = dr_integer_power(S, a.start, dr_natural_word(ctx, 2), b.magnitude);
        dr_check_integer_bits(S, a.start, dr_natural_bits(a.magnitude));
        a.magnitude = dr_natural_mul(ctx, a.magnitude, b.magnitude);
    }
    return a;
}

/* 1<<31 - 1 is 2^30 in C and Python, but 2^31 - 1 in Go. So the operator here is refused if it puts
 * a shift in the same brackets as a sum or a product. */
static void dr_refuse_unclear_shift(dr_scanner *S, const dr_pending *waiting)
{
    while (waiting && waiting->operation == DR_POWER)
        waiting = waiting->below;
    if (!waiting || waiting->operation == DR_OPEN)
        return;
    if ((waiting->operation == DR_SHIFT) != (S->token == DR_SHIFT))
        dr_reject(S, "languages differ on how tightly << binds; put brackets round the shift");
}

/* Applies the waiting operators that bind at least as tightly as the next one, down to the nearest
 * bracket. Powers group from the right, so nothing is applied before another power. */
static dr_integer dr_apply_pending(dr_scanner *S, dr_operator_stack *stack, dr_integer right,
                                   dr_precedence next)
{
    if (next == DR_POWER_LEVEL)
        return right;
    while (stack->top && stack->top->operation != DR_OPEN &&
           dr_precedence_of(stack->top->operation) >= next) {
        right = dr_apply_operator(S, stack->top->left, stack->top->operation, right);
        dr_pop_operator(stack);
    }
    return right;
}

/* Passes the sign that a sum may start with. It reads -a as 0 - a. */
static void dr_read_leading_sign(dr_scanner *S, dr_operator_stack *stack)
{
    const dr_integer zero = {.start = S->start};
    if (dr_accept(S, DR_MINUS))
        dr_push_operator(S, stack, DR_MINUS, zero);
    else
        dr_accept(S, DR_PLUS);
}

/* Passes any opening brackets, and returns the number after them. */
static dr_integer dr_read_operand(dr_scanner *S, dr_operator_stack *stack)
{
    while (S->token == DR_OPEN) {
        const dr_integer bracket = {.start = dr_open_bracket(S)};
        dr_push_operator(S, stack, DR_OPEN, bracket);
        stack->brackets++;
        dr_read_leading_sign(S, stack);
    }
    dr_integer number = {.start = S->start};
    number.magnitude = dr_read_number(S);
    return number;
}

static bool dr_is_below_zero(dr_integer a)
{
    return a.negative && a.magnitude.count > 0;
}

static void dr_refuse_negative(dr_scanner *S, dr_integer a)
{
    if (dr_is_below_zero(a))
        dr_reject_at(S, a.start, DRINFELD_BAD_TEXT, "this integer must not be negative");
}

/* Closes the bracket on top of the stack, and returns the sum in it as an operand. */
static dr_integer dr_close_integer_bracket(dr_scanner *S, dr_operator_stack *stack, dr_integer sum)
{
    const size_t opening = stack->top->left.start;
    dr_refuse_negative(S, sum);
    dr_close_bracket(S, opening);
    dr_pop_operator(stack);
    stack->brackets--;
    return (dr_integer){.magnitude = sum.magnitude, .start = opening};
}

/* Reads an expression, which ends before an operator outside brackets that binds less tightly than
 * `loosest`. */
static dr_natural dr_read_operations(dr_scanner *S, dr_precedence loosest)
{
    const size_t mark = dr_mark(S->ctx);
    dr_operator_stack stack = {.top = NULL, .brackets = 0};
    if (loosest == DR_SUM_LEVEL)
        dr_read_leading_sign(S, &stack);
    dr_integer value = dr_read_operand(S, &stack);
    for (;;) {
        const dr_token operation = S->token;
        dr_precedence next = dr_precedence_of(operation);
        if (stack.brackets == 0 && next < loosest)
            next = DR_NO_OPERATOR;
        if (next == DR_SUM_LEVEL || next == DR_PRODUCT_LEVEL)
            dr_refuse_unclear_shift(S, stack.top);
        value = dr_apply_pending(S, &stack, value, next);

        if (next != DR_NO_OPERATOR) {
            dr_next(S);
            if (operation == DR_OVER && S->gap == 0)
                dr_accept(S, DR_OVER); /* Python divides integers with // */
            if (operation == DR_POWER)
                dr_nest(S);
            dr_push_operator(S, &stack, operation, value);
            dr_release(S->ctx, mark);
            value = dr_read_operand(S, &stack);
        } else if (stack.top) {
            value = dr_close_integer_bracket(S, &stack, value);
        } else {
            break;
        }
    }
    if (S->negative)
        *S->negative = dr_is_below_zero(value);
    else
        dr_refuse_negative(S, value);
    return dr_failed(S->ctx) ? (dr_natural){.count = 0} : value.magnitude;
}

/* Reads an exponent. In x^2^3 + 1 it takes 2^3, and leaves the sum to the polynomial. */
static dr_natural dr_read_power(dr_scanner *S)
{
    return dr_read_operations(S, DR_POWER_LEVEL);
}

static dr_natural dr_read_integer(dr_scanner *S)
{
    return dr_read_operations(S, DR_SUM_LEVEL);
}

#endif

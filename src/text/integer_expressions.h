/* The integers that tokens spell. */
#ifndef DR_TEXT_INTEGER_EXPRESSIONS_H
#define DR_TEXT_INTEGER_EXPRESSIONS_H

#include "number_tokens.h"

/* ---- Expressions ----------------------------------------------------------------------------- */

/*     integer = ["+" | "-"] term {("+" | "-") term}
 *     term    = power {"*" power}
 *     power   = (number | "(" integer ")") ["^" power]
 *
 * They are read by operator precedence. What waits for its right operand is kept in lasting memory,
 * so that nesting takes no stack and no intermediate value is held. */

typedef struct {
    dr_natural size;
    bool negative;
    size_t start; /* of its text */
} dr_integer;

typedef struct dr_pending {
    struct dr_pending *below;
    dr_token operation; /* or an opening bracket */
    dr_integer left;
    uint64_t limbs[];
} dr_pending;

static int dr_precedence(dr_token token)
{
    return token == DR_POWER ? 3 : token == DR_TIMES ? 2 : token == DR_PLUS || token == DR_MINUS;
}

static void dr_postpone(dr_scanner *S, dr_pending **stack, dr_token operation, dr_integer left)
{
    dr_pending *top = dr_allocate(S->ctx, sizeof *top + 8 * left.size.count);
    if (!top) {
        S->token = DR_END;
        return;
    }
    top->below = *stack;
    top->operation = operation;
    top->left = left;
    top->left.size.limb = top->limbs;
    for (size_t i = 0; i < left.size.count; i++)
        top->limbs[i] = left.size.limb[i];
    *stack = top;
}

/* Only a sum can be negative, and it is the left operand of nothing but a sum. */
static dr_integer dr_apply_operator(dr_scanner *S, dr_integer a, dr_token operation, dr_natural b)
{
    drinfeld_context *ctx = S->ctx;
    const size_t bits = dr_natural_bits(a.size), exponent = dr_natural_size(b);
    if (operation == DR_POWER) {
        const bool fits = dr_integer_fits(S, a.start, dr_times(dr_minus(bits, 1), exponent));
        a.size = dr_natural_power(ctx, a.size, fits ? exponent : 0);
        S->depth--;
    } else if (operation == DR_TIMES) {
        dr_integer_fits(S, a.start, bits);
        a.size = dr_natural_mul(ctx, a.size, b);
    } else if (a.negative == (operation == DR_MINUS)) {
        a.size = dr_natural_add(ctx, a.size, b);
    } else {
        const bool crosses = dr_natural_compare(a.size, b) < 0;
        a.size = dr_natural_sub(ctx, crosses ? b : a.size, crosses ? a.size : b);
        a.negative ^= crosses;
    }
    return a;
}

static void dr_drop_pending(dr_pending **stack)
{
    dr_pending *top = *stack;
    *stack = top->below;
    dr_free(top);
}

/* Passes brackets, and a sign where a sum `begins`, up to a number. */
static dr_integer dr_read_operand(dr_scanner *S, dr_pending **stack, size_t *brackets, bool begins)
{
    for (;; begins = true, ++*brackets) {
        dr_integer zero = {{NULL, 0}, false, S->start};
        if (begins && dr_accept(S, DR_MINUS))
            dr_postpone(S, stack, DR_MINUS, zero);
        else if (begins)
            dr_accept(S, DR_PLUS);
        zero.start = S->start;
        if (S->token != DR_OPEN) {
            zero.size = dr_read_number(S);
            return zero;
        }
        dr_open_bracket(S);
        dr_postpone(S, stack, DR_OPEN, zero);
    }
}

/* Outside brackets, it takes only operators of the `least` precedence or more. */
static dr_natural dr_read_operations(dr_scanner *S, int least)
{
    const size_t mark = dr_mark(S->ctx);
    dr_pending *stack = NULL;
    size_t brackets = 0;
    for (dr_integer value = dr_read_operand(S, &stack, &brackets, least == 1);;) {
        const dr_token next = dr_precedence(S->token) >= (brackets ? 1 : least) ? S->token : DR_END;
        while (stack && stack->operation != DR_OPEN && next != DR_POWER &&
               dr_precedence(stack->operation) >= dr_precedence(next)) {
            value = dr_apply_operator(S, stack->left, stack->operation, value.size);
            dr_drop_pending(&stack);
        }
        if (next != DR_END) {
            dr_next(S);
            if (next == DR_POWER)
                dr_descend_into(S);
            dr_postpone(S, &stack, next, value);
            dr_release(S->ctx, mark);
            value = dr_read_operand(S, &stack, &brackets, false);
            continue;
        }
        if (S->negative && !stack)
            *S->negative = value.negative && value.size.count;
        else if (value.negative && value.size.count)
            dr_reject_at(S, value.start, DRINFELD_BAD_TEXT, "this integer is negative");
        if (!stack)
            return dr_failed(S->ctx) ? (dr_natural){NULL, 0} : value.size;
        value = (dr_integer){value.size, false, stack->left.start};
        dr_close_bracket(S, value.start);
        dr_drop_pending(&stack);
        brackets--;
    }
}

static dr_natural dr_read_power(dr_scanner *S)
{
    return dr_read_operations(S, dr_precedence(DR_POWER));
}

static dr_natural dr_read_integer(dr_scanner *S)
{
    return dr_read_operations(S, dr_precedence(DR_PLUS));
}

#endif

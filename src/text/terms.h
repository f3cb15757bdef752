/* Folding what has been read into powers, products and sums. */
#ifndef DR_TEXT_TERMS_H
#define DR_TEXT_TERMS_H

#include "named_fields.h"

static dr_value dr_raised(dr_parser *P, size_t start, dr_value base, dr_natural exponent)
{
    const dr_fq *F = P->F;
    const size_t size = dr_natural_size(exponent);
    if (P->checking)
        return dr_degree_bound(P, start, dr_times(base.shift, size));
    if (dr_is_constant_one(F, base.poly) || (!base.poly.len && size))
        return (dr_value){base.poly, base.poly.len ? base.shift * size : 0};
    if (base.poly.len != 1)
        return (dr_value){dr_poly_power(F, base.poly, size), base.shift * size};
    if (F->base && size < F->degree && !base.shift &&
        !dr_poly_compare(F, base.poly, dr_generator_power(P, 1).poly))
        return dr_generator_power(P, size);
    uint64_t *power = dr_vector(F, 1);
    if (power)
        dr_fq_power(F, power, base.poly.c, exponent);
    return (dr_value){dr_poly_in(F, power, 1), base.shift * size};
}

/* After the power sign. A minus may stand before or just inside a bracket. */
static dr_value dr_read_exponent(dr_parser *P, size_t start, dr_value base)
{
    dr_scanner *S = P->S;
    const size_t sign = S->start;
    const bool enclosed = S->token == DR_OPEN && dr_peek(S) == DR_MINUS;
    const size_t opening = enclosed ? dr_open_bracket(S) : 0;
    if (dr_accept(S, DR_MINUS))
        base = dr_inverted(P, sign, base);
    const dr_natural exponent = dr_read_power(S);
    if (enclosed)
        dr_close_bracket(S, opening);
    return dr_raised(P, start, base, exponent);
}

/* Passes what joins two factors, and returns it; DR_END if the product ends here. */
static dr_token dr_read_product_operator(dr_parser *P, dr_token last)
{
    dr_scanner *S = P->S;
    while (S->token == DR_MOD || (S->token == DR_OPEN && dr_peek(S) == DR_MOD))
        dr_read_mod(P);
    const dr_token token = S->token;
    if (dr_accept(S, DR_TIMES) || dr_accept(S, DR_OVER))
        return token;
    if (token != DR_NUMBER && token != DR_NAME && token != DR_OPEN && token != DR_FRACTION)
        return DR_END;
    if (token == DR_NUMBER || S->new_line)
        dr_reject(S, "an operator should come before this");
    if (last == DR_OVER)
        dr_reject(S, "this could be above or below the fraction bar: put * before it, or brackets");
    return S->token == DR_END ? DR_END : DR_TIMES;
}

/* A sum that is being read, with its last product and that product's last factor. */
typedef struct {
    size_t mark, degree; /* of the sum */
    dr_total total;
    bool several; /* it has more than one term */

    size_t start; /* of the product */
    dr_value top, *stack;
    size_t height;
    dr_token joint; /* before the factor; DR_END before the first */

    size_t offset, atom, factor_mark; /* where the factor starts, and its atom */
    bool minus;
} dr_open_sum;

static dr_open_sum dr_sum_begun(const dr_parser *P)
{
    return (dr_open_sum){.mark = dr_mark(P->F->ctx), .joint = DR_END};
}

/* Passes a factor's signs. */
static void dr_begin_factor(dr_parser *P, dr_open_sum *sum)
{
    dr_scanner *S = P->S;
    sum->offset = S->start;
    sum->start = sum->joint == DR_END ? S->start : sum->start;
    sum->factor_mark = dr_mark(S->ctx);
    for (sum->minus = false; S->token == DR_PLUS || S->token == DR_MINUS; dr_next(S))
        sum->minus ^= S->token == DR_MINUS;
    sum->atom = S->start;
}

/* Factors of like size are multiplied first, so that a long product takes quasi-linear time. */
static void dr_take_factor(dr_parser *P, dr_open_sum *sum, dr_value next)
{
    if (sum->joint == DR_END) {
        sum->top = next;
    } else if (sum->joint == DR_OVER) {
        while (sum->height)
            sum->top = dr_multiplied(P->F, sum->stack[--sum->height], sum->top);
        sum->top = dr_divided(P, sum->offset, sum->top, next);
    } else if (P->checking) {
        sum->top = dr_degree_bound(P, sum->start, dr_plus(sum->top.shift, next.shift));
        dr_release(P->F->ctx, sum->factor_mark);
    } else if (next.poly.len > 1 && sum->top.poly.len / 2 > next.poly.len) {
        sum->stack = sum->stack ? sum->stack : dr_scratch(P->F->ctx, 64 * sizeof *sum->stack);
        if (sum->stack)
            sum->stack[sum->height++] = sum->top;
        sum->top = next;
    } else {
        sum->top = dr_multiplied(P->F, sum->top, next);
    }
    sum->joint = dr_read_product_operator(P, sum->joint);
    while (sum->height &&
           (sum->joint == DR_END || sum->stack[sum->height - 1].poly.len / 2 <= sum->top.poly.len))
        sum->top = dr_multiplied(P->F, sum->stack[--sum->height], sum->top);
}

/* Takes an atom, and what follows it up to the next factor. If the sum ends there instead, returns
 * true with the sum's value in place of the atom's. */
static bool dr_take_atom(dr_parser *P, dr_open_sum *sum, dr_value *value)
{
    dr_scanner *S = P->S;
    if (dr_accept(S, DR_POWER))
        *value = dr_read_exponent(P, sum->atom, *value);
    if (sum->minus)
        dr_poly_negate(P->F, &value->poly);
    dr_take_factor(P, sum, *value);
    if (sum->joint != DR_END)
        return false;
    const bool more = S->token == DR_PLUS || S->token == DR_MINUS;
    *value = sum->top;
    if (!more && !sum->several)
        return true;
    sum->several = true;
    sum->stack = NULL;
    sum->degree = dr_max(sum->degree, value->shift);
    dr_total_add(P->F, &sum->total, *value);
    dr_release(S->ctx, sum->mark);
    if (!more)
        *value =
            P->checking ? (dr_value){{NULL, 0}, sum->degree} : dr_total_value(P->F, &sum->total);
    return !more;
}

#endif

/* Expressions.
 *
 *     sum     = product {("+" | "-") product}
 *     product = factor {["*" | "/"] factor | "mod" p}
 *     factor  = {"+" | "-"} atom ["^" ["-"] integer]
 *     atom    = number | name | "(" sum ")" | "\frac" atom atom
 *             | function "(" (list | sum) {"," argument} ")"
 */
#ifndef DR_TEXT_EXPRESSIONS_H
#define DR_TEXT_EXPRESSIONS_H

#include "lists.h"

static dr_value dr_read_call(dr_parser *P)
{
    dr_scanner *S = P->S;
    const bool mod = dr_is_word(S, "Mod PolynomialMod");
    const uint64_t order =
        dr_is_word(S, "Polrev nmod_poly") ? DRINFELD_LOW_FIRST : DRINFELD_HIGH_FIRST;
    dr_next(S);
    const size_t opening = dr_open(S);
    const bool list = !mod && S->token == DR_OPEN && S->text[S->start] == '[';
    P->reducing += mod;
    const dr_value value = list ? dr_read_list(P, order) : dr_read_sum(P);
    P->reducing -= mod;
    const size_t mark = dr_mark(S->ctx);
    if (mod && !dr_accept(S, DR_COMMA))
        dr_reject(S, "a comma and the modulus should be here");
    if (mod)
        dr_read_divisor(P);
    while (!mod && dr_accept(S, DR_COMMA))
        dr_read_argument(P);
    dr_release(S->ctx, mark);
    dr_close(S, opening);
    return value;
}

static bool dr_at_call(const dr_scanner *S)
{
    return S->end - S->start > 1 &&
           dr_is_word(S, "Mod PolynomialMod Poly PurePoly Pol Polrev nmod_poly") &&
           dr_peek(S) == DR_OPEN;
}

static dr_value dr_read_enclosed(dr_parser *P)
{
    const size_t opening = dr_open(P->S);
    const dr_value value = dr_read_sum(P);
    dr_close(P->S, opening);
    return value;
}

static dr_value dr_read_atom(dr_parser *P)
{
    dr_scanner *S = P->S;
    if (S->token == DR_NUMBER)
        return dr_read_coefficient(P);
    if (S->token == DR_OPEN)
        return dr_read_enclosed(P);
    if (dr_at_call(S))
        return dr_read_call(P);
    if (dr_accept(S, DR_FRACTION)) {
        const dr_value above = dr_read_enclosed(P);
        const size_t start = S->start;
        return dr_multiplied(
            P->F, above, dr_inverted(P, start, dr_read_enclosed(P), "division by the variable"));
    }
    if (S->token != DR_NAME)
        dr_reject(S, S->start == S->size ? "the text ends where a term should be"
                                         : "a number, a name or a bracket should be here");
    if (dr_read_name(P))
        return dr_generator_power(P, 1);
    return (dr_value){P->checking ? dr_poly_zero() : dr_monomial(P->F, P->F->one, 0, 0), 1};
}

static dr_value dr_raised(dr_parser *P, size_t start, dr_value base, dr_natural exponent)
{
    const dr_fq *F = P->F;
    const size_t small = dr_natural_size(exponent);
    if (P->checking)
        return dr_bounded(P, start, dr_times(base.shift, small));
    if (dr_is_unity(F, base.poly) || (!base.poly.len && small))
        return (dr_value){base.poly, base.poly.len ? base.shift * small : 0};
    if (base.poly.len != 1)
        return (dr_value){dr_poly_power(F, base.poly, small), base.shift * small};
    if (F->base && small < F->degree && !base.shift &&
        !dr_poly_compare(F, base.poly, dr_generator_power(P, 1).poly))
        return dr_generator_power(P, small);
    uint64_t *power = dr_vector(F, 1);
    if (power)
        dr_fq_power(F, power, base.poly.c, exponent);
    return (dr_value){dr_poly_in(F, power, 1), base.shift * small};
}

/* After the power sign. A minus may stand before or just inside a bracket. */
static dr_value dr_read_exponent(dr_parser *P, size_t start, dr_value base)
{
    dr_scanner *S = P->S;
    const size_t sign = S->start;
    const bool enclosed = S->token == DR_OPEN && dr_peek(S) == DR_MINUS;
    const size_t opening = enclosed ? dr_open(S) : 0;
    if (dr_accept(S, DR_MINUS))
        base = dr_inverted(P, sign, base, "a negative power of the variable");
    const dr_natural exponent = dr_read_power(S);
    if (enclosed)
        dr_close(S, opening);
    return dr_raised(P, start, base, exponent);
}

static dr_value dr_read_factor(dr_parser *P)
{
    dr_scanner *S = P->S;
    bool minus = false;
    for (; S->token == DR_PLUS || S->token == DR_MINUS; dr_next(S))
        minus ^= S->token == DR_MINUS;
    const size_t start = S->start;
    dr_value value = dr_read_atom(P);
    if (dr_accept(S, DR_POWER))
        value = dr_read_exponent(P, start, value);
    if (minus)
        dr_poly_negate(P->F, &value.poly);
    return value;
}

/* Passes what joins two factors, and returns it; DR_END if the product ends here. */
static dr_token dr_read_joint(dr_parser *P, dr_token last)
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

/* Factors of like size are multiplied first, so that a long product takes quasi-linear time. */
static dr_value dr_read_product(dr_parser *P)
{
    const size_t start = P->S->start;
    dr_value top = dr_read_factor(P), *stack = NULL;
    size_t height = 0;
    for (dr_token joint = dr_read_joint(P, DR_TIMES); joint != DR_END;
         joint = dr_read_joint(P, joint)) {
        const size_t offset = P->S->start, mark = dr_mark(P->F->ctx);
        dr_value next = dr_read_factor(P);
        if (joint == DR_OVER)
            next = dr_inverted(P, offset, next, "division by the variable");
        if (P->checking) {
            top = dr_bounded(P, start, dr_plus(top.shift, next.shift));
            dr_release(P->F->ctx, mark);
        } else if (next.poly.len > 1 && top.poly.len / 2 > next.poly.len) {
            stack = stack ? stack : dr_scratch(P->F->ctx, 64 * sizeof *stack);
            if (stack)
                stack[height++] = top;
            top = next;
        } else {
            top = dr_multiplied(P->F, top, next);
        }
        while (height && stack[height - 1].poly.len / 2 <= top.poly.len)
            top = dr_multiplied(P->F, stack[--height], top);
    }
    while (height)
        top = dr_multiplied(P->F, stack[--height], top);
    return top;
}

static dr_value dr_read_sum(dr_parser *P)
{
    const size_t mark = dr_mark(P->F->ctx);
    dr_value term = dr_read_product(P);
    if (P->S->token != DR_PLUS && P->S->token != DR_MINUS)
        return term;
    dr_total total = {NULL, 0};
    size_t degree = 0;
    for (;; term = dr_read_product(P)) {
        degree = dr_max(degree, term.shift);
        dr_total_add(P->F, &total, term);
        dr_release(P->F->ctx, mark);
        if (P->S->token != DR_PLUS && P->S->token != DR_MINUS)
            return P->checking ? (dr_value){{NULL, 0}, degree} : dr_total_value(P->F, &total);
    }
}

#endif

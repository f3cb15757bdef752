/* Combines the atoms of one sum into powers, products and the sum itself.
 *
 * expressions.h reads the atoms, and hands each to dr_take_atom. That reads the exponent and the
 * operator that follow, and keeps what is unfinished in a dr_open_sum. */
#ifndef DR_TEXT_TERMS_H
#define DR_TEXT_TERMS_H

#include "named_fields.h"

/* ---- Powers ---------------------------------------------------------------------------------- */

/* Returns a^exponent for a nonzero constant a. The exponent may be of any size. */
static dr_poly dr_constant_raised(dr_parser *P, dr_value a, dr_natural exponent)
{
    const dr_fq *F = P->F;
    const size_t e = dr_natural_size(exponent);
    /* A low power of the generator is a basis element, and needs no arithmetic. */
    if (F->base && e < F->degree && a.shift == 0 &&
        dr_poly_compare(F, a.poly, dr_generator_power(P, 1).poly) == 0)
        return dr_generator_power(P, e).poly;
    uint64_t *power = dr_vector(F, 1);
    if (power)
        dr_fq_power(F, power, a.poly.c, exponent);
    return dr_poly_in(F, power, 1);
}

/* Returns base^exponent, where 0^0 is 1. The base's text begins at `start`. */
static dr_value dr_raised(dr_parser *P, size_t start, dr_value base, dr_natural exponent)
{
    const size_t e = dr_natural_size(exponent); /* SIZE_MAX if it is larger */
    if (P->checking)
        return dr_degree_bound(P, start, dr_times(base.shift, e));
    if (base.poly.len == 0 && e > 0)
        return dr_value_of(base.poly);

    dr_value power = {.shift = base.shift * e};
    if (dr_is_constant_one(P->F, base.poly))
        power.poly = base.poly;
    else if (base.poly.len == 1)
        power.poly = dr_constant_raised(P, base, exponent);
    else
        power.poly = dr_poly_power(P->F, base.poly, e);
    return power;
}

/* Reads what follows a power sign, and raises the base to it. A negative exponent may be written
 * ^-1 or ^(-1). */
static dr_value dr_read_exponent(dr_parser *P, size_t start, dr_value base)
{
    dr_scanner *S = P->S;
    const size_t exponent_start = S->start;
    const bool minus_in_bracket = S->token == DR_OPEN && dr_peek(S) == DR_MINUS;
    if (minus_in_bracket)
        dr_open_bracket(S);
    if (dr_accept(S, DR_MINUS))
        base = dr_inverted(P, exponent_start, base);
    const dr_natural exponent = dr_read_power(S);
    if (minus_in_bracket)
        dr_close_bracket(S, exponent_start);
    return dr_raised(P, start, base, exponent);
}

/* ---- Products -------------------------------------------------------------------------------- */

/* A product that is being read. Its value so far is `top` times all that is on the stack.
 *
 * To multiply n linear factors from left to right would take quadratic time. So a long partial
 * product waits on the stack until the factors after it have grown to half its length. Lengths at
 * least halve from each entry to the next, which bounds the height. */
enum { DR_PRODUCT_STACK = 64 };

typedef struct {
    size_t start;       /* the offset of its text */
    dr_token operation; /* before the next factor: DR_TIMES, DR_OVER, or DR_END before the first */
    dr_value top;
    dr_value *stack; /* NULL until it is needed */
    size_t height;
} dr_open_product;

/* A factor whose signs have been passed. */
typedef struct {
    size_t start, atom_start; /* the offsets of its text, with and without the signs */
    size_t mark;              /* of scratch memory, before it */
    bool minus;
} dr_open_factor;

/* Passes what joins two factors, and returns DR_TIMES or DR_OVER, or DR_END if the product ends
 * here. Factors side by side are multiplied, wherever that cannot be a mistake. */
static dr_token dr_read_product_operator(dr_parser *P, dr_token previous)
{
    dr_scanner *S = P->S;
    while (S->token == DR_MOD || (S->token == DR_OPEN && dr_peek(S) == DR_MOD))
        dr_read_mod(P);
    const dr_token token = S->token;
    if (token == DR_TIMES || token == DR_OVER) {
        dr_next(S);
        return token;
    }
    if (token != DR_NUMBER && token != DR_NAME && token != DR_OPEN && token != DR_FRACTION)
        return DR_END;
    if (token == DR_NUMBER || S->new_line) { /* "x 2" may have lost its caret */
        dr_reject(S, "an operator should come before this");
        return DR_END;
    }
    if (previous == DR_OVER) { /* as in 1/2x */
        dr_reject(S, "this could be above or below the fraction bar; put * before it, or use "
                     "brackets");
        return DR_END;
    }
    return DR_TIMES;
}

/* Whether a partial product is too long to be multiplied yet by the one after it. */
static bool dr_should_wait(dr_value earlier, dr_value later)
{
    return earlier.poly.len / 2 > later.poly.len;
}

/* Multiplies the stack's last entry into the top. */
static void dr_pop_product(const dr_fq *F, dr_open_product *product)
{
    product->height--;
    product->top = dr_multiplied(F, product->stack[product->height], product->top);
}

static void dr_push_product(const dr_fq *F, dr_open_product *product, dr_value next)
{
    if (!product->stack)
        product->stack = dr_scratch(F->ctx, DR_PRODUCT_STACK * sizeof *product->stack);
    if (product->stack) {
        product->stack[product->height] = product->top;
        product->height++;
    }
    product->top = next;
}

/* Takes a factor's value into the product, and passes the operator after it. If there is none, the
 * whole product is left in `top`. */
static void dr_take_factor(dr_parser *P, dr_open_product *product, const dr_open_factor *factor,
                           dr_value value)
{
    const dr_fq *F = P->F;
    if (product->operation == DR_END) {
        product->top = value;
    } else if (product->operation == DR_OVER) {
        while (product->height > 0)
            dr_pop_product(F, product);
        product->top = dr_divided(P, factor->start, product->top, value);
    } else if (P->checking) {
        product->top = dr_degree_bound(P, product->start, dr_plus(product->top.shift, value.shift));
        dr_release(F->ctx, factor->mark);
    } else if (value.poly.len > 1 && dr_should_wait(product->top, value)) {
        dr_push_product(F, product, value);
    } else {
        product->top = dr_multiplied(F, product->top, value);
    }

    product->operation = dr_read_product_operator(P, product->operation);
    const bool ends = product->operation == DR_END;
    while (product->height > 0 &&
           (ends || !dr_should_wait(product->stack[product->height - 1], product->top)))
        dr_pop_product(F, product);
}

/* ---- Sums ------------------------------------------------------------------------------------ */

/* A sum that is being read, with its last term and that term's last factor. */
typedef struct {
    size_t mark;    /* of scratch memory, before it */
    bool has_terms; /* some term has been added to the next two */
    dr_total total; /* in the second pass */
    size_t degree;  /* in the first pass */
    dr_open_product product;
    dr_open_factor factor;
} dr_open_sum;

static dr_open_sum dr_sum_begun(const dr_parser *P)
{
    return (dr_open_sum){.mark = dr_mark(P->F->ctx), .product.operation = DR_END};
}

static bool dr_at_plus_or_minus(const dr_scanner *S)
{
    return S->token == DR_PLUS || S->token == DR_MINUS;
}

/* Passes a factor's signs. The sign between two terms counts as one of the next factor's. */
static void dr_begin_factor(dr_parser *P, dr_open_sum *sum)
{
    dr_scanner *S = P->S;
    dr_open_factor *factor = &sum->factor;
    if (sum->product.operation == DR_END)
        sum->product.start = S->start;
    factor->start = S->start;
    factor->mark = dr_mark(S->ctx);
    factor->minus = false;
    while (dr_at_plus_or_minus(S)) {
        if (S->token == DR_MINUS)
            factor->minus = !factor->minus;
        dr_next(S);
    }
    factor->atom_start = S->start;
}

/* Adds the finished product to the sum, and releases its scratch memory. */
static void dr_take_term(dr_parser *P, dr_open_sum *sum)
{
    const dr_value term = sum->product.top;
    sum->has_terms = true;
    sum->degree = dr_max(sum->degree, term.shift);
    dr_total_add(P->F, &sum->total, term);
    sum->product.stack = NULL;
    dr_release(P->F->ctx, sum->mark);
}

/* Takes an atom's value, and passes what follows it up to the next factor. If the sum ends there
 * instead, returns true and replaces *value by the sum's. */
static bool dr_take_atom(dr_parser *P, dr_open_sum *sum, dr_value *value)
{
    if (dr_accept(P->S, DR_POWER))
        *value = dr_read_exponent(P, sum->factor.atom_start, *value);
    if (sum->factor.minus)
        dr_poly_negate(P->F, &value->poly);
    dr_take_factor(P, &sum->product, &sum->factor, *value);
    if (sum->product.operation != DR_END)
        return false;

    const bool is_last = !dr_at_plus_or_minus(P->S);
    if (is_last && !sum->has_terms) {
        *value = sum->product.top;
        return true;
    }
    dr_take_term(P, sum);
    if (!is_last)
        return false;
    *value = P->checking ? (dr_value){.shift = sum->degree} : dr_total_value(P->F, &sum->total);
    return true;
}

#endif

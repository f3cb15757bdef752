/* Reads an expression for a polynomial.
 *
 *     sum     = product {("+" | "-") product}
 *     product = factor {["*" | "/"] factor | "mod" p}
 *     factor  = {"+" | "-"} atom ["^" ["-"] integer]
 *     atom    = number | name | "(" sum ")" | "\frac" atom atom
 *             | function "(" (list | sum) {"," argument} ")" | "Eq(" sum "," sum ")"
 *
 * This is recursive descent with the recursion made explicit, so that a deeply nested text cannot
 * overflow a small C stack. An atom that holds sums of its own is called a group. Each open group
 * has a record in scratch memory, which points to the group around it. When a group closes, its
 * value becomes an atom of that outer group's sum. */
#ifndef DR_TEXT_EXPRESSIONS_H
#define DR_TEXT_EXPRESSIONS_H

#include "functions.h"
#include "lists.h"

/* Which part of its group the current sum is. */
typedef enum {
    DR_IN_BRACKETS,    /* (sum) */
    DR_IN_NUMERATOR,   /* \frac{sum}{...} */
    DR_IN_DENOMINATOR, /* \frac{...}{sum} */
    DR_IN_MOD,         /* Mod(sum, p) */
    DR_IN_LEFT_SIDE,   /* Eq(sum, ...) */
    DR_IN_RIGHT_SIDE,  /* Eq(..., sum) */
    DR_IN_CALL,        /* Poly(sum, ...) */
    DR_IN_LIST         /* Poly([..., sum, ...], ...) */
} dr_sum_role;

typedef struct dr_group {
    struct dr_group *outer;
    dr_sum_role role;
    dr_open_sum sum;
    size_t opening;      /* the offset of its bracket */
    bool is_command;     /* see dr_at_command */
    dr_value first;      /* the numerator or the left side, once it has been read */
    dr_list list;        /* for DR_IN_LIST */
    size_t list_opening; /* the offset of that list's bracket */
} dr_group;

/* What a group needs after a step. */
typedef enum { DR_GROUP_NEEDS_SUM, DR_GROUP_CLOSED } dr_group_state;

static dr_value dr_read_sum(dr_parser *P);

/* Whether the token is another system's command to factor or test a polynomial. A user may paste
 * the whole call, and its value here is just the polynomial. */
static bool dr_at_command(const dr_scanner *S)
{
    return dr_is_word(S, "Factor factor Factors factors FactorList factor_list Factorization "
                         "Factorisation factorize factormod factormodSQF factorcantor factorff "
                         "gffactor FactorSquareFree sqf sqf_list Roots roots polrootsmod "
                         "ground_roots RootsOfUPol Irreduc IsIrreducible polisirreducible "
                         "IrreduciblePolynomialQ PrimitivePolynomialQ IsPrimitive Primitive Expand "
                         "expand lift");
}

static bool dr_at_group(const dr_scanner *S)
{
    if (S->token == DR_OPEN || S->token == DR_FRACTION)
        return true;
    if (S->end - S->start <= 1) /* most names are one letter, and no function's is */
        return false;
    const bool is_function =
        dr_is_word(S, "Mod PolynomialMod Poly PurePoly Pol Polrev nmod_poly Eq") ||
        dr_at_command(S);
    return is_function && dr_peek(S) == DR_OPEN;
}

/* The role of the first sum in the group that starts here. */
static dr_sum_role dr_first_role(const dr_scanner *S)
{
    if (S->token == DR_OPEN)
        return DR_IN_BRACKETS;
    if (S->token == DR_FRACTION)
        return DR_IN_NUMERATOR;
    if (dr_is_word(S, "Mod PolynomialMod"))
        return DR_IN_MOD;
    if (dr_is_word(S, "Eq"))
        return DR_IN_LEFT_SIDE;
    return DR_IN_CALL;
}

/* Reads the rest of a call, after its first argument. */
static void dr_close_call(dr_parser *P, const dr_group *G)
{
    dr_scanner *S = P->S;
    const size_t mark = dr_mark(S->ctx);
    if (G->role == DR_IN_MOD) {
        P->mod_depth--;
        dr_expect_token(S, DR_COMMA, "a comma and the modulus should be here");
        dr_read_mod_argument(P, dr_read_sum);
    } else {
        while (dr_accept(S, DR_COMMA))
            dr_read_argument(P, G->is_command);
    }
    dr_release(S->ctx, mark);
    dr_close_bracket(S, G->opening);
}

/* Goes on with the list in a call. An entry among commas is a sum, which the caller must read.
 * Otherwise this reads the rest of the list and of the call, and sets *value. */
static dr_group_state dr_continue_list(dr_parser *P, dr_group *G, dr_value *value)
{
    if (G->list.commas && dr_begin_entry(P, &G->list))
        return DR_GROUP_NEEDS_SUM;
    *value = dr_finish_list(P, G->list, dr_read_sum);
    dr_close_bracket(P->S, G->list_opening);
    dr_close_call(P, G);
    return DR_GROUP_CLOSED;
}

/* Whether a byte such as {57} or {1b} is here, as the AES standard writes elements. Those from {00}
 * to {09} do not count, since they are the same in decimal. */
static bool dr_at_byte_in_braces(const dr_scanner *S)
{
    if (dr_char_at(S, S->start) != '{' || dr_char_at(S, S->start + 3) != '}')
        return false;
    const unsigned high = dr_digit_value(dr_char_at(S, S->start + 1));
    const unsigned low = dr_digit_value(dr_char_at(S, S->start + 2));
    return high != DR_NOT_A_DIGIT && low != DR_NOT_A_DIGIT && (high > 0 || low > 9);
}

/* Passes what opens a group. If the group holds no sum, reads all of it and sets *value. */
static dr_group_state dr_open_group(dr_parser *P, dr_group *G, dr_value *value)
{
    dr_scanner *S = P->S;
    const bool low_first = dr_is_word(S, "Polrev nmod_poly");
    if (dr_is_binary(P->F) && dr_at_byte_in_braces(S))
        S->ctx->warnings |= DRINFELD_WARNING_BYTE;
    G->is_command = dr_at_command(S);
    G->role = dr_first_role(S);
    if (G->role != DR_IN_BRACKETS)
        dr_next(S); /* the function's name */
    G->opening = dr_open_bracket(S);
    if (G->role == DR_IN_MOD)
        P->mod_depth++;
    if (G->role != DR_IN_CALL || !dr_at_square_bracket(S))
        return DR_GROUP_NEEDS_SUM;

    if (G->is_command)
        dr_reject(S, "systems differ on the order of a list in this call; give the list alone");
    G->role = DR_IN_LIST;
    G->list_opening = dr_open_bracket(S);
    const uint64_t order = low_first ? DRINFELD_LOW_FIRST : DRINFELD_HIGH_FIRST;
    G->list = dr_begin_list(P, order, dr_count_entries(S));
    return dr_continue_list(P, G, value);
}

/* The polynomial of the equation left = right. */
static dr_value dr_difference_of_sides(const dr_parser *P, dr_value left, dr_value right)
{
    if (P->checking)
        return (dr_value){.shift = dr_max(left.shift, right.shift)};
    const dr_poly a = dr_expanded(P->F, left);
    const dr_poly b = dr_expanded(P->F, right);
    return dr_value_of(dr_poly_difference(P->F, a, b));
}

/* Takes *value as the value of the group's current sum, which has ended. If the group then closes,
 * replaces *value by the group's. */
static dr_group_state dr_continue_group(dr_parser *P, dr_group *G, dr_value *value)
{
    dr_scanner *S = P->S;
    switch (G->role) {
    case DR_IN_BRACKETS:
        dr_close_bracket(S, G->opening);
        break;
    case DR_IN_NUMERATOR:
        G->first = *value;
        G->role = DR_IN_DENOMINATOR;
        dr_close_bracket(S, G->opening);
        G->opening = dr_open_bracket(S);
        return DR_GROUP_NEEDS_SUM;
    case DR_IN_DENOMINATOR:
        dr_close_bracket(S, G->opening);
        *value = dr_divided(P, G->opening, G->first, *value);
        break;
    case DR_IN_LEFT_SIDE:
        G->first = *value;
        G->role = DR_IN_RIGHT_SIDE;
        dr_expect_token(S, DR_COMMA, "a comma and the right side should be here");
        return DR_GROUP_NEEDS_SUM;
    case DR_IN_RIGHT_SIDE:
        *value = dr_difference_of_sides(P, G->first, *value);
        dr_close_bracket(S, G->opening);
        break;
    case DR_IN_MOD:
    case DR_IN_CALL:
        dr_close_call(P, G);
        break;
    case DR_IN_LIST:
        dr_end_entry(P, &G->list, *value);
        return dr_continue_list(P, G, value);
    }
    return DR_GROUP_CLOSED;
}

/* Reads an atom that is not a group. */
static dr_value dr_read_simple_atom(dr_parser *P)
{
    dr_scanner *S = P->S;
    if (S->token == DR_NUMBER)
        return dr_read_coefficient(P);
    if (S->token != DR_NAME)
        dr_reject(S, S->start == S->size ? "the text ends where a term should be"
                                         : "a number, a name or a bracket should be here");
    if (dr_at_cyclotomic(S))
        return dr_read_cyclotomic(P);
    if (dr_at_gap_root(P))
        return dr_read_gap_root(P);
    const bool is_generator = dr_read_name(P);
    if (is_generator)
        return dr_generator_power(P, 1);
    dr_value x = {.shift = 1};
    if (!P->checking)
        x.poly = dr_monomial(P->F, P->F->one, 0, 0);
    return x;
}

/* Reads up to the end of the next atom that has a value, and returns that. Each group that opens
 * on the way becomes *innermost. */
static dr_value dr_read_next_atom(dr_parser *P, dr_group **innermost)
{
    for (;;) {
        dr_begin_factor(P, &(*innermost)->sum);
        dr_group *inner = dr_at_group(P->S) ? dr_scratch(P->S->ctx, sizeof *inner) : NULL;
        if (!inner)
            return dr_read_simple_atom(P);
        dr_value value = {.shift = 0};
        if (dr_open_group(P, inner, &value) == DR_GROUP_CLOSED)
            return value;
        inner->outer = *innermost;
        inner->sum = dr_sum_begun(P);
        *innermost = inner;
    }
}

static dr_value dr_read_sum(dr_parser *P)
{
    dr_group whole = {.sum = dr_sum_begun(P)};
    dr_group *G = &whole;
    dr_value value = dr_read_next_atom(P, &G);
    for (;;) {
        const bool sum_ended = dr_take_atom(P, &G->sum, &value);
        if (sum_ended) {
            if (G == &whole)
                return value;
            if (dr_continue_group(P, G, &value) == DR_GROUP_CLOSED) {
                G = G->outer; /* whose next atom is the value of the group that has closed */
                continue;
            }
            G->sum = dr_sum_begun(P);
        }
        value = dr_read_next_atom(P, &G);
    }
}

#endif

/* Expressions.
 *
 *     sum     = product {("+" | "-") product}
 *     product = factor {["*" | "/"] factor | "mod" p}
 *     factor  = {"+" | "-"} atom ["^" ["-"] integer]
 *     atom    = number | name | "(" sum ")" | "\frac" atom atom
 *             | function "(" (list | sum) {"," argument} ")" | "Eq(" sum "," sum ")"
 *
 * Each open bracket is a group in the context's memory, so that nesting takes no stack. */
#ifndef DR_TEXT_EXPRESSIONS_H
#define DR_TEXT_EXPRESSIONS_H

#include "functions.h"
#include "lists.h"

/* What a group's sum is for. */
typedef enum {
    DR_BRACKETS,
    DR_NUMERATOR,
    DR_DENOMINATOR,
    DR_RESIDUE,
    DR_LEFT,
    DR_RIGHT,
    DR_ARGUMENT,
    DR_ENTRY
} dr_role;

typedef struct dr_group {
    struct dr_group *outer;
    dr_role role;
    bool asks; /* the call is another system's command */
    size_t opening, list_opening;
    dr_open_sum sum;
    dr_value first; /* a numerator, or the left side */
    dr_list list;
} dr_group;

static dr_value dr_read_sum(dr_parser *P);

/* The calls that only wrap a polynomial, to ask about it. */
static bool dr_at_command(const dr_scanner *S)
{
    return dr_is_word(
        S,
        "Factor factor Factors factors FactorList factor_list Factorization Factorisation "
        "factorize factormod factormodSQF factorcantor factorff gffactor FactorSquareFree sqf "
        "sqf_list "
        "Roots roots polrootsmod ground_roots RootsOfUPol Irreduc IsIrreducible polisirreducible "
        "IrreduciblePolynomialQ PrimitivePolynomialQ IsPrimitive Primitive Expand expand lift");
}

static bool dr_at_call(const dr_scanner *S)
{
    return S->end - S->start > 1 &&
           (dr_is_word(S, "Mod PolynomialMod Poly PurePoly Pol Polrev nmod_poly Eq") ||
            dr_at_command(S)) &&
           dr_peek(S) == DR_OPEN;
}

/* The end of a call, after its first argument. */
static void dr_close_call(dr_parser *P, const dr_group *G)
{
    dr_scanner *S = P->S;
    const size_t mark = dr_mark(S->ctx);
    if (G->role == DR_RESIDUE) {
        P->reducing--;
        if (!dr_accept(S, DR_COMMA))
            dr_reject(S, "a comma and the modulus should be here");
        dr_read_mod_argument(P, dr_read_sum);
    }
    while (G->role != DR_RESIDUE && dr_accept(S, DR_COMMA))
        dr_read_argument(P, G->asks);
    dr_release(S->ctx, mark);
    dr_close_bracket(S, G->opening);
}

/* Returns whether a sum is to be read for the next entry. If not, ends the list and its call. */
static bool dr_list_goes_on(dr_parser *P, dr_group *G, dr_value *value)
{
    if (G->list.commas && dr_list_wants_entry(P, &G->list))
        return true;
    *value = dr_read_entries(P, G->list, dr_read_sum);
    dr_close_bracket(P->S, G->list_opening);
    dr_close_call(P, G);
    return false;
}

/* Passes what opens a group, and returns whether a sum is to be read in it. */
static bool dr_open_group(dr_parser *P, dr_group *G, dr_value *value)
{
    dr_scanner *S = P->S;
    G->asks = dr_at_command(S);
    const uint64_t order =
        dr_is_word(S, "Polrev nmod_poly") ? DRINFELD_LOW_FIRST : DRINFELD_HIGH_FIRST;
    G->role = S->token == DR_OPEN                  ? DR_BRACKETS
              : S->token == DR_FRACTION            ? DR_NUMERATOR
              : dr_is_word(S, "Mod PolynomialMod") ? DR_RESIDUE
              : dr_is_word(S, "Eq")                ? DR_LEFT
                                                   : DR_ARGUMENT;
    if (G->role != DR_BRACKETS)
        dr_next(S);
    G->opening = dr_open_bracket(S);
    P->reducing += G->role == DR_RESIDUE;
    if (G->role != DR_ARGUMENT || S->token != DR_OPEN || S->text[S->start] != '[')
        return true;
    if (G->asks)
        dr_reject(S, "systems differ on the order of a list in this call: give the list alone");
    G->role = DR_ENTRY;
    G->list_opening = dr_open_bracket(S);
    G->list = dr_list_of(P, order, SIZE_MAX);
    return dr_list_goes_on(P, G, value);
}

/* Takes the value of a group's sum. Returns whether another sum is to be read in the group; if not,
 * closes it and leaves its value. */
static bool dr_group_goes_on(dr_parser *P, dr_group *G, dr_value *value)
{
    if (G->role == DR_ENTRY) {
        dr_list_take(P, &G->list, *value);
        return dr_list_goes_on(P, G, value);
    }
    if (G->role == DR_LEFT) {
        G->role = DR_RIGHT;
        G->first = *value;
        if (!dr_accept(P->S, DR_COMMA))
            dr_reject(P->S, "a comma and the right side should be here");
        return true;
    }
    if (G->role == DR_RIGHT)
        *value = (dr_value){
            dr_poly_difference(P->F, dr_expanded(P->F, G->first), dr_expanded(P->F, *value)),
            P->checking ? dr_max(G->first.shift, value->shift) : 0};
    if (G->role == DR_RESIDUE || G->role == DR_ARGUMENT)
        dr_close_call(P, G);
    else
        dr_close_bracket(P->S, G->opening);
    if (G->role == DR_DENOMINATOR)
        *value = dr_divided(P, G->opening, G->first, *value);
    if (G->role != DR_NUMERATOR)
        return false;
    G->role = DR_DENOMINATOR;
    G->first = *value;
    G->opening = dr_open_bracket(P->S);
    return true;
}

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
    if (dr_read_name(P))
        return dr_generator_power(P, 1);
    return (dr_value){P->checking ? dr_poly_zero() : dr_monomial(P->F, P->F->one, 0, 0), 1};
}

static dr_value dr_read_sum(dr_parser *P)
{
    dr_scanner *S = P->S;
    dr_group whole = {.sum = dr_sum_begun(P)}, *G = &whole;
    for (dr_value value = {{NULL, 0}, 0};;) {
        dr_begin_factor(P, &G->sum);
        const bool opens = S->token == DR_OPEN || S->token == DR_FRACTION || dr_at_call(S);
        dr_group *inner = opens ? dr_scratch(S->ctx, sizeof *inner) : NULL;
        bool begins = inner && dr_open_group(P, inner, &value);
        if (begins) {
            inner->outer = G;
            G = inner;
        } else if (!inner) {
            value = dr_read_simple_atom(P);
        }
        while (!begins && dr_take_atom(P, &G->sum, &value)) {
            if (G == &whole)
                return value;
            begins = dr_group_goes_on(P, G, &value);
            G = begins ? G : G->outer;
        }
        if (begins)
            G->sum = dr_sum_begun(P);
    }
}

#endif

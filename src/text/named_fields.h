/* The places where a text names its field: Mod(1, 7), "mod 7", modulus=7, GF(2^8) and the like.
 *
 * The field is always the one that the caller gave. What the text says is only compared with it,
 * and a text that names another is refused. */
#ifndef DR_TEXT_NAMED_FIELDS_H
#define DR_TEXT_NAMED_FIELDS_H

#include "atoms.h"

static void dr_check_same_field(dr_parser *P, size_t offset, bool same)
{
    if (!same)
        dr_reject_at(P->S, offset, DRINFELD_WRONG_FIELD, "the text names a different field");
}

/* Reads an integer expression, which must come to p. */
static void dr_read_characteristic(dr_parser *P)
{
    const size_t start = P->S->start;
    const dr_natural p = dr_read_integer(P->S);
    dr_check_same_field(P, start, dr_same_natural(p, P->F->characteristic));
}

/* Reads a call such as GF(7) or GF(2, 8), and returns the order that it gives. */
static dr_natural dr_read_order_call(dr_scanner *S)
{
    const size_t start = S->start;
    dr_next(S);
    const size_t opening = dr_open_bracket(S);
    dr_natural q = dr_read_integer(S);
    if (dr_accept(S, DR_COMMA)) {
        const size_t k = dr_natural_size(dr_read_integer(S));
        const size_t least_bits = dr_times(dr_minus(dr_natural_bits(q), 1), k);
        if (least_bits > DR_FIELD_BITS)
            dr_reject_at(S, start, DRINFELD_PAST_LIMIT, "the field's order is past the limit");
        q = dr_natural_power(S->ctx, q, dr_failed(S->ctx) ? 0 : k);
    }
    dr_close_bracket(S, opening);
    return q;
}

static dr_natural dr_read_order(dr_scanner *S)
{
    if (dr_is_word(S, "GF gf FF F FiniteField GaloisField"))
        return dr_read_order_call(S);
    return dr_read_integer(S);
}

/* ---- The second argument of Mod() ------------------------------------------------------------ */

/* Whether a name comes before the bracket that closes the current call. */
static bool dr_name_comes_in_call(const dr_scanner *S)
{
    dr_scanner ahead = *S;
    size_t depth = 1;
    while (depth > 0 && ahead.token != DR_END && ahead.token != DR_NAME) {
        if (ahead.token == DR_OPEN)
            depth++;
        else if (ahead.token == DR_CLOSE)
            depth--;
        dr_next(&ahead);
    }
    return depth > 0 && ahead.token == DR_NAME;
}

/* Reads a polynomial in the generator, which must be the field's modulus up to a unit. */
static void dr_read_field_modulus(dr_parser *P, dr_sum_reader *read_sum)
{
    const dr_fq *F = P->F;
    const size_t start = P->S->start;
    dr_check_same_field(P, start, F->base != NULL);
    if (!F->base)
        return;
    dr_need_generator(P, start);
    dr_parser inner = {.S = P->S, .F = F->base, .checking = P->checking};
    memcpy(inner.variable, F->generator, DR_NAME_SIZE);
    dr_value modulus = read_sum(&inner);
    if (P->checking)
        return;
    dr_poly_make_monic(F->base, &modulus.poly);
    const bool same =
        modulus.shift == 0 && dr_poly_compare(F->base, modulus.poly, F->modulus->value) == 0;
    dr_check_same_field(P, start, same);
}

/* PARI/GP writes Mod(3, 7) for a residue, and Mod(a, a^2 + a + 1) for an element of an
 * extension. */
static void dr_read_mod_argument(dr_parser *P, dr_sum_reader *read_sum)
{
    if (dr_name_comes_in_call(P->S))
        dr_read_field_modulus(P, read_sum);
    else
        dr_read_characteristic(P);
}

/* ---- The further arguments of Poly() and its like -------------------------------------------- */

/* Reads GF(49) or GF(7)[t]. The order must be q, or must be p if it has a generator adjoined. */
static void dr_read_field_argument(dr_parser *P)
{
    dr_scanner *S = P->S;
    const size_t start = S->start;
    const dr_natural order = dr_read_order(S);
    const bool adjoins = S->token == DR_OPEN;
    const dr_natural expected = adjoins ? P->F->characteristic : P->F->order;
    dr_check_same_field(P, start, dr_same_natural(order, expected));
    if (adjoins) {
        const size_t opening = dr_open_bracket(S);
        const bool is_generator = S->token == DR_NAME && dr_read_name(P);
        dr_check_same_field(P, start, is_generator);
        dr_close_bracket(S, opening);
    }
}

/* Reads an integer n, which in every system stands for the integers modulo n, and never for an
 * extension field of that order.
 *
 * Poly(f, modulus=7) only says that the coefficients are residues, which is also true over GF(49).
 * But a command such as Factor[f, Modulus -> 7] asks for an answer over GF(7) itself. */
static void dr_read_modulus_argument(dr_parser *P, bool in_command)
{
    const dr_fq *F = P->F;
    const size_t start = P->S->start;
    const dr_natural n = dr_read_order(P->S);
    if (F->base && dr_same_natural(n, F->order))
        dr_reject_at(P->S, start, DRINFELD_WRONG_FIELD,
                     "this means the integers modulo that number, which are not a field");
    dr_check_same_field(P, start,
                        dr_same_natural(n, F->characteristic) && !(in_command && F->base));
}

/* Passes a keyword such as "field=", whose value describes the field and is never the variable.
 * Returns whether one was there. */
static bool dr_accept_field_keyword(dr_scanner *S)
{
    if (!dr_is_word(S, "domain field symmetric") || dr_peek(S) != DR_EQUALS)
        return false;
    dr_next(S);
    dr_next(S);
    return true;
}

/* Whether the token is a name such as GF or GF256, under which programs keep a field. */
static bool dr_at_field_name(const dr_scanner *S)
{
    size_t at = S->start;
    if (S->token != DR_NAME || (!dr_skip(S, &at, "GF") && !dr_skip(S, &at, "gf")))
        return false;
    return at == S->end || dr_char_at(S, at) == '_' || dr_is_digit(dr_char_at(S, at));
}

/* Reads one argument after the polynomial: its variable, or its field in one of several ways. A
 * field that is given only by a name cannot be checked, and is passed over. */
static void dr_read_argument(dr_parser *P, bool in_command)
{
    dr_scanner *S = P->S;
    const bool is_modulus = dr_is_word(S, "modulus Modulus");
    if (is_modulus) {
        dr_next(S);
        dr_expect_token(S, DR_EQUALS, "an equals sign should be here");
    }
    const bool is_field = dr_accept_field_keyword(S);
    const bool quoted = dr_accept(S, DR_QUOTE);
    if (is_modulus || (S->token == DR_NUMBER && !is_field))
        dr_read_modulus_argument(P, in_command);
    else if (S->token == DR_NUMBER || (S->token == DR_NAME && dr_peek(S) == DR_OPEN))
        dr_read_field_argument(P);
    else if (S->token != DR_NAME || dr_peek(S) == DR_EQUALS)
        dr_reject(S, "a variable, a modulus or a field should be here");
    else if (is_field || dr_at_field_name(S) || dr_is_word(S, "ZZ QQ True False"))
        dr_next(S);
    else
        dr_read_name(P);
    if (quoted)
        dr_accept(S, DR_QUOTE);
}

/* ---- The word mod ---------------------------------------------------------------------------- */

/* Passes a number that is p, unless it is only the start of an integer such as 7^2 or 7*3. SymPy
 * prints "1 mod 7*x**2 + 5 mod 7", where what follows the first 7 belongs to the polynomial. */
static bool dr_accept_bare_characteristic(dr_parser *P)
{
    if (P->S->token != DR_NUMBER)
        return false;
    dr_scanner ahead = *P->S;
    const dr_natural number = dr_read_number(&ahead);
    if (!dr_same_natural(number, P->F->characteristic))
        return false;
    if (ahead.token == DR_POWER || (ahead.token == DR_TIMES && dr_peek(&ahead) == DR_NUMBER))
        return false;
    *P->S = ahead;
    return true;
}

/* Reads "mod p" or "(mod p)", which may stand after any factor. */
static void dr_read_mod(dr_parser *P)
{
    dr_scanner *S = P->S;
    if (S->token == DR_OPEN) {
        const size_t opening = dr_open_bracket(S);
        dr_next(S);
        dr_read_characteristic(P);
        dr_close_bracket(S, opening);
        return;
    }
    dr_next(S);
    if (!dr_accept_bare_characteristic(P))
        dr_read_characteristic(P);
}

#endif

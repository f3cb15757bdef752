/* Fields that the text names, each of which must agree with the one in use. */
#ifndef DR_TEXT_NAMED_FIELDS_H
#define DR_TEXT_NAMED_FIELDS_H

#include "atoms.h"

static void dr_check_same_field(dr_parser *P, size_t offset, bool agrees)
{
    if (!agrees)
        dr_reject_at(P->S, offset, DRINFELD_WRONG_FIELD, "the text names a different field");
}

/* A name, and an order in brackets: GF(7) or GF(2, 8). */
static dr_natural dr_read_order_call(dr_scanner *S)
{
    const size_t start = S->start;
    dr_next(S);
    const size_t opening = dr_open_bracket(S);
    dr_natural q = dr_read_integer(S);
    if (dr_accept(S, DR_COMMA)) {
        const size_t k = dr_natural_size(dr_read_integer(S));
        if (dr_times(dr_minus(dr_natural_bits(q), 1), k) > DR_FIELD_BITS)
            dr_reject_at(S, start, DRINFELD_PAST_LIMIT, "the field's order is past the limit");
        q = dr_natural_power(S->ctx, q, dr_failed(S->ctx) ? 0 : k);
    }
    dr_close_bracket(S, opening);
    return q;
}

static dr_natural dr_read_order(dr_scanner *S)
{
    return dr_is_word(S, "GF gf FF F FiniteField GaloisField") ? dr_read_order_call(S)
                                                               : dr_read_integer(S);
}

/* The second argument of Mod(): p, or the field's modulus. */
static void dr_read_mod_argument(dr_parser *P, dr_sum_reader *read_sum)
{
    const dr_fq *F = P->F;
    const size_t start = P->S->start;
    dr_scanner ahead = *P->S;
    size_t depth = 1;
    for (; depth && ahead.token != DR_END && ahead.token != DR_NAME; dr_next(&ahead))
        depth = depth + (ahead.token == DR_OPEN) - (ahead.token == DR_CLOSE);
    if (!depth || ahead.token != DR_NAME) {
        dr_check_same_field(P, start,
                            !dr_natural_compare(dr_read_integer(P->S), F->characteristic));
        return;
    }
    dr_check_same_field(P, start, F->base != NULL);
    if (!F->base)
        return;
    dr_need_generator(P, start);
    dr_parser inner = {.S = P->S, .F = F->base, .checking = P->checking};
    memcpy(inner.variable, F->generator, DR_NAME_SIZE);
    dr_value m = read_sum(&inner);
    dr_poly_make_monic(F->base, &m.poly);
    dr_check_same_field(P, start,
                        P->checking ||
                            (!m.shift && !dr_poly_compare(F->base, m.poly, F->modulus->value)));
}

/* What follows the polynomial in Poly(): its variable, and its field in one of several ways. A call
 * that `asks` for factors modulo p means GF(p) and no extension. */
static void dr_read_argument(dr_parser *P, bool asks)
{
    dr_scanner *S = P->S;
    const bool modulus = dr_is_word(S, "modulus Modulus");
    if (modulus || dr_is_word(S, "domain field symmetric")) {
        dr_next(S);
        if (!dr_accept(S, DR_EQUALS))
            dr_reject(S, "= should be here");
    }
    const bool quoted = dr_accept(S, DR_QUOTE);
    const size_t start = S->start;
    if (modulus || S->token == DR_NUMBER || (S->token == DR_NAME && dr_peek(S) == DR_OPEN)) {
        const dr_natural q = dr_read_order(S);
        const bool ring = S->token == DR_OPEN; /* GF(p)[t] */
        dr_check_same_field(P, start,
                            !dr_natural_compare(q, (modulus && !asks) || ring ? P->F->characteristic
                                                                              : P->F->order));
        if (ring) {
            const size_t opening = dr_open_bracket(S);
            dr_check_same_field(P, start, S->token == DR_NAME && dr_read_name(P));
            dr_close_bracket(S, opening);
        }
    } else if (dr_is_word(S, "ZZ QQ True False")) {
        dr_next(S);
    } else if (S->token == DR_NAME && dr_peek(S) != DR_EQUALS) {
        dr_read_name(P);
    } else {
        dr_reject(S, "a variable, a modulus or a field should be here");
    }
    if (quoted)
        dr_accept(S, DR_QUOTE);
}

/* "mod p", which may stand after any term, as SymPy prints it, or at the end as "(mod p)". */
static void dr_read_mod(dr_parser *P)
{
    dr_scanner *S = P->S;
    const bool enclosed = S->token == DR_OPEN;
    const size_t opening = enclosed ? dr_open_bracket(S) : 0;
    dr_next(S);
    const dr_scanner before = *S;
    const bool plain = !enclosed && S->token == DR_NUMBER &&
                       !dr_natural_compare(dr_read_number(S), P->F->characteristic) &&
                       S->token != DR_POWER && !(S->token == DR_TIMES && dr_peek(S) == DR_NUMBER);
    if (!plain) {
        *S = before;
        dr_check_same_field(P, before.start,
                            !dr_natural_compare(dr_read_integer(S), P->F->characteristic));
    }
    if (enclosed)
        dr_close_bracket(S, opening);
}

#endif

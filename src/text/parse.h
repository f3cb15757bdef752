/* A whole text.
 *
 *     text    = [label "="] (list | sum) ["=" "0"] [";"]
 *
 * The text is read twice. The first pass only checks it and bounds each degree, so that nothing is
 * computed or stored for a text that is malformed or past a limit. */
#ifndef DR_TEXT_PARSE_H
#define DR_TEXT_PARSE_H

#include "counted.h"
#include "plain.h"

/* Passes "f =", "g(x) :=", "%1 =" or "Out[1]=", and copies its name. */
static void dr_read_label(dr_scanner *S, char *label)
{
    dr_scanner ahead = *S;
    if (!dr_accept(&ahead, DR_NAME))
        return;
    if (dr_accept(&ahead, DR_OPEN) &&
        (!(dr_accept(&ahead, DR_NAME) || dr_accept(&ahead, DR_NUMBER)) ||
         !dr_accept(&ahead, DR_CLOSE)))
        return;
    if (dr_accept(&ahead, DR_EQUALS)) {
        dr_spell(S, label);
        *S = ahead;
    }
}

static dr_value dr_read_body(dr_parser *P)
{
    dr_scanner *S = P->S, ahead = *S;
    const uint64_t order = S->ctx->options[DRINFELD_LIST_ORDER];
    bool commas = false;
    if (dr_accept(&ahead, DR_OPEN)) {
        dr_count_entries(ahead, &commas);
        return commas || S->text[S->start] == '[' ? dr_read_list(P, order, dr_read_sum)
                                                  : dr_read_sum(P);
    }
    const bool minus = dr_accept(&ahead, DR_MINUS);
    if (!dr_accept(&ahead, DR_NUMBER))
        return dr_read_sum(P);
    if (ahead.token == DR_COMMA || (minus && ahead.token == DR_NUMBER && order))
        return dr_read_entries(P, dr_list_of(P, order, SIZE_MAX), dr_read_sum);
    dr_scanner further = ahead; /* the second number may be negative, if a third follows */
    const bool third = dr_accept(&further, DR_MINUS) && !further.gap &&
                       dr_accept(&further, DR_NUMBER) && further.token == DR_NUMBER;
    if (!minus && (ahead.token == DR_NUMBER || third))
        return dr_read_numbers(P, order);
    if (dr_packed(P->F) && !minus && S->radix != 10 &&
        (ahead.token == DR_END || ahead.token == DR_SEMICOLON || ahead.token == DR_QUOTE)) {
        const dr_poly bits = dr_number_bits(S);
        const dr_value bound = dr_bounded(P, S->start, dr_degree(bits));
        dr_next(S);
        return P->checking ? bound : (dr_value){bits, 0};
    }
    return dr_read_sum(P);
}

static dr_value dr_read_text(dr_parser *P, const char *text, size_t size)
{
    dr_scanner S = dr_scan(P->F->ctx, text, size);
    const size_t start = S.start;
    char label[DR_NAME_SIZE] = "";
    P->S = &S;
    dr_read_label(&S, label);
    const bool quoted = dr_accept(&S, DR_QUOTE);
    const dr_value value = dr_read_body(P);
    if (quoted && !dr_accept(&S, DR_QUOTE))
        dr_reject(&S, "an operator or the closing quotation mark should be here");
    const size_t equals = S.start;
    if (dr_accept(&S, DR_EQUALS) && (S.token != DR_NUMBER || dr_read_number(&S).count))
        dr_reject_at(&S, equals, DRINFELD_BAD_TEXT, "only 0 may stand on the right of an equation");
    dr_accept(&S, DR_SEMICOLON);
    if (S.token != DR_END)
        dr_reject(&S, S.token == DR_CLOSE ? "this bracket closes nothing"
                                          : "an operator or the end should be here");
    if (label[0] && dr_same_name(label, P->variable[0] ? P->variable : "x"))
        dr_reject_at(&S, start, DRINFELD_BAD_TEXT,
                     "this is an equation: move every term to one side");
    if (P->F->base && P->variable[0] == '$' && !P->uses_generator)
        dr_reject_at(&S, P->first_use, DRINFELD_BAD_TEXT,
                     "Magma prints this for the variable and the generator alike: give them names");
    P->S = NULL;
    return value;
}

/* Leaves the variable's name, if there is one, in the parser. */
static dr_poly dr_parse(dr_parser *P, const char *text, size_t size)
{
    const size_t mark = dr_mark(P->F->ctx);
    dr_stage(P->F->ctx, "reading", 0, 0);
    dr_poly poly;
    if (dr_read_plain(P->F, text, size, &poly, P->variable))
        return poly;
    dr_release(P->F->ctx, mark);
    P->checking = true;
    dr_read_text(P, text, size);
    dr_release(P->F->ctx, mark);
    dr_expect(P->F, P->highest / 8);
    P->checking = false;
    const dr_value value = dr_read_text(P, text, size);
    if (!value.shift || !value.poly.len)
        return value.poly;
    poly = dr_poly_room(P->F, value.shift + value.poly.len);
    dr_poly_add_shifted(P->F, &poly, value.poly, value.shift);
    return poly;
}

#endif

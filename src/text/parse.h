/* A whole text.
 *
 *     text    = [label "="] (list | sum) ["=" "0"] {";"}
 *
 * The text is read twice. The first pass only checks it and bounds each degree, so that nothing is
 * computed or stored for a text that is malformed or past a limit. */
#ifndef DR_TEXT_PARSE_H
#define DR_TEXT_PARSE_H

#include "counted.h"
#include "generator_name.h"
#include "notations.h"
#include "quick_reader.h"
#include "warnings.h"

/* Whether "f =", "g(x) :=", "%1 =" or "Out[1]=" is here. If so, copies its name, and stops at its
 * last token. */
static bool dr_read_label(dr_scanner *S, char *label)
{
    dr_scanner ahead = *S;
    if (!dr_accept(&ahead, DR_NAME))
        return false;
    if (dr_accept(&ahead, DR_OPEN) &&
        (!(dr_accept(&ahead, DR_NAME) || dr_accept(&ahead, DR_NUMBER)) ||
         !dr_accept(&ahead, DR_CLOSE)))
        return false;
    if (ahead.token != DR_EQUALS || (ahead.end > ahead.start + 1 && S->text[ahead.start] == '='))
        return false;
    dr_copy_name(S, label);
    *S = ahead;
    return true;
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
        const dr_value bound = dr_degree_bound(P, S->start, dr_degree(bits));
        dr_next(S);
        return P->checking ? bound : (dr_value){bits, 0};
    }
    return dr_read_sum(P);
}

static dr_value dr_read_text(dr_parser *P, dr_scanner S)
{
    dr_scanner plainly = S;
    plainly.caretless = false;
    dr_next(&plainly);
    const size_t start = plainly.start;
    char label[DR_NAME_SIZE] = "";
    P->S = &S;
    S.end = dr_read_label(&plainly, label) ? plainly.end : S.end;
    dr_next(&S);
    const bool quoted = dr_accept(&S, DR_QUOTE);
    const dr_value value = dr_read_body(P);
    if (quoted && !dr_accept(&S, DR_QUOTE))
        dr_reject(&S, "an operator or the closing quotation mark should be here");
    const size_t equals = S.start;
    if (dr_accept(&S, DR_EQUALS) && (S.token != DR_NUMBER || dr_read_number(&S).count))
        dr_reject_at(&S, equals, DRINFELD_BAD_TEXT, "only 0 may stand on the right of an equation");
    while (dr_accept(&S, DR_SEMICOLON))
        continue;
    if (S.token != DR_END)
        dr_reject(&S, S.token == DR_CLOSE ? "this bracket closes nothing"
                                          : "an operator or the end should be here");
    if (label[0] && dr_same_name(label, P->variable[0] ? P->variable : "x"))
        dr_reject_at(&S, start, DRINFELD_BAD_TEXT,
                     "this is an equation: move every term to one side");
    if (P->checking && P->calls && P->calls == P->uses && P->variable[1] &&
        !dr_is_digit((unsigned char)P->variable[1]) && P->variable[1] != '_')
        dr_reject_at(&S, P->first_use, DRINFELD_BAD_TEXT,
                     "no such function is known; if this is the variable, put * after it");
    if (P->F->base && P->variable[0] == '$' && !P->uses_generator)
        dr_reject_at(&S, P->first_use, DRINFELD_BAD_TEXT,
                     "Magma prints this for the variable and the generator alike: give them names");
    P->S = NULL;
    return value;
}

/* Leaves the variable's name, if there is one, in the parser. */
static dr_value dr_parse(dr_parser *P, const char *text, size_t size, size_t notation)
{
    drinfeld_context *ctx = P->F->ctx;
    const size_t mark = dr_mark(ctx);
    dr_poly poly;
    dr_stage(ctx, "reading", 0, 0);
    ctx->warnings = 0;
    if (!notation && !P->F->generator_open && dr_read_quickly(P->F, text, size, &poly, P->variable))
        return (dr_value){poly, 0};
    dr_release(ctx, mark);
    dr_scanner S = dr_scan_unwrapped(ctx, text, size);
    S.caretless = notation == DRINFELD_NOTATION_CARETLESS;
    if (notation && !S.caretless)
        return (dr_value){dr_read_notation(P, S, notation), 0};
    if (P->F->generator_open)
        dr_find_generator(P->F->self, S);
    P->checking = true;
    dr_read_text(P, S);
    dr_release(ctx, mark);
    ctx->warnings |= dr_warnings_for(P, &S);
    dr_announce_degree(P->F, P->highest / 8);
    P->checking = false;
    return dr_read_text(P, S);
}

#endif

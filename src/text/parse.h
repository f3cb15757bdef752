/* Reads a whole text as a polynomial. Start here to follow the parser.
 *
 * dr_parse chooses one of three readers. The quick reader (quick_reader.h) takes plain sums of
 * monomials. If the caller has asked for a notation of numbers, notations.h reads that. Everything
 * else goes to the full grammar:
 *
 *     text    = [label "="] (list | numbers | sum) ["=" "0"] {";"}
 *
 * where a list is in lists.h, numbers are in counted.h, and a sum is in expressions.h. A field's
 * modulus may have any sum in place of the 0, and element_lists.h has its own form for what the
 * parentheses hold. The grammar reads the text twice. The first pass only
 * checks it and bounds each degree, so that nothing is computed or stored for a text that is
 * malformed or past a limit. */
#ifndef DR_TEXT_PARSE_H
#define DR_TEXT_PARSE_H

#include "counted.h"
#include "element_lists.h"
#include "generator_name.h"
#include "notations.h"
#include "quick_reader.h"
#include "warnings.h"

/* ---- The label ------------------------------------------------------------------------------- */

typedef struct {
    char name[DR_NAME_SIZE]; /* empty if the text has no label */
    size_t start;
} dr_label;

/* Whether a label such as "f =", "g(x) :=" or "%1 =" is here. If so, stops at its equals sign. */
static bool dr_pass_label(dr_scanner *S)
{
    if (!dr_accept(S, DR_NAME))
        return false;
    if (dr_accept(S, DR_OPEN)) {
        if (S->token != DR_NAME && S->token != DR_NUMBER)
            return false;
        dr_next(S);
        if (!dr_accept(S, DR_CLOSE))
            return false;
    }
    if (S->token != DR_EQUALS)
        return false;
    size_t at = S->start;
    return !dr_skip(S, &at, "=="); /* which makes an equation, and assigns nothing */
}

/* Takes a scanner that is before the text's first token, and leaves it at the first token after
 * any label. */
static dr_label dr_read_label(dr_scanner *S)
{
    dr_scanner first = *S;
    first.caretless = false; /* the 1 in the label g1 is no exponent */
    dr_next(&first);
    dr_label label = {.start = first.start};
    dr_scanner ahead = first;
    if (dr_pass_label(&ahead)) {
        dr_copy_name(&first, label.name);
        S->end = ahead.end;
    }
    dr_next(S);
    return label;
}

/* ---- The polynomial -------------------------------------------------------------------------- */

typedef enum {
    DR_FORM_SUM,     /* x^2 + 5 */
    DR_FORM_LIST,    /* [5 0 1] or (5, 0, 1) */
    DR_FORM_ENTRIES, /* 5, 0, 1 */
    DR_FORM_NUMBERS, /* 3 7  5 0 1 */
    DR_FORM_BITS     /* 0x107, over GF(2) */
} dr_text_form;

/* Whether negative numbers are here as the entries of a row, such as "5 -2 1". If no other number
 * comes after them, as in "5 -2", they are subtracted unless the caller has given an order. */
static bool dr_at_negative_entries(const dr_scanner *S, bool has_order)
{
    dr_scanner ahead = *S;
    while (ahead.token == DR_MINUS && ahead.gap > 0) {
        dr_next(&ahead);
        if (ahead.gap > 0 || !dr_accept(&ahead, DR_NUMBER))
            return false;
    }
    const bool found = ahead.start > S->start;
    return found && (ahead.token == DR_NUMBER || (has_order && ahead.token == DR_END));
}

/* Tells the form of the polynomial, mostly from its first few tokens. */
static dr_text_form dr_form_of_text(const dr_parser *P, bool has_order)
{
    const dr_scanner *S = P->S;
    const bool starts_as_row = S->token == DR_NUMBER && dr_peek(S) == DR_COMMA; /* saves a scan */
    if (starts_as_row || (has_order && dr_count_entries(S).commas))
        return DR_FORM_ENTRIES;
    dr_scanner ahead = *S;
    if (dr_accept(&ahead, DR_OPEN)) {
        const bool commas = dr_count_entries(&ahead).commas;
        return commas || dr_at_square_bracket(S) ? DR_FORM_LIST : DR_FORM_SUM;
    }
    const bool minus = dr_accept(&ahead, DR_MINUS);
    if (!dr_accept(&ahead, DR_NUMBER))
        return DR_FORM_SUM;

    /* What follows the first number decides. */
    if (ahead.token == DR_COMMA)
        return DR_FORM_ENTRIES;
    const bool more_numbers = ahead.token == DR_NUMBER || dr_at_negative_entries(&ahead, has_order);
    if (minus) /* so the first number is no count of FLINT's */
        return more_numbers && has_order ? DR_FORM_ENTRIES : DR_FORM_SUM;
    if (more_numbers)
        return DR_FORM_NUMBERS;
    const bool alone =
        ahead.token == DR_END || ahead.token == DR_SEMICOLON || ahead.token == DR_QUOTE;
    return alone && dr_packed(P->F) && S->radix != 10 ? DR_FORM_BITS : DR_FORM_SUM;
}

static dr_value dr_read_bits(dr_parser *P)
{
    const dr_poly bits = dr_number_bits(P->S);
    const dr_value bound = dr_degree_bound(P, P->S->start, dr_degree(bits));
    dr_next(P->S);
    return P->checking ? bound : dr_value_of(bits);
}

static dr_value dr_read_body(dr_parser *P)
{
    const uint64_t order = P->F->ctx->options[DRINFELD_LIST_ORDER];
    switch (dr_form_of_text(P, order != 0)) {
    case DR_FORM_LIST:
        return dr_read_list(P, order, dr_read_sum);
    case DR_FORM_ENTRIES:
        return dr_read_entries(P, order, dr_read_sum);
    case DR_FORM_NUMBERS:
        return dr_read_numbers(P, order);
    case DR_FORM_BITS:
        return dr_read_bits(P);
    default:
        return dr_read_sum(P);
    }
}

/* ---- The whole text -------------------------------------------------------------------------- */

/* Passes any "= 0" and semicolons, after which the text must end. */
static void dr_read_ending(dr_scanner *S)
{
    const size_t equals = S->start;
    if (dr_accept(S, DR_EQUALS)) {
        const bool is_zero = S->token == DR_NUMBER && dr_read_number(S).count == 0;
        if (!is_zero)
            dr_reject_at(S, equals, DRINFELD_BAD_TEXT,
                         "only 0 may stand on the right of an equation; move every term to the "
                         "left");
    }
    while (S->token == DR_SEMICOLON)
        dr_next(S);
    if (S->token == DR_CLOSE)
        dr_reject(S, "this bracket closes nothing");
    else if (S->token != DR_END)
        dr_reject(S, "an operator or the end of the text should be here");
}

/* Refuses a text whose names show that it does not mean what the grammar has made of it. */
static void dr_check_names(dr_parser *P, const dr_label *label)
{
    const char *variable = P->variable;
    if (label->name[0] && dr_same_name(label->name, variable[0] ? variable : "x"))
        dr_reject_at(P->S, label->start, DRINFELD_BAD_TEXT,
                     "this is an equation in the variable; move every term to one side");

    if (P->F->variable[0]) /* the caller has said what the variable is */
        return;

    /* A name such as x, x1 or x_1 before a bracket draws only a warning. */
    const bool is_word =
        variable[1] && !dr_is_digit((unsigned char)variable[1]) && variable[1] != '_';
    if (P->checking && is_word && dr_variable_looks_called(P))
        dr_reject_at(P->S, P->first_use, DRINFELD_BAD_TEXT,
                     "no such function is known; if this is the variable, put * after it");

    if (P->F->base && variable[0] == '$' && !P->uses_generator)
        dr_reject_at(P->S, P->first_use, DRINFELD_BAD_TEXT,
                     "Magma prints this for the variable and the generator alike; give them names");
}

/* Makes one pass. The scanner is before the text's first token. */
static dr_value dr_read_text(dr_parser *P, dr_scanner S)
{
    P->S = &S;
    const dr_label label = dr_read_label(&S);
    const bool quoted = dr_accept(&S, DR_QUOTE);
    dr_value value = P->is_list ? dr_read_element_list(P, dr_read_sum) : dr_read_body(P);
    if (P->is_modulus && dr_accept(&S, DR_EQUALS))
        value = dr_difference_of_sides(P, value, dr_read_sum(P));
    if (quoted)
        dr_expect_token(&S, DR_QUOTE, "an operator or the closing quotation mark should be here");
    dr_read_ending(&S);
    dr_check_names(P, &label);
    P->S = NULL;
    return value;
}

/* The parser must be zero but for its field, `is_modulus` and `is_list`. It is left with the
 * variable's name, if the text has one, and the context is left with the text's warnings. */
static dr_value dr_parse(dr_parser *P, const char *text, size_t size, size_t notation)
{
    const dr_fq *F = P->F;
    drinfeld_context *ctx = F->ctx;
    const size_t mark = dr_mark(ctx);
    dr_stage(ctx, "reading", 0, 0);
    ctx->warnings = 0;
    if (F->variable[0])
        memcpy(P->variable, F->variable, DR_NAME_SIZE);

    if (notation == DRINFELD_NOTATION_TEXT && !F->generator_open && !P->is_list) {
        dr_poly poly;
        if (dr_read_quickly(F, text, size, &poly, P->variable))
            return dr_value_of(poly);
        dr_release(ctx, mark);
    }

    dr_scanner S = dr_scan_unwrapped(ctx, text, size);
    if (dr_is_numeric_notation(notation))
        return dr_value_of(dr_read_notation(P, S, notation));

    S.caretless = notation == DRINFELD_NOTATION_CARETLESS;
    if (F->generator_open)
        dr_find_generator(F->self, S);
    P->checking = true;
    dr_read_text(P, S);
    dr_release(ctx, mark);
    ctx->warnings |= dr_warnings_for(P, &S);

    dr_announce_reading(P);
    P->checking = false;
    return dr_read_text(P, S);
}

#endif

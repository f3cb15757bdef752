/* Lists of coefficients, as NTL, FLINT and others print them. */
#ifndef DR_TEXT_LISTS_H
#define DR_TEXT_LISTS_H

#include "named_fields.h"

static dr_value dr_read_entries(dr_parser *P, uint64_t order, size_t count);

/* The parser for the coefficients of an element. */
static dr_parser dr_base_parser(const dr_parser *P)
{
    return (dr_parser){.S = P->S, .F = P->F->base, .checking = P->checking};
}

static dr_value dr_as_element(dr_parser *P, size_t offset, dr_value digits)
{
    if (P->checking && digits.shift >= P->F->degree)
        dr_reject_at(P->S, offset, DRINFELD_WRONG_FIELD, "this element is too long for the field");
    if (digits.poly.len > 1)
        dr_need_generator(P, offset);
    uint64_t *element = P->checking ? NULL : dr_vector(P->F, 1);
    if (element)
        dr_slice(P->F->base, element, digits.poly.c, digits.poly.len, 0, P->F->degree);
    return dr_constant(P, element);
}

/* An entry of a list without commas: a number, or NTL's list for an element of an extension. */
static dr_value dr_read_spaced_entry(dr_parser *P)
{
    dr_scanner *S = P->S;
    if (S->token == DR_OPEN && P->F->base) {
        dr_parser inner = dr_base_parser(P);
        const size_t opening = dr_open(S);
        const dr_value digits = dr_read_entries(&inner, DRINFELD_LOW_FIRST, SIZE_MAX);
        dr_close(S, opening);
        return dr_as_element(P, opening, digits);
    }
    const size_t sign = S->start;
    const bool apart = S->gap || !sign || S->text[sign - 1] == '[', minus = dr_accept(S, DR_MINUS);
    if (S->token != DR_NUMBER || (minus && (S->gap || !apart)))
        dr_reject_at(S, sign, DRINFELD_BAD_TEXT, "a list without commas holds only numbers");
    dr_value entry = dr_read_coefficient(P);
    if (minus)
        dr_poly_negate(P->F, &entry.poly);
    return entry;
}

/* Counts the commas and the other tokens of the list that starts here, outside inner brackets. */
static size_t dr_count_entries(dr_scanner ahead, bool *commas)
{
    size_t separated = 0, spaced = 0;
    bool open = false; /* an entry has begun since the last comma */
    for (size_t depth = 0; ahead.token != DR_END && ahead.token != DR_SEMICOLON; dr_next(&ahead)) {
        if (ahead.token == DR_CLOSE && !depth--)
            break;
        if (!depth && ahead.token != DR_CLOSE) {
            separated += ahead.token == DR_COMMA;
            spaced += ahead.token != DR_MINUS;
            open = ahead.token != DR_COMMA;
        }
        depth += ahead.token == DR_OPEN;
    }
    *commas = separated > 0;
    return separated ? separated + open : spaced;
}

/* Reads `count` entries without commas, or if that is SIZE_MAX, all up to the list's end. Without
 * an order, a list with commas is ambiguous, and one without is NTL's. */
static dr_value dr_read_entries(dr_parser *P, uint64_t order, size_t count)
{
    dr_scanner *S = P->S;
    const size_t start = S->start;
    bool commas = false;
    if (count == SIZE_MAX)
        count = dr_count_entries(*S, &commas);
    if (commas && !order)
        dr_reject_at(S, start, DRINFELD_NEEDS_ORDER,
                     "a list with commas could start at either end of the polynomial");
    const dr_value bound = dr_bounded(P, start, dr_minus(count, 1));
    uint64_t *c = P->checking ? NULL : dr_zeros(P->F, count);
    for (size_t i = 0, mark = dr_mark(S->ctx); i < count && !dr_failed(S->ctx); i++) {
        const size_t offset = S->start;
        if (commas && S->token == DR_OPEN && S->text[offset] != '(')
            dr_reject(S, "a list within a list with commas: write the element in its generator");
        const dr_value entry = commas ? dr_read_sum(P) : dr_read_spaced_entry(P);
        if (entry.shift)
            dr_reject_at(S, offset, DRINFELD_BAD_TEXT, "a list's entry is not a constant");
        if (commas && !dr_accept(S, DR_COMMA) && i + 1 < count)
            dr_reject(S, "a comma should be here");
        if (c && entry.poly.len)
            dr_put(P->F, c, order == DRINFELD_HIGH_FIRST ? count - 1 - i : i, entry.poly.c);
        dr_release(S->ctx, mark);
    }
    return P->checking ? bound : (dr_value){dr_poly_in(P->F, c, count), 0};
}

static dr_value dr_read_list(dr_parser *P, uint64_t order)
{
    const size_t opening = dr_open(P->S);
    const dr_value list = dr_read_entries(P, order, SIZE_MAX);
    dr_close(P->S, opening);
    return list;
}

/* Whether FLINT's "length p  c0 c1 ..." (or without p) starts here. If so, passes it. */
static bool dr_pass_counted(const dr_parser *P, dr_scanner *ahead, bool with_p)
{
    const size_t mark = dr_mark(ahead->ctx);
    bool fits = ahead->token == DR_NUMBER;
    size_t count = fits ? dr_natural_size(dr_read_number(ahead)) : 0;
    if (fits && with_p)
        fits = ahead->token == DR_NUMBER &&
               !dr_natural_compare(dr_read_number(ahead), P->F->characteristic);
    else if (count)
        fits = ahead->gap > 1;
    for (; fits && count; count--) {
        dr_accept(ahead, DR_MINUS);
        fits = dr_accept(ahead, DR_NUMBER);
    }
    dr_release(ahead->ctx, mark);
    return fits;
}

static dr_value dr_read_counted(dr_parser *P, bool with_p)
{
    const size_t count = dr_natural_size(dr_read_number(P->S));
    if (with_p)
        dr_next(P->S);
    return dr_read_entries(P, DRINFELD_LOW_FIRST, count);
}

/* Over an extension FLINT prints the length, and then each element as a polynomial of its own. */
static bool dr_is_counted_twice(const dr_parser *P, bool with_p)
{
    dr_scanner ahead = *P->S;
    size_t count = dr_natural_size(dr_read_number(&ahead));
    bool fits = P->F->base && ahead.gap > 1;
    for (; fits && count; count--)
        fits = dr_pass_counted(P, &ahead, with_p);
    return fits && ahead.token == DR_END;
}

static dr_value dr_read_counted_twice(dr_parser *P, bool with_p)
{
    const size_t start = P->S->start, count = dr_natural_size(dr_read_number(P->S));
    const dr_value bound = dr_bounded(P, start, dr_minus(count, 1));
    uint64_t *c = P->checking ? NULL : dr_zeros(P->F, count);
    dr_parser inner = dr_base_parser(P);
    for (size_t i = 0, mark = dr_mark(P->F->ctx); i < count && !dr_failed(P->F->ctx); i++) {
        const size_t offset = P->S->start;
        const dr_value element = dr_as_element(P, offset, dr_read_counted(&inner, with_p));
        if (c && element.poly.len)
            dr_put(P->F, c, i, element.poly.c);
        dr_release(P->F->ctx, mark);
    }
    return P->checking ? bound : (dr_value){dr_poly_in(P->F, c, count), 0};
}

/* Numbers side by side: one of FLINT's forms, or a list if the order is given. */
static dr_value dr_read_numbers(dr_parser *P, uint64_t order)
{
    dr_scanner *S = P->S;
    for (int with_p = 1; with_p >= 0 && !order; with_p--) {
        dr_scanner ahead = *S;
        if (dr_is_counted_twice(P, with_p))
            return dr_read_counted_twice(P, with_p);
        if (dr_pass_counted(P, &ahead, with_p) && ahead.token == DR_END)
            return dr_read_counted(P, with_p);
    }
    dr_scanner ahead = *S;
    bool commas;
    const size_t count = dr_count_entries(ahead, &commas);
    const bool counted = !commas && dr_natural_size(dr_read_number(&ahead)) == count - 2;
    const size_t second = ahead.start;
    dr_next(&ahead);
    if (counted && (ahead.gap > 1 || ahead.token == DR_END) && order) {
        ahead = *S; /* the two spaces mark it as FLINT's whatever the order */
        if (dr_pass_counted(P, &ahead, true))
            return dr_read_counted(P, true);
    }
    dr_agree(P, second, !counted || ahead.gap <= 1);
    if (!order)
        dr_reject_at(S, S->start, DRINFELD_NEEDS_ORDER,
                     "these numbers are not in FLINT's form, and could start at either end");
    return dr_read_entries(P, order, SIZE_MAX);
}

#endif

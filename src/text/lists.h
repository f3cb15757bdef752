/* Lists of coefficients.
 *
 * With commas, as in [5, 0, 1], each entry is an expression for a constant. Systems differ on which
 * end comes first, so the caller must say. Without commas, as in NTL's [5 0 1], each entry is a
 * number, or over an extension a list of its own; the constant term comes first by default.
 *
 * The entries are counted before they are read, so that each can be stored in its place. */
#ifndef DR_TEXT_LISTS_H
#define DR_TEXT_LISTS_H

#include "terms.h"

/* A list that is being read. */
typedef struct {
    uint64_t order; /* DRINFELD_LOW_FIRST, DRINFELD_HIGH_FIRST, or 0 if the caller has not said */
    bool commas;
    uint64_t *c;        /* the coefficients; NULL in the first pass */
    size_t count, done; /* of its entries */
    size_t entry_start; /* the offset of the current entry */
    size_t mark;        /* of scratch memory, which is released after each entry */
} dr_list;

static dr_value dr_read_list(dr_parser *P, uint64_t order, dr_sum_reader *read_sum);

/* ---- Entries without commas ------------------------------------------------------------------ */

/* A parser for an element of an extension, as a polynomial over the prime field. */
static dr_parser dr_base_parser(const dr_parser *P)
{
    return (dr_parser){.S = P->S, .F = P->F->base, .checking = P->checking, .in_element = true};
}

/* The element whose coefficients such a parser has read from that offset. */
static dr_value dr_as_element(dr_parser *P, size_t offset, dr_value digits)
{
    if (P->checking && digits.shift >= P->F->degree)
        dr_reject_at(P->S, offset, DRINFELD_WRONG_FIELD,
                     "this element has more coefficients than the field's degree");
    if (digits.poly.len > 1)
        dr_need_generator(P, offset);
    uint64_t *element = P->checking ? NULL : dr_vector(P->F, 1);
    if (element)
        dr_slice(P->F->base, element, digits.poly.c, digits.poly.len, 0, P->F->degree);
    return dr_constant(P, element);
}

/* FLINT's fq_zech form writes t^e as e, and zero as q - 1. */
static dr_value dr_read_logarithm(dr_parser *P, bool minus)
{
    drinfeld_context *ctx = P->F->ctx;
    const size_t start = P->S->start;
    const dr_natural e = dr_read_number(P->S);
    const dr_natural e_plus_one = dr_natural_add(ctx, e, dr_natural_word(ctx, 1));
    const int comparison = dr_natural_compare(e_plus_one, P->F->order);
    dr_need_generator(P, start);
    if (minus || comparison > 0)
        dr_reject_at(P->S, start, DRINFELD_BAD_TEXT, "a logarithm must lie between 0 and q - 1");
    const dr_value base = comparison == 0 ? dr_constant(P, NULL) : dr_generator_power(P, 1);
    return dr_raised(P, start, base, e);
}

/* Reads a number, or NTL's list for an element of an extension. */
static dr_value dr_read_spaced_entry(dr_parser *P, dr_sum_reader *read_sum)
{
    dr_scanner *S = P->S;
    const size_t start = S->start;
    if (S->token == DR_OPEN && P->F->base) {
        dr_parser inner = dr_base_parser(P);
        const dr_value digits = dr_read_list(&inner, DRINFELD_LOW_FIRST, read_sum);
        return dr_as_element(P, start, digits);
    }

    /* The minus of [5 -2] is a sign, but those of [5-2] and [5 - 2] may be subtractions. */
    const bool stands_apart = S->gap > 0 || start == 0 || S->text[start - 1] == '[';
    const bool minus = dr_accept(S, DR_MINUS);
    const bool may_subtract = minus && (!stands_apart || S->gap > 0);
    if (S->token != DR_NUMBER || may_subtract)
        dr_reject_at(S, start, DRINFELD_BAD_TEXT, "a list without commas can hold only numbers");
    if (P->F->base && S->ctx->options[DRINFELD_INTEGERS] == DRINFELD_LOGARITHMS)
        return dr_read_logarithm(P, minus);
    if (P->in_element && S->token == DR_NUMBER && !dr_number_is_below_p(P))
        S->ctx->warnings |= DRINFELD_WARNING_MATRIX;
    dr_value entry = dr_read_coefficient(P);
    if (minus)
        dr_poly_negate(P->F, &entry.poly);
    return entry;
}

/* ---- Whole lists ----------------------------------------------------------------------------- */

typedef struct {
    size_t count;
    bool commas;
} dr_list_shape;

/* Counts the entries from the current token to the bracket or semicolon that ends the list, or to
 * the end of the text. A comma after the last entry is allowed. */
static dr_list_shape dr_count_entries(const dr_scanner *S)
{
    size_t commas = 0, others = 0; /* tokens outside inner brackets, but for signs */
    size_t depth = 0;
    bool ends_in_comma = false;
    dr_scanner ahead = *S;
    while (ahead.token != DR_END && ahead.token != DR_SEMICOLON) {
        if (ahead.token == DR_CLOSE) {
            if (depth == 0)
                break;
            depth--;
        } else if (depth == 0) {
            ends_in_comma = ahead.token == DR_COMMA;
            if (ahead.token == DR_COMMA)
                commas++;
            else if (ahead.token != DR_MINUS)
                others++;
        }
        if (ahead.token == DR_OPEN)
            depth++;
        dr_next(&ahead);
    }
    if (commas == 0)
        return (dr_list_shape){.count = others, .commas = false};
    return (dr_list_shape){.count = ends_in_comma ? commas : commas + 1, .commas = true};
}

/* Starts a list whose first entry is at the current token. */
static dr_list dr_begin_list(dr_parser *P, uint64_t order, dr_list_shape shape)
{
    dr_scanner *S = P->S;
    if (shape.commas && !order)
        dr_reject_at(S, S->start, DRINFELD_NEEDS_ORDER,
                     "these coefficients could start at either end of the polynomial");
    dr_degree_bound(P, S->start, dr_minus(shape.count, 1));
    dr_list list = {.order = order, .commas = shape.commas, .count = shape.count};
    list.c = dr_zeros_unless_checking(P, list.count);
    list.mark = dr_mark(S->ctx);
    return list;
}

/* Starts on the next entry. Returns false if there is none. */
static bool dr_begin_entry(dr_parser *P, dr_list *list)
{
    dr_scanner *S = P->S;
    if (list->done == list->count)
        return false;
    list->entry_start = S->start;
    if (list->commas && S->token == DR_OPEN && S->text[S->start] != '(')
        dr_reject(S, "a list with commas cannot hold another list; write the element as a "
                     "polynomial in the generator");
    return !dr_failed(S->ctx);
}

/* Stores the entry that has been read, and passes its comma. */
static void dr_end_entry(dr_parser *P, dr_list *list, dr_value entry)
{
    dr_scanner *S = P->S;
    const size_t exponent =
        list->order == DRINFELD_HIGH_FIRST ? list->count - 1 - list->done : list->done;
    list->done++;
    if (entry.shift > 0)
        dr_reject_at(S, list->entry_start, DRINFELD_BAD_TEXT,
                     "each entry of a list must be a constant");
    if (list->commas && list->done < list->count)
        dr_expect_token(S, DR_COMMA, "a comma should be here");
    else if (list->commas)
        dr_accept(S, DR_COMMA);
    if (list->c && entry.poly.len > 0)
        dr_put(P->F, list->c, exponent, entry.poly.c);
    dr_release(S->ctx, list->mark);
}

/* Reads the entries that are left, and returns the whole list's value. */
static dr_value dr_finish_list(dr_parser *P, dr_list list, dr_sum_reader *read_sum)
{
    while (dr_begin_entry(P, &list)) {
        const dr_value entry = list.commas ? read_sum(P) : dr_read_spaced_entry(P, read_sum);
        dr_end_entry(P, &list, entry);
    }
    if (P->checking)
        return (dr_value){.shift = dr_minus(list.count, 1)};
    return dr_value_of(dr_poly_in(P->F, list.c, list.count));
}

/* Reads a list's entries, without brackets round them. */
static dr_value dr_read_entries(dr_parser *P, uint64_t order, dr_sum_reader *read_sum)
{
    const dr_list list = dr_begin_list(P, order, dr_count_entries(P->S));
    return dr_finish_list(P, list, read_sum);
}

static dr_value dr_read_list(dr_parser *P, uint64_t order, dr_sum_reader *read_sum)
{
    const size_t opening = dr_open_bracket(P->S);
    const dr_value value = dr_read_entries(P, order, read_sum);
    dr_close_bracket(P->S, opening);
    return value;
}

#endif

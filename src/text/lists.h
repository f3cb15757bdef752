/* Lists of coefficients, as NTL, FLINT and others print them. */
#ifndef DR_TEXT_LISTS_H
#define DR_TEXT_LISTS_H

#include "terms.h"

/* A list that is being read. */
typedef struct {
    uint64_t order, *c;
    size_t count, done, mark;
    size_t offset; /* of the current entry */
    bool commas;
} dr_list;

static dr_value dr_read_list(dr_parser *P, uint64_t order, dr_sum_reader *read_sum);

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

static dr_value dr_read_logarithm(dr_parser *P, bool minus)
{
    const size_t start = P->S->start;
    const dr_natural logarithm = dr_read_number(P->S);
    const int beyond = dr_natural_compare(
        dr_natural_add(P->F->ctx, logarithm, dr_natural_word(P->F->ctx, 1)), P->F->order);
    dr_need_generator(P, start);
    if (minus || beyond > 0)
        dr_reject_at(P->S, start, DRINFELD_BAD_TEXT, "a logarithm lies between 0 and q - 1");
    return dr_raised(P, start, beyond ? dr_generator_power(P, 1) : dr_constant(P, NULL), logarithm);
}

/* An entry of a list without commas: a number, or NTL's list for an element of an extension. */
static dr_value dr_read_spaced_entry(dr_parser *P, dr_sum_reader *read_sum)
{
    dr_scanner *S = P->S;
    if (S->token == DR_OPEN && P->F->base) {
        dr_parser inner = dr_base_parser(P);
        const size_t opening = S->start;
        return dr_as_element(P, opening, dr_read_list(&inner, DRINFELD_LOW_FIRST, read_sum));
    }
    const size_t sign = S->start;
    const bool apart = S->gap || !sign || S->text[sign - 1] == '[', minus = dr_accept(S, DR_MINUS);
    if (S->token != DR_NUMBER || (minus && (S->gap || !apart)))
        dr_reject_at(S, sign, DRINFELD_BAD_TEXT, "a list without commas holds only numbers");
    if (P->F->base && S->ctx->options[DRINFELD_INTEGERS] == DRINFELD_LOGARITHMS)
        return dr_read_logarithm(P, minus);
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

/* Starts on `count` entries without commas, or if that is SIZE_MAX, all up to the list's end.
 * Without an order, a list with commas is ambiguous, and one without is NTL's. */
static dr_list dr_list_of(dr_parser *P, uint64_t order, size_t count)
{
    dr_scanner *S = P->S;
    dr_list L = {.order = order, .count = count};
    if (count == SIZE_MAX)
        L.count = dr_count_entries(*S, &L.commas);
    if (L.commas && !order)
        dr_reject_at(S, S->start, DRINFELD_NEEDS_ORDER,
                     "a list with commas could start at either end of the polynomial");
    dr_degree_bound(P, S->start, dr_minus(L.count, 1));
    L.c = P->checking ? NULL : dr_zeros(P->F, L.count);
    L.mark = dr_mark(S->ctx);
    return L;
}

static bool dr_list_wants_entry(dr_parser *P, dr_list *L)
{
    dr_scanner *S = P->S;
    L->offset = S->start;
    if (L->done < L->count && L->commas && S->token == DR_OPEN && S->text[S->start] != '(')
        dr_reject(S, "a list within a list with commas: write the element in its generator");
    return L->done < L->count && !dr_failed(S->ctx);
}

static void dr_list_take(dr_parser *P, dr_list *L, dr_value entry)
{
    dr_scanner *S = P->S;
    const size_t i = L->done++;
    if (entry.shift)
        dr_reject_at(S, L->offset, DRINFELD_BAD_TEXT, "a list's entry is not a constant");
    if (L->commas && !dr_accept(S, DR_COMMA) && L->done < L->count)
        dr_reject(S, "a comma should be here");
    if (L->c && entry.poly.len)
        dr_put(P->F, L->c, L->order == DRINFELD_HIGH_FIRST ? L->count - 1 - i : i, entry.poly.c);
    dr_release(S->ctx, L->mark);
}

/* Reads the entries that are left, and returns the whole list's value. */
static dr_value dr_read_entries(dr_parser *P, dr_list L, dr_sum_reader *read_sum)
{
    while (dr_list_wants_entry(P, &L))
        dr_list_take(P, &L, L.commas ? read_sum(P) : dr_read_spaced_entry(P, read_sum));
    return (dr_value){dr_poly_in(P->F, L.c, L.count), P->checking ? dr_minus(L.count, 1) : 0};
}

static dr_value dr_read_list(dr_parser *P, uint64_t order, dr_sum_reader *read_sum)
{
    const size_t opening = dr_open_bracket(P->S);
    const dr_value list = dr_read_entries(P, dr_list_of(P, order, SIZE_MAX), read_sum);
    dr_close_bracket(P->S, opening);
    return list;
}

#endif

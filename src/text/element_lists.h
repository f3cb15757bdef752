/* Lists of elements, such as a sequence or a set of points. They are read as lists of coefficients
 * are, but always from the first place on, and zeros at the end count.
 *
 *     [t, t + 1, 0]     t, t + 1, 0     [1 1 2]     1 1 2     t + 1     100110
 *
 * The last is a string of bits, which is only for GF(2). */
#ifndef DR_TEXT_ELEMENT_LISTS_H
#define DR_TEXT_ELEMENT_LISTS_H

#include "lists.h"

/* Whether the list that starts here has only what a list without commas may have. */
static bool dr_has_only_numbers(const dr_scanner *S)
{
    dr_scanner ahead = *S;
    while (ahead.token == DR_NUMBER || ahead.token == DR_MINUS || ahead.token == DR_CLOSE ||
           (ahead.token == DR_OPEN && dr_at_square_bracket(&ahead)))
        dr_next(&ahead);
    return ahead.token == DR_END || ahead.token == DR_SEMICOLON || ahead.token == DR_QUOTE;
}

static bool dr_at_long_decimal(const dr_scanner *S)
{
    return S->token == DR_NUMBER && S->radix == 10 && S->end - S->start > 1;
}

/* Whether the token, which follows the end of an operand, may as well start another element. */
static bool dr_may_start_element(const dr_scanner *S)
{
    dr_scanner ahead = *S;
    if (S->gap == 0)
        return false;
    if (dr_accept(&ahead, DR_PLUS) || dr_accept(&ahead, DR_MINUS))
        return ahead.gap == 0;
    return S->token == DR_NUMBER || S->token == DR_NAME || S->token == DR_OPEN;
}

/* Refuses a list whose entries may not be what the grammar would take them for. Without commas,
 * "t t^2" would be one product. Over GF(2), "1001, 1010" would be two integers. */
static void dr_check_entries(dr_parser *P, bool commas)
{
    size_t depth = 0;
    bool after_operand = false;
    for (dr_scanner S = *P->S; S.token != DR_END; dr_next(&S)) {
        if (depth == 0 && !commas && after_operand && dr_may_start_element(&S))
            dr_reject_at(P->S, S.start, DRINFELD_BAD_TEXT,
                         "this could start another element; put a comma or an operator before it");
        if (depth == 0 && dr_packed(P->F) && dr_at_long_decimal(&S))
            dr_reject_at(
                P->S, S.start, DRINFELD_BAD_TEXT,
                "this could be one integer or several bits; a string of bits has no commas");
        after_operand = S.token == DR_NUMBER || S.token == DR_NAME || S.token == DR_CLOSE;
        if (S.token == DR_OPEN)
            depth++;
        if (S.token == DR_CLOSE)
            depth = dr_minus(depth, 1);
    }
}

/* A list of one number does not show what would stand between its entries. */
static void dr_check_lone_number(dr_parser *P)
{
    const bool has_logarithms = P->F->ctx->options[DRINFELD_INTEGERS] == DRINFELD_LOGARITHMS;
    if (P->F->base && has_logarithms && P->S->token == DR_NUMBER)
        dr_reject(P->S, "this could be an element or its logarithm; put a comma after an element, "
                        "or write a power of the generator");
    else if (dr_natural_size(P->F->order) < 10 && dr_at_long_decimal(P->S))
        dr_reject(P->S, "this could be one integer or several digits; put commas between elements");
}

/* Passes the numbers that are here, and returns how many digits they have. Each digit must be a
 * bit, and is stored in `bits` unless that is NULL. */
static size_t dr_pass_bits(dr_scanner *S, uint64_t *bits)
{
    size_t count = 0;
    for (; S->token == DR_NUMBER; dr_next(S)) {
        const size_t start = S->start + (S->radix == 2 ? DR_RADIX_PREFIX_SIZE : 0);
        for (size_t at = start; at < S->end; at++) {
            const char digit = S->text[at];
            if (digit == '_')
                continue;
            if (digit != '0' && digit != '1') {
                dr_reject_at(S, at, DRINFELD_BAD_TEXT,
                             "over GF(2), a list without commas can hold only the digits 0 and 1");
                return 0;
            }
            if (bits && digit == '1')
                bits[count / 64] |= UINT64_C(1) << count % 64;
            count++;
        }
    }
    return count;
}

static dr_value dr_read_string_of_bits(dr_parser *P)
{
    dr_scanner ahead = *P->S;
    P->count = dr_pass_bits(&ahead, NULL);
    const dr_value bound = dr_degree_bound(P, P->S->start, dr_minus(P->count, 1));
    uint64_t *bits = dr_zeros_unless_checking(P, P->count);
    dr_pass_bits(P->S, bits);
    return P->checking ? bound : dr_value_of(dr_poly_in(P->F, bits, P->count));
}

/* Reads the entries, and sets their count. Without commas they are numbers, or else there is only
 * one of them. */
static dr_value dr_read_elements(dr_parser *P, dr_sum_reader *read_sum)
{
    dr_list_shape shape = dr_count_entries(P->S);
    if (shape.commas || !dr_has_only_numbers(P->S)) {
        if (P->checking)
            dr_check_entries(P, shape.commas);
        shape = (dr_list_shape){.count = shape.commas ? shape.count : 1, .commas = true};
    } else if (dr_packed(P->F)) {
        return dr_read_string_of_bits(P);
    } else if (shape.count == 1) {
        dr_check_lone_number(P);
    }
    P->count = shape.count;
    return dr_finish_list(P, dr_begin_list(P, DRINFELD_LOW_FIRST, shape), read_sum);
}

/* Whether the bracket that is here encloses the list, and not just a part of its first entry. */
static bool dr_at_enclosing_bracket(const dr_scanner *S)
{
    dr_scanner ahead = *S;
    if (!dr_accept(&ahead, DR_OPEN))
        return false;
    return dr_at_square_bracket(S) || dr_count_entries(&ahead).commas ||
           dr_has_only_numbers(&ahead);
}

static dr_value dr_read_element_list(dr_parser *P, dr_sum_reader *read_sum)
{
    if (P->S->token == DR_END)
        dr_reject(P->S, "a list of elements should be here");
    if (!dr_at_enclosing_bracket(P->S))
        return dr_read_elements(P, read_sum);
    const size_t opening = dr_open_bracket(P->S);
    const dr_value value = dr_read_elements(P, read_sum);
    dr_close_bracket(P->S, opening);
    return value;
}

#endif

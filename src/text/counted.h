/* Numbers side by side: FLINT's forms, which start with a count. */
#ifndef DR_TEXT_COUNTED_H
#define DR_TEXT_COUNTED_H

#include "expressions.h"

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
    P->counted = true;
    if (!with_p && P->F->base && !P->F->ctx->options[DRINFELD_INTEGERS])
        P->F->ctx->warnings |= DRINFELD_WARNING_LOGARITHMS;
    if (with_p)
        dr_next(P->S);
    return dr_read_entries(P, dr_list_of(P, DRINFELD_LOW_FIRST, count), dr_read_sum);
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
    const dr_value bound = dr_degree_bound(P, start, dr_minus(count, 1));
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
    dr_check_same_field(P, second, !counted || ahead.gap <= 1 || ahead.token == DR_END);
    if (!order)
        dr_reject_at(S, S->start, DRINFELD_NEEDS_ORDER,
                     "these numbers are not in FLINT's form, and could start at either end");
    return dr_read_entries(P, dr_list_of(P, order, SIZE_MAX), dr_read_sum);
}

#endif

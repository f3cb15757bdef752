/* Texts that are numbers side by side. Most are FLINT's forms, which start with a count.
 *
 *     3 7  5 0 1                        the length, p, and the coefficients from the constant up
 *     3  5 0 1                          the same without p
 *     3  2 2  1 1 2 2  0 1 1 2  1       over an extension: the length, and then each element in
 *     3  2  1 1 2  0 1 1  1             one of the two forms above
 *
 * A text is taken for one of these only if its counts come out exactly. Any other is a row of
 * coefficients, whose order the caller must give. */
#ifndef DR_TEXT_COUNTED_H
#define DR_TEXT_COUNTED_H

#include "expressions.h"

/* Passes a polynomial in one of the first two forms, and returns whether one was there. */
static bool dr_pass_counted(const dr_parser *P, dr_scanner *ahead, bool with_p)
{
    if (ahead->token != DR_NUMBER)
        return false;
    const size_t mark = dr_mark(ahead->ctx);
    const size_t count = dr_natural_size(dr_read_number(ahead));
    bool fits;
    if (with_p)
        fits = ahead->token == DR_NUMBER &&
               dr_same_natural(dr_read_number(ahead), P->F->characteristic);
    else
        fits = count == 0 || ahead->gap > 1;
    for (size_t i = 0; fits && i < count; i++) {
        dr_accept(ahead, DR_MINUS);
        fits = dr_accept(ahead, DR_NUMBER);
    }
    dr_release(ahead->ctx, mark);
    return fits;
}

/* Whether the rest of the text is in one of the first two forms. */
static bool dr_is_counted(const dr_parser *P, bool with_p)
{
    dr_scanner ahead = *P->S;
    return dr_pass_counted(P, &ahead, with_p) && ahead.token == DR_END;
}

static dr_value dr_read_counted(dr_parser *P, bool with_p)
{
    drinfeld_context *ctx = P->F->ctx;
    const dr_list_shape shape = {.count = dr_natural_size(dr_read_number(P->S)), .commas = false};
    P->counted = true;
    if (with_p)
        dr_next(P->S);
    else if (P->F->base && !ctx->options[DRINFELD_INTEGERS])
        ctx->warnings |= DRINFELD_WARNING_LOGARITHMS; /* fq_zech prints this form too */
    return dr_finish_list(P, dr_begin_list(P, DRINFELD_LOW_FIRST, shape), dr_read_sum);
}

/* Whether the rest of the text is in one of the two forms for an extension. */
static bool dr_is_counted_twice(const dr_parser *P, bool with_p)
{
    dr_scanner ahead = *P->S;
    const size_t count = dr_natural_size(dr_read_number(&ahead));
    if (!P->F->base || ahead.gap <= 1)
        return false;
    for (size_t i = 0; i < count; i++)
        if (!dr_pass_counted(P, &ahead, with_p))
            return false;
    return ahead.token == DR_END;
}

static dr_value dr_read_counted_twice(dr_parser *P, bool with_p)
{
    const dr_fq *F = P->F;
    const size_t start = P->S->start;
    const size_t count = dr_natural_size(dr_read_number(P->S));
    const dr_value bound = dr_degree_bound(P, start, dr_minus(count, 1));
    uint64_t *c = dr_zeros_unless_checking(P, count);
    dr_parser inner = dr_base_parser(P);
    const size_t mark = dr_mark(F->ctx);
    for (size_t i = 0; i < count && !dr_failed(F->ctx); i++) {
        const size_t offset = P->S->start;
        const dr_value element = dr_as_element(P, offset, dr_read_counted(&inner, with_p));
        if (c && element.poly.len > 0)
            dr_put(F, c, i, element.poly.c);
        dr_release(F->ctx, mark);
    }
    return P->checking ? bound : dr_value_of(dr_poly_in(F, c, count));
}

/* ---- Rows that look counted ------------------------------------------------------------------ */

/* How many times two or more spaces stand between tokens in the rest of the text. That happens once
 * in the first two forms, and more often in a row that is aligned with spaces. */
static size_t dr_count_wide_gaps(const dr_scanner *S)
{
    size_t count = 0;
    dr_scanner ahead = *S;
    for (dr_next(&ahead); ahead.token != DR_END; dr_next(&ahead))
        if (ahead.gap > 1)
            count++;
    return count;
}

/* Whether the rest of the text is residues modulo the number that comes first. */
static bool dr_has_only_residues(dr_scanner ahead)
{
    const dr_natural modulus = dr_read_number(&ahead);
    const size_t mark = dr_mark(ahead.ctx);
    bool fits = true;
    while (fits && ahead.token == DR_NUMBER) {
        fits = dr_natural_compare(dr_read_number(&ahead), modulus) < 0;
        dr_release(ahead.ctx, mark);
    }
    return fits && ahead.token == DR_END;
}

/* Reads a row of coefficients. But the shape "3 7  5 0 1", with a right count and two spaces after
 * the second number, is FLINT's even when the caller has given an order. If that number is not p,
 * and the text is just as FLINT would print it in every other way, it is over another field. */
static dr_value dr_read_row(dr_parser *P, uint64_t order)
{
    dr_scanner *S = P->S;
    const dr_list_shape shape = dr_count_entries(S);
    dr_scanner second = *S;
    if (!shape.commas && dr_natural_size(dr_read_number(&second)) == shape.count - 2) {
        dr_scanner third = second;
        dr_next(&third);
        dr_scanner ahead = *S;
        if (order && (third.gap > 1 || third.token == DR_END) && dr_pass_counted(P, &ahead, true)) {
            S->ctx->warnings |= DRINFELD_WARNING_ROW;
            return dr_read_counted(P, true);
        }
        const bool spaced_as_flint = S->gap == 0 && third.gap == 2 && dr_count_wide_gaps(S) == 1;
        if (spaced_as_flint && second.token == DR_NUMBER && dr_has_only_residues(second))
            dr_check_same_field(P, second.start, false);
    }
    if (!order)
        dr_reject_at(S, S->start, DRINFELD_NEEDS_ORDER,
                     "these numbers are not in FLINT's form, and could start at either end");
    return dr_read_entries(P, order, dr_read_sum);
}

/* Reads one of the first two forms, with a warning if the text is spaced as an aligned row is. */
static dr_value dr_read_counted_text(dr_parser *P, bool with_p)
{
    if (dr_count_wide_gaps(P->S) > 1)
        P->S->ctx->warnings |= DRINFELD_WARNING_ROW;
    return dr_read_counted(P, with_p);
}

static dr_value dr_read_numbers(dr_parser *P, uint64_t order)
{
    if (order)
        return dr_read_row(P, order);
    if (dr_is_counted_twice(P, true))
        return dr_read_counted_twice(P, true);
    if (dr_is_counted(P, true))
        return dr_read_counted_text(P, true);
    if (dr_is_counted_twice(P, false))
        return dr_read_counted_twice(P, false);
    if (dr_is_counted(P, false))
        return dr_read_counted_text(P, false);
    return dr_read_row(P, order);
}

#endif

/* The notations that are numbers. Each reads a product too, as factors are printed.
 *
 *     product = factor {"*" factor}
 *     factor  = "(" item ")" ["^" digits] | item
 *     item    = [size "'" base] number | bracket {exponent} bracket | {exponent} */
#ifndef DR_TEXT_NOTATIONS_H
#define DR_TEXT_NOTATIONS_H

#include "notation_numbers.h"
#include "terms.h"

/* The digits in base q. */
static dr_poly dr_digits_of(dr_parser *P, size_t start, dr_natural value)
{
    const dr_fq *F = P->F;
    const size_t most = dr_natural_bits(value) / (dr_natural_bits(F->order) - 1) + 1;
    uint64_t *c = dr_zeros(F, most), *element = dr_vector(F, 1);
    uint64_t *rest = dr_scratch_words(F->ctx, value.count);
    for (size_t i = 0, mark = dr_mark(F->ctx); value.count && !dr_failed(F->ctx); i++) {
        dr_natural digit;
        value = dr_natural_divide(F->ctx, &digit, value, F->order);
        if (dr_natural_compare(digit, F->characteristic) >= 0)
            dr_need_generator(P, start);
        if (dr_failed(F->ctx))
            break;
        F->op.encode(F, element, digit);
        dr_put(F, c, i, element);
        value.limb = memcpy(rest, value.limb, 8 * value.count);
        dr_work(F->ctx, value.count);
        dr_release(F->ctx, mark);
    }
    return dr_poly_in(F, c, most);
}

/* With the term that a CRC's notation leaves out. */
static dr_poly dr_read_crc(dr_parser *P, size_t notation)
{
    dr_scanner *S = P->S;
    const size_t start = S->end, given = S->ctx->options[DRINFELD_WIDTH];
    size_t width = SIZE_MAX;
    const dr_natural value = dr_read_literal(S, 16, true, &width);
    const size_t bits = dr_natural_bits(value);
    if (width == SIZE_MAX && !given && notation == DRINFELD_NOTATION_NORMAL)
        dr_reject_at(S, start, DRINFELD_NEEDS_WIDTH,
                     "this notation leaves out the leading term, so it needs the width");
    width = width < SIZE_MAX ? width : given ? given : bits;
    if (bits > width || (notation == DRINFELD_NOTATION_KOOPMAN && bits < width))
        dr_reject_at(S, start, DRINFELD_BAD_TEXT,
                     bits > width ? "this number is wider than the width"
                                  : "in this notation the highest bit of the width is always set");
    dr_degree_bound(P, start, width);
    const dr_poly f = dr_monomial(P->F, P->F->one, dr_failed(S->ctx) ? 0 : width, 0);
    for (size_t i = 0; f.c && i < bits; i++)
        if (dr_natural_bit(value, i))
            dr_put(P->F, f.c,
                   notation == DRINFELD_NOTATION_NORMAL    ? i
                   : notation == DRINFELD_NOTATION_KOOPMAN ? i + 1
                                                           : width - 1 - i,
                   P->F->one);
    if (f.c && notation == DRINFELD_NOTATION_KOOPMAN)
        f.c[0] |= 1;
    return f;
}

/* Returns the highest, and sets those bits unless c is NULL. OpenSSL ends the list with -1. */
static size_t dr_pass_exponents(dr_scanner *S, uint64_t *c)
{
    const char *closing = dr_accept_text(S, "[")   ? "]"
                          : dr_accept_text(S, "{") ? "}"
                          : dr_accept_text(S, "(") ? ")"
                                                   : "";
    size_t highest = 0, count = 0;
    for (; dr_is_digit(dr_next_char(S)); count++, dr_accept_text(S, ",")) {
        const size_t exponent = dr_read_size(S);
        if (c && c[exponent / 64] >> exponent % 64 & 1)
            dr_reject(S, "this exponent is given twice");
        if (c)
            c[exponent / 64] |= UINT64_C(1) << exponent % 64;
        highest = dr_max(highest, exponent);
    }
    if (count)
        dr_accept_text(S, "-1");
    if (*closing ? !dr_accept_text(S, closing) : !count)
        dr_reject(S, *closing ? "an exponent or the closing bracket should be here"
                              : "an exponent should be here");
    return highest;
}

static dr_poly dr_read_exponents(dr_parser *P, bool taps)
{
    dr_scanner ahead = *P->S;
    const size_t degree = dr_degree_bound(P, ahead.end, dr_pass_exponents(&ahead, NULL)).shift;
    uint64_t *c = dr_zeros(P->F, dr_plus(degree, 1));
    if (!c)
        return dr_poly_zero();
    dr_pass_exponents(P->S, c);
    c[0] |= taps;
    return dr_poly_in(P->F, c, degree + 1);
}

static dr_poly dr_read_item(dr_parser *P, size_t notation)
{
    static const uint8_t radix[] = {0, 16, 8, 2, 10};
    dr_scanner *S = P->S;
    size_t size = SIZE_MAX;
    dr_next_char(S);
    if (notation >= DRINFELD_NOTATION_NORMAL)
        return dr_read_crc(P, notation);
    if (notation >= DRINFELD_NOTATION_EXPONENTS)
        return dr_read_exponents(P, notation == DRINFELD_NOTATION_TAPS);
    const dr_natural value = dr_read_literal(S, radix[notation], false, &size);
    if (!dr_packed(P->F))
        return dr_digits_of(P, S->start, value);
    return dr_poly_copy(P->F, (dr_poly){(uint64_t *)value.limb, dr_natural_bits(value)}, 0);
}

static bool dr_notation_suits(const dr_fq *F, size_t notation)
{
    return dr_require(F->ctx,
                      dr_packed(F) || notation == DRINFELD_NOTATION_TEXT ||
                          notation == DRINFELD_NOTATION_DECIMAL ||
                          notation == DRINFELD_NOTATION_CARETLESS,
                      DRINFELD_BAD_ARGUMENT, "that notation is for GF(2) alone");
}

static dr_poly dr_read_notation(dr_parser *P, dr_scanner S, size_t notation)
{
    const dr_fq *F = P->F;
    const size_t label = dr_past_label(&S, S.end, " _");
    dr_poly product = dr_poly_one(F);
    P->S = &S;
    if (dr_char_at(&S, label) == '=' && dr_is_letter(dr_next_char(&S)))
        S.end = label + 1;
    const bool quoted = dr_accept_text(&S, "\"");
    for (bool more = dr_notation_suits(F, notation); more; more = dr_accept_text(&S, "*")) {
        const bool enclosed = dr_accept_text(&S, "(");
        const size_t start = S.start;
        const dr_poly item = dr_read_item(P, notation);
        if (enclosed && !dr_accept_text(&S, ")"))
            dr_reject(&S, "a closing bracket should be here");
        const size_t power = enclosed && dr_accept_text(&S, "^") ? dr_read_size(&S) : 1;
        dr_degree_bound(P, start,
                        dr_plus(dr_degree(product), dr_times(dr_max(dr_degree(item), 1), power) -
                                                        (power && item.len < 2)));
        dr_announce_degree(F, power > 1 || product.len > 1 ? P->highest / 8 : 0);
        product = dr_poly_mul(F, product, dr_poly_power(F, item, dr_failed(F->ctx) ? 0 : power));
    }
    if (quoted && !dr_accept_text(&S, "\""))
        dr_reject(&S, "the closing quotation mark should be here");
    while (dr_accept_text(&S, ";"))
        continue;
    if (dr_next_char(&S) != DR_NO_CHARACTER)
        dr_reject(&S, "this has no meaning in the notation");
    P->S = NULL;
    return product;
}

#endif

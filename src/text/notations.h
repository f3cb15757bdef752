/* Reads the notations in which a polynomial is a number or a list of exponents. Each also reads a
 * product, since that is how factors are printed.
 *
 *     product = factor {"*" factor}
 *     factor  = "(" item ")" ["^" digits] | item
 *     item    = [size "'" base] number | bracket {exponent} bracket | {exponent}
 *
 * The polynomial x^8 + x^2 + x + 1 over GF(2) is written:
 *
 *     hex, octal, binary, decimal   0x107, 407, 100000111, 263    all its bits
 *     exponents                     [8, 2, 1, 0]
 *     taps                          8,2,1                         the exponent 0 is implied
 *     normal                        0x07                          without the bit of x^8
 *     reversed                      0xE0                          the same bits, back to front
 *     koopman                       0x83                          without the bit of 1
 *
 * The notations register and reflected are normal and reversed for a polynomial whose degree is
 * below the width. They leave out no term.
 *
 * Only decimal serves other fields, where the coefficients are the digits in base q. */
#ifndef DR_TEXT_NOTATIONS_H
#define DR_TEXT_NOTATIONS_H

#include "notation_numbers.h"
#include "terms.h"
#include "wrappers.h"

/* ---- What reading and printing share --------------------------------------------------------- */

/* Whether the notation is one of those above. The others write the variable. */
static bool dr_is_numeric_notation(size_t notation)
{
    return notation != DRINFELD_NOTATION_TEXT && notation != DRINFELD_NOTATION_CARETLESS;
}

static bool dr_is_crc_notation(size_t notation)
{
    return notation == DRINFELD_NOTATION_NORMAL || notation == DRINFELD_NOTATION_REVERSED ||
           notation == DRINFELD_NOTATION_KOOPMAN;
}

static bool dr_is_register_notation(size_t notation)
{
    return notation == DRINFELD_NOTATION_REGISTER || notation == DRINFELD_NOTATION_REFLECTED;
}

/* Refuses a numeric notation that the field does not have. Returns whether to go on. */
static bool dr_check_notation(const dr_fq *F, size_t notation)
{
    return dr_require(F->ctx, dr_packed(F) || notation == DRINFELD_NOTATION_DECIMAL,
                      DRINFELD_BAD_ARGUMENT,
                      "that notation is for GF(2) alone; use text, decimal or caretless");
}

/* The exponent of the term that bit i stands for, in the notation of a CRC of that width. */
static size_t dr_crc_exponent(size_t notation, size_t width, size_t i)
{
    if (notation == DRINFELD_NOTATION_NORMAL || notation == DRINFELD_NOTATION_REGISTER)
        return i;
    if (notation == DRINFELD_NOTATION_KOOPMAN)
        return i + 1;
    return width - 1 - i;
}

/* ---- Items ----------------------------------------------------------------------------------- */

/* The polynomial whose coefficients are the number's digits in base q. */
static dr_poly dr_poly_of_digits(dr_parser *P, size_t offset, dr_natural number)
{
    const dr_fq *F = P->F;
    const size_t most_digits = dr_natural_bits(number) / (dr_natural_bits(F->order) - 1) + 1;
    uint64_t *c = dr_zeros(F, most_digits);
    uint64_t *element = dr_vector(F, 1);
    uint64_t *rest = dr_scratch_words(F->ctx, number.count); /* outlasts each release below */
    const size_t mark = dr_mark(F->ctx);
    for (size_t i = 0; number.count > 0 && !dr_failed(F->ctx); i++) {
        dr_natural digit;
        const dr_natural quotient = dr_natural_divide(F->ctx, &digit, number, F->order);
        if (dr_natural_compare(digit, F->characteristic) >= 0)
            dr_need_generator(P, offset);
        if (dr_failed(F->ctx))
            break;
        F->op.encode(F, element, digit);
        dr_put(F, c, i, element);
        memcpy(rest, quotient.limb, quotient.count * sizeof *rest);
        number = (dr_natural){.limb = rest, .count = quotient.count};
        dr_work(F->ctx, number.count);
        dr_release(F->ctx, mark);
    }
    return dr_poly_in(F, c, most_digits);
}

/* Reads a number that holds every coefficient. */
static dr_poly dr_read_coefficient_number(dr_parser *P, unsigned radix)
{
    const dr_natural number = dr_read_literal(P->S, radix, false).value;
    if (!dr_packed(P->F))
        return dr_poly_of_digits(P, P->S->start, number);
    const dr_poly bits = {.c = (uint64_t *)number.limb, .len = dr_natural_bits(number)};
    return dr_poly_copy(P->F, bits, 0);
}

/* A CRC's width is the number's own size, or else the caller's option. Failing those it is the
 * number's length, if the notation's highest bit is one that a CRC always has. */
static size_t dr_crc_width(dr_scanner *S, size_t offset, size_t notation, dr_literal literal)
{
    if (literal.size != DR_NO_SIZE)
        return literal.size;
    if (S->ctx->options[DRINFELD_WIDTH])
        return S->ctx->options[DRINFELD_WIDTH];
    if (notation == DRINFELD_NOTATION_NORMAL)
        dr_reject_at(S, offset, DRINFELD_NEEDS_WIDTH,
                     "this notation leaves out the leading term, so it needs the width");
    if (dr_is_register_notation(notation))
        dr_reject_at(S, offset, DRINFELD_NEEDS_WIDTH, "this notation needs the register's width");
    return dr_natural_bits(literal.value);
}

/* Reads a CRC's constant or its register, and supplies any term that the notation leaves out. */
static dr_poly dr_read_crc(dr_parser *P, size_t notation)
{
    const dr_fq *F = P->F;
    dr_scanner *S = P->S;
    const size_t start = S->end;
    const dr_literal literal = dr_read_literal(S, 16, true);
    const size_t bits = dr_natural_bits(literal.value);
    const size_t width = dr_crc_width(S, start, notation, literal);
    if (bits > width)
        dr_reject_at(S, start, DRINFELD_BAD_TEXT, "this number has more bits than the width");
    else if (bits < width && notation == DRINFELD_NOTATION_KOOPMAN)
        dr_reject_at(S, start, DRINFELD_BAD_TEXT,
                     "this number has fewer bits than the width, but in this notation the highest "
                     "bit is always set");
    dr_degree_bound(P, start, width);
    if (dr_failed(S->ctx))
        return dr_poly_zero();

    uint64_t *c = dr_zeros(F, width + 1);
    if (!c)
        return dr_poly_zero();
    for (size_t i = 0; i < bits; i++)
        if (dr_natural_bit(literal.value, i))
            dr_put(F, c, dr_crc_exponent(notation, width, i), F->one);
    if (!dr_is_register_notation(notation))
        dr_put(F, c, width, F->one);
    if (notation == DRINFELD_NOTATION_KOOPMAN)
        dr_put(F, c, 0, F->one);
    return dr_poly_in(F, c, width + 1);
}

/* Passes any opening bracket, and returns the bracket that must close it, or NULL. */
static const char *dr_accept_any_bracket(dr_scanner *S)
{
    if (dr_accept_text(S, "["))
        return "]";
    if (dr_accept_text(S, "{"))
        return "}";
    if (dr_accept_text(S, "("))
        return ")";
    return NULL;
}

/* Passes a list of exponents, and returns the highest. Sets each one's bit, unless bits is NULL. */
static size_t dr_pass_exponents(dr_scanner *S, uint64_t *bits)
{
    const char *closing = dr_accept_any_bracket(S);
    size_t highest = 0;
    bool empty = true;
    while (dr_is_digit(dr_next_char(S))) {
        const size_t exponent = dr_read_size(S);
        if (bits) {
            const uint64_t bit = UINT64_C(1) << exponent % 64;
            if (bits[exponent / 64] & bit)
                dr_reject(S, "this exponent is given twice");
            bits[exponent / 64] |= bit;
        }
        highest = dr_max(highest, exponent);
        empty = false;
        dr_accept_text(S, ",");
    }
    if (!empty)
        dr_accept_text(S, "-1"); /* with which OpenSSL ends such a list */
    if (!closing && empty)
        dr_reject(S, "an exponent should be here");
    else if (closing && !dr_accept_text(S, closing))
        dr_reject(S, "an exponent or the closing bracket should be here");
    return highest;
}

/* The list is read twice: once for the degree, and once more when there is room for the bits. */
static dr_poly dr_read_exponents(dr_parser *P, bool implies_constant)
{
    dr_scanner ahead = *P->S;
    const size_t degree = dr_pass_exponents(&ahead, NULL);
    dr_degree_bound(P, ahead.end, degree);
    uint64_t *bits = dr_zeros(P->F, dr_plus(degree, 1));
    if (!bits)
        return dr_poly_zero();
    dr_pass_exponents(P->S, bits);
    if (implies_constant)
        bits[0] |= 1;
    return dr_poly_in(P->F, bits, degree + 1);
}

static dr_poly dr_read_item(dr_parser *P, size_t notation)
{
    dr_next_char(P->S);
    switch (notation) {
    case DRINFELD_NOTATION_HEX:
        return dr_read_coefficient_number(P, 16);
    case DRINFELD_NOTATION_OCTAL:
        return dr_read_coefficient_number(P, 8);
    case DRINFELD_NOTATION_BINARY:
        return dr_read_coefficient_number(P, 2);
    case DRINFELD_NOTATION_DECIMAL:
        return dr_read_coefficient_number(P, 10);
    case DRINFELD_NOTATION_EXPONENTS:
        return dr_read_exponents(P, false);
    case DRINFELD_NOTATION_TAPS:
        return dr_read_exponents(P, true);
    default:
        return dr_read_crc(P, notation);
    }
}

/* ---- Products -------------------------------------------------------------------------------- */

/* Reads a factor, and returns the product so far times it. */
static dr_poly dr_read_notation_factor(dr_parser *P, size_t notation, dr_poly product)
{
    const dr_fq *F = P->F;
    dr_scanner *S = P->S;
    const bool enclosed = dr_accept_text(S, "(");
    const size_t start = S->start;
    const dr_poly item = dr_read_item(P, notation);
    size_t exponent = 1;
    if (enclosed) {
        if (!dr_accept_text(S, ")"))
            dr_reject(S, "a closing bracket should be here");
        if (dr_accept_text(S, "^"))
            exponent = dr_read_size(S);
    }

    /* The limit on degrees is applied to a constant's exponent too, so that one which was too large
     * for a size_t is refused. */
    const size_t growth =
        dr_degree(item) > 0 ? dr_times(dr_degree(item), exponent) : dr_minus(exponent, 1);
    dr_degree_bound(P, start, dr_plus(dr_degree(product), growth));
    if (dr_failed(F->ctx))
        return product;
    if (exponent > 1 || dr_degree(product) > 0)
        dr_announce_reading(P);
    else
        dr_announce_degree(F, 0);
    return dr_poly_mul(F, product, dr_poly_power(F, item, exponent));
}

/* Passes a label such as "poly =", if there is one. */
static void dr_skip_notation_label(dr_scanner *S)
{
    const size_t end = dr_past_label(S, S->end, " _");
    if (dr_char_at(S, end) != '=')
        return;
    if (dr_is_letter(dr_next_char(S)))
        S->end = end + 1;
}

/* Reads a whole text, from a scanner that is before its first character. */
static dr_poly dr_read_notation(dr_parser *P, dr_scanner S, size_t notation)
{
    dr_poly product = dr_poly_one(P->F);
    P->S = &S;
    dr_skip_notation_label(&S);
    const bool quoted = dr_accept_text(&S, "\"");
    if (dr_check_notation(P->F, notation)) {
        do
            product = dr_read_notation_factor(P, notation, product);
        while (dr_accept_text(&S, "*"));
    }
    if (quoted && !dr_accept_text(&S, "\""))
        dr_reject(&S, "the closing quotation mark should be here");
    while (dr_accept_text(&S, ";"))
        continue;
    if (dr_next_char(&S) != DR_NO_CHARACTER)
        dr_reject(&S, "this has no meaning in the chosen notation");
    P->S = NULL;
    return product;
}

#endif

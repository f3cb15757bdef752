/* Prints a polynomial as a number or a list of exponents. notations.h describes these notations,
 * and reads back whatever is printed here. */
#ifndef DR_TEXT_PRINT_NOTATIONS_H
#define DR_TEXT_PRINT_NOTATIONS_H

#include "notations.h"
#include "printer.h"

/* The integer whose digits in base p are the element's coefficients. */
static dr_natural dr_integer_of(const dr_fq *F, const uint64_t *element)
{
    const size_t count = F->order.count;
    uint64_t *limbs = dr_scratch_words(F->ctx, count);
    if (!limbs)
        return (dr_natural){.count = 0};
    memset(limbs, 0, count * sizeof *limbs);
    F->op.decode(F, limbs, element);
    return dr_natural_of(limbs, count);
}

/* The integer whose digits in base q are the polynomial's coefficients, by Horner's rule. */
static dr_natural dr_number_of(const dr_fq *F, dr_poly f)
{
    if (dr_packed(F))
        return dr_natural_of(f.c, dr_words(F, f.len));
    drinfeld_context *ctx = F->ctx;
    uint64_t *limbs = dr_scratch_words(ctx, dr_times(f.len, F->order.count));
    dr_natural number = {.limb = limbs, .count = 0};
    const size_t mark = dr_mark(ctx);
    for (size_t left = f.len; left > 0 && !dr_failed(ctx); left--) {
        const dr_natural digit = dr_integer_of(F, dr_at(F, f.c, left - 1));
        const dr_natural next = dr_natural_add(ctx, dr_natural_mul(ctx, number, F->order), digit);
        if (next.count > 0)
            memcpy(limbs, next.limb, next.count * sizeof *limbs);
        number.count = next.count;
        dr_release(ctx, mark);
    }
    return number;
}

/* Whether a reader with the same options would find f's degree without a Verilog size. */
static bool dr_crc_width_is_implied(const dr_printer *P, dr_poly f)
{
    const size_t width = P->ctx->options[DRINFELD_WIDTH];
    if (width)
        return width == dr_degree(f);
    const bool has_constant = f.c[0] & 1;
    return P->notation != DRINFELD_NOTATION_NORMAL && has_constant;
}

/* Prints that many of f's coefficients in hexadecimal, in the places that the notation gives. */
static void dr_print_crc_bits(dr_printer *P, const dr_fq *F, dr_poly f, size_t width)
{
    uint64_t *bits = dr_zeros(F, width);
    if (!bits)
        return;
    for (size_t i = 0; i < width; i++) {
        const size_t exponent = dr_crc_exponent(P->notation, width, i);
        if (exponent < f.len)
            dr_put(F, bits, i, dr_at(F, f.c, exponent));
    }
    dr_print_bits(P, dr_natural_of(bits, dr_words(F, width)), DR_HEX_DIGIT_BITS, width);
}

static void dr_print_crc(dr_printer *P, const dr_fq *F, dr_poly f)
{
    if (dr_crc_width_is_implied(P, f)) {
        dr_print(P, "0x");
    } else {
        dr_print_word(P, dr_degree(f));
        dr_print(P, "'h");
    }
    dr_print_crc_bits(P, F, f, dr_degree(f));
}

static void dr_print_register(dr_printer *P, const dr_fq *F, dr_poly f)
{
    const size_t width = P->ctx->options[DRINFELD_WIDTH];
    dr_require(P->ctx, width > 0, DRINFELD_NEEDS_WIDTH, "that notation needs the register's width");
    dr_require(P->ctx, f.len <= width, DRINFELD_BAD_ARGUMENT,
               "a register holds only a polynomial whose degree is below its width");
    if (!dr_check_degree(P->ctx, width))
        return;
    dr_print(P, "0x");
    dr_print_crc_bits(P, F, f, width);
}

/* Prints the exponents of f's terms, from its degree down to `lowest`. */
static void dr_print_exponents(dr_printer *P, const dr_fq *F, dr_poly f, size_t lowest,
                               const char *separator)
{
    for (size_t end = f.len; end > lowest; end--) {
        if (*dr_at(F, f.c, end - 1) == 0)
            continue;
        if (end < f.len)
            dr_print(P, separator);
        dr_print_word(P, end - 1);
    }
}

/* A notation that leaves out a term can write only a polynomial that has it. Returns whether to go
 * on. */
static bool dr_check_printable(const dr_printer *P, dr_poly f)
{
    const bool implies_constant =
        P->notation == DRINFELD_NOTATION_TAPS || P->notation == DRINFELD_NOTATION_KOOPMAN;
    if (f.len == 0)
        return dr_require(P->ctx, !implies_constant && !dr_is_crc_notation(P->notation),
                          DRINFELD_BAD_ARGUMENT, "that notation cannot write zero");
    return dr_require(P->ctx, !implies_constant || (f.c[0] & 1), DRINFELD_BAD_ARGUMENT,
                      "that notation cannot write a multiple of x");
}

static void dr_print_notation(dr_printer *P, const dr_fq *F, dr_poly f)
{
    if (!dr_check_notation(F, P->notation) || !dr_check_printable(P, f))
        return;
    const size_t mark = dr_mark(P->ctx);
    switch (P->notation) {
    case DRINFELD_NOTATION_HEX:
        dr_print(P, "0x");
        dr_print_bits(P, dr_number_of(F, f), DR_HEX_DIGIT_BITS, 0);
        break;
    case DRINFELD_NOTATION_OCTAL:
        dr_print_bits(P, dr_number_of(F, f), DR_OCTAL_DIGIT_BITS, 0);
        break;
    case DRINFELD_NOTATION_BINARY:
        dr_print_bits(P, dr_number_of(F, f), DR_BINARY_DIGIT_BITS, 0);
        break;
    case DRINFELD_NOTATION_DECIMAL:
        dr_print_natural(P, dr_number_of(F, f));
        break;
    case DRINFELD_NOTATION_EXPONENTS:
        dr_print_char(P, '[');
        dr_print_exponents(P, F, f, 0, ", ");
        dr_print_char(P, ']');
        break;
    case DRINFELD_NOTATION_TAPS: /* the exponent 0 is left out, unless it is the only one */
        dr_print_exponents(P, F, f, dr_degree(f) > 0 ? 1 : 0, ",");
        break;
    case DRINFELD_NOTATION_REGISTER:
    case DRINFELD_NOTATION_REFLECTED:
        dr_print_register(P, F, f);
        break;
    default:
        dr_print_crc(P, F, f);
        break;
    }
    dr_release(P->ctx, mark);
}

#endif

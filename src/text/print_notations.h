/* Printing in the notations that are numbers. */
#ifndef DR_TEXT_PRINT_NOTATIONS_H
#define DR_TEXT_PRINT_NOTATIONS_H

#include "notations.h"
#include "printer.h"

static dr_natural dr_integer_of(const dr_fq *F, const uint64_t *element)
{
    uint64_t *limbs = dr_scratch_words(F->ctx, F->order.count);
    if (limbs)
        F->op.decode(F, memset(limbs, 0, 8 * F->order.count), element);
    return dr_natural_of(limbs, limbs ? F->order.count : 0);
}

/* The coefficients as digits in base q. */
static dr_natural dr_number_of(const dr_fq *F, dr_poly f)
{
    if (dr_packed(F))
        return dr_natural_of(f.c, dr_words(F, f.len));
    uint64_t *limbs = dr_scratch_words(F->ctx, dr_times(f.len, F->order.count));
    dr_natural sum = {limbs, 0};
    for (size_t i = f.len, mark = dr_mark(F->ctx); i-- && !dr_failed(F->ctx);
         dr_release(F->ctx, mark)) {
        sum = dr_natural_add(F->ctx, dr_natural_mul(F->ctx, sum, F->order),
                             dr_integer_of(F, dr_at(F, f.c, i)));
        if (sum.count)
            memcpy(limbs, sum.limb, 8 * sum.count);
        sum.limb = limbs;
    }
    return sum;
}

/* With a Verilog size wherever the width would not be understood without. */
static void dr_print_crc(dr_printer *P, const dr_fq *F, dr_poly f)
{
    const size_t n = dr_degree(f), width = P->ctx->options[DRINFELD_WIDTH];
    uint64_t *bits = dr_zeros(F, n);
    for (size_t i = 0; bits && i < n; i++)
        dr_put(F, bits, i,
               dr_at(F, f.c,
                     P->notation == DRINFELD_NOTATION_NORMAL    ? i
                     : P->notation == DRINFELD_NOTATION_KOOPMAN ? i + 1
                                                                : n - 1 - i));
    const bool sized =
        width ? width != n : P->notation == DRINFELD_NOTATION_NORMAL || f.c[0] % 2 == 0;
    if (sized)
        dr_print_word(P, n, 1);
    dr_print(P, sized ? "'h" : "0x");
    dr_print_bits(P, dr_natural_of(bits, bits ? dr_words(F, n) : 0), 4, n);
}

static void dr_print_exponents(dr_printer *P, const dr_fq *F, dr_poly f, bool taps)
{
    dr_print(P, taps ? "" : "[");
    for (size_t i = f.len; i-- > (taps && f.len > 1);)
        if (*dr_at(F, f.c, i)) {
            dr_print(P, i + 1 == f.len ? "" : taps ? "," : ", ");
            dr_print_word(P, i, 1);
        }
    dr_print(P, taps ? "" : "]");
}

static void dr_print_notation(dr_printer *P, const dr_fq *F, dr_poly f)
{
    const size_t mark = dr_mark(P->ctx), notation = P->notation;
    const bool ends_in_one =
        notation == DRINFELD_NOTATION_TAPS || notation == DRINFELD_NOTATION_KOOPMAN;
    if (!dr_require(P->ctx, notation < DRINFELD_NOTATION_TAPS || f.len, DRINFELD_BAD_ARGUMENT,
                    "that notation cannot write zero") ||
        !dr_require(P->ctx, !ends_in_one || f.c[0] % 2, DRINFELD_BAD_ARGUMENT,
                    "that notation cannot write a multiple of x"))
        return;
    dr_print(P, notation == DRINFELD_NOTATION_HEX ? "0x" : "");
    if (notation >= DRINFELD_NOTATION_NORMAL)
        dr_print_crc(P, F, f);
    else if (notation >= DRINFELD_NOTATION_EXPONENTS)
        dr_print_exponents(P, F, f, ends_in_one);
    else if (notation == DRINFELD_NOTATION_DECIMAL)
        dr_print_natural(P, dr_number_of(F, f));
    else
        dr_print_bits(P, dr_number_of(F, f),
                      notation == DRINFELD_NOTATION_HEX     ? 4
                      : notation == DRINFELD_NOTATION_OCTAL ? 3
                                                            : 1,
                      0);
    dr_release(P->ctx, mark);
}

#endif

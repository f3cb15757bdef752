/* Polynomials and lists of them as text: the canonical form, and its variants. */
#ifndef DR_TEXT_PRINT_H
#define DR_TEXT_PRINT_H

#include "logarithms.h"
#include "print_notations.h"

DR_INLINE void dr_print_exponent(dr_printer *P, uint64_t exponent, bool caret)
{
    if (exponent > 1) {
        dr_print(P, caret ? "^" : "");
        dr_print_word(P, exponent, 1);
    }
}

static void dr_print_terms(dr_printer *P, const dr_fq *F, const uint64_t *c, size_t len,
                           const char *variable);

/* An element of an extension, other than as a polynomial. */
static void dr_print_short_element(dr_printer *P, const dr_fq *F, const uint64_t *a)
{
    const size_t mark = dr_mark(P->ctx);
    if (P->elements == DRINFELD_ELEMENTS_HEX) {
        dr_print(P, "0x");
        dr_print_bits(P, dr_integer_of(F, a), 4, 0);
    } else if (P->elements == DRINFELD_ELEMENTS_INTEGER || dr_equal(F, a, F->one)) {
        dr_print_natural(P, dr_integer_of(F, a));
    } else {
        dr_print(P, F->generator);
        dr_print_exponent(P, dr_logarithm(F, a), !P->notation);
    }
    dr_release(P->ctx, mark);
}

/* A nonzero element. One of several terms stands in parentheses if it is `enclosed`. */
static void dr_print_element(dr_printer *P, const dr_fq *F, const uint64_t *a, bool enclosed)
{
    if (F->base && P->elements) {
        dr_print_short_element(P, F, a);
        return;
    }
    if (F->base) {
        const size_t len = dr_significant(F->base, a, F->degree);
        enclosed = enclosed && dr_next_term(F->base, a, len - 1);
        dr_print(P, enclosed ? "(" : "");
        dr_print_terms(P, F->base, a, len, F->generator);
        dr_print(P, enclosed ? ")" : "");
        return;
    }
    const size_t mark = dr_mark(P->ctx);
    uint64_t word = 0, *limbs = F->width > 1 ? dr_vector(F, 1) : &word;
    if (limbs)
        F->op.decode(F, limbs, a);
    if (limbs == &word)
        dr_print_word(P, word, 1);
    else if (limbs)
        dr_print_limbs(P, limbs, F->width);
    dr_release(P->ctx, mark);
}

static void dr_print_terms(dr_printer *P, const dr_fq *F, const uint64_t *c, size_t len,
                           const char *variable)
{
    dr_print(P, len ? "" : "0");
    for (size_t end = len; end && !dr_failed(P->ctx); end = dr_next_term(F, c, end - 1)) {
        const uint64_t *coefficient = dr_at(F, c, end - 1);
        if (end < len && P->notation)
            dr_print(P, "+");
        else if (end < len)
            P->at = (char *)memcpy(dr_print_room(P), " + ", 4) + 3;
        if (end == 1 || !dr_equal(F, coefficient, F->one)) {
            dr_print_element(P, F, coefficient, true);
            if (end > 1 && (!P->notation || F->base || (*variable | 0x20) == 'e'))
                dr_print(P, "*");
        }
        if (end > 1)
            dr_print(P, variable);
        dr_print_exponent(P, end - 1, !P->notation);
    }
}

/* Without carets, a digit in a name would be lost. */
static void dr_check_name(dr_printer *P, const char *name)
{
    for (; P->notation && *name; name++)
        dr_require(P->ctx, !dr_is_digit((unsigned char)*name), DRINFELD_BAD_ARGUMENT,
                   "that notation cannot write a name that has a digit");
}

static void dr_print_poly(dr_printer *P, const void *object)
{
    const drinfeld_poly *poly = object;
    const dr_fq *F = poly->field;
    const char *variable = poly->variable ? poly->variable : "x";
    if (P->notation && P->notation != DRINFELD_NOTATION_CARETLESS) {
        if (dr_notation_suits(F, P->notation))
            dr_print_notation(P, F, poly->value);
        return;
    }
    if (P->elements == DRINFELD_ELEMENTS_POWER)
        dr_need_logarithms(F);
    dr_check_name(P, variable);
    dr_check_name(P, F->generator);
    dr_print_terms(P, F, poly->value.c, poly->value.len, variable);
}
/* They are elements, and have no notation. */
static void dr_print_roots(dr_printer *P, const drinfeld_factors *roots)
{
    P->notation = 0;
    if (P->elements == DRINFELD_ELEMENTS_POWER)
        dr_need_logarithms(roots->unit->field);
    dr_print(P, "[");
    for (size_t i = 0; i < roots->count && !dr_failed(P->ctx); i++) {
        const drinfeld_poly *root = roots->entry[i];
        dr_print(P, i ? ", (" : "(");
        if (root->value.len)
            dr_print_element(P, root->field, root->value.c, false);
        dr_print(P, root->value.len ? ", " : "0, ");
        dr_print_word(P, root->count, 1);
        dr_print(P, ")");
    }
    dr_print(P, "]");
}

static void dr_print_factors(dr_printer *P, const void *object)
{
    const drinfeld_factors *factors = object;
    const dr_fq *F = factors->unit->field;
    if (factors->roots) {
        dr_print_roots(P, factors);
        return;
    }
    const bool unit = !factors->count || !dr_equal(F, factors->unit->value.c, F->one);
    if (unit)
        dr_print_poly(P, factors->unit);
    for (size_t i = 0; i < factors->count; i++) {
        dr_print(P, unit || i ? " * (" : "(");
        dr_print_poly(P, factors->entry[i]);
        dr_print(P, ")");
        dr_print_exponent(P, factors->entry[i]->count, true);
    }
}

static void dr_print_order(dr_printer *P, const void *object)
{
    const dr_fq *F = object;
    dr_print_natural(P, F->characteristic);
    dr_print_exponent(P, F->degree, true);
}

typedef struct {
    const uint8_t *bytes;
    size_t size;
} dr_bytes;

static void dr_print_integer(dr_printer *P, const void *object)
{
    const dr_bytes *integer = object;
    dr_print_natural(P, dr_natural_from_bytes(P->ctx, integer->bytes, integer->size));
}
#endif

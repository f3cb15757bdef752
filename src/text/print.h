/* Prints polynomials, factorizations and roots in the canonical form, which docs/tool.md defines:
 *
 *     x^2 + (t + 1)*x + 3        3 * (x)^2 * (x + 1)        [(0, 2), (6, 1)]
 *
 * The caretless notation is the same with fewer signs, as in x2+3x+1. The functions that take a
 * `const void *` are those that the public interface hands to dr_text_of. */
#ifndef DR_TEXT_PRINT_H
#define DR_TEXT_PRINT_H

#include "logarithms.h"
#include "print_notations.h"

static void dr_print_terms(dr_printer *P, const dr_fq *F, const uint64_t *c, size_t len,
                           const char *variable);

DR_INLINE bool dr_prints_caretless(const dr_printer *P)
{
    return P->notation == DRINFELD_NOTATION_CARETLESS;
}

/* Prints "^e", or nothing if e is 1. */
static void dr_print_exponent(dr_printer *P, uint64_t exponent)
{
    if (exponent > 1) {
        dr_print_char(P, '^');
        dr_print_word(P, exponent);
    }
}

/* Prints a positive power of the variable or the generator. */
DR_INLINE void dr_print_power(dr_printer *P, const char *name, uint64_t exponent)
{
    dr_print(P, name);
    if (exponent > 1) {
        if (!dr_prints_caretless(P))
            dr_print_char(P, '^');
        dr_print_word(P, exponent);
    }
}

/* ---- Elements -------------------------------------------------------------------------------- */

DR_INLINE void dr_print_residue(dr_printer *P, const dr_fq *F, const uint64_t *a)
{
    if (F->width == 1) {
        uint64_t word = 0;
        F->op.decode(F, &word, a);
        dr_print_word(P, word);
        return;
    }
    const size_t mark = dr_mark(P->ctx);
    uint64_t *limbs = dr_vector(F, 1);
    if (limbs) {
        F->op.decode(F, limbs, a);
        dr_print_limbs(P, limbs, F->width);
    }
    dr_release(P->ctx, mark);
}

/* Prints an element of an extension as a polynomial in the generator. */
static void dr_print_element_terms(dr_printer *P, const dr_fq *F, const uint64_t *a,
                                   bool is_coefficient)
{
    const size_t len = dr_significant(F->base, a, F->degree);
    const bool enclosed = is_coefficient && dr_next_term(F->base, a, len - 1) > 0;
    if (enclosed)
        dr_print_char(P, '(');
    dr_print_terms(P, F->base, a, len, F->generator);
    if (enclosed)
        dr_print_char(P, ')');
}

/* Prints an element of an extension as one number, or as one power of the generator. */
static void dr_print_short_element(dr_printer *P, const dr_fq *F, const uint64_t *a)
{
    const size_t mark = dr_mark(P->ctx);
    if (P->elements == DRINFELD_ELEMENTS_HEX) {
        dr_print(P, "0x");
        dr_print_bits(P, dr_integer_of(F, a), DR_HEX_DIGIT_BITS, 0);
    } else if (P->elements == DRINFELD_ELEMENTS_INTEGER || dr_equal(F, a, F->one)) {
        dr_print_natural(P, dr_integer_of(F, a));
    } else {
        dr_print_power(P, F->generator, dr_logarithm(F, a));
    }
    dr_release(P->ctx, mark);
}

/* Prints a nonzero element. As a coefficient, one of several terms stands in parentheses. */
static void dr_print_element(dr_printer *P, const dr_fq *F, const uint64_t *a, bool is_coefficient)
{
    if (!F->base)
        dr_print_residue(P, F, a);
    else if (P->elements == DRINFELD_ELEMENTS_POLYNOMIAL)
        dr_print_element_terms(P, F, a, is_coefficient);
    else
        dr_print_short_element(P, F, a);
}

/* ---- Polynomials ----------------------------------------------------------------------------- */

DR_INLINE void dr_print_plus(dr_printer *P)
{
    if (dr_prints_caretless(P)) {
        dr_print_char(P, '+');
        return;
    }
    char *at = dr_print_room(P);
    memcpy(at, " + ", sizeof " + "); /* one store, where dr_print would loop */
    P->at = at + 3;
}

/* The caretless notation drops the star after a coefficient, unless the result would be misread: tx
 * as one name, or 3e2 as a floating-point number. */
DR_INLINE bool dr_needs_star(const dr_printer *P, const dr_fq *F, const char *variable)
{
    return !dr_prints_caretless(P) || F->base || variable[0] == 'e' || variable[0] == 'E';
}

/* Prints the nonzero terms of a polynomial with `len` coefficients, from the highest down. */
static void dr_print_terms(dr_printer *P, const dr_fq *F, const uint64_t *c, size_t len,
                           const char *variable)
{
    if (len == 0)
        dr_print_char(P, '0');
    for (size_t end = len; end > 0 && !dr_failed(P->ctx); end = dr_next_term(F, c, end - 1)) {
        const size_t exponent = end - 1;
        const uint64_t *coefficient = dr_at(F, c, exponent);
        if (end < len)
            dr_print_plus(P);
        if (exponent == 0) {
            dr_print_element(P, F, coefficient, true);
            break;
        }
        if (!dr_equal(F, coefficient, F->one)) {
            dr_print_element(P, F, coefficient, true);
            if (dr_needs_star(P, F, variable))
                dr_print_char(P, '*');
        }
        dr_print_power(P, variable, exponent);
    }
}

/* Without carets, a digit in a name would be read back as an exponent. */
static void dr_check_caretless_name(dr_printer *P, const char *name)
{
    for (; *name; name++)
        dr_require(P->ctx, !dr_is_digit((unsigned char)*name), DRINFELD_BAD_ARGUMENT,
                   "that notation cannot write a name that has a digit");
}

static void dr_print_poly(dr_printer *P, const void *object)
{
    const drinfeld_poly *poly = object;
    const dr_fq *F = poly->field;
    if (dr_is_numeric_notation(P->notation)) {
        dr_print_notation(P, F, poly->value);
        return;
    }
    const char *variable = poly->variable ? poly->variable : dr_default_variable(F);
    if (P->elements == DRINFELD_ELEMENTS_POWER)
        dr_need_logarithms(F);
    if (dr_prints_caretless(P)) {
        dr_check_caretless_name(P, variable);
        dr_check_caretless_name(P, F->generator);
    }
    dr_print_terms(P, F, poly->value.c, poly->value.len, variable);
}

/* ---- Lists, factors and integers ------------------------------------------------------------- */

/* Opens a list of elements. The notations are for polynomials, and do not apply to it. */
static void dr_open_printed_list(dr_printer *P, const dr_fq *F)
{
    P->notation = DRINFELD_NOTATION_TEXT;
    if (P->elements == DRINFELD_ELEMENTS_POWER)
        dr_need_logarithms(F);
    dr_print_char(P, '[');
}

/* Prints coefficient i of a polynomial, as an element that stands alone. */
static void dr_print_entry(dr_printer *P, const drinfeld_poly *poly, size_t i)
{
    const dr_fq *F = poly->field;
    if (i < poly->value.len && !dr_is_zero(F, dr_at(F, poly->value.c, i)))
        dr_print_element(P, F, dr_at(F, poly->value.c, i), false);
    else
        dr_print_char(P, '0');
}

/* A list of elements as the public interface passes it. */
typedef struct {
    const drinfeld_poly *elements;
    size_t count;
} dr_element_list;

static void dr_print_list(dr_printer *P, const void *object)
{
    const dr_element_list *list = object;
    dr_check_count(P->ctx, list->elements->value.len, list->count);
    dr_open_printed_list(P, list->elements->field);
    for (size_t i = 0; i < list->count && !dr_failed(P->ctx); i++) {
        dr_print(P, i > 0 ? ", " : "");
        dr_print_entry(P, list->elements, i);
    }
    dr_print_char(P, ']');
}

static void dr_print_roots(dr_printer *P, const drinfeld_factors *roots)
{
    dr_open_printed_list(P, roots->unit->field);
    for (size_t i = 0; i < roots->count && !dr_failed(P->ctx); i++) {
        const drinfeld_poly *root = roots->entry[i];
        const size_t multiplicity = root->count;
        dr_print(P, i > 0 ? ", (" : "(");
        dr_print_entry(P, root, 0);
        dr_print(P, ", ");
        dr_print_word(P, multiplicity);
        dr_print_char(P, ')');
    }
    dr_print_char(P, ']');
}

static void dr_print_factors(dr_printer *P, const void *object)
{
    const drinfeld_factors *factors = object;
    const dr_fq *F = factors->unit->field;
    if (factors->roots) {
        dr_print_roots(P, factors);
        return;
    }
    const bool shows_unit = factors->count == 0 || !dr_equal(F, factors->unit->value.c, F->one);
    if (shows_unit)
        dr_print_poly(P, factors->unit);
    for (size_t i = 0; i < factors->count; i++) {
        const drinfeld_poly *factor = factors->entry[i];
        const size_t multiplicity = factor->count;
        dr_print(P, shows_unit || i > 0 ? " * (" : "(");
        dr_print_poly(P, factor);
        dr_print_char(P, ')');
        dr_print_exponent(P, multiplicity);
    }
}

/* Prints a field's order, as p or p^k. */
static void dr_print_order(dr_printer *P, const void *object)
{
    const dr_fq *F = object;
    dr_print_natural(P, F->characteristic);
    dr_print_exponent(P, F->degree);
}

/* An integer as the public interface passes it, with the most significant byte first. */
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

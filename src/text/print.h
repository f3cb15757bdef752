/* The canonical text form. Each text is written twice: to measure it, and then into its memory. */
#ifndef DR_TEXT_PRINT_H
#define DR_TEXT_PRINT_H

#include "../factor/list.h"

typedef struct {
    drinfeld_context *ctx;
    char *text; /* NULL while measuring */
    size_t size;
} dr_printer;

static void dr_print(dr_printer *P, const char *text)
{
    for (; *text; text++, P->size++)
        if (P->text)
            P->text[P->size] = *text;
}

/* With zeros in front, up to `digits`. */
static void dr_print_word(dr_printer *P, uint64_t value, size_t digits)
{
    char buffer[21] = "";
    size_t start = sizeof buffer - 1;
    for (; value || sizeof buffer - 1 - start < digits; value /= 10)
        buffer[--start] = (char)('0' + value % 10);
    dr_print(P, buffer + start);
}

/* Destroys the limbs. */
static void dr_print_limbs(dr_printer *P, uint64_t *limbs, size_t count)
{
    const size_t mark = dr_mark(P->ctx);
    uint32_t *groups = dr_scratch(P->ctx, 3 * count * sizeof *groups); /* of nine digits */
    size_t found = 0;
    while (groups && (count = dr_natural_of(limbs, count).count) > 1)
        groups[found++] = dr_limbs_divide(limbs, limbs, count, 1000000000);
    dr_print_word(P, limbs[0], 1);
    while (found)
        dr_print_word(P, groups[--found], 9);
    dr_release(P->ctx, mark);
}

static void dr_print_exponent(dr_printer *P, size_t exponent)
{
    if (exponent > 1) {
        dr_print(P, "^");
        dr_print_word(P, exponent, 1);
    }
}

static void dr_print_terms(dr_printer *P, const dr_fq *F, const uint64_t *c, size_t len,
                           const char *variable);

/* An element of several terms stands in parentheses if it is `enclosed`. */
static void dr_print_element(dr_printer *P, const dr_fq *F, const uint64_t *a, bool enclosed)
{
    if (F->base) {
        size_t terms = 0;
        for (size_t i = 0; i < F->degree; i++)
            terms += !dr_is_zero(F->base, dr_at(F->base, a, i));
        dr_print(P, enclosed && terms > 1 ? "(" : "");
        dr_print_terms(P, F->base, a, dr_significant(F->base, a, F->degree), F->generator);
        dr_print(P, enclosed && terms > 1 ? ")" : "");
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

static void dr_print_terms(dr_printer *P, const dr_fq *F, const uint64_t *c, size_t len,
                           const char *variable)
{
    dr_print(P, len ? "" : "0");
    for (size_t i = len; i-- && !dr_failed(P->ctx);) {
        const uint64_t *coefficient = dr_at(F, c, i);
        if (dr_is_zero(F, coefficient))
            continue;
        dr_print(P, i + 1 < len ? " + " : "");
        if (i == 0 || !dr_equal(F, coefficient, F->one)) {
            dr_print_element(P, F, coefficient, true);
            dr_print(P, i ? "*" : "");
        }
        dr_print(P, i ? variable : "");
        dr_print_exponent(P, i);
    }
}

static void dr_print_poly(dr_printer *P, const void *object)
{
    const drinfeld_poly *poly = object;
    dr_print_terms(P, poly->field, poly->value.c, poly->value.len,
                   poly->variable ? poly->variable : "x");
}

static void dr_print_roots(dr_printer *P, const drinfeld_factors *roots)
{
    dr_print(P, "[");
    for (size_t i = 0; i < roots->count; i++) {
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
        dr_print_exponent(P, factors->entry[i]->count);
    }
}

static void dr_print_order(dr_printer *P, const void *object)
{
    const dr_fq *F = object;
    uint64_t *limbs = dr_scratch_words(P->ctx, F->characteristic.count);
    if (limbs) {
        memcpy(limbs, F->characteristic.limb, 8 * F->characteristic.count);
        dr_print_limbs(P, limbs, F->characteristic.count);
    }
    dr_print_exponent(P, F->degree);
}

#endif

/* The canonical text form. A text is written into a small buffer. One that outgrows it is only
 * measured so, and is then written again by way of the buffer into its own memory. */
#ifndef DR_TEXT_PRINT_H
#define DR_TEXT_PRINT_H

#include "../factor/list.h"

enum { DR_PRINT_BUFFER = 2048, DR_PRINT_STEP = DR_NAME_SIZE + 32 };

typedef struct {
    drinfeld_context *ctx;
    char *text;  /* NULL while measuring */
    size_t size; /* of what has left the buffer */
    char *at, buffer[DR_PRINT_BUFFER];
} dr_printer;

static void dr_print_flush(dr_printer *P)
{
    if (P->text)
        memcpy(P->text + P->size, P->buffer, (size_t)(P->at - P->buffer));
    P->size += (size_t)(P->at - P->buffer);
    P->at = P->buffer;
}

/* Where to write at most DR_PRINT_STEP bytes. */
DR_INLINE char *dr_print_room(dr_printer *P)
{
    if (P->at > P->buffer + DR_PRINT_BUFFER - DR_PRINT_STEP)
        dr_print_flush(P);
    return P->at;
}

/* A name, or less. */
DR_INLINE void dr_print(dr_printer *P, const char *text)
{
    char *at = dr_print_room(P);
    while (*text)
        *at++ = *text++;
    P->at = at;
}

/* With zeros in front, up to `digits`. */
static void dr_print_word(dr_printer *P, uint64_t value, size_t digits)
{
    char *start = dr_print_room(P), buffer[40];
    size_t count = 0;
    if (value < 100 && digits == 1) {
        start[0] = (char)('0' + (unsigned)value / 10);
        start[value > 9] = (char)('0' + (unsigned)value % 10);
        P->at = start + 1 + (value > 9);
        return;
    }
    for (; value || count < digits; value /= 100, count += 2) {
        buffer[19 - count] = (char)('0' + (unsigned)(value % 100) % 10);
        buffer[18 - count] = (char)('0' + (unsigned)(value % 100) / 10);
    }
    count -= count > digits && buffer[20 - count] == '0';
    memcpy(start, buffer + 20 - count, 20);
    P->at = start + count;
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

DR_INLINE void dr_print_exponent(dr_printer *P, size_t exponent)
{
    if (exponent > 1) {
        dr_print(P, "^");
        dr_print_word(P, exponent, 1);
    }
}

static void dr_print_terms(dr_printer *P, const dr_fq *F, const uint64_t *c, size_t len,
                           const char *variable);

/* The length of what is left of a vector below element i. */
DR_INLINE size_t dr_next_term(const dr_fq *F, const uint64_t *c, size_t i)
{
    const uint64_t below = dr_packed(F) && i % 64 ? c[i / 64] & ((UINT64_C(1) << i % 64) - 1) : 0;
    return below ? i / 64 * 64 + dr_bit_length(below)
                 : dr_significant(F, c, dr_packed(F) ? i / 64 * 64 : i);
}

/* A nonzero element. One of several terms stands in parentheses if it is `enclosed`. */
static void dr_print_element(dr_printer *P, const dr_fq *F, const uint64_t *a, bool enclosed)
{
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
        if (end < len)
            P->at = (char *)memcpy(dr_print_room(P), " + ", 4) + 3;
        if (end == 1 || !dr_equal(F, coefficient, F->one)) {
            dr_print_element(P, F, coefficient, true);
            if (end > 1)
                dr_print(P, "*");
        }
        if (end > 1)
            dr_print(P, variable);
        dr_print_exponent(P, end - 1);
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

/* Writes strings and numbers into a text whose size is not known beforehand.
 *
 * Everything is written into a small buffer first. A short text fits there whole, and is copied
 * into memory of its exact size. A long one is printed twice: the first time the buffer is emptied
 * only to count the bytes, and the second time it is emptied into the text's memory. */
#ifndef DR_TEXT_PRINTER_H
#define DR_TEXT_PRINTER_H

#include "../factor/list.h"

enum {
    DR_PRINT_BUFFER = 2048,
    DR_PRINT_STEP = DR_NAME_SIZE + 32, /* the most that one write may add */
    DR_WORD_DECIMAL_DIGITS = 20        /* the most that a word has */
};

typedef struct {
    drinfeld_context *ctx;
    size_t notation, elements; /* the options DRINFELD_PRINT and DRINFELD_ELEMENTS */
    char *text;                /* NULL while bytes are only counted */
    size_t size;               /* how many bytes have left the buffer */
    char *at;                  /* the first free byte of the buffer */
    char buffer[DR_PRINT_BUFFER];
} dr_printer;

/* Prints one kind of object. It must write the same each time that it is called. */
typedef void dr_print_function(dr_printer *P, const void *object);

static size_t dr_print_buffered(const dr_printer *P)
{
    return (size_t)(P->at - P->buffer);
}

static void dr_print_flush(dr_printer *P)
{
    const size_t count = dr_print_buffered(P);
    if (P->text)
        memcpy(P->text + P->size, P->buffer, count);
    P->size += count;
    P->at = P->buffer;
    dr_work(P->ctx, count / 8);
}

/* Returns where to write up to DR_PRINT_STEP bytes. The caller then moves P->at past them. */
DR_INLINE char *dr_print_room(dr_printer *P)
{
    if (P->at > P->buffer + (DR_PRINT_BUFFER - DR_PRINT_STEP))
        dr_print_flush(P);
    return P->at;
}

/* The string must be no longer than a name can be. */
DR_INLINE void dr_print(dr_printer *P, const char *text)
{
    char *at = dr_print_room(P);
    while (*text)
        *at++ = *text++;
    P->at = at;
}

DR_INLINE void dr_print_char(dr_printer *P, char c)
{
    char *at = dr_print_room(P);
    *at = c;
    P->at = at + 1;
}

/* The object's text, in lasting memory and with a final zero byte; NULL after a failure. */
static char *dr_text_of(drinfeld_context *ctx, const void *object, dr_print_function *print)
{
    dr_printer P; /* an initialiser would clear the whole buffer, which short texts would feel */
    P.ctx = ctx;
    P.notation = ctx->options[DRINFELD_PRINT];
    P.elements = ctx->options[DRINFELD_ELEMENTS];
    P.text = NULL;
    P.size = 0;
    P.at = P.buffer;
    print(&P, object);

    P.text = dr_allocate(ctx, P.size + dr_print_buffered(&P) + 1);
    const bool outgrew_buffer = P.size > 0;
    if (P.text && outgrew_buffer) {
        P.size = 0;
        P.at = P.buffer;
        print(&P, object);
    }
    *P.at++ = '\0'; /* no write fills its whole step, so there is room */
    dr_print_flush(&P);
    if (!dr_failed(ctx))
        return P.text;
    dr_free(P.text);
    return NULL;
}

/* ---- Numbers --------------------------------------------------------------------------------- */

/* Prints a word in decimal, with zeros in front if it has fewer than `least_digits`. */
static void dr_print_padded_word(dr_printer *P, uint64_t value, size_t least_digits)
{
    /* The digits are made two at a time, from the last, and end in the middle of this array. So a
     * fixed number of bytes can be copied from the first, which is faster than an exact copy. */
    char digits[2 * DR_WORD_DECIMAL_DIGITS];
    char *const end = digits + DR_WORD_DECIMAL_DIGITS;
    char *const padded = end - least_digits;
    char *first = end;
    while (value > 0 || first > padded) {
        const unsigned pair = (unsigned)(value % 100);
        value /= 100;
        first -= 2;
        first[0] = (char)('0' + pair / 10);
        first[1] = (char)('0' + pair % 10);
    }
    if (first < padded && *first == '0')
        first++;
    char *at = dr_print_room(P);
    memcpy(at, first, DR_WORD_DECIMAL_DIGITS);
    P->at = at + (end - first);
}

/* Most numbers that are printed are exponents, so those below 100 have a short way. */
static void dr_print_word(dr_printer *P, uint64_t value)
{
    if (value >= 100) {
        dr_print_padded_word(P, value, 1);
        return;
    }
    char *at = dr_print_room(P);
    if (value >= 10)
        *at++ = (char)('0' + (unsigned)value / 10);
    *at++ = (char)('0' + (unsigned)value % 10);
    P->at = at;
}

/* Prints a number in decimal, and destroys its limbs. It is divided by 10^9 until one limb is left,
 * and the remainders are its lower digits, in groups of nine. */
static void dr_print_limbs(dr_printer *P, uint64_t *limbs, size_t count)
{
    const size_t mark = dr_mark(P->ctx);
    uint32_t *groups = dr_scratch(P->ctx, 3 * count * sizeof *groups); /* as 10^27 > 2^64 */
    size_t found = 0;
    count = dr_natural_of(limbs, count).count;
    while (groups && count > 1 && !dr_failed(P->ctx)) {
        groups[found] = dr_limbs_divide(limbs, limbs, count, 1000000000);
        found++;
        dr_work(P->ctx, count);
        if (limbs[count - 1] == 0)
            count--;
    }
    dr_print_word(P, limbs[0]);
    for (; found > 0; found--)
        dr_print_padded_word(P, groups[found - 1], 9);
    dr_release(P->ctx, mark);
}

static void dr_print_natural(dr_printer *P, dr_natural a)
{
    const size_t mark = dr_mark(P->ctx);
    uint64_t *copy = dr_scratch_words(P->ctx, a.count + 1); /* so that zero has a limb too */
    if (copy) {
        for (size_t i = 0; i < a.count; i++)
            copy[i] = a.limb[i];
        copy[a.count] = 0;
        dr_print_limbs(P, copy, a.count + 1);
    }
    dr_release(P->ctx, mark);
}

/* Each of these bases, as the number of bits in a digit. */
enum { DR_BINARY_DIGIT_BITS = 1, DR_OCTAL_DIGIT_BITS = 3, DR_HEX_DIGIT_BITS = 4 };

/* Prints a number in such a base, with zeros in front so that it shows at least `least_bits`. */
static void dr_print_bits(dr_printer *P, dr_natural a, size_t digit_bits, size_t least_bits)
{
    const size_t bits = dr_max(dr_natural_bits(a), dr_max(least_bits, 1));
    for (size_t left = dr_ceil_div(bits, digit_bits); left > 0; left--) {
        const size_t lowest = (left - 1) * digit_bits;
        size_t digit = 0;
        for (size_t j = 0; j < digit_bits; j++)
            digit |= (size_t)dr_natural_bit(a, lowest + j) << j;
        dr_print_char(P, "0123456789ABCDEF"[digit]);
    }
}

#endif

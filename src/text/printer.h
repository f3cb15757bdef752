/* Writing text and numbers. A text is written into a small buffer. One that outgrows it is only
 * measured so, and is then written again by way of the buffer into its own memory. */
#ifndef DR_TEXT_PRINTER_H
#define DR_TEXT_PRINTER_H

#include "../factor/list.h"

enum { DR_PRINT_BUFFER = 2048, DR_PRINT_STEP = DR_NAME_SIZE + 32 };

typedef struct {
    drinfeld_context *ctx;
    char *text;                /* NULL while measuring */
    size_t size;               /* of what has left the buffer */
    size_t notation, elements; /* the options */
    char *at, buffer[DR_PRINT_BUFFER];
} dr_printer;

static void dr_print_flush(dr_printer *P)
{
    if (P->text)
        memcpy(P->text + P->size, P->buffer, (size_t)(P->at - P->buffer));
    P->size += (size_t)(P->at - P->buffer);
    dr_work(P->ctx, (size_t)(P->at - P->buffer) / 8);
    P->at = P->buffer;
}

/* Where to write at most DR_PRINT_STEP bytes. */
DR_INLINE char *dr_print_room(dr_printer *P)
{
    if (P->at > P->buffer + (DR_PRINT_BUFFER - DR_PRINT_STEP))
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
    memcpy(start, buffer + (20 - count), 20);
    P->at = start + count;
}

/* Destroys the limbs. */
static void dr_print_limbs(dr_printer *P, uint64_t *limbs, size_t count)
{
    const size_t mark = dr_mark(P->ctx);
    uint32_t *groups = dr_scratch(P->ctx, 3 * count * sizeof *groups); /* of nine digits */
    size_t found = 0;
    while (groups && !dr_failed(P->ctx) && (count = dr_natural_of(limbs, count).count) > 1) {
        groups[found++] = dr_limbs_divide(limbs, limbs, count, 1000000000);
        dr_work(P->ctx, count);
    }
    dr_print_word(P, limbs[0], 1);
    while (found)
        dr_print_word(P, groups[--found], 9);
    dr_release(P->ctx, mark);
}

/* In decimal. */
static void dr_print_natural(dr_printer *P, dr_natural a)
{
    const size_t mark = dr_mark(P->ctx);
    uint64_t *limbs = dr_scratch_words(P->ctx, a.count + 1);
    for (size_t i = 0; limbs && i <= a.count; i++)
        limbs[i] = i < a.count ? a.limb[i] : 0;
    if (limbs)
        dr_print_limbs(P, limbs, a.count + 1);
    dr_release(P->ctx, mark);
}

/* By digits of `width` bits, enough for at least `bits`. */
static void dr_print_bits(dr_printer *P, dr_natural a, size_t width, size_t bits)
{
    for (size_t i = dr_ceil_div(dr_max(dr_max(bits, 1), dr_natural_bits(a)), width); i--;) {
        size_t digit = 0;
        for (size_t j = width; j--;)
            digit = 2 * digit + dr_natural_bit(a, i * width + j);
        dr_print(P, (char[]){"0123456789ABCDEF"[digit], '\0'});
    }
}

#endif

/* Reads the numbers in a notation such as hex or normal, as C, Verilog and assemblers write them:
 * 107, 0x1_07UL, 107h and 9'b1_0000_0111.
 *
 * In these notations 15B is one number, so the usual tokens do not apply. The functions here and in
 * notations.h work on characters instead, and use the scanner's `end` as their position. */
#ifndef DR_TEXT_NOTATION_NUMBERS_H
#define DR_TEXT_NOTATION_NUMBERS_H

#include "number_tokens.h"

/* Passes spaces and comments, and returns the next character without passing it. An error is then
 * reported at that character. */
static uint32_t dr_next_char(dr_scanner *S)
{
    while (dr_skip_blank(S, &S->end))
        continue;
    S->start = S->end;
    return dr_failed(S->ctx) ? DR_NO_CHARACTER : dr_char_at(S, S->end);
}

/* If `word` comes next, passes it and returns true. */
static bool dr_accept_text(dr_scanner *S, const char *word)
{
    return dr_next_char(S) != DR_NO_CHARACTER && dr_skip(S, &S->end, word);
}

/* ---- Digits ---------------------------------------------------------------------------------- */

/* The end of the digits that start here. Underscores may follow the first. */
static size_t dr_end_of_digits(const dr_scanner *S, size_t start, unsigned radix)
{
    for (size_t end = start;; end++) {
        const uint32_t c = dr_char_at(S, end);
        if (dr_digit_value(c) >= radix && (c != '_' || end == start))
            return end;
    }
}

/* Converts the digits up to `end`, in the radix 2, 8 or 16, into limbs that are zero. */
static void dr_convert_bit_digits(const dr_scanner *S, uint64_t *limbs, size_t end, unsigned radix)
{
    const size_t digit_bits = dr_bit_length(radix) - 1;
    size_t place = 0;
    for (size_t at = end; at > S->end; at--) {
        const unsigned char c = (unsigned char)S->text[at - 1];
        if (c == '_')
            continue;
        const uint64_t digit = dr_digit_value(c);
        for (size_t i = 0; i < digit_bits; i++) {
            limbs[place / 64] |= (digit >> i & 1) << place % 64;
            place++;
        }
    }
}

/* The same in the radix 10. This takes quadratic time, so it can be cancelled. */
static void dr_convert_decimal_digits(const dr_scanner *S, uint64_t *limbs, size_t end)
{
    size_t count = 0;
    size_t at = S->end;
    while (at < end && !dr_failed(S->ctx)) {
        dr_digit_run run = {.value = 0, .scale = 1};
        for (; at < end && dr_run_has_room(run); at++) {
            if (S->text[at] != '_') {
                run.value = 10 * run.value + (uint64_t)(S->text[at] - '0');
                run.scale *= 10;
            }
        }
        count = dr_append_digits(limbs, count, run);
        dr_work(S->ctx, count);
    }
}

static dr_natural dr_read_digits(dr_scanner *S, unsigned radix)
{
    const size_t end = dr_end_of_digits(S, S->end, radix);
    if (end == S->end)
        dr_reject_at(S, end, DRINFELD_BAD_TEXT, "a number in this notation should be here");
    const size_t words = (end - S->end) / DR_DIGITS_A_WORD + 2;
    uint64_t *limbs = dr_scratch_words(S->ctx, words);
    if (!limbs)
        return (dr_natural){.count = 0};
    memset(limbs, 0, words * sizeof *limbs);
    if (radix == 10)
        dr_convert_decimal_digits(S, limbs, end);
    else
        dr_convert_bit_digits(S, limbs, end, radix);
    S->end = end;
    return dr_natural_of(limbs, words);
}

/* Reads a decimal number. One that is too large gives SIZE_MAX. */
static size_t dr_read_size(dr_scanner *S)
{
    const size_t mark = dr_mark(S->ctx);
    const size_t size = dr_natural_size(dr_read_digits(S, 10));
    dr_release(S->ctx, mark);
    return size;
}

/* ---- Prefixes and suffixes ------------------------------------------------------------------- */

#define DR_NO_SIZE SIZE_MAX

typedef struct {
    dr_natural value;
    size_t size; /* in bits, as in Verilog's 8'h07; DR_NO_SIZE if it has none */
} dr_literal;

/* The radix that the letter in Verilog's 'h, 'd, 'o or 'b names, or 0. */
static unsigned dr_verilog_radix(uint32_t letter)
{
    switch (dr_fold_case(letter)) {
    case 'h':
        return 16;
    case 'd':
        return 10;
    case 'o':
        return 8;
    case 'b':
        return 2;
    default:
        return 0;
    }
}

/* The radix that a prefix 0x, 0o or 0b here names, or 0. In the radix 16, 0b is two digits. */
static unsigned dr_prefix_radix(const dr_scanner *S, unsigned radix)
{
    if (dr_char_at(S, S->end) != '0')
        return 0;
    switch (dr_fold_case(dr_char_at(S, S->end + 1))) {
    case 'x':
        return 16;
    case 'o':
        return 8;
    case 'b':
        return radix == 16 ? 0 : 2;
    default:
        return 0;
    }
}

/* Passes a prefix, and sets *size if it has one. Returns the radix that it names, or 0 if there is
 * none. Verilog's prefix may name any radix, but C's must name the notation's unless
 * `any_radix`. */
static unsigned dr_read_radix_prefix(dr_scanner *S, unsigned radix, bool any_radix, size_t *size)
{
    const size_t start = S->end;
    size_t quote = start;
    while (dr_is_digit(dr_char_at(S, quote)))
        quote++;

    unsigned named;
    bool allowed;
    if (dr_char_at(S, quote) == '\'') {
        if (quote > start)
            *size = dr_read_size(S);
        named = dr_verilog_radix(dr_char_at(S, quote + 1));
        allowed = named != 0;
    } else {
        named = dr_prefix_radix(S, radix);
        allowed = named == 0 || named == radix || any_radix;
    }
    if (!allowed)
        dr_reject_at(S, start, DRINFELD_BAD_TEXT,
                     "this number is in another base than the notation's");

    size_t at = start;
    if (any_radix && named == 0 && dr_skip(S, &at, "0b"))
        dr_reject_at(S, start, DRINFELD_BAD_TEXT,
                     "this could be hexadecimal or binary; write 0x or a Verilog size before it");
    if (named != 0 && !dr_failed(S->ctx))
        S->end += DR_RADIX_PREFIX_SIZE;
    return named;
}

/* Passes an assembler's h, if that is allowed, or else a suffix of C's such as ULL. */
static void dr_skip_number_suffix(dr_scanner *S, bool h_allowed)
{
    if (h_allowed && dr_is_among(dr_char_at(S, S->end), "hH")) {
        S->end++;
        return;
    }
    for (int i = 0; i < 3 && dr_is_among(dr_char_at(S, S->end), "uUlL"); i++)
        S->end++;
}

/* Reads a number, which is in the notation's radix unless its prefix names another. */
static dr_literal dr_read_literal(dr_scanner *S, unsigned radix, bool any_radix)
{
    const size_t start = S->end;
    dr_literal literal = {.size = DR_NO_SIZE};
    const unsigned named = dr_read_radix_prefix(S, radix, any_radix, &literal.size);
    literal.value = dr_read_digits(S, named ? named : radix);
    dr_skip_number_suffix(S, radix == 16 && !named);
    if (dr_natural_bits(literal.value) > literal.size)
        dr_reject_at(S, start, DRINFELD_BAD_TEXT, "this number has more bits than its size says");
    return literal;
}

#endif

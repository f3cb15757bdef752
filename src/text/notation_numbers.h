/* Reads the numbers in a notation such as hex or normal, as C, Verilog and assemblers write them:
 * 107, 0x1_07UL, 107h, 01 07 and 9'b1_0000_0111.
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

/* Whether a byte starts here, as two hexadecimal digits that no third follows. */
static bool dr_at_byte(const dr_scanner *S, size_t at)
{
    return dr_end_of_digits(S, at, 16) == at + 2;
}

/* The end of a run of bytes with one space between each and the next, such as 01 1B. It is `start`
 * if there are not two. Longer groups of digits are not joined, as they may be separate numbers. */
static size_t dr_end_of_spaced_bytes(const dr_scanner *S, size_t start)
{
    if (!dr_at_byte(S, start))
        return start;
    size_t end = start + 2;
    while (dr_char_at(S, end) == ' ' && dr_at_byte(S, end + 1))
        end += 3;
    return end > start + 2 ? end : start;
}

/* The number that the decimal digits up to `end` make. This takes quadratic time, so it can be
 * cancelled. */
static dr_natural dr_natural_of_decimal_digits(const dr_scanner *S, size_t end)
{
    uint64_t *limbs = dr_scratch_words(S->ctx, (end - S->end) / DR_DIGITS_A_WORD + 2);
    size_t count = 0;
    size_t at = S->end;
    while (limbs && at < end && !dr_failed(S->ctx)) {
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
    return (dr_natural){.limb = limbs, .count = count};
}

static dr_natural dr_read_digits(dr_scanner *S, unsigned radix)
{
    size_t end = dr_end_of_digits(S, S->end, radix);
    if (radix == 16)
        end = dr_max(end, dr_end_of_spaced_bytes(S, S->end));
    if (end == S->end)
        dr_reject_at(S, end, DRINFELD_BAD_TEXT, "a number in this notation should be here");
    const dr_natural number = radix == 10 ? dr_natural_of_decimal_digits(S, end)
                                          : dr_natural_of_bit_digits(S, S->end, end, radix);
    S->end = end;
    return number;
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

/* Reads a number, which is in the notation's radix unless its prefix names another. */
static dr_literal dr_read_literal(dr_scanner *S, unsigned radix, bool any_radix)
{
    const size_t start = S->end;
    dr_literal literal = {.size = DR_NO_SIZE};
    const unsigned named = dr_read_radix_prefix(S, radix, any_radix, &literal.size);
    literal.value = dr_read_digits(S, named ? named : radix);
    if (radix == 16 && !named && dr_is_among(dr_char_at(S, S->end), "hH"))
        S->end++; /* an assembler's suffix */
    else
        dr_skip_c_suffix(S);
    if (dr_natural_bits(literal.value) > literal.size)
        dr_reject_at(S, start, DRINFELD_BAD_TEXT, "this number has more bits than its size says");
    return literal;
}

#endif

/* Text that has a reading, but was probably meant in another notation. These look at its bytes, so
 * that they also explain a refusal. */
#ifndef DR_TEXT_WARNINGS_H
#define DR_TEXT_WARNINGS_H

#include "values.h"
#include "wrappers.h"

/* What the text is made of, outside comments. */
typedef struct {
    size_t numbers, large, names, signs; /* `large` numbers are 2 or more */
    size_t suffixed;                     /* names of one letter and a number of 2 or more */
    bool hex, sized, powers, empty_cell;
} dr_text_counts;

/* Passes a run of letters and digits. */
static size_t dr_count_word(dr_text_counts *C, const dr_scanner *S, size_t at)
{
    const size_t start = at;
    size_t digits = 0, hex = 0;
    for (uint32_t c = dr_char_at(S, at); dr_is_letter(c) || dr_is_digit(c);
         c = dr_char_at(S, ++at)) {
        digits += dr_is_digit(c);
        hex += dr_digit_value(c, false) < 16;
    }
    size_t tail = at;
    while (tail > start && dr_is_digit(dr_char_at(S, tail - 1)))
        tail--;
    const bool large = at > tail + 1 || (at > tail && S->text[tail] > '1');
    C->numbers += digits == at - start;
    C->large += digits == at - start && large;
    C->names += digits < at - start;
    C->suffixed += tail > start && large && digits + 1 == at - start && S->text[tail - 1] != 'z' &&
                   S->text[start] != '0';
    C->hex = at > start + 1 && hex + ((S->text[at - 1] | 0x20) == 'h') == at - start &&
             !(S->text[start] == '0' && S->text[start + 1] == 'b');
    C->sized = C->sized || (digits == at - start && dr_char_at(S, at) == '\'' &&
                            dr_is_letter(dr_char_at(S, at + 1)));
    return at;
}

static dr_text_counts dr_count_text(const dr_scanner *S)
{
    dr_text_counts C = {0};
    size_t tabs = 0; /* since the last word */
    bool blank_first = false;
    for (size_t at = S->end; at < S->size && !dr_starts_comment(S, at);) {
        const uint32_t c = dr_char_at(S, at);
        if (dr_is_letter(c) || dr_is_digit(c)) {
            const bool first = !C.numbers && !C.names;
            blank_first = first ? tabs > 0 : blank_first;
            C.empty_cell = C.empty_cell || (!first && tabs + blank_first > 1);
            tabs = 0;
            at = dr_count_word(&C, S, at);
            continue;
        }
        tabs += c == '\t';
        C.powers = C.powers || c == '^' || dr_skip(S, &at, "**") || dr_digit_value(c, true) < 10;
        C.signs += !dr_is_space(c) && !dr_is_among(c, ",;[](){}\"");
        dr_take_char(S, &at);
    }
    return C;
}

static bool dr_is_greek(const char *name)
{
    dr_scanner S = {.text = name, .token = DR_NAME};
    while (name[S.end])
        S.end++;
    return dr_is_word(&S, "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda lamda "
                          "mu nu xi pi rho sigma tau phi chi psi omega");
}

/* The scanner is about to read the text that the parser has been through. */
static unsigned dr_warnings_for(const dr_parser *P, const dr_scanner *S)
{
    const dr_text_counts C = dr_count_text(S);
    const bool two = dr_packed(P->F), alone = C.numbers + C.names == 1 && !C.signs;
    const bool list = C.numbers > 1 && !C.names && !P->counted;
    const bool lettered = dr_is_letter((unsigned char)P->variable[0]);
    const bool word = alone && lettered && dr_is_letter((unsigned char)P->variable[1]) &&
                      !dr_is_greek(P->variable);
    if (C.sized || (two && alone && (C.large || C.hex)))
        return DRINFELD_WARNING_NUMBER;
    if (list && C.empty_cell)
        return DRINFELD_WARNING_EMPTY_CELL;
    if (list && two && C.large && !C.signs)
        return DRINFELD_WARNING_EXPONENTS;
    if (C.suffixed && !C.powers && !S->caretless &&
        (dr_is_digit((unsigned char)P->variable[lettered]) || dr_failed(S->ctx)))
        return DRINFELD_WARNING_CARETLESS;
    return dr_failed(S->ctx)                 ? 0
           : word                            ? DRINFELD_WARNING_WORD
           : P->calls && P->calls == P->uses ? DRINFELD_WARNING_INDEX
                                             : 0;
}

#endif

/* Finds text that has a reading, but was probably meant in another notation. Over GF(2), "19" is
 * the constant 1, but its writer more likely meant x^4 + x + 1.
 *
 * The evidence is a count of the kinds of word in the text. That is taken from the bytes and not
 * from the tokens, so it is there even for a text that was refused, and can explain the refusal. */
#ifndef DR_TEXT_WARNINGS_H
#define DR_TEXT_WARNINGS_H

#include "values.h"
#include "wrappers.h"

/* What a text holds, up to its first comment. A word is a run of ASCII letters and digits. */
typedef struct {
    size_t numbers;       /* words of digits alone */
    size_t large_numbers; /* those of them that are not a lone 0 or 1 */
    size_t names;         /* all other words */
    size_t signs;         /* other characters, but for spaces, brackets and separators */
    bool lost_caret;      /* some word is like x4 */
    bool ends_in_hex;     /* the last word is like 15B or 8005h */
    bool verilog_size;    /* some number starts like 8'h */
    bool powers;          /* there is a power sign or a superscript */
    bool empty_cell;      /* a row that tabs separate has an empty cell before its last word */
} dr_text_counts;

/* Counts the word that starts here, and returns its end. */
static size_t dr_count_word(dr_text_counts *counts, const dr_scanner *S, size_t start)
{
    const char *word = S->text + start;
    size_t length = 0, digits = 0, hex_digits = 0, final_digits = 0;
    for (;; length++) {
        const uint32_t c = dr_char_at(S, start + length);
        const bool groups_digits = c == '_' && digits == length; /* as in 1_000 */
        if (dr_is_digit(c) || groups_digits) {
            digits++;
            final_digits++;
        } else if (dr_is_letter(c)) {
            final_digits = 0;
        } else {
            break;
        }
        if (dr_digit_value(c) != DR_NOT_A_DIGIT)
            hex_digits++;
    }
    const size_t end = start + length;
    const char last = word[length - 1];
    const bool ends_large = final_digits > 1 || (final_digits == 1 && last > '1');

    if (digits == length) {
        counts->numbers++;
        if (ends_large)
            counts->large_numbers++;
        if (dr_char_at(S, end) == '\'' && dr_is_letter(dr_char_at(S, end + 1)))
            counts->verilog_size = true;
    } else {
        counts->names++;
    }

    /* Sage's generator z4 and the number 0x13 also have one letter and end in digits. */
    const bool one_letter = digits + 1 == length;
    if (one_letter && ends_large && word[length - final_digits - 1] != 'z' && word[0] != '0')
        counts->lost_caret = true;

    const size_t without_suffix = last == 'h' || last == 'H' ? length - 1 : length;
    counts->ends_in_hex =
        length > 1 && hex_digits == without_suffix && !(word[0] == '0' && word[1] == 'b');
    return end;
}

/* Counts the character here, which is no part of a word, and returns where to go on. */
static size_t dr_count_sign(dr_text_counts *counts, const dr_scanner *S, size_t at)
{
    const uint32_t c = dr_char_at(S, at);
    /* A first "**" is passed here, so that the character after it goes uncounted. */
    if (!counts->powers)
        counts->powers = c == '^' || dr_is_superscript_digit(c) || dr_skip(S, &at, "**");
    if (!dr_is_space(c) && !dr_is_among(c, ",;[](){}\""))
        counts->signs++;
    dr_take_char(S, &at);
    return at;
}

static dr_text_counts dr_count_text(const dr_scanner *S)
{
    dr_text_counts counts = {0};
    size_t tabs = 0; /* since the last word */
    bool starts_with_tab = false;
    size_t at = S->end;
    while (at < S->size && !dr_starts_comment(S, at)) {
        const uint32_t c = dr_char_at(S, at);
        if (!dr_is_alphanumeric(c)) {
            if (c == '\t')
                tabs++;
            at = dr_count_sign(&counts, S, at);
            continue;
        }
        /* A tab before the first word is only an indent, unless tabs separate the words too. */
        if (counts.numbers + counts.names == 0)
            starts_with_tab = tabs > 0;
        else if (tabs > 1 || (tabs == 1 && starts_with_tab))
            counts.empty_cell = true;
        tabs = 0;
        at = dr_count_word(&counts, S, at);
    }
    return counts;
}

/* Whether the name is a word, such as a column's heading, and no usual name for a variable. */
static bool dr_is_unusual_variable(const char *name)
{
    return dr_is_letter((unsigned char)name[0]) && dr_is_letter((unsigned char)name[1]) &&
           !dr_text_is(name, "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda "
                             "lamda mu nu xi pi rho sigma tau phi chi psi omega");
}

static bool dr_is_letter_and_digit(const char *name)
{
    return dr_is_letter((unsigned char)name[0]) && dr_is_digit((unsigned char)name[1]);
}

/* The likeliest of the DRINFELD_WARNING_ causes, or 0. The parser has made its first pass, and the
 * scanner is again before the text's first token. */
static unsigned dr_warnings_for(const dr_parser *P, const dr_scanner *S)
{
    const dr_text_counts counts = dr_count_text(S);
    const bool refused = dr_failed(S->ctx);
    const bool over_gf2 = dr_packed(P->F);
    const bool one_word = counts.numbers + counts.names == 1 && counts.signs == 0;
    const bool is_list = counts.numbers > 1 && counts.names == 0 && !P->counted;

    if (P->is_list) /* the other causes are doubts about what polynomial is meant */
        return is_list && counts.empty_cell ? DRINFELD_WARNING_EMPTY_CELL : 0;
    if (counts.verilog_size)
        return DRINFELD_WARNING_NUMBER;
    if (over_gf2 && one_word && (counts.large_numbers > 0 || counts.ends_in_hex))
        return DRINFELD_WARNING_NUMBER;
    if (is_list && counts.empty_cell)
        return DRINFELD_WARNING_EMPTY_CELL;
    if (is_list && over_gf2 && counts.large_numbers > 0 && counts.signs == 0)
        return DRINFELD_WARNING_EXPONENTS;
    if (P->F->variable[0] && !refused) /* the causes below are doubts about the variable's name */
        return 0;
    if (counts.lost_caret && !counts.powers && !S->caretless &&
        (refused || dr_is_letter_and_digit(P->variable)))
        return DRINFELD_WARNING_CARETLESS;
    if (refused)
        return 0;
    if (one_word && dr_is_unusual_variable(P->variable))
        return DRINFELD_WARNING_WORD;
    if (dr_variable_looks_called(P))
        return DRINFELD_WARNING_INDEX;
    return 0;
}

#endif

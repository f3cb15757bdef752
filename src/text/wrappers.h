/* Drops what is pasted along with a polynomial from another system's session: a prompt or an output
 * label before it, and a comma or a call such as .factor() after it.
 *
 * This works on bytes, before there are tokens. It only narrows the scanner's range, so the offsets
 * of errors still count from the start of the whole text. */
#ifndef DR_TEXT_WRAPPERS_H
#define DR_TEXT_WRAPPERS_H

#include "tokens.h"

enum { DR_LONGEST_LABEL = 40 };

/* The end of the run of letters, digits and `others` that starts here. */
static size_t dr_past_label(const dr_scanner *S, size_t start, const char *others)
{
    size_t at = start;
    for (; at < start + DR_LONGEST_LABEL; at++) {
        const uint32_t c = dr_char_at(S, at);
        if (!dr_is_alphanumeric(c) && !dr_is_among(c, others))
            break;
    }
    return at;
}

/* ---- Prompts --------------------------------------------------------------------------------- */

/* Each function here returns the end of one kind of prompt, or `start` if that is not there. None
 * can take a polynomial for a prompt, since no polynomial holds any of "%?>:" in such a place. */

/* Maxima's (%o1). */
static size_t dr_past_maxima_prompt(const dr_scanner *S, size_t start)
{
    size_t at = start;
    if (!dr_skip(S, &at, "(%"))
        return start;
    at = dr_past_label(S, at, "");
    return dr_skip(S, &at, ")") ? at : start;
}

/* Mathematica's Out[1]= and Out[1]//InputForm=. */
static size_t dr_past_mathematica_prompt(const dr_scanner *S, size_t start)
{
    size_t at = start;
    if (!dr_skip(S, &at, "Out["))
        return start;
    at = dr_past_label(S, at, "]/");
    return dr_skip(S, &at, "=") ? at : start;
}

/* The prompts ?, >, >>, >>> and "gp >", perhaps after the time, which PARI/GP shows as (09:15). */
static size_t dr_past_sign_prompt(const dr_scanner *S, size_t start)
{
    size_t at = start;
    if (dr_char_at(S, start) == '(') {
        at = dr_past_label(S, start, "(:)");
        if (!dr_skip(S, &at, " "))
            return start;
    }
    const bool found = dr_skip(S, &at, "gp >") || dr_skip(S, &at, "?") || dr_skip(S, &at, ">>>") ||
                       dr_skip(S, &at, ">>") || dr_skip(S, &at, ">");
    return found ? at : start;
}

/* A system's name and ">", as in gap>, julia> and octave:1>. One letter may be a variable. */
static size_t dr_past_name_prompt(const dr_scanner *S, size_t start)
{
    if (!dr_is_letter(dr_char_at(S, start)))
        return start;
    size_t at = dr_past_label(S, start, ":");
    return at > start + 1 && dr_skip(S, &at, "> ") ? at : start;
}

/* A label and a colon, as in sage:, In [3]: and CRC-16:. */
static size_t dr_past_colon_prompt(const dr_scanner *S, size_t start)
{
    if (!dr_is_letter(dr_char_at(S, start)))
        return start;
    const bool starts_with_word = dr_is_letter(dr_char_at(S, start + 1));
    size_t at = dr_past_label(S, start, starts_with_word ? " _[]-/" : " _");
    const bool is_x = at == start + 1 && S->text[start] == 'x';
    if (is_x || !dr_skip(S, &at, ":"))
        return start;
    /* Neither the assignment f := 1 nor a spreadsheet's error Err:502 is a prompt. */
    const uint32_t after = dr_char_at(S, at);
    return after == '=' || dr_is_digit(after) ? start : at;
}

static size_t dr_past_prompt(const dr_scanner *S, size_t start)
{
    size_t end = dr_past_maxima_prompt(S, start);
    if (end == start)
        end = dr_past_mathematica_prompt(S, start);
    if (end == start)
        end = dr_past_sign_prompt(S, start);
    if (end == start)
        end = dr_past_name_prompt(S, start);
    if (end == start)
        end = dr_past_colon_prompt(S, start);
    return end;
}

/* ---- Endings --------------------------------------------------------------------------------- */

/* Cuts the text at the first comma among the separators and spaces that end it. Neither a comma at
 * `first`, where the polynomial should start, nor LaTeX's thin space is such a comma. */
static void dr_drop_final_commas(dr_scanner *S, size_t first)
{
    for (size_t end = S->size; end > first; end--) {
        const size_t at = end - 1;
        if (!dr_is_among((unsigned char)S->text[at], ",; \t\r\n"))
            break;
        if (S->text[at] == ',' && at > first && S->text[at - 1] != '\\')
            S->size = at;
    }
}

/* Cuts off the method that a user of Sage called on the polynomial. */
static void dr_drop_method_call(dr_scanner *S, size_t first)
{
    static const char methods[][18] = {".factor()", ".roots()", ".is_irreducible()",
                                       ".is_primitive()"};
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++) {
        const size_t length = dr_text_size(methods[i]);
        if (S->size < first + length)
            continue;
        size_t at = S->size - length;
        if (dr_skip(S, &at, methods[i]))
            S->size -= length;
    }
}

/* A scanner for the text without its wrappers. It has no token yet: dr_next reads the first. */
static dr_scanner dr_scan_unwrapped(drinfeld_context *ctx, const char *text, size_t size)
{
    dr_scanner S = {.ctx = ctx, .text = text, .size = size};
    size_t start = 0;
    while (dr_is_space(dr_char_at(&S, start)))
        dr_take_char(&S, &start);
    const size_t first = dr_past_prompt(&S, start);
    if (first > start)
        S.end = first;
    dr_drop_final_commas(&S, first);
    dr_drop_method_call(&S, first);
    return S;
}

#endif

/* What is pasted along with a polynomial, and is peeled off before it is read: a prompt or an
 * output label before it, and separators after it. */
#ifndef DR_TEXT_WRAPPERS_H
#define DR_TEXT_WRAPPERS_H

#include "tokens.h"

static bool dr_is_among(uint32_t c, const char *characters)
{
    while (*characters && c != (unsigned char)*characters)
        characters++;
    return *characters != '\0';
}

/* Passes letters, digits and the given characters, up to 40 of them. */
static size_t dr_past_label(const dr_scanner *S, size_t at, const char *others)
{
    const size_t start = at;
    for (uint32_t c = dr_char_at(S, at);
         at < start + 40 && (dr_is_letter(c) || dr_is_digit(c) || dr_is_among(c, others));)
        c = dr_char_at(S, ++at);
    return at;
}

/* Where the text goes on after a prompt; `start` if there is none. No polynomial has one of "?>:",
 * outside "->" and ":=", so a prompt is known by its end. */
static size_t dr_past_prompt(const dr_scanner *S, size_t start)
{
    size_t at = start;
    if (dr_skip(S, &at, "(%")) { /* Maxima */
        at = dr_past_label(S, at, "");
        return dr_skip(S, &at, ")") ? at : start;
    }
    if (dr_skip(S, &at, "Out[")) { /* Mathematica, with a form after the label */
        at = dr_past_label(S, at, "]/");
        if (dr_skip(S, &at, "="))
            return at;
    }
    at = dr_past_label(S, start, "(:)"); /* PARI/GP may show the time */
    if (dr_char_at(S, start) != '(' || !dr_skip(S, &at, " "))
        at = start;
    if (dr_skip(S, &at, "gp >") || dr_skip(S, &at, "?") || dr_skip(S, &at, ">>>") ||
        dr_skip(S, &at, ">>") || dr_skip(S, &at, ">"))
        return at;
    if (!dr_is_letter(dr_char_at(S, start)))
        return start;
    at = dr_past_label(S, start, ":");
    if (at > start + 1 && dr_skip(S, &at, "> ")) /* gap>, julia>, octave:1> */
        return at;
    at = dr_past_label(S, start,
                       dr_is_letter(dr_char_at(S, start + 1)) ? " _[]-/"
                                                              : " _"); /* sage:, In [3]:, CRC-16: */
    const bool variable = at == start + 1 && S->text[start] == 'x';
    return !variable && dr_skip(S, &at, ":") && dr_char_at(S, at) != '=' &&
                   !dr_is_digit(dr_char_at(S, at))
               ? at
               : start;
}

/* A scanner that is about to read its first token from what is left. */
static dr_scanner dr_scan_unwrapped(drinfeld_context *ctx, const char *text, size_t size)
{
    static const char methods[][18] = {".factor()", ".roots()", ".is_irreducible()",
                                       ".is_primitive()"};
    dr_scanner S = {.ctx = ctx, .text = text, .size = size};
    size_t start = 0;
    for (size_t at = 0; dr_is_space(dr_take_char(&S, &at));)
        start = at;
    const size_t rest = dr_past_prompt(&S, start);
    S.end = rest > start ? rest : 0;
    for (size_t end = size; end > rest && dr_is_among((unsigned char)text[end - 1], ",; \t\r\n");
         end--)
        S.size = text[end - 1] == ',' && end - 1 > rest && text[end - 2] != '\\' ? end - 1 : S.size;
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++)
        for (size_t at = dr_max(rest, dr_minus(S.size, sizeof *methods)); at < S.size; at++) {
            size_t end = at;
            S.size =
                text[at] == '.' && dr_skip(&S, &end, methods[i]) && end == S.size ? at : S.size;
        }
    return S;
}

#endif

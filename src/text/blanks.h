/* Spaces and comments. */
#ifndef DR_TEXT_BLANKS_H
#define DR_TEXT_BLANKS_H

#include "characters.h"

/* ---- Spaces and comments -------------------------------------------------------------------- */

/* Two slashes also divide in Python, and two backslashes break a line in LaTeX. So they start a
 * comment only where no expression is open, or before a word or the end of the line. */
static bool dr_starts_comment(const dr_scanner *S, size_t at)
{
    if (S->text[at] == '#')
        return true;
    if (!dr_skip(S, &at, "//") && !dr_skip(S, &at, "\\\\"))
        return false;
    while (dr_char_at(S, at) == ' ')
        at++;
    return S->end == 0 || S->token == DR_SEMICOLON || dr_ends_line(dr_char_at(S, at)) ||
           (dr_is_letter(dr_char_at(S, at)) && dr_is_letter(dr_char_at(S, at + 1)));
}

/* Whether a spreadsheet's error value starts here, in English or in the commonest translations. */
static bool dr_at_error_value(const dr_scanner *S, size_t at)
{
    static const char values[][16] = {"#VALUE!",
                                      "#REF!",
                                      "#DIV/0!",
                                      "#N/A",
                                      "#NAME?",
                                      "#NUM!",
                                      "#NULL!",
                                      "#SPILL!",
                                      "#CALC!",
                                      "#ERROR!",
                                      "#FIELD!",
                                      "#BUSY!",
                                      "#CONNECT!",
                                      "#BLOCKED!",
                                      "#UNKNOWN!",
                                      "#GETTING_DATA",
                                      "#N/D",
                                      "#RIF!",
                                      "#NOME?",
                                      "#\302\277NOMBRE?",
                                      "#\320\227\320\235\320\220\320\247!",
                                      "#\320\241\320\241\320\253\320\233\320\232\320\220!",
                                      "#\320\224\320\225\320\233/0!",
                                      "#\320\235/\320\224",
                                      "#WERT!",
                                      "#BEZUG!",
                                      "#ZAHL!",
                                      "#VALEUR!",
                                      "#NOM?",
                                      "#NOMBRE!",
                                      "#VALOR!",
                                      "#VALORE!",
                                      "#WAARDE!",
                                      "#\xc2\xa1VALOR!",
                                      "#\xc2\xa1REF!"};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        if (dr_skip(S, &at, values[i]))
            return true;
    return dr_skip(S, &at, "#NV") && !dr_is_letter(dr_char_at(S, at));
}

/* Passes one space or comment, if there is one. */
static bool dr_skip_blank(dr_scanner *S, size_t *at)
{
    size_t next = *at;
    const uint32_t c = dr_take_char(S, &next);
    if (dr_is_space(c) || (c == '$' && dr_char_at(S, next) != '.')) {
        S->new_line = S->new_line || dr_ends_line(c);
        *at = next;
        return true;
    }
    if (c != '#' && c != '/' && c != '\\' && c != '(')
        return false;
    if (dr_starts_comment(S, *at)) {
        if (dr_at_error_value(S, *at))
            dr_reject_at(S, *at, DRINFELD_BAD_TEXT, "this is a spreadsheet's error value");
        while (!dr_ends_line(dr_char_at(S, *at)))
            ++*at;
        return true;
    }
    if (c != '\\' && dr_skip(S, &next, "*")) {
        bool closed = false;
        while (!closed && next < S->size) {
            closed = dr_skip(S, &next, c == '/' ? "*/" : "*)");
            next += !closed;
        }
        if (!closed)
            dr_reject_at(S, *at, DRINFELD_BAD_TEXT, "this comment is never closed");
        *at = next;
        return true;
    }
    return dr_skip(S, at, "\\,") || dr_skip(S, at, "\\;") || dr_skip(S, at, "\\!") ||
           dr_skip(S, at, "\\ ") || dr_skip_command(S, at, "\\left") ||
           dr_skip_command(S, at, "\\right") || dr_skip_command(S, at, "\\quad");
}

#endif

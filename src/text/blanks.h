/* What the scanner passes over between tokens: spaces, comments, and LaTeX that only lays out.
 *
 * A comment runs from #, // or two backslashes to the end of the line, or is enclosed as in C or
 * as in Mathematica. A spreadsheet's error value such as #REF! looks like a comment, but is
 * refused, because it marks a place where data was lost. */
#ifndef DR_TEXT_BLANKS_H
#define DR_TEXT_BLANKS_H

#include "characters.h"

/* Whether a comment that lasts to the end of the line starts here.
 *
 * Two slashes also divide in Python, and two backslashes break a line in LaTeX. So they start a
 * comment only where no expression is open, or before a word or the end of the line. */
static bool dr_starts_comment(const dr_scanner *S, size_t at)
{
    if (S->text[at] == '#')
        return true;
    if (!dr_skip(S, &at, "//") && !dr_skip(S, &at, "\\\\"))
        return false;
    const bool outside_expression = S->end == 0 || S->token == DR_SEMICOLON;
    if (outside_expression)
        return true;
    while (dr_char_at(S, at) == ' ')
        at++;
    const uint32_t c = dr_char_at(S, at);
    return dr_ends_line(c) || (dr_is_letter(c) && dr_is_letter(dr_char_at(S, at + 1)));
}

/* Whether a spreadsheet's error value starts here, in English or in the commonest translations. */
static bool dr_at_error_value(const dr_scanner *S, size_t at)
{
    static const char values[][16] = {
        /* English */
        "#VALUE!", "#REF!", "#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!",
        "#ERROR!", "#FIELD!", "#BUSY!", "#CONNECT!", "#BLOCKED!", "#UNKNOWN!", "#GETTING_DATA",
        /* German, Dutch and French */
        "#WERT!", "#BEZUG!", "#ZAHL!", "#WAARDE!", "#VALEUR!", "#NOM?", "#NOMBRE!",
        /* Italian, Portuguese and Spanish */
        "#N/D", "#RIF!", "#NOME?", "#VALORE!", "#VALOR!", "#\302\277NOMBRE?", "#\302\241VALOR!",
        "#\302\241REF!",
        /* Russian */
        "#\320\227\320\235\320\220\320\247!", "#\320\241\320\241\320\253\320\233\320\232\320\220!",
        "#\320\224\320\225\320\233/0!", "#\320\235/\320\224"};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        if (dr_skip(S, &at, values[i]))
            return true;
    /* The German #NV has no closing mark, so it must be told from a comment such as #NVRAM. */
    return dr_skip(S, &at, "#NV") && !dr_is_letter(dr_char_at(S, at));
}

static void dr_skip_line_comment(dr_scanner *S, size_t *at)
{
    if (dr_at_error_value(S, *at))
        dr_reject_at(S, *at, DRINFELD_BAD_TEXT, "this is a spreadsheet's error value");
    while (!dr_ends_line(dr_char_at(S, *at)))
        ++*at;
}

/* Passes a comment whose opening mark, of two bytes, is at *at. */
static void dr_skip_enclosed_comment(dr_scanner *S, size_t *at, const char *closing)
{
    size_t end = *at + 2;
    while (!dr_skip(S, &end, closing)) {
        if (end >= S->size) {
            dr_reject_at(S, *at, DRINFELD_BAD_TEXT, "this comment is never closed");
            break;
        }
        end++;
    }
    *at = end;
}

static bool dr_skip_latex_layout(const dr_scanner *S, size_t *at)
{
    return dr_skip(S, at, "\\,") || dr_skip(S, at, "\\;") || dr_skip(S, at, "\\!") ||
           dr_skip(S, at, "\\ ") || dr_skip_command(S, at, "\\left") ||
           dr_skip_command(S, at, "\\right") || dr_skip_command(S, at, "\\quad");
}

/* Passes one space or comment at *at, and returns whether there was one. */
static bool dr_skip_blank(dr_scanner *S, size_t *at)
{
    size_t next = *at;
    const uint32_t c = dr_take_char(S, &next);
    /* A dollar encloses LaTeX or ends a line of Maxima, unless it starts Magma's name $.1. */
    if (dr_is_space(c) || (c == '$' && dr_char_at(S, next) != '.')) {
        if (dr_ends_line(c))
            S->new_line = true;
        *at = next;
        return true;
    }
    if (c != '#' && c != '/' && c != '\\' && c != '(')
        return false;
    if (dr_starts_comment(S, *at)) {
        dr_skip_line_comment(S, at);
        return true;
    }
    if (c == '\\')
        return dr_skip_latex_layout(S, at);
    if (dr_char_at(S, next) != '*')
        return false;
    dr_skip_enclosed_comment(S, at, c == '/' ? "*/" : "*)");
    return true;
}

#endif

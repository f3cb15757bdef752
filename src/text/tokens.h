/* Text as tokens. Every way of typing or typesetting a sign, a space or a comment ends here, so
 * that the grammar sees one of each. */
#ifndef DR_TEXT_TOKENS_H
#define DR_TEXT_TOKENS_H

#include "../../fq.h"
#include "blanks.h"

/* ---- Tokens ---------------------------------------------------------------------------------- */

/* Whether the token is a name among the words, which single spaces separate. */
static bool dr_is_word(const dr_scanner *S, const char *words)
{
    const size_t start = S->token == DR_NAME ? S->start + (S->text[S->start] == '\\') : S->end;
    while (start < S->end && *words) {
        size_t at = start;
        for (; at < S->end && S->text[at] == *words; at++)
            words++;
        if (at == S->end && (*words == ' ' || !*words))
            return true;
        while (*words && *words++ != ' ')
            continue;
    }
    return false;
}

static void dr_scan_number(dr_scanner *S)
{
    const uint32_t mark = dr_char_at(S, S->start + 1) | 0x20;
    const unsigned radix = S->text[S->start] != '0' ? 10 : mark == 'x' ? 16 : mark == 'b' ? 2 : 10;
    const bool prefixed = radix != 10 && dr_digit_value(dr_char_at(S, S->start + 2), false) < radix;
    S->token = DR_NUMBER;
    S->radix = prefixed ? radix : 10;
    S->end = S->start + (prefixed ? 2 : 0);
    for (size_t at = S->end; dr_digit_value(dr_take_char(S, &at), S->raised) < S->radix;)
        S->end = at;
    const uint32_t after = dr_char_at(S, S->end), then = dr_char_at(S, S->end + 1);
    const bool sign = then == '+' || then == '-';
    if (after == '.')
        dr_reject_at(S, S->end, DRINFELD_BAD_TEXT,
                     "a decimal point: write an integer or a fraction");
    else if ((after | 0x20) == 'e' && dr_is_digit(sign ? dr_char_at(S, S->end + 2) : then))
        dr_reject(S,
                  "this looks like a floating-point number: write an integer, or put * before e");
    else if (prefixed && dr_is_letter(after))
        dr_reject_at(S, S->end, DRINFELD_BAD_TEXT, "put * after a hexadecimal or binary number");
}

/* A letter and what may follow it: a subscript, or Magma's ".1". */
static void dr_scan_name(dr_scanner *S, bool word)
{
    for (size_t at = S->end;; S->end = at) {
        if (dr_skip(S, &at, "_{")) {
            while (dr_is_digit(dr_char_at(S, at)) || dr_is_letter(dr_char_at(S, at)))
                at++;
            if (!dr_skip(S, &at, "}"))
                break;
            continue;
        }
        const uint32_t c = dr_take_char(S, &at);
        if (!(word && dr_is_letter(c)) && (!dr_is_digit(c) || S->caretless) && c != '_' &&
            !dr_within(c, 0x2080, 0x2089))
            break;
    }
    dr_skip(S, &S->end, ".1");
    S->token = DR_NAME;
    if (S->end - S->start < 3)
        return;
    if (dr_is_word(S, "mod pmod bmod"))
        S->token = DR_MOD;
    else if (S->text[S->start] == '\\' && dr_is_word(S, "cdot times"))
        S->token = DR_TIMES;
    else if (S->text[S->start] == '\\' && dr_is_word(S, "frac dfrac tfrac"))
        S->token = DR_FRACTION;
}

/* DR_END if c is no sign. */
static dr_token dr_scan_sign(dr_scanner *S, uint32_t c)
{
    switch (c) {
    case '+':
        return DR_PLUS;
    case '-':
        return dr_skip(S, &S->end, ">") ? DR_EQUALS : DR_MINUS;
    case 0x2010: /* hyphens, dashes and the minus sign */
    case 0x2011:
    case 0x2012:
    case 0x2013:
    case 0x2014:
    case 0x2212:
        return DR_MINUS;
    case '*':
        return dr_skip(S, &S->end, "*") ? DR_POWER : DR_TIMES;
    case 0xb7: /* dots, the cross, the asterisk operator and the invisible product */
    case 0xd7:
    case 0x2022:
    case 0x2062:
    case 0x2217:
    case 0x2219:
    case 0x22c5:
        return DR_TIMES;
    case '\\': /* as PARI/GP writes TeX */
        return dr_skip(S, &S->end, "*") ? DR_TIMES : DR_END;
    case '/':
    case 0xf7:
    case 0x2044:
    case 0x2215:
        return DR_OVER;
    case '^':
    case 0x2c6:
        return DR_POWER;
    case '(':
    case '[':
    case '{':
        return DR_OPEN;
    case ')':
    case ']':
    case '}':
        return DR_CLOSE;
    case ',':
        return DR_COMMA;
    case ':':
        return dr_skip(S, &S->end, "=") ? DR_EQUALS : DR_END;
    case '=':
        dr_skip(S, &S->end, "=");
        return DR_EQUALS;
    case 0x2192:
        return DR_EQUALS;
    case ';':
        return DR_SEMICOLON;
    case '\'':
    case '"':
        return DR_QUOTE;
    default:
        return DR_END;
    }
}

static void dr_next(dr_scanner *S)
{
    const bool was_raised = S->raised && S->token != DR_NUMBER;
    size_t at = S->end;
    S->new_line = false;
    for (S->gap = 0; dr_skip_blank(S, &at);)
        S->gap++;
    S->start = S->end = at;
    const uint32_t c = dr_take_char(S, &S->end);
    S->raised = c == 0x207b || dr_digit_value(c, true) < 10;
    dr_work(S->ctx, 1);
    if ((S->raised && !was_raised) || (S->caretless && S->token == DR_NAME && dr_is_digit(c))) {
        /* Such an exponent starts with a power sign of no width. */
        S->token = DR_POWER;
        S->end = at;
    } else if (c == 0x207b) {
        S->token = DR_MINUS;
    } else if (S->raised || dr_is_digit(c)) {
        dr_scan_number(S);
    } else if (dr_is_letter(c) || c == '_' || (c == '\\' && dr_is_letter(dr_char_at(S, S->end)))) {
        dr_scan_name(S, true);
    } else if (dr_is_symbol(c) || c == '$' || (c == '%' && S->token == DR_END)) {
        dr_scan_name(S, false);
    } else {
        S->token = dr_scan_sign(S, c);
        if (S->token == DR_END && c != DR_NO_CHARACTER)
            dr_reject(S, c == DR_BAD_UTF8 ? "the text is not UTF-8"
                                          : "this character has no meaning here");
    }
    if (dr_failed(S->ctx))
        S->token = DR_END;
}

static dr_scanner dr_scan(drinfeld_context *ctx, const char *text, size_t size)
{
    dr_scanner S = {.ctx = ctx, .text = text, .size = size};
    dr_next(&S);
    return S;
}

static dr_token dr_peek(const dr_scanner *S)
{
    dr_scanner ahead = *S;
    dr_next(&ahead);
    return ahead.token;
}

/* Passes the token if it is of that kind. */
static bool dr_accept(dr_scanner *S, dr_token token)
{
    if (S->token != token)
        return false;
    dr_next(S);
    return true;
}

static void dr_descend_into(dr_scanner *S)
{
    if (++S->depth > dr_option(S->ctx, DRINFELD_MAX_NESTING))
        dr_reject_at(S, S->start, DRINFELD_PAST_LIMIT,
                     "the nesting is past the limit (200 by default)");
}

/* Pass a bracket, and keep count of the nesting. dr_open_bracket returns what dr_close_bracket
 * needs. */
static size_t dr_open_bracket(dr_scanner *S)
{
    const size_t opening = S->start;
    dr_descend_into(S);
    if (!dr_accept(S, DR_OPEN))
        dr_reject(S, "an opening bracket should be here");
    return opening;
}

static void dr_close_bracket(dr_scanner *S, size_t opening)
{
    S->depth--;
    if (S->token == DR_END)
        dr_reject_at(S, opening, DRINFELD_BAD_TEXT, "this bracket is never closed");
    else if (S->token != DR_CLOSE)
        dr_reject(S, "an operator or a closing bracket should be here");
    else if (S->text[S->start] != S->text[opening] + (S->text[opening] == '(' ? 1 : 2))
        dr_reject(S, "this bracket does not match the one that it closes");
    dr_next(S);
}

/* The name, without the backslash and braces of LaTeX, in DR_NAME_SIZE bytes. */
static void dr_copy_name(dr_scanner *S, char *name)
{
    size_t length = 0;
    if (S->end - S->start >= DR_NAME_SIZE)
        dr_reject_at(S, S->start, DRINFELD_PAST_LIMIT, "this name is longer than 63 bytes");
    for (size_t at = S->start; S->token == DR_NAME && at < S->end; at++)
        if (S->text[at] != '\\' && S->text[at] != '{' && S->text[at] != '}')
            name[length++] = S->text[at];
    name[length] = '\0';
}

#endif

/* Cuts a text into tokens, one at a time.
 *
 * The many ways to type or typeset a sign all become one token here, so that the grammar need know
 * only one of each: "**" and "^" are both DR_POWER, and "\cdot" is DR_TIMES. A superscript is
 * scanned as a power sign and then an ordinary number. */
#ifndef DR_TEXT_TOKENS_H
#define DR_TEXT_TOKENS_H

#include "../../fq.h"
#include "blanks.h"

enum { DR_SUPERSCRIPT_MINUS = 0x207b };

/* Whether the token is a name that is one of the words, which single spaces separate. A backslash
 * before the name is ignored. */
static bool dr_is_word(const dr_scanner *S, const char *words)
{
    if (S->token != DR_NAME)
        return false;
    const size_t start = S->text[S->start] == '\\' ? S->start + 1 : S->start;
    if (start >= S->end)
        return false;
    for (;;) {
        size_t at = start;
        while (at < S->end && *words != ' ' && S->text[at] == *words) {
            at++;
            words++;
        }
        if (at == S->end && (*words == ' ' || *words == '\0'))
            return true;
        for (; *words != ' '; words++)
            if (*words == '\0')
                return false;
        words++;
    }
}

/* The same for a whole string. */
static bool dr_text_is(const char *text, const char *words)
{
    const dr_scanner S = {.text = text, .token = DR_NAME, .end = dr_text_size(text)};
    return dr_is_word(&S, words);
}

/* ---- Numbers --------------------------------------------------------------------------------- */

enum { DR_RADIX_PREFIX_SIZE = 2 }; /* of 0x and 0b */

/* The radix of the number that starts the token. A prefix counts only if a digit of its radix
 * follows, so "0x + 5" is 0 times x, plus 5. */
static unsigned dr_radix_of_token(const dr_scanner *S)
{
    if (S->text[S->start] != '0')
        return 10;
    const uint32_t letter = dr_fold_case(dr_char_at(S, S->start + 1));
    if (letter != 'x' && letter != 'b')
        return 10;
    const unsigned radix = letter == 'x' ? 16 : 2;
    return dr_digit_value(dr_char_at(S, S->start + DR_RADIX_PREFIX_SIZE)) < radix ? radix : 10;
}

/* Passes the character at *at, and returns its value as a digit of the current token. */
DR_INLINE unsigned dr_take_digit(const dr_scanner *S, size_t *at)
{
    const uint32_t c = dr_take_char(S, at);
    return S->raised ? dr_superscript_value(c) : dr_digit_value(c);
}

/* Whether digits start here, perhaps after a sign, as they do after the e of 1e-5. */
static bool dr_at_signed_digits(const dr_scanner *S, size_t at)
{
    const uint32_t c = dr_char_at(S, at);
    return dr_is_digit(c == '+' || c == '-' ? dr_char_at(S, at + 1) : c);
}

/* Whether the character may stand between the digits of the number that is being scanned. An
 * underscore always may. A space may in hexadecimal, where what follows cannot be a name. */
DR_INLINE bool dr_groups_digits(const dr_scanner *S, uint32_t c)
{
    return c == '_' || (c == ' ' && S->only_integer && S->radix == 16);
}

/* Passes a suffix such as the ULL that a number may have in C. */
static void dr_skip_c_suffix(dr_scanner *S)
{
    for (int i = 0; i < 3 && dr_is_among(dr_char_at(S, S->end), "uUlL"); i++)
        S->end++;
}

/* The token takes in any marks between the digits, and any suffix. */
static void dr_scan_number(dr_scanner *S)
{
    S->token = DR_NUMBER;
    S->radix = dr_radix_of_token(S);
    const bool prefixed = S->radix != 10;
    S->end = prefixed ? S->start + DR_RADIX_PREFIX_SIZE : S->start;
    for (;;) {
        size_t next = S->end;
        if (dr_groups_digits(S, dr_char_at(S, next)))
            next++;
        if (dr_take_digit(S, &next) >= S->radix)
            break;
        S->end = next;
    }
    if (S->only_integer)
        dr_skip_c_suffix(S);

    const uint32_t after = dr_char_at(S, S->end);
    if (after == '.')
        dr_reject_at(S, S->end, DRINFELD_BAD_TEXT,
                     "a number cannot have a decimal point; write an integer or a fraction");
    else if (dr_fold_case(after) == 'e' && dr_at_signed_digits(S, S->end + 1))
        dr_reject(S,
                  "this looks like a floating-point number; write an integer, or put * before e");
    else if (prefixed && dr_is_letter(after))
        dr_reject_at(S, S->end, DRINFELD_BAD_TEXT,
                     "a letter cannot follow a hexadecimal or binary number; put * between them");
}

/* ---- Names ----------------------------------------------------------------------------------- */

/* Where the name goes on to, if it continues at `at` with one character or with a subscript in
 * braces; otherwise `at` itself. Letters continue only a name that `is_word`. */
DR_INLINE size_t dr_past_name_piece(const dr_scanner *S, size_t at, bool is_word)
{
    size_t end = at;
    if (dr_skip(S, &end, "_{")) {
        while (dr_is_alphanumeric(dr_char_at(S, end)))
            end++;
        return dr_skip(S, &end, "}") ? end : at;
    }
    const uint32_t c = dr_take_char(S, &end);
    const bool continues = (is_word && dr_is_letter(c)) || (dr_is_digit(c) && !S->caretless) ||
                           c == '_' || dr_is_subscript_digit(c);
    return continues ? end : at;
}

/* Scans the rest of a name whose first character has been passed. A few names are operators. */
static void dr_scan_name(dr_scanner *S, bool is_word)
{
    for (;;) {
        const size_t end = dr_past_name_piece(S, S->end, is_word);
        if (end == S->end)
            break;
        S->end = end;
    }
    dr_skip(S, &S->end, ".1"); /* as in Magma's F.1 */
    S->token = DR_NAME;

    if (S->end - S->start < 3) /* too short for any of the words below */
        return;
    const bool latex = S->text[S->start] == '\\';
    if (dr_is_word(S, "mod pmod bmod"))
        S->token = DR_MOD;
    else if (latex && dr_is_word(S, "cdot times"))
        S->token = DR_TIMES;
    else if (latex && dr_is_word(S, "frac dfrac tfrac"))
        S->token = DR_FRACTION;
}

/* Copies the token's name into DR_NAME_SIZE bytes, without the backslash and braces of LaTeX. The
 * copy is empty if the token is no name. */
static void dr_copy_name(dr_scanner *S, char *name)
{
    if (S->end - S->start >= DR_NAME_SIZE)
        dr_reject_at(S, S->start, DRINFELD_PAST_LIMIT, "this name is longer than 63 bytes");
    if (S->token == DR_NAME) {
        for (size_t at = S->start; at < S->end; at++) {
            const char c = S->text[at];
            if (c != '\\' && c != '{' && c != '}')
                *name++ = c;
        }
    }
    *name = '\0';
}

/* ---- Signs ----------------------------------------------------------------------------------- */

/* The token of the sign that starts with c, which has been passed. It is DR_END if there is
 * none. */
static dr_token dr_scan_sign(dr_scanner *S, uint32_t c)
{
    switch (c) {
    case '+':
        return DR_PLUS;
    case '-': /* Mathematica's options are written Modulus -> 7 */
        return dr_skip(S, &S->end, ">") ? DR_EQUALS : DR_MINUS;
    case 0x2010: /* hyphen */
    case 0x2011: /* non-breaking hyphen */
    case 0x2012: /* figure dash */
    case 0x2013: /* en dash */
    case 0x2014: /* em dash */
    case 0x2212: /* minus sign */
        return DR_MINUS;
    case '*':
        return dr_skip(S, &S->end, "*") ? DR_POWER : DR_TIMES;
    case 0xb7:   /* middle dot */
    case 0xd7:   /* multiplication sign */
    case 0x2022: /* bullet */
    case 0x2062: /* invisible times */
    case 0x2217: /* asterisk operator */
    case 0x2219: /* bullet operator */
    case 0x22c5: /* dot operator */
        return DR_TIMES;
    case '\\': /* PARI/GP's TeX output has a backslash before each star */
        return dr_skip(S, &S->end, "*") ? DR_TIMES : DR_END;
    case '/':
    case 0xf7:   /* division sign */
    case 0x2044: /* fraction slash */
    case 0x2215: /* division slash */
        return DR_OVER;
    case '^':
    case 0x2c6: /* modifier circumflex */
        return DR_POWER;
    case '<':
        return dr_skip(S, &S->end, "<") ? DR_SHIFT : DR_END;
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
    case 0x2192: /* rightwards arrow */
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

/* ---- Moving from token to token -------------------------------------------------------------- */

static void dr_next(dr_scanner *S)
{
    const dr_token previous = S->token;
    /* After a superscript's power sign or minus, its digits are still to come. */
    const bool within_superscript = S->raised && previous != DR_NUMBER;

    size_t at = S->end;
    S->new_line = false;
    S->gap = 0;
    while (dr_skip_blank(S, &at))
        S->gap++;
    S->start = at;
    S->end = at;
    const uint32_t c = dr_take_char(S, &S->end);
    S->raised = c == DR_SUPERSCRIPT_MINUS || dr_is_superscript_digit(c);
    dr_work(S->ctx, 1);

    if ((S->raised && !within_superscript) ||
        (S->caretless && previous == DR_NAME && dr_is_digit(c))) {
        /* An exponent starts here without a caret, so supply a power sign of no width. */
        S->token = DR_POWER;
        S->end = at;
    } else if (c == DR_SUPERSCRIPT_MINUS) {
        S->token = DR_MINUS;
    } else if (S->raised || dr_is_digit(c)) {
        dr_scan_number(S);
    } else if (dr_is_letter(c) || c == '_' || (c == '\\' && dr_is_letter(dr_char_at(S, S->end)))) {
        dr_scan_name(S, true);
    } else if (dr_is_symbol(c) || c == '$' || (c == '%' && previous == DR_END)) {
        /* PARI/GP's label %1 is a name only as the first token. */
        dr_scan_name(S, false);
    } else {
        S->token = dr_scan_sign(S, c);
        if (S->token == DR_END && c != DR_NO_CHARACTER)
            dr_reject(S, c == DR_BAD_UTF8 ? "the text is not UTF-8; save it in that encoding"
                                          : "this character has no meaning here");
    }
    if (dr_failed(S->ctx))
        S->token = DR_END;
}

/* A scanner that stands at the first token of a string, which holds an integer or a lone name. */
static dr_scanner dr_scan(drinfeld_context *ctx, const char *text)
{
    dr_scanner S = {.ctx = ctx, .text = text, .size = dr_text_size(text), .only_integer = true};
    dr_next(&S);
    return S;
}

/* The token after the current one. */
static dr_token dr_peek(const dr_scanner *S)
{
    dr_scanner ahead = *S;
    dr_next(&ahead);
    return ahead.token;
}

/* If the token is of that kind, passes it and returns true. */
static bool dr_accept(dr_scanner *S, dr_token token)
{
    if (S->token != token)
        return false;
    dr_next(S);
    return true;
}

/* Passes a token of that kind, or refuses the text with the message. */
static void dr_expect_token(dr_scanner *S, dr_token token, const char *message)
{
    if (!dr_accept(S, token))
        dr_reject(S, message);
}

/* ---- Brackets -------------------------------------------------------------------------------- */

static bool dr_at_square_bracket(const dr_scanner *S)
{
    return S->token == DR_OPEN && S->text[S->start] == '[';
}

/* Counts one more level of nesting, and checks the limit on it. */
static void dr_nest(dr_scanner *S)
{
    S->depth++;
    if (S->depth > dr_option(S->ctx, DRINFELD_MAX_NESTING))
        dr_reject_at(S, S->start, DRINFELD_PAST_LIMIT,
                     "the nesting is past the limit (200 by default)");
}

/* Passes an opening bracket, and returns its offset, which dr_close_bracket needs. */
static size_t dr_open_bracket(dr_scanner *S)
{
    const size_t opening = S->start;
    dr_nest(S);
    dr_expect_token(S, DR_OPEN, "an opening bracket should be here");
    return opening;
}

static bool dr_brackets_match(char opening, char closing)
{
    return (opening == '(' && closing == ')') || (opening == '[' && closing == ']') ||
           (opening == '{' && closing == '}');
}

static void dr_close_bracket(dr_scanner *S, size_t opening)
{
    S->depth--;
    if (S->token == DR_END)
        dr_reject_at(S, opening, DRINFELD_BAD_TEXT, "this bracket is never closed");
    else if (S->token != DR_CLOSE)
        dr_reject(S, "an operator or a closing bracket should be here");
    else if (!dr_brackets_match(S->text[opening], S->text[S->start]))
        dr_reject(S, "this bracket does not match the one that it closes");
    dr_next(S);
}

#endif

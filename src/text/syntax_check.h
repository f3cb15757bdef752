/* A check of a text that needs no field. A large field can take long to make, and this lets a
 * caller report a typing mistake first. It refuses only what the parser would refuse over every
 * field: a bad token, an operator that lacks its right operand, and brackets that do not pair. */
#ifndef DR_TEXT_SYNTAX_CHECK_H
#define DR_TEXT_SYNTAX_CHECK_H

#include "tokens.h"

/* Whether the token is an operator that cannot also be a sign. */
static bool dr_is_infix_only(dr_token token)
{
    return token == DR_TIMES || token == DR_OVER || token == DR_POWER;
}

/* The scanner is before the text's first token. */
static void dr_check_syntax(dr_scanner S)
{
    size_t depth = 0;
    size_t outermost = 0; /* the offset of the first bracket that is still open */
    do {
        const bool needs_operand =
            S.token == DR_PLUS || S.token == DR_MINUS || dr_is_infix_only(S.token);
        dr_next(&S);
        if (needs_operand && S.token == DR_END) {
            dr_reject(&S, "the text ends where a term should be");
        } else if (needs_operand && (S.token == DR_CLOSE || dr_is_infix_only(S.token))) {
            dr_reject(&S, "a number, a name or a bracket should be here");
        } else if (S.token == DR_CLOSE && depth == 0) {
            dr_reject(&S, "this bracket closes nothing");
        } else if (S.token == DR_CLOSE) {
            depth--;
        } else if (S.token == DR_OPEN) {
            if (depth == 0)
                outermost = S.start;
            depth++;
        }
    } while (S.token != DR_END);
    if (depth > 0)
        dr_reject_at(&S, outermost, DRINFELD_BAD_TEXT, "this bracket is never closed");
}

#endif

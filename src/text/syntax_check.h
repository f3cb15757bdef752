/* A check that needs no field. */
#ifndef DR_TEXT_SYNTAX_CHECK_H
#define DR_TEXT_SYNTAX_CHECK_H

#include "tokens.h"

/* Refuses an operator that lacks an operand, brackets that do not pair, and what is no token. */
static void dr_check_syntax(dr_scanner S)
{
    size_t depth = 0, opening = 0;
    for (dr_token last = DR_OPEN; last != DR_END; last = S.token) {
        const bool wants = last == DR_PLUS || last == DR_MINUS || last == DR_OVER ||
                           last == DR_TIMES || last == DR_POWER;
        dr_next(&S);
        if (wants && S.token == DR_END)
            dr_reject(&S, "the text ends where a term should be");
        else if (wants && (S.token == DR_CLOSE || S.token == DR_TIMES || S.token == DR_OVER ||
                           S.token == DR_POWER))
            dr_reject(&S, "a number, a name or a bracket should be here");
        else if (S.token == DR_CLOSE && !depth--)
            dr_reject(&S, "this bracket closes nothing");
        else if (S.token == DR_OPEN && !depth++)
            opening = S.start;
    }
    if (depth)
        dr_reject_at(&S, opening, DRINFELD_BAD_TEXT, "this bracket is never closed");
}

#endif

/* Learns the generator's name from a text.
 *
 * A modulus that is given as "default" or "conway" names no generator. It is then called t, until
 * a text either uses t or clearly calls it something else. A text does that if it has x and exactly
 * one other name, as x + w has, or if its only name is Sage's z4 for a field of degree 4. If the
 * caller has named the variable, then one other name is enough. */
#ifndef DR_TEXT_GENERATOR_NAME_H
#define DR_TEXT_GENERATOR_NAME_H

#include "named_fields.h"

/* Whether the token is a name that may be the variable or the generator, and is not a label, a
 * field or a function. One letter before a bracket is taken for a factor, except for GAP's Z. */
static bool dr_at_indeterminate(const dr_scanner *S)
{
    if (S->token != DR_NAME || dr_at_field_name(S))
        return false;
    const dr_token next = dr_peek(S);
    const bool may_be_function = S->end > S->start + 1 || S->text[S->start] == 'Z';
    return next != DR_EQUALS && !(next == DR_OPEN && may_be_function);
}

/* Whether the name is z and then the field's degree, perhaps with underscores. */
static bool dr_is_sage_generator(const dr_fq *F, const char *name)
{
    if (name[0] != 'z')
        return false;
    size_t degree = 0;
    for (const char *c = name + 1; *c; c++) {
        if (*c == '_')
            continue;
        if (!dr_is_digit((unsigned char)*c) || degree > F->degree)
            return false;
        degree = 10 * degree + (size_t)(*c - '0');
    }
    return degree == F->degree;
}

/* Whether the name starts with a letter, unlike Magma's $.1 and PARI/GP's %1. */
static bool dr_starts_as_word(const char *name)
{
    const unsigned char first = (unsigned char)name[0];
    return dr_is_letter(first) || first >= 0x80;
}

/* A name such as x2, X or tx is more likely a mistake than a generator. If the caller has named the
 * variable, only that name with digits after it, or as a capital, is doubted. */
static bool dr_may_be_mistyped(const dr_fq *F, const char *name)
{
    const char *variable = F->variable;
    if (!variable[0])
        return dr_name_after(name, "x") || dr_name_after(name, "X") || dr_name_after(name, "tx");
    const char *rest = dr_name_after(name, variable);
    if (rest)
        return dr_is_digit((unsigned char)rest[0]);
    const bool is_capital = dr_fold_case((unsigned char)name[0]) == (unsigned char)variable[0];
    return is_capital && name[1] == '\0' && variable[1] == '\0';
}

static void dr_fix_generator_name(dr_fq *F)
{
    F->generator_open = false;
    F->generator_named = true;
}

/* Gives the generator a name to go by until a text names it. No text may do that if the caller has
 * chosen no modulus. */
static void dr_leave_generator_open(dr_fq *F)
{
    F->generator[0] = dr_same_name(F->variable, "t") ? 'a' : 't';
    F->generator[1] = '\0';
    F->generator_open = F->generator_agreed;
    F->generator_named = false;
}

/* The scanner is before the text's first token. Once the name is known, this clears the field's
 * `generator_open`, and no later text can change it. */
static void dr_find_generator(dr_fq *F, dr_scanner S)
{
    char other[DR_NAME_SIZE] = ""; /* the one name besides the variable */
    const bool is_named = F->variable[0] != '\0';
    bool has_variable = false;
    for (dr_next(&S); S.token != DR_END; dr_next(&S)) {
        const bool names_field = dr_accept_field_keyword(&S);
        if (names_field || !dr_at_indeterminate(&S))
            continue;
        char name[DR_NAME_SIZE];
        dr_copy_name(&S, name);
        if (dr_same_name(name, F->generator))
            dr_fix_generator_name(F);
        if (is_named ? dr_same_name(name, F->variable) : dr_is_word(&S, "x X"))
            has_variable = true;
        else if (other[0] && !dr_same_name(name, other))
            return;
        else
            memcpy(other, name, sizeof other);
    }
    if (!F->generator_open || dr_failed(F->ctx) || !dr_starts_as_word(other))
        return;
    const bool is_clear = (is_named || has_variable) && !dr_may_be_mistyped(F, other);
    if (is_clear || dr_is_sage_generator(F, other)) {
        memcpy(F->generator, other, sizeof other);
        dr_fix_generator_name(F);
    }
}

#endif

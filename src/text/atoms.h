/* The smallest parts of an expression: a number as a coefficient, and a name as the variable or the
 * field's generator.
 *
 * The first name that is not the generator's becomes the variable, and any other is then refused.
 * An integer is reduced modulo p, except where other systems disagree on what it means. */
#ifndef DR_TEXT_ATOMS_H
#define DR_TEXT_ATOMS_H

#include "integer_expressions.h"
#include "values.h"

/* Refuses a use of the generator if the caller never chose a modulus. Other systems default to
 * other moduli, so the text would probably mean another element here than where it came from. */
static void dr_need_generator(dr_parser *P, size_t offset)
{
    if (!P->F->generator_agreed)
        dr_reject_at(P->S, offset, DRINFELD_NEEDS_MODULUS,
                     "this uses the field's generator, which is undefined without its modulus");
}

/* Returns t^exponent, for an exponent below the field's degree. */
static dr_value dr_generator_power(const dr_parser *P, size_t exponent)
{
    uint64_t *element = dr_zeros_unless_checking(P, 1);
    if (element)
        dr_put(P->F->base, element, exponent, P->F->base->one);
    return dr_constant(P, element);
}

/* ---- Numbers --------------------------------------------------------------------------------- */

static bool dr_number_is_below_p(const dr_parser *P)
{
    dr_scanner number = *P->S;
    /* A decimal digit has over 3 bits, so no p is written with more digits than this. */
    if (number.end - number.start > DR_FIELD_BITS / 3)
        return false;
    const size_t mark = dr_mark(number.ctx);
    const bool below = dr_natural_compare(dr_read_number(&number), P->F->characteristic) < 0;
    dr_release(number.ctx, mark);
    return below;
}

typedef enum {
    DR_AS_RESIDUE,  /* it is reduced modulo p */
    DR_AS_PACKED,   /* its digits in base p are the coefficients of an element, in the generator */
    DR_AS_EITHER,   /* it could be either of those, and the caller has not said which */
    DR_AS_MISPLACED /* it is the bits of a polynomial over GF(2), but is only part of the text */
} dr_number_meaning;

/* What the number token means as a coefficient. */
static dr_number_meaning dr_meaning_of_number(const dr_parser *P)
{
    const dr_fq *F = P->F;
    const bool is_bits = dr_is_binary(F) && P->S->radix != 10;
    if (P->mod_depth > 0 || (!F->base && !is_bits) || dr_number_is_below_p(P))
        return DR_AS_RESIDUE;
    if (!F->base)
        return DR_AS_MISPLACED;
    const size_t integers = F->ctx->options[DRINFELD_INTEGERS];
    if (is_bits || integers == DRINFELD_PACKED)
        return DR_AS_PACKED;
    return integers == DRINFELD_REDUCED ? DR_AS_RESIDUE : DR_AS_EITHER;
}

static void dr_read_residue(dr_parser *P, uint64_t *element)
{
    dr_scanner *S = P->S;
    size_t at = S->start;
    if (!P->checking && at < S->end) {
        dr_fq_integer(P->F, element, dr_take_digits(S, &at).value);
        while (at < S->end) {
            const dr_digit_run run = dr_take_digits(S, &at);
            dr_fq_append(P->F, element, run.scale, run.value);
        }
    }
    dr_next(S);
}

static void dr_read_packed(dr_parser *P, uint64_t *element)
{
    const size_t start = P->S->start;
    const dr_natural value = dr_read_number(P->S);
    dr_need_generator(P, start);
    if (dr_natural_compare(value, P->F->order) >= 0)
        dr_reject_at(P->S, start, DRINFELD_BAD_TEXT,
                     "this number stands for an element, so it must be less than q");
    if (!dr_failed(P->F->ctx))
        P->F->op.encode(P->F, element, value);
}

static dr_value dr_read_coefficient(dr_parser *P)
{
    dr_scanner *S = P->S;
    uint64_t *element = dr_zeros(P->F, 1);
    if (!element) {
        dr_next(S);
        return dr_constant(P, NULL);
    }
    switch (dr_meaning_of_number(P)) {
    case DR_AS_RESIDUE:
        dr_read_residue(P, element);
        break;
    case DR_AS_PACKED:
        dr_read_packed(P, element);
        break;
    case DR_AS_EITHER:
        dr_reject_at(S, S->start, DRINFELD_NEEDS_INTEGERS,
                     "an integer of p or more could be an element's digits in base p, or could be "
                     "reduced modulo p");
        break;
    case DR_AS_MISPLACED:
        dr_reject(S, "over GF(2), a hexadecimal or binary number must be the whole polynomial");
        break;
    }
    return dr_constant(P, P->checking ? NULL : element);
}

/* ---- Names ----------------------------------------------------------------------------------- */

/* An underscore before a digit does not count in a name, since z2 is typeset as z_2. */
DR_INLINE const char *dr_past_subscript_mark(const char *name)
{
    return name[0] == '_' && dr_is_digit((unsigned char)name[1]) ? name + 1 : name;
}

/* What follows `prefix` in the name, or NULL if the name does not start with it. */
static const char *dr_name_after(const char *name, const char *prefix)
{
    while (*prefix) {
        name = dr_past_subscript_mark(name);
        prefix = dr_past_subscript_mark(prefix);
        if (*name != *prefix)
            return NULL;
        name++;
        prefix++;
    }
    return name;
}

static bool dr_same_name(const char *a, const char *b)
{
    const char *rest = dr_name_after(a, b);
    return rest && *rest == '\0';
}

/* Whether the name is the generator's and one more letter, as tx is. */
static bool dr_is_generator_and_letter(const dr_fq *F, const char *name)
{
    const char *rest = F->base ? dr_name_after(name, F->generator) : NULL;
    return rest && dr_is_letter((unsigned char)rest[0]) && rest[1] == '\0';
}

static void dr_reject_second_variable(dr_parser *P)
{
    const dr_fq *F = P->F;
    if (!F->base && F->variable[0])
        dr_reject(P->S, "this is not the name that was chosen for the variable");
    else if (!F->base)
        dr_reject(P->S, "this is a second variable, and a polynomial may have only one");
    else if (!F->generator_agreed)
        dr_need_generator(P, P->S->start);
    else if (!F->generator_named && !F->variable[0] && !P->uses_generator)
        dr_reject_at(P->S, P->S->start, DRINFELD_NEEDS_VARIABLE,
                     "this is a second name, and either of the two could be the variable");
    else
        dr_reject(P->S, "this is neither the variable nor the generator");
}

/* Makes `name`, which fills DR_NAME_SIZE bytes, the variable, or checks that it already is. */
static void dr_adopt_variable(dr_parser *P, const char *name)
{
    static const char foreign_values[] =
        "NaN nan NA NULL null None Inf inf Infinity TRUE FALSE True False true false";
    dr_scanner *S = P->S;
    if (dr_same_name(name, P->variable))
        return;
    if (P->variable[0])
        dr_reject_second_variable(P);
    else if (dr_is_generator_and_letter(P->F, name))
        dr_reject(S, "this could be one name, or the generator times a variable; put * between "
                     "them, or rename the variable");
    else if (dr_is_word(S, foreign_values))
        dr_reject(S, "this is a value that another program wrote, and cannot be the variable");
    else if (name[0] == '%' || (name[0] == '$' && !dr_same_name(name, "$.1")))
        dr_reject(S, "this is not the name of a variable");
    P->first_use = S->start;
    memcpy(P->variable, name, DR_NAME_SIZE);
}

/* Counts a use of the variable, which has just been passed. If a bracket follows, the name may
 * really be a function, as in sqrt(2), or have an index, as in x[1]. */
static void dr_count_use(dr_parser *P)
{
    const bool all_were_calls = P->calls == P->uses;
    P->uses++;
    if (P->S->token != DR_OPEN)
        return;
    dr_scanner ahead = *P->S;
    const bool may_be_index = dr_at_square_bracket(&ahead) && ahead.gap == 0;
    do
        dr_next(&ahead);
    while (ahead.token != DR_END && ahead.token != DR_NAME && ahead.token != DR_CLOSE &&
           ahead.token != DR_OPEN && ahead.token != DR_MOD);
    if (all_were_calls && ahead.token != DR_MOD) /* x (mod 7) is no call */
        P->calls++;
    if (may_be_index && ahead.token == DR_CLOSE)
        dr_reject(P->S,
                  "this could be an index or a factor; rename the variable, or put * before it");
}

/* Passes a name. Returns true if it is the generator, and false if it is the variable. */
static bool dr_read_name(dr_parser *P)
{
    char name[DR_NAME_SIZE] = "";
    dr_copy_name(P->S, name);
    if (P->F->base && dr_same_name(name, P->F->generator)) {
        P->uses_generator = true;
        dr_need_generator(P, P->S->start);
        dr_next(P->S);
        return true;
    }
    if (P->checking)
        dr_adopt_variable(P, name);
    dr_next(P->S);
    if (P->checking)
        dr_count_use(P);
    return false;
}

#endif

/* Numbers and names, as coefficients, the variable and the generator. */
#ifndef DR_TEXT_ATOMS_H
#define DR_TEXT_ATOMS_H

#include "integer_expressions.h"
#include "values.h"

static void dr_need_generator(dr_parser *P, size_t offset)
{
    if (!P->F->generator_agreed)
        dr_reject_at(P->S, offset, DRINFELD_NEEDS_MODULUS,
                     "this uses the field's generator, which is undefined without its modulus");
}

/* A number of p or more, which over an extension may stand for the digits of an element. */
static void dr_read_packed(dr_parser *P, uint64_t *element)
{
    const size_t start = P->S->start;
    const dr_natural value = dr_read_number(P->S);
    dr_need_generator(P, start);
    if (dr_natural_compare(value, P->F->order) >= 0)
        dr_reject_at(P->S, start, DRINFELD_BAD_TEXT, "this packed element is not less than q");
    if (!dr_failed(P->F->ctx))
        P->F->op.encode(P->F, element, value);
}

static bool dr_is_residue(const dr_parser *P)
{
    dr_scanner number = *P->S;
    const size_t mark = dr_mark(number.ctx);
    const bool below = number.end - number.start <= DR_FIELD_BITS / 3 &&
                       dr_natural_compare(dr_read_number(&number), P->F->characteristic) < 0;
    dr_release(number.ctx, mark);
    return below;
}

static dr_value dr_read_coefficient(dr_parser *P)
{
    const dr_fq *F = P->F;
    dr_scanner *S = P->S;
    const uint64_t integers = F->ctx->options[DRINFELD_INTEGERS];
    const bool bits = dr_is_binary(F) && S->radix != 10;
    uint64_t *element = dr_zeros(F, 1);
    if (element && !P->reducing && (F->base || bits) && !dr_is_residue(P)) {
        if (!F->base)
            dr_reject(S, "over GF(2), a hexadecimal or binary number must be the whole polynomial");
        else if (bits || integers == DRINFELD_PACKED)
            dr_read_packed(P, element);
        else if (integers != DRINFELD_REDUCED)
            dr_reject_at(S, S->start, DRINFELD_NEEDS_INTEGERS,
                         "an integer of p or more could be packed digits, or reduced modulo p");
        if (bits || integers != DRINFELD_REDUCED)
            return dr_constant(P, P->checking ? NULL : element);
    }
    for (size_t at = S->start; element && !P->checking && at < S->end;) {
        uint64_t digits;
        const bool first = at == S->start;
        const uint64_t scale = dr_take_digits(S, &at, &digits);
        if (first)
            dr_fq_integer(F, element, digits);
        else
            dr_fq_append(F, element, scale, digits);
    }
    dr_next(S);
    return dr_constant(P, P->checking ? NULL : element);
}

/* What follows `prefix` in the name, or NULL. Underscores do not count, since z2 is typeset z_2. */
static const char *dr_name_after(const char *name, const char *prefix)
{
    for (; *prefix; name++, prefix++) {
        name += *name == '_' && name[1] >= '0' && name[1] <= '9';
        prefix += *prefix == '_' && prefix[1] >= '0' && prefix[1] <= '9';
        if (*name != *prefix)
            return NULL;
    }
    return name;
}

static bool dr_same_name(const char *a, const char *b)
{
    const char *rest = dr_name_after(a, b);
    return rest && !*rest;
}

static void dr_adopt_variable(dr_parser *P, const char *name)
{
    const dr_fq *F = P->F;
    const char *rest = F->base ? dr_name_after(name, F->generator) : NULL;
    if (dr_same_name(name, P->variable))
        return;
    if (P->variable[0] && F->base && !F->generator_agreed)
        dr_need_generator(P, P->S->start);
    else if (P->variable[0])
        dr_reject(P->S,
                  F->base ? "this is neither the variable nor the generator that the modulus names"
                          : "a second variable: only polynomials in one can be factored");
    else if (rest && (*rest | 0x20) >= 'a' && (*rest | 0x20) <= 'z' && !rest[1])
        dr_reject(P->S, "this could be one name, or the generator times a variable: put * between");
    else if (dr_is_word(
                 P->S,
                 "NaN nan NA NULL null None Inf inf Infinity TRUE FALSE True False true false"))
        dr_reject(P->S, "this is a value that another program wrote, and no variable");
    else if (name[0] == '%' || (name[0] == '$' && !dr_same_name(name, "$.1")))
        dr_reject(P->S, "this is not the name of a variable");
    P->first_use = P->S->start;
    memcpy(P->variable, name, DR_NAME_SIZE);
}

/* Counts a use of the variable, which has just been passed. */
static void dr_count_use(dr_parser *P)
{
    dr_scanner ahead = *P->S;
    const bool square = ahead.token == DR_OPEN && ahead.text[ahead.start] == '[' && !ahead.gap;
    P->uses++;
    if (!dr_accept(&ahead, DR_OPEN))
        return;
    while (ahead.token != DR_END && ahead.token != DR_NAME && ahead.token != DR_CLOSE &&
           ahead.token != DR_OPEN && ahead.token != DR_MOD)
        dr_next(&ahead);
    P->calls += ahead.token != DR_MOD && P->calls + 1 == P->uses;
    if (square && ahead.token == DR_CLOSE)
        dr_reject(P->S,
                  "this could be an index or a factor: rename the variable, or put * before it");
}

/* Passes a name, and returns whether it is the generator. */
static bool dr_read_name(dr_parser *P)
{
    char name[DR_NAME_SIZE] = "";
    dr_copy_name(P->S, name);
    const bool generator = P->F->base && dr_same_name(name, P->F->generator);
    P->uses_generator = P->uses_generator || generator;
    if (generator)
        dr_need_generator(P, P->S->start);
    else if (P->checking)
        dr_adopt_variable(P, name);
    dr_next(P->S);
    if (P->checking && !generator)
        dr_count_use(P);
    return generator;
}

/* t^exponent, for an exponent below the field's degree. */
static dr_value dr_generator_power(const dr_parser *P, size_t exponent)
{
    uint64_t *element = P->checking ? NULL : dr_zeros(P->F, 1);
    if (element)
        dr_put(P->F->base, element, exponent, P->F->base->one);
    return dr_constant(P, element);
}

#endif

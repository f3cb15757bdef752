/* The generator's name. */
#ifndef DR_TEXT_GENERATOR_NAME_H
#define DR_TEXT_GENERATOR_NAME_H

#include "atoms.h"

/* Where the generator's name is still open, takes it from the text: the one name beside x, or
 * Sage's z with the field's degree. */
static void dr_find_generator(dr_fq *F, dr_scanner S)
{
    char name[DR_NAME_SIZE], other[DR_NAME_SIZE] = "";
    bool has_x = false;
    for (dr_next(&S); S.token != DR_END; dr_next(&S)) {
        if (S.token != DR_NAME || dr_peek(&S) == DR_EQUALS ||
            (dr_peek(&S) == DR_OPEN && (S.end > S.start + 1 || S.text[S.start] == 'Z')))
            continue;
        dr_copy_name(&S, name);
        F->generator_open = F->generator_open && !dr_same_name(name, F->generator);
        if (dr_is_word(&S, "x X"))
            has_x = true;
        else if (other[0] && !dr_same_name(name, other))
            return;
        else
            memcpy(other, name, sizeof other);
    }
    size_t degree = 0;
    for (const char *digit = other + (other[0] == 'z');
         other[0] == 'z' && *digit && degree < DR_FIELD_BITS; digit++)
        degree = *digit == '_'                        ? degree
                 : dr_is_digit((unsigned char)*digit) ? 10 * degree + (size_t)(*digit - '0')
                                                      : DR_FIELD_BITS;
    const bool named = dr_is_letter((unsigned char)other[0]) || other[0] & 0x80;
    const bool plain =
        !dr_name_after(other, "x") && !dr_name_after(other, "X") && !dr_name_after(other, "tx");
    if (F->generator_open && named && plain && (has_x || degree == F->degree) &&
        !dr_failed(F->ctx)) {
        memcpy(F->generator, other, sizeof other);
        F->generator_open = false;
    }
}

#endif

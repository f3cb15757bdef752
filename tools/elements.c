/* What the commands log and embed need before their first input: a base, and a map. */
#include "tool.h"

#include <stdlib.h>

/* The generator t of an extension is the element whose integer is p. */
static drinfeld_status make_generator(drinfeld_poly **t, drinfeld_field *field)
{
    const size_t size = drinfeld_field_element_size(field);
    uint8_t *p = malloc(size);
    if (!p)
        return DRINFELD_OUT_OF_MEMORY;
    drinfeld_status status = drinfeld_field_characteristic(p, size, field);
    if (status == DRINFELD_OK)
        status = drinfeld_poly_from_bytes(t, field, p, size, 1);
    free(p);
    return status;
}

/* The Conway polynomial of degree 1 is x - g, for the least primitive root g. */
static drinfeld_status make_primitive_root(drinfeld_poly **g, drinfeld_field *field)
{
    drinfeld_poly *conway, *minus_g = NULL;
    drinfeld_status status = drinfeld_poly_conway(&conway, field, 1);
    if (status == DRINFELD_OK)
        status = drinfeld_poly_coefficient(&minus_g, conway, 0);
    if (status == DRINFELD_OK)
        status = drinfeld_negate(g, minus_g);
    drinfeld_poly_free(conway);
    drinfeld_poly_free(minus_g);
    return status;
}

/* Names the base, since the answers mean nothing without it. */
static drinfeld_status announce_base(const drinfeld_poly *base)
{
    char *text;
    const drinfeld_status status = drinfeld_poly_text(&text, base);
    if (status == DRINFELD_OK)
        fprintf(stderr, "drinfeld: logarithms are to --base %s, the least primitive root\n", text);
    drinfeld_text_free(text);
    return status;
}

/* Has the library refuse a base that is no element now, and not once for each input. */
static bool check_base(session *s)
{
    const drinfeld_poly *base = s->parameter[PARAMETER_BASE];
    uint8_t exponent;
    return check_option(s, drinfeld_log(&exponent, 1, base, base), "--base", "");
}

bool choose_base(session *s)
{
    drinfeld_poly **base = &s->parameter[PARAMETER_BASE];
    if (s->o.command != LOG)
        return true;
    if (*base)
        return check_base(s);
    if (drinfeld_field_degree(s->field) > 1)
        return check_option(s, make_generator(base, s->field), "log", "");
    drinfeld_status status = make_primitive_root(base, s->field);
    clear_progress(&s->watcher);
    if (status == DRINFELD_OK && !s->is_worker)
        status = announce_base(*base);
    return check_option(s, status, "log", "");
}

bool prepare_map(session *s)
{
    if (s->o.command != EMBED)
        return true;
    const drinfeld_poly *image = s->parameter[PARAMETER_IMAGE];
    const drinfeld_status status =
        drinfeld_embedding_new(&s->map, s->field, s->answer_field, image);
    const bool blames_image = image && status != DRINFELD_NOT_A_SUBFIELD;
    return check_option(s, status, blames_image ? "--image" : "--into", "");
}

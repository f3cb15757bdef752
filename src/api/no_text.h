/* Takes the place of text.h in a build that leaves text out. Each function is still there, so that
 * programs link. It clears its results, and reports that the build does not support it. */
#ifndef DR_API_NO_TEXT_H
#define DR_API_NO_TEXT_H

#include "checks.h"

drinfeld_status drinfeld_poly_parse(drinfeld_poly **poly, drinfeld_field *field, const char *text,
                                    size_t size)
{
    (void)text;
    (void)size;
    if (poly)
        *poly = NULL;
    return dr_left_out(dr_field_context(field));
}

drinfeld_status drinfeld_list_parse(drinfeld_poly **list, size_t *count, drinfeld_field *field,
                                    const char *text, size_t size)
{
    if (count)
        *count = 0;
    return drinfeld_poly_parse(list, field, text, size);
}

drinfeld_status drinfeld_field_parse(drinfeld_field **field, drinfeld_context *context,
                                     const char *order, const char *modulus)
{
    (void)order;
    (void)modulus;
    if (field)
        *field = NULL;
    return dr_left_out(context);
}

drinfeld_status drinfeld_field_name_generator(drinfeld_field *field, const char *name)
{
    (void)name;
    return dr_left_out(dr_field_context(field));
}

drinfeld_status drinfeld_field_name_variable(drinfeld_field *field, const char *name)
{
    (void)name;
    return dr_left_out(dr_field_context(field));
}

static drinfeld_status dr_no_text(char **text, drinfeld_context *ctx)
{
    if (text)
        *text = NULL;
    return dr_left_out(ctx);
}

drinfeld_status drinfeld_poly_text(char **text, const drinfeld_poly *poly)
{
    return dr_no_text(text, dr_poly_context(poly));
}

drinfeld_status drinfeld_factors_text(char **text, const drinfeld_factors *factors)
{
    return dr_no_text(text, dr_poly_context(drinfeld_factors_unit(factors)));
}

drinfeld_status drinfeld_list_text(char **text, const drinfeld_poly *list, size_t count)
{
    (void)count;
    return dr_no_text(text, dr_poly_context(list));
}

drinfeld_status drinfeld_field_text(char **text, const drinfeld_field *field)
{
    return dr_no_text(text, dr_field_context(field));
}

unsigned drinfeld_warnings(const drinfeld_context *context)
{
    (void)context;
    return 0;
}

drinfeld_status drinfeld_text_check(drinfeld_context *context, const char *text, size_t size)
{
    (void)text;
    (void)size;
    return dr_left_out(context);
}

drinfeld_status drinfeld_integer_parse(uint8_t *bytes, size_t size, int *negative,
                                       drinfeld_context *context, const char *text)
{
    (void)text;
    if (bytes)
        memset(bytes, 0, size);
    if (negative)
        *negative = 0;
    return dr_left_out(context);
}

drinfeld_status drinfeld_integer_text(char **text, drinfeld_context *context, const uint8_t *bytes,
                                      size_t size)
{
    (void)bytes;
    (void)size;
    return dr_no_text(text, context);
}

void drinfeld_text_free(char *text)
{
    dr_free(text);
}

#endif

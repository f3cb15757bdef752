/* The public functions that read and print. */
#ifndef DR_API_TEXT_H
#define DR_API_TEXT_H

#include "fields.h"
#include "../text/parse.h"
#include "../text/print.h"

static size_t dr_text_size(const char *text)
{
    const volatile char *end = text; /* so that no compiler makes this a call of strlen */
    while (*end)
        end++;
    return (size_t)(end - text);
}

drinfeld_status drinfeld_poly_parse(drinfeld_poly **poly, drinfeld_field *field, const char *text,
                                    size_t size)
{
    if (poly)
        *poly = NULL;
    if (!poly || !field || !text)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_parser P = {.F = field};
    const dr_poly value = dr_parse(&P, text, size);
    *poly = dr_publish(field, value, P.variable[0] ? P.variable : NULL);
    return dr_end(field->ctx, mark);
}

/* x stays free to be the variable, and Magma's $.1 is no name. */
static bool dr_can_name_generator(const char *name)
{
    return name[0] && name[0] != '$' && name[0] != '%' && !dr_same_name(name, "x");
}

static dr_fq *dr_parse_extension(const dr_fq *prime, size_t k, const char *text)
{
    if (!text)
        return dr_new_extension(prime, k, NULL);
    dr_parser P = {.F = prime};
    const dr_poly modulus = dr_parse(&P, text, dr_text_size(text));
    dr_fq *F = dr_new_extension(prime, k, &modulus);
    if (F && dr_can_name_generator(P.variable))
        memcpy(F->generator, P.variable, DR_NAME_SIZE);
    return F;
}

drinfeld_status drinfeld_field_parse(drinfeld_field **field, drinfeld_context *context,
                                     const char *order, const char *modulus)
{
    if (field)
        *field = NULL;
    if (!field || !context || !order)
        return dr_null_argument(context);
    const size_t mark = dr_begin(context);
    dr_scanner S = dr_scan(context, order, dr_text_size(order));
    const dr_natural q = dr_read_order(&S);
    if (S.token != DR_END)
        dr_reject(&S, "the order should end here");
    dr_natural p = q;
    const size_t k =
        dr_check_order(context, dr_natural_bits(q)) ? dr_prime_power(context, &p, q) : 0;
    dr_require(context, k > 0, DRINFELD_NOT_A_FIELD, "the order is not a prime power");
    dr_require(context, k > 1 || !modulus, DRINFELD_BAD_ARGUMENT, "a prime field takes no modulus");
    *field = dr_new_prime_field(context, p, true);
    if (*field && k > 1) {
        dr_fq *prime = *field;
        *field = dr_parse_extension(prime, k, modulus);
        drinfeld_field_free(prime);
    }
    return dr_end(context, mark);
}

drinfeld_status drinfeld_field_name_generator(drinfeld_field *field, const char *name)
{
    if (!field || !name)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_scanner S = dr_scan(field->ctx, name, dr_text_size(name));
    char spelt[DR_NAME_SIZE] = "";
    dr_spell(&S, spelt);
    dr_require(field->ctx, field->base != NULL, DRINFELD_BAD_ARGUMENT,
               "a prime field has no generator");
    if (dr_require(field->ctx, dr_can_name_generator(spelt) && dr_peek(&S) == DR_END,
                   DRINFELD_BAD_ARGUMENT, "a generator needs a name other than x")) {
        memcpy(field->generator, spelt, DR_NAME_SIZE);
        field->generator_agreed = true;
    }
    return dr_end(field->ctx, mark);
}

static drinfeld_status dr_make_text(char **text, drinfeld_context *ctx, const void *object,
                                    void (*print)(dr_printer *, const void *))
{
    if (text)
        *text = NULL;
    if (!text || !ctx)
        return dr_null_argument(ctx);
    const size_t mark = dr_begin(ctx);
    dr_printer P;
    P.ctx = ctx;
    P.text = NULL;
    P.size = 0;
    P.at = P.buffer;
    print(&P, object);
    P.text = dr_allocate(ctx, P.size + (size_t)(P.at - P.buffer) + 1);
    if (P.text && P.size) {
        P.size = 0;
        P.at = P.buffer;
        print(&P, object);
    }
    *P.at++ = '\0';
    dr_print_flush(&P);
    if (dr_failed(ctx))
        dr_free(P.text);
    else
        *text = P.text;
    return dr_end(ctx, mark);
}

drinfeld_status drinfeld_poly_text(char **text, const drinfeld_poly *poly)
{
    return dr_make_text(text, dr_poly_context(poly), poly, dr_print_poly);
}

drinfeld_status drinfeld_factors_text(char **text, const drinfeld_factors *factors)
{
    return dr_make_text(text, dr_poly_context(drinfeld_factors_unit(factors)), factors,
                        dr_print_factors);
}

drinfeld_status drinfeld_field_text(char **text, const drinfeld_field *field)
{
    return dr_make_text(text, dr_field_context(field), field, dr_print_order);
}

void drinfeld_text_free(char *text)
{
    dr_free(text);
}

#endif

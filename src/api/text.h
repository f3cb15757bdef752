/* The public functions that read and print. */
#ifndef DR_API_TEXT_H
#define DR_API_TEXT_H

#include "fields.h"
#include "../text/parse.h"
#include "../text/print.h"
#include "../text/syntax_check.h"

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
    const dr_value value = dr_parse(&P, text, size, field->ctx->options[DRINFELD_NOTATION]);
    *poly = dr_new_poly(field, value.poly.len ? value.poly.len + value.shift : 0,
                        P.variable[0] ? P.variable : NULL);
    if (*poly) {
        dr_poly_add_shifted(field, &(*poly)->value, value.poly, value.shift);
        field->references++;
    }
    return dr_end(field->ctx, mark);
}

unsigned drinfeld_warnings(const drinfeld_context *context)
{
    return context ? context->warnings : 0;
}

drinfeld_status drinfeld_text_check(drinfeld_context *context, const char *text, size_t size)
{
    if (!context || !text)
        return dr_null_argument(context);
    const size_t mark = dr_begin(context);
    context->warnings = 0;
    if (!context->options[DRINFELD_NOTATION])
        dr_check_syntax(dr_scan_unwrapped(context, text, size));
    return dr_end(context, mark);
}

drinfeld_status drinfeld_integer_parse(uint8_t *bytes, size_t size, int *negative,
                                       drinfeld_context *context, const char *text)
{
    bool minus = false;
    if (negative)
        *negative = 0;
    if (!bytes || !context || !text)
        return dr_null_argument(context);
    const size_t mark = dr_begin(context);
    dr_scanner S = dr_scan(context, text, dr_text_size(text));
    S.negative = negative ? &minus : NULL;
    S.integer_bits = dr_times(size + 8, 8);
    dr_natural_to_bytes(context, bytes, size, dr_read_integer(&S));
    if (S.token != DR_END)
        dr_reject(&S, "the integer should end here");
    if (negative)
        *negative = minus && !dr_failed(context);
    return dr_end(context, mark);
}

/* x stays free to be the variable, and Magma's $.1 is no name. */
static bool dr_can_name_generator(const char *name)
{
    return name[0] && name[0] != '$' && name[0] != '%' && !dr_same_name(name, "x");
}

static bool dr_text_is(const char *text, const char *words)
{
    return dr_is_word(&(dr_scanner){.text = text, .token = DR_NAME, .end = dr_text_size(text)},
                      words);
}

/* Digits alone are binary if that gives the degree, and otherwise decimal. */
static size_t dr_modulus_notation(const dr_fq *prime, size_t k, const char *text, size_t size)
{
    const size_t notation = prime->ctx->options[DRINFELD_NOTATION];
    size_t digits = 0, bits = 0;
    for (size_t i = 0; i < size; i++) {
        digits += dr_is_digit((unsigned char)text[i]);
        bits += text[i] == '1' || (text[i] == '0' && bits);
    }
    if (size && digits == size)
        return dr_packed(prime) && bits == k + 1 ? DRINFELD_NOTATION_BINARY
                                                 : DRINFELD_NOTATION_DECIMAL;
    return notation == DRINFELD_NOTATION_CARETLESS ? notation : DRINFELD_NOTATION_TEXT;
}

static dr_fq *dr_parse_extension(const dr_fq *prime, size_t k, const char *text)
{
    if (!text || dr_text_is(text, "default conway")) {
        const bool conway = text && *text == 'c';
        dr_announce_degree(prime, conway ? 4 * k : 0);
        const dr_poly modulus = conway ? dr_conway(prime, k) : dr_poly_zero();
        dr_fq *F = dr_new_extension(prime, k, conway ? &modulus : NULL);
        if (F) {
            F->generator_open = F->generator_agreed = text != NULL;
            F->conway = conway;
        }
        return F;
    }
    dr_parser P = {.F = prime};
    const size_t size = dr_text_size(text);
    const dr_poly modulus =
        dr_expanded(prime, dr_parse(&P, text, size, dr_modulus_notation(prime, k, text, size)));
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
    dr_require(context, k > 1 || !modulus || dr_text_is(modulus, "default conway"),
               DRINFELD_BAD_ARGUMENT, "a prime field takes no modulus");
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
    dr_copy_name(&S, spelt);
    dr_require(field->ctx, field->base != NULL, DRINFELD_BAD_ARGUMENT,
               "a prime field has no generator");
    if (dr_require(field->ctx, dr_can_name_generator(spelt) && dr_peek(&S) == DR_END,
                   DRINFELD_BAD_ARGUMENT, "a generator needs a name other than x")) {
        memcpy(field->generator, spelt, DR_NAME_SIZE);
        field->generator_agreed = true;
        field->generator_open = false;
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
    P.notation = ctx->options[DRINFELD_PRINT];
    P.elements = ctx->options[DRINFELD_ELEMENTS];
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

drinfeld_status drinfeld_integer_text(char **text, drinfeld_context *context, const uint8_t *bytes,
                                      size_t size)
{
    if (text && !bytes)
        *text = NULL;
    return dr_make_text(bytes ? text : NULL, context, &(dr_bytes){bytes, size}, dr_print_integer);
}

void drinfeld_text_free(char *text)
{
    dr_free(text);
}

#endif

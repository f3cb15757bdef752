/* The public functions that read and print text. They check their arguments and make the handles.
 * The reading itself starts in text/parse.h, and the printing in text/print.h. */
#ifndef DR_API_TEXT_H
#define DR_API_TEXT_H

#include "fields.h"
#include "../text/parse.h"
#include "../text/print.h"
#include "../text/syntax_check.h"

/* ---- Reading polynomials and integers ---------------------------------------------------------
 */

/* Does the whole of a call that reads a polynomial or a list. */
static drinfeld_status dr_parse_for_user(drinfeld_poly **poly, dr_parser *P, const char *text,
                                         size_t size)
{
    if (poly)
        *poly = NULL;
    if (!poly || !P->F || !text)
        return dr_null_argument(dr_field_context(P->F));
    dr_fq *field = P->F->self;
    const size_t mark = dr_begin(field->ctx);
    const bool generator_was_open = field->generator_open;
    const size_t notation =
        P->is_list ? DRINFELD_NOTATION_TEXT : field->ctx->options[DRINFELD_NOTATION];
    const dr_value value = dr_parse(P, text, size, notation);
    const size_t length = value.poly.len > 0 ? value.poly.len + value.shift : 0;
    *poly = dr_new_poly(field, length, P->variable[0] ? P->variable : NULL);
    if (*poly) {
        dr_poly_add_shifted(field, &(*poly)->value, value.poly, value.shift);
        field->references++;
    } else if (generator_was_open) {
        dr_leave_generator_open(field); /* a text that is refused names nothing */
    }
    return dr_end(field->ctx, mark);
}

drinfeld_status drinfeld_poly_parse(drinfeld_poly **poly, drinfeld_field *field, const char *text,
                                    size_t size)
{
    dr_parser P = {.F = field};
    return dr_parse_for_user(poly, &P, text, size);
}

drinfeld_status drinfeld_list_parse(drinfeld_poly **list, size_t *count, drinfeld_field *field,
                                    const char *text, size_t size)
{
    dr_parser P = {.F = field, .is_list = true};
    /* A missing count is refused in the same way as a missing text. */
    const drinfeld_status status = dr_parse_for_user(list, &P, count ? text : NULL, size);
    if (count)
        *count = status == DRINFELD_OK ? P.count : 0;
    return status;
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
    if (context->options[DRINFELD_NOTATION] == DRINFELD_NOTATION_TEXT)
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
    dr_scanner S = dr_scan(context, text);
    S.negative = negative ? &minus : NULL;
    S.integer_bits = dr_times(size + 8, 8); /* a word to spare, as 2^n - 1 passes through 2^n */
    const dr_natural magnitude = dr_read_integer(&S);
    dr_natural_to_bytes(context, bytes, size, magnitude);
    if (S.token != DR_END)
        dr_reject(&S, "the integer should end here");
    if (negative)
        *negative = minus && !dr_failed(context);
    return dr_end(context, mark);
}

/* ---- Reading fields ---------------------------------------------------------------------------
 */

/* Magma's $.1 and PARI/GP's %1 are no real names. */
static bool dr_is_real_name(const char *name)
{
    return name[0] && name[0] != '$' && name[0] != '%';
}

static bool dr_can_name_generator(const dr_fq *F, const char *name)
{
    return dr_is_real_name(name) && !dr_same_name(name, dr_default_variable(F));
}

/* Whether the modulus is given by a word, and is not written out. */
static bool dr_is_modulus_word(const char *text)
{
    return dr_text_is(text, "default conway");
}

/* The notation in which to read a modulus of degree k. Digits alone are binary if that gives the
 * degree, and otherwise decimal. Spaced bytes are hexadecimal, unless the caller has given an order
 * for rows. Of the caller's notations only caretless applies to a modulus. */
static size_t dr_modulus_notation(const dr_fq *prime_field, size_t k, const char *text, size_t size)
{
    size_t digits = 0;
    size_t bits = 0; /* the zeros and ones, from the first one on */
    for (size_t i = 0; i < size; i++) {
        if (dr_is_digit((unsigned char)text[i]))
            digits++;
        if (text[i] == '1' || (text[i] == '0' && bits > 0))
            bits++;
    }
    if (size > 0 && digits == size) {
        const bool is_binary = dr_packed(prime_field) && bits == k + 1;
        return is_binary ? DRINFELD_NOTATION_BINARY : DRINFELD_NOTATION_DECIMAL;
    }
    const size_t *options = prime_field->ctx->options;
    const dr_scanner S = {.text = text, .size = size};
    const bool is_bytes = size > 0 && dr_end_of_spaced_bytes(&S, 0) == size;
    if (is_bytes && dr_packed(prime_field) && !options[DRINFELD_LIST_ORDER])
        return DRINFELD_NOTATION_HEX;
    if (options[DRINFELD_NOTATION] == DRINFELD_NOTATION_CARETLESS)
        return DRINFELD_NOTATION_CARETLESS;
    return DRINFELD_NOTATION_TEXT;
}

/* The extension with the default modulus, or with Conway's. */
static dr_fq *dr_standard_extension(const dr_fq *prime_field, size_t k, bool is_conway)
{
    if (!is_conway) {
        dr_announce_degree(prime_field, 0);
        return dr_new_extension(prime_field, k, NULL);
    }
    dr_announce_degree(prime_field, 4 * k); /* the search tests many polynomials of degree k */
    const dr_poly modulus = dr_conway(prime_field, k);
    dr_fq *F = dr_new_extension(prime_field, k, &modulus);
    if (F)
        F->conway = true;
    return F;
}

/* The extension whose modulus is written out. The modulus's variable names the generator. */
static dr_fq *dr_written_extension(const dr_fq *prime_field, size_t k, const char *text)
{
    dr_parser P = {.F = prime_field, .is_modulus = true};
    const size_t size = dr_text_size(text);
    const size_t notation = dr_modulus_notation(prime_field, k, text, size);
    const dr_poly modulus = dr_expanded(prime_field, dr_parse(&P, text, size, notation));
    dr_fq *F = dr_new_extension(prime_field, k, &modulus);
    if (F && dr_can_name_generator(F, P.variable)) {
        memcpy(F->generator, P.variable, DR_NAME_SIZE);
        dr_fix_generator_name(F);
    }
    return F;
}

/* Without a text the modulus is the default, but texts may not use the generator. With a word they
 * may, and the first to do so may also name it. */
static dr_fq *dr_parse_extension(const dr_fq *prime_field, size_t k, const char *text)
{
    if (!text)
        return dr_standard_extension(prime_field, k, false);
    if (!dr_is_modulus_word(text))
        return dr_written_extension(prime_field, k, text);
    dr_fq *F = dr_standard_extension(prime_field, k, text[0] == 'c');
    if (F) {
        F->generator_agreed = true;
        F->generator_open = true;
    }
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
    dr_scanner S = dr_scan(context, order);
    const dr_natural q = dr_read_order(&S);
    if (S.token != DR_END)
        dr_reject(&S, "the order should end here");

    dr_natural p = q;
    size_t k = 0;
    if (dr_check_order(context, dr_natural_bits(q)))
        k = dr_prime_power(context, &p, q);
    dr_require(context, k > 0, DRINFELD_NOT_A_FIELD, "the order is not a prime power");
    dr_require(context, k > 1 || !modulus || dr_is_modulus_word(modulus), DRINFELD_BAD_ARGUMENT,
               "a prime field takes no modulus");

    dr_fq *prime_field = dr_new_prime_field(context, p, true);
    if (prime_field && k > 1) {
        *field = dr_parse_extension(prime_field, k, modulus);
        drinfeld_field_free(prime_field); /* the extension holds its own reference */
    } else {
        *field = prime_field;
    }
    return dr_end(context, mark);
}

/* ---- Names ----------------------------------------------------------------------------------- */

/* Copies a text that is one name into DR_NAME_SIZE bytes. The copy of any other text is empty. */
static void dr_read_lone_name(drinfeld_context *ctx, char *name, const char *text)
{
    dr_scanner S = dr_scan(ctx, text);
    dr_copy_name(&S, name);
    if (dr_peek(&S) != DR_END)
        name[0] = '\0';
}

drinfeld_status drinfeld_field_name_generator(drinfeld_field *field, const char *name)
{
    if (!field || !name)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    char spelt[DR_NAME_SIZE] = "";
    dr_read_lone_name(field->ctx, spelt, name);
    dr_require(field->ctx, field->base != NULL, DRINFELD_BAD_ARGUMENT,
               "a prime field has no generator");
    if (dr_require(field->ctx, dr_can_name_generator(field, spelt), DRINFELD_BAD_ARGUMENT,
                   "a generator needs a name other than the variable's, which by default is x")) {
        memcpy(field->generator, spelt, DR_NAME_SIZE);
        field->generator_agreed = true;
        dr_fix_generator_name(field);
    }
    return dr_end(field->ctx, mark);
}

drinfeld_status drinfeld_field_name_variable(drinfeld_field *field, const char *name)
{
    if (!field || !name)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    char spelt[DR_NAME_SIZE] = "";
    dr_read_lone_name(field->ctx, spelt, name);
    dr_require(field->ctx, dr_is_real_name(spelt), DRINFELD_BAD_ARGUMENT,
               "the variable needs one name, such as y");
    const bool is_taken = field->generator_named && dr_same_name(spelt, field->generator);
    if (dr_require(field->ctx, !is_taken, DRINFELD_BAD_ARGUMENT,
                   "the generator already has that name")) {
        memcpy(field->variable, spelt, DR_NAME_SIZE);
        if (field->base && !field->generator_named)
            dr_leave_generator_open(field);
    }
    return dr_end(field->ctx, mark);
}

/* ---- Printing ---------------------------------------------------------------------------------
 */

/* The body of each public function below. The context is NULL if the object is. */
static drinfeld_status dr_make_text(char **text, drinfeld_context *ctx, const void *object,
                                    dr_print_function *print)
{
    if (text)
        *text = NULL;
    if (!text || !ctx)
        return dr_null_argument(ctx);
    const size_t mark = dr_begin(ctx);
    *text = dr_text_of(ctx, object, print);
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

drinfeld_status drinfeld_list_text(char **text, const drinfeld_poly *list, size_t count)
{
    const dr_element_list object = {.elements = list, .count = count};
    return dr_make_text(text, dr_poly_context(list), &object, dr_print_list);
}

drinfeld_status drinfeld_field_text(char **text, const drinfeld_field *field)
{
    return dr_make_text(text, dr_field_context(field), field, dr_print_order);
}

drinfeld_status drinfeld_integer_text(char **text, drinfeld_context *context, const uint8_t *bytes,
                                      size_t size)
{
    if (text)
        *text = NULL;
    if (!bytes)
        return dr_null_argument(context);
    const dr_bytes integer = {.bytes = bytes, .size = size};
    return dr_make_text(text, context, &integer, dr_print_integer);
}

void drinfeld_text_free(char *text)
{
    dr_free(text);
}

#endif

/* Answers, as canonical text or as JSON.
 *
 * In JSON every element and polynomial is a string of canonical text, so that no reader rounds an
 * integer. That text has no quotation mark, backslash or control character to escape. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

static void put(const style *how, const char *text)
{
    if (how->held)
        extend(how->held, text, strlen(text));
    else
        fputs(text, stdout);
}

static void put_number(const style *how, const char *before, size_t number)
{
    char digits[24] = "", *first = digits + (sizeof digits - 1);
    do
        *--first = (char)('0' + number % 10);
    while (number /= 10);
    put(how, before);
    put(how, first);
}

/* A key and a string in JSON, and otherwise the text alone. */
static void put_string(const style *how, const char *key, const char *text)
{
    const char *const parts[] = {"\"", key, "\": \"", text, "\""};
    for (size_t i = 0; i < 5; i++)
        if (how->json || i == 3)
            put(how, parts[i]);
}

static void begin_answer(const style *how)
{
    if (!how->held)
        lock_output();
    if (how->json)
        put(how, "{");
    if (how->line) {
        put_number(how, how->json ? "\"line\": " : "", how->line);
        put(how, how->json ? ", " : "\t");
    }
}

static void end_answer(const style *how)
{
    put(how, how->json ? "}\n" : "\n");
    if (!how->held) {
        output_error();
        unlock_output();
    }
}

/* The library's texts for a list of factors: the whole, the unit, and each entry. */
static drinfeld_status make_texts(char **texts, const drinfeld_factors *factors, size_t count)
{
    drinfeld_status status = drinfeld_factors_text(&texts[0], factors);
    for (size_t i = 1; i < count && status == DRINFELD_OK; i++)
        status = drinfeld_poly_text(&texts[i], i == 1 ? drinfeld_factors_unit(factors)
                                                      : drinfeld_factors_at(factors, i - 2));
    return status;
}

static void put_json_factors(const style *how, char *const *texts, const drinfeld_factors *factors)
{
    const bool roots = how->command == ROOTS;
    put(how, ", ");
    if (!roots)
        put_string(how, "unit", texts[1]);
    put(how, roots ? "\"roots\": [" : ", \"factors\": [");
    for (size_t i = 0; i < drinfeld_factors_count(factors); i++) {
        put(how, i ? ", {" : "{");
        put_string(how, roots ? "root" : "factor", texts[i + 2]);
        if (!roots)
            put_number(how,
                       ", \"degree\": ", drinfeld_poly_length(drinfeld_factors_at(factors, i)) - 1);
        put_number(how, ", \"multiplicity\": ", drinfeld_factors_multiplicity(factors, i));
        put(how, "}");
    }
    put(how, "]");
}

drinfeld_status print_factors(const style *how, const drinfeld_factors *factors)
{
    const bool json = how->json;
    const size_t count = json ? drinfeld_factors_count(factors) + 2 : 1;
    char *only = NULL, **texts = json ? calloc(count, sizeof *texts) : &only;
    if (!texts)
        return DRINFELD_OUT_OF_MEMORY;
    const drinfeld_status status = make_texts(texts, factors, count);
    if (status == DRINFELD_OK) {
        begin_answer(how);
        put_string(how, "text", texts[0]);
        if (json)
            put_json_factors(how, texts, factors);
        end_answer(how);
    }
    for (size_t i = 0; i < count; i++)
        drinfeld_text_free(texts[i]);
    if (json)
        free(texts);
    return status;
}

drinfeld_status print_polys(const style *how, const drinfeld_poly *first,
                            const drinfeld_poly *second)
{
    static const char *const keys[COMMAND_COUNT][2] = {[FROBENIUS] = {"trace", "norm"},
                                                       [CM_MODULE] = {"g", "delta"},
                                                       [DIVIDE] = {"quotient", "remainder"}};
    char *one = NULL, *two = NULL;
    drinfeld_status status = drinfeld_poly_text(&one, first);
    if (status == DRINFELD_OK && second)
        status = drinfeld_poly_text(&two, second);
    if (status == DRINFELD_OK) {
        begin_answer(how);
        put(how, two && !how->json ? "[" : "");
        put_string(how, two ? keys[how->command][0] : "polynomial", one);
        if (two) {
            put(how, ", ");
            put_string(how, keys[how->command][1], two);
            put(how, how->json ? "" : "]");
        }
        end_answer(how);
    }
    drinfeld_text_free(one);
    drinfeld_text_free(two);
    return status;
}

void print_degrees(const style *how, const size_t *degrees, size_t count)
{
    begin_answer(how);
    put(how, how->json ? "\"degrees\": [" : "[");
    for (size_t i = 0; i < count; i++)
        put_number(how, i ? ", " : "", degrees[i]);
    put(how, "]");
    end_answer(how);
}

void print_verdict(const style *how, bool verdict)
{
    begin_answer(how);
    if (how->json)
        put(how, how->command == PRIMITIVE ? "\"primitive\": " : "\"irreducible\": ");
    put(how, verdict ? "true" : "false");
    end_answer(how);
}

void print_order(const style *how, const char *order)
{
    begin_answer(how);
    put_string(how, "order", order);
    end_answer(how);
}

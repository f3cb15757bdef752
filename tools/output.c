/* Prints answers, one to a line, as canonical text or as JSON.
 *
 * Every text that an answer needs is made before any of it is written, so a failure never leaves
 * half a line. In JSON each element and polynomial is a string of canonical text, so that no reader
 * rounds a large integer. That text has no quotation mark, backslash or control character, and so
 * needs no escapes. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

/* ---- Pieces of a line ------------------------------------------------------------------------ */

static void put(const style *how, const char *text)
{
    if (how->held)
        extend(how->held, text, strlen(text));
    else
        fputs(text, stdout);
}

/* The digits are made here because printf would be felt in a file of small polynomials. */
static void put_number(const style *how, size_t number)
{
    char digits[24] = "";
    char *first = &digits[sizeof digits - 1];
    do {
        first--;
        *first = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    put(how, first);
}

/* In JSON, writes a member's name. In plain text a value has no name. */
static void put_key(const style *how, const char *key)
{
    if (!how->json)
        return;
    put(how, "\"");
    put(how, key);
    put(how, "\": ");
}

/* In JSON, the text becomes a string. */
static void put_text(const style *how, const char *text)
{
    if (how->json)
        put(how, "\"");
    put(how, text);
    if (how->json)
        put(how, "\"");
}

static void put_string(const style *how, const char *key, const char *text)
{
    put_key(how, key);
    put_text(how, text);
}

static void begin_answer(const style *how)
{
    if (!how->held)
        lock_output();
    if (how->json)
        put(how, "{");
    if (how->line > 0) {
        put_key(how, "line");
        put_number(how, how->line);
        put(how, how->json ? ", " : "\t");
    }
}

static void end_answer(const style *how)
{
    put(how, how->json ? "}\n" : "\n");
    if (!how->held) {
        output_error(); /* records the errno of a write that failed */
        unlock_output();
    }
}

/* Prints an answer that is one string. */
static void print_string(const style *how, const char *key, const char *text)
{
    begin_answer(how);
    put_string(how, key, text);
    end_answer(how);
}

/* ---- Factors and roots ----------------------------------------------------------------------- */

/* JSON gives the parts of a factorization as well as the whole. */
typedef struct {
    const char *whole;
    char *unit;
    char **entries;
    size_t count; /* of the entries */
} factor_texts;

static void put_json_factors(const style *how, const factor_texts *texts,
                             const drinfeld_factors *factors)
{
    const bool roots = how->command == ROOTS;
    put_string(how, "text", texts->whole);
    put(how, ", ");
    if (!roots) {
        put_string(how, "unit", texts->unit);
        put(how, ", ");
    }
    put(how, roots ? "\"roots\": [" : "\"factors\": [");
    for (size_t i = 0; i < texts->count; i++) {
        put(how, i > 0 ? ", {" : "{");
        put_string(how, roots ? "root" : "factor", texts->entries[i]);
        if (!roots) {
            put(how, ", \"degree\": ");
            put_number(how, drinfeld_poly_length(drinfeld_factors_at(factors, i)) - 1);
        }
        put(how, ", \"multiplicity\": ");
        put_number(how, drinfeld_factors_multiplicity(factors, i));
        put(how, "}");
    }
    put(how, "]");
}

static drinfeld_status print_json_factors(const style *how, const char *whole,
                                          const drinfeld_factors *factors)
{
    const size_t count = drinfeld_factors_count(factors);
    factor_texts texts = {.whole = whole, .count = count};
    texts.entries = calloc(count + 1, sizeof *texts.entries); /* calloc may refuse a size of 0 */
    if (!texts.entries)
        return DRINFELD_OUT_OF_MEMORY;
    drinfeld_status status = drinfeld_poly_text(&texts.unit, drinfeld_factors_unit(factors));
    for (size_t i = 0; i < count && status == DRINFELD_OK; i++)
        status = drinfeld_poly_text(&texts.entries[i], drinfeld_factors_at(factors, i));
    if (status == DRINFELD_OK) {
        begin_answer(how);
        put_json_factors(how, &texts, factors);
        end_answer(how);
    }
    drinfeld_text_free(texts.unit);
    for (size_t i = 0; i < count; i++)
        drinfeld_text_free(texts.entries[i]);
    free(texts.entries);
    return status;
}

drinfeld_status print_factors(const style *how, const drinfeld_factors *factors)
{
    char *whole;
    drinfeld_status status = drinfeld_factors_text(&whole, factors);
    if (status != DRINFELD_OK)
        return status;
    if (how->json)
        status = print_json_factors(how, whole, factors);
    else
        print_string(how, "text", whole);
    drinfeld_text_free(whole);
    return status;
}

/* ---- Other answers --------------------------------------------------------------------------- */

typedef struct {
    const char *first, *second;
} pair_keys;

static pair_keys keys_of_pair(command kind)
{
    if (kind == FROBENIUS)
        return (pair_keys){.first = "trace", .second = "norm"};
    if (kind == CM_MODULE)
        return (pair_keys){.first = "g", .second = "delta"};
    return (pair_keys){.first = "quotient", .second = "remainder"};
}

/* A pair is [first, second] in plain text, and two members in JSON. */
static void print_pair(const style *how, const char *first, const char *second)
{
    const pair_keys keys = keys_of_pair(how->command);
    begin_answer(how);
    if (!how->json)
        put(how, "[");
    put_string(how, keys.first, first);
    put(how, ", ");
    put_string(how, keys.second, second);
    if (!how->json)
        put(how, "]");
    end_answer(how);
}

drinfeld_status print_polys(const style *how, const drinfeld_poly *first,
                            const drinfeld_poly *second)
{
    char *first_text;
    drinfeld_status status = drinfeld_poly_text(&first_text, first);
    if (status != DRINFELD_OK)
        return status;
    if (second) {
        char *second_text;
        status = drinfeld_poly_text(&second_text, second);
        if (status == DRINFELD_OK)
            print_pair(how, first_text, second_text);
        drinfeld_text_free(second_text);
    } else {
        print_string(how, "polynomial", first_text);
    }
    drinfeld_text_free(first_text);
    return status;
}

/* Writes the text of a list, and destroys it. No entry has a comma or a square bracket. */
static void put_list(const style *how, char *text)
{
    put(how, "[");
    char *item = text + 1;
    while (*item != ']') {
        char *end = item + strcspn(item, ",]");
        const bool is_last = *end == ']';
        *end = '\0';
        put_text(how, item);
        if (is_last)
            break;
        put(how, ", ");
        item = end + strlen(", ");
    }
    put(how, "]");
}

drinfeld_status print_values(const style *how, const drinfeld_poly *list, size_t count)
{
    char *text;
    const drinfeld_status status = drinfeld_list_text(&text, list, count);
    if (status != DRINFELD_OK)
        return status;
    begin_answer(how);
    put_key(how, "values");
    put_list(how, text);
    end_answer(how);
    drinfeld_text_free(text);
    return DRINFELD_OK;
}

static const char *key_of_list(command kind)
{
    if (kind == J_INVARIANT)
        return "invariants";
    return kind == ISOGENY ? "module" : "coefficients";
}

drinfeld_status print_poly_list(const style *how, const drinfeld_poly *const *entries, size_t count)
{
    char **texts = calloc(count + 1, sizeof *texts); /* calloc may refuse a size of 0 */
    if (!texts)
        return DRINFELD_OUT_OF_MEMORY;
    drinfeld_status status = DRINFELD_OK;
    for (size_t i = 0; i < count && status == DRINFELD_OK; i++)
        status = drinfeld_poly_text(&texts[i], entries[i]);
    if (status == DRINFELD_OK) {
        begin_answer(how);
        put_key(how, key_of_list(how->command));
        put(how, "[");
        for (size_t i = 0; i < count; i++) {
            put(how, i > 0 ? ", " : "");
            put_text(how, texts[i]);
        }
        put(how, "]");
        end_answer(how);
    }
    for (size_t i = 0; i < count; i++)
        drinfeld_text_free(texts[i]);
    free(texts);
    return status;
}

void print_height(const style *how, size_t height)
{
    begin_answer(how);
    put_key(how, "height");
    put_number(how, height);
    end_answer(how);
}

/* A warning is given only once, so JSON says of each answer whether it is unique. */
drinfeld_status print_recurrence(const style *how, const drinfeld_poly *m, bool unique)
{
    char *text;
    const drinfeld_status status = drinfeld_poly_text(&text, m);
    if (status != DRINFELD_OK)
        return status;
    begin_answer(how);
    put_string(how, "polynomial", text);
    if (how->json)
        put(how, unique ? ", \"unique\": true" : ", \"unique\": false");
    end_answer(how);
    drinfeld_text_free(text);
    return DRINFELD_OK;
}

void print_degrees(const style *how, const size_t *degrees, size_t count)
{
    begin_answer(how);
    put_key(how, "degrees");
    put(how, "[");
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            put(how, ", ");
        put_number(how, degrees[i]);
    }
    put(how, "]");
    end_answer(how);
}

void print_verdict(const style *how, bool verdict)
{
    begin_answer(how);
    put_key(how, command_names[how->command]);
    put(how, verdict ? "true" : "false");
    end_answer(how);
}

void print_integer(const style *how, const char *digits)
{
    print_string(how, how->command == LOG ? "logarithm" : "order", digits);
}

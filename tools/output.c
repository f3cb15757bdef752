/* Answers, as canonical text or as JSON.
 *
 * In JSON every element and polynomial is a string of canonical text, so that no reader rounds an
 * integer. That text has no quotation mark, backslash or control character to escape. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

/* What comes before an answer's own text or keys. */
static void begin_answer(const style *how)
{
    if (how->json)
        putchar('{');
    if (how->line)
        printf(how->json ? "\"line\": %llu, " : "%llu\t", (unsigned long long)how->line);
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

static void print_json_factors(char *const *texts, const drinfeld_factors *factors, command kind)
{
    printf("\"text\": \"%s\", ", texts[0]);
    if (kind == ROOTS)
        fputs("\"roots\": [", stdout);
    else
        printf("\"unit\": \"%s\", \"factors\": [", texts[1]);
    for (size_t i = 0; i < drinfeld_factors_count(factors); i++) {
        printf("%s{\"%s\": \"%s\", ", i ? ", " : "", kind == ROOTS ? "root" : "factor",
               texts[i + 2]);
        if (kind != ROOTS)
            printf("\"degree\": %llu, ",
                   (unsigned long long)drinfeld_poly_length(drinfeld_factors_at(factors, i)) - 1);
        printf("\"multiplicity\": %llu}",
               (unsigned long long)drinfeld_factors_multiplicity(factors, i));
    }
    puts("]}");
}

drinfeld_status print_factors(const style *how, const drinfeld_factors *factors)
{
    const bool json = how->json;
    const size_t count = json ? drinfeld_factors_count(factors) + 2 : 1;
    char *only = NULL, **texts = json ? calloc(count, sizeof *texts) : &only;
    if (!texts)
        return DRINFELD_OUT_OF_MEMORY;
    const drinfeld_status status = make_texts(texts, factors, count);
    if (status == DRINFELD_OK)
        begin_answer(how);
    if (status == DRINFELD_OK && json)
        print_json_factors(texts, factors, how->command);
    else if (status == DRINFELD_OK)
        puts(texts[0]);
    for (size_t i = 0; i < count; i++)
        drinfeld_text_free(texts[i]);
    if (json)
        free(texts);
    return status;
}

drinfeld_status print_polys(const style *how, const drinfeld_poly *first,
                            const drinfeld_poly *second)
{
    static const char *const keys[COMMANDS][2] = {[FROBENIUS] = {"trace", "norm"},
                                                  [CM_MODULE] = {"g", "delta"},
                                                  [DIVIDE] = {"quotient", "remainder"}};
    char *one = NULL, *two = NULL;
    drinfeld_status status = drinfeld_poly_text(&one, first);
    if (status == DRINFELD_OK && second)
        status = drinfeld_poly_text(&two, second);
    if (status == DRINFELD_OK)
        begin_answer(how);
    if (two && how->json)
        printf("\"%s\": \"%s\", \"%s\": \"%s\"}\n", keys[how->command][0], one,
               keys[how->command][1], two);
    else if (two)
        printf("[%s, %s]\n", one, two);
    else if (status == DRINFELD_OK)
        printf(how->json ? "\"polynomial\": \"%s\"}\n" : "%s\n", one);
    drinfeld_text_free(one);
    drinfeld_text_free(two);
    return status;
}

void print_degrees(const style *how, const size_t *degrees, size_t count)
{
    begin_answer(how);
    fputs(how->json ? "\"degrees\": [" : "[", stdout);
    for (size_t i = 0; i < count; i++)
        printf("%s%llu", i ? ", " : "", (unsigned long long)degrees[i]);
    puts(how->json ? "]}" : "]");
}

void print_verdict(const style *how, bool verdict)
{
    begin_answer(how);
    if (how->json)
        printf("\"%s\": ", how->command == PRIMITIVE ? "primitive" : "irreducible");
    fputs(verdict ? "true" : "false", stdout);
    puts(how->json ? "}" : "");
}

void print_order(const style *how, const char *order)
{
    begin_answer(how);
    printf(how->json ? "\"order\": \"%s\"}\n" : "%s\n", order);
}

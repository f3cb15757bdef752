/* Answers, as canonical text or as JSON, and errors.
 *
 * In JSON every element and polynomial is a string of canonical text, so that no reader rounds an
 * integer. That text has no quotation mark, backslash or control character to escape. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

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
    printf("{\"text\": \"%s\", ", texts[0]);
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

drinfeld_status print_factors(const drinfeld_factors *factors, command kind, bool json)
{
    const size_t count = json ? drinfeld_factors_count(factors) + 2 : 1;
    char *only = NULL, **texts = json ? calloc(count, sizeof *texts) : &only;
    if (!texts)
        return DRINFELD_OUT_OF_MEMORY;
    const drinfeld_status status = make_texts(texts, factors, count);
    if (status == DRINFELD_OK && json)
        print_json_factors(texts, factors, kind);
    else if (status == DRINFELD_OK)
        puts(texts[0]);
    for (size_t i = 0; i < count; i++)
        drinfeld_text_free(texts[i]);
    if (json)
        free(texts);
    return status;
}

drinfeld_status print_polys(const drinfeld_poly *first, const drinfeld_poly *second, command kind,
                            bool json)
{
    char *one = NULL, *two = NULL;
    drinfeld_status status = drinfeld_poly_text(&one, first);
    if (status == DRINFELD_OK && second)
        status = drinfeld_poly_text(&two, second);
    if (two && json)
        printf("{\"%s\": \"%s\", \"%s\": \"%s\"}\n", kind == FROBENIUS ? "trace" : "g", one,
               kind == FROBENIUS ? "norm" : "delta", two);
    else if (two)
        printf("[%s, %s]\n", one, two);
    else if (status == DRINFELD_OK && json)
        printf("{\"polynomial\": \"%s\"}\n", one);
    else if (status == DRINFELD_OK)
        puts(one);
    drinfeld_text_free(one);
    drinfeld_text_free(two);
    return status;
}

void print_degrees(const size_t *degrees, size_t count, bool json)
{
    fputs(json ? "{\"degrees\": [" : "[", stdout);
    for (size_t i = 0; i < count; i++)
        printf("%s%llu", i ? ", " : "", (unsigned long long)degrees[i]);
    puts(json ? "]}" : "]");
}

void print_verdict(bool irreducible, bool json)
{
    printf("%s%s%s\n", json ? "{\"irreducible\": " : "", irreducible ? "true" : "false",
           json ? "}" : "");
}

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static size_t count_characters(const char *text, size_t from, size_t to)
{
    size_t count = 0;
    for (size_t i = from; i < to; i++)
        count += !continues_character(text[i]);
    return count;
}

/* The part of the line round the offset, and a caret under it. */
static void print_excerpt(const char *text, size_t size, size_t start, size_t offset)
{
    enum { REACH = 36 };
    size_t from = offset - start > REACH ? offset - REACH : start, to = offset;
    while (from < offset && continues_character(text[from]))
        from++;
    while (to < size && text[to] != '\n' &&
           to < offset + REACH + (continues_character(text[to]) ? 3 : 0))
        to++;
    char excerpt[2 * REACH + 4];
    for (size_t i = from; i < to; i++)
        excerpt[i - from] = (char)((unsigned char)text[i] < ' ' || text[i] == 0x7f ? ' ' : text[i]);
    fprintf(stderr, "  %s%.*s%s\n  %*s^\n", from > start ? "..." : "", (int)(to - from), excerpt,
            to < size && text[to] != '\n' ? "..." : "",
            (int)count_characters(text, from, offset) + (from > start ? 3 : 0), "");
}

void print_error(const char *source, size_t line, const char *text, size_t size, size_t offset,
                 const char *message, const char *advice)
{
    const bool placed = offset <= size;
    size_t start = 0;
    for (size_t i = 0; placed && i < offset; i++)
        if (text[i] == '\n') {
            line += line > 0;
            start = i + 1;
        }
    fflush(stdout);
    fprintf(stderr, "drinfeld: %s", source);
    if (line)
        fprintf(stderr, "%sline %llu", *source ? ", " : "", (unsigned long long)line);
    if (placed || line)
        fprintf(stderr, ", column %llu",
                (unsigned long long)(placed ? count_characters(text, start, offset) : 0) + 1);
    fprintf(stderr, ": %s%s\n", message, advice);
    if (placed)
        print_excerpt(text, size, start, offset);
}

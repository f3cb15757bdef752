/* The worked example of Doliskani, Narayanan and Schost, step by step: two modules with complex
 * multiplication split a polynomial of degree 10 over GF(7). This program uses only the public
 * interface. algorithm1.c looks inside the first of its two lifts. */
#include "drinfeld.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void must(drinfeld_status status, const drinfeld_context *context)
{
    if (status != DRINFELD_OK) {
        fprintf(stderr, "paper: %s\n", drinfeld_message(context));
        exit(1);
    }
}

static void show(const drinfeld_context *context, const char *name, const drinfeld_poly *f)
{
    char *text;
    must(drinfeld_poly_text(&text, f), context);
    printf("%-11s = %s\n", name, text);
    drinfeld_text_free(text);
}

/* Steps 3 and 4 of Algorithm 2, for d = x + c. Returns the supersingular part. */
static drinfeld_poly *split(const drinfeld_context *context, drinfeld_field *field,
                            const drinfeld_poly *f, unsigned c)
{
    const uint64_t minus_c = 7 - c;
    drinfeld_poly *a, *g, *delta, *part, *rest;
    must(drinfeld_poly_from_u64(&a, field, &minus_c, 1), context);
    must(drinfeld_cm_module(&g, &delta, a, f), context);
    must(drinfeld_supersingular(&part, g, delta, f), context);
    must(drinfeld_divide(&rest, NULL, f, part), context);
    putchar('\n');
    show(context, "f", f);
    printf("%-11s = x + %u\n", "d", c);
    show(context, "g", g);
    show(context, "delta", delta);
    show(context, "gcd(h, f)", part);
    show(context, "f / gcd", rest);
    return part;
}

int main(void)
{
    const char *input = "2 + 6x + 5x^3 + 4x^4 + 6x^5 + 2x^7 + 3x^8 + 3x^9 + x^10";
    drinfeld_context *context;
    drinfeld_field *field;
    drinfeld_poly *f;
    drinfeld_factors *roots, *factors;
    char *text;
    must(drinfeld_context_new(&context), NULL);
    must(drinfeld_field_prime(&field, context, 7), context);
    must(drinfeld_poly_parse(&f, field, input, strlen(input)), context);
    must(drinfeld_roots(&roots, f), context);
    printf("f has %u linear factors\n", (unsigned)drinfeld_factors_count(roots));

    split(context, field, split(context, field, f, 1), 5);

    must(drinfeld_set(context, DRINFELD_METHOD, DRINFELD_MATRIX), context);
    must(drinfeld_factor(&factors, f), context);
    must(drinfeld_factors_text(&text, factors), context);
    printf("\n%s\n", text);
    drinfeld_context_free(context);
    return 0;
}

/* The public arithmetic, beside NTL's and FLINT's. */
#include "bench.h"
#include "suite.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    drinfeld_context *context;
    drinfeld_poly *input[3], *result;
    drinfeld_modulus *modulus;
    uint8_t p[64];
    size_t size; /* of p, and of a coefficient */
    int operation;
} operands;

static void calculate(void *data)
{
    operands *O = data;
    drinfeld_poly **r = &O->result, *const *in = O->input;
    drinfeld_poly_free(*r);
    must(O->operation == 0   ? drinfeld_multiply(r, in[1], in[2])
         : O->operation == 1 ? drinfeld_gcd(r, in[0], in[1])
         : O->operation == 2 ? drinfeld_power_mod(r, in[1], O->p, O->size, O->modulus)
                             : drinfeld_compose_mod(r, in[1], in[2], O->modulus),
         O->context);
}

/* The process is short, so the digits are never cleared. Returns the fingerprint. */
static uint64_t export_poly(const operands *O, plain_poly *plain, const drinfeld_poly *f)
{
    uint64_t sum = 0;
    plain->length = drinfeld_poly_length(f);
    plain->digit = calloc(plain->length + 1, sizeof *plain->digit);
    uint8_t *bytes = calloc(plain->length + 1, O->size);
    must(plain->digit && bytes ? drinfeld_poly_to_bytes(bytes, O->size, plain->length, f)
                               : DRINFELD_OUT_OF_MEMORY,
         O->context);
    for (size_t i = 0; plain->digit && i < plain->length; i++) {
        mpz_init(plain->digit[i]);
        mpz_import(plain->digit[i], O->size, 1, 1, 0, 0, bytes + i * O->size);
        sum += digit_print(i, 0, plain->digit[i]);
    }
    free(bytes);
    return sum;
}

static bool compare_at(const settings *s, const char *q, size_t degree)
{
    operands O = {.context = new_context(s)};
    drinfeld_field *field;
    plain_poly inputs[3], result;
    problem P = {.k = 1, .inputs = inputs, .count = 3};
    outcome ntl[OPERATIONS] = {{0}}, flint[OPERATIONS] = {{0}};
    bool agreed = true;
    must(drinfeld_field_parse(&field, O.context, q, NULL), O.context);
    O.size = drinfeld_field_element_size(field);
    must(drinfeld_integer_parse(O.p, O.size, NULL, O.context, q), O.context);
    mpz_init(P.p);
    mpz_import(P.p, O.size, 1, 1, 0, 0, O.p);
    for (size_t i = 0; i < 3; i++) {
        must(drinfeld_poly_random(&O.input[i], field, degree - (i > 0)), O.context);
        export_poly(&O, &inputs[i], O.input[i]);
    }
    must(drinfeld_modulus_new(&O.modulus, O.input[0]), O.context);
    calculate_ntl(&P, ntl);
    calculate_flint(&P, flint);
    printf("| %s | %zu |", q, degree);
    for (int i = 0; i < OPERATIONS; i++) {
        O.operation = i;
        const double ours = time_calls(calculate, &O);
        const uint64_t print = export_poly(&O, &result, O.result);
        free(result.digit);
        agreed = agreed && print == ntl[i].fingerprint && print == flint[i].fingerprint;
        printf(" %.3g (%.1f×) |", 1e6 * ours, fmin(ntl[i].seconds, flint[i].seconds) / ours);
    }
    puts(agreed ? "" : " THE ANSWERS DIFFER");
    for (size_t i = 0; i < 3; i++)
        free(inputs[i].digit);
    drinfeld_context_free(O.context);
    return agreed;
}

bool study_arithmetic(const settings *s)
{
    static const char *const primes[] = {"2", "65521", "2^60-93", "2^255-19"};
    bool agreed = true;
    puts("| p | degree | product, µs (lead) | gcd | a^p mod f | composition |\n| --- | ---: | ---: "
         "| ---: | ---: | ---: |");
    for (size_t i = 0; i < 12; i++)
        agreed = compare_at(s, primes[i / 3], (size_t[]){64, 250, 2000}[i % 3]) && agreed;
    return agreed;
}

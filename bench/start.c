/* What one small job costs from nothing: a context, a field, and the first call on it. */
#include "bench.h"
#include "suite.h"

#include <stdio.h>

typedef struct {
    uint64_t p;
    size_t k;
    uint64_t modulus[2]; /* its bits, over GF(2) */
    size_t degree;
    const settings *s;
    int steps; /* of the three */
} job;

static void start(void *data)
{
    static const uint64_t coefficients[] = {5, 1, 6, 3, 4, 2, 7, 1, 1};
    const job *j = data;
    drinfeld_context *context = new_context(j->s);
    drinfeld_field *field = NULL;
    drinfeld_poly *modulus;
    uint64_t roots[8];
    size_t count;
    if (j->steps > 1)
        must(drinfeld_field_prime(&field, context, j->p), context);
    if (j->steps > 1 && j->k > 1) {
        must(drinfeld_poly_from_bits(&modulus, field, j->modulus, j->k + 1), context);
        must(drinfeld_field_extension(&field, field, j->k, modulus), context);
    }
    if (j->steps > 2)
        must(drinfeld_roots_u64(roots, &count, field, coefficients, j->degree + 1), context);
    drinfeld_context_free(context);
}

void study_start(const settings *s)
{
    job jobs[] = {{7, 1, {0}, 8, s, 0},
                  {2147483647, 1, {0}, 8, s, 0},
                  {UINT64_MAX - 58, 1, {0}, 8, s, 0},
                  {2, 8, {0x11d}, 8, s, 0},
                  {2, 13, {0x201b}, 2, s, 0},
                  {2, 13, {0x201b}, 8, s, 0},
                  {2, 16, {0x1100b}, 8, s, 0},
                  {2, 32, {0x10000008d}, 8, s, 0},
                  {2, 64, {0x1b, 1}, 8, s, 0}};
    puts("| µs, for roots over | degree | a context | with the field | with the first call |\n"
         "| --- | ---: | ---: | ---: | ---: |");
    for (job *j = jobs; j < jobs + sizeof jobs / sizeof *jobs; j++) {
        printf(j->k > 1 ? "| GF(2^%llu) | %zu |" : "| GF(%llu) | %zu |",
               (unsigned long long)(j->k > 1 ? j->k : j->p), j->degree);
        for (j->steps = 1; j->steps <= 3; j->steps++)
            printf(" %.2f |", 1e6 * time_calls(start, j));
        putchar('\n');
    }
}

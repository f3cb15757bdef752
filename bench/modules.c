/* The characteristic polynomial of Frobenius at any rank, beside a plain program for PARI. */
#include "bench.h"
#include "suite.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_RANK = 49, LIMIT_SECONDS = 60 };

typedef struct {
    drinfeld_context *context;
    drinfeld_poly *f, *g[MOST_RANK + 1], *a[MOST_RANK + 1];
    size_t rank;
} operands;

/* Making the module is timed too, with its test that f is irreducible. */
static void calculate(void *data)
{
    operands *O = data;
    drinfeld_module *phi;
    for (size_t i = 0; i <= O->rank; i++)
        drinfeld_poly_free(O->a[i]);
    must(drinfeld_module_new(&phi, (const drinfeld_poly *const *)O->g, O->rank + 1, O->f),
         O->context);
    must(drinfeld_module_charpoly(O->a, O->rank + 1, phi), O->context);
    drinfeld_module_free(phi);
}

/* The n + 1 coefficients of each polynomial, one after another. The caller frees them. */
static uint64_t *words_of(drinfeld_poly *const *polys, size_t count, size_t n)
{
    uint64_t *words = calloc(count * (n + 1), sizeof *words);
    must(words ? DRINFELD_OK : DRINFELD_OUT_OF_MEMORY, NULL);
    for (size_t i = 0; i < count; i++)
        must(drinfeld_poly_to_u64(words + i * (n + 1), n + 1, polys[i]), NULL);
    return words;
}

static void run_baseline(const void *problem_of_module, outcome *o)
{
    charpoly_pari(problem_of_module, o);
}

/* Prints a row, and sets our time. Returns whether the answers agree. */
static bool compare_at(double *seconds, const settings *s, module_problem P)
{
    operands O = {.context = new_context(s), .rank = P.rank};
    drinfeld_field *field;
    drinfeld_field_prime(&field, O.context, P.p);
    drinfeld_poly_random_irreducible(&O.f, field, P.degree);
    drinfeld_poly_from_u64(&O.g[0], field, (const uint64_t[]){0, 1}, 2);
    for (size_t i = 1; i <= P.rank; i++)
        drinfeld_poly_random(&O.g[i], field, P.degree - 1);
    must(drinfeld_first_failure(O.context), O.context);
    *seconds = time_calls(calculate, &O);

    uint64_t *f = words_of(&O.f, 1, P.degree), *g = words_of(O.g, P.rank + 1, P.degree);
    uint64_t *a = words_of(O.a, P.rank + 1, P.degree), print = 0;
    for (size_t i = 0; i < (P.rank + 1) * (P.degree + 1); i++)
        print += word_print(i / (P.degree + 1), i % (P.degree + 1), a[i]);
    P.f = f;
    P.g = g;
    const outcome peer = s->peers ? run_in_child(run_baseline, &P, LIMIT_SECONDS) : (outcome){0};
    const bool agreed = peer.seconds <= 0 || peer.fingerprint == print;
    const char *bound = peer.seconds < 0 ? "> " : "";
    printf("| %s | %zu | %zu | %.3g | %s%.3g | %s%.0f | %.1f |%s\n", P.p == 5 ? "5" : "2^60-93",
           P.degree, P.rank, 1e3 * *seconds, bound, 1e3 * fabs(peer.seconds), bound,
           fabs(peer.seconds) / *seconds, (double)drinfeld_peak_memory(O.context) / (1 << 20),
           agreed ? "" : " THE ANSWERS DIFFER");
    free(f);
    free(g);
    free(a);
    drinfeld_context_free(O.context);
    return agreed;
}

bool study_modules(const settings *s)
{
    static const uint64_t primes[] = {5, (UINT64_C(1) << 60) - 93};
    static const size_t degrees[] = {50, 500}, ranks[] = {2, 9, MOST_RANK};
    double seconds[2][2][3];
    bool agreed = true;
    puts("| q | degree | rank | drinfeld, ms | PARI, ms | lead | peak MiB |\n"
         "| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    for (size_t i = 0; i < 12; i++) {
        const module_problem P = {
            .p = primes[i / 6], .degree = degrees[i / 3 % 2], .rank = ranks[i % 3]};
        agreed = compare_at(&seconds[i / 6][i / 3 % 2][i % 3], s, P) && agreed;
    }
    puts("\n| q | exponent of the degree, at ranks 2, 9 and 49 | of the rank from 9 to 49, at "
         "degrees 50 and 500 |\n| --- | --- | --- |");
    for (size_t i = 0; i < 2; i++) {
        double(*t)[3] = seconds[i];
        printf("| %s | %.1f, %.1f, %.1f | %.1f, %.1f |\n", i ? "2^60-93" : "5",
               log10(t[1][0] / t[0][0]), log10(t[1][1] / t[0][1]), log10(t[1][2] / t[0][2]),
               log(t[0][2] / t[0][1]) / log(49.0 / 9), log(t[1][2] / t[1][1]) / log(49.0 / 9));
    }
    return agreed;
}

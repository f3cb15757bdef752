/* Recurrences, values at many points and interpolation, beside NTL's and FLINT's; and the calls on
 * single words. */
#include "bench.h"
#include "suite.h"

#include <math.h>
#include <stdlib.h>

enum { PEER_SECONDS = 10 }; /* after which a peer is stopped */

typedef struct {
    const list_problem *P;
    drinfeld_context *context;
    drinfeld_poly *list, *points, *result;
} operands;

static uint64_t *new_words(size_t count)
{
    uint64_t *words = calloc(count + 1, sizeof *words);
    must(words ? DRINFELD_OK : DRINFELD_OUT_OF_MEMORY, NULL);
    return words;
}

static void calculate(void *data)
{
    operands *O = data;
    const size_t n = O->P->count;
    drinfeld_poly_free(O->result);
    if (O->P->job == LIST_RECURRENCE)
        must(drinfeld_recurrence(&O->result, NULL, O->list, n), O->context);
    else if (O->P->job == LIST_EVALUATE)
        must(drinfeld_evaluate_many(&O->result, O->list, O->points, n), O->context);
    else
        must(drinfeld_interpolate(&O->result, O->points, n, O->list, n), O->context);
}

/* NTL must be promised a recurrence of at most half the length. So this draws the first n terms of
 * a random fraction of that degree, in negative powers of x. */
static void draw_sequence(const operands *O, drinfeld_field *field, uint64_t *terms, size_t n)
{
    uint64_t *words = new_words(n + n / 2);
    drinfeld_poly *numerator, *shifted, *denominator, *quotient;
    drinfeld_poly_random(&numerator, field, n / 2 - 1);
    drinfeld_poly_to_u64(words + n, n / 2, numerator);
    drinfeld_poly_from_u64(&shifted, field, words, n + n / 2);
    drinfeld_poly_random(&denominator, field, n / 2);
    drinfeld_divide(&quotient, NULL, shifted, denominator);
    drinfeld_poly_to_u64(words, n, quotient);
    must(drinfeld_first_failure(O->context), O->context);
    for (size_t i = 0; i < n; i++)
        terms[i] = words[n - 1 - i];
    free(words);
}

/* Steps of a congruential generator that has the full period modulo 2^bits, so they are distinct.
 */
static void draw_points(uint64_t *points, size_t n, unsigned bits, uint64_t state)
{
    for (size_t i = 0; i < n; i++) {
        state = state * UINT64_C(6364136223846793005) + 1;
        points[i] = state & ((UINT64_C(1) << bits) - 1);
    }
}

static void run_ntl_list(const void *P, outcome *o)
{
    list_ntl(P, o);
}

static void run_flint_list(const void *P, outcome *o)
{
    list_flint(P, o);
}

/* Prints our time and lead. Returns whether the answers agree. */
static bool print_lead(operands *O, const settings *s)
{
    const size_t n = O->P->count;
    const double ours = time_calls(calculate, O);
    uint64_t *words = new_words(n), print = 0;
    must(drinfeld_poly_to_u64(words, n + 1, O->result), O->context);
    for (size_t i = 0; i <= n; i++)
        print += word_print(i, 0, words[i]);
    free(words);

    double best = INFINITY;
    bool agreed = true;
    for (int i = 0; s->peers && i < 2; i++) {
        const outcome o = run_in_child(i ? run_flint_list : run_ntl_list, O->P, PEER_SECONDS);
        best = o.seconds != 0 ? fmin(best, fabs(o.seconds)) : best;
        agreed = agreed && (o.seconds <= 0 || o.fingerprint == print);
    }
    printf(" %.4g (%s%.1f×)%s |", 1e6 * ours, best >= PEER_SECONDS ? "> " : "", best / ours,
           agreed ? "" : " THE ANSWERS DIFFER");
    return agreed;
}

static bool compare_lists(const settings *s, const char *q, list_problem P)
{
    const size_t n = P.count;
    operands O = {.P = &P, .context = new_context(s)};
    uint64_t *list = new_words(n), *points = new_words(n);
    drinfeld_field *field;
    must(P.p == 2 ? drinfeld_field_binary(&field, O.context, P.k, P.modulus)
                  : drinfeld_field_prime(&field, O.context, P.p),
         O.context);
    draw_sequence(&O, field, list, n);
    draw_points(points, n, P.p == 2 ? (unsigned)P.k : 59, s->seed);
    must(drinfeld_poly_from_u64(&O.list, field, list, n), O.context);
    must(drinfeld_poly_from_u64(&O.points, field, points, n), O.context);
    P.list = list;
    P.points = points;

    bool agreed = true;
    printf("| %s | %zu |", q, n);
    for (P.job = LIST_RECURRENCE; P.job <= LIST_INTERPOLATE; P.job++)
        if (P.job == LIST_RECURRENCE || P.p > 2 || P.k > 1)
            agreed = print_lead(&O, s) && agreed;
        else
            printf(" |");
    printf(" %.1f |\n", (double)drinfeld_peak_memory(O.context) / (1 << 20));
    drinfeld_context_free(O.context);
    free(list);
    free(points);
    return agreed;
}

/* ---- Single words ---------------------------------------------------------------------------- */

enum { CHAIN = 10000 };

typedef struct {
    drinfeld_status (*call)(uint64_t *, drinfeld_field *, uint64_t, uint64_t);
    drinfeld_field *field;
} word_chain;

/* Each call waits for the result of the one before, as in Horner's rule. */
static void run_chain(void *data)
{
    const word_chain *C = data;
    uint64_t r = 3;
    for (int i = 0; i < CHAIN; i++)
        C->call(&r, C->field, r, 201);
}

static void time_words(const settings *s, const char *q)
{
    drinfeld_context *context = new_context(s);
    word_chain sums = {.call = drinfeld_add_u64};
    must(drinfeld_field_parse(&sums.field, context, q, NULL), context);
    word_chain products = {.call = drinfeld_multiply_u64, .field = sums.field};
    printf("| %s | %.1f |", q, 1e9 / CHAIN * time_calls(run_chain, &sums));
    printf(" %.1f |\n", 1e9 / CHAIN * time_calls(run_chain, &products));
    must(drinfeld_first_failure(context), context);
    drinfeld_context_free(context);
}

bool study_lists(const settings *s)
{
    static const size_t counts[] = {64, 1000, 100000};
    static const char *const names[] = {"2^60-93", "2^32", "2"};
    static const list_problem fields[] = {{.p = (UINT64_C(1) << 60) - 93, .k = 1},
                                          {.p = 2, .k = 32, .modulus = 0x10000008d},
                                          {.p = 2, .k = 1}};
    bool agreed = true;
    puts("| q | length | recurrence, µs (lead) | values | interpolation | peak MiB |\n| --- | ---: "
         "| "
         "---: | ---: | ---: | ---: |");
    for (size_t i = 0; i < 9; i++) {
        list_problem P = fields[i / 3];
        P.count = counts[i % 3];
        agreed = compare_lists(s, names[i / 3], P) && agreed;
    }
    puts("\n| q | sum, ns | product, ns |\n| --- | ---: | ---: |");
    static const char *const word_fields[] = {"65521", "2^64-59", "2^8", "2^32", "2^64"};
    for (size_t i = 0; i < sizeof word_fields / sizeof *word_fields; i++)
        time_words(s, word_fields[i]);
    return agreed;
}

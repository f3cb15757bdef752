/* What threads gain on one polynomial: on two cores, and from the times of the tasks, on
 * sixteen. */
#include "bench.h"
#include "suite.h"

#include "../tools/platform.h"

#include <math.h>
#include <string.h>

/* Seconds in all the tasks, and in the longest of each set. */
typedef struct {
    double all, longest;
} tally;

static void in_turn(void *user, drinfeld_task *task, void *data, size_t count)
{
    tally *t = user;
    double longest = 0;
    for (size_t i = 0; i < count; i++) {
        const double start = now();
        task(data, i);
        const double seconds = now() - start;
        t->all += seconds;
        longest = fmax(longest, seconds);
    }
    t->longest += longest;
}

/* The text of the answer lasts as long as the context. */
static double time_factoring(drinfeld_context *context, const drinfeld_poly *f, char **text)
{
    drinfeld_factors *factors;
    const double start = now();
    must(drinfeld_factor(&factors, f), context);
    const double seconds = now() - start;
    must(drinfeld_factors_text(text, factors), context);
    return seconds;
}

bool study_threads(const settings *s)
{
    static const workload rows[] = {
        {"", "3", NULL, DENSE, 8, 4000, 0, 0},       {"", "2^31-1", NULL, DENSE, 4, 4000, 0, 0},
        {"", "2^60-93", NULL, DENSE, 4, 4000, 0, 0}, {"", "2^31-1", NULL, DENSE, 3, 6000, 0, 0},
        {"", "2^60-93", NULL, DENSE, 3, 6000, 0, 0}, {"", "2^60-93", NULL, DENSE, 1, 8000, 0, 0},
        {"", "2", NULL, DENSE, 4, 20000, 0, 0}};
    bool agreed = true;
    puts("| q | degree | gain of 2 threads | serial fraction | gain of 16, modelled |\n"
         "| --- | ---: | ---: | ---: | ---: |");
    for (const workload *w = rows; w < rows + sizeof rows / sizeof *rows; w++) {
        drinfeld_context *context = new_context(s);
        drinfeld_field *field;
        must(drinfeld_set(context, DRINFELD_BUDGET, s->budget ? s->budget : 1 << 30), context);
        must(drinfeld_field_parse(&field, context, w->q, NULL), context);
        double seconds[4] = {0};
        tally tallies[4] = {{0, 0}};
        for (size_t input = 0; input < w->count; input++) {
            const drinfeld_poly *f = make_input(context, field, w, input);
            char *text[4];
            for (size_t i = 0; i < 4; i++) {
                drinfeld_runner *const runners[] = {NULL, run_tasks, in_turn, in_turn};
                drinfeld_lend_threads(context, runners[i], &tallies[i], i < 3 ? 2 : 16);
                seconds[i] += time_factoring(context, f, &text[i]);
                agreed = agreed && !strcmp(text[0], text[i]);
            }
        }
        printf("| %s | %zu | %.2f | %.0f%% | %.1f |%s\n", w->q, w->degree, seconds[0] / seconds[1],
               100 * (1 - tallies[2].all / seconds[2]),
               seconds[0] / (seconds[3] - tallies[3].all + tallies[3].longest),
               agreed ? "" : " THE ANSWERS DIFFER");
        drinfeld_context_free(context);
    }
    return agreed;
}

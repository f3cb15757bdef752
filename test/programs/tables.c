/* Factors by the matrix method, and says of each input whether it was ever composed by tables, as
 * it is under DRINFELD_KEDLAYA_UMANS alone. It uses drinfeld.h alone. */
#include "drinfeld.h"

#include <stdio.h>
#include <string.h>

static int watch(void *user, const drinfeld_event *event)
{
    *(int *)user |= event->stage && !strcmp(event->stage, "composing by tables");
    return 0;
}

int main(void)
{
    /* The last two fields have too few points, and too large a prime. */
    static const struct {
        const char *q;
        size_t degree;
    } jobs[] = {{"65521", 30}, {"2^31-1", 20}, {"2^60-93", 13},
                {"1009", 70},  {"2", 30},      {"2^127-1", 9}};
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        drinfeld_context *context;
        drinfeld_field *field;
        drinfeld_poly *f;
        drinfeld_factors *factors;
        char *text;
        int taken = 0;
        if (drinfeld_context_new(&context))
            return 1;
        drinfeld_observe(context, watch, &taken);
        if (drinfeld_set(context, DRINFELD_SEED, 1) ||
            drinfeld_set(context, DRINFELD_METHOD, DRINFELD_MATRIX) ||
            drinfeld_field_parse(&field, context, jobs[i].q, NULL) ||
            drinfeld_poly_random(&f, field, jobs[i].degree) || drinfeld_factor(&factors, f) ||
            drinfeld_factors_text(&text, factors))
            return 1;
        printf("%d %s\n", taken, text);
        drinfeld_context_free(context);
    }
    return 0;
}

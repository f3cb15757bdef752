/* Contexts for the benchmark, which ends at the first failure. */
#include "suite.h"

#include <stdio.h>
#include <stdlib.h>

void must(drinfeld_status status, const drinfeld_context *context)
{
    if (status != DRINFELD_OK) {
        fprintf(stderr, "bench: %s\n", context ? drinfeld_message(context) : "out of memory");
        exit(1);
    }
}

drinfeld_context *new_context(const settings *s)
{
    drinfeld_context *context;
    must(drinfeld_context_new(&context), NULL);
    must(drinfeld_set(context, DRINFELD_KERNELS, s->kernels), context);
    must(drinfeld_set(context, DRINFELD_SEED, s->seed), context);
    must(drinfeld_set(context, DRINFELD_BUDGET, s->budget), context);
    return context;
}

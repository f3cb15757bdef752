/* Two threads with contexts of their own, for ThreadSanitizer. Both must reach the same answers. */
#include "drinfeld.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

enum { FIELDS = 5 };

typedef struct {
    drinfeld_context *context;
    char *texts[FIELDS];
} worker;

static void *work(void *data)
{
    static const char *const orders[FIELDS] = {"2", "2^60-93", "2^127-1", "2^8", "3^5"};
    worker *w = data;
    drinfeld_context_new(&w->context);
    for (unsigned i = 0; i < FIELDS; i++) {
        drinfeld_field *field;
        drinfeld_poly *f;
        drinfeld_factors *factors;
        drinfeld_set(w->context, DRINFELD_METHOD, i % 2);
        drinfeld_field_parse(&field, w->context, orders[i], NULL);
        drinfeld_poly_random(&f, field, 70);
        drinfeld_factor(&factors, f);
        drinfeld_factors_text(&w->texts[i], factors);
    }
    return NULL;
}

int main(void)
{
    worker workers[2] = {{NULL, {NULL}}, {NULL, {NULL}}};
    pthread_t other;
    if (pthread_create(&other, NULL, work, &workers[1]) != 0)
        return 1;
    work(&workers[0]);
    pthread_join(other, NULL);
    unsigned passed = 0;
    for (size_t i = 0; i < FIELDS; i++)
        passed += workers[0].texts[i] && workers[1].texts[i] &&
                  !strcmp(workers[0].texts[i], workers[1].texts[i]);
    drinfeld_context_free(workers[0].context);
    drinfeld_context_free(workers[1].context);
    printf("%u passed, %u failed\n", passed, FIELDS - passed);
    return passed != FIELDS;
}

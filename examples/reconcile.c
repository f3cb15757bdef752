/* Two parties find how their sets of 32-bit numbers differ, by sending a sketch whose size depends
 * only on that difference.
 *
 * A sketch is the sums of the odd powers of a set's members in GF(2^32). Members of both sets
 * cancel in the sum of two sketches. What is left is the syndrome of a BCH code, whose errors are
 * the difference. The sums of all the powers follow a recurrence, whose polynomial has those roots.
 *
 * This is PinSketch, from Dodis, Ostrovsky, Reyzin and Smith, "Fuzzy extractors: how to generate
 * strong keys from biometrics and other noisy data", 2008. */
#include "drinfeld.h"

#include <stdio.h>

enum {
    CAPACITY = 8,       /* the largest difference that a sketch can show */
    SUMS = 2 * CAPACITY /* the sums of powers, odd and even, that it determines */
};

/* Adds a member to the sketch, or removes it if it is there. */
static void toggle(drinfeld_field *field, uint64_t *sketch, uint64_t member)
{
    uint64_t power = member, square;
    drinfeld_multiply_u64(&square, field, member, member);
    for (size_t i = 0; i < CAPACITY; i++) {
        drinfeld_add_u64(&sketch[i], field, sketch[i], power);
        drinfeld_multiply_u64(&power, field, power, square);
    }
}

/* Prints the members of a sketch. */
static void decode(drinfeld_field *field, const uint64_t *sketch)
{
    /* sums[n] is the sum of the powers n + 1. In characteristic 2, the sum of the powers 2j is the
     * square of the sum of the powers j. */
    uint64_t sums[SUMS];
    for (size_t n = 0; n < SUMS; n += 2) {
        sums[n] = sketch[n / 2];
        drinfeld_multiply_u64(&sums[n + 1], field, sums[n / 2], sums[n / 2]);
    }

    uint64_t locator[SUMS + 1], members[SUMS];
    size_t length, count;
    drinfeld_recurrence_u64(locator, &length, NULL, field, sums, SUMS);
    drinfeld_roots_u64(members, &count, field, locator, length);
    if (count + 1 != length) {
        puts("the sets differ by more than the sketch can hold");
        return;
    }
    for (size_t i = 0; i < count; i++)
        printf("%lu%s", (unsigned long)members[i], i + 1 < count ? " " : "\n");
}

int main(void)
{
    drinfeld_context *context;
    drinfeld_field *field;
    drinfeld_context_new(&context);
    drinfeld_field_binary(&field, context, 32, 0x10000008d); /* t^32 + t^7 + t^3 + t^2 + 1 */

    /* Each side toggles its own members. One has 1000 to 1999, and the other 1003 to 2001. */
    uint64_t sketch[CAPACITY] = {0};
    for (uint64_t member = 1000; member < 2000; member++)
        toggle(field, sketch, member);
    for (uint64_t member = 1003; member < 2002; member++)
        toggle(field, sketch, member);
    decode(field, sketch);

    /* Five more members make the difference too large. */
    for (uint64_t member = 5; member < 10; member++)
        toggle(field, sketch, member * member * member);
    decode(field, sketch);

    const drinfeld_status status = drinfeld_first_failure(context);
    if (status != DRINFELD_OK)
        fprintf(stderr, "reconcile: %s\n", drinfeld_message(context));
    drinfeld_context_free(context);
    return status != DRINFELD_OK;
}

/* Two parties find how their sets of 32-bit numbers differ, by sending a sketch whose size depends
 * only on that difference.
 *
 * A sketch is the sums of the odd powers of a set's members in GF(2^32). Members of both sets
 * cancel in the sum of two sketches. What is left is the syndrome of a BCH code, whose errors are
 * the difference. The algorithm of Berlekamp and Massey gives a polynomial with those roots, called
 * the locator, and drinfeld finds the roots.
 *
 * This is PinSketch, from Dodis, Ostrovsky, Reyzin and Smith, "Fuzzy extractors: how to generate
 * strong keys from biometrics and other noisy data", 2008. For the locator, see Massey,
 * "Shift-register synthesis and BCH decoding", 1969. */
#include "drinfeld.h"

#include <stdio.h>
#include <string.h>

enum {
    CAPACITY = 8,       /* the largest difference that a sketch can show */
    SUMS = 2 * CAPACITY /* the sums of powers, odd and even, that it determines */
};
static const uint64_t modulus = 0x10000008d; /* t^32 + t^7 + t^3 + t^2 + 1 */

/* Multiplies in GF(2^32). */
static uint64_t times(uint64_t a, uint64_t b)
{
    uint64_t product = 0;
    for (; b; b >>= 1) {
        if (b & 1)
            product ^= a;
        a <<= 1;
        if (a >> 32)
            a ^= modulus;
    }
    return product;
}

/* Adds a member to the sketch, or removes it if it is there. */
static void toggle(uint64_t *sketch, uint64_t member)
{
    const uint64_t square = times(member, member);
    uint64_t power = member;
    for (size_t i = 0; i < CAPACITY; i++) {
        sketch[i] ^= power;
        power = times(power, square);
    }
}

/* Sets sums[n] to the sum of the powers n + 1. In characteristic 2, the sum of the powers 2j is the
 * square of the sum of the powers j. */
static void expand(uint64_t *sums, const uint64_t *sketch)
{
    for (size_t n = 0; n < SUMS; n++)
        sums[n] = n % 2 == 0 ? sketch[n / 2] : times(sums[n / 2], sums[n / 2]);
}

/* Finds the shortest linear recurrence that the sums obey, and returns its length. This is the
 * algorithm of Berlekamp and Massey, in a form that needs no division. The recurrence has SUMS + 1
 * coefficients, and starts as 1. */
static size_t find_recurrence(uint64_t *recurrence, const uint64_t *sums)
{
    /* `earlier` is the recurrence from before the length last grew, times x for each step since. */
    uint64_t earlier[SUMS + 2] = {0, 1};
    uint64_t earlier_error = 1;
    size_t length = 0;
    for (size_t n = 0; n < SUMS; n++) {
        uint64_t error = 0;
        for (size_t i = 0; i <= length; i++)
            error ^= times(recurrence[i], sums[n - i]);

        /* Combine the two recurrences so that their errors cancel. */
        uint64_t before[SUMS + 1];
        memcpy(before, recurrence, sizeof before);
        for (size_t i = 0; i <= SUMS; i++)
            recurrence[i] = times(earlier_error, recurrence[i]) ^ times(error, earlier[i]);

        if (error != 0 && 2 * length <= n) {
            length = n + 1 - length;
            memcpy(earlier + 1, before, sizeof before);
            earlier_error = error;
        } else {
            memmove(earlier + 1, earlier, sizeof before);
        }
    }
    return length;
}

/* Prints the members of a sketch. */
static void decode(drinfeld_field *field, const uint64_t *sketch)
{
    uint64_t sums[SUMS], recurrence[SUMS + 1] = {1};
    expand(sums, sketch);
    const size_t degree = find_recurrence(recurrence, sums);

    /* The locator is the recurrence with its coefficients reversed. */
    uint64_t locator[SUMS + 1];
    for (size_t i = 0; i <= degree; i++)
        locator[i] = recurrence[degree - i];

    uint64_t members[SUMS];
    size_t count;
    const drinfeld_status status = drinfeld_roots_u64(members, &count, field, locator, degree + 1);
    if (status != DRINFELD_OK || count < degree) {
        puts("the sets differ by more than the sketch can hold");
        return;
    }
    for (size_t i = 0; i < count; i++)
        printf("%lu%s", (unsigned long)members[i], i + 1 < count ? " " : "\n");
}

int main(void)
{
    drinfeld_context *context;
    drinfeld_field *two, *field;
    drinfeld_poly *m;
    drinfeld_context_new(&context);
    drinfeld_field_prime(&two, context, 2);
    drinfeld_poly_from_bits(&m, two, &modulus, 33);
    drinfeld_field_extension(&field, two, 32, m);
    if (drinfeld_first_failure(context) != DRINFELD_OK) {
        fprintf(stderr, "reconcile: %s\n", drinfeld_message(context));
        drinfeld_context_free(context);
        return 1;
    }

    /* Each side toggles its own members. One has 1000 to 1999, and the other 1003 to 2001. */
    uint64_t sketch[CAPACITY] = {0};
    for (uint64_t member = 1000; member < 2000; member++)
        toggle(sketch, member);
    for (uint64_t member = 1003; member < 2002; member++)
        toggle(sketch, member);
    decode(field, sketch);

    /* Five more members make the difference too large. */
    for (uint64_t member = 5; member < 10; member++)
        toggle(sketch, member * member * member);
    decode(field, sketch);
    drinfeld_context_free(context);
    return 0;
}

/* Two parties find how their sets of 32-bit numbers differ, by sending a sketch whose size depends
 * only on that difference.
 *
 * A sketch is the sums of the odd powers of a set's members in GF(2^32). Members of both sets
 * cancel in the sum of two sketches. What is left is the syndrome of a BCH code, whose errors are
 * the difference: Berlekamp and Massey's algorithm gives their locator, and drinfeld its roots. */
#include "drinfeld.h"

#include <stdio.h>
#include <string.h>

enum { CAPACITY = 8, SUMS = 2 * CAPACITY };
static const uint64_t modulus = 0x10000008d; /* t^32 + t^7 + t^3 + t^2 + 1 */

static uint64_t times(uint64_t a, uint64_t b)
{
    uint64_t product = 0;
    for (; b; b >>= 1, a = a << 1 ^ (a >> 31 ? modulus : 0))
        product ^= b & 1 ? a : 0;
    return product;
}

static void toggle(uint64_t *sketch, uint64_t member)
{
    for (uint64_t i = 0, power = member; i < CAPACITY;
         i++, power = times(power, times(member, member)))
        sketch[i] ^= power;
}

/* Writes the locator from its highest coefficient down, and returns its degree. */
static size_t find_locator(uint64_t *locator, const uint64_t *sketch)
{
    uint64_t sums[SUMS], older[SUMS + 2] = {0, 1}, old[SUMS + 1], scale = 1;
    size_t degree = 0;
    for (size_t n = 0; n < SUMS; n++) {
        sums[n] = n % 2 ? times(sums[n / 2], sums[n / 2]) : sketch[n / 2];
        uint64_t error = 0;
        for (size_t i = 0; i <= degree; i++)
            error ^= times(locator[i], sums[n - i]);
        memcpy(old, locator, sizeof old);
        for (size_t i = 0; i <= SUMS; i++)
            locator[i] = times(scale, locator[i]) ^ times(error, older[i]);
        const int grows = error && 2 * degree <= n;
        memmove(older + 1, grows ? old : older, sizeof old);
        degree = grows ? n + 1 - degree : degree;
        scale = grows ? error : scale;
    }
    return degree;
}

static void decode(drinfeld_field *field, const uint64_t *sketch)
{
    uint64_t reversed[SUMS + 1] = {1}, locator[SUMS + 1], members[SUMS];
    const size_t degree = find_locator(reversed, sketch);
    size_t count;
    for (size_t i = 0; i <= degree; i++)
        locator[i] = reversed[degree - i];
    if (drinfeld_roots_u64(members, &count, field, locator, degree + 1) != DRINFELD_OK ||
        count < degree) {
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

    for (uint64_t member = 5; member < 10; member++)
        toggle(sketch, member * member * member);
    decode(field, sketch);
    drinfeld_context_free(context);
    return 0;
}

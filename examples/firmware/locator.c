/* A step of BCH decoding under DRINFELD_TINY_BINARY: the roots of an error locator over GF(2^13)
 * give the errors' places. */
#include "board.h"
#include "drinfeld.h"

enum { BITS = 13, MODULUS = 0x201b /* t^13 + t^4 + t^3 + t + 1 */, ERRORS = 8 };

static const unsigned places[ERRORS] = {0, 17, 511, 1000, 4095, 4096, 7777, 8190};
static unsigned char buffer[4096]; /* 40 KiB would leave room for tables, and be faster. */

/* Returns a t^exponent in GF(2^13). */
static uint64_t shifted(uint64_t a, unsigned exponent)
{
    for (unsigned i = 0; i < exponent; i++) {
        a <<= 1;
        if (a >> BITS)
            a ^= MODULUS;
    }
    return a;
}

/* Returns whether one of the roots is t^-place. */
static bool is_located(unsigned place, const uint64_t *roots, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (shifted(roots[i], place) == 1)
            return true;
    return false;
}

bool firmware(void)
{
    /* The locator is the product of 1 + t^place x. */
    uint64_t locator[ERRORS + 1] = {1}, roots[ERRORS];
    for (size_t e = 0; e < ERRORS; e++)
        for (size_t i = e + 1; i; i--)
            locator[i] ^= shifted(locator[i - 1], places[e]);

    const uint64_t bits = MODULUS;
    drinfeld_context *context;
    drinfeld_field *two, *field;
    drinfeld_poly *modulus;
    size_t count;
    drinfeld_context_in_buffer(&context, buffer, sizeof buffer);
    drinfeld_field_prime(&two, context, 2);
    drinfeld_poly_from_bits(&modulus, two, &bits, BITS + 1);
    drinfeld_field_extension(&field, two, BITS, modulus);
    drinfeld_roots_u64(roots, &count, field, locator, ERRORS + 1);
    if (drinfeld_first_failure(context) != DRINFELD_OK)
        return false;

    for (size_t e = 0; e < ERRORS; e++)
        if (!is_located(places[e], roots, count))
            return false;
    return count == ERRORS;
}

/* DRINFELD_TINY or TINY_32: factors degree 64 modulo 2^31 - 1 in 16 KiB, with 2 KiB of stack.
 */
#include "board.h"
#include "drinfeld.h"

enum { DEGREE = 64, P = 2147483647 };

static unsigned char buffer[16384];
static uint64_t input[DEGREE + 1], product[DEGREE + 1], factor[DEGREE + 1];

/* a = a b, where that has degree at most DEGREE. */
static void multiply(uint64_t *a, const uint64_t *b)
{
    for (size_t k = DEGREE + 1; k--;) {
        uint64_t sum = 0;
        for (size_t i = 0; i <= k; i++)
            sum = (sum + a[i] * b[k - i]) % P;
        a[k] = sum;
    }
}

/* Sets c to x^degree + constant, or to that constant if the degree is 0. */
static void binomial(uint64_t *c, size_t degree, uint64_t constant)
{
    for (size_t i = 0; i <= DEGREE; i++)
        c[i] = i == 0 ? constant : i == degree;
}

/* The factors must be as many as expected, each irreducible, and multiply back to the input. */
static bool factors_into(drinfeld_field *field, size_t count)
{
    drinfeld_poly *f;
    drinfeld_factors *factors;
    drinfeld_poly_from_u64(&f, field, input, DEGREE + 1);
    bool right =
        drinfeld_factor(&factors, f) == DRINFELD_OK && drinfeld_factors_count(factors) == count;
    binomial(product, 0, 1);
    for (size_t i = 0; right && i < count; i++) {
        int irreducible;
        right =
            drinfeld_is_irreducible(&irreducible, drinfeld_factors_at(factors, i)) == DRINFELD_OK &&
            irreducible;
        drinfeld_poly_to_u64(factor, DEGREE + 1, drinfeld_factors_at(factors, i));
        for (size_t j = 0; j < drinfeld_factors_multiplicity(factors, i); j++)
            multiply(product, factor);
    }
    for (size_t i = 0; i <= DEGREE; i++)
        right = right && product[i] == input[i];
    drinfeld_factors_free(factors);
    drinfeld_poly_free(f);
    return right;
}

/* The product of x^degree + 1, x^degree + 4, x^degree + 9, ..., each to the given power. */
static void plant(size_t degree, size_t power)
{
    binomial(input, 0, 1);
    for (size_t i = 0; i < DEGREE / degree; i++) {
        binomial(factor, degree, (i / power + 1) * (i / power + 1));
        multiply(input, factor);
    }
}

bool firmware(void)
{
    drinfeld_context *context;
    drinfeld_field *field;
    drinfeld_context_in_buffer(&context, buffer, sizeof buffer);
    drinfeld_field_prime(&field, context, P);

    /* A dense input; PARI/GP gives its count of factors. */
    for (size_t i = 0; i <= DEGREE; i++)
        input[i] = i == DEGREE ? 1 : i ? input[i - 1] * 48271 % P : 12345;
    bool right = factors_into(field, 5);
    plant(1, 1);
    right = right && factors_into(field, 64);
    plant(2, 1); /* -1 is not a square, so these are irreducible */
    right = right && factors_into(field, 32);
    plant(2, 4);
    right = right && factors_into(field, 8);
    binomial(input, DEGREE, 1); /* p = -1 modulo 128, so the factors are quadratic */
    right = right && factors_into(field, 32);

    const size_t promised = drinfeld_buffer_size(31, 1, DEGREE, DRINFELD_JOB_FACTOR);

    return right && promised <= sizeof buffer && stack_used() <= 2048;
}

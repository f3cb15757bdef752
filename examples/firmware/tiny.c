/* Under DRINFELD_TINY or DRINFELD_TINY_32, this factors polynomials of degree 64 modulo 2^31 - 1
 * and checks the answers. It uses a buffer of 16 KiB, and at most 2 KiB of stack. */
#include "board.h"
#include "drinfeld.h"

enum { DEGREE = 64, P = 2147483647 };

static unsigned char buffer[16384];
static uint64_t input[DEGREE + 1], product[DEGREE + 1], factor[DEGREE + 1];

/* Sets a = a b, which must have degree at most DEGREE. */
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
        c[i] = 0;
    c[degree] = 1;
    c[0] = constant;
}

static bool is_irreducible(const drinfeld_poly *f)
{
    int answer;
    const drinfeld_status status = drinfeld_is_irreducible(&answer, f);
    return status == DRINFELD_OK && answer;
}

/* Returns whether the factors are all irreducible, and multiply back to the input. */
static bool are_right(const drinfeld_factors *factors)
{
    binomial(product, 0, 1);
    for (size_t i = 0; i < drinfeld_factors_count(factors); i++) {
        const drinfeld_poly *entry = drinfeld_factors_at(factors, i);
        if (!is_irreducible(entry))
            return false;
        drinfeld_poly_to_u64(factor, DEGREE + 1, entry);
        for (size_t j = 0; j < drinfeld_factors_multiplicity(factors, i); j++)
            multiply(product, factor);
    }
    for (size_t i = 0; i <= DEGREE; i++)
        if (product[i] != input[i])
            return false;
    return true;
}

/* Factors the input. Returns whether the answer is right, and has that many distinct factors. */
static bool factors_into(drinfeld_field *field, size_t count)
{
    drinfeld_poly *f;
    drinfeld_factors *factors;
    drinfeld_poly_from_u64(&f, field, input, DEGREE + 1);
    const drinfeld_status status = drinfeld_factor(&factors, f);
    const bool right =
        status == DRINFELD_OK && drinfeld_factors_count(factors) == count && are_right(factors);
    drinfeld_factors_free(factors);
    drinfeld_poly_free(f);
    return right;
}

/* Makes the input the product of x^degree + 1, x^degree + 4, x^degree + 9 and so on, each to the
 * given power. */
static void plant(size_t degree, size_t power)
{
    binomial(input, 0, 1);
    for (size_t i = 0; i < DEGREE / degree; i++) {
        const size_t root = i / power + 1;
        binomial(factor, degree, root * root);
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
    input[0] = 12345;
    for (size_t i = 1; i < DEGREE; i++)
        input[i] = input[i - 1] * 48271 % P;
    input[DEGREE] = 1;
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

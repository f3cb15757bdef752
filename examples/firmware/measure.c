/* Prints the instructions that typical jobs take, and the memory that they need. Bit i of JOBS
 * selects jobs[i]. */
#include "board.h"
#include "drinfeld.h"

#ifndef JOBS
#define JOBS 0xff
#endif

enum { BUFFER_BYTES = 40960, WARM_UP_CALLS = 2, MEASURED_CALLS = 16 };

/* If `bits` is 0, the job is to factor modulo the prime `modulus`. Otherwise it is to find roots in
 * GF(2^bits), and `modulus` has the bits of that field's modulus. */
typedef struct {
    const char *name;
    uint64_t modulus;
    size_t bits, degree;
    size_t small_buffer; /* if this is not 0, the job gets only so many bytes */
} job;

static const job jobs[] = {
    {.name = "factor degree 64 modulo 2^31 − 1:", .modulus = 2147483647, .degree = 64},
    {.name = "factor degree 32 modulo 3329:", .modulus = 3329, .degree = 32},
    {.name = "factor degree 64 over GF(2):", .modulus = 2, .degree = 64},
    {.name = "8 roots over GF(2^8):", .modulus = 0x11d, .bits = 8, .degree = 8},
    {.name = "8 roots over GF(2^13):", .modulus = 0x201b, .bits = 13, .degree = 8},
    {.name = "the same in a buffer of 4 KiB:",
     .modulus = 0x201b,
     .bits = 13,
     .degree = 8,
     .small_buffer = 4096},
    {.name = "40 roots over GF(2^13):", .modulus = 0x201b, .bits = 13, .degree = 40},
    {.name = "16 roots over GF(2^32):", .modulus = 0x10000008d, .bits = 32, .degree = 16}};

/* The promised size of buffer is printed for these two of the jobs. */
enum { FACTOR_MODULO_2_31 = 0, ROOTS_OVER_2_13 = 4 };

static unsigned char buffer[BUFFER_BYTES];
static uint64_t input[65], found[64], random_state;

static bool is_selected(size_t i)
{
    return (JOBS >> i) & 1;
}

static uint64_t random_32_bits(void)
{
    random_state = random_state * UINT64_C(6364136223846793005) + 1;
    return random_state >> 32;
}

/* Multiplies in the job's GF(2^bits). */
static uint64_t times(const job *J, uint64_t a, uint64_t b)
{
    uint64_t product = 0;
    for (; b; b >>= 1) {
        if (b & 1)
            product ^= a;
        a <<= 1;
        if (a >> J->bits)
            a ^= J->modulus;
    }
    return product;
}

/* Makes the input a random monic polynomial modulo the prime. */
static void make_dense_input(const job *J)
{
    for (size_t i = 0; i < J->degree; i++)
        input[i] = random_32_bits() % J->modulus;
    input[J->degree] = 1;
}

/* Makes the input a product of factors 1 + r x over GF(2^bits). The low six bits of each r are its
 * number, which keeps them distinct, and the other bits are random. */
static void make_input_with_roots(const job *J)
{
    input[0] = 1;
    for (size_t count = 1; count <= J->degree; count++) {
        const uint64_t high_bits = random_32_bits() >> (32 - (J->bits - 6));
        const uint64_t r = (high_bits << 6) | count;
        input[count] = 0;
        for (size_t i = count; i > 0; i--)
            input[i] ^= times(J, input[i - 1], r);
    }
}

/* Does the job once. Returns whether the roots or the factors account for the input's degree. */
static bool solve(drinfeld_field *field, const job *J)
{
    drinfeld_poly *f;
    drinfeld_factors *factors;
    size_t degree = 0;
    if (J->bits) {
        const drinfeld_status status =
            drinfeld_roots_u64(found, &degree, field, input, J->degree + 1);
        return status == DRINFELD_OK && degree == J->degree;
    }
    drinfeld_poly_from_u64(&f, field, input, J->degree + 1);
    drinfeld_factor(&factors, f);
    for (size_t i = 0; i < drinfeld_factors_count(factors); i++)
        degree += (drinfeld_poly_length(drinfeld_factors_at(factors, i)) - 1) *
                  drinfeld_factors_multiplicity(factors, i);
    drinfeld_factors_free(factors);
    drinfeld_poly_free(f);
    return degree == J->degree;
}

/* Returns the mean instructions of a call, or 0 after a failure. The first calls may fill tables,
 * and are not counted. */
static uint32_t measure(const job *J)
{
    drinfeld_context *context;
    drinfeld_field *field;
    drinfeld_poly *modulus;
    uint32_t mean = 0;
    random_state = 1;
    drinfeld_context_in_buffer(&context, buffer, J->small_buffer ? J->small_buffer : sizeof buffer);
    drinfeld_field_prime(&field, context, J->bits ? 2 : J->modulus);
    if (J->bits) {
        drinfeld_poly_from_bits(&modulus, field, &J->modulus, J->bits + 1);
        drinfeld_field_extension(&field, field, J->bits, modulus);
    }
    for (size_t call = 0; call < WARM_UP_CALLS + MEASURED_CALLS; call++) {
        if (J->bits)
            make_input_with_roots(J);
        else
            make_dense_input(J);
        const uint32_t start = instructions();
        const bool solved = solve(field, J);
        if (!solved)
            return 0;
        if (call >= WARM_UP_CALLS)
            mean += (instructions() - start) / MEASURED_CALLS;
    }
    return mean;
}

bool firmware(void)
{
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        const job *J = &jobs[i];
        if (!is_selected(i))
            continue;
        const uint32_t count = measure(J);
        if (!count)
            return false;
        report(J->name, (count + 500) / 1000);
    }
    if (is_selected(FACTOR_MODULO_2_31))
        report("buffer promised for degree 64 modulo 2^31 − 1:",
               drinfeld_buffer_size(31, 1, 64, DRINFELD_JOB_FACTOR));
    if (is_selected(ROOTS_OVER_2_13))
        report("buffer promised for 8 roots over GF(2^13):",
               drinfeld_buffer_size(1, 13, 8, DRINFELD_JOB_ROOTS));
    report("stack:", stack_used());
    return true;
}

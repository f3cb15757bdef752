/* Prints the instructions that typical jobs take, and the memory. JOBS has a bit for each. */
#include "board.h"
#include "drinfeld.h"

#ifndef JOBS
#define JOBS 0xff
#endif

typedef struct {
    const char *name;
    uint64_t modulus; /* a prime; or, if there are `bits`, the modulus of GF(2^bits) */
    size_t bits, degree, buffer;
} job;

static const job jobs[] = {{"factor degree 64 modulo 2^31 − 1:", 2147483647, 0, 64, 40960},
                           {"factor degree 32 modulo 3329:", 3329, 0, 32, 40960},
                           {"factor degree 64 over GF(2):", 2, 0, 64, 40960},
                           {"8 roots over GF(2^8):", 0x11d, 8, 8, 40960},
                           {"8 roots over GF(2^13):", 0x201b, 13, 8, 40960},
                           {"the same in a buffer of 4 KiB:", 0x201b, 13, 8, 4096},
                           {"40 roots over GF(2^13):", 0x201b, 13, 40, 40960},
                           {"16 roots over GF(2^32):", UINT64_C(0x10000008d), 32, 16, 40960}};

static unsigned char buffer[40960];
static uint64_t c[65], found[64], state;

static uint64_t next(void)
{
    state = state * UINT64_C(6364136223846793005) + 1;
    return state >> 32;
}

/* A dense monic polynomial; or over GF(2^bits), one with distinct roots. */
static void make_input(const job *J)
{
    for (size_t i = 0; i <= J->degree; i++)
        c[i] = J->bits ? i == 0 : i == J->degree ? 1 : next() % J->modulus;
    for (size_t e = 0; J->bits && e < J->degree; e++) {
        const uint64_t root = next() >> (38 - J->bits) << 6 | (e + 1);
        for (size_t i = e + 1; i; i--)
            for (uint64_t a = c[i - 1], b = root; b; b /= 2) {
                c[i] ^= b % 2 ? a : 0;
                a = 2 * a ^ (a >> (J->bits - 1) ? J->modulus : 0);
            }
    }
}

/* Returns whether the answer has the input's degree. */
static bool solve(drinfeld_field *field, const job *J)
{
    drinfeld_poly *f;
    drinfeld_factors *factors;
    size_t degree = 0;
    if (J->bits)
        return !drinfeld_roots_u64(found, &degree, field, c, J->degree + 1) && degree == J->degree;
    drinfeld_poly_from_u64(&f, field, c, J->degree + 1);
    drinfeld_factor(&factors, f);
    for (size_t i = 0; i < drinfeld_factors_count(factors); i++)
        degree += (drinfeld_poly_length(drinfeld_factors_at(factors, i)) - 1) *
                  drinfeld_factors_multiplicity(factors, i);
    drinfeld_factors_free(factors);
    drinfeld_poly_free(f);
    return degree == J->degree;
}

/* The mean of 16 calls, after two that may fill tables; 0 after a failure. */
static uint32_t measure(const job *J)
{
    drinfeld_context *context;
    drinfeld_field *field;
    drinfeld_poly *modulus;
    uint32_t total = 0;
    state = 1;
    drinfeld_context_in_buffer(&context, buffer, J->buffer);
    drinfeld_field_prime(&field, context, J->bits ? 2 : J->modulus);
    if (J->bits) {
        drinfeld_poly_from_bits(&modulus, field, &J->modulus, J->bits + 1);
        drinfeld_field_extension(&field, field, J->bits, modulus);
    }
    for (size_t call = 0; call < 18; call++) {
        make_input(J);
        const uint32_t start = instructions();
        if (!solve(field, J))
            return 0;
        total += call < 2 ? 0 : (instructions() - start) / 16;
    }
    return total;
}

bool firmware(void)
{

    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        const job *J = &jobs[i];
        if (!(JOBS >> i & 1))
            continue;
        const uint32_t count = measure(J);
        if (!count)
            return false;
        report(J->name, (count + 500) / 1000);
    }
    if (JOBS & 1)
        report("buffer promised for degree 64 modulo 2^31 − 1:",
               drinfeld_buffer_size(31, 1, 64, DRINFELD_JOB_FACTOR));
    if (JOBS & 16)
        report("buffer promised for 8 roots over GF(2^13):",
               drinfeld_buffer_size(1, 13, 8, DRINFELD_JOB_ROOTS));
    report("stack:", stack_used());
    return true;
}

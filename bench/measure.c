/* The clock, and the fingerprints by which answers are compared. */
#include "bench.h"

#include <math.h>
#include <time.h>

double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

double time_calls(void (*call)(void *), void *data)
{
    double best = INFINITY;
    for (int batch = 0; batch < 5; batch++) {
        const double start = now();
        int calls = 0;
        for (; !calls || now() - start < 0.02; calls++)
            call(data);
        best = fmin(best, (now() - start) / calls);
    }
    return best;
}

static uint64_t mix(uint64_t z)
{
    z = (z ^ z >> 32) * UINT64_C(0xd6e8feb86659fd93);
    z = (z ^ z >> 32) * UINT64_C(0xd6e8feb86659fd93);
    return z ^ z >> 32;
}

uint64_t digit_print(size_t i, size_t j, mpz_srcptr digit)
{
    return mpz_fdiv_ui(digit, UINT64_MAX - 58) * (mix(((uint64_t)i << 20) + j + 1) | 1);
}

void record(outcome *o, size_t input, uint64_t digits, size_t multiplicity)
{
    o->fingerprint += mix(mix(digits + input + 1) + multiplicity);
}

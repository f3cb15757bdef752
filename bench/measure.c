/* The clock, runs in processes of their own, and the fingerprints by which answers are compared. */
#include "bench.h"

#include <math.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

double time_calls(void (*call)(void *), void *data)
{
    double best = INFINITY;
    for (int batch = 0; batch < 5 && (batch == 0 || best < 1); batch++) {
        const double start = now();
        int calls = 0;
        for (; !calls || now() - start < 0.02; calls++)
            call(data);
        best = fmin(best, (now() - start) / calls);
    }
    return best;
}

pid_t start_child(int *ends)
{
    fflush(stdout);
    const pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child < 0) {
        perror("bench");
        exit(1);
    }
    return child;
}

bool finish_child(pid_t child, const int *ends, void *result, size_t size)
{
    int status;
    close(ends[1]);
    const bool whole = read(ends[0], result, size) == (ssize_t)size;
    close(ends[0]);
    waitpid(child, &status, 0);
    if (status && !(WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)) {
        fputs("bench: a run failed\n", stderr);
        exit(1);
    }
    return whole;
}

outcome run_in_child(void (*run)(const void *, outcome *), const void *data, unsigned limit)
{
    outcome o = {0};
    int ends[2];
    const pid_t child = start_child(ends);
    if (child == 0) {
        alarm(limit);
        run(data, &o);
        _exit(write(ends[1], &o, sizeof o) != sizeof o);
    }
    if (!finish_child(child, ends, &o, sizeof o))
        o.seconds = -(double)limit;
    return o;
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

uint64_t word_print(size_t i, size_t j, uint64_t value)
{
    const mp_limb_t limb = value;
    mpz_t digit;
    return digit_print(i, j, mpz_roinit_n(digit, &limb, 1));
}

void record(outcome *o, size_t input, uint64_t digits, size_t multiplicity)
{
    o->fingerprint += mix(mix(digits + input + 1) + multiplicity);
}

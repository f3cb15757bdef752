/* The benchmark: the same inputs for drinfeld and its peers, with the answers compared. */
#ifndef BENCH_H
#define BENCH_H

#include <stdio.h> /* before GMP, which then declares its functions on files */

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { JOB_FACTOR, JOB_ROOTS, JOB_IRREDUCIBLE } job_kind;

/* Coefficient i is the k numbers modulo p that start at digit[i * k], from the lowest. */
typedef struct {
    size_t length;
    mpz_t *digit;
} plain_poly;

typedef struct {
    job_kind job;
    bool split; /* the roots are known to be distinct, and all in the field */
    mpz_t p;
    size_t k;
    plain_poly modulus; /* over GF(p), if k > 1 */
    plain_poly *inputs;
    size_t count;
} problem;

/* A peer adds the time of the call alone, and every factor or root, to its outcome. The fingerprint
 * is a sum, so their order does not matter. */
typedef struct {
    double seconds;
    uint64_t fingerprint;
    uint64_t text; /* a digest of what the tool would print */
    size_t peak;
} outcome;

double now(void);

/* What digit j of coefficient i adds to the sum for its polynomial. */
uint64_t digit_print(size_t i, size_t j, mpz_srcptr digit);
uint64_t word_print(size_t i, size_t j, uint64_t value);
void record(outcome *o, size_t input, uint64_t digits, size_t multiplicity);

/* Each returns false if it has no such variant for the problem. */
bool run_ntl(const problem *P, int variant, outcome *o);
bool run_flint(const problem *P, int variant, outcome *o);
bool run_pari(const problem *P, int variant, outcome *o);
const char *ntl_version(void);
const char *flint_version_text(void);
const char *pari_version_text(void);

/* Over a prime field, on the inputs f, a and b: a b, gcd(f, a), a^p mod f and a(b) mod f, with f
 * prepared beforehand. Each sets the seconds of one call, and the fingerprint of its result. */
enum { OPERATIONS = 4 };
void calculate_ntl(const problem *P, outcome *o);
void calculate_flint(const problem *P, outcome *o);

/* A list of integers over GF(p), or over GF(2^k) on a modulus that is given by its bits. It is the
 * sequence, the polynomial's coefficients, or the values. */
typedef enum { LIST_RECURRENCE, LIST_EVALUATE, LIST_INTERPOLATE } list_job;
typedef struct {
    list_job job;
    uint64_t p, modulus;
    size_t k, count;
    const uint64_t *list, *points;
} list_problem;

/* Each sets the seconds of one call and the fingerprint of its result, if it has such a call. */
void list_ntl(const list_problem *P, outcome *o);
void list_flint(const list_problem *P, outcome *o);

/* A module over GF(p)[x] / f. The arrays have degree + 1 words for f, and as many for each of the
 * rank + 1 coefficients. */
typedef struct {
    uint64_t p;
    size_t degree, rank;
    const uint64_t *f, *g;
} module_problem;

void charpoly_pari(const module_problem *P, outcome *o);

/* Runs a function in a process of its own. The time is -limit if that many seconds ran out. */
outcome run_in_child(void (*run)(const void *, outcome *), const void *data, unsigned limit);

/* The first forks, and makes a pipe for the child's result. The second reads that result, and
 * returns false if the child's time ran out. */
pid_t start_child(int *ends);
bool finish_child(pid_t child, const int *ends, void *result, size_t size);

/* Seconds for one call, from the best of several batches. A call of over a second is made once. */
double time_calls(void (*call)(void *), void *data);

#ifdef __cplusplus
}
#endif

#endif

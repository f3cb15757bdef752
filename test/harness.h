/* What every suite shares: named tests, checks and seeded choices. It needs nothing of the library
 * but drinfeld.h. */
#ifndef HARNESS_H
#define HARNESS_H

#include "../drinfeld.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* A test fails if any CHECK in it does, or if it makes none. */
#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)

/* What the run cannot go on without. These set a test up, and so do not count as its checks. */
#define REQUIRE(condition) require(condition, #condition, __FILE__, __LINE__)
#define OK(call) require((call) == DRINFELD_OK, #call, __FILE__, __LINE__)

bool check(bool holds, const char *text, const char *file, int line);
void report_giving_up(const char *text, const char *file, int line);

static inline void require(bool holds, const char *text, const char *file, int line)
{
    if (!holds) {
        report_giving_up(text, file, line);
        exit(1);
    }
}

/* The arguments of a suite are a seed and a part of the names of the tests to run. Its last line
 * counts the tests, and end_suite returns its exit status. If STOP_AT_FAILURE is in the
 * environment, the first test that fails is the last. */
void begin_suite(int argc, char **argv);
int end_suite(void);

/* Returns whether the test is wanted; if so, end_test must follow. The name must last as long. */
bool begin_test(const char *name);
void end_test(void);
void run(const char *name, void (*test)(void));

/* Whether a check has failed since the test began. */
bool test_has_failed(void);

/* What a failure prints, to tell the case. */
extern char detail[256];

extern uint64_t seed;

/* The state of the random choices, which each test starts from the seed. */
extern uint64_t random_state;

/* A seeded word, the same on every machine. */
uint64_t random_word(void);

/* A seeded number below the bound; or one that the bytes given to choose_by dictate, while they
 * last. That is how a fuzzer steers a test. */
size_t below(size_t bound);
void choose_by(const uint8_t *bytes, size_t size);

/* The widest level of kernels that the CPU runs. */
unsigned best_kernels(void);

/* Adds to a digest of the answers, which must be the same on every machine. */
void digest(const char *text);

#endif

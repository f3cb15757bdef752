/* What the tests of the library's insides share: fields, inputs and plain versions of the
 * fast routines. */
#ifndef CHECK_H
#define CHECK_H

#include "harness.h"

#include "../src/api/checks.h"

typedef struct {
    const char *q, *modulus;
} field_name;

/* Runs a test once for each field. */
void run_over(const char *name, void (*test)(const field_name *), const field_name *fields,
              size_t count);

/* One field of each representation, and those that stand at the limits of the kernels. */
extern const field_name kinds[10], edges[32];

/* Each field has a context of its own, which close_field checks for leaks and failures. */
drinfeld_field *open_field(const field_name *name, unsigned kernels);
void close_field(drinfeld_field *F);
bool holds_only_scratch(const drinfeld_context *ctx);

/* Its `user` is a size_t, which counts its calls. */
drinfeld_allocator counting_allocator;

drinfeld_poly *parsed(drinfeld_field *F, const char *text);
drinfeld_poly *published(const dr_fq *F, dr_poly value);

/* These compare canonical text, free the object, and add the text to the run's digest. */
bool poly_is(drinfeld_poly *f, const char *text);
bool factors_are(drinfeld_factors *factors, const char *text);

/* In scratch memory, with exactly n > 0 coefficients. */
dr_poly random_poly(const dr_fq *F, size_t n);
dr_poly random_monic(const dr_fq *F, size_t n);
dr_poly random_squarefree(const dr_fq *F, size_t n);
bool same(const dr_fq *F, dr_poly a, dr_poly b);

/* The same as the fast routines, from the operations on single elements alone. */
dr_poly plain_product(const dr_fq *F, dr_poly a, dr_poly b);
dr_poly plain_remainder(const dr_fq *F, dr_poly a, dr_poly b);

/* For comparing kernels with those: the longest operands that stay quick, and the operands that
 * bound sums. */
size_t longest(const dr_fq *F);
dr_poly extreme_poly(const dr_fq *F, size_t n);
void describe(const dr_fq *F, size_t m, size_t n);

/* Over every field of `kinds` and `edges`; at every level of kernels that the CPU has. */
void run_everywhere(const char *name, void (*test)(const field_name *));
void at_each_level(const field_name *name, void (*test)(const dr_fq *));

#define AT_EACH_LEVEL(test)                                                                        \
    static void test(const field_name *name)                                                       \
    {                                                                                              \
        at_each_level(name, test##_in);                                                            \
    }

void test_fields(void);
void test_poly(void);
void test_modcomp(void);
void test_methods(void);
void test_factor(void);
void test_roots(void);
void test_structure(void);
void test_threads(void);
void test_paper(void);
void test_arithmetic(void);
void test_orders(void);
void test_lists(void);
void test_sequences(void);
void test_text(void);
void test_notations(void);
void test_api(void);
void test_faults(void);
void test_safeguards(void);
void test_regressions(void);

#endif

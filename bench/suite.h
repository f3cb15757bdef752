/* The benchmark's own parts. */
#ifndef SUITE_H
#define SUITE_H

#include "drinfeld.h"

#include <stdbool.h>

typedef enum {
    DENSE,      /* random and monic */
    BY_MATRIX,  /* the same, for the matrix method */
    ONE_FACTOR, /* irreducible, to be tested */
    TESTED,     /* random and monic, or a trinomial, to be tested for irreducibility */
    FEW_ROOTS,  /* random and monic, for their roots */
    SOME_ROOTS, /* the same, with at least `part` of them */
    SPLIT,      /* distinct linear factors, for their roots */
    LOCATOR,    /* the same, for drinfeld_roots_u64, against NTL alone */
    PRODUCT,    /* distinct irreducibles of degree `part` */
    POWERS,     /* dense factors of degree `part` to the powers 1, 2, 4, ... */
    CYCLOTOMIC, /* x^degree - 1 */
    TRINOMIAL,  /* x^degree + x^part + 1 */
    /* The rest are against PARI alone, since the others do not look for their structure. */
    ISOMORPHISM, /* irreducible over the prime field, for their roots */
    PENTANOMIAL, /* x^degree + x^part + x^13 + x^2 + 1 */
    BINOMIAL     /* x^degree - part, for its roots */
} shape;

typedef struct {
    const char *name, *q, *modulus;
    shape shape;
    size_t count, degree, part;
    double target; /* the lead over the fastest peer that we aim for */
} workload;

typedef struct {
    uint64_t kernels, seed, budget;
    bool peers, held; /* whether to run the peers, and the AVX2 and C kernels as well */
    bool tool;        /* whether to time the whole tool as well */
} settings;

/* Seconds. A peer's is 0 if it was not run, and negative if it was stopped that far in. */
typedef struct {
    double ours, tool, reading, held[2], peer[3], best;
    size_t peak;
    bool agreed;
} timing;

extern const workload small_jobs[], calls[], workloads[], structures[], cliffs[], scale[];

/* Ends the benchmark unless the status is DRINFELD_OK. */
void must(drinfeld_status status, const drinfeld_context *context);
drinfeld_context *new_context(const settings *s);
drinfeld_poly *make_input(drinfeld_context *context, drinfeld_field *field, const workload *w,
                          size_t i);

timing race(const workload *w, const settings *s);
bool draw_plot(const char *path, const settings *s);

bool study_arithmetic(const settings *s);
bool study_lists(const settings *s);
bool study_modules(const settings *s);
bool study_lift(const settings *s);
bool study_kedlaya_umans(const settings *s);
bool study_threads(const settings *s);
void study_start(const settings *s);
void study_splitting(const settings *s);

#endif

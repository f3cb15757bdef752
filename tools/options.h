/* The command line, which options.c reads and help.c describes. */
#ifndef TOOL_OPTIONS_H
#define TOOL_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef enum {
    FACTOR,
    SQUAREFREE,
    ROOTS,
    DEGREES,
    IRREDUCIBLE,
    HASSE,
    SUPERSINGULAR,
    FROBENIUS,
    J_INVARIANT,
    CM_MODULE,
    CHARPOLY,
    HEIGHT,
    IMAGE,
    ACT,
    ISOGENY,
    ISOMORPHIC,
    EXPAND,
    GCD,
    DIVIDE,
    POWER,
    COMPOSE,
    MINPOLY,
    ORDER,
    PRIMITIVE,
    RECURRENCE,
    EVALUATE,
    INTERPOLATE,
    LCM,
    ELEMENT_ORDER,
    ELEMENT_MINPOLY,
    LOG,
    EMBED,
    RANDOM,
    LIST,
    CONWAY,
    COMMAND_COUNT
} command;

/* A parameter is an option whose value is a polynomial. */
typedef enum {
    PARAMETER_G,
    PARAMETER_DELTA,
    PARAMETER_A,
    PARAMETER_BY,
    PARAMETER_OF,
    PARAMETER_OUTER,
    PARAMETER_INNER,
    PARAMETER_ON,
    PARAMETER_BASE,
    PARAMETER_IMAGE,
    PARAMETER_COUNT
} parameter;

extern const char *const command_names[COMMAND_COUNT];
extern const char *const parameter_names[PARAMETER_COUNT];

/* Each member has the name of its option. One that was not given is NULL, 0 or false. An option
 * that takes a word holds the library's constant for that word. */
typedef struct {
    command command;
    const char *q, *modulus, *variable, *file, *column, *exponent, *primes;
    const char *at, *into, *into_modulus, *module, *to;
    const char *parameter[PARAMETER_COUNT];
    uint64_t method, order, integers, notation, print, elements;
    uint64_t seed, index, degree, count, terms, memory, max_degree, width, threads;
    bool has_seed, has_index, has_count; /* since 0 is a value of each of these */
    bool irreducible, primitive, json, lines, verbose;
    uint64_t row_order; /* --order; but a list of elements always starts at its first place */
    char **polynomials; /* the arguments after the command that are not options */
    size_t polynomial_count;
    size_t guarded_count; /* how many of those came after "--" */
} options;

/* Returns the status to exit with, or GO_ON if there is a command to run. It reorders argv. */
enum { GO_ON = -1 };
int read_options(options *o, int argc, char **argv);

/* Whether the command makes polynomials, and so reads none. */
bool makes_polynomials(command kind);

/* Whether each of its inputs is a list of elements, and not a polynomial. */
bool reads_lists(command kind);

/* Whether it prints one answer for all its inputs together. */
bool combines_inputs(command kind);

/* Returns false if the write fails. */
bool print_help(FILE *stream);

#endif

/* The command-line tool. It uses nothing of the library but drinfeld.h. */
#ifndef TOOL_H
#define TOOL_H

#include "drinfeld.h"

#include <stdbool.h>
#include <stdio.h>

enum { EXIT_DONE = 0, EXIT_TROUBLE = 1, EXIT_BAD_INPUT = 2 };

/* ---- options.c: the command line ------------------------------------------------------------ */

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
    RANDOM,
    COMMANDS
} command;

typedef struct {
    command command;
    const char *q, *modulus, *file, *g, *delta, *a;
    uint64_t method, seed, order, integers, index, degree, count, budget, max_degree;
    bool has_seed, has_index, irreducible, json, verbose;
    char **polynomials;
    size_t polynomial_count;
} options;

/* Returns -1 to go on, or the exit status. Gathers the polynomials at the front of argv. */
int read_options(options *o, int argc, char **argv);

/* ---- input.c: files as they are saved ------------------------------------------------------- */

typedef struct {
    char *bytes;
    size_t size, room;
} buffer;

/* Reads up to `size` bytes, as soon as there are any. Returns their count, 0 at the end, or -1. */
typedef long byte_source(void *user, char *bytes, size_t size);

typedef struct {
    byte_source *source;
    void *user;
    char block[1 << 16];
    size_t at, filled; /* in the block */
    enum { UNKNOWN, UTF8, UTF16_LITTLE, UTF16_BIG } encoding;
    bool after_cr, holding, ended, broken, out_of_memory;
    buffer line, record; /* `line` is the next one, if `holding` */
    size_t line_number, record_line, record_indent;
    bool has_record, stray; /* the record looks like the rest of the one before */
} reader;

/* Reads the next polynomial's text, in UTF-8 and maybe of several lines. False at the end. */
bool read_record(reader *r);
void close_reader(reader *r);

/* ---- output.c: answers ---------------------------------------------------------------------- */

/* Each prints one line, or nothing if it fails. */
drinfeld_status print_factors(const drinfeld_factors *factors, command kind, bool json);
drinfeld_status print_polys(const drinfeld_poly *first, const drinfeld_poly *second, command kind,
                            bool json);
void print_degrees(const size_t *degrees, size_t count, bool json);
void print_verdict(bool irreducible, bool json);

/* Reports an error on standard error, and shows where it is if `offset` lies in the text. */
void print_error(const char *source, size_t line, const char *text, size_t size, size_t offset,
                 const char *message, const char *advice);

/* ---- watch.c: progress and signals ---------------------------------------------------------- */

typedef struct {
    bool verbose, terminal, showing;
    bool answered; /* so that a signal no longer cancels the work on this input */
    double started, shown, flushed;
} watcher;

void start_watching(watcher *w, drinfeld_context *context, bool verbose);
void restart_clock(watcher *w);
void clear_progress(watcher *w);
void finish_work(watcher *w);
bool interrupted(void);

/* Ends the process as the signal that interrupted it would have. */
void pass_on_interrupt(void);

/* The arguments in UTF-8, and a file by such a name or NULL for standard input; -1 if it fails. */
char **unicode_arguments(int *argc, char **argv);
int open_input(const char *path);
void close_input(int file);

/* The byte_source for a pointer to such a file. It first writes out the answers so far. */
long read_input(void *file, char *bytes, size_t size);

uint64_t fresh_seed(void);

#endif

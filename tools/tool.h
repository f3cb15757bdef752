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
    EXPAND,
    GCD,
    DIVIDE,
    POWER,
    COMPOSE,
    MINPOLY,
    ORDER,
    PRIMITIVE,
    RANDOM, /* this and those after it read no polynomials */
    LIST,
    CONWAY,
    COMMAND_COUNT
} command;

/* The options that are polynomials. */
enum { G, DELTA, A, BY, OF, OUTER, INNER, PARAMETER_COUNT };
extern const char *const parameter_names[PARAMETER_COUNT], *const command_names[COMMAND_COUNT];

typedef struct {
    command command;
    const char *q, *modulus, *file, *column, *exponent, *primes, *parameter[PARAMETER_COUNT];
    uint64_t method, seed, order, integers, index, degree, count, terms, budget, max_degree;
    uint64_t notation, print, width, elements, threads;
    bool has_seed, has_index, has_count, irreducible, primitive, json, lines, verbose;
    char **polynomials;
    size_t polynomial_count;
} options;

/* Returns -1 to go on, or the exit status. Gathers the polynomials at the front of argv. */
int read_options(options *o, int argc, char **argv);

/* ---- input.c: files as they are saved ------------------------------------------------------- */

typedef struct {
    char *bytes;
    size_t size, room;
    bool failed; /* by a lack of memory */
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
    bool has_record;
    bool maybe_comment;  /* the record may be nothing else, or a spreadsheet's error value */
    const char *fault;   /* why the record must not be read, or NULL */
    const char *column;  /* its name or number, if the file is a table */
    size_t place, cells; /* of that column, from 1; and those of the first row */
    char separator;
    bool headed; /* the first row has named it */
} reader;

/* Returns false if there is no memory. */
bool extend(buffer *b, const char *bytes, size_t size);
void append(reader *r, buffer *b, const char *bytes, size_t size);

/* Reads a line into r->line, in UTF-8. False at the end of the file. */
bool read_line(reader *r);
void close_reader(reader *r);

/* ---- records.c and tables.c: where each polynomial lies -------------------------------------- */

/* Each reads the next polynomial's text into r->record. False at the end. It may take several lines
 * of a plain file, or one cell of a table. */
bool read_record(reader *r);
bool read_cell(reader *r);

/* ---- layout.c: lines that are not what they seem --------------------------------------------- */

/* Whether a text is words alone, and how many letters and separators it has; 0 if not. */
size_t words_alone(const char *text);
bool shares_a_word(const char *words, const char *text, size_t size);

/* What is remembered of the record before. */
typedef struct {
    char text[256];
    size_t size;
} neighbour;

enum { RAISED_EXPONENTS = 1 << 16, WRAPPED = 1 << 17, HEADING = 1 << 18, MAYBE_HEADING = 1 << 19 };

/* RAISED_EXPONENTS or WRAPPED, if a record seems to be one polynomial with the one before; or 0. */
unsigned seems_joined(neighbour *before, const buffer *record);

/* ---- output.c: answers ---------------------------------------------------------------------- */

typedef struct {
    command command;
    bool json;
    size_t line;  /* to number the answer with, or 0 */
    buffer *held; /* takes the answer in place of standard output, unless it is NULL */
} style;

/* Each prints one line, or nothing if it fails. */
drinfeld_status print_factors(const style *how, const drinfeld_factors *factors);
drinfeld_status print_polys(const style *how, const drinfeld_poly *first,
                            const drinfeld_poly *second);
void print_degrees(const style *how, const size_t *degrees, size_t count);
void print_verdict(const style *how, bool verdict);
void print_order(const style *how, const char *order);

/* A text, and where it came from. */
typedef struct {
    const char *source;
    size_t line; /* or 0 */
    const char *text;
    size_t size;
} origin;

/* Reports an error on standard error, and shows where it is if `offset` lies in the text. A
 * numbered line of JSON is answered with it too. */
void print_error(const style *how, const origin *from, size_t offset, const char *message,
                 const char *advice);

/* For one of DRINFELD_WARNING_, or of those of layout.c. */
void print_warning(const origin *from, unsigned cause);
const char *advice_for(drinfeld_status status, unsigned warnings);

/* ---- watch.c: progress and signals ---------------------------------------------------------- */

typedef struct {
    bool verbose, terminal, showing;
    bool answered; /* so that a signal no longer cancels the work on this input */
    double started, shown, flushed;
    double deadline; /* at which work is cancelled, or 0 */
} watcher;

void start_watching(watcher *w, drinfeld_context *context, bool verbose);
void restart_clock(watcher *w);
void set_time_limit(watcher *w, double patience); /* in seconds; 0 for no limit */
void clear_progress(watcher *w);
void finish_work(watcher *w);
bool interrupted(void);

/* Holds standard output while an answer is written, so that a signal cannot cut that in two. */
void lock_output(void);
void unlock_output(void);

/* The errno of the first write to standard output that has failed, or 0. It must be asked before
 * anything else can change errno, and by the thread that wrote. */
int output_error(void);
int flush_output(void); /* the same, after a flush */

/* Ends the process as the signal that interrupted it would have. */
void pass_on_interrupt(void);

/* The arguments in UTF-8, and a file by such a name or NULL for standard input; -1 if it fails. */
char **unicode_arguments(int *argc, char **argv);
int open_input(const char *path);
void close_input(int file);
bool is_whole_file(int file);

/* The byte_source for a pointer to such a file. Write out the answers so far before it waits. */
long read_input(void *file, char *bytes, size_t size);

uint64_t fresh_seed(void);

/* A drinfeld_runner, which starts a thread for each task but the first. */
enum { MOST_THREADS = 256 };
void run_tasks(void *user, drinfeld_task *task, void *data, size_t count);

/* Starts a thread that lasts as long as the process, if it can. It is not needed on Windows. */
void start_daemon(void (*work)(void));

/* Returns a counter that threads share, and adds 1 to it. */
size_t take_turn(size_t *counter);

/* Watches a worker's context. Only the first shows progress. */
void watch_worker(watcher *w, drinfeld_context *context, bool shows);

/* Whether a write failed with this errno only because nobody reads. */
bool is_closed_pipe(int error);

/* ---- commands.c and setup.c: the work ---------------------------------------------------------
 */

typedef struct {
    options o;
    drinfeld_context *context;
    drinfeld_field *field;
    drinfeld_poly *parameter[PARAMETER_COUNT];
    drinfeld_poly *kept; /* the gcd so far, or the last of a list */
    uint8_t *exponent;
    size_t exponent_size;
    int negative; /* the exponent is */
    style how;
    watcher watcher;
    unsigned warned;
    bool silent;     /* it is a worker, and reports nothing */
    bool bad_option; /* an option is at fault, so that nothing can be answered */
    int status;
} session;

void note_status(session *s, int status);

/* Reports a status that is not DRINFELD_OK, and returns whether it is. */
bool check(session *s, drinfeld_status status, const origin *from);

/* Gives each warning once. */
void warn(session *s, const origin *from, unsigned causes);

/* Makes the context, and the field unless that takes long. */
bool set_up(session *s);

/* The same for a silent copy of a session that works. */
bool set_up_worker(session *worker, const session *s, bool first);

/* Makes the field, and reads the options that need it. */
bool need_field(session *s);

/* Prints the answer for f, which is NULL if the command reads none. */
drinfeld_status run_command(session *s, const drinfeld_poly *f);

/* The decimal text of the order of f, or if f is NULL, of the integer that left a polynomial of
 * that length undecided. */
drinfeld_status order_text(char **text, session *s, size_t length, const drinfeld_poly *f);

/* ---- batch.c: lines on several threads ------------------------------------------------------- */

typedef struct {
    buffer text, answer; /* which is empty if the line is left to the caller */
    size_t line;
    bool finished; /* by a worker; this changes under the lock on the output */
} entry;

typedef struct {
    session *workers;
    size_t threads, count, room, bytes, turns;
    entry *entries;
    bool open;    /* it takes lines */
    bool refused; /* its workers could not be set up, so it never will */
} batch;

/* Opens the batch, once this command's lines can be answered apart. The session has just read the
 * text `last`, and answered it. */
void open_batch(batch *b, const session *s, const char *last);

/* Takes a line, unless there is no memory. Sets *full if no more should be taken. */
bool add_to_batch(batch *b, const origin *from, bool *full);

/* Answers those that draw neither an error nor a warning. */
void run_batch(batch *b);
void close_batch(batch *b);

/* When the tool must end before its workers do: writes the answers of the batch that is running, up
 * to the first that is missing. The caller holds the lock on the output. */
void write_finished_answers(void);

extern const char usage[];
double seconds(void);
void catch_signals(void);
bool answer(session *s, const origin *from, size_t number, bool maybe_comment);
bool may_go_on(const session *s, bool flush);
void answer_file(session *s);

#endif

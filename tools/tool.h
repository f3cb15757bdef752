/* The command-line tool. It uses nothing of the library but drinfeld.h.
 *
 * main.c reads the options, sets up a session, and has each polynomial answered. One that comes
 * from a file passes through these steps:
 *
 *     input.c                 bytes become lines of UTF-8
 *     records.c               lines become records, each the text of one polynomial
 *     tables.c, cells.c       or, under --column, each row is cut down to a record
 *     files.c                 takes the records in turn; with threads, batch.c gathers them
 *     layout.c, headings.c    headings are skipped, and so are columns that number the rows
 *     rows.c, matrices.c      numbers as other programs save them become lists of coefficients
 *     session.c               the text is parsed, and any failure is reported through errors.c
 *     commands.c              the answer is computed, for some commands by lists.c or modules.c
 *     output.c                and printed
 *
 * This header has the session and its answers. The command line is in options.h, the reading of
 * files in reading.h, and all that depends on the operating system in platform.h. */
#ifndef TOOL_H
#define TOOL_H

#include "drinfeld.h"
#include "options.h"
#include "platform.h"
#include "reading.h"

enum { EXIT_DONE = 0, EXIT_TROUBLE = 1, EXIT_BAD_INPUT = 2 };

/* ---- output.c: answers ----------------------------------------------------------------------- */

/* How and where an answer is written. */
typedef struct {
    command command;
    bool json;
    size_t line;  /* the number to put before the answer, or 0 for none */
    buffer *held; /* takes the answer in place of standard output, unless it is NULL */
} style;

/* Each prints one whole line, or nothing if it fails. `second` may be NULL. */
drinfeld_status print_factors(const style *how, const drinfeld_factors *factors);
drinfeld_status print_polys(const style *how, const drinfeld_poly *first,
                            const drinfeld_poly *second);
drinfeld_status print_values(const style *how, const drinfeld_poly *list, size_t count);
drinfeld_status print_recurrence(const style *how, const drinfeld_poly *m, bool unique);
drinfeld_status print_poly_list(const style *how, const drinfeld_poly *const *entries,
                                size_t count);
void print_height(const style *how, size_t height);
void print_degrees(const style *how, const size_t *degrees, size_t count);
void print_verdict(const style *how, bool verdict);
void print_integer(const style *how, const char *digits);

/* ---- errors.c: errors and warnings ----------------------------------------------------------- */

/* A text, and where it came from. */
typedef struct {
    const char *source; /* a file, an option or an argument; empty for standard input */
    size_t line;        /* 0 if the source has no lines */
    size_t indent;      /* how many characters come before the text on that line */
    const char *text;
    size_t size;
} origin;

/* The origin of a string that comes from the command line. */
origin named_origin(const char *source, const char *text);

/* Reports an error on standard error, and shows its place if `offset` lies in the text. Under
 * --json with --lines it is also written to standard output, as that line's answer. */
void print_error(const style *how, const origin *from, size_t offset, const char *message,
                 const char *advice);

/* Adds to an error the column that was wanted, and those that were found. */
void print_columns(const char *wanted, const cell_list *found);

/* Prints a warning for each cause in the set. */
void print_warnings(const origin *from, unsigned causes);

/* What to add to the library's message, given the text's warnings. It may be empty. */
const char *advice_for(drinfeld_status status, const char *message, unsigned warnings);

/* ---- progress.c: watching the library work --------------------------------------------------- */

/* The state of one context's observer. Times are as monotonic_seconds gives them. */
typedef struct {
    bool verbose;
    bool terminal;        /* progress is to be shown */
    bool showing;         /* a line of progress is on the terminal now */
    bool answered;        /* only printing is left, which a signal must not cancel */
    const char *advice;   /* to be given once if a search runs long, or NULL */
    uint64_t usual_tries; /* the candidates that a search may take without being long */
    double started, last_shown, last_flushed;
    double deadline; /* at which work is cancelled, or 0 for none */
} watcher;

/* Becomes the context's observer. Progress is shown only if standard error is a terminal. */
void start_watching(watcher *w, drinfeld_context *context, bool verbose, bool shows_progress);
void set_time_limit(watcher *w, double seconds);
void clear_time_limit(watcher *w);

/* From now on, a search in order that runs long on a terminal brings the advice to use `random`. */
void watch_list(watcher *w, uint64_t degree, bool has_terms);

/* These come before and after the computing of each answer. */
void begin_work(watcher *w);
void finish_work(watcher *w);

/* Takes the line of progress off the terminal, before anything else is written there. */
void clear_progress(watcher *w);

/* ---- session.c, setup.c, commands.c and files.c: the work ------------------------------------ */

typedef struct {
    uint8_t *bytes; /* of the magnitude, with the most significant first */
    size_t size;
    int negative;
} big_integer;

/* A polynomial; or a list of `count` elements, which are its coefficients. */
typedef struct {
    drinfeld_poly *poly;
    size_t count;
} operand;

/* The array is the tool's to free, and its polynomials are the context's. */
typedef struct {
    drinfeld_poly **entries;
    size_t count;
} poly_array;

/* All that one thread needs to answer polynomials. */
typedef struct {
    options o;
    style how;
    watcher watcher;
    memory_pool pool;
    drinfeld_context *context;
    drinfeld_field *field;        /* NULL until need_field has made it, and the next seven */
    drinfeld_field *answer_field; /* over which the answers are */
    drinfeld_poly *parameter[PARAMETER_COUNT];
    big_integer exponent;
    operand points;
    poly_array module, other_skew; /* --module; and --by or --to */
    drinfeld_embedding *map;
    drinfeld_poly *last_result; /* gcd, lcm and list go on from this */
    unsigned doubts;            /* the causes of warnings about the last answer */
    const char *advice;         /* a command's own, for the failure that it is returning; or NULL */
    unsigned warned;            /* the causes that have had their warning */
    bool is_worker;             /* it belongs to a batch, and reports nothing */
    bool bad_option;            /* an option is at fault, so nothing can be answered */
    int status;                 /* to exit with */
} session;

/* Makes the context, and also the field if that is quick. Returns whether to go on. */
bool set_up(session *s);

/* Makes a worker with the options of s, and with a context and a field of its own. */
bool set_up_worker(session *worker, const session *s, bool shows_progress);

/* Makes the field and reads the options that need it, if that has not been done. Returns whether
 * to go on. */
bool need_field(session *s);
void close_session(session *s);

/* Reads a polynomial that an option gives, and reports any failure. Returns whether to go on. */
bool read_polynomial_option(session *s, drinfeld_poly **poly, drinfeld_field *field,
                            const origin *from);

/* The notation in which the session's answers are printed. */
uint64_t print_notation(const options *o);

/* Records a failure in the exit status. */
void note_failure(session *s, int status);

/* Returns whether the status is DRINFELD_OK, and reports it if it is not. */
bool check(session *s, drinfeld_status status, const origin *from);

/* The same for the value of an option. */
bool check_option(session *s, drinfeld_status status, const char *name, const char *text);

/* Warns of those causes that have not had a warning yet. */
void warn(session *s, const origin *from, unsigned causes);

/* False after a signal, a failed write or a bad option. */
bool may_go_on(const session *s);

/* Sets the number that --lines puts before the next answer. */
void number_answer(session *s, size_t number);

/* Reports a text that the tool itself refuses. */
void refuse(session *s, const origin *from, size_t offset, const char *message);

/* Reads a text as the command's input. */
drinfeld_status parse_input(const session *s, operand *input, const char *text, size_t size);

/* The causes of warnings about f, which has just been parsed. */
unsigned warnings_about(const session *s, const drinfeld_poly *f);

/* Prints the answer or the error for a text, or for each row if it is a matrix. `text` is the
 * origin's, and may be rewritten. Returns true only if it was a single polynomial. If it is
 * `maybe_comment` and turns out to be a comment, nothing is printed. */
bool answer_text(session *s, const origin *from, char *text, bool maybe_comment);

/* Whether a text that rewrite_row has seen is to be parsed as it now is, without a message. */
bool is_one_polynomial(const session *s, const char *text, row_report report);

/* Answers each polynomial of --file, or of standard input. */
void answer_file(session *s);

/* Computes and prints the answer for an input, which is empty if the command reads none. */
drinfeld_status run_command(session *s, operand input);

/* The decimal text of the integer that the library could not split, when it left a question about a
 * polynomial of that length undecided. */
drinfeld_status unsplit_text(char **text, session *s, size_t length);

/* ---- lists.c, elements.c and modules.c: more commands ---------------------------------------- */

/* Each is a step of need_field. It does nothing unless the command needs it, and returns whether to
 * go on. */
bool read_points(session *s);
bool choose_base(session *s);
bool prepare_map(session *s);
bool read_skew_polynomials(session *s);

drinfeld_status answer_recurrence(session *s, operand terms);
drinfeld_status answer_for_module(session *s, const drinfeld_poly *f);
drinfeld_status answer_values(session *s, const drinfeld_poly *f);

/* ---- batch.c: records on several threads ----------------------------------------------------- */

typedef struct {
    buffer text;
    size_t line;
    buffer answer; /* empty if the workers have left this entry to the main thread */
    bool finished; /* a worker is done with it; this is read and set under the lock on the output */
} entry;

typedef struct {
    bool open;    /* it takes records */
    bool refused; /* its workers could not be set up, so it never will */
    session *workers;
    size_t threads;
    entry *entries;
    size_t count, room; /* of entries */
    size_t bytes;       /* of their texts */
    size_t turns;       /* how many runs of entries the workers have claimed */
} batch;

/* Opens the batch, if from now on each record can be answered without the others. The session has
 * just answered the text `last`. */
void try_to_open_batch(batch *b, const session *s, const char *last);

/* Copies a record into an open batch that is not full. Returns false if there is no memory. */
bool add_to_batch(batch *b, const origin *from);
bool batch_is_full(const batch *b);

/* Has the workers answer those entries that draw neither an error nor a warning. */
void run_batch(batch *b);
void close_batch(batch *b);

/* For when the tool must end before its workers do. Writes the answers of the batch that is
 * running, up to the first that is missing. The caller holds the lock on the output. */
void write_finished_answers(void);

#endif

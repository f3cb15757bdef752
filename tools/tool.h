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
 * Only system.c, signals.c, threads.c and memory.c depend on the operating system. */
#ifndef TOOL_H
#define TOOL_H

#include "drinfeld.h"

#include <stdbool.h>
#include <stdio.h>

enum { EXIT_DONE = 0, EXIT_TROUBLE = 1, EXIT_BAD_INPUT = 2 };

/* ---- options.c and help.c: the command line -------------------------------------------------- */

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

/* ---- input.c: from bytes to lines ------------------------------------------------------------ */

/* Whether a byte of UTF-8 is not the first of its character. */
bool continues_character(char byte);
size_t count_characters(const char *text, size_t size);

/* A string that grows. Once anything has been added, a zero byte follows its `size` bytes. */
typedef struct {
    char *bytes;
    size_t size, room;
    bool failed; /* it could not grow, and will not try again */
} buffer;

/* Adds bytes to the end. Returns false if there is no memory. */
bool extend(buffer *b, const char *bytes, size_t size);

/* Reads up to `size` bytes, as soon as there are any. Returns their count, or 0 at the end of the
 * file, or -1 after an error. */
typedef long byte_source(void *user, char *bytes, size_t size);

typedef enum { ENCODING_UNKNOWN, UTF8, UTF16_LITTLE, UTF16_BIG } text_encoding;

/* The bytes of a text from `start` up to, but not including, `end`. */
typedef struct {
    size_t start, end;
} span;

/* A row that has been split. Cells are numbered from 1. */
typedef struct {
    const char *text; /* of the row */
    buffer spans;     /* holds a span for each cell, without its padding and quotation marks */
    size_t count;
    size_t used; /* the number of the last cell that is not empty */
} cell_list;

/* Where the polynomials are in a table. */
typedef struct {
    char separator;     /* a space if the columns are aligned with spaces */
    size_t width;       /* in cells; 0 until it is known */
    size_t first, last; /* the columns to read, which may run from right to left */
} table_layout;

/* A file that is being read. Start with the first three members set and the rest zero. */
typedef struct {
    byte_source *source;
    void *user;
    const char *column; /* the value of --column, or NULL */

    /* The bytes. Those of the block from `at` up to `filled` are still to be read. */
    char block[1 << 16];
    size_t at, filled;
    bool ended, read_failed, out_of_memory;

    /* The last line. */
    text_encoding encoding;
    buffer line;
    size_t line_number;
    bool after_cr;        /* it ended in CR, so an LF next belongs to it */
    bool line_is_pending; /* it was read too early, and starts the next record */

    /* The last record. */
    buffer record;
    size_t record_line;   /* the number of its first line */
    size_t record_indent; /* in bytes */
    bool has_record;      /* the file has had one */
    bool maybe_comment;   /* it is either a comment or a spreadsheet's error value */
    const char *fault;    /* why it must be refused without being parsed, or NULL */
    size_t fault_offset;
    unsigned warning;    /* a cause that has come up since the record before, or 0 */
    size_t warning_line; /* where that was */

    /* The table, if the file is one. */
    char named_separator; /* from a line such as "sep=;", or 0 */
    buffer comment;       /* the last comment before the first row, without its mark */
    size_t comment_line;
    table_layout table;
    bool has_heading;  /* a row named the columns that --column asks for */
    bool lacks_column; /* none did, and the record holds the likeliest heading */
    cell_list cells;   /* of the row that was split last */
    buffer spare;      /* in which the record is cut down */
} reader;

/* Extends one of the reader's buffers, and notes in the reader if there is no memory. */
void append(reader *r, buffer *b, const char *bytes, size_t size);

/* Reads a line into r->line, in UTF-8. Returns false at the end of the file or after a failure. */
bool read_line(reader *r);
bool reader_failed(const reader *r);
void close_reader(reader *r);

/* ---- records.c and tables.c: from lines to records ------------------------------------------- */

/* Each reads the next polynomial's text into r->record, and returns false if there is none. A
 * record is one or more lines of a plain file, or the chosen cells of a table's row. */
bool read_record(reader *r);
bool read_cells(reader *r);

/* ---- cells.c: the cells of a row ------------------------------------------------------------- */

/* The characters that may stand between the contents of two cells. */
extern const char between_cells[];

/* Whether the row has only separators and spaces. */
bool is_empty_row(const buffer *row);

/* If the row is one such as "sep=;", by which Excel lets a file name its separator, notes that. */
bool take_separator_line(reader *r, const buffer *row);

/* Copies the row, which is a comment, into r->comment. */
void keep_comment(reader *r, const buffer *row, size_t line);

/* These split a row into r->cells. The second chooses the separator, and returns it. */
void split_row(reader *r, const buffer *row, char separator);
char split_row_by_guess(reader *r, const buffer *row);

/* The span is empty if the row is too short. */
span cell_at(const cell_list *cells, size_t number);
bool cell_is(const cell_list *cells, size_t number, const char *name, size_t length,
             bool ignore_case);

/* Whether each of those cells is one letter or ends in a digit, as b and c0 do. Such cells are
 * names of columns, and not the words of a sentence. */
bool has_short_names(const cell_list *cells, size_t first, size_t last);

/* Whether the record has one more cell than the heading, at its left. That is how pandas and R
 * write the numbers of rows. This splits the record. */
bool has_unnamed_column(reader *r, const buffer *heading, char separator);

/* The layout once such a column is counted. */
table_layout with_unnamed_column(table_layout table);

/* Cuts the record, which has just been split, down to those columns. It gets a fault if one of them
 * is empty. */
void keep_columns(reader *r, char separator, size_t first, size_t last);

/* ---- headings.c: a table that is read without --column --------------------------------------- */

/* If the row is just 0, 1, 2 and so on, as pandas names columns by default, returns how many there
 * are. Otherwise it returns 0. */
size_t numbered_columns(const buffer *row);

/* Whether the record, which is not words alone, may yet be a heading over a column of labels. */
bool may_head_labels(reader *r);

/* Lays out the table from a heading, and from the record as its first row. Returns WARNING_LABELS
 * if some column holds labels and is left out, WARNING_LABELS_KEPT if one may but is still read,
 * and otherwise 0. A `doubtful` heading is used only if it has labels to leave out. */
unsigned adopt_heading(reader *r, const buffer *heading, bool doubtful);

/* The same for the comment before the record, if that looks like a heading. */
unsigned adopt_comment(reader *r);

/* Cuts the labels off the record, and checks it against the heading. */
void fit_to_heading(reader *r, uint64_t order);

/* ---- rows.c and matrices.c: numbers as other programs save them ------------------------------ */

typedef struct {
    span numbers;      /* the part that has only numbers, brackets and separators; often empty */
    const char *fault; /* why the text must be refused, or NULL */
    size_t fault_offset;
} row_report;

/* Rewrites a row of coefficients as the library reads it. The text keeps its size, and each number
 * its place. Any other text is left as it is, and a second call changes nothing. */
row_report rewrite_row(char *text, size_t size, const options *o);

/* Puts a comma between any two of the numbers that only blanks separate. */
void put_commas(char *text, span numbers);

typedef enum {
    NO_MATRIX,
    DOUBTFUL_MATRIX, /* it is read as one polynomial, with a warning */
    MATRIX,
    ONE_COLUMN,
    UNEVEN_MATRIX,
    ROWS_OR_ELEMENTS /* over an extension, where the options do not say which */
} matrix_verdict;

matrix_verdict judge_matrix(const char *text, span numbers, const options *o, bool over_extension);

/* The first row of a matrix that starts at or after `from`. It is empty if there is none. */
span next_matrix_row(const char *text, size_t from, size_t end);

/* ---- layout.c: records that are probably not polynomials of their own ------------------------ */

/* The tool's own causes of warnings. They share a set of bits with those of DRINFELD_WARNING_. */
enum {
    WARNING_LOWER_RANK = 1 << 13,
    WARNING_SHORT_SEQUENCE = 1 << 14,
    WARNING_IDLE_FOR_LISTS = 1 << 15,
    WARNING_RAISED_EXPONENTS = 1 << 16,
    WARNING_WRAPPED = 1 << 17,
    WARNING_HEADING = 1 << 18,
    WARNING_MAYBE_HEADING = 1 << 19,
    WARNING_TITLE = 1 << 20,
    WARNING_LABELS = 1 << 21,
    WARNING_COLUMN_NUMBERS = 1 << 22,
    WARNING_SHORT_ROW = 1 << 23,
    WARNING_MATRIX_LINES = 1 << 24,
    WARNING_CONSTANT = 1 << 25,
    WARNING_OPTION = 1 << 26,
    WARNING_IDLE_ELEMENTS = 1 << 27,
    WARNING_IDLE_WIDTH = 1 << 28,
    WARNING_POSITIONS = 1 << 29,
    WARNING_LABELS_KEPT = 1 << 30
};

/* Whether a text is words alone, as a heading is. ONE_LETTER is the case that may as well be a
 * polynomial: one cell, with a single letter or two of them side by side. */
typedef enum { NOT_WORDS, ONE_LETTER, WORDS } wordiness;
wordiness classify_words(const char *text);

/* Whether a text starts with a word and has no sum or power, as a title does. */
bool is_prose(const char *text);

/* Whether any of the words occurs as a whole word in the text. */
bool shares_a_word(const char *words, const char *text, size_t size);

/* A copy of the previous record. It is empty if there was none, or if that was too long. */
typedef struct {
    char text[256];
    size_t size;
} previous_record;

/* If the record seems to be one polynomial with the previous one, returns WARNING_RAISED_EXPONENTS
 * or WARNING_WRAPPED, and otherwise 0. The record then becomes the previous one. */
unsigned seems_joined(previous_record *previous, const buffer *record);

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

/* ---- signals.c: stopping without losing answers ---------------------------------------------- */

void catch_signals(void);
bool interrupted(void);

/* Ends the process as the signal that interrupted it would have. */
void pass_on_interrupt(void);

/* Reads as a byte_source does. A signal that comes meanwhile ends the process at once, so the
 * caller must flush its answers first. */
long read_input(int file, char *bytes, size_t size);

/* ---- system.c: the clock, files and standard output ------------------------------------------ */

double monotonic_seconds(void);
uint64_t fresh_seed(void);

/* The program's arguments in UTF-8. */
char **unicode_arguments(int *argc, char **argv);

/* Opens a file whose name is in UTF-8, or standard input for NULL. Returns -1 if that fails. */
int open_input(const char *path);
void close_input(int file);
bool is_regular_file(int file);
bool is_terminal(FILE *stream);

/* Gives standard output a large buffer, unless it is a terminal. */
void buffer_output(void);

/* Standard output is locked while an answer is written, so that a signal cannot cut one in two. */
void lock_output(void);
void unlock_output(void);

/* The errno of the first write to standard output that has failed, or 0. The thread that wrote must
 * call this before anything else can change errno. */
int output_error(void);

/* The same, after a flush. */
int flush_output(void);

/* Whether a write failed with this errno only because its reader has gone. */
bool is_closed_pipe(int error);

/* ---- memory.c: the allocator ----------------------------------------------------------------- */

/* A small block has a whole number of steps. The step is a multiple of malloc's alignment. */
enum { POOL_STEP = 16, POOL_MOST_STEPS = 16 };

typedef struct pool_link {
    struct pool_link *next;
} pool_link;

/* It starts as all zeros, and serves one context. */
typedef struct {
    pool_link *slabs;                      /* the newest first */
    size_t slab_size, slab_used;           /* the bytes of the newest */
    pool_link *spare[POOL_MOST_STEPS + 1]; /* the small blocks that are free, by their steps */
} memory_pool;

/* Its `user` is the pool. */
drinfeld_allocator allocate_from_pool;

/* Frees the slabs, once the context has been freed. */
void empty_pool(memory_pool *pool);

/* ---- threads.c ------------------------------------------------------------------------------- */

/* A drinfeld_runner for up to MOST_THREADS tasks. It starts a thread for each but the first. */
enum { MOST_THREADS = 256 };
void run_tasks(void *user, drinfeld_task *task, void *data, size_t count);

/* Starts a thread that lasts as long as the process, if it can. Windows does not need this. */
void start_daemon(void (*work)(void));

/* Adds 1 to a counter that threads share, and returns its old value. */
size_t take_turn(size_t *counter);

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

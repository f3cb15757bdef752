/* Reading a file: from its bytes to the text of each polynomial. tool.h lists the steps. */
#ifndef TOOL_READING_H
#define TOOL_READING_H

#include "drinfeld.h"
#include "options.h"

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

#endif

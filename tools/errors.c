/* Prints errors and warnings. Each says where the trouble is, what it is, and if possible which
 * option would help:
 *
 *     drinfeld: line 2, column 3: this character has no meaning here
 *       x ? 1
 *         ^
 *
 * Messages also go into JSON as they are, so none may hold a quotation mark or a backslash. */
#include "tool.h"

#include <string.h>

origin named_origin(const char *source, const char *text)
{
    return (origin){.source = source, .line = 0, .text = text, .size = strlen(text)};
}

/* ---- Showing the place ----------------------------------------------------------------------- */

typedef struct {
    size_t line;       /* 0 if the source has no lines */
    size_t column;     /* in characters, from 1 */
    size_t line_start; /* the offset of that line in the text */
} place;

/* A text may have been wrapped over several lines of its file. */
static place place_of(const origin *from, size_t offset)
{
    place p = {.line = from->line};
    for (size_t i = 0; i < offset; i++) {
        if (from->text[i] != '\n')
            continue;
        p.line_start = i + 1;
        if (from->line > 0)
            p.line++;
    }
    p.column = count_characters(from->text + p.line_start, offset - p.line_start) + 1;
    if (p.line_start == 0)
        p.column += from->indent;
    return p;
}

/* An excerpt reaches about this many bytes to each side, and cuts no character in two. */
enum { REACH = 36, LONGEST_CHARACTER = 4 };

static size_t excerpt_start(const char *text, size_t line_start, size_t offset)
{
    size_t start = offset - line_start > REACH ? offset - REACH : line_start;
    while (start < offset && continues_character(text[start]))
        start++;
    return start;
}

static size_t excerpt_end(const char *text, size_t size, size_t offset)
{
    size_t end = offset;
    for (; end < size && text[end] != '\n'; end++) {
        const size_t extra = continues_character(text[end]) ? LONGEST_CHARACTER - 1 : 0;
        if (end >= offset + REACH + extra)
            break;
    }
    return end;
}

/* Control characters become spaces, so that they cannot act on a terminal. */
static char made_harmless(char c)
{
    const bool is_control = (unsigned char)c < ' ' || c == 0x7f;
    return (char)(is_control ? ' ' : c);
}

/* Prints the part of the line round the offset, and a caret under that place. */
static void print_excerpt(const origin *from, size_t line_start, size_t offset)
{
    const char *text = from->text;
    const size_t start = excerpt_start(text, line_start, offset);
    const size_t end = excerpt_end(text, from->size, offset);
    const char *before = start > line_start ? "..." : "";
    const char *after = end < from->size && text[end] != '\n' ? "..." : "";

    char excerpt[2 * REACH + LONGEST_CHARACTER];
    for (size_t i = start; i < end; i++)
        excerpt[i - start] = made_harmless(text[i]);
    const size_t indent = strlen(before) + count_characters(text + start, offset - start);
    fprintf(stderr, "  %s%.*s%s\n  %*s^\n", before, (int)(end - start), excerpt, after, (int)indent,
            "");
}

/* The answers so far are flushed first, so that the two streams keep their order on a terminal. */
static void begin_message(const char *source, size_t line)
{
    flush_output();
    fprintf(stderr, "drinfeld: %s", source);
    if (line > 0)
        fprintf(stderr, "%sline %llu", *source ? ", " : "", (unsigned long long)line);
}

void print_error(const style *how, const origin *from, size_t offset, const char *message,
                 const char *advice)
{
    const bool in_text = offset <= from->size;
    const place p = place_of(from, in_text ? offset : 0);
    if (how->json && how->line > 0) {
        const size_t line = p.line > 0 ? p.line : how->line;
        printf("{\"line\": %llu, \"column\": %llu, \"error\": \"%s%s\"}\n",
               (unsigned long long)line, (unsigned long long)p.column, message, advice);
    }
    begin_message(from->source, p.line);
    if (in_text || p.line > 0)
        fprintf(stderr, ", column %llu", (unsigned long long)p.column);
    fprintf(stderr, ": %s%s\n", message, advice);
    if (in_text)
        print_excerpt(from, p.line_start, offset);
}

void print_columns(const char *wanted, const cell_list *found)
{
    enum { MOST_SHOWN = 40 };
    fprintf(stderr, "  wanted: '%s'\n  found: ", wanted);
    for (size_t number = 1; number <= found->used && number <= MOST_SHOWN; number++) {
        const span cell = cell_at(found, number);
        const size_t end = excerpt_end(found->text, cell.end, cell.start);
        fputs(number > 1 ? ", '" : " '", stderr);
        for (size_t i = cell.start; i < end; i++)
            fputc(made_harmless(found->text[i]), stderr);
        fputs(end < cell.end ? "...'" : "'", stderr);
    }
    fputs(found->used > MOST_SHOWN ? ", ...\n" : "\n", stderr);
}

/* ---- Warnings and advice --------------------------------------------------------------------- */

typedef struct {
    unsigned cause;
    const char *reading; /* what the tool has made of the text */
    const char *advice;  /* what to do if something else was meant */
} warning_text;

static const warning_text warning_texts[] = {
    {.cause = DRINFELD_WARNING_NUMBER,
     .reading = "this is read as a constant or a name",
     .advice = "; if it is a number that stands for the whole polynomial, give --notation decimal, "
               "binary, octal, hex, normal, reversed or koopman"},
    {.cause = DRINFELD_WARNING_EXPONENTS,
     .reading = "these numbers are read as coefficients",
     .advice = "; if they are exponents, give --notation exponents or --notation taps"},
    {.cause = DRINFELD_WARNING_CARETLESS,
     .reading = "the digits are read as part of the variable's name",
     .advice = "; if the digits after a letter are exponents, give --notation caretless"},
    {.cause = DRINFELD_WARNING_EMPTY_CELL,
     .reading = "an empty cell is skipped",
     .advice = "; if it is a coefficient, write 0 there, or pick one cell with --column"},
    {.cause = DRINFELD_WARNING_LOGARITHMS,
     .reading = "these numbers are read as integers",
     .advice = "; if they are in FLINT's fq_zech form, give --integers logarithms, and otherwise "
               "give --integers reduced"},
    {.cause = DRINFELD_WARNING_WORD,
     .reading = "this word is read as the variable",
     .advice = "; if it is a heading, give it to --column"},
    {.cause = DRINFELD_WARNING_INDEX,
     .reading = "the bracket after the variable is read as a factor",
     .advice = "; if it is an index, rename the variable, and otherwise put * before the bracket"},
    {.cause = DRINFELD_WARNING_BYTE,
     .reading = "what stands in braces is not read as hexadecimal",
     .advice = "; if it is a byte, as in the AES standard, write 0x57 in place of {57}"},
    {.cause = DRINFELD_WARNING_ROW,
     .reading = "these numbers are read in FLINT's form, where the first is the length",
     .advice = "; if they are all coefficients, put commas between them, and give --order"},
    {.cause = DRINFELD_WARNING_MATRIX,
     .reading = "each inner list is read as one element, and its numbers are reduced modulo p",
     .advice = "; if each is a polynomial, put them on separate lines, and give --order and "
               "--integers"},
    {.cause = WARNING_MATRIX_LINES,
     .reading = "all that these brackets hold is read as one polynomial",
     .advice = "; if each row is a polynomial, write the rows on separate lines, without brackets"},
    {.cause = WARNING_CONSTANT,
     .reading = "this is read as a constant polynomial, and not as an element",
     .advice = "; for the order of an element, use the command element-order"},
    {.cause = WARNING_SHORT_SEQUENCE,
     .reading =
         "the sequence is too short to fix its polynomial, and others of that degree fit it too",
     .advice = "; a polynomial of degree L needs 2L terms, all on one line, as paste -sd, makes of "
               "a column"},
    {.cause = WARNING_LOWER_RANK,
     .reading = "a module's last coefficient is zero modulo this polynomial, so its rank is lower",
     .advice = "; the coefficients go from tau^0 up"},
    {.cause = WARNING_IDLE_FOR_LISTS,
     .reading = "this option does not apply to a list of elements",
     .advice = "; a list is always read as text, from its first element to its last"},
    {.cause = WARNING_OPTION,
     .reading = "there is no such option, so this is read as a polynomial",
     .advice = "; see --help for the options, or put -- and a space before a polynomial"},
    {.cause = WARNING_IDLE_ELEMENTS,
     .reading = "this option has no effect",
     .advice = "; it applies only where the elements of an extension field are printed as text"},
    {.cause = WARNING_IDLE_WIDTH,
     .reading = "this option has no effect",
     .advice = "; to read a CRC's constant, give --notation normal, reversed or koopman too"},
    {.cause = WARNING_RAISED_EXPONENTS,
     .reading = "this line and the next are read as two polynomials",
     .advice = "; if this line holds the exponents of the next, have the other system print on "
               "one line"},
    {.cause = WARNING_WRAPPED,
     .reading = "this line and the next are read as two polynomials",
     .advice = "; if it was wrapped, join the two lines, or end this one with a backslash"},
    {.cause = WARNING_HEADING,
     .reading = "this line is skipped as a heading, and the rows below it are read whole",
     .advice = "; to read only some of its columns, give --column NAME or --column FIRST:LAST"},
    {.cause = WARNING_POSITIONS,
     .reading = "this line is skipped as a heading",
     .advice = "; the numbers after --column count the columns from 1, and are not names in it"},
    {.cause = WARNING_LABELS_KEPT,
     .reading = "this may be a heading with a column that names the rows, but every column is read",
     .advice = "; to read only some, give --column FIRST:LAST"},
    {.cause = WARNING_TITLE,
     .reading = "this line is skipped as a title",
     .advice = "; to skip it without a warning, put # and a space before it"},
    {.cause = WARNING_LABELS,
     .reading = "this heading has a column that numbers or names the rows, which is left out",
     .advice = "; to choose the columns yourself, give --column FIRST:LAST"},
    {.cause = WARNING_COLUMN_NUMBERS,
     .reading = "these numbers are read as coefficients",
     .advice = "; if they are a heading, put # and a space before them"},
    {.cause = WARNING_SHORT_ROW,
     .reading = "this row ends before the heading does, and is read as a shorter polynomial",
     .advice = "; to have such rows refused, give --column FIRST:LAST"},
    {.cause = WARNING_MAYBE_HEADING,
     .reading = "this letter is read as a polynomial",
     .advice = "; if it is a heading, give it to --column"},
};

enum { WARNING_TEXT_COUNT = sizeof warning_texts / sizeof *warning_texts };

void print_warnings(const origin *from, unsigned causes)
{
    for (size_t i = 0; i < WARNING_TEXT_COUNT; i++) {
        const warning_text *warning = &warning_texts[i];
        if (causes & warning->cause) {
            begin_message(from->source, from->line);
            fprintf(stderr, ": warning: %s%s\n", warning->reading, warning->advice);
        }
    }
}

/* If the warnings suggest that the text is in another notation, the advice that names it; or "". */
static const char *notation_advice(unsigned warnings)
{
    const unsigned causes = warnings & (DRINFELD_WARNING_NUMBER | DRINFELD_WARNING_EXPONENTS |
                                        DRINFELD_WARNING_CARETLESS | DRINFELD_WARNING_BYTE);
    for (size_t i = 0; i < WARNING_TEXT_COUNT; i++)
        if (causes & warning_texts[i].cause)
            return warning_texts[i].advice;
    return "";
}

const char *advice_for(drinfeld_status status, const char *message, unsigned warnings)
{
    if (warnings & DRINFELD_WARNING_BYTE && status != DRINFELD_NEEDS_MODULUS)
        return notation_advice(DRINFELD_WARNING_BYTE);
    switch (status) {
    case DRINFELD_BAD_TEXT:
        return notation_advice(warnings);
    case DRINFELD_NEEDS_ORDER:
        if (*notation_advice(warnings))
            return "; give --order low or --order high, or if these are exponents, --notation "
                   "exponents or --notation taps";
        return "; give --order low if the constant term comes first, or --order high if it comes "
               "last";
    case DRINFELD_NEEDS_INTEGERS:
        return "; give --integers packed (as galois reads it) or --integers reduced (as Sage does)";
    case DRINFELD_NEEDS_MODULUS:
        return "; give --modulus with a polynomial, or with default (for text that this tool "
               "printed) or conway (for text from Sage, Magma or GAP)";
    case DRINFELD_NEEDS_WIDTH:
        return "; give --width with the degree of the CRC";
    case DRINFELD_NEEDS_VARIABLE:
        return "; give --variable with the name of the variable";
    case DRINFELD_PAST_LIMIT: /* of the limits, only that on the degree has an option */
        return strstr(message, "degree") ? "; --max-degree sets it" : "";
    case DRINFELD_BAD_ARGUMENT:
        if (strstr(message, "must be an element"))
            return "; over an extension, write it in the generator, which is never called x";
        if (strstr(message, "different variables"))
            return "; write them all in one, or if the other name is the generator's, give "
                   "--variable with the variable's";
        return "";
    case DRINFELD_NO_LOGARITHM:
        return "; --base chooses the base";
    case DRINFELD_UNDECIDED:
        return strstr(message, "image") ? "; give it with --image" : "";
    case DRINFELD_WRONG_FIELD:
        return "; the text must agree with -q and --modulus";
    default:
        return "";
    }
}

/* Errors and warnings, with the option that would help. None of their texts needs escaping in JSON.
 */
#include "tool.h"

#include <string.h>

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static size_t count_characters(const char *text, size_t from, size_t to)
{
    size_t count = 0;
    for (size_t i = from; i < to; i++)
        count += !continues_character(text[i]);
    return count;
}

/* The part of the line round the offset, and a caret under it. */
static void print_excerpt(const char *text, size_t size, size_t start, size_t offset)
{
    enum { REACH = 36 };
    size_t from = offset - start > REACH ? offset - REACH : start, to = offset;
    while (from < offset && continues_character(text[from]))
        from++;
    while (to < size && text[to] != '\n' &&
           to < offset + REACH + (continues_character(text[to]) ? 3 : 0))
        to++;
    char excerpt[2 * REACH + 4];
    for (size_t i = from; i < to; i++)
        excerpt[i - from] = (char)((unsigned char)text[i] < ' ' || text[i] == 0x7f ? ' ' : text[i]);
    fprintf(stderr, "  %s%.*s%s\n  %*s^\n", from > start ? "..." : "", (int)(to - from), excerpt,
            to < size && text[to] != '\n' ? "..." : "",
            (int)count_characters(text, from, offset) + (from > start ? 3 : 0), "");
}

static void print_place(const char *source, size_t line)
{
    flush_output();
    fprintf(stderr, "drinfeld: %s", source);
    if (line)
        fprintf(stderr, "%sline %llu", *source ? ", " : "", (unsigned long long)line);
}

void print_error(const style *how, const origin *from, size_t offset, const char *message,
                 const char *advice)
{
    const bool placed = offset <= from->size;
    size_t start = 0, line = from->line;
    for (size_t i = 0; placed && i < offset; i++)
        if (from->text[i] == '\n') {
            line += line > 0;
            start = i + 1;
        }
    const unsigned long long column =
        (placed ? count_characters(from->text, start, offset) : 0) + 1;
    if (how->json && how->line)
        printf("{\"line\": %llu, \"column\": %llu, \"error\": \"%s%s\"}\n",
               (unsigned long long)(line ? line : how->line), column, message, advice);
    print_place(from->source, line);
    if (placed || line)
        fprintf(stderr, ", column %llu", column);
    fprintf(stderr, ": %s%s\n", message, advice);
    if (placed)
        print_excerpt(from->text, from->size, start, offset);
}

static const struct {
    unsigned cause;
    const char *reading, *advice;
} warning_texts[] = {
    {DRINFELD_WARNING_NUMBER, "this is read as a constant or a name",
     "; if a number stands for the polynomial, give --notation decimal, binary, octal, hex, "
     "normal, reversed or koopman"},
    {DRINFELD_WARNING_EXPONENTS, "these numbers are read as coefficients",
     "; if they are exponents, give --notation exponents or --notation taps"},
    {DRINFELD_WARNING_CARETLESS, "digits are read as part of the variable's name",
     "; if they are exponents, give --notation caretless"},
    {DRINFELD_WARNING_EMPTY_CELL, "an empty cell is passed over",
     "; if it is a coefficient, write 0 there, or pick one cell with --column"},
    {DRINFELD_WARNING_LOGARITHMS, "these numbers are read as integers",
     "; for FLINT's fq_zech form give --integers logarithms, and otherwise --integers reduced"},
    {DRINFELD_WARNING_WORD, "this word is read as the variable",
     "; if it is a heading, give it to --column"},
    {DRINFELD_WARNING_INDEX, "the bracket after the variable is read as a factor",
     "; if it is an index, rename the variable, and otherwise put * between"},
    {RAISED_EXPONENTS, "this line and the next are read as two polynomials",
     "; if these are exponents, have the other system print on one line"},
    {WRAPPED, "this line and the next are read as two polynomials",
     "; if it was wrapped, join them, or end it with a backslash"},
    {HEADING, "this line is skipped as a heading", "; --column can name it"},
    {MAYBE_HEADING, "this letter is read as a polynomial",
     "; if it is a heading, give it to --column"}};

void print_warning(const origin *from, unsigned cause)
{
    for (size_t i = 0; i < sizeof warning_texts / sizeof *warning_texts; i++)
        if (cause & warning_texts[i].cause) {
            print_place(from->source, from->line);
            fprintf(stderr, ": warning: %s%s\n", warning_texts[i].reading, warning_texts[i].advice);
        }
}

const char *advice_for(drinfeld_status status, unsigned warnings)
{
    for (size_t i = 0; i < 3 && (status == DRINFELD_BAD_TEXT || status == DRINFELD_NEEDS_ORDER);
         i++)
        if (warnings & warning_texts[i].cause)
            return status == DRINFELD_BAD_TEXT
                       ? warning_texts[i].advice
                       : "; give --order low or --order high, or if these are exponents, "
                         "--notation exponents or --notation taps";
    switch (status) {
    case DRINFELD_NEEDS_ORDER:
        return "; give --order low or --order high";
    case DRINFELD_NEEDS_INTEGERS:
        return "; give --integers packed (as galois reads it) or --integers reduced (as Sage does)";
    case DRINFELD_NEEDS_MODULUS:
        return "; give --modulus: a polynomial, default (as this tool prints) or conway (as Sage, "
               "Magma and GAP do)";
    case DRINFELD_NEEDS_WIDTH:
        return "; give --width";
    case DRINFELD_WRONG_FIELD:
        return "; it must agree with -q and --modulus";
    case DRINFELD_UNDECIDED:
        return "; give primes of this with --primes: ";
    default:
        return "";
    }
}

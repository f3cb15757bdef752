/* Tells a matrix, which has a polynomial in each row, from a list that is one polynomial.
 *
 *     [5 0 1; 3 3 1]              as MATLAB and PARI/GP take it
 *     [[5 0 1]                    as NumPy prints it
 *      [3 3 1]]
 *     [[5, 0, 1], [3, 3, 1]]      as Python does
 *
 * Over an extension, NTL writes one polynomial as a list of lists too. So there such a list is a
 * matrix only if it is not just as NTL writes it, and the user has given --order and --integers,
 * for which NTL's lists have no need. */
#include "tool.h"

#include <ctype.h>
#include <string.h>

static const char row_ends[] = "[];";

span next_matrix_row(const char *text, size_t from, size_t end)
{
    while (from < end) {
        const size_t start = from + strspn(text + from, " \t\n");
        from = start + strcspn(text + start, row_ends);
        if (from <= end && strcspn(text + start, "0123456789") < from - start)
            return (span){.start = start, .end = from};
        from++;
    }
    return (span){.start = end, .end = end};
}

/* The lengths of some rows. */
typedef struct {
    size_t count, shortest, longest;
} row_lengths;

static void add_row(row_lengths *rows, size_t length)
{
    if (rows->count == 0 || length < rows->shortest)
        rows->shortest = length;
    if (length > rows->longest)
        rows->longest = length;
    rows->count++;
}

typedef struct {
    bool is_sound;    /* one pair of brackets holds it all, and every number is equally deep */
    size_t depth;     /* of the numbers in brackets */
    row_lengths rows; /* as brackets and semicolons divide them */
    row_lengths lines;
    bool has_commas, has_semicolons;
} list_shape;

static list_shape shape_of(const char *text, span numbers)
{
    list_shape shape = {.is_sound = false};
    size_t depth = 0, deepest = 0, in_row = 0, in_line = 0;
    for (size_t at = numbers.start; at < numbers.end; at++) {
        const char c = text[at];
        const bool is_last = at + 1 == numbers.end;
        if (c == '[')
            depth++;
        if (depth == 0 || (c == '[' && text[at + 1] == ']'))
            return shape;
        deepest = depth > deepest ? depth : deepest;
        if (isdigit((unsigned char)c) && !isdigit((unsigned char)text[at + 1])) {
            if (shape.depth > 0 && shape.depth != depth)
                return shape;
            shape.depth = depth;
            in_row++;
            in_line++;
        }
        if (in_row > 0 && strchr(row_ends, c)) {
            add_row(&shape.rows, in_row);
            in_row = 0;
        }
        if (in_line > 0 && (c == '\n' || is_last)) {
            add_row(&shape.lines, in_line);
            in_line = 0;
        }
        shape.has_commas |= c == ',';
        shape.has_semicolons |= c == ';';
        if (c == ']')
            depth--;
        if (depth == 0 && !is_last)
            return shape;
    }
    shape.is_sound = depth == 0 && shape.depth > 0 && deepest == shape.depth;
    return shape;
}

/* MATLAB may also put a line break alone between rows. But NumPy wraps one long list in the same
 * way, so only lines that are all of one length raise a doubt. */
static bool has_even_lines(const list_shape *shape)
{
    const row_lengths *lines = &shape->lines;
    return lines->count > 1 && lines->shortest > 1 && lines->shortest == lines->longest;
}

matrix_verdict judge_matrix(const char *text, span numbers, const options *o, bool over_extension)
{
    const list_shape shape = shape_of(text, numbers);
    if (!shape.is_sound || shape.depth > 2)
        return NO_MATRIX;
    if (shape.depth == 1 && !shape.has_semicolons)
        return o->row_order && !shape.has_commas && has_even_lines(&shape) ? DOUBTFUL_MATRIX
                                                                           : NO_MATRIX;
    if (shape.depth == 2 && over_extension) {
        const bool asks_for_rows = o->row_order && o->integers;
        if (shape.has_commas && !asks_for_rows)
            return ROWS_OR_ELEMENTS;
        if (!asks_for_rows)
            return has_even_lines(&shape) ? DOUBTFUL_MATRIX : NO_MATRIX;
        if (!shape.has_commas && shape.lines.count == 1) /* just as NTL writes it */
            return DOUBTFUL_MATRIX;
    }
    if (shape.rows.longest == 1 && o->notation == DRINFELD_NOTATION_TEXT)
        return ONE_COLUMN;
    const bool is_python_list = shape.depth == 2 && shape.has_commas;
    return shape.rows.shortest == shape.rows.longest || is_python_list ? MATRIX : UNEVEN_MATRIX;
}

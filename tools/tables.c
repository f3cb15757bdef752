/* One column of a file that commas, semicolons or tabs separate. */
#include "tool.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Reads a line, and more while a quoted cell is open, into the record. */
static bool read_row(reader *r)
{
    size_t quotes = 0;
    r->record.size = 0;
    r->record_line = r->line_number + 1;
    while (read_line(r)) {
        append(r, &r->record, r->line.bytes, r->line.size);
        for (size_t i = 0; i < r->line.size;
             i++) /* a quote opens a cell, and is doubled within it */
            quotes += r->line.bytes[i] == '"' &&
                      (quotes % 2 || !i || strchr(",;\t\" ", r->line.bytes[i - 1]));
        if (quotes % 2 == 0)
            break;
        append(r, &r->record, "\n", 1);
    }
    r->fault = quotes % 2 ? "this row's quotation mark is never closed" : NULL;
    return r->line_number >= r->record_line && !r->out_of_memory && !r->broken;
}

/* The separator or the end that follows the cell which starts here. */
static size_t cell_end(const buffer *row, size_t at, char separator)
{
    at += strspn(row->bytes + at, " ");
    const bool quoted = row->bytes[at] == '"';
    for (bool open = false; at < row->size && (open || row->bytes[at] != separator); at++)
        open ^= quoted && row->bytes[at] == '"';
    return at;
}

/* Up to the last that is not empty. */
static size_t count_cells(const buffer *row, char separator)
{
    size_t count = 0;
    for (size_t at = 0, i = 1; at < row->size; i++) {
        const size_t end = cell_end(row, at, separator);
        count = at + strspn(row->bytes + at, " \"") < end ? i : count;
        at = end + 1;
    }
    return count;
}

/* Takes spaces and quotes from both ends of a cell. */
static void trim(const buffer *row, size_t *from, size_t *to)
{
    while (*from < *to && (row->bytes[*from] == ' ' || row->bytes[*from] == '"'))
        ++*from;
    while (*from < *to && (row->bytes[*to - 1] == ' ' || row->bytes[*to - 1] == '"'))
        --*to;
}

/* Of the one cell that has the column's name, or 0. */
static size_t place_of_name(const reader *r, bool same_case)
{
    const buffer *row = &r->record;
    size_t place = 0, found = 0;
    for (size_t at = 0, i = 1; at < row->size; i++) {
        size_t from = at, to = cell_end(row, at, r->separator);
        const char *name = r->column;
        at = to + 1;
        for (trim(row, &from, &to); from < to && *name; from++, name++)
            if (same_case
                    ? *name != row->bytes[from]
                    : tolower((unsigned char)*name) != tolower((unsigned char)row->bytes[from]))
                break;
        found += from == to && !*name;
        place = from == to && !*name ? i : place;
    }
    return found == 1 ? place : 0;
}

/* Finds the separator and the column. Returns whether the row is a heading that names it. */
static bool read_first_row(reader *r)
{
    const buffer *row = &r->record;
    for (const char *separator = "\t;,"; !r->separator; separator++)
        if (!separator[1] || count_cells(row, *separator) > 1)
            r->separator = *separator;
    r->cells = 1;
    for (size_t at = 0; (at = cell_end(row, at, r->separator)) < row->size; at++)
        r->cells++;
    if (!r->column[strspn(r->column, "0123456789")]) {
        r->place = strtoul(r->column, NULL, 10);
        return false;
    }
    r->place = place_of_name(r, true);
    r->place = r->place ? r->place : place_of_name(r, false);
    return r->headed = r->place != 0;
}

/* Leaves the cell, after as many spaces as there were characters, so that errors keep their places.
 */
static void keep_cell(reader *r)
{
    buffer *row = &r->record;
    size_t from = 0, size = 0;
    for (size_t i = 1; i < r->place && from < row->size; i++)
        from = cell_end(row, from, r->separator) + 1;
    from = from < row->size ? from : row->size;
    size_t to = cell_end(row, from, r->separator);
    trim(row, &from, &to);
    if (!r->fault && count_cells(row, r->separator) > r->cells)
        r->fault = "this row has more cells than the first; put a list in quotation marks";
    else if (!r->fault && from == to)
        r->fault = "this row has nothing in that column";
    for (size_t i = 0; !r->fault && i < to; i++)
        if (i >= from || (row->bytes[i] & 0xc0) != 0x80)
            row->bytes[size++] = (char)(i >= from || row->bytes[i] == '\n' ? row->bytes[i] : ' ');
    row->size = r->fault ? row->size : size;
    row->bytes[row->size] = '\0';
}

bool read_cell(reader *r)
{
    while ((r->place || !r->cells) && read_row(r)) {
        const char *row = r->record.bytes;
        if (strspn(row, ",; \t\"") == r->record.size || !strncmp(row, "# ", 2) || !strcmp(row, "#"))
            continue;
        if (!r->cells && r->record.size == 5 && !strncmp(row, "sep=", 4)) { /* as Excel takes it */
            r->separator = row[4];
            continue;
        }
        if (!r->cells && read_first_row(r))
            continue;
        if (!r->place)
            r->fault = "this first row does not have exactly one such column; see --column";
        keep_cell(r);
        return true;
    }
    return false;
}

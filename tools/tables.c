/* Reads one column of a table whose cells are separated by tabs, semicolons or commas.
 *
 * The first row decides the separator, and is a heading if --column gives a name. A cell may be in
 * quotation marks, and can then hold separators and line breaks. Each row is read into the reader's
 * record, which is then cut down to the one cell. */
#include "tool.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* ---- Rows ------------------------------------------------------------------------------------ */

/* Whether a quoted cell is open after the line, given whether one was before it. A quotation mark
 * opens one only at the start of a cell. A doubled mark within one closes it and opens it again. */
static bool quote_is_open_after(const buffer *line, bool open)
{
    for (size_t i = 0; i < line->size; i++) {
        if (line->bytes[i] != '"')
            continue;
        if (open)
            open = false;
        else
            open = i == 0 || strchr(",;\t\" ", line->bytes[i - 1]);
    }
    return open;
}

/* Reads a line into the record, and more lines while a quoted cell is open. */
static bool read_row(reader *r)
{
    bool has_line = false, quote_open = false;
    r->record.size = 0;
    r->record_line = r->line_number + 1;
    while (read_line(r)) {
        has_line = true;
        append(r, &r->record, r->line.bytes, r->line.size);
        quote_open = quote_is_open_after(&r->line, quote_open);
        if (!quote_open)
            break;
        append(r, &r->record, "\n", 1);
    }
    r->fault = quote_open ? "this row's quotation mark is never closed" : NULL;
    return has_line && !reader_failed(r);
}

static bool is_blank_or_comment(const buffer *row)
{
    return strspn(row->bytes, ",; \t\"") == row->size || strncmp(row->bytes, "# ", 2) == 0 ||
           strcmp(row->bytes, "#") == 0;
}

/* Excel lets a file name its separator in a first line such as "sep=;". */
static bool is_separator_line(const buffer *row)
{
    return row->size == strlen("sep=;") && strncmp(row->bytes, "sep=", strlen("sep=")) == 0;
}

/* ---- Cells ----------------------------------------------------------------------------------- */

/* The bytes of a row from `start` up to, but not including, `end`. */
typedef struct {
    size_t start, end;
} span;

/* The offset of the separator after the cell that starts here, or else the row's size. */
static size_t cell_end(const buffer *row, size_t start, char separator)
{
    size_t at = start + strspn(row->bytes + start, " ");
    const bool is_quoted = row->bytes[at] == '"';
    bool quote_open = false;
    for (; at < row->size; at++) {
        if (row->bytes[at] == separator && !quote_open)
            break;
        if (is_quoted && row->bytes[at] == '"')
            quote_open = !quote_open;
    }
    return at;
}

static bool is_padding(char c)
{
    return c == ' ' || c == '"';
}

/* What a cell holds, without the spaces and quotation marks at its ends. */
static span trimmed(const buffer *row, size_t start, size_t end)
{
    while (start < end && is_padding(row->bytes[start]))
        start++;
    while (start < end && is_padding(row->bytes[end - 1]))
        end--;
    return (span){.start = start, .end = end};
}

static size_t count_all_cells(const buffer *row, char separator)
{
    size_t count = 1;
    size_t end = cell_end(row, 0, separator);
    while (end < row->size) {
        count++;
        end = cell_end(row, end + 1, separator);
    }
    return count;
}

/* Counts the cells up to the last that is not empty. */
static size_t count_used_cells(const buffer *row, char separator)
{
    size_t count = 0;
    size_t start = 0;
    for (size_t number = 1; start < row->size; number++) {
        const size_t end = cell_end(row, start, separator);
        const span content = trimmed(row, start, end);
        if (content.start < content.end)
            count = number;
        start = end + 1;
    }
    return count;
}

/* What the cell with that number holds. It is empty if the row is too short. */
static span find_cell(const buffer *row, size_t number, char separator)
{
    size_t start = 0;
    for (size_t i = 1; i < number && start < row->size; i++)
        start = cell_end(row, start, separator) + 1;
    if (start > row->size)
        start = row->size;
    return trimmed(row, start, cell_end(row, start, separator));
}

/* ---- The first row --------------------------------------------------------------------------- */

static bool cell_is(const buffer *row, span cell, const char *name, bool ignore_case)
{
    const size_t length = cell.end - cell.start;
    if (strlen(name) != length)
        return false;
    for (size_t i = 0; i < length; i++) {
        const unsigned char a = (unsigned char)row->bytes[cell.start + i];
        const unsigned char b = (unsigned char)name[i];
        if (ignore_case ? tolower(a) != tolower(b) : a != b)
            return false;
    }
    return true;
}

/* The number of the cell that holds the column's name, or 0 unless exactly one does. */
static size_t number_of_named_column(const reader *r, bool ignore_case)
{
    const buffer *row = &r->record;
    size_t found = 0;
    size_t start = 0;
    for (size_t number = 1; start < row->size; number++) {
        const size_t end = cell_end(row, start, r->separator);
        if (cell_is(row, trimmed(row, start, end), r->column, ignore_case)) {
            if (found)
                return 0;
            found = number;
        }
        start = end + 1;
    }
    return found;
}

/* A comma is tried last, since commas also occur inside cells that other marks separate. */
static char guess_separator(const buffer *row)
{
    if (count_used_cells(row, '\t') > 1)
        return '\t';
    if (count_used_cells(row, ';') > 1)
        return ';';
    return ',';
}

/* Finds the separator, the width of the table, and the column. */
static void study_first_row(reader *r)
{
    if (!r->separator)
        r->separator = guess_separator(&r->record);
    r->first_row_cells = count_all_cells(&r->record, r->separator);

    const bool is_number = r->column[strspn(r->column, "0123456789")] == '\0';
    if (is_number) {
        r->column_number = strtoul(r->column, NULL, 10);
        return;
    }
    r->column_number = number_of_named_column(r, false);
    if (!r->column_number)
        r->column_number = number_of_named_column(r, true);
    r->has_heading = r->column_number != 0;
}

/* ---- The column ------------------------------------------------------------------------------ */

/* Cuts the row down to one cell. Each character before it becomes a space, and line breaks stay, so
 * that an error in the cell is reported at its line and column in the file. */
static void keep_only(buffer *row, span cell)
{
    size_t size = 0;
    for (size_t i = 0; i < cell.start; i++) {
        const char c = row->bytes[i];
        const bool continues_character = ((unsigned char)c & 0xc0) == 0x80;
        if (!continues_character) {
            row->bytes[size] = c == '\n' ? '\n' : ' ';
            size++;
        }
    }
    const size_t length = cell.end - cell.start;
    memmove(row->bytes + size, row->bytes + cell.start, length);
    row->size = size + length;
    row->bytes[row->size] = '\0';
}

/* Leaves the column's cell in the record. If the row has a fault, it is left whole. */
static void take_cell(reader *r)
{
    if (!r->column_number)
        r->fault = "this first row does not have exactly one such column; check the name or number "
                   "after --column";
    if (r->fault)
        return;
    const span cell = find_cell(&r->record, r->column_number, r->separator);
    if (count_used_cells(&r->record, r->separator) > r->first_row_cells)
        r->fault = "this row has more cells than the first; if it holds a list, put that in "
                   "quotation marks";
    else if (cell.start == cell.end)
        r->fault = "this row has nothing in that column";
    else
        keep_only(&r->record, cell);
}

bool read_cell(reader *r)
{
    const bool column_was_not_found = r->first_row_cells > 0 && !r->column_number;
    if (column_was_not_found) /* that has been reported once, and no later row can be read */
        return false;
    while (read_row(r)) {
        if (is_blank_or_comment(&r->record))
            continue;
        const bool is_first = r->first_row_cells == 0;
        if (is_first && is_separator_line(&r->record)) {
            r->separator = r->record.bytes[r->record.size - 1];
            continue;
        }
        if (is_first)
            study_first_row(r);
        if (is_first && r->has_heading)
            continue;
        take_cell(r);
        return true;
    }
    return false;
}

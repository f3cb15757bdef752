/* Reads the column, or the range of columns, that --column chooses.
 *
 * If it gives names, the rows at the top are searched for a heading that has them. Otherwise the
 * first row that is no title decides the separator and the width. Each later row is read into the
 * reader's record, which is then cut down to the chosen cells. */
#include "tool.h"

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

static bool is_comment(const buffer *row)
{
    return strncmp(row->bytes, "# ", 2) == 0 || strcmp(row->bytes, "#") == 0;
}

/* Reads a line into the record, and more lines while a quoted cell is open. */
static bool read_row(reader *r)
{
    bool has_line = false, quote_open = false;
    r->record.size = 0;
    r->record_line = r->line_number + 1;
    while (read_line(r)) {
        const bool is_whole = !has_line && is_comment(&r->line);
        has_line = true;
        append(r, &r->record, r->line.bytes, r->line.size);
        quote_open = !is_whole && quote_is_open_after(&r->line, quote_open);
        if (!quote_open)
            break;
        append(r, &r->record, "\n", 1);
    }
    r->fault = quote_open ? "this row's quotation mark is never closed" : NULL;
    r->fault_offset = 0;
    return has_line && !reader_failed(r);
}

/* Reads the next row that is neither empty nor a comment. */
static bool read_used_row(reader *r)
{
    while (read_row(r))
        if (!is_empty_row(&r->record) && !is_comment(&r->record))
            return true;
    return false;
}

/* ---- Finding the columns in a row ------------------------------------------------------------ */

/* The number of the cell that holds the name, or 0 unless exactly one does. */
static size_t find_name(const cell_list *cells, const char *name, size_t length, bool ignore_case)
{
    size_t found = 0;
    for (size_t number = 1; number <= cells->count; number++) {
        if (!cell_is(cells, number, name, length, ignore_case))
            continue;
        if (found)
            return 0;
        found = number;
    }
    return found;
}

static bool has_only_numbers(const char *column)
{
    return column[strspn(column, "0123456789:")] == '\0';
}

/* The column that a name or a number stands for, or 0. If the other end of a range is a name, then
 * digits may be one too, as the 1 of x^2:1 is. */
static size_t find_column(const reader *r, const char *name, size_t length)
{
    size_t found = 0;
    if (!has_only_numbers(r->column))
        found = find_name(&r->cells, name, length, false);
    if (found)
        return found;
    if (strspn(name, "0123456789") == length)
        return strtoul(name, NULL, 10);
    return find_name(&r->cells, name, length, true);
}

/* The layout of a table whose heading is the row that has just been split. Its width is 0 if that
 * lacks the columns. A colon may be part of a name, so the whole is tried before any range. */
static table_layout find_columns(const reader *r, char separator)
{
    const char *column = r->column;
    table_layout table = {.separator = separator};
    table.first = find_column(r, column, strlen(column));
    table.last = table.first;
    const char *colon = strchr(column, ':');
    while (colon && !(table.first && table.last)) {
        table.first = find_column(r, column, (size_t)(colon - column));
        table.last = find_column(r, colon + 1, strlen(colon + 1));
        colon = strchr(colon + 1, ':');
    }
    if (table.first && table.last)
        table.width = r->cells.count;
    return table;
}

/* The same for any row. If no mark separates its cells, they may be aligned with spaces. */
static table_layout find_columns_in(reader *r, const buffer *row)
{
    const table_layout table = find_columns(r, split_row_by_guess(r, row));
    if (table.width > 0 || r->cells.count > 1)
        return table;
    split_row(r, row, ' ');
    return find_columns(r, ' ');
}

static void copy_row(reader *r, buffer *copy, const buffer *row)
{
    copy->size = 0;
    append(r, copy, row->bytes, row->size);
}

/* Makes the record, whose cells are then listed, the error for a column that is not there. */
static void report_missing(reader *r)
{
    r->lacks_column = true;
    r->fault = "the heading does not have exactly one such column; check what follows --column";
    split_row_by_guess(r, &r->record);
    if (r->cells.count == 1)
        split_row(r, &r->record, ' ');
}

/* ---- Columns by name ------------------------------------------------------------------------- */

/* The search gives up after this many rows, not counting comments. */
enum { MOST_TITLE_ROWS = 50 };

typedef struct {
    /* A comment or a line of words may have the names by chance. So it is only a candidate, until a
     * row of the same width follows. */
    buffer candidate;
    table_layout layout; /* that it would give; of width 0 if there is none */

    /* A cell of data may equal a name, such as x. So unless a row is plainly a heading, it must be
     * wider than any row since the last empty one, not counting titles. */
    size_t cells_above;

    /* The widest row so far is taken for the heading, if none has the names. */
    buffer widest;
    size_t widest_cells, widest_line;
    size_t rows;
} heading_search;

static void consider_candidate(reader *r, heading_search *search, const buffer *row)
{
    const table_layout layout = find_columns_in(r, row);
    if (layout.width > 0) {
        copy_row(r, &search->candidate, row);
        search->layout = layout;
    }
}

/* Whether the record is the first row under the candidate. If so, sets the table's layout. */
static bool confirms_candidate(reader *r, const heading_search *search)
{
    table_layout layout = search->layout;
    if (layout.width == 0)
        return false;
    if (layout.separator == ' ') {
        /* NumPy puts a heading in a comment just as it is given, whatever separates the cells. */
        const char separator = split_row_by_guess(r, &r->record);
        if (r->cells.count > 1 && classify_words(r->record.bytes) == NOT_WORDS)
            layout.separator = separator;
        else if (has_unnamed_column(r, &search->candidate, ' '))
            layout = with_unnamed_column(layout);
    }
    split_row(r, &r->record, layout.separator);
    if (r->cells.count != layout.width)
        return false;
    r->table = layout;
    return true;
}

/* Notes the record, which is neither a heading nor a comment. If it is data under a comment of the
 * same width, that comment is the likelier heading. */
static void pass_over_row(reader *r, heading_search *search)
{
    const char separator = split_row_by_guess(r, &r->record);
    const size_t used = r->cells.used, count = r->cells.count;
    const bool is_title = used == 1 && is_prose(r->record.bytes);
    if (!is_title && used > search->cells_above)
        search->cells_above = used;
    search->rows++;
    if (used <= search->widest_cells)
        return;

    split_row(r, &r->comment, separator);
    const bool is_data = classify_words(r->record.bytes) == NOT_WORDS;
    const bool under_comment = is_data && count > 1 && r->cells.count == count;
    copy_row(r, &search->widest, under_comment ? &r->comment : &r->record);
    search->widest_line = under_comment ? r->comment_line : r->record_line;
    search->widest_cells = used;
}

typedef enum { NOT_FOUND, FOUND_IN_RECORD, FOUND_ABOVE_RECORD } finding;

static finding search_row(reader *r, heading_search *search)
{
    const buffer *row = &r->record;
    if (is_empty_row(row)) {
        search->cells_above = 0;
        return NOT_FOUND;
    }
    if (take_separator_line(r, row))
        return NOT_FOUND;
    if (!is_comment(row)) {
        const table_layout layout = find_columns(r, split_row_by_guess(r, row));
        const bool is_plainly_heading =
            strlen(r->column) > 1 && classify_words(row->bytes) == WORDS;
        if (layout.width > 0 && (is_plainly_heading || r->cells.used > search->cells_above)) {
            r->table = layout;
            return FOUND_IN_RECORD;
        }
        if (confirms_candidate(r, search))
            return FOUND_ABOVE_RECORD;
    }
    if (row->bytes[0] == '#' || row->bytes[0] == '%') {
        keep_comment(r, row, r->record_line);
        consider_candidate(r, search, &r->comment);
        return NOT_FOUND;
    }
    search->layout.width = 0;
    if (search->cells_above == 0)
        consider_candidate(r, search, row);
    pass_over_row(r, search);
    return NOT_FOUND;
}

/* Reads up to the first row under the heading. Returns false if there is none. */
static bool begin_named_table(reader *r)
{
    heading_search search = {.rows = 0};
    finding found = NOT_FOUND;
    while (found == NOT_FOUND && search.rows < MOST_TITLE_ROWS && read_row(r))
        found = search_row(r, &search);
    r->has_heading = found != NOT_FOUND;
    if (found == NOT_FOUND && search.rows > 0 && !reader_failed(r)) {
        copy_row(r, &r->record, &search.widest);
        r->record_line = search.widest_line;
        report_missing(r);
    }
    free(search.candidate.bytes);
    free(search.widest.bytes);
    if (found == FOUND_IN_RECORD)
        return read_used_row(r);
    return found == FOUND_ABOVE_RECORD || r->lacks_column;
}

/* ---- Columns by number ----------------------------------------------------------------------- */

/* Whether the text ends in a number that stands alone, as an aligned row with a label does. */
static bool ends_in_number(const buffer *row)
{
    size_t end = row->size;
    while (end > 0 && row->bytes[end - 1] == ' ')
        end--;
    size_t start = end;
    while (start > 0 && row->bytes[start - 1] != ' ')
        start--;
    char *after;
    (void)strtod(row->bytes + start, &after);
    return start > 0 && start < end && after == row->bytes + end;
}

/* Lays out the table from the record. Returns false if that should be skipped, as a title or
 * as a heading that pandas has numbered. */
static bool study_first_row(reader *r)
{
    const buffer *row = &r->record;
    r->table = find_columns(r, split_row_by_guess(r, row));
    if (r->table.width == 0) {
        report_missing(r);
        return true;
    }
    if (r->cells.used > 1)
        return !(cell_is(&r->cells, 1, "", 0, false) && numbered_columns(row) > 1);

    const wordiness words = classify_words(row->bytes);
    const bool is_title =
        is_prose(row->bytes) || words == WORDS || (words == ONE_LETTER && strchr(row->bytes, ' '));
    if (r->table.first == 1 && r->table.last == 1) {
        if (is_title) /* it may be a polynomial too, so it is read, but it sets no width */
            r->table.width = 0;
        return true;
    }
    if (is_title && !ends_in_number(row)) {
        r->table.width = 0;
        return false;
    }
    const bool is_sum =
        strpbrk(row->bytes, "*^") || strstr(row->bytes, "+ ") || strstr(row->bytes, "- ");
    if (r->cells.count == 1 && ends_in_number(row) && !is_sum) {
        split_row(r, row, ' ');
        r->table = find_columns(r, ' ');
    }
    return true;
}

/* Reads up to the first row of data. Returns false if there is none. */
static bool begin_numbered_table(reader *r)
{
    while (read_used_row(r)) {
        if (take_separator_line(r, &r->record))
            continue;
        if (study_first_row(r))
            return true;
        if (!r->warning)
            r->warning_line = r->record_line;
        const bool is_heading = r->table.width > 0;
        r->warning |= is_heading ? WARNING_POSITIONS : WARNING_TITLE;
        if (is_heading)
            return read_used_row(r);
    }
    return false;
}

/* ---- The cells ------------------------------------------------------------------------------- */

/* Leaves the chosen cells in the record. If the row has a fault, it is left whole. */
static void take_cells(reader *r)
{
    const table_layout *table = &r->table;
    split_row(r, &r->record, table->separator);
    if (table->width > 0 && r->cells.used > table->width)
        r->fault = "this row has more cells than the first; if it holds a list, put that in "
                   "quotation marks";
    else if (table->separator == ' ' && r->cells.used < table->width)
        r->fault =
            "this row has fewer cells than the first, and spaces cannot show which is missing";
    else
        keep_columns(r, table->separator, table->first, table->last);
}

bool read_cells(reader *r)
{
    if (r->lacks_column) /* that has been reported once, and no later row can be read */
        return false;
    bool has_row;
    if (r->table.width > 0)
        has_row = read_used_row(r);
    else if (has_only_numbers(r->column))
        has_row = begin_numbered_table(r);
    else
        has_row = begin_named_table(r);
    if (has_row && !r->fault)
        take_cells(r);
    return has_row && !reader_failed(r);
}

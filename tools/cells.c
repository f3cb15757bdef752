/* Splits a row of a table into cells, and cuts it down to some of them.
 *
 * Cells are separated by tabs, semicolons or commas, or are aligned with spaces. A cell may be in
 * quotation marks, and can then hold separators and line breaks. */
#include "tool.h"

#include <ctype.h>
#include <string.h>

const char between_cells[] = ",; \t\"";

/* ---- Rows that hold no cells ----------------------------------------------------------------- */

bool is_empty_row(const buffer *row)
{
    return strspn(row->bytes, between_cells) == row->size;
}

bool take_separator_line(reader *r, const buffer *row)
{
    const size_t length = strlen("sep=");
    const char *text = row->bytes[0] == '"' ? row->bytes + 1 : row->bytes;
    if (strncmp(text, "sep=", length) != 0)
        return false;
    const char separator = text[length];
    if (!separator || isalnum((unsigned char)separator))
        return false;
    const char *rest = text + length + 1;
    if (rest[strspn(rest, between_cells)] != '\0')
        return false;
    r->named_separator = separator;
    return true;
}

/* The mark becomes spaces, so that the words stay over their columns. */
void keep_comment(reader *r, const buffer *row, size_t line)
{
    r->comment.size = 0;
    r->comment_line = line;
    append(r, &r->comment, row->bytes, row->size);
    if (!reader_failed(r))
        memset(r->comment.bytes, ' ', strspn(r->comment.bytes, "#%"));
}

/* ---- Splitting ------------------------------------------------------------------------------- */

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

void split_row(reader *r, const buffer *row, char separator)
{
    cell_list *cells = &r->cells;
    cells->text = row->bytes;
    cells->spans.size = 0;
    cells->count = 0;
    cells->used = 0;
    for (size_t start = 0; row->bytes && start <= row->size;) {
        const size_t end = cell_end(row, start, separator);
        const span cell = trimmed(row, start, end);
        append(r, &cells->spans, (const char *)&cell, sizeof cell);
        if (r->out_of_memory)
            break;
        cells->count++;
        if (cell.start < cell.end)
            cells->used = cells->count;
        start = end + 1;
    }
    if (separator == ' ') /* spaces at the end make no empty cell */
        cells->count = cells->used;
}

/* A comma is tried last, since commas also occur inside cells that other marks separate. */
char split_row_by_guess(reader *r, const buffer *row)
{
    if (r->named_separator) {
        split_row(r, row, r->named_separator);
        return r->named_separator;
    }
    for (const char *separator = "\t;"; *separator; separator++) {
        split_row(r, row, *separator);
        if (r->cells.used > 1)
            return *separator;
    }
    split_row(r, row, ',');
    return ',';
}

span cell_at(const cell_list *cells, size_t number)
{
    span cell = {.start = 0, .end = 0};
    if (number >= 1 && number <= cells->count)
        memcpy(&cell, cells->spans.bytes + (number - 1) * sizeof cell, sizeof cell);
    return cell;
}

bool cell_is(const cell_list *cells, size_t number, const char *name, size_t length,
             bool ignore_case)
{
    const span cell = cell_at(cells, number);
    if (cell.end - cell.start != length)
        return false;
    for (size_t i = 0; i < length; i++) {
        const unsigned char a = (unsigned char)cells->text[cell.start + i];
        const unsigned char b = (unsigned char)name[i];
        if (ignore_case ? tolower(a) != tolower(b) : a != b)
            return false;
    }
    return true;
}

bool has_short_names(const cell_list *cells, size_t first, size_t last)
{
    for (size_t number = first; number <= last; number++) {
        const span cell = cell_at(cells, number);
        if (cell.end - cell.start > 1 && !isdigit((unsigned char)cells->text[cell.end - 1]))
            return false;
    }
    return true;
}

/* pandas aligns each name with its column. R need not, but its first row has the number 1. */
bool has_unnamed_column(reader *r, const buffer *heading, char separator)
{
    split_row(r, heading, separator);
    const size_t names = r->cells.count;
    const span first_name = cell_at(&r->cells, 1);
    const span last_name = cell_at(&r->cells, names);
    const bool is_like_r = names > 1 && classify_words(heading->bytes) == WORDS &&
                           has_short_names(&r->cells, 1, names);

    split_row(r, &r->record, separator);
    if (r->cells.used != names + 1)
        return false;
    const bool is_aligned = cell_at(&r->cells, 1).end <= first_name.start &&
                            cell_at(&r->cells, names + 1).end == last_name.end;
    return is_aligned || (is_like_r && cell_is(&r->cells, 1, "1", 1, false));
}

table_layout with_unnamed_column(table_layout table)
{
    table.width++;
    table.first++;
    table.last++;
    return table;
}

/* ---- Cutting --------------------------------------------------------------------------------- */

/* Adds a space for each character of the record in that span, but keeps its line breaks. So an
 * error in a later cell is reported at its line and column in the file. */
static void add_blanks(reader *r, span skipped)
{
    for (size_t i = skipped.start; i < skipped.end; i++) {
        const char c = r->record.bytes[i];
        if (!continues_character(c))
            append(r, &r->spare, c == '\n' ? "\n" : " ", 1);
    }
}

/* Whether a cell would turn into two, once it is joined to others by that mark. */
static bool would_split(const char *text, size_t size, const char *joint)
{
    const bool has_comma = memchr(text, ',', size) && !memchr(text, '(', size);
    return memchr(text, ';', size) || (has_comma && *joint == ',');
}

/* Semicolons stay, since they show that a comma may be a decimal point. */
void keep_columns(reader *r, char separator, size_t first, size_t last)
{
    const char *joint = separator == ';' ? ";" : ",";
    const size_t count = (first < last ? last - first : first - last) + 1;
    size_t passed = 0; /* the offset in the record that the copy has reached */
    r->spare.size = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t number = first < last ? first + i : first - i;
        const span cell = cell_at(&r->cells, number);
        const char *text = r->record.bytes + cell.start;
        const size_t size = cell.end - cell.start;
        if (size == 0 || (count > 1 && would_split(text, size, joint))) {
            r->fault =
                size == 0 ? "this row has nothing in that column"
                          : "this cell must hold one coefficient, with no comma or semicolon in it";
            r->fault_offset = number <= r->cells.count ? cell.start : r->record.size;
            return;
        }
        if (i > 0)
            append(r, &r->spare, joint, 1);
        add_blanks(r, (span){.start = passed, .end = cell.start});
        append(r, &r->spare, text, size);
        passed = cell.end + 1;
    }
    if (reader_failed(r))
        return;
    const buffer whole = r->record;
    r->record = r->spare;
    r->spare = whole;
}

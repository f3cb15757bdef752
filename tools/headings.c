/* Uses the heading of a table that is read without --column.
 *
 * Each row of such a table is one polynomial, but the heading tells two things more. A column at
 * either end may hold labels, such as the numbers that pandas gives to rows, and those are no
 * coefficients. And a row that ends before the heading does may have lost a coefficient. */
#include "tool.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* ---- Headings -------------------------------------------------------------------------------- */

/* Whether that cell of a heading is over labels. pandas calls a column "Unnamed: 0" when it has
 * read one that had no name. */
static bool heads_labels(const cell_list *heading, size_t number)
{
    static const char *const names[] = {"",   "id",  "idx",     "index",      "label",       "name",
                                        "no", "no.", "level_0", "Unnamed: 0", "Unnamed: 0.1"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (cell_is(heading, number, names[i], strlen(names[i]), true))
            return true;
    return false;
}

/* How many numbers the row has, if it has nothing else and they start at `first` and go on by that
 * step. Otherwise it returns 0. */
static size_t length_of_run(const buffer *row, long first, long step)
{
    const char *at = row->bytes + strspn(row->bytes, between_cells);
    size_t count = 0;
    for (long expected = first; isdigit((unsigned char)*at); expected += step) {
        char *end;
        if (strtol(at, &end, 10) != expected)
            return 0;
        count++;
        at = end + strspn(end, between_cells);
    }
    return *at == '\0' ? count : 0;
}

size_t numbered_columns(const buffer *row)
{
    return length_of_run(row, 0, 1);
}

/* A row of data may start with an empty cell too. So numbers after one count only if they could be
 * the exponents of the columns. */
bool may_head_labels(reader *r)
{
    const buffer *row = &r->record;
    if (row->bytes[0] == ' ' && numbered_columns(row) > 1)
        return true;
    split_row_by_guess(r, row);
    const size_t used = r->cells.used;
    if (used <= 1 || !heads_labels(&r->cells, 1))
        return false;
    const bool is_numbers =
        !row->bytes[strspn(row->bytes, "0123456789+-.eE,; \t\"")] || strstr(row->bytes, "0x");
    const bool falls = used > 3 && length_of_run(row, (long)used - 2, -1) > 0;
    return !is_numbers || numbered_columns(row) > 0 || falls;
}

static bool has_labels(table_layout table)
{
    return table.first > 1 || table.last < table.width;
}

/* What a heading says of the table under it. */
typedef struct {
    table_layout table; /* of width 0 if the record is no row under it */
    bool has_short_names;
    bool is_over_index; /* it is laid out as pandas or R does it, and so is surely no sentence */
} heading_study;

/* When pandas prints an index that has a name, it puts that on a line of its own below the heading,
 * and pads it to the width of the table. */
static bool is_name_of_index(const reader *r, const buffer *heading, size_t names)
{
    const bool has_line_above = r->record_line > 2;
    return names == 1 && has_line_above && heading->size == r->record.size &&
           heading->bytes[heading->size - 1] == ' ';
}

/* This leaves the record split. */
static heading_study study_heading(reader *r, const buffer *heading)
{
    char separator = split_row_by_guess(r, heading);
    if (r->cells.used <= 1) {
        separator = ' ';
        split_row(r, heading, separator);
    }
    const size_t names = r->cells.used;
    const bool starts_empty = cell_is(&r->cells, 1, "", 0, false);
    table_layout table = {.separator = separator, .width = names, .first = 1, .last = names};
    while (table.first < table.last && heads_labels(&r->cells, table.first))
        table.first++;
    while (table.first < table.last && heads_labels(&r->cells, table.last))
        table.last--;
    heading_study study = {.has_short_names = has_short_names(&r->cells, table.first, table.last)};

    if (has_unnamed_column(r, heading, separator)) {
        table = with_unnamed_column(table);
        study.is_over_index = true;
    } else if (is_name_of_index(r, heading, names)) {
        table.first = 2;
        table.last = r->cells.count;
        table.width = r->cells.count;
        study.is_over_index = true;
    }

    /* Two rows that both start with an empty cell may be only set in from the margin. */
    const bool is_set_in = starts_empty && cell_is(&r->cells, 1, "", 0, false) &&
                           classify_words(heading->bytes) != WORDS;
    const bool fits = separator == ' ' ? r->cells.count == table.width : !is_set_in;
    if (r->cells.count > 1 && fits)
        study.table = table;
    return study;
}

/* A heading that may as well be a sentence does not change how the rows are read. */
static unsigned adopt(reader *r, const heading_study *study, bool may_be_sentence, bool doubtful)
{
    if (study->table.width == 0)
        return 0;
    const bool labelled = has_labels(study->table);
    if (may_be_sentence && !study->has_short_names && !study->is_over_index)
        return labelled && !doubtful ? WARNING_LABELS_KEPT : 0;
    if (labelled || !doubtful)
        r->table = study->table;
    return labelled ? WARNING_LABELS : 0;
}

unsigned adopt_heading(reader *r, const buffer *heading, bool doubtful)
{
    const heading_study study = study_heading(r, heading);
    return adopt(r, &study, study.table.separator == ' ', doubtful);
}

unsigned adopt_comment(reader *r)
{
    if (r->comment.size == 0 || classify_words(r->comment.bytes) != WORDS)
        return 0;
    const heading_study study = study_heading(r, &r->comment);
    return r->cells.count == study.table.width ? adopt(r, &study, true, false) : 0;
}

/* ---- Rows ------------------------------------------------------------------------------------ */

/* With the constant term first, a row that ends early only lacks its highest terms, as it would if
 * the polynomials differ in degree. With the constant term last, every other term would move. */
static void note_short_row(reader *r, uint64_t order)
{
    if (order == DRINFELD_HIGH_FIRST) {
        r->fault = "this row ends before the heading does; write 0 for a coefficient that is zero";
        r->fault_offset = r->record.size;
    } else if (order == DRINFELD_LOW_FIRST) {
        r->warning = WARNING_SHORT_ROW;
        r->warning_line = r->record_line;
    }
}

/* The library knows no separator but the usual ones. */
static void replace_named_separator(reader *r)
{
    const char separator = r->named_separator;
    if (!separator || strchr(",; \t", separator))
        return;
    for (size_t i = 0; i < r->record.size; i++)
        if (r->record.bytes[i] == separator)
            r->record.bytes[i] = ';';
}

/* Leaves the coefficients of a row that has labels. */
static void cut_labels(reader *r, uint64_t order)
{
    const table_layout *table = &r->table;
    const size_t used = r->cells.used;
    const bool ends_in_labels = table->last < table->width;
    if (used != table->width &&
        (table->separator == ' ' || (ends_in_labels && used > table->width)))
        r->fault = "this row does not have as many cells as the heading";
    else if (ends_in_labels || used < table->first)
        keep_columns(r, table->separator, table->first, table->last);
    else if (used < table->width)
        note_short_row(r, order);
    if (!r->fault && !ends_in_labels)
        keep_columns(r, table->separator, table->first, used);
}

void fit_to_heading(reader *r, uint64_t order)
{
    if (r->fault || r->maybe_comment)
        return;
    if (r->table.width > 0) {
        split_row(r, &r->record, r->table.separator);
        const char *text = r->record.bytes;
        const bool is_number = text[strspn(text, "0123456789-. ")] == '\0';
        const bool is_row = (r->cells.count > 1 || is_number) && !strpbrk(text, "([{^");
        if (has_labels(r->table))
            cut_labels(r, order);
        else if (is_row && r->cells.used < r->table.width)
            note_short_row(r, order);
    }
    replace_named_separator(r);
}

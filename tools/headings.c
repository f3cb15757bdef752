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
    static const char *const names[] = {"",     "id", "idx",     "index",     "label",
                                        "name", "no", "level_0", "Unnamed: 0"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (cell_is(heading, number, names[i], strlen(names[i]), true))
            return true;
    return false;
}

bool counts_columns(const buffer *row)
{
    enum { FEWEST_COLUMNS = 3 };
    static const char between[] = ",; \t\"";
    const char *at = row->bytes + strspn(row->bytes, between);
    unsigned long count = 0;
    while (isdigit((unsigned char)*at)) {
        char *end;
        if (strtoul(at, &end, 10) != count)
            return false;
        count++;
        at = end + strspn(end, between);
    }
    return *at == '\0' && count >= FEWEST_COLUMNS;
}

bool may_head_labels(reader *r)
{
    if (r->record.bytes[0] == ' ' && counts_columns(&r->record))
        return true;
    split_row_by_guess(r, &r->record);
    return r->cells.used > 1 && heads_labels(&r->cells, 1);
}

/* Whether the columns to read have names such as c0 or b, and are not the words of a sentence. */
static bool has_short_names(const cell_list *heading, table_layout table)
{
    for (size_t number = table.first; number <= table.last; number++) {
        const span cell = cell_at(heading, number);
        if (cell.end - cell.start > 1 && !isdigit((unsigned char)heading->text[cell.end - 1]))
            return false;
    }
    return true;
}

static bool has_labels(table_layout table)
{
    return table.first > 1 || table.last < table.width;
}

/* The layout that the heading, which has just been split, gives. */
static table_layout layout_of_heading(const cell_list *heading, char separator)
{
    table_layout table = {
        .separator = separator, .width = heading->used, .first = 1, .last = heading->used};
    while (table.first < table.last && heads_labels(heading, table.first))
        table.first++;
    while (table.first < table.last && heads_labels(heading, table.last))
        table.last--;
    return table;
}

/* The same for words that only spaces separate. They may as well be a sentence, so the layout has
 * the width 0 unless it has labels and fits the record exactly. */
static table_layout layout_of_aligned_heading(reader *r, const buffer *heading)
{
    split_row(r, heading, ' ');
    table_layout table = layout_of_heading(&r->cells, ' ');
    const bool is_table = table.width > 0 && has_short_names(&r->cells, table);
    if (has_unnamed_column(r, heading)) {
        table.width++;
        table.first++;
        table.last++;
    }
    if (!is_table || !has_labels(table) || r->cells.count != table.width)
        table.width = 0;
    return table;
}

/* The layout that the heading gives, if the record is a row under it. Otherwise its width is 0. */
static table_layout layout_under(reader *r, const buffer *heading)
{
    const char separator = split_row_by_guess(r, heading);
    if (r->cells.used <= 1)
        return layout_of_aligned_heading(r, heading);
    table_layout table = layout_of_heading(&r->cells, separator);
    const bool starts_empty = cell_is(&r->cells, 1, "", 0, false);
    const bool is_words = classify_words(heading->bytes) == WORDS;

    /* Two rows of numbers that both start with an empty cell are only set in from the margin. */
    split_row(r, &r->record, separator);
    const bool is_set_in = starts_empty && !is_words && cell_is(&r->cells, 1, "", 0, false);
    if (r->cells.count <= 1 || is_set_in)
        table.width = 0;
    return table;
}

bool adopt_heading(reader *r, const buffer *heading, bool doubtful)
{
    const table_layout table = layout_under(r, heading);
    const bool labelled = table.width > 0 && has_labels(table);
    if (labelled || !doubtful)
        r->table = table;
    return labelled;
}

bool adopt_comment(reader *r)
{
    if (r->comment.size == 0 || classify_words(r->comment.bytes) != WORDS)
        return false;
    const table_layout table = layout_under(r, &r->comment);
    return r->cells.count == table.width && adopt_heading(r, &r->comment, true);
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
        keep_columns(r, table->first, table->last);
    else if (used < table->width)
        note_short_row(r, order);
    if (!r->fault && !ends_in_labels)
        keep_columns(r, table->first, used);
}

void fit_to_heading(reader *r, uint64_t order)
{
    if (r->fault || r->maybe_comment)
        return;
    if (r->table.width > 0) {
        split_row(r, &r->record, r->table.separator);
        const bool is_row = r->cells.count > 1 && !strpbrk(r->record.bytes, "([{");
        if (has_labels(r->table))
            cut_labels(r, order);
        else if (is_row && r->cells.used < r->table.width)
            note_short_row(r, order);
    }
    replace_named_separator(r);
}

/* Answers each record of a file or of standard input, in order.
 *
 * With threads, ordinary records are gathered into a batch. The batch is flushed, which means that
 * it is run and its answers are written, whenever it is full, before any record that may need a
 * message, and before the tool waits for a pipe. So the output is the same as with one thread. */
#include "tool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    session *s;
    const char *source; /* as messages name it */
    int file;
    bool may_wait;  /* it is a pipe or a terminal */
    int read_error; /* the errno of a failed read, which later calls would overwrite */
    reader reader;
    batch batch;
    previous_record previous;
    size_t previous_line; /* on which that record starts */
} input;

static origin origin_of(const input *in, const buffer *text, size_t line)
{
    return (origin){.source = in->source, .line = line, .text = text->bytes, .size = text->size};
}

static bool answer_line(input *in, const buffer *text, size_t line, bool maybe_comment)
{
    const origin from = origin_of(in, text, line);
    number_answer(in->s, line);
    return answer_text(in->s, &from, text->bytes, maybe_comment);
}

static void warn_at(input *in, size_t line, unsigned causes)
{
    const origin from = {.source = in->source, .line = line, .text = ""};
    warn(in->s, &from, causes);
}

/* The entries that the workers have left are answered here, each in its turn. After a signal the
 * finished answers are still written, up to the first that is missing. */
static void flush_batch(input *in)
{
    batch *b = &in->batch;
    run_batch(b);
    for (size_t i = 0; i < b->count; i++) {
        const entry *e = &b->entries[i];
        if (e->answer.size > 0) {
            fwrite(e->answer.bytes, 1, e->answer.size, stdout);
            continue;
        }
        if (!may_go_on(in->s))
            break;
        answer_line(in, &e->text, e->line, false);
    }
    output_error(); /* records the errno of a write that failed */
    b->count = 0;
}

/* The reader's byte_source. Whoever writes to a pipe may be waiting for the answers so far, so they
 * are written out before more is read. */
static long read_more(void *user, char *bytes, size_t size)
{
    input *in = user;
    if (in->may_wait)
        flush_batch(in);
    flush_output();
    if (!may_go_on(in->s))
        return -1;
    const long count = read_input(in->file, bytes, size);
    in->read_error = count < 0 ? errno : 0;
    return count;
}

static bool read_next(input *in)
{
    if (!may_go_on(in->s))
        return false;
    return in->reader.column ? read_cells(&in->reader) : read_record(&in->reader);
}

/* ---- Records --------------------------------------------------------------------------------- */

/* The order of the coefficients in a row, or 0 if rows are not read as coefficients. */
static uint64_t order_of_rows(const options *o)
{
    return o->notation == DRINFELD_NOTATION_TEXT ? o->row_order : 0;
}

static void warn_for_reader(input *in)
{
    warn_at(in, in->reader.warning_line, in->reader.warning);
    in->reader.warning = 0;
}

static void report_fault(input *in)
{
    const reader *r = &in->reader;
    const origin from = origin_of(in, &r->record, r->record_line);
    const size_t offset = r->fault_offset > 0 ? r->fault_offset : strspn(from.text, " \t");
    number_answer(in->s, from.line);
    refuse(in->s, &from, r->lacks_column ? SIZE_MAX : offset, r->fault);
    if (r->lacks_column)
        print_columns(r->column, &r->cells);
}

/* Answers the current record, or leaves it in the batch. */
static void take_record(input *in)
{
    reader *r = &in->reader;
    const size_t previous_line = in->previous_line;
    const unsigned joined = r->column ? 0 : seems_joined(&in->previous, &r->record);
    in->previous_line = r->record_line;
    if (!r->column)
        fit_to_heading(r, order_of_rows(&in->s->o));
    if (reader_failed(r))
        return;

    const origin from = origin_of(in, &r->record, r->record_line);
    const bool ordinary = !joined && !r->warning && !r->fault && !r->maybe_comment;
    if (ordinary && in->batch.open && add_to_batch(&in->batch, &from)) {
        if (batch_is_full(&in->batch))
            flush_batch(in);
        return;
    }

    flush_batch(in);
    if (from.line == previous_line + 1)
        warn_at(in, previous_line, joined);
    warn_for_reader(in);
    if (r->fault)
        report_fault(in);
    else if (answer_line(in, &r->record, from.line, r->maybe_comment))
        try_to_open_batch(&in->batch, in->s, from.text);
}

/* ---- Headings -------------------------------------------------------------------------------- */

/* Whether the record is a polynomial in the chosen notation, as ABCD is in hex and x4 is in
 * caretless; or a list of elements such as t,t if the command reads lists. */
static bool is_polynomial(input *in)
{
    session *s = in->s;
    const buffer *record = &in->reader.record;
    if (!need_field(s))
        return false;
    operand trial;
    const drinfeld_status status = parse_input(s, &trial, record->bytes, record->size);
    const bool is_mere_word = drinfeld_warnings(s->context) & DRINFELD_WARNING_WORD;
    drinfeld_poly_free(trial.poly);
    return status == DRINFELD_OK && !is_mere_word;
}

/* What a record at the top of a file may be. Only the next record can tell whether it is. */
typedef enum { ORDINARY, MAYBE_LETTER, MAYBE_WORDS, MAYBE_OVER_LABELS, MAYBE_TITLE } top_record;

static top_record classify_top(input *in)
{
    reader *r = &in->reader;
    if (r->fault || r->has_heading || r->maybe_comment)
        return ORDINARY;
    const wordiness words = classify_words(r->record.bytes);
    if (words != NOT_WORDS) {
        const options *o = &in->s->o;
        if ((o->notation != DRINFELD_NOTATION_TEXT || reads_lists(o->command)) && is_polynomial(in))
            return ORDINARY;
        return words == ONE_LETTER ? MAYBE_LETTER : MAYBE_WORDS;
    }
    if (!r->column && may_head_labels(r))
        return MAYBE_OVER_LABELS;
    const bool may_be_call = strpbrk(r->record.bytes, "[=") != NULL;
    return is_prose(r->record.bytes) && !may_be_call && !is_polynomial(in) ? MAYBE_TITLE : ORDINARY;
}

/* Whether any of the words is in the current record, or in the bytes that were read with it. */
static bool words_recur(const reader *r, const char *words)
{
    return shares_a_word(words, r->record.bytes, r->record.size) ||
           shares_a_word(words, r->block + r->at, r->filled - r->at);
}

/* Whether the current record looks like a heading. One with just as many cells as the record above
 * it does not count, since it is more likely a second row of that heading, such as the units. */
static bool heading_follows(reader *r, const buffer *above)
{
    split_row_by_guess(r, above);
    const size_t cells_above = r->cells.used;
    split_row_by_guess(r, &r->record);
    if (cells_above > 1 && r->cells.count == cells_above)
        return false;
    return classify_words(r->record.bytes) == WORDS || (!r->column && may_head_labels(r));
}

/* Decides about a record at the top, now that the next has been read. Returns the warning with
 * which it is skipped, or 0 if it must be answered.
 *
 * Words are a heading if what follows does not use them. Other prose is a title if a heading
 * follows. */
static unsigned judge_top(reader *r, top_record kind, const buffer *top)
{
    const bool is_unused = kind == MAYBE_WORDS && !words_recur(r, top->bytes);
    const bool may_be_title = is_unused || kind == MAYBE_TITLE || strchr(top->bytes, ' ');
    if (may_be_title && heading_follows(r, top))
        return WARNING_TITLE;
    if (kind == MAYBE_TITLE)
        return 0;
    if (r->column)
        return is_unused ? WARNING_POSITIONS : 0;
    const unsigned labels = adopt_heading(r, top, !is_unused);
    if (labels)
        return labels;
    return is_unused ? WARNING_HEADING : 0;
}

/* pandas writes 0,1,2 as a heading by default, but that is a polynomial too. */
static void warn_if_numbered(input *in, const buffer *first, size_t line)
{
    if (order_of_rows(&in->s->o) && numbered_columns(first) > 2)
        warn_at(in, line, WARNING_COLUMN_NUMBERS);
}

/* Reads the next record, and skips the current one or answers it. Returns as judge_top does.
 * One letter is answered at once, since a pipe may be waiting for the answer before it sends more.
 */
static unsigned pass_top(input *in, top_record kind, bool *more)
{
    reader *r = &in->reader;
    const size_t line = r->record_line;
    const buffer top = r->record; /* taken from the reader, which would overwrite it */
    r->record = (buffer){0};

    if (kind == MAYBE_LETTER)
        answer_line(in, &top, line, false);
    *more = read_next(in);
    unsigned skipped = 0;
    if (kind == MAYBE_LETTER) {
        const bool is_usual_name = strpbrk(top.bytes, "xt") != NULL;
        if (*more && !words_recur(r, top.bytes) && !is_usual_name)
            warn_at(in, line, WARNING_MAYBE_HEADING);
    } else {
        skipped = *more ? judge_top(r, kind, &top) : 0;
        if (skipped) {
            warn_at(in, line, skipped);
        } else if (may_go_on(in->s)) {
            warn_if_numbered(in, &top, line);
            answer_line(in, &top, line, false);
        }
    }
    free(top.bytes);
    return skipped;
}

/* The first record is to be answered. But a heading may lie in the comment before it, or the record
 * may itself be one that looks like a polynomial. */
static void look_for_hidden_heading(input *in)
{
    reader *r = &in->reader;
    if (!r->column)
        warn_at(in, r->comment_line, adopt_comment(r));
    warn_if_numbered(in, &r->record, r->record_line);
}

/* Passes any titles and heading. Returns whether the reader then holds a record. */
static bool pass_top_of_file(input *in)
{
    reader *r = &in->reader;
    bool more = read_next(in);
    while (more && r->maybe_comment) {
        take_record(in);
        more = read_next(in);
    }
    warn_for_reader(in);
    while (more) {
        const top_record kind = classify_top(in);
        if (kind == ORDINARY) {
            if (!r->has_heading)
                look_for_hidden_heading(in);
            break;
        }
        if (pass_top(in, kind, &more) != WARNING_TITLE)
            break;
    }
    return more;
}

/* ---- The file -------------------------------------------------------------------------------- */

static void answer_records(input *in)
{
    for (bool more = pass_top_of_file(in); more; more = read_next(in))
        take_record(in);
    flush_batch(in);
}

static void report_errno(session *s, const char *path, int error, int status)
{
    const origin from = named_origin(path ? path : "standard input", "");
    number_answer(s, 0);
    print_error(&s->how, &from, SIZE_MAX, strerror(error), "");
    note_failure(s, status);
}

void answer_file(session *s)
{
    const bool is_named = s->o.file && strcmp(s->o.file, "-") != 0;
    const char *path = is_named ? s->o.file : NULL;
    const int file = open_input(path);
    if (file < 0) {
        report_errno(s, path, errno, EXIT_BAD_INPUT);
        return;
    }
    input in = {
        .s = s,
        .source = path ? path : "",
        .file = file,
        .may_wait = !is_regular_file(file),
        .reader = {.source = read_more, .user = &in, .column = s->o.column},
    };
    answer_records(&in);
    close_batch(&in.batch);

    if (in.reader.out_of_memory)
        report_errno(s, path, ENOMEM, EXIT_TROUBLE);
    else if (in.read_error && !interrupted())
        report_errno(s, path, in.read_error,
                     in.read_error == EISDIR ? EXIT_BAD_INPUT : EXIT_TROUBLE);
    close_reader(&in.reader);
    close_input(file);
}

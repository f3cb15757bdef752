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

static bool answer_line(session *s, const origin *from, bool maybe_comment)
{
    number_answer(s, from->line);
    return answer_text(s, from, maybe_comment);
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
        const origin from = {
            .source = in->source, .line = e->line, .text = e->text.bytes, .size = e->text.size};
        answer_line(in->s, &from, false);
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
    return in->reader.column ? read_cell(&in->reader) : read_record(&in->reader);
}

static origin record_origin(const input *in)
{
    const reader *r = &in->reader;
    return (origin){.source = in->source,
                    .line = r->record_line,
                    .text = r->record.bytes,
                    .size = r->record.size};
}

/* ---- Headings -------------------------------------------------------------------------------- */

/* Whether the text is a polynomial in the chosen notation, as ABCD is in hex and x4 is in
 * caretless. */
static bool is_in_notation(session *s, const origin *from)
{
    if (s->o.notation == DRINFELD_NOTATION_TEXT || !need_field(s))
        return false;
    drinfeld_poly *f;
    const drinfeld_status status = drinfeld_poly_parse(&f, s->field, from->text, from->size);
    const bool is_mere_word = drinfeld_warnings(s->context) & DRINFELD_WARNING_WORD;
    drinfeld_poly_free(f);
    return status == DRINFELD_OK && !is_mere_word;
}

static bool may_be_heading(input *in)
{
    const origin from = record_origin(in);
    if (in->reader.fault || in->reader.has_heading || classify_words(from.text) == NOT_WORDS)
        return false;
    return !is_in_notation(in->s, &from);
}

/* Whether any of the words is in the current record, or in the bytes that were read with it. */
static bool words_recur(const reader *r, const char *words)
{
    return shares_a_word(words, r->record.bytes, r->record.size) ||
           shares_a_word(words, r->block + r->at, r->filled - r->at);
}

/* Deals with a first record that is words alone, and reads the next. Returns whether there is one.
 *
 * The words are a heading, and are skipped, if more follows and does not use them. But one letter
 * is answered at once, since a pipe may be waiting for the answer before it sends more. */
static bool pass_heading(input *in)
{
    session *s = in->s;
    const origin from = record_origin(in);
    char *words = in->reader.record.bytes; /* taken from the reader, which would overwrite them */
    in->reader.record = (buffer){0};

    const bool one_letter = classify_words(words) == ONE_LETTER;
    if (one_letter)
        answer_line(s, &from, false);
    const bool more = read_next(in);
    const bool is_heading = more && !words_recur(&in->reader, words);
    if (one_letter) {
        const bool is_usual_name = strpbrk(words, "xt") != NULL;
        if (is_heading && !is_usual_name)
            warn(s, &from, WARNING_MAYBE_HEADING);
    } else if (is_heading) {
        warn(s, &from, WARNING_HEADING);
    } else if (may_go_on(s)) {
        answer_line(s, &from, false);
    }
    free(words);
    return more;
}

/* ---- Records --------------------------------------------------------------------------------- */

/* Answers the current record, or leaves it in the batch. */
static void take_record(input *in)
{
    session *s = in->s;
    const reader *r = &in->reader;
    const origin from = record_origin(in);
    const origin previous = {.source = in->source, .line = in->previous_line, .text = ""};
    const unsigned joined = r->column ? 0 : seems_joined(&in->previous, &r->record);
    in->previous_line = from.line;

    const bool ordinary = !joined && !r->fault && !r->maybe_comment;
    if (ordinary && in->batch.open && add_to_batch(&in->batch, &from)) {
        if (batch_is_full(&in->batch))
            flush_batch(in);
        return;
    }

    flush_batch(in);
    if (from.line == previous.line + 1)
        warn(s, &previous, joined);
    if (r->fault) {
        number_answer(s, from.line);
        print_error(&s->how, &from, strspn(from.text, " \t"), r->fault, "");
        note_failure(s, EXIT_BAD_INPUT);
        return;
    }
    const bool parsed = answer_line(s, &from, r->maybe_comment);
    if (parsed)
        try_to_open_batch(&in->batch, s, from.text);
}

static void answer_records(input *in)
{
    bool at_top = true; /* only comments have come so far */
    bool more = read_next(in);
    while (more) {
        const bool check_heading = at_top && may_be_heading(in);
        if (!in->reader.maybe_comment)
            at_top = false;
        if (check_heading) {
            more = pass_heading(in);
        } else {
            take_record(in);
            more = read_next(in);
        }
    }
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

/* Answering a file. */
#include "tool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool read_next(session *s, reader *r)
{
    return may_go_on(s, false) && (r->column ? read_cell(r) : read_record(r));
}

/* Whether words can be no heading, since they are a number in the notation: ABCD, or x4. */
static bool is_in_notation(session *s, const origin *from)
{
    drinfeld_poly *f = NULL;
    if (s->o.notation && need_field(s))
        drinfeld_poly_parse(&f, s->field, from->text, from->size);
    const bool in = f && !(drinfeld_warnings(s->context) & DRINFELD_WARNING_WORD);
    drinfeld_poly_free(f);
    return in;
}

/* Deals with a first record that is words alone. Returns whether another has been read. One letter
 * is answered at once, as a pipe may be waiting. */
static bool pass_heading(session *s, reader *r, origin from)
{
    const bool letter = words_alone(from.text) == 1;
    char *words = r->record.bytes;
    r->record = (buffer){0};
    if (letter)
        answer(s, &from, from.line, false);
    const bool more = read_next(s, r);
    const bool unused = more && !shares_a_word(words, r->record.bytes, r->record.size) &&
                        !shares_a_word(words, r->block + r->at, r->filled - r->at);
    if (unused && !(letter && strpbrk(words, "xt")))
        warn(s, &from, letter ? MAYBE_HEADING : HEADING);
    else if (!letter && may_go_on(s, false))
        answer(s, &from, from.line, false);
    free(words);
    return more;
}

/* After a signal, the answers go on up to the first that is missing. */
static void flush_batch(session *s, batch *b, const char *source)
{
    run_batch(b);
    for (const entry *e = b->entries; b->count && e < b->entries + b->count; e++)
        if (e->answer.size)
            fwrite(e->answer.bytes, 1, e->answer.size, stdout);
        else if (may_go_on(s, false))
            answer(s, &(origin){source, e->line, e->text.bytes, e->text.size}, e->line, false);
        else
            break;
    output_error();
    b->count = 0;
}

/* A file that is being answered, with the lines that wait for the threads. */
typedef struct {
    session *s;
    const char *source;
    int file;
    bool whole;
    batch b;
    int read_error; /* errno of a failed read, since later calls may change that */
} input;

/* A pipe gets its answers before it is asked for more. */
static long read_more(void *user, char *bytes, size_t size)
{
    input *in = user;
    if (!in->whole)
        flush_batch(in->s, &in->b, in->source);
    if (!may_go_on(in->s, true))
        return -1;
    const long count = read_input(&in->file, bytes, size);
    in->read_error = count < 0 ? errno : 0;
    return count;
}

static void answer_records(session *s, reader *r, batch *b, const char *source)
{
    neighbour before = {"", 0};
    size_t line_before = 0;
    for (bool first = true, more = read_next(s, r); more;) {
        const origin from = {source, r->record_line, r->record.bytes, r->record.size};
        const bool heads =
            first && !r->fault && !r->headed && words_alone(from.text) && !is_in_notation(s, &from);
        first = first && r->maybe_comment;
        if (heads) {
            more = pass_heading(s, r, from);
            continue;
        }
        const unsigned joined = r->column ? 0 : seems_joined(&before, &r->record);
        bool full = false;
        if (b->open && !joined && !r->fault && !r->maybe_comment && add_to_batch(b, &from, &full)) {
            line_before = from.line;
            if (full)
                flush_batch(s, b, source);
            more = read_next(s, r);
            continue;
        }
        flush_batch(s, b, source);
        warn(s, &(origin){source, line_before, "", 0}, from.line == line_before + 1 ? joined : 0);
        line_before = from.line;
        if (r->fault) {
            s->how.line = s->o.lines ? from.line : 0;
            print_error(&s->how, &from, strspn(from.text, " \t"), r->fault, "");
            note_status(s, EXIT_BAD_INPUT);
        } else if (answer(s, &from, from.line, r->maybe_comment)) {
            open_batch(b, s, from.text);
        }
        more = read_next(s, r);
    }
    flush_batch(s, b, source);
    close_batch(b);
}

static void report_errno(session *s, const char *source, int error, int status)
{
    s->how.line = 0;
    print_error(&s->how, &(origin){source, 0, "", 0}, SIZE_MAX, strerror(error), "");
    note_status(s, status);
}

void answer_file(session *s)
{
    const bool named = s->o.file && strcmp(s->o.file, "-") != 0;
    const int file = open_input(named ? s->o.file : NULL);
    if (file < 0) {
        report_errno(s, named ? s->o.file : "standard input", errno, EXIT_BAD_INPUT);
        return;
    }
    input in = {
        .s = s, .source = named ? s->o.file : "", .file = file, .whole = is_whole_file(file)};
    reader r = {.source = read_more, .user = &in, .column = s->o.column};
    answer_records(s, &r, &in.b, in.source);
    if (r.out_of_memory || (in.read_error && !interrupted())) {
        const int error = r.out_of_memory ? ENOMEM : in.read_error;
        report_errno(s, named ? s->o.file : "standard input", error,
                     error == EISDIR ? EXIT_BAD_INPUT : EXIT_TROUBLE);
    }
    close_reader(&r);
    close_input(file);
}

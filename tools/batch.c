/* Answers the records of a file on several threads.
 *
 * Each worker is a session with a context and a field of its own, and writes each answer into that
 * record's entry. A worker reports nothing. It leaves a matrix, and any record that draws an error
 * or a warning, unanswered, and the main thread then answers that in its turn, so messages keep
 * their order. */
#include "tool.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A batch is full when it holds this much for each thread. */
enum { LINES_A_THREAD = 2048, BYTES_A_THREAD = 1 << 20 };

/* ---- The generator's name -------------------------------------------------------------------- */

/* Under --modulus default or conway, or under --variable, the first text that clearly uses a
 * generator fixes its name. That changes how all later texts are read and printed, so workers
 * cannot start until then. */
static bool takes_name_from_text(const session *s)
{
    const char *modulus = s->o.modulus;
    if (!modulus || !drinfeld_field_modulus(s->field))
        return false;
    return s->o.variable || strcmp(modulus, "default") == 0 || strcmp(modulus, "conway") == 0;
}

/* Whether a text is a sum or product with no label or comment, and has the letter as a name by
 * itself. */
static bool plainly_uses(const char *text, char letter)
{
    if (strstr(text, "(*"))
        return false;
    bool found = false;
    for (const char *c = text; *c; c++) {
        if (!isalnum((unsigned char)*c) && !strchr("+-*^() ", *c))
            return false;
        /* strchr also finds the final zero byte, so a letter at the very end counts. */
        if (*c == letter && (c == text || strchr("+-*( ", c[-1])) && strchr("+-*^) ", c[1]))
            found = true;
    }
    return found;
}

/* The library does not give the generator's name, but the text of the modulus starts with it. */
static bool copy_generator(char *name, size_t size, const session *s)
{
    char *modulus;
    drinfeld_set(s->context, DRINFELD_PRINT, DRINFELD_NOTATION_TEXT);
    const drinfeld_status status = drinfeld_poly_text(&modulus, drinfeld_field_modulus(s->field));
    drinfeld_set(s->context, DRINFELD_PRINT, print_notation(&s->o));
    if (status != DRINFELD_OK)
        return false;
    snprintf(name, size, "%.*s", (int)strcspn(modulus, "^"), modulus);
    drinfeld_text_free(modulus);
    return true;
}

/* The name is fixed once it is not the one that it starts as, or once a text has used that. */
static bool name_is_fixed(const session *s, const char *generator, const char *last)
{
    const char *variable = s->o.variable;
    const char *first_name = variable && strcmp(variable, "t") == 0 ? "a" : "t";
    if (strcmp(generator, first_name) != 0)
        return true;
    return s->o.notation == DRINFELD_NOTATION_TEXT && plainly_uses(last, first_name[0]);
}

/* ---- Filling a batch ------------------------------------------------------------------------- */

/* Each worker's generator gets that name, unless it is empty. */
static bool start_workers(batch *b, const session *s, const char *generator)
{
    const size_t threads = (size_t)s->o.threads;
    b->room = threads * LINES_A_THREAD;
    b->workers = calloc(threads, sizeof *b->workers);
    b->entries = calloc(b->room, sizeof *b->entries);
    if (!b->workers || !b->entries)
        return false;
    for (size_t i = 0; i < threads; i++) {
        session *worker = &b->workers[i];
        b->threads = i + 1; /* so that it is closed even if it fails */
        if (!set_up_worker(worker, s, i == 0))
            return false;
        if (*generator && drinfeld_field_name_generator(worker->field, generator) != DRINFELD_OK)
            return false;
    }
    return true;
}

/* A budget of memory is for one context, the lines of --verbose would be mixed, and a gcd or an lcm
 * needs all its inputs in one field. */
static bool options_allow_batch(const options *o)
{
    return o->threads > 1 && !o->memory && !o->verbose && !combines_inputs(o->command);
}

void try_to_open_batch(batch *b, const session *s, const char *last)
{
    if (b->open || b->refused || !s->field || !options_allow_batch(&s->o))
        return;
    char generator[128] = "";
    if (takes_name_from_text(s)) {
        if (!copy_generator(generator, sizeof generator, s))
            return;
        if (!name_is_fixed(s, generator, last))
            return;
    }
    b->open = start_workers(b, s, generator);
    b->refused = !b->open;
}

bool add_to_batch(batch *b, const origin *from)
{
    entry *e = &b->entries[b->count];
    e->text.size = 0;
    e->answer.size = 0;
    e->line = from->line;
    e->finished = false;
    if (!extend(&e->text, from->text, from->size))
        return false;
    if (b->count == 0)
        b->bytes = 0;
    b->bytes += from->size;
    b->count++;
    return true;
}

bool batch_is_full(const batch *b)
{
    return b->count == b->room || b->bytes / b->threads > BYTES_A_THREAD;
}

/* ---- Running a batch ------------------------------------------------------------------------- */

static void answer_entry(session *worker, entry *e)
{
    number_answer(worker, e->line);
    worker->how.held = &e->answer;
    begin_work(&worker->watcher);

    operand input = {.poly = NULL};
    const row_report report = rewrite_row(e->text.bytes, e->text.size, &worker->o);
    if (is_one_polynomial(worker, e->text.bytes, report))
        parse_input(worker, &input, e->text.bytes, e->text.size);
    bool answered = false;
    if (input.poly && !warnings_about(worker, input.poly))
        answered = run_command(worker, input) == DRINFELD_OK && !worker->doubts;
    if (!answered || e->answer.failed)
        e->answer.size = 0;

    lock_output();
    e->finished = true;
    unlock_output();
    clear_progress(&worker->watcher);
    drinfeld_poly_free(input.poly);
}

/* One thread's task. It claims entries in runs, so that threads write to few of the same cache
 * lines. There are many runs for each thread, so that all finish at about the same time. */
static void work(void *data, size_t thread)
{
    enum { RUNS_A_THREAD = 64 };
    batch *b = data;
    const size_t run = b->count / b->threads / RUNS_A_THREAD + 1;
    for (;;) {
        const size_t first = run * take_turn(&b->turns);
        for (size_t i = first; i < first + run; i++) {
            if (i >= b->count || interrupted())
                return;
            answer_entry(&b->workers[thread], &b->entries[i]);
        }
    }
}

/* The batch that the workers are on, or NULL. The lock on the output guards this pointer. */
static const batch *running;

static void set_running(const batch *b)
{
    lock_output();
    running = b;
    unlock_output();
}

void write_finished_answers(void)
{
    if (!running)
        return;
    for (size_t i = 0; i < running->count; i++) {
        const entry *e = &running->entries[i];
        if (!e->finished || e->answer.size == 0)
            return;
        fwrite(e->answer.bytes, 1, e->answer.size, stdout);
    }
}

/* A single record is left to the main thread, whose context can share its work among threads. */
void run_batch(batch *b)
{
    if (b->count < 2)
        return;
    b->turns = 0;
    set_running(b);
    run_tasks(NULL, work, b, b->threads < b->count ? b->threads : b->count);
    set_running(NULL);
}

void close_batch(batch *b)
{
    for (size_t i = 0; i < b->threads; i++)
        close_session(&b->workers[i]);
    free(b->workers);
    if (!b->entries)
        return;
    for (size_t i = 0; i < b->room; i++) {
        free(b->entries[i].text.bytes);
        free(b->entries[i].answer.bytes);
    }
    free(b->entries);
}

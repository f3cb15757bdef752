/* Lines answered on several threads, each with a context and a field of its own. Whatever is not a
 * plain answer is left to the first thread, so that the output is what it would be without these.
 */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

enum { LINES_A_THREAD = 2048, BYTES_A_THREAD = 1 << 20 };

/* Under a modulus that is a word, the first text that plainly uses a generator settles its name. */
static bool takes_name_from_text(const session *s)
{
    const char *modulus = s->o.modulus;
    return modulus && (!strcmp(modulus, "default") || !strcmp(modulus, "conway")) &&
           drinfeld_field_modulus(s->field);
}

/* Whether a text is a sum or product in x and t alone, and has t as a name by itself. */
static bool plainly_uses_t(const char *text)
{
    if (text[strspn(text, "0123456789xt+-*^() ")])
        return false;
    for (const char *t = strchr(text, 't'); t; t = strchr(t + 1, 't'))
        if ((t == text || strchr("+-*( ", t[-1])) && strchr("+-*^) ", t[1]))
            return true;
    return false;
}

/* Copies the generator's name, which is what the text of the modulus starts with. */
static bool copy_generator(char *name, size_t size, const session *s)
{
    char *modulus;
    drinfeld_set(s->context, DRINFELD_PRINT, DRINFELD_NOTATION_TEXT);
    const drinfeld_status status = drinfeld_poly_text(&modulus, drinfeld_field_modulus(s->field));
    drinfeld_set(s->context, DRINFELD_PRINT, s->o.command == ROOTS ? 0 : s->o.print);
    if (status == DRINFELD_OK)
        snprintf(name, size, "%.*s", (int)strcspn(modulus, "^"), modulus);
    drinfeld_text_free(modulus);
    return status == DRINFELD_OK;
}

/* The generator gets that name, unless it is empty. */
static bool start_workers(batch *b, const session *s, const char *generator)
{
    b->room = (size_t)s->o.threads * LINES_A_THREAD;
    b->workers = calloc((size_t)s->o.threads, sizeof *b->workers);
    b->entries = calloc(b->room, sizeof *b->entries);
    bool right = b->workers && b->entries;
    for (; right && b->threads < s->o.threads; b->threads++) {
        session *worker = &b->workers[b->threads];
        right = set_up_worker(worker, s, !b->threads);
        if (right && *generator)
            right = drinfeld_field_name_generator(worker->field, generator) == DRINFELD_OK;
    }
    return right;
}

/* Lines are not shared under a budget, which is for one context. Nor are they while the generator
 * has no settled name, since the line that names it changes the answers to all that follow. The
 * name is settled once it is no longer t, or once a line has used t. */
void open_batch(batch *b, const session *s, const char *last)
{
    const options *o = &s->o;
    char generator[128] = "";
    if (b->open || b->refused || !s->field || o->threads < 2 || o->verbose || o->budget ||
        o->command == GCD)
        return;
    if (takes_name_from_text(s)) {
        const bool uses_t = !o->notation && plainly_uses_t(last);
        if (!copy_generator(generator, sizeof generator, s) || (!strcmp(generator, "t") && !uses_t))
            return;
    }
    b->open = start_workers(b, s, generator);
    b->refused = !b->open;
}

bool add_to_batch(batch *b, const origin *from, bool *full)
{
    entry *e = &b->entries[b->count];
    e->text.size = e->answer.size = 0;
    e->line = from->line;
    e->finished = false;
    const bool taken = extend(&e->text, from->text, from->size);
    b->count += taken;
    b->bytes = (b->count > 1 ? b->bytes : 0) + from->size;
    *full = b->count == b->room || b->bytes / b->threads > BYTES_A_THREAD;
    return taken;
}

/* Lines are taken in runs, so that threads write to few of the same cache lines. */
static void work(void *data, size_t thread)
{
    batch *b = data;
    session *s = &b->workers[thread];
    const size_t run = b->count / b->threads / 64 + 1;
    for (size_t i = run * take_turn(&b->turns); i < b->count && !interrupted();
         i = (i + 1) % run ? i + 1 : run * take_turn(&b->turns)) {
        entry *e = &b->entries[i];
        drinfeld_poly *f = NULL;
        s->how.line = s->o.lines ? e->line : 0;
        s->how.held = &e->answer;
        restart_clock(&s->watcher);
        if (drinfeld_poly_parse(&f, s->field, e->text.bytes, e->text.size) != DRINFELD_OK ||
            drinfeld_warnings(s->context) || run_command(s, f) != DRINFELD_OK || e->answer.failed)
            e->answer.size = 0;
        lock_output();
        e->finished = true;
        unlock_output();
        clear_progress(&s->watcher);
        drinfeld_poly_free(f);
    }
}

static const batch *running;

static void set_running(const batch *b)
{
    lock_output();
    running = b;
    unlock_output();
}

void write_finished_answers(void)
{
    for (size_t i = 0; running && i < running->count; i++) {
        const entry *e = &running->entries[i];
        if (!e->finished || !e->answer.size)
            break;
        fwrite(e->answer.bytes, 1, e->answer.size, stdout);
    }
}

/* A line alone is left too, since the threads can share its work. */
void run_batch(batch *b)
{
    b->turns = 0;
    if (b->count < 2)
        return;
    set_running(b);
    run_tasks(NULL, work, b, b->threads < b->count ? b->threads : b->count);
    set_running(NULL);
}

void close_batch(batch *b)
{
    for (size_t i = 0; i < b->threads; i++) {
        drinfeld_context_free(b->workers[i].context);
        free(b->workers[i].exponent);
    }
    for (size_t i = 0; b->entries && i < b->room; i++) {
        free(b->entries[i].text.bytes);
        free(b->entries[i].answer.bytes);
    }
    free(b->workers);
    free(b->entries);
}

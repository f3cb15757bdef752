/* Lines answered on several threads, each with a context and a field of its own. Whatever is not a
 * plain answer is left to the first thread, so that the output is what it would be without these.
 */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

enum { LINES_A_THREAD = 2048, BYTES_A_THREAD = 1 << 20 };

/* A budget is for one context. Under a modulus that is a word, lines may still name the generator,
 * unless the first has used t. */
bool open_batch(batch *b, const session *s, const char *first)
{
    const options *o = &s->o;
    const bool open = o->modulus &&
                      (!strcmp(o->modulus, "default") || !strcmp(o->modulus, "conway")) &&
                      drinfeld_field_modulus(s->field);
    if (o->threads < 2 || !s->field || o->verbose || o->budget || o->command == GCD ||
        (open && (!strchr(first, 't') || first[strspn(first, "0123456789xt+-*^() ")])))
        return false;
    b->room = (size_t)o->threads * LINES_A_THREAD;
    b->workers = calloc((size_t)o->threads, sizeof *b->workers);
    b->entries = calloc(b->room, sizeof *b->entries);
    bool right = b->workers && b->entries;
    for (; right && b->threads < o->threads; b->threads++) {
        session *worker = &b->workers[b->threads];
        right = set_up_worker(worker, s, !b->threads) &&
                (!open || drinfeld_field_name_generator(worker->field, "t") == DRINFELD_OK);
    }
    return right;
}

bool add_to_batch(batch *b, const origin *from, bool *full)
{
    entry *e = &b->entries[b->count];
    e->text.size = e->answer.size = 0;
    e->line = from->line;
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
            drinfeld_warnings(s->context) || run_command(s, f) != DRINFELD_OK || e->answer.spoilt)
            e->answer.size = 0;
        clear_progress(&s->watcher);
        drinfeld_poly_free(f);
    }
}

/* A line alone is left too, since the threads can share its work. */
void run_batch(batch *b)
{
    b->turns = 0;
    if (b->count > 1)
        run_tasks(NULL, work, b, b->threads < b->count ? b->threads : b->count);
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

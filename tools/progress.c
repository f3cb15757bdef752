/* Watches the library while it works.
 *
 * The library calls the observer here from time to time. That shows the progress of long work on a
 * terminal, advises against a long search there, prints the steps that --verbose asks for, and
 * tells the library to stop after a signal or at a time limit. */
#include "tool.h"

#include <string.h>

static const double SECONDS_BEFORE_PROGRESS = 1;
static const double SECONDS_BEFORE_ADVICE = 3;
static const double SECONDS_BETWEEN_UPDATES = 0.2;
static const double SECONDS_BETWEEN_FLUSHES = 0.1;

/* Takes a terminal's cursor to the start of its line, and erases the line. */
static const char erase_line[] = "\r\033[K";

void clear_progress(watcher *w)
{
    if (w->showing)
        fputs(erase_line, stderr);
    w->showing = false;
}

void begin_work(watcher *w)
{
    w->answered = false;
    if (w->terminal) {
        w->started = monotonic_seconds();
        w->last_shown = w->started;
    }
}

void finish_work(watcher *w)
{
    clear_progress(w);
    w->answered = true;
}

void set_time_limit(watcher *w, double seconds)
{
    w->deadline = monotonic_seconds() + seconds;
}

void clear_time_limit(watcher *w)
{
    w->deadline = 0;
}

void watch_list(watcher *w, uint64_t degree, bool has_terms)
{
    /* About one polynomial in n is irreducible, and seldom less than a tenth of those are
     * primitive. */
    w->usual_tries = 32 * degree;
    w->advice = has_terms
                    ? "`random` would find such a polynomial at once, but with any number of terms"
                    : "`random` would find such a polynomial at once";
}

/* A search may also be slow because each test is, and `random` would then be no quicker. So the
 * advice waits for more candidates than `random` would need. */
static void advise_on_long_search(watcher *w, const drinfeld_event *event)
{
    if (!w->advice || strcmp(event->stage, "seeking a polynomial") != 0)
        return;
    if (event->done <= w->usual_tries || monotonic_seconds() - w->started < SECONDS_BEFORE_ADVICE)
        return;
    clear_progress(w);
    fprintf(stderr, "drinfeld: list: this search in order may be very long; %s\n", w->advice);
    w->advice = NULL;
}

static void show_progress(watcher *w, const drinfeld_event *event)
{
    const double now = monotonic_seconds();
    if (now - w->started < SECONDS_BEFORE_PROGRESS || now - w->last_shown < SECONDS_BETWEEN_UPDATES)
        return;
    fprintf(stderr, "%s%s", erase_line, event->stage);
    if (event->done || event->total)
        fprintf(stderr, ": %llu", (unsigned long long)event->done);
    if (event->total)
        fprintf(stderr, " of %llu", (unsigned long long)event->total);
    fprintf(stderr, " (%.0f s)", now - w->started);
    w->last_shown = now;
    w->showing = true;
}

/* Shows a Drinfeld module that has been drawn, or a factor that has been split off. */
static void show_step(watcher *w, const drinfeld_event *event)
{
    char *text;
    if (drinfeld_poly_text(&text, event->poly) != DRINFELD_OK)
        return;
    const unsigned long long degree = drinfeld_poly_length(event->whole) - 1;
    clear_progress(w);
    if (event->kind == DRINFELD_EVENT_MODULE)
        fprintf(stderr, "module at degree %llu: d = %s\n", degree, text);
    else
        fprintf(stderr, "split of degree %llu: %s\n", degree, text);
    drinfeld_text_free(text);
}

/* Long work on one polynomial must not hold up the answers to those before it. */
static void flush_now_and_then(watcher *w)
{
    if (monotonic_seconds() - w->last_flushed > SECONDS_BETWEEN_FLUSHES) {
        flush_output();
        w->last_flushed = monotonic_seconds();
    }
}

static bool should_cancel(const watcher *w)
{
    if (interrupted() && !w->answered)
        return true;
    return w->deadline > 0 && monotonic_seconds() > w->deadline;
}

static int observe(void *user, const drinfeld_event *event)
{
    watcher *w = user;
    if (event->kind == DRINFELD_EVENT_PROGRESS) {
        flush_now_and_then(w);
        if (w->terminal) {
            advise_on_long_search(w, event);
            show_progress(w, event);
        }
    } else if (w->verbose) {
        show_step(w, event);
    }
    return should_cancel(w);
}

void start_watching(watcher *w, drinfeld_context *context, bool verbose, bool shows_progress)
{
    *w = (watcher){.verbose = verbose, .terminal = shows_progress && is_terminal(stderr)};
    begin_work(w);
    drinfeld_observe(context, observe, w);
}

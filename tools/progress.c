/* Progress, signals, and whatever else needs the operating system. */
#ifndef _WIN32
#define _POSIX_C_SOURCE 200809L /* NOLINT: the name is POSIX's */
#endif

#include "tool.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>

#ifdef _WIN32
#include <io.h>
#include <windows.h>
#else

#include <unistd.h>
#endif

/* ---- Progress -------------------------------------------------------------------------------- */

void clear_progress(watcher *w)
{
    if (w->showing)
        fputs("\r\033[K", stderr);
    w->showing = false;
}

void finish_work(watcher *w)
{
    clear_progress(w);
    w->answered = true;
}

void set_time_limit(watcher *w, double patience)
{
    w->deadline = patience > 0 ? seconds() + patience : 0;
}

void restart_clock(watcher *w)
{
    w->answered = false;
    if (w->terminal)
        w->started = w->shown = seconds();
}

static void show_progress(watcher *w, const drinfeld_event *event)
{
    const double now = seconds();
    if (now - w->started < 1 || now - w->shown < 0.2)
        return;
    fprintf(stderr, "\r\033[K%s", event->stage);
    if (event->done || event->total)
        fprintf(stderr, ": %llu", (unsigned long long)event->done);
    if (event->total)
        fprintf(stderr, " of %llu", (unsigned long long)event->total);
    fprintf(stderr, " (%.0f s)", now - w->started);
    w->shown = now;
    w->showing = true;
}

static void show_step(watcher *w, const drinfeld_event *event)
{
    char *text;
    if (drinfeld_poly_text(&text, event->poly) != DRINFELD_OK)
        return;
    clear_progress(w);
    fprintf(stderr,
            event->kind == DRINFELD_EVENT_MODULE ? "module at degree %llu: d = %s\n"
                                                 : "split of degree %llu: %s\n",
            (unsigned long long)drinfeld_poly_length(event->whole) - 1, text);
    drinfeld_text_free(text);
}

static int observe(void *user, const drinfeld_event *event)
{
    watcher *w = user;
    if (event->kind == DRINFELD_EVENT_PROGRESS && seconds() - w->flushed > 0.1) {
        flush_output(); /* long work does not hold up the answers before it */
        w->flushed = seconds();
    }
    if (event->kind == DRINFELD_EVENT_PROGRESS && w->terminal)
        show_progress(w, event);
    else if (event->kind != DRINFELD_EVENT_PROGRESS && w->verbose)
        show_step(w, event);
    return (interrupted() && !w->answered) || (w->deadline > 0 && seconds() > w->deadline);
}

void watch_worker(watcher *w, drinfeld_context *context, bool shows)
{
    *w = (watcher){.terminal = shows && isatty(fileno(stderr)) != 0};
    restart_clock(w);
    drinfeld_observe(context, observe, w);
}

void start_watching(watcher *w, drinfeld_context *context, bool verbose)
{
    *w = (watcher){.verbose = verbose, .terminal = isatty(fileno(stderr)) != 0};
    static char answers[1 << 16];
    if (!isatty(fileno(stdout)))
        setvbuf(stdout, answers, _IOFBF, sizeof answers);
    restart_clock(w);
    drinfeld_observe(context, observe, w);
    catch_signals();
}

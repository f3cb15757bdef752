/* Progress, signals, and whatever else needs the operating system. */
#ifndef _WIN32
#define _POSIX_C_SOURCE 200809L /* NOLINT: the name is POSIX's */
#endif

#include "tool.h"

#include <signal.h>
#include <sys/stat.h>
#include <time.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#else
#include <unistd.h>
#endif

static volatile sig_atomic_t caught;

static void catch_signal(int number)
{
    caught = number;
}

bool interrupted(void)
{
    return caught != 0;
}

void pass_on_interrupt(void)
{
    signal(caught, SIG_DFL);
    raise(caught);
}

static double seconds(void)
{
#ifdef _WIN32
    return (double)clock() / CLOCKS_PER_SEC;
#else
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
#endif
}

uint64_t fresh_seed(void)
{
    return (uint64_t)time(NULL) << 32 ^ (uint64_t)(seconds() * 1e9) ^ (uint64_t)(uintptr_t)&caught;
}

bool is_live(FILE *input)
{
    struct stat status;
    return fstat(fileno(input), &status) != 0 || !S_ISREG(status.st_mode);
}

void set_binary(FILE *input)
{
#ifdef _WIN32
    _setmode(fileno(input), _O_BINARY);
#else
    (void)input;
#endif
}

void clear_progress(watcher *w)
{
    if (w->showing)
        fputs("\r\033[K", stderr);
    w->showing = false;
}

void restart_clock(watcher *w)
{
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
    if (event->kind == DRINFELD_EVENT_PROGRESS && w->terminal)
        show_progress(w, event);
    else if (event->kind != DRINFELD_EVENT_PROGRESS && w->verbose)
        show_step(w, event);
    return interrupted();
}

void start_watching(watcher *w, drinfeld_context *context, bool verbose)
{
    *w = (watcher){.verbose = verbose, .terminal = isatty(fileno(stderr)) != 0};
    restart_clock(w);
    drinfeld_observe(context, observe, w);
#ifdef _WIN32
    signal(SIGINT, catch_signal);
#else
    /* Without SA_RESTART, so that a read stops too; and a second signal kills at once. */
    struct sigaction action = {.sa_flags = (int)SA_RESETHAND}, old;
    action.sa_handler = catch_signal;
    sigemptyset(&action.sa_mask);
    if (sigaction(SIGINT, NULL, &old) == 0 && old.sa_handler != SIG_IGN)
        sigaction(SIGINT, &action, NULL);
    signal(SIGPIPE, SIG_IGN); /* a closed pipe is a failed write */
#endif
}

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

/* ---- Signals --------------------------------------------------------------------------------- */

static volatile sig_atomic_t caught, waiting;

/* A signal asks the tool to stop once its answers are out. It kills at once if the tool is waiting
 * for input, and so has none to lose; or if an earlier one has been in vain for a second. */
static void catch_signal(int number)
{
    static double first;
    if (!caught)
        first = seconds();
    caught = number;
    if (waiting || seconds() - first > 1)
        pass_on_interrupt();
}

static void sleep_a_quarter_second(void)
{
#ifdef _WIN32
    Sleep(250);
#else
    struct timespec left = {0, 250000000};
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
#endif
}

void lock_output(void)
{
#ifdef _WIN32
    _lock_file(stdout);
#else
    flockfile(stdout);
#endif
}

void unlock_output(void)
{
#ifdef _WIN32
    _unlock_file(stdout);
#else
    funlockfile(stdout);
#endif
}

int output_error(void)
{
    static int first;
    lock_output();
    if (!first && ferror(stdout))
        first = errno ? errno : EIO;
    const int error = first;
    unlock_output();
    return error;
}

int flush_output(void)
{
    lock_output();
    fflush(stdout);
    const int error = output_error();
    unlock_output();
    return error;
}

/* The library nearly always stops as soon as the observer asks. This ends the tool a second after a
 * signal even if it does not, as within one enormous product. It waits only for a reader to take
 * the answers that are finished. */
static void enforce_signals(void)
{
    while (!caught)
        sleep_a_quarter_second();
    for (int quarter = 0; quarter < 3; quarter++)
        sleep_a_quarter_second();
    lock_output();
    write_finished_answers();
    fflush(stdout);
    pass_on_interrupt();
}

#ifdef _WIN32
/* Windows runs a handler on a thread of its own, which can therefore wait. */
static void catch_and_enforce(int number)
{
    catch_signal(number);
    enforce_signals();
}
#endif

bool interrupted(void)
{
    return caught != 0;
}

void pass_on_interrupt(void)
{
    signal(caught, SIG_DFL);
    raise(caught);
}

uint64_t fresh_seed(void)
{
    return (uint64_t)time(NULL) << 32 ^ (uint64_t)(seconds() * 1e9) ^ (uint64_t)(uintptr_t)&caught;
}

/* ---- Files ----------------------------------------------------------------------------------- */

#ifdef _WIN32
/* Windows would hand over the arguments in a code page, in which a superscript may become a digit.
 */
char **unicode_arguments(int *argc, char **argv)
{
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), argc);
    argv = wide ? calloc((size_t)*argc + 1, sizeof *argv) : NULL;
    for (int i = 0; argv && i < *argc; i++) {
        const int size = WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, NULL, 0, NULL, NULL);
        argv[i] = malloc((size_t)size);
        if (!argv[i] || !WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, argv[i], size, NULL, NULL))
            argv = NULL;
    }
    if (!argv) {
        fputs("drinfeld: out of memory\n", stderr);
        exit(EXIT_TROUBLE);
    }
    return argv;
}

bool is_closed_pipe(int error)
{
    return error == EPIPE || error == EINVAL;
}

int open_input(const char *path)
{
    static wchar_t wide[32768];
    if (!path)
        return _setmode(0, _O_BINARY) < 0 ? -1 : 0;
    MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, sizeof wide / sizeof *wide);
    return _wopen(wide, _O_RDONLY | _O_BINARY);
}
#else
char **unicode_arguments(int *argc, char **argv) /* NOLINT: Windows may change the count */
{
    (void)argc;
    return argv;
}

bool is_closed_pipe(int error)
{
    return error == EPIPE;
}

int open_input(const char *path)
{
    return path ? open(path, O_RDONLY) : 0;
}
#endif

void close_input(int file)
{
    if (file > 0)
        close(file);
}

bool is_whole_file(int file)
{
    struct stat status;
    return fstat(file, &status) == 0 && S_ISREG(status.st_mode);
}

long read_input(void *file, char *bytes, size_t size)
{
    waiting = 1;
    const long count = caught ? -1 : (long)read(*(int *)file, bytes, (unsigned)size);
    waiting = 0;
    return count;
}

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
#ifdef _WIN32
    signal(SIGINT, catch_and_enforce);
#else
    start_daemon(enforce_signals);
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_flags = SA_RESTART}, old; /* so that no write is cut short */
    action.sa_handler = catch_signal;
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        if (sigaction(numbers[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(numbers[i], &action, NULL);
    signal(SIGPIPE, SIG_IGN); /* a closed pipe is a failed write */
#endif
}

/* Stops the tool on SIGINT, SIGTERM or SIGHUP, without losing or cutting any finished answer.
 *
 * The handler only notes the signal. The observer then cancels the library's work, and main writes
 * out the answers and raises the signal again. Three other paths keep this from taking long:
 *
 *   - If the tool is waiting for input, it has no answers to lose, and the handler ends it at once.
 *   - If the library does not come back within a second, as it may not from one enormous product,
 *     another thread writes out the answers and ends the process.
 *   - If even that is stuck, because nobody reads the answers, a later signal ends it at once. */
#ifndef _WIN32
#define _POSIX_C_SOURCE 200809L /* NOLINT: the name is POSIX's */
#endif

#include "tool.h"

#include <errno.h>
#include <signal.h>
#include <time.h>

#ifdef _WIN32
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>
#endif

static volatile sig_atomic_t caught; /* the number of the last signal, or 0 */
static volatile sig_atomic_t waiting_for_input;

bool interrupted(void)
{
    return caught != 0;
}

void pass_on_interrupt(void)
{
    signal(caught, SIG_DFL);
    raise(caught);
}

static void handle_signal(int number)
{
    static double first_time;
    if (!caught)
        first_time = monotonic_seconds();
    caught = number;
    const bool first_was_in_vain = monotonic_seconds() - first_time > 1;
    if (waiting_for_input || first_was_in_vain)
        pass_on_interrupt();
}

long read_input(int file, char *bytes, size_t size)
{
    /* The flag is set before the test, so that no signal can slip in between that and the read. */
    waiting_for_input = 1;
    long count = -1;
    if (!caught)
        count = (long)read(file, bytes, (unsigned)size);
    waiting_for_input = 0;
    return count;
}

static void sleep_a_quarter_second(void)
{
#ifdef _WIN32
    Sleep(250);
#else
    struct timespec left = {.tv_sec = 0, .tv_nsec = 250000000};
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
#endif
}

/* Runs on a thread of its own. It waits for a signal, gives the main thread until a second after
 * that to end the process, and then does so itself. */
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

/* Windows runs a handler on a new thread, which can therefore wait. */
static void handle_and_enforce(int number)
{
    handle_signal(number);
    enforce_signals();
}

void catch_signals(void)
{
    signal(SIGINT, handle_and_enforce);
}

#else

/* A signal that was ignored when the tool started, as under nohup, stays ignored. */
static void catch_unless_ignored(int number)
{
    struct sigaction old;
    if (sigaction(number, NULL, &old) != 0 || old.sa_handler == SIG_IGN)
        return;
    struct sigaction action = {.sa_flags = SA_RESTART}; /* so that no write is cut short */
    action.sa_handler = handle_signal;
    sigfillset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void catch_signals(void)
{
    start_daemon(enforce_signals);
    catch_unless_ignored(SIGINT);
    catch_unless_ignored(SIGTERM);
    catch_unless_ignored(SIGHUP);
    signal(SIGPIPE, SIG_IGN); /* so that a closed pipe is only a failed write */
}

#endif

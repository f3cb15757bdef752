/* Signals. */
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

long read_input(void *file, char *bytes, size_t size)
{
    waiting = 1;
    const long count = caught ? -1 : (long)read(*(int *)file, bytes, (unsigned)size);
    waiting = 0;
    return count;
}

void catch_signals(void)
{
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

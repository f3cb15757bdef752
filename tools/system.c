/* The clock, the arguments, input files and standard output, on POSIX and on Windows. What differs
 * between the two comes first. */
#ifndef _WIN32
#define _POSIX_C_SOURCE 200809L /* NOLINT: the name is POSIX's */
#endif

#include "tool.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>

enum { STANDARD_INPUT = 0 };

#ifdef _WIN32

/* ---- Windows --------------------------------------------------------------------------------- */

#include <io.h>
#include <windows.h>

double monotonic_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static void exit_for_lack_of_memory(void)
{
    fputs("drinfeld: out of memory\n", stderr);
    exit(EXIT_TROUBLE);
}

static char *utf8_copy(const wchar_t *wide)
{
    const int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *copy = malloc((size_t)size);
    if (!copy || !WideCharToMultiByte(CP_UTF8, 0, wide, -1, copy, size, NULL, NULL))
        exit_for_lack_of_memory();
    return copy;
}

/* The arguments of main are in a code page, in which a superscript may have become a digit. */
char **unicode_arguments(int *argc, char **argv)
{
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), argc);
    argv = calloc((size_t)*argc + 1, sizeof *argv);
    if (!wide || !argv)
        exit_for_lack_of_memory();
    for (int i = 0; i < *argc; i++)
        argv[i] = utf8_copy(wide[i]);
    return argv;
}

/* Input is binary, since the reader itself deals with line ends and with UTF-16. */
int open_input(const char *path)
{
    enum { LONGEST_PATH = 32768 };
    static wchar_t wide[LONGEST_PATH];
    if (!path)
        return _setmode(STANDARD_INPUT, _O_BINARY) < 0 ? -1 : STANDARD_INPUT;
    MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, LONGEST_PATH);
    return _wopen(wide, _O_RDONLY | _O_BINARY);
}

void lock_output(void)
{
    _lock_file(stdout);
}

void unlock_output(void)
{
    _unlock_file(stdout);
}

bool is_closed_pipe(int error)
{
    return error == EPIPE || error == EINVAL;
}

#else

/* ---- POSIX ----------------------------------------------------------------------------------- */

#include <unistd.h>

double monotonic_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

char **unicode_arguments(int *argc, char **argv) /* NOLINT: Windows may change the count */
{
    (void)argc;
    return argv;
}

int open_input(const char *path)
{
    return path ? open(path, O_RDONLY) : STANDARD_INPUT;
}

void lock_output(void)
{
    flockfile(stdout);
}

void unlock_output(void)
{
    funlockfile(stdout);
}

bool is_closed_pipe(int error)
{
    return error == EPIPE;
}

#endif

/* ---- Both ------------------------------------------------------------------------------------ */

/* Mixes the date, the clock, and an address, which most systems choose at random for each run. */
uint64_t fresh_seed(void)
{
    static const char somewhere = 0;
    const uint64_t date = (uint64_t)time(NULL);
    const uint64_t nanoseconds = (uint64_t)(monotonic_seconds() * 1e9);
    return (date << 32) ^ nanoseconds ^ (uint64_t)(uintptr_t)&somewhere;
}

void close_input(int file)
{
    if (file != STANDARD_INPUT)
        close(file);
}

bool is_regular_file(int file)
{
    struct stat status;
    return fstat(file, &status) == 0 && S_ISREG(status.st_mode);
}

bool is_terminal(FILE *stream)
{
    return isatty(fileno(stream)) != 0;
}

void buffer_output(void)
{
    static char answers[1 << 16];
    if (!is_terminal(stdout))
        setvbuf(stdout, answers, _IOFBF, sizeof answers);
}

int output_error(void)
{
    static int first_error; /* guarded by the lock */
    lock_output();
    if (!first_error && ferror(stdout))
        first_error = errno ? errno : EIO;
    const int error = first_error;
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

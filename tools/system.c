/* What else needs the operating system. */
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

double seconds(void)
{
#ifdef _WIN32
    return (double)clock() / CLOCKS_PER_SEC;
#else
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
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

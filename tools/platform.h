/* All that depends on the operating system. */
#ifndef TOOL_PLATFORM_H
#define TOOL_PLATFORM_H

#include "drinfeld.h"

#include <stdbool.h>
#include <stdio.h>

/* ---- signals.c: stopping without losing answers ---------------------------------------------- */

void catch_signals(void);
bool interrupted(void);

/* Ends the process as the signal that interrupted it would have. */
void pass_on_interrupt(void);

/* Reads as a byte_source does. A signal that comes meanwhile ends the process at once, so the
 * caller must flush its answers first. */
long read_input(int file, char *bytes, size_t size);

/* ---- system.c: the clock, files and standard output ------------------------------------------ */

double monotonic_seconds(void);
uint64_t fresh_seed(void);

/* The program's arguments in UTF-8. */
char **unicode_arguments(int *argc, char **argv);

/* Opens a file whose name is in UTF-8, or standard input for NULL. Returns -1 if that fails. */
int open_input(const char *path);
void close_input(int file);
bool is_regular_file(int file);
bool is_terminal(FILE *stream);

/* Gives standard output a large buffer, unless it is a terminal. */
void buffer_output(void);

/* Standard output is locked while an answer is written, so that a signal cannot cut one in two. */
void lock_output(void);
void unlock_output(void);

/* The errno of the first write to standard output that has failed, or 0. The thread that wrote must
 * call this before anything else can change errno. */
int output_error(void);

/* The same, after a flush. */
int flush_output(void);

/* Whether a write failed with this errno only because its reader has gone. */
bool is_closed_pipe(int error);

/* ---- memory.c: the allocator ----------------------------------------------------------------- */

/* A small block has a whole number of steps. The step is a multiple of malloc's alignment. */
enum { POOL_STEP = 16, POOL_MOST_STEPS = 16 };

typedef struct pool_link {
    struct pool_link *next;
} pool_link;

/* It starts as all zeros, and serves one context. */
typedef struct {
    pool_link *slabs;                      /* the newest first */
    size_t slab_size, slab_used;           /* the bytes of the newest */
    pool_link *spare[POOL_MOST_STEPS + 1]; /* the small blocks that are free, by their steps */
} memory_pool;

/* Its `user` is the pool. */
drinfeld_allocator allocate_from_pool;

/* Frees the slabs, once the context has been freed. */
void empty_pool(memory_pool *pool);

/* ---- threads.c ------------------------------------------------------------------------------- */

/* A drinfeld_runner for up to MOST_THREADS tasks. It starts a thread for each but the first. */
enum { MOST_THREADS = 256 };
void run_tasks(void *user, drinfeld_task *task, void *data, size_t count);

/* Starts a thread that lasts as long as the process, if it can. Windows does not need this. */
void start_daemon(void (*work)(void));

/* Adds 1 to a counter that threads share, and returns its old value. */
size_t take_turn(size_t *counter);

#endif

/* Threads for the library's tasks, and for a batch's. A task whose thread cannot start is run here.
 */
#include "tool.h"

#ifdef _WIN32
#include <windows.h>
typedef HANDLE thread;
#define THREAD_MAIN DWORD WINAPI
#define start_thread(t, main, argument)                                                            \
    ((*(t) = CreateThread(NULL, 0, main, argument, 0, NULL)) != NULL)
#define join_thread(t) (WaitForSingleObject(t, INFINITE), CloseHandle(t))
static SRWLOCK turns = SRWLOCK_INIT;
#define lock AcquireSRWLockExclusive
#define unlock ReleaseSRWLockExclusive
#else
#include <pthread.h>
typedef pthread_t thread;
#define THREAD_MAIN void *
#define start_thread(t, main, argument) (pthread_create(t, NULL, main, argument) == 0)
#define join_thread(t) pthread_join(t, NULL)
static pthread_mutex_t turns = PTHREAD_MUTEX_INITIALIZER;
#define lock pthread_mutex_lock
#define unlock pthread_mutex_unlock
#endif

typedef struct {
    drinfeld_task *task;
    void *data;
    size_t index;
    thread thread;
    bool started;
} job;

static THREAD_MAIN run_job(void *argument)
{
    const job *j = argument;
    j->task(j->data, j->index);
    return 0;
}

void run_tasks(void *user, drinfeld_task *task, void *data, size_t count)
{
    job jobs[MOST_THREADS];
    (void)user;
    for (size_t i = 0; i < count; i++) {
        jobs[i] = (job){.task = task, .data = data, .index = i};
        jobs[i].started = i && start_thread(&jobs[i].thread, run_job, &jobs[i]);
    }
    for (size_t i = 0; i < count; i++)
        if (jobs[i].started)
            join_thread(jobs[i].thread);
        else
            task(data, i);
}

#ifndef _WIN32
static void *run_daemon(void *work)
{
    (*(void (**)(void))work)();
    return NULL;
}

/* Its stack is small, so that it starts under a tight limit on memory too. */
void start_daemon(void (*work)(void))
{
    enum { STACK_BYTES = 1 << 17 };
    static void (*kept)(void);
    kept = work;
    pthread_t daemon;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_create(&daemon, &attributes, run_daemon, (void *)&kept);
    pthread_attr_destroy(&attributes);
}
#endif

size_t take_turn(size_t *counter)
{
    lock(&turns);
    const size_t turn = (*counter)++;
    unlock(&turns);
    return turn;
}

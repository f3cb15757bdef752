/* Threads, on POSIX and on Windows, for the library's tasks and for a batch's workers.
 *
 * There is no pool: run_tasks starts its threads and joins them. A task whose thread cannot be
 * started is run by the caller, so a lack of threads costs only time. */
#include "tool.h"

#ifdef _WIN32
#include <windows.h>
typedef HANDLE thread;
#else
#include <pthread.h>
typedef pthread_t thread;
#endif

typedef struct {
    drinfeld_task *task;
    void *data;
    size_t index;
    thread thread;
    bool has_thread;
} job;

static void run_job(const job *j)
{
    j->task(j->data, j->index);
}

#ifdef _WIN32

static DWORD WINAPI thread_main(void *j)
{
    run_job(j);
    return 0;
}

static bool start_job(job *j)
{
    j->thread = CreateThread(NULL, 0, thread_main, j, 0, NULL);
    return j->thread != NULL;
}

static void join_job(const job *j)
{
    WaitForSingleObject(j->thread, INFINITE);
    CloseHandle(j->thread);
}

size_t take_turn(size_t *counter)
{
    static SRWLOCK lock = SRWLOCK_INIT;
    AcquireSRWLockExclusive(&lock);
    const size_t turn = (*counter)++;
    ReleaseSRWLockExclusive(&lock);
    return turn;
}

#else

static void *thread_main(void *j)
{
    run_job(j);
    return NULL;
}

static bool start_job(job *j)
{
    return pthread_create(&j->thread, NULL, thread_main, j) == 0;
}

static void join_job(const job *j)
{
    pthread_join(j->thread, NULL);
}

size_t take_turn(size_t *counter)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    const size_t turn = (*counter)++;
    pthread_mutex_unlock(&lock);
    return turn;
}

/* C does not allow a function to be passed as a void pointer, so the daemon finds it here. */
static void (*daemon_work)(void);

static void *daemon_main(void *unused)
{
    (void)unused;
    daemon_work();
    return NULL;
}

/* Its stack is small, so that it starts even under a tight limit on memory. */
void start_daemon(void (*work)(void))
{
    enum { STACK_BYTES = 1 << 17 };
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    daemon_work = work;
    pthread_t daemon;
    pthread_create(&daemon, &attributes, daemon_main, NULL);
    pthread_attr_destroy(&attributes);
}

#endif

void run_tasks(void *user, drinfeld_task *task, void *data, size_t count)
{
    job jobs[MOST_THREADS];
    (void)user;
    for (size_t i = 0; i < count; i++) {
        jobs[i] = (job){.task = task, .data = data, .index = i};
        if (i > 0)
            jobs[i].has_thread = start_job(&jobs[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (jobs[i].has_thread)
            join_job(&jobs[i]);
        else
            run_job(&jobs[i]);
    }
}

/* Processors and threads. */
#if !defined _GNU_SOURCE && defined __linux__
#define _GNU_SOURCE /* NOLINT: this is the C library's name for asking for sched_getaffinity. */
#endif
#include "tools/system/system.h"

#include <sched.h>
#include <signal.h>
#include <unistd.h>

/* 0 where the system cannot say. */
static long cores_allowed(void)
{
#ifdef CPU_COUNT
    cpu_set_t set;
    if (sched_getaffinity(0, sizeof set, &set) == 0)
        return CPU_COUNT(&set);
#endif
    return 0;
}

unsigned qbfc_cores(void)
{
    static unsigned known;
    unsigned count = __atomic_load_n(&known, __ATOMIC_RELAXED);
    if (count == 0) {
        long online = sysconf(_SC_NPROCESSORS_ONLN);
        long allowed = cores_allowed();
        count = online > 0 ? (unsigned)online : 1;
        if (allowed > 0 && allowed < online)
            count = (unsigned)allowed;
        __atomic_store_n(&known, count, __ATOMIC_RELAXED);
    }
    return count;
}

/* A thread inherits the mask. */
unsigned long qbfc_start_threads(pthread_t *threads, unsigned long count, void *(*work)(void *),
                                 void *context)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    unsigned long started = 0;
    while (threads != NULL && started < count &&
           pthread_create(&threads[started], NULL, work, context) == 0)
        started++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

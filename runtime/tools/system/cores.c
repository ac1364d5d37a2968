#include "tools/system/system.h"

#include <signal.h>
#include <unistd.h>

/* sched_getaffinity needs _GNU_SOURCE, which a --standalone file cannot ask of its user. */
static unsigned cores_allowed(void)
{
    static const char key[] = "Cpus_allowed:", digits[] = "0123456789abcdef";
    FILE *status = fopen("/proc/self/status", "re");
    char line[4096];
    unsigned count = 0;
    while (status != NULL && count == 0 && fgets(line, sizeof line, status) != NULL)
        if (strncmp(line, key, strlen(key)) == 0)
            for (const char *c = line + strlen(key), *digit; *c != '\0'; c++)
                if ((digit = strchr(digits, *c)) != NULL)
                    count += (unsigned)__builtin_popcount((unsigned)(digit - digits));
    if (status != NULL)
        fclose(status);
    return count;
}

unsigned qbfc_cores(void)
{
    static unsigned known;
    unsigned count = __atomic_load_n(&known, __ATOMIC_RELAXED);
    if (count == 0) {
        long online = sysconf(_SC_NPROCESSORS_ONLN), allowed = cores_allowed();
        count = (unsigned)(allowed > 0 && allowed < online ? allowed : online > 0 ? online : 1);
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

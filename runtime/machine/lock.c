/* The runtime's locks. After fork() only the calling thread lives on, so a lock that another one
 * held would never be released. The child therefore gets new ones, and whatever they guard can be
 * started over. */
#include "machine/status.h"

#include <pthread.h>

static pthread_mutex_t lock_all[QBFC_LOCKS] = {PTHREAD_MUTEX_INITIALIZER,
                                               PTHREAD_MUTEX_INITIALIZER};

static void lock_renew(void)
{
    for (int i = 0; i < QBFC_LOCKS; i++)
        pthread_mutex_init(&lock_all[i], NULL);
}

__attribute__((constructor)) static void lock_load(void)
{
    pthread_atfork(NULL, NULL, lock_renew);
}

void qbfc_lock(qbfc_lock_name name)
{
    pthread_mutex_lock(&lock_all[name]);
}

void qbfc_unlock(qbfc_lock_name name)
{
    pthread_mutex_unlock(&lock_all[name]);
}

#ifndef QBFC_SYSTEM_CORES_H
#define QBFC_SYSTEM_CORES_H

#include "qbfc/program.h"

#include <pthread.h>

/* The processors that this process may run on. */
QBFC_API unsigned qbfc_cores(void);
/* Starts up to `count` threads that leave every signal to the others. Returns how many. */
QBFC_API unsigned long qbfc_start_threads(pthread_t *threads, unsigned long count,
                                          void *(*work)(void *), void *context);

#endif

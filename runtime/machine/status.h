/* Failures, locks, and the checks of a build with -DQBFC_CHECKED. */
#ifndef QBFC_STATUS_H
#define QBFC_STATUS_H

#include "qbfc/generated.h"

/* Keeps the text for qbfc_table_fault, and returns QBFC_BAD_TABLE. */
QBFC_INTERNAL int qbfc_bad_table(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* These keep and give the words for the last limit that this thread passed, or NULL. */
QBFC_INTERNAL void qbfc_keep_limit(const char *limit);
QBFC_INTERNAL const char *qbfc_limit_passed(void);

/* The status for a limit other than QBFC_MAX_BITS. */
static inline int qbfc_past_limit(const char *limit)
{
    qbfc_keep_limit(limit);
    return QBFC_TOO_LARGE;
}
#define QBFC_LIMIT_OF_M "a precision of 2^60 bits"

/* Whether a machine was generated for another runtime. If so, qbfc_table_fault says that. */
static inline bool qbfc_is_stale(const qbfc_machine *machine)
{
    if (machine->interface_number == QBFC_INTERFACE)
        return false;
    qbfc_bad_table("this machine is from another release of qbfc; generate it again");
    return true;
}

/* A child of fork() finds them free, even if a thread of its parent held one. */
typedef enum { QBFC_LOCK_FIRST_CALL, QBFC_LOCK_MEMO, QBFC_LOCKS } qbfc_lock_name;
QBFC_INTERNAL void qbfc_lock(qbfc_lock_name name);
QBFC_INTERNAL void qbfc_unlock(qbfc_lock_name name);

/* Whether this call of a fast path should be compared with the plain one. Under -DQBFC_CHECKED it
 * holds for the first calls in each thread, and then for a sample. */
static inline bool qbfc_is_comparison_due(void)
{
#ifdef QBFC_CHECKED
    static __thread unsigned long calls;
    return ++calls <= 4096 || calls % 61 == 0;
#else
    return false;
#endif
}

#endif

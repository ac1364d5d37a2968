/* Arrays that grow by one item at a time. */
#ifndef QBFC_GROW_H
#define QBFC_GROW_H

#include "qbfc/generated.h"

/* `items` with room for one more than `used`, or NULL if *status is a failure, old or new. */
static inline void *qbfc_grow(int *status, void *items, size_t used, size_t *capacity, size_t size,
                              size_t limit)
{
    if (*status == QBFC_OK && used == limit)
        *status = QBFC_TOO_LARGE;
    if (*status != QBFC_OK)
        return NULL;
    if (used < *capacity)
        return items;
    size_t wanted = used == 0 ? 64 : 2 * used;
    void *larger = realloc(items, wanted * size);
    if (larger == NULL)
        *status = QBFC_NO_MEMORY;
    else
        *capacity = wanted;
    return larger;
}

#endif

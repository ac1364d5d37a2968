/* Arrays that grow by one item at a time. */
#ifndef QBFC_FORMULA_ROOM_H
#define QBFC_FORMULA_ROOM_H

#include "qbfc/program.h"

#include <stdlib.h>

/* `items` with room for one more than `used`, or NULL if *status is a failure, old or new. */
static inline void *qbfc_room(int *status, void *items, size_t used, size_t *room, size_t size,
                              size_t limit)
{
    if (*status == QBFC_OK && used == limit)
        *status = QBFC_TOO_LARGE;
    if (*status != QBFC_OK)
        return NULL;
    if (used < *room)
        return items;
    size_t wanted = used == 0 ? 64 : 2 * used;
    void *larger = realloc(items, wanted * size);
    if (larger == NULL)
        *status = QBFC_NO_MEMORY;
    else
        *room = wanted;
    return larger;
}

#endif

/* The first call on a block of the file: its text becomes arrays, in its own static storage. */
#include "fast/fast.h"
#include "machine/machine.h"

#include <pthread.h>

static pthread_mutex_t block_lock = PTHREAD_MUTEX_INITIALIZER;

static int block_derive(const qbfc_block *u, void *memory, size_t size)
{
    qbfc_arena room = {(char *)memory, (char *)memory + size};
    const qbfc_formula *f = &u->derived->formula;
    int status = qbfc_read_rows(&u->derived->formula, u->rows, &room);
    if (status != QBFC_OK)
        return status;
    size_t needed = u->table()->room != NULL ? (u->table()->room(f) + 7) / 8 * 8 : 0;
    if (needed > (size_t)(room.high - room.low))
        return QBFC_NO_MEMORY;
    qbfc_block found = *u;
    found.n = f->n;
    status = u->table()->shape(&found, room.low);
    if (status == QBFC_OK && (f->n != u->n || found.P != u->P || found.Q != u->Q))
        status = qbfc_blame("the prefix calls for N = %lu, P = %lu and Q = %lu, but the constants "
                            "are %lu, %lu and %lu",
                            f->n, found.P, found.Q, u->n, u->P, u->Q);
    room.low += needed;
    if (status == QBFC_OK)
        qbfc_make_sieve(u, &room);
    if (status == QBFC_OK && (u->derived->sieve == NULL || u->Q > 64))
        u->derived->groups = qbfc_make_groups(f, room);
    return status;
}

/* What the heap gives is kept for as long as the static storage would be. */
static int block_find_room(const qbfc_block *u)
{
    int status = block_derive(u, u->room, u->room_size);
    for (size_t size = 4 * u->room_size; status == QBFC_NO_MEMORY; size *= 4) {
        void *memory = malloc(size);
        if (memory == NULL)
            break;
        status = block_derive(u, memory, size);
        if (status != QBFC_OK)
            free(memory);
    }
    return status;
}

int qbfc_block_read(const qbfc_block *u)
{
    qbfc_derived *d = u->derived;
    pthread_mutex_lock(&block_lock);
    int status = d->state == QBFC_UNREAD ? block_find_room(u)
                 : d->state == QBFC_READ ? (int)QBFC_OK
                                         : qbfc_blame("%s", d->fault);
    if (d->state == QBFC_UNREAD && status != QBFC_NO_MEMORY) {
        snprintf(d->fault, sizeof d->fault, "%s", qbfc_table_fault());
        __atomic_store_n(&d->state, status == QBFC_OK ? (int)QBFC_READ : status, __ATOMIC_RELEASE);
    }
    pthread_mutex_unlock(&block_lock);
    return status;
}

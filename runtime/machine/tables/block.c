/* The first call on a block of the file. The rows of its prefix and of psi become arrays, in its
 * own static memory. The file's constants are checked against the prefix, since either may have
 * been edited. */
#include "machine/tables/tables.h"

/* A digit is below 2^width, so B >= 2^(width + 3) keeps it under 1/8 of the unit of the digit
 * before it. */
unsigned long qbfc_least_log2_B(const qbfc_block *u)
{
    unsigned long widest = 2;
    for (unsigned long i = 1; i < u->P; i++)
        if (u->table()->width(u, i) > widest)
            widest = u->table()->width(u, i);
    return widest + 3;
}

static int block_check(const qbfc_block *u, const qbfc_block *found)
{
    if (found->n != u->n || found->P != u->P || found->Q != u->Q)
        return qbfc_bad_table(
            "the prefix calls for N = %lu, P = %lu and Q = %lu, but the constants "
            "are %lu, %lu and %lu",
            found->n, found->P, found->Q, u->n, u->P, u->Q);
    if (u->log2_B < qbfc_least_log2_B(u) || u->log2_B > INT_MAX)
        return qbfc_bad_table(
            "LOG2_B must be at least %lu, to keep the digits apart, and below 2^31",
            qbfc_least_log2_B(u));
    /* The file states rho only where its order is above 1. Elsewhere it is 0. */
    unsigned long rho = qbfc_rho(u) > QBFC_MOST_STATED_RHO ? ULONG_MAX : qbfc_rho(u);
    if (u->rho != 0 && u->rho != rho)
        return qbfc_bad_table("the other constants call for RHO = %lu, but it is %lu", rho, u->rho);
    return QBFC_OK;
}

static int block_derive(const qbfc_block *u, void *memory, size_t size)
{
    qbfc_assert((uintptr_t)memory % 8 == 0 && size % 8 == 0);
    qbfc_arena arena = {(char *)memory, (char *)memory + size};
    qbfc_derived *d = u->derived;
    int status = qbfc_read_rows(&d->formula, u->text, &arena);
    if (status != QBFC_OK)
        return status;
    const qbfc_table_kind *kind = u->table();
    size_t needed = kind->memory_for != NULL ? (kind->memory_for(&d->formula) + 7) / 8 * 8 : 0;
    if (needed > (size_t)(arena.high - arena.low))
        return QBFC_NO_MEMORY;
    qbfc_block found = *u;
    found.n = d->formula.n;
    /* The file has set log2_B, so lambda is not used. */
    status = kind->shape(&found, 0, arena.low);
    d->spare = arena.low + needed;
    d->spare_end = arena.high;
    return status == QBFC_OK ? block_check(u, &found) : status;
}

/* Memory from the heap is never freed: like the static memory, it lives as long as the program. */
static int block_derive_anywhere(const qbfc_block *u)
{
    qbfc_assert(u->memory_size > 0);
    int status = block_derive(u, u->memory, u->memory_size);
    for (size_t size = 4 * u->memory_size; status == QBFC_NO_MEMORY; size *= 4) {
        void *memory = malloc(size);
        if (memory == NULL)
            break;
        status = block_derive(u, memory, size);
        if (status != QBFC_OK)
            free(memory);
    }
    return status;
}

int qbfc_read_block(const qbfc_block *u)
{
    qbfc_derived *d = u->derived;
    qbfc_lock(QBFC_LOCK_FIRST_CALL);
    int status = QBFC_OK;
    if (d->state == QBFC_UNREAD)
        status = block_derive_anywhere(u);
    else if (d->state != QBFC_READ)
        status = qbfc_bad_table("%s", d->fault);
    if (d->state == QBFC_UNREAD && status != QBFC_NO_MEMORY) {
        qbfc_assert(status != QBFC_READ);
        snprintf(d->fault, sizeof d->fault, "%s", qbfc_table_fault());
        __atomic_store_n(&d->state, status == QBFC_OK ? (int)QBFC_READ : status, __ATOMIC_RELEASE);
    }
    qbfc_unlock(QBFC_LOCK_FIRST_CALL);
    return status;
}

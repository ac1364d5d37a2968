/* Memory for one attempt at a job. A failure jumps out of the job, and the pool frees all that
 * it took. */
#include "pool.h"

#include <stdint.h>
#include <stdlib.h>

typedef struct pool_block {
    struct pool_block *previous, *next;
    max_align_t items[];
} block;

static block *block_of(void *items)
{
    return (block *)((char *)items - offsetof(block, items));
}

static void *attach(pool *memory, block *b)
{
    b->previous = NULL;
    b->next = memory->blocks;
    if (b->next != NULL)
        b->next->previous = b;
    memory->blocks = b;
    return b->items;
}

static block *detach(pool *memory, void *items)
{
    if (items == NULL)
        return NULL;
    block *b = block_of(items);
    *(b->previous != NULL ? &b->previous->next : &memory->blocks) = b->next;
    if (b->next != NULL)
        b->next->previous = b->previous;
    return b;
}

static size_t block_size(pool *memory, size_t count, size_t size)
{
    if (count > (PTRDIFF_MAX - sizeof(block)) / size)
        pool_exhaust(memory);
    return sizeof(block) + count * size;
}

bool pool_run(pool *memory, void (*work)(void *context), void *context)
{
    jmp_buf escape;
    memory->escape = &escape;
    if (setjmp(escape) != 0) {
        memory->escape = NULL;
        return false;
    }
    work(context);
    memory->escape = NULL;
    return true;
}

void pool_abandon(pool *memory)
{
    longjmp(*memory->escape, 1);
}

void pool_exhaust(pool *memory)
{
    memory->exhausted = true;
    pool_abandon(memory);
}

void pool_clear(pool *memory)
{
    while (memory->blocks != NULL) {
        block *b = memory->blocks;
        memory->blocks = b->next;
        free(b);
    }
}

void *pool_zeros(pool *memory, size_t count, size_t size)
{
    block *b = calloc(1, block_size(memory, count, size));
    if (b == NULL)
        pool_exhaust(memory);
    return attach(memory, b);
}

void *pool_resize(pool *memory, void *items, size_t count, size_t size)
{
    size_t bytes = block_size(memory, count, size);
    block *old = detach(memory, items);
    block *b = realloc(old, bytes);
    if (b != NULL)
        return attach(memory, b);
    if (old != NULL)
        attach(memory, old);
    pool_exhaust(memory);
}

void *pool_grow(pool *memory, void *items, size_t *capacity, size_t wanted, size_t size)
{
    size_t doubled = 2 * *capacity + 16;
    *capacity = wanted > doubled ? wanted : doubled;
    return pool_resize(memory, items, *capacity, size);
}

void pool_free(pool *memory, void *items)
{
    free(detach(memory, items));
}

void pool_move(pool *to, pool *from, void *items)
{
    if (items != NULL)
        attach(to, detach(from, items));
}

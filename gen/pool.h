/* Memory that is freed all at once, and a way out of the work that uses it. Whatever runs under
 * pool_run needs no code for failed allocations, and may give up at any depth without a leak. */
#ifndef GEN_POOL_H
#define GEN_POOL_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

/* An empty pool is all zeros. */
typedef struct {
    struct pool_block *blocks;
    jmp_buf *escape;
    bool exhausted;
} pool;

/* False if the work was abandoned. Its memory lives on until pool_clear. */
bool pool_run(pool *memory, void (*work)(void *context), void *context);
_Noreturn void pool_abandon(pool *memory);
/* Abandons the work, and sets `exhausted`. */
_Noreturn void pool_exhaust(pool *memory);
void pool_clear(pool *memory);

void *pool_zeros(pool *memory, size_t count, size_t size);
/* Like realloc. */
void *pool_resize(pool *memory, void *items, size_t count, size_t size);
/* Raises *capacity to `wanted` or more, at least doubling it. */
void *pool_grow(pool *memory, void *items, size_t *capacity, size_t wanted, size_t size);
void pool_free(pool *memory, void *items);
void pool_move(pool *to, pool *from, void *items);

/* A growing array. An empty one is all zeros. */
#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t count, capacity;                                                                    \
    }

#define RESERVE(memory, list, more)                                                                \
    do {                                                                                           \
        if ((list).at == NULL || (list).capacity - (list).count < (more))                          \
            (list).at = pool_grow(memory, (list).at, &(list).capacity, (list).count + (more),      \
                                  sizeof *(list).at);                                              \
    } while (0)

#define PUSH(memory, list, ...)                                                                    \
    do {                                                                                           \
        RESERVE(memory, list, 1);                                                                  \
        (list).at[(list).count] = __VA_ARGS__;                                                     \
        (list).count++;                                                                            \
    } while (0)

#define LAST(list) ((list).at[(list).count - 1])

#endif

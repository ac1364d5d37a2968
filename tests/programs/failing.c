/* Linked with --wrap, this makes the allocation numbered FAIL_AT fail, counting from 1. If the
 * program makes fewer, it says so on standard error as it exits. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *memory, size_t size);

static long countdown;

__attribute__((constructor)) static void start(void)
{
    const char *setting = getenv("FAIL_AT");
    countdown = setting != NULL ? strtol(setting, NULL, 10) : 0;
}

__attribute__((destructor)) static void finish(void)
{
    if (countdown > 0)
        fputs("no allocation failed\n", stderr);
    countdown = 0; /* gcov still has to write its files */
}

static int fails(void)
{
    if (__atomic_sub_fetch(&countdown, 1, __ATOMIC_RELAXED) != 0)
        return 0;
    errno = ENOMEM;
    return 1;
}

void *__wrap_malloc(size_t size)
{
    return fails() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fails() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size)
{
    return fails() ? NULL : __real_realloc(memory, size);
}

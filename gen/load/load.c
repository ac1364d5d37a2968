/* Reads a file or standard input whole, and then unpacks and normalizes it. */
#include "load/load.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

typedef struct {
    source *source;
    int descriptor; /* or -1 for the bytes below */
    const void *bytes;
    size_t size;
} origin;

static void read_all(source *s, int descriptor)
{
    struct stat about;
    if (fstat(descriptor, &about) == 0 && S_ISREG(about.st_mode)) {
        source_check_size(s, (size_t)about.st_size);
        RESERVE(&s->memory, s->text, (size_t)about.st_size + CHUNK);
    }
    for (ssize_t got = -1; got != 0;) {
        RESERVE(&s->memory, s->text, CHUNK);
        got = read(descriptor, s->text.at + s->text.count, CHUNK);
        if (got < 0 && errno != EINTR)
            source_fail(s, "cannot read: %s", strerror(errno));
        s->text.count += got > 0 ? (size_t)got : 0;
        source_check_size(s, s->text.count);
    }
}

static void load(void *context)
{
    const origin *from = context;
    source *s = from->source;
    if (from->bytes == NULL) {
        read_all(s, from->descriptor);
    } else {
        source_check_size(s, from->size);
        RESERVE(&s->memory, s->text, from->size);
        memcpy(s->text.at, from->bytes, from->size);
        s->text.count = from->size;
    }
    source_unpack(s);
    source_normalize(s);
}

bool source_load(source *s, const char *path)
{
    bool piped = strcmp(path, "-") == 0;
    *s = (source){.name = piped ? "<stdin>" : path, .problem = "out of memory"};
    origin from = {.source = s, .descriptor = piped ? STDIN_FILENO : open(path, O_RDONLY)};
    if (from.descriptor < 0) {
        snprintf(s->problem, sizeof s->problem, "cannot open: %s", strerror(errno));
        return false;
    }
    bool loaded = pool_run(&s->memory, load, &from);
    if (!piped)
        close(from.descriptor);
    return loaded;
}

bool source_copy(source *s, const char *name, const void *bytes, size_t size)
{
    *s = (source){.name = name, .problem = "out of memory"};
    return pool_run(&s->memory, load, &(origin){s, -1, size > 0 ? bytes : "", size});
}

/* A file's text, as the scanners want it: unpacked, in UTF-8, with LF and plain spaces. */
#ifndef GEN_LOAD_SOURCE_H
#define GEN_LOAD_SOURCE_H

#include "pool.h"

#include <stdint.h>

#define SOURCE_MAX_BYTES (1UL << 30)

/* An offset into the text. */
typedef uint32_t place;

typedef LIST(unsigned char) byte_list;

typedef struct {
    const char *name; /* for messages */
    byte_list text;   /* a zero byte follows it; others may be in it */
    pool memory;
    char problem[160]; /* why it could not be loaded */
} source;

/* `path` is "-" for standard input. Needs source_clear whatever it returns. */
bool source_load(source *s, const char *path);
/* The same for a file's bytes that are already in memory. */
bool source_copy(source *s, const char *name, const void *bytes, size_t size);
void source_clear(source *s);

/* ---- The steps of loading ---- */

__attribute__((format(printf, 2, 3))) _Noreturn void source_fail(source *s, const char *format,
                                                                 ...);
void source_check_size(source *s, size_t size);
/* Replaces s->text by `text`, and frees the old one. */
void source_replace(source *s, byte_list text);
void source_unpack(source *s);
void source_normalize(source *s);

#endif

/* From a file's bytes to plain UTF-8 text. */
#ifndef GEN_LOAD_H
#define GEN_LOAD_H

#include "pool.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* ---- source.c ---- */

/* A file's text, as the scanners want it: unpacked, in UTF-8, with LF and plain spaces. */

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

/* ---- decoder.c ---- */

typedef enum { GOING, MEMBER_ENDS, DAMAGED, NO_MEMORY, TOO_LARGE } outcome;

typedef struct {
    void *state; /* state_size zero bytes at first, for the library's own use */
    unsigned char *in, *out;
    size_t in_left, out_left;
} stream;

/* Its functions are NULL if the library was left out. */
typedef struct {
    const char *name, *library;
    size_t state_size;
    bool (*open)(stream *z);
    /* Lowers in_left and out_left by what it has read and written. */
    outcome (*advance)(stream *z);
    /* Also after a failure to open. */
    void (*close)(stream *z);
} decoder;

extern const decoder gzip_decoder, bzip2_decoder, xz_decoder, zstd_decoder;

#endif

/* The compression libraries behind one interface. Each may be left out of the build. */
#ifndef GEN_LOAD_DECODER_H
#define GEN_LOAD_DECODER_H

#include <stdbool.h>
#include <stddef.h>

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
    outcome (*step)(stream *z);
    /* Also after a failure to open. */
    void (*close)(stream *z);
} decoder;

extern const decoder gzip_decoder, bzip2_decoder, xz_decoder, zstd_decoder;

#endif

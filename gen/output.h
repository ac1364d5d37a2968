/* Files that are written whole or not at all. Failures are reported here. */
#ifndef GEN_OUTPUT_H
#define GEN_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

typedef struct output output;

/* Whether writing to `path` would overwrite `other`. "-" is a standard stream. */
bool output_overwrites(const char *path, const char *other, bool other_is_input);

/* At most two in a run. NULL or "-" is standard output. Returns NULL on failure. */
output *output_open(const char *path);
FILE *output_stream(const output *file);
/* Flushes and checks, but does not yet replace anything. */
bool output_close(output *file);
bool output_commit(output *file);
/* Whatever has not been committed is removed at exit, or on a signal that ends the run. */

#endif

/* Files, as qbfc and the generated program both need them. A failure leaves errno set. */
#ifndef QBFC_SYSTEM_FILES_H
#define QBFC_SYSTEM_FILES_H

#include "qbfc/program.h"

enum { QBFC_PATH_MAX = 4096 };

/* Fills any closed standard descriptor, so that no file of ours becomes one. Using it still fails.
 */
QBFC_API void qbfc_guard_descriptors(void);
/* A file in TMPDIR that has already lost its name, and that a child does not inherit. */
QBFC_API FILE *qbfc_scratch_file(void);

/* out = the folder of `path`, followed by `name`. */
QBFC_API bool qbfc_beside(char out[QBFC_PATH_MAX], const char *path, const char *name);
/* The name that symbolic links lead to, even if no file has it yet. */
QBFC_API bool qbfc_follow_links(char target[QBFC_PATH_MAX], const char *path);

/* A file that is written whole or not at all: a draft beside it takes its place at the end, with
 * its permissions. A link stays, a device or a pipe is written to, and a read-only file is refused.
 * A draft that is not committed is removed at exit, and on any signal that ends the run. */
typedef struct qbfc_replacement qbfc_replacement;

/* At most two at a time, from one thread. */
QBFC_API qbfc_replacement *qbfc_replace_begin(const char *path, FILE **stream);
/* Closes the stream, with its data on the disk, but does not yet replace anything. */
QBFC_API bool qbfc_replace_close(qbfc_replacement *r);
/* Commits, or else gives the draft up. Returns whether the file was replaced. */
QBFC_API bool qbfc_replace_end(qbfc_replacement *r, bool commit);

#endif

/* What qbfc and the generated programs both need from the operating system. */
#ifndef QBFC_SYSTEM_H
#define QBFC_SYSTEM_H

#include "machine/machine.h"

#include <pthread.h>

/* ---- clock.c ---- */

/* Seconds, on a clock that never goes back. */
QBFC_INTERNAL double qbfc_now(void);
/* log2(2^a + 2^b) */
QBFC_INTERNAL double qbfc_log2_sum(double a, double b);
/* log2(b - a), for a < b. */
QBFC_INTERNAL double qbfc_log2_span(mpfr_srcptr a, mpfr_srcptr b);

/* ---- cores.c ---- */

/* The processors that this process may run on. */
QBFC_INTERNAL unsigned qbfc_cores(void);
/* Starts up to `count` threads that leave every signal to the others. Returns how many. */
QBFC_INTERNAL unsigned long qbfc_start_threads(pthread_t *threads, unsigned long count,
                                               void *(*work)(void *), void *context);

/* ---- files.c ---- */

enum { QBFC_PATH_MAX = 4096 };

/* Fills any closed standard descriptor, so that no file of ours becomes one. Using it
 * still fails. */
QBFC_INTERNAL void qbfc_guard_descriptors(void);
/* A file in TMPDIR that has already lost its name, and that a child does not inherit. */
QBFC_INTERNAL FILE *qbfc_scratch_file(void);

/* out = the folder of `path`, followed by `name`. */
QBFC_INTERNAL bool qbfc_beside(char out[QBFC_PATH_MAX], const char *path, const char *name);
/* The name that symbolic links lead to, even if no file has it yet. */
QBFC_INTERNAL bool qbfc_follow_links(char target[QBFC_PATH_MAX], const char *path);

/* A file that is written whole or not at all: a draft beside it takes its place at the end, with
 * its permissions. A link stays, a device or a pipe is written to, and a read-only file is refused.
 * A draft that is not committed is removed at exit, and on the signals that ask a program to end,
 * unless something else handles them. */
typedef struct qbfc_replacement qbfc_replacement;

/* At most two at a time, from one thread. */
QBFC_INTERNAL qbfc_replacement *qbfc_replace_begin(const char *path, FILE **stream);
/* Closes the stream, with its data on the disk, but does not yet replace anything. */
QBFC_INTERNAL bool qbfc_replace_close(qbfc_replacement *r);
/* Commits, or else gives the draft up. Returns whether the file was replaced. */
QBFC_INTERNAL bool qbfc_replace_end(qbfc_replacement *r, bool commit);

/* ---- scan_options.c ---- */

typedef struct {
    const char *name;
    const char *value; /* its name in the help, or NULL for a flag */
    const char *help;
} qbfc_option_spec;

typedef enum {
    QBFC_WORD_END,
    QBFC_WORD_PLAIN,
    QBFC_WORD_OPTION,
    QBFC_WORD_UNKNOWN,
    QBFC_WORD_STRAY_VALUE,
    QBFC_WORD_NO_VALUE
} qbfc_word_kind;

typedef struct {
    char *const *next;
    const qbfc_option_spec *specs; /* `count` of them, each `stride` bytes after the one before */
    size_t count, stride;
    bool has_ended; /* "--" has come, so the rest are plain words */
    /* What the last call has found. */
    char *word;
    const qbfc_option_spec *spec;
    const char *value;
} qbfc_word_scanner;

/* Takes a plain word, or an option with its value: "--name value", "--name=value" or "-oVALUE". */
QBFC_INTERNAL qbfc_word_kind qbfc_scan_word(qbfc_word_scanner *s);

/* ---- utf8.c ---- */

enum { QBFC_UTF8_INVALID = 0x110000 };

/* Stores the character at `text`, and returns its length. A byte that starts none has length 1 and
 * gives QBFC_UTF8_INVALID. Never reads past a zero byte. */
QBFC_INTERNAL size_t qbfc_utf8_decode(const unsigned char *text, uint32_t *character);
/* The UTF-16 or UTF-32 whose byte-order mark starts the text, as iconv names it; or NULL. */
QBFC_INTERNAL const char *qbfc_marked_encoding(const void *text, size_t length);

/* Two bytes of either encoding give at most three of UTF-8. */
static inline size_t qbfc_transcoded_size(size_t length)
{
    return length / 2 * 3;
}

/* Turns the *left bytes at `in` into UTF-8, and leaves in *left those that it could not. A failure
 * sets errno: to EILSEQ for damage, and to EINVAL if the text ends within a character. */
QBFC_INTERNAL bool qbfc_transcode(char *out, size_t *written, char *in, size_t *left,
                                  const char *encoding);

/* Whether a character could drive a terminal, end the line or reorder it, or is none at all. */
QBFC_INTERNAL bool qbfc_is_harmful(uint32_t character);
/* Writes text with each harmful character as '?', or else with its bytes as \xNN. */
QBFC_INTERNAL void qbfc_write_safely(FILE *out, const char *text, bool as_bytes);

#endif

/* From a file to a prenex formula. Warnings and errors go to standard error. */
#ifndef GEN_INPUT_H
#define GEN_INPUT_H

#include "layouts/codes/codes.h"
#include "prenex.h"

#include <stdbool.h>

enum { INPUT_MOST_ACCEPTING = 64 };

typedef struct {
    const char *format; /* one that input_format_exists knows, or NULL to tell it from the text */
    bool strict;        /* warnings are errors */
    bool relaxed;       /* a file whose meaning is in doubt is read as it stands */
    bool counting;      /* a DIMACS header's variables all count */
    bool endless;       /* the space grows with the input */
    bool thresholds;    /* exists>=m may stand in the prefix */
    const char *word;   /* --input, or NULL */
    mpz_srcptr space;   /* --space, or NULL */
    const char *start_state; /* or NULL */
    const char *accepting[INPUT_MOST_ACCEPTING];
    size_t accepting_count;
    /* Why a Turing machine's formula would be of no use, or NULL. It may be NULL itself. */
    const char *(*objection)(const qbfc_question *q);
} input_options;

static inline bool input_is_for_machine(const input_options *o)
{
    return o->word != NULL || o->space != NULL || o->start_state != NULL || o->accepting_count > 0;
}

/* The exit statuses of qbfc. */
typedef enum { INPUT_OK = 0, INPUT_BAD = 1, INPUT_MISUSED = 2 } input_status;

bool input_format_exists(const char *name);

/* `path` is "-" for standard input. A Turing machine gives Savitch's formula. INPUT_MISUSED means
 * that --input and --space do not suit the file. *u needs prenex_clear only after INPUT_OK. */
input_status input_read(prenex *u, const char *path, const input_options *options);
/* The file's k-bit code instead. A Turing machine is encoded as it is, except for blockwise, which
 * encodes Savitch's formula. */
input_status input_encode(mpz_ptr code, unsigned long *k, const char *path,
                          const input_options *options);
/* A Turing machine and its input, for an endless tally. *q needs clearing only after INPUT_OK. */
input_status input_question(qbfc_question *q, const char *path, const input_options *options);

#endif

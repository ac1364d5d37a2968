/* The command line of qbfc, its messages and its output files. */
#ifndef GEN_OPTIONS_H
#define GEN_OPTIONS_H

#include "input.h"
#include "write/write.h"

#include <stdbool.h>
#include <stdio.h>

/* ---- complain.c ---- */

/* Prints "qbfc: error: ..." as one harmless line, and returns false. */
bool complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* ---- options.c ---- */

typedef enum {
    EMIT_C,
    EMIT_QDIMACS,
    EMIT_QCIR,
    EMIT_INFIX,
    EMIT_CODE,
    EMIT_HTML,
    EMIT_LANGUAGE
} emit_kind;

typedef struct options {
    char **files; /* within argv */
    size_t file_count;
    const char *output, *header; /* or NULL */
    emit_kind emit;
    input_options input;
    mpz_t space;
    const char *space_as_given;
    unit_name unit;    /* plan.unit may point here */
    machine_plan plan; /* without its formulas */
    bool lambda_given, order_given, columns_given, endless, canonical, cleansed;
    bool cflags, libs, mpi, help, version;
} options;

/* Reports bad usage and returns false. Either way, call options_clear afterwards. */
bool options_parse(options *o, int argc, char **argv);
void options_clear(options *o);
void options_help(FILE *out);

/* ---- combinations.c ---- */

/* Reports the first conflict. It also names the unit of a file in another language. */
bool options_fit_together(options *o);

/* ---- flags.c ---- */

/* Prints the flags for the runtime that lies beside this program, or reports that it is missing. */
bool print_flags(FILE *out, const options *o);

/* ---- output.c ---- */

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

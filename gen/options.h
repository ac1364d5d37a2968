/* The command line of qbfc. */
#ifndef GEN_OPTIONS_H
#define GEN_OPTIONS_H

#include "input.h"
#include "write/c_machine.h"

typedef enum { EMIT_C, EMIT_QDIMACS, EMIT_QCIR, EMIT_INFIX, EMIT_CODE, EMIT_HTML } emit_kind;

typedef struct {
    char **files; /* within argv */
    size_t file_count;
    const char *output, *header; /* or NULL */
    emit_kind emit;
    input_options input;
    mpz_t space;
    machine_plan plan; /* without its formulas */
    bool lambda_given, order_given, columns_given, endless, canonical, cleansed;
    bool cflags, libs, mpi, help, version;
} options;

/* Reports bad usage and returns false. Either way, call options_clear afterwards. */
bool options_parse(options *o, int argc, char **argv);
void options_clear(options *o);
void options_help(FILE *out);

#endif

/* The C back end: a template, filled in. The caller checks the stream for errors. */
#ifndef GEN_WRITE_C_MACHINE_H
#define GEN_WRITE_C_MACHINE_H

#include "construction.h"

/* False without memory. */
bool write_machine(FILE *out, const machine_plan *plan);
bool write_machine_header(FILE *out, const machine_plan *plan);

/* Why `prefix` cannot start the exported names, or NULL if it can. */
const char *prefix_fault(const char *prefix);

#endif

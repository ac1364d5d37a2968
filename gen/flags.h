/* --cflags and --libs. */
#ifndef GEN_FLAGS_H
#define GEN_FLAGS_H

#include "options.h"

/* Prints the flags for the runtime that lies beside this program, or reports that it is missing. */
bool print_flags(FILE *out, const options *o);

#endif

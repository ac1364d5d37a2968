/* Errors that have no place in an input file. */
#ifndef GEN_COMPLAIN_H
#define GEN_COMPLAIN_H

#include <stdbool.h>

/* Prints "qbfc: error: ..." as one harmless line, and returns false. */
bool complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif

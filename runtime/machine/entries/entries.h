/* The rest of g's entries on a program. compat/entries.c has them all on a machine. */
#ifndef QBFC_CORE_ENTRIES_H
#define QBFC_CORE_ENTRIES_H

#include "qbfc/program.h"

QBFC_API int qbfc_program_piece(const qbfc_program *program, qbfc_piece *piece, mpfr_srcptr t,
                                mpfr_srcptr y);
QBFC_API double qbfc_breakpoint_in_doubles(const qbfc_program *program, double t);
/* The partial derivative in t, or else in y. At a kink, the one from above. */
QBFC_API double qbfc_derivative(const qbfc_program *program, double t, double y, bool in_t);

#endif

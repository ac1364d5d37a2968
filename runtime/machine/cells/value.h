/* g at exact numbers. The oracle machine, the MPFR entries and the command line wrap these.
 * They run in MPFR's widest exponent range: see range.h. */
#ifndef QBFC_CORE_G_H
#define QBFC_CORE_G_H

#include "machine/cells/point.h"
#include "machine/numbers/round.h"

/* After qbfc_evaluate: encloses the value, to all but a few bits of out's precision. */
QBFC_API int qbfc_point_bounds(qbfc_bounds *out, const qbfc_point *p);

/* The same, in the form that round.h takes. */
QBFC_API qbfc_real qbfc_point_value(qbfc_point *p);

/* Encloses g(t, y). */
QBFC_API int qbfc_g_bounds(const qbfc_program *program, qbfc_bounds *out, const qbfc_number *t,
                           const qbfc_number *y);
/* The floor or the ceiling of 2^m g(t, y). */
QBFC_API int qbfc_g_integer(const qbfc_program *program, mpz_ptr out, unsigned long m,
                            const qbfc_number *t, const qbfc_number *y);

#endif

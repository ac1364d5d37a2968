/* How small h(t) can be, and so how many bits it takes to see its digits. This needs only the
 * constants of t's segment, not its formula. */
#ifndef QBFC_LAYOUTS_LEAST_H
#define QBFC_LAYOUTS_LEAST_H

#include "machine/cells/point.h"

/* After qbfc_move_to: h(t) is 0 or at least 2^-(digit + step), where h's last digit is 2^-digit. */
QBFC_API int qbfc_least_value(unsigned long *digit, unsigned long *step, const qbfc_point *p);
/* h(t), from its values at the left and the right edge of t's cell, as multiples of 2^-digit. */
QBFC_API int qbfc_between_edges(qbfc_bounds *out, const qbfc_point *p, mpz_srcptr left,
                                mpz_srcptr right, unsigned long digit);

#endif

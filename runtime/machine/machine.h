/* The small runtime: all that a generated file needs to compute g.
 *
 *     entries/   the public functions, such as the oracle machine's frame and MPFR's
 *     cells/     from t to its segment and its cell, and from a filled cell to bounds on g
 *     steps/     the sine and the smooth step
 *     tables/    a block's rows, and what is known of each kind of table
 *     numbers/   exact numbers, intervals and rounding
 *
 * Each folder uses only those below it, which `make lint` checks.
 * Intervals and rounding work in MPFR's widest exponent range. */
#ifndef QBFC_MACHINE_H
#define QBFC_MACHINE_H

#include "machine/cells/point.h"

/* ---- The plain paths of the entries that have a fast one ---- */

QBFC_INTERNAL int qbfc_plain_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t,
                                  mpfr_srcptr y, mpfr_rnd_t rnd);
QBFC_INTERNAL double qbfc_plain_double(const qbfc_machine *machine, double t, double y);
QBFC_INTERNAL double qbfc_plain_derivative(const qbfc_machine *machine, double t, double y,
                                           bool in_t);

#endif

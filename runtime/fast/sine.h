#ifndef QBFC_STEPS_SINE_H
#define QBFC_STEPS_SINE_H

#include "fast/quick.h"

/* See qbfc_step.in_limbs. */
QBFC_API void qbfc_sine_in_limbs(mp_limb_t *out, mp_limb_t *theta, long n);
/* 2^60 (pi/2) sin(pi x) / x, for x in [0, 1/2], to within a relative 2^-57. */
QBFC_API long qbfc_sine_in_one_limb(double x);
/* The nine coefficients of sine_polynomial.c. */
QBFC_API const double *qbfc_sine_polynomial(void);

#endif

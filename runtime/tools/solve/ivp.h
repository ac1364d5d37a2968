/* An initial value problem y' = f(t, y) on its way from t to `end`, and the methods that move it.
 * They run in MPFR's widest exponent range, and leave (t, y) as a state to go on from: no choice of
 * theirs depends on anything but the values of t, y, end and `bits`. */
#ifndef QBFC_SOLVE_IVP_H
#define QBFC_SOLVE_IVP_H

#include "machine/numbers/range.h"
#include "tools/system/clock.h"

#include <stdbool.h>

typedef struct {
    /* As a machine's entries. f is smooth between breakpoints, and gives NaN if it fails. */
    int (*f)(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd);
    int (*next_breakpoint)(mpfr_ptr out, mpfr_srcptr t);
    mpfr_t t, y, end;
    /* The local errors of a whole run add up to at most 3 2^-bits. */
    long bits;
    bool is_exact; /* y has had no error so far */
    mpfr_t sum;
    const struct qbfc_hands *hands; /* to share the work with, or NULL */

    /* Work is counted in cells, unless a method has a unit of its own. */
    const qbfc_watch *watch;
    double done, part, log2_work; /* `part` is of the cell in hand */
    long effort;                  /* since the watch last heard */
} qbfc_ivp;

/* Starts at t = y = end = 0, without f and its breakpoints. */
QBFC_API void qbfc_ivp_init(qbfc_ivp *p, long bits, const qbfc_watch *watch);
QBFC_API void qbfc_ivp_clear(qbfc_ivp *p);

/* The next breakpoint, or the end if that comes first. */
QBFC_API int qbfc_ivp_next_stop(const qbfc_ivp *p, mpfr_ptr out, mpfr_srcptr t);
/* A precision that holds numbers up to twice the size of max(|y|, 1) to within 2^-bits. */
QBFC_API long qbfc_ivp_precision(const qbfc_ivp *p, long bits);
/* Adds to y a change of at most max(|y|, 1), rounding by at most 2^-bits. */
QBFC_API int qbfc_ivp_add(qbfc_ivp *p, mpfr_srcptr change, long bits);

/* Notes that at least this much work is left. */
QBFC_API void qbfc_ivp_expect(qbfc_ivp *p, double log2_left);
/* Notes work that was not foreseen. */
QBFC_API void qbfc_ivp_extend(qbfc_ivp *p, double work);
/* Tells the watch, if enough has happened. An effort of 1 is about a call of f on one limb. */
QBFC_API int qbfc_ivp_tick(qbfc_ivp *p, long effort);

/* The last multiple of 2^-bits up to t, for 0 <= t < 1, at a precision of bits + 1. */
QBFC_API void qbfc_grid_floor(mpfr_ptr out, mpfr_srcptr t, long bits);
/* Zeros in one block, which free() releases; NULL without memory. They keep their precision. */
QBFC_API mpfr_ptr qbfc_zeros(size_t count, long precision);

/* Euler's method, with steps that end on the multiples of 2^-depth. */
QBFC_API int qbfc_euler(qbfc_ivp *p, long depth);

/* K(t, tau, y) in y(t) = y(t0) + the integral of K(t, tau, y(tau)) from t0 to t. It is smooth while
 * neither time passes a breakpoint, for tau > t too. */
typedef struct {
    void (*at)(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr tau, mpfr_srcptr y, const void *context);
    const void *context;
    int ignores_t;        /* then a round takes linear time, not quadratic */
    unsigned long rounds; /* a guess, for the watch */
} qbfc_volterra;

/* Picard's iteration, with K in the place of f. It moves (t, y) only when it succeeds. */
QBFC_API int qbfc_picard(qbfc_ivp *p, const qbfc_volterra *kernel);

#endif

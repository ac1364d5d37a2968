/* The runtime of qbfc: the types of a generated machine, and all that works on one.
 *
 * A machine is an initial value problem h(0) = 0, h'(t) = g(t, h(t)) on [0, 1], from A. Kawamura,
 * "Lipschitz continuous ordinary differential equations are polynomial-space complete" (2010).
 * Every function may be called from many threads at once. None prints or exits, and none
 * changes the precision of a caller's mpfr_t. */
#ifndef QBFC_H
#define QBFC_H

#if __SIZEOF_LONG__ != 8
#error "qbfc needs gcc or clang and a 64-bit long: the exponents of real formulas pass 2^32"
#endif

#include <limits.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

#define QBFC_VERSION "3.0.0"

/* A generated file compiles and links only with a runtime of the same number. It rises with every
 * change to what such a file sees: qbfc_machine, and the headers in qbfc/. */
#define QBFC_INTERFACE 4

#if MPFR_VERSION < MPFR_VERSION_NUM(4, 2, 0)
#error "qbfc needs MPFR 4.2 or later"
#endif
#if GMP_NUMB_BITS != 64
#error "qbfc needs a GMP with 64-bit limbs"
#endif

/* A --standalone file defines this to make its copy of the runtime private. */
#ifdef QBFC_STANDALONE
#define QBFC_API static __attribute__((unused))
#else
#define QBFC_API extern
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Results ---- */

/* No failure is 1, so that none can be taken for a value of G. */
enum {
    QBFC_OK = 0,
    QBFC_NO_MEMORY = 2,
    QBFC_TOO_LARGE,      /* the work would pass QBFC_MAX_BITS or another stated limit */
    QBFC_BAD_ARGUMENT,   /* NaN, an empty box, a code that encodes nothing */
    QBFC_NAME_FAILED,    /* a qbfc_name returned nonzero */
    QBFC_NOT_APPLICABLE, /* not for this construction */
    QBFC_STOPPED,        /* a qbfc_watch asked for it */
    QBFC_SOLVER_FAILED,  /* an outside QBF solver, or an MPI rank, gave no verdict */
    QBFC_NO_CONVERGENCE, /* an integrator could not reach the precision */
    QBFC_BAD_TABLE,      /* a G or an H out of range, or a row of psi that cannot be read */
    QBFC_TOO_FEW_BITS    /* the precision of a caller's mpfr_t cannot hold the result */
};

QBFC_API const char *qbfc_strerror(int status);
/* After QBFC_BAD_TABLE, or the NaN that stands for it: what this thread found wrong, and where. */
QBFC_API const char *qbfc_table_fault(void);

/* The longest number that the runtime works with. GMP aborts when memory runs out, so larger work
 * is refused before it starts. Only significant bits count, and 2^-5000000000 has a single one. */
#define QBFC_MAX_BITS (1L << 26)

/* ---- Machines ---- */

/* A real number as an oracle: stores floor or ceil of 2^m x in out. Nonzero means failure. */
typedef struct {
    int (*ask)(mpz_ptr out, unsigned long m, void *context);
    void *context;
} qbfc_name;

typedef enum {
    QBFC_BLOCK,
    QBFC_COUNT,
    QBFC_AMPLIFIED,
    QBFC_TALLY,
    QBFC_UNIVERSAL,
    QBFC_EXPSPACE,
    QBFC_BLOCKWISE,
    QBFC_CUSTOM
} qbfc_construction;

/* Only a generated file defines a machine. A client may copy one, and replace g in the copy. */
typedef struct {
    qbfc_construction construction;
    int smooth;
    /* The constants of a machine's one block; 0 if it has many. A negative lambda stands as 0,
     * and a rho beyond 2^62 as ULONG_MAX. */
    unsigned long variables, P, Q, log2_B, rho, lambda;

    int (*g_oracle)(mpz_ptr out, unsigned long m, qbfc_name t, qbfc_name y);
    int (*g_mpfr)(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd);
    int (*g_enclose)(mpfr_ptr lo, mpfr_ptr hi, mpfr_srcptr t_lo, mpfr_srcptr t_hi, mpfr_srcptr y_lo,
                     mpfr_srcptr y_hi);
    double (*g)(double t, double y);
    int (*next_breakpoint_mpfr)(mpfr_ptr out, mpfr_srcptr t);

    const void *formula; /* opaque; the integrators do without it */

    /* The rest is for the runtime alone. */
    unsigned long interface_number;
    /* If g_mpfr is no longer this, a client has replaced it, and no fast path may stand for it. */
    int (*original_mpfr)(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd);
    const struct qbfc_parts *parts;
} qbfc_machine;

/* ---- g. A machine's own entries (qbf_g_mpfr, ...) are these, with the machine filled in. ---- */

QBFC_API int qbfc_g_oracle(const qbfc_machine *machine, mpz_ptr out, unsigned long m, qbfc_name t,
                           qbfc_name y);
QBFC_API int qbfc_g_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y,
                         mpfr_rnd_t rnd);
QBFC_API int qbfc_g_enclose(const qbfc_machine *machine, mpfr_ptr lo, mpfr_ptr hi, mpfr_srcptr t_lo,
                            mpfr_srcptr t_hi, mpfr_srcptr y_lo, mpfr_srcptr y_hi);
QBFC_API double qbfc_g(const qbfc_machine *machine, double t, double y);
QBFC_API void qbfc_g_array(const qbfc_machine *machine, double *out, const double *t,
                           const double *y, size_t count);
QBFC_API double qbfc_g_dy(const qbfc_machine *machine, double t, double y);
QBFC_API double qbfc_g_dt(const qbfc_machine *machine, double t, double y);
QBFC_API void qbfc_g_dy_array(const qbfc_machine *machine, double *out, const double *t,
                              const double *y, size_t count);
QBFC_API void qbfc_g_dt_array(const qbfc_machine *machine, double *out, const double *t,
                              const double *y, size_t count);
QBFC_API int qbfc_G(const qbfc_machine *machine, unsigned long i, mpz_srcptr T, unsigned Y);
QBFC_API int qbfc_G_mpz(const qbfc_machine *machine, unsigned long i, mpz_srcptr T, mpz_srcptr Y);
QBFC_API int qbfc_next_breakpoint_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t);
QBFC_API double qbfc_next_breakpoint(const qbfc_machine *machine, double t);

/* On [t_lo, t_hi] x [y_lo, y_hi], g = (alpha + beta y) S'((t - t_lo) / (t_hi - t_lo)) exactly. */
typedef struct {
    mpfr_t t_lo, t_hi, y_lo, y_hi, alpha, beta;
} qbfc_piece;

QBFC_API void qbfc_piece_init(qbfc_piece *piece);
QBFC_API void qbfc_piece_clear(qbfc_piece *piece);
QBFC_API int qbfc_g_piece(const qbfc_machine *machine, qbfc_piece *piece, mpfr_srcptr t,
                          mpfr_srcptr y);

/* A standalone file that is compiled with -DQBFC_PLAIN has only g. */
#if !(defined QBFC_STANDALONE && defined QBFC_PLAIN)
#define QBFC_HAS_TOOLS
#endif

/* ---- The exact solution, from the formula. These may take exponential time. ---- */

#ifdef QBFC_HAS_TOOLS
QBFC_API int qbfc_h_oracle(const qbfc_machine *machine, mpz_ptr out, unsigned long m, qbfc_name t);
QBFC_API int qbfc_h_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t, mpfr_rnd_t rnd);
QBFC_API double qbfc_h(const qbfc_machine *machine, double t);
#endif

/* ---- Integrators. They see g, its breakpoints and the constants, never the formula. ---- */

typedef enum { QBFC_FASTEST, QBFC_CELL, QBFC_GAUSS, QBFC_EULER, QBFC_PICARD } qbfc_method;

/* Looks on while long work runs, from the calling thread. Either function may be NULL. */
typedef struct {
    /* Called many times a second with log2 of the share done so far, which can be far below any
     * double. Nonzero stops the work with QBFC_STOPPED. */
    int (*progress)(double log2_done, void *context);
    /* Called after each of Picard's rounds, with that iterate's value at the end point. */
    void (*round)(unsigned long round, mpfr_srcptr y, void *context);
    void *context;
} qbfc_watch;

#ifdef QBFC_HAS_TOOLS
/* From now on, this thread's searches for h report to `watch`, which may stop them; until NULL. */
QBFC_API void qbfc_watch_h(const qbfc_watch *watch);

/* Carries the solution through (t, y) on to `end`, to within 2^-m. The precision of t must hold
 * `end`, and y needs m + 4 bits, and more if |y| >= 1. After QBFC_STOPPED, a second call goes on
 * from (t, y). `watch` may be NULL. */
QBFC_API int qbfc_solve(const qbfc_machine *machine, qbfc_method method, mpfr_ptr t, mpfr_ptr y,
                        mpfr_srcptr end, unsigned long m, const qbfc_watch *watch);
#endif

#ifdef __cplusplus
}
#endif

#endif

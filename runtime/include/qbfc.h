/* The runtime of qbfc: the types of a generated machine, and all that works on one.
 *
 * A machine is an initial value problem h(0) = 0, h'(t) = g(t, h(t)) on [0, 1], from A. Kawamura,
 * "Lipschitz continuous ordinary differential equations are polynomial-space complete" (2010).
 * Every function may be called from many threads at once. None prints or exits. */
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

#define QBFC_VERSION "1.0.0"

/* Rises when generated files need something new. A runtime serves every lower number too. */
#define QBFC_ABI 1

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
    QBFC_NO_CONVERGENCE  /* an integrator could not reach the precision */
};

QBFC_API const char *qbfc_strerror(int status);

/* The longest number that the runtime works with. GMP aborts when memory runs out, so larger work
 * is refused before it starts. Exponents do not count: 2^-5000000000 has one bit. */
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
    QBFC_EXPSPACE
} qbfc_construction;

typedef struct qbfc_program qbfc_program;

/* Later releases may add fields at the end: copy a machine rather than spell out an initializer. */
typedef struct {
    qbfc_construction construction;
    int smooth;
    /* The constants of the one block of block, count and amplified; 0 in the others. */
    unsigned long variables, P, Q, log2_B, rho, lambda;

    int (*g_oracle)(mpz_ptr out, unsigned long m, qbfc_name t, qbfc_name y);
    int (*g_mpfr)(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd);
    int (*g_enclose)(mpfr_ptr lo, mpfr_ptr hi, mpfr_srcptr t_lo, mpfr_srcptr t_hi, mpfr_srcptr y_lo,
                     mpfr_srcptr y_hi);
    double (*g)(double t, double y);
    int (*next_breakpoint_mpfr)(mpfr_ptr out, mpfr_srcptr t);

    const qbfc_program *formula; /* opaque; the integrators never touch it */
} qbfc_machine;

/* ---- g. A machine's own entries (qbf_g_mpfr, ...) are these, with the machine filled in. ---- */

QBFC_API int qbfc_g_oracle(const qbfc_machine *machine, mpz_ptr out, unsigned long m, qbfc_name t,
                           qbfc_name y);
QBFC_API int qbfc_g_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y,
                         mpfr_rnd_t rnd);
QBFC_API int qbfc_g_enclose(const qbfc_machine *machine, mpfr_ptr lo, mpfr_ptr hi, mpfr_srcptr t_lo,
                            mpfr_srcptr t_hi, mpfr_srcptr y_lo, mpfr_srcptr y_hi);
QBFC_API double qbfc_g(const qbfc_machine *machine, double t, double y);
QBFC_API int qbfc_G(const qbfc_machine *machine, unsigned long i, mpz_srcptr T, unsigned Y);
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

/* ---- The exact solution, from the formula. These may take exponential time. ---- */

QBFC_API int qbfc_h_oracle(const qbfc_machine *machine, mpz_ptr out, unsigned long m, qbfc_name t);
QBFC_API int qbfc_h_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t, mpfr_rnd_t rnd);
QBFC_API double qbfc_h(const qbfc_machine *machine, double t);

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

/* Carries the solution through (t, y) on to `end`, to within 2^-m, raising the precisions of t and
 * y as needed. After QBFC_STOPPED, a second call goes on from (t, y). `watch` may be NULL. */
QBFC_API int qbfc_solve(const qbfc_machine *machine, qbfc_method method, mpfr_ptr t, mpfr_ptr y,
                        mpfr_srcptr end, unsigned long m, const qbfc_watch *watch);

/* ---- The command line of a generated program. This one does print. ---- */

#if !(defined QBFC_STANDALONE && defined QBFC_NO_MAIN)
QBFC_API int qbfc_main(const qbfc_machine *machine, int argc, char **argv);
#endif

/* ================================================================================================
 * The rest is for generated files. Released ones must keep compiling, so nothing here changes:
 * structs are filled only through the _V1 macros, and a new field takes a new macro.
 * ============================================================================================== */

#define QBFC_INLINE static inline __attribute__((unused))

/* psi is a table of words, in rows. Variables are numbered 1 ... n, outermost first, so that the
 * paper's x_k is number n + 1 - k; the gates follow from n + 1, in the order of their rows. A
 * literal is such a number or its negative, and refers only to earlier gates. psi is true when
 * every CLAUSE row and every ASSERT row is. */
enum {
    QBFC_CLAUSE = 0,       /* literals, then this: one of them must be true */
    QBFC_ALL = 0x7fffff00, /* literals, then this: the next gate is their conjunction */
    QBFC_ANY,              /* literals, then this: the next gate is their disjunction */
    QBFC_GATE,             /* a postfix term, then this: it is the next gate */
    QBFC_ASSERT,           /* a postfix term, then this: it must be true */
    /* A postfix term is made of literals and these, and never stacks more than QBFC_DEPTH. */
    QBFC_FALSE,
    QBFC_TRUE,
    QBFC_NOT,
    QBFC_AND,
    QBFC_OR,
    QBFC_XOR,
    QBFC_IFF,
    QBFC_IMPLIES, /* a, b: a -> b */
    QBFC_IMPLIED, /* a, b: a <- b */
    QBFC_ITE      /* condition, then, else */
};
enum { QBFC_DEPTH = 64 };
/* A block with a count is QBFC_AT_LEAST for its outermost variable, then QBFC_SAME_BLOCK. */
enum { QBFC_EXISTS, QBFC_FORALL, QBFC_AT_LEAST, QBFC_SAME_BLOCK };

typedef struct {
    unsigned long n, gates;
    const unsigned char *quantifiers; /* of variable 1, 2, ..., n */
    const int32_t *words;
    size_t length;
    /* The count of each QBFC_AT_LEAST in turn, in decimal, with a comma after it; NULL if none. */
    const char *counts;
} qbfc_formula;

enum { QBFC_SMOOTH = 1, QBFC_COUNTING = 2, QBFC_FOLDED = 4 };

/* One building block g_u. COUNTING is count's single row; FOLDED is tally's triangle wave in y. */
typedef struct {
    qbfc_formula formula;
    unsigned long lambda, P, Q, log2_B;
    unsigned flags;
} qbfc_block;

#define QBFC_BLOCK_V1(n, gates, quantifiers, words, length, lambda, P, Q, log2_B, flags)           \
    {                                                                                              \
        {n, gates, quantifiers, words, length, NULL}, lambda, P, Q, log2_B, flags                  \
    }

/* One evaluation in progress. It remembers the first failure, so the steps below return none. */
typedef struct qbfc_point qbfc_point;

struct qbfc_program {
    void (*ask)(qbfc_point *p, unsigned long m);
    void (*locate)(qbfc_point *p);
    void (*g_u)(qbfc_point *p, const qbfc_block *u);
    int (*G_u)(const qbfc_block *u, unsigned long i, mpz_srcptr T, unsigned Y);
    const qbfc_block *const *blocks;
    size_t count;
};

#define QBFC_PROGRAM_V1(ask, locate, g_u, G_u, blocks, count)                                      \
    {                                                                                              \
        ask, locate, g_u, G_u, blocks, count                                                       \
    }

#define QBFC_MACHINE_V1(construction, smooth, n, P, Q, log2_B, lambda, g_oracle, g_mpfr,           \
                        g_enclose, g, next_breakpoint_mpfr, program)                               \
    {                                                                                              \
        construction, smooth, n, P, Q, log2_B, (unsigned long)(P) * (log2_B), lambda, g_oracle,    \
            g_mpfr, g_enclose, g, next_breakpoint_mpfr, program                                    \
    }

/* For `ask`: put a question to the name of t or y. Where that would take millions of bits, the
 * runtime finds t's cell first, and asks only for what the slope of g in that cell calls for. */
QBFC_API void qbfc_ask_t(qbfc_point *p, unsigned long bits);
QBFC_API void qbfc_ask_y(qbfc_point *p, unsigned long bits);
/* log2 of a bound on g's slopes in t and y, on the segments at both ends of t's last answer. */
QBFC_API unsigned long qbfc_steepness(qbfc_point *p);

/* For `locate`: the leading binary digits of t pick a segment, and the rest are its own time s. */
QBFC_API unsigned long qbfc_take_ones(qbfc_point *p, unsigned long most); /* and the 0 after */
QBFC_API mpz_srcptr qbfc_take_bits(qbfc_point *p, unsigned long count);
QBFC_API void qbfc_mirror(qbfc_point *p); /* s becomes 1 - s, and g changes sign */
/* Whether 2^-size is too small to change the answer, so that the segment may be left empty. */
QBFC_API int qbfc_negligible(const qbfc_point *p, unsigned long size);
/* Here h = h_u(s) / 2^scale. */
QBFC_API void qbfc_place_block(qbfc_point *p, const qbfc_block *u, unsigned long scale);
/* Here h = L(u) 2^(a (3 s^2 - 2 s^3 - 1) - kappa). */
QBFC_API void qbfc_place_amplifier(qbfc_point *p, const qbfc_block *u, mpz_srcptr a,
                                   unsigned long kappa);
/* The block that a k-bit code stands for, or NULL. It lives as long as p. A Turing machine's
 * formula is built only if it is read; its space bound and its n are stored at once. */
QBFC_API const qbfc_block *qbfc_decode_block(qbfc_point *p, mpz_srcptr u, unsigned long k,
                                             unsigned long lambda);
QBFC_API const qbfc_block *qbfc_decode_question(qbfc_point *p, mpz_srcptr w, unsigned long k,
                                                mpz_ptr space, mpz_ptr n);

/* For `g_u`. qbfc_column writes s = (T + theta) / 2^Q and returns T. */
QBFC_API mpz_srcptr qbfc_column(qbfc_point *p);
/* The row that may change in column T, or -1. */
QBFC_API long qbfc_active_row(const qbfc_block *u, mpz_srcptr T);
/* Writes clamp(y) 2^bits = Y + a ramp's w, and returns Y mod 4. */
QBFC_API unsigned qbfc_digit(qbfc_point *p, unsigned long bits);
/* g_u = 2^exponent S'(theta) ((1 - w) G_here + w G_next). */
QBFC_API void qbfc_slope(qbfc_point *p, long exponent, int G_here, int G_next);

#ifdef __cplusplus
}
#endif

#endif

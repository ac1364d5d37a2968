/* The integrators. They see g, its breakpoints and the constants, and never the formula. */
#ifndef QBFC_SOLVE_H
#define QBFC_SOLVE_H

#include "machine/machine.h"
#include "tools/system/system.h"

#include <stdbool.h>

/* ---- method.c and solve.c ---- */

/* Which integrator serves which machine. qbfc_solve itself is declared in qbfc.h.
 *
 * It fails with QBFC_NOT_APPLICABLE where qbfc_method_objection has one; QBFC_BAD_ARGUMENT for a
 * NaN or an infinity, or for end < t, since it only goes forward; QBFC_TOO_LARGE past QBFC_MAX_BITS
 * or Picard's limit; QBFC_TOO_FEW_BITS for a t or a y that is too short; and QBFC_NO_CONVERGENCE.
 * However it ends, (t, y) is a state to go on from. */

/* Picard's iteration keeps a whole iterate, and refuses one that would take more bytes. */
#define QBFC_PICARD_MAX_BYTES (1L << 28)

/* "cell", "gauss", "euler" or "picard"; NULL for any other value, QBFC_FASTEST included. */
QBFC_INTERNAL const char *qbfc_method_name(qbfc_method method);
/* NULL if the method applies. If not, why not, as a clause in lower case with no full stop. */
QBFC_INTERNAL const char *qbfc_method_objection(const qbfc_machine *machine, qbfc_method method);
/* What QBFC_FASTEST stands for on this machine. */
QBFC_INTERNAL qbfc_method qbfc_fastest_method(const qbfc_machine *machine);

/* What the runtime's own callers give to a run, and learn from it. */
typedef struct {
    const struct qbfc_workers *workers; /* threads or ranks for the cell method, or NULL */
    bool is_exact;                      /* y came out with no error at all */
    long growth;                        /* no error grows by more than 2^growth on the way */
} qbfc_run;

/* qbfc_solve on numbers that MPFR owns, whose precisions it raises as needed. */
QBFC_INTERNAL int qbfc_solve_with(const qbfc_machine *machine, qbfc_method method, mpfr_ptr t,
                                  mpfr_ptr y, mpfr_srcptr end, unsigned long m,
                                  const qbfc_watch *watch, qbfc_run *run);

/* ---- terrain.c ---- */

/* What a layout publishes to the integrators: where blocks and amplifiers lie, the sizes of their
 * cells and digits, and bounds. None of it depends on psi. */

/* One segment: a block, an amplifier, or an interval where g is 0. Its cells are 2^-depth wide. */
typedef struct {
    mpfr_t start, end;
    long depth;
    bool is_empty, is_block, mirrored;
    unsigned long P, Q; /* of a block */
    const qbfc_step *step;
    const qbfc_machine *machine;
    const qbfc_block *whole;  /* the block that fills [0, 1], or NULL */
    struct qbfc_point *point; /* private */
} qbfc_terrain;

/* Needs clearing only after QBFC_OK. */
QBFC_INTERNAL int qbfc_terrain_init(qbfc_terrain *s, const qbfc_machine *machine);
QBFC_INTERNAL void qbfc_terrain_clear(qbfc_terrain *s);
/* Turns to the segment of t, for 0 <= t < 1. */
QBFC_INTERNAL int qbfc_terrain_at(qbfc_terrain *s, mpfr_srcptr t);
/* On a block: the row that is active in its own column T, or -1; and the weight 2^-bits of row j's
 * digit in y, for 0 <= j <= P. */
QBFC_INTERNAL long qbfc_terrain_row(const qbfc_terrain *s, mpz_srcptr T);
QBFC_INTERNAL long qbfc_terrain_bits(const qbfc_terrain *s, unsigned long j);

/* log2 of the number of cells from t to end, for 0 <= t < end <= 1, and end < 1 where there are
 * infinitely many. There it is an estimate. It turns s elsewhere. */
QBFC_INTERNAL double qbfc_log2_cells(qbfc_terrain *s, mpfr_srcptr t, mpfr_srcptr end);
/* A whole k such that an error in y of 2^-(m + k) stays below 2^-m until `end`. */
QBFC_INTERNAL double qbfc_log2_growth(const qbfc_machine *machine, mpfr_srcptr end,
                                      unsigned long m);

/* For a layout with one question: log2 of a bound on |y''| for every solution, and a guess at the
 * rounds of Picard's iteration. For the others, only the guess. */
typedef struct {
    long log2_bend;
    unsigned long rounds;
} qbfc_overview;

QBFC_INTERNAL qbfc_overview qbfc_overview_of(const qbfc_machine *machine);
/* That bound until `end`, also for a layout that gives its own. */
QBFC_INTERNAL long qbfc_log2_bend(const qbfc_machine *machine, mpfr_srcptr end);

/* ---- ivp.c, euler.c and picard.c ---- */

/* An initial value problem y' = f(t, y) on its way from t to `end`, and the methods that move it.
 * They run in MPFR's widest exponent range, and leave (t, y) as a state to go on from: no choice of
 * theirs depends on anything but the values of t, y, end and `bits`. */

typedef struct {
    /* As a machine's entries. f is smooth between breakpoints, and gives NaN if it fails. */
    int (*f)(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd);
    int (*next_breakpoint)(mpfr_ptr out, mpfr_srcptr t);
    mpfr_t t, y, end;
    /* The local errors of a whole run add up to at most 3 2^-bits. */
    long bits;
    bool is_exact; /* y has had no error so far */
    mpfr_t sum;
    const struct qbfc_workers *workers; /* to share the work with, or NULL */

    /* Work is counted in cells, unless a method has a unit of its own. */
    const qbfc_watch *watch;
    double done, part, log2_work; /* `part` is of the current cell */
    long unreported;              /* work since the watch last heard */
} qbfc_ivp;

/* Starts at t = y = end = 0, without f and its breakpoints. */
QBFC_INTERNAL void qbfc_ivp_init(qbfc_ivp *p, long bits, const qbfc_watch *watch);
QBFC_INTERNAL void qbfc_ivp_clear(qbfc_ivp *p);

/* The next breakpoint, or the end if that comes first. */
QBFC_INTERNAL int qbfc_ivp_next_stop(const qbfc_ivp *p, mpfr_ptr out, mpfr_srcptr t);
/* A precision that holds numbers up to twice the size of max(|y|, 1) to within 2^-bits. */
QBFC_INTERNAL long qbfc_ivp_precision(const qbfc_ivp *p, long bits);
/* Adds to y a change of at most max(|y|, 1), rounding by at most 2^-bits. */
QBFC_INTERNAL int qbfc_ivp_add(qbfc_ivp *p, mpfr_srcptr change, long bits);

/* Notes that at least this much work is left. */
QBFC_INTERNAL void qbfc_ivp_expect(qbfc_ivp *p, double log2_left);
/* Notes work that was not foreseen. */
QBFC_INTERNAL void qbfc_ivp_extend(qbfc_ivp *p, double work);
/* Tells the watch, if enough has happened. A work of 1 is about a call of f on one limb. */
QBFC_INTERNAL int qbfc_ivp_tick(qbfc_ivp *p, long work);

/* The last multiple of 2^-bits up to t, for 0 <= t < 1, at a precision of bits + 1. */
QBFC_INTERNAL void qbfc_grid_floor(mpfr_ptr out, mpfr_srcptr t, long bits);
/* Zeros in one block, which free() releases; NULL without memory. They keep their precision. */
QBFC_INTERNAL mpfr_ptr qbfc_zeros(size_t count, long precision);

/* Euler's method, with steps that end on the multiples of 2^-depth. */
QBFC_INTERNAL int qbfc_euler(qbfc_ivp *p, long depth);

/* Picard's iteration. It moves (t, y) only when it succeeds. The rounds are a guess, for
 * the watch. */
QBFC_INTERNAL int qbfc_picard(qbfc_ivp *p, unsigned long expected_rounds);

/* ---- quadrature.c ---- */

/* Both have order 2s: Gauss's with s nodes, Lobatto's with s + 1, of which two are the ends. */
typedef enum { QBFC_NODES_OF_GAUSS, QBFC_NODES_OF_LOBATTO } qbfc_quadrature_kind;

typedef struct {
    qbfc_quadrature_kind kind;
    long s, size, precision;
    mpfr_ptr nodes, weights; /* NULL before qbfc_quadrature_need_nodes */
    /* NULL before qbfc_quadrature_need_matrix. Row i of `matrix` has the weights for the integral
     * from 0 to node i, and row d of `legendre` has the Legendre polynomial P_d at the nodes, d <=
     * s. */
    mpfr_ptr matrix, legendre;
} qbfc_quadrature;

/* The s that integrates to 2^-bits what varies no faster than exp(4t), such as half a sine wave. */
QBFC_INTERNAL long qbfc_quadrature_order(long bits);

QBFC_INTERNAL void qbfc_quadrature_init(qbfc_quadrature *rule, qbfc_quadrature_kind kind, long s,
                                        long precision);
QBFC_INTERNAL void qbfc_quadrature_clear(qbfc_quadrature *rule);
/* Each does its work the first time only, and reports it to p's watch. */
QBFC_INTERNAL int qbfc_quadrature_need_nodes(qbfc_quadrature *rule, qbfc_ivp *p);
QBFC_INTERNAL int qbfc_quadrature_need_matrix(qbfc_quadrature *rule, qbfc_ivp *p);

/* The sum of count products. `term` is scratch. */
QBFC_INTERNAL void qbfc_dot(mpfr_ptr out, mpfr_srcptr a, mpfr_srcptr b, long count, mpfr_ptr term);

/* ---- collocation.c and gauss.c ---- */

/* Gauss-Legendre collocation for any y' = f(t, y) that is smooth between its breakpoints. */

/* One step, from (start, p->y) over `width`. */
typedef struct {
    qbfc_quadrature gauss, lobatto;
    mpfr_ptr slopes, fresh; /* f at the nodes, and room for its next values */
    mpfr_t start, width, tolerance;
    mpfr_t time, stage; /* an argument of f */
    mpfr_t sample;      /* its value */
    long size;          /* so far in this step, |f| < 2^size */
    bool dyadic;        /* the width is a power of 2 */
    mpfr_t change, check, term;
    mpfr_t y_before; /* at the start of the piece */
    double share;    /* of the piece */
} qbfc_collocation;

/* The nodes are computed when they are first needed, so this costs next to nothing. */
QBFC_INTERNAL void qbfc_collocation_init(qbfc_collocation *c, long bits);
QBFC_INTERNAL void qbfc_collocation_clear(qbfc_collocation *c);
/* Leaves the step's change of y in c->change, or gives QBFC_NO_CONVERGENCE if the step is too long
 * for c->tolerance. The caller sets the precisions of c->time and c->stage. */
QBFC_INTERNAL int qbfc_collocation_step(qbfc_collocation *c, qbfc_ivp *p);

/* Moves p to `stop`, which is no later than the next breakpoint, or else leaves it where it was. */
QBFC_INTERNAL int qbfc_gauss_piece(qbfc_collocation *c, qbfc_ivp *p, mpfr_srcptr stop);
/* Moves p to its end. */
QBFC_INTERNAL int qbfc_gauss(qbfc_collocation *c, qbfc_ivp *p);

/* ---- mesh.c ---- */

typedef struct {
    mpfr_t start, width;
    bool rough; /* to be halved */
} qbfc_panel;

typedef struct {
    qbfc_panel *panels;
    size_t count, capacity;
    long precision;     /* of a time within a panel, relative to its width */
    size_t panel_bytes; /* that the caller keeps for each panel */
    size_t bytes;       /* in all, at most QBFC_PICARD_MAX_BYTES */
} qbfc_mesh;

QBFC_INTERNAL void qbfc_mesh_init(qbfc_mesh *mesh, long precision, size_t panel_bytes);
QBFC_INTERNAL void qbfc_mesh_clear(qbfc_mesh *mesh);
/* Gives an empty mesh a panel for each piece between p's breakpoints. */
QBFC_INTERNAL int qbfc_mesh_cover(qbfc_mesh *mesh, const qbfc_ivp *p);
/* Halves the rough panels. */
QBFC_INTERNAL int qbfc_mesh_refine(qbfc_mesh *mesh);
/* The time at a node of [0, 1], with the precision that it needs. */
QBFC_INTERNAL void qbfc_panel_time(mpfr_ptr out, const qbfc_panel *panel, mpfr_srcptr node);

/* ---- cell_method.c ---- */

/* For a p that ends within the block s. In a cell where y is not on a flat, it steps with c. */
QBFC_INTERNAL int qbfc_cell_method(const qbfc_terrain *s, qbfc_collocation *c, qbfc_ivp *p);

/* ---- stretch.c ---- */

/* The cell method on doubles and words, for a block that fills [0, 1]: a stretch of cells at a
 * time, and stretches in any order, on threads and on other processes. */

enum { QBFC_STRETCH_ROWS = 200 };

typedef struct {
    const qbfc_terrain *block;
    double width; /* of a cell */
    double unit[QBFC_STRETCH_ROWS + 1];
    double gauge[QBFC_STRETCH_ROWS]; /* turns g at the middle of row j's cell into -1, 0 or 1 */
} qbfc_digit_scale;

/* A value of y, exactly. */
typedef struct {
    int64_t digit[QBFC_STRETCH_ROWS + 1];
    double from[QBFC_STRETCH_ROWS + 2]; /* the digits from this one on, added up */
} qbfc_digits;

/* False unless doubles and words serve this block. */
QBFC_INTERNAL bool qbfc_stretch_measure(qbfc_digit_scale *scale, const qbfc_terrain *s);
QBFC_INTERNAL void qbfc_stretch_add(qbfc_digits *y, const qbfc_digit_scale *scale, long j,
                                    int64_t change);
QBFC_INTERNAL bool qbfc_stretch_is_flat(const qbfc_digits *y, const qbfc_digit_scale *scale,
                                        long first, long j);
QBFC_INTERNAL long qbfc_stretch_run(qbfc_digits *y, const qbfc_digit_scale *scale, uint64_t T,
                                    uint64_t end);
QBFC_INTERNAL bool qbfc_stretch_split(qbfc_digits *y, const qbfc_digit_scale *scale,
                                      mpfr_srcptr value);
QBFC_INTERNAL void qbfc_stretch_join(mpfr_ptr value, const qbfc_digits *y,
                                     const qbfc_digit_scale *scale);

/* ---- batch.c ---- */

/* `count` stretches of 2^bits columns, from column `first` on. */
typedef struct {
    uint64_t first, bits, count;
} qbfc_batch;

/* What a stretch does to y = 0, leaving out its first cell: no row after `top` is active in it, and
 * it ends with only digit top + 1 changed. If not, or if anything is in doubt, top is -1. */
typedef struct {
    int64_t top, change;
} qbfc_stretch;

typedef struct qbfc_workers {
    unsigned threads;    /* 0 for one on each core, or for one in all beside other ranks */
    unsigned long ranks; /* other processes, numbered from 1 */
    void (*send)(unsigned long rank, const qbfc_batch *batch);
    void (*collect)(unsigned long rank, qbfc_stretch *out, uint64_t count);
} qbfc_workers;

/* The most stretches that a rank is sent at once. */
enum { QBFC_STRETCHES_EACH = 64 };

/* For the rank that is sent one. */
QBFC_INTERNAL void qbfc_run_batch(qbfc_stretch *out, const qbfc_machine *machine,
                                  const qbfc_batch *batch);
/* Carries p over whole cells for as long as that is certain to give what the plain path gives,
 * which may be none. Returns QBFC_OK or QBFC_STOPPED. */
QBFC_INTERNAL int qbfc_cross_stretches(const qbfc_terrain *s, qbfc_ivp *p);

#endif

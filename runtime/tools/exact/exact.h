/* The table H and the solution h from the formula, which may take exponential time. */
#ifndef QBFC_EXACT_H
#define QBFC_EXACT_H

#include "machine/machine.h"

/* ---- search.c ---- */

typedef struct qbfc_ranks qbfc_ranks;
struct qbfc_job;

/* How to search. All zero is the default: every core, the widest vectors, no watch.
 *
 * A search that lasts a millisecond or so tells its watch -INFINITY first, for "a new search, and
 * no estimate"; a solver never tells it more. Later shares are estimates, and may fall. */
typedef struct qbfc_effort {
    unsigned threads;
    unsigned vector_bits; /* at most this many assignments at once: 64, 128, 256 or 512 */
    char *const *solver;  /* the words of a QBF solver that decides truths, or NULL */
    qbfc_ranks *ranks;    /* other processes to share the work with, or NULL */
    qbfc_watch watch;
    /* If not NULL, this stands in for the built-in search of a truth. */
    int (*own_search)(int *truth, const struct qbfc_job *job, struct qbfc_effort *effort);
    void *search_context;
    char failure[256]; /* after QBFC_SOLVER_FAILED: what happened, as a phrase for a message */
} qbfc_effort;

/* psi_i, for i = n - fixed: the truth of f with its first `fixed` variables set to values[0],
 * values[1], ... */
QBFC_INTERNAL int qbfc_search(int *truth, const qbfc_formula *f, const unsigned char *values,
                              unsigned long fixed, qbfc_effort *effort);

/* The number of X < end, for the `size` variables after those, that make the rest true. X has its
 * innermost variable lowest, and end <= 2^size. It spoils their values. */
QBFC_INTERNAL int qbfc_count_below(mpz_ptr count, const qbfc_formula *f, unsigned char *values,
                                   unsigned long fixed, unsigned long size, mpz_srcptr end,
                                   qbfc_effort *effort);

/* For main. Under mpirun, in the MPI build, rank 0 gets the others in *ranks and returns true.
 * They serve it until it leaves, and then return false. Without MPI, *ranks is NULL, and it returns
 * true. */
QBFC_INTERNAL bool qbfc_ranks_join(qbfc_ranks **ranks, const qbfc_machine *machine);
QBFC_INTERNAL void qbfc_ranks_leave(qbfc_ranks *ranks);

/* ---- qdimacs.c ---- */

/* A formula as QDIMACS, for outside solvers. Only here are Tseitin variables added.
 *
 * The file keeps to the standard, since solvers go wrong on less: no block, clause or matrix is
 * empty, no clause has a variable twice, every variable of the prefix is used, and the innermost
 * block is existential. Where that takes one more variable, a unit clause holds it. */

/* Writes f with its first `fixed` variables set to values[0], values[1], ... Its quantifiers must
 * be plain. Variable v is written
 * as numbers[v - 1], or as v if `numbers` is NULL. The caller checks the stream for errors. */
QBFC_INTERNAL int qbfc_write_qdimacs(FILE *out, const qbfc_formula *f, const unsigned char *values,
                                     unsigned long fixed, const int32_t *numbers);

/* ---- searcher.c, and the entries of each kind of table ---- */

typedef struct {
    const qbfc_machine *machine;
    qbfc_effort *effort;
    qbfc_watch outer;
    unsigned long calls;
    /* For the watch: of the whole entry, this share is done, and the next call is 2^log2_part. */
    double done, log2_part;
} qbfc_searcher;

QBFC_INTERNAL void qbfc_searcher_begin(qbfc_searcher *s, const qbfc_machine *machine,
                                       qbfc_effort *effort);
QBFC_INTERNAL void qbfc_searcher_end(qbfc_searcher *s);
/* As qbfc_search and qbfc_count_below. */
QBFC_INTERNAL int qbfc_searcher_truth(qbfc_searcher *s, int *out, const qbfc_formula *f,
                                      const unsigned char *values, unsigned long fixed);
QBFC_INTERNAL int qbfc_searcher_count(qbfc_searcher *s, mpz_ptr out, const qbfc_formula *f,
                                      unsigned char *values, unsigned long fixed,
                                      unsigned long size, mpz_srcptr end);

/* x_k in column T of a table with quantifiers. */
QBFC_INTERNAL bool qbfc_quantified_variable(const qbfc_block *u, mpz_srcptr T, unsigned long k);
/* H(i, T), for 1 <= i <= P and 0 <= T <= 2^Q. For i = P it gives the formula's truth, so the caller
 * must first rule out the columns before the answer. */
QBFC_INTERNAL int qbfc_quantified_entry(mpz_ptr out, const qbfc_block *u, unsigned long i,
                                        mpz_srcptr T, qbfc_searcher *s);
QBFC_INTERNAL int qbfc_count_entry(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                                   qbfc_searcher *s);
QBFC_INTERNAL int qbfc_users_entry(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                                   qbfc_searcher *s);

/* ---- kinds.c ---- */

typedef struct {
    /* One of the three functions above. */
    int (*entry)(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T, qbfc_searcher *s);
    /* log2 of the work that an entry H(i, T) may take, in calls of psi or G. */
    unsigned long (*cost)(const qbfc_block *u, unsigned long i);
    /* x_k in column T; NULL if there are no variables. */
    bool (*variable)(const qbfc_block *u, mpz_srcptr T, unsigned long k);
    /* Changes the low bits of a column below 2^Q so that row j is active in it. NULL if one row
     * always is. */
    void (*activate)(mpz_ptr T, const qbfc_block *u, unsigned long j);
    /* Whether H(i, T) is 0 whatever the formula. `lowest` is mpz_scan1(T, 0). NULL if that is never
     * known. */
    bool (*is_idle)(const qbfc_block *u, unsigned long i, mpz_srcptr T, mp_bitcnt_t lowest);
} qbfc_table_tools;

QBFC_INTERNAL const qbfc_table_tools *qbfc_tools_for(const qbfc_block *u);

/* ---- entry.c and h.c ---- */

/* The table H and the solution h, from the formula.
 * They run in MPFR's widest exponent range: see qbfc_range_widen. */

/* H(i, T), for 0 <= i <= P and 0 <= T <= 2^Q. */
QBFC_INTERNAL int qbfc_H(mpz_ptr out, const qbfc_machine *machine, const qbfc_block *u,
                         unsigned long i, mpz_srcptr T, qbfc_effort *effort);
/* The last entry of the block that p is on, or has just been given: a truth, or a number. */
QBFC_INTERNAL int qbfc_block_answer(mpz_ptr out, qbfc_point *p, const qbfc_block *u,
                                    qbfc_effort *effort);

/* Encloses h(t), to all but a few bits of out's precision. Rows that this does not need are left
 * unread, so here the value may equal an end. */
QBFC_INTERNAL int qbfc_h_bounds(const qbfc_machine *machine, qbfc_bounds *out, const qbfc_number *t,
                                qbfc_effort *effort);
/* The floor or the ceiling of 2^m h(t). */
QBFC_INTERNAL int qbfc_h_integer(const qbfc_machine *machine, mpz_ptr out, unsigned long m,
                                 const qbfc_number *t, qbfc_effort *effort);
/* The same from a name of t: h's oracle machine. */
QBFC_INTERNAL int qbfc_h_from_name(const qbfc_machine *machine, mpz_ptr out, unsigned long m,
                                   qbfc_name t, qbfc_effort *effort);

/* ---- row_progress.c ---- */

typedef struct {
    qbfc_effort *effort;
    qbfc_watch outer;
    double start, row_start; /* seconds */
    unsigned long doublings;
} qbfc_row_progress;

/* Until qbfc_row_progress_end, the effort's watch hears of the whole job rather than of each
 * search. */
QBFC_INTERNAL void qbfc_row_progress_begin(qbfc_row_progress *progress, qbfc_effort *effort);
QBFC_INTERNAL void qbfc_row_progress_end(qbfc_row_progress *progress);
QBFC_INTERNAL void qbfc_row_progress_next(qbfc_row_progress *progress, unsigned long doublings);
/* QBFC_STOPPED if the watch has had enough. */
QBFC_INTERNAL int qbfc_row_progress_done(qbfc_row_progress *progress);

/* ---- solution.c ---- */

/* h at one t, as a real number to round. Each digit is searched for once, and only when the
 * precision reaches it. */

/* Correct rounding may never settle on an endless tally, so it gives up after this many blocks. */
enum { QBFC_MOST_ANSWERS = 1000 };

typedef struct {
    qbfc_point p;
    qbfc_effort *effort;
    bool strict;           /* ends must be strict, as correct rounding needs, at any cost in rows */
    unsigned long earlier; /* the blocks before this one whose answers h keeps */
    mpz_t *entries;        /* H(1, T), ..., H(known, T); negative where not yet searched for */
    unsigned long known;
} qbfc_solution;

/* What is below 2^-m may be left out; m may be QBFC_EXACTLY. */
QBFC_INTERNAL void qbfc_solution_init(qbfc_solution *s, const qbfc_machine *machine,
                                      unsigned long m, const qbfc_number *t, qbfc_effort *effort);
QBFC_INTERNAL void qbfc_solution_clear(qbfc_solution *s);
QBFC_INTERNAL qbfc_real qbfc_solution_value(qbfc_solution *s);

/* ---- row_walk.c ---- */

typedef struct {
    const qbfc_machine *machine;
    const qbfc_block *u;
    unsigned long i;
    mpz_t T, entry; /* H(i, T) */
    mpz_t above;    /* H(i - 1, .) when it was last read */
} qbfc_row_walk;

QBFC_INTERNAL void qbfc_row_walk_init(qbfc_row_walk *row, const qbfc_machine *machine);
QBFC_INTERNAL void qbfc_row_walk_clear(qbfc_row_walk *row);
QBFC_INTERNAL int qbfc_row_walk_start(qbfc_row_walk *row, const qbfc_block *u, unsigned long i,
                                      mpz_srcptr T, qbfc_effort *effort);
/* On to the next column. */
QBFC_INTERNAL int qbfc_row_walk_advance(qbfc_row_walk *row, qbfc_effort *effort);

/* ---- reduction.c ---- */

/* The paper's reductions: a question becomes a point and a precision at which to ask a name
 * of h. */

typedef struct {
    qbfc_number point;
    unsigned long precision;
    qbfc_number origin; /* of the question's own segments */
    /* For integrators: h(start) = 0, and h(stop) gives the same answer as h(point). */
    qbfc_number start, stop;
    bool guarded; /* the answer is bit 2 of the integer, not the integer itself */
} qbfc_reduction;

QBFC_INTERNAL void qbfc_reduction_init(qbfc_reduction *r);
QBFC_INTERNAL void qbfc_reduction_clear(qbfc_reduction *r);
/* `question` is an index or a k-bit code, as the layout names them; with one question it is
 * ignored. QBFC_BAD_ARGUMENT if it stands for nothing. */
QBFC_INTERNAL int qbfc_reduce(qbfc_reduction *r, const qbfc_machine *machine, mpz_srcptr question,
                              unsigned long k);
/* Turns the name's integer into 0 or 1, or leaves a table's number as it is. */
QBFC_INTERNAL void qbfc_read_answer(mpz_ptr answer, const qbfc_reduction *r);

#endif

/* What several commands share. */
#ifndef QBFC_COMMANDS_H
#define QBFC_COMMANDS_H

#include "machine/machine.h"
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"
#include "tools/exact/exact.h"

/* ---- view.c ---- */

/* h(origin + s / 2^shift) = h(origin) + h_u(s) / 2^scale, with shift and scale in `point`. */
typedef struct {
    qbfc_reduction reduction;
    unsigned long index; /* of the question, where they are numbered */
    qbfc_point point;    /* at the origin; it owns a decoded block */
    const qbfc_block *u;
} qbfc_view;

QBFC_INTERNAL void qbfc_view_init(qbfc_view *view, const qbfc_machine *machine);
QBFC_INTERNAL void qbfc_view_clear(qbfc_view *view);
/* Sets the reduction from `word`: an index, a code, or NULL. Without a word, a finite list's
 * question is view->index if `optional`. `what` says how the word is given. */
QBFC_INTERNAL bool qbfc_view_ask(qbfc_cli *cli, qbfc_view *view, const char *what, const char *word,
                                 bool optional);
/* Sets the reduction from --block, and finds the block. The second also builds its formula. */
QBFC_INTERNAL bool qbfc_view_find(qbfc_cli *cli, qbfc_view *view, bool optional);
QBFC_INTERNAL bool qbfc_view_open(qbfc_cli *cli, qbfc_view *view, bool optional);
/* The t at which the block's column T has come to theta = part / 2^bits. */
QBFC_INTERNAL void qbfc_view_time(qbfc_number *t, const qbfc_view *view, mpz_srcptr T, long part,
                                  long bits);
/* Where the first few of the question's segments end. */
QBFC_INTERNAL void qbfc_view_end(qbfc_number *t, const qbfc_view *view, unsigned long segments);
/* With --within, turns t from a share of that question's interval into the machine's time. */
QBFC_INTERNAL bool qbfc_place_within(qbfc_cli *cli, qbfc_number *t);
/* Columns --from to --to, which default to 0 and 2^Q. */
QBFC_INTERNAL bool qbfc_view_columns(qbfc_cli *cli, const qbfc_view *view, mpz_ptr first,
                                     mpz_ptr last);

/* ---- integrate.c ---- */

/* What solve and decide --method share: --method, --start and --rounds, and stopping on
 * a signal. */

/* An answer within 2^-(m + QBFC_GUARD_BITS) rounds to the floor or the ceiling at m bits. */
enum { QBFC_GUARD_BITS = 2 };

/* Integrates from --start, or else from (start, 0), to `end`, and sets y to within 2^-m.
 * *is_exact tells whether y is known to have no error at all. */
QBFC_INTERNAL bool qbfc_integrate(qbfc_cli *cli, mpfr_ptr y, const qbfc_number *start,
                                  const qbfc_literal *end, unsigned long m, bool *is_exact);

/* ---- trace.c ---- */

/* Before h is asked, and after it has answered with `integer`. */
QBFC_INTERNAL void qbfc_trace_question(qbfc_cli *cli, const qbfc_reduction *r);
QBFC_INTERNAL void qbfc_trace_answer(qbfc_cli *cli, const qbfc_reduction *r, mpz_srcptr integer);
/* How g gets its value at a point, to 2^-m. Returns the library's result. */
QBFC_INTERNAL int qbfc_trace_g(const qbfc_machine *machine, const qbfc_number *t,
                               const qbfc_number *y, unsigned long m);
/* The table from column `first` on, a line for each column. Returns the library's result. */
QBFC_INTERNAL int qbfc_trace_table(qbfc_cli *cli, const qbfc_block *u, mpz_srcptr first,
                                   unsigned long steps, bool latex);

#endif

/* What the five checks of verify share: a block, points to try on it, and what was found.
 * Like a qbfc_point, a probe remembers the first failure of the library. */
#ifndef QBFC_CLI_PROBE_H
#define QBFC_CLI_PROBE_H

#include "tools/cli/commands/commands.h"

typedef struct {
    qbfc_cli *cli;
    int status;
    qbfc_view view;
    gmp_randstate_t random;

    /* The current point, with its segment and cell. */
    qbfc_point point;
    unsigned long drawn;

    /* Findings, over all the blocks so far. */
    unsigned long tried;
    bool sampled;      /* some cells were left out */
    bool rows_omitted; /* and so were all those of the rows that cost too much */
    int integrated;    /* blocks whose output was reached from g alone */
    char fault[200];   /* empty while the condition holds */
} qbfc_probe;

QBFC_INTERNAL void qbfc_probe_note(qbfc_probe *probe, int result);
/* Records the first breach of the condition, at time t. */
QBFC_INTERNAL void qbfc_probe_fault(qbfc_probe *probe, const char *what, const qbfc_number *t);
/* Moves probe->point into the next cell, and returns false when there is no more to do. If the
 * check `with_solution`, it keeps to the cells in which the exact h is cheap. */
QBFC_INTERNAL bool qbfc_probe_next(qbfc_probe *probe, bool with_solution);
/* A number from 0 to bound - 1. */
QBFC_INTERNAL long qbfc_probe_random(qbfc_probe *probe, unsigned long bound);

/* h(t) to within 2^-m, held exactly. */
QBFC_INTERNAL void qbfc_probe_h(qbfc_probe *probe, mpfr_ptr out, const qbfc_number *t, long m);
QBFC_INTERNAL void qbfc_probe_g(qbfc_probe *probe, mpfr_ptr out, const qbfc_number *t,
                                const qbfc_number *y);
/* Whether |a - b| <= 2^e. */
QBFC_INTERNAL bool qbfc_within(mpfr_srcptr a, mpfr_srcptr b, long e);

/* The conditions, each on probe->view. */
QBFC_INTERNAL void qbfc_verify_range(qbfc_probe *probe);
QBFC_INTERNAL void qbfc_verify_boundary(qbfc_probe *probe);
QBFC_INTERNAL void qbfc_verify_equation(qbfc_probe *probe);
QBFC_INTERNAL void qbfc_verify_lipschitz(qbfc_probe *probe);
QBFC_INTERNAL void qbfc_verify_output(qbfc_probe *probe);

#endif

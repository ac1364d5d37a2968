/* What a layout publishes to the integrators: where blocks and amplifiers lie, the sizes of their
 * cells and digits, and bounds. None of it depends on psi. */
#ifndef QBFC_LAYOUTS_SURVEY_H
#define QBFC_LAYOUTS_SURVEY_H

#include "machine/steps/step.h"

/* One segment: a block, an amplifier, or an interval where g is 0. Its cells are 2^-depth wide. */
typedef struct {
    mpfr_t start, end;
    long depth;
    bool is_empty, is_block, mirrored;
    unsigned long rows, Q; /* of a block */
    const qbfc_step *step;
    /* Where a block fills [0, 1]: the file's g in doubles and in arrays, or NULL; the entry that
     * they agree with; and qbfc_survey_row for a column of one word, as active_row(rows_of, T). */
    double (*g)(double t, double y);
    void (*g_array)(double *out, const double *t, const double *y, size_t count);
    int (*g_mpfr)(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd);
    long (*active_row)(const qbfc_block *u, qbfc_natural T);
    const qbfc_block *rows_of;
    struct qbfc_point *point; /* private */
} qbfc_survey;

/* Needs clearing only after QBFC_OK. */
QBFC_API int qbfc_survey_init(qbfc_survey *s, const qbfc_program *program);
QBFC_API void qbfc_survey_clear(qbfc_survey *s);
/* Turns to the segment of t, for 0 <= t < 1. */
QBFC_API int qbfc_survey_at(qbfc_survey *s, mpfr_srcptr t);
/* On a block: the row that is active in its own column T, or -1; and the weight 2^-bits of row j's
 * digit in y, for 0 <= j <= rows. */
QBFC_API long qbfc_survey_row(const qbfc_survey *s, mpz_srcptr T);
QBFC_API long qbfc_survey_bits(const qbfc_survey *s, unsigned long j);

/* log2 of the number of cells from t to end, for 0 <= t < end <= 1, and end < 1 where there are
 * infinitely many. There it is an estimate. It turns s elsewhere. */
QBFC_API double qbfc_log2_cells(qbfc_survey *s, mpfr_srcptr t, mpfr_srcptr end);
/* A whole k such that an error in y of 2^-(m + k) stays below 2^-m until `end`. */
QBFC_API double qbfc_log2_growth(const qbfc_program *program, mpfr_srcptr end, unsigned long m);

/* For a layout with one question: log2 of a bound on |y''| for every solution, and a guess at the
 * rounds of Picard's iteration. For the others, only the guess. */
typedef struct {
    long log2_bend;
    unsigned long rounds;
} qbfc_overview;

QBFC_API qbfc_overview qbfc_overview_of(const qbfc_program *program);

#endif

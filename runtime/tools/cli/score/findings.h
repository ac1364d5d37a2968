/* What score has found in a path, and how it says so. */
#ifndef QBFC_CLI_FINDINGS_H
#define QBFC_CLI_FINDINGS_H

#include "tools/cli/frame/cli.h"

/* Each time is a number as the solver wrote it, and empty if there was none. */
typedef struct {
    unsigned long points;
    mpfr_t largest, final; /* errors; the second is NaN unless the path ends at the right t */
    qbfc_quoted largest_at, misread_at, last_at;
    long misread_row;
    const qbfc_number *end;  /* where it should end */
    unsigned long precision; /* of the reduction */

    /* The first point that is 2^-stray_bits or more from h, and the first after a gap. */
    qbfc_quoted stray_at, gap_before;
    unsigned long stray_bits;
} qbfc_findings;

/* Prints them in the form that the options ask for, and sets the exit status. */
QBFC_API void qbfc_report_findings(qbfc_cli *cli, const qbfc_findings *f);

#endif

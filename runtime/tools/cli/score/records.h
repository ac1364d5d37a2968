/* The points that solvers print, one at a time. What could be read in two ways is an error, or gets
 * a note. */
#ifndef QBFC_CLI_RECORDS_H
#define QBFC_CLI_RECORDS_H

#include "tools/cli/numbers/literal.h"
#include "tools/cli/score/sheet.h"

typedef struct {
    qbfc_sheet sheet;
    qbfc_literal t, y, radius; /* the solver's y is within `radius` of y; all are exact */
    int y_is_finite;
    const char *t_text; /* as written; it lasts until the next point is read */
    unsigned long count, line;

    size_t t_column, y_column;
    size_t width; /* the number of fields of the header, and then of the first record */
    bool header_is_comment;
    bool labelled; /* each row starts with its number, which the header has no name for */
    unsigned long label;
    bool transposed; /* a line of t and a line of y */
} qbfc_records;

/* A NULL path is standard input. Close it even after a failure. */
QBFC_API int qbfc_records_open(qbfc_cli *cli, qbfc_records *r, const char *path);
QBFC_API void qbfc_records_close(qbfc_records *r);
/* Also returns 0 at the end, where cli->status stays 0. */
QBFC_API int qbfc_records_next(qbfc_cli *cli, qbfc_records *r);

#endif

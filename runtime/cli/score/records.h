/* The lines "t y" that solvers print, one at a time. What could be read in two ways is an error. */
#ifndef QBFC_CLI_RECORDS_H
#define QBFC_CLI_RECORDS_H

#include "cli/frame/lines.h"
#include "cli/numbers/literal.h"

typedef struct {
    qbfc_lines in;
    qbfc_literal t, y;
    int y_is_finite;
    const char *t_text; /* as written; it lasts until the next line is read */
    unsigned long count;

    size_t t_column, y_column;
    size_t width; /* the number of fields of the header, and then of the first record */
    int header_is_comment;
} qbfc_records;

/* A NULL path is standard input. Close it even after a failure. */
QBFC_API int qbfc_records_open(qbfc_cli *cli, qbfc_records *r, const char *path);
QBFC_API void qbfc_records_close(qbfc_records *r);
/* Also returns 0 at the end, where cli->status stays 0. */
QBFC_API int qbfc_records_next(qbfc_cli *cli, qbfc_records *r);

#endif

/* A solver's output as lines of fields, with a short look ahead. */
#ifndef QBFC_CLI_SHEET_H
#define QBFC_CLI_SHEET_H

#include "tools/cli/frame/lines.h"
#include "tools/cli/score/fields.h"

enum { QBFC_LINES_AHEAD = 3 };

typedef struct {
    char *text;
    qbfc_fields fields; /* at least one */
    unsigned long number;
    bool is_comment;
} qbfc_line;

typedef struct {
    qbfc_lines in;
    char *rest; /* of in.text, where that holds several records; or NULL */
    qbfc_line ahead[QBFC_LINES_AHEAD];
    size_t count;
} qbfc_sheet;

/* A NULL path is standard input. Close it even after a failure. */
QBFC_API int qbfc_sheet_open(qbfc_cli *cli, qbfc_sheet *s, const char *path);
QBFC_API void qbfc_sheet_close(qbfc_sheet *s);
/* The line that is i ahead, or NULL at the end. Beyond the first, comments are passed over. */
QBFC_API qbfc_line *qbfc_sheet_peek(qbfc_cli *cli, qbfc_sheet *s, size_t i);
/* Drops the first. */
QBFC_API void qbfc_sheet_advance(qbfc_sheet *s);

#endif

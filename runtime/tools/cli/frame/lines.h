/* Text, a line at a time, however it was saved: UTF-8 or UTF-16, with LF, CRLF or CR. It never
 * reads ahead, so the other side may wait for our reply to each line. */
#ifndef QBFC_CLI_LINES_H
#define QBFC_CLI_LINES_H

#include "tools/cli/frame/cli.h"

/* Twice the longest name. */
#define QBFC_MAX_LINE (2 * QBFC_MAX_BITS)

typedef enum { QBFC_BYTES, QBFC_UTF16_LITTLE, QBFC_UTF16_BIG } qbfc_encoding;

typedef struct {
    FILE *file;
    qbfc_quoted name;     /* for messages */
    unsigned long number; /* of the line in `text` */
    char *text;           /* without its end; a zero byte has become the control character SUB */
    size_t length, room;
    qbfc_encoding encoding;
    int after_return;
} qbfc_lines;

/* A NULL path is standard input. Close it even after a failure. */
QBFC_API int qbfc_lines_open(qbfc_cli *cli, qbfc_lines *in, const char *path);
QBFC_API void qbfc_lines_close(qbfc_lines *in);
/* Also returns 0 at the end of the text, where cli->status stays 0. */
QBFC_API int qbfc_lines_next(qbfc_cli *cli, qbfc_lines *in);
/* Adds the next line to `text`, after a space. */
QBFC_API int qbfc_lines_append(qbfc_cli *cli, qbfc_lines *in);

/* Cuts the blanks from both ends, in place. */
QBFC_API char *qbfc_trim(char *text);

#endif

/* The question that a command is about, and the block that holds its answer. */
#ifndef QBFC_CLI_VIEW_H
#define QBFC_CLI_VIEW_H

#include "machine/cells/geometry.h"
#include "tools/cli/frame/cli.h"
#include "tools/exact/reduction.h"

/* h(origin + s / 2^shift) = h(origin) + h_u(s) / 2^scale, with shift and scale in `point`. */
typedef struct {
    qbfc_reduction reduction;
    unsigned long index; /* of the question, where they are numbered */
    qbfc_point point;    /* at the origin; it owns a decoded block */
    const qbfc_block *u;
} qbfc_view;

QBFC_API void qbfc_view_init(qbfc_view *view, const qbfc_program *program);
QBFC_API void qbfc_view_clear(qbfc_view *view);
/* Sets the reduction from `word`: an index, a code, or NULL. Without a word, a finite list's
 * question is view->index if `optional`. `what` says how the word is given. */
QBFC_API int qbfc_view_ask(qbfc_cli *cli, qbfc_view *view, const char *what, const char *word,
                           int optional);
/* Sets the reduction from --block, and finds the block. The second also builds its formula. */
QBFC_API int qbfc_view_find(qbfc_cli *cli, qbfc_view *view, int optional);
QBFC_API int qbfc_view_open(qbfc_cli *cli, qbfc_view *view, int optional);
/* The t at which the block's column T has come to theta = part / 2^bits. */
QBFC_API void qbfc_view_time(qbfc_number *t, const qbfc_view *view, mpz_srcptr T, long part,
                             long bits);
/* Where the first few of the question's segments end. */
QBFC_API void qbfc_view_end(qbfc_number *t, const qbfc_view *view, unsigned long segments);
/* Columns --from to --to, which default to 0 and 2^Q. */
QBFC_API int qbfc_view_columns(qbfc_cli *cli, const qbfc_view *view, mpz_ptr first, mpz_ptr last);

#endif

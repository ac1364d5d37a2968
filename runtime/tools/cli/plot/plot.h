/* The parts of the command plot. */
#ifndef QBFC_PLOT_H
#define QBFC_PLOT_H

#include "machine/machine.h"
#include "tools/captions/captions.h"
#include "tools/cli/commands/commands.h"
#include "tools/cli/frame/cli.h"

/* ---- gnuplot.c ---- */

/* A nameless file, or NULL. */
QBFC_INTERNAL FILE *qbfc_plot_scratch(qbfc_cli *cli);
/* Writes `path` whole, or leaves it as it was. */
QBFC_INTERNAL bool qbfc_gnuplot(qbfc_cli *cli, FILE *script, const char *path);

/* ---- Figure ---- */

/* The picture that plot draws. It has a band for row 0, and a strip for each row i of the table, in
 * which h is magnified until digit i has the weight 1, and the leading digits are taken off. Behind
 * each curve is the field g at that magnification. These return the library's results; the caller
 * checks the stream. */

typedef struct {
    const char *ending, *terminal;
    double pixels; /* in the terminal's unit of size */
    int small_font;
} qbfc_figure_format;

typedef struct {
    qbfc_cli *cli;
    FILE *script;
    const qbfc_figure_format *format;
    qbfc_view view;
    mpz_t first;                   /* column */
    unsigned long columns;         /* x runs from 0 to this */
    bool whole;                    /* they are all of the block's */
    unsigned long first_row, rows; /* the strips that are drawn, from 0 or from a higher row */
    bool all;                      /* the patchwork shows many questions, and there is no view */
    bool overview;                 /* a panel on top shows more of h than the block */
    bool only_overview;            /* and nothing else is drawn */

    unsigned code_lengths;          /* for --all: bit k is set if $codes has one of k bits */
    bool has_grey_code;             /* and one of them has a block that is too large to draw */
    double first_entry, last_entry; /* of the lowest curve, once the data are written */
} qbfc_figure;

/* The field of a row is sampled at the digits -1/2, -3/8, ..., 3. */
enum { QBFC_FIGURE_LEVELS = 29, QBFC_FIGURE_LOWEST = -4, QBFC_FIGURE_LEVEL_BITS = 3 };

/* The number of samples across a field. */
QBFC_INTERNAL unsigned long qbfc_figure_slots(const qbfc_figure *f);
/* Strip i shows digits, and levels, 2 to this power times as large as the usual 0 to 3. */
QBFC_INTERNAL unsigned long qbfc_figure_log2_height(const qbfc_figure *f, unsigned long i);
/* For a layout with many questions: writes $overview0 with its labels, and sets gnuplot's `top`. */
QBFC_INTERNAL int qbfc_figure_patchwork(qbfc_figure *f);

/* Writes gnuplot's data blocks $overview0, $field0, $field1, ... and $curve1, $curve2, ... */
QBFC_INTERNAL int qbfc_figure_data(qbfc_figure *f);
/* Writes the commands that draw the data. */
QBFC_INTERNAL void qbfc_figure_commands(const qbfc_figure *f);

#endif

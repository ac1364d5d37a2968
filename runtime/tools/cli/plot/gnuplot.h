/* From a script to a picture in a file. gnuplot never learns the file's name. */
#ifndef QBFC_CLI_GNUPLOT_H
#define QBFC_CLI_GNUPLOT_H

#include "tools/cli/frame/cli.h"

/* A nameless file, or NULL. */
QBFC_API FILE *qbfc_plot_scratch(qbfc_cli *cli);
/* Writes `path` whole, or leaves it as it was. */
QBFC_API int qbfc_gnuplot(qbfc_cli *cli, FILE *script, const char *path);

#endif

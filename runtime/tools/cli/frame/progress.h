/* Long work: its progress on a terminal, and whether it is refused. */
#ifndef QBFC_CLI_PROGRESS_H
#define QBFC_CLI_PROGRESS_H

#include "tools/cli/frame/cli.h"
#include "tools/cli/frame/signals.h"

/* Starts the clock, and makes cli->effort.watch look on. */
QBFC_API void qbfc_progress_start(qbfc_cli *cli);
/* How to search, for a call of the library that is about to begin. */
QBFC_API qbfc_effort *qbfc_new_stage(qbfc_cli *cli);
/* For a command that prints as it goes: on a terminal, its output is progress enough. */
QBFC_API void qbfc_progress_yield(qbfc_cli *cli);
/* For a command of many steps: the share `done` is finished, and the share `step` comes next. */
QBFC_API int qbfc_progress_step(qbfc_cli *cli, double done, double step);

#endif

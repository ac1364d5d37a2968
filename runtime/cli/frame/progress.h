/* Long work: its progress on a terminal, its refusal, and its interruption. */
#ifndef QBFC_CLI_PROGRESS_H
#define QBFC_CLI_PROGRESS_H

#include "cli/frame/cli.h"

/* Starts the clock, and makes cli->effort.watch look on. */
QBFC_API void qbfc_progress_start(qbfc_cli *cli);
/* How to search, for a call of the library that is about to begin. */
QBFC_API qbfc_effort *qbfc_new_stage(qbfc_cli *cli);
/* For a command that prints as it goes: on a terminal, its output is progress enough. */
QBFC_API void qbfc_progress_yield(qbfc_cli *cli);
/* For a command of many steps: the share `done` is finished, and the share `step` comes next. */
QBFC_API int qbfc_progress_step(qbfc_cli *cli, double done, double step);
/* Clears the progress line, before anything else is printed. */
QBFC_API void qbfc_progress_hide(qbfc_cli *cli);
/* Says why the watch stopped the work, and what to do instead. Returns 0. */
QBFC_API int qbfc_refuse(qbfc_cli *cli);

/* Between these two, SIGINT, SIGTERM and SIGHUP make the watch stop the work, and do not end the
 * program. The second returns the signal that came, or 0. */
QBFC_API void qbfc_catch_signals(void);
QBFC_API int qbfc_release_signals(void);

#endif

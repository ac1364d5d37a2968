#ifndef QBFC_CLI_SIGNALS_H
#define QBFC_CLI_SIGNALS_H

#include "qbfc/program.h"

/* Between these two, SIGINT, SIGTERM and SIGHUP make the watch stop the work, and do not end the
 * program at once. The second returns the signal that came, or 0. */
QBFC_API void qbfc_catch_signals(void);
QBFC_API int qbfc_release_signals(void);
QBFC_API int qbfc_caught_signal(void);

#endif

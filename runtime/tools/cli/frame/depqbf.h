/* A second opinion from depqbf, when the built-in search is far from done. */
#ifndef QBFC_CLI_REFEREE_H
#define QBFC_CLI_REFEREE_H

#include "tools/exact/search/job.h"

/* For qbfc_effort, with the qbfc_cli as its context. */
QBFC_API int qbfc_referee(int *truth, const qbfc_job *job, qbfc_effort *effort);

#endif

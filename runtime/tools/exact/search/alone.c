/* The build without MPI. The other has tools/mpi/ in place of this file. */
#include "tools/exact/exact.h"

bool qbfc_ranks_join(qbfc_ranks **ranks, const qbfc_machine *machine)
{
    (void)machine;
    *ranks = NULL;
    return true;
}

void qbfc_ranks_leave(qbfc_ranks *ranks)
{
    (void)ranks;
}

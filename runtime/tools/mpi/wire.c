/* Messages between ranks, as arrays of words. */
#include "tools/mpi/wire.h"

#include <time.h>

enum { WIRE_WORDS = sizeof(qbfc_wire_message) / sizeof(uint64_t), WIRE_LONGEST_NAP = 2000000 };

void qbfc_wire_send(int rank, qbfc_tag tag, const qbfc_wire_message *message)
{
    MPI_Send(message, WIRE_WORDS, MPI_UINT64_T, rank, (int)tag, MPI_COMM_WORLD);
}

int qbfc_wire_waiting(int rank)
{
    int waiting = 0;
    MPI_Status status;
    MPI_Iprobe(rank, MPI_ANY_TAG, MPI_COMM_WORLD, &waiting, &status);
    return waiting ? status.MPI_SOURCE : -1;
}

/* MPI_Recv would spin, and keep a core busy all through a command that needs no search. */
qbfc_tag qbfc_wire_receive(int rank, qbfc_wire_message *message)
{
    struct timespec nap = {0, 1000};
    while (qbfc_wire_waiting(rank) < 0) {
        nanosleep(&nap, NULL);
        if (nap.tv_nsec < WIRE_LONGEST_NAP)
            nap.tv_nsec += nap.tv_nsec / 2;
    }
    MPI_Status status;
    MPI_Recv(message, WIRE_WORDS, MPI_UINT64_T, rank, MPI_ANY_TAG, MPI_COMM_WORLD, &status);
    return (qbfc_tag)status.MPI_TAG;
}

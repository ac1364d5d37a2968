/* The ranks after the first. Each makes rank 0's plan for itself, and searches what it
 * is handed. */
#include "tools/mpi/wire.h"

#include <signal.h>
#include <stdlib.h>

static void follow_answer(uint64_t result, uint64_t work)
{
    qbfc_wire_message answer = {.result = result, .work = work};
    qbfc_wire_send(0, QBFC_TAG_ANSWER, &answer);
}

/* While an answer is owed, the only order that can come is to drop the work. */
static int follow_is_called_off(double log2_done, void *context)
{
    (void)log2_done, (void)context;
    return qbfc_wire_waiting(0) >= 0;
}

static void follow_pieces(qbfc_walk *walk)
{
    qbfc_wire_message order;
    for (qbfc_tag tag; (tag = qbfc_wire_receive(0, &order)) != QBFC_TAG_DISMISS;) {
        if (tag != QBFC_TAG_PIECE)
            continue;
        qbfc_walk_start(walk, order.task);
        while (!qbfc_walk_on(walk) && !follow_is_called_off(0, NULL))
            continue;
        follow_answer(walk->result, walk->work);
    }
}

static void follow_plan(const qbfc_job *job, size_t top)
{
    qbfc_watch watch = {.progress = follow_is_called_off};
    qbfc_plan plan;
    qbfc_walk walk = {0};
    bool ready = qbfc_plan_make(&plan, job, &watch) == QBFC_OK &&
                 qbfc_walk_init(&walk, &plan, top) == QBFC_OK;
    follow_answer((uint64_t)ready, 0);
    if (ready)
        follow_pieces(&walk);
    qbfc_walk_clear(&walk);
    qbfc_plan_clear(&plan);
}

static void follow_array(void *array, uint64_t count, MPI_Datatype type)
{
    MPI_Recv(array, (int)count, type, 0, QBFC_TAG_FORMULA, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

static void follow_job(const qbfc_wire_message *order)
{
    int32_t *words = malloc(order->length * sizeof *words + order->n + order->fixed);
    follow_answer(words != NULL, 0);
    if (words == NULL)
        return;
    unsigned char *quantifiers = (unsigned char *)(words + order->length);
    unsigned char *values = quantifiers + order->n;
    follow_array(words, order->length, MPI_INT32_T);
    follow_array(quantifiers, order->n, MPI_UNSIGNED_CHAR);
    follow_array(values, order->fixed, MPI_UNSIGNED_CHAR);
    qbfc_formula f = {order->n, order->gates, quantifiers, words, order->length, NULL};
    qbfc_job job = {&f, values, order->fixed, order->counted, (unsigned)order->lane_bits};
    follow_plan(&job, order->top);
    free(words);
}

static void follow_batch(const qbfc_machine *machine, const qbfc_batch *batch)
{
    qbfc_stretch out[QBFC_STRETCHES_EACH];
    qbfc_run_batch(out, machine, batch);
    MPI_Send(out, 2 * (int)batch->count, MPI_INT64_T, 0, QBFC_TAG_BATCH, MPI_COMM_WORLD);
}

/* mpirun passes a signal on to every rank. Rank 0 stops the work and says how to go on, and needs
 * the others to answer until then. */
void qbfc_serve_rank_0(const qbfc_machine *machine)
{
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
    signal(SIGHUP, SIG_IGN);
    qbfc_wire_message order;
    for (qbfc_tag tag; (tag = qbfc_wire_receive(0, &order)) != QBFC_TAG_LEAVE;)
        if (tag == QBFC_TAG_JOB)
            follow_job(&order);
        else if (tag == QBFC_TAG_BATCH)
            follow_batch(machine, &order.batch);
}

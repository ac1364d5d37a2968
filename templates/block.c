/* An ODE that decides a quantified Boolean formula u. The solution of
 *
 *     h(0) = 0,    h'(t) = g_u(t, h(t))
 *
 * has h(1) = 1 / B^P if u is true, and 0 if not. Yet g_u takes only polynomial time to compute, and
 * is Lipschitz in y with a constant below 2^-LAMBDA. */
#include "parts/top.c"

#include "parts/formula.c"

#include "parts/one_block.c"

#include "parts/table.c"

#include "parts/locate_whole.c"

/* The oracle machine, for an answer to 2^-m. g_u's slope is below 2^(Q-1) in t, and 1/4 in y. */
static void ask(qbfc_point *p, unsigned long m)
{
    qbfc_ask_t(p, m + Q + 2);
    qbfc_ask_y(p, m + 2);
}

static const qbfc_program program = QBFC_PROGRAM_V1(ask, locate, g_u, G_u, blocks, 1);
#define MACHINE(...)                                                                               \
    QBFC_MACHINE_V1(QBFC_BLOCK, (int)FLAGS &(int)QBFC_SMOOTH, N, P, Q, LOG2_B, LAMBDA, __VA_ARGS__)

#include "parts/entries.c"

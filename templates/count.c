/* An integral that counts the assignments that satisfy psi (Friedman). With
 *
 *     h(0) = 0,    h'(t) = g_u(t),
 *
 * h(1) is that number divided by B. Yet g_u takes only polynomial time to compute. The quantifiers
 * are ignored. */
#include "parts/top.c"

#include "parts/variables.c"

/* One row of 2^Q columns, a column for each assignment. B = 2^LOG2_B. */
enum {
    /* @settings */
    LAMBDA = 0,
    FLAGS = QBFC_COUNTING,
    /* @end */
    N = (int)AFTER_VARIABLES - 1,
    P = 1,
    Q = N,
    LOG2_B = LAMBDA + Q + 5
};

#include "parts/tables.c"

#include "parts/one_block.c"

#include "parts/bit.c"

static inline unsigned x(mpz_srcptr T, unsigned long k)
{
    return bit(T, k - 1);
}

#include "parts/psi.c"

/* The step of the table: H(1, T + 1) = H(1, T) + G_u(0, T, 0). */
static int G_u(const qbfc_block *block, unsigned long i, mpz_srcptr T, unsigned Y)
{
    (void)Y;
    return i == 0 && qbfc_active_row(block, T) == 0 ? psi(block, T) : 0;
}

#include "parts/field.c"

#include "parts/locate_whole.c"

/* The oracle machine, for an answer to 2^-m. g_u's slope is below 2^(Q-1), and it ignores y. */
static void ask(qbfc_point *p, unsigned long m)
{
    qbfc_ask_t(p, m + Q + 2);
}

static const qbfc_program program = QBFC_PROGRAM_V1(ask, locate, g_u, G_u, blocks, 1);
#define MACHINE(...)                                                                               \
    QBFC_MACHINE_V1(QBFC_COUNT, (int)FLAGS &(int)QBFC_SMOOTH, N, P, Q, LOG2_B, LAMBDA, __VA_ARGS__)

#include "parts/entries.c"

/* An ODE that runs a table of your own, of 9 rows and 2^4 columns:
 *
 *     h(0) = 0,   h'(t) = g_u(t, h(t));     h(1) = 2^-126 times the table's last entry.
 *
 * Link in qbf_table(i, T, Y), the step -1, 0 or 1 that row i + 1 makes in column T if row i holds
 * Y. Every entry must stay within 0 to 3, and row 0 holds 0.
 *
 * qbfc --construction custom:   9 rows,  2^9 columns,  B = 2^14. */
/* After A. Kawamura, "Lipschitz continuous ODEs are polynomial-space complete" (2010). */
/* Build: cc -O2 FILE.c $(qbfc --cflags --libs) */

#include <qbfc.h>
#if QBFC_ABI < 2
#error "this file is newer than the qbfc runtime: upgrade qbfc, or generate the file again"
#endif
#include <qbfc/program.h>

QBFC_EXTERN int qbf_table(unsigned long i, mpz_srcptr T, unsigned Y);

/* Many of your rows may move in one column, so each column is cut into 2^SLOT_BITS slots, one for
 * each row. Then all runs backwards, which leaves only the last row. */
enum { P = 9, SLOT_BITS = 4, Q = 9 };
enum { LOG2_B = 14, LAMBDA = 0 };

/* With T' = min(T, 2^Q - 1 - T), the active row is P - 1 - (T' mod 2^SLOT_BITS). The last row moves
 * first, so that each reads the old value of the one before. */
#define DIGIT_BITS(block, j) 2
static inline long active_row(const qbfc_block *block, qbfc_natural T)
{
    long slot = (long)((qbfc_bit(T, Q - 1) ? ~T.low : T.low) % (1UL << SLOT_BITS));
    return (void)block, slot < P ? P - 1 - slot : -1;
}

/* G_u(i, T, Y) = qbf_table(i, T' >> SLOT_BITS, Y); in the second half its negative, but 0 in the
 * last row. */
static inline int G_u(qbfc_cell *c, unsigned long i, qbfc_natural T, qbfc_natural Y)
{
    bool backwards = qbfc_bit(T, Q - 1);
    if (backwards && i == P - 1)
        return 0;
    int G = qbfc_users_step(c, qbf_table, i, T, backwards, SLOT_BITS, (unsigned)Y.low);
    return backwards ? -G : G;
}

/* Row j's digit stands at 2^-d_j = B^-j. */
/* With t = (T + theta) / 2^Q, j the active row, Y the digit of y there, and w a ramp to the next:
 *     g_u(t, y) = 2^(Q - d_(j+1)) S'(theta) ((1 - w) G_u(j, T, Y) + w G_u(j, T, Y + 1)). */
static inline void g_u(qbfc_cell *c)
{
    long row = active_row(c->u, c->T);
    if (row < 0)
        return;
    unsigned long j = (unsigned long)row;
    if (j > 0)
        qbfc_read_digit(c, qbfc_position(c->u, j), DIGIT_BITS(c->u, j));
    c->exponent = (long)c->u->Q - (long)qbfc_position(c->u, j + 1);
    c->G_here = G_u(c, j, c->T, c->Y);
    c->G_next = c->on_ramp ? G_u(c, j, c->T, c->next_Y) : c->G_here;
}

static const char text[] = "";
QBFC_BLOCK_V2(u, qbfc_users_rows, 0, P, Q, LOG2_B, LAMBDA, 1, text, NULL, NULL)

/* In doubles, where w = 0. S(x) = (1 - cos pi x) / 2, so that S'(theta) = (pi/2) sin(pi theta). */
static inline double value(const qbfc_cell *c)
{
    return c->G_here * qbfc_power_of_2(c->exponent) * qbfc_half_pi_sin_pi(c);
}
QBFC_DOUBLES_V2(g_u_in_doubles, g_u_in_arrays, u, qbfc_sine, value)

/* The oracle machine, for an answer to 2^-m. g_u's slope is below 2^(Q-LAMBDA-1) in t, and
 * 2^(-LAMBDA-2) in y. */
static void ask(qbfc_point *p, unsigned long m)
{
    qbfc_ask_t(p, m + Q + 2);
    qbfc_ask_y(p, m + 2);
}

/* The table, the step and the layout; and qbf_g, qbf_g_mpfr, qbf_h, ... and main. */
static const qbfc_block *const blocks[] = {&u};
QBFC_PROGRAM_V2("custom", qbfc_users_rows, qbfc_sine, qbfc_whole, 1, g_u_in_doubles, g_u_in_arrays,
                blocks, 1, NULL, NULL)
QBFC_EXPORT_V2(qbf, QBFC_CUSTOM, 0, QBFC_CONSTANTS(0, P, Q, LOG2_B, 126, LAMBDA))

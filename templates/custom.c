/* An ODE that runs a table of your own, of VALUE_P rows and 2^VALUE_COLUMN_BITS columns:
 *
 *     h(0) = 0,   h'(t) = g_u(t, h(t));     h(1) = 2^-VALUE_RHO times the table's last entry.
 *
 * Link in qbf_table(i, T, Y), the step -1, 0 or 1 that row i + 1 makes in column T if row i holds
 * Y. Every entry must stay within 0 to 3, and row 0 holds 0.
 *
 * qbfc --construction custom:   VALUE_P rows,  2^VALUE_Q columns,  B = 2^VALUE_LOG2_B. */
#include "parts/top.c"

#include "parts/runtime.c"

QBFC_EXTERN int qbf_table(unsigned long i, mpz_srcptr T, unsigned Y);

/* Many of your rows may move in one column, so each column is cut into 2^SLOT_BITS slots, one for
 * each row. Then all runs backwards, which leaves only the last row. */
enum { P = VALUE_P, SLOT_BITS = VALUE_SLOT_BITS, Q = VALUE_Q };
enum { LOG2_B = VALUE_LOG2_B, LAMBDA = VALUE_LAMBDA };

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

#include "parts/g_u.c"

static const char text[] = "";
QBFC_BLOCK_V2(u, qbfc_users_rows, 0, P, Q, LOG2_B, LAMBDA, 1, text, NULL, NULL)

#include "parts/doubles.c"

#include "parts/ask_whole.c"

/* The table, the step and the layout; and qbf_g, qbf_g_mpfr, qbf_h, ... and main. */
static const qbfc_block *const blocks[] = {&u};
QBFC_PROGRAM_V2("custom", qbfc_users_rows, VALUE_STEP, qbfc_whole, 1, g_u_in_doubles, g_u_in_arrays,
                blocks, 1, NULL, NULL)
QBFC_EXPORT_V2(qbf, QBFC_CUSTOM, VALUE_SMOOTH, QBFC_CONSTANTS(0, P, Q, LOG2_B, VALUE_RHO, LAMBDA))
#include "parts/end.c"

/* One ODE for all Turing machines with a space bound in binary:
 *
 *     h(0) = 0,   h'(t) = g(t, h(t));     h is EXPSPACE-complete.
 *
 * g takes only polynomial time, and its Lipschitz constant grows toward t = 1. In binary, t is k
 * ones, a zero, the k-bit code w of a machine, an input and a space bound, and two bits for the
 * quarter: the block of Savitch's formula for w, an amplifier, and then both backwards.
 *
 * qbfc --construction expspace */
/* After A. Kawamura, "Lipschitz continuous ODEs are polynomial-space complete" (2010). */
/* Build: cc -O2 FILE.c $(qbfc --cflags --libs) */

#include <qbfc.h>
#if QBFC_ABI < 2
#error "this file is newer than the qbfc runtime: upgrade qbfc, or generate the file again"
#endif
#include <qbfc/program.h>

/* x_k = T_(2k-1) xor T_2k. As T counts up, these run through every assignment and back. */
static inline bool x(const qbfc_block *block, qbfc_natural T, unsigned long k)
{
    return (void)block, qbfc_bit(T, 2 * k - 1) ^ qbfc_bit(T, 2 * k);
}

/* psi(x_1, ..., x_n) of the block in hand, at the assignment that column T spells. */
QBFC_APART int psi(const qbfc_block *block, qbfc_natural T)
{
    return qbfc_psi_from_rows(block, T, x);
}

/* Row j is active where T ends in exactly 2j zero bits; it reads a digit of two bits. */
#define DIGIT_BITS(block, j) 2
static inline long active_row(const qbfc_block *block, qbfc_natural T)
{
    return (void)block, qbfc_zeros_of(T) % 2 == 0 ? (long)(qbfc_zeros_of(T) / 2) : -1;
}

/* H(i + 1, T + 1) = H(i + 1, T) + G_u(i, T, H(i, T)), where in the active row
 *     G_u(0, T, Y) = (-1)^T_2 psi(x_1, ..., x_n),     G_u(i, T, Y) = (-1)^T_(2i+2) Q_i(Y).
 * Y has counted the values of x_i that satisfy what is inside Q_i, so nothing is searched. */
static inline int G_u(qbfc_cell *c, unsigned long i, qbfc_natural T, qbfc_natural Y)
{
    int sign = qbfc_bit(T, 2 * i + 2) ? -1 : 1;
    if (i == 0)
        return sign * qbfc_holds(psi, c, T);
    return sign * (qbfc_is_forall(c->u, i) ? Y.low == 2 : Y.low == 1 || Y.low == 2);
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

/* The oracle machine, for an answer to 2^-m. Its first question leaves t on one of two neighbouring
 * segments, unless g is negligible there. Their slopes say how much more to ask. */
static void ask(qbfc_point *p, unsigned long m)
{
    qbfc_ask_t(p, qbfc_seam_bits(p, m) + 1);
    unsigned long steepness = qbfc_steepness(p);
    qbfc_ask_t(p, m + 3 + steepness);
    qbfc_ask_y(p, m + 4 + steepness);
}

/* The table, the step and the layout; and qbf_g, qbf_g_mpfr, qbf_h, ... and main. */
QBFC_PROGRAM_V2("expspace", qbfc_row_per_variable, qbfc_sine, qbfc_expspace, 1, NULL, NULL, NULL, 0,
                NULL, NULL)
QBFC_EXPORT_V2(qbf, QBFC_EXPSPACE, 0, QBFC_MANY_BLOCKS)

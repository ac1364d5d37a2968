/* One ODE for all quantified Boolean formulas: the paper's main theorem. h is PSPACE-hard. */
/*     h(0) = 0,   h'(t) = g(t, h(t))
 *
 * There is no formula in this file. In binary, t is k ones, a zero, a k-bit code u, and a bit for
 * the side of the centre c_u. With Lambda = 2^(2k+2), at t = c_u -+ (1 - s) / Lambda,
 * g = +-g_u(s, Lambda y): the left side writes u's answer into h, and the right takes it out again.
 *
 * qbfc --construction universal --of blockwise */
/* After A. Kawamura, "Lipschitz continuous ODEs are polynomial-space complete" (2010). */
/* Build: cc -O2 FILE.c $(qbfc --cflags --libs) */

#include <qbfc.h>
#if QBFC_ABI < 2
#error "this file is newer than the qbfc runtime: upgrade qbfc, or generate the file again"
#endif
#include <qbfc/program.h>

#define TABLE qbfc_row_per_block
static const char *const facts[] = {"of", "blockwise", NULL};

/* Block i is the n_i bits of T between bits s_(i-1) and s_i = s_(i-1) + n_i + 1, each xor T_(s_i).
 * As T counts up, it runs through its values and back. */
static inline bool x(const qbfc_block *block, qbfc_natural T, unsigned long k)
{
    unsigned long i = qbfc_row_of(block, k);
    return qbfc_bit(T, k + i - 1) ^ qbfc_bit(T, qbfc_row_zeros(block, i));
}

/* psi(x_1, ..., x_n) of the block in hand, at the assignment that column T spells. */
QBFC_APART int psi(const qbfc_block *block, qbfc_natural T)
{
    return qbfc_psi_from_rows(block, T, x);
}

/* Row j is active where T ends in exactly s_j zero bits; it reads a digit of n_j + 1 bits. */
#define DIGIT_BITS(block, j) (qbfc_row_zeros(block, j) - qbfc_row_zeros(block, (j)-1))
static inline long active_row(const qbfc_block *block, qbfc_natural T)
{
    unsigned long zeros = qbfc_zeros_of(T), j = 0;
    while (j + 1 < block->P && qbfc_row_zeros(block, j) < zeros)
        j++;
    return qbfc_row_zeros(block, j) == zeros ? (long)j : -1;
}

/* H(i + 1, T + 1) = H(i + 1, T) + G_u(i, T, H(i, T)), where in the active row G_u is
 *     (-1)^T_(s_1) psi(x_1, ..., x_n) for i = 0,     else (-1)^T_(s_(i+1)) [m_i <= Y <= 2^n_i].
 * Y has counted the values of block i that satisfy what is inside it, and m_i of them are asked
 * for: 1 by EXISTS, and all by FORALL. So nothing is searched. */
static inline int G_u(qbfc_cell *c, unsigned long i, qbfc_natural T, qbfc_natural Y)
{
    int sign = qbfc_bit(T, qbfc_row_zeros(c->u, i + 1)) ? -1 : 1;
    return sign * (i == 0 ? qbfc_holds(psi, c, T) : qbfc_is_enough(c->u, i, Y));
}

/* Row j's digit stands at 2^-d_j, with d_(j+1) = K d_j + LOG2_B for the order K = 2. */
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
QBFC_PROGRAM_V2("universal", TABLE, qbfc_smooth, qbfc_universal, 2, NULL, NULL, NULL, 0,
                NULL, facts)
QBFC_EXPORT_V2(qbf, QBFC_UNIVERSAL, 1, QBFC_MANY_BLOCKS)

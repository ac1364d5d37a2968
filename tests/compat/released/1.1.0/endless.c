/* An ODE whose final value answers endlessly many questions to one Turing machine:
 *
 *     h(0) = 0,   h'(t) = g(t, h(t));     h(1) = the sum of 2^-(e_k + rho_k) over the true u_k.
 *
 * u_k is Savitch's formula for whether the machine accepts W^k within S(k) = k+1 cells.
 * rho_k is that of its block, and e_k = 2k + rho_0 + ... + rho_(k-1). At t = 1 - 2^-k + s /
 * 2^(k+1), g = 2^(k+1-e_k) g_(u_k)(s, fold(2^e_k y)), so u_k is built only when the precision
 * reaches e_k.
 *
 * qbfc --construction tally */
/* After A. Kawamura, "Lipschitz continuous ODEs are polynomial-space complete" (2010). */
/* Build: cc -O2 FILE.c $(qbfc --cflags --libs) */

#include <qbfc.h>
#if QBFC_ABI < 2
#error "this file is newer than the qbfc runtime: upgrade qbfc, or generate the file again"
#endif
#include <qbfc/program.h>

/* State, read, write, move and next. -1 is any or the same, -2 accepts, and -3 rejects. */
static const int32_t rules[][5] = {
    {0, 0, -1, 0, -2},
    {0, 1, -1, 1, 1},
    {1, 1, -1, 1, 0},
    {0, 0, 0, 0, 0} /* spare: C has no empty arrays */
};
static const int32_t word[] = { /* W */
    1,
    0 /* spare */
};
static const unsigned long space[] = { /* the coefficients of 1, k, k^2, ... */
    1,
    1,
};
static const qbfc_series series = {rules, sizeof rules / sizeof *rules - 1,
                                   word,  sizeof word / sizeof *word - 1,
                                   space, sizeof space / sizeof *space};
static const char *const facts[] = {"space", "k+1", NULL};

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
QBFC_PROGRAM_V2("tally", qbfc_row_per_variable, qbfc_sine, qbfc_endless_tally, 1, NULL, NULL, NULL,
                0, &series, facts)
QBFC_EXPORT_V2(qbf, QBFC_TALLY, 0, QBFC_MANY_BLOCKS)

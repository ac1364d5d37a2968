/* An ODE that decides a quantified Boolean formula u, with a row for each block of quantifiers:
 *
 *     h(0) = 0,   h'(t) = g_u(t, h(t));     h(1) = 2^-84 if u is true, and 0 if not.
 *
 * qbfc --construction blockwise:   n = 4,  3 rows,  2^7 columns,  B =
 * 2^12. */
/* After A. Kawamura, "Lipschitz continuous ODEs are polynomial-space complete" (2010). */
/* Build: cc -O2 FILE.c $(qbfc --cflags --libs) */

#define PREFIX /* u = Q_n x_n ... Q_1 x_1. psi */ \
    AT_LEAST(3, var_x4) \
    WITH(var_x3) \
    AT_LEAST(2, var_x2) \
    WITH(var_x1) \
    /* x_1 is the last */
#define PSI \
    REQUIRE(var_x1 | var_x3) \
    REQUIRE(var_x2 | var_x4) \
    /* psi holds if all that is required does */

/* The table H has P rows and 2^Q columns. Row i is a digit of h in base B = 2^LOG2_B. */
enum { N = 4, P = 3, Q = 7, LOG2_B = 12, LAMBDA = 0 };

#include <qbfc.h>
#if QBFC_ABI < 2
#error "this file is newer than the qbfc runtime: upgrade qbfc, or generate the file again"
#endif
#include <qbfc/program.h>

/* Block i is the n_i bits of T between bits s_(i-1) and s_i = s_(i-1) + n_i + 1, each xor T_(s_i).
 * As T counts up, it runs through its values and back. */
static inline bool x(const qbfc_block *block, qbfc_natural T, unsigned long k)
{
    unsigned long i = qbfc_row_of(block, k);
    return qbfc_bit(T, k + i - 1) ^ qbfc_bit(T, qbfc_row_zeros(block, i));
}

/* The same rows in quotes, for the search, a solver and the plots. */
__extension__ static const char text[] = QBFC_QUOTE(PREFIX PSI);

#define EXISTS(variable) const bool variable = x(block, T, k--); (void)variable;
#define FORALL(variable) EXISTS(variable)
#define AT_LEAST(count, variable) EXISTS(variable)
#define WITH(variable) EXISTS(variable)
#define GATE(gate, term) const bool gate = (term); (void)gate;
#define REQUIRE(term) all &= (term);

/* psi(x_1, ..., x_n), at the assignment that column T spells. */
QBFC_APART int psi(const qbfc_block *block, qbfc_natural T)
{
    unsigned long k = N, all = 1;
    PREFIX PSI
    return (void)block, (void)T, (void)k, (void)x, (int)all;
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

QBFC_BLOCK_V2(u, qbfc_row_per_block, N, P, Q, LOG2_B, LAMBDA, 2, text, x, psi)

/* In doubles, where w = 0. S(x) = 1 / (1 + exp(1/x - 1/(1 - x))), and a ramp has S(w) for w. */
static inline double value(const qbfc_cell *c)
{
    return c->G_here == 0 ? 0 : c->G_here * qbfc_smooth_slope(c->theta, c->exponent);
}
QBFC_DOUBLES_V2(g_u_in_doubles, g_u_in_arrays, u, qbfc_smooth, value)

/* The oracle machine, for an answer to 2^-m. g_u's slope is below 2^(Q-LAMBDA-1) in t, and
 * 2^(-LAMBDA-2) in y. */
static void ask(qbfc_point *p, unsigned long m)
{
    qbfc_ask_t(p, m + Q + 2);
    qbfc_ask_y(p, m + 2);
}

/* The table, the step and the layout; and qbf_g, qbf_g_mpfr, qbf_h, ... and main. */
static const qbfc_block *const blocks[] = {&u};
QBFC_PROGRAM_V2("blockwise", qbfc_row_per_block, qbfc_smooth, qbfc_whole, 2,
                g_u_in_doubles, g_u_in_arrays, blocks, 1, NULL, NULL)
QBFC_EXPORT_V2(qbf, QBFC_BLOCKWISE, 1,
               QBFC_CONSTANTS(N, P, Q, LOG2_B, 84, LAMBDA))

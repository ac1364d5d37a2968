/* An ODE that decides a quantified Boolean formula u:
 *
 *     h(0) = 0,   h'(t) = g_u(t, h(t));     h(1) = 2^-30 if u is true, and 0 if not.
 *
 * qbfc --construction block:   n = 2,  3 rows,  2^5 columns,  B = 2^10.
 */
/* After A. Kawamura, "Lipschitz continuous ODEs are polynomial-space complete" (2010). */
/* Build: cc -O2 FILE.c $(qbfc --cflags --libs) */

#define PREFIX /* u = Q_n x_n ... Q_1 x_1. psi */ \
    EXISTS(var_x2) \
    FORALL(var_x1) \
    /* x_1 is the last */
#define PSI \
    REQUIRE(var_x1 | var_x2) \
    /* psi holds if all that is required does */

/* The table H has P rows and 2^Q columns. Row i is a digit of h in base B = 2^LOG2_B. */
enum { N = 2, P = 3, Q = 5, LOG2_B = 10, LAMBDA = 0 };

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

/* The same rows in quotes, for the search, a solver and the plots. */
__extension__ static const char text[] = QBFC_QUOTE(PREFIX PSI);

#define EXISTS(variable) const bool variable = x(block, T, k--); (void)variable;
#define FORALL(variable) EXISTS(variable)
#define GATE(gate, term) const bool gate = (term); (void)gate;
#define REQUIRE(term) all &= (term);

/* psi(x_1, ..., x_n), at the assignment that column T spells. */
QBFC_APART int psi(const qbfc_block *block, qbfc_natural T)
{
    unsigned long k = N, all = 1;
    PREFIX PSI
    return (void)block, (void)T, (void)k, (void)x, (int)all;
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

QBFC_BLOCK_V2(u, qbfc_row_per_variable, N, P, Q, LOG2_B, LAMBDA, 1, text, x, psi)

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
QBFC_PROGRAM_V2("block", qbfc_row_per_variable, qbfc_sine, qbfc_whole, 1, g_u_in_doubles,
                g_u_in_arrays, blocks, 1, NULL, NULL)
QBFC_EXPORT_V2(qbf, QBFC_BLOCK, 0, QBFC_CONSTANTS(N, P, Q, LOG2_B, 30, LAMBDA))

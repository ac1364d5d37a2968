/* An integral that counts the assignments that satisfy psi (Friedman). The quantifiers are ignored.
 *
 *     h(0) = 0,   h'(t) = g_u(t);     h(1) is that number times 2^-7.
 *
 * qbfc --construction count:   n = 2,  1 row,  2^2 columns,  B = 2^7. */
/* After A. Kawamura, "Lipschitz continuous ODEs are polynomial-space complete" (2010). */
/* Build: cc -O2 FILE.c $(qbfc --cflags --libs) */
/* The next line keeps gcc -Wall from remarking on the size of a huge file. */
#line 10

/* u = Q_n x_n ... Q_1 x_1. psi. The runtime reads these rows at the first call. */
__extension__ static const char text[] =
    "FORALL(var_1)"
    "EXISTS(var_2)"
    "REQUIRE(var_1 | var_2)"
    "REQUIRE(!var_1 | !var_2)"
    "";

/* The table H has P rows and 2^Q columns. Row i is a digit of h in base B = 2^LOG2_B. */
enum { N = 2, P = 1, Q = 2, LOG2_B = 7, LAMBDA = 0 };

#include <qbfc.h>
#if QBFC_ABI < 2
#error "this file is newer than the qbfc runtime: upgrade qbfc, or generate the file again"
#endif
#include <qbfc/program.h>

/* x_k = T_(k-1): there is a column for each assignment. */
static inline bool x(const qbfc_block *block, qbfc_natural T, unsigned long k)
{
    return (void)block, qbfc_bit(T, k - 1);
}

/* psi(x_1, ..., x_n), at the assignment that column T spells. */
QBFC_APART int psi(const qbfc_block *block, qbfc_natural T)
{
    return qbfc_psi_from_rows(block, T, x);
}

/* The one row is always active, and reads no digit. It ends with one of Q + 1 bits. */
#define DIGIT_BITS(block, j) ((block)->Q + 1)
static inline long active_row(const qbfc_block *block, qbfc_natural T)
{
    return (void)block, (void)T, 0;
}

/* H(1, T + 1) = H(1, T) + G_u(0, T, 0),     G_u(0, T, Y) = psi(x_1, ..., x_n). */
static inline int G_u(qbfc_cell *c, unsigned long i, qbfc_natural T, qbfc_natural Y)
{
    return (void)i, (void)Y, qbfc_holds(psi, c, T);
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

QBFC_BLOCK_V2(u, qbfc_one_row, N, P, Q, LOG2_B, LAMBDA, 1, text, x, psi)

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
}

/* The table, the step and the layout; and qbf_g, qbf_g_mpfr, qbf_h, ... and main. */
static const qbfc_block *const blocks[] = {&u};
QBFC_PROGRAM_V2("count", qbfc_one_row, qbfc_sine, qbfc_whole, 1, g_u_in_doubles,
                g_u_in_arrays, blocks, 1, NULL, NULL)
QBFC_EXPORT_V2(qbf, QBFC_COUNT, 0, QBFC_CONSTANTS(N, P, Q, LOG2_B, 7, LAMBDA))

/* An ODE whose final value decides a whole list of formulas u_0, u_1, ...:
 *
 *     h(0) = 0,   h'(t) = g(t, h(t));     h(1) = the sum of 2^-(e_k + rho_k) over the true u_k.
 *
 * rho_k = P LOG2_B is that of u_k, and e_k = 2k + rho_0 + ... + rho_(k-1). At
 * t = 1 - 2^-k + s / 2^(k+1), g = 2^(k+1-e_k) g_(u_k)(s, fold(2^e_k y)). The fold is a triangle
 * wave, which takes the earlier answers out of y.
 *
 * qbfc --construction tally */
/* After A. Kawamura, "Lipschitz continuous ODEs are polynomial-space complete" (2010). */
/* Build: cc -O2 FILE.c $(qbfc --cflags --libs) */

#define u0_PREFIX /* u = Q_n x_n ... Q_1 x_1. psi */ \
    FORALL(var_1) \
    EXISTS(var_2) \
    /* x_1 is the last */
#define u0_PSI \
    REQUIRE(var_1 | var_2) \
    REQUIRE(!var_1 | !var_2) \
    /* psi holds if all that is required does */

/* The table H has P rows and 2^Q columns. Row i is a digit of h in base B = 2^LOG2_B. */
enum { u0_N = 2, u0_P = 3, u0_Q = 5, u0_LOG2_B = 11, u0_LAMBDA = 1 };

#define u1_PREFIX /* u = Q_n x_n ... Q_1 x_1. psi */ \
    FORALL(var_1) \
    EXISTS(var_2) \
    /* x_1 is the last */
#define u1_PSI \
    REQUIRE(var_1 | var_2) \
    REQUIRE(!var_1 | !var_2) \
    REQUIRE(var_1 | !var_2) \
    /* psi holds if all that is required does */

/* The table H has P rows and 2^Q columns. Row i is a digit of h in base B = 2^LOG2_B. */
enum { u1_N = 2, u1_P = 3, u1_Q = 5, u1_LOG2_B = 12, u1_LAMBDA = 2 };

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
__extension__ static const char u0_text[] = QBFC_QUOTE(u0_PREFIX u0_PSI);

/* The same rows in quotes, for the search, a solver and the plots. */
__extension__ static const char u1_text[] = QBFC_QUOTE(u1_PREFIX u1_PSI);

#define EXISTS(variable) const bool variable = x(block, T, k--); (void)variable;
#define FORALL(variable) EXISTS(variable)
#define GATE(gate, term) const bool gate = (term); (void)gate;
#define REQUIRE(term) all &= (term);

/* psi(x_1, ..., x_n), at the assignment that column T spells. */
QBFC_APART int u0_psi(const qbfc_block *block, qbfc_natural T)
{
    unsigned long k = u0_N, all = 1;
    u0_PREFIX u0_PSI
    return (void)block, (void)T, (void)k, (void)x, (int)all;
}
QBFC_BLOCK_V2(u0_u, qbfc_row_per_variable, u0_N, u0_P, u0_Q, u0_LOG2_B, u0_LAMBDA, 1, u0_text, x, u0_psi)

/* psi(x_1, ..., x_n), at the assignment that column T spells. */
QBFC_APART int u1_psi(const qbfc_block *block, qbfc_natural T)
{
    unsigned long k = u1_N, all = 1;
    u1_PREFIX u1_PSI
    return (void)block, (void)T, (void)k, (void)x, (int)all;
}
QBFC_BLOCK_V2(u1_u, qbfc_row_per_variable, u1_N, u1_P, u1_Q, u1_LOG2_B, u1_LAMBDA, 1, u1_text, x, u1_psi)

static const qbfc_block *const blocks[] = {
    &u0_u,
    &u1_u,
};
enum { BLOCKS = sizeof blocks / sizeof(const qbfc_block *) };

/* psi of the block in hand. */
static int psi(const qbfc_block *block, qbfc_natural T)
{
    return block->psi(block, T);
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
QBFC_PROGRAM_V2("tally", qbfc_row_per_variable, qbfc_sine, qbfc_tally, 1, NULL, NULL, blocks,
                BLOCKS, NULL, NULL)
QBFC_EXPORT_V2(qbf, QBFC_TALLY, 0, QBFC_MANY_BLOCKS)

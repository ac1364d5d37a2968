/* An ODE whose final value decides a whole list of formulas u_0, u_1, ... The solution of
 *
 *     h(0) = 0,    h'(t) = g(t, h(t))
 *
 * has h(1) = the sum of 2^-(e_k + rho_k) over the true u_k, where rho_k = P log2 B is that of u_k,
 * and e_k = 2k + rho_0 + ... + rho_(k-1). */
#include "parts/top.c"
/* @each */

#include "parts/formula.c"
/* @end */

static const qbfc_block *const blocks[] = {
    /* @each */
    &u,
    /* @end */
};
enum { BLOCK_COUNT = sizeof blocks / sizeof(const qbfc_block *) };

#include "parts/many_blocks.c"

#include "parts/table.c"

/* At t = 1 - 2^-k + s / 2^(k+1):   g = 2^(k+1-e_k) g_(u_k)(s, fold(2^e_k y)).
 * The fold is a triangle wave, which takes the earlier answers out of y. */
static void locate(qbfc_point *p)
{
    unsigned long k = qbfc_take_ones(p, BLOCK_COUNT), e = 2 * k;
    if (k >= BLOCK_COUNT)
        return;
    for (unsigned long i = 0; i < k; i++)
        e += blocks[i]->P * blocks[i]->log2_B;
    qbfc_place_block(p, blocks[k], e);
}

/* The last block is the narrowest. */
static unsigned long seam_bits(unsigned long m)
{
    (void)m;
    return BLOCK_COUNT;
}

#include "parts/ask_segments.c"

static const qbfc_program program = QBFC_PROGRAM_V1(ask, locate, g_u, G_u, blocks, BLOCK_COUNT);
#define MACHINE(...) QBFC_MACHINE_V1(QBFC_TALLY, 0, 0, 0, 0, 0, 0, __VA_ARGS__)

#include "parts/entries.c"

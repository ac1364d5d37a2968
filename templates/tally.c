/* An ODE whose final value decides a whole list of formulas u_0, u_1, ...:
 *
 *     h(0) = 0,   h'(t) = g(t, h(t));     h(1) = the sum of 2^-(e_k + rho_k) over the true u_k.
 *
 * rho_k = P LOG2_B is that of u_k, and e_k = 2k + rho_0 + ... + rho_(k-1). At
 * t = 1 - 2^-k + s / 2^(k+1), g = 2^(k+1-e_k) g_(u_k)(s, fold(2^e_k y)). The fold is a triangle
 * wave, which takes the earlier answers out of y.
 *
 * qbfc --construction tally */
#include "parts/top.c"
#ifdef FOR_EACH

#include "parts/rows.c"
#endif

#include "parts/runtime.c"

#include "parts/x_block.c"
#ifndef IF_TEXT
#ifdef FOR_EACH

#include "parts/quote.c"
#endif

#include "parts/row_macros.c"
#endif
#ifdef IF_EXAMPLE
#define psi u0_psi
#endif
#ifdef FOR_EACH

#include "parts/psi.c"
QBFC_BLOCK_V2(u, qbfc_row_per_variable, N, P, Q, LOG2_B, LAMBDA, 1, text, x, psi)
#endif
#ifdef IF_EXAMPLE
#undef psi
#endif

static const qbfc_block *const blocks[] = {
#ifdef FOR_EACH
    &u,
#endif
};
enum { BLOCKS = sizeof blocks / sizeof(const qbfc_block *) };

/* psi of the block in hand. */
static int psi(const qbfc_block *block, qbfc_natural T)
{
    return block->psi(block, T);
}

#include "parts/G_block.c"

#include "parts/g_u.c"

#include "parts/ask_segments.c"

/* The table, the step and the layout; and qbf_g, qbf_g_mpfr, qbf_h, ... and main. */
QBFC_PROGRAM_V2("tally", qbfc_row_per_variable, qbfc_sine, qbfc_tally, 1, NULL, NULL, blocks,
                BLOCKS, NULL, NULL)
QBFC_EXPORT_V2(qbf, QBFC_TALLY, 0, QBFC_MANY_BLOCKS)
#include "parts/end.c"

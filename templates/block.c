/* An ODE that decides a quantified Boolean formula u:
 *
 *     h(0) = 0,   h'(t) = g_u(t, h(t));     h(1) = 2^-VALUE_RHO if u is true, and 0 if not.
 *
 * qbfc --construction block:   n = VALUE_N,  VALUE_P rows,  2^VALUE_Q columns,  B = 2^VALUE_LOG2_B.
 */
#include "parts/top.c"

#include "parts/rows.c"

#ifdef IF_PORTABLE
#include "parts/portable_top.c"
#else
#include "parts/runtime.c"
#endif

#include "parts/x_block.c"

#include "parts/formula.c"

#include "parts/G_block.c"

#include "parts/g_u.c"

#ifdef IF_PORTABLE
#include "parts/portable_end.c"
#else
QBFC_BLOCK_V2(u, qbfc_row_per_variable, N, P, Q, LOG2_B, LAMBDA, VALUE_ORDER, text, x, psi)

#include "parts/doubles.c"

#include "parts/ask_whole.c"

/* The table, the step and the layout; and qbf_g, qbf_g_mpfr, qbf_h, ... and main. */
static const qbfc_block *const blocks[] = {&u};
QBFC_PROGRAM_V2("block", qbfc_row_per_variable, VALUE_STEP, qbfc_whole, VALUE_ORDER, g_u_in_doubles,
                g_u_in_arrays, blocks, 1, NULL, NULL)
QBFC_EXPORT_V2(qbf, QBFC_BLOCK, VALUE_SMOOTH, QBFC_CONSTANTS(N, P, Q, LOG2_B, VALUE_RHO, LAMBDA))
#include "parts/end.c"
#endif

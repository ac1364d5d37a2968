/* An integral that counts the assignments that satisfy psi (Friedman). The quantifiers are ignored.
 *
 *     h(0) = 0,   h'(t) = g_u(t);     h(1) is that number times 2^-VALUE_RHO.
 *
 * qbfc --construction count:   n = VALUE_N,  1 row,  2^VALUE_Q columns,  B = 2^VALUE_LOG2_B. */
#include "parts/top.c"

#include "parts/rows.c"

#ifdef IF_PORTABLE
#include "parts/portable_top.c"
#else
#include "parts/runtime.c"
#endif

#include "parts/x_count.c"

#include "parts/formula.c"

#include "parts/G_count.c"

#include "parts/g_u.c"

#ifdef IF_PORTABLE
#include "parts/portable_end.c"
#else
QBFC_BLOCK_V2(u, qbfc_one_row, N, P, Q, LOG2_B, LAMBDA, VALUE_ORDER, text, x, psi)

#include "parts/doubles.c"

#include "parts/ask_whole.c"

/* The table, the step and the layout; and qbf_g, qbf_g_mpfr, qbf_h, ... and main. */
static const qbfc_block *const blocks[] = {&u};
QBFC_PROGRAM_V2("count", qbfc_one_row, VALUE_STEP, qbfc_whole, VALUE_ORDER, g_u_in_doubles,
                g_u_in_arrays, blocks, 1, NULL, NULL)
QBFC_EXPORT_V2(qbf, QBFC_COUNT, VALUE_SMOOTH, QBFC_CONSTANTS(N, P, Q, LOG2_B, VALUE_RHO, LAMBDA))
#include "parts/end.c"
#endif

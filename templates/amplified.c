/* An ODE whose final value is the truth of a quantified Boolean formula u:
 *
 *     h(0) = 0,   h'(t) = g(t, h(t));     h(1) = 1 if u is true, and 0 if not.
 *
 * In the first half of the time the block g_u leaves that answer times 2^-rho, with rho =
 * VALUE_RHO. In the second half an amplifier multiplies it back.
 *
 * qbfc --construction amplified:   n = VALUE_N,  VALUE_P rows,  2^VALUE_Q columns,  B =
 * 2^VALUE_LOG2_B. */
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

/* t < 1/2:    g = 2 g_u(2t, y)
 * t >= 1/2:   g = 12 s (1 - s) clamp(y, -1, 1) rho ln 2,   with s = 2t - 1 */
static double g(double t, double y)
{
    return t < 0.5 ? 2 * g_u_in_doubles(2 * t, y) : qbfc_amplifier_in_doubles(&u, t, y);
}

#include "parts/ask_segments.c"

/* The table, the step and the layout; and qbf_g, qbf_g_mpfr, qbf_h, ... and main. */
static const qbfc_block *const blocks[] = {&u};
QBFC_PROGRAM_V2("amplified", qbfc_row_per_variable, VALUE_STEP, qbfc_amplified, VALUE_ORDER, g,
                NULL, blocks, 1, NULL, NULL)
QBFC_EXPORT_V2(qbf, QBFC_AMPLIFIED, VALUE_SMOOTH,
               QBFC_CONSTANTS(N, P, Q, LOG2_B, VALUE_RHO, LAMBDA))
#include "parts/end.c"
#endif

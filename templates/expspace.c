/* One ODE for all Turing machines with a space bound in binary:
 *
 *     h(0) = 0,   h'(t) = g(t, h(t));     h is EXPSPACE-complete.
 *
 * g takes only polynomial time, and its Lipschitz constant grows toward t = 1. In binary, t is k
 * ones, a zero, the k-bit code w of a machine, an input and a space bound, and two bits for the
 * quarter: the block of Savitch's formula for w, an amplifier, and then both backwards.
 *
 * qbfc --construction expspace */
#include "parts/top.c"

#include "parts/runtime.c"

#include "parts/x_block.c"

#include "parts/psi_at_run_time.c"

#include "parts/G_block.c"

#include "parts/g_u.c"

#include "parts/ask_segments.c"

/* The table, the step and the layout; and qbf_g, qbf_g_mpfr, qbf_h, ... and main. */
QBFC_PROGRAM_V2("expspace", qbfc_row_per_variable, qbfc_sine, qbfc_expspace, 1, NULL, NULL, NULL, 0,
                NULL, NULL)
QBFC_EXPORT_V2(qbf, QBFC_EXPSPACE, 0, QBFC_MANY_BLOCKS)
#include "parts/end.c"

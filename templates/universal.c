#ifdef IF_COUNT
/* One integral for all formulas: Friedman's theorem. h counts models, so it is #P-hard. */
#else
/* One ODE for all quantified Boolean formulas: the paper's main theorem. h is PSPACE-hard. */
#endif
/*     h(0) = 0,   h'(t) = g(t, h(t))
 *
 * There is no formula in this file. In binary, t is k ones, a zero, a k-bit code u, and a bit for
 * the side of the centre c_u. With Lambda = 2^(2k+2), at t = c_u -+ (1 - s) / Lambda,
 * g = +-g_u(s, Lambda y): the left side writes u's answer into h, and the right takes it out again.
 *
 * qbfc --construction universal --of VALUE_OF */
#include "parts/top.c"

#include "parts/runtime.c"

#ifdef IF_COUNT
#define TABLE qbfc_one_row
static const char *const facts[] = {"of", "count", NULL};

#include "parts/x_count.c"
#else
#ifdef IF_BLOCKWISE
#define TABLE qbfc_row_per_block
static const char *const facts[] = {"of", "blockwise", NULL};

#include "parts/x_blockwise.c"
#else
#define TABLE qbfc_row_per_variable
static const char *const facts[] = {NULL};

#include "parts/x_block.c"
#endif
#endif

#include "parts/psi_at_run_time.c"

#ifdef IF_COUNT
#include "parts/G_count.c"
#else
#ifdef IF_BLOCKWISE
#include "parts/G_blockwise.c"
#else
#include "parts/G_block.c"
#endif
#endif

#include "parts/g_u.c"

#include "parts/ask_segments.c"

/* The table, the step and the layout; and qbf_g, qbf_g_mpfr, qbf_h, ... and main. */
QBFC_PROGRAM_V2("universal", TABLE, VALUE_STEP, qbfc_universal, VALUE_ORDER, NULL, NULL, NULL, 0,
                NULL, facts)
QBFC_EXPORT_V2(qbf, QBFC_UNIVERSAL, VALUE_SMOOTH, QBFC_MANY_BLOCKS)
#include "parts/end.c"

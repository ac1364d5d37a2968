/* An ODE whose final value answers endlessly many questions to one Turing machine:
 *
 *     h(0) = 0,   h'(t) = g(t, h(t));     h(1) = the sum of 2^-(e_k + rho_k) over the true u_k.
 *
 * u_k is Savitch's formula for whether the machine accepts W^k within S(k) = VALUE_SPACE cells.
 * rho_k is that of its block, and e_k = 2k + rho_0 + ... + rho_(k-1). At t = 1 - 2^-k + s /
 * 2^(k+1), g = 2^(k+1-e_k) g_(u_k)(s, fold(2^e_k y)), so u_k is built only when the precision
 * reaches e_k.
 *
 * qbfc --construction tally */
#include "parts/top.c"

#include "parts/runtime.c"

/* clang-format off */
/* State, read, write, move and next. -1 is any or the same, -2 accepts, and -3 rejects. */
static const int32_t rules[][5] = {
    LINES_RULES
    {0, 0, 0, 0, 0} /* spare: C has no empty arrays */
};
static const int32_t word[] = { /* W */
    LINES_WORD
    0 /* spare */
};
static const unsigned long space[] = { /* the coefficients of 1, k, k^2, ... */
    LINES_SPACE
};
/* clang-format on */
static const qbfc_series series = {rules, sizeof rules / sizeof *rules - 1,
                                   word,  sizeof word / sizeof *word - 1,
                                   space, sizeof space / sizeof *space};
static const char *const facts[] = {"space", VALUE_QUOTED_SPACE, NULL};

#include "parts/x_block.c"

#include "parts/psi_at_run_time.c"

#include "parts/G_block.c"

#include "parts/g_u.c"

#include "parts/ask_segments.c"

/* The table, the step and the layout; and qbf_g, qbf_g_mpfr, qbf_h, ... and main. */
QBFC_PROGRAM_V2("tally", qbfc_row_per_variable, qbfc_sine, qbfc_endless_tally, 1, NULL, NULL, NULL,
                0, &series, facts)
QBFC_EXPORT_V2(qbf, QBFC_TALLY, 0, QBFC_MANY_BLOCKS)
#include "parts/end.c"

/* One ODE for all quantified Boolean formulas: the paper's main theorem. The solution of
 *
 *     h(0) = 0,    h'(t) = g(t, h(t))
 *
 * is PSPACE-complete, though g is Lipschitz and takes only polynomial time. There is no formula in
 * this file: g reads a formula's code from the binary digits of t. */
#include "parts/top.c"

#include "parts/many_blocks.c"

#include "parts/table.c"

/* In binary, t is k ones, a zero, a k-bit code u, and a bit for the side of the centre c_u. With
 * lambda = 2k + 2, at t = c_u -+ (1 - s) / 2^lambda:
 *
 *     g = +-g_u(s, 2^lambda y),
 *
 * so the left side writes u's answer into h, and the right side takes it out again. */
static void locate(qbfc_point *p)
{
    unsigned long k = qbfc_take_ones(p, ULONG_MAX), lambda = 2 * k + 2;
    if (qbfc_negligible(p, k)) /* |g| < 2^-k */
        return;
    const qbfc_block *block = qbfc_decode_block(p, qbfc_take_bits(p, k), k, lambda);
    if (bit(qbfc_take_bits(p, 1), 0))
        qbfc_mirror(p);
    if (block != NULL)
        qbfc_place_block(p, block, lambda);
}

/* Codes longer than m + 3 are negligible. */
static unsigned long seam_bits(unsigned long m)
{
    return 2 * (m + 3) + 2;
}

#include "parts/ask_segments.c"

static const qbfc_program program = QBFC_PROGRAM_V1(ask, locate, g_u, G_u, NULL, 0);
#define MACHINE(...) QBFC_MACHINE_V1(QBFC_UNIVERSAL, 0, 0, 0, 0, 0, 0, __VA_ARGS__)

#include "parts/entries.c"

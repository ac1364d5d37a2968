/* An ODE whose final value is the truth of a quantified Boolean formula u. The solution of
 *
 *     h(0) = 0,    h'(t) = g(t, h(t))
 *
 * has h(1) = 1 if u is true, and 0 if not. In the first half of the time the block g_u leaves that
 * answer divided by 2^rho = B^P, and in the second half an amplifier multiplies it back. */
#include "parts/top.c"

#include "parts/formula.c"

#include "parts/one_block.c"

#include "parts/table.c"

/* t < 1/2:    g = 2 g_u(2t, y)
 * t >= 1/2:   g = 12 s (1 - s) clamp(y, -1, 1) rho ln 2,   with s = 2t - 1 */
static void locate(qbfc_point *p)
{
    if (bit(qbfc_take_bits(p, 1), 0) == 0) {
        qbfc_place_block(p, &u, 0);
        return;
    }
    mpz_t rho;
    mpz_init_set_ui(rho, u.P * u.log2_B);
    qbfc_place_amplifier(p, &u, rho, 0);
    mpz_clear(rho);
}

/* Each half is 2^-1 wide. */
static unsigned long seam_bits(unsigned long m)
{
    (void)m;
    return 1;
}

#include "parts/ask_segments.c"

static const qbfc_program program = QBFC_PROGRAM_V1(ask, locate, g_u, G_u, blocks, 1);
#define MACHINE(...)                                                                               \
    QBFC_MACHINE_V1(QBFC_AMPLIFIED, (int)FLAGS &(int)QBFC_SMOOTH, N, P, Q, LOG2_B, LAMBDA,         \
                    __VA_ARGS__)

#include "parts/entries.c"

/* One ODE for all Turing machines with a space bound in binary. The solution of
 *
 *     h(0) = 0,    h'(t) = g(t, h(t))
 *
 * is EXPSPACE-complete. g takes only polynomial time, and its Lipschitz constant grows toward
 * t = 1. It reads the code w of a machine, an input and a space bound from the digits of t. */
#include "parts/top.c"

#include "parts/many_blocks.c"

#include "parts/table.c"

/* Savitch's formula u_w is exponentially long in k = |w|, so its block is shrunk by 2^gamma: then
 * it needs building only when m is as large. An amplifier raises its answer to 2^-kappa.
 *
 *     gamma = k + space       kappa = 3k + 4 + bitlength(rho + gamma)
 *     a = rho + gamma + 2k + 3 - kappa */
static void place(qbfc_point *p, const qbfc_block *block, unsigned long k, mpz_srcptr space,
                  mpz_srcptr n, int amplifying)
{
    mpz_t gamma, a, b;
    mpz_inits(gamma, a, b, NULL);
    mpz_add_ui(gamma, space, k);
    if (amplifying) {
        mpz_add_ui(a, n, 1); /* P */
        mpz_mul_2exp(b, n, 1);
        mpz_add_ui(b, b, 6); /* log2 B = Q + 5 */
        mpz_mul(a, a, b);
        mpz_add(a, a, gamma);
        unsigned long kappa = 3 * k + 4 + mpz_sizeinbase(a, 2);
        mpz_sub_ui(a, a, kappa - (2 * k + 3));
        qbfc_place_amplifier(p, block, a, kappa);
    } else {
        unsigned long shrink = mpz_sizeinbase(gamma, 2) < 63 ? mpz_get_ui(gamma) : 1UL << 62;
        if (!qbfc_negligible(p, shrink)) /* |g| < 2^-gamma */
            qbfc_place_block(p, block, shrink + 2 * k + 3);
    }
    mpz_clears(gamma, a, b, NULL);
}

/* In binary, t is k ones, a zero, a k-bit code w, and two bits for the quarter: the block, the
 * amplifier, and then both backwards, which takes the answer out of h again. */
static void locate(qbfc_point *p)
{
    unsigned long k = qbfc_take_ones(p, ULONG_MAX);
    if (qbfc_negligible(p, k)) /* |g| <= 2^-k */
        return;
    mpz_t space, n;
    mpz_inits(space, n, NULL);
    const qbfc_block *block = qbfc_decode_question(p, qbfc_take_bits(p, k), k, space, n);
    unsigned long quarter = mpz_get_ui(qbfc_take_bits(p, 2));
    if (quarter >= 2)
        qbfc_mirror(p);
    if (block != NULL)
        place(p, block, k, space, n, quarter == 1 || quarter == 2);
    mpz_clears(space, n, NULL);
}

/* Codes longer than m + 3 are negligible. */
static unsigned long seam_bits(unsigned long m)
{
    return 2 * (m + 3) + 3;
}

#include "parts/ask_segments.c"

static const qbfc_program program = QBFC_PROGRAM_V1(ask, locate, g_u, G_u, NULL, 0);
#define MACHINE(...) QBFC_MACHINE_V1(QBFC_EXPSPACE, 0, 0, 0, 0, 0, 0, __VA_ARGS__)

#include "parts/entries.c"

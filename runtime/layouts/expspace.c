/* One g for all Turing machines with a space bound in binary. In binary, t is k ones, a zero, a
 * k-bit code w, and two bits for the quarter: the block, the amplifier, and then both backwards,
 * which takes the answer out of h again.
 *
 * Savitch's formula u_w is exponentially long in k, so its block is shrunk by 2^gamma: then it
 * needs building only when m is as large. The amplifier raises its answer to 2^-kappa.
 *
 *     gamma = k + space       kappa = 3k + 4 + bitlength(rho + gamma)
 *     a = rho + gamma + 2k + 3 - kappa
 *
 * The slope in y is below 2^(2k+3) on a block, and at most 1.5 ln 2 2^(2k+3) a on an amplifier. A
 * code of k bits spells the space and the width of a symbol, so a configuration and the number of
 * levels are both below 2^(k+2). Then n < 2^(2k+5), rho < 2^(4k+12), and log2 a <= 4k + 20. */
#include "layouts/layouts.h"

#include <math.h>

static void expspace_place(qbfc_point *p, unsigned long k, mpz_srcptr space, bool amplifying)
{
    mpz_t n, gamma, a;
    mpz_inits(n, gamma, a, NULL);
    const qbfc_block *u = qbfc_posed_block(p, n);
    mpz_add_ui(gamma, space, k);
    if (amplifying) {
        mpz_add_ui(a, n, 1); /* rho = (n + 1)(2n + 6), however large n is */
        mpz_mul_2exp(n, n, 1);
        mpz_add_ui(n, n, 6);
        mpz_mul(a, a, n);
        mpz_add(a, a, gamma);
        unsigned long kappa = 3 * k + 4 + mpz_sizeinbase(a, 2);
        mpz_sub_ui(a, a, kappa - (2 * k + 3));
        qbfc_place_amplifier(p, u, a, kappa);
    } else {
        unsigned long shrink = mpz_sizeinbase(gamma, 2) < 63 ? mpz_get_ui(gamma) : 1UL << 62;
        if (!qbfc_negligible(p, shrink)) /* |g| < 2^-gamma */
            qbfc_place_block(p, u, shrink + 2 * k + 3);
    }
    mpz_clears(n, gamma, a, NULL);
}

/* NULL if the code stands for nothing. */
static const qbfc_question *expspace_decode(qbfc_point *p, unsigned long k)
{
    mpz_srcptr code = qbfc_take_bits(p, k);
    qbfc_question *q = qbfc_pose(p, 0);
    int status = q != NULL ? qbfc_question_decode(q, code, k) : QBFC_NO_MEMORY;
    if (status != QBFC_BAD_ARGUMENT)
        qbfc_point_fail(p, status);
    return status == QBFC_OK ? q : NULL;
}

static void expspace_locate(qbfc_point *p)
{
    unsigned long k = qbfc_take_ones(p, ULONG_MAX);
    if (qbfc_negligible(p, k))
        return;
    const qbfc_question *q = expspace_decode(p, k);
    unsigned long quarter = mpz_get_ui(qbfc_take_bits(p, 2));
    if (quarter >= 2)
        qbfc_mirror(p);
    if (q != NULL)
        expspace_place(p, k, q->space, quarter == 1 || quarter == 2);
}

/* Codes longer than m + 3 are negligible. */
static unsigned long expspace_seam_bits(const qbfc_program *program, unsigned long m)
{
    (void)program;
    return 2 * (m + 3) + 3;
}

/* The second half of each code undoes the first, so only the amplifier of t's own code counts. It
 * multiplies by 2^a. The Lipschitz constants of the four blocks that share a code with the start or
 * the end have an integral of at most 0.4. */
static double expspace_growth(qbfc_point *p)
{
    unsigned long k = qbfc_take_ones(p, ULONG_MAX);
    const qbfc_question *q = expspace_decode(p, k);
    if (q != NULL)
        expspace_place(p, k, q->space, true);
    if (p->status != QBFC_OK || (q != NULL && mpz_sizeinbase(p->gain, 2) > 53))
        return INFINITY;
    return 2 + (q != NULL ? mpz_get_d(p->gain) : 0);
}

const qbfc_layout *qbfc_expspace(void)
{
    static const char *const facts[] = {
        "weak_lipschitz", "2^(2k+4) max(1, a) on the codes of length k, where log2 a <= 4k + 20",
        "modulus", "m: times within 2^-m have values of h within 2^-m", NULL};
    __extension__ static const qbfc_layout layout = {.locate = expspace_locate,
                                                     .seam_bits = expspace_seam_bits,
                                                     .size = qbfc_crowded_size,
                                                     .growth = expspace_growth,
                                                     .naming = QBFC_BY_CODE,
                                                     .encodes = "Turing machine",
                                                     .origin = qbfc_code_origin,
                                                     .segments = 4,
                                                     .answer_after = 2,
                                                     .amplifies = true,
                                                     .endless = true,
                                                     .facts = facts};
    return &layout;
}

/* One g for all Turing machines with a space bound in binary. A code's run has four segments: the
 * block, the amplifier, and then both backwards. The generated file gives gamma, kappa and a.
 *
 * The slope in y is below 2^(2k+3) on a block, and at most 1.5 ln 2 2^(2k+3) a on an amplifier. A
 * code of k bits spells the space and the width of a symbol, so a configuration and the number of
 * levels are both below 2^(k+2). Then n < 2^(2k+5), rho < 2^(4k+12), and log2 a <= 4k + 20. */
#include "layouts/layouts.h"

#include <math.h>

/* The second half of each code undoes the first, so only the amplifier of t's own code counts. It
 * multiplies by 2^a. The Lipschitz constants of the four blocks that share a code with the start or
 * the end have an integral of at most 0.4. */
static double expspace_growth(qbfc_point *p)
{
    unsigned long k = qbfc_take_ones(p, ULONG_MAX);
    qbfc_number origin;
    qbfc_number_init(&origin);
    qbfc_point_fail(p, qbfc_question_origin(&origin, p->layout, qbfc_take_bits(p, k), k));
    bool amplifies =
        qbfc_move_along(p, &origin, 1) == QBFC_OK && p->segment.kind == QBFC_ON_AMPLIFIER;
    qbfc_number_clear(&origin);
    if (p->status != QBFC_OK || (amplifies && mpz_sizeinbase(p->segment.gain, 2) > 53))
        return INFINITY;
    return 2 + (amplifies ? mpz_get_d(p->segment.gain) : 0);
}

const qbfc_layout *qbfc_expspace(void)
{
    static const char *const facts[] = {
        "weak_lipschitz",
        "2^(2k+4) max(1, A) on a code of k bits, whose gain A is at most 2^(4k+20)", "modulus",
        "m, which is to say that times within 2^-m have values of h within 2^-m", NULL};
    __extension__ static const qbfc_layout layout = {.size = qbfc_crowded_size,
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

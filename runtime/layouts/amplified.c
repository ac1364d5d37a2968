/* One block, and the paper's amplifier behind it, so that h(1) = L(u).
 *
 *     t < 1/2:    g = 2 g_u(2t, y)
 *     t >= 1/2:   g = 12 s (1 - s) clamp(y, -1, 1) rho ln 2,   with s = 2t - 1 */
#include "machine/machine.h"

#include <math.h>

static void amplified_locate(qbfc_point *p)
{
    const qbfc_block *u = qbfc_nth_block(p, 0);
    const mp_limb_t rho = qbfc_rho(u);
    mpz_t a;
    if (mpz_get_ui(qbfc_take_bits(p, 1)) == 0)
        qbfc_place_block(p, u, 0);
    else
        qbfc_place_amplifier(p, u, mpz_roinit_n(a, &rho, 1), 0);
}

/* With 64 bits, its five roundings cost less than 1/16 ulp of a double. */
double qbfc_amplifier_in_doubles(const qbfc_block *u, double t, double y)
{
    const long double ln2 = 0.693147180559945309417232121458176568L, s = 2 * t - 1;
    if (qbfc_is_nan(t) || qbfc_is_nan(y) || t >= 1)
        return t >= 1 && !qbfc_is_nan(y) ? 0 : NAN;
    return (double)(12 * s * (1 - s) * fmax(-1, fmin(y, 1)) * qbfc_rho(u) * ln2) + 0.0;
}

static unsigned long amplified_seam_bits(const qbfc_program *program, unsigned long m)
{
    (void)program;
    (void)m;
    return 1;
}

static double amplified_growth(qbfc_point *p)
{
    return qbfc_number_cmp_si(&p->s, 1, -1) > 0 ? (double)qbfc_rho(qbfc_nth_block(p, 0)) + 1 : 1;
}

const qbfc_layout *qbfc_amplified(void)
{
    __extension__ static const qbfc_layout layout = {.locate = amplified_locate,
                                                     .seam_bits = amplified_seam_bits,
                                                     .growth = amplified_growth,
                                                     .segments = 2,
                                                     .answer_after = 2,
                                                     .amplifies = true};
    return &layout;
}

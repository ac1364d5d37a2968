/* The infinitely differentiable step, S(x) = 1 / (1 + exp(1/x - 1/(1 - x))). */
#include "core/quick.h"
#include "core/range.h"
#include "core/step.h"

#include <math.h>

/* On (0, 1/2), with a = 1/x, c = 1/(1 - x) and E = exp(c - a):
 *     S = E / (1 + E),    S' = (a^2 + c^2) E / (1 + E)^2.
 * Below x = 2^-64 both are under 2^(-2^64). Above it a <= 2^64, so 72 more bits give the exponent
 * the absolute accuracy that E needs. */
static void smooth_enclose(qbfc_bounds *out, qbfc_number *x, int slope)
{
    if (qbfc_number_size(x) == 0) { /* S'(1/2) = 2 */
        qbfc_bounds_set_si(out, 2);
        return;
    }
    if (qbfc_number_size(x) <= -64) {
        qbfc_bounds_set_below(out, QBFC_FLOOR);
        return;
    }
    qbfc_bounds a, c, E, scratch;
    qbfc_bounds *all[] = {&a, &c, &E, &scratch};
    for (int i = 0; i < 4; i++) {
        qbfc_bounds_init(all[i], mpfr_get_prec(out->lo) + 72);
        qbfc_bounds_set_si(all[i], 1);
    }
    qbfc_bounds_set_number(&scratch, x);
    qbfc_bounds_div(&a, &scratch);
    qbfc_bounds_neg(&scratch);
    qbfc_bounds_add_si(&scratch, 1);
    qbfc_bounds_div(&c, &scratch);

    qbfc_bounds_mul(&E, &c);
    qbfc_bounds_neg(&E);
    qbfc_bounds_add(&E, &a);
    qbfc_bounds_set_constant(&scratch, mpfr_const_log2);
    qbfc_bounds_div(&E, &scratch);
    qbfc_bounds_exp2_neg(&E);

    qbfc_bounds_set_si(out, 1);
    qbfc_bounds_mul(out, &E);
    qbfc_bounds_add_si(&E, 1);
    qbfc_bounds_div(out, &E);
    if (slope) {
        qbfc_bounds_div(out, &E);
        qbfc_bounds_mul(&a, &a);
        qbfc_bounds_mul(&c, &c);
        qbfc_bounds_add(&a, &c);
        qbfc_bounds_mul(out, &a);
    }
    for (int i = 0; i < 4; i++)
        qbfc_bounds_clear(all[i]);
}

/* Veltkamp's split. `volatile` keeps -ffast-math from undoing it. */
static long double smooth_upper_half(long double x)
{
    volatile long double large = x * (0x1p32L + 1), rest = large - x;
    return large - rest;
}

/* As above, and S'' = ((a^2 + c^2)^2 (1 - E) / (1 + E) + 2 (c^3 - a^3)) E / (1 + E)^2. 1/x reaches
 * 750 before a double underflows, so the errors of that division and of c - a are put back. Halves
 * of 32 bits have exact products. */
static long double smooth_in_doubles(long double x, int derivative)
{
    long double a = 1 / x, c = 1 / (1 - x), sum = a * a + c * c;
    long double a1 = smooth_upper_half(a), x1 = smooth_upper_half(x), a0 = a - a1, x0 = x - x1;
    long double residual = 1 - a1 * x1 - a1 * x0 - a0 * x1 - a0 * x0, z = c - a;
    long double E = a < 12000 ? expl(z) * (1 + (c - (z + a) - residual * a)) : 0;
    if (derivative == 0)
        return E / (1 + E);
    if (derivative == 2)
        sum = sum * sum * (1 - E) / (1 + E) + 2 * (c * c * c - a * a * a);
    return sum * E / ((1 + E) * (1 + E));
}

/* theta is off by an ulp, which moves S'/4 by less than 3. With x >= 1/128 and 16 more bits, c - a
 * is off by less than 2^-7 ulps, and the other operations add less than that again. Cutting the
 * result adds 1. Nearer the ends S' is below 2^-160, and is given as 0, which the caller leaves to
 * the plain path. */
static void smooth_in_limbs(mp_limb_t *out, mp_limb_t *theta, long n)
{
    if (theta[n - 1] >> 63)
        mpn_com(theta, theta, n);
    mpn_zero(out, n);
    if (theta[n - 1] >> 57 == 0)
        return;
    qbfc_range caller = qbfc_range_widen();
    mp_limb_t limbs[3][QUICK_LIMBS + 1];
    mpfr_t a, c, E;
    mpfr_ptr all[] = {a, c, E};
    for (int i = 0; i < 3; i++)
        (mpfr_custom_init_set)(all[i], MPFR_ZERO_KIND, 0, 64 * n + 16, limbs[i]);
    mpz_t x;
    mpfr_set_z_2exp(a, mpz_roinit_n(x, theta, n), -64 * n, MPFR_RNDN);
    mpfr_ui_sub(c, 1, a, MPFR_RNDN);
    mpfr_ui_div(a, 1, a, MPFR_RNDN);
    mpfr_ui_div(c, 1, c, MPFR_RNDN);
    mpfr_sub(E, c, a, MPFR_RNDN);
    mpfr_exp(E, E, MPFR_RNDN);
    mpfr_fmma(a, a, a, c, c, MPFR_RNDN);
    mpfr_mul(a, a, E, MPFR_RNDN);
    mpfr_add_ui(E, E, 1, MPFR_RNDN);
    mpfr_sqr(E, E, MPFR_RNDN);
    mpfr_div(a, a, E, MPFR_RNDN);
    /* S' < 4, so this puts S'/4 right after the leading bit. */
    mpfr_add_ui(a, a, 4, MPFR_RNDZ);
    mpn_lshift(limbs[0], limbs[0], n + 1, 1);
    mpn_copyi(out, limbs[0] + 1, n);
    qbfc_range_restore(caller);
}

static int smooth_steepest(mpfr_ptr out, mpfr_rnd_t up)
{
    return mpfr_set_ui(out, 8, up);
}

/* S(x) >= exp(-1/x) >= 2^(-2^(k+1)). */
static unsigned long smooth_least(unsigned long k)
{
    return k > 32 ? ULONG_MAX : 2UL << k;
}

const qbfc_step *qbfc_smooth(void)
{
    __extension__ static const qbfc_step step = {.smooth = true,
                                                 .peak = 2,
                                                 .bend = 10,
                                                 .steepest = smooth_steepest,
                                                 .least = smooth_least,
                                                 .enclose = smooth_enclose,
                                                 .in_doubles = smooth_in_doubles,
                                                 .in_limbs = smooth_in_limbs};
    return &step;
}

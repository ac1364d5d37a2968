/* The infinitely differentiable step, S(x) = 1 / (1 + exp(1/x - 1/(1 - x))). */
#include "machine/steps/steps.h"

#include <math.h>

/* On (0, 1/2), with a = 1/x, c = 1/(1 - x) and E = exp(c - a):
 *     S = E / (1 + E),    S' = (a^2 + c^2) E / (1 + E)^2.
 * Below x = 2^-64 both are under 2^(-2^64). Above it a <= 2^64, so 72 more bits give the exponent
 * the absolute accuracy that E needs. */
static void smooth_enclose(qbfc_bounds *out, qbfc_number *x, int slope)
{
    qbfc_assert(qbfc_number_sign(x) > 0 && qbfc_number_cmp_si(x, 1, -1) <= 0);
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

/* As above, and S'' = ((a^2 + c^2)^2 (1 - E) / (1 + E) + 2 (c^3 - a^3)) E / (1 + E)^2. From
 * x = 2^-13 on, the exponent of E is off by less than 2^-110. Below that, all are
 * under 2^-11000. */
static void smooth_derivative(mpfr_ptr x, int order)
{
    if (mpfr_cmp_ui_2exp(x, 1, -13) < 0) {
        mpfr_set_zero(x, 1);
        return;
    }
    MPFR_DECL_INIT(a, QBFC_STEP_BITS);
    MPFR_DECL_INIT(c, QBFC_STEP_BITS);
    MPFR_DECL_INIT(S, QBFC_STEP_BITS);
    MPFR_DECL_INIT(rest, QBFC_STEP_BITS);
    mpfr_ui_div(a, 1, x, MPFR_RNDN);
    mpfr_ui_sub(c, 1, x, MPFR_RNDN);
    mpfr_ui_div(c, 1, c, MPFR_RNDN);
    mpfr_sub(S, a, c, MPFR_RNDN);
    mpfr_exp(S, S, MPFR_RNDN);
    mpfr_add_ui(S, S, 1, MPFR_RNDN);
    mpfr_ui_div(S, 1, S, MPFR_RNDN);
    mpfr_set(x, S, MPFR_RNDN);
    if (order == 0)
        return;
    /* E / (1 + E)^2 = S (1 - S), and (1 - E) / (1 + E) = 1 - 2 S. */
    mpfr_ui_sub(rest, 1, S, MPFR_RNDN);
    mpfr_fmma(x, a, a, c, c, MPFR_RNDN);
    if (order == 2) {
        mpfr_sqr(x, x, MPFR_RNDN);
        mpfr_fmms(x, x, rest, x, S, MPFR_RNDN);
        mpfr_pow_ui(a, a, 3, MPFR_RNDN);
        mpfr_pow_ui(c, c, 3, MPFR_RNDN);
        mpfr_sub(c, c, a, MPFR_RNDN);
        mpfr_mul_2ui(c, c, 1, MPFR_RNDN);
        mpfr_add(x, x, c, MPFR_RNDN);
    }
    mpfr_mul(x, x, S, MPFR_RNDN);
    mpfr_mul(x, x, rest, MPFR_RNDN);
}

static int smooth_steepest(mpfr_ptr out, mpfr_rnd_t up)
{
    return mpfr_set_ui(out, 8, up);
}

/* S(x) >= exp(-1/x) >= 2^(-2^(k+1)). */
static unsigned long smooth_lower_bound(unsigned long k)
{
    return k > 32 ? ULONG_MAX : 2UL << k;
}

const qbfc_step *qbfc_smooth(void)
{
    __extension__ static const qbfc_step step = {.smooth = true,
                                                 .peak = 2,
                                                 .bend = 10,
                                                 .steepest = smooth_steepest,
                                                 .lower_bound = smooth_lower_bound,
                                                 .enclose = smooth_enclose,
                                                 .derivative = smooth_derivative};
    return &step;
}

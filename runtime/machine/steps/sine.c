/* The paper's step, S(x) = (1 - cos pi x) / 2. */
#include "machine/steps/steps.h"

#include <math.h>

/* Replaces v in (0, pi/2] by sin v or cos v, with one call. Each is least at one end of the bounds
 * and has slope at most 1, so it lies within hi - lo above its value there. As v <= (pi/2) sin v,
 * the sine's relative width hardly grows. For v < 2^-precision, v (1 - v^2/6) < sin v < v needs no
 * call at all. */
static void sine_circular(qbfc_bounds *v, bool cosine)
{
    if (!cosine && qbfc_bounds_size(v) < -mpfr_get_prec(v->lo)) {
        mpfr_nextbelow(v->lo);
        return;
    }
    MPFR_DECL_INIT(width, 64);
    qbfc_bounds_unscale(v);
    mpfr_sub(width, v->hi, v->lo, MPFR_RNDU);
    if (cosine)
        mpfr_cos(v->lo, v->hi, MPFR_RNDD);
    else
        mpfr_sin(v->lo, v->lo, MPFR_RNDD);
    mpfr_add(v->hi, v->lo, width, MPFR_RNDU);
    mpfr_nextabove(v->hi); /* covers the rounding of that call */
}

/* S(x) = sin^2(pi x / 2), on (0, 1/2). By Niven's theorem it is rational only at 1/3. */
static void sine_value(qbfc_bounds *out, const qbfc_number *x)
{
    if (x->e == 0 && mpz_cmp_ui(x->p, 1) == 0 && mpz_cmp_ui(x->q, 3) == 0) {
        qbfc_bounds_set_si(out, 1);
        qbfc_bounds_shift(out, -2);
        return;
    }
    qbfc_bounds_set_constant(out, mpfr_const_pi);
    qbfc_bounds_mul_number(out, x);
    qbfc_bounds_shift(out, -1);
    sine_circular(out, false);
    qbfc_bounds_mul(out, out);
}

/* S'(x) = (pi/2) sin(pi x), on (0, 1/2]; it uses up x. From 1/16 on the sine is above 0.19, and is
 * taken as a cosine, which MPFR finds sooner. */
static void sine_slope(qbfc_bounds *out, qbfc_number *x)
{
    bool cosine = qbfc_number_size(x) > -4 && qbfc_number_add_si(x, -1, -1) == QBFC_OK;
    mpz_abs(x->p, x->p);
    qbfc_bounds pi;
    qbfc_bounds_init(&pi, mpfr_get_prec(out->lo));
    qbfc_bounds_set_constant(&pi, mpfr_const_pi);
    qbfc_bounds_set_si(out, 1);
    if (qbfc_number_sign(x) != 0) {
        qbfc_bounds_set_constant(out, mpfr_const_pi);
        qbfc_bounds_mul_number(out, x);
        sine_circular(out, cosine);
    }
    qbfc_bounds_mul(out, &pi);
    qbfc_bounds_shift(out, -1);
    qbfc_bounds_clear(&pi);
}

static void sine_enclose(qbfc_bounds *out, qbfc_number *x, int slope)
{
    qbfc_assert(qbfc_number_sign(x) > 0 && qbfc_number_cmp_si(x, 1, -1) <= 0);
    if (slope)
        sine_slope(out, x);
    else
        sine_value(out, x);
}

/* S = sin^2(pi x / 2), S' = (pi/2) sin(pi x) and S'' = (pi^2/2) cos(pi x), in a few roundings. */
static void sine_derivative(mpfr_ptr x, int order)
{
    if (order == 0) {
        mpfr_div_2ui(x, x, 1, MPFR_RNDN);
        mpfr_sinpi(x, x, MPFR_RNDN);
        mpfr_sqr(x, x, MPFR_RNDN);
        return;
    }
    MPFR_DECL_INIT(pi, QBFC_STEP_BITS);
    mpfr_const_pi(pi, MPFR_RNDN);
    (order == 1 ? mpfr_sinpi : mpfr_cospi)(x, x, MPFR_RNDN);
    for (int i = 0; i < order; i++)
        mpfr_mul(x, x, pi, MPFR_RNDN);
    mpfr_div_2ui(x, x, 1, MPFR_RNDN);
}

/* S(x) >= x^2. */
static unsigned long sine_lower_bound(unsigned long k)
{
    return k > QBFC_MAX_BITS ? ULONG_MAX : 2 * k;
}

const qbfc_step *qbfc_sine(void)
{
    __extension__ static const qbfc_step step = {.peak = 1.5707963267948966,
                                                 .bend = 5,
                                                 .steepest = mpfr_const_pi,
                                                 .lower_bound = sine_lower_bound,
                                                 .enclose = sine_enclose,
                                                 .derivative = sine_derivative};
    return &step;
}

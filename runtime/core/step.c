#include "core/step.h"

/* Replaces v in (0, pi/2] by sin v or cos v, with one call. Each is least at one end of the bounds
 * and has slope at most 1, so it lies within hi - lo above its value there. As v <= (pi/2) sin v,
 * the sine's relative width hardly grows. For v < 2^-precision, v (1 - v^2/6) < sin v < v needs no
 * call at all. */
static void step_circular(qbfc_bounds *v, int cosine)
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
static void step_cosine(qbfc_bounds *out, const qbfc_number *x)
{
    if (x->e == 0 && mpz_cmp_ui(x->p, 1) == 0 && mpz_cmp_ui(x->q, 3) == 0) {
        qbfc_bounds_set_si(out, 1);
        qbfc_bounds_shift(out, -2);
        return;
    }
    qbfc_bounds_set_constant(out, mpfr_const_pi);
    qbfc_bounds_mul_number(out, x);
    qbfc_bounds_shift(out, -1);
    step_circular(out, 0);
    qbfc_bounds_mul(out, out);
}

/* S'(x) = (pi/2) sin(pi x), on (0, 1/2]; it uses up x. From 1/16 on the sine is above 0.19, and is
 * taken as a cosine, which MPFR finds sooner. */
static void step_cosine_slope(qbfc_bounds *out, qbfc_number *x)
{
    int cosine = qbfc_number_size(x) > -4 && qbfc_number_add_si(x, -1, -1) == QBFC_OK;
    mpz_abs(x->p, x->p);
    qbfc_bounds pi;
    qbfc_bounds_init(&pi, mpfr_get_prec(out->lo));
    qbfc_bounds_set_constant(&pi, mpfr_const_pi);
    qbfc_bounds_set_si(out, 1);
    if (qbfc_number_sign(x) != 0) {
        qbfc_bounds_set_constant(out, mpfr_const_pi);
        qbfc_bounds_mul_number(out, x);
        step_circular(out, cosine);
    }
    qbfc_bounds_mul(out, &pi);
    qbfc_bounds_shift(out, -1);
    qbfc_bounds_clear(&pi);
}

/* On (0, 1/2), with a = 1/x, c = 1/(1 - x) and E = exp(c - a):
 *     S = E / (1 + E),    S' = (a^2 + c^2) E / (1 + E)^2.
 * Below x = 2^-64 both are under 2^(-2^64). Above it a <= 2^64, so 72 more bits give the exponent
 * the absolute accuracy that E needs. */
static void step_smooth(qbfc_bounds *out, const qbfc_number *x, int slope)
{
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

/* S or S' on [0, 1/2]; it uses up x. */
static void step_first_half(qbfc_bounds *out, qbfc_number *x, int smooth, int slope)
{
    if (qbfc_number_sign(x) == 0) {
        qbfc_bounds_set_si(out, 0);
    } else if (slope && !smooth) {
        step_cosine_slope(out, x);
    } else if (qbfc_number_size(x) == 0) { /* S(1/2) = 1/2, and the smooth S'(1/2) = 2 */
        qbfc_bounds_set_si(out, 1);
        qbfc_bounds_shift(out, slope ? 1 : -1);
    } else if (smooth) {
        step_smooth(out, x, slope);
    } else {
        step_cosine(out, x);
    }
}

/* Works from the nearer end, found exactly, so that a small value keeps its relative accuracy. */
static int step_from_nearer_end(qbfc_bounds *out, const qbfc_number *x, int smooth, int slope,
                                int backward)
{
    qbfc_number distance;
    qbfc_number_init(&distance);
    qbfc_number_set(&distance, x);
    int late = qbfc_number_cmp_si(x, 1, -1) > 0;
    int status = late ? qbfc_number_complement(&distance) : QBFC_OK;
    if (status == QBFC_OK) {
        step_first_half(out, &distance, smooth, slope);
        if (!slope && late != backward) {
            qbfc_bounds_neg(out);
            qbfc_bounds_add_si(out, 1);
        }
    }
    qbfc_number_clear(&distance);
    return status;
}

int qbfc_step(qbfc_bounds *out, const qbfc_number *x, int smooth)
{
    return step_from_nearer_end(out, x, smooth, 0, 0);
}

int qbfc_step_backward(qbfc_bounds *out, const qbfc_number *x, int smooth)
{
    return step_from_nearer_end(out, x, smooth, 0, 1);
}

int qbfc_step_slope(qbfc_bounds *out, const qbfc_number *x, int smooth)
{
    return step_from_nearer_end(out, x, smooth, 1, 0);
}

/* Each lower end is rounded down and each upper end up. An inexact step makes both ends strict, and
 * every step is strictly monotone or exactly zero, so ends that differ stay strict. */
#include "machine/numbers/numbers.h"

void qbfc_bounds_init(qbfc_bounds *x, mpfr_prec_t precision)
{
    mpfr_init2(x->lo, precision);
    mpfr_init2(x->hi, precision);
    qbfc_bounds_set_si(x, 0);
}

void qbfc_bounds_clear(qbfc_bounds *x)
{
    mpfr_clear(x->lo);
    mpfr_clear(x->hi);
}

bool qbfc_bounds_is_zero(const qbfc_bounds *x)
{
    return mpfr_zero_p(x->lo) && mpfr_zero_p(x->hi);
}

static long bounds_top_exponent(const qbfc_bounds *x)
{
    qbfc_assert(!qbfc_bounds_is_zero(x));
    return mpfr_get_exp(mpfr_cmpabs(x->lo, x->hi) > 0 ? x->lo : x->hi);
}

long qbfc_bounds_size(const qbfc_bounds *x)
{
    return x->scale + bounds_top_exponent(x);
}

/* a + b, where only a sum far below QBFC_FLOOR can overflow. */
static long bounds_sum(long a, long b)
{
    long sum;
    return __builtin_add_overflow(a, b, &sum) ? LONG_MIN : sum;
}

static void bounds_mul_2si(qbfc_bounds *x, const qbfc_bounds *from, long bits)
{
    mpfr_mul_2si(x->lo, from->lo, bits, MPFR_RNDD);
    mpfr_mul_2si(x->hi, from->hi, bits, MPFR_RNDU);
}

/* Also moves the ends' own exponent into the scale, so that the next step cannot leave
 * the range. */
void qbfc_bounds_shift(qbfc_bounds *x, long bits)
{
    if (qbfc_bounds_is_zero(x)) {
        x->scale = 0;
        return;
    }
    long top = bounds_top_exponent(x);
    bounds_mul_2si(x, x, -top);
    x->scale = bounds_sum(bounds_sum(x->scale, top), bits);
    if (x->scale < QBFC_FLOOR) {
        mpfr_set_si(x->lo, -(mpfr_sgn(x->lo) < 0), MPFR_RNDD);
        mpfr_set_si(x->hi, mpfr_sgn(x->hi) > 0, MPFR_RNDU);
        x->scale = QBFC_FLOOR;
    }
}

void qbfc_bounds_unscale(qbfc_bounds *x)
{
    bounds_mul_2si(x, x, x->scale);
    x->scale = 0;
}

void qbfc_bounds_set_si(qbfc_bounds *x, long value)
{
    mpfr_set_si(x->lo, value, MPFR_RNDD);
    mpfr_set_si(x->hi, value, MPFR_RNDU);
    x->scale = 0;
}

void qbfc_bounds_set_number(qbfc_bounds *x, const qbfc_number *value)
{
    qbfc_bounds_set_si(x, 1);
    qbfc_bounds_mul_number(x, value);
}

void qbfc_bounds_set_below(qbfc_bounds *x, long size)
{
    mpfr_set_zero(x->lo, 1);
    mpfr_set_ui(x->hi, 1, MPFR_RNDU);
    x->scale = size < QBFC_FLOOR ? QBFC_FLOOR : size;
}

void qbfc_bounds_neg(qbfc_bounds *x)
{
    mpfr_swap(x->lo, x->hi);
    mpfr_neg(x->lo, x->lo, MPFR_RNDD);
    mpfr_neg(x->hi, x->hi, MPFR_RNDU);
}

void qbfc_bounds_add(qbfc_bounds *x, const qbfc_bounds *y)
{
    qbfc_assert(mpfr_lessequal_p(x->lo, x->hi) && mpfr_lessequal_p(y->lo, y->hi));
    if (qbfc_bounds_is_zero(y))
        return;
    long scale = qbfc_bounds_is_zero(x) || x->scale < y->scale ? y->scale : x->scale;
    qbfc_bounds aligned;
    qbfc_bounds_init(&aligned, mpfr_get_prec(y->lo));
    bounds_mul_2si(&aligned, y, bounds_sum(y->scale, -scale));
    bounds_mul_2si(x, x, bounds_sum(x->scale, -scale));
    mpfr_add(x->lo, x->lo, aligned.lo, MPFR_RNDD);
    mpfr_add(x->hi, x->hi, aligned.hi, MPFR_RNDU);
    qbfc_bounds_clear(&aligned);
    x->scale = scale;
    qbfc_bounds_shift(x, 0);
}

void qbfc_bounds_add_si(qbfc_bounds *x, long y)
{
    qbfc_bounds term;
    qbfc_bounds_init(&term, 64);
    qbfc_bounds_set_si(&term, y);
    qbfc_bounds_add(x, &term);
    qbfc_bounds_clear(&term);
}

void qbfc_bounds_mul(qbfc_bounds *x, const qbfc_bounds *y)
{
    qbfc_assert(mpfr_sgn(y->lo) >= 0);
    mpfr_mul(x->lo, x->lo, mpfr_sgn(x->lo) >= 0 ? y->lo : y->hi, MPFR_RNDD);
    mpfr_mul(x->hi, x->hi, mpfr_sgn(x->hi) >= 0 ? y->hi : y->lo, MPFR_RNDU);
    qbfc_bounds_shift(x, y->scale);
}

void qbfc_bounds_div(qbfc_bounds *x, const qbfc_bounds *y)
{
    qbfc_assert(mpfr_sgn(y->lo) > 0);
    mpfr_div(x->lo, x->lo, mpfr_sgn(x->lo) >= 0 ? y->hi : y->lo, MPFR_RNDD);
    mpfr_div(x->hi, x->hi, mpfr_sgn(x->hi) >= 0 ? y->lo : y->hi, MPFR_RNDU);
    qbfc_bounds_shift(x, -y->scale);
}

void qbfc_bounds_mul_number(qbfc_bounds *x, const qbfc_number *y)
{
    if (qbfc_number_sign(y) < 0)
        mpfr_swap(x->lo, x->hi);
    mpfr_mul_z(x->lo, x->lo, y->p, MPFR_RNDD);
    mpfr_mul_z(x->hi, x->hi, y->p, MPFR_RNDU);
    if (!qbfc_number_is_dyadic(y)) {
        mpfr_div_z(x->lo, x->lo, y->q, MPFR_RNDD);
        mpfr_div_z(x->hi, x->hi, y->q, MPFR_RNDU);
    }
    qbfc_bounds_shift(x, y->e);
}

void qbfc_bounds_exp2_neg(qbfc_bounds *x)
{
    qbfc_assert(mpfr_sgn(x->lo) >= 0);
    qbfc_bounds_unscale(x);
    if (mpfr_cmp_si(x->lo, -QBFC_FLOOR) > 0) {
        qbfc_bounds_set_below(x, QBFC_FLOOR);
        return;
    }
    long whole = mpfr_get_si(x->lo, MPFR_RNDD);
    mpfr_swap(x->lo, x->hi);
    mpfr_si_sub(x->lo, whole, x->lo, MPFR_RNDD);
    mpfr_si_sub(x->hi, whole, x->hi, MPFR_RNDU);
    mpfr_exp2(x->lo, x->lo, MPFR_RNDD);
    mpfr_exp2(x->hi, x->hi, MPFR_RNDU);
    qbfc_bounds_shift(x, -whole);
}

void qbfc_bounds_set_constant(qbfc_bounds *x, int (*constant)(mpfr_ptr, mpfr_rnd_t))
{
    constant(x->lo, MPFR_RNDD);
    mpfr_set(x->hi, x->lo, MPFR_RNDU);
    mpfr_nextabove(x->hi);
    x->scale = 0;
}

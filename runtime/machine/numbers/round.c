/* From enclosures of a real number to its rounded value. */
#include "machine/numbers/numbers.h"

/* Whether 2^m x is known to 1/16, and if so the nearest integer. */
static bool round_try_integer(mpz_ptr out, long m, qbfc_bounds *x)
{
    qbfc_assert(mpfr_lessequal_p(x->lo, x->hi));
    if (qbfc_bounds_is_zero(x) || qbfc_bounds_size(x) + m <= -4) {
        mpz_set_ui(out, 0);
        return true;
    }
    mpfr_sub(x->hi, x->hi, x->lo, MPFR_RNDU);
    if (mpfr_cmp_ui_2exp(x->hi, 1, -4 - x->scale - m) > 0)
        return false;
    mpfr_mul_2si(x->lo, x->lo, x->scale + m, MPFR_RNDN);
    mpfr_get_z(out, x->lo, MPFR_RNDN);
    return true;
}

/* A look that has too few bits still finds the size, so the work follows the length of the answer
 * and not m. */
int qbfc_round_integer_from(mpz_ptr out, unsigned long m, qbfc_real x, long precision)
{
    qbfc_assert(m <= 1UL << 62);
    qbfc_range caller = qbfc_range_widen();
    int status = QBFC_OK;
    bool done = false;
    for (long guard = 16; status == QBFC_OK && !done; guard *= 2) {
        qbfc_bounds bounds;
        qbfc_bounds_init(&bounds, precision);
        status = x.enclose(&bounds, x.context);
        long bits = qbfc_bounds_is_zero(&bounds) ? 0 : qbfc_bounds_size(&bounds) + (long)m;
        if (status == QBFC_OK && (bits > QBFC_MAX_BITS || guard > QBFC_MAX_BITS))
            status = QBFC_TOO_LARGE;
        done = status == QBFC_OK && round_try_integer(out, (long)m, &bounds);
        precision = (bits > precision ? bits : precision) + guard;
        qbfc_bounds_clear(&bounds);
    }
    qbfc_range_restore(caller);
    return status;
}

int qbfc_round_integer(mpz_ptr out, unsigned long m, qbfc_real x)
{
    return qbfc_round_integer_from(out, m, x, 64);
}

/* Rounds x / 2^scale into `out`, and tells whether every number within the bounds rounds the same
 * way from the same side. Strict ends move inward by a quarter ulp first: all places where the
 * result or its ternary value changes have fewer bits than the ends, so none is stepped over. */
static bool round_try_mpfr(mpfr_ptr out, int *ternary, qbfc_bounds *x, mpfr_rnd_t rnd)
{
    qbfc_assert(mpfr_get_prec(x->lo) > mpfr_get_prec(out));
    if (mpfr_equal_p(x->lo, x->hi)) {
        *ternary = mpfr_set(out, x->lo, rnd);
        return true;
    }
    if (qbfc_bounds_size(x) < mpfr_get_emin_min() - 2) {
        /* It underflows in every range, so only the sign counts, and one end may be 0. */
        *ternary = mpfr_set(out, mpfr_sgn(x->lo) < 0 ? x->lo : x->hi, MPFR_RNDZ);
        return mpfr_sgn(x->lo) >= 0 || mpfr_sgn(x->hi) <= 0;
    }
    mpfr_prec_round(x->lo, mpfr_get_prec(x->lo) + 2, MPFR_RNDN);
    mpfr_prec_round(x->hi, mpfr_get_prec(x->hi) + 2, MPFR_RNDN);
    mpfr_nextabove(x->lo);
    mpfr_nextbelow(x->hi);
    *ternary = mpfr_set(out, x->lo, rnd);
    int other = mpfr_prec_round(x->hi, mpfr_get_prec(out), rnd);
    return mpfr_equal_p(out, x->hi) && (*ternary > 0) == (other > 0);
}

/* Multiplies the rounded `out` by 2^scale, and returns to the caller's range. The product may lie
 * below any range, so underflow is done here: to nearest, the least number wins only if the exact
 * value is more than half of it. */
static int round_into_range(mpfr_ptr out, int ternary, long scale, mpfr_rnd_t rnd,
                            qbfc_range caller)
{
    int sign = mpfr_sgn(out);
    long exponent = sign == 0 ? 0 : mpfr_get_exp(out) + scale;
    if (sign == 0) {
        mpfr_set_zero(out, 1);
    } else if (exponent >= caller.emin) {
        mpfr_set_exp(out, exponent);
    } else {
        bool past_half =
            exponent == caller.emin - 1 && (mpfr_min_prec(out) > 1 || sign * ternary < 0);
        mpfr_rnd_t outward = sign > 0 ? MPFR_RNDU : MPFR_RNDD;
        bool away = rnd == MPFR_RNDA || rnd == outward || (rnd == MPFR_RNDN && past_half);
        if (away)
            mpfr_set_si_2exp(out, sign, caller.emin - 1, MPFR_RNDN);
        else
            mpfr_set_zero(out, sign);
        ternary = away ? sign : -sign;
        caller.flags |= MPFR_FLAGS_UNDERFLOW;
    }
    qbfc_range_restore(caller);
    return mpfr_check_range(out, ternary, rnd);
}

int qbfc_round_mpfr(mpfr_ptr out, qbfc_real x, mpfr_rnd_t rnd)
{
    qbfc_range caller = qbfc_range_widen();
    rnd = rnd == MPFR_RNDF ? MPFR_RNDN : rnd;
    int status = QBFC_OK;
    for (long guard = 32; status == QBFC_OK; guard *= 2) {
        if (mpfr_get_prec(out) > QBFC_MAX_BITS || guard > QBFC_MAX_BITS)
            break;
        qbfc_bounds bounds;
        qbfc_bounds_init(&bounds, mpfr_get_prec(out) + guard);
        status = x.enclose(&bounds, x.context);
        int ternary = 0;
        bool done = status == QBFC_OK && round_try_mpfr(out, &ternary, &bounds, rnd);
        long scale = bounds.scale;
        qbfc_bounds_clear(&bounds);
        if (done)
            return round_into_range(out, ternary, scale, rnd, caller);
    }
    qbfc_range_restore(caller);
    return qbfc_round_failure(out);
}

int qbfc_round_failure(mpfr_ptr out)
{
    mpfr_set_nan(out);
    mpfr_set_erangeflag();
    return 0;
}

/* g on MPFR numbers of a few limbs, in fixed point and without allocation. A fraction is an array
 * of n limbs, and an ulp is 2^(-64 n). */
#include "core/quick.h"
#include "core/quick_series.h"

#include <string.h>

#define QUICK_INLINE static inline __attribute__((always_inline))

/* The result is off by less than 2^QUICK_ERROR ulps: see quick_slope. */
enum { QUICK_ERROR = 8, QUICK_GUARD = 24 };

/* Stores floor(|x| 2^(shift + 64 n)) mod 2^(64 (n + 1)): a fraction, and a whole limb above it.
 * Bits of x beyond those are never read. */
static void quick_window(mp_limb_t *out, long n, mpfr_srcptr x, long shift)
{
    const mp_limb_t *limbs = x->_mpfr_d; /* as the manual's "Internals" lays them out */
    long count = (mpfr_get_prec(x) + 63) / 64;
    long start = 64 * (count - n) - mpfr_get_exp(x) - shift;
    long offset = start & 63, first = (start - offset) / 64;
    for (long i = 0, k = first; i <= n; i++, k++) {
        mp_limb_t low = k >= 0 && k < count ? limbs[k] : 0;
        mp_limb_t high = k >= -1 && k < count - 1 ? limbs[k + 1] : 0;
        out[i] = low >> offset | high << 1 << (63 - offset);
    }
}

/* Stores x y in 2n limbs. A constant few are quicker in line than through GMP. */
QUICK_INLINE void quick_product(mp_limb_t *product, const mp_limb_t *x, const mp_limb_t *y, long n)
{
    if (!__builtin_constant_p(n)) {
        mpn_mul_n(product, x, y, n);
        return;
    }
#pragma GCC unroll 4
    for (long i = 0; i < n; i++) {
        qbfc_two_limbs carry = 0;
#pragma GCC unroll 4
        for (long j = 0; j < n; j++) {
            carry += (qbfc_two_limbs)x[i] * y[j] + (i > 0 ? product[i + j] : 0);
            product[i + j] = (mp_limb_t)carry;
            carry >>= 64;
        }
        product[i + n] = (mp_limb_t)carry;
    }
}

QUICK_INLINE void quick_subtract(mp_limb_t *out, const mp_limb_t *x, const mp_limb_t *y, long n)
{
    if (!__builtin_constant_p(n)) {
        mpn_sub_n(out, x, y, n);
        return;
    }
    mp_limb_t borrow = 0;
#pragma GCC unroll 4
    for (long i = 0; i < n; i++) {
        out[i] = x[i] - y[i] - borrow;
        borrow = (x[i] < y[i]) | (x[i] - y[i] < borrow);
    }
}

/* out = x y, too low by less than an ulp. */
static void quick_mul(mp_limb_t *out, const mp_limb_t *x, const mp_limb_t *y, long n)
{
    mp_limb_t product[2 * QUICK_LIMBS];
    mpn_mul_n(product, x, y, n);
    mpn_copyi(out, product + n, n);
}

/* Horner's rule over the terms whose coefficients have `used` limbs, when cut to n. */
QUICK_INLINE void quick_horner(mp_limb_t *sum, const mp_limb_t *v, long n, long used)
{
    mp_limb_t product[2 * QUICK_LIMBS];
    long last = used < n ? quick_terms[n - used - 1] : 0;
    for (long k = quick_terms[n - used] - 1; k >= last; k--) {
        quick_product(product, sum, v + n - used, used);
        quick_subtract(sum, quick_series[k] + QUICK_LIMBS - n, product + used, used);
    }
}

/* S'(theta)/4 = x (c_0 - v (c_1 - v (c_2 - ...))), with x = 2 min(theta, 1 - theta) and v = x^2.
 * Each bracket lies between 0 and its c_k, so it is only as long as c_k, and meets only as many
 * limbs of v.
 *
 * x is off by at most 2 ulps and v by 5. A bracket loses at most an ulp each to c_k, to the cut v
 * and to the product, and passes its error on times v <= 1: under 3 QUICK_TERMS = 165 in all. The
 * error in v adds 5 (c_1 + 2 c_2 + ...) < 2, the terms left out 1, the factor x 3, a ramp 3. */
static void quick_slope(mp_limb_t *out, mp_limb_t *theta, long n)
{
    mp_limb_t *x = theta, v[QUICK_LIMBS];
    if (theta[n - 1] >> 63)
        mpn_com(x, theta, n);
    mpn_lshift(x, x, n, 1);
    quick_mul(v, x, x, n);

    memset(out, 0, QUICK_LIMBS * sizeof *out);
    quick_horner(out, v, n, 1);
    if (n >= 2)
        quick_horner(out, v, n, 2);
    if (n >= 3)
        quick_horner(out, v, n, 3);
    for (long used = 4; used <= n; used++)
        quick_horner(out, v, n, used);
    quick_mul(out, out, x, n);
}

/* Y mod 4; on a ramp also w, to 2 ulps. z is taken too low by at most an ulp, so a place that is
 * judged flat is flat, and the bracket is continuous where Y changes. */
static unsigned quick_digit(mp_limb_t *w, int *on_ramp, long n, mpfr_srcptr y, long bits)
{
    if (!mpfr_regular_p(y) || mpfr_get_exp(y) > 0)
        return 0;
    quick_window(w, n, y, bits);
    if (mpfr_signbit(y))
        mpn_com(w, w, n + 1);
    mpn_add_1(w + n - 1, w + n - 1, 2, 1UL << 62);
    *on_ramp = (int)mpn_lshift(w, w, n, 1);
    return (unsigned)(w[n] & 3);
}

/* Rounds sign * value * 2^exponent, if its error leaves no doubt. The exact value is irrational, so
 * the ternary value is certain too once no rounding boundary is within reach. */
static int quick_round(mpfr_ptr out, int *ternary, mp_limb_t *value, long n, int sign,
                       long exponent, mpfr_rnd_t rnd)
{
    if (value[n - 1] == 0)
        return 0;
    int zeros = __builtin_clzl(value[n - 1]);
    if (zeros > 0)
        mpn_lshift(value, value, n, (unsigned)zeros);
    exponent -= zeros;
    if (exponent < mpfr_get_emin() || exponent >= mpfr_get_emax())
        return 0;
    mpfr_t view;
    mpfr_custom_init_set(view, sign * MPFR_REGULAR_KIND, exponent, 64 * n, value);
    if (!mpfr_can_round(view, 64 * n - zeros - QUICK_ERROR, MPFR_RNDN, MPFR_RNDZ,
                        mpfr_get_prec(out) + 1))
        return 0;
    *ternary = mpfr_set(out, view, rnd == MPFR_RNDF ? MPFR_RNDN : rnd);
    return 1;
}

static int quick_zero(mpfr_ptr out, int *ternary)
{
    mpfr_set_zero(out, 1);
    *ternary = 0;
    return 1;
}

int qbfc_quick_mpfr(const qbfc_machine *machine, mpfr_ptr out, int *ternary, mpfr_srcptr t,
                    mpfr_srcptr y, mpfr_rnd_t rnd)
{
    if (machine->construction > QBFC_COUNT || machine->Q > 63 || mpfr_nan_p(t) || mpfr_nan_p(y))
        return 0;
    if (!mpfr_regular_p(t) || mpfr_signbit(t) || mpfr_get_exp(t) > 0)
        return quick_zero(out, ternary);

    /* A longer result is left to the plain path, but not before the zeros are caught. */
    long n = (mpfr_get_prec(out) + QUICK_GUARD) / 64 + 1;
    int fits = n >= 1 && n <= QUICK_LIMBS && !machine->smooth;
    n = fits ? n : 1;
    const qbfc_block *block = machine->formula->blocks[0];
    mp_limb_t theta[QUICK_LIMBS + 1], w[QUICK_LIMBS + 1], value[QUICK_LIMBS];
    quick_window(theta, n, t, (long)block->Q);
    const mpz_t T = MPZ_ROINIT_N(theta + n, theta[n] != 0);
    long row = qbfc_quick_row(block, theta[n]), b = (long)block->log2_B;
    if (row < 0 || (theta[n - 1] == 0 && mpfr_min_prec(t) - mpfr_get_exp(t) <= (long)block->Q))
        return quick_zero(out, ternary);

    int on_ramp = 0;
    unsigned Y = row > 0 ? quick_digit(w, &on_ramp, n, y, row * b) : 0;
    int here = machine->formula->G_u(block, (unsigned long)row, T, Y);
    int next = on_ramp ? machine->formula->G_u(block, (unsigned long)row, T, (Y + 1) % 4) : here;
    if (here == 0 && next == 0)
        return quick_zero(out, ternary);
    if (!fits || here == QBFC_NO_MEMORY)
        return 0;

    quick_slope(value, theta, n);
    if (here != next) {
        if (next == 0)
            mpn_com(w, w, n);
        quick_mul(value, value, w, n);
    }
    long exponent = 2 + (long)block->Q - (row + 1) * b;
    return quick_round(out, ternary, value, n, here + next < 0 ? -1 : 1, exponent, rnd);
}

/* The sine's slope in fixed point, without allocation. */
#include "fast/sine_series.h"

#include "fast/fast.h"

/* Stores x y in 2n limbs. A constant few are quicker in line than through GMP. */
QBFC_INLINE void series_product(mp_limb_t *product, const mp_limb_t *x, const mp_limb_t *y, long n)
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

QBFC_INLINE void series_subtract(mp_limb_t *out, const mp_limb_t *x, const mp_limb_t *y, long n)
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

/* Horner's rule over the terms whose coefficients have `used` limbs, when cut to n. */
QBFC_INLINE void series_horner(mp_limb_t *sum, const mp_limb_t *v, long n, long used)
{
    mp_limb_t product[2 * QBFC_FAST_LIMBS];
    long last = used < n ? series_terms[n - used - 1] : 0;
    for (long k = series_terms[n - used] - 1; k >= last; k--) {
        series_product(product, sum, v + n - used, used);
        series_subtract(sum, series_coefficients[k] + QBFC_FAST_LIMBS - n, product + used, used);
    }
}

/* S'(theta)/4 = x (c_0 - v (c_1 - v (c_2 - ...))), with x = 2 min(theta, 1 - theta) and v = x^2.
 * Each bracket lies between 0 and its c_k, so it is only as long as c_k, and meets only as many
 * limbs of v.
 *
 * x is off by at most 2 ulps and v by 5. A bracket loses at most an ulp each to c_k, to the cut v
 * and to the product, and passes its error on times v <= 1: under 3 SERIES_TERMS = 162 in all. The
 * error in v adds 5 (c_1 + 2 c_2 + ...) < 2, the terms left out 1 and the factor x 3. That is under
 * 170. */
QBFC_INLINE void series_sum(mp_limb_t *out, mp_limb_t *theta, long n)
{
    mp_limb_t x[QBFC_FAST_LIMBS] = {0};
    mp_limb_t sum[QBFC_FAST_LIMBS] = {0};
    mp_limb_t square[2 * QBFC_FAST_LIMBS];
    mp_limb_t *v = square + n;
    mp_limb_t flip = -(theta[n - 1] >> 63);
    mp_limb_t carry = 0;
    for (long i = 0; i < n; i++) {
        x[i] = (theta[i] ^ flip) << 1 | carry;
        carry = (theta[i] ^ flip) >> 63;
    }
    series_product(square, x, x, n);
    series_horner(sum, v, n, 1);
    if (n >= 2)
        series_horner(sum, v, n, 2);
    if (n >= 3)
        series_horner(sum, v, n, 3);
    for (long used = 4; used <= n; used++)
        series_horner(sum, v, n, used);
    series_product(square, sum, x, n);
    memcpy(out, square + n, (size_t)n * sizeof *out);
}

/* Two limbs serve every result of 40 to 103 bits. */
void qbfc_sine_in_limbs(mp_limb_t *out, mp_limb_t *theta, long n)
{
    qbfc_assert(n >= 1 && n <= QBFC_FAST_LIMBS);
    if (n == 2)
        series_sum(out, theta, 2);
    else
        series_sum(out, theta, n);
}

static uint64_t series_high_product(uint64_t a, uint64_t b)
{
    return (uint64_t)((qbfc_two_limbs)a * b >> 64);
}

/* The same series on one limb. The sum is above 0.39
 * and off by less than 30 units of 2^-64. Its even and odd terms go side by side, for speed. */
long qbfc_sine_in_one_limb(double x)
{
    qbfc_assert(x >= 0 && x <= 0.5);
    uint64_t twice = (uint64_t)(long)(x * 0x1p63);
    twice = (twice << 2) - (twice >> 62); /* 1 becomes 1 - 2^-64 */
    uint64_t v = series_high_product(twice, twice);
    uint64_t square = series_high_product(v, v);
    uint64_t even = 0;
    uint64_t odd = 0;
#pragma GCC unroll 6
    for (int k = 10; k >= 0; k -= 2) {
        even = series_coefficients[k][QBFC_FAST_LIMBS - 1] + series_high_product(even, square);
        odd = series_coefficients[k + 1][QBFC_FAST_LIMBS - 1] + series_high_product(odd, square);
    }
    return (long)((even - series_high_product(odd, v)) >> 1);
}

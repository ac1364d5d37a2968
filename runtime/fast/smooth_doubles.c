/* The smooth step in long doubles, and on a few limbs with no allocation. */
#include "fast/fast.h"

#if QBFC_HAS_LONG_DOUBLE

/* The first 26 bits of x. Two such have an exact product, and so have one and the rest of x. */
static double smooth_upper_half(double x)
{
    uint64_t bits = qbfc_bits_of(x) >> 27 << 27;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* E = exp(c - 1/x) to a relative 2^-56.5, for 2^-13 <= x <= 1/2 and c = 1/(1 - x). libm's expl is
 * slower than all the rest, and would need 1/x to more than 64 bits.
 *
 * 1/x = high + low to 2^-63, as 1 - high x is exact but for its last rounding. With L = ln 2 / 16,
 * c - 1/x = r - k L and |r| < 0.022. k L's upper part cancels exactly against high, so r is off by
 * less than 2^-61. The series of exp(r) leaves out less than 2^-67. Its tail is taken in doubles,
 * at an s within 3.1 2^-53 of r, which costs less than 2^-56.8. */
static inline long double smooth_exp(double x, long double c)
{
    static const long double powers[16] = {
        /* 2^(j/16) */
        0x8000000000000000p-63L, 0x85aac367cc487b15p-63L, 0x8b95c1e3ea8bd6e7p-63L,
        0x91c3d373ab11c336p-63L, 0x9837f0518db8a96fp-63L, 0x9ef5326091a111aep-63L,
        0xa5fed6a9b15138eap-63L, 0xad583eea42a14ac6p-63L, 0xb504f333f9de6484p-63L,
        0xbd08a39f580c36bfp-63L, 0xc5672a115506daddp-63L, 0xce248c151f8480e4p-63L,
        0xd744fccad69d6af4p-63L, 0xe0ccdeec2a94e111p-63L, 0xeac0c6e7dd24392fp-63L,
        0xf5257d152486cc2cp-63L};
    double a = 1 / x;
    double high = smooth_upper_half(a);
    double x1 = smooth_upper_half(x);
    QBFC_ROUNDED double x0 = x - x1;
    QBFC_ROUNDED double residual = 1 - high * x1;
    QBFC_ROUNDED double low = (residual - high * x0) * a;
    double near_c = 1 / (1 - x);
    long k = (long)((a - near_c) * 0x1.71547652b82fep+4 + 0.5);
    QBFC_ROUNDED double coarse = (double)k * 0x1.62e42fe8p-5 - high;
    QBFC_ROUNDED double fine = (double)k * 0x1.e8e7bcd5e4f1ep-35 - low;
    long double r = (c + coarse) + fine;
    double s = (near_c + coarse) + fine;
    double s2 = s * s;
    double tail = s2 * ((1.0 / 2 + s * (1.0 / 6)) +
                        s2 * ((1.0 / 24 + s * (1.0 / 120)) +
                              s2 * ((1.0 / 720 + s * (1.0 / 5040)) + s2 * (1.0 / 40320))));
    long double power = powers[-k & 15];
    long double E = power + power * (r + tail);
    long halvings = (k + 15) / 16;
    return halvings <= 1022 ? E * qbfc_power_of_2(-halvings) : scalblnl(E, -halvings);
}

/* With E as in machine/steps/smooth.c, and one division: S' = (1 - 2w) E / (w (1 + E))^2, where w =
 * x (1 - x). And S'' = ((a^2 + c^2)^2 (1 - E) / (1 + E) + 2 (c^3 - a^3)) E / (1 + E)^2. */
long double qbfc_smooth_in_long_doubles(long double x, int derivative)
{
    if (x < 0x1p-13)
        return 0;
    long double c = 1 / (1 - x);
    long double w = x * (1 - x);
    long double E = smooth_exp((double)x, c);
    long double wide = w + w * E;
    if (derivative < 2)
        return derivative == 0 ? E / (1 + E) : (1 - 2 * w) * E / (wide * wide);
    long double a = 1 / x;
    long double sum = a * a + c * c;
    return (sum * sum * (1 - E) / (1 + E) + 2 * (c * c * c - a * a * a)) * E / ((1 + E) * (1 + E));
}

__attribute__((flatten)) double qbfc_smooth_slope(double theta, long exponent)
{
    return qbfc_to_double(qbfc_smooth_in_long_doubles(theta < 1 - theta ? theta : 1 - theta, 1),
                          exponent);
}

double qbfc_smooth_bend(double theta)
{
    return theta <= 0.5 ? (double)qbfc_smooth_in_long_doubles(theta, 2)
                        : -(double)qbfc_smooth_in_long_doubles(1 - theta, 2);
}

#else

static double smooth_by_mpfr(double theta, int order, long exponent)
{
    qbfc_range caller = qbfc_range_widen();
    MPFR_DECL_INIT(x, QBFC_STEP_BITS);
    mpfr_set_d(x, theta, MPFR_RNDN);
    qbfc_step_derivative(x, qbfc_smooth(), order);
    mpfr_mul_2si(x, x, exponent, MPFR_RNDN);
    double value = mpfr_get_d(x, MPFR_RNDN);
    qbfc_range_restore(caller);
    return value;
}

double qbfc_smooth_slope(double theta, long exponent)
{
    return smooth_by_mpfr(theta, 1, exponent);
}

double qbfc_smooth_bend(double theta)
{
    return smooth_by_mpfr(theta, 2, 0);
}

#endif

/* theta is off by an ulp, which moves S'/4 by less than 3. With x >= 1/128 and 16 more bits, c - a
 * is off by less than 2^-7 ulps, and the other operations add less than that again. Cutting the
 * result adds 1. Nearer the ends S' is below 2^-160, and is given as 0, which the caller leaves to
 * the plain path. */
void qbfc_smooth_in_limbs(mp_limb_t *out, mp_limb_t *theta, long n)
{
    if (theta[n - 1] >> 63)
        mpn_com(theta, theta, n);
    mpn_zero(out, n);
    if (theta[n - 1] >> 57 == 0)
        return;
    qbfc_range caller = qbfc_range_widen();
    mp_limb_t limbs[3][QBFC_FAST_LIMBS + 1];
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

/* The sine's slope in doubles, one at a time and four at a time.
 *
 * With x = min(theta, 1 - theta), which is exact, and z = x^2 - 1/8 in [-1/8, 1/8],
 *     S'(theta) = 4x + x q,     q = c_0 + z p,     p = c_1 + z (c_2 + ... + c_8 z^6).
 * The c_k interpolate q at Chebyshev's nine nodes. In units of u = 2^-53, q is off by at most
 *
 *     0.45  for the polynomial and its rounded c_k, as tests/unit/fast_paths.c checks;
 *     0.9   for z, whose two roundings come to 1/8 where |dq/dz| < 7.2,
 *           and to 3/32 where |dq/dz| < 8.2;
 *     0.7   for p: 4 in its last sum and 1.5 before that, times |z|;
 *     1     for z p and the sum with c_0, both below 1.
 *
 * As |q| < 0.94, the product x q is then off by less than 4 u x. Where S' >= 1, an ulp is 2u and
 * x <= 1/2; elsewhere an ulp is over u S' > 4.5 u x. So that is at most 1 ulp, and the last sum
 * adds 1/2. No operation is fused, so both forms give the same bits. */
#include "fast/fast.h"
#include "machine/machine.h"

const double *qbfc_sine_polynomial(void)
{
    static const double c[] = {
        -0x1.38d0d40d81c2bp-6, -0x1.ca2ed196cbbddp+2,  0x1.d513c5844bcb7p+1,
        -0x1.c1d6047ab90dbp-1, 0x1.f3949b03c3bebp-4,   -0x1.69bbfd61afa67p-7,
        0x1.7083be403cda6p-11, -0x1.167980554c3bdp-15, 0x1.4495a7493c130p-20};
    return c;
}

/* Replaces x by S'. The small terms go in pairs, so that fewer operations wait for each other. */
#define POLYNOMIAL_APPLY(type, x)                                                                  \
    do {                                                                                           \
        const double *c = qbfc_sine_polynomial();                                                  \
        type z = (x) * (x)-0.125, z2 = z * z;                                                      \
        type rest = (c[5] + c[6] * z) + z2 * (c[7] + c[8] * z);                                    \
        QBFC_ROUNDED type small = z * (c[2] + c[3] * z) + z * z2 * (c[4] + z * rest);              \
        QBFC_ROUNDED type q = c[0] + z * (c[1] + small), part = (x)*q;                             \
        (x) = 4 * (x) + part;                                                                      \
    } while (0)

double qbfc_sine_slope(double theta)
{
    qbfc_assert(theta >= 0 && theta < 1);
    double x = theta < 1 - theta ? theta : 1 - theta;
    POLYNOMIAL_APPLY(double, x);
    return x;
}

/* S''(theta) = pi S'(1/2 - theta), and that difference is off by at most 2^-55. */
double qbfc_sine_bend(double theta)
{
    const double pi = 3.14159265358979323846;
    return theta <= 0.5 ? pi * qbfc_sine_slope(0.5 - theta) : -pi * qbfc_sine_slope(theta - 0.5);
}

#ifdef __x86_64__
/* x is the distance to the nearest whole number. */
__attribute__((target("avx2"))) static size_t polynomial_on_vectors(double *out, const double *t,
                                                                    size_t count, double scale)
{
    typedef double four __attribute__((vector_size(32), aligned(8), may_alias));
    size_t i = 0;
    for (; i + 4 <= count; i += 4) {
        four x = *(const four *)(t + i) * scale;
        x -= __builtin_ia32_roundpd256(x, 8);
        x = __builtin_ia32_maxpd256(x, -x);
        POLYNOMIAL_APPLY(four, x);
        *(four *)(out + i) = x;
    }
    return i;
}
#endif

void qbfc_sine_slopes(double *out, const double *t, size_t count, unsigned long Q)
{
    double scale = qbfc_power_of_2(Q <= 1022 ? (long)Q : 0);
    size_t i = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
        i = polynomial_on_vectors(out, t, count, scale);
#endif
    for (; i < count; i++) {
        double scaled = t[i] * scale;
        out[i] = scaled > 0 && scaled < 0x1p52 ? qbfc_sine_slope(scaled - (double)(long)scaled) : 0;
    }
}

/* g on doubles, without allocation. The column, theta, the digit and w are exact. The rest is done
 * with at least 64 bits, where all errors add up to less than 2^-57 of the value, or 1/16 ulp of a
 * double. The last rounding adds 1/2 ulp; the common case rounds once more before it, which adds 1.
 */
#include "core/layout.h"
#include "core/quick.h"
#include "core/quick_series.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define DOUBLE_LN2 0.693147180559945309417232121458176568L

/* 2^e, for |e| <= 1022. */
static double double_power(long e)
{
    uint64_t bits = (uint64_t)(e + 1023) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

static uint64_t double_high_product(uint64_t a, uint64_t b)
{
    return (uint64_t)((qbfc_two_limbs)a * b >> 64);
}

/* (pi/2) sin(pi x) on (0, 1/2], by the series of quick_mpfr.c on one limb. The sum is above 0.39
 * and off by less than 30 units of 2^-64. Its even and odd terms go side by side, for speed. */
static long double_series(double x)
{
    uint64_t twice = (uint64_t)(long)(x * 0x1p63);
    twice = (twice << 2) - (twice >> 62); /* 1 becomes 1 - 2^-64 */
    uint64_t v = double_high_product(twice, twice), square = double_high_product(v, v);
    uint64_t even = 0, odd = 0;
#pragma GCC unroll 6
    for (int k = 10; k >= 0; k -= 2) {
        even = quick_series[k][QUICK_LIMBS - 1] + double_high_product(even, square);
        odd = quick_series[k + 1][QUICK_LIMBS - 1] + double_high_product(odd, square);
    }
    return (long)((even - double_high_product(odd, v)) >> 1);
}

/* The smooth S or S' on (0, 1/2], as in step.c. 1/x reaches 750 before the result underflows, so
 * the error of that division is put back. */
static long double double_smooth(long double x, int slope)
{
    long double a = 1 / x, c = 1 / (1 - x);
    long double E = expl(-a) * expl(c - fmal(-a, x, 1) * a);
    return slope ? (a * a + c * c) * E / ((1 + E) * (1 + E)) : E / (1 + E);
}

/* Y mod 4. On a ramp also *ramp = z - trunc(z), from which w follows. From 2^54 on, a double is a
 * multiple of 4. */
static unsigned double_digit(double *ramp, double y, long bits)
{
    double z = bits <= 1022 ? y * double_power(bits) : scalbln(y, bits);
    if (!(fabs(y) < 1 && fabs(z) < 0x1p54))
        return 0;
    long Y = (long)z;
    double rest = z - (double)Y;
    if (fabs(rest) >= 0.75) {
        Y += rest > 0 ? 1 : -1;
    } else if (fabs(rest) > 0.25) {
        Y -= rest < 0;
        *ramp = rest;
    }
    return (unsigned)(Y & 3);
}

/* 2^exponent S'(x) times the bracket, for a ramp, a smooth block or a result near underflow. */
static double double_uncommon(double x, double ramp, int here, int next, int smooth, long exponent)
{
    long double w = 2.0L * ramp + (ramp < 0 ? 1.5 : -0.5);
    long double weight = here == next ? 1 : next == 0 ? 1 - w : w;
    long double slope = smooth ? double_smooth(x, 1) : double_series(x) * (x * 0x1p-60L);
    if (smooth && weight < 1)
        weight = weight > 0.5 ? 1 - double_smooth(1 - weight, 0) : double_smooth(weight, 0);
    return (double)scalblnl(here + next < 0 ? -slope * weight : slope * weight, exponent);
}

/* 2^shift g_u(t, y), for 0 < t < 1. */
static double double_block(const qbfc_program *code, double t, double y, long shift)
{
    const qbfc_block *block = code->blocks[0];
    double place = t * double_power((long)block->Q);
    mp_limb_t column = (mp_limb_t)(long)place;
    double theta = place - (double)(long)column, nearer = theta < 1 - theta ? theta : 1 - theta;
    long row = qbfc_quick_row(block, column);
    if (row < 0 || theta == 0)
        return 0;

    const mpz_t T = MPZ_ROINIT_N(&column, column != 0);
    double ramp = 0;
    unsigned Y = row > 0 ? double_digit(&ramp, y, row * (long)block->log2_B) : 0;
    int here = code->G_u(block, (unsigned long)row, T, Y);
    int next = ramp != 0 ? code->G_u(block, (unsigned long)row, T, (Y + 1) % 4) : here;
    if (here == QBFC_NO_MEMORY || (here == 0 && next == 0))
        return here == 0 ? 0 : NAN;

    long exponent = shift + (long)block->Q - (row + 1) * (long)block->log2_B;
    int smooth = (block->flags & QBFC_SMOOTH) != 0;
    if (here != next || smooth || exponent < -900)
        return double_uncommon(nearer, ramp, here, next, smooth, exponent);
    return (double)(here * double_series(nearer)) * nearer * double_power(exponent - 60);
}

double qbfc_g(const qbfc_machine *machine, double t, double y)
{
    if (LDBL_MANT_DIG < 64 || !qbfc_has_one_block(machine) || machine->Q > 63)
        return qbfc_g_plain_double(machine, t, y);
    if (!(t > 0 && t < 1) || isnan(y))
        return isnan(t) || isnan(y) ? NAN : 0;
    if (machine->construction != QBFC_AMPLIFIED)
        return double_block(machine->formula, t, y, 0);
    if (t < 0.5)
        return double_block(machine->formula, 2 * t, y, 1);
    long double s = 2 * t - 1;
    return (double)(12 * s * (1 - s) * fmax(-1, fmin(y, 1)) * machine->rho * DOUBLE_LN2) + 0.0;
}

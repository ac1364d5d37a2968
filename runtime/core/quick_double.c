/* g on doubles, without allocation. The column, theta, the digit and w are exact. The rest is done
 * with at least 64 bits, where a dozen roundings add up to less than 0.01 ulp of a double. The C
 * library's sine (below 0.7 ulp of its own value, so 1.4 of ours) and the last rounding (0.5) keep
 * the total under 2 ulps. */
#include "core/quick.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define DOUBLE_PI 3.14159265358979323846264338327950288L
#define DOUBLE_LN2 0.693147180559945309417232121458176568L

/* x 2^e, rounded once if x is a double. */
static long double double_scaled(long double x, long e)
{
    if (e < -1022 || e > 1023)
        return scalblnl(x, e);
    uint64_t bits = (uint64_t)(e + 1023) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return x * power;
}

/* (pi/2) sin(pi x) on (0, 1/2]. The part of the angle that a double drops is below 2^-53 of it, so
 * a cosine good to 0.02 puts it back. */
static long double double_cosine_slope(long double x)
{
    long double angle = DOUBLE_PI * x;
    double high = (double)angle, square = high * high;
    double cosine = 1 - square * (0.5 - square * (1 / 24.0));
    return DOUBLE_PI / 2 * (sin(high) + (angle - high) * cosine);
}

/* The smooth S or S' on (0, 1/2], as in step.c. 1/x reaches 750 before the result underflows, so
 * the error of that division is put back. */
static long double double_smooth(long double x, int slope)
{
    long double a = 1 / x, c = 1 / (1 - x);
    long double E = expl(-a) * expl(c - fmal(-a, x, 1) * a);
    return slope ? (a * a + c * c) * E / ((1 + E) * (1 + E)) : E / (1 + E);
}

/* Y mod 4, and w. From 2^54 on, a double is a multiple of 4. */
static unsigned double_digit(long double *w, double y, unsigned long bits)
{
    long double z = fabs(y) < 1 ? double_scaled(y, (long)bits) : 0;
    if (!(fabsl(z) > 0.25 && fabsl(z) < 0x1p54))
        return 0;
    long Y = (long)(double)z - (z < 0);
    long double fraction = z - (long double)Y;
    if (fraction >= 0.75)
        Y++;
    else if (fraction > 0.25)
        *w = 2 * fraction - 0.5;
    return (unsigned)(Y & 3);
}

/* 2^shift g_u(t, y), for 0 < t < 1. */
static int double_block(const qbfc_program *machine_program, double *out, double t, double y,
                        long shift)
{
    const qbfc_block *block = machine_program->blocks[0];
    double place = t * (double)(1UL << block->Q);
    mp_limb_t column = (mp_limb_t)(long)place;
    double theta = place - (double)(long)column;
    mpz_t view;
    mpz_srcptr T = qbfc_quick_column(view, &column);
    long row = qbfc_active_row(block, T);
    if (row < 0 || theta == 0)
        return 1;

    long double w = 0;
    unsigned Y = row > 0 ? double_digit(&w, y, (unsigned long)row * block->log2_B) : 0;
    int here = machine_program->G_u(block, (unsigned long)row, T, Y);
    int next = w > 0 ? machine_program->G_u(block, (unsigned long)row, T, (Y + 1) % 4) : here;
    if (here == QBFC_NO_MEMORY || (here == 0 && next == 0))
        return here == 0;

    double nearer = theta < 1 - theta ? theta : 1 - theta;
    long double weight = here == next ? 1 : next == 0 ? 1 - w : w, slope;
    if (block->flags & QBFC_SMOOTH) {
        slope = double_smooth(nearer, 1);
        if (weight < 1)
            weight = weight > 0.5 ? 1 - double_smooth(1 - weight, 0) : double_smooth(weight, 0);
    } else {
        slope = double_cosine_slope(nearer);
    }
    long exponent = shift + (long)block->Q - (row + 1) * (long)block->log2_B;
    *out = (double)double_scaled((here + next < 0 ? -weight : weight) * slope, exponent);
    return 1;
}

int qbfc_quick_double(const qbfc_machine *machine, double *out, double t, double y)
{
    if (LDBL_MANT_DIG < 64 || machine->construction > QBFC_AMPLIFIED || machine->Q > 63)
        return 0;
    *out = isnan(t) || isnan(y) ? NAN : 0;
    if (!(t > 0 && t < 1) || isnan(y))
        return 1;
    if (machine->construction != QBFC_AMPLIFIED)
        return double_block(machine->formula, out, t, y, 0);
    if (t < 0.5)
        return double_block(machine->formula, out, 2 * t, y, 1);
    long double s = 2 * t - 1;
    *out = (double)(12 * s * (1 - s) * fmax(-1, fmin(y, 1)) * machine->rho * DOUBLE_LN2) + 0.0;
    return 1;
}

/* g_u in doubles. The common case is in line, where a file's constants fold away: y lies on a flat,
 * and nothing is near underflow. The runtime takes all others. Part of qbfc/program.h. */
#ifndef QBFC_DOUBLES_H
#define QBFC_DOUBLES_H

#ifdef __cplusplus
extern "C" {
#endif

/* Doubles are told apart by their bits, which -ffast-math cannot assume away. */
QBFC_IN_LINE uint64_t qbfc_bits_of(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

QBFC_IN_LINE bool qbfc_is_nan(double x)
{
    return qbfc_bits_of(x) << 1 > 0x7ffUL << 53;
}

QBFC_IN_LINE bool qbfc_is_finite(double x)
{
    return qbfc_bits_of(x) << 1 < 0x7ffUL << 53;
}

/* ---- The steps ---- */

/* The sine's S'(theta), for 0 <= theta < 1, to within 1.5625 ulps. */
QBFC_API double qbfc_sine_slope(double theta);
/* The same bits for theta = t 2^Q mod 1, wherever 0 < t 2^Q < 2^52. */
QBFC_API void qbfc_sine_slopes(double *out, const double *t, size_t count, unsigned long Q);
/* The smooth step's S'(theta) 2^exponent, to within 1 ulp. */
QBFC_API double qbfc_smooth_slope(double theta, long exponent);

QBFC_IN_LINE double qbfc_half_pi_sin_pi(const qbfc_cell *c)
{
    return c->slope != NULL ? *c->slope : qbfc_sine_slope(c->theta);
}

/* The amplifier of `amplified`, for t >= 1/2. */
QBFC_API double qbfc_amplifier_in_doubles(const qbfc_block *u, double t, double y);

/* ---- A block ---- */

/* g_u anywhere, with 64 bits until the one rounding at the end. */
QBFC_API double qbfc_with_care(const qbfc_block *u, void (*g_u)(qbfc_cell *), qbfc_step_part *step,
                               double t, double y);
/* Reads the block, and then gives g(t, y); or NaN. */
QBFC_API double qbfc_first_call(const qbfc_block *u, double (*g)(double, double), double t,
                                double y);

/* Splits t exactly, if 0 < t < 1, T < 2^52 and |y| < 1. From that T on, a double has theta = 0. */
QBFC_IN_LINE bool qbfc_cell_at(qbfc_cell *c, double t, double y)
{
    unsigned long depth = c->u->Q;
    if (depth > 1022 || qbfc_bits_of(t) - 1 >= ((depth < 52 ? 1023 : 1075 - depth) << 52) - 1 ||
        qbfc_bits_of(y) << 1 >= 1023UL << 53)
        return false;
    double scaled = t * qbfc_power_of_2((long)depth);
    c->T.low = (uint64_t)(long)scaled;
    c->theta = scaled - (double)(long)scaled;
    c->y = y;
    return true;
}

enum { QBFC_CHUNK = 64 }; /* of an array: its slopes are found first, on vectors */

/* Defines g(t, y) and array(out, t, y, count). value(c) is the file's formula for a cell that g_u
 * has filled in, off the ramps. Adding 0 takes the sign off a zero. */
#define QBFC_DOUBLES_V2(g, array, u, step, value)                                                  \
    QBFC_IN_LINE double qbfc_own_value(double t, double y, const double *slope)                    \
    {                                                                                              \
        qbfc_cell c = QBFC_FRESH_CELL(&(u), NULL, slope);                                          \
        if (__builtin_expect(qbfc_cell_at(&c, t, y), 1)) {                                         \
            g_u(&c);                                                                               \
            if (__builtin_expect(c.status == QBFC_OK && c.exponent >= -900, 1))                    \
                return value(&c) + 0.0;                                                            \
        }                                                                                          \
        return qbfc_with_care(&(u), g_u, step, t, y);                                              \
    }                                                                                              \
    QBFC_FLAT __attribute__((noinline)) double g(double t, double y)                               \
    {                                                                                              \
        return __builtin_expect(qbfc_is_read(&(u)), 1) ? qbfc_own_value(t, y, NULL)                \
                                                       : qbfc_first_call(&(u), g, t, y);           \
    }                                                                                              \
    QBFC_FLAT __attribute__((unused)) void array(double *out, const double *t, const double *y,    \
                                                 size_t count)                                     \
    {                                                                                              \
        double slopes[QBFC_CHUNK];                                                                 \
        qbfc_step_part *part = step;                                                               \
        bool plain = part != qbfc_sine || qbfc_block_ready(&(u)) != QBFC_OK;                       \
        size_t i = 0;                                                                              \
        for (; plain && i < count; i++)                                                            \
            out[i] = g(t[i], y[i]);                                                                \
        while (i < count) {                                                                        \
            size_t some = count - i < QBFC_CHUNK ? count - i : (size_t)QBFC_CHUNK;                 \
            qbfc_sine_slopes(slopes, t + i, some, (u).Q);                                          \
            for (size_t k = 0; k < some; k++, i++)                                                 \
                out[i] = qbfc_own_value(t[i], y[i], &slopes[k]);                                   \
        }                                                                                          \
    }

#ifdef __cplusplus
}
#endif

#endif

/* The part of the fast paths that is compiled with a generated file, so that its g_u and its
 * constants fold into one short function. It takes the common case: y lies in a flat zone, and
 * nothing is near underflow. runtime/fast/ has the rest. */
#ifndef QBFC_FAST_ENTRIES_H
#define QBFC_FAST_ENTRIES_H

#include "qbfc/generated.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- The steps in doubles, for 0 <= theta < 1 ---- */

/* The sine's S'(theta), to within 1.5625 ulps. */
QBFC_INTERNAL double qbfc_sine_slope(double theta);
/* The same bits for theta = t 2^Q mod 1, wherever 0 < t 2^Q < 2^52. */
QBFC_INTERNAL void qbfc_sine_slopes(double *out, const double *t, size_t count, unsigned long Q);
/* The smooth step's S'(theta) 2^exponent, to within 1 ulp. */
QBFC_INTERNAL double qbfc_smooth_slope(double theta, long exponent);
/* S''(theta), to within 2^-50 of its largest value. */
QBFC_INTERNAL double qbfc_sine_bend(double theta);
QBFC_INTERNAL double qbfc_smooth_bend(double theta);

/* ---- g_u in doubles ---- */

typedef void qbfc_cell_filler(qbfc_cell *c);

/* g_u anywhere: on a ramp, near underflow, or outside [0, 1]. */
QBFC_INTERNAL double qbfc_general_double(const qbfc_block *u, qbfc_cell_filler *g_u, bool smooth,
                                         double t, double y);
/* The amplifier of `amplified`, with the gain a, for t >= 1/2. */
QBFC_INTERNAL double qbfc_amplifier_in_doubles(const qbfc_block *u, unsigned long a, double t,
                                               double y);
/* For qbfc_fast_path. */
QBFC_INTERNAL bool qbfc_fast_mpfr(const qbfc_machine *machine, mpfr_ptr out, int *ternary,
                                  mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd);

/* For qbfc_parts. */
QBFC_INTERNAL bool qbfc_fast_integer(mpz_ptr answer, const qbfc_point *p);

typedef struct {
    qbfc_cell cell; /* first, since its reader knows this struct only by it */
    double theta, y;
    bool is_flat; /* g_u read no digit, or y lies strictly inside a flat zone */
} qbfc_flat_cell;

/* Here |y| < 1. If z is within 1/4 of an integer Y below 2^62, then z - Y has no rounding error. */
static inline void qbfc_read_flat_digit(qbfc_cell *c, unsigned long position, unsigned long width)
{
    qbfc_assert(width < 64);
    qbfc_flat_cell *flat = (qbfc_flat_cell *)c;
    double z = flat->y * qbfc_power_of_2(position < 1022 ? (long)position : 1022);
    long Y = __builtin_fabs(z) < 0x1p62 ? (long)(z + 0.5) : 0;
    flat->is_flat = position <= 1022 && __builtin_fabs(z - (double)Y) < 0.25;
    c->Y.low = (uint64_t)Y & ((1UL << width) - 1);
}

/* Whether 0 < t < 1, T < 2^52 and |y| < 1. From that T on, a double has theta = 0. */
QBFC_INLINE bool qbfc_flat_cell_applies(unsigned long Q, double t, double y)
{
    return Q <= 1022 && qbfc_bits_of(t) - 1 < ((Q < 52 ? 1023 : 1075 - Q) << 52) - 1 &&
           qbfc_bits_of(y) << 1 < 1023UL << 53;
}

/* Splits t exactly and runs g_u. Returns whether g_u is then G_here 2^exponent S'(theta), with no
 * underflow before the last rounding. */
QBFC_INLINE bool qbfc_fill_flat_cell(qbfc_flat_cell *flat, const qbfc_block *u,
                                     qbfc_cell_filler *g_u, double t, double y)
{
    if (__builtin_expect(!qbfc_flat_cell_applies(u->Q, t, y) || qbfc_block_ready(u) != QBFC_OK, 0))
        return false;
    qbfc_cell *c = &flat->cell;
    qbfc_cell_init(c, u, qbfc_read_flat_digit);
    double scaled = t * qbfc_power_of_2((long)u->Q);
    c->T.low = (uint64_t)(long)scaled;
    flat->theta = scaled - (double)(long)scaled;
    flat->y = y;
    flat->is_flat = true;
    g_u(c);
    /* Within these exponents, the power of two is a normal double and the product is finite. */
    return __builtin_expect(
        flat->is_flat && c->exponent >= -900 && c->exponent <= 1020 && abs(c->G_here) <= 1, 1);
}

/* `slope` is the sine's S'(theta) if that is known already, or NULL. */
QBFC_INLINE double qbfc_fast_double(const qbfc_block *u, qbfc_cell_filler *g_u, bool smooth,
                                    double t, double y, const double *slope)
{
    qbfc_flat_cell flat;
    if (!qbfc_fill_flat_cell(&flat, u, g_u, t, y))
        return qbfc_general_double(u, g_u, smooth, t, y);
    const qbfc_cell *c = &flat.cell;
    if (smooth)
        return c->G_here == 0
                   ? 0
                   : qbfc_unsigned_zero(c->G_here * qbfc_smooth_slope(flat.theta, c->exponent));
    double factor = c->G_here * qbfc_power_of_2(c->exponent);
    return qbfc_unsigned_zero(factor * (slope != NULL ? *slope : qbfc_sine_slope(flat.theta)));
}

enum { QBFC_CHUNK = 64 }; /* of an array: its slopes are found first, on vectors */

QBFC_INLINE void qbfc_fast_array(const qbfc_block *u, qbfc_cell_filler *g_u, bool smooth,
                                 double *out, const double *t, const double *y, size_t count)
{
    double slopes[QBFC_CHUNK];
    for (size_t i = 0; i < count;) {
        size_t some = count - i < QBFC_CHUNK ? count - i : (size_t)QBFC_CHUNK;
        if (!smooth)
            qbfc_sine_slopes(slopes, t + i, some, u->Q);
        for (size_t k = 0; k < some; k++, i++)
            out[i] = qbfc_fast_double(u, g_u, smooth, t[i], y[i], &slopes[k]);
    }
}

/* In a flat zone g does not depend on y, and its derivative in t is 2^(exponent + Q) G S''. */
QBFC_INLINE bool qbfc_fast_derivative(const qbfc_block *u, qbfc_cell_filler *g_u, bool smooth,
                                      double *out, double t, double y, bool in_t)
{
    qbfc_flat_cell flat;
    if (!qbfc_fill_flat_cell(&flat, u, g_u, t, y) || flat.cell.exponent + (long)u->Q > 1000)
        return false;
    *out = 0;
    if (in_t && flat.cell.G_here != 0) {
        double bend = smooth ? qbfc_smooth_bend(flat.theta) : qbfc_sine_bend(flat.theta);
        *out = qbfc_unsigned_zero(flat.cell.G_here *
                                  qbfc_power_of_2(flat.cell.exponent + (long)u->Q) * bend);
    }
    return true;
}

/* For 0 <= t < 1 and at most 2^53 cells, doubles hold the column and every edge exactly. */
QBFC_INLINE bool qbfc_fast_breakpoint(const qbfc_block *u, double *out, double t)
{
    bool is_inside = qbfc_bits_of(t) < qbfc_bits_of(1);
    if (!is_inside || u->Q > 53 || qbfc_block_ready(u) != QBFC_OK)
        return false;
    long column = (long)(t * qbfc_power_of_2((long)u->Q));
    *out = (double)(column + 1) * qbfc_power_of_2(-(long)u->Q);
    return true;
}

/* Defines the qbfc_fast_path `name`, for the block u on all of [0, 1]. Its four static functions
 * are those above, with the file's u, g_u and step filled in. */
#define QBFC_FAST_PATH(name, u, g_u, smooth)                                                       \
    __attribute__((flatten)) static double qbfc_##name##_value(double t, double y)                 \
    {                                                                                              \
        return qbfc_fast_double(&(u), g_u, smooth, t, y, NULL);                                    \
    }                                                                                              \
    __attribute__((flatten)) static void qbfc_##name##_values(double *out, const double *t,        \
                                                              const double *y, size_t count)       \
    {                                                                                              \
        qbfc_fast_array(&(u), g_u, smooth, out, t, y, count);                                      \
    }                                                                                              \
    __attribute__((flatten)) static bool qbfc_##name##_slope(double *out, double t, double y,      \
                                                             bool in_t)                            \
    {                                                                                              \
        return qbfc_fast_derivative(&(u), g_u, smooth, out, t, y, in_t);                           \
    }                                                                                              \
    static bool qbfc_##name##_next_edge(double *out, double t)                                     \
    {                                                                                              \
        return qbfc_fast_breakpoint(&(u), out, t);                                                 \
    }                                                                                              \
    QBFC_OWN_DATA(name)                                                                            \
    static const qbfc_fast_path name = {qbfc_##name##_value, qbfc_##name##_values,                 \
                                        qbfc_##name##_slope, qbfc_fast_mpfr,                       \
                                        qbfc_##name##_next_edge}

#ifdef __cplusplus
}
#endif

#endif

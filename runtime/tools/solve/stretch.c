/* y is held exactly, as whole digits, and g gets it rounded to a double. cell_method.c has the
 * argument for one cell; it needs only that both values of y lie on the same flat.
 *
 * Where row j >= 1 is active, we require that the digits before j are 0, that digit j is below
 * 2^44, and that the later ones add up to at most 3/32 of its unit. Rounding then moves y by less
 * than 2^-8 of a unit, and the flat reaches to 1/4.
 *
 * So y = 0 stands for y wherever no digit is read, or that digit is 0. g is first asked there, for
 * many cells at once.
 *
 * A stretch is run from y = 0, and accepted for the true y if that has no digit up to the stretch's
 * highest row, and the rest is again at most 3/32 of that row's unit. The true y is then within
 * 3/16 of the same whole digit in every cell, and g gives the same. So the order changes no bit. */
#include "tools/solve/solve.h"

#include <math.h>

enum {
    STRETCH_CHUNK = 64,     /* cells for one call of g on arrays */
    STRETCH_MOST_Q = 51,    /* a double names the middle of a cell */
    STRETCH_MOST_RHO = 1000 /* and holds the last digit's unit */
};

static const double stretch_slack = 3.0 / 32;

bool qbfc_stretch_measure(qbfc_digit_scale *scale, const qbfc_terrain *s)
{
    const qbfc_fast_path *fast = s->machine->parts->fast;
    if (s->whole == NULL || fast == NULL || fast->g == NULL || fast->g_array == NULL ||
        s->Q > STRETCH_MOST_Q || s->P > QBFC_STRETCH_ROWS ||
        qbfc_terrain_bits(s, s->P) > STRETCH_MOST_RHO)
        return false;
    memset(scale, 0, sizeof *scale);
    scale->block = s;
    scale->width = qbfc_power_of_2(-(long)s->Q);
    for (unsigned long j = 0; j <= s->P; j++)
        scale->unit[j] = qbfc_power_of_2(-qbfc_terrain_bits(s, j));
    for (unsigned long j = 0; j < s->P; j++)
        scale->gauge[j] = scale->width / scale->unit[j + 1] / s->step->peak;
    return true;
}

void qbfc_stretch_add(qbfc_digits *y, const qbfc_digit_scale *scale, long j, int64_t change)
{
    qbfc_assert(j >= 1 && j <= (long)scale->block->P);
    y->digit[j] += change;
    for (; j > 0; j--)
        y->from[j] = y->from[j + 1] + (double)y->digit[j] * scale->unit[j];
}

/* Whether the digits before `first` are 0, and those after j are small beside its unit. */
bool qbfc_stretch_is_flat(const qbfc_digits *y, const qbfc_digit_scale *scale, long first, long j)
{
    qbfc_assert(j >= 1 && first <= j + 1);
    int64_t earlier = 0;
    for (long i = 1; i < first; i++)
        earlier |= y->digit[i];
    return earlier == 0 && labs(y->digit[j]) < 1L << 44 &&
           fabs(y->from[j + 1]) <= stretch_slack * scale->unit[j];
}

/* Crosses a cell of row j, given g(t, 0) at its middle. In doubt, it leaves y as it was. */
static inline bool stretch_cross(qbfc_digits *y, const qbfc_digit_scale *scale, long j, double t,
                                 double slope)
{
    if (j < 0 || j >= (long)scale->block->P || (j > 0 && !qbfc_stretch_is_flat(y, scale, j, j)))
        return false;
    if (y->digit[j] != 0)
        slope = scale->block->machine->parts->fast->g(t, y->from[1]);
    if (qbfc_bits_of(slope) == 0)
        return true;
    double size = slope * scale->gauge[j];
    int change = (slope > 0) - (slope < 0);
    if (qbfc_is_nan(size) || fabs(size - change) > 0x1p-12)
        return false;
    qbfc_stretch_add(y, scale, j + 1, change);
    return true;
}

/* Crosses the cells from T to `end`. Returns the highest row that was active, and at least 0.
 * Returns -1 if a cell was in doubt. */
long qbfc_stretch_run(qbfc_digits *y, const qbfc_digit_scale *scale, uint64_t T, uint64_t end)
{
    qbfc_assert(T <= end && end <= 1UL << scale->block->Q);
    const qbfc_terrain *s = scale->block;
    double t[STRETCH_CHUNK], slopes[STRETCH_CHUNK];
    double zeros[STRETCH_CHUNK] = {0};
    long top = 0;
    while (T < end) {
        size_t count = end - T < STRETCH_CHUNK ? end - T : (size_t)STRETCH_CHUNK;
        for (int k = 0; k < STRETCH_CHUNK; k++)
            t[k] = ((double)(long)T + 0.5 + k) * scale->width;
        s->machine->parts->fast->g_array(slopes, t, zeros, count);
        for (size_t k = 0; k < count; k++, T++) {
            qbfc_natural column = {T, NULL};
            long j = qbfc_active_row(s->machine, s->whole, column);
            if (j <= 0 && qbfc_bits_of(slopes[k]) == 0)
                continue;
            if (!stretch_cross(y, scale, j, t[k], slopes[k]))
                return -1;
            top = j > top ? j : top;
        }
    }
    return top;
}

/* ---- To and from MPFR ---- */

/* False unless y is a sum of whole digits. */
bool qbfc_stretch_split(qbfc_digits *y, const qbfc_digit_scale *scale, mpfr_srcptr value)
{
    mpfr_t rest;
    mpfr_init2(rest, mpfr_get_prec(value));
    mpfr_set(rest, value, MPFR_RNDN);
    bool good = mpfr_sgn(rest) >= 0;
    for (long j = 1; good && j <= (long)scale->block->P; j++) {
        mpfr_mul_d(rest, rest, scale->unit[j - 1] / scale->unit[j], MPFR_RNDN);
        good = mpfr_cmp_d(rest, 0x1p52) < 0;
        qbfc_stretch_add(y, scale, j, good ? mpfr_get_si(rest, MPFR_RNDZ) : 0);
        mpfr_frac(rest, rest, MPFR_RNDN);
    }
    good = good && mpfr_zero_p(rest);
    mpfr_clear(rest);
    return good;
}

void qbfc_stretch_join(mpfr_ptr value, const qbfc_digits *y, const qbfc_digit_scale *scale)
{
    const qbfc_terrain *s = scale->block;
    MPFR_DECL_INIT(term, 64);
    mpfr_set_prec(value, qbfc_terrain_bits(s, s->P) + 64);
    mpfr_set_zero(value, 1);
    for (unsigned long j = 1; j <= s->P; j++) {
        mpfr_set_si_2exp(term, y->digit[j], -qbfc_terrain_bits(s, j), MPFR_RNDN);
        mpfr_add(value, value, term, MPFR_RNDN);
    }
}

/* The infinitely differentiable step, S(x) = 1 / (1 + exp(1/x - 1/(1 - x))). */
#include "core/step.h"

#include <math.h>

/* On (0, 1/2), with a = 1/x, c = 1/(1 - x) and E = exp(c - a):
 *     S = E / (1 + E),    S' = (a^2 + c^2) E / (1 + E)^2.
 * Below x = 2^-64 both are under 2^(-2^64). Above it a <= 2^64, so 72 more bits give the exponent
 * the absolute accuracy that E needs. */
static void smooth_enclose(qbfc_bounds *out, qbfc_number *x, int slope)
{
    if (qbfc_number_size(x) == 0) { /* S'(1/2) = 2 */
        qbfc_bounds_set_si(out, 2);
        return;
    }
    if (qbfc_number_size(x) <= -64) {
        qbfc_bounds_set_below(out, QBFC_FLOOR);
        return;
    }
    qbfc_bounds a, c, E, scratch;
    qbfc_bounds *all[] = {&a, &c, &E, &scratch};
    for (int i = 0; i < 4; i++) {
        qbfc_bounds_init(all[i], mpfr_get_prec(out->lo) + 72);
        qbfc_bounds_set_si(all[i], 1);
    }
    qbfc_bounds_set_number(&scratch, x);
    qbfc_bounds_div(&a, &scratch);
    qbfc_bounds_neg(&scratch);
    qbfc_bounds_add_si(&scratch, 1);
    qbfc_bounds_div(&c, &scratch);

    qbfc_bounds_mul(&E, &c);
    qbfc_bounds_neg(&E);
    qbfc_bounds_add(&E, &a);
    qbfc_bounds_set_constant(&scratch, mpfr_const_log2);
    qbfc_bounds_div(&E, &scratch);
    qbfc_bounds_exp2_neg(&E);

    qbfc_bounds_set_si(out, 1);
    qbfc_bounds_mul(out, &E);
    qbfc_bounds_add_si(&E, 1);
    qbfc_bounds_div(out, &E);
    if (slope) {
        qbfc_bounds_div(out, &E);
        qbfc_bounds_mul(&a, &a);
        qbfc_bounds_mul(&c, &c);
        qbfc_bounds_add(&a, &c);
        qbfc_bounds_mul(out, &a);
    }
    for (int i = 0; i < 4; i++)
        qbfc_bounds_clear(all[i]);
}

/* As above, and S'' = ((a^2 + c^2)^2 (1 - E) / (1 + E) + 2 (c^3 - a^3)) E / (1 + E)^2. 1/x reaches
 * 750 before a double underflows, so the error of that division is put back. */
static long double smooth_in_doubles(long double x, int derivative)
{
    long double a = 1 / x, c = 1 / (1 - x), sum = a * a + c * c;
    long double E = expl(-a) * expl(c - fmal(-a, x, 1) * a);
    if (derivative == 0)
        return E / (1 + E);
    if (derivative == 2)
        sum = sum * sum * (1 - E) / (1 + E) + 2 * (c * c * c - a * a * a);
    return sum * E / ((1 + E) * (1 + E));
}

static int smooth_steepest(mpfr_ptr out, mpfr_rnd_t up)
{
    return mpfr_set_ui(out, 8, up);
}

/* S(x) >= exp(-1/x) >= 2^(-2^(k+1)). */
static unsigned long smooth_least(unsigned long k)
{
    return k > 32 ? ULONG_MAX : 2UL << k;
}

const qbfc_step *qbfc_smooth(void)
{
    __extension__ static const qbfc_step step = {.smooth = true,
                                                 .peak = 2,
                                                 .bend = 10,
                                                 .steepest = smooth_steepest,
                                                 .least = smooth_least,
                                                 .enclose = smooth_enclose,
                                                 .in_doubles = smooth_in_doubles};
    return &step;
}

/* g beside one sine. The points are random, with y on the solution as a solver would have it; the
 * sines get the same theta, already reduced. */
#include "machine.h"
#include "race.h"
#include "random.h"

#if __has_include(<flint/arb.h>)
#include <flint/arb.h>
#else
#include <arb.h>
#endif

enum { MOST_POINTS = 2000 };

static struct {
    mpfr_t t, y, theta;
    arb_t ball;
} points[MOST_POINTS];
static int count;
static mpfr_t result;

#define OVER_POINTS(name, call)                                                                    \
    static double name(void)                                                                       \
    {                                                                                              \
        for (int i = 0; i < count; i++)                                                            \
            (call);                                                                                \
        return count;                                                                              \
    }

static arb_t ball;
OVER_POINTS(g_mpfr, qbf_g_mpfr(result, points[i].t, points[i].y, MPFR_RNDN))
OVER_POINTS(sine_mpfr, mpfr_sinpi(result, points[i].theta, MPFR_RNDN))
OVER_POINTS(sine_arb, arb_sin_pi(ball, points[i].ball, mpfr_get_prec(result)))

static void draw_points(long precision, int nonzero)
{
    mpz_t bits;
    mpz_init(bits);
    mpfr_set_prec(result, precision);
    count = precision <= 256 ? MOST_POINTS : precision <= 4096 ? 100 : 3;
    for (int i = 0; i < count;) {
        mpfr_ptr t = points[i].t, y = points[i].y, theta = points[i].theta;
        mpfr_set_prec(t, precision);
        mpfr_set_prec(y, precision);
        mpfr_set_prec(theta, precision);
        random_bits(bits, (unsigned long)precision);
        mpfr_set_z_2exp(t, bits, -precision, MPFR_RNDN);
        qbf_h_mpfr(y, t, MPFR_RNDN);
        mpfr_mul_2ui(theta, t, qbf_machine.Q, MPFR_RNDN);
        mpfr_frac(theta, theta, MPFR_RNDN);
        arf_set_mpfr(arb_midref(points[i].ball), theta);
        qbf_g_mpfr(result, t, y, MPFR_RNDN);
        i += (mpfr_sgn(result) != 0) == nonzero;
    }
    mpz_clear(bits);
}

int main(void)
{
    mpfr_init(result);
    arb_init(ball);
    for (int i = 0; i < MOST_POINTS; i++) {
        mpfr_inits(points[i].t, points[i].y, points[i].theta, (mpfr_ptr)NULL);
        arb_init(points[i].ball);
    }
    static const long precisions[] = {64, 256, 4096, 65536};
    for (int i = 0; i < 4; i++) {
        char what[64];
        snprintf(what, sizeof what, "`qbf_g_mpfr`, %ld bits", precisions[i]);
        draw_points(precisions[i], 1);
        race(what, g_mpfr, "`mpfr_sinpi`", sine_mpfr);
        if (i < 2)
            race(what, g_mpfr, "`arb_sin_pi`", sine_arb);
    }
    draw_points(64, 0);
    race("`qbf_g_mpfr` where g = 0", g_mpfr, "`mpfr_sinpi`", sine_mpfr);
    return 0;
}

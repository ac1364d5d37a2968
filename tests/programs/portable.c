/* Holds a portable machine to the full one, and says what differs. The argument is the relative
 * error that g may have, or 0 for 4 ulps. */
#include "full.h"
#include "small.h"

#include <math.h>
#include <stdlib.h>

static double draw(unsigned long *state)
{
    *state = *state * 6364136223846793005 + 1442695040888963407;
    return (double)(*state >> 11) * 0x1p-53;
}

static int differs(const char *what, double t, double y, double got, double wanted, double allowed)
{
    if (fabs(got - wanted) <= allowed || (isnan(got) && isnan(wanted)))
        return 0;
    printf("%s(%a, %a) is %a, not %a\n", what, t, y, got, wanted);
    return 1;
}

static double exactly(double t, double y)
{
    MPFR_DECL_INIT(time, 53);
    MPFR_DECL_INIT(value, 53);
    mpfr_set_d(time, t, MPFR_RNDN);
    mpfr_set_d(value, y, MPFR_RNDN);
    full_g_mpfr(value, time, value, MPFR_RNDN);
    return mpfr_get_d(value, MPFR_RNDN);
}

int main(int argc, char **argv)
{
    static const double odd[] = {0, 1, -1, 0.5, 2, INFINITY, -INFINITY, NAN};
    double relative = argc > 1 ? strtod(argv[1], NULL) : 0;
    unsigned long state = 1;
    int faults = small_Q != full_machine.Q || small_rho != full_machine.rho, moving = 0;
    for (int i = 0; i < 4000 && faults < 5; i++) {
        double t = i % 97 ? draw(&state) : odd[i % 8];
        double y = i % 89 ? ldexp(9 * draw(&state) - 2, -(i % small_P) * small_log2_B) : odd[i % 8];
        double g = exactly(t, y), h = full_h(t), dt = full_g_dt(t, y), dy = full_g_dy(t, y);
        double ulp = nextafter(fabs(g), INFINITY) - fabs(g);
        faults += differs("g", t, y, small_g(t, y), g, fmax(3.5 * ulp, relative * fabs(g)));
        faults += differs("h", t, 0, small_h(t), h, 0x1p-40 * h + 0x1p-1070);
        faults += differs("g_dt", t, y, small_g_dt(t, y), dt, 0x1p-30 * fabs(dt) + 0x1p-200);
        faults += differs("g_dy", t, y, small_g_dy(t, y), dy, 0x1p-30 * fabs(dy) + 0x1p-200);
        faults += differs("next", t, 0, small_next_breakpoint(t), full_next_breakpoint(t), 0);
        moving += g != 0;
    }
    mpfr_free_cache();
    return faults > 0 || moving < 100;
}

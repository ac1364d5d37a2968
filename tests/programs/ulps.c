/* Fails unless the paper's example in doubles is within 1.5 ulps of MPFR, in row 0 and on ramps. */
#include "f.h"

#include <math.h>

int main(void)
{
    mpfr_t t, y, error;
    mpfr_inits2(100, t, y, error, (mpfr_ptr)NULL);
    double worst = 0;
    for (int i = 1; i < 40000; i++) {
        double time = ((i % 2 ? 12 : 3) + i / 40000.0) / 32, height = i % 997 / 340000.0;
        mpfr_set_d(t, time, MPFR_RNDN);
        mpfr_set_d(y, height, MPFR_RNDN);
        qbf_g_mpfr(error, t, y, MPFR_RNDN);
        if (mpfr_zero_p(error) || mpfr_get_exp(error) < -900)
            continue;
        long ulp = mpfr_get_exp(error) - 53;
        mpfr_sub_d(error, error, qbf_g(time, height), MPFR_RNDN);
        mpfr_div_2si(error, error, ulp, MPFR_RNDN);
        worst = fmax(worst, fabs(mpfr_get_d(error, MPFR_RNDN)));
    }
    mpfr_clears(t, y, error, (mpfr_ptr)NULL);
    mpfr_free_cache();
    return !(worst > 0.4 && worst < 1.5);
}

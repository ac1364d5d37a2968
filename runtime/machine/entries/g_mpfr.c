/* g on MPFR numbers and on doubles. */
#include "fast/fast.h"
#include "machine/machine.h"
#include "machine/numbers/numbers.h"

int qbfc_g_plain(const qbfc_program *program, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y,
                 mpfr_rnd_t rnd)
{
    if (mpfr_nan_p(t) || mpfr_nan_p(y)) {
        mpfr_set_nan(out);
        return 0;
    }
    qbfc_point p;
    qbfc_point_init(&p, program, QBFC_EXACTLY);
    qbfc_number_set_mpfr(&p.t, t);
    qbfc_number_set_mpfr(&p.y, y);
    qbfc_evaluate(&p);
    int ternary = 0;
    /* Like a sine, a g that keeps answers is periodic in y and has no limit at infinity. */
    if (mpfr_inf_p(y) && p.row > 0 && p.layout->stored_answer != NULL && qbfc_number_sign(&p.theta))
        mpfr_set_nan(out);
    else
        ternary = qbfc_round_mpfr(out, qbfc_point_value(&p), rnd);
    qbfc_point_clear(&p);
    return ternary;
}

int qbfc_program_mpfr(const qbfc_program *program, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y,
                      mpfr_rnd_t rnd)
{
    int ternary;
    if (qbfc_fast_mpfr(program, out, &ternary, t, y, rnd))
        return ternary;
    return qbfc_g_plain(program, out, t, y, rnd);
}

/* A subnormal result is rounded twice, which is still within one ulp. */
double qbfc_program_double(const qbfc_program *program, double t, double y)
{
    qbfc_range caller = qbfc_range_widen();
    mpfr_t time, height;
    mpfr_inits2(53, time, height, (mpfr_ptr)NULL);
    mpfr_set_d(time, t, MPFR_RNDN);
    mpfr_set_d(height, y, MPFR_RNDN);
    qbfc_g_plain(program, height, time, height, MPFR_RNDN);
    double value = mpfr_get_d(height, MPFR_RNDN);
    mpfr_clears(time, height, (mpfr_ptr)NULL);
    qbfc_range_restore(caller);
    return value;
}

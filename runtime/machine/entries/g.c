/* g on MPFR numbers and on doubles: the exact value, rounded. A machine's fast path gets the first
 * try, and under -DQBFC_CHECKED its result is compared with the plain one. */
#include "machine/machine.h"

int qbfc_plain_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y,
                    mpfr_rnd_t rnd)
{
    if (mpfr_nan_p(t) || mpfr_nan_p(y)) {
        mpfr_set_nan(out);
        return 0;
    }
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    qbfc_number_set_mpfr(&p.t, t);
    qbfc_number_set_mpfr(&p.y, y);
    qbfc_evaluate(&p);
    int ternary = 0;
    /* Like a sine, a g that folds y is periodic in y and has no limit at infinity. */
    if (mpfr_inf_p(y) && p.row > 0 && p.segment.folds && qbfc_number_sign(&p.theta))
        mpfr_set_nan(out);
    else
        ternary = qbfc_round_mpfr(out, qbfc_point_value(&p), rnd);
    qbfc_point_clear(&p);
    return ternary;
}

/* `out` may be t or y, so the fast path first runs on a copy of it. */
static bool g_paths_agree(const qbfc_machine *machine, mpfr_srcptr out, mpfr_srcptr t,
                          mpfr_srcptr y, mpfr_rnd_t rnd)
{
    mpfr_flags_t flags = mpfr_flags_save();
    mpfr_t fast;
    mpfr_t plain;
    mpfr_inits2(mpfr_get_prec(out), fast, plain, (mpfr_ptr)NULL);
    int ternary = 0;
    bool agree = !machine->parts->fast->g_mpfr(machine, fast, &ternary, t, y, rnd);
    if (!agree) {
        int side = qbfc_plain_mpfr(machine, plain, t, y, rnd);
        agree = mpfr_nan_p(plain) || /* for want of memory, or past a limit */
                (mpfr_equal_p(fast, plain) && (side > 0) == (ternary > 0) &&
                 (side < 0) == (ternary < 0));
    }
    mpfr_clears(fast, plain, (mpfr_ptr)NULL);
    mpfr_flags_restore(flags, MPFR_FLAGS_ALL);
    return agree;
}

int qbfc_g_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y,
                mpfr_rnd_t rnd)
{
    if (qbfc_is_stale(machine))
        return qbfc_round_failure(out);
    int ternary;
    if (machine->parts->fast != NULL && machine->parts->fast->g_mpfr != NULL) {
        qbfc_assert(!qbfc_is_comparison_due() || g_paths_agree(machine, out, t, y, rnd));
        if (machine->parts->fast->g_mpfr(machine, out, &ternary, t, y, rnd))
            return ternary;
    }
    return qbfc_plain_mpfr(machine, out, t, y, rnd);
}

/* A subnormal result is rounded twice, which is still within one ulp. */
double qbfc_plain_double(const qbfc_machine *machine, double t, double y)
{
    qbfc_range caller = qbfc_range_widen();
    mpfr_t time, height;
    mpfr_inits2(53, time, height, (mpfr_ptr)NULL);
    mpfr_set_d(time, t, MPFR_RNDN);
    mpfr_set_d(height, y, MPFR_RNDN);
    qbfc_plain_mpfr(machine, height, time, height, MPFR_RNDN);
    double value = mpfr_get_d(height, MPFR_RNDN);
    mpfr_clears(time, height, (mpfr_ptr)NULL);
    qbfc_range_restore(caller);
    return qbfc_unsigned_zero(value);
}

/* The fast value is within 2 ulps, and the plain one within 1. */
static bool g_is_near_plain(const qbfc_machine *machine, double t, double y, double fast)
{
    double plain = qbfc_plain_double(machine, t, y);
    return qbfc_is_nan(plain) || fast == plain ||
           fabs(fast - plain) <= 3 * fmax(fabs(plain) * 0x1p-52, 0x1p-1074);
}

double qbfc_g(const qbfc_machine *machine, double t, double y)
{
    if (qbfc_is_stale(machine))
        return NAN;
    if (machine->parts->fast == NULL || machine->parts->fast->g == NULL)
        return qbfc_plain_double(machine, t, y);
    double value = machine->parts->fast->g(t, y);
    qbfc_assert(!qbfc_is_comparison_due() || g_is_near_plain(machine, t, y, value));
    return value;
}

/* Under -DQBFC_CHECKED, the first of the values is compared, before `out` can overwrite t or y. */
void qbfc_g_array(const qbfc_machine *machine, double *out, const double *t, const double *y,
                  size_t count)
{
    if (qbfc_is_stale(machine) || machine->parts->fast == NULL ||
        machine->parts->fast->g_array == NULL) {
        for (size_t i = 0; i < count; i++)
            out[i] = qbfc_g(machine, t[i], y[i]);
        return;
    }
    bool compares = count > 0 && qbfc_is_comparison_due();
    double first = compares ? qbfc_g(machine, t[0], y[0]) : 0;
    machine->parts->fast->g_array(out, t, y, count);
    qbfc_assert(!compares || qbfc_is_nan(first) || qbfc_bits_of(out[0]) == qbfc_bits_of(first));
    (void)first; /* Only the assertion reads it. */
}

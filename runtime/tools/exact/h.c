/* The exact solution, in each form that callers want. */
#include "machine/machine.h"
#include "tools/exact/exact.h"

#include <math.h>
#include <string.h>

static __thread const qbfc_watch *h_watch;

void qbfc_watch_h(const qbfc_watch *watch)
{
    h_watch = watch;
}

/* The search of a client's call: on all cores, and under this thread's watch. */
static qbfc_effort h_effort(void)
{
    qbfc_effort effort;
    memset(&effort, 0, sizeof effort);
    if (h_watch != NULL)
        effort.watch = *h_watch;
    return effort;
}

int qbfc_h_bounds(const qbfc_machine *machine, qbfc_bounds *out, const qbfc_number *t,
                  qbfc_effort *effort)
{
    qbfc_solution s;
    qbfc_solution_init(&s, machine, QBFC_EXACTLY, t, effort);
    int status = qbfc_solution_value(&s).enclose(out, &s);
    qbfc_solution_clear(&s);
    return status;
}

int qbfc_h_integer(const qbfc_machine *machine, mpz_ptr out, unsigned long m, const qbfc_number *t,
                   qbfc_effort *effort)
{
    if (m > QBFC_MAX_M)
        return qbfc_past_limit(QBFC_LIMIT_OF_M);
    qbfc_solution s;
    qbfc_solution_init(&s, machine, m, t, effort);
    int status = qbfc_round_integer(out, m, qbfc_solution_value(&s));
    qbfc_solution_clear(&s);
    return status;
}

static long h_steepness(const qbfc_machine *machine)
{
    qbfc_number start, end;
    qbfc_number_init(&start);
    qbfc_number_init(&end);
    qbfc_number_set_si(&end, 1, 0);
    long size = qbfc_g_size(machine, &start, &end);
    qbfc_number_clear(&start);
    qbfc_number_clear(&end);
    return size;
}

/* h's slope is g. In units of 2^-m, t costs at most 1/8, what is negligible 1/16 and the arithmetic
 * 1/16, so the nearest integer is the floor or the ceiling. */
int qbfc_h_from_name(const qbfc_machine *machine, mpz_ptr out, unsigned long m, qbfc_name t,
                     qbfc_effort *effort)
{
    long steepness = h_steepness(machine);
    if (m > QBFC_MAX_M || (long)m + steepness > QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    long bits = (long)m + 3 + steepness;
    qbfc_number time;
    qbfc_number_init(&time);
    int status = qbfc_number_ask(&time, t, bits < 0 ? 0 : (unsigned long)bits);
    if (status == QBFC_OK)
        status = qbfc_h_integer(machine, out, m, &time, effort);
    qbfc_number_clear(&time);
    return status;
}

int qbfc_h_oracle(const qbfc_machine *machine, mpz_ptr out, unsigned long m, qbfc_name t)
{
    if (qbfc_is_stale(machine))
        return QBFC_BAD_TABLE;
    qbfc_effort effort = h_effort();
    return qbfc_h_from_name(machine, out, m, t, &effort);
}

int qbfc_h_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t, mpfr_rnd_t rnd)
{
    if (qbfc_is_stale(machine))
        return qbfc_round_failure(out);
    if (mpfr_nan_p(t)) {
        mpfr_set_nan(out);
        return 0;
    }
    qbfc_effort effort = h_effort();
    qbfc_number time;
    qbfc_number_init(&time);
    qbfc_number_set_mpfr(&time, t);
    qbfc_solution s;
    qbfc_solution_init(&s, machine, QBFC_EXACTLY, &time, &effort);
    s.strict = true;
    int ternary = qbfc_round_mpfr(out, qbfc_solution_value(&s), rnd);
    qbfc_solution_clear(&s);
    qbfc_number_clear(&time);
    return ternary;
}

/* Reads no row that is below the precision of a double, or below the least one. */
double qbfc_h(const qbfc_machine *machine, double t)
{
    if (qbfc_is_stale(machine) || qbfc_is_nan(t))
        return NAN;
    qbfc_range caller = qbfc_range_widen();
    qbfc_effort effort = h_effort();
    qbfc_bounds value;
    qbfc_bounds_init(&value, 80);
    qbfc_number time;
    qbfc_number_init(&time);
    mpfr_set_d(value.lo, t, MPFR_RNDN);
    qbfc_number_set_mpfr(&time, value.lo);
    qbfc_solution s;
    qbfc_solution_init(&s, machine, 1074, &time, &effort);
    int status = qbfc_solution_value(&s).enclose(&value, &s);
    mpfr_mul_2si(value.lo, value.lo, value.scale, MPFR_RNDN);
    double h = status == QBFC_OK ? fabs(mpfr_get_d(value.lo, MPFR_RNDN)) : NAN;
    qbfc_solution_clear(&s);
    qbfc_number_clear(&time);
    qbfc_bounds_clear(&value);
    qbfc_range_restore(caller);
    return h;
}

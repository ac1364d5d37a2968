/* qbfc_solve: from a machine and a precision to a problem that a method can take.
 *
 * If no error grows by more than 2^growth, and bits = m + growth + 3, then a method's local errors
 * of 3 2^-bits in all come to 3/8 of 2^-m. The part of the interval that is left out adds 1/4,
 * and rounding y to the caller's precision 1/16. */
#include "tools/solve/solve.h"

#include <math.h>

static int solve_by_segments(const qbfc_machine *machine, qbfc_method method, qbfc_ivp *p)
{
    qbfc_terrain s;
    int status = qbfc_terrain_init(&s, machine);
    if (status != QBFC_OK)
        return status;
    qbfc_collocation c;
    qbfc_collocation_init(&c, p->bits);
    mpfr_t end;
    mpfr_init2(end, 64);
    qbfc_copy_exactly(end, p->end);
    qbfc_ivp_expect(p, qbfc_log2_cells(&s, p->t, end));

    while (status == QBFC_OK && mpfr_less_p(p->t, end) &&
           (status = qbfc_terrain_at(&s, p->t)) == QBFC_OK) {
        qbfc_copy_exactly(p->end, mpfr_less_p(s.end, end) ? s.end : end);
        if (s.is_block) /* qbfc_log2_cells only samples times, and may have missed this block. */
            qbfc_ivp_expect(p, qbfc_log2_span(p->t, p->end) + (double)s.depth);
        if (s.is_empty) {
            qbfc_copy_exactly(p->t, p->end);
            p->done++;
            status = qbfc_ivp_tick(p, 1);
        } else {
            if (method == QBFC_CELL)
                status = qbfc_cross_stretches(&s, p);
            if (status == QBFC_OK && mpfr_less_p(p->t, p->end))
                status = method == QBFC_CELL ? qbfc_cell_method(&s, &c, p) : qbfc_gauss(&c, p);
        }
    }
    mpfr_clear(end);
    qbfc_collocation_clear(&c);
    qbfc_terrain_clear(&s);
    return status;
}

/* A step of width d errs by at most M d^2 / 2, where M bounds |y''|. Outside amplifiers g's slope
 * in y is at most 1/4, so errors grow there by at most e^(1/4) < 1.3. That is 0.65 of 2^growth. So
 * with d = 2^(1 - m - growth) / M the steps cost 0.65 of 2^-m, and their rounding 1/4 of it.
 * `universal` also leaves out the end of the interval, for another 1/4. But its growth is 2, so its
 * steps cost only 0.33. */
static int solve_by_euler(const qbfc_machine *machine, qbfc_ivp *p)
{
    long depth = qbfc_log2_bend(machine, p->end) + p->bits - 4;
    return qbfc_euler(p, depth > 0 ? depth : 0);
}

/* g is 0 outside [0, 1]. Where blocks never end, |g| <= 2^-k beyond 1 - 2^-k, so that all the
 * rest changes y by at most 4^-k. */
static void solve_trim(const qbfc_machine *machine, qbfc_ivp *p, unsigned long m)
{
    long k = (long)(m + 3) / 2;
    mpfr_t last;
    mpfr_init2(last, k);
    mpfr_set_ui(last, 1, MPFR_RNDN);
    if (machine->parts->layout()->endless)
        mpfr_nextbelow(last);
    if (mpfr_greater_p(p->end, last)) {
        p->is_exact = !machine->parts->layout()->endless;
        qbfc_copy_exactly(p->end, last);
    }
    if (mpfr_sgn(p->t) < 0)
        mpfr_set_zero(p->t, 1);
    mpfr_clear(last);
}

static int solve_problem(const qbfc_machine *machine, qbfc_method method, qbfc_ivp *p,
                         unsigned long m)
{
    solve_trim(machine, p, m);
    if (!mpfr_less_p(p->t, p->end))
        return QBFC_OK;
    double bits = (double)m + qbfc_log2_growth(machine, p->end, m) + 3;
    if (bits + 64 > (double)QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    p->bits = (long)bits;
    p->is_exact = p->is_exact && method == QBFC_CELL;
    switch (method) {
    case QBFC_EULER: return solve_by_euler(machine, p);
    case QBFC_PICARD: return qbfc_picard(p, qbfc_overview_of(machine).rounds);
    default: return solve_by_segments(machine, method, p);
    }
}

static bool solve_fits(mpfr_srcptr x, const qbfc_range *range)
{
    return mpfr_zero_p(x) || (mpfr_get_exp(x) >= range->emin && mpfr_get_exp(x) <= range->emax);
}

static int solve_check(const qbfc_machine *machine, qbfc_method method, mpfr_srcptr t,
                       mpfr_srcptr y, mpfr_srcptr end, unsigned long m)
{
    if (qbfc_is_stale(machine))
        return QBFC_BAD_TABLE;
    if (qbfc_method_objection(machine, method))
        return QBFC_NOT_APPLICABLE;
    if (!mpfr_number_p(t) || !mpfr_number_p(y) || !mpfr_number_p(end) || mpfr_less_p(end, t))
        return QBFC_BAD_ARGUMENT;
    return m > (unsigned long)QBFC_MAX_BITS ? QBFC_TOO_LARGE : QBFC_OK;
}

int qbfc_solve_with(const qbfc_machine *machine, qbfc_method method, mpfr_ptr t, mpfr_ptr y,
                    mpfr_srcptr end, unsigned long m, const qbfc_watch *watch, qbfc_run *run)
{
    int status = solve_check(machine, method, t, y, end, m);
    if (status != QBFC_OK)
        return status;
    if (method == QBFC_FASTEST)
        method = qbfc_fastest_method(machine);

    qbfc_range caller = qbfc_range_widen();
    qbfc_ivp p;
    qbfc_ivp_init(&p, 0, watch);
    p.workers = run->workers;
    p.f = machine->g_mpfr;
    p.next_breakpoint = machine->next_breakpoint_mpfr;
    qbfc_copy_exactly(p.t, t);
    qbfc_copy_exactly(p.y, y);
    qbfc_copy_exactly(p.end, end);
    status = solve_problem(machine, method, &p, m);
    if (status == QBFC_OK)
        qbfc_copy_exactly(p.t, end);
    if (solve_fits(p.t, &caller) && solve_fits(p.y, &caller)) {
        qbfc_copy_exactly(t, p.t);
        qbfc_copy_exactly(y, p.y);
    } else {
        status = QBFC_TOO_LARGE;
    }
    run->is_exact = p.is_exact;
    run->growth = p.bits > 0 ? p.bits - (long)m - 3 : 0;
    qbfc_ivp_clear(&p);
    qbfc_range_restore(caller);
    return status;
}

/* Whether rounding x to nearest, at this precision, moves it by at most 2^-bits. */
static bool solve_rounds_within(mpfr_srcptr x, mpfr_prec_t precision, long bits)
{
    return mpfr_min_prec(x) <= precision || mpfr_get_exp(x) - precision - 1 <= -bits;
}

/* A solution moves by at most 1 along h, so it is taken to stay below 2 max(|y|, 1). One that
 * grows further is caught when it is stored. */
static bool solve_has_room(mpfr_srcptr t, mpfr_srcptr y, mpfr_srcptr end, unsigned long m)
{
    long size = mpfr_regular_p(y) && mpfr_get_exp(y) > 0 ? mpfr_get_exp(y) + 1 : 1;
    return mpfr_min_prec(end) <= mpfr_get_prec(t) && mpfr_get_prec(y) - size >= (long)m + 3;
}

/* The work is done on copies. If it stops short of the end, its state is stored only if the error
 * of rounding y, times the growth on the rest of the way, is at most 1/16 of 2^-m. Otherwise (t, y)
 * stay as they came. */
int qbfc_solve(const qbfc_machine *machine, qbfc_method method, mpfr_ptr t, mpfr_ptr y,
               mpfr_srcptr end, unsigned long m, const qbfc_watch *watch)
{
    int status = solve_check(machine, method, t, y, end, m);
    if (status != QBFC_OK)
        return status;
    if (!solve_has_room(t, y, end, m))
        return QBFC_TOO_FEW_BITS;

    mpfr_flags_t flags = mpfr_flags_save();
    mpfr_t time;
    mpfr_t value;
    mpfr_inits2(MPFR_PREC_MIN, time, value, (mpfr_ptr)NULL);
    qbfc_copy_exactly(time, t);
    qbfc_copy_exactly(value, y);
    qbfc_run run = {NULL, false, 0};
    status = qbfc_solve_with(machine, method, time, value, end, m, watch, &run);
    long bits = (long)m + 4 + (status == QBFC_OK ? 0 : run.growth);
    if (mpfr_min_prec(time) <= mpfr_get_prec(t) &&
        solve_rounds_within(value, mpfr_get_prec(y), bits)) {
        mpfr_set(t, time, MPFR_RNDN);
        mpfr_set(y, value, MPFR_RNDN);
    } else if (status == QBFC_OK) {
        status = QBFC_TOO_FEW_BITS;
    }
    mpfr_clears(time, value, (mpfr_ptr)NULL);
    mpfr_flags_restore(flags, MPFR_FLAGS_ALL);
    return status;
}

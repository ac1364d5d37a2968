/* qbfc_solve: from a machine and a precision to a problem that a method can take.
 *
 * If no error grows by more than 2^growth, and bits = m + growth + 3, then a method's local errors
 * of 3 2^-bits in all come to 3/8 of 2^-m. The part of the interval that is left out adds 1/4. */
#include "solve/solve.h"

#include "compat/translate.h"
#include "solve/cell_method.h"
#include "solve/stretch.h"

#include <math.h>

static int solve_by_segments(const qbfc_program *program, qbfc_method method, qbfc_ivp *p)
{
    qbfc_survey s;
    int status = qbfc_survey_init(&s, program);
    if (status != QBFC_OK)
        return status;
    qbfc_collocation c;
    qbfc_collocation_init(&c, p->bits);
    mpfr_t end;
    mpfr_init2(end, 64);
    qbfc_copy_exactly(end, p->end);
    qbfc_ivp_expect(p, qbfc_log2_cells(&s, p->t, end));

    while (status == QBFC_OK && mpfr_less_p(p->t, end) &&
           (status = qbfc_survey_at(&s, p->t)) == QBFC_OK) {
        qbfc_copy_exactly(p->end, mpfr_less_p(s.end, end) ? s.end : end);
        if (s.is_block) /* the sample may have missed it */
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
    qbfc_survey_clear(&s);
    return status;
}

/* A step of width d errs by at most M d^2 / 2, where M bounds |y''|. Errors grow by less than
 * 0.65 2^growth, as e^(1/4) < 1.3. So with d = 2^(1 - m - growth) / M the steps cost 0.65 of 2^-m,
 * and their rounding 1/4 of it. */
static int solve_by_euler(const qbfc_program *program, qbfc_ivp *p)
{
    long depth = qbfc_overview_of(program).log2_bend + p->bits - 4;
    return qbfc_euler(p, depth > 0 ? depth : 0);
}

static void solve_kernel(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr tau, mpfr_srcptr y,
                         const void *problem)
{
    (void)t;
    ((const qbfc_ivp *)problem)->f(out, tau, y, MPFR_RNDN);
}

static int solve_by_picard(const qbfc_program *program, qbfc_ivp *p)
{
    qbfc_volterra kernel = {solve_kernel, p, 1, qbfc_overview_of(program).rounds};
    return qbfc_picard(p, &kernel);
}

/* g is 0 outside [0, 1]. Where blocks never end, |g| <= 2^-k beyond 1 - 2^-k, so that all the
 * rest changes y by at most 4^-k. */
static void solve_trim(const qbfc_program *program, qbfc_ivp *p, unsigned long m)
{
    long k = (long)(m + 3) / 2;
    mpfr_t last;
    mpfr_init2(last, k);
    mpfr_set_ui(last, 1, MPFR_RNDN);
    if (program->layout()->endless)
        mpfr_nextbelow(last);
    if (mpfr_greater_p(p->end, last))
        qbfc_copy_exactly(p->end, last);
    if (mpfr_sgn(p->t) < 0)
        mpfr_set_zero(p->t, 1);
    mpfr_clear(last);
}

static int solve_problem(const qbfc_program *program, qbfc_method method, qbfc_ivp *p,
                         unsigned long m)
{
    solve_trim(program, p, m);
    if (!mpfr_less_p(p->t, p->end))
        return QBFC_OK;
    double bits = (double)m + qbfc_log2_growth(program, p->end, m) + 3;
    if (bits + 64 > (double)QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    p->bits = (long)bits;
    switch (method) {
    case QBFC_EULER: return solve_by_euler(program, p);
    case QBFC_PICARD: return solve_by_picard(program, p);
    default: return solve_by_segments(program, method, p);
    }
}

static int solve_fits(mpfr_srcptr x, const qbfc_range *range)
{
    return mpfr_zero_p(x) || (mpfr_get_exp(x) >= range->emin && mpfr_get_exp(x) <= range->emax);
}

int qbfc_solve(const qbfc_machine *machine, qbfc_method method, mpfr_ptr t, mpfr_ptr y,
               mpfr_srcptr end, unsigned long m, const qbfc_watch *watch)
{
    return qbfc_solve_with(machine, method, t, y, end, m, watch, NULL);
}

int qbfc_solve_with(const qbfc_machine *machine, qbfc_method method, mpfr_ptr t, mpfr_ptr y,
                    mpfr_srcptr end, unsigned long m, const qbfc_watch *watch,
                    const qbfc_hands *hands)
{
    qbfc_translation room;
    const qbfc_program *program = qbfc_translate(&room, machine);
    if (qbfc_method_objection(program, method))
        return QBFC_NOT_APPLICABLE;
    if (!mpfr_number_p(t) || !mpfr_number_p(y) || !mpfr_number_p(end) || mpfr_less_p(end, t))
        return QBFC_BAD_ARGUMENT;
    if (m > (unsigned long)QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    if (method == QBFC_FASTEST)
        method = qbfc_fastest_method(program);

    qbfc_range caller = qbfc_range_widen();
    qbfc_ivp p;
    qbfc_ivp_init(&p, 0, watch);
    p.hands = hands;
    p.f = machine->g_mpfr;
    p.next_breakpoint = machine->next_breakpoint_mpfr;
    qbfc_copy_exactly(p.t, t);
    qbfc_copy_exactly(p.y, y);
    qbfc_copy_exactly(p.end, end);
    int status = solve_problem(program, method, &p, m);
    if (status == QBFC_OK)
        qbfc_copy_exactly(p.t, end);
    if (solve_fits(p.t, &caller) && solve_fits(p.y, &caller)) {
        qbfc_copy_exactly(t, p.t);
        qbfc_copy_exactly(y, p.y);
    } else {
        status = QBFC_TOO_LARGE;
    }
    qbfc_ivp_clear(&p);
    qbfc_range_restore(caller);
    return status;
}

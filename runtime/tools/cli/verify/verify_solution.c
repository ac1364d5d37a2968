/* Conditions 1 and 5, which concern the values of h. */
#include "tools/cli/frame/cli.h"
#include "tools/cli/verify/probe.h"
#include "tools/exact/exact.h"
#include "tools/solve/solve.h"

enum {
    SOLUTION_SPARE_BITS = 16,
    /* log2 of the most cells to integrate over, and of the words of the formula to read on
     * the way */
    SOLUTION_BY_CELL = 19,
    SOLUTION_BY_GAUSS = 9,
    SOLUTION_WORDS = 28
};

/* On each segment, h stays within that segment's own scale of where the block began. */
void qbfc_verify_range(qbfc_probe *probe)
{
    mpfr_t start, h;
    mpfr_inits2(64, start, h, (mpfr_ptr)NULL);
    qbfc_probe_h(probe, start, &probe->view.reduction.origin,
                 (long)probe->view.point.segment.scale + SOLUTION_SPARE_BITS);
    while (qbfc_probe_next(probe, true)) {
        long scale = (long)probe->point.segment.scale;
        qbfc_probe_h(probe, h, &probe->point.t, scale + SOLUTION_SPARE_BITS);
        if (!qbfc_within(h, start, -scale))
            qbfc_probe_fault(probe, "h is out of range", &probe->point.t);
    }
    mpfr_clears(start, h, (mpfr_ptr)NULL);
}

static void solution_check_reduction(qbfc_probe *probe, mpz_srcptr answer)
{
    const qbfc_reduction *r = &probe->view.reduction;
    mpz_t read;
    mpz_init(read);
    if (probe->status == QBFC_OK)
        probe->status = qbfc_h_integer(probe->cli->machine, read, r->precision, &r->point,
                                       qbfc_new_stage(probe->cli));
    qbfc_read_answer(read, r);
    if (mpz_cmp(read, answer) != 0)
        qbfc_probe_fault(probe, "the reduction reads the wrong answer", &r->point);
    mpz_clear(read);
}

static bool solution_can_integrate(const qbfc_machine *machine, const qbfc_block *u)
{
    return u->Q <=
               (qbfc_fastest_method(machine) == QBFC_CELL ? SOLUTION_BY_CELL : SOLUTION_BY_GAUSS) &&
           u->derived->formula.length << u->Q <= 1UL << SOLUTION_WORDS;
}

/* Across the block, g alone must raise h by the answer times its last digit. */
static void solution_check_integral(qbfc_probe *probe, mpz_srcptr answer, const qbfc_number *end)
{
    const qbfc_machine *machine = probe->cli->machine;
    unsigned long last = 0;
    mpfr_t t, y, stop, start, rise;
    mpfr_inits2(64, t, y, stop, start, rise, (mpfr_ptr)NULL);
    qbfc_probe_note(probe, qbfc_last_digit(&last, &probe->view.point));
    qbfc_probe_note(probe, qbfc_number_get_mpfr(t, &probe->view.reduction.origin));
    qbfc_probe_note(probe, qbfc_number_get_mpfr(stop, end));
    unsigned long m = last + SOLUTION_SPARE_BITS;
    qbfc_probe_h(probe, start, &probe->view.reduction.origin, (long)m);
    mpfr_set_prec(y, mpfr_get_prec(start));
    mpfr_set(y, start, MPFR_RNDN);

    int result = probe->status;
    qbfc_run run = {NULL, false, 0};
    if (result == QBFC_OK)
        result = qbfc_solve_with(machine, QBFC_FASTEST, t, y, stop, m,
                                 &qbfc_new_stage(probe->cli)->watch, &run);
    if (result != QBFC_NO_CONVERGENCE)
        qbfc_probe_note(probe, result);
    mpfr_sub(rise, y, start, MPFR_RNDN);
    mpfr_set_prec(y, 64);
    mpfr_set_z_2exp(y, answer, -(long)last, MPFR_RNDN);
    if (result != QBFC_OK || !qbfc_within(rise, y, 1 - (long)m))
        qbfc_probe_fault(probe, "the integral of g misses the answer", end);
    probe->integrated++;
    mpfr_clears(t, y, stop, start, rise, (mpfr_ptr)NULL);
}

void qbfc_verify_output(qbfc_probe *probe)
{
    mpz_t answer;
    qbfc_number end;
    mpz_init(answer);
    qbfc_number_init(&end);
    qbfc_view_end(&end, &probe->view, 1);
    if (probe->status == QBFC_OK)
        probe->status = qbfc_block_answer(answer, &probe->view.point, probe->view.u,
                                          qbfc_new_stage(probe->cli));
    solution_check_reduction(probe, answer);
    if (solution_can_integrate(probe->cli->machine, probe->view.u))
        solution_check_integral(probe, answer, &end);
    probe->tried++;
    mpz_clear(answer);
    qbfc_number_clear(&end);
}

#include "exact/reduction.h"

#include "core/layout.h"
#include "core/point.h"

void qbfc_reduction_init(qbfc_reduction *r)
{
    qbfc_number_init(&r->point);
    qbfc_number_init(&r->start);
    qbfc_number_init(&r->stop);
    r->precision = 0;
    r->guarded = 0;
}

void qbfc_reduction_clear(qbfc_reduction *r)
{
    qbfc_number_clear(&r->point);
    qbfc_number_clear(&r->start);
    qbfc_number_clear(&r->stop);
}

/* A code owns the interval that starts at 1 - 2^-k + code / 2^(2k+1), and is answered at its
 * centre. */
static int reduction_of_code(qbfc_reduction *r, mpz_srcptr code, unsigned long k)
{
    if (k > QBFC_MAX_BITS / 4)
        return QBFC_TOO_LARGE;
    qbfc_number_set_ones(&r->start, k);
    qbfc_number_set_z(&r->point, code, -2 * (long)k - 1);
    qbfc_number_add(&r->start, &r->start, &r->point);
    qbfc_number_set(&r->point, &r->start);
    qbfc_number_add_si(&r->point, 1, -2 * (long)k - 2);
    qbfc_number_set(&r->stop, &r->point);
    return QBFC_OK;
}

/* The segment that ends with the answer tells its size: 2^-(scale + rho) after a block, and
 * 2^-kappa after an amplifier. tally adds two guard bits, since later answers follow in h(1). */
int qbfc_reduce(qbfc_reduction *r, const qbfc_machine *machine, mpz_srcptr question,
                unsigned long k)
{
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    qbfc_number_set_si(&r->start, 0, 0);
    qbfc_number_set_si(&r->point, 1, 0);
    qbfc_number_set_si(&r->stop, 1, 0);
    r->guarded = machine->construction == QBFC_TALLY;
    if (qbfc_has_codes(machine))
        p.status = reduction_of_code(r, question, k);
    qbfc_number_set(&p.t, &r->point);
    if (r->guarded && mpz_sgn(question) >= 0 && mpz_cmp_ui(question, p.program->count) < 0) {
        qbfc_number_set_ones(&p.t, mpz_get_ui(question));
        qbfc_number_set_ones(&r->stop, mpz_get_ui(question) + 1);
    }
    qbfc_locate(&p);
    if (p.segment == QBFC_ON_NOTHING)
        qbfc_point_fail(&p, QBFC_BAD_ARGUMENT);
    r->precision = p.scale + (r->guarded ? 2 : 0);
    if (p.segment == QBFC_ON_BLOCK)
        r->precision += p.block->P * p.block->log2_B;
    int status = p.status;
    qbfc_point_clear(&p);
    return status;
}

void qbfc_read_answer(mpz_ptr answer, const qbfc_reduction *r)
{
    if (r->guarded)
        mpz_set_ui(answer, (unsigned long)mpz_tstbit(answer, 2));
}

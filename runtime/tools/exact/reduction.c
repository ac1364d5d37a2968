/* The paper's reductions: a question becomes a point and a precision at which to ask a name
 * of h. */
#include "tools/exact/exact.h"

#include "machine/machine.h"

void qbfc_reduction_init(qbfc_reduction *r)
{
    qbfc_number_init(&r->point);
    qbfc_number_init(&r->origin);
    qbfc_number_init(&r->start);
    qbfc_number_init(&r->stop);
    r->precision = 0;
    r->guarded = false;
}

void qbfc_reduction_clear(qbfc_reduction *r)
{
    qbfc_number_clear(&r->point);
    qbfc_number_clear(&r->origin);
    qbfc_number_clear(&r->start);
    qbfc_number_clear(&r->stop);
}

/* The segment that ends with the answer tells its size: 2^-(scale + rho) after a block, and
 * 2^-kappa after an amplifier. Where h keeps every answer, all are read from h(1), with two guard
 * bits against the later ones. */
int qbfc_reduce(qbfc_reduction *r, const qbfc_machine *machine, mpz_srcptr question,
                unsigned long k)
{
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    r->guarded = p.layout->stored_answer != NULL;
    p.status = qbfc_question_origin(&r->origin, p.layout, question, k);
    qbfc_move_along(&p, &r->origin, p.layout->answer_after > 0 ? p.layout->answer_after - 1 : 0);
    if (p.segment.kind == QBFC_ON_NOTHING)
        qbfc_point_fail(&p, QBFC_BAD_ARGUMENT);
    qbfc_number_set(&r->stop, &p.t);
    qbfc_point_fail(&p, qbfc_number_add_si(&r->stop, 1, -(long)p.segment.shift));
    qbfc_number_set(&r->start, &r->origin);
    qbfc_number_set(&r->point, &r->stop);
    r->precision = p.segment.scale;
    if (p.segment.kind == QBFC_ON_BLOCK)
        r->precision = (unsigned long)qbfc_digit_bits(&p, p.segment.block->P);
    if (r->guarded) {
        qbfc_number_set_si(&r->start, 0, 0);
        qbfc_number_set_si(&r->point, 1, 0);
        r->precision += 2;
    }
    int status = p.status;
    qbfc_point_clear(&p);
    return status;
}

void qbfc_read_answer(mpz_ptr answer, const qbfc_reduction *r)
{
    if (r->guarded)
        mpz_set_ui(answer, (unsigned long)mpz_tstbit(answer, 2));
}

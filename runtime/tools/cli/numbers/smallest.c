/* How small h(t) can be, and so how many bits it takes to see its digits. This needs only the
 * constants of t's segment, not its formula. */
#include "tools/cli/numbers/notation.h"

#include "machine/machine.h"

/* h is a sum of digits, of which one may be partway through a step. */
int qbfc_smallest_value(unsigned long *digit, unsigned long *step, const qbfc_point *p)
{
    *step = 0;
    int status = qbfc_last_digit(digit, p);
    if (status != QBFC_OK || p->segment.kind != QBFC_ON_BLOCK || p->row < 0)
        return status;
    qbfc_number distance; /* from the nearer edge */
    qbfc_number_init(&distance);
    qbfc_number_set(&distance, &p->theta);
    if (qbfc_number_cmp_si(&distance, 1, -1) > 0)
        status = qbfc_number_complement(&distance);
    if (qbfc_number_sign(&distance) != 0)
        *step = p->step->lower_bound((unsigned long)(1 - qbfc_number_size(&distance)));
    qbfc_number_clear(&distance);
    return status;
}

/* The lower edge's value plus a positive part of the rise, so that nothing cancels. */
int qbfc_between_edges(qbfc_bounds *out, const qbfc_point *p, mpz_srcptr left, mpz_srcptr right,
                       unsigned long digit)
{
    bool rises = mpz_cmp(left, right) < 0;
    int status = rises != p->segment.mirrored ? qbfc_step_value(out, p->step, &p->theta)
                                              : qbfc_step_backward(out, p->step, &p->theta);
    qbfc_number x;
    qbfc_number_init(&x);
    mpz_sub(x.p, right, left);
    mpz_abs(x.p, x.p);
    qbfc_number_reduce(&x);
    qbfc_bounds_mul_number(out, &x);
    qbfc_bounds lower;
    qbfc_bounds_init(&lower, mpfr_get_prec(out->lo));
    qbfc_number_set_z(&x, rises ? left : right, 0);
    qbfc_bounds_set_number(&lower, &x);
    qbfc_bounds_add(out, &lower);
    qbfc_bounds_shift(out, -(long)digit);
    qbfc_bounds_clear(&lower);
    qbfc_number_clear(&x);
    return status;
}

/* What both steps share. Each is computed only on (0, 1/2], and its symmetry gives the rest. */
#include "machine/steps/steps.h"

/* Works from the nearer end, found exactly, so that a small value keeps its relative accuracy. */
static int step_from_nearer_end(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x,
                                bool slope, bool backward)
{
    qbfc_assert(qbfc_number_sign(x) >= 0 && qbfc_number_cmp_si(x, 1, 0) <= 0);
    qbfc_number distance;
    qbfc_number_init(&distance);
    qbfc_number_set(&distance, x);
    bool late = qbfc_number_cmp_si(x, 1, -1) > 0;
    int status = late ? qbfc_number_complement(&distance) : QBFC_OK;
    qbfc_bounds_set_si(out, 0);
    if (status == QBFC_OK && !slope && qbfc_number_cmp_si(x, 1, -1) == 0) {
        qbfc_bounds_set_si(out, 1);
        qbfc_bounds_shift(out, -1);
    } else if (status == QBFC_OK && qbfc_number_sign(&distance) != 0) {
        S->enclose(out, &distance, slope);
    }
    if (!slope && late != backward) {
        qbfc_bounds_neg(out);
        qbfc_bounds_add_si(out, 1);
    }
    qbfc_number_clear(&distance);
    return status;
}

int qbfc_step_value(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x)
{
    return step_from_nearer_end(out, S, x, false, false);
}

int qbfc_step_backward(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x)
{
    return step_from_nearer_end(out, S, x, false, true);
}

int qbfc_step_slope(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x)
{
    return step_from_nearer_end(out, S, x, true, false);
}

/* For x >= 1/2, 1 - x is exact. */
void qbfc_step_derivative(mpfr_ptr x, const qbfc_step *S, int order)
{
    qbfc_assert(mpfr_get_prec(x) == QBFC_STEP_BITS && order >= 0 && order <= 2);
    bool late = mpfr_cmp_ui_2exp(x, 1, -1) > 0;
    if (late)
        mpfr_ui_sub(x, 1, x, MPFR_RNDN);
    S->derivative(x, order);
    if (late && order == 0)
        mpfr_ui_sub(x, 1, x, MPFR_RNDN);
    if (late && order == 2)
        mpfr_neg(x, x, MPFR_RNDN);
}

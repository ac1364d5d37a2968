/* Conditions 2 and 4, which concern g alone. */
#include "tools/cli/verify/probe.h"

enum { FIELD_VALUES = 64, FIELD_HALVINGS = 12 };

/* The distance in y from one digit of a row to the next is 2^-bits. Row 0 has no digits, and an
 * amplifier no rows, so for them it is half of the way to the clamp. */
static long field_digit_bits(const qbfc_point *p, long row)
{
    return row > 0 ? qbfc_digit_bits(p, (unsigned long)row) : (long)p->segment.scale + 1;
}

static void field_check_zero(qbfc_probe *probe, const qbfc_number *t, const qbfc_number *y)
{
    MPFR_DECL_INIT(g, 32);
    qbfc_probe_g(probe, g, t, y);
    if (!mpfr_zero_p(g))
        qbfc_probe_fault(probe, "g is not 0", t);
}

/* At 0 and 1, and where each segment of the question's interval meets the next. */
void qbfc_verify_boundary(qbfc_probe *probe)
{
    const qbfc_view *view = &probe->view;
    qbfc_number t, y;
    qbfc_number_init(&t);
    qbfc_number_init(&y);
    for (int i = 0; i < FIELD_VALUES; i++, probe->tried++) {
        long row = i % 2 ? qbfc_probe_random(probe, view->u->P) : 0;
        qbfc_number_set_si(&y, qbfc_probe_random(probe, 129) - 64,
                           -4 - field_digit_bits(&view->point, row));
        for (unsigned long k = 0; k <= qbfc_segment_count(view->point.layout); k++) {
            qbfc_view_end(&t, view, k);
            field_check_zero(probe, &t, &y);
        }
        for (long end = 0; end <= 1; end++) {
            qbfc_number_set_si(&t, end, 0);
            field_check_zero(probe, &t, &y);
        }
    }
    qbfc_number_clear(&t);
    qbfc_number_clear(&y);
}

/* The paper's 2^-lambda on a block. An amplifier's is (3/2) a ln 2, which is below 1.04 a. Either
 * grows as its segment narrows. */
static void field_lipschitz_bound(mpfr_ptr bound, const qbfc_point *p)
{
    if (p->segment.kind == QBFC_ON_AMPLIFIER) {
        mpfr_set_z(bound, p->segment.gain, MPFR_RNDU);
        mpfr_mul_d(bound, bound, 1.04, MPFR_RNDU);
    } else {
        mpfr_set_si_2exp(bound, 1, -qbfc_lambda(p->segment.block), MPFR_RNDU);
    }
    mpfr_mul_2ui(bound, bound, p->segment.shift, MPFR_RNDU);
}

/* y counts from the digit `around`. */
static void field_g_at(qbfc_probe *probe, mpfr_ptr g, mpz_srcptr around, long y, long e)
{
    qbfc_number_set_z(&probe->point.y, around, e + FIELD_HALVINGS);
    qbfc_probe_note(probe, qbfc_number_add_si(&probe->point.y, y, e));
    qbfc_probe_g(probe, g, &probe->point.t, &probe->point.y);
}

/* Halves the way from one digit to the next, always keeping the steeper half. So the slope never
 * falls, and a jump, which random pairs would miss, shows as 2^FIELD_HALVINGS times its height. */
static void field_steepest(qbfc_probe *probe, mpfr_ptr slope, mpz_srcptr around)
{
    MPFR_DECL_INIT(low, 64);
    MPFR_DECL_INIT(middle, 64);
    MPFR_DECL_INIT(high, 64);
    MPFR_DECL_INIT(other, 64);
    long e = -field_digit_bits(&probe->point, probe->point.row) - FIELD_HALVINGS;
    long width = 1L << FIELD_HALVINGS;
    long y = (qbfc_probe_random(probe, 8) - 4) * width;
    field_g_at(probe, low, around, y, e);
    field_g_at(probe, high, around, y + width, e);
    while ((width /= 2) > 0) {
        field_g_at(probe, middle, around, y + width, e);
        mpfr_sub(slope, middle, low, MPFR_RNDN);
        mpfr_sub(other, high, middle, MPFR_RNDN);
        bool upper = mpfr_cmpabs(other, slope) > 0;
        mpfr_set(upper ? low : high, middle, MPFR_RNDN);
        y += upper ? width : 0;
    }
    mpfr_sub(slope, high, low, MPFR_RNDN);
    mpfr_mul_2si(slope, slope, -e, MPFR_RNDN);
}

void qbfc_verify_lipschitz(qbfc_probe *probe)
{
    MPFR_DECL_INIT(slope, 64);
    MPFR_DECL_INIT(bound, 64);
    mpz_t around;
    mpz_init(around);
    while (qbfc_probe_next(probe, false)) {
        const qbfc_point *p = &probe->point;
        if (p->segment.kind == QBFC_ON_NOTHING)
            continue;
        mpz_set_ui(around, 0);
        if (p->row > 0 && p->segment.block->derived->rows != NULL) { /* where a count's G changes */
            const qbfc_row *row = &p->segment.block->derived->rows[p->row];
            if (qbfc_probe_random(probe, 2))
                mpz_set(around, row->threshold);
            else
                mpz_setbit(around, row->width - 1);
        }
        field_steepest(probe, slope, around);
        field_lipschitz_bound(bound, &probe->point);
        if (mpfr_cmpabs(slope, bound) > 0)
            qbfc_probe_fault(probe, "g is too steep in y", &probe->point.t);
    }
    mpz_clear(around);
}

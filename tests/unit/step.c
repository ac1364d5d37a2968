/* The ends that the core computes really do enclose the values, even at a few bits, where a bound
 * that is an ulp short shows. */
#include "machine/machine.h"
#include "machine/numbers/numbers.h"
#include "random.h"
#include "specimens.h"
#include "tools/exact/exact.h"
#include "unit.h"

/* Also demands that no more than 6 bits are lost. The model is good to 2^-1000 of itself. */
static int holds(qbfc_bounds *x, mpfr_ptr value)
{
    if (mpfr_zero_p(value))
        return qbfc_bounds_is_zero(x);
    mpfr_mul_2si(value, value, -x->scale, MPFR_RNDN);
    mpfr_prec_round(value, 1000, MPFR_RNDN);
    int inside = mpfr_lessequal_p(x->lo, value) && mpfr_lessequal_p(value, x->hi);
    mpfr_sub(x->hi, x->hi, x->lo, MPFR_RNDU);
    return inside &&
           mpfr_cmp_ui_2exp(x->hi, 1, mpfr_get_exp(value) + 6 - mpfr_get_prec(x->lo)) <= 0;
}

TEST(bounds_on_g_and_h_hold_at_low_precision)
{
    qbfc_range caller = qbfc_range_widen();
    qbfc_effort effort = {.threads = 1};
    probe p;
    probe_init(&p);
    qbfc_number t, y;
    qbfc_number_init(&t);
    qbfc_number_init(&y);
    mpfr_t value;
    mpfr_init(value);
    FOR_SPECIMENS (s) {
        for (int round = 0; round < 1000; round++) {
            probe_draw(&p, s, PROBE_CLOSE, 0);
            fraction_to_number(&t, p.t);
            fraction_to_number(&y, p.y);
            qbfc_bounds x;
            qbfc_bounds_init(&x, 10 + (long)random_below(60));
            mpfr_set_prec(value, 1500);
            model_g(value, &s->model, p.t, p.y);
            if (qbfc_g_bounds(s->machine, &x, &t, &y) != QBFC_OK || !holds(&x, value))
                probe_fail(s, &p, "g is not within its bounds");
            mpfr_set_prec(value, 1500);
            if (model_h(value, &s->model, p.t) &&
                (qbfc_h_bounds(s->machine, &x, &t, &effort) != QBFC_OK || !holds(&x, value)))
                probe_fail(s, &p, "h is not within its bounds");
            qbfc_bounds_clear(&x);
        }
    }
    mpfr_clear(value);
    qbfc_number_clear(&t);
    qbfc_number_clear(&y);
    probe_clear(&p);
    qbfc_range_restore(caller);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(bounds_on_g_and_h_hold_at_low_precision)};
    return cmocka_run_group_tests(tests, specimens_build, specimens_clear);
}

/* The MPFR entries behave as MPFR's own functions do. */
#include "machines.h"
#include "random.h"
#include "specimens.h"
#include "unit.h"

static const mpfr_rnd_t modes[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDU, MPFR_RNDD, MPFR_RNDA};

static long draw_precision(int round)
{
    return round == 0  ? 10000
           : round < 8 ? round + 1
                       : 2 + (long)random_below(round % 4 ? 130 : 700);
}

static int sign(int x)
{
    return (x > 0) - (x < 0);
}

/* g if y is given, else h, in every mode, under the range now in force. `value` is exact enough. */
static void check_modes(const specimen *s, const probe *p, mpfr_srcptr t, mpfr_srcptr y,
                        mpfr_srcptr value, long precision, long emin, long emax)
{
    mpfr_t got, wanted;
    mpfr_inits2(precision, got, wanted, (mpfr_ptr)NULL);
    long old_emin = mpfr_get_emin(), old_emax = mpfr_get_emax();
    for (size_t i = 0; i < 5; i++) {
        int expected = mpfr_set(wanted, value, modes[i]);
        mpfr_set_emin(emin);
        mpfr_set_emax(emax);
        mpfr_clear_flags();
        expected = mpfr_check_range(wanted, expected, modes[i]);
        mpfr_flags_t flags = mpfr_flags_save() | MPFR_FLAGS_DIVBY0;

        mpfr_clear_flags();
        mpfr_set_divby0();
        int ternary = y != NULL ? s->machine->g_mpfr(got, t, y, modes[i])
                                : qbfc_h_mpfr(s->machine, got, t, modes[i]);
        int kept = mpfr_flags_save() == flags && mpfr_get_emin() == emin && mpfr_get_emax() == emax;
        mpfr_set_emin(old_emin);
        mpfr_set_emax(old_emax);
        if (!mpfr_equal_p(got, wanted) || sign(ternary) != sign(expected) || !kept) {
            mpfr_fprintf(stderr, "# %s at %ld bits: got %Ra (%d), wanted %Ra (%d)\n",
                         mpfr_print_rnd_mode(modes[i]), precision, got, ternary, wanted, expected);
            probe_fail(s, p, kept ? "wrongly rounded" : "wrong flags or range");
        }
    }
    mpfr_clears(got, wanted, (mpfr_ptr)NULL);
}

/* Returns whether the value was not zero. `narrow` puts an end of the range next to the value. */
static int check_point(const specimen *s, const probe *p, int of_g, long precision, int narrow)
{
    mpfr_t t, y, value;
    fraction_to_mpfr(t, p->t);
    fraction_to_mpfr(y, p->y);
    mpfr_init2(value,
               precision + 1200 + (of_g ? 0 : model_position(p->block, p->block->P) + p->block->e));
    if (of_g)
        model_g(value, &s->model, p->t, p->y);
    int known = of_g || model_h(value, &s->model, p->t), nonzero = known && !mpfr_zero_p(value);
    long emin = mpfr_get_emin(), emax = mpfr_get_emax();
    if (narrow && nonzero)
        *(random_below(3) ? &emin : &emax) = mpfr_get_exp(value) - 1 + (long)random_below(4);
    if (known)
        check_modes(s, p, t, of_g ? y : NULL, value, precision, emin, emax);
    mpfr_clears(t, y, value, (mpfr_ptr)NULL);
    return nonzero;
}

static void check_many(int of_g, int narrow)
{
    probe p;
    probe_init(&p);
    FOR_SPECIMENS (s) {
        int nonzero = 0;
        for (int tries = 0; nonzero < 60; tries++) {
            assert_true(tries < 5000);
            probe_draw(&p, s, PROBE_CLOSE, 1);
            nonzero += check_point(s, &p, of_g, draw_precision(nonzero + narrow), narrow);
        }
    }
    probe_clear(&p);
}

TEST(g_is_correctly_rounded)
{
    check_many(1, 0);
}

TEST(h_is_correctly_rounded)
{
    check_many(0, 0);
}

TEST(a_narrow_range_underflows_and_overflows_as_in_mpfr)
{
    check_many(1, 1);
    check_many(0, 1);
}

TEST(the_result_may_be_an_argument)
{
    probe p;
    probe_init(&p);
    mpfr_t t, y, wanted, shared;
    mpfr_inits2(300, t, y, wanted, shared, (mpfr_ptr)NULL);
    FOR_SPECIMENS (s) {
        for (int round = 0; round < 50; round++) {
            probe_draw(&p, s, PROBE_ROOMY, 1);
            mpfr_set_q(t, p.t, MPFR_RNDN);
            mpfr_set_q(y, p.y, MPFR_RNDN);
            s->machine->g_mpfr(wanted, t, y, MPFR_RNDN);
            mpfr_set(shared, round % 2 ? t : y, MPFR_RNDN);
            s->machine->g_mpfr(shared, round % 2 ? shared : t, round % 2 ? y : shared, MPFR_RNDN);
            assert_true(mpfr_equal_p(shared, wanted));
            if (p.block->H == NULL)
                continue;
            qbfc_h_mpfr(s->machine, wanted, t, MPFR_RNDN);
            qbfc_h_mpfr(s->machine, t, t, MPFR_RNDN);
            assert_true(mpfr_equal_p(t, wanted));
        }
    }
    mpfr_clears(t, y, wanted, shared, (mpfr_ptr)NULL);
    probe_clear(&p);
}

/* g(t, y), or h(t) if y is NULL, must print as `wanted` in hexadecimal, with this ternary value. */
static void check_text(const qbfc_machine *machine, const char *t_text, const char *y_text,
                       mpfr_rnd_t rnd, const char *wanted, int ternary)
{
    mpfr_t t, y, got, value;
    mpfr_inits2(400, t, y, (mpfr_ptr)NULL);
    mpfr_inits2(20, got, value, (mpfr_ptr)NULL);
    assert_int_equal(mpfr_set_str(t, t_text, 16, MPFR_RNDN), 0);
    assert_int_equal(mpfr_set_str(y, y_text != NULL ? y_text : "0", 16, MPFR_RNDN), 0);
    assert_int_equal(mpfr_set_str(value, wanted, 16, MPFR_RNDN), 0);
    mpfr_clear_flags();
    int side = y_text != NULL ? machine->g_mpfr(got, t, y, rnd) : qbfc_h_mpfr(machine, got, t, rnd);
    assert_false(mpfr_erangeflag_p());
    assert_int_equal(!mpfr_nanflag_p(), !mpfr_nan_p(value));
    if (!(mpfr_nan_p(value) ? mpfr_nan_p(got) : mpfr_equal_p(got, value)) ||
        sign(side) != ternary) {
        mpfr_fprintf(stderr, "# at %s, %s: got %Ra (%d)\n", t_text, y_text ? y_text : "h", got,
                     side);
        fail_msg("wanted %s (%d)", wanted, ternary);
    }
    mpfr_clears(t, y, got, value, (mpfr_ptr)NULL);
}

static const char paper[] = "p cnf 2 1\ne 2 0\na 1 0\n1 2 0\n";

TEST(nan_and_infinities)
{
    FOR_SPECIMENS (s) {
        check_text(s->machine, "@NaN@", "0", MPFR_RNDN, "@NaN@", 0);
        check_text(s->machine, "2", "@NaN@", MPFR_RNDN, "@NaN@", 0);
        check_text(s->machine, "@NaN@", NULL, MPFR_RNDN, "@NaN@", 0);
        check_text(s->machine, "@Inf@", "0", MPFR_RNDU, "0", 0);
        check_text(s->machine, "-@Inf@", "@Inf@", MPFR_RNDD, "0", 0);
        check_text(s->machine, "-@Inf@", NULL, MPFR_RNDD, "0", 0);
    }
    const qbfc_machine *amplified = specimens[5].machine, *tally = specimens[6].machine;
    check_text(amplified, "@Inf@", NULL, MPFR_RNDD, "1", 0);
    /* 3 rho ln 2 = 62.38324..., with rho = 30 */
    check_text(amplified, "0.c", "-@Inf@", MPFR_RNDU, "-3e.621c", 1);
    check_text(tally, "0.12", "@Inf@", MPFR_RNDN, "@NaN@", 0);
}

TEST(whole_exponents_of_an_amplifier_are_exact)
{
    for (size_t i = 0; i < 5; i++)
        check_text(specimens[5].machine, "0.c", NULL, modes[i], "1p-15", 0);
}

/* Column 3 of the paper's example takes row 1 from 0 to 1, and column 5 takes it back. */
TEST(smooth_values_next_to_a_representable_number)
{
    const qbfc_machine *smooth = machine_from_text("--smooth", paper);
    const char *late = "0.1fffffffffffffffffffffffffff", *early = "0.1800000000000000000000000001";
    check_text(smooth, late, NULL, MPFR_RNDN, "1p-10", 1);
    check_text(smooth, late, NULL, MPFR_RNDD, "0.fffffp-10", -1);
    check_text(smooth, "0.2800000000000000000000000001", NULL, MPFR_RNDU, "1p-10", 1);
    check_text(smooth, early, NULL, MPFR_RNDN, "0", -1);
    check_text(smooth, early, "0", MPFR_RNDU, "1p-1073741824", 1);
    check_text(smooth, "0.1c", "0", MPFR_RNDD, "1p-4", 0);
    /* In the middle of column 12, with y just past the flat zone of the digit 2. */
    check_text(smooth, "0.64", "2.4000000000000000000000000001p-10", MPFR_RNDZ, "0.fffffp-14", -1);

    long emin = mpfr_get_emin();
    mpfr_set_emin(mpfr_get_emin_min());
    check_text(smooth, early, "0", MPFR_RNDA, "1p-4611686018427387904", 1);
    check_text(smooth, "0.1800000000000000200", "0", MPFR_RNDN, "0", -1);
    check_text(specimens[0].machine, "1p-4611686018427387900", "1p4611686", MPFR_RNDN, "0", 0);
    mpfr_set_emin(emin);
}

/* At theta = 2^-k of column 3, h = S(theta) / B, and S is exp(1/(1 - theta) - 2^k) to far more bits
 * than are asked for. The widest range holds that up to k = 61. */
TEST(the_tail_of_the_smooth_step_in_the_widest_range)
{
    const qbfc_machine *smooth = machine_from_text("--smooth", paper);
    long emin = mpfr_get_emin();
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_t t, power, got, wanted;
    mpfr_inits2(300, t, power, (mpfr_ptr)NULL);
    mpfr_inits2(80, got, wanted, (mpfr_ptr)NULL);
    for (long k = 10; k <= 61; k++) {
        mpfr_set_ui_2exp(t, 1, -k, MPFR_RNDN);
        mpfr_ui_sub(power, 1, t, MPFR_RNDN);
        mpfr_ui_div(power, 1, power, MPFR_RNDN);
        mpfr_sub_ui(power, power, 1UL << k, MPFR_RNDN);
        mpfr_exp(wanted, power, MPFR_RNDN);
        mpfr_div_2ui(wanted, wanted, 10, MPFR_RNDN);
        mpfr_add_ui(t, t, 3, MPFR_RNDN);
        mpfr_div_2ui(t, t, 5, MPFR_RNDN);
        qbfc_h_mpfr(smooth, got, t, MPFR_RNDN);
        assert_true(mpfr_regular_p(got) && mpfr_equal_p(got, wanted));
    }
    mpfr_clears(t, power, got, wanted, (mpfr_ptr)NULL);
    mpfr_set_emin(emin);
}

TEST(a_precision_past_the_limit_gives_nan_and_the_erange_flag)
{
    mpfr_t t, out;
    mpfr_init2(out, QBFC_MAX_BITS + 1);
    mpfr_init_set_d(t, 0.75, MPFR_RNDN);
    mpfr_clear_flags();
    specimens[5].machine->g_mpfr(out, t, t, MPFR_RNDN);
    assert_true(mpfr_nan_p(out) && mpfr_erangeflag_p());
    mpfr_clears(t, out, (mpfr_ptr)NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(g_is_correctly_rounded),
        cmocka_unit_test(h_is_correctly_rounded),
        cmocka_unit_test(a_narrow_range_underflows_and_overflows_as_in_mpfr),
        cmocka_unit_test(the_result_may_be_an_argument),
        cmocka_unit_test(nan_and_infinities),
        cmocka_unit_test(whole_exponents_of_an_amplifier_are_exact),
        cmocka_unit_test(smooth_values_next_to_a_representable_number),
        cmocka_unit_test(the_tail_of_the_smooth_step_in_the_widest_range),
        cmocka_unit_test(a_precision_past_the_limit_gives_nan_and_the_erange_flag),
    };
    return cmocka_run_group_tests(tests, specimens_build, specimens_clear);
}

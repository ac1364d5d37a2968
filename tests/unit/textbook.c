/* The general integrators, on equations that have nothing to do with formulas. */
#include "tools/solve/solve.h"
#include "unit.h"

#include <math.h>

typedef int field(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd);

static int growth(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd)
{
    (void)t;
    return mpfr_set(out, y, rnd);
}

static int stiff_decay(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd)
{
    (void)t;
    return mpfr_mul_si(out, y, -40, rnd);
}

static int riccati(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd)
{
    (void)t;
    mpfr_sqr(out, y, rnd);
    return mpfr_add_ui(out, out, 1, rnd);
}

/* Over [0, 1] its first guess ends where it began, which must not pass for flatness in y. */
static int swing(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd)
{
    mpfr_cospi(out, t, rnd);
    return mpfr_mul(out, out, y, rnd);
}

static int runge(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd)
{
    (void)y;
    mpfr_sqr(out, t, rnd);
    mpfr_mul_ui(out, out, 100, rnd);
    mpfr_add_ui(out, out, 1, rnd);
    return mpfr_ui_div(out, 10, out, rnd);
}

/* Exponential growth that turns linear at y = 1, where no breakpoint warns of it. */
static int clamped(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd)
{
    (void)t;
    return mpfr_cmp_ui(y, 1) > 0 ? mpfr_set_ui(out, 1, rnd) : mpfr_set(out, y, rnd);
}

static int failing(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd)
{
    (void)t, (void)y, (void)rnd;
    mpfr_set_nan(out);
    return 0;
}

static int whole_numbers(mpfr_ptr out, mpfr_srcptr t)
{
    mpfr_set_si(out, mpfr_get_si(t, MPFR_RNDD) + 1, MPFR_RNDN);
    return QBFC_OK;
}

static qbfc_ivp problem;
static mpfr_t wanted;

static int set_up(void **state)
{
    (void)state;
    qbfc_ivp_init(&problem, 0, NULL);
    mpfr_init2(wanted, 1000);
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    qbfc_ivp_clear(&problem);
    mpfr_clear(wanted);
    mpfr_free_cache();
    return 0;
}

static void pose(field *f, double y, double end, long bits)
{
    problem.f = f;
    problem.next_breakpoint = whole_numbers;
    problem.bits = bits;
    mpfr_set_zero(problem.t, 1);
    mpfr_set_d(wanted, y, MPFR_RNDN);
    qbfc_copy_exactly(problem.y, wanted);
    mpfr_set_d(wanted, end, MPFR_RNDN);
    qbfc_copy_exactly(problem.end, wanted);
}

static int gauss(field *f, double y, double end, long bits)
{
    pose(f, y, end, bits);
    qbfc_collocation c;
    qbfc_collocation_init(&c, bits);
    int status = qbfc_gauss(&c, &problem);
    qbfc_collocation_clear(&c);
    return status;
}

/* Local errors of 3 2^-bits, grown by up to 2^log2_growth. */
static void assert_arrived(long log2_growth)
{
    assert_true(mpfr_equal_p(problem.t, problem.end));
    mpfr_sub(wanted, wanted, problem.y, MPFR_RNDN);
    mpfr_abs(wanted, wanted, MPFR_RNDN);
    assert_true(mpfr_number_p(wanted));
    assert_true(mpfr_cmp_ui_2exp(wanted, 3, log2_growth - problem.bits) <= 0);
}

static void assert_exact_on_powers(qbfc_quadrature_kind kind, long s)
{
    mpfr_t sum, term;
    mpfr_inits2(300, sum, term, (mpfr_ptr)NULL);
    qbfc_quadrature rule;
    qbfc_quadrature_init(&rule, kind, s, 300);
    assert_int_equal(qbfc_quadrature_need_nodes(&rule, &problem), QBFC_OK);
    for (unsigned long d = 0; d < 2 * (unsigned long)s; d++) {
        mpfr_set_si(sum, -1, MPFR_RNDN);
        for (long i = 0; i < rule.size; i++) {
            mpfr_pow_ui(term, rule.nodes + i, d, MPFR_RNDN);
            mpfr_mul_ui(term, term, d + 1, MPFR_RNDN);
            mpfr_fma(sum, term, rule.weights + i, sum, MPFR_RNDN);
        }
        assert_true(fabs(mpfr_get_d(sum, MPFR_RNDN)) < 0x1p-290);
    }
    qbfc_quadrature_clear(&rule);
    mpfr_clears(sum, term, (mpfr_ptr)NULL);
}

TEST(rules_integrate_powers_below_their_order)
{
    for (long s = 2; s < 120; s += 1 + s / 2) {
        assert_exact_on_powers(QBFC_NODES_OF_GAUSS, s);
        assert_exact_on_powers(QBFC_NODES_OF_LOBATTO, s);
    }
}

TEST(gauss_solves_smooth_equations)
{
    for (long bits = 10; bits < 300; bits *= 3) {
        assert_int_equal(gauss(growth, 1, 2.5, bits), QBFC_OK);
        mpfr_exp(wanted, problem.end, MPFR_RNDN);
        assert_arrived(5);

        assert_int_equal(gauss(riccati, 0, 1.25, bits), QBFC_OK);
        mpfr_tan(wanted, problem.end, MPFR_RNDN);
        assert_arrived(5);

        assert_int_equal(gauss(runge, 0, 1, bits), QBFC_OK);
        mpfr_set_ui(wanted, 10, MPFR_RNDN);
        mpfr_atan(wanted, wanted, MPFR_RNDN);
        assert_arrived(0);

        assert_int_equal(gauss(swing, 1, 1, bits), QBFC_OK);
        mpfr_set_ui(wanted, 1, MPFR_RNDN);
        assert_arrived(1);

        assert_int_equal(gauss(stiff_decay, 1, 0.25, bits), QBFC_OK);
        mpfr_set_si(wanted, -10, MPFR_RNDN);
        mpfr_exp(wanted, wanted, MPFR_RNDN);
        assert_arrived(0);
    }
}

/* From y0 the kink is at -ln y0. The last two put it beyond the outermost nodes of Gauss. */
TEST(gauss_finds_kinks)
{
    static const double starts[] = {0.4, 0.5, 0.6065, 0.77, 0.368, 0.9999};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        assert_int_equal(gauss(clamped, starts[i], 1, 80), QBFC_OK);
        mpfr_set_d(wanted, starts[i], MPFR_RNDN);
        mpfr_log(wanted, wanted, MPFR_RNDN);
        mpfr_add_ui(wanted, wanted, 2, MPFR_RNDN);
        assert_arrived(2);
    }
}

TEST(gauss_gives_up_at_a_pole_and_keeps_the_last_breakpoint)
{
    assert_int_equal(gauss(riccati, 0, 2, 12), QBFC_NO_CONVERGENCE);
    assert_int_equal(mpfr_cmp_ui(problem.t, 1), 0);
    assert_true(fabs(mpfr_get_d(problem.y, MPFR_RNDN) - tan(1)) < 1e-3);
}

TEST(euler_has_order_one)
{
    for (long depth = 4; depth < 14; depth += 3) {
        pose(growth, 1, 1, 40);
        assert_int_equal(qbfc_euler(&problem, depth), QBFC_OK);
        double error = exp(1) - mpfr_get_d(problem.y, MPFR_RNDN);
        assert_true(fabs(ldexp(error, (int)depth) / (exp(1) / 2) - 1) < 0.06);
    }
}

static int decay(mpfr_ptr out, QBFC_UNUSED mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd)
{
    return mpfr_mul_si(out, y, -2, rnd);
}

static void note_round(unsigned long round, mpfr_srcptr y, void *context)
{
    double *values = context;
    assert_true(round == (unsigned long)++values[0]);
    if (round < 4)
        values[round] = mpfr_get_d(y, MPFR_RNDN);
}

TEST(picards_rounds_are_the_partial_sums_of_an_exponential)
{
    double rounds[4] = {0};
    qbfc_watch watch = {NULL, note_round, rounds};
    pose(decay, 1, 1.5, 50);
    problem.watch = &watch;
    assert_int_equal(qbfc_picard(&problem, 10), QBFC_OK);
    problem.watch = NULL;
    mpfr_set_si(wanted, -3, MPFR_RNDN);
    mpfr_exp(wanted, wanted, MPFR_RNDN);
    assert_arrived(4);
    assert_true(fabs(rounds[1] - (1 - 3)) < 1e-12);
    assert_true(fabs(rounds[2] - (1 - 3 + 4.5)) < 1e-12);
    assert_true(fabs(rounds[3] - (1 - 3 + 4.5 - 4.5)) < 1e-12);
}

TEST(picard_refines_its_mesh)
{
    pose(riccati, 0, 1.25, 60);
    assert_int_equal(qbfc_picard(&problem, 2), QBFC_OK);
    mpfr_tan(wanted, problem.end, MPFR_RNDN);
    assert_arrived(5);
}

TEST(a_failing_field_is_an_error)
{
    assert_int_equal(gauss(failing, 0, 1, 20), QBFC_TOO_LARGE);
    assert_int_equal(qbfc_euler(&problem, 4), QBFC_TOO_LARGE);
    assert_int_equal(qbfc_picard(&problem, 2), QBFC_TOO_LARGE);
    assert_true(mpfr_zero_p(problem.t));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rules_integrate_powers_below_their_order),
        cmocka_unit_test(gauss_solves_smooth_equations),
        cmocka_unit_test(gauss_finds_kinks),
        cmocka_unit_test(gauss_gives_up_at_a_pole_and_keeps_the_last_breakpoint),
        cmocka_unit_test(euler_has_order_one),
        cmocka_unit_test(picards_rounds_are_the_partial_sums_of_an_exponential),
        cmocka_unit_test(picard_refines_its_mesh),
        cmocka_unit_test(a_failing_field_is_an_error),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}

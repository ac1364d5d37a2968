/* qbfc_solve on real machines with their formulas taken out, against the exact h. */
#include "layouts/codes/codes.h"
#include "machine/numbers/numbers.h"
#include "machines.h"
#include "random.h"
#include "tools/exact/exact.h"
#include "tools/solve/solve.h"
#include "unit.h"

#include <math.h>
#include <string.h>

static const qbfc_method all_methods[] = {QBFC_CELL, QBFC_GAUSS, QBFC_EULER, QBFC_PICARD};
static const char paper[] = "exists x2. forall x1. x1 | x2";
static mpfr_t t, y, end, wanted;

static int set_up(void **state)
{
    (void)state;
    random_seed(5);
    mpfr_inits2(4200, t, y, end, wanted, (mpfr_ptr)NULL);
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    mpfr_clears(t, y, end, wanted, (mpfr_ptr)NULL);
    mpfr_free_cache();
    return 0;
}

static int solve(const qbfc_machine *machine, qbfc_method method, unsigned long m,
                 const qbfc_watch *watch)
{
    qbfc_machine blind = *machine;
    blind.formula = NULL;
    blind.g_oracle = NULL;
    blind.g_enclose = NULL;
    blind.g = NULL;
    return qbfc_solve(&blind, method, t, y, end, m, watch);
}

static void pose(double from, double start, double to)
{
    mpfr_set_d(t, from, MPFR_RNDN);
    mpfr_set_d(y, start, MPFR_RNDN);
    mpfr_set_d(end, to, MPFR_RNDN);
}

static void assert_near_wanted(unsigned long m)
{
    assert_true(mpfr_equal_p(t, end));
    mpfr_sub(wanted, wanted, y, MPFR_RNDN);
    mpfr_abs(wanted, wanted, MPFR_RNDN);
    assert_true(mpfr_number_p(wanted) && mpfr_cmp_ui_2exp(wanted, 1, -(long)m) <= 0);
}

/* Goes from h(t) to `end`. Wherever the cell method can be exact, it must be. */
static void assert_follows(const qbfc_machine *machine, qbfc_method method, unsigned long m)
{
    int exact = qbfc_h_mpfr(machine, y, t, MPFR_RNDN) == 0;
    exact &= qbfc_h_mpfr(machine, wanted, end, MPFR_RNDN) == 0;
    assert_int_equal(solve(machine, method, m, NULL), QBFC_OK);
    if (method == QBFC_CELL && exact)
        assert_true(mpfr_equal_p(y, wanted));
    assert_near_wanted(m);
}

static double random_time(void)
{
    return ldexp((double)random_below(1UL << 52), -52);
}

static void assert_solves(const qbfc_machine *machine, qbfc_method method, unsigned long m)
{
    pose(0, 0, 1);
    assert_follows(machine, method, m);
    pose(0, 0, random_time());
    assert_follows(machine, method, m);
    for (int i = 0; i < 8; i++) {
        double from = random_time();
        pose(from, 0, from + ldexp(random_time(), -3 - i));
        assert_follows(machine, method, m);
    }
}

/* A random formula whose matrix is often true, so that the rows are busy. */
static void draw(qbfc_builder *builder, unsigned long n, int truth)
{
    random_clauses_that_are(builder, truth, n, n < 3 ? n : 3);
}

static const qbfc_machine *drawn_machine(const char *options, unsigned long n, int truth)
{
    qbfc_builder builder;
    draw(&builder, n, truth);
    const qbfc_machine *machine = machine_for(options, &builder.formula, 1);
    qbfc_builder_clear(&builder);
    assert_int_equal(machine->variables, n);
    return machine;
}

TEST(every_method_follows_a_block)
{
    static const unsigned long sizes[] = {1, 4, 5, 9}, largest[] = {9, 5, 1, 4};
    for (int i = 0; i < 8; i++) {
        const qbfc_machine *machine = drawn_machine("", sizes[i / 2], i % 2);
        for (int k = 0; k < 4; k++)
            if (machine->variables <= largest[k])
                assert_solves(machine, all_methods[k], machine->rho + 1);
    }
}

TEST(any_precision_is_met)
{
    const qbfc_machine *machine = machine_from_text("--lambda 3", paper);
    for (unsigned long m = 0; m < 400; m = 2 * m + 3) {
        assert_solves(machine, QBFC_CELL, m);
        assert_solves(machine, QBFC_GAUSS, m);
        assert_solves(machine, m < 16 ? QBFC_EULER : QBFC_PICARD, m < 100 ? m : 100);
    }
}

TEST(counting_and_smooth_blocks_are_followed)
{
    static const char *const options[] = {"--construction count", "--smooth",
                                          "--construction count --smooth"};
    for (int i = 0; i < 3; i++) {
        const qbfc_machine *machine = drawn_machine(options[i], 2, 1);
        for (int k = 0; k < 4; k++)
            assert_solves(machine, all_methods[k], all_methods[k] == QBFC_EULER ? 12 : 40);
    }
}

TEST(amplifiers_are_crossed)
{
    for (int truth = 0; truth < 2; truth++) {
        const qbfc_machine *machine = drawn_machine("--construction amplified", 2, truth);
        assert_solves(machine, QBFC_FASTEST, 2);
        assert_solves(machine, QBFC_GAUSS, 40);
        pose(0, 0, 1);
        assert_follows(machine, QBFC_PICARD, 4);
        assert_int_equal(solve(machine, QBFC_CELL, 4, NULL), QBFC_NOT_APPLICABLE);
    }
    pose(0, 0, 1);
    assert_follows(machine_from_text("--construction amplified", "true"), QBFC_EULER, 2);
}

TEST(a_tally_is_followed)
{
    qbfc_builder builders[4];
    qbfc_formula formulas[4];
    for (unsigned long k = 0; k < 4; k++) {
        draw(&builders[k], 1 + k % 3, k != 1);
        formulas[k] = builders[k].formula;
    }
    const qbfc_machine *machine = machine_for("--construction tally", formulas, 4);
    for (int k = 0; k < 4; k++)
        qbfc_builder_clear(&builders[k]);
    assert_solves(machine, QBFC_CELL, 160);
    assert_solves(machine, QBFC_GAUSS, 160);
    assert_solves(machine, QBFC_PICARD, 40);
    assert_int_equal(solve(machine, QBFC_EULER, 4, NULL), QBFC_NOT_APPLICABLE);
}

static long calls;
static const qbfc_machine *wrapped;

static int counting(mpfr_ptr out, mpfr_srcptr time, mpfr_srcptr value, mpfr_rnd_t rnd)
{
    calls++;
    return wrapped->g_mpfr(out, time, value, rnd);
}

/* Up to the answer, and then on through the mirror image that takes it away again. */
static void assert_crosses_code(const qbfc_machine *machine, const qbfc_reduction *r,
                                qbfc_method method)
{
    qbfc_machine counter = *machine;
    wrapped = machine;
    counter.g_mpfr = counting;
    for (int eighths = 3; eighths <= 16; eighths++) {
        qbfc_number_get_mpfr(t, &r->start);
        qbfc_number_get_mpfr(end, &r->point);
        mpfr_sub(end, end, t, MPFR_RNDN);
        mpfr_mul_d(end, end, eighths / 8.0, MPFR_RNDN);
        mpfr_add(end, end, t, MPFR_RNDN);
        calls = 0;
        assert_follows(&counter, method, r->precision + 1);
    }
    if (method == QBFC_CELL)
        assert_int_equal(calls, 2 * 32);
}

TEST(the_universal_machine_is_followed)
{
    const qbfc_machine *machine = machine_for("--construction universal", NULL, 0);
    assert_solves(machine, QBFC_CELL, 18);
    assert_solves(machine, QBFC_GAUSS, 16);
    for (int truth = 0; truth < 2; truth++) {
        qbfc_builder builder;
        qbfc_reduction r;
        mpz_t code;
        unsigned long k;
        draw(&builder, 2, truth);
        mpz_init(code);
        qbfc_reduction_init(&r);
        assert_int_equal(qbfc_formula_encode(code, &k, &builder.formula), QBFC_OK);
        assert_int_equal(qbfc_reduce(&r, machine, code, k), QBFC_OK);
        assert_crosses_code(machine, &r, QBFC_CELL);
        assert_crosses_code(machine, &r, QBFC_GAUSS);
        qbfc_reduction_clear(&r);
        mpz_clear(code);
        qbfc_builder_clear(&builder);
    }
}

/* Sets `end` to c_w for a machine that accepts at once, and returns the length of its code. */
static long find_accepting_code(const qbfc_machine *machine)
{
    qbfc_question question;
    qbfc_reduction r;
    mpz_t code;
    unsigned long k;
    qbfc_question_init(&question);
    qbfc_reduction_init(&r);
    mpz_init(code);
    qbfc_question_add_rule(&question, (qbfc_rule){0, 0, 0, 0, QBFC_ACCEPT});
    mpz_set_ui(question.space, 2);
    assert_int_equal(qbfc_question_finish(&question), QBFC_OK);
    assert_int_equal(qbfc_question_encode(code, &k, &question), QBFC_OK);
    assert_int_equal(qbfc_reduce(&r, machine, code, k), QBFC_OK);
    qbfc_number_get_mpfr(end, &r.point);
    mpz_clear(code);
    qbfc_reduction_clear(&r);
    qbfc_question_clear(&question);
    return (long)k;
}

TEST(the_expspace_machine_is_followed)
{
    const qbfc_machine *machine = machine_for("--construction expspace", NULL, 0);
    assert_solves(machine, QBFC_FASTEST, 5);

    long k = find_accepting_code(machine);
    mpfr_set_si_2exp(t, -1, -2 * k - 3, MPFR_RNDN);
    mpfr_add(t, t, end, MPFR_RNDN);
    qbfc_h_mpfr(machine, y, t, MPFR_RNDN);
    qbfc_h_mpfr(machine, wanted, end, MPFR_RNDN);
    double gain = (double)(mpfr_get_exp(wanted) - mpfr_get_exp(y));
    qbfc_range caller = qbfc_range_widen();
    double bound = qbfc_log2_growth(machine, end, 0);
    qbfc_range_restore(caller);
    assert_true(gain > 20 && gain < bound && bound < 1.1 * gain + 8);
    mpfr_mul_2ui(t, t, 1, MPFR_RNDN);
    mpfr_sub(t, t, end, MPFR_RNDN); /* the start of the block */
    assert_follows(machine, QBFC_GAUSS, (unsigned long)(4 - mpfr_get_exp(wanted)));
}

/* In column 4 of the paper's example, with z = 1024 y, dz/dS is 1/1024 of a bracket that rises
 * from 0 at z = 5/4 to 1 at z = 7/4: row 1 reads a universal quantifier, and T_4 = 0. */
TEST(a_start_on_a_ramp_is_followed)
{
    const qbfc_machine *machine = machine_from_text("", paper);
    for (int k = 0; k < 4; k++) {
        unsigned long m = all_methods[k] == QBFC_EULER ? 19 : 90;
        pose(4.0 / 32, 1.5 / 1024, 5.0 / 32);
        assert_int_equal(solve(machine, all_methods[k], m, NULL), QBFC_OK);
        mpfr_set_d(wanted, 2.0 / 1024, MPFR_RNDN);
        mpfr_exp(wanted, wanted, MPFR_RNDN);
        mpfr_add_ui(wanted, wanted, 5, MPFR_RNDN);
        mpfr_div_ui(wanted, wanted, 4096, MPFR_RNDN);
        assert_near_wanted(m);
    }
}

/* From z = 7/4 - d the ramp ends at S = -512 ln(1 - 2d), and the flat adds the rest. As d shrinks,
 * the first bits of g become those of the flat, and the kink moves in before the first node. */
TEST(the_end_of_a_ramp_is_passed)
{
    const qbfc_machine *machine = machine_from_text("", paper);
    for (int log2_d = -11; log2_d > -40; log2_d -= 2)
        for (int k = 0; k < 4; k++) {
            if (all_methods[k] == QBFC_EULER || (all_methods[k] == QBFC_PICARD && log2_d != -27))
                continue;
            unsigned long m = all_methods[k] == QBFC_PICARD ? 70 : 100;
            double d = ldexp(1, log2_d);
            pose(4.0 / 32, (1.75 - d) / 1024, 5.0 / 32);
            assert_int_equal(solve(machine, all_methods[k], m, NULL), QBFC_OK);
            mpfr_set_d(wanted, -2 * d, MPFR_RNDN);
            mpfr_log1p(wanted, wanted, MPFR_RNDN);
            mpfr_add_d(wanted, wanted, 3.5 + 0x1p-9, MPFR_RNDN);
            mpfr_div_ui(wanted, wanted, 2048, MPFR_RNDN);
            assert_near_wanted(m);
        }
}

static int tripling(mpfr_ptr out, mpfr_srcptr time, mpfr_srcptr value, mpfr_rnd_t rnd)
{
    wrapped->g_mpfr(out, time, value, rnd);
    return mpfr_mul_ui(out, out, 3, rnd);
}

TEST(cell_believes_g_rather_than_the_constants)
{
    wrapped = drawn_machine("--construction count", 3, 1);
    qbfc_machine broken = *wrapped;
    broken.g_mpfr = tripling;
    pose(0, 0, 1);
    assert_int_equal(solve(&broken, QBFC_CELL, 40, NULL), QBFC_OK);
    qbfc_h_mpfr(wrapped, wanted, end, MPFR_RNDN);
    mpfr_mul_ui(wanted, wanted, 3, MPFR_RNDN);
    assert_near_wanted(40);
}

typedef struct {
    unsigned long heard, patience;
    double last;
} listener;

static int listen_to(double log2_done, void *context)
{
    listener *l = context;
    assert_true(isfinite(log2_done) && log2_done <= 0);
    l->last = log2_done;
    return ++l->heard == l->patience;
}

static void assert_resumes(const qbfc_machine *machine, qbfc_method method, unsigned long m)
{
    listener whole = {0, 0, 0};
    qbfc_watch watch = {listen_to, NULL, &whole};
    pose(0, 0, 0.99);
    assert_int_equal(solve(machine, method, m, &watch), QBFC_OK);
    assert_true(whole.last > -1);
    mpfr_set(wanted, y, MPFR_RNDN);
    for (int i = 0; i < 6; i++) {
        listener impatient = {0, 1 + random_below(whole.heard), 0};
        watch.context = &impatient;
        pose(0, 0, 0.99);
        assert_int_equal(solve(machine, method, m, &watch), QBFC_STOPPED);
        assert_int_equal(solve(machine, method, m, NULL), QBFC_OK);
        assert_true(mpfr_equal_p(y, wanted));
    }
}

TEST(a_stopped_run_goes_on_to_the_same_bits)
{
    const qbfc_machine *block = drawn_machine("", 3, 1);
    for (int k = 0; k < 4; k++)
        assert_resumes(block, all_methods[k], all_methods[k] == QBFC_EULER ? 8 : 50);
    assert_resumes(block, QBFC_GAUSS, 12);
    assert_resumes(machine_from_text("--smooth", paper), QBFC_GAUSS, 40);
    assert_resumes(drawn_machine("--construction amplified", 1, 1), QBFC_GAUSS, 10);
}

static double share_after_a_while(const qbfc_machine *machine, qbfc_method method, unsigned long m)
{
    listener l = {0, 100, 0};
    qbfc_watch watch = {listen_to, NULL, &l};
    pose(0, 0, 1);
    assert_int_equal(solve(machine, method, m, &watch), QBFC_STOPPED);
    return l.last;
}

TEST(progress_is_a_share_of_the_work)
{
    const qbfc_machine *block = machine_from_text("", "forall a b c d e f g h i j k l. true");
    double share = share_after_a_while(block, QBFC_CELL, 10);
    assert_true(fabs(share - log2(mpfr_get_d(t, MPFR_RNDN))) < 0.01);
    assert_true(share_after_a_while(block, QBFC_EULER, 2000) < -2000);
    assert_true(share_after_a_while(block, QBFC_GAUSS, 2000) < -18);

    /* By then most of the time has passed, and none of the work. */
    const qbfc_machine *universal = machine_for("--construction universal", NULL, 0);
    assert_true(share_after_a_while(universal, QBFC_CELL, 400) < -180);
    assert_true(mpfr_cmp_d(t, 0.9) > 0);
}

static void note_round(unsigned long round, mpfr_srcptr value, void *context)
{
    double *values = context;
    assert_in_range(round, 1, 4);
    values[round] = ldexp(mpfr_get_d(value, MPFR_RNDN), 30);
}

/* Rows 1, 2 and 3 of the table hold 2, 1 and 1 in column 20. */
TEST(picard_settles_a_row_in_each_round)
{
    double values[5] = {0};
    qbfc_watch watch = {NULL, note_round, values};
    pose(0, 0, 20.0 / 32);
    assert_int_equal(solve(machine_from_text("", paper), QBFC_PICARD, 50, &watch), QBFC_OK);
    const double rows[] = {0, 2 << 20, (2 << 20) + 1024, (2 << 20) + 1025, (2 << 20) + 1025};
    for (int round = 1; round < 5; round++)
        assert_true(fabs(values[round] - rows[round]) < 1e-5);
}

TEST(times_may_lie_anywhere)
{
    const qbfc_machine *machine = machine_from_text("", paper);
    for (int k = 0; k < 4; k++) {
        pose(-1e300, 0, 1e300);
        assert_follows(machine, all_methods[k], 12);
        pose(-2, 0, -1);
        assert_follows(machine, all_methods[k], 12);
        pose(0, 0, 0);
        mpfr_set_si_2exp(end, 1, -1000000000, MPFR_RNDN);
        assert_follows(machine, all_methods[k], 12);
        pose(0, 0, 0.11);
        mpfr_set_si_2exp(t, 1, -1000000000, MPFR_RNDN);
        assert_follows(machine, all_methods[k], 12);
        pose(3, 0.75, 4);
        assert_int_equal(solve(machine, all_methods[k], 12, NULL), QBFC_OK);
        assert_int_equal(mpfr_cmp_d(y, 0.75), 0);
    }
}

/* With numbers that grow, as on the command line, so that only the limits can refuse. */
static int solve_growing(const qbfc_machine *machine, qbfc_method method, unsigned long m)
{
    return qbfc_solve_with(machine, method, t, y, end, m, NULL, &(qbfc_run){0});
}

TEST(bad_and_huge_requests_are_refused)
{
    const qbfc_machine *machine = machine_from_text("", paper);
    for (int k = 0; k < 4; k++) {
        pose(0.5, 0, 0.25);
        assert_int_equal(solve(machine, all_methods[k], 12, NULL), QBFC_BAD_ARGUMENT);
        pose(0, NAN, 1);
        assert_int_equal(solve(machine, all_methods[k], 12, NULL), QBFC_BAD_ARGUMENT);
        pose(0, 0, 1);
        assert_int_equal(solve_growing(machine, all_methods[k], ULONG_MAX), QBFC_TOO_LARGE);
        assert_int_equal(solve_growing(machine, all_methods[k], QBFC_MAX_BITS), QBFC_TOO_LARGE);
        mpfr_set_si_2exp(y, 1, 1000000000, MPFR_RNDN);
        assert_int_equal(solve_growing(machine, all_methods[k], 12), QBFC_TOO_LARGE);
    }
    pose(0, 0, 1);
    assert_int_equal(solve(machine, (qbfc_method)9, 12, NULL), QBFC_NOT_APPLICABLE);
    assert_int_equal(solve_growing(machine, QBFC_GAUSS, 100000), QBFC_TOO_LARGE);
    pose(0, 0, 1);
    assert_int_equal(solve_growing(machine, QBFC_PICARD, 10000), QBFC_TOO_LARGE);
    assert_int_equal(solve_growing(drawn_machine("", 10, 1), QBFC_PICARD, 300), QBFC_TOO_LARGE);
}

TEST(the_callers_range_flags_and_precisions_are_respected)
{
    const qbfc_machine *machine = machine_from_text("", paper);
    mpfr_t time, value, stop;
    mpfr_inits2(44, time, value, stop, (mpfr_ptr)NULL);
    mpfr_exp_t emin = mpfr_get_emin();
    for (int narrow = 0; narrow < 2; narrow++) {
        mpfr_set_ui(time, 0, MPFR_RNDN);
        mpfr_set_ui(value, 0, MPFR_RNDN);
        mpfr_set_d(stop, narrow ? 1 : 0.5, MPFR_RNDN);
        mpfr_set_emin(-25);
        mpfr_clear_flags();
        int status = qbfc_solve(machine, QBFC_CELL, time, value, stop, 40, NULL);
        assert_int_equal(mpfr_flags_save(), 0);
        assert_int_equal(mpfr_get_emin(), -25);
        mpfr_set_emin(emin);
        assert_int_equal(status, narrow ? QBFC_TOO_LARGE : QBFC_OK);
        assert_true(mpfr_get_d(value, MPFR_RNDN) == (narrow ? 0 : 0x1p-20));
    }
    mpfr_set_d(end, 20.0 / 32, MPFR_RNDN);
    assert_int_equal(qbfc_solve(machine, QBFC_CELL, time, value, end, 0, NULL), QBFC_OK);
    assert_true(mpfr_equal_p(time, end) && mpfr_cmp_d(value, 0x1p-9 + 0x1p-20 + 0x1p-30) == 0);
    mpfr_clears(time, value, stop, (mpfr_ptr)NULL);
}

/* As in a language that owns the digits: the limb, and then other data. */
typedef struct {
    mpfr_t x;
    mp_limb_t limbs[8];
} foreign_number;

static void foreign_init(foreign_number *n, mpfr_prec_t precision)
{
    memset(n->limbs, 0, sizeof n->limbs);
    (mpfr_custom_init_set)(n->x, MPFR_ZERO_KIND, 0, precision, n->limbs);
}

static int never_called(double log2_done, void *context)
{
    (void)log2_done;
    (void)context;
    fail();
    return 1;
}

TEST(numbers_that_mpfr_does_not_own_keep_their_precision)
{
    const qbfc_machine *machine = machine_from_text("", paper);
    const qbfc_watch no_work = {never_called, NULL, NULL};
    foreign_number time;
    foreign_number value;
    pose(0, 0, 0.39);
    const qbfc_method methods[] = {QBFC_CELL, QBFC_GAUSS, QBFC_PICARD};
    for (int k = 0; k < 3; k++) {
        qbfc_h_mpfr(machine, wanted, end, MPFR_RNDN);
        foreign_init(&time, 8);
        foreign_init(&value, 64);
        assert_int_equal(qbfc_solve(machine, methods[k], time.x, value.x, end, 60, &no_work),
                         QBFC_TOO_FEW_BITS);
        foreign_init(&time, 64);
        assert_int_equal(qbfc_solve(machine, methods[k], time.x, value.x, end, 200, &no_work),
                         QBFC_TOO_FEW_BITS);
        assert_true(mpfr_zero_p(time.x) && mpfr_zero_p(value.x));
        assert_int_equal(qbfc_solve(machine, methods[k], time.x, value.x, end, 60, NULL), QBFC_OK);
        assert_true(mpfr_get_prec(value.x) == 64 && value.limbs[1] == 0 && time.limbs[1] == 0);
        mpfr_set(t, time.x, MPFR_RNDN);
        mpfr_set(y, value.x, MPFR_RNDN);
        assert_near_wanted(60);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_follows_a_block),
        cmocka_unit_test(any_precision_is_met),
        cmocka_unit_test(counting_and_smooth_blocks_are_followed),
        cmocka_unit_test(amplifiers_are_crossed),
        cmocka_unit_test(a_tally_is_followed),
        cmocka_unit_test(the_universal_machine_is_followed),
        cmocka_unit_test(the_expspace_machine_is_followed),
        cmocka_unit_test(a_start_on_a_ramp_is_followed),
        cmocka_unit_test(the_end_of_a_ramp_is_passed),
        cmocka_unit_test(cell_believes_g_rather_than_the_constants),
        cmocka_unit_test(a_stopped_run_goes_on_to_the_same_bits),
        cmocka_unit_test(progress_is_a_share_of_the_work),
        cmocka_unit_test(picard_settles_a_row_in_each_round),
        cmocka_unit_test(times_may_lie_anywhere),
        cmocka_unit_test(bad_and_huge_requests_are_refused),
        cmocka_unit_test(the_callers_range_flags_and_precisions_are_respected),
        cmocka_unit_test(numbers_that_mpfr_does_not_own_keep_their_precision),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}

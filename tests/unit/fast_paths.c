/* The fast paths, against the plain one. */
#include "fast/fast.h"
#include "fast/sine_series.h"
#include "machine/machine.h"
#include "machines.h"
#include "random.h"
#include "specimens.h"
#include "unit.h"

#include <math.h>

TEST(the_series_has_the_right_coefficients)
{
    mpfr_t c;
    mpz_t whole;
    mpfr_init2(c, 1000);
    mpz_init(whole);
    for (unsigned long k = 0; k <= SERIES_TERMS; k++) {
        mpfr_const_pi(c, MPFR_RNDN);
        mpfr_pow_ui(c, c, 2 * k + 2, MPFR_RNDN);
        mpz_fac_ui(whole, 2 * k + 1);
        mpfr_div_z(c, c, whole, MPFR_RNDN);
        mpfr_mul_2si(c, c, 64L * QBFC_FAST_LIMBS - 2 * (long)k - 4, MPFR_RNDN);
        mpfr_get_z(whole, c, MPFR_RNDD);
        for (size_t i = 0; i < QBFC_FAST_LIMBS; i++) {
            assert_int_equal(mpz_getlimbn(whole, (long)i),
                             k < SERIES_TERMS ? series_coefficients[k][i] : 0);
            assert_int_equal(k < series_terms[i], mpz_size(whole) >= QBFC_FAST_LIMBS - i);
        }
    }
    mpz_clear(whole);
    mpfr_clear(c);
}

/* Precisions just under a whole number of limbs leave the fewest guard bits. */
TEST(mpfr_results_are_those_of_the_plain_path)
{
    probe p;
    probe_init(&p);
    int taken = 0;
    for (int round = 0; round < 120000; round++) {
        const specimen *s = &specimens[round % 2 ? round % 5 : 9 + round / 2 % 6];
        probe_draw(&p, s, PROBE_CLOSE, 1);
        mpfr_t t, y, quick, plain;
        fraction_to_mpfr(t, p.t);
        fraction_to_mpfr(y, p.y);
        long limbs = 1 + (long)random_below(QBFC_FAST_LIMBS);
        mpfr_inits2(random_below(2) ? 64 * limbs - 25 : 1 + (long)random_below(520), quick, plain,
                    (mpfr_ptr)NULL);
        mpfr_rnd_t rnd = (mpfr_rnd_t)random_below(6);
        int side;
        if (qbfc_fast_mpfr(s->machine, quick, &side, t, y, rnd)) {
            int wanted = qbfc_plain_mpfr(s->machine, plain, t, y, rnd);
            if (!mpfr_equal_p(quick, plain) || (side > 0) != (wanted > 0) || !side != !wanted)
                probe_fail(s, &p, "the fast path differs");
            taken += side != 0;
        }
        mpfr_clears(t, y, quick, plain, (mpfr_ptr)NULL);
    }
    assert_true(taken > 5000);
    probe_clear(&p);
}

/* Columns of 2 to 4 limbs, in every row, and digits that fit a limb and that do not. */
TEST(wide_columns_take_the_fast_path_too)
{
    static const char *const options[] = {"", "--smooth", "--construction blockwise",
                                          "--construction count"};
    static const unsigned long sizes[] = {32, 100, 70, 128};
    mpfr_t t, y, quick, plain;
    mpfr_inits2(600, t, y, (mpfr_ptr)NULL);
    mpfr_inits2(100, quick, plain, (mpfr_ptr)NULL);
    mpz_t bits;
    mpz_init(bits);
    for (size_t i = 0; i < 4; i++) {
        qbfc_builder builder;
        random_clauses(&builder, sizes[i], 3, 3);
        if (i == 2)
            memset(builder.quantifiers, QBFC_EXISTS, 66);
        const qbfc_machine *machine = machine_for(options[i], &builder.formula, 1);
        const qbfc_block *u = machine->parts->blocks[0];
        int taken = 0, side;
        assert_int_equal(qbfc_read_block(u), QBFC_OK);
        for (int round = 0; round < 4000; round++) {
            unsigned long j = random_below(u->P);
            unsigned long zeros = i == 2 ? qbfc_row_zeros(u, j) : 2 * j;
            random_bits(bits, u->Q - zeros);
            mpz_setbit(bits, 0);
            mpz_mul_2exp(bits, bits, zeros + 50);
            mpz_add_ui(bits, bits, random_below(1UL << 50));
            mpfr_set_z_2exp(t, bits, -(long)u->Q - 50, MPFR_RNDN);
            mpfr_set_si_2exp(y, (long)random_below(4096) - 512, -10 - (long)qbfc_position(u, j),
                             MPFR_RNDN);
            if (!qbfc_fast_mpfr(machine, quick, &side, t, y, MPFR_RNDN))
                continue;
            qbfc_plain_mpfr(machine, plain, t, y, MPFR_RNDN);
            assert_true(mpfr_equal_p(quick, plain));
            taken += side != 0;
        }
        assert_true(taken > 300);
        qbfc_builder_clear(&builder);
    }
    mpz_clear(bits);
    mpfr_clears(t, y, quick, plain, (mpfr_ptr)NULL);
}

/* On a ramp, y can be chosen to put g as close to a representable number as we like. In column 4 of
 * this machine, g = w times its value at y = 1/B, for y = (1/4 + w/2) / B. */
TEST(the_fast_path_knows_when_it_cannot_round)
{
    const qbfc_machine *machine = machine_from_text("", "exists x y. true");
    mpfr_t t, y, peak, wanted, got;
    mpfr_inits2(800, t, y, peak, (mpfr_ptr)NULL);
    mpz_t bits;
    mpz_init(bits);
    for (int round = 0; round < 2000; round++) {
        long limbs = 1 + (long)random_below(QBFC_FAST_LIMBS);
        mpfr_inits2(64 * limbs - 25, wanted, got, (mpfr_ptr)NULL);
        random_bits(bits, 600);
        mpz_setbit(bits, 602);
        mpfr_set_z_2exp(t, bits, -605, MPFR_RNDN);
        mpfr_set_ui_2exp(y, 1, -10, MPFR_RNDN);
        qbfc_plain_mpfr(machine, peak, t, y, MPFR_RNDN);
        mpfr_mul_d(wanted, peak, 0.9, MPFR_RNDN);

        int side = round % 2 ? 1 : -1;
        mpfr_div(y, wanted, peak, MPFR_RNDN);
        mpfr_set_si_2exp(peak, side, -700, MPFR_RNDN);
        mpfr_add(y, y, peak, MPFR_RNDN);
        mpfr_add_d(y, y, 0.5, MPFR_RNDN);
        mpfr_div_2ui(y, y, 11, MPFR_RNDN);
        assert_true(machine->g_mpfr(got, t, y, MPFR_RNDN) * side < 0);
        assert_true(mpfr_equal_p(got, wanted));
        mpfr_clears(wanted, got, (mpfr_ptr)NULL);
    }
    mpz_clear(bits);
    mpfr_clears(t, y, peak, (mpfr_ptr)NULL);
}

/* g if y is given, else h. Returns whether the value was not zero. */
static int check_double(const qbfc_machine *machine, double t, const double *y)
{
    mpfr_t time, value;
    mpfr_inits2(100, time, value, (mpfr_ptr)NULL);
    mpfr_set_d(time, t, MPFR_RNDN);
    mpfr_set_d(value, y != NULL ? *y : 0, MPFR_RNDN);
    if (y != NULL)
        qbfc_plain_mpfr(machine, value, time, value, MPFR_RNDN);
    else
        qbfc_h_mpfr(machine, value, time, MPFR_RNDN);
    double got = y != NULL ? machine->g(t, *y) : qbfc_h(machine, t);
    long ulp = mpfr_regular_p(value) ? mpfr_get_exp(value) - 53 : -1074;
    if (!mpfr_nan_p(value) || !isnan(got)) {
        mpfr_sub_d(value, value, got, MPFR_RNDN);
        mpfr_mul_2si(value, value, ulp < -1074 ? 1074 : -ulp, MPFR_RNDN);
        if (!(fabs(mpfr_get_d(value, MPFR_RNDN)) < 1.5 + 0x1p-4))
            fail_msg("%a at %a, %a is %g ulps off", got, t, y ? *y : 0,
                     mpfr_get_d(value, MPFR_RNDN));
    }
    mpfr_clears(time, value, (mpfr_ptr)NULL);
    return got != 0;
}

TEST(doubles_keep_their_error_bound)
{
    static const double odd[] = {0,          1,     -1,       0.5,       0x1p-1074,
                                 -0x1p-1074, 1e300, INFINITY, -INFINITY, NAN};
    probe p;
    probe_init(&p);
    FOR_SPECIMENS (s) {
        int nonzero = 0;
        for (int round = 0; round < 3000; round++) {
            probe_draw(&p, s, PROBE_CLOSE, 0);
            double t = mpq_get_d(p.t), y = mpq_get_d(p.y);
            if (round % 3 == 0) /* into the tails of the smooth step, down to underflow */
                t += ldexp(1 / (1 + (double)random_below(80000) / 100), -(int)p.depth);
            t = round % 50 == 1 ? odd[random_below(10)] : t;
            y = round % 10 == 1 ? odd[random_below(10)] : y;
            nonzero += check_double(s->machine, t, &y);
            if (round < 300 && s->model.construction != QBFC_EXPSPACE)
                check_double(s->machine, t, NULL);
        }
        /* A double has too few bits to reach into the blocks of a code. */
        assert_true(nonzero > 100 || s->model.construction >= QBFC_UNIVERSAL);
    }
    probe_clear(&p);
}

/* The first line of the error bound in sine_polynomial.c. The difference is a polynomial of degree
 * 9 but for 2^-64, so between these points it cannot rise by another 1%. */
TEST(the_polynomial_is_close_to_the_sine)
{
    mpfr_t x, z, sum, wanted;
    mpfr_inits2(200, x, z, sum, wanted, (mpfr_ptr)NULL);
    for (int i = 1; i <= 4096; i++) {
        mpfr_set_si_2exp(x, i, -13, MPFR_RNDN);
        mpfr_set_si_2exp(z, i * i - (1 << 23), -26, MPFR_RNDN);
        mpfr_set_zero(sum, 1);
        for (int k = 8; k >= 0; k--) {
            mpfr_mul(sum, sum, z, MPFR_RNDN);
            mpfr_add_d(sum, sum, qbfc_sine_polynomial()[k], MPFR_RNDN);
        }
        mpfr_const_pi(z, MPFR_RNDN);
        mpfr_mul(wanted, z, x, MPFR_RNDN);
        mpfr_sin(wanted, wanted, MPFR_RNDN);
        mpfr_mul(wanted, wanted, z, MPFR_RNDN);
        mpfr_div_d(wanted, wanted, i * 0x1p-12, MPFR_RNDN);
        mpfr_sub(wanted, wanted, sum, MPFR_RNDN);
        mpfr_sub_ui(wanted, wanted, 4, MPFR_RNDN);
        assert_true(fabs(mpfr_get_d(wanted, MPFR_RNDN)) < 0.44 * 0x1p-53);
    }
    mpfr_clears(x, z, sum, wanted, (mpfr_ptr)NULL);
}

/* To within the 2^-56 of fast.h, from the definition. */
TEST(the_smooth_slope_holds_56_bits)
{
    mpfr_t a, c, E, wanted;
    mpfr_inits2(200, a, c, E, wanted, (mpfr_ptr)NULL);
    for (int round = 0; round < 20000; round++) {
        double x = ldexp(1 + (double)random_below(1UL << 52) * 0x1p-52, -2 - round % 12);
        mpfr_set_d(a, x, MPFR_RNDN);
        mpfr_ui_sub(c, 1, a, MPFR_RNDN);
        mpfr_ui_div(a, 1, a, MPFR_RNDN);
        mpfr_ui_div(c, 1, c, MPFR_RNDN);
        mpfr_sub(E, c, a, MPFR_RNDN);
        mpfr_exp(E, E, MPFR_RNDN);
        mpfr_fmma(wanted, a, a, c, c, MPFR_RNDN);
        mpfr_mul(wanted, wanted, E, MPFR_RNDN);
        mpfr_add_ui(E, E, 1, MPFR_RNDN);
        mpfr_sqr(E, E, MPFR_RNDN);
        mpfr_div(wanted, wanted, E, MPFR_RNDN);
        mpfr_set_ld(a, qbfc_smooth_in_long_doubles(x, 1), MPFR_RNDN);
        mpfr_reldiff(a, wanted, a, MPFR_RNDN);
        assert_true(mpfr_get_d(a, MPFR_RNDN) < 0x1p-56);
    }
    mpfr_clears(a, c, E, wanted, (mpfr_ptr)NULL);
}

/* Of every length up to two chunks and a bit, and in place. */
TEST(an_array_has_the_bits_of_single_calls)
{
    static const double odd[] = {0, 1, -1, 0x1p-1074, 1e300, INFINITY, NAN};
    probe p;
    probe_init(&p);
    FOR_SPECIMENS (s) {
        double t[135], y[135], out[135];
        for (size_t count = 1; count <= 135; count += s->model.construction < QBFC_TALLY ? 1 : 67) {
            probe_draw(&p, s, PROBE_CLOSE, 0);
            t[count - 1] = count % 11 == 0 ? odd[random_below(7)] : mpq_get_d(p.t);
            y[count - 1] = count % 13 == 0 ? odd[random_below(7)] : mpq_get_d(p.y);
            for (size_t i = count; i < 135; i++)
                t[i] = t[count - 1], y[i] = y[count - 1];
            memcpy(out, count % 2 ? t : y, sizeof out);
            qbfc_g_array(s->machine, out, count % 2 ? out : t, count % 2 ? y : out, count);
            for (size_t i = 0; i < count; i++)
                assert_int_equal(qbfc_bits_of(out[i]), qbfc_bits_of(s->machine->g(t[i], y[i])));
        }
    }
    probe_clear(&p);
}

/* n = 20 reaches the subnormals, 31 is the last with a fast path, and 32 the first without. */
TEST(doubles_at_the_largest_sizes)
{
    static const unsigned long sizes[] = {22, 31, 32};
    for (size_t i = 0; i < 3; i++) {
        qbfc_builder builder;
        random_clauses(&builder, sizes[i], 3, 3);
        const qbfc_machine *machine = machine_for("", &builder.formula, 1);
        int nonzero = 0;
        for (int round = 0; round < 4000; round++) {
            int row = (int)random_below(23), Q = (int)machine->Q;
            double column = ldexp((double)(2 * random_below(1UL << random_below(20)) + 1), 2 * row);
            double t = ldexp(column + (double)random_below(1024) / 1024, -Q);
            double y = ldexp((double)random_below(4000) / 1000, -row * (int)machine->log2_B);
            nonzero += check_double(machine, t, &y);
        }
        assert_true(nonzero > 300);
        qbfc_builder_clear(&builder);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_series_has_the_right_coefficients),
        cmocka_unit_test(mpfr_results_are_those_of_the_plain_path),
        cmocka_unit_test(wide_columns_take_the_fast_path_too),
        cmocka_unit_test(the_fast_path_knows_when_it_cannot_round),
        cmocka_unit_test(doubles_keep_their_error_bound),
        cmocka_unit_test(the_polynomial_is_close_to_the_sine),
        cmocka_unit_test(the_smooth_slope_holds_56_bits),
        cmocka_unit_test(an_array_has_the_bits_of_single_calls),
        cmocka_unit_test(doubles_at_the_largest_sizes),
    };
    return cmocka_run_group_tests(tests, specimens_build, specimens_clear);
}

/* Exact numbers and their enclosures, against GMP's fractions. */
#include "machine/numbers/numbers.h"
#include "random.h"
#include "specimens.h"
#include "unit.h"

static void draw(mpq_ptr x, qbfc_number *same)
{
    random_bits(mpq_numref(x), random_below(80));
    random_bits(mpq_denref(x), random_below(2) * random_below(80));
    mpz_add_ui(mpq_denref(x), mpq_denref(x), 1);
    mpq_canonicalize(x);
    fraction_scale(x, (long)random_below(20) - 10);
    if (random_below(2))
        mpq_neg(x, x);
    fraction_to_number(same, x);
}

static void assert_same(const qbfc_number *x, mpq_srcptr wanted)
{
    mpq_t got;
    mpq_init(got);
    mpz_set(mpq_numref(got), x->p);
    mpz_set(mpq_denref(got), x->q);
    assert_true(mpz_odd_p(x->q) && (mpz_sgn(x->p) == 0 ? x->e == 0 : mpz_odd_p(x->p)));
    fraction_scale(got, x->e);
    assert_true(mpq_equal(got, wanted)); /* which also needs lowest terms */
    mpq_clear(got);
}

TEST(arithmetic_agrees_with_fractions)
{
    mpq_t a, b;
    mpz_t whole;
    mpq_inits(a, b, NULL);
    mpz_init(whole);
    qbfc_number x, y;
    qbfc_number_init(&x);
    qbfc_number_init(&y);
    for (int round = 0; round < 3000; round++) {
        draw(a, &x);
        draw(b, &y);
        int order = mpq_cmp(a, b);
        assert_int_equal(qbfc_number_cmp(&x, &y), (order > 0) - (order < 0));
        assert_int_equal(qbfc_number_cmp(&x, &x), 0);
        mpq_add(b, a, b);
        assert_int_equal(qbfc_number_add(&y, &x, &y), QBFC_OK);
        assert_same(&y, b);
        mpq_mul(a, a, b);
        qbfc_number_mul(&x, &x, &y);
        assert_same(&x, a);

        qbfc_number_mod_2exp(&x, 2);
        assert_true(qbfc_number_cmp_si(&x, -4, 0) > 0 && qbfc_number_cmp_si(&x, 1, 2) < 0);
        fraction_to_number(&y, a);
        qbfc_number_neg(&x);
        qbfc_number_add(&y, &y, &x);
        assert_true(qbfc_number_sign(&y) == 0 || (qbfc_number_is_dyadic(&y) && y.e >= 2));

        mpq_abs(b, b);
        fraction_to_number(&y, b);
        assert_int_equal(qbfc_number_split(whole, &y), QBFC_OK);
        mpq_set_z(a, whole);
        mpq_sub(b, b, a);
        assert_same(&y, b);
        assert_true(mpq_sgn(b) >= 0 && mpq_cmp_ui(b, 1, 1) < 0);
    }
    qbfc_number_clear(&x);
    qbfc_number_clear(&y);
    mpq_clears(a, b, NULL);
    mpz_clear(whole);
}

TEST(exponents_are_not_expanded)
{
    qbfc_number x;
    qbfc_number_init(&x);
    mpz_set_si(x.p, 1);
    mpz_set_si(x.q, -3);
    x.e = 1L << 61;
    qbfc_number_reduce(&x);
    assert_int_equal(qbfc_number_size(&x), (1L << 61) - 1);
    assert_int_equal(qbfc_number_add_si(&x, 1, 0), QBFC_TOO_LARGE);
    assert_int_equal(qbfc_number_split(x.q, &x), QBFC_TOO_LARGE);
    qbfc_number_mod_2exp(&x, 2); /* an even power of 2 is 4 mod 12, so this is -4/3 + 4 */
    assert_true(mpz_cmp_si(x.p, 1) == 0 && mpz_cmp_si(x.q, 3) == 0 && x.e == 3);
    qbfc_number_clear(&x);
}

/* The value is the one end, or strictly between the two. */
static void assert_encloses(const qbfc_bounds *x, mpq_srcptr value)
{
    mpq_t scaled;
    mpq_init(scaled);
    mpq_set(scaled, value);
    fraction_scale(scaled, -x->scale);
    int below = mpfr_cmp_q(x->lo, scaled), above = mpfr_cmp_q(x->hi, scaled);
    assert_true((below < 0 && above > 0) || (below == 0 && above == 0));
    mpq_clear(scaled);
}

TEST(bounds_enclose_strictly_or_exactly)
{
    qbfc_range caller = qbfc_range_widen();
    mpq_t a, b;
    mpq_inits(a, b, NULL);
    qbfc_number number;
    qbfc_number_init(&number);
    for (int round = 0; round < 3000; round++) {
        qbfc_bounds x, y;
        qbfc_bounds_init(&x, 2 + (long)random_below(100));
        qbfc_bounds_init(&y, 2 + (long)random_below(100));
        draw(a, &number);
        qbfc_bounds_set_number(&x, &number);
        for (int step = 0; step < 4; step++) {
            draw(b, &number);
            qbfc_bounds_set_number(&y, &number);
            unsigned long choice = random_below(3);
            if (mpq_sgn(b) > 0 && choice < 2) {
                (choice ? qbfc_bounds_mul : qbfc_bounds_div)(&x, &y);
                (choice ? mpq_mul : mpq_div)(a, a, b);
            } else if (choice == 0) {
                qbfc_bounds_mul_number(&x, &number);
                mpq_mul(a, a, b);
            } else {
                qbfc_bounds_neg(&x);
                qbfc_bounds_add(&x, &y);
                mpq_sub(a, b, a);
            }
            assert_encloses(&x, a);
        }
        qbfc_bounds_clear(&x);
        qbfc_bounds_clear(&y);
    }
    qbfc_number_clear(&number);
    mpq_clears(a, b, NULL);
    qbfc_range_restore(caller);
}

TEST(every_status_has_its_own_message)
{
    for (int a = 0; a <= QBFC_NO_CONVERGENCE; a++) {
        for (int b = 0; b < a; b++)
            assert_string_not_equal(qbfc_strerror(a), qbfc_strerror(b));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_agrees_with_fractions),
        cmocka_unit_test(exponents_are_not_expanded),
        cmocka_unit_test(bounds_enclose_strictly_or_exactly),
        cmocka_unit_test(every_status_has_its_own_message),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

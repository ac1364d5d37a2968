/* The command line's numbers, against MPFR's own reader. */
#include "machine/numbers/numbers.h"
#include "random.h"
#include "tools/cli/numbers/notation.h"
#include "unit.h"

enum { ROUNDS = 2000, PRECISION = 200, SLACK = 4 };

static char *put_digits(char *to, unsigned long count, unsigned long base)
{
    while (count-- > 0)
        *to++ = "0123456789abcdef"[random_below(base)];
    return to;
}

/* The exponent is at least `least` in size. */
static void spell(char text[128], unsigned long base, unsigned long least, unsigned long range)
{
    char *to = text + snprintf(text, 4, "%s%s", random_below(2) ? "-" : "", base == 16 ? "0x" : "");
    to = put_digits(to, random_below(30), base);
    *to++ = '.';
    to = put_digits(to, 1 + random_below(30), base);
    snprintf(to, 32, "%c%c%lu", base == 16 ? 'p' : 'e', random_below(2) ? '-' : '+',
             least + random_below(range));
}

/* Each end is on its own side of the number, and within 2^SLACK ulps. */
static void check_ends(const qbfc_literal *x, const char *text)
{
    MPFR_DECL_INIT(got, PRECISION);
    MPFR_DECL_INIT(wanted, PRECISION);
    for (int side = -1; side <= 1; side += 2) {
        mpfr_rnd_t rnd = side < 0 ? MPFR_RNDD : MPFR_RNDU;
        qbfc_literal_round(got, x, rnd);
        assert_int_equal(mpfr_set_str(wanted, text, 0, rnd), 0);
        assert_true(side * mpfr_cmp(got, wanted) >= 0);
        mpfr_sub(got, got, wanted, MPFR_RNDA);
        assert_true(mpfr_zero_p(got) ||
                    mpfr_get_exp(got) <= mpfr_get_exp(wanted) - PRECISION + SLACK);
    }
}

static void check_random(unsigned long base, unsigned long least, unsigned long range, int exact)
{
    qbfc_range caller = qbfc_range_widen();
    qbfc_literal x;
    qbfc_literal_init(&x);
    random_seed(base + least);
    for (int i = 0; i < ROUNDS; i++) {
        char text[128];
        spell(text, base, least, range);
        assert_null(qbfc_literal_parse(&x, text));
        assert_int_equal(qbfc_literal_is_exact(&x), exact || qbfc_number_sign(&x.value) == 0);
        check_ends(&x, text);
    }
    qbfc_literal_clear(&x);
    qbfc_range_restore(caller);
}

TEST(decimals_are_exact)
{
    check_random(10, 0, 400, 1);
}

TEST(hex_floats_are_exact_at_any_exponent)
{
    check_random(16, 0, 1UL << 61, 1);
}

TEST(huge_decimal_exponents_are_enclosed)
{
    check_random(10, 1000200, 1UL << 60, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decimals_are_exact),
        cmocka_unit_test(hex_floats_are_exact_at_any_exponent),
        cmocka_unit_test(huge_decimal_exponents_are_enclosed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

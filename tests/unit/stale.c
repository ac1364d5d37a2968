/* A shared object's machine can be handed to a client's runtime of another release. No compiler or
 * linker sees that, so every function that takes a machine has to. */
#include "machines.h"
#include "specimens.h"
#include "unit.h"

#include <math.h>
#include <string.h>

/* Nothing behind `parts` may be read, since its layout is another release's. */
static qbfc_machine stale_machine(void)
{
    qbfc_machine copy = *machine_from_text("", "exists x. x");
    copy.interface_number = QBFC_INTERFACE - 1;
    copy.parts = NULL;
    return copy;
}

TEST(doubles_are_nan)
{
    qbfc_machine stale = stale_machine();
    const double t = 0.2;
    const double y = 0;
    assert_true(isnan(qbfc_g(&stale, t, y)));
    assert_non_null(strstr(qbfc_table_fault(), "generate it again"));
    assert_true(isnan(qbfc_g_dy(&stale, t, y)));
    assert_true(isnan(qbfc_g_dt(&stale, t, y)));
    assert_true(isnan(qbfc_h(&stale, t)));
    assert_true(isnan(qbfc_next_breakpoint(&stale, t)));
    double out[3] = {0};
    qbfc_g_array(&stale, &out[0], &t, &y, 1);
    qbfc_g_dy_array(&stale, &out[1], &t, &y, 1);
    qbfc_g_dt_array(&stale, &out[2], &t, &y, 1);
    assert_true(isnan(out[0]) && isnan(out[1]) && isnan(out[2]));
}

TEST(mpfr_entries_fail)
{
    qbfc_machine stale = stale_machine();
    mpfr_t t, y, out, hi;
    mpfr_inits2(64, t, y, out, hi, (mpfr_ptr)NULL);
    mpfr_set_d(t, 0.2, MPFR_RNDN);
    mpfr_set_zero(y, 1);
    mpfr_set_zero(out, 1);
    qbfc_g_mpfr(&stale, out, t, y, MPFR_RNDN);
    assert_true(mpfr_nan_p(out));
    mpfr_set_zero(out, 1);
    qbfc_h_mpfr(&stale, out, t, MPFR_RNDN);
    assert_true(mpfr_nan_p(out));
    assert_int_equal(qbfc_g_enclose(&stale, out, hi, t, t, y, y), QBFC_BAD_TABLE);
    assert_int_equal(qbfc_next_breakpoint_mpfr(&stale, out, t), QBFC_BAD_TABLE);
    mpfr_set_ui(hi, 1, MPFR_RNDN);
    assert_int_equal(qbfc_solve(&stale, QBFC_CELL, t, y, hi, 20, NULL), QBFC_BAD_TABLE);
    qbfc_piece piece;
    qbfc_piece_init(&piece);
    assert_int_equal(qbfc_g_piece(&stale, &piece, t, y), QBFC_BAD_TABLE);
    qbfc_piece_clear(&piece);
    mpfr_clears(t, y, out, hi, (mpfr_ptr)NULL);
}

TEST(integer_entries_fail)
{
    qbfc_machine stale = stale_machine();
    mpq_t zero;
    mpq_init(zero);
    fraction_name x = {.x = zero};
    mpz_t out;
    mpz_init(out);
    assert_int_equal(qbfc_g_oracle(&stale, out, 10, name_of(&x), name_of(&x)), QBFC_BAD_TABLE);
    assert_int_equal(qbfc_h_oracle(&stale, out, 10, name_of(&x)), QBFC_BAD_TABLE);
    assert_int_equal(qbfc_G(&stale, 0, out, 0), QBFC_BAD_TABLE);
    assert_int_equal(qbfc_G_mpz(&stale, 0, out, out), QBFC_BAD_TABLE);
    mpz_clear(out);
    mpq_clear(zero);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(doubles_are_nan),
                                       cmocka_unit_test(mpfr_entries_fail),
                                       cmocka_unit_test(integer_entries_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

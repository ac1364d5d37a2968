/* G and the closed form of H, against the recurrence, on random clauses and circuits. */
#include "core/point.h"
#include "exact/h.h"
#include "machines.h"
#include "model.h"
#include "random.h"
#include "unit.h"

static void check_column(const qbfc_machine *machine, const qbfc_block *u, const model_block *plain,
                         long column)
{
    qbfc_effort effort = {.threads = 1};
    mpz_t T, entry;
    mpz_init_set_si(T, column);
    mpz_init(entry);
    for (long i = 0; i <= plain->P; i++) {
        assert_int_equal(qbfc_H(entry, u, (unsigned long)i, T, &effort), QBFC_OK);
        assert_int_equal(mpz_get_si(entry), model_H(plain, i, column));
        for (unsigned Y = 0; Y < 4; Y++)
            assert_int_equal(machine->formula->G_u(u, (unsigned long)i, T, Y),
                             model_G(plain, i, T, Y));
    }
    mpz_clears(T, entry, NULL);
}

/* universal's G_u takes any block, so no formula needs compiling. */
TEST(the_closed_form_equals_the_recurrence)
{
    const qbfc_machine *machine = machine_for("--construction universal", NULL, 0);
    int true_ones = 0;
    for (unsigned long round = 0; round < 300; round++) {
        qbfc_table table;
        unsigned long n = round % 5;
        if (round % 3 == 0)
            random_clauses(&table, n, random_below(5), 2);
        else
            random_circuit(&table, n, round == 1 ? 5000 : random_below(6));
        model m = {.construction = QBFC_BLOCK};
        const model_block *plain = model_add(&m, table, 0, 0);
        qbfc_block u = {.formula = table.formula};
        qbfc_block_shape(&u, n, 0);
        for (long column = 0; column <= 1L << plain->Q; column++)
            check_column(machine, &u, plain, column);
        unsigned char values[8];
        assert_int_equal(plain->truth, plain_truth(&table.formula, values, 0));
        true_ones += plain->truth;
        model_clear(&m);
    }
    assert_in_range(true_ones, 60, 240);
}

/* Short tables are unrolled and long ones are not. */
TEST(compiled_tables_agree_too)
{
    for (size_t i = 0; i < 4; i++) {
        qbfc_table table;
        random_clauses(&table, i < 2 ? 5 : 9, i % 2 ? 60 : 6, i % 2 ? 6 : 3);
        model m = {.construction = i < 2 ? QBFC_BLOCK : QBFC_COUNT};
        const model_block *plain = model_add(&m, table, 0, 0);
        const qbfc_machine *machine =
            machine_for(i < 2 ? "" : "--construction count", &table.formula, 1);
        for (long column = 0; column <= 1L << plain->Q; column++)
            check_column(machine, machine->formula->blocks[0], plain, column);
        model_clear(&m);
    }
}

TEST(G_is_zero_off_the_table_and_needs_a_single_block)
{
    const qbfc_machine *machine = machine_from_text("", "p cnf 1 0\ne 1 0\n");
    mpz_t T;
    mpz_init_set_si(T, 5);
    assert_int_equal(qbfc_G(machine, 0, T, 0), -1);
    assert_int_equal(qbfc_G(machine, ULONG_MAX, T, 0), 0);
    mpz_set_si(T, 9);
    assert_int_equal(qbfc_G(machine, 0, T, 0), 0);
    mpz_set_si(T, -1);
    assert_int_equal(qbfc_G(machine, 0, T, 0), 0);
    machine = machine_from_text("--construction tally", "p cnf 0 0\n");
    assert_int_equal(qbfc_G(machine, 0, T, 0), QBFC_NOT_APPLICABLE);
    mpz_clear(T);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_closed_form_equals_the_recurrence),
        cmocka_unit_test(compiled_tables_agree_too),
        cmocka_unit_test(G_is_zero_off_the_table_and_needs_a_single_block),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

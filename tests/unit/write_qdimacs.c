/* The runtime's QDIMACS, on every kind of row and with variables fixed. */
#include "formula/qdimacs.h"
#include "random.h"
#include "texts.h"
#include "unit.h"

#include <stdlib.h>

TEST(a_formula_with_fixed_variables_keeps_its_truth)
{
    random_seed(1);
    for (unsigned long trial = 0; trial < 600; trial++) {
        qbfc_table table;
        unsigned long n = 1 + trial % 5, fixed = random_below(n + 1);
        random_circuit(&table, n, trial % 7);
        unsigned char values[5];
        for (unsigned long v = 0; v < n; v++)
            values[v] = (unsigned char)random_below(2);

        char *text;
        size_t size;
        FILE *out = open_memstream(&text, &size);
        const int32_t numbers[] = {9, 2, 30, 4, 1};
        assert_int_equal(
            qbfc_write_qdimacs(out, &table.formula, values, fixed, trial % 2 ? numbers : NULL),
            QBFC_OK);
        fclose(out);
        prenex u;
        assert_true(read_text(&u, text, size, &(input_options){.strict = true}, stderr));
        assert_int_equal(strtol(prenex_name(&u, 1), NULL, 10), trial % 2 ? 9 : 1);
        unsigned char *scratch = calloc(u.table.formula.n, 1);
        assert_int_equal(truth_of_clauses(&u.table.formula, scratch, 0),
                         plain_truth(&table.formula, values, fixed));
        free(scratch);
        free(text);
        prenex_clear(&u);
        qbfc_table_clear(&table);
    }
}

TEST(new_variables_never_pass_the_largest_number)
{
    const int32_t words[] = {1, 1, QBFC_AND, QBFC_ASSERT}, numbers[] = {INT32_MAX};
    const unsigned char quantifiers[] = {QBFC_EXISTS};
    qbfc_formula f = {1, 0, quantifiers, words, 4, NULL};
    assert_int_equal(qbfc_write_qdimacs(stderr, &f, NULL, 0, numbers), QBFC_TOO_LARGE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_formula_with_fixed_variables_keeps_its_truth),
        cmocka_unit_test(new_variables_never_pass_the_largest_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The runtime's QDIMACS, on every kind of row and with variables fixed. */
#include "random.h"
#include "strict.h"
#include "texts.h"
#include "tools/exact/exact.h"
#include "unit.h"

#include <stdlib.h>

TEST(a_formula_with_fixed_variables_keeps_its_truth)
{
    random_seed(1);
    for (unsigned long trial = 0; trial < 600; trial++) {
        qbfc_builder builder;
        unsigned long n = 1 + trial % 5, fixed = random_below(n + 1);
        random_circuit(&builder, n, trial % 7);
        unsigned char values[5];
        for (unsigned long v = 0; v < n; v++)
            values[v] = (unsigned char)random_below(2);

        char *text;
        size_t size;
        FILE *out = open_memstream(&text, &size);
        const int32_t numbers[] = {9, 2, 30, 4, 1};
        assert_int_equal(
            qbfc_write_qdimacs(out, &builder.formula, values, fixed, trial % 2 ? numbers : NULL),
            QBFC_OK);
        fclose(out);
        prenex u;
        assert_true(read_text(&u, text, size, &(input_options){.strict = true}, stderr));
        assert_null(fault_in_qdimacs(text));
        if (fixed > 0) /* so that it is used */
            assert_int_equal(strtol(prenex_name(&u, 1), NULL, 10), trial % 2 ? 9 : 1);
        unsigned char *scratch = calloc(u.builder.formula.n, 1);
        assert_int_equal(truth_of_clauses(&u.builder.formula, scratch, 0),
                         plain_truth(&builder.formula, values, fixed));
        free(scratch);
        free(text);
        prenex_clear(&u);
        qbfc_builder_clear(&builder);
    }
}

static void assert_written_as(const char *infix, const char *wanted)
{
    prenex u;
    assert_true(read_text(&u, infix, strlen(infix), &(input_options){.strict = true}, stderr));
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    assert_int_equal(qbfc_write_qdimacs(out, &u.builder.formula, NULL, 0, NULL), QBFC_OK);
    fclose(out);
    assert_string_equal(text, wanted);
    free(text);
    prenex_clear(&u);
}

TEST(a_required_clause_is_written_as_that_clause)
{
    assert_written_as("forall a. exists b c. (a | b | !c) & (!a | (c | b)) & !b",
                      "p cnf 3 3\na 1 0\ne 2 3 0\n1 2 -3 0\n-1 3 2 0\n-2 0\n");
    assert_written_as("exists a b c. (a & b -> c) & !(a & !c) & (a <- b)",
                      "p cnf 3 3\ne 1 2 3 0\n-1 -2 3 0\n-1 3 0\n1 -2 0\n");
    assert_written_as("exists a b. !(a | b)",
                      "p cnf 3 4\ne 1 2 3 0\n-3 -1 0\n-3 -2 0\n1 2 3 0\n3 0\n");
}

TEST(new_variables_never_pass_the_largest_number)
{
    const int32_t words[] = {1, 1, QBFC_AND, QBFC_ASSERT}, numbers[] = {INT32_MAX};
    const unsigned char quantifiers[] = {QBFC_EXISTS};
    qbfc_formula f = {1, 0, quantifiers, words, 4, NULL};
    assert_int_equal(qbfc_write_qdimacs(stderr, &f, NULL, 0, numbers), QBFC_TOO_LARGE);
}

TEST(the_strict_checkers_refuse_what_solvers_stumble_over)
{
    static const char *const qdimacs[] = {"p cnf 0 0\n",
                                          "p cnf 1 1\na 1 0\n1 0\n",
                                          "p cnf 2 1\ne 1 2 0\n1 0\n",
                                          "p cnf 1 1\ne 1 0\n1 1 0\n",
                                          "p cnf 1 1\ne 1 0\n1 -1 0\n",
                                          "p cnf 1 2\ne 1 0\n1 0\n0\n",
                                          "p cnf 1 1\na 0\ne 1 0\n1 0\n",
                                          "p cnf 2 1\ne 1 0\n1 2 0\n"};
    static const char *const qcir[] = {"#QCIR-G14\nexists(x)\noutput(x)\n",
                                       "#QCIR-G14\nexists(x')\noutput(g)\ng = or(x')\n",
                                       "#QCIR-G14\nexists(x)\noutput(g)\ng = or(g)\n",
                                       "#QCIR-G14 2\nexists(x)\noutput(2)\n2 = or(x)\n",
                                       "#QCIR-G14 2\nexists(1)\noutput(2)\n2 = xor(1, 1)\n"};
    for (size_t i = 0; i < sizeof qdimacs / sizeof *qdimacs; i++)
        assert_non_null(fault_in_qdimacs(qdimacs[i]));
    for (size_t i = 0; i < sizeof qcir / sizeof *qcir; i++)
        assert_non_null(fault_in_qcir(qcir[i]));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_formula_with_fixed_variables_keeps_its_truth),
        cmocka_unit_test(the_strict_checkers_refuse_what_solvers_stumble_over),
        cmocka_unit_test(a_required_clause_is_written_as_that_clause),
        cmocka_unit_test(new_variables_never_pass_the_largest_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

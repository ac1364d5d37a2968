/* The quick forms of plain clauses, the masks and the groups, beside the clauses as written. */
#include "layouts/codes/codes.h"
#include "machines.h"
#include "random.h"
#include "unit.h"

/* Variable v is T_(n - v) in a count. */
static bool is_true(int32_t literal, unsigned long n, mpz_srcptr T)
{
    return mpz_tstbit(T, n - (unsigned long)abs(literal)) == (literal > 0);
}

/* Clauses of 1 to 20 literals. At `model`, each has one true literal, in any place. */
static void plant(qbfc_builder *builder, unsigned long n, size_t clauses, mpz_srcptr model)
{
    qbfc_builder_init(builder);
    for (unsigned long v = 0; v < n; v++)
        qbfc_builder_variable(builder, QBFC_EXISTS);
    for (size_t i = 0; i < clauses; i++) {
        unsigned long width = 1 + random_below(20), chosen = random_below(width);
        unsigned long first = random_below(n);
        for (unsigned long k = 0; k < width; k++) {
            int32_t v = 1 + (int32_t)((first + k) % n);
            qbfc_builder_word(builder, is_true(v, n, model) == (k == chosen) ? v : -v);
        }
        qbfc_builder_word(builder, QBFC_CLAUSE);
    }
}

static bool holds(const qbfc_formula *f, mpz_srcptr T)
{
    bool any = false;
    for (size_t i = 0; i < f->length; i++) {
        if (f->words[i] == QBFC_CLAUSE && !any)
            return false;
        any = f->words[i] != QBFC_CLAUSE && (any || is_true(f->words[i], f->n, T));
    }
    return true;
}

/* A model with each variable flipped in turn, which fails one clause or a few, if any. */
TEST(every_clause_counts)
{
    static const unsigned long sizes[][3] = {/* variables, bits of the model, clauses */
                                             {60, 60, 30},
                                             {64, 64, 70},
                                             {400, 64, 330},
                                             {400, 400, 200},
                                             {9000, 9000, 600}};
    mpz_t T;
    mpz_init(T);
    for (size_t i = 0; i < 5; i++) {
        qbfc_builder builder;
        random_bits(T, sizes[i][1]);
        plant(&builder, sizes[i][0], sizes[i][2], T);
        const qbfc_machine *machine =
            machine_for("--construction count --psi text", &builder.formula, 1);
        assert_int_equal(qbfc_G(machine, 0, T, 0), 1);
        unsigned long models = 0;
        for (unsigned long k = 0; k < sizes[i][1]; k++) {
            mpz_combit(T, k);
            assert_int_equal(qbfc_G(machine, 0, T, 0), holds(&builder.formula, T));
            models += holds(&builder.formula, T);
            mpz_combit(T, k);
        }
        assert_in_range(models, 5, sizes[i][1] - 5);
        const qbfc_derived *derived = machine->blocks[0]->derived;
        assert_true(sizes[i][1] > 64 ? derived->tables != NULL : derived->masks != NULL);
        qbfc_builder_clear(&builder);
    }
    mpz_clear(T);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_clause_counts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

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
        const qbfc_derived *derived = machine->parts->blocks[0]->derived;
        assert_true(sizes[i][1] > 64 ? derived->tables != NULL : derived->masks != NULL);
        qbfc_builder_clear(&builder);
    }
    mpz_clear(T);
}

/* Only the last clause has the last variable, T_0. Masks take one word for 64 clauses, and four
 * more for each further 256, up to 2^16 clauses. With 8,191 variables their values fill
 * the stack. */
TEST(the_last_clause_counts_at_each_size)
{
    static const struct {
        unsigned long n;
        size_t clauses;
        size_t words; /* of a mask, or 0 if there are none */
    } sizes[] = {{4, 64, 1},       {4, 65, 5},    {4, 320, 5},   {4, 321, 9},
                 {4, 65536, 1025}, {4, 65537, 0}, {8191, 20, 1}, {8192, 20, 1}};
    mpz_t T;
    mpz_init(T);
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        int32_t n = (int32_t)sizes[i].n;
        qbfc_builder builder;
        qbfc_builder_init(&builder);
        for (int32_t v = 0; v < n; v++)
            qbfc_builder_variable(&builder, QBFC_EXISTS);
        for (size_t k = 1; k <= sizes[i].clauses; k++) {
            qbfc_builder_word(&builder, k < sizes[i].clauses ? n - 1 : n);
            qbfc_builder_word(&builder, -(n - 2));
            qbfc_builder_word(&builder, QBFC_CLAUSE);
        }
        const qbfc_machine *machine =
            machine_for("--construction count --psi text", &builder.formula, 1);
        for (unsigned long low = 0; low < 16; low++) {
            mpz_set_ui(T, low % 8);
            if (low >= 8)
                mpz_setbit(T, sizes[i].n - 1);
            assert_int_equal(qbfc_G(machine, 0, T, 0), holds(&builder.formula, T));
        }
        const struct qbfc_masks *masks = machine->parts->blocks[0]->derived->masks;
        assert_int_equal(masks == NULL ? 0 : masks->words, sizes[i].words);
        qbfc_builder_clear(&builder);
    }
    mpz_clear(T);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_clause_counts),
                                       cmocka_unit_test(the_last_clause_counts_at_each_size)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

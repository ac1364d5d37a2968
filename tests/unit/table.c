/* G and the closed form of H, against the recurrence, on random clauses and circuits. */
#include "machine/machine.h"
#include "machines.h"
#include "model.h"
#include "random.h"
#include "tools/exact/exact.h"
#include "unit.h"

static void check_column(const qbfc_machine *machine, const qbfc_block *u, const model_block *plain,
                         long column)
{
    qbfc_effort effort = {.threads = 1};
    mpz_t T, entry;
    mpz_init_set_si(T, column);
    mpz_init(entry);
    for (long i = 0; i <= plain->P; i++) {
        assert_int_equal(qbfc_H(entry, machine, u, (unsigned long)i, T, &effort), QBFC_OK);
        assert_int_equal(mpz_get_si(entry), model_H(plain, i, column));
        for (long Y = 0; Y < 1L << model_width(plain, i < plain->P ? i : 0); Y++) {
            int G;
            mpz_set_si(entry, Y);
            assert_int_equal(qbfc_table_G(&G, machine, u, (unsigned long)i, T, entry), QBFC_OK);
            assert_int_equal(G, model_G(plain, i, T, Y));
        }
    }
    mpz_clears(T, entry, NULL);
}

/* Turns runs of variables into blocks with a count, at random. */
static void add_counts(qbfc_builder *builder)
{
    for (unsigned long v = 0, size; v < builder->formula.n; v += size) {
        size = 1 + random_below(builder->formula.n - v);
        if (random_below(2))
            continue;
        char digits[24];
        memset(builder->quantifiers + v, QBFC_SAME_RUN, size);
        builder->quantifiers[v] = QBFC_AT_LEAST;
        qbfc_builder_count(builder, digits,
                           (size_t)sprintf(digits, "%lu", 1 + random_below(1UL << size)));
    }
}

/* By the definition, from variable v inward. */
static int brute_force(const qbfc_formula *f, unsigned char *values, unsigned long v,
                       const char *counts)
{
    if (v == f->n)
        return plain_psi(f, values);
    unsigned long size = 1, found = 0, least = f->quantifiers[v] == QBFC_FORALL ? 2 : 1;
    if (f->quantifiers[v] == QBFC_AT_LEAST) {
        least = strtoul(counts, NULL, 10);
        counts = strchr(counts, ',') + 1;
        while (v + size < f->n && f->quantifiers[v + size] == QBFC_SAME_RUN)
            size++;
    }
    for (unsigned long X = 0; X < 1UL << size; X++) {
        for (unsigned long k = 0; k < size; k++)
            values[v + k] = X >> k & 1;
        found += (unsigned long)brute_force(f, values, v + size, counts);
    }
    return found >= least;
}

typedef struct {
    qbfc_block u;
    qbfc_derived derived;
    uint64_t memory[256];
} owned_block;

static const qbfc_block *make_block(owned_block *b, const qbfc_machine *machine,
                                    const qbfc_formula *f)
{
    b->derived = (qbfc_derived){.state = QBFC_READ, .formula = *f};
    b->u =
        (qbfc_block){.table = machine->parts->table, .n = f->n, .order = 1, .derived = &b->derived};
    assert_int_equal(b->u.table()->shape(&b->u, 0, b->memory), QBFC_OK);
    return &b->u;
}

/* Large enough for the search to plan, with counted variables among its levels and in its lanes. */
TEST(counting_quantifiers_agree_with_brute_force)
{
    const qbfc_machine *machine = machine_for("--construction universal --of blockwise", NULL, 0);
    mpz_t T, entry;
    mpz_inits(T, entry, NULL);
    int true_ones = 0;
    for (unsigned long round = 0; round < 400; round++) {
        qbfc_builder builder;
        random_clauses(&builder, round < 20 ? 19 : 6 + round % 9, 3 + random_below(9), 4);
        add_counts(&builder);
        owned_block b;
        const qbfc_block *u = make_block(&b, machine, &builder.formula);
        qbfc_effort effort = {.threads = 2, .vector_bits = 64U << round % 4};
        mpz_ui_pow_ui(T, 2, u->Q);
        assert_int_equal(qbfc_H(entry, machine, u, u->P, T, &effort), QBFC_OK);
        unsigned char values[20];
        assert_int_equal(mpz_get_si(entry),
                         brute_force(&builder.formula, values, 0, builder.counts));
        true_ones += mpz_sgn(entry);

        /* In the middle of its period, the last but one row holds the outermost block's count. */
        qbfc_quantifier_run outermost = QBFC_BEFORE_RUNS;
        assert_true(qbfc_next_run(&builder.formula, &outermost));
        unsigned long size = outermost.size, wanted = 0;
        const char *counts = builder.quantifiers[0] == QBFC_AT_LEAST
                                 ? strchr(builder.counts, ',') + 1
                                 : builder.counts;
        for (unsigned long X = 0; X < 1UL << size; X++) {
            for (unsigned long k = 0; k < size; k++)
                values[k] = X >> k & 1;
            wanted += (unsigned long)brute_force(&builder.formula, values, size, counts);
        }
        mpz_ui_pow_ui(T, 2, u->Q - 1);
        assert_int_equal(qbfc_H(entry, machine, u, u->P - 1, T, &effort), QBFC_OK);
        assert_int_equal(mpz_get_ui(entry), wanted);
        qbfc_builder_clear(&builder);
    }
    assert_in_range(true_ones, 80, 320);
    mpz_clears(T, entry, NULL);
}

/* universal's G_u takes any block, so no formula needs compiling. */
TEST(the_closed_form_equals_the_recurrence)
{
    const qbfc_machine *machines[] = {
        machine_for("--construction universal", NULL, 0),
        machine_for("--construction universal --of blockwise", NULL, 0)};
    int true_ones = 0;
    for (unsigned long round = 0; round < 600; round++) {
        qbfc_builder builder;
        unsigned long n = round % 5;
        if (round % 3 == 0)
            random_clauses(&builder, n, random_below(5), 2);
        else
            random_circuit(&builder, n, round == 1 ? 5000 : random_below(6));
        const qbfc_machine *machine = machines[round >= 300];
        if (round >= 300)
            add_counts(&builder);
        model m = {.construction = QBFC_BLOCK,
                   .kind = round < 300 ? MODEL_BY_VARIABLE : MODEL_BY_BLOCK};
        const model_block *plain = model_add(&m, builder, 0, 0);
        owned_block b;
        const qbfc_block *u = make_block(&b, machine, &builder.formula);
        for (long column = 0; column <= 1L << plain->Q; column++)
            check_column(machine, u, plain, column);
        unsigned char values[8];
        assert_int_equal(plain->truth, brute_force(&builder.formula, values, 0, builder.counts));
        true_ones += plain->truth;
        model_clear(&m);
    }
    assert_in_range(true_ones, 120, 480);
}

/* As code and as text. */
TEST(compiled_tables_agree_too)
{
    for (size_t i = 0; i < 4; i++) {
        qbfc_builder builder;
        random_clauses(&builder, i < 2 ? 5 : 9, i % 2 ? 60 : 6, i % 2 ? 6 : 3);
        model m = {.construction = i < 2 ? QBFC_BLOCK : QBFC_COUNT};
        const model_block *plain = model_add(&m, builder, 0, 0);
        const qbfc_machine *machine = machine_for(i == 0   ? ""
                                                  : i == 1 ? "--psi text"
                                                  : i == 2 ? "--construction count"
                                                           : "--construction count --psi text",
                                                  &builder.formula, 1);
        for (long column = 0; column <= 1L << plain->Q; column++)
            check_column(machine, machine->parts->blocks[0], plain, column);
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
        cmocka_unit_test(counting_quantifiers_agree_with_brute_force),
        cmocka_unit_test(compiled_tables_agree_too),
        cmocka_unit_test(G_is_zero_off_the_table_and_needs_a_single_block),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Run under mpirun: the search gives the same answers with ranks as without, and does use them. */
#include "random.h"
#include "slow.h"
#include "tools/exact/search/search.h"
#include "unit.h"

static qbfc_ranks *ranks;
static void (*real_tend)(qbfc_ranks *, qbfc_tasks *);
static unsigned long most_busy;
static int counting_busy;

static void tend_and_count(qbfc_ranks *self, qbfc_tasks *tasks)
{
    real_tend(self, tasks);
    if (counting_busy && tasks->busy > most_busy)
        most_busy = tasks->busy;
}

static int stop_when_all_are_busy(double log2_done, void *context)
{
    (void)log2_done, (void)context;
    return most_busy == ranks->count + 1;
}

TEST(every_rank_gets_work_and_can_be_called_off)
{
    random_seed(1);
    qbfc_builder builder;
    random_clauses(&builder, 300, 600, 12);
    qbfc_effort effort = {.ranks = ranks, .watch.progress = stop_when_all_are_busy};
    mpz_t T;
    mpz_init(T);
    mpz_setbit(T, 300);
    counting_busy = 1;
    assert_int_equal(count_models(T, &builder.formula, T, &effort), QBFC_STOPPED);
    counting_busy = 0;
    mpz_clear(T);
    qbfc_builder_clear(&builder);
}

TEST(counts_agree)
{
    random_seed(2);
    for (unsigned round = 0; round < 8; round++) {
        qbfc_builder builder;
        random_clauses(&builder, 27, 150, 7);
        qbfc_effort alone = {.threads = 1};
        qbfc_effort shared = {.ranks = ranks, .threads = round / 4 * 2};
        shared.vector_bits = 64U << round % 4;
        mpz_t T, wanted, got;
        mpz_inits(T, wanted, got, NULL);
        random_bits(T, 26);
        mpz_setbit(T, 26);
        assert_int_equal(count_models(wanted, &builder.formula, T, &alone), QBFC_OK);
        assert_int_equal(count_models(got, &builder.formula, T, &shared), QBFC_OK);
        assert_true(mpz_sgn(wanted) > 0);
        assert_int_equal(mpz_get_ui(got), mpz_get_ui(wanted));
        mpz_clears(T, wanted, got, NULL);
        qbfc_builder_clear(&builder);
    }
}

TEST(truths_agree)
{
    random_seed(3);
    int seen[2] = {0, 0};
    for (unsigned round = 0; round < 60; round++) {
        qbfc_builder builder;
        int wanted = slow_formula(&builder, 15, 10 + random_below(30)), truth = -1;
        qbfc_effort effort = {.ranks = ranks, .vector_bits = 64U << round % 4};
        assert_int_equal(qbfc_search(&truth, &builder.formula, NULL, 0, &effort), QBFC_OK);
        assert_int_equal(truth, wanted);
        seen[wanted]++;
        qbfc_builder_clear(&builder);
    }
    assert_true(seen[0] > 10 && seen[1] > 10);
}

int main(void)
{
    if (!qbfc_ranks_join(&ranks, NULL))
        return 0;
    if (ranks == NULL)
        return 1;
    real_tend = ranks->tend;
    ranks->tend = tend_and_count;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_rank_gets_work_and_can_be_called_off),
        cmocka_unit_test(counts_agree),
        cmocka_unit_test(truths_agree),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    qbfc_ranks_leave(ranks);
    return failed;
}

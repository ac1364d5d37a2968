/* The built-in search against a plain evaluator, at every width and thread count. */
#include "tools/exact/search/search.h"
#include "random.h"
#include "slow.h"
#include "unit.h"

#include <math.h>
#include <pthread.h>

static const unsigned widths[] = {0, 1, 64, 128, 256, 512, 4096};
enum { WIDTHS = sizeof widths / sizeof *widths };

static int truth_of(const qbfc_formula *f, const unsigned char *values, unsigned long fixed,
                    unsigned bits, unsigned threads)
{
    qbfc_effort effort = {.threads = threads, .vector_bits = bits};
    int truth = -1;
    assert_int_equal(qbfc_search(&truth, f, values, fixed, &effort), QBFC_OK);
    return truth;
}

static unsigned long count_of(const qbfc_formula *f, unsigned long T, unsigned bits,
                              unsigned threads)
{
    qbfc_effort effort = {.threads = threads, .vector_bits = bits};
    mpz_t x;
    mpz_init_set_ui(x, T);
    assert_int_equal(count_models(x, f, x, &effort), QBFC_OK);
    unsigned long count = mpz_get_ui(x);
    mpz_clear(x);
    return count;
}

/* A circuit whose last gates read many variables, as random_circuit's seldom do. */
static void dense_circuit(qbfc_builder *builder, unsigned long n)
{
    random_clauses(builder, n, random_below(4), 4);
    int32_t last = 1;
    for (unsigned long i = 0; i < 2 * n; i++) {
        int32_t word = random_below(2) ? QBFC_XOR : QBFC_AND + (int32_t)random_below(7);
        int32_t other = 1 + (int32_t)random_below(n + i);
        if (word == QBFC_ITE)
            qbfc_builder_word(builder, -1 - (int32_t)random_below(n));
        add_words(builder, (int32_t[]){last, random_below(2) ? other : -other, word}, 3);
        last = qbfc_builder_word(builder, QBFC_GATE);
    }
    add_words(builder, (int32_t[]){last, QBFC_ASSERT}, 2);
}

static void any_formula(qbfc_builder *builder, unsigned long n)
{
    switch (n == 0 ? 0 : random_below(4)) {
    case 0: random_circuit(builder, n, random_below(16) ? random_below(20) : 300); break;
    case 1: dense_circuit(builder, n); break;
    case 2: random_clauses(builder, n, random_below(2 * n), 3 + random_below(3)); break;
    default: random_clauses(builder, n, random_below(4), random_below(8) ? 5 : 100); break;
    }
}

TEST(truth_agrees_with_the_plain_evaluator)
{
    random_seed(1);
    int seen[2] = {0, 0};
    for (int round = 0; round < 1500; round++) {
        qbfc_builder builder;
        unsigned char values[16];
        unsigned long n = round % 3 ? 10 + random_below(6) : random_below(10);
        unsigned long fixed = random_below(2) ? 0 : random_below(n + 1);
        any_formula(&builder, n);
        for (unsigned long v = 0; v < n; v++)
            values[v] = (unsigned char)random_below(2);
        int wanted = plain_truth(&builder.formula, values, fixed);
        seen[wanted]++;
        for (size_t i = 0; i < WIDTHS; i++)
            assert_int_equal(truth_of(&builder.formula, values, fixed, widths[i], 0), wanted);
        qbfc_builder_clear(&builder);
    }
    assert_true(seen[0] > 300 && seen[1] > 300);
}

TEST(counts_agree_with_the_plain_evaluator)
{
    random_seed(2);
    for (int round = 0; round < 300; round++) {
        qbfc_builder builder;
        unsigned long n = round % 3 ? 10 + random_below(4) : random_below(10), wanted = 0;
        unsigned long T = random_below(2) ? 1UL << n : random_below(1UL << n);
        any_formula(&builder, n);
        for (unsigned long column = 0; column < T; column++) {
            unsigned char values[16];
            for (unsigned long v = 0; v < n; v++)
                values[v] = column >> (n - 1 - v) & 1;
            wanted += (unsigned long)plain_psi(&builder.formula, values);
        }
        for (size_t i = 0; i < WIDTHS; i++)
            assert_int_equal(count_of(&builder.formula, T, widths[i], 0), wanted);
        qbfc_builder_clear(&builder);
    }
}

/* A processor that has wide instructions would otherwise never run these. */
TEST(portable_kernels_agree_with_the_native_ones)
{
    random_seed(7);
    for (unsigned round = 0; round < 200; round++) {
        qbfc_builder builder;
        any_formula(&builder, 14);
        qbfc_job job = {&builder.formula, NULL, 0, (unsigned long)(round % 2),
                        8 + (unsigned)round / 2 % 2};
        qbfc_effort effort = {0};
        qbfc_outcome native;
        qbfc_plan plan;
        qbfc_walk walk;
        assert_int_equal(qbfc_job_run(&native, &job, &effort), QBFC_OK);
        assert_int_equal(qbfc_plan_make(&plan, &job, NULL), QBFC_OK);
        assert_int_equal(qbfc_walk_init(&walk, &plan, 0), QBFC_OK);
        walk.kernel = qbfc_lanes_portable(plan.lane_bits);
        qbfc_walk_start(&walk, 0);
        while (!qbfc_walk_on(&walk))
            continue;
        assert_int_equal(walk.result, native.value);
        qbfc_walk_clear(&walk);
        qbfc_plan_clear(&plan);
        qbfc_builder_clear(&builder);
    }
}

/* Long enough for threads to be called in. One thread has no pieces, and is checked above. */
TEST(threads_give_the_same_counts)
{
    random_seed(3);
    for (unsigned round = 0; round < 4; round++) {
        qbfc_builder builder;
        random_clauses(&builder, 24, 150, 7);
        unsigned long T = (1UL << 24) - round * random_below(1UL << 20);
        unsigned long wanted = count_of(&builder.formula, T, 0, 1);
        assert_true(wanted > 0);
        for (unsigned threads = 2; threads <= 8; threads += 3)
            assert_int_equal(count_of(&builder.formula, T, 64U << round, threads), wanted);
        qbfc_builder_clear(&builder);
    }
}

TEST(threads_give_the_same_truth)
{
    random_seed(4);
    int seen[2] = {0, 0};
    for (unsigned round = 0; round < 60; round++) {
        qbfc_builder builder;
        int wanted = slow_formula(&builder, 15, 10 + random_below(30));
        seen[wanted]++;
        for (unsigned threads = 1; threads <= 3; threads++)
            assert_int_equal(truth_of(&builder.formula, NULL, 0, 64U << round % 4, threads),
                             wanted);
        qbfc_builder_clear(&builder);
    }
    assert_true(seen[0] > 10 && seen[1] > 10);
}

/* x_1, and x_v -> x_(v+1): a single model, a million levels down. */
TEST(a_million_variables_need_no_stack)
{
    enum { n = 1000000 };
    qbfc_builder builder;
    qbfc_builder_init(&builder);
    for (int32_t v = 1; v <= n; v++)
        qbfc_builder_variable(&builder, QBFC_EXISTS);
    add_words(&builder, (int32_t[]){1, QBFC_CLAUSE}, 2);
    for (int32_t v = 1; v < n; v++)
        add_words(&builder, (int32_t[]){-v, v + 1, QBFC_CLAUSE}, 3);
    assert_true(truth_of(&builder.formula, NULL, 0, 0, 0));
    assert_false(truth_of(&builder.formula, (unsigned char[]){1, 0}, 2, 0, 0));
    builder.quantifiers[n - 1] = QBFC_FORALL;
    assert_false(truth_of(&builder.formula, NULL, 0, 0, 0));
    qbfc_builder_clear(&builder);
}

TEST(unread_variables_cost_nothing)
{
    qbfc_builder builder;
    random_clauses(&builder, 500, 0, 0);
    add_words(&builder, (int32_t[]){-1, 300, QBFC_CLAUSE}, 3);
    qbfc_effort effort = {0};
    mpz_t T, count;
    mpz_inits(T, count, NULL);
    mpz_setbit(T, 500);
    mpz_sub_ui(T, T, 1);
    assert_int_equal(count_models(count, &builder.formula, T, &effort), QBFC_OK);
    mpz_add_ui(count, count, 1);
    mpz_set_ui(T, 3);
    mpz_mul_2exp(T, T, 498);
    assert_int_equal(mpz_cmp(count, T), 0);
    mpz_clears(T, count, NULL);
    qbfc_builder_clear(&builder);
}

typedef struct {
    pthread_t caller;
    int calls, most, strangers;
    double first, last;
} observer;

static int observe(double log2_done, void *context)
{
    observer *o = context;
    o->strangers += !pthread_equal(o->caller, pthread_self());
    if (o->calls == 0)
        o->first = log2_done;
    o->last = log2_done;
    return ++o->calls == o->most;
}

/* Counts below 2^n - less, and stops at the call `most` unless that is 0. */
static observer watched_count(const qbfc_formula *f, unsigned threads, int most, unsigned less)
{
    observer o = {.caller = pthread_self(), .most = most};
    qbfc_effort effort = {.threads = threads, .watch = {observe, NULL, &o}};
    mpz_t T;
    mpz_init(T);
    mpz_setbit(T, f->n);
    mpz_sub_ui(T, T, less);
    assert_int_equal(count_models(T, f, T, &effort), most > 0 ? QBFC_STOPPED : QBFC_OK);
    assert_int_equal(o.strangers, 0);
    mpz_clear(T);
    return o;
}

TEST(the_estimate_follows_the_work)
{
    random_seed(5);
    qbfc_builder builder;
    random_clauses(&builder, 28, 200, 7);
    observer whole = watched_count(&builder.formula, 1, 0, 0);
    assert_true(whole.calls > 16 && whole.first == -INFINITY);
    assert_true(whole.last > -0.2 && whole.last <= 0);
    observer quarter = watched_count(&builder.formula, 1, whole.calls / 4, 0);
    assert_true(fabs(quarter.last + 2) < 0.5);
    qbfc_builder_clear(&builder);
}

/* The unit clause disposes of half the assignments at once, which is no progress to speak of. */
TEST(hopeless_work_looks_hopeless_and_can_be_stopped)
{
    random_seed(6);
    for (unsigned threads = 1; threads <= 3; threads++) {
        qbfc_builder builder;
        random_clauses(&builder, 2000, 4000, 12);
        add_words(&builder, (int32_t[]){1, QBFC_CLAUSE}, 2);
        observer o = watched_count(&builder.formula, threads, 10, 0);
        assert_true(o.last < -1000 && o.last > -2000);
        qbfc_builder_clear(&builder);
    }
}

TEST(set_up_and_many_quick_cubes_can_be_stopped)
{
    qbfc_builder builder;
    random_clauses(&builder, 1000, 100000, 4);
    for (int most = 1; most <= 3; most++)
        assert_true(watched_count(&builder.formula, 1, most, 0).last == -INFINITY);
    qbfc_builder_clear(&builder);
    random_clauses(&builder, 100000, 0, 0);
    assert_true(watched_count(&builder.formula, 1, 2, 1).last < -10);
    qbfc_builder_clear(&builder);
}

TEST(without_mpi_there_are_no_ranks)
{
    qbfc_ranks *ranks = (qbfc_ranks *)&ranks;
    assert_int_equal(qbfc_ranks_join(&ranks, NULL), 1);
    assert_null(ranks);
    qbfc_ranks_leave(ranks);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(truth_agrees_with_the_plain_evaluator),
        cmocka_unit_test(counts_agree_with_the_plain_evaluator),
        cmocka_unit_test(portable_kernels_agree_with_the_native_ones),
        cmocka_unit_test(threads_give_the_same_counts),
        cmocka_unit_test(threads_give_the_same_truth),
        cmocka_unit_test(a_million_variables_need_no_stack),
        cmocka_unit_test(unread_variables_cost_nothing),
        cmocka_unit_test(the_estimate_follows_the_work),
        cmocka_unit_test(hopeless_work_looks_hopeless_and_can_be_stopped),
        cmocka_unit_test(set_up_and_many_quick_cubes_can_be_stopped),
        cmocka_unit_test(without_mpi_there_are_no_ranks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

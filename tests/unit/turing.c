/* The simulator and Savitch's formula, against a simulator that shares nothing with them. */
#include "layouts/codes/codes.h"
#include "random.h"
#include "tools/exact/exact.h"
#include "unit.h"

#include <stdlib.h>
#include <string.h>

enum { ANY = QBFC_WILDCARD };
typedef enum { ACCEPTS, REJECTS, LOOPS, RUNS_OUT, FATES } fate;

static const qbfc_rule *plain_rule(const qbfc_question *q, int state, int symbol)
{
    const qbfc_rule *best = NULL;
    int best_score = -1;
    for (const qbfc_rule *r = q->rules; r != NULL && r < q->rules + q->rule_count; r++) {
        int score = 2 * (r->state == state) + (r->read == symbol);
        if ((r->state == state || r->state == ANY) && (r->read == symbol || r->read == ANY) &&
            score > best_score)
            best = r, best_score = score;
    }
    return best;
}

/* For S < 16. A run with more steps than there are configurations is in a loop. */
static fate plain_run(const qbfc_question *q)
{
    long S = mpz_get_si(q->space), head = 32, low = 32, high = 32, steps = (long)q->states * S;
    int tape[64] = {0}, state = 0;
    for (long i = 0; i < (long)q->input_length; i++)
        tape[high = head + i] = q->input[i];
    for (long i = 0; i < S; i++)
        steps *= (long)q->symbols;
    for (; high - low < S; steps--) {
        if (state == QBFC_ACCEPT)
            return ACCEPTS;
        const qbfc_rule *r = state == QBFC_REJECT ? NULL : plain_rule(q, state, tape[head]);
        if (r == NULL || steps < 0)
            return r == NULL ? REJECTS : LOOPS;
        tape[head] = r->write == ANY ? tape[head] : r->write;
        state = r->next == ANY ? state : r->next;
        head += r->move;
        low = head < low ? head : low;
        high = head > high ? head : high;
    }
    return RUNS_OUT;
}

static int32_t random_or_any(int32_t count)
{
    return (int32_t)random_below((unsigned long)count + 1) - 1;
}

static void random_question(qbfc_question *q, int32_t states, int32_t symbols, unsigned long S)
{
    qbfc_question_init(q);
    for (int32_t state = ANY; state < states; state++) {
        for (int32_t read = ANY; read < symbols; read++) {
            unsigned long halts = random_below(12);
            qbfc_rule rule = {state, read, random_or_any(symbols), random_or_any(2),
                              halts < 2    ? QBFC_ACCEPT
                              : halts == 2 ? QBFC_REJECT
                                           : random_or_any(states)};
            if (random_below(2))
                qbfc_question_add_rule(q, rule);
        }
    }
    for (unsigned long length = random_below(S + 1) + (random_below(20) == 0); length-- > 0;)
        qbfc_question_add_input(q, (int32_t)random_below((unsigned long)symbols));
    mpz_set_ui(q->space, S);
    assert_int_equal(qbfc_question_finish(q), QBFC_OK);
}

static void make_question(qbfc_question *q, const qbfc_rule *rules, size_t count, const char *input,
                          const char *space)
{
    qbfc_question_init(q);
    for (size_t i = 0; i < count; i++)
        qbfc_question_add_rule(q, rules[i]);
    for (; *input != '\0'; input++)
        qbfc_question_add_input(q, *input - '0');
    mpz_set_str(q->space, space, 0);
    assert_int_equal(qbfc_question_finish(q), QBFC_OK);
}

static int accepts(const qbfc_question *q)
{
    int answer = -1;
    assert_int_equal(qbfc_question_run(&answer, q, NULL), QBFC_OK);
    return answer;
}

TEST(the_simulator_agrees)
{
    random_seed(1);
    int seen[FATES] = {0};
    for (int round = 0; round < 20000; round++) {
        qbfc_question q;
        random_question(&q, 1 + round % 5, 1 + round % 3, random_below(7));
        fate wanted = plain_run(&q);
        seen[wanted]++;
        assert_int_equal(accepts(&q), wanted == ACCEPTS);
        qbfc_question_clear(&q);
    }
    for (int i = 0; i < FATES; i++)
        assert_true(seen[i] > 1000);
}

/* Also checks the closed form for n. */
static int formula_truth(const qbfc_question *q, char *const *solver)
{
    qbfc_builder builder;
    qbfc_builder_init(&builder);
    assert_int_equal(qbfc_savitch(&builder, q, NULL), QBFC_OK);
    mpz_t n;
    mpz_init(n);
    qbfc_savitch_variables(n, q);
    assert_int_equal(mpz_get_ui(n), builder.formula.n);
    mpz_clear(n);
    qbfc_effort effort = {.solver = solver};
    int truth = -1;
    assert_int_equal(qbfc_search(&truth, &builder.formula, NULL, 0, &effort), QBFC_OK);
    qbfc_builder_clear(&builder);
    return truth;
}

static char *const depqbf[] = {"depqbf", NULL};

/* States, symbols and space: between them, every field is 0, 1 and 2 bits wide, full and not. */
TEST(depqbf_agrees_on_the_formula)
{
    static const int32_t shapes[][3] = {{2, 2, 0}, {1, 1, 1}, {3, 3, 1}, {4, 4, 1}, {2, 1, 3},
                                        {3, 1, 4}, {1, 2, 2}, {2, 2, 2}, {1, 2, 3}, {1, 3, 2}};
    random_seed(2);
    int seen[FATES] = {0};
    for (int round = 0; round < 400; round++) {
        const int32_t *shape = shapes[round % 10];
        qbfc_question q;
        random_question(&q, shape[0], shape[1], (unsigned long)shape[2]);
        fate wanted = plain_run(&q);
        seen[wanted]++;
        assert_int_equal(formula_truth(&q, depqbf), wanted == ACCEPTS);
        qbfc_question_clear(&q);
    }
    for (int i = 0; i < FATES; i++)
        assert_true(seen[i] > 30);
}

/* One cell left of the input and one right of it, so the window can lie in only one place. */
TEST(the_tape_is_endless_both_ways)
{
    static const qbfc_rule rules[] = {
        {0, 1, ANY, -1, ANY}, {0, 0, ANY, 1, 1}, {1, 1, ANY, 1, QBFC_ACCEPT}};
    static const char *const spaces[] = {"0", "1", "2", "3"};
    for (int S = 0; S <= 3; S++) {
        qbfc_question q;
        make_question(&q, rules, 3, "1", spaces[S]);
        assert_int_equal(accepts(&q), S == 3);
        assert_int_equal(formula_truth(&q, depqbf), S == 3);
        qbfc_question_clear(&q);
    }
}

/* The machine makes 3 or 5 moves one way. One cell less is no power of two, so the head's bits
 * alone would not hold it back. */
TEST(the_window_has_both_its_ends)
{
    for (int round = 0; round < 8; round++) {
        int32_t moves = round & 1 ? 3 : 5, way = round & 2 ? 1 : -1, enough = round / 4;
        qbfc_question q;
        qbfc_question_init(&q);
        for (int32_t i = 1; i <= moves; i++)
            qbfc_question_add_rule(&q, (qbfc_rule){i - 1, 0, 0, way, i < moves ? i : QBFC_ACCEPT});
        mpz_set_si(q.space, moves + enough);
        assert_int_equal(accepts(&q), enough);
        assert_int_equal(formula_truth(&q, depqbf), enough);
        qbfc_question_clear(&q);
    }
}

/* It reads 110 from left to right, and then its own mark on the way back. */
TEST(the_tape_turns_the_right_way)
{
    static const qbfc_rule rules[] = {
        {0, 1, ANY, 1, 1}, {1, 1, 0, 1, 2}, {2, 0, ANY, -1, 3}, {3, 0, ANY, 0, QBFC_ACCEPT}};
    static const char *const inputs[] = {"101", "110"};
    for (int i = 0; i < 2; i++) {
        qbfc_question q;
        make_question(&q, rules, 4, inputs[i], "3");
        assert_int_equal(accepts(&q), i);
        assert_int_equal(formula_truth(&q, depqbf), i);
        qbfc_question_clear(&q);
    }
}

/* It passes through all four configurations, so a level fewer would miss the end. */
TEST(the_longest_run_fits)
{
    static const qbfc_rule rules[] = {
        {0, 0, 1, 0, 0}, {0, 1, 0, 0, 1}, {1, 0, 1, 0, 1}, {1, 1, 1, 0, QBFC_ACCEPT}};
    qbfc_question q;
    make_question(&q, rules, 4, "", "1");
    assert_true(formula_truth(&q, NULL));
    qbfc_question_clear(&q);
}

/* Counts in binary, with 1 and 2 for digits, and accepts on overflow. */
static const qbfc_rule counter[] = {{0, 2, 1, 1, 0},
                                    {0, 1, 2, -1, 1},
                                    {0, 0, ANY, 0, QBFC_ACCEPT},
                                    {1, ANY, ANY, -1, 1},
                                    {1, 0, ANY, 1, 0}};

static int stop_third(double log2_done, void *context)
{
    assert_true(log2_done < -20 && log2_done > -1e300);
    return ++*(int *)context == 3;
}

TEST(long_runs_end_or_can_be_stopped)
{
    qbfc_question q;
    make_question(&q, counter, 5, "1111111111111111", "0x1000000000000000000");
    assert_true(accepts(&q));
    for (int i = 0; i < 50; i++)
        qbfc_question_add_input(&q, 1);
    int answer, calls = 0;
    qbfc_watch watch = {.progress = stop_third, .context = &calls};
    assert_int_equal(qbfc_question_run(&answer, &q, &watch), QBFC_STOPPED);
    qbfc_question_clear(&q);

    make_question(&q, &(qbfc_rule){ANY, ANY, 1, -1, ANY}, 1, "", "0x1000000000000000");
    assert_false(accepts(&q));
    qbfc_question_clear(&q);
}

TEST(a_huge_formula_has_its_n_but_is_refused)
{
    qbfc_question q;
    make_question(&q, counter, 5, "11", "0x1000000000000000");
    mpz_t n, wanted;
    mpz_init(n);
    /* 60 + (2^61 + 61) (2^61 + 63) */
    mpz_init_set_str(wanted, "5316911983139663777539761383619432255", 10);
    qbfc_savitch_variables(n, &q);
    assert_int_equal(mpz_cmp(n, wanted), 0);
    qbfc_builder builder;
    qbfc_builder_init(&builder);
    assert_int_equal(qbfc_savitch(&builder, &q, NULL), QBFC_TOO_LARGE);
    assert_int_equal(builder.formula.n, 0);
    mpz_clears(n, wanted, NULL);
    qbfc_question_clear(&q);
}

typedef struct {
    char names[1000][32];
    size_t count, room;
} roll;

static int enrol(const char *name, void *context)
{
    roll *r = context;
    if (r->count == r->room)
        return QBFC_NO_MEMORY;
    for (size_t i = 0; i < r->count; i++)
        assert_string_not_equal(r->names[i], name);
    snprintf(r->names[r->count++], sizeof *r->names, "%s", name);
    return QBFC_OK;
}

TEST(every_variable_and_gate_has_its_own_name)
{
    random_seed(3);
    for (int round = 0; round < 40; round++) {
        static roll r;
        r.count = 0;
        r.room = round < 39 ? 1000 : 5;
        qbfc_question q;
        random_question(&q, 3, 1 + round % 3, 4);
        qbfc_builder builder;
        qbfc_builder_init(&builder);
        int status = qbfc_savitch(&builder, &q, &(qbfc_namer){enrol, &r});
        assert_int_equal(status, round < 39 ? QBFC_OK : QBFC_NO_MEMORY);
        if (status == QBFC_OK)
            assert_int_equal(r.count, builder.formula.n + builder.formula.gates);
        assert_string_equal(r.names[0], "start_head_0");
        qbfc_builder_clear(&builder);
        qbfc_question_clear(&q);
    }
}

TEST(rival_rules_and_huge_numbers_are_refused)
{
    qbfc_question q;
    make_question(&q, counter, 5, "", "1");
    qbfc_question_add_rule(&q, (qbfc_rule){1, ANY, 0, 0, 0});
    assert_int_equal(qbfc_question_finish(&q), QBFC_BAD_ARGUMENT);
    qbfc_question_clear(&q);
    qbfc_question_init(&q);
    qbfc_question_add_input(&q, QBFC_TURING_NAMES);
    qbfc_question_add_rule(&q, counter[0]);
    assert_int_equal(qbfc_question_finish(&q), QBFC_TOO_LARGE);
    qbfc_question_clear(&q);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_simulator_agrees),
        cmocka_unit_test(depqbf_agrees_on_the_formula),
        cmocka_unit_test(the_tape_is_endless_both_ways),
        cmocka_unit_test(the_window_has_both_its_ends),
        cmocka_unit_test(the_tape_turns_the_right_way),
        cmocka_unit_test(the_longest_run_fits),
        cmocka_unit_test(long_runs_end_or_can_be_stopped),
        cmocka_unit_test(a_huge_formula_has_its_n_but_is_refused),
        cmocka_unit_test(every_variable_and_gate_has_its_own_name),
        cmocka_unit_test(rival_rules_and_huge_numbers_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

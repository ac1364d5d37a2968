/* Outside solvers: the real depqbf, and shell scripts that fail in each way. */
#include "random.h"
#include "tools/exact/exact.h"
#include "unit.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static char folder[] = "/tmp/qbfc-test-XXXXXX";
static qbfc_builder large; /* more than a pipe would hold */

static void assert_no_child(void)
{
    assert_true(waitpid(-1, NULL, WNOHANG) == -1 && errno == ECHILD);
}

static void assert_fails(char *const *solver, const char *phrase)
{
    qbfc_effort effort = {.solver = solver};
    int truth = -1;
    assert_int_equal(qbfc_search(&truth, &large.formula, NULL, 0, &effort), QBFC_SOLVER_FAILED);
    assert_int_equal(truth, -1);
    if (strstr(effort.failure, phrase) == NULL)
        fail_msg("\"%s\" lacks \"%s\"", effort.failure, phrase);
    assert_no_child();
}

static void assert_script_fails(char *script, const char *phrase)
{
    assert_fails((char *[]){"sh", "-c", script, NULL}, phrase);
}

TEST(depqbf_agrees_from_standard_input_and_from_a_file)
{
    random_seed(1);
    int seen[2] = {0, 0};
    for (int round = 0; round < 200; round++) {
        qbfc_builder builder;
        unsigned long n = random_below(10), fixed = random_below(n + 1);
        if (round % 2)
            random_circuit(&builder, n, random_below(10));
        else
            random_clauses(&builder, n, random_below(8), 3);
        unsigned char values[10];
        for (unsigned long v = 0; v < n; v++)
            values[v] = (unsigned char)random_below(2);
        char *solver[] = {"depqbf", round % 3 ? NULL : "/dev/stdin", NULL};
        qbfc_effort effort = {.solver = solver};
        int truth = -1;
        assert_int_equal(qbfc_search(&truth, &builder.formula, values, fixed, &effort), QBFC_OK);
        assert_int_equal(truth, plain_truth(&builder.formula, values, fixed));
        seen[truth]++;
        qbfc_builder_clear(&builder);
    }
    assert_true(seen[0] > 40 && seen[1] > 40);
}

TEST(a_failure_is_never_a_verdict)
{
    assert_fails((char *[]){"./no-such-solver", NULL},
                 "cannot start the solver './no-such-solver'");
    assert_script_fails("echo SAT", "exit status 0, not 10 or 20");
    assert_script_fails("exec <&-; exit 1", "exit status 1");
    assert_script_fails("kill -KILL $$", "killed by signal 9");
    assert_script_fails("printf 'bad\\033[0m\\nmore' >&2; exit 2", "it said: bad?[0m");

    void (*before)(int) = signal(SIGCHLD, SIG_IGN);
    assert_script_fails("exit 20", "cannot wait");
    signal(SIGCHLD, before);
}

TEST(trouble_with_the_temporary_file_is_reported)
{
    setenv("TMPDIR", "/dev/null/none", 1);
    assert_script_fails("exit 20", "cannot make a file in TMPDIR");
    setenv("TMPDIR", folder, 1);

    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    void (*before)(int) = signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100000, usual.rlim_max});
    assert_script_fails("exit 20", "cannot write the temporary file");
    setrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, before);
}

/* The script makes this file once it is ready. */
static int stop_when_ready(double log2_done, void *context)
{
    assert_true(log2_done == -INFINITY);
    return unlink(context) == 0;
}

TEST(the_watch_ends_even_a_stubborn_solver)
{
    char *scripts[] = {": >$0; exec sleep 1000", "trap '' TERM; : >$0; exec sleep 1000"};
    for (int i = 0; i < 2; i++) {
        char ready[64];
        snprintf(ready, sizeof ready, "%s/ready", folder);
        char *solver[] = {"sh", "-c", scripts[i], ready, NULL};
        qbfc_effort effort = {.solver = solver, .watch = {stop_when_ready, NULL, ready}};
        int truth;
        assert_int_equal(qbfc_search(&truth, &large.formula, NULL, 0, &effort), QBFC_STOPPED);
        assert_no_child();
    }
}

/* This solver would give no verdict, if it were asked. */
TEST(a_solver_does_not_count)
{
    qbfc_effort effort = {.solver = (char *[]){"false", NULL}};
    qbfc_builder small;
    random_clauses(&small, 12, 0, 3);
    mpz_t T;
    mpz_init_set_ui(T, 4096);
    assert_int_equal(count_models(T, &small.formula, T, &effort), QBFC_OK);
    assert_int_equal(mpz_get_ui(T), 4096);
    mpz_clear(T);
    qbfc_builder_clear(&small);
}

TEST(no_file_is_left)
{
    assert_int_equal(rmdir(folder), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(depqbf_agrees_from_standard_input_and_from_a_file),
        cmocka_unit_test(a_failure_is_never_a_verdict),
        cmocka_unit_test(trouble_with_the_temporary_file_is_reported),
        cmocka_unit_test(the_watch_ends_even_a_stubborn_solver),
        cmocka_unit_test(a_solver_does_not_count),
        cmocka_unit_test(no_file_is_left),
    };
    if (mkdtemp(folder) == NULL || setenv("TMPDIR", folder, 1) != 0)
        return 1;
    random_clauses(&large, 1000, 20000, 3);
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    qbfc_builder_clear(&large);
    return failed;
}

/* The sets of prenexing, against arrays of flags. */
#include "prenex/matrix.h"
#include "random.h"
#include "unit.h"

#include <string.h>

enum { BOUND = 700, SETS = 16 };

static void compare_with_flags(void *context)
{
    set_store store;
    set sets[SETS] = {0};
    bool flags[SETS][BOUND] = {{false}};
    uint32_t values[BOUND];
    sets_init(&store, context, BOUND, ULONG_MAX);
    for (int m = 0; m < BOUND; m++)
        values[m] = (uint32_t)random_below(10000);

    for (int trial = 0; trial < 5000; trial++) {
        unsigned long to = random_below(SETS), from = random_below(SETS), move = random_below(8);
        uint32_t member = (uint32_t)random_below(BOUND), size = 0, most = 0;
        bool meet = false;
        set other = move < 6 ? set_of(&store, member) : sets[from];
        sets[to] =
            move < 7 ? set_union(&store, sets[to], other) : set_minus(&store, sets[to], other);
        for (uint32_t m = 0; m < BOUND; m++) {
            bool in_other = move < 6 ? m == member : flags[from][m];
            flags[to][m] = move < 7 ? flags[to][m] || in_other : flags[to][m] && !in_other;
            size += flags[to][m];
            meet |= flags[to][m] && flags[from][m];
            most = flags[to][m] && values[m] > most ? values[m] : most;
        }
        assert_int_equal(set_size(&store, sets[to]), size);
        assert_int_equal(sets[to] == 0, size == 0);
        assert_int_equal(sets_meet(&store, sets[to], sets[from]), meet);
        assert_int_equal(set_maximum(&store, sets[to], values), most);
    }
}

TEST(every_operation_agrees_with_flags)
{
    reader r = {0};
    random_seed(1);
    assert_true(pool_run(&r.memory, compare_with_flags, &r));
    reader_clear(&r);
}

static void work_without_end(void *context)
{
    set_store store;
    sets_init(&store, context, BOUND, 1000);
    for (uint32_t member = 0; member < BOUND; member++)
        set_of(&store, member);
}

TEST(work_past_the_limit_is_refused)
{
    reader r = {0};
    assert_false(pool_run(&r.memory, work_without_end, &r));
    assert_non_null(strstr(r.log.messages[0].text, "the limit is 1000"));
    reader_clear(&r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_operation_agrees_with_flags),
        cmocka_unit_test(work_past_the_limit_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

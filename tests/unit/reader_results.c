/* What the readers put into the table, where the command line cannot show it. */
#include "random.h"
#include "read/reader.h"
#include "texts.h"
#include "unit.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void read_string(prenex *u, const char *text)
{
    assert_true(read_text(u, text, strlen(text), &(input_options){.relaxed = true}, NULL));
    assert_null(fault_in_formula(u));
}

static void check_words(const char *text, const int32_t *words, size_t size)
{
    prenex u;
    read_string(&u, text);
    assert_int_equal(u.builder.formula.length * sizeof *words, size);
    assert_memory_equal(u.builder.words, words, size);
    prenex_clear(&u);
}

#define CHECK_WORDS(text, ...)                                                                     \
    check_words(text, (int32_t[]){__VA_ARGS__}, sizeof((int32_t[]){__VA_ARGS__}))

TEST(each_format_has_its_kind_of_row_and_nothing_is_simplified)
{
    CHECK_WORDS("p cnf 9 2\na 2 0\n9 -2 9 0 0", 1, -2, 1, QBFC_CLAUSE, QBFC_CLAUSE);
    CHECK_WORDS("!a & (!!b & true) & !(a & a)", -1, QBFC_ASSERT, -2, QBFC_NOT, QBFC_ASSERT,
                QBFC_TRUE, QBFC_ASSERT, 1, 1, QBFC_AND, QBFC_NOT, QBFC_ASSERT);
    CHECK_WORDS("a -> b -> c", 1, 2, 3, QBFC_IMPLIES, QBFC_IMPLIES, QBFC_ASSERT);
    CHECK_WORDS("a <- b <- c", 1, 2, QBFC_IMPLIED, 3, QBFC_IMPLIED, QBFC_ASSERT);
    CHECK_WORDS("free(a)\noutput(-t)\np = or(a)\nq = xor(a, -a)\nr = and()\nt = ite(r, q, p)", 1,
                QBFC_ANY, 1, -1, QBFC_XOR, QBFC_GATE, QBFC_ALL, 4, 3, 2, QBFC_ITE, QBFC_GATE, -5,
                QBFC_ASSERT);
}

/* a0 OP (a1 OP (... an)), whose natural postfix form stacks n + 1 values. */
static void read_chain(prenex *u, const char *op, int n)
{
    char text[2000], *end = text;
    for (int i = 0; i < n; i++)
        end += sprintf(end, "(a%d %s ", i, op);
    end += sprintf(end, "a%d", n);
    memset(end, ')', (size_t)n);
    end[n] = '\0';
    read_string(u, text);
}

TEST(operands_are_swapped_only_when_the_stack_would_overflow)
{
    static const struct {
        const char *text;
        int32_t op, swapped;
    } ops[] = {{"->", QBFC_IMPLIES, QBFC_IMPLIED},
               {"<-", QBFC_IMPLIED, QBFC_IMPLIES},
               {"|", QBFC_OR, QBFC_OR}};
    for (size_t k = 0; k < 3; k++) {
        prenex u;
        read_chain(&u, ops[k].text, QBFC_DEPTH - 1);
        for (int32_t v = 1; v <= QBFC_DEPTH; v++)
            assert_int_equal(u.builder.words[v - 1], v);
        prenex_clear(&u);

        read_chain(&u, ops[k].text, QBFC_DEPTH);
        const int32_t innermost[] = {62, 64, 65, ops[k].op, 63, ops[k].swapped, ops[k].op};
        assert_memory_equal(u.builder.words + 61, innermost, sizeof innermost);
        prenex_clear(&u);
    }
}

TEST(copies_and_shared_terms_are_named_after_the_users_names)
{
    static const char *const names[] = {"a", "x_2", "x", "x_3", "a_part1", "constant_part1"};
    prenex u;
    read_string(&u, "(a | x_2) ^ ((true | false) ^ exists x. x)");
    for (int32_t i = 0; i < 6; i++)
        assert_string_equal(prenex_name(&u, i + 1), names[i]);
    prenex_clear(&u);
}

TEST(a_machines_formula_is_the_one_that_its_code_gives)
{
    char path[] = "/tmp/qbfc-machine-XXXXXX";
    int file = mkstemp(path);
    dprintf(file, "q * 1 l 0\n0 a * r q\n* _ _ * halt-accept\n0 1 a r halt\n");
    close(file);
    mpz_t space, code;
    mpz_init_set_ui(space, 3);
    mpz_init(code);
    input_options options = {.word = "az", .space = space};
    prenex u;
    unsigned long k;
    assert_int_equal(input_read(&u, path, &options), INPUT_OK);
    assert_int_equal(input_encode(code, &k, path, &options), INPUT_OK);
    unlink(path);

    qbfc_question q;
    qbfc_builder builder;
    qbfc_question_init(&q);
    qbfc_builder_init(&builder);
    assert_int_equal(qbfc_question_decode(&q, code, k), QBFC_OK);
    assert_int_equal(qbfc_savitch(&builder, &q, NULL), QBFC_OK);
    assert_null(fault_in_formula(&u));
    assert_int_equal(builder.formula.n, u.builder.formula.n);
    assert_int_equal(builder.formula.length, u.builder.formula.length);
    assert_memory_equal(builder.quantifiers, u.builder.quantifiers, builder.formula.n);
    assert_memory_equal(builder.words, u.builder.words,
                        builder.formula.length * sizeof *builder.words);
    qbfc_builder_clear(&builder);
    qbfc_question_clear(&q);
    prenex_clear(&u);
    mpz_clears(space, code, NULL);
}

static void check_own_table(void *context)
{
    check_limits(context, NOWHERE);
}

/* Files that reach these limits have hundreds of megabytes. */
TEST(a_full_table_is_refused_by_the_name_of_its_limit)
{
    static const struct {
        qbfc_formula formula;
        const char *message;
    } cases[] = {
        {{.n = QBFC_MAX_VARIABLES}, "too many variables: the limit is 16777216"},
        {{.gates = QBFC_MAX_GATES}, "too many gates: the limit is 33554432"},
        {{.length = QBFC_MAX_WORDS},
         "too many literals, operators and rows: the limit is 268435456"},
    };
    for (size_t i = 0; i < 3; i++) {
        reader r = {.builder = {.formula = cases[i].formula, .status = QBFC_TOO_LARGE}};
        assert_false(pool_run(&r.memory, check_own_table, &r));
        assert_string_equal(r.log.messages[0].text, cases[i].message);
    }
}

static bool is_same_formula(const qbfc_formula *a, const qbfc_formula *b)
{
    return a->n == b->n && a->length == b->length &&
           memcmp(a->quantifiers, b->quantifiers, a->n) == 0 &&
           memcmp(a->words, b->words, a->length * sizeof *a->words) == 0;
}

/* Variables go up to 12, so that a cut within a number can leave another variable. Returns the
 * length of the header. */
static size_t draw_qdimacs(char *text)
{
    enum { VARIABLES = 12 };
    unsigned long clauses = 1 + random_below(4);
    size_t header = (size_t)sprintf(text, "p cnf %d %lu\n", VARIABLES, clauses);
    char *end = text + header;
    for (unsigned long v = VARIABLES - random_below(4); v <= VARIABLES; v++)
        end += sprintf(end, "%c %lu 0\n", "ae"[random_below(2)], v);
    while (clauses-- > 0) {
        for (unsigned long width = random_below(4); width > 0; width--)
            end += sprintf(end, "%s%lu ", random_below(2) ? "-" : "", 1 + random_below(VARIABLES));
        end += sprintf(end, "0\n");
    }
    return header;
}

TEST(a_qdimacs_file_cut_at_any_byte_is_refused_or_whole)
{
    random_seed(20);
    for (int round = 0; round < 300; round++) {
        char text[200];
        size_t header = draw_qdimacs(text);
        prenex whole;
        read_string(&whole, text);
        for (size_t size = header - 1; size < strlen(text); size++) {
            prenex cut;
            bool is_read = read_text(&cut, text, size, &(input_options){0}, NULL);
            assert_int_equal(is_read, size == strlen(text) - 1);
            if (is_read) {
                assert_true(is_same_formula(&cut.builder.formula, &whole.builder.formula));
                prenex_clear(&cut);
            }
        }
        prenex_clear(&whole);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_has_its_kind_of_row_and_nothing_is_simplified),
        cmocka_unit_test(operands_are_swapped_only_when_the_stack_would_overflow),
        cmocka_unit_test(copies_and_shared_terms_are_named_after_the_users_names),
        cmocka_unit_test(a_machines_formula_is_the_one_that_its_code_gives),
        cmocka_unit_test(a_full_table_is_refused_by_the_name_of_its_limit),
        cmocka_unit_test(a_qdimacs_file_cut_at_any_byte_is_refused_or_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

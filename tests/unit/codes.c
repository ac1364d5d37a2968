/* The codes of formulas and of questions. The spelled-out ones are released, and must
 * not change. */
#include "layouts/codes/codes.h"
#include "machine/machine.h"
#include "machines.h"
#include "random.h"
#include "unit.h"

static mpz_t code, again;

/* Spaces are for the reader. Returns k. */
static unsigned long spell(const char *bits)
{
    unsigned long k = 0;
    mpz_set_ui(code, 0);
    for (; *bits != '\0'; bits++) {
        if (*bits != ' ') {
            mpz_mul_2exp(code, code, 1);
            mpz_add_ui(code, code, *bits == '1');
            k++;
        }
    }
    return k;
}

/* Decodes `code`. If it stands for anything, it must be that thing's only code. */
static int decode_formula(qbfc_builder *builder, unsigned long k)
{
    qbfc_builder_init(builder);
    int status = qbfc_formula_decode(builder, code, k);
    assert_true(builder->word_capacity <= 64 + k && builder->quantifier_capacity <= 64 + k);
    if (status == QBFC_OK) {
        unsigned long length;
        assert_true(builder->formula.n < k);
        assert_int_equal(qbfc_formula_encode(again, &length, &builder->formula), QBFC_OK);
        assert_true(length == k && mpz_cmp(again, code) == 0);
    } else {
        assert_int_equal(status, QBFC_BAD_ARGUMENT);
    }
    return status == QBFC_OK;
}

static int decode_question(qbfc_question *q, unsigned long k)
{
    qbfc_question_init(q);
    int status = qbfc_question_decode(q, code, k);
    assert_true(q->rule_capacity <= 64 + k && q->input_capacity <= 64 + k);
    if (status == QBFC_OK) {
        unsigned long length;
        assert_int_equal(qbfc_question_finish(q), QBFC_OK);
        assert_int_equal(qbfc_question_encode(again, &length, q), QBFC_OK);
        assert_true(length == k && mpz_cmp(again, code) == 0);
    } else {
        assert_int_equal(status, QBFC_BAD_ARGUMENT);
    }
    return status == QBFC_OK;
}

static void assert_formula(const qbfc_formula *f, unsigned long n, const void *quantifiers,
                           const int32_t *words, size_t length)
{
    assert_true(f->n == n && f->length == length);
    assert_memory_equal(f->quantifiers, quantifiers, n);
    assert_memory_equal(f->words, words, length * sizeof *words);
}

static int is_formula(const char *bits)
{
    qbfc_builder builder;
    int valid = decode_formula(&builder, spell(bits));
    qbfc_builder_clear(&builder);
    return valid;
}

static int is_question(const char *bits)
{
    qbfc_question q;
    int valid = decode_question(&q, spell(bits));
    qbfc_question_clear(&q);
    return valid;
}

static const char paper[] = "10 11 0  000 001 10";
/* 0 1 _ r 0;  0 _ * * halt-accept;  the input 11, and S = 5 */
static const char eraser[] = "1 010 010 1 00 010  1 010 011 010 10 00100  0  011 011 1  101";

TEST(released_formulas_keep_their_codes)
{
    qbfc_builder builder;
    assert_true(decode_formula(&builder, spell(paper)));
    assert_formula(&builder.formula, 2, "\0\1", (int32_t[]){1, 2, QBFC_CLAUSE}, 3);
    qbfc_builder_clear(&builder);

    const int32_t words[] = {
        -1, QBFC_ALL,     2, QBFC_ANY,     QBFC_FALSE, QBFC_TRUE, QBFC_NOT, QBFC_AND,
        -3, QBFC_OR,      1, QBFC_XOR,     QBFC_GATE,  4,         1,        QBFC_IFF,
        1,  QBFC_IMPLIES, 1, QBFC_IMPLIED, 2,          3,         QBFC_ITE, QBFC_ASSERT};
    assert_true(decode_formula(
        &builder, spell("11 0  01 110000  001 110001  110100 110101 110110 110111 0110 111000 0000 "
                        "111001 110010  0011 0000 111010 0000 111011 0000 111100 0001 0010 111101 "
                        "110011")));
    assert_formula(&builder.formula, 1, "\1", words, sizeof words / sizeof *words);
    qbfc_builder_clear(&builder);
}

TEST(released_questions_keep_their_codes)
{
    qbfc_question q;
    assert_true(decode_question(&q, spell(eraser)));
    const qbfc_rule rules[] = {{0, 0, QBFC_WILDCARD, 0, QBFC_ACCEPT}, {0, 1, 0, 1, 0}};
    assert_true(q.rule_count == 2 && q.input_length == 2 && mpz_cmp_ui(q.space, 5) == 0);
    assert_memory_equal(q.rules, rules, sizeof rules);
    assert_true(q.input[0] == 1 && q.input[1] == 1);
    qbfc_question_clear(&q);

    assert_true(decode_question(&q, spell("1 1 1 1 01 1  1 011 1 1 00 011  0 1")));
    const qbfc_rule wild[] = {{QBFC_WILDCARD, QBFC_WILDCARD, QBFC_WILDCARD, -1, QBFC_REJECT},
                              {1, QBFC_WILDCARD, QBFC_WILDCARD, 0, QBFC_WILDCARD}};
    assert_true(q.rule_count == 2 && q.input_length == 0 && mpz_sgn(q.space) == 0);
    assert_memory_equal(q.rules, wild, sizeof wild);
    qbfc_question_clear(&q);
}

TEST(each_kind_of_fault_encodes_nothing)
{
    static const char *const formulas[] = {
        "",                             /* no end of the prefix */
        "10 0 00",                      /* no end of the row */
        "0 00 10",                      /* a literal, but no variables */
        "10 10 10 0 0011 10",           /* the fourth of three */
        "0 111110",                     /* kept for later */
        "0 110101 10",                  /* an operator in a clause */
        "0 110011",                     /* an empty term */
        "0 110101 110101 110010",       /* two terms */
        "0 110111 110101 110101 110011" /* operands that come too late */
    };
    for (size_t i = 0; i < sizeof formulas / sizeof *formulas; i++)
        assert_false(is_formula(formulas[i]));
    static const char *const questions[] = {
        "",
        "0 010",                                                  /* no end of the input */
        "0 1 01",                                                 /* a leading zero in S */
        "1 1 1 1 11 1 0 1",                                       /* kept for later */
        "1 1 1 1 00 1  1 1 1 1 00 1 0 1",                         /* rival rules */
        "0 000000000000000000000000 1000000000000000000000010 1", /* symbol 2^24 */
    };
    for (size_t i = 0; i < sizeof questions / sizeof *questions; i++)
        assert_false(is_question(questions[i]));
    assert_true(is_formula("0") && is_question("0 1"));
    assert_true(is_question("0 000000000000000000000000 1000000000000000000000001 1"));

    qbfc_builder builder;
    assert_false(decode_formula(&builder, spell("10 0") - 1));
    mpz_set_ui(code, 0);
    assert_false(decode_formula(&builder, 1UL << 60));
}

TEST(a_term_may_stack_just_so_deep)
{
    for (int depth = QBFC_DEPTH; depth <= QBFC_DEPTH + 1; depth++) {
        qbfc_builder builder;
        qbfc_builder_init(&builder);
        for (int i = 0; i < 2 * depth - 1; i++)
            qbfc_builder_word(&builder, i < depth ? QBFC_TRUE : QBFC_AND);
        qbfc_builder_word(&builder, QBFC_ASSERT);
        unsigned long k;
        qbfc_formula_encode(code, &k, &builder.formula);
        qbfc_builder_clear(&builder);
        assert_int_equal(decode_formula(&builder, k), depth == QBFC_DEPTH);
        qbfc_builder_clear(&builder);
    }
}

/* With one bit turned, a code is often still valid, and then it must be safe to evaluate. */
TEST(formulas_come_back_and_damage_does_no_harm)
{
    random_seed(1);
    int survivors[2] = {0, 0};
    for (int round = 0; round < 3000; round++) {
        qbfc_builder builder, back;
        if (round % 2)
            random_circuit(&builder, random_below(9), random_below(12));
        else
            random_clauses(&builder, random_below(300), random_below(5), random_below(100));
        const qbfc_formula *f = &builder.formula;
        unsigned long k;
        assert_int_equal(qbfc_formula_encode(code, &k, f), QBFC_OK);
        assert_true(decode_formula(&back, k));
        assert_formula(&back.formula, f->n, f->quantifiers, f->words, f->length);
        assert_int_equal(back.formula.gates, f->gates);
        qbfc_builder_clear(&back);

        mpz_combit(code, random_below(k));
        static const unsigned char values[400];
        if (decode_formula(&back, k))
            survivors[plain_psi(&back.formula, values)]++;
        qbfc_builder_clear(&back);
        qbfc_builder_clear(&builder);
    }
    assert_true(survivors[0] > 100 && survivors[1] > 100);
}

TEST(random_strings_are_decoded_or_refused)
{
    random_seed(2);
    int formulas = 0, questions = 0;
    for (unsigned long round = 0; round < 100000; round++) {
        unsigned long k = random_below(round % 16 ? 40 : 2000);
        random_bits(code, k);
        qbfc_builder builder;
        qbfc_question q;
        formulas += decode_formula(&builder, k);
        qbfc_builder_clear(&builder);
        if (decode_question(&q, k) && mpz_cmp_ui(q.space, 6) <= 0) {
            int accepts;
            assert_int_equal(qbfc_question_run(&accepts, &q, NULL), QBFC_OK);
            assert_int_equal(qbfc_savitch(&builder, &q, NULL), QBFC_OK);
            qbfc_builder_clear(&builder);
            questions++;
        }
        qbfc_question_clear(&q);
    }
    assert_true(formulas > 1000 && questions > 1000);
}

/* Locates p at the start of the block of the k bits in `code`. */
static void go_to_code(qbfc_point *p, unsigned long k)
{
    qbfc_number origin;
    qbfc_number_init(&origin);
    assert_int_equal(qbfc_question_origin(&origin, p->layout, code, k), QBFC_OK);
    assert_int_equal(qbfc_move_along(p, &origin, 0), QBFC_OK);
    qbfc_number_clear(&origin);
}

TEST(a_point_decodes_blocks)
{
    const qbfc_machine *machine = machine_for("--construction universal", NULL, 0);
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    go_to_code(&p, spell("11"));
    assert_null(p.segment.block);
    go_to_code(&p, spell(paper));
    const qbfc_block *u = p.segment.block;
    assert_true(u->P == 3 && u->Q == 5 && qbfc_lambda(u) == 28 && u->log2_B == 38);
    assert_formula(&u->derived->formula, 2, "\0\1", (int32_t[]){1, 2, QBFC_CLAUSE}, 3);
    qbfc_point_clear(&p);

    machine = machine_for("--construction universal --of blockwise --smooth --order 2", NULL, 0);
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    go_to_code(&p, spell("100101000100010"));
    assert_true(qbfc_lambda(p.segment.block) == 112 && qbfc_rho(p.segment.block) == 854);
    qbfc_point_clear(&p);
}

/* Whatever decodes has that very code, and a block whose constants fit it. */
TEST(random_bits_are_a_code_of_blocks_or_nothing)
{
    const qbfc_machine *machine =
        machine_for("--construction universal --of blockwise --smooth --order 1000", NULL, 0);
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    int counted = 0;
    for (int round = 0; round < 200000; round++) {
        unsigned long k = 1 + random_below(round % 100 ? 24 : 400), length;
        random_bits(code, k);
        go_to_code(&p, k);
        if (p.segment.block == NULL)
            continue;
        assert_true(p.segment.block->Q <= k);
        assert_int_equal(qbfc_blockwise_encode(again, &length, &p.segment.block->derived->formula),
                         QBFC_OK);
        assert_true(length == k && mpz_cmp(again, code) == 0);
        counted += p.segment.block->derived->formula.counts != NULL;
    }
    assert_true(counted > 500);
    qbfc_point_clear(&p);
}

TEST(a_point_builds_a_questions_formula_only_when_asked)
{
    const qbfc_machine *machine = machine_for("--construction expspace", NULL, 0);
    for (int huge = 0; huge <= 1; huge++) {
        qbfc_point p;
        qbfc_point_init(&p, machine, QBFC_EXACTLY);
        go_to_code(&p, spell("11"));
        assert_null(p.segment.block);
        unsigned long k = spell(eraser), more = huge ? 100 : 0;
        mpz_mul_2exp(code, code, more);
        go_to_code(&p, k + more);
        assert_null(p.segment.block->derived->formula.words);
        int truth = 0;
        assert_int_equal(p.owner->truth(p.owner, NULL, &truth), QBFC_OK);
        assert_true(truth);
        assert_int_equal(qbfc_need_formula(&p), huge ? QBFC_TOO_LARGE : QBFC_OK);
        assert_true(huge ? qbfc_rho(p.segment.block) == QBFC_FAR : p.segment.block->n == 83);
        assert_int_equal(p.segment.block->derived->formula.words == NULL, huge);
        qbfc_point_clear(&p);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(released_formulas_keep_their_codes),
        cmocka_unit_test(released_questions_keep_their_codes),
        cmocka_unit_test(each_kind_of_fault_encodes_nothing),
        cmocka_unit_test(a_term_may_stack_just_so_deep),
        cmocka_unit_test(formulas_come_back_and_damage_does_no_harm),
        cmocka_unit_test(random_strings_are_decoded_or_refused),
        cmocka_unit_test(a_point_decodes_blocks),
        cmocka_unit_test(random_bits_are_a_code_of_blocks_or_nothing),
        cmocka_unit_test(a_point_builds_a_questions_formula_only_when_asked),
    };
    mpz_inits(code, again, NULL);
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    mpz_clears(code, again, NULL);
    return failed;
}

/* The oracle machines give names of g and h, however their own input names round. */
#include "machines.h"
#include "random.h"
#include "specimens.h"
#include "tools/exact/exact.h"
#include "unit.h"

/* Returns whether the answer was not zero. */
static int check_names(const specimen *s, const probe *p, unsigned long m, int of_g)
{
    mpfr_t value;
    mpfr_init2(value, (long)m + 600);
    mpz_t answer;
    mpz_init(answer);
    if (of_g)
        model_g(value, &s->model, p->t, p->y);
    int known = of_g || model_h(value, &s->model, p->t);
    for (int ways = 0; known && ways < 5; ways++) {
        fraction_name t = {p->t, ways == 4 ? 2 : ways % 2, 0}, y = {p->y, ways / 2, 0};
        assert_int_equal(of_g ? s->machine->g_oracle(answer, m, name_of(&t), name_of(&y))
                              : qbfc_h_oracle(s->machine, answer, m, name_of(&t)),
                         QBFC_OK);
        assert_names(answer, m, value, s, p);
        assert_true(t.longest <= 2 * m + 300 && y.longest <= m + 300);
    }
    int nonzero = mpz_sgn(answer) != 0;
    mpz_clear(answer);
    mpfr_clear(value);
    return nonzero;
}

static void check_probes(int of_g)
{
    probe p;
    probe_init(&p);
    FOR_SPECIMENS (s) {
        int nonzero = 0;
        for (int round = 0; round < 500 || nonzero < 30; round++) {
            assert_true(round < 5000);
            probe_draw(&p, s, PROBE_CLOSE, 0);
            long m =
                (round % 4 == 0 ? 0 : p.size - (of_g ? p.depth : 0)) + (long)random_below(80) - 8;
            nonzero += check_names(s, &p, m < 0 ? 0 : (unsigned long)m, of_g);
        }
    }
    probe_clear(&p);
}

TEST(g_at_and_next_to_edges_ramps_and_seams)
{
    check_probes(1);
}

TEST(h_at_and_next_to_edges_and_seams)
{
    check_probes(0);
}

/* The first question must find block 0, whose cells are far finer than 2^-m. */
TEST(an_endless_tally_at_a_few_bits)
{
    const qbfc_machine *machine =
        machine_from_text("--construction tally --input 1 --space k+1", "0 * * * halt-accept\n");
    mpq_t t, y;
    mpq_inits(t, y, NULL);
    mpz_t answer;
    mpz_init(answer);
    int nonzero = 0;
    for (int round = 0; round < 2000; round++) {
        int m = 6 + round % 20;
        double time = (double)random_below(1UL << 50) * 0x1p-51;
        mpq_set_d(t, time);
        fraction_name of_t = {t, round % 3, 0}, of_y = {y, 0, 0};
        assert_int_equal(
            machine->g_oracle(answer, (unsigned long)m, name_of(&of_t), name_of(&of_y)), QBFC_OK);
        double error = mpz_get_d(answer) - machine->g(time, 0) * (1 << m);
        assert_true(error > -1 && error < 1);
        nonzero += mpz_sgn(answer) != 0;
    }
    assert_true(nonzero > 100);
    mpz_clear(answer);
    mpq_clears(t, y, NULL);
}

/* In universal and expspace, 1 - 2^-k is a seam and the string of k zeros encodes nothing. */
TEST(names_that_come_close_to_the_ends)
{
    probe p;
    probe_init(&p);
    mpq_set_ui(p.y, 1, 3);
    FOR_SPECIMENS (s) {
        for (long k = 10; k < 400; k += 13) {
            for (long end = 0; end < 6; end++) {
                mpq_set_si(p.t, end / 3, 1);
                fraction_add(p.t, end % 3 - 1, -k);
                check_names(s, &p, random_below(200), 1);
                check_names(s, &p, random_below(200), 0);
            }
        }
    }
    probe_clear(&p);
}

/* Past 2^20 bits, a question to t is cut down to what the slope at t calls for. The amplifier is
 * steepest next to its ends, with y at the clamp. */
TEST(long_questions_allow_for_the_gain_of_an_amplifier)
{
    probe p;
    probe_init(&p);
    mpq_set_ui(p.y, 1, 1);
    int nonzero = 0;
    FOR_SPECIMENS (s) {
        for (long k = 0; s->model.construction == QBFC_AMPLIFIED && k < 4; k++) {
            mpq_set_ui(p.t, k % 2 ? 96 : 49, 97);
            nonzero += check_names(s, &p, (1UL << 20) + 100 + random_below(100), 1);
        }
    }
    assert_true(nonzero >= 4);
    probe_clear(&p);
}

static int refuse(mpz_ptr out, unsigned long m, void *context)
{
    (void)m, (void)context;
    mpz_set_ui(out, 0);
    return 1;
}

TEST(failing_names_and_absurd_precisions_are_errors)
{
    mpq_t third;
    mpq_init(third);
    mpq_set_ui(third, 1, 3);
    mpz_t out;
    mpz_init(out);
    fraction_name x = {third, 0, 0};
    qbfc_name good = name_of(&x), bad = {refuse, NULL};
    const qbfc_machine *machine = specimens[0].machine;
    assert_int_equal(machine->g_oracle(out, 9, bad, good), QBFC_NAME_FAILED);
    assert_int_equal(machine->g_oracle(out, 9, good, bad), QBFC_NAME_FAILED);
    assert_int_equal(qbfc_h_oracle(machine, out, 9, bad), QBFC_NAME_FAILED);
    assert_int_equal(machine->g_oracle(out, ULONG_MAX, good, good), QBFC_TOO_LARGE);
    assert_int_equal(qbfc_h_oracle(machine, out, 1UL << 40, good), QBFC_TOO_LARGE);
    mpq_set_ui(third, 2, 3); /* column 341, where row 0 is active */
    assert_int_equal(machine->g_oracle(out, 1UL << 40, good, good), QBFC_TOO_LARGE);
    assert_true(x.longest <= QBFC_MAX_BITS);
    mpz_clear(out);
    mpq_clear(third);
}

/* The name of 2^-e, which is short at any precision near e. */
static int ask_power(mpz_ptr out, unsigned long m, void *context)
{
    unsigned long e = *(const unsigned long *)context;
    mpz_set_ui(out, 0);
    if (m >= e)
        mpz_setbit(out, m - e);
    return 0;
}

/* n = 50,000 existential variables and no clause: rho is 5 10^9, past MPFR's default range. In the
 * middle of the last row's column, g = 2^(Q - rho) pi/2 if y shows the digit 1. */
TEST(the_top_row_of_a_large_formula_takes_no_rho_bits)
{
    qbfc_builder builder;
    qbfc_builder_init(&builder);
    for (int i = 0; i < 50000; i++)
        qbfc_builder_variable(&builder, QBFC_EXISTS);
    const qbfc_machine *machine = machine_for("", &builder.formula, 1);
    qbfc_builder_clear(&builder);
    assert_int_equal(machine->rho, 50001UL * 100006);

    mpq_t time;
    mpq_init(time);
    fraction_add(time, 1, -1);
    fraction_add(time, 1, -(long)machine->Q - 1);
    fraction_name t = {time, 2, 0};
    unsigned long e = machine->rho - machine->log2_B, m = machine->rho - machine->Q + 40;
    mpz_t out;
    mpz_init(out);
    assert_int_equal(machine->g_oracle(out, m, name_of(&t), (qbfc_name){ask_power, &e}), QBFC_OK);
    assert_in_range(mpz_get_ui(out), 0x1921fb54442, 0x1921fb54443);
    assert_true(t.longest <= 1 << 20);
    e = 1; /* y = 1/2 would take 5 10^9 bits */
    assert_int_equal(machine->g_oracle(out, m, name_of(&t), (qbfc_name){ask_power, &e}),
                     QBFC_TOO_LARGE);

    long emin = mpfr_get_emin();
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_t at, y;
    fraction_to_mpfr(at, time);
    mpfr_init2(y, 41);
    mpfr_set_ui_2exp(y, 1, (long)machine->log2_B - (long)machine->rho, MPFR_RNDN);
    assert_true(machine->g_mpfr(y, at, y, MPFR_RNDZ) < 0);
    assert_int_equal(mpfr_cmp_ui_2exp(y, 0x1921fb54442, -(long)m), 0);
    mpfr_clears(at, y, (mpfr_ptr)NULL);
    mpfr_set_emin(emin);
    mpz_clear(out);
    mpq_clear(time);
}

static void number_to_fraction(mpq_ptr out, const qbfc_number *x)
{
    mpq_set_z(out, x->p);
    fraction_scale(out, x->e);
}

/* The code is the k bits of the block's start that follow its k ones and the zero. */
static void question_of(mpz_ptr question, const specimen *s, size_t index)
{
    const model_block *u = &s->model.blocks[index];
    mpz_set_ui(question, index);
    if (s->model.construction < QBFC_UNIVERSAL)
        return;
    mpz_mul_2exp(question, mpq_numref(u->start), 2 * (unsigned long)u->k + 1);
    mpz_divexact(question, question, mpq_denref(u->start));
    mpz_fdiv_r_2exp(question, question, (unsigned long)u->k);
}

/* The model's h at x, rounded either way, must read as the truth. */
static void check_reading(const specimen *s, const model_block *u, const qbfc_reduction *r,
                          const qbfc_number *x)
{
    mpq_t t;
    mpz_t answer;
    mpfr_t h;
    mpq_init(t);
    mpz_init(answer);
    mpfr_init2(h, 2000);
    number_to_fraction(t, x);
    assert_true(model_h(h, &s->model, t));
    mpfr_mul_2ui(h, h, r->precision, MPFR_RNDN);
    for (int way = 0; way < 3; way++) {
        fraction_name name = {t, 2, 0};
        if (way < 2)
            mpfr_get_z(answer, h, way ? MPFR_RNDU : MPFR_RNDD);
        else
            assert_int_equal(qbfc_h_oracle(s->machine, answer, r->precision, name_of(&name)),
                             QBFC_OK);
        qbfc_read_answer(answer, r);
        assert_int_equal(mpz_cmp_si(answer, u->truth), 0);
    }
    mpfr_clear(h);
    mpz_clear(answer);
    mpq_clear(t);
}

TEST(each_reduction_reads_the_answer_from_the_floor_and_the_ceiling)
{
    mpz_t question;
    mpz_init(question);
    qbfc_reduction r;
    qbfc_reduction_init(&r);
    FOR_SPECIMENS (s) {
        for (size_t i = 0; i < s->model.count; i++) {
            const model_block *u = &s->model.blocks[i];
            question_of(question, s, i);
            assert_int_equal(qbfc_reduce(&r, s->machine, question, (unsigned long)u->k), QBFC_OK);
            check_reading(s, u, &r, &r.point);
            check_reading(s, u, &r, &r.stop);
        }
        mpz_set_ui(question, 3);
        if (s->model.construction >= QBFC_TALLY && !s->endless)
            assert_int_equal(qbfc_reduce(&r, s->machine, question, 2), QBFC_BAD_ARGUMENT);
    }
    qbfc_reduction_clear(&r);
    mpz_clear(question);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(g_at_and_next_to_edges_ramps_and_seams),
        cmocka_unit_test(h_at_and_next_to_edges_and_seams),
        cmocka_unit_test(an_endless_tally_at_a_few_bits),
        cmocka_unit_test(names_that_come_close_to_the_ends),
        cmocka_unit_test(long_questions_allow_for_the_gain_of_an_amplifier),
        cmocka_unit_test(failing_names_and_absurd_precisions_are_errors),
        cmocka_unit_test(the_top_row_of_a_large_formula_takes_no_rho_bits),
        cmocka_unit_test(each_reduction_reads_the_answer_from_the_floor_and_the_ceiling),
    };
    return cmocka_run_group_tests(tests, specimens_build, specimens_clear);
}

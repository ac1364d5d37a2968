#include "specimens.h"

#include "layouts/codes/codes.h"
#include "machines.h"
#include "random.h"
#include "unit.h"

#include <stdlib.h>

specimen specimens[SPECIMENS];

static qbfc_builder formula_that_is(int truth, unsigned long n)
{
    qbfc_builder builder;
    random_clauses_that_are(&builder, truth, n, 2);
    return builder;
}

static void add_code(model *m, qbfc_builder builder, int smooth)
{
    mpz_t code;
    mpz_init(code);
    unsigned long k;
    assert_int_equal((m->kind == MODEL_BY_BLOCK ? qbfc_blockwise_encode
                                                : qbfc_formula_encode)(code, &k, &builder.formula),
                     QBFC_OK);
    long factor = smooth ? 3 * (m->order > 0 ? m->order : 1) + 1 : 2;
    while (smooth && k >> factor != 0)
        factor++;
    model_place(m, model_add(m, builder, factor * ((long)k + 1), smooth), code, (long)k, 0);
    mpz_clear(code);
}

/* Blocks of 2, 1 and 3 variables, from the outside, of which two have a count. */
static qbfc_builder counted_formula(void)
{
    static const unsigned char prefix[] = {QBFC_AT_LEAST, QBFC_SAME_RUN, QBFC_FORALL,
                                           QBFC_AT_LEAST, QBFC_SAME_RUN, QBFC_SAME_RUN};
    static const int32_t words[] = {1,  4,           5, QBFC_CLAUSE, 2, -3,
                                    -6, QBFC_CLAUSE, 1, 2,           6, QBFC_CLAUSE};
    qbfc_builder builder;
    qbfc_builder_init(&builder);
    for (size_t i = 0; i < sizeof prefix; i++)
        qbfc_builder_variable(&builder, prefix[i]);
    qbfc_builder_count(&builder, "3", 1);
    qbfc_builder_count(&builder, "3", 1);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        qbfc_builder_word(&builder, words[i]);
    return builder;
}

/* The first blocks of the endless tally of ENDLESS_MACHINE, with the input 1 and the space k. */
#define ENDLESS_MACHINE "0 1 1 * halt-accept\n"
static void add_series(model *m)
{
    for (long k = 0; k < 2; k++) {
        qbfc_question q;
        qbfc_question_init(&q);
        qbfc_question_add_rule(&q, (qbfc_rule){0, 1, 1, 0, QBFC_ACCEPT});
        for (long i = 0; i < k; i++)
            qbfc_question_add_input(&q, 1);
        mpz_set_si(q.space, k);
        qbfc_builder builder;
        qbfc_builder_init(&builder);
        assert_int_equal(qbfc_savitch(&builder, &q, NULL), QBFC_OK);
        assert_int_equal(model_add(m, builder, k + 1, 0)->truth, k);
        qbfc_question_clear(&q);
    }
}

/* A machine that halts at once. Idle rules make its code as long as that of so small a machine can
 * be, which leaves the amplifier the least to do. */
static void add_question(model *m, int accepts, long space)
{
    qbfc_question q;
    qbfc_question_init(&q);
    qbfc_question_add_rule(&q, (qbfc_rule){0, 0, 0, 0, accepts ? QBFC_ACCEPT : QBFC_REJECT});
    for (int32_t i = 1; i < 4 && space == 1; i++)
        qbfc_question_add_rule(&q, (qbfc_rule){-(i / 2), -(i % 2), 0, 0, 0});
    mpz_set_si(q.space, space);
    assert_int_equal(qbfc_question_finish(&q), QBFC_OK);
    qbfc_builder builder;
    qbfc_builder_init(&builder);
    assert_int_equal(qbfc_savitch(&builder, &q, NULL), QBFC_OK);
    mpz_t code;
    mpz_init(code);
    unsigned long k;
    assert_int_equal(qbfc_question_encode(code, &k, &q), QBFC_OK);
    model_block *u = model_add(m, builder, 0, 0);
    assert_true(u->H == NULL || u->truth == accepts);
    u->truth = accepts;
    model_place(m, u, code, (long)k, space);
    mpz_clear(code);
    qbfc_question_clear(&q);
}

static void fill_model(model *m, unsigned long n, long lambda, int smooth, int truth)
{
    qbfc_builder circuit;
    switch (m->construction) {
    case QBFC_TALLY:
        for (long k = 0; k < 3; k++)
            model_add(m, formula_that_is(k != 1, n - (unsigned long)k % 2), k + 1, 0);
        break;
    case QBFC_UNIVERSAL:
        add_code(m, m->kind == MODEL_BY_BLOCK ? counted_formula() : formula_that_is(1, n), smooth);
        add_code(m, formula_that_is(0, 1), smooth);
        random_circuit(&circuit, n, 2);
        add_code(m, circuit, smooth);
        break;
    case QBFC_EXPSPACE:
        add_question(m, 1, 1);
        add_question(m, 0, 1);
        add_question(m, 1, 2);
        break;
    default:
        qbfc_builder_init(&circuit);
        model_add(m,
                  m->kind == MODEL_CUSTOM ? circuit
                  : n == 0                ? counted_formula()
                                          : formula_that_is(truth, n),
                  lambda, smooth);
    }
}

int specimens_build(void **state)
{
    static const struct {
        const char *options;
        qbfc_construction construction;
        unsigned n;
        int lambda, smooth, truth;
        model_table kind;
        int order, log2_B;
    } recipes[SPECIMENS] = {
        {"--construction block", QBFC_BLOCK, 4, 0, 0, 1, 0, 0, 0},
        {"--lambda 7", QBFC_BLOCK, 3, 7, 0, 0, 0, 0, 0},
        {"--smooth", QBFC_BLOCK, 3, 0, 1, 1, 0, 0, 0},
        {"--construction count --lambda 2", QBFC_COUNT, 5, 2, 0, 1, 0, 0, 0},
        {"--construction count --smooth", QBFC_COUNT, 4, 0, 1, 1, 0, 0, 0},
        {"--construction amplified", QBFC_AMPLIFIED, 2, 0, 0, 1, 0, 0, 0},
        {"--construction tally", QBFC_TALLY, 2, 0, 0, 1, 0, 0, 0},
        {"--construction universal", QBFC_UNIVERSAL, 2, 0, 0, 1, 0, 0, 0},
        {"--construction expspace", QBFC_EXPSPACE, 0, 0, 0, 1, 0, 0, 0},
        {"--construction blockwise", QBFC_BLOCK, 0, 0, 0, 1, MODEL_BY_BLOCK, 0, 0},
        {"--construction blockwise --log2-B 7 --psi text", QBFC_BLOCK, 0, 0, 0, 1, MODEL_BY_BLOCK,
         0, 7},
        {"--construction blockwise --smooth --order 2", QBFC_BLOCK, 0, 0, 1, 1, MODEL_BY_BLOCK, 2,
         0},
        {"--log2-B 5", QBFC_BLOCK, 4, 0, 0, 1, 0, 0, 5},
        {"--construction custom --rows 3 --log2-columns 2", QBFC_BLOCK, 0, 0, 0, 1, MODEL_CUSTOM, 0,
         0},
        {"--construction custom --rows 3 --log2-columns 2 --smooth", QBFC_BLOCK, 0, 0, 1, 1,
         MODEL_CUSTOM, 0, 0},
        {"--construction universal --of count", QBFC_UNIVERSAL, 3, 0, 0, 1, MODEL_COUNTING, 0, 0},
        {"--construction universal --of blockwise --smooth", QBFC_UNIVERSAL, 2, 0, 1, 1,
         MODEL_BY_BLOCK, 0, 0},
        {"--construction tally --input 1 --space k", QBFC_TALLY, 0, 0, 0, 1, 0, 0, 0},
    };
    (void)state;
    random_seed(2010);
    for (size_t i = 0; i < SPECIMENS; i++) {
        specimen *s = &specimens[i];
        s->name = recipes[i].options;
        s->model.construction = recipes[i].construction;
        s->model.kind = recipes[i].kind;
        s->model.order = recipes[i].order;
        s->model.log2_B = recipes[i].log2_B;
        s->endless = strstr(s->name, "--space") != NULL;
        if (s->endless) {
            add_series(&s->model);
            s->machine = machine_from_text(s->name, ENDLESS_MACHINE);
            s->source = strdup(machine_last_source());
            continue;
        }
        fill_model(&s->model, recipes[i].n, recipes[i].lambda, recipes[i].smooth, recipes[i].truth);
        qbfc_formula formulas[3];
        size_t count = s->model.construction >= QBFC_UNIVERSAL || s->model.kind == MODEL_CUSTOM
                           ? 0
                           : s->model.count;
        for (size_t k = 0; k < count; k++)
            formulas[k] = s->model.blocks[k].builder.formula;
        s->machine = machine_for(s->name, formulas, count);
        s->source = strdup(machine_last_source());
    }
    return 0;
}

int specimens_clear(void **state)
{
    (void)state;
    for (size_t i = 0; i < SPECIMENS; i++) {
        model_clear(&specimens[i].model);
        free(specimens[i].source);
    }
    mpfr_free_cache();
    return 0;
}

void probe_init(probe *p)
{
    mpq_inits(p->t, p->y, NULL);
}

void probe_clear(probe *p)
{
    mpq_clears(p->t, p->y, NULL);
}

/* A number in [0, 1], often at or next to a multiple of 1/4. */
static void draw_fraction(mpq_ptr x, probe_manner manner, int dyadic)
{
    unsigned long kind = random_below(8);
    mpq_set_ui(x, 0, 1);
    if (kind < 3) {
        long quarter = (long)random_below(5);
        long side = quarter == 0 ? 1 : quarter == 4 ? -1 : 2 * (long)random_below(2) - 1;
        fraction_add(x, quarter, -2);
        if (kind > 0)
            fraction_add(x, side, -3 - (long)random_below(manner == PROBE_CLOSE ? 150 : 4));
    } else if (kind == 3 && !dyadic) {
        mpq_set_ui(x, 1 + random_below(5), 6);
        mpq_canonicalize(x);
    } else {
        unsigned long bits = 1 + random_below(130);
        random_bits(mpq_numref(x), bits);
        fraction_scale(x, -(long)bits);
        if (manner == PROBE_ROOMY) { /* within 1/64 and 15/64 of a quarter */
            fraction_scale(x, -3);
            fraction_add(x, 1 + 4 * (long)random_below(4), -4);
        }
    }
}

/* A column of the block: usually one where the row is active, and sometimes the first or last. */
static long draw_column(mpz_ptr T, const model_block *u)
{
    long row = (long)random_below((unsigned long)(u->P < 6 ? u->P : 6));
    random_bits(T, (unsigned long)u->Q);
    if (random_below(8) == 0) {
        mpz_ui_pow_ui(T, 2, (unsigned long)u->Q * random_below(2));
        mpz_sub_ui(T, T, 1);
    } else if (!u->counting && u->kind != MODEL_CUSTOM && random_below(8) != 0) {
        mpz_fdiv_q_2exp(T, T, (unsigned long)model_zeros(u, row));
        mpz_setbit(T, 0);
        mpz_mul_2exp(T, T, (unsigned long)model_zeros(u, row));
    }
    row = model_active_row(u, T);
    return row >= 0 ? row : 0;
}

static void add_whole(mpq_ptr x, mpz_srcptr whole)
{
    mpz_addmul(mpq_numref(x), whole, mpq_denref(x));
}

void probe_draw(probe *p, const specimen *s, probe_manner manner, int dyadic)
{
    qbfc_construction construction = s->model.construction;
    const model_block *u = p->block = &s->model.blocks[random_below(s->model.count)];
    int amplified = construction == QBFC_AMPLIFIED || construction == QBFC_EXPSPACE;
    long shrink = construction >= QBFC_UNIVERSAL ? u->gamma + u->zoom : u->e;
    manner = u->smooth ? PROBE_ROOMY : manner; /* the model cannot hold exp(-2^100) beside 1 */
    mpz_t whole;
    mpz_init(whole);

    p->amplifying = amplified && random_below(3) == 0;
    draw_fraction(p->t, manner, dyadic);
    long row = draw_column(whole, u);
    if (p->amplifying) {
        fraction_add(p->t, 1, 0);
    } else {
        add_whole(p->t, whole);
        fraction_scale(p->t, -u->Q);
    }
    if (construction >= QBFC_UNIVERSAL && random_below(2)) {
        mpq_neg(p->t, p->t);
        fraction_add(p->t, amplified ? 4 : 2, 0);
    }
    fraction_scale(p->t, -u->zoom);
    mpq_add(p->t, p->t, u->start);
    p->depth = u->zoom + (p->amplifying ? 0 : u->Q);
    p->unit = p->amplifying ? u->kappa + 2 : shrink + model_position(u, row);
    p->size = shrink + model_position(u, p->amplifying ? u->P : row + 1);

    /* Mostly a few units from 0; sometimes anywhere up to past the clamp and tally's folds. */
    draw_fraction(p->y, manner, dyadic);
    random_bits(whole, random_below(4) == 0 ? (unsigned long)(model_position(u, row) + 3)
                                            : (unsigned long)model_width(u, row));
    if (random_below(4) == 0)
        mpz_com(whole, whole);
    add_whole(p->y, whole);
    fraction_scale(p->y, -p->unit);
    mpz_clear(whole);
}

void fraction_to_mpfr(mpfr_ptr out, mpq_srcptr x)
{
    mpfr_init2(out, (long)(mpz_sizeinbase(mpq_numref(x), 2) + random_below(70)));
    assert_int_equal(mpfr_set_q(out, x, MPFR_RNDN), 0);
}

void fraction_to_number(qbfc_number *out, mpq_srcptr x)
{
    mpz_set(out->p, mpq_numref(x));
    mpz_set(out->q, mpq_denref(x));
    out->e = 0;
    qbfc_number_reduce(out);
}

static int ask_fraction(mpz_ptr out, unsigned long m, void *context)
{
    fraction_name *name = context;
    int up = name->way == 2 ? (int)random_below(2) : name->way;
    name->longest = m > name->longest ? m : name->longest;
    mpz_mul_2exp(out, mpq_numref(name->x), m);
    (up ? mpz_cdiv_q : mpz_fdiv_q)(out, out, mpq_denref(name->x));
    return 0;
}

qbfc_name name_of(fraction_name *name)
{
    return (qbfc_name){ask_fraction, name};
}

/* The model is a little off where the true value is whole, so 1 - 2^-40 stands in for 1. */
void assert_names(mpz_srcptr answer, unsigned long m, mpfr_srcptr value, const specimen *s,
                  const probe *p)
{
    mpfr_t error;
    mpfr_init2(error, mpfr_get_prec(value));
    mpfr_mul_2ui(error, value, m, MPFR_RNDN);
    mpfr_sub_z(error, error, answer, MPFR_RNDN);
    double distance = mpfr_get_d(error, MPFR_RNDN);
    mpfr_clear(error);
    if (!(distance > -1 + 0x1p-40 && distance < 1 - 0x1p-40)) {
        print_error("m = %lu, off by %g\n", m, distance);
        probe_fail(s, p, "neither the floor nor the ceiling");
    }
}

void probe_fail(const specimen *s, const probe *p, const char *what)
{
    gmp_fprintf(stderr, "# %s at t = %Qd, y = %Qd\n", s->name, p->t, p->y);
    fail_msg("%s", what);
}

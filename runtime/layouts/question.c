/* A block for a question to a Turing machine. Its constants follow from a closed form, its truth
 * from running the machine, and Savitch's formula is built only when psi is about to be called. */
#include "layouts/layouts.h"

/* A larger n is cut down to this, which already puts rho beyond QBFC_FAR. No such formula
 * is built. */
#define POSED_MOST_VARIABLES (1UL << 31)

typedef struct {
    qbfc_block_owner owner;
    qbfc_question question;
    qbfc_builder builder;
} posed_question;

static int posed_build(qbfc_block_owner *self)
{
    posed_question *posed = (posed_question *)self;
    int status = qbfc_savitch(&posed->builder, &posed->question, NULL);
    if (status == QBFC_OK)
        self->derived.formula = posed->builder.formula;
    else
        qbfc_builder_clear(&posed->builder);
    qbfc_assert(status != QBFC_OK || self->derived.formula.n == self->block.n);
    return status;
}

static int posed_truth(qbfc_block_owner *self, const qbfc_watch *watch, int *out)
{
    return qbfc_question_run(out, &((posed_question *)self)->question, watch);
}

static void posed_release(qbfc_block_owner *self)
{
    posed_question *posed = (posed_question *)self;
    qbfc_question_clear(&posed->question);
    qbfc_builder_clear(&posed->builder);
    free(posed);
}

/* An empty question that p owns; NULL without memory. */
static qbfc_question *posed_begin(qbfc_point *p)
{
    posed_question *posed = (posed_question *)calloc(1, sizeof *posed);
    if (posed == NULL) {
        qbfc_point_fail(p, QBFC_NO_MEMORY);
        return NULL;
    }
    posed->owner.build = posed_build;
    posed->owner.truth = posed_truth;
    posed->owner.release = posed_release;
    qbfc_question_init(&posed->question);
    qbfc_builder_init(&posed->builder);
    qbfc_adopt_block(p, &posed->owner);
    return &posed->question;
}

/* Once the question is filled in. n gets the true number of variables, however large. */
static const qbfc_block *posed_finish(qbfc_point *p, mpz_ptr n, unsigned long lambda)
{
    qbfc_block *u = &p->owner->block;
    qbfc_savitch_variables(n, &((posed_question *)p->owner)->question);
    u->n = mpz_cmp_ui(n, POSED_MOST_VARIABLES) > 0 ? POSED_MOST_VARIABLES : mpz_get_ui(n);
    qbfc_assert(u->table()->memory_for == NULL);
    qbfc_point_fail(p, u->table()->shape(u, lambda, NULL));
    return p->status == QBFC_OK ? u : NULL;
}

const qbfc_block *qbfc_decode_question(qbfc_point *p, mpz_srcptr code, unsigned long k, mpz_ptr n,
                                       mpz_ptr space)
{
    qbfc_question *q = posed_begin(p);
    if (q == NULL)
        return NULL;
    int status = qbfc_question_decode(q, code, k);
    if (status != QBFC_BAD_ARGUMENT)
        qbfc_point_fail(p, status);
    mpz_set(space, q->space);
    return status == QBFC_OK ? posed_finish(p, n, 0) : NULL;
}

const qbfc_block *qbfc_series_block(qbfc_point *p, const qbfc_series *series, unsigned long k,
                                    unsigned long lambda)
{
    qbfc_question *q = posed_begin(p);
    if (q == NULL)
        return NULL;
    for (size_t i = 0; i < series->rule_count; i++) {
        const int32_t *fields = series->rules[i];
        qbfc_rule rule = {fields[0], fields[1], fields[2], fields[3], fields[4]};
        qbfc_question_add_rule(q, rule);
    }
    for (size_t i = series->terms; i-- > 0;) {
        mpz_mul_ui(q->space, q->space, k);
        mpz_add_ui(q->space, q->space, series->space[i]);
    }
    for (size_t i = 0; i < k * series->word_length && q->status == QBFC_OK; i++)
        qbfc_question_add_input(q, series->word[i % series->word_length]);
    qbfc_point_fail(p, qbfc_question_finish(q));
    mpz_t n;
    mpz_init(n);
    const qbfc_block *u = posed_finish(p, n, lambda);
    mpz_clear(n);
    return u;
}

#include "layouts/layouts.h"

/* A larger n is cut down to this, which already puts rho beyond QBFC_FAR. No such formula is built.
 */
#define POSED_MOST_VARIABLES (1UL << 31)

typedef struct {
    qbfc_block_owner owner;
    qbfc_question question;
    qbfc_builder builder;
} posed_question;

static int posed_build(qbfc_block_owner *self, qbfc_formula *out)
{
    posed_question *posed = (posed_question *)self;
    int status = qbfc_savitch(&posed->builder, &posed->question, NULL);
    if (status == QBFC_OK)
        *out = posed->builder.formula;
    else
        qbfc_builder_clear(&posed->builder);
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

qbfc_question *qbfc_pose(qbfc_point *p, long lambda)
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
    qbfc_own_block(p, &posed->owner, lambda);
    return &posed->question;
}

const qbfc_block *qbfc_posed_block(qbfc_point *p, mpz_ptr n)
{
    qbfc_savitch_variables(n, &((posed_question *)p->owner)->question);
    p->own.n = mpz_cmp_ui(n, POSED_MOST_VARIABLES) > 0 ? POSED_MOST_VARIABLES : mpz_get_ui(n);
    qbfc_point_fail(p, p->own.table()->shape(&p->own, NULL));
    return &p->own;
}

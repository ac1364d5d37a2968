#include "core/point.h"

#include <string.h>

void qbfc_point_init(qbfc_point *p, const qbfc_machine *machine, unsigned long m)
{
    memset(p, 0, sizeof *p);
    p->program = machine->formula;
    p->m = m;
    p->row = -1;
    qbfc_number_init(&p->t);
    qbfc_number_init(&p->y);
    qbfc_number_init(&p->s);
    qbfc_number_init(&p->theta);
    qbfc_number_init(&p->w);
    mpz_inits(p->gain, p->T, NULL);
}

static void point_release(qbfc_point *p)
{
    if (p->decoded != NULL)
        p->decoded->release(p->decoded);
    p->decoded = NULL;
}

void qbfc_point_clear(qbfc_point *p)
{
    point_release(p);
    qbfc_number_clear(&p->t);
    qbfc_number_clear(&p->y);
    qbfc_number_clear(&p->s);
    qbfc_number_clear(&p->theta);
    qbfc_number_clear(&p->w);
    mpz_clears(p->gain, p->T, NULL);
}

void qbfc_point_fail(qbfc_point *p, int status)
{
    if (p->status == QBFC_OK)
        p->status = status;
}

void qbfc_locate(qbfc_point *p)
{
    point_release(p);
    p->segment = QBFC_ON_NOTHING;
    p->block = NULL;
    p->shift = p->ones = p->scale = 0;
    p->mirrored = p->G_here = p->G_next = 0;
    p->row = -1;
    p->digit = 0;
    qbfc_number_set_si(&p->w, 0, 0);
    qbfc_number_set(&p->s, &p->t);

    int end = qbfc_number_cmp_si(&p->t, 1, 0);
    int inside = qbfc_number_sign(&p->t) >= 0 && (end < 0 || (end == 0 && p->program->count > 0));
    if (inside && p->status == QBFC_OK)
        p->program->locate(p);
    if (p->status != QBFC_OK)
        p->segment = QBFC_ON_NOTHING;
}

int qbfc_need_formula(qbfc_point *p)
{
    if (p->status == QBFC_OK && p->decoded != NULL && p->decoded->build != NULL) {
        p->status = p->decoded->build(p->decoded);
        if (p->status == QBFC_OK)
            p->decoded->build = NULL;
    }
    return p->status;
}

/* g is 0 at the edge of a cell, which spares building a formula that may be astronomical. */
static int point_is_spared(const qbfc_point *p)
{
    return p->decoded != NULL && p->decoded->build != NULL && qbfc_number_is_dyadic(&p->s) &&
           p->s.e >= -(long)p->block->Q;
}

int qbfc_evaluate(qbfc_point *p)
{
    qbfc_locate(p);
    if (p->segment == QBFC_ON_BLOCK && !point_is_spared(p) && qbfc_need_formula(p) == QBFC_OK)
        p->program->g_u(p, p->block);
    return p->status;
}

#include "machine/machine.h"

void qbfc_point_init(qbfc_point *p, const qbfc_program *program, unsigned long m)
{
    p->program = program;
    p->layout = program->layout();
    p->step = program->step();
    p->status = QBFC_OK;
    p->m = m;
    p->t_bits = 0;
    p->ignores_y = 0;
    p->owner = NULL;
    qbfc_number_init(&p->t);
    qbfc_number_init(&p->y);
    qbfc_number_init(&p->s);
    qbfc_number_init(&p->theta);
    qbfc_number_init(&p->w);
    mpz_inits(p->gain, p->T, p->Y, p->next_Y, NULL);
    qbfc_point_rewind(p);
}

static void point_release(qbfc_point *p)
{
    if (p->owner != NULL)
        p->owner->release(p->owner);
    p->owner = NULL;
}

void qbfc_point_clear(qbfc_point *p)
{
    point_release(p);
    qbfc_number_clear(&p->t);
    qbfc_number_clear(&p->y);
    qbfc_number_clear(&p->s);
    qbfc_number_clear(&p->theta);
    qbfc_number_clear(&p->w);
    mpz_clears(p->gain, p->T, p->Y, p->next_Y, NULL);
}

qbfc_block *qbfc_own_block(qbfc_point *p, qbfc_block_owner *owner, long lambda)
{
    point_release(p);
    p->owner = owner;
    memset(&p->own, 0, sizeof p->own);
    memset(&p->own_derived, 0, offsetof(qbfc_derived, fault));
    p->own.table = p->program->table;
    p->own.lambda = lambda;
    p->own.order = p->program->order;
    p->own.derived = &p->own_derived;
    p->own_derived.state = QBFC_READ;
    return &p->own;
}

const qbfc_block *qbfc_nth_block(qbfc_point *p, size_t k)
{
    assert(k < p->program->count);
    return p->program->blocks[k];
}

void qbfc_point_rewind(qbfc_point *p)
{
    point_release(p);
    p->segment = QBFC_ON_NOTHING;
    p->block = NULL;
    p->shift = p->ones = p->scale = p->digit_position = 0;
    p->mirrored = p->falling = 0;
    p->row = -1;
    qbfc_cell_init(&p->cell, NULL, qbfc_point_read);
    if (qbfc_number_sign(&p->w) != 0)
        qbfc_number_set_si(&p->w, 0, 0);
    qbfc_number_set(&p->s, &p->t);
}

void qbfc_locate(qbfc_point *p)
{
    qbfc_point_rewind(p);
    int end = qbfc_number_cmp_si(&p->t, 1, 0);
    if (p->status != QBFC_OK || qbfc_number_sign(&p->t) < 0 || end > 0 ||
        (end == 0 && p->layout->endless))
        return;
    if (p->layout->locate != NULL)
        p->layout->locate(p);
    else
        qbfc_place_block(p, p->program->blocks[0], 0);
    if (p->status != QBFC_OK)
        p->segment = QBFC_ON_NOTHING;
}

int qbfc_move_to(qbfc_point *p, const qbfc_number *t)
{
    qbfc_number_set(&p->t, t);
    qbfc_locate(p);
    if (p->segment == QBFC_ON_BLOCK)
        qbfc_find_column(p);
    return p->status;
}

static int point_is_put_off(const qbfc_point *p)
{
    return p->owner != NULL && p->owner->build != NULL;
}

int qbfc_need_formula(qbfc_point *p)
{
    if (p->status == QBFC_OK && point_is_put_off(p)) {
        p->status = p->owner->build(p->owner, &p->own_derived.formula);
        if (p->status == QBFC_OK)
            p->owner->build = NULL;
    }
    return p->status;
}

/* g is 0 at the edge of a cell, which spares building a formula that may be astronomical. */
static int point_is_spared(const qbfc_point *p)
{
    return point_is_put_off(p) && qbfc_number_is_dyadic(&p->s) && p->s.e >= -(long)p->block->Q;
}

int qbfc_evaluate(qbfc_point *p)
{
    qbfc_locate(p);
    if (p->segment != QBFC_ON_BLOCK || point_is_spared(p) || qbfc_need_formula(p) != QBFC_OK)
        return p->status;
    qbfc_find_column(p);
    if (p->status == QBFC_OK && !mpz_tstbit(p->T, p->block->Q)) {
        p->program->g_u(&p->cell);
        qbfc_point_fail(p, qbfc_cell_status(&p->cell));
    }
    return p->status;
}

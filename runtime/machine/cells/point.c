/* One exact evaluation of g. The file's `locate` leads from t to a segment, cell.c from there to a
 * column, and the file's g_u fills in the cell. value.c then multiplies it out. */
#include "machine/cells/point.h"

static void point_release(qbfc_point *p)
{
    if (p->owner != NULL)
        p->owner->release(p->owner);
    p->owner = NULL;
}

/* Forgets the segment and the cell, and sets s = t, as `locate` expects. */
static void point_rewind(qbfc_point *p)
{
    point_release(p);
    qbfc_segment *segment = &p->segment;
    segment->kind = QBFC_ON_NOTHING;
    segment->block = NULL;
    segment->shift = segment->ones = segment->scale = 0;
    segment->mirrored = segment->folds = false;
    qbfc_number_set(&segment->s, &p->t);

    qbfc_cell_init(&p->cell, NULL, qbfc_read_exact_digit);
    p->row = -1;
    p->digit_position = 0;
    p->falling = false;
    if (qbfc_number_sign(&p->w) != 0)
        qbfc_number_set_si(&p->w, 0, 0);
}

void qbfc_point_init(qbfc_point *p, const qbfc_machine *machine, unsigned long m)
{
    qbfc_assert(m <= QBFC_MAX_M || m == QBFC_EXACTLY);
    p->machine = machine;
    p->layout = machine->parts->layout();
    p->step = qbfc_step_of(machine);
    p->status = QBFC_OK;
    p->m = m;
    p->owner = NULL;
    qbfc_number_init(&p->t);
    qbfc_number_init(&p->y);
    qbfc_number_init(&p->segment.s);
    qbfc_number_init(&p->theta);
    qbfc_number_init(&p->w);
    mpz_inits(p->segment.gain, p->segment.bits, p->T, p->Y, p->next_Y, NULL);
    point_rewind(p);
}

void qbfc_point_clear(qbfc_point *p)
{
    point_release(p);
    qbfc_number_clear(&p->t);
    qbfc_number_clear(&p->y);
    qbfc_number_clear(&p->segment.s);
    qbfc_number_clear(&p->theta);
    qbfc_number_clear(&p->w);
    mpz_clears(p->segment.gain, p->segment.bits, p->T, p->Y, p->next_Y, NULL);
}

qbfc_block *qbfc_adopt_block(qbfc_point *p, qbfc_block_owner *owner)
{
    qbfc_assert(owner != p->owner && owner->block.log2_B == 0);
    point_release(p);
    p->owner = owner;
    owner->block.table = p->machine->parts->table;
    owner->block.order = p->machine->parts->order;
    owner->block.derived = &owner->derived;
    owner->derived.state = QBFC_READ;
    return &owner->block;
}

void qbfc_start_at(qbfc_point *p, const qbfc_number *t)
{
    qbfc_number_set(&p->t, t);
    point_rewind(p);
}

void qbfc_locate(qbfc_point *p)
{
    point_rewind(p);
    int end = qbfc_number_cmp_si(&p->t, 1, 0);
    if (p->status != QBFC_OK || qbfc_number_sign(&p->t) < 0 || end > 0 ||
        (end == 0 && p->layout->endless))
        return;
    if (p->machine->parts->locate != NULL)
        p->machine->parts->locate(p);
    else
        qbfc_place_block(p, p->machine->parts->blocks[0], 0);
    if (p->status != QBFC_OK)
        p->segment.kind = QBFC_ON_NOTHING;
    qbfc_assert(
        p->segment.kind == QBFC_ON_NOTHING ||
        (qbfc_number_sign(&p->segment.s) >= 0 && qbfc_number_cmp_si(&p->segment.s, 1, 0) <= 0));
}

void qbfc_finish_segment(qbfc_point *p)
{
    qbfc_number_set_si(&p->segment.s, p->segment.mirrored ? 0 : 1, 0);
}

int qbfc_move_to(qbfc_point *p, const qbfc_number *t)
{
    qbfc_number_set(&p->t, t);
    qbfc_locate(p);
    if (p->segment.kind == QBFC_ON_BLOCK)
        qbfc_find_column(p);
    return p->status;
}

static bool point_is_put_off(const qbfc_point *p)
{
    return p->owner != NULL && p->owner->build != NULL;
}

int qbfc_need_formula(qbfc_point *p)
{
    if (p->status == QBFC_OK && point_is_put_off(p)) {
        p->status = p->owner->build(p->owner);
        if (p->status == QBFC_OK)
            p->owner->build = NULL;
    }
    return p->status;
}

/* g is 0 at the edge of a cell, which spares building a formula that may be astronomical. */
static bool point_is_spared(const qbfc_point *p)
{
    const qbfc_number *s = &p->segment.s;
    return point_is_put_off(p) && qbfc_number_is_dyadic(s) && s->e >= -(long)p->segment.block->Q;
}

qbfc_cell *qbfc_find_cell(qbfc_point *p)
{
    if (p->segment.kind != QBFC_ON_BLOCK || point_is_spared(p) || qbfc_need_formula(p) != QBFC_OK)
        return NULL;
    qbfc_find_column(p);
    bool is_past_last_column = mpz_tstbit(p->T, p->segment.block->Q);
    return p->status == QBFC_OK && !is_past_last_column ? &p->cell : NULL;
}

int qbfc_evaluate(qbfc_point *p)
{
    qbfc_locate(p);
    qbfc_cell *c = qbfc_find_cell(p);
    if (c != NULL) {
        p->machine->parts->g_u(c);
        qbfc_point_fail(p, qbfc_cell_status(c));
    }
    return p->status;
}

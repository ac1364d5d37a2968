/* Within a block: the column that t is in, and the digit that y shows. */
#include "machine/machine.h"

unsigned long qbfc_cell_depth(const qbfc_point *p)
{
    return p->shift + (p->segment == QBFC_ON_BLOCK ? p->block->Q : 0);
}

int qbfc_cell_ends(qbfc_number *left, qbfc_number *right, const qbfc_number *t, unsigned long depth)
{
    mpz_t column;
    mpz_init(column);
    qbfc_number_set(left, t);
    qbfc_number_shift(left, (long)depth);
    int status = qbfc_number_split(column, left);
    qbfc_number_set_z(left, column, -(long)depth);
    mpz_add_ui(column, column, 1);
    qbfc_number_set_z(right, column, -(long)depth);
    mpz_clear(column);
    return status;
}

long qbfc_row_at(const qbfc_program *program, const qbfc_block *u, mpz_srcptr T)
{
    if (mpz_sgn(T) < 0 || (mpz_sgn(T) > 0 && mpz_sizeinbase(T, 2) > u->Q))
        return -1;
    return program->active_row(u, qbfc_natural_of(T));
}

int qbfc_cell_status(const qbfc_cell *c)
{
    int G = c->G_here < -1 || c->G_here > 1 || !c->on_ramp ? c->G_here : c->G_next;
    if (c->status != QBFC_OK || (G >= -1 && G <= 1))
        return c->status;
    return qbfc_blame("G is %d, but must be -1, 0 or 1", G);
}

/* Row 0 reads no digit. Another's Y that is too wide for it is no digit, and moves nothing. */
int qbfc_table_step(int *G, const qbfc_program *program, const qbfc_block *u, unsigned long i,
                    mpz_srcptr T, mpz_srcptr Y)
{
    *G = 0;
    int status = qbfc_block_ready(u);
    if (status != QBFC_OK || i >= u->P || qbfc_row_at(program, u, T) != (long)i ||
        (i > 0 && (mpz_sgn(Y) < 0 || mpz_sizeinbase(Y, 2) > u->table()->width(u, i))))
        return status;
    qbfc_cell c;
    qbfc_cell_init(&c, u, NULL);
    *G = c.G_here = program->G_u(&c, i, qbfc_natural_of(T), i > 0 ? qbfc_natural_of(Y) : c.Y);
    return qbfc_cell_status(&c);
}

void qbfc_find_column(qbfc_point *p)
{
    assert(p->segment == QBFC_ON_BLOCK);
    qbfc_number_set(&p->theta, &p->s);
    qbfc_number_shift(&p->theta, (long)p->block->Q);
    qbfc_point_fail(p, qbfc_number_split(p->T, &p->theta));
    p->cell.u = p->block;
    p->cell.T = qbfc_natural_of(p->T);
    p->row = qbfc_row_at(p->program, p->block, p->T);
}

long qbfc_digit_bits(const qbfc_point *p, unsigned long j)
{
    unsigned long bits = p->scale + qbfc_position(p->block, j);
    return (long)(bits < QBFC_FAR ? bits : QBFC_FAR);
}

/* (-1)^j (z - 2j), with j = floor((z + 1)/2): a triangle wave of period 4, which hides the
 * answers of the earlier blocks from this one. */
static void cell_fold(qbfc_point *p, qbfc_number *z)
{
    qbfc_number_mod_2exp(z, 2);
    if (qbfc_number_cmp_si(z, -1, 0) < 0)
        qbfc_point_fail(p, qbfc_number_add_si(z, 4, 0));
    if (qbfc_number_cmp_si(z, 3, 0) >= 0) {
        qbfc_point_fail(p, qbfc_number_add_si(z, -4, 0));
    } else if (qbfc_number_cmp_si(z, 1, 0) > 0) {
        p->falling = 1;
        qbfc_number_neg(z);
        qbfc_point_fail(p, qbfc_number_add_si(z, 2, 0));
    }
}

/* Y = floor(z + 1/4) and w = max(0, 2 (z + 1/4 - Y) - 1). Only z mod 2^width matters. */
void qbfc_point_read(qbfc_cell *c, unsigned long position, unsigned long width)
{
    qbfc_point *p = (qbfc_point *)c;
    qbfc_number *z = &p->w;
    qbfc_number_set(z, &p->y);
    qbfc_number_shift(z, (long)p->scale);
    if (p->layout->stored_answer != NULL)
        cell_fold(p, z);
    qbfc_number_clamp(z, 0);
    qbfc_number_shift(z, (long)position);
    qbfc_number_mod_2exp(z, width);

    mpz_set_ui(p->Y, 0);
    if (qbfc_number_sign(z) != 0 && qbfc_number_size(z) > -2) {
        qbfc_point_fail(p, qbfc_number_add_si(z, 1, (long)width));
        qbfc_point_fail(p, qbfc_number_add_si(z, 1, -2));
        qbfc_point_fail(p, qbfc_number_split(p->Y, z));
    }
    c->on_ramp = qbfc_number_cmp_si(z, 1, -1) > 0;
    if (c->on_ramp) {
        qbfc_number_shift(z, 1);
        qbfc_point_fail(p, qbfc_number_add_si(z, -1, 0));
    } else {
        qbfc_number_set_si(z, 0, 0);
    }
    mpz_add_ui(p->next_Y, p->Y, 1);
    mpz_fdiv_r_2exp(p->Y, p->Y, width);
    mpz_fdiv_r_2exp(p->next_Y, p->next_Y, width);
    c->Y = qbfc_natural_of(p->Y);
    c->next_Y = qbfc_natural_of(p->next_Y);
    p->digit_position = position;
}
